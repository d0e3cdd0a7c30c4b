package schematic_test

import (
	"fmt"
	"testing"

	"offpage/schematic"
)

func TestFind(t *testing.T) {
	for name, want := range map[string]string{
		"TEE": "[{d-2 tee tee}]", "in": "[{d-2 in in}]", "P-1": "[{d-1 p-1 P-1} {d-3 p-1 P-1}]", "d-3#p-1": "[{d-3 p-1 P-1}]", "": "[]", "X": "[]",
	} {
		if got := fmt.Sprint(plant().Find(name)); got != want {
			t.Errorf("%q finds %s, want %s", name, got, want)
		}
	}
	one, two := newSheet("D", "1", ""), newSheet("D", "2", "")
	one.connector("123", schematic.OffPage)
	two.connector("123", schematic.OnPage)
	expect(t, "both ends of a link", []string{fmt.Sprint(link(settledFile("f", nil, one, two)).Find("123"))}, "[{d-1 123 123}]")
	expect(t, "suggestions", plant().Suggest("b1", 2), "B-1", "B-2")
}

func TestSearch(t *testing.T) {
	old, now := newSheet("D", "1", "A"), newSheet("D", "1", "B")
	old.element("P-101", 0, 0)
	now.Title = "Kühlwasser"
	now.text(nil, "suction of P-101", 0, 0).text(nil, "Ёмкость ＦＴ１ Straße", 0, 0).text(nil, "ﾊﾞﾙﾌﾞ", 0, 0)
	now.element("P-101A", 0, 0).Data = &schematic.Data{Attributes: []schematic.Attribute{{Name: "Head", Value: "32", Unit: "m"}}}
	now.text(now.element("P-101", 0, 0), "P-101", 0, 0)
	set := link(settledFile("f", nil, old, now))
	for query, want := range map[string][]string{
		"p-101":         {"d-1 tag P-101", "d-1 tag P-101A", "d-1 text suction of P-101", "d-1-a tag P-101"},
		"p101a":         {"d-1 tag P-101A"},
		"KUHL":          {"d-1 title D sheet 1: Kühlwasser"},
		"strasse емкос": {"d-1 text Ёмкость ＦＴ１ Straße"},
		"ft1":           {"d-1 text Ёмкость ＦＴ１ Straße"},
		"バルブ":           {"d-1 text ﾊﾞﾙﾌﾞ"},
		"32 m":          {"d-1 attribute Head: 32 m"},
		" ":             nil,
	} {
		hits, _ := set.Search(query, 10)
		var got []string
		for _, h := range hits {
			got = append(got, h.Sheet+" "+h.Kind+" "+h.Text)
		}
		expect(t, query, got, want...)
	}
	if hits, total := set.Search("p-101", 1); len(hits) != 1 || total != 4 {
		t.Errorf("%d hits of %d", len(hits), total)
	}
}
