package step_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"offpage/schematic"
)

// plant draws pipes and symbols along horizontal lines.
type plant struct {
	*fixture
	usages []string
}

func newPlant() *plant { return &plant{fixture: newFixture()} }

func (p *plant) put(tag, definition string, x, y float64, more ...string) string {
	occurrence := p.occurrenceOf(tag, definition, more...)
	p.usages = append(p.usages, p.place(occurrence, x, y))
	return occurrence
}

// thing places a square of 4 mm around a point.
func (p *plant) thing(tag, symbol string, x, y float64, more ...string) string {
	return p.put(tag, p.definition(symbol, p.stroke(p.rectangle(-2, -2, 4, 4))), x, y, more...)
}

func (p *plant) flag(kind string, x, y float64) string {
	return p.put(kind, p.element(kind+"_PAGE_CONNECTOR", kind, p.stroke(p.rectangle(-2, -2, 4, 4))), x, y)
}

func (p *plant) connections(others ...string) (items []string) {
	for _, other := range others {
		items = append(items, p.relation("CONNECTION", other))
	}
	return items
}

func (p *plant) parts(parts ...string) (items []string) {
	for _, part := range parts {
		items = append(items, p.relation("COMPOSITION", part))
	}
	return items
}

// pipe draws a pipe between the squares at x1 and x2.
func (p *plant) pipe(tag string, x1, x2, y float64, others ...string) string {
	return p.put(tag, p.definition("pipe", p.line(x1+2, y, x2-2, y)), 0, 0, p.connections(others...)...)
}

// triangle has its tip at x and points right, or left if length is negative.
func (p *plant) triangle(x, y, length float64) string {
	return p.polyline(x, y, x-length, y+1, x-length, y-1, x, y)
}

func (p *plant) filled(outline string) string {
	return p.area(p.add("FILL_AREA_STYLE_COLOUR('',%s)", p.black), outline)
}

func (p *plant) read() (*schematic.Set, map[string]*schematic.Element) {
	p.sheet(p.usages...)
	set, byName := readAndLink(p.bytes()), map[string]*schematic.Element{}
	for _, s := range set.Sheets {
		for _, e := range s.Elements {
			byName[e.Name] = e
		}
	}
	return set, byName
}

// wantFlows checks the complete list of known directions, such as "T>a a>V".
func wantFlows(t *testing.T, elements map[string]*schematic.Element, want string) {
	t.Helper()
	var got []string
	for name, e := range elements {
		for _, c := range e.Connections {
			if c.Flow == schematic.FlowOut {
				got = append(got, name+">"+c.To.Name)
			}
		}
	}
	if slices.Sort(got); !slices.Equal(got, slices.Sorted(slices.Values(strings.Fields(want)))) {
		t.Errorf("the flows are %v, want %s", got, want)
	}
}

func TestFlowArrows(t *testing.T) {
	const right, left = "T>a a>V V>b b>P", "P>b b>V V>a a>T"
	for name, c := range map[string]struct {
		inPipe func(p *plant) []string
		beside func(p *plant)
		want   string
	}{
		"none":          {},
		"filled":        {inPipe: func(p *plant) []string { return []string{p.filled(p.triangle(30, 10, 3))} }, want: right},
		"against":       {inPipe: func(p *plant) []string { return []string{p.filled(p.triangle(30, 10, -3))} }, want: left},
		"equilateral":   {inPipe: func(p *plant) []string { return []string{p.filled(p.triangle(30, 10, -1.732))} }, want: left},
		"open triangle": {inPipe: func(p *plant) []string { return []string{p.stroke(p.triangle(30, 10, 3))} }},
		"off the line":  {inPipe: func(p *plant) []string { return []string{p.filled(p.triangle(30, 14, 3))} }},
		"both ways": {inPipe: func(p *plant) []string {
			return []string{p.filled(p.triangle(30, 10, 3)), p.filled(p.triangle(20, 10, -3))}
		}},
		"terminator": {want: left, inPipe: func(p *plant) []string {
			return []string{p.stroke(p.predefined("TERMINATOR", "filled arrow", p.target(30, 10, 180, 0.3, 0.3)))}
		}},
		"symbol": {want: right, beside: func(p *plant) { p.put("arrow", p.definition("Flow arrow", p.line(-3, 1, 0, 0, -3, -1)), 70, 10) }},
	} {
		t.Run(name, func(t *testing.T) {
			p := newPlant()
			tank, valve, pump := p.thing("T", "tank", 10, 10), p.thing("V", "valve", 50, 10), p.thing("P", "pump", 90, 10)
			marks := []string{p.line(12, 10, 25, 10), p.line(48, 10, 25, 10)}
			if c.inPipe != nil {
				marks = append(marks, c.inPipe(p)...)
			}
			if c.beside != nil {
				c.beside(p)
			}
			p.put("a", p.definition("pipe", marks...), 0, 0, p.connections(valve, tank)...)
			p.pipe("b", 50, 90, 10, valve, pump)
			p.pipe("beyond the pump", 90, 110, 10, pump)
			_, elements := p.read()
			wantFlows(t, elements, c.want)
		})
	}
}

