package step

import (
	"cmp"
	"slices"

	"offpage/schematic"
	"offpage/schematic/internal/meaning"
	"offpage/schematic/step/internal/figure"
	"offpage/schematic/step/internal/product"
)

// A port is a part of an element, such as a nozzle or a terminal. One that is on no sheet becomes a [schematic.Port] of
// its owner's connections. One that is drawn is an element of its own, which is linked to its owner.

// addConnection adds the link for a connection that the file states.
func (g *network) addConnection(c connection) {
	l := &link{}
	switch c.flow {
	case schematic.FlowOut:
		l.leaves[0] = true
	case schematic.FlowIn:
		l.leaves[1] = true
	}
	for side, end := range c.ends {
		l.ends[side] = &g.nodes[end]
		if part := c.ports[side]; part != nil {
			l.setPort(side, part.name, part.meaning)
		}
	}
	g.join(l)
}

func (l *link) setPort(side int, name string, m meaning.Meaning) {
	l.ports[side] = port{name, m.Chamber}
	switch m.Flow {
	case schematic.FlowOut:
		l.leaves[side] = true
	case schematic.FlowIn:
		l.leaves[1-side] = true
	}
}

// describeUnplaced replaces the figure of a port, which may be nil, by its name and what its names say. It is in the
// chamber of the part that it belongs to, unless it names its own.
func (g *network) describeUnplaced(part *unplacedPart, products *product.Index) {
	if part == nil || part.figure == nil {
		return
	}
	f, whole, symbol := part.figure, part.whole, ""
	if i := slices.IndexFunc(f.Parts, func(p figure.Part) bool { return p.Role == figure.RoleDefinition }); i >= 0 {
		symbol = f.Parts[i].Figure.Title()
	}
	*part = unplacedPart{name: f.Name, meaning: g.meanings.of(products.Element(f.Source), symbol).AsPort(f.Name)}
	if part.meaning.Chamber == "" && whole != nil {
		g.describeUnplaced(whole, products)
		part.meaning.Chamber = whole.meaning.Chamber
	}
}

// joinPortsToOwners links each drawn nozzle and terminal to the element that it is a part of.
func (g *network) joinPortsToOwners() {
	seen := make([]bool, len(g.nodes))
	var visit func(owner, whole *node, chamber string, depth int)
	visit = func(owner, whole *node, chamber string, depth int) {
		for _, part := range whole.parts {
			isPort := part.Role == schematic.RoleNozzle || part.Role == schematic.RoleTerminal
			if seen[part.index] || !isPort && part.Role != "" || depth > schematic.MaxDepth {
				continue
			}
			seen[part.index] = true
			m := part.AsPort(part.element.Name)
			if m.Chamber = cmp.Or(m.Chamber, chamber); isPort {
				g.joinPort(owner, part, m)
			} else {
				visit(owner, part, m.Chamber, depth+1) // such as the tube side, which has nozzles of its own
			}
		}
	}
	for i := range g.nodes {
		if n := &g.nodes[i]; n.Role != "" && n.Role != schematic.RolePipe && n.Role != schematic.RoleConnector {
			visit(n, n, "", 0)
		}
	}
	// A nozzle may also be connected to its equipment without being a part of it.
	for _, l := range g.links {
		for side, n := range l.ends {
			if other := l.ends[1-side]; n.Role == schematic.RoleEquipment && other.Role == schematic.RoleNozzle && l.ports[side] == (port{}) {
				l.setPort(side, other.element.Name, other.AsPort(other.element.Name))
			}
		}
	}
}

func (g *network) joinPort(owner, port *node, m meaning.Meaning) {
	if owner.Role == schematic.RoleDevice {
		port.Role, m = schematic.RoleTerminal, meaning.Meaning{}
	}
	i := slices.IndexFunc(port.links, func(l *link) bool { return l.other(port) == owner })
	if i >= 0 {
		port.links[i].setPort(port.links[i].sideOf(owner), port.element.Name, m)
		return
	}
	l := &link{ends: [2]*node{owner, port}}
	l.setPort(0, port.element.Name, m)
	g.join(l)
}
