package schematic_test

import (
	"testing"

	"offpage/schematic"
	"offpage/schematic/geom"
)

// plant is P-1 – L-1 – out ⇒ in – L-2 – tee, with two branches from the tee; B-2 reaches a third sheet directly.
func plant() *schematic.Set {
	one, two, three := newSheet("D", "1", ""), newSheet("D", "2", ""), newSheet("D", "3", "")
	one.connector("out", schematic.OffPage, one.element("L-1", 0, 0, one.element("P-1", 0, 0)))
	tee := two.element("tee", 0, 0, two.element("L-2", 0, 0, two.connector("in", schematic.OnPage)))
	two.element("B-1", 0, 0, tee)
	two.element("B-2", 0, 0, tee, three.element("P-1", 0, 0))
	return link(settledFile("f", []schematic.Pair{pair("f", "out", "in")}, one, two, three))
}

func TestTrace(t *testing.T) {
	traced := func(sheet, id string, all bool) (reached []string) {
		trace, ok := plant().Trace(sheet, id, all)
		if ok != (len(trace.Sheets) > 0) {
			t.Errorf("the trace from %s#%s reaches %d sheets and reports %v", sheet, id, len(trace.Sheets), ok)
		}
		for _, s := range trace.Sheets {
			for _, e := range s.Elements {
				reached = append(reached, s.ID+" "+e.Name+map[bool]string{true: "!"}[e.Stop])
			}
		}
		return reached
	}
	network := []string{"d-1 P-1", "d-1 L-1", "d-1 out", "d-2 in", "d-2 L-2", "d-2 tee", "d-2 B-1", "d-2 B-2", "d-3 P-1"}
	expect(t, "run", traced("d-1", "p-1", false), "d-1 P-1", "d-1 L-1", "d-1 out", "d-2 in", "d-2 L-2", "d-2 tee!")
	expect(t, "network", traced("d-1", "p-1", true), network...)
	expect(t, "from a junction", traced("d-2", "tee", false), network...)
	expect(t, "without a connector", traced("d-3", "p-1", false), "d-2 tee!", "d-2 B-2", "d-3 P-1")
	expect(t, "from nothing", traced("d-1", "tee", false))
}

func TestSignalsAndDrivesAreNoBranches(t *testing.T) {
	set := linkSketches(newSketch("1", "E1 - p1 - CV1 - p2 - E2", "p1 - I1 - s1 - I2 - s2 - I3 - CV1", "I2 - s3 - I4", "E3 = E1"))

	expectTraced(t, follow(t, set, schematic.TraceRun, "E1"), "E1 p1 CV1 p2 E2")
	expectTraced(t, follow(t, set, schematic.TraceRun, "E3"), "E1 p1 CV1 p2 E2 E3")
	expectTraced(t, follow(t, set, schematic.TraceNetwork, "E1"), "E1 p1 CV1 p2 E2 I1 s1 I2 s2 I3 s3 I4 E3")
	for _, kind := range []schematic.TraceKind{schematic.TraceRun, schematic.TraceLine, schematic.TraceDownstream} {
		expectTraced(t, follow(t, set, kind, "I1"), "p1! CV1! I1 s1 I2 s2 I3 s3 I4")
	}
}

func TestARunFromPipingKeepsOutOfWires(t *testing.T) {
	set := linkSketches(newSketch("1", "E1 - p1 - E2 - p2 - E3", "K1 - w1 - E2 - w2 - K2"))
	expectTraced(t, follow(t, set, schematic.TraceRun, "E1"), "E1 p1 E2 p2 E3")
}

func TestLineCrossesSheetsAndEndsAtEquipmentAndOtherLines(t *testing.T) {
	set := linkSketches(
		newSketch("1", "E1 - N1 - p1 - f1 - p2 - out1", "f1 - p3 - V1 - p4", "p2 - I1").onLine("L-1", "p1 f1 p2").onLine("L-2", "p3 V1 p4"),
		newSketch("2", "in1 - p5 - V2 - p6 - out2"),
		newSketch("3", "p7 - E2").onLine("l-1", "p7"),
	)
	trace := follow(t, set, schematic.TraceLine, "p1")
	expectTraced(t, trace, "E1! N1! p1 f1 p2 out1 p3! in1 p5 V2 p6 out2! p7 E2!")
	expect(t, "ends", endsOf(trace), "E1: equipment", "p3: another line, L-2", "out2: a connector whose partner is not in the set",
		"p7: an open end: nothing more is connected to it", "E2: equipment")

	lines := set.FindLines("l-1")
	if len(lines) != 1 || len(set.Lines()) != 2 {
		t.Fatalf("%d of %d lines are named L-1, want 1 of 2", len(lines), len(set.Lines()))
	}
	expect(t, "sheets", lines[0].Sheets, "d-1", "d-2", "d-3")
	var ends []string
	for _, end := range lines[0].Ends {
		ends = append(ends, end.Name)
	}
	expect(t, "the line's ends", ends, "E1", "p3", "out2", "E2")
}