func TestFlowArrowBetweenPipes(t *testing.T) {
	p := newPlant()
	arrow := p.put("arrow", p.definition("flow arrow", p.stroke(p.triangle(-2, 0, -4))), 50, 10)
	p.pipe("a", 10, 50, 10, arrow)
	p.pipe("b", 50, 90, 10, arrow)
	_, elements := p.read()
	wantFlows(t, elements, "b>arrow arrow>a")
}

func TestFlowFromConnectorsStopsAtABranch(t *testing.T) {
	p := newPlant()
	tee := p.thing("tee", "tee", 50, 10)
	p.pipe("a", 10, 50, 10, p.flag("ON", 10, 10), tee)
	p.pipe("b", 50, 90, 10, p.flag("OFF", 90, 10), tee)
	p.pipe("c", 50, 90, 30, tee, p.thing("T", "tank", 90, 30))
	_, elements := p.read()
	wantFlows(t, elements, "ON>a a>tee tee>b b>OFF")
}

func TestStatedFlowOverrulesAConnector(t *testing.T) {
	p := newPlant()
	stated := p.add("CONNECTION_OF_SCHEMATIC_ELEMENT_OCCURRENCE('flows to',%s,%s)",
		p.add("REPRESENTATION_MAP(%s,%s)", p.origin, p.thing("T", "tank", 10, 10)), p.origin)
	p.put("a", p.definition("pipe"), 0, 0, stated, p.relation("CONNECTION", p.flag("OFF", 50, 10)))
	_, elements := p.read()
	wantFlows(t, elements, "OFF>a a>T")
}

func describeConnections(e *schematic.Element) string {
	var list []string
	for _, c := range e.Connections {
		list = append(list, strings.Join(strings.Fields(fmt.Sprint(c.To.Name, " ", c.Kind, " ", c.Port.Name, " ", c.Port.Chamber, " ", c.Flow)), " "))
	}
	return strings.Join(list, "; ")
}

func TestPortsAndChambers(t *testing.T) {
	p := newPlant()
	hidden, drawn := p.occurrenceOf("N1", p.definition("inlet nozzle")), p.thing("N2", "shell outlet nozzle", 54, 10)
	plain := p.thing("N3", "nozzle", 50, 14)
	p.thing("E", "shell and tube heat exchanger", 50, 10, p.parts(p.occurrence("tube side", p.parts(hidden)...), drawn, plain)...)
	p.pipe("a", 10, 50, 10, hidden)
	p.pipe("b", 54, 90, 10, drawn)
	_, elements := p.read()
	if got, want := describeConnections(elements["E"]), "a process N1 tubes in; N2 process N2 shell out; N3 process N3"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	wantFlows(t, elements, "a>E E>N2 N2>b")
}

