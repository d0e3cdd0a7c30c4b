package step

import (
	"slices"

	"offpage/internal/codes"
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

// network is the graph of a file's elements.
type network struct {
	*fileReader
	products *product.Index
	nodes    []node // in the order of layout.allCopies
	links    []*link

	meanings map[meaningKey]meaning.Meaning
	outlines map[*page]*touch.Sheet // filled in for a page when it is first needed
	work     *budget.Budget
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
	*placedCopy
	meaning.Meaning
	links []*link
	parts []*node // on any sheet
}

// link is a connection between two nodes. Its two sides are numbered 0 and 1.
type link struct {
	ends  [2]*node
	ports [2]schematic.Port
	kind  schematic.ConnectionKind // empty where it follows from the roles, from which File.Settle takes it

	leaves     [2]bool // whether anything says that the flow leaves the node on each side; both are set if the file contradicts itself
	flowReason string  // why the direction is inferred; empty if the file states it
	visited    bool    // by carryFlow
}

func (l *link) sideOf(n *node) int {
	if l.ends[0] == n {
		return 0
	}
	return 1
}

func (l *link) other(n *node) *node { return l.ends[1-l.sideOf(n)] }

// addNetwork gives the elements their roles, lines and connections. It needs their product data.
func (r *fileReader) addNetwork(products *product.Index) {
	copies := r.relations.allCopies
	g := &network{
		fileReader: r, products: products, nodes: make([]node, len(copies)), meanings: map[meaningKey]meaning.Meaning{},
		outlines: map[*page]*touch.Sheet{}, work: budget.New(maxWork + r.source.Len()),
	}
	for i, c := range copies {
		g.nodes[i] = node{placedCopy: c, Meaning: g.meaningOf(c.element.Data, c.element.Symbol)}
	}
	for _, c := range r.relations.compositions {
		g.nodes[c.whole.index].parts = append(g.nodes[c.whole.index].parts, &g.nodes[c.part.index])
	}
	g.links = make([]*link, 0, len(r.relations.connections))
	for _, c := range r.relations.connections {
		g.addConnection(c)
	}
	g.settleRoles()
	g.joinPortsToOwners()
	g.settleKinds()
	g.findLines()
	g.findFlow()
	g.fillElements()
	var sheets []*schematic.Sheet
	for _, c := range copies { // they are in the order of their pages
		sheets = append(sheets, c.page.sheet)
	}
	touch.ReportUnjoined(slices.Compact(sheets), r.problems, g.spend)
}

// join adds a link. If the file has stated it already, as it may from both ends, the two become one.
func (g *network) join(l *link) {
	a, b := l.ends[0], l.ends[1]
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

// fillElements copies the roles and the links into the model.
func (g *network) fillElements() {
	for i := range g.nodes {
		e := g.nodes[i].element
		if e.Role = g.nodes[i].Role; e.Role == schematic.RoleDevice {
			e.Class = circuit.ClassByName(append([]string{e.Symbol}, meaning.NamesOf(e.Data, "")...)...)
		}
	}
	for _, l := range g.links {
		c := schematic.Connection{To: l.ends[1].element, Kind: l.kind, Port: l.ports[0], ToPort: l.ports[1]}
		switch l.leaves {
		case [2]bool{true, false}:
			c.Flow, c.FlowReason = schematic.FlowOut, l.flowReason
		case [2]bool{false, true}:
			c.Flow, c.FlowReason = schematic.FlowIn, l.flowReason
		}
		from := l.ends[0].element
		from.Connections = append(from.Connections, c)
	}
}
