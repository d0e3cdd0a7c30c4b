package qet_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"offpage/schematic"
	"offpage/schematic/qet"
)

// The tests in this file hold Offpage to what QElectroTech shows when it opens a project.

func answer(t *testing.T, name string) *schematic.Set {
	t.Helper()
	return open(t, "testdata/answers/"+name+".qet")
}

// rows lists some columns of a list, as "K1|Alpha; K1|Beta".
func rows(set *schematic.Set, kind schematic.ListKind, titles ...string) string {
	list := set.List(kind)
	var all []string
	for _, row := range list.Rows {
		var cells []string
		for i, column := range list.Columns {
			if slices.Contains(titles, column.Title) {
				cells = append(cells, row.Cells[i])
			}
		}
		all = append(all, strings.Join(cells, "|"))
	}
	return strings.Join(all, "; ")
}

func messages(set *schematic.Set, code string) (all string) {
	for _, d := range set.Diagnostics {
		if d.Code == code {
			all += d.String()
		}
	}
	return all
}

func TestLeftoverTextsAreNotDrawn(t *testing.T) {
	_, drawn, _ := strings.Cut(words(answer(t, "old-static-texts").Sheets[0]), "1/1")
	equal(t, drawn, "|VCC|SDA|GND|")
	twice := place("s", "a", 100, 100, `<inputs><input x="0" y="0" text="old"/><input x="0" y="0" text="K1"/></inputs>`)
	equal(t, written(read(define(`<input x="0" y="0"/>`), folio("", twice)).Sheets[0]), "K1@104,104")
}

func TestWireNumbersAreWorkedOutAgain(t *testing.T) {
	set := answer(t, "wire-formula")
	equal(t, rows(set, "wires", "Name"), "101; 201")
	contains(t, words(set.Sheets[0]), "|101|")
	contains(t, messages(set, "recalculated"), `"201" is now "101"`, "(2 times)")
	contains(t, fmt.Sprint(set.Sheets[0].Elements[2].Data), "Number as saved 201")

	for attributes, want := range map[string]string{
		`formula="%id" freezeLabel="true"`:           "9",
		`formula="%unknown"`:                         "9",
		`formula="%M-%wf%sequ_2" function="L"`:       "P-L7",
		`formula="%seqtf_1" seqtf_1="04"`:            "04",
		`formula="typed"`:                            "typed",
		`formula="%F.%{cabinet}%wc" function="none"`: "A1.C3",
	} {
		s := read(folio(`plant="P" folio="A%id"`, `<property name="cabinet">C3</property>`, place("lamp", "a", 100, 100), place("lamp", "b", 100, 200),
			wire("a.s", "b.n", `num="9" `+attributes, "<sequentialNumbers><unit>3;7</unit></sequentialNumbers>"))).Sheets[0]
		equal(t, s.Elements[2].Name, want)
	}
}

func TestLabelsAreWorkedOutAgain(t *testing.T) {
	const composite = `<dynamic_texts><dynamic_elmt_text text_from="CompositeText"><text>11K3 pump</text>` +
		`<composite_text>%{label} %{comment}%{supplier}</composite_text></dynamic_elmt_text></dynamic_texts>`
	coil := place("coil", "k", 100, 100, label("11K3", "formula", "%idK%sequ_1", "comment", "pump"), linkedTo("c"), "<sequentialNumbers><unit>3</unit></sequentialNumbers>")
	contact := place("contact", "c", 200, 100, composite, linkedTo("k"))
	set := read(folio("", coil, contact))
	contains(t, words(set.Sheets[0]), "|1K3|", "|1K3 pump|")
	contains(t, messages(set, "recalculated"), `"11K3" is now "1K3"`)

	frozen := read(folio("", strings.Replace(coil, "<element ", `<element freezeLabel="true" `, 1), contact))
	equal(t, rows(frozen, "devices", "Name")+messages(frozen, "recalculated"), "11K3")
}

func TestLabelsTellWhereColumnsStart(t *testing.T) {
	for _, stored := range []string{"K1", "K2"} {
		set := read(folio("", place("coil", "k", 100, 100, label(stored, "formula", "K%c"))))
		equal(t, set.Sheets[0].Elements[0].Name+messages(set, "recalculated"), stored)
	}
}

func TestPlantsAndLocationsAreKeptApart(t *testing.T) {
	equal(t, rows(answer(t, "plants"), "devices", "Name", "Manufacturer", "Plant", "Location"), "K1|Alpha|PUMP1|CAB1; K1|Beta|PUMP2|CAB2")
	set := read(
		folio(`plant="A"`, place("coil", "a", 100, 100, label("K1"), linkedTo("c"))),
		folio(`plant="B"`, place("coil", "b", 100, 100, label("K1")), place("contact", "c", 200, 100, linkedTo("a")), place("lamp", "d", 300, 100, label("K1", "plant", "A"))))
	equal(t, rows(set, "devices", "Plant", "Grid"), "A|1-A2, 2-A3, 2-A5; B|2-A2")
}

