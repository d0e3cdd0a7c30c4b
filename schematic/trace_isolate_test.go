package schematic_test

import (
	"testing"

	"offpage/schematic"
	"offpage/schematic/geom"
)

func TestIsolationOfE1(t *testing.T) {
	const onlyOnePipe = "E1: only one pipe"
	one := func(chains ...string) sketch { return newSketch("1", chains...) }
	for name, c := range map[string]struct {
		sheets                []sketch
		close, open, warnings []string
	}{
		"check and control valves do not isolate": {
			sheets: []sketch{one("E2 - V1 - E1 - CK1 - CV1 - f1 - V2 - E3", "f1 - RV1 - E4", "CV1 - I1")},
			close:  []string{"V1", "V2"}, open: []string{"RV1: relief valve"},
		},
		"a valve on the next sheet": {
			sheets: []sketch{one("E1 - out1", "E1 - out2"), newSketch("2", "in1 - V1 - E2")},
			close:  []string{"V1"}, open: []string{"out2: partner is not in the set"},
		},
		"several partners": {
			sheets: []sketch{one("E1 - out1"), newSketch("2", "in1 - V1 - E2"), newSketch("3", "in1 - V2 - E3")},
			close:  []string{"V1", "V2"}, warnings: []string{onlyOnePipe, "out1: several partners"},
		},
		"open and blind ends": {
			sheets: []sketch{one("p1 - E1 - N1", "E1 - f1", "E1 - f2 - f3").drawnAs("BlindFlange", "f1").drawnAs("PipeTee", "f2").drawnAs("cap", "f3")},
			open:   []string{"f2: branch", "N1: nothing connected", "p1: open end"},
		},
		"a drain": {
			sheets: []sketch{one("E1 - V1 - p1", "E1 - V2 - E2")},
			close:  []string{"V2", "V1: a drain"},
		},
		"what is not known is not relied on": {
			sheets: []sketch{one("E3 - V2 - E1 - XV1 - thing ? V1 - E2")},
			close:  []string{"V2", "V1"}, warnings: []string{"XV1: unknown kind", "thing: role is not known", "thing: inferred"},
		},
		"a three-way valve": {
			sheets: []sketch{one("E1 - V1 - V2 - E2", "V1 - V3 - E3")},
			close:  []string{"V2", "V3"}, warnings: []string{onlyOnePipe, "V1: not relied on"},
		},
		"a bypass": {
			sheets: []sketch{one("E1 - f1 - V1 - f2 - V2 - E2", "f1 - CV1 - f2")},
			close:  []string{"V2"}, warnings: []string{onlyOnePipe, "V1: bypass"},
		},
		"one chamber of an exchanger": {
			sheets: []sketch{one("E1 - E2:shell - V1 - E3", "p1 - E2:tubes - p2")},
			close:  []string{"V1"}, warnings: []string{onlyOnePipe, "E2: other chambers are not isolated"},
		},
		"both chambers of an exchanger": {
			sheets: []sketch{one("E1 - E2:shell - V1 - E3", "E1 - E2:tubes - V2 - E4")},
			close:  []string{"V1", "V2"}, warnings: []string{"E2: parts from the start"},
		},
		"a chamber on a valve's port holds nothing back": {
			sheets: []sketch{one("E2 - V1 - E1 - CV1:a", "CV1:b - p1")},
			close:  []string{"V1"}, open: []string{"p1: open end"},
		},
		"an exchanger without chambers": {
			sheets: []sketch{one("E1 - E2 - V1 - E3", "p1 - E2 - p2").drawnAs("PlateHeatExchanger", "E2")},
			close:  []string{"V1"}, open: []string{"p1: open end", "p2: open end"},
			warnings: []string{onlyOnePipe, "E2: inside the isolation", "E2: chambers are not stated"},
		},
		"a three-way valve with only two pipes": {
			sheets: []sketch{one("E2 - V1 - E1 - V2 - V3 - E3").drawnAs("ThreeWayValve", "V2")},
			close:  []string{"V1", "V3"}, open: []string{"V2: third way"}, warnings: []string{"V2: not relied on"},
		},
		"a spectacle blind and a funnel": {
			sheets: []sketch{one("E2 - V1 - f1 - E1 - f2 - V2 - E3").drawnAs("SpectacleBlind", "f1").drawnAs("Funnel", "f2")},
			close:  []string{"V1", "V2"}, open: []string{"f2: open to the air"}, warnings: []string{"f1: position is not known"},
		},
		"a meter whose connections look like taps": {
			sheets: []sketch{one("E2 - V1 - E1 - N1 - I1 - f1 - E3", "E1 - N2 - I2 - N3 - E1", "N2 - I3 - V1")},
			close:  []string{"V1"}, open: []string{"N1: through the instrument I1 to f1"}, warnings: []string{"V1: an actuator or a signal"},
		},
		"the same equipment on another sheet": {
			sheets: []sketch{one("E2 - V1 - E1 - V2 - E3"), newSketch("2", "E1 - p1")},
			close:  []string{"V1", "V2"}, open: []string{"E1: also drawn on D sheet 2"},
		},
		"a part with pipes of its own": {
			sheets: []sketch{one("E2 - V1 - E1 - V2 - E3", "E4 - p1").withPart("E1", "E4")},
			close:  []string{"V1", "V2"}, open: []string{"E1: its part E4"},
		},
		"drains and gauges come last": {
			sheets: []sketch{one("E1 - V1 - p1", "E1 - V2 - p2 - I1", "E1 - p3 - V3 - E2")},
			close:  []string{"V3", "V1: a drain", "V2: instrument"},
		},
		"a thermowell, a flange with a gauge and an open drain": {
			sheets: []sketch{one("E1 - f1", "E1 - f2 - I1", "E1 - f3 - V1 - E2").drawnAs("Sensorwell", "f1").drawnAs("OpenDrainSystem", "f3")},
			close:  []string{"V1"}, open: []string{"f2: unless the pipe ends at its instrument", "f3: open to the air"},
		},
		"double block and bleed": {
			sheets: []sketch{one("E1 - V1 - f1 - V2 - E2", "f1 - V3 - p1")},
			close:  []string{"V1"}, warnings: []string{onlyOnePipe},
		},
		"a ring main": {
			sheets: []sketch{one("E1 - f1 - V1 - f2 - V2 - f1", "f2 - E2")},
			close:  []string{"V1", "V2"}, warnings: []string{onlyOnePipe},
		},
		"nothing is connected": {
			sheets: []sketch{one("E1 - I1")},
			open:   []string{"E1: cannot say"},
		},
	} {
		t.Run(name, func(t *testing.T) {
			trace := follow(t, linkSketches(c.sheets...), schematic.TraceIsolate, "E1")
			expectFindings(t, "close", trace.Close, c.close...)
			expectFindings(t, "open", trace.Open, c.open...)
			expectFindings(t, "warnings", trace.Warnings, c.warnings...)
			if trace.Notice == "" || trace.Close == nil || trace.Open == nil {
				t.Errorf("the notice or a list is missing from %+v", trace)
			}
		})
	}
}

