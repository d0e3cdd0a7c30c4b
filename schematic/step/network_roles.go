package step

import (
	"slices"

	"offpage/schematic"
	"offpage/schematic/internal/meaning"
	"offpage/schematic/internal/model"
)

// meaningKey identifies the elements that have the same names. Those without facts of their own share their symbol's Data.
type meaningKey struct {
	data   *schematic.Data
	symbol string
}

// meanings remembers what the names of things mean.
type meanings map[meaningKey]meaning.Meaning

// of returns what a thing's classes say, then their superclasses from the nearest, and last its symbol's name.
func (known meanings) of(data *schematic.Data, symbol string) meaning.Meaning {
	m, ok := known[meaningKey{data, symbol}]
	if ok {
		return m
	}
	names := meaning.NamesOf(data, symbol)
	if m = meaning.Of(names...); m.Role == "" || m.Role == schematic.RoleNozzle {
		classes := 0
		if data != nil {
			classes = len(data.Classes)
		}
		m = m.AsPort(append(names[:classes], symbol)...)
	}
	known[meaningKey{data, symbol}] = m
	return m
}

// isPiping reports whether the node is a pipe or something that stands in one.
func (n *node) isPiping() bool {
	return n.Role == schematic.RolePipe || n.Role == schematic.RoleFitting || model.IsValve(n.Role)
}

func (n *node) holdsFluid() bool {
	return n.isPiping() || n.Role == schematic.RoleNozzle || n.Role == schematic.RoleEquipment && !n.Has(meaning.Driver)
}

func (n *node) isElectrical() bool {
	return n.Role == schematic.RoleDevice || n.Role == schematic.RoleTerminal || n.Role == schematic.RoleWire
}

func (n *node) isInstrumentation() bool {
	return n.Role == schematic.RoleInstrument || n.Role == schematic.RoleSignal
}

// neighbours counts the nodes that are linked to n and pass the test.
func (n *node) neighbours(test func(*node) bool) (count int) {
	for _, l := range n.links {
		if test(l.other(n)) {
			count++
		}
	}
	return count
}

// settleRoles decides the roles that depend on what an element is connected to.
func (g *network) settleRoles() {
	for i := range g.nodes {
		if n := &g.nodes[i]; n.connector != nil {
			n.Meaning = meaning.Meaning{Role: schematic.RoleConnector}
		}
	}
	g.settlePlainLines()
	isWire := func(n *node) bool { return n.Role == schematic.RoleWire }
	for i := range g.nodes {
		switch n := &g.nodes[i]; {
		case n.Role == schematic.RoleEquipment && n.neighbours(isWire) > 0 && n.neighbours((*node).isPiping) == 0:
			n.Meaning = meaning.Meaning{Role: schematic.RoleDevice} // a motor or a heater in a circuit
		case n.Role == schematic.RoleIsolatingValve && !n.Has(meaning.Isolates|meaning.Shutdown) && n.neighbours((*node).isInstrumentation) > 0:
			n.Role = schematic.RoleValve // a globe valve that takes a signal may well be a control valve
		case n.Role == schematic.RolePipe && len(n.parts) > 0 && len(n.links) == 0:
			if n.Has(meaning.Pipeline) || slices.ContainsFunc(n.parts, (*node).isPiping) {
				n.Role = "" // it only groups its pieces
			}
		case n.Has(meaning.FlowArrow) && len(n.links) > 1:
			n.Role = schematic.RoleFitting
		}
	}
}

// settlePlainLines gives a role to what is only called a line or a junction. Those that are joined to one another are
// wires and terminals if they lead to a circuit's parts, and pipes and fittings if they lead to a plant's. If they lead
// to both, to neither or to an instrument, the role stays unknown.
func (g *network) settlePlainLines() {
	isPlain := func(n *node) bool { return n.Role == "" && (n.Has(meaning.PlainLine) || n.Has(meaning.Junction)) }
	g.eachRegion(isPlain, func(*link) bool { return true }, func(region, border []*node) {
		has := func(test func(*node) bool) bool { return slices.ContainsFunc(border, test) }
		var line, joint schematic.Role
		switch electrical, fluid := has((*node).isElectrical), has((*node).holdsFluid); {
		case has(func(n *node) bool { return n.Role == schematic.RoleInstrument }):
			if !fluid && !electrical {
				line = schematic.RoleSignal
			}
		case electrical && !fluid:
			line, joint = schematic.RoleWire, schematic.RoleTerminal
		case fluid && !electrical:
			line, joint = schematic.RolePipe, schematic.RoleFitting
		}
		for _, n := range region {
			if n.Role = line; n.Has(meaning.Junction) {
				n.Role = joint
			}
		}
	})
}

// eachRegion visits each largest set of nodes that are inside and are joined by links that may be followed. border has
// the node at the far end of each such link that leaves the set.
func (g *network) eachRegion(inside func(*node) bool, follow func(*link) bool, visit func(region, border []*node)) {
	seen := make([]bool, len(g.nodes))
	var region, border []*node
	for i := range g.nodes {
		if seen[i] || !inside(&g.nodes[i]) {
			continue
		}
		seen[i], region, border = true, append(region[:0], &g.nodes[i]), border[:0]
		for next := 0; next < len(region); next++ {
			for _, l := range region[next].links {
				switch other := l.other(region[next]); {
				case !follow(l):
				case !inside(other):
					border = append(border, other)
				case !seen[other.index]:
					seen[other.index], region = true, append(region, other)
				}
			}
		}
		visit(region, border)
	}
}

// settleKinds sets the kinds of link that do not follow from the roles alone, and marks those that carry fluid.
func (g *network) settleKinds() {
	for _, l := range g.links {
		a, b := l.ends[0], l.ends[1]
		either := func(test func(a, b *node) bool) bool { return test(a, b) || test(b, a) }
		switch {
		case either(func(a, _ *node) bool { return a.Has(meaning.FlowArrow) && a.Role == "" }):
			l.kind = schematic.SignalConnection // an arrow beside a pipe is no branch of it
		case either(func(a, b *node) bool { return a.Has(meaning.Driver) && b.Role == schematic.RoleEquipment }):
			l.kind = schematic.MechanicalConnection
		case either(func(a, b *node) bool { return a.Has(meaning.Driver) && b.isPiping() && b.Role != schematic.RolePipe }):
			l.kind = schematic.SignalConnection // a motor on a valve is its actuator
		case either(func(a, b *node) bool { return a.holdsFluid() && !b.isElectrical() && !b.isInstrumentation() }),
			either(func(a, b *node) bool { return a.Role == schematic.RolePipe && b.isInLineInstrument() }):
			l.kind = schematic.ProcessConnection
		}
	}
}

// isInLineInstrument reports whether the node is an instrument that stands between two pipes, as a flow meter does.
func (n *node) isInLineInstrument() bool {
	const maxLinks = 16
	return n.Role == schematic.RoleInstrument && len(n.links) <= maxLinks &&
		n.neighbours(func(other *node) bool { return other.Role == schematic.RolePipe }) > 1
}

func (l *link) carriesFluid() bool { return l.kind == schematic.ProcessConnection }
