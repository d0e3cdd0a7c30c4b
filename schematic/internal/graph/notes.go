package graph

import (
	"cmp"
	"slices"
	"strings"

	"offpage/internal/prose"
	"offpage/internal/wording"
	"offpage/schematic/internal/meaning"
	"offpage/schematic/internal/model"
)

// notes holds what a trace says about a node when it gets there. A text is empty if there is nothing to say.
type notes struct {
	// LeadsOutside says how the line goes on from here to something that the set does not hold.
	LeadsOutside string

	// DeadEnd says why a pipe ends here, and EndIsClosed that nothing can get in or out there.
	DeadEnd     string
	EndIsClosed bool

	Shuts bool // it is an isolating valve that can be relied on to part its two sides

	LinkWarning      string // concerns every trace
	ChamberWarning   string // concerns those that keep chambers apart
	IsolationWarning string

	Caution string // what to know before shutting it, such as that it is locked open
	Checks  []Check
}

// addNotes gives the nodes of a sheet their labels and notes.
func (g *Graph) addNotes(sheet int) {
	s, nodes := &g.Sheets[sheet], g.NodesOf(sheet)
	for _, c := range s.Connectors {
		if id, ok := s.IDs[c.ID]; ok && model.CarriesLine(c) {
			g.addConnectorNotes(&g.Nodes[id], c)
		}
	}
	valveNames := map[string]int{}
	for i := range nodes {
		if model.IsValve(nodes[i].Role) {
			valveNames[nodes[i].Name]++
		}
	}
	for i := range nodes {
		n := &nodes[i]
		if model.HoldsFluid(n.Role) && n.Role != model.RolePipe || n.Role == "" {
			n.traits = meaning.TraitsOfElement(n.Element)
		}
		n.Label = g.labelOf(n, model.IsValve(n.Role) && valveNames[n.Name] > 1)
		if model.HasLostConnection(s.Sheet, n.Element) {
			n.LeadsOutside = cmp.Or(n.LeadsOutside, "connected to something that is superseded or was left out of this set")
		}
		n.DeadEnd, n.EndIsClosed = n.findDeadEnd()
		n.ChamberWarning = g.chamberWarning(n)
		n.Shuts = n.Role == model.RoleIsolatingValve && n.hasTwoWays() && !n.traits.Has(meaning.Multiway)
		n.IsolationWarning = g.isolationWarning(s.First + NodeID(i))
	}
	tellValvesApart(s.Sheet, nodes)
}

// labelOf returns what to call a node in a message, such as "P-101", "N1 of P-101" or "Ball valve on 50-P-1003".
// A name that others share, as valves share their type's code, gets the line's number too.
func (g *Graph) labelOf(n *Node, sharesName bool) string {
	if n.Printed != "" {
		return g.placeLabel(n)
	}
	label := cmp.Or(n.Name, n.Label)
	if label == "" || model.ColonIsPartOfTag(n.Element) {
		label = model.PortName(n.Element, model.Port{})
	}
	if n.Role == model.RoleNozzle {
		for _, a := range n.Arcs {
			if owner := &g.Nodes[a.To]; owner.Role == model.RoleEquipment && !strings.Contains(label, owner.Name) {
				return label + " of " + owner.Name
			}
		}
	}
	if (sharesName || n.Name == "" && n.Label == "") && n.Line != nil && n.Line.Name != "" && n.Line.Name != label {
		return label + " on " + n.Line.Name
	}
	return label
}

func (g *Graph) addConnectorNotes(n *Node, c *model.Connector) {
	switch {
	case len(c.Targets) == 0:
		n.LeadsOutside = "a connector whose partner is not in the set"
	case slices.ContainsFunc(c.Targets, func(to model.Target) bool { return g.Find(model.Place{Sheet: to.Sheet, ID: to.Connector}) == NoNode }):
		n.LeadsOutside = "a connector that leads to a sheet as a whole, not to a line on it"
	}
	partner := func(to model.Target) NodeID {
		return g.Nodes[g.Find(model.Place{Sheet: to.Sheet, ID: to.Connector})].Original
	}
	if n.LeadsOutside == "" && c.Signal == "" && slices.ContainsFunc(c.Targets, func(to model.Target) bool { return partner(to) != partner(c.Targets[0]) }) {
		n.LinkWarning = "a connector with several partners, all of which are taken as joined"
	}
}

// hasTwoWays reports whether a valve has at most one pipe on each of two sides, so that shutting it parts them.
func (n *Node) hasTwoWays() bool {
	var ports []string
	for _, c := range n.Connections {
		if model.IsConduit(c) && c.Kind != model.ElectricalConnection && c.Port.Name != "" {
			ports = append(ports, c.Port.Name)
		}
	}
	ends := n.Count(Fluid)
	return ends < 2 || ends == 2 && !model.HasHiddenConnection(n.Element) && (len(ports) < 2 || ports[0] != ports[1])
}