func TestIsolationKnowsWhatASubsetLeftOut(t *testing.T) {
	one, two := newSketch("1", "E2 - V1 - E1 - p1"), newSketch("2", "p2 - E3")
	one.named["V1"].Layer = "Valves"
	one.Placements[1].Layer = "Valves"
	one.named["p1"].Connects = []*schematic.Element{two.named["p2"]}
	set := linkSketches(one, two)

	trace := follow(t, set.Subset(set.Sheets[:1], []string{"Valves"}), schematic.TraceIsolate, "E1")
	expectFindings(t, "close", trace.Close)
	expectFindings(t, "open", trace.Open, "E1: left out", "p1: left out")
}

func TestIsolationOnASupersededSheetSaysSo(t *testing.T) {
	before, after := newSketch("1", "E3 - V2 - E1 - V1 - E2"), newSketch("1", "E2")
	before.Revision, after.Revision = "A", "B"
	expectFindings(t, "warnings", follow(t, linkSketches(before, after), schematic.TraceIsolate, "E1").Warnings, "E1: superseded")
}

func TestIsolationOfAWholeLine(t *testing.T) {
	set := linkSketches(newSketch("1", "E1 - V1 - p1 - V2 - p2 - V3 - E2").onLine("L-1", "V1 p1 V2 p2 V3"))
	trace, _ := set.Follow(schematic.TraceRequest{Kind: schematic.TraceIsolate, From: set.FindLines("L-1")[0].Start, FromLine: true})
	expectFindings(t, "close", trace.Close, "V1", "V3")
	expectFindings(t, "warnings", trace.Warnings)
}

