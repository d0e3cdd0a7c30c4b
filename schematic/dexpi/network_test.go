package dexpi_test

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"offpage/schematic"
)

// flows lists each connection of a kind once: "a>b" if it leads from a to b, and "a/b" if it has no direction. A question
// mark follows an inferred one.
func flows(s *schematic.Sheet, kind schematic.ConnectionKind) string {
	var found []string
	for _, e := range s.Elements {
		for _, c := range e.Connections {
			mark := map[bool]string{true: "?"}[c.Inferred]
			switch {
			case c.Kind != kind:
			case c.Flow == schematic.FlowOut:
				found = append(found, e.ID+">"+c.To.ID+mark)
			case c.Flow == "" && e.ID < c.To.ID:
				found = append(found, e.ID+"/"+c.To.ID+mark)
			}
		}
	}
	slices.Sort(found)
	return strings.Join(found, " ")
}

// part writes a drawn item whose id and tag are the name.
func part(head, name string, ports ...float64) string {
	return tag(head+` ID="`+name+`" TagName="`+name+`"`, line(ports[0], ports[1], ports[0], ports[1]+1), nodes(ports...))
}

func namedSegment(name string, children ...string) string {
	return tag(`PipingNetworkSegment TagName="`+name+`"`, children...)
}

func TestValveRoles(t *testing.T) {
	const actuated = `<ActuatingSystem><ActuatingSystemComponent ComponentClass="ShutOffValveReference">` +
		`<Association Type="refers to" ItemID="v"/></ActuatingSystemComponent></ActuatingSystem>`
	signal := func(class, connection string) string {
		return part("ProcessInstrumentationFunction", "i", 35, 80) + tag(`InformationFlow ComponentClass="`+class+`"`, pipe(35, 80, 35, 55), connection)
	}
	for _, c := range []struct {
		class, inside, beside, system string
		want                          schematic.Role
	}{
		{class: "BallValve", want: schematic.RoleIsolatingValve},
		{class: "Gate valve", want: schematic.RoleIsolatingValve},
		{class: "ShutOffValve", want: schematic.RoleIsolatingValve},
		{class: "CustomOperatedValve", inside: attributes("TypeName", "WedgeGateValve"), want: schematic.RoleIsolatingValve},
		{class: "CustomOperatedValve", inside: attributes("TypeName", "Novel"), want: schematic.RoleValve},
		{class: "OperatedValve", want: schematic.RoleIsolatingValve},
		{class: "StraightwayValve", want: schematic.RoleIsolatingValve},
		{class: "Valve", want: schematic.RoleValve},
		{class: "PipingComponent", inside: attributes("CLASS", "Valve, globe type", "SUB_CLASS", "Manually adjusted"), want: schematic.RoleIsolatingValve},
		{class: "PipingComponent", inside: attributes("CLASS", "Valve, globe type", "SUB_CLASS", "Solenoid"), want: schematic.RoleControlValve},
		{class: "PipingComponent", inside: attributes("CLASS", "Valve, three way globe type"), want: schematic.RoleValve},
		{class: "BallValve", inside: attributes("ActuatorType", "No actuator"), want: schematic.RoleIsolatingValve},
		{class: "BallValve", inside: attributes("ActuatorType", "Membrane"), want: schematic.RoleControlValve},
		{class: "GateValve", inside: `<Component ComponentClass="ManualActuator"/>`, want: schematic.RoleIsolatingValve},
		{class: "ThreeWayBallValve", want: schematic.RoleValve},
		{class: "BallValve", inside: attributes("NumberOfPortsSpecialization", "ThreePortValve"), want: schematic.RoleValve},
		{class: "GlobeCheckValve", want: schematic.RoleCheckValve},
		{class: "SpringLoadedGlobeSafetyValve", want: schematic.RoleReliefValve},
		{class: "RuptureDisc", want: schematic.RoleReliefValve},
		{class: "BreatherValve", want: schematic.RoleReliefValve},
		{class: "CustomSafetyValveOrFitting", inside: attributes("TypeName", "FlameArrestor"), want: schematic.RoleFitting},
		{class: "PressureReducerCornerValve", want: schematic.RoleControlValve},
		{class: "PipeReducer", want: schematic.RoleFitting},
		{class: "SpectacleBlind", want: schematic.RoleFitting},
		{class: "PipingComponent", inside: attributes("CLASS", "Heat exchanger"), want: schematic.RoleEquipment},
		{class: "Plug", want: schematic.RoleFitting},
		{class: "", want: ""},
		{class: "ShutOffValve", beside: actuated, want: schematic.RoleControlValve},
		{class: "SwingCheckValve", beside: actuated, want: schematic.RoleCheckValve},
		{class: "GateValve", inside: attributes("TagType", "ESV"), beside: actuated, want: schematic.RoleIsolatingValve},
		{class: "GlobeValve", inside: `<Component ComponentClass="Actuator"/>`, system: "Comos", want: schematic.RoleControlValve},
		{class: "GlobeValve", beside: signal("SignalConveyingFunction", `<Connection FromID="i" ToID="v"/>`), want: schematic.RoleControlValve},
		{class: "GlobeValve", beside: signal("MeasuringLineFunction", `<Connection FromID="v" ToID="i"/>`), system: "Comos", want: schematic.RoleValve},
		{class: "GlobeValve", beside: part(`InstrumentComponent ComponentClass="Actuator"`, "m", 30, 51), want: schematic.RoleControlValve},
	} {
		valve := tag(`PipingComponent ID="v" TagName="v" ComponentClass="`+c.class+`"`, line(30, 49, 40, 51), nodes(30, 50, 40, 50), c.inside)
		s := onlySheet(t, read(drawing(c.system, namedSegment("L", pipe(10, 50, 30, 50), valve, pipe(40, 50, 60, 50)), c.beside)))
		if got := element(t, s, "v").Role; got != c.want {
			t.Errorf("%q with %s%s is %q, want %q", c.class, c.inside, c.beside, got, c.want)
		}
	}
}

