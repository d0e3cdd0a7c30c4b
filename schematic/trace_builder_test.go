package schematic_test

import (
	"cmp"
	"strings"
	"testing"

	"offpage/schematic"
)

// rolesByPrefix gives the role of an element of a sketch from the letters that its name starts with.
var rolesByPrefix = map[string]schematic.Role{
	"E": schematic.RoleEquipment, "N": schematic.RoleNozzle, "p": schematic.RolePipe, "f": schematic.RoleFitting,
	"V": schematic.RoleIsolatingValve, "CK": schematic.RoleCheckValve, "CV": schematic.RoleControlValve,
	"RV": schematic.RoleReliefValve, "XV": schematic.RoleValve, "I": schematic.RoleInstrument, "s": schematic.RoleSignal,
	"K": schematic.RoleDevice, "X": schematic.RoleTerminal, "w": schematic.RoleWire,
}

var sketchedConnections = map[string]schematic.Connection{
	"-": {}, ">": {Flow: schematic.FlowOut}, "<": {Flow: schematic.FlowIn}, "?": {Inferred: true}, "=": {Kind: schematic.MechanicalConnection},
}

// sketch builds a sheet from chains such as "E1:shell > p1 - V1". Between the names stands one of sketchedConnections,
// and after a colon, the chamber or terminal. Connectors are named "out1" and "in1", and are paired by number.
type sketch struct {
	sheetBuilder
	named map[string]*schematic.Element
}

func newSketch(number string, chains ...string) sketch {
	s := sketch{newSheet("D", number, ""), map[string]*schematic.Element{}}
	for _, chain := range chains {
		words := strings.Fields(chain)
		from, port := s.end(words[0])
		for i := 1; i < len(words); i += 2 {
			c := sketchedConnections[words[i]]
			c.Port = port
			c.To, c.ToPort = s.end(words[i+1])
			from.Connections = append(from.Connections, c)
			from, port = c.To, c.ToPort
		}
	}
	return s
}

func (s sketch) end(word string) (*schematic.Element, schematic.Port) {
	name, chamber, _ := strings.Cut(word, ":")
	prefix := strings.TrimRight(name, "0123456789")
	if s.named[name] == nil {
		if kind, ok := map[string]schematic.Kind{"out": schematic.OffPage, "in": schematic.OnPage}[prefix]; ok {
			s.named[name] = s.connector(name, kind)
		} else {
			s.named[name] = s.element(name, float64(10*len(s.Elements)), 0)
			s.named[name].Role = rolesByPrefix[prefix]
		}
	}
	return s.named[name], schematic.Port{Chamber: chamber}
}

// onLine puts the elements, whose names are separated by spaces, on a line.
func (s sketch) onLine(number, names string) sketch {
	line := &schematic.Line{Name: number}
	for name := range strings.FieldsSeq(names) {
		s.named[name].OnLine = line
	}
	return s
}

func (s sketch) drawnAs(symbol, name string) sketch {
	s.named[name].Symbol = symbol
	return s
}

func (s sketch) withPart(whole, part string) sketch {
	s.named[whole].Parts = append(s.named[whole].Parts, s.named[part])
	return s
}

func linkSketches(sketches ...sketch) *schematic.Set {
	var pairs []schematic.Pair
	var sheets []sheetBuilder
	for _, s := range sketches {
		sheets = append(sheets, s.sheetBuilder)
		for _, c := range s.Connectors {
			if number, ok := strings.CutPrefix(c.Name, "out"); ok {
				pairs = append(pairs, pair("f", c.Name, "in"+number))
			}
		}
	}
	return link(settledFile("f", pairs, sheets...))
}

// follow traces from the first element that has a name, and for a way, to the first that has the other.
func follow(t *testing.T, set *schematic.Set, kind schematic.TraceKind, names ...string) schematic.Trace {
	t.Helper()
	trace, ok := set.Follow(schematic.TraceRequest{Kind: kind, From: set.Find(names[0])[0], To: set.Find(names[len(names)-1])[0]})
	if !ok {
		t.Fatalf("no %s from %v", kind, names)
	}
	return trace
}

// expectTraced checks the names of a trace's elements. A ! follows a stop, and a ? an unknown direction.
func expectTraced(t *testing.T, trace schematic.Trace, want string) {
	t.Helper()
	var got []string
	for _, sheet := range trace.Sheets {
		for _, e := range sheet.Elements {
			got = append(got, e.Name+map[bool]string{true: "!"}[e.Stop]+map[bool]string{true: "?"}[e.UnknownDirection])
		}
	}
	expect(t, string(trace.Kind)+" of "+trace.Subject, got, strings.Fields(want)...)
}

// expectFindings checks each finding against a name, or a name, a colon and words of its reason.
func expectFindings(t *testing.T, what string, findings []schematic.Finding, want ...string) {
	t.Helper()
	got := make([]string, len(findings))
	for i, f := range findings {
		got[i] = f.Name + ": " + f.Reason
		if i < len(want) {
			if name, words, _ := strings.Cut(want[i], ": "); name == f.Name && strings.Contains(f.Reason, words) && (words != "" || f.Reason == "") {
				got[i] = want[i]
			}
		}
	}
	expect(t, what, got, want...)
}

func endsOf(trace schematic.Trace) (ends []string) {
	for _, sheet := range trace.Sheets {
		for _, e := range sheet.Elements {
			if e.Reason != "" {
				ends = append(ends, cmp.Or(e.Label, e.Name)+": "+e.Reason)
			}
		}
	}
	return ends
}
