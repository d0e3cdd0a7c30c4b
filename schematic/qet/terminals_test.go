package qet_test

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"offpage/internal/prose"
	"offpage/schematic"
	"offpage/schematic/geom"
)

// traceWarnings returns what the trace from an element of the first sheet gives to check.
func traceWarnings(set *schematic.Set, id string) string {
	trace, _ := set.Trace(set.Sheets[0].ID, id, false)
	return fmt.Sprint(trace.Warnings)
}

func TestAWireToARepeatedUUIDIsDoubted(t *testing.T) {
	set := answer(t, "same-terminal-uuid")
	contains(t, rows(set, "wires", "To"), "E1:L")
	contains(t, messages(set, "duplicate-instance"), `at "E1", several terminals`)
	contains(t, traceWarnings(set, "l1"), "several terminals")
	contains(t, traceWarnings(answer(t, "same-element-uuid"), "11"), "several elements")
}

func TestAListThatIsSplitIsReadWhole(t *testing.T) {
	contains(t, census(answer(t, "two-wire-lists")), "7 wires")
	split := strings.NewReplacer("<element type=", "</elements><elements><element type=", "<link_uuid ", "</links_uuids><links_uuids><link_uuid ",
		"<terminal uuid", "</description><description><terminal uuid", "<category ", "</collection><collection><category ")
	equal(t, census(readText(split.Replace(starter))), census(readText(starter)))
}

func TestAContactHasTheTerminalNamesOfItsGroup(t *testing.T) {
	set, swapped := answer(t, "contact-groups"), answer(t, "contact-groups-swapped")
	equal(t, rows(set, "wires", "Name", "From"), "101|K1:14 (1-B4); 102|K1:24 (1-B6)")
	equal(t, rows(swapped, "wires", "Name", "From"), "101|K1:24 (1-B4); 102|K1:14 (1-B6)")
	equal(t, schematic.Compare(set, swapped).Differs(), true)
}

func TestEachLevelOfATerminalBlockIsOneNet(t *testing.T) {
	equal(t, rows(answer(t, "double-deck-terminal"), "wires", "Name", "To"), "0V|X1:2a (1-B4), X1:2b (1-C4), H2:1 (1-C6); 24V|X1:1a (1-B4), X1:1b (1-C4), H1:1 (1-C3)")
}

func TestANetPassesATerminalBlockThatIsNotDeclared(t *testing.T) {
	const (
		north, south = `<terminal uuid="{n}" y="-10" orientation="n"/>`, `<terminal uuid="{s}" y="10" orientation="s"/>`
		passes       = "9"
		stops        = "9; "
	)
	for _, c := range []struct{ name, terminals, want string }{
		{"Terminal block", north + south, passes},
		{"Durchgangsklemme", north + south + `<terminal x="10" orientation="e"/>`, passes},
		{"Borne fusible", north + south, stops},
		{"Disconnect terminal", north + south, stops},
		{"Lamp", north + south, stops},
		{"Terminal strip", north + south + `<terminal x="20" y="10" orientation="s"/>`, stops},
		{"Terminals", north + strings.Replace(south, "y=", `x="20" y=`, 1), stops},
	} {
		symbol := strings.Replace(define(c.terminals), "<definition>", `<definition link_type="simple"><names><name>`+c.name+`</name></names>`, 1)
		set := read(symbol, folio("", place("lamp", "a", 100, 100), place("s", "x", 100, 200), place("lamp", "b", 100, 300), wire("a.s", "x.n", `num="9"`), wire("x.s", "b.n", "")))
		if got := rows(set, "wires", "Name"); got != c.want || strings.Contains(traceWarnings(set, "9"), "taken as a terminal block") != (got == passes) {
			t.Errorf("%s: the nets are %q, and to check is %s", c.name, got, traceWarnings(set, "9"))
		}
	}
}

func TestNoDeviceIsNamedAfterATerminal(t *testing.T) {
	const terminals = `<terminal y="-30" orientation="n"/><terminal y="30" orientation="s"/>`
	for _, c := range []struct {
		tagSize                  int
		first, second, tag, want string
	}{
		{9, "A2", "A1", "KM1", "KM1"},
		{6, "A2", "A1", "KM1", "KM1"},
		{9, "14", "13", "_", ""},
		{9, "24VAC", "", "T1", "T1"},
		{4, "K1", "", "spare", "K1"},
	} {
		symbol := define(terminals, fmt.Sprintf(`<input x="0" y="22" size="6"/><input x="0" y="-22" size="6"/><input x="30" y="0" size="%d"/>`, c.tagSize))
		texts := fmt.Sprintf(`<inputs><input x="0" y="22" text=%q/><input x="0" y="-22" text=%q/><input x="30" y="0" text=%q/></inputs>`, c.first, c.second, c.tag)
		equal(t, read(symbol, folio("", place("s", "a", 100, 100, texts))).Sheets[0].Elements[0].Name, c.want)
	}
}