func TestAValveTaggedAsAControlValveIsNotReliedOn(t *testing.T) {
	for name, want := range map[string]schematic.Role{
		"FV-101": schematic.RoleValve, "20PCV0004": schematic.RoleValve, "PSV 7": schematic.RoleValve,
		"NRV-1": schematic.RoleValve, "HCV-1": schematic.RoleValve,
		"HV-101": schematic.RoleIsolatingValve, "BFV-101": schematic.RoleIsolatingValve, "V-101": schematic.RoleIsolatingValve,
	} {
		s := onlySheet(t, read(drawing("", namedSegment("L", part(`PipingComponent ComponentClass="GlobeValve"`, name, 30, 50, 40, 50)))))
		wantEqual(t, []any{name, s.Elements[0].Role}, []any{name, want})
	}
}

func TestAValveDrawnAsAnotherKindIsNotReliedOn(t *testing.T) {
	for symbol, want := range map[string]schematic.Role{
		"CHECK_VALVE_SHAPE": schematic.RoleValve, "Control valve": schematic.RoleValve, "VALVE_SHAPE": schematic.RoleIsolatingValve,
	} {
		valve := tag(`PipingComponent ComponentClass="OperatedValve" ComponentName="`+symbol+`"`, at(30, 50))
		s := onlySheet(t, read(drawing("", catalogue(symbol, line(0, 0, 1, 1)), namedSegment("L", valve))))
		wantEqual(t, []any{symbol, s.Elements[0].Role}, []any{symbol, want})
	}
}

