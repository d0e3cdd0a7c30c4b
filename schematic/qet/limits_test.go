package qet_test

import (
	"bytes"
	"encoding/base64"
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