func TestCorpusOfOldProjectsIsNamedAndJoined(t *testing.T) {
	contains(t, rows(open(t, corpus(t, "qet", "schema_indus.qet")), "devices", "Name"), "H1; H2; KM1; KM2; M1; Q1; S1; S2; S3; S4; S5; T1; X0.1")
	contains(t, rows(open(t, corpus(t, "qet", "affuteuse_250h.qet")), "wires", "Name", "From", "To"), "; 9|ATU_CABLE", "XPS-AC")
	contains(t, messages(open(t, corpus(t, "qet", "history", "industrial-2018-09-14.qet")), "recalculated"), "(406 times)")
	for _, current := range []string{"industrial", "perceuse"} {
		equal(t, messages(open(t, corpus(t, "qet", current+".qet")), "recalculated"), "")
	}
}

func TestATerminalBlockIsNamedByItsTypedText(t *testing.T) {
	contains(t, rows(answer(t, "typed-terminal-names"), "wires", "From", "To"), "X2:10 (1-B3)")
}

func TestATypedNumberReplacesTheStatedName(t *testing.T) {
	symbol := define(`<terminal uuid="{n}" y="-20" orientation="n" name="13"/><terminal uuid="{s}" y="20" orientation="s" name="14"/>`)
	typed := func(text string, y int) string {
		return fmt.Sprintf(`<dynamic_elmt_text text_from="UserText" font_size="4" x="0" y="%d"><text>%s</text></dynamic_elmt_text>`, y, text)
	}
	for texts, want := range map[string]string{"": "13 false", typed("23", -22) + typed("24", 8): "23 true", typed("K1", -22) + typed("24", 8): "13 false"} {
		s := read(symbol, folio("", place("s", "k", 100, 100, "<dynamic_texts>"+texts+"</dynamic_texts>"), place("lamp", "h", 200, 100), wire("k.n", "h.n", ""))).Sheets[0]
		port := s.Elements[0].Connections[0].Port
		equal(t, fmt.Sprint(port.Name, " ", port.NameInferred), want)
	}
}

// The ends are model-labelled, from QElectroTech's pictures.
func TestCorpusWiresEndAsPrinted(t *testing.T) {
	for file, wires := range map[string]map[string][]string{
		"industrial.qet": {
			"917":  {"21K1:14 (9-B11)", "9EV1:5 (9-D11)"},
			"901":  {"9QF1:2 (9-C1)", "9EV1:L1/N (9-D1)"},
			"2101": {"21 A1/QB0:Q0 (21-B1)", "21K1:A1 (21-G1)"},
			"609":  {"6XPSAF:14 (6-E7)", "6KE1:A1 (6-G7)"},
			"421":  {"4Q3:N (4-C3)", "4Q4:1 (4-D3)", "4Q5:1 (4-D6)"},
		},
		"affuteuse_250h.qet": {"26": {"XPS-AC:34 (4-F7)", "KA1:A1 (4-F11)"}},
	} {
		all := "; " + rows(open(t, corpus(t, "qet", file)), "wires", "Name", "From", "To")
		for number, ends := range wires {
			_, row, _ := strings.Cut(all, "; "+number+"|")
			row, _, _ = strings.Cut(row, "; ")
			contains(t, row, ends...)
		}
	}
}

func TestTerminalsAndCablesAreListed(t *testing.T) {
	segments := answer(t, "segments")
	equal(t, rows(segments, "cables", "Name", "Wire", "From", "To", "Section"),
		"W1|151|G1:2 (1-A3)|X1:1 (1-B3)|2.5; W2|152|X1:1 (1-B3)|H1:1 (1-C3)|0.75; W3|153|X1:1 (1-B3)|H2:1 (1-C5)|0.75")
	equal(t, rows(segments, "terminals", "Name", "From", "To", "Cable"), "X1:1|G1:2 (1-A3)|H1:1 (1-C3), H2:1 (1-C5)|W1, W2, W3")
	equal(t, rows(answer(t, "typed-terminal-names"), "terminals", "Name", "Wire", "Grid"), "X2:10|21|1-B3")
	equal(t, rows(answer(t, "double-deck-terminal"), "terminals", "Name", "Wire", "To"), "X1:1a|24V|H1:1 (1-C3); X1:2a|0V|H2:1 (1-C6)")
}