func TestDirectionsAndGuesses(t *testing.T) {
	a, b := part("Equipment", "a", 10, 50), part("Equipment", "b", 60, 50)
	left, valve, right := pipe(10, 50, 30, 50), part("PipingComponent", "v", 30, 50, 40, 50), pipe(40, 50, 60, 50)
	const both = `<Connection FromID="a" ToID="b"/>`
	arrow := func(dx float64) string {
		return catalogue("tip", line(-1, 1, 1, 0, -1, -1)) + namedSegment("L", pipe(10, 50, 60, 50), tag(`PipeFlowArrow ComponentName="tip"`, position(30, 50, dx, 0, 1)))
	}
	for _, c := range []struct{ name, system, body, want string }{
		{name: "as stated", body: namedSegment("L", left, valve, right, both), want: "a>l l--2>b l>v v>l--2"},
		{name: "against the file's order", body: namedSegment("L", right, valve, left, both), want: "a>l l--2>b l>v v>l--2"},
		{name: "out of order", body: namedSegment("L", right, left, valve, both), want: "a>l l--2>b l>v v>l--2?"},
		{name: "over a gap", body: namedSegment("L", pipe(10, 50, 25, 50), valve, right, both), want: "a>l l--2>b l>v? v>l--2"},
		{name: "only the start is named", body: namedSegment("L", left, valve, right, `<Connection FromID="a"/>`), want: "a>l l--2>b? l>v v>l--2"},
		{name: "only the end is named", body: namedSegment("L", pipe(60, 50, 10, 50), `<Connection ToID="b"/>`), want: "a>l? l>b"},
		{name: "neither is named", body: namedSegment("L", pipe(10, 50, 60, 50)), want: "a/l? b/l?"},
		{name: "two Connections", body: namedSegment("L", pipe(20, 50, 50, 50), `<Connection FromID="a"/><Connection ToID="b"/>`), want: "a>l l>b"},
		{name: "dual flow", want: "a/l b/l",
			body: namedSegment("L", attributes("FlowDirectionSpecialization", "DualFlowPipingNetworkSegment"), pipe(10, 50, 60, 50), both)},
		{name: "SmartPlant with no direction set", system: "SPPID", want: "a/l b/l",
			body: namedSegment("L", attributes("ItemTypeName", "PipeRun"), pipe(10, 50, 60, 50), both)},
		{name: "AutoCAD's order of drawing", system: "AutoCAD", body: namedSegment("L", pipe(10, 50, 60, 50), both), want: "a/l b/l"},
		{name: "an arrow", body: arrow(1), want: "a>l? l>b?"},
		{name: "an arrow against the line", body: arrow(-1), want: "b>l? l>a?"},
		{name: "an arrow of plain lines", body: namedSegment("L", pipe(10, 50, 60, 50), tag("PipeFlowArrow", line(32, 51, 30, 50), line(32, 49, 30, 50))),
			want: "b>l? l>a?"},
		{name: "a symbol that points against its X axis", want: "b>l? l>a?", body: strings.Replace(arrow(1), points(-1, 1, 1, 0, -1, -1), points(1, 1, -1, 0, 1, -1), 1)},
		{name: "an arrow with a shaft", want: "a>l? l>b?", body: strings.Replace(arrow(1), points(-1, 1, 1, 0, -1, -1), points(-9, 0, 1, 0, 0, 1, 0, -1, 1, 0), 1)},
		{name: "a branch drawn up to a pipe", want: "a>l l/m? l>b", body: namedSegment("L", pipe(10, 50, 60, 50), both) + namedSegment("M", pipe(30, 50, 30, 90))},
		{name: "a bent branch that names a segment", want: "a>l l--2>b l>v m>l--2 v>l--2",
			body: tag(`PipingNetworkSegment ID="s" TagName="L"`, left, valve, right, both) + namedSegment("M", pipe(15, 90, 50, 90, 50, 50), `<Connection ToID="s"/>`)},
		{name: "a bypass that names a segment twice", want: "a>l l--2>b l>m l>v m>l--2 v>l--2",
			body: tag(`PipingNetworkSegment ID="s" TagName="L"`, left, valve, right, both) +
				namedSegment("M", pipe(20, 50, 20, 90, 50, 90, 50, 50), `<Connection FromID="s" ToID="s"/>`)},
		{name: "an arrow says nothing of a branch", want: "a>l? l/m? l>b?", body: arrow(1) + namedSegment("M", pipe(20, 50, 20, 90))},
		{name: "pipes that only cross", want: "a>l l>b", body: namedSegment("L", pipe(10, 50, 60, 50), both) + namedSegment("M", pipe(30, 10, 30, 90))},
		{name: "a pipe drawn up to a wall", want: "a>l l>t?",
			body: tag(`Equipment TagName="T"`, line(40, 45, 40, 90, 55, 90)) + namedSegment("L", pipe(10, 50, 40, 50), `<Connection FromID="a"/>`)},
		{name: "a connector", want: "a/l? l>out",
			body: namedSegment("L", pipe(10, 50, 30, 50), part(`PipeOffPageConnector ComponentClass="FlowOutPipeOffPageConnector"`, "out", 30, 50))},
		{name: "a gap opens no way round a valve", want: "a>l l--2>b l>tee? l>v tee>l? v>l--2?",
			body: namedSegment("L", left, valve, part("PipingComponent", "tee", 20, 50), pipe(42, 50, 60, 50), both)},
		{name: "components of two segments touch", want: "a>l l--2>b l>v v/w? w>l--2",
			body: namedSegment("L", left, valve, `<Connection FromID="a"/>`) +
				namedSegment("L", part("PipingComponent", "w", 40, 50, 45, 50), pipe(45, 50, 60, 50), `<Connection ToID="b"/>`)},
		{name: "a Connection on a component", want: "a/w b/w", body: tag(`PipingComponent TagName="w"`, line(30, 50, 40, 50), both)},
	} {
		t.Run(c.name, func(t *testing.T) {
			wantEqual(t, flows(onlySheet(t, read(drawing(c.system, a, b, c.body))), schematic.ProcessConnection), c.want)
		})
	}
}

