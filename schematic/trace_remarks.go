package schematic

import (
	"cmp"
	"slices"
	"strings"
)

// remarks are what a trace says about a node when it gets there. The texts that are not needed are empty.
type remarks struct {
	// gap says how the line goes on from here to something that the set does not hold.
	gap string

	// deadEnd says why a pipe ends here, and sealed that nothing can get in or out there.
	deadEnd string
	sealed  bool

	shuts bool // it is an isolating valve that can be relied on to part its two sides

	linkDoubt      string // concerns every trace
	chamberDoubt   string // concerns those that keep chambers apart
	isolationDoubt string
}

// addRemarks gives the nodes of a sheet their labels and remarks.
func (g *graph) addRemarks(sheet int) {
	s, nodes, classes := &g.sheets[sheet], g.nodesOf(sheet), classifier{}
	for _, c := range s.Connectors {
		if id, ok := s.ids[c.ID]; ok && c.carriesLine() {
			g.addConnectorRemarks(&g.nodes[id], c)
		}
	}
	valveNames := map[string]int{}
	for i := range nodes {
		if nodes[i].role.isValve() {
			valveNames[nodes[i].Name]++
		}
	}
	for i := range nodes {
		n := &nodes[i]
		n.label = g.labelOf(n, n.role.isValve() && valveNames[n.Name] > 1)
		if n.hasLostConnection(s.Beyond[n.Element]) {
			n.gap = cmp.Or(n.gap, "connected to something that is superseded or was left out of this set")
		}
		n.deadEnd, n.sealed = n.findDeadEnd(classes)
		n.chamberDoubt = g.chamberDoubt(n, classes)
		n.shuts = n.role == RoleIsolatingValve && n.hasTwoWays() && !classes.is(n.Element, multiwayWords())
		n.isolationDoubt = g.isolationDoubt(s.first+nodeID(i), classes)
	}
}

// labelOf returns what to call a node in a message, such as "P-101", "N1 of P-101" or "Ball valve on 50-P-1003".
// A name that others share, as valves share their type's code, gets the line's number too.
func (g *graph) labelOf(n *node, sharesName bool) string {
	label := cmp.Or(n.Name, n.label)
	if label == "" {
		label = cmp.Or(kindOf(n.Element), n.ID)
	}
	if n.role == RoleNozzle {
		for _, a := range n.arcs {
			if owner := &g.nodes[a.to]; owner.role == RoleEquipment && !strings.Contains(label, owner.Name) {
				return label + " of " + owner.Name
			}
		}
	}
	if (sharesName || n.Name == "" && n.label == "") && n.line != nil && n.line.name != "" && n.line.name != label {
		return label + " on " + n.line.name
	}
	return label
}

func (g *graph) addConnectorRemarks(n *node, c *Connector) {
	switch {
	case len(c.Targets) == 0:
		n.gap = "a connector whose partner is not in the set"
	case slices.ContainsFunc(c.Targets, func(to Target) bool { return g.find(Place{Sheet: to.Sheet, ID: to.Connector}) == noNode }):
		n.gap = "a connector that leads to a sheet as a whole, not to a line on it"
	}
	partner := func(to Target) nodeID { return g.nodes[g.find(Place{Sheet: to.Sheet, ID: to.Connector})].original }
	if n.gap == "" && slices.ContainsFunc(c.Targets, func(to Target) bool { return partner(to) != partner(c.Targets[0]) }) {
		n.linkDoubt = "a connector with several partners, all of which are taken as joined"
	}
}

// hasLostConnection reports whether a pipe or wire leads from the node to something that the set does not hold.
func (n *node) hasLostConnection(beyond []Place) bool {
	return n.lostConnection || slices.ContainsFunc(n.leaving, func(c Connection) bool {
		return c.isConduit() && !slices.ContainsFunc(beyond, func(p Place) bool { return p.ID == c.To.ID })
	})
}

func (c Connection) isConduit() bool {
	return c.Kind != SignalConnection && c.Kind != MechanicalConnection
}

// hasTwoWays reports whether a valve has at most one pipe on each of two sides, so that shutting it parts them.
func (n *node) hasTwoWays() bool {
	var ports []string
	for _, c := range n.Connections {
		if c.isConduit() && c.Kind != ElectricalConnection && c.Port.Name != "" {
			ports = append(ports, c.Port.Name)
		}
	}
	ends := n.count(fluid)
	return ends < 2 || ends == 2 && !n.lostConnection && (len(ports) < 2 || ports[0] != ports[1])
}

func (n *node) findDeadEnd(classes classifier) (reason string, sealed bool) {
	ends, hasInstrument := n.count(fluid), n.count(signal) > 0
	switch {
	case n.role == RoleFitting && ends == 2 && classes.is(n.Element, teeWords()) && !hasInstrument:
		return "a tee with a branch that is joined to nothing", false
	case n.role.isValve() && ends == 2 && classes.is(n.Element, multiwayWords()):
		return "a valve with a third way that is joined to nothing", false
	case n.role == RoleFitting && ends > 0 && classes.is(n.Element, funnelWords()):
		return "a funnel, which is open to the air", false
	case n.role == RolePipe && ends == 0:
		return "a pipe that is joined to nothing", false
	case ends != 1 || n.role == RoleEquipment:
		return "", false
	}
	return n.describeEnd(classes, hasInstrument)
}

