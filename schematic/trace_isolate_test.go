package schematic_test

import (
	"testing"

	"offpage/schematic"
)

func TestIsolationOfE1(t *testing.T) {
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
			close:  []string{"V1", "V2"}, warnings: []string{"out1: several partners"},
		},
		"open and blind ends": {
			sheets: []sketch{one("p1 - E1 - N1", "E1 - f1", "E1 - f2 - f3").drawnAs("BlindFlange", "f1").drawnAs("PipeTee", "f2").drawnAs("cap", "f3")},
			open:   []string{"f2: branch", "N1: nothing connected", "p1: open end"},
		},
		"a drain": {
			sheets: []sketch{one("E1 - V1 - p1")},
			close:  []string{"V1: a drain"},
		},
		"what is not known is not relied on": {
			sheets: []sketch{one("E1 - XV1 - thing ? V1 - E2")},
			close:  []string{"V1"}, warnings: []string{"XV1: unknown kind", "thing: role is not known", "thing: inferred"},
		},
		"a three-way valve": {
			sheets: []sketch{one("E1 - V1 - V2 - E2", "V1 - V3 - E3")},
			close:  []string{"V2", "V3"}, warnings: []string{"V1: more than two ways"},
		},
		"a bypass": {
			sheets: []sketch{one("E1 - f1 - V1 - f2 - V2 - E2", "f1 - CV1 - f2")},
			close:  []string{"V2"}, warnings: []string{"V1: bypass"},
		},
		"one chamber of an exchanger": {
			sheets: []sketch{one("E1 - E2:shell - V1 - E3", "p1 - E2:tubes - p2")},
			close:  []string{"V1"}, warnings: []string{"E2: inside the isolation"},
		},
		"an exchanger without chambers": {
			sheets: []sketch{one("E1 - E2 - V1 - E3", "p1 - E2 - p2").drawnAs("PlateHeatExchanger", "E2")},
			close:  []string{"V1"}, open: []string{"p1: open end", "p2: open end"},
			warnings: []string{"E2: inside the isolation", "E2: chambers are not stated"},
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
	before, after := newSketch("1", "E1 - V1 - E2"), newSketch("1", "E2")
	before.Revision, after.Revision = "A", "B"
	expectFindings(t, "warnings", follow(t, linkSketches(before, after), schematic.TraceIsolate, "E1").Warnings, "E1: superseded")
}

func TestIsolationOfAWholeLine(t *testing.T) {
	set := linkSketches(newSketch("1", "E1 - V1 - p1 - V2 - p2 - V3 - E2").onLine("L-1", "V1 p1 V2 p2 V3"))
	trace, _ := set.Follow(schematic.TraceRequest{Kind: schematic.TraceIsolate, From: set.FindLines("L-1")[0].Start, FromLine: true})
	expectFindings(t, "close", trace.Close, "V1", "V3")
	expectFindings(t, "warnings", trace.Warnings)
}