func TestFaultyConnections(t *testing.T) {
	const line = "fv-1>l-100--3 l-100--2>fv-1 l-100--3>t-2-n1 l-100>v-1 t-1-n1>l-100 t-1/t-1-n1 t-2/t-2-n1 v-1>l-100--2"
	for name, want := range map[string][2]string{
		"control-valve":        {line, "controlledactuator>fv-1 fic-1>signalconveyingfunction signalconveyingfunction>controlledactuator"},
		"valve-reference":      {line, "fic-1>signalconveyingfunction signalconveyingfunction>fv-1"},
		"property-break":       {"l-100--2>t-2-n1 l-100>v-1 t-1-n1>l-100 t-1/t-1-n1 t-2/t-2-n1 v-1>l-100--2?", ""},
		"nozzle-without-ports": {"l-100/t-1-n1? l-100/t-2-n1? t-1/t-1-n1 t-2/t-2-n1", ""},
	} {
		t.Run(name, func(t *testing.T) {
			s := onlySheet(t, read(fixture(t, "faults/"+name+".xml")))
			wantEqual(t, flows(s, schematic.ProcessConnection), want[0])
			wantEqual(t, flows(s, schematic.SignalConnection), want[1])
		})
	}
}

func TestAPipeOnAnUndrawnNozzleReachesItsEquipment(t *testing.T) {
	tank := tag(`Equipment TagName="T"`, line(0, 40, 10, 45), tag("Nozzle", at(10, 50)))
	wantEqual(t, connections(onlySheet(t, read(drawing("", tank, namedSegment("L", pipe(10, 50, 60, 50)))))), "l/nozzle nozzle/t")
}

func TestOrphansAreConnectedOnlyToTeesAtTheirPorts(t *testing.T) {
	const valve = `PipingComponent ComponentClass="GateValve"`
	orphans := tag(`PipingNetworkSegment ComponentClass="OrphanPipingNetworkSegment"`, part(valve, "v", 30, 50),
		tag(valve+` TagName="w"`, line(70, 70, 75, 75), nodes(5, 0)), tag(valve+` TagName="x"`, line(80, 80, 85, 85), nodes(5, 0)))
	run := namedSegment("L", pipe(10, 50.3, 60, 50.3), part(`PipingComponent ComponentClass="PipeTee"`, "tee", 30, 50.3))
	wantEqual(t, connections(onlySheet(t, read(drawing("Comos", orphans, run)))), "l/tee tee/v")
}

func TestAnArrowAgainstTheStatedFlow(t *testing.T) {
	sheet := func(arrow string, codes ...string) *schematic.Sheet {
		return onlySheet(t, read(drawing("", part("Equipment", "a", 10, 50), part("Equipment", "b", 60, 50), namedSegment("L",
			pipe(10, 50, 30, 50), tag("PipeFlowArrow", arrow), part("PipingComponent", "v", 30, 50, 40, 50), pipe(40, 50, 60, 50), `<Connection FromID="a" ToID="b"/>`))), codes...)
	}
	wantEqual(t, flows(sheet(line(19, 51, 21, 50, 19, 49)), schematic.ProcessConnection), "a>l l--2>b l>v v>l--2")
	wantEqual(t, flows(sheet(line(21, 51, 19, 50, 21, 49), "flow-conflict"), schematic.ProcessConnection), "a/l b/l--2 l--2/v l/v")
}

