package schematic_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"offpage/schematic"
)

// listRows returns each row's cells in the columns with the keys, joined by bars.
func listRows(t *testing.T, list schematic.List, keys ...string) (rows []string) {
	t.Helper()
	for _, row := range list.Rows {
		var cells []string
		for _, key := range keys {
			i := slices.IndexFunc(list.Columns, func(c schematic.ListColumn) bool { return c.Key == key })
			if i < 0 {
				t.Fatalf("no column %q among %v", key, list.Columns)
			}
			cells = append(cells, row.Cells[i])
		}
		rows = append(rows, strings.Join(cells, "|"))
	}
	return rows
}

func expectNote(t *testing.T, list schematic.List, words string) {
	t.Helper()
	if !strings.Contains(strings.Join(list.Notes, "\n"), words) {
		t.Errorf("the notes of the %s lack %q: %q", list.Kind, words, list.Notes)
	}
}

// renamed takes pairs of an element's name in the chains and the name that it is to have.
func (s sketch) renamed(names ...string) sketch {
	for pair := range slices.Chunk(names, 2) {
		s.named[pair[0]].Name = pair[1]
	}
	return s
}

func TestALineIsOneRowAcrossSheets(t *testing.T) {
	set := linkSketches(
		newSketch("1", "E1 - N1 > p1 > V1 > p2 > f1 > p3 > out1", "f1 > p4 > E10").onLine("L-10", "p1 V1 p2 f1 p3 out1").onLine("L-9", "p4"),
		newSketch("2", "in1 > p5 > E2", "E2 - p6 - E3", "p7 > E3", "E3 > p8 > out9").onLine("L-10", "in1 p5").onLine("L-11", "p7").onLine("L-12", "p8 out9"))
	lines := set.List(schematic.ListLines)
	expect(t, "lines", listRows(t, lines, "name", "from", "to", "otherEnds", "sheets"),
		"L-9|L-10|E10||1", "L-10|E1 (N1)|E2, L-9||1, 2", "L-11|Open end|E3||2", "L-12|E3|Unlinked connector out9||2", "|||E2, E3|2")
	if places := lines.Rows[1].Places; len(places) != 2 || places[0].ID != "p1" || places[1].ID != "p5" {
		t.Errorf("the places of L-10 are %v", places)
	}
	expect(t, "equipment", listRows(t, set.List(schematic.ListEquipment), "name", "lines"), "E1|L-10", "E2|L-10", "E3|L-11, L-12", "E10|L-9")
	expect(t, "connectors", listRows(t, set.List(schematic.ListConnectors), "name", "line", "sheets", "leadsTo", "partner"),
		"in1|L-10|2|1|out1", "out1|L-10|1|2|in1", "out9|L-12|2||")
}

func TestANetIsOneRowWithAllItsEnds(t *testing.T) {
	first := newSketch("1", "K1:a - w1 - X1 - w2 - out1", "K1:b - w3 - K1:c").renamed("w1", "24V", "w2", "24V", "X1", "X1:4")
	second := newSketch("2", "in1 - w4 - K2:a", "K2:a - w5 - K2:b", "K2:b - w6 - K3:a").renamed("w4", "24V", "w5", "", "w6", "7")
	second.named["K3"].Connections = nil
	second.named["w6"].Connections[0].ToPort = schematic.Port{Name: "A1"}
	wires := linkSketches(first, second).List(schematic.ListWires)
	expect(t, "nets", listRows(t, wires, "name", "from", "to", "otherNumbers", "sheets"), "24V|K1|X1:4, K2 ×2, K3:A1|7|1, 2", "w3|K1|K1||1")
}

func TestAThingThatIsDrawnSeveralTimesIsOneRow(t *testing.T) {
	set := linkSketches(
		newSketch("1", "E1 - p1 - V1 - p2 - V2 - p3 - V3 - p4 - V4", "E2 - E3", "K1 - K2 - K3 - K4 - X1 - X2 - X3").onLine("A", "V1 V4").
			renamed("V2", "73KH", "V3", "73KH", "V4", "C1", "E2", "Pump", "E3", "Pump").
			renamed("K1", "KM1", "K2", "KM1.1", "K3", "Q1", "K4", "Q1.1", "X1", "X:1", "X2", "X:2", "X3", "").
			drawnAs("contact", "K1").drawnAs("contact", "K2"),
		newSketch("2", "E1 - p1 - V1 - p2 - V2 - p3 - V4", "K1 - K2").onLine("A", "V1").onLine("B", "V4").
			renamed("V2", "73KH", "V4", "C1", "K1", "KM1", "K2", "").drawnAs("coil", "K1"))
	expect(t, "equipment", listRows(t, set.List(schematic.ListEquipment), "name", "sheets"), "E1|1, 2", "Pump|1", "Pump|1")
	valves := set.List(schematic.ListValves)
	expect(t, "valves", listRows(t, valves, "name", "sheets"), "73KH|1", "73KH|1", "73KH|2", "C1|1", "C1|2", "V1|1, 2")
	expectNote(t, valves, "several things: 73KH, C1.")
	devices := set.List(schematic.ListDevices)
	expect(t, "devices", listRows(t, devices, "name", "drawnAs", "sheets"), "KM1|KM1.1|1, 2", "Q1||1", "Q1.1||1", "X|X:1, X:2|1", "||2")
	if main := devices.Rows[0].Places[0]; main.Sheet != "d-2" {
		t.Errorf("KM1 leads to %v, not to its coil", main)
	}
}