func TestIsolationDoesNotRelyOnAValveWithBothPipesOnOnePort(t *testing.T) {
	sheet := newSketch("1", "E1 - V1", "p1 - V1", "E1 - V2 - E2")
	sheet.named["E1"].Connections[0].ToPort.Name, sheet.named["p1"].Connections[0].ToPort.Name = "1", "1"
	trace := follow(t, linkSketches(sheet), schematic.TraceIsolate, "E1")
	expectFindings(t, "close", trace.Close, "V2")
	expectFindings(t, "open", trace.Open, "p1: open end")
}

// The header runs from the valve past the tank to an open end, and a pipe that is joined to nothing is drawn up to it.
//
//	supply - valve ---+---header---+------
//	                tank         stray
func TestIsolationListsWhatIsDrawnButNotJoined(t *testing.T) {
	sheet := newSheet("D", "1", "")
	as := func(role schematic.Role, e *schematic.Element, neighbours ...*schematic.Element) *schematic.Element {
		e.Role, e.Connects = role, neighbours
		return e
	}
	supply, tank := as(schematic.RoleEquipment, sheet.element("supply", 0, 0)), as(schematic.RoleEquipment, sheet.element("tank", 40, 1))
	valve := as(schematic.RoleIsolatingValve, sheet.element("valve", 4, 0), supply)
	as(schematic.RolePipe, sheet.add("header", "", line(geom.Pt(6, 0), geom.Pt(100, 0))), valve, tank)
	as(schematic.RolePipe, sheet.add("stray", "", line(geom.Pt(70, 0), geom.Pt(70, 50))))
	as(schematic.RolePipe, sheet.add("crossing", "", line(geom.Pt(80, -20), geom.Pt(80, 50))))

	trace := follow(t, link(settledFile("f", nil, sheet)), schematic.TraceIsolate, "tank")
	expectFindings(t, "close", trace.Close, "valve")
	expectFindings(t, "open", trace.Open, "header: an end of it", "header: (stray) is drawn up to it")
}

func TestIsolationFromOnePipeDoesNotClaimItsLine(t *testing.T) {
	set := linkSketches(newSketch("1", "E1 - V1 - p1 - V2 - p2 - V3 - p3 - V4 - E2").onLine("L-1", "p1 V2 p2").onLine("L-2", "p3").renamed("p3", "L-2"))
	subjects := []string{follow(t, set, schematic.TraceIsolate, "p1").Subject, follow(t, set, schematic.TraceIsolate, "L-2").Subject}
	expect(t, "subjects", subjects, "part of line L-1", "L-2")
}

func TestASheetThatTwoDrawingsShareCountsOnce(t *testing.T) {
	use := func(drawing string, line int) sketch {
		s := newSketch("2", "in1 - p1 - E2 - V2 - E3", "E2 - RV1")
		s.Drawing, s.Line = drawing, line
		return s
	}
	set := linkSketches(newSketch("1", "E4 - V1 - E1 - out1"), use("D", 7), use("Other", 7))
	trace := follow(t, set, schematic.TraceIsolate, "E1")
	expectFindings(t, "close", trace.Close, "V1", "V2")
	expectFindings(t, "open", trace.Open, "RV1: relief")
	lines := set.List(schematic.ListLines)
	expect(t, "lines", listRows(t, lines, "sheets"), "D/1, D/2")
	expectNote(t, lines, "several drawings share")
	if found, _ := set.FindElementsOrLines("V2"); len(found) != 1 {
		t.Errorf("V2 is found as %v", found)
	}

	alike := linkSketches(newSketch("1", "E4 - V1 - E1 - out1"), use("D", 7), use("Other", 8))
	expectFindings(t, "close, of sheets that only look alike", follow(t, alike, schematic.TraceIsolate, "E1").Close, "V1", "V2", "V2")
}