func TestNetPassesTerminalsAndLinksButNoDevice(t *testing.T) {
	one := newSketch("1", "K1:A1 - w1 - X1 - w2 - out1", "K1:A1 - w3 - K2", "K1:A2 - w4 - K2")
	two := newSketch("2", "in1 - w5 - K3:13", "K3:14 - w6 - K4")
	for _, wire := range []*schematic.Element{one.named["w1"], two.named["w6"]} {
		wire.Name = "24V"
	}
	one.Connectors = append(one.Connectors, &schematic.Connector{Name: "out9", Kind: schematic.CrossReference, Element: one.named["K1"], Keys: []string{"out9"}})
	two.Connectors = append(two.Connectors, &schematic.Connector{Name: "in9", Kind: schematic.CrossReference, Element: two.named["K4"], Keys: []string{"in9"}})
	set := linkSketches(one, two)

	expectTraced(t, follow(t, set, schematic.TraceLine, "w2"), "K1! 24V X1 w2 out1 w3 K2! in1 w5 K3!")
	expectTraced(t, follow(t, set, schematic.TraceLine, "K4"), "K3! 24V K4")
	expectTraced(t, follow(t, set, schematic.TraceTo, "K1", "K4"), "")
	expectTraced(t, follow(t, set, schematic.TraceDownstream, "K4"), "K4 24V? K3!?")
	whole, _ := set.Follow(schematic.TraceRequest{Kind: schematic.TraceIsolate, From: set.Find("w2")[0], FromLine: true})
	expectFindings(t, "the isolation of a net", whole.Open, "w2: cannot say")
	if elements, nets := set.FindElementsOrLines("24v"); len(nets) != 2 || elements != nil {
		t.Errorf("24V names %d nets and %d elements, want two nets that are not joined", len(nets), len(elements))
	}
}

func TestACoilAndItsContactAreBothFound(t *testing.T) {
	coil, contact := newSketch("1", "K1 - w1"), newSketch("2", "K1 - w2")
	for name, s := range map[string]sketch{"out1": coil, "in1": contact} {
		s.Connectors = append(s.Connectors, &schematic.Connector{Name: name, Kind: schematic.CrossReference, Element: s.named["K1"], Keys: []string{name}})
	}
	if found := linkSketches(coil, contact).Find("K1"); len(found) != 2 {
		t.Errorf("K1 names %v, want the coil and the contact", found)
	}
}

func TestAWayThroughAReliefValveSaysSo(t *testing.T) {
	set := linkSketches(newSketch("1", "E1 - RV1 - E2", "E1 - p1 - V1 - p2 - E2"))
	expectFindings(t, "warnings", follow(t, set, schematic.TraceTo, "E1", "E2").Warnings, "RV1: normally shut")
}

func TestFlowKeepsChambersApartAndItsOrder(t *testing.T) {
	set := linkSketches(newSketch("1",
		"E4 < p5 < f2 < p4 < V1 < p3 < f1 > p2 > f2", "E1 > p1 > f1", "p5 - I1",
		"p6 > E4:tubes > p7", "p0 > N1 - E1 - N2",
	))
	expectTraced(t, follow(t, set, schematic.TraceDownstream, "E1"), "E1 p1 f1 p2 p3 V1 p4 f2 p5 E4 p7!")
	expectFindings(t, "a chamber that is not stated", follow(t, set, schematic.TraceDownstream, "E1").Warnings, "E4: not stated")

	set = linkSketches(newSketch("1", "E1 > p1 > E2:shell > p2 > E3", "p3 > E2:tubes > p4"))
	expectTraced(t, follow(t, set, schematic.TraceDownstream, "E1"), "E1 p1 E2 p2 E3!")
	expectTraced(t, follow(t, set, schematic.TraceUpstream, "E3"), "E1! p1 E2 p2 E3")
	expectTraced(t, follow(t, set, schematic.TraceTo, "E3", "E1"), "E3 p2 E2 p1 E1!")
	expectTraced(t, follow(t, set, schematic.TraceTo, "E1", "p4"), "")
}

func TestUnknownDirectionsAreFollowedAndMarked(t *testing.T) {
	set := linkSketches(newSketch("1", "E1 > p1 - V1 - f1 - p2 - E2", "f1 - p3 - out1", "f1 - p5 < E4"), newSketch("2", "in1 - p4 - E3"))
	trace := follow(t, set, schematic.TraceDownstream, "E1")
	expectTraced(t, trace, "E1 p1 V1 f1 p2? E2!? p3 out1 in1 p4 E3!")
	expectFindings(t, "warnings", trace.Warnings, "p2: not known", "f1: inferred from the kind of a page connector")

	contradictory := linkSketches(newSketch("1", "E1 > p1 - V1 - p2 < E2"))
	expectTraced(t, follow(t, contradictory, schematic.TraceDownstream, "E1"), "E1 p1 V1? p2!?")
}

func TestArrowsFollowTheFlowNotTheOrderOfPoints(t *testing.T) {
	for _, points := range [][]geom.Point{{{X: 2}, {X: 10}, {X: 10, Y: 50}}, {{X: 10, Y: 50}, {X: 10}, {X: 2}}} {
		sheet := newSheet("D", "1", "")
		pump, tank, pipe := sheet.element("P", 0, 0), sheet.element("T", 10, 51), sheet.add("L", "", line(points...))
		pipe.Role = schematic.RolePipe
		pipe.Connections = []schematic.Connection{{To: pump, Flow: schematic.FlowIn}, {To: tank, Flow: schematic.FlowOut}}
		trace := follow(t, link(settledFile("f", nil, sheet)), schematic.TraceDownstream, "P")
		if got, want := trace.Sheets[0].Elements[1].Arrow, (schematic.Arrow{X: 10, Y: 25, Angle: 90}); got != want {
			t.Errorf("the arrow is %+v, want %+v", got, want)
		}
	}
}
