// Package graph says what is connected to what across a whole set. It finds the directions of flow, gathers pipes into
// lines and wires into nets, and notes what is unsure about each element. Traces, lists and searches all start from it.
package graph

import (
	"cmp"
	"slices"
	"sync"

	"offpage/internal/parallel"
	"offpage/internal/prose"
	"offpage/schematic/internal/model"
)

// Graph is a whole set as traces see it: a node for each element, and an arc each way for each connection and link.
// All that can be decided without knowing where a trace starts is decided here, so that the traces themselves, which
// exist in Go and in JavaScript, stay small.
type Graph struct {
	Set         *model.Set
	Nodes       []Node // sheet after sheet, in the order of the elements
	Sheets      []Sheet
	sheetsByID  map[string]*Sheet
	Lines       []*Line
	linesByName map[string][]*Line // the key is the folded name

	UnstatedWays func() UnstatedWays // they are found when an isolation first needs them
	Supply       func() *Supply      // likewise, for a supply trace
}

// Sheet is a sheet with its nodes, which follow one another from First.
type Sheet struct {
	*model.Sheet
	Elements []*model.Element // one for each node: the sheet's own, and then the places of printed signals
	First    NodeID
	IDs      map[string]NodeID // of its elements and connectors
	arrows   func() []Arrow    // one for each element

	places func() map[*model.Element]string // for [Point.Grid]

	IsRepeat bool // an earlier sheet is the same one, under another drawing's number

	Warning, IsolationWarning string // warnings for every trace that reaches the sheet, and for an isolation
}

// Place names a node.
func (g *Graph) Place(id NodeID) model.Place {
	n := &g.Nodes[id]
	return model.Place{Sheet: g.Sheets[n.Sheet].ID, ID: n.ID, Name: n.Name}
}

// Find returns the node of an element or a connector, or [NoNode].
func (g *Graph) Find(place model.Place) NodeID {
	if sheet := g.sheetsByID[place.Sheet]; sheet != nil {
		if id, ok := sheet.IDs[place.ID]; ok {
			return id
		}
	}
	return NoNode
}

// New builds the graph of a set.
func New(set *model.Set) *Graph {
	g := &Graph{Set: set, Sheets: make([]Sheet, len(set.Sheets)), sheetsByID: map[string]*Sheet{}}
	count, printed := 0, printedElements(set)
	for i, s := range set.Sheets {
		g.Sheets[i] = Sheet{Sheet: s, Elements: append(slices.Clip(s.Elements), printed[s.ID]...), First: NodeID(count), arrows: sync.OnceValue(func() []Arrow { return g.placeArrows(i) })}
		g.Sheets[i].places = sync.OnceValue(func() map[*model.Element]string { return placeSymbols(s) })
		g.sheetsByID[s.ID] = &g.Sheets[i]
		count += len(g.Sheets[i].Elements)
	}
	g.Nodes = make([]Node, count)
	parallel.For(len(g.Sheets), g.addNodes)
	parallel.For(len(g.Sheets), g.markPrinted)
	g.findSharedSheets()
	parallel.For(len(g.Sheets), g.addConnections)
	g.addLinks()
	g.joinPrinted()
	g.deduceDirections()
	g.findLines()
	parallel.For(len(g.Sheets), g.addNotes)
	g.addCautions()
	g.addSheetWarnings(set.Diagnostics)
	g.UnstatedWays, g.Supply = sync.OnceValue(g.findUnstatedWays), sync.OnceValue(g.findSupply)
	return g
}

// NodesOf returns the nodes of the sheet with an index.
func (g *Graph) NodesOf(sheet int) []Node {
	s := &g.Sheets[sheet]
	return g.Nodes[s.First:][:len(s.Elements)]
}

func (g *Graph) addNodes(sheet int) {
	s := &g.Sheets[sheet]
	s.IDs = make(map[string]NodeID, len(s.Elements))
	for i, e := range s.Elements {
		id := s.First + NodeID(i)
		s.IDs[e.ID], g.Nodes[id] = id, Node{Element: e, Sheet: int32(sheet), Role: e.Role, Original: id}
	}
	for _, c := range s.Connectors {
		if c.Element == nil {
			continue
		}
		if id, ok := s.IDs[c.Element.ID]; ok {
			s.IDs[c.ID] = id
			if n := &g.Nodes[id]; model.CarriesLine(c) {
				n.Role, n.Label = cmp.Or(n.Role, model.RoleConnector), cmp.Or(n.Name, n.Label, c.Name)
			}
		}
	}
}