func (n *Node) findDeadEnd() (reason string, isClosed bool) {
	ends, hasInstrument := n.Count(Fluid), n.Count(Signal) > 0
	switch {
	case n.Role == model.RoleFitting && ends == 2 && n.traits.Has(meaning.Tee) && !hasInstrument:
		return "a tee with a branch that is joined to nothing", false
	case model.IsValve(n.Role) && ends == 2 && n.traits.Has(meaning.Multiway):
		return "a valve with a third way that is joined to nothing", false
	case n.Role == model.RoleFitting && ends > 0 && n.traits.Has(meaning.Funnel):
		return "a funnel, which is open to the air", false
	case (n.Role == model.RoleFitting || n.Role == model.RoleValve) && ends > 0 && n.traits.Has(meaning.Vents):
		return "it may vent or drain to the open air", false
	case n.Role == model.RolePipe && ends == 0:
		return "a pipe that is joined to nothing", false
	case ends != 1 || n.Role == model.RoleEquipment:
		return "", false
	}
	return n.describeEnd(hasInstrument)
}

// describeEnd says what a node with only one connection for fluid is, and whether nothing can get out there.
func (n *Node) describeEnd(hasInstrument bool) (reason string, isClosed bool) {
	switch {
	case n.Role == model.RoleFitting && n.traits.Has(meaning.BlindEnd) && wording.Position(n.fact("Normal position")) != "open":
		return "a blind end", true
	case n.Role == model.RoleFitting && n.traits.Has(meaning.Well):
		return "a thermowell", true
	case n.Role == model.RoleInstrument:
		return "an instrument", true
	case hasInstrument && n.Role == model.RoleNozzle:
		return "a nozzle for an instrument", true
	case hasInstrument && (n.Role == model.RolePipe || n.Role == model.RoleFitting || n.Role == model.RoleIsolatingValve):
		return "an open end, unless the pipe ends at its instrument", false
	case n.Role == model.RoleNozzle:
		return "a nozzle with nothing connected to one side", false
	case n.Role == model.RoleConnector:
		return "a connector that is joined to no pipe", false
	}
	return "an open end: nothing more is connected to it", false
}

func (g *Graph) chamberWarning(n *Node) string {
	if n.Role != model.RoleEquipment && n.Role != "" {
		return ""
	}
	stated, unstated := 0, 0
	for _, a := range n.Arcs {
		switch {
		case a.Medium != Fluid || g.Nodes[a.To].IsSpareNozzle():
		case a.Side == "":
			unstated++
		default:
			stated++
		}
	}
	switch {
	case stated > 0 && unstated > 0:
		return "the chamber of some of its connections is not stated, so these are taken as open to every chamber"
	case unstated > 2 && n.traits.Has(meaning.Exchanger):
		return "its chambers are not stated, so all its connections are taken as joined"
	}
	return ""
}

// isolationWarning returns what an isolation has to say about a node. For a valve that shuts, that is why it may be a minor one.
func (g *Graph) isolationWarning(id NodeID) string {
	switch n := &g.Nodes[id]; {
	case n.Shuts:
		return g.describeSideValve(id)
	case n.Role == model.RoleIsolatingValve:
		return "a valve that may not part all the pipes that meet at it, so it is not relied on"
	case n.Role == model.RoleFitting && n.Count(Fluid) > 1 && n.traits.Has(meaning.Spade):
		return blindWarnings[wording.Position(n.fact("Normal position"))]
	case n.Role == model.RoleCheckValve && n.traits.Has(meaning.Isolates):
		return "a check valve that can also be shut, which is not relied on"
	case n.Role == model.RoleControlValve && n.mayIsolate():
		return "a valve with an actuator or a signal, which may be a control valve, so it is not relied on"
	case n.Role == model.RoleValve:
		return "a valve of unknown kind, so it is not relied on"
	case n.Role == "":
		return "its role is not known, so it is taken as open"
	case n.Role == model.RoleEquipment:
		return "equipment that no isolating valve parts from the start, so it is inside the isolation"
	}
	return ""
}

// blindWarnings has what to say of a blind, by its normal position.
var blindWarnings = map[string]string{
	"":       "a blind, whose position is not known, so it is taken as open",
	"open":   "a blind that is normally open, and is taken as open",
	"closed": "a blind that is normally closed; it is taken as open until someone has seen that it is not",
}

// mayIsolate reports whether a control valve is one only because of its actuator, and not by its class or its tag. The
// class of a plain valve says so little that it may always be one to shut.
func (n *Node) mayIsolate() bool {
	named := meaning.InPipe(append(meaning.NamesOf(n.Data, n.Symbol), n.Kind)...)
	return named.Has(meaning.Plain) && named.Role == model.RoleIsolatingValve ||
		(named.Role == model.RoleIsolatingValve || named.Role == model.RoleValve) && !meaning.IsNonIsolatingTag(n.Name)
}

func (g *Graph) addSheetWarnings(diagnostics []model.Diagnostic) {
	faulty := map[string]bool{}
	for _, d := range diagnostics {
		faulty[d.File] = faulty[d.File] || d.Severity == model.Error
	}
	for i := range g.Sheets {
		s := &g.Sheets[i]
		switch {
		case !s.Current:
			s.Warning = "its sheet is superseded, so this may no longer be how things are connected"
		case s.Doubt != "":
			s.Warning = "its sheet is in doubt. " + strings.TrimSuffix(s.Doubt, ".")
		}
		s.IsolationWarning = prose.If(faulty[s.Source], "its file has errors, so connections may be missing")
	}
}