func TestTheSizeOfTextsFollowsTheAuthorsSystem(t *testing.T) {
	equal(t, written(answer(t, "mac-outside-users").Sheets[0]), written(answer(t, "mac-users").Sheets[0]))
	const mac, other, macText = "H1@124,113", "H1@124,116", `<input font=".AppleSystemUIFont,13"/>`
	for _, c := range []struct {
		path, text string
		dpi        float64
		want, note string
	}{
		{path: "/Volumes/Data/p.qet", want: mac},
		{path: "C:/Users/a/p.qet", text: macText, want: other},
		{path: "/home/a/p.qet", want: other},
		{path: "/tmp/p.qet", want: other, note: "--screen-dpi 72"},
		{text: macText, want: mac, note: "--screen-dpi 96"},
		{dpi: 72, want: mac},
		{path: "/Users/a/p.qet", dpi: 96, want: other},
	} {
		text := project(`<properties><property name="savedfilepath">`+c.path+`</property></properties>`, folio("", place("lamp", "a", 100, 100, label("H1")), c.text))
		set := link(qet.Read("p.qet", []byte(text), qet.Options{ScreenDPI: c.dpi}))
		if got, note := written(set.Sheets[0]), messages(set, "guessed"); got != c.want || !strings.Contains(note, c.note) || c.note == "" && note != "" {
			t.Errorf("%+v: got %s, with the note %q", c, got, note)
		}
	}
}

func TestLinesAreSpacedAsTheirParagraphSays(t *testing.T) {
	contains(t, written(answer(t, "table-line-height").Sheets[0]), "X1:1@134,81 X1:2@134,111 X1:3@134,141")
	for style, want := range map[string]string{
		"line-height:200%": "a@104,116 b@104,146 c@104,176",
		"line-height:10px": "a@104,116 b@104,131 c@104,146",
		"line-height:10px; -qt-line-height-type: fixed":        "a@104,112 b@104,122 c@104,132",
		"line-height:5; -qt-line-height-type: line-distance":   "a@104,116 b@104,136 c@104,156",
		"margin-top:8px; margin-bottom:12px; margin-left:20px": "a@124,116 b@124,131 c@124,158",
		"text-indent:10px": "a@114,116 b@104,131 c@114,146",
	} {
		page := fmt.Sprintf(`&lt;p style='%s'>a&lt;br/>&lt;b>b&lt;/b>&lt;/p>&lt;p style='%[1]s'>c&lt;/p>`, style)
		equal(t, written(read(folio("", `<input x="100" y="100" text="`+page+`"/>`)).Sheets[0]), want)
	}
}

func TestShapesAreTransformed(t *testing.T) {
	extents := func(s *schematic.Sheet) (all []string) {
		for _, p := range shapes(s) {
			all = append(all, bounds(p))
		}
		return all
	}
	equal(t, strings.Join(extents(answer(t, "shape-transform").Sheets[0]), "; "), "110,90 130,210; 260,110 300,150; 400,260 440,280")
	s := read(folio("",
		`<shape type="Rectangle" x2="10" y2="20" posX="100"><transform skewX="45" scaleY="2"/></shape>`,
		`<shape type="Ellipse" x2="100" y2="100"><arc startAngle="-30" spanAngle="60" closure="pie"/></shape>`,
		`<shape type="Path"><nodes><node x="0" y="0"><out dy="40"/></node><node x="50" y="0"><in dy="40"/></node></nodes></shape>`)).Sheets[0]
	equal(t, strings.Join(extents(s), "; "), "100,0 150,40; 50,25 100,75; 0,0 50,30")
}

func TestAMirroredSymbolKeepsItsTextsReadable(t *testing.T) {
	equal(t, wireOutlines(answer(t, "mirrored-symbol").Sheets[0])[0], "236,150 100,150 100,230")
	symbol := define(`<text x="10" y="30" text="II"/><terminal uuid="{t}" x="20" y="0" orientation="e"/>`)
	for attributes, want := range map[string]string{
		``:                                    "II@210,230 K@224,216 220,200 229,200",
		`mirror="horizontal"`:                 "II@183,230 K@168,216 180,200 171,200",
		`mirror="vertical"`:                   "II@210,179 K@224,193 220,200 229,200",
		`mirror="both"`:                       "II@183,179 K@168,193 180,200 171,200",
		`mirror="horizontal" orientation="1"`: "II@170,183 K@184,168 200,180 200,171",
	} {
		element := strings.Replace(place("s", "a", 200, 200, label("K")), "<element ", "<element "+attributes+" ", 1)
		s := read(symbol, folio("", element, wire("a.t", "a.t", ""))).Sheets[0]
		contains(t, written(s)+" "+wireOutlines(s)[0], want)
		s.Walk(func(p *schematic.Primitive) {
			if p.Text != nil && p.Matrix.Det() < 0 {
				t.Errorf("%s: %q is mirrored", attributes, p.Text.Value)
			}
		})
	}
}

func TestANewerVersionGetsAWarning(t *testing.T) {
	for version, want := range map[string]string{"0.3": "", "0.100.1": "", "": "", "0.200.1": "unsupported", "1.0": "unsupported"} {
		equal(t, problems(readText(strings.Replace(project(folio("")), "0.90", version, 1))), want)
	}
}
