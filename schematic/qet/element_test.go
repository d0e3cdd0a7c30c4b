package qet_test

import (
	"fmt"
	"strings"
	"testing"

	"offpage/schematic"
)

func TestPartsOfASymbol(t *testing.T) {
	for part, want := range map[string]string{
		`<circle x="0" y="0" diameter="10"/>`:                                          "100,100 110,110",
		`<rect x="-5" y="-5" width="20" height="10" rx="2" ry="2"/>`:                   "95,95 115,105",
		`<arc x="-10" y="-10" width="20" height="20" start="0" angle="90"/>`:           "100,90 110,100",
		`<arc x="-10" y="-10" width="20" height="20" start="0" angle="-90"/>`:          "100,100 110,110",
		`<polygon y2="8" x1="0" x2="4" y1="0" x3="-3" y3="1"/>`:                        "97,100 104,108",
		`<line x1="0" y1="0" x2="20" y2="0" end2="triangle" length2="4"/>`:             "116,96 120,104; 100,100 116,100",
		`<line x1="0" y1="0" x2="5" y2="0" end1="diamond" length1="4"/>`:               "100,100 105,100",
		`<line x1="0" y1="0" x2="5" y2="0" style="line-weight:none"/><dynamic_text/> `: "",
	} {
		var got []string
		for _, p := range shapes(read(define(part), folio("", place("s", "a", 100, 100))).Sheets[0]) {
			got = append(got, bounds(p))
		}
		equal(t, strings.Join(got, "; "), want)
	}
}

func TestStylesOfASymbol(t *testing.T) {
	for style, want := range map[string]string{
		"color:green;filling:HTMLPinkHotPink;line-weight:hight": fmt.Sprint(schematic.RGB(0, 255, 0), schematic.RGB(255, 105, 180), 2),
		"color:#0078a8;filling:white;line-weight:thin":          fmt.Sprint(schematic.Ink, schematic.Paper, 0.5),
		"filling:black": fmt.Sprint(schematic.Ink, schematic.RGB(0, 0, 0), 1),
	} {
		s := shapes(read(define(`<rect width="9" height="9" style="`+style+`"/>`), folio("", place("s", "a", 100, 100))).Sheets[0])[0].Shape
		equal(t, fmt.Sprint(s.Pen.Colour, s.Fill, s.Pen.Width/unit), want)
	}
}

func TestTextsOfAnElement(t *testing.T) {
	text := func(attributes, value string) string {
		return `<dynamic_texts><dynamic_elmt_text x="10" y="20" ` + attributes + `><text>` + value + `</text></dynamic_elmt_text></dynamic_texts>`
	}
	for element, want := range map[string]string{
		place("s", "a", 100, 100, text("", "A")):                                    "A@114,136",
		turned(place("s", "a", 100, 100, text("", "A")), 1):                         "A@64,114",
		place("s", "a", 100, 100, text(`font="Sans,18,-1,5,50"`, "A")):              "A@114,147",
		place("s", "a", 100, 100, text("", "0000\n00")):                             "0000@114,136 00@114,151",
		place("s", "a", 100, 100, text(`text_width="48"`, "0000 00")):               "0000@119,136 00@126,150",
		place("s", "a", 100, 100, `<inputs><input x="5" y="0" text="B"/></inputs>`): "B@109,103",
	} {
		set := read(define(`<dynamic_text><text>template</text></dynamic_text><input x="5" y="0" size="6" text="template"/>`), folio("", element))
		equal(t, written(set.Sheets[0]), want)
	}
}

func TestAnOldElementShowsItsLabelAndComment(t *testing.T) {
	set := read(define(`<input x="0" y="0"/><input x="30" y="0" tagg="label"/>`), folio("",
		place("s", "a", 100, 100, `<inputs><input x="0" y="0" text="A1"/><input x="30" y="0" text="K17"/></inputs>`, information("label", "K%f7", "comment", "pump"))))
	equal(t, set.Sheets[0].Elements[0].Name, "K17")
	contains(t, words(set.Sheets[0]), "|A1|K17|pump|")
}

func TestAFormulaOverrulesTheStoredLabel(t *testing.T) {
	stale := information("label", "0K1", "formula", "%fK1")
	s := read(folio("", place("coil", "a", 100, 100, stale, shownLabel("1K1"), linkedTo("b")), place("contact", "b", 300, 100, shownLabel(""), linkedTo("a")),
		place("lamp", "c", 500, 100, stale), place("lamp", "d", 700, 100, information("label", "H4", "formula", "H%sequ_1")))).Sheets[0]
	for i, want := range []string{"1K1", "1K1", "1K1", "H4"} {
		equal(t, s.Elements[i].Name, want)
	}
}

