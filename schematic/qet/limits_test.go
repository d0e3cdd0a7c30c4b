package qet_test

import (
	"bytes"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"image"
	"image/png"
	"io"
	"strings"
	"testing"

	"offpage/render"
)

func TestLimits(t *testing.T) {
	var wide bytes.Buffer
	if err := png.Encode(&wide, image.NewGray(image.Rect(0, 0, 20_000, 1))); err != nil {
		t.Fatal(err)
	}
	large := strings.Repeat("x", 100_000)
	for name, parts := range map[string][]string{
		"folios":  {strings.Repeat(`<diagram cols="1" rows="1"/>`, 5001)},
		"columns": {folio(`cols="1e9"`)},
		"picture": {folio("", `<image x="0">`+base64.StdEncoding.EncodeToString(wide.Bytes())+`</image>`)},
		"table": {folio("", place("lamp", "a", 100, 100, information("comment", large)),
			strings.Repeat(table("", "SELECT "+strings.Repeat("comment, ", 400)+"label FROM element_nomenclature_view"), 10))},
		"variable": {titleBlock(strings.Repeat("%a", 5000)), folio(`titleblocktemplate="t"`, `<property name="a">`+large+`</property>`)},
	} {
		t.Run(name, func(t *testing.T) {
			set := read(parts...)
			contains(t, problems(set), "limit")
			if len(set.Sheets) == 0 {
				t.Error("no sheet is left")
			}
		})
	}
}

func TestAFileThatIsCutOffKeepsItsFolios(t *testing.T) {
	folios, _, _ := strings.Cut(starter, "<collection>")
	set := readText(folios)
	contains(t, problems(set), "missing-symbol", "truncated")
	equal(t, len(set.Sheets), 3)
}

func FuzzRead(f *testing.F) {
	f.Add(starter)
	f.Add(synthetic(2, 2))
	f.Add(strings.Replace(starter, `d="M5 15l15-10 15 10z"`, `transform="rotate(9 1 2)" d="M0 0C1 2 3 4 5 6s1 1 2 2A3 4 5 0 1 9 9q1 1 2 0z"`, 1))
	f.Add(project(folio("", place("lamp", "a", 9, 9, label("H"), `<inputs><input text="a"/></inputs>`),
		table("", "SELECT label, COUNT(*) FROM element_nomenclature_view WHERE NOT (label LIKE 'a%' OR label IN ('b')) GROUP BY label LIMIT 3"),
		`<input text="&lt;table>&lt;tr>&lt;td>a&lt;br/>&lt;ul>&lt;li>b&lt;/li>&lt;/ul>&lt;/td>&lt;/tr>&lt;/table>"/>`,
		`<shape type="Ellipse" x2="50" y2="50"><brush style="CrossPattern"/></shape>`, wire("a.n", "a.s", `type="single" phase="2" ground="true"`))))
	f.Fuzz(func(t *testing.T, text string) {
		set := readText(text)
		if len(set.Sheets) == 0 && len(set.Diagnostics) == 0 {
			t.Error("there is no sheet, and nothing says why")
		}
		for _, s := range set.Sheets {
			if err := render.SVG(io.Discard, s, render.Options{}); err != nil {
				t.Error(err)
			}
		}
	})
}

func TestASmallProjectHasSmallOutputs(t *testing.T) {
	long, contacts := strings.Repeat("word ", 20_000), make([]string, 300)
	for i := range contacts {
		contacts[i] = place("contact", fmt.Sprint(i), 100, 100, linkedTo("k"))
	}
	lamps := strings.Repeat(place("lamp", "", 100, 100, information("comment", strings.Repeat("a", 2000))), 40)
	for want, text := range map[string]string{
		`the label "word word`:         project(folio("", append(contacts, place("coil", "k", 100, 200, information("label", long)))...)),
		`the symbol's name "word word`: strings.ReplaceAll(project(folio("", contacts...)), `<name lang="en">`, `<name lang="en">`+long),
		"expand to more than":          project(folio("", append(contacts, place("coil", "k", 100, 200, information("comment", long)))...)),
		`its query "SELECT label`:      project(folio("", lamps, table("", "SELECT label FROM element_nomenclature_view WHERE comment LIKE '"+strings.Repeat("%a", 1900)+"b'"))),
		"stands for 99999999 contacts": strings.NewReplacer(`"cross"`, `"contacts"`, `"number">1<`, `"number">99999999<`).Replace(starter),
	} {
		set := readText(text)
		contains(t, messages(set, "limit"), want)
		var out bytes.Buffer
		if err := errors.Join(json.NewEncoder(&out).Encode(set.Report(true)), render.SVG(&out, set.Sheets[1%len(set.Sheets)], render.Options{})); err != nil || out.Len() > 3<<20 {
			t.Errorf("%s: the outputs have %d bytes: %v", want, out.Len(), err)
		}
	}
}

func TestFormulasPastTheLimitAreTheLastOnes(t *testing.T) {
	lamps := strings.Repeat(place("lamp", "", 100, 100, information("label", "OLD", "formula", "K%v")), 20)
	one := folio("", `<property name="v">`+strings.Repeat("x", 20_000)+`</property>`, lamps)
	set, stored := read(strings.Repeat(one, 8)), ""
	for _, s := range set.Sheets {
		for _, e := range s.Elements {
			stored += e.Name[:1]
		}
	}
	if !strings.Contains(stored, "KO") || strings.Contains(stored, "OK") {
		t.Errorf("the labels start with %s, want some from formulas (K) and then only stored ones (O)", stored)
	}
	contains(t, messages(set, "limit"), "expand to more than")
}

func TestAHugeCoordinateCostsOnlyItsElement(t *testing.T) {
	set := readText(strings.Replace(starter, `uuid="{make}" x="110"`, `uuid="{make}" x="1e308"`, 1))
	equal(t, problems(set), "bad-geometry")
	if _, err := json.Marshal([]any{set.Report(true), set.TraceData(), set.SearchData(set.Sheets[0])}); err != nil {
		t.Error(err)
	}
}
