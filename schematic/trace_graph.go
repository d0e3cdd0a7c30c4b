package schematic

import (
	"cmp"
	"sync"

	"offpage/internal/parallel"
)

// graph is a whole set as traces see it: a node for each element, and an arc each way for each connection and link.
// All that can be decided without knowing where a trace starts is decided here, so that the traces themselves, which
// exist in Go and in JavaScript, stay small.
type graph struct {
	nodes       []node // sheet after sheet, in the order of the elements
	sheets      []graphSheet
	sheetsByID  map[string]*graphSheet
	lines       []*setLine
	linesByName map[string][]*setLine // the key is the folded name

	unstatedWays func() unstatedWays // they are found when an isolation first needs them
	idleSearches sync.Pool
}

type nodeID = int32

const noNode nodeID = -1

type graphSheet struct {
	*Sheet
	first  nodeID
	ids    map[string]nodeID // of its elements and connectors
	arrows func() []Arrow    // one for each element

	isRepeat bool // an earlier sheet is the same one, under another drawing's number

	doubt, isolationDoubt string // warnings for every trace that reaches the sheet, and for an isolation
}

type node struct {
	*Element
	sheet int32
	role  Role // the element's, or [RoleConnector] if it has none and draws a page connector
	label string
	arcs  []arc
	line  *setLine

	original nodeID // the same element on the first use of a shared sheet; otherwise the node itself
	remarks
}

// medium is what an arc carries. The values are bits, so that a number can stand for several.
type medium uint8

const (
	fluid medium = 1 << iota // also whatever the file does not say
	current
	signal
	drive // a mechanical connection

	conduit   = fluid | current
	anyMedium = conduit | signal | drive
)

// The directions of an arc. Zero means that it is not known.
const (
	downstream int8 = 1
	upstream   int8 = -1
)

type arc struct {
	to nodeID

	// side and farSide name the chambers, or a device's terminals, at the two ends. Nothing passes between the
	// sides of one node, except that the side "" is open to all.
	side, farSide string

	medium         medium
	flow           int8
	disputed       bool // the direction is unknown because those on either side contradict each other
	inferred, link bool
}

// count returns how many of the node's arcs carry one of the media.
func (n *node) count(media medium) (count int) {
	for _, a := range n.arcs {
		if a.medium&media != 0 {
			count++
		}
	}
	return count
}

func (n *node) isInLoop() bool {
	return (n.role == RoleInstrument || n.role == RoleSignal) && n.count(signal) > 0
}

func (n *node) otherLabel() string { return stringIf(n.label != n.Name, n.label) }

func (g *graph) place(id nodeID) Place {
	n := &g.nodes[id]
	return Place{g.sheets[n.sheet].ID, n.ID, n.Name}
}

func (g *graph) find(place Place) nodeID {
	if sheet := g.sheetsByID[place.Sheet]; sheet != nil {
		if id, ok := sheet.ids[place.ID]; ok {
			return id
		}
	}
	return noNode
}

// lazyGraph is a set's graph, which is built when it is first needed.
type lazyGraph struct {
	once  sync.Once
	graph *graph
}

func (s *Set) graph() *graph {
	s.traced.once.Do(func() { s.traced.graph = newGraph(s) })
	return s.traced.graph
}

func newGraph(set *Set) *graph {
	g := &graph{sheets: make([]graphSheet, len(set.Sheets)), sheetsByID: map[string]*graphSheet{}}
	count := 0
	for i, s := range set.Sheets {
		g.sheets[i] = graphSheet{Sheet: s, first: nodeID(count), arrows: sync.OnceValue(func() []Arrow { return g.placeArrows(i) })}
		g.sheetsByID[s.ID] = &g.sheets[i]
		count += len(s.Elements)
	}
	g.nodes = make([]node, count)
	parallel.For(len(g.sheets), g.addNodes)
	g.findSharedSheets()
	parallel.For(len(g.sheets), g.addConnections)
	g.addLinks()
	g.deduceDirections()
	g.findLines()
	parallel.For(len(g.sheets), g.addRemarks)
	g.addSheetDoubts(set.Diagnostics)
	g.unstatedWays = sync.OnceValue(g.findUnstatedWays)
	return g
}