func TestAMissingSymbolCostsOnlyItself(t *testing.T) {
	set := read(folio("", place("gone", "a", 100, 100, label("Q1")), place("lamp", "b", 100, 200, label("H1")), wire("a.s", "b.n", `num="1"`)))
	equal(t, problems(set), "missing-symbol")
	contains(t, words(set.Sheets[0]), "|Q1|H1|1|")
	equal(t, bounds(shapes(set.Sheets[0])[0]), "90,90 110,110")
}

func TestTextsHeldAtTheFootStandOnIt(t *testing.T) {
	held := `<dynamic_texts><dynamic_elmt_text uuid="{t}" x="0" y="300"><text>A</text></dynamic_elmt_text></dynamic_texts>` +
		`<texts_groups><texts_group hold_to_bottom_page="true"><texts><text uuid="{t}"/></texts></texts_group></texts_groups>`
	equal(t, written(read(folio("", place("lamp", "a", 100, 100, held))).Sheets[0]), "A@104,653")
}

func TestNumbersBesideTerminalsNameThem(t *testing.T) {
	const poles = `<terminal uuid="{a}" x="0" y="-20" orientation="n"/><terminal uuid="{b}" x="20" y="-20" orientation="n"/>` +
		`<terminal uuid="{c}" x="0" y="20" orientation="s"/><terminal uuid="{d}" x="20" y="20" orientation="s"/>`
	text := func(value string, x, y int) string {
		return fmt.Sprintf(`<text text="%s" size="4" x="%d" y="%d"/>`, value, x, y)
	}
	typed := func(value string, x int) string {
		return fmt.Sprintf(`<dynamic_elmt_text text_from="UserText" font_size="4" x="%d" y="8"><text>%s</text></dynamic_elmt_text>`, x, value)
	}
	top := text("1", 2, -12) + text("3", 22, -12)
	for _, c := range []struct{ name, inSymbol, onElement, want string }{
		{"all four", top + text("2", 2, 16) + text("4", 22, 16), "", "3 2"},
		{"typed on the element", top, typed("T1", -2) + typed("T2", 18), "3 T1"},
		{"one is missing below", top + text("2", 2, 16), "", "3 "},
		{"each is nearer to the next pole", text("1", 10, -12) + text("3", 30, -12), "", "3 "},
		{"two beside one terminal", top + text("5", 15, -12), "", " "},
		{"one name twice", text("N", 2, -12) + text("N", 2, 16) + text("1", 22, -12) + text("2", 22, 16), "", "1 N"},
		{"two lines", top + text("2", 2, 10) + text("4", 22, 10) + text("T1", 2, 16) + text("T2", 22, 16), "", "3 2"},
		{"two rows of numbers", text("91", 2, -20) + text("92", 22, -20) + text("1", 2, -4) + text("3", 22, -4), "", " "},
		{"the label is among them", top, `<dynamic_elmt_text text_from="ElementInfo" x="-6" y="5"><text>A2</text><info_name>label</info_name></dynamic_elmt_text>`, "3 "},
		{"ratings", text("6A", 2, -12) + text("6A", 22, -12), "", " "},
	} {
		t.Run(c.name, func(t *testing.T) {
			s := read(define("s", poles, c.inSymbol),
				folio("", place("s", "q", 100, 100, "<dynamic_texts>"+c.onElement+"</dynamic_texts>"), wire("q.b", "q.c", ""))).Sheets[0]
			ends := s.Elements[1].Connections
			equal(t, ends[0].ToPort.Name+" "+ends[1].ToPort.Name, c.want)
		})
	}
}

func TestTheTerminalBlockGeneratorsCodeIsSpeltOut(t *testing.T) {
	for function, want := range map[string]string{
		"%p%tFUSE%c-W1%n":             "Terminal type=FUSE;Cable=-W1;",
		"%p3%tGROUND%h-W2%n4%cred%s9": "Position in strip=3;Terminal type=GROUND;Cable=-W2;Core=4;Other terminal settings=cred, s9;",
		"50%power":                    "Function=50%power;",
	} {
		var got strings.Builder
		for _, a := range read(folio("", place("terminal", "x", 100, 100, information("function", function)))).Sheets[0].Elements[0].Data.Attributes {
			got.WriteString(a.Name + "=" + a.Value + ";")
		}
		equal(t, got.String(), want)
	}
}

func TestASymbolsNameIsOneLine(t *testing.T) {
	const symbol = "<element name=\"s.elmt\"><definition><names><name lang=\"en\">Cell,\nbattery</name></names></definition></element>"
	equal(t, read(symbol, folio("", place("s", "a", 100, 100))).Sheets[0].Elements[0].Symbol, "Cell, battery")
}