// ForEachConnection visits the connections of a node's element, on its own sheet and to others.
func (g *Graph) ForEachConnection(n *Node, visit func(to NodeID, c *model.Connection)) {
	s := &g.Sheets[n.Sheet]
	for i := range n.Connections {
		if to, ok := s.IDs[n.Connections[i].To.ID]; ok {
			visit(to, &n.Connections[i])
		}
	}
	for _, place := range s.Beyond[n.Element] {
		if to := g.Find(place); to != NoNode {
			for _, c := range model.ConnectionsToOtherSheet(n.Element, place) {
				visit(to, &c)
			}
		}
	}
}

var (
	mediumOfKind = map[model.ConnectionKind]Medium{model.ElectricalConnection: Current, model.SignalConnection: Signal, model.MechanicalConnection: Drive}
	flowOfArc    = map[model.Flow]int8{model.FlowOut: Downstream, model.FlowIn: Upstream}
)

func (g *Graph) addConnections(sheet int) {
	nodes := g.NodesOf(sheet)
	for i := range nodes {
		n := &nodes[i]
		n.Arcs = make([]Arc, 0, len(n.Connections))
		g.ForEachConnection(n, func(to NodeID, c *model.Connection) {
			far := &g.Nodes[to]
			n.Arcs = append(n.Arcs, Arc{
				To: to, Side: sideOf(n, c.Port, far), FarSide: sideOf(far, c.ToPort, n),
				Medium: cmp.Or(mediumOfKind[c.Kind], Fluid), Flow: flowOfArc[c.Flow],
				Reason: reasonIf(c.Inferred, c.Reason), FlowReason: c.FlowReason,
			})
		})
	}
}

func reasonIf(inferred bool, reason string) string {
	return prose.If(inferred, cmp.Or(reason, "no reason is given"))
}

// sideOf returns the name of the space inside n that a port opens into, or "" if it may open into any. A device's
// terminal that has no name is taken to be the neighbour's alone.
func sideOf(n *Node, port model.Port, neighbour *Node) string {
	switch n.Role {
	case model.RoleDevice:
		if name := cmp.Or(port.Chamber, port.Name); name != "" {
			return name
		}
		return "#" + neighbour.ID
	case model.RoleEquipment, "":
		return port.Chamber
	}
	return ""
}

// forEachLink visits each link between two connectors that carry a line.
func (g *Graph) forEachLink(visit func(from, to NodeID, c *model.Connector, target model.Target)) {
	for i := range g.Sheets {
		s := &g.Sheets[i]
		for _, c := range s.Connectors {
			from, ok := s.IDs[c.ID]
			if !ok || !model.CarriesLine(c) {
				continue
			}
			for _, target := range c.Targets {
				if to := g.Find(model.Place{Sheet: target.Sheet, ID: target.Connector}); to != NoNode && to != from && g.Nodes[to].Printed == "" {
					visit(from, to, c, target)
				}
			}
		}
	}
}

// addLinks adds an arc for each link. It carries what is connected to its two connectors.
func (g *Graph) addLinks() {
	carried := make([]Medium, len(g.Nodes))
	for i := range g.Nodes {
		for _, a := range g.Nodes[i].Arcs {
			carried[i] |= a.Medium
		}
	}
	add := func(from, to NodeID, reason string) {
		both := carried[from] | carried[to]
		lowestBit := both & -both
		g.Nodes[from].Arcs = append(g.Nodes[from].Arcs, Arc{To: to, Medium: cmp.Or(lowestBit, Fluid), Reason: reason, link: true})
	}
	g.forEachLink(func(from, to NodeID, _ *model.Connector, target model.Target) {
		add(from, to, reasonIf(target.Inferred, target.Reason))
	})

	// A signal's connectors need not all lead to one another, so each is also joined to the first.
	for _, signal := range g.Set.Signals {
		first, linked := NoNode, map[NodeID]bool{}
		for _, place := range signal.Connectors {
			switch id := g.Find(place); {
			case id == NoNode || id == first || g.Nodes[id].Printed != "":
			case first == NoNode:
				first = id
				for _, a := range g.Nodes[first].Arcs {
					linked[a.To] = true
				}
			default:
				reason := ""
				for _, a := range g.Nodes[id].Arcs {
					reason = cmp.Or(reason, prose.If(a.link, a.Reason))
				}
				if !slices.ContainsFunc(g.Nodes[id].Arcs, func(a Arc) bool { return a.To == first }) {
					add(id, first, reason)
				}
				if !linked[id] {
					add(first, id, reason)
				}
			}
		}
	}
}