func (g *graph) nodesOf(sheet int) []node {
	s := &g.sheets[sheet]
	return g.nodes[s.first:][:len(s.Elements)]
}

// carriesLine reports whether a pipe, wire or signal runs through the connector.
func (c *Connector) carriesLine() bool { return c.Element != nil && c.Kind != CrossReference }

func (g *graph) addNodes(sheet int) {
	s := &g.sheets[sheet]
	s.ids = make(map[string]nodeID, len(s.Elements))
	for i, e := range s.Elements {
		id := s.first + nodeID(i)
		s.ids[e.ID], g.nodes[id] = id, node{Element: e, sheet: int32(sheet), role: e.Role, original: id}
	}
	for _, c := range s.Connectors {
		if c.Element == nil {
			continue
		}
		if id, ok := s.ids[c.Element.ID]; ok {
			s.ids[c.ID] = id
			if n := &g.nodes[id]; c.carriesLine() {
				n.role, n.label = cmp.Or(n.role, RoleConnector), cmp.Or(n.Name, n.label, c.Name)
			}
		}
	}
}

// forEachConnection visits the connections of a node's element, on its own sheet and beyond.
func (g *graph) forEachConnection(n *node, visit func(to nodeID, c *Connection)) {
	s := &g.sheets[n.sheet]
	for i := range n.Connections {
		if to, ok := s.ids[n.Connections[i].To.ID]; ok {
			visit(to, &n.Connections[i])
		}
	}
	for _, place := range s.Beyond[n.Element] {
		if to := g.find(place); to != noNode {
			for _, c := range n.connectionsBeyond(place) {
				visit(to, &c)
			}
		}
	}
}

var (
	mediumOfKind = map[ConnectionKind]medium{ElectricalConnection: current, SignalConnection: signal, MechanicalConnection: drive}
	flowOfArc    = map[Flow]int8{FlowOut: downstream, FlowIn: upstream}
)

func (g *graph) addConnections(sheet int) {
	nodes := g.nodesOf(sheet)
	for i := range nodes {
		n := &nodes[i]
		n.arcs = make([]arc, 0, len(n.Connections))
		g.forEachConnection(n, func(to nodeID, c *Connection) {
			far := &g.nodes[to]
			n.arcs = append(n.arcs, arc{
				to: to, side: sideOf(n, c.Port, far), farSide: sideOf(far, c.ToPort, n),
				medium: cmp.Or(mediumOfKind[c.Kind], fluid), flow: flowOfArc[c.Flow], inferred: c.Inferred,
			})
		})
	}
}

// sideOf returns the name of the space inside n that a port opens into, or "" if it may open into any. A device's
// terminal that has no name is taken to be the neighbour's alone.
func sideOf(n *node, port Port, neighbour *node) string {
	switch n.role {
	case RoleDevice:
		if name := cmp.Or(port.Chamber, port.Name); name != "" {
			return name
		}
		return "#" + neighbour.ID
	case RoleEquipment, "":
		return port.Chamber
	}
	return ""
}

// forEachLink visits each link between two connectors that carry a line.
func (g *graph) forEachLink(visit func(from, to nodeID, c *Connector, target Target)) {
	for i := range g.sheets {
		s := &g.sheets[i]
		for _, c := range s.Connectors {
			from, ok := s.ids[c.ID]
			if !ok || !c.carriesLine() {
				continue
			}
			for _, target := range c.Targets {
				if to := g.find(Place{Sheet: target.Sheet, ID: target.Connector}); to != noNode && to != from {
					visit(from, to, c, target)
				}
			}
		}
	}
}

// addLinks adds an arc for each link. It carries what is connected to its two connectors.
func (g *graph) addLinks() {
	carried := make([]medium, len(g.nodes))
	for i := range g.nodes {
		for _, a := range g.nodes[i].arcs {
			carried[i] |= a.medium
		}
	}
	g.forEachLink(func(from, to nodeID, _ *Connector, target Target) {
		both := carried[from] | carried[to]
		lowestBit := both & -both
		g.nodes[from].arcs = append(g.nodes[from].arcs, arc{to: to, medium: cmp.Or(lowestBit, fluid), inferred: target.Inferred, link: true})
	})
}