// cardRows returns the rows of a device's card, such as "5* · 917 · XV1:7 → 21K1:14* (9-B11)".
func cardRows(t *testing.T, set *schematic.Set, sheet, id string) string {
	type name struct {
		Name, Grid string
		ByPosition bool
		Via        []string
	}
	var data struct {
		Cards map[string]struct {
			Terminals []struct {
				name
				Wire name
				Ends []name
				More bool
			}
		}
	}
	if text, err := json.Marshal(set.CardData()[sheet]); err != nil || json.Unmarshal(text, &data) != nil {
		t.Fatal("the cards are not JSON:", err)
	}
	marked := func(n name) string { return n.Name + prose.If(n.ByPosition, "*") }
	var all []string
	for _, terminal := range data.Cards[id].Terminals {
		var ends []string
		for _, end := range terminal.Ends {
			ends = append(ends, strings.Join(append(end.Via, marked(end)), " → ")+" ("+end.Grid+")")
		}
		all = append(all, prose.Join(" · ", marked(terminal.name), terminal.Wire.Name, strings.Join(ends, ", "), prose.If(terminal.More, "more")))
	}
	return strings.Join(all, "; ")
}

func TestACardLeadsThroughTerminalBlocksToTheFarEnds(t *testing.T) {
	equal(t, cardRows(t, answer(t, "segments"), "segments-1", "g1"), "2 · 151 · X1:1 → H1:1 (1-C3), X1:1 → H2:1 (1-C5)")
	equal(t, cardRows(t, answer(t, "double-deck-terminal"), "double-deck-terminal-1", "h1"), "1 · 24V · X1:1b (1-C4), G1:2 (1-A3)")
}

func TestCorpusCardsAreAsPrinted(t *testing.T) {
	set := open(t, corpus(t, "qet", "industrial.qet"))
	contains(t, cardRows(t, set, "industrial-9", "9ev1"), "5* · 917 · XV1:7 → 21K1:14* (9-B11); ", "L1/N* · 901 · 9QF1:2* (9-C1), X2:1 (9-D1); ",
		"9* · 915 · 9EV1:10* (9-D15); ", "14* · 920 · XVA:1 → “VA:21”:I0+* (31-G8); ")
	contains(t, cardRows(t, set, "industrial-21", "21k1"), "A1* · 2101 · 21 A1/QB0:Q0* (21-B1); A2* · 0VDC · ", " · more")
	contains(t, rows(set, "terminals", "Name", "Wire", "From", "To", "Read by position"), "XV1:7|917|21K1:14 (9-B11)|9EV1:5 (9-D11)|21K1:14, 9EV1:5")
	contains(t, rows(set, "devices", "Name"), "; VA:19; VA:21; ")
	supply, _ := set.Follow(schematic.TraceRequest{Kind: schematic.TraceSupply, From: schematic.Place{Sheet: "industrial-9", ID: "9ev1"}})
	equal(t, supply.Others[len(supply.Others)-1].Caption(), "“VA:21”")
}

func TestAGridReferenceFindsItsCell(t *testing.T) {
	set := answer(t, "segments")
	hits, total := set.Search(" 1-b3", 5)
	if total != 1 || hits[0].Kind != "cell" || hits[0].Text != "1-B3" {
		t.Fatalf("found %v", hits)
	}
	box, grid := hits[0].Box, set.Sheets[0].Grid
	for _, part := range []float64{0.01, 0.99} {
		equal(t, grid.Cell(geom.Point{X: box[0] + part*box[2], Y: box[1] + part*box[3]}), "B3")
	}
	for _, typed := range []string{"2-B3", "1-Z3", "1-B99", "1.3"} {
		hits, _ := set.Search(typed, 5)
		equal(t, slices.ContainsFunc(hits, func(hit schematic.Hit) bool { return hit.Kind == "cell" }), false)
	}
	named := readText(strings.ReplaceAll(string(readFile(t, "testdata/answers/segments.qet")), ">H2<", ">1-B3<"))
	hits, _ = named.Search("1-B3", 5)
	equal(t, hits[0].Kind+" "+hits[1].Kind, "tag cell")
}