func TestANozzleThatIsAPartOfItselfIsNotItsOwnPort(t *testing.T) {
	p := newPlant()
	holder := p.reserve()
	nozzle := p.thing("N1", "nozzle", 50, 10, p.parts(holder)...)
	p.define(holder, "SCHEMATIC_ELEMENT_OCCURRENCE('X',$,'X',%s,%s)", list(append(p.parts(nozzle), p.origin, p.line(0, 0, 9, 9))...), p.context)
	p.usages = append(p.usages, p.place(holder, 20, 20))
	p.pipe("a", 10, 50, 10, nozzle)
	set, elements := p.read()
	if elements["N1"] == nil {
		t.Fatalf("the nozzle is lost: %v", set.Diagnostics)
	}
	if got, want := describeConnections(elements["N1"]), "a process"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestRolesThatDependOnNeighbours(t *testing.T) {
	p := newPlant()
	pump, driven := p.thing("P", "pump", 10, 10), p.thing("V1", "globe valve", 30, 10)
	p.thing("M1", "motor", 10, 20, p.connections(pump)...)
	p.thing("a", "line", 20, 10, p.connections(pump, driven)...)
	p.thing("s", "signal line", 30, 20, p.connections(driven, p.thing("V2", "shutdown valve", 40, 20))...)
	dot := p.thing("dot", "junction", 70, 10)
	p.thing("w", "line", 60, 10, p.connections(p.thing("K", "relay", 50, 10), dot)...)
	p.thing("x", "line", 80, 10, p.connections(dot, p.thing("M2", "motor", 90, 10))...)
	p.thing("alone", "line", 60, 30)
	_, elements := p.read()
	for name, want := range map[string]schematic.Role{
		"M1": schematic.RoleEquipment, "a": schematic.RolePipe, "V1": schematic.RoleValve, "V2": schematic.RoleIsolatingValve,
		"w": schematic.RoleWire, "x": schematic.RoleWire, "dot": schematic.RoleTerminal, "M2": schematic.RoleDevice, "alone": "",
	} {
		if got := elements[name].Role; got != want {
			t.Errorf("%s has the role %q, want %q", name, got, want)
		}
	}
	if got, want := describeConnections(elements["P"]), "a process; M1 mechanical"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestLines(t *testing.T) {
	p := newPlant()
	inner, between := p.thing("V1", "valve", 20, 10), p.thing("V2", "valve", 30, 10)
	p.pipe("L-1", 10, 20, 10, inner)
	second := p.pipe("L-1/2", 20, 30, 10, inner, between)
	p.pipe("drain", 20, 30, 20, second)
	first := p.pipe("s1", 30, 40, 10, between)
	elsewhere := p.occurrenceOf("s2", p.definition("pipe"))
	p.namedSheet("Other", p.place(elsewhere, 0, 0))
	p.occurrenceOf("L-2", p.definition("piping system"), p.parts(first, elsewhere)...)
	p.add("APPLIED_GROUP_ASSIGNMENT(%s,(%s))", p.add("GROUP('L-3',$)"), p.pipe("pipe 1", 10, 20, 40))
	p.put("Piping", p.definition("layer"), 0, 0, p.parts(p.pipe("pipe 2", 10, 20, 50))...)
	_, elements := p.read()
	for name, want := range map[string]string{
		"L-1": "L-1", "V1": "L-1", "L-1/2": "L-1", "drain": "L-1", "V2": "", "s1": "L-2", "s2": "L-2", "pipe 1": "L-3", "pipe 2": "",
	} {
		if line := elements[name].OnLine; (line == nil) != (want == "") || line != nil && line.Name != want {
			t.Errorf("%s is on %v, want %q", name, line, want)
		}
	}
	if elements["L-1"].OnLine != elements["L-1/2"].OnLine {
		t.Error("the pieces of L-1 do not share one Line")
	}
}

func TestPipeEndThatTouchesAndIsNotJoined(t *testing.T) {
	p := newPlant()
	tank := p.thing("T", "tank", 10, 10)
	p.thing("V", "valve", 50, 10)
	p.pipe("a", 10, 50, 10, tank)
	p.pipe("open", 10, 40, 11.5, tank)
	set, _ := p.read()
	notes := slices.DeleteFunc(set.Diagnostics, func(d schematic.Diagnostic) bool { return d.Code != "unjoined-pipe" })
	if len(notes) != 1 || notes[0].Count > 1 || !strings.Contains(notes[0].Message, `"a" touches "V"`) {
		t.Errorf("got %v", notes)
	}
}