func TestALeaderWrittenAsASegmentIsASignal(t *testing.T) {
	s := onlySheet(t, read(drawing("AutoCAD", part("ProcessInstrumentationFunction", "i", 30, 80), tag(`PipingNetworkSegment ID="s" TagName="L"`, pipe(10, 50, 60, 50)),
		namedSegment("M", attributes("ClassName", "Leader"), pipe(30, 80, 30, 50), `<Connection FromID="i" ToID="s"/>`))))
	wantEqual(t, []any{element(t, s, "m").Role, flows(s, schematic.SignalConnection)}, "[signal i/m l/m]")
}

func TestAnUnjoinedPipeEndIsNoted(t *testing.T) {
	// The pipe is drawn from a to b, but the file names a at both ends.
	body := part("Equipment", "a", 10, 50) + part("Equipment", "b", 60, 50) + namedSegment("L", pipe(10, 50, 60, 50), `<Connection FromID="a" ToID="a"/>`)
	file := read(drawing("", body))
	onlySheet(t, file, "unjoined-pipe")
	if d := file.Diagnostics[1]; d.Severity != schematic.Note || !strings.Contains(d.Message, `pipe "L" touches a port of "b"`) {
		t.Errorf("got %v", d)
	}
}

// chambers lists the ports of an element with their chambers. A question mark follows an inferred one.
func chambers(e *schematic.Element) string {
	var found []string
	for _, c := range e.Connections {
		found = append(found, c.Port.Name+":"+c.Port.Chamber+map[bool]string{true: "?"}[c.Inferred])
	}
	slices.Sort(found)
	return strings.Join(found, ", ")
}

func TestStatedChambers(t *testing.T) {
	s := onlySheet(t, read(drawing("", tag(`Equipment TagName="H"`, line(0, 0, 9, 9),
		tag(`Nozzle TagName="N1"`, `<Association Type="is located in" ItemID="c1"/>`), `<Nozzle ID="n2" TagName="N2"/><Nozzle TagName="N3"/>`,
		`<Equipment ID="c1" TagName="Side" ComponentClass="Chamber"/>`,
		tag(`Equipment TagName="Side" ComponentClass="Chamber"`, `<Association Type="is the location of" ItemID="n2"/>`)))))
	wantEqual(t, chambers(element(t, s, "h")), "N1:Side, N2:Side (2), N3:")
}

func TestChambersAreInferredOnlyFromClearFluids(t *testing.T) {
	const unknown = "N1:, N2:, N3:, N4:"
	// N1 and N3 are inlets.
	for fluids, want := range map[string]string{
		"MN MN WKa WKb":   "N1:MN side?, N2:MN side?, N3:WKa side?, N4:WKa side?",
		"MN WKb WKa MN":   "N1:MN side?, N2:WKa side?, N3:WKa side?, N4:MN side?",
		"MN MN WKa WKb X": unknown + ", N5:",
		"MN MN MN MN":     unknown,
		"A B B C":         unknown,
		"MN WK MN WK":     unknown,
	} {
		var nozzles, pipes string
		for i, fluid := range strings.Fields(fluids) {
			name, y := "N"+"12345"[i:i+1], float64(10+10*i)
			nozzles += part("Nozzle", name, 10, y)
			pipes += namedSegment("L"+name, attributes("FluidCode", fluid), pipe(10, y, 50, y), `<Connection `+[]string{"ToID", "FromID"}[i%2]+`="`+name+`"/>`)
		}
		s := onlySheet(t, read(drawing("", tag(`Equipment TagName="H" ComponentClass="PlateHeatExchanger"`, nozzles), pipes)))
		wantEqual(t, chambers(element(t, s, "h")), want)
	}
}

func TestADriverIsConnectedMechanically(t *testing.T) {
	pump := tag(`Equipment TagName="P"`, line(0, 0, 9, 9), tag(`Equipment ComponentClass="Impeller"`, `<Association Type="is driven by" ItemID="m"/>`))
	s := onlySheet(t, read(drawing("", pump, part(`Equipment ComponentClass="Motor"`, "m", 20, 20))))
	wantEqual(t, flows(s, schematic.MechanicalConnection), "m>p")
}