func TestSymbolsWithACommonNameStayApart(t *testing.T) {
	s := newSketch("1", "I1 - I2 - I3 - I4", "X1 - X2 - K1 - K2", "K3 - K4").
		renamed("I1", "M001", "I2", "M001", "I3", "PT-1", "I4", "PT-1", "X1", "PE", "X2", "PE", "K1", "-", "K2", "-", "K3", "12", "K4", "12")
	s.named["K3"].Parts = []*schematic.Element{s.named["K4"]}
	set := linkSketches(s)
	expect(t, "instruments", listRows(t, set.List(schematic.ListInstruments), "name"), "M001", "M001", "PT-1")
	expect(t, "devices", listRows(t, set.List(schematic.ListDevices), "name"), "-", "-", "12", "PE", "PE")
}

func TestAListSaysWhatItLeavesOut(t *testing.T) {
	old, current := newSketch("1", "V1 - p1 - V2"), newSketch("1", "V1 - p1 - u1 - p2 - f1").drawnAs("SightGlass", "u1").drawnAs("strainer", "f1")
	old.Revision, current.Revision = "A", "B"
	valves := linkSketches(old, current).List(schematic.ListValves)
	expect(t, "valves", listRows(t, valves, "name", "function"), "V1|Isolating")
	expectNote(t, valves, "do not say what they are: Sight glass (1).")
	expectNote(t, valves, "Strainer (1)")
	expectNote(t, valves, "superseded: 1 sheet.")
}

func TestInstrumentsAreListedWithoutTheirLoops(t *testing.T) {
	s := newSketch("1", "p1 - s1 - I1 - s2 - I2 - s3 - CV1", "I9").onLine("A", "p1").drawnAs("InstrumentationLoopFunction", "I9")
	s.named["I9"].Parts = []*schematic.Element{s.named["I1"], s.named["I2"]}
	expect(t, "instruments", listRows(t, linkSketches(s).List(schematic.ListInstruments), "name", "loop", "connectedTo"), "I1|I9|A, I2", "I2|I9|CV1, I1")
}

func TestASummaryNamesEachNozzleOnceWithItsLine(t *testing.T) {
	s := newSketch("1", "E1 - N10 > p1", "p2 > N2 - E1", "E1 - N3").onLine("L-1", "p1").drawnAs("CentrifugalPump", "E1").drawnAs("Pipe", "p1")
	s.named["E1"].Data = &schematic.Data{
		Classes:    []schematic.Class{{Name: "CentrifugalPump", Library: "DEXPI"}},
		HasRecords: true,
		Attributes: []schematic.Attribute{{Name: "SP_ID", Value: "7"}, {Name: "EquipmentDescription", Value: "Feed pump"}, {Name: "DesignShaftPower", Value: "3", Unit: "kW"}},
	}
	got := fmt.Sprint(linkSketches(s).Sheets[0].Summaries()[0])
	if want := "{Centrifugal pump Feed pump [{ Design shaft power 3 kW  false}] true [{ p2 p2 Square · in N2 n2} {    N3 n3} { p1 L-1 Pipe · out N10 n10}]}"; got != want {
		t.Errorf("got %s\nwant %s", got, want)
	}
}

func TestMetersInAPipeAreInstruments(t *testing.T) {
	s := newSketch("1", "p1 - f1 - V1 - f2 - f3 - f4 - p2", "f2 - I1").onLine("A", "p1 f1 V1 f2 f3 f4 p2").
		drawnAs("CoriolisMassFlowMeter", "f1").drawnAs("orifice plate", "f2").drawnAs("orifice plate", "f3").drawnAs("ConcentricDiameterChange", "f4")
	instruments := linkSketches(s).List(schematic.ListInstruments)
	expect(t, "instruments", listRows(t, instruments, "name", "connectedTo"), "f1|A", "f2|A, I1", "I1|f2 on A")
	expectNote(t, instruments, "no list: Concentric diameter change (1), Orifice plate (1).")
}

func TestAnOpenEndIsListedBesideALinesOtherEnds(t *testing.T) {
	s := newSketch("1", "E1 > p1 > f1 > p2 > E2", "f1 > p3").onLine("A", "p1 f1 p2 p3")
	expect(t, "lines", listRows(t, linkSketches(s).List(schematic.ListLines), "from", "to"), "E1|E2, Open end")
}

func TestAThingWithoutATagIsCalledByItsRealClassInWords(t *testing.T) {
	s := newSketch("1", "E1 - V1 - f1").onLine("A", "V1 f1").renamed("V1", "", "f1", "").drawnAs("PlugValve", "V1").drawnAs("CustomPipingComponent", "f1")
	s.named["f1"].Kind = "SpectacleBlind"
	elements := follow(t, linkSketches(s), schematic.TraceRun, "E1").Sheets[0].Elements
	expect(t, "labels", []string{elements[1].Label, elements[2].Label}, "Plug valve on A", "Spectacle blind on A")
}
