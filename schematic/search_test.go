package schematic_test

import (
	"fmt"
	"testing"

	"offpage/samples"
	"offpage/schematic"
	"offpage/schematic/load"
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

// searchLines describes each hit of a query in one line.
func searchLines(set *schematic.Set, query string) (lines []string) {
	hits, _ := set.Search(query, 50)
	for _, h := range hits {
		line := h.Kind + " " + h.Text
		if h.Line != "" {
			line += fmt.Sprintf(" (%s: %v)", h.Line, set.Pieces(h))
		}
		lines = append(lines, line)
	}
	return lines
}

func TestAWholeTagWins(t *testing.T) {
	s := newSheet("D", "1", "")
	s.text(nil, "e101", 0, 0).text(nil, "phase 101", 0, 0).text(nil, "1.5", 0, 0)
	s.connector("To E-101", schematic.OffPage)
	for _, name := range []string{"FE-101", "E-1011", "E-101A", "E1.01", "E–101", "-K11", "=A1+B2-K1", "-K1", "K1", "L-", "L+"} {
		s.element(name, 0, 0)
	}
	s.Elements[5].Data = &schematic.Data{Attributes: []schematic.Attribute{{Name: "TagName", Value: "E-101"}}}
	set := link(settledFile("f", nil, s))
	expect(t, "e101", searchLines(set, "e101"),
		"tag E–101", "tag E1.01", "text e101", "tag E-101A", "connector To E-101", "tag E-1011", "tag FE-101")
	expect(t, "-k1", searchLines(set, "-k1"), "tag -K1", "tag K1", "tag =A1+B2-K1", "tag -K11")
	expect(t, "l+", searchLines(set, "l+"), "tag L+", "tag L-")
	expect(t, "15", searchLines(set, "15"))
	expect(t, "e-*1", searchLines(set, "e-*1")[:3], "tag E-1011", "tag E1.01", "tag E–101")
}

func TestADeviceComesBeforeTheNotesThatMentionItsMaker(t *testing.T) {
	s := newSketch("1", "K1 - w1")
	s.text(nil, "Acme Electric", 0, 0)
	s.named["K1"].Data = &schematic.Data{Attributes: []schematic.Attribute{{Name: "Maker", Value: "Acme Electric"}}}
	set := linkSketches(s)
	for _, query := range []string{"acm", "acme", "acme electric"} {
		expect(t, query, searchLines(set, query), "attribute Maker: Acme Electric", "text Acme Electric")
	}
}

func TestWordsMatchAKindAndATag(t *testing.T) {
	set := load.NewFS(samples.Files, load.Options{}).Load()
	for query, want := range map[string][]string{
		"pump p101": {"P-101A", "P-101B"}, "P 101 A centrifugal pump": {"P-101A"}, "rotating 101b": {"P-101B", "M-101B"}, "tank 101": {"T-101"},
		"(T-101)": {"T-101"}, "tank “T-101”.": {"T-101"}, "valve hv-100*": {"HV-1001"}, "line 1003": {"50-P-1003-A1"},
	} {
		hits, _ := set.Search(query, len(want))
		var got []string
		for _, h := range hits {
			got = append(got, h.Text)
		}
		expect(t, query, got, want...)
	}
	expect(t, "another kind", searchLines(set, "tank p101"))
}

func TestALineIsOneHit(t *testing.T) {
	one := newSketch("1", "E1 - p1 - V1 - p2 - out1", "K1:A1 - w7 - X1 - w8 - K2:A1").onLine("47126", "p1 V1 p2 out1")
	two := newSketch("2", "in1 - p3 - E2").onLine("47126", "in1 p3")
	for _, name := range []string{"p1", "V1", "p2"} {
		one.named[name].Data = &schematic.Data{Attributes: []schematic.Attribute{{Name: "LineNumber", Value: "47126"}, {Name: "Class", Value: "75HB13"}}}
	}
	one.text(nil, "47126", 0, 0).text(one.named["p2"], "MNc 47126", 0, 0)
	set := linkSketches(one, two)
	const line, net = " (line 47126: map[d-1:[p1 v1 p2 out1] d-2:[in1 p3]])", " (net w7: map[d-1:[w7 x1 w8]])"
	expect(t, "its number", searchLines(set, "47126"), "line 47126"+line)
	expect(t, "its label", searchLines(set, "MNc-47126"), "text MNc 47126"+line)
	expect(t, "a valve on it", searchLines(set, "v1"), "tag V1")
	expect(t, "an attribute", searchLines(set, "75hb13"), "attribute Class: 75HB13"+line, "attribute Class: 75HB13")
	expect(t, "a net", searchLines(set, "w*"), "net w7"+net)
	expect(t, "another of its numbers", searchLines(set, "w8"), "tag w8"+net)
}

func TestANameMayBeSpeltFreelyButNeverMeansAnotherTag(t *testing.T) {
	s := newSketch("1", "E1 - p1 - E2", "E3 - p2 - E4").onLine("80-P-1001", "p1").onLine("A 7", "p2")
	for _, name := range []string{"P–102", "FE-101", "K1.1", "L", "24V", "-Q1", "T-5", "T 5", "A-7", "80P1001x"} {
		s.element(name, 0, 0)
	}
	set := linkSketches(s)
	for name, want := range map[string][]string{
		"p102": {"P–102"}, "P 102": {"P–102"}, "q1": {"-Q1"}, "k1/1": {"K1.1"}, "80p1001": {"line 80-P-1001"},
		"T-5": {"T-5"}, "A 7": {"line A 7"}, "t5": {"T-5", "T 5"}, "a7": {"A-7", "p2"},
		"e101": nil, "k11": nil, "L-": nil, "-24V": nil, "p10*": nil, "-": nil, ".": nil,
	} {
		elements, lines := set.FindElementsOrLines(name)
		var got []string
		for _, e := range elements {
			got = append(got, e.Name)
		}
		for _, l := range lines {
			got = append(got, "line "+l.Name)
		}
		expect(t, name, got, want...)
	}
}
