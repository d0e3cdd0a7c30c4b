package step

import (
	"slices"

	"offpage/internal/codes"
	"offpage/internal/parallel"
	"offpage/schematic"
	"offpage/schematic/internal/budget"
	"offpage/schematic/internal/circuit"
	"offpage/schematic/internal/meaning"
	"offpage/schematic/internal/touch"
	"offpage/schematic/step/internal/product"
)

// STEP says only that two occurrences are connected. The network files work out the rest of what a trace needs, as
// docs/reference/step-connections.md describes:
//
//	network.go         the graph, and the order of the steps
//	network_roles.go   the role of each element
//	network_ports.go   nozzles, terminals and chambers
//	network_lines.go   piping systems
//	network_flow.go    the direction of flow
//	network_arrows.go  flow arrows

// network is the graph of a file's elements. It does not refer to the source, so that can be freed before it is settled.
type network struct {
	// These are what the file states. They name an element by its index in layout.allCopies, which is also that in nodes.
	connections  []connection
	compositions []composition
	groups       []statedGroup

	nodes []node
	links []*link

	meanings meanings                          // of what is on no sheet
	outlines map[*schematic.Sheet]*touch.Sheet // filled in for a sheet when it is first needed
	work     *budget.Budget
	problems *schematic.Problems
}

// maxWork limits the steps spent on arrows, loose ends and groups in one file, beyond one for each instance.
const maxWork = 50_000_000

// spend counts work, and reports whether more may be done. The first time that it may not, it records a warning.
func (g *network) spend(work int) bool {
	return g.work.SpendOrReport(work, func() {
		g.problems.Addf(schematic.Warning, codes.Limit, 0,
			"finding flow arrows, loose pipe ends and the members of lines takes more than %d steps, and the rest are not found; split the file", maxWork)
	})
}

// node is an element of the network.
type node struct {
	element   *schematic.Element
	connector *schematic.Connector
	sheet     *schematic.Sheet
	index     int
	meaning.Meaning
	links []*link
	parts []*node // on any sheet
}

// link is a connection between two nodes. Its two sides are numbered 0 and 1.
type link struct {
	ends  [2]*node
	ports [2]port
	kind  schematic.ConnectionKind // empty where it follows from the roles, from which File.Settle takes it

	leaves     [2]bool // whether anything says that the flow leaves the node on each side; both are set if the file contradicts itself
	flowReason string  // why the direction is inferred; empty if the file states it
	visited    bool    // by carryFlow
}

type port struct{ name, chamber string }

func (p port) forModel() schematic.Port { return schematic.Port{Name: p.name, Chamber: p.chamber} }

func (l *link) sideOf(n *node) int {
	if l.ends[0] == n {
		return 0
	}
	return 1
}

func (l *link) other(n *node) *node { return l.ends[1-l.sideOf(n)] }

// newNetwork returns the connections and groups that the file states. It reads the product data of the ports and groups
// that are on no sheet.
func (r *relations) newNetwork(products *product.Index) *network {
	g := &network{
		connections: r.connections, compositions: r.compositions, meanings: meanings{},
		outlines: map[*schematic.Sheet]*touch.Sheet{}, work: budget.New(maxWork + r.source.Len()), problems: r.problems,
	}
	for _, c := range r.connections {
		for _, part := range c.ports {
			g.describeUnplaced(part, products)
		}
	}
	g.readGroups(r, products)
	return g
}

// addNodes adds the elements of the pages, with the parts and links that the file states.
func (g *network) addNodes(pages []*page) {
	starts := make([]int, len(pages)+1)
	for i, p := range pages {
		starts[i+1] = starts[i] + len(p.sheet.Elements)
	}
	g.nodes = make([]node, starts[len(pages)])
	parallel.For(len(pages), func(page int) {
		sheet, known, connectors := pages[page].sheet, meanings{}, map[*schematic.Element]*schematic.Connector{}
		for _, c := range sheet.Connectors {
			if c.Kind != schematic.CrossReference {
				connectors[c.Element] = c
			}
		}
		for i, e := range sheet.Elements {
			n := &g.nodes[starts[page]+i]
			n.element, n.connector, n.sheet, n.index, n.Meaning = e, connectors[e], sheet, starts[page]+i, known.of(e.Data, e.Symbol)
		}
	})
	for _, c := range g.compositions {
		g.nodes[c.whole].parts = append(g.nodes[c.whole].parts, &g.nodes[c.part])
	}
	g.links = make([]*link, 0, len(g.connections))
	for _, c := range g.connections {
		g.addConnection(c)
	}
}

// settle gives the elements of the pages their roles, lines and connections. They must have their product data.
func (g *network) settle(pages []*page) {
	g.addNodes(pages)
	g.settleRoles()
	g.joinPortsToOwners()
	g.settleKinds()
	// The first task sets only the elements' lines, which the second does not look at.
	tasks := []func(){g.findLines, func() {
		g.findFlow()
		g.fillElements()
	}}
	parallel.For(len(tasks), func(i int) { tasks[i]() })
}

// join adds a link. If the file has stated it already, as it may from both ends, the two become one.
// Nothing is linked to itself, although a circle of compositions can make a nozzle its own part.
func (g *network) join(l *link) {
	a, b := l.ends[0], l.ends[1]
	if a == b {
		return
	}
	fewer := a.links
	if len(b.links) < len(fewer) {
		fewer = b.links
	}
	const maxCompared = 64 // so that a file with thousands of links between the same elements takes linear time
	for _, old := range fewer[:min(len(fewer), maxCompared)] {
		if i := old.sideOf(a); old.ends[i] == a && old.ends[1-i] == b && old.ports[i] == l.ports[0] && old.ports[1-i] == l.ports[1] {
			old.leaves[i], old.leaves[1-i] = old.leaves[i] || l.leaves[0], old.leaves[1-i] || l.leaves[1]
			return
		}
	}
	for _, n := range l.ends {
		n.links = append(slices.Grow(n.links, max(0, 2-len(n.links))), l) // most elements have two neighbours
	}
	g.links = append(g.links, l)
}

// fillElements copies the roles and the links into the model, and reports the pipes that look joined but are not.
func (g *network) fillElements() {
	var sheets []*schematic.Sheet
	free := make([]schematic.Connection, len(g.links)) // one list for all elements
	for i := range g.nodes {
		n, listed := &g.nodes[i], 0
		if i == 0 || n.sheet != g.nodes[i-1].sheet {
			sheets = append(sheets, n.sheet)
		}
		for _, l := range n.links {
			if l.ends[0] == n {
				listed++
			}
		}
		e := n.element
		e.Connections, free = free[:0:listed], free[listed:]
		if e.Role = n.Role; e.Role == schematic.RoleDevice {
			e.Class = circuit.ClassByName(append([]string{e.Symbol}, meaning.NamesOf(e.Data, "")...)...)
		}
	}
	for _, l := range g.links {
		c := schematic.Connection{To: l.ends[1].element, Kind: l.kind, Port: l.ports[0].forModel(), ToPort: l.ports[1].forModel()}
		switch l.leaves {
		case [2]bool{true, false}:
			c.Flow, c.FlowReason = schematic.FlowOut, l.flowReason
		case [2]bool{false, true}:
			c.Flow, c.FlowReason = schematic.FlowIn, l.flowReason
		}
		from := l.ends[0].element
		from.Connections = append(from.Connections, c)
	}
	touch.ReportUnjoined(sheets, g.problems, g.spend)
}