func TestLines(t *testing.T) {
	s := onlySheet(t, read(fixture(t, "feed.xml")))
	onLine := element(t, s, "l-100").OnLine
	wantEqual(t, onLine.Name+": "+listAttributes(onLine.Data.Attributes), "L-100: LineNumber=L-100; FluidCode=CW")
	for id, want := range map[string]bool{"l-100--2": true, "fv-102": true, "7": true, "n2": false, "fy-102": false} {
		wantEqual(t, []any{id, element(t, s, id).OnLine == onLine}, []any{id, want})
	}

	// In a system without a number, a segment's tag is a line number, but its place in the count is not.
	s = onlySheet(t, read(drawing("", tag("PipingNetworkSystem", namedSegment("A", pipe(0, 1, 9, 1)), namedSegment("B", pipe(0, 5, 9, 5)),
		tag("PipingNetworkSegment", attributes("SegmentNumber", "S1"), pipe(0, 9, 9, 9)), namedSegment("MNc-", pipe(0, 20, 9, 20))))))
	wantEqual(t, element(t, s, "mnc").OnLine.Name, "")
	wantEqual(t, []string{element(t, s, "a").OnLine.Name, element(t, s, "b").OnLine.Name, element(t, s, "s1").OnLine.Name}, "[A B ]")
}

func TestLinesNumberedForEachFluid(t *testing.T) {
	system := func(number, fluid string, y float64) string {
		return tag("PipingNetworkSystem", attributes("LineNumber", number, "FluidCode", fluid), tag("PipingNetworkSegment", pipe(0, y, 9, y)))
	}
	first := drawing("", system("1", "CW", 10), system("1", "LS", 20), system("2", "CW", 30), system("2", "CW", 40), system("3", "CW", 50), system("4", "", 60))
	second := drawing("", system("1", "CW", 10), system("3", "LS", 20), system("4", "CW", 30))
	set := linkDocuments(t, first, second)
	describe := func(lines []schematic.SetLine) string {
		var names []string
		for _, l := range lines {
			names = append(names, l.Name+" on "+strconv.Itoa(len(l.Sheets)))
		}
		return strings.Join(names, ", ")
	}
	wantEqual(t, describe(set.Lines()), "CW 1 on 2, LS 1 on 1, 2 on 1, CW 3 on 1, 4 on 2, LS 3 on 1")
	for name, want := range map[string]string{"3": "CW 3 on 1, LS 3 on 1", "ls 3": "LS 3 on 1", "CW-2": "2 on 1", "LS-2": ""} {
		wantEqual(t, describe(set.FindLines(name)), want)
	}
}

func TestWhatIsInferredSaysWhy(t *testing.T) {
	body := part("Equipment", "a", 10, 50) + tag(`Equipment TagName="b"`, line(60, 40, 60, 70)) +
		namedSegment("L", pipe(10, 50, 60, 50), tag("PipeFlowArrow", line(29, 51, 31, 50, 29, 49)))
	set := linkDocuments(t, drawing("", body))
	var said []string
	for _, e := range set.Report(true).Sheets[0].Elements[2].Connections {
		said = append(said, e.Reason, e.FlowReason)
	}
	wantEqual(t, strings.Join(said, "; "), "an end touches a port on the drawing; an arrow on the drawing; a pipe is drawn up to it; an arrow on the drawing")
	wantEqual(t, set.Sheets[0].Summaries()[0].Connections[0].Note, "Pipe · out, by an arrow on the drawing · inferred: an end touches a port on the drawing")
	trace, _ := set.Follow(schematic.TraceRequest{Kind: schematic.TraceDownstream, From: schematic.Place{Sheet: set.Sheets[0].ID, ID: "a"}})
	wantEqual(t, []string{trace.Warnings[0].Reason, trace.Warnings[1].Reason}, []string{
		"a connection or link here is inferred, not stated in the files: an end touches a port on the drawing",
		"from here, the direction of flow is inferred from an arrow on the drawing",
	})
}