// describeEnd says what a node with only one connection for fluid is, and whether nothing can get out there.
func (n *node) describeEnd(classes classifier, hasInstrument bool) (reason string, sealed bool) {
	switch {
	case n.role == RoleFitting && classes.is(n.Element, blindWords()):
		return "a blind end", true
	case n.role == RoleFitting && classes.is(n.Element, wellWords()):
		return "a thermowell", true
	case n.role == RoleInstrument:
		return "an instrument", true
	case hasInstrument && n.role == RoleNozzle:
		return "a nozzle for an instrument", true
	case hasInstrument && (n.role == RolePipe || n.role == RoleFitting || n.role == RoleIsolatingValve):
		return "an open end, unless the pipe ends at its instrument", false
	case n.role == RoleNozzle:
		return "a nozzle with nothing connected to one side", false
	case n.role == RoleConnector:
		return "a connector that is joined to no pipe", false
	}
	return "an open end: nothing more is connected to it", false
}

func (g *graph) chamberDoubt(n *node, classes classifier) string {
	if n.role != RoleEquipment && n.role != "" {
		return ""
	}
	stated, unstated := 0, 0
	for _, a := range n.arcs {
		switch {
		case a.medium != fluid || g.nodes[a.to].isSpareNozzle():
		case a.side == "":
			unstated++
		default:
			stated++
		}
	}
	switch {
	case stated > 0 && unstated > 0:
		return "the chamber of some of its connections is not stated, so these are taken as open to every chamber"
	case unstated > 2 && classes.is(n.Element, exchangerWords()):
		return "its chambers are not stated, so all its connections are taken as joined"
	}
	return ""
}

func (n *node) isSpareNozzle() bool {
	return n.role == RoleNozzle && n.count(fluid) == 1 && !n.lostConnection && n.leaving == nil
}

// isolationDoubt returns what an isolation has to say about a node. For a valve that shuts, that is why it may be a minor one.
func (g *graph) isolationDoubt(id nodeID, classes classifier) string {
	switch n := &g.nodes[id]; {
	case n.shuts:
		return g.describeSideValve(id)
	case n.role == RoleIsolatingValve:
		return "a valve that may not part all the pipes that meet at it, so it is not relied on"
	case n.role == RoleFitting && n.count(fluid) > 1 && classes.is(n.Element, spadeWords()):
		return "a blind, whose position is not known, so it is taken as open"
	case n.role == RoleValve:
		return "a valve of unknown kind, so it is not relied on"
	case n.role == "":
		return "its role is not known, so it is taken as open"
	case n.role == RoleEquipment:
		return "equipment that no isolating valve parts from the start, so it is inside the isolation"
	}
	return ""
}

// maxStub is how many pieces may lie between a drain valve and the end of its pipe.
const maxStub = 8

// describeSideValve returns a remark if one side of a valve has nothing, or only a short pipe that ends at no equipment
// or connector.
func (g *graph) describeSideValve(valve nodeID) string {
	last := g.endOfStub(valve)
	switch {
	case last == nil || last.hasLostConnection(g.sheets[last.sheet].Beyond[last.Element]):
		return ""
	case last.count(signal) > 0 || last.role == RoleInstrument:
		return "nothing but an instrument is connected beyond it"
	}
	return "nothing is piped on beyond it: it may be a drain, a vent or a spare connection"
}

// endOfStub returns the last piece of the short pipe that ends blindly on one side of a valve. That is the valve itself
// if it has only one pipe, and nil if both its sides lead on.
func (g *graph) endOfStub(valve nodeID) *node {
	a, b := g.nodes[valve].twoEnds()
	if a == nil {
		return &g.nodes[valve]
	}
	for _, at := range []nodeID{a.to, b.to} {
		for from, i := valve, 0; i < maxStub; i++ {
			n := &g.nodes[at]
			if n.role != RolePipe && n.role != RoleFitting && n.role != RoleInstrument {
				break
			}
			if n.count(fluid) == 1 {
				return n
			}
			back, on := n.twoEnds()
			if back == nil || len(n.arcs) > 2 {
				break
			}
			if on.to == from {
				on = back
			}
			from, at = at, on.to
		}
	}
	return nil
}

func (g *graph) addSheetDoubts(diagnostics []Diagnostic) {
	faulty := map[string]bool{}
	for _, d := range diagnostics {
		faulty[d.File] = faulty[d.File] || d.Severity == Error
	}
	for i := range g.sheets {
		s := &g.sheets[i]
		switch {
		case !s.Current:
			s.doubt = "its sheet is superseded, so this may no longer be how things are connected"
		case s.Doubt != "":
			s.doubt = "its sheet is in doubt. " + strings.TrimSuffix(s.Doubt, ".")
		}
		s.isolationDoubt = stringIf(faulty[s.Source], "its file has errors, so connections may be missing")
	}
}
