package schematic

import "offpage/schematic/internal/fold"

// lineKind says what sort of line a group of nodes is. When two groups are joined, the later kind wins.
type lineKind uint8

const (
	noLine lineKind = iota
	unnumberedLine
	numberedLine
	netLine
)

// lineGroups gathers a graph's nodes into lines, as a union-find structure.
type lineGroups struct {
	*graph
	parents []nodeID
	kinds   []lineKind // valid for the roots
}

func newLineGroups(g *graph) *lineGroups {
	l := &lineGroups{g, make([]nodeID, len(g.nodes)), make([]lineKind, len(g.nodes))}
	for id := range g.nodes {
		l.parents[id] = nodeID(id)
		switch n := &g.nodes[id]; {
		case n.role == RoleWire:
			l.kinds[id] = netLine
		case n.lineNumber() != "":
			l.kinds[id] = numberedLine
		case n.OnLine != nil || n.role == RolePipe:
			l.kinds[id] = unnumberedLine
		}
	}
	return l
}

func (l *lineGroups) root(id nodeID) nodeID {
	for l.parents[id] != id {
		l.parents[id] = l.parents[l.parents[id]]
		id = l.parents[id]
	}
	return id
}

func (l *lineGroups) join(a, b nodeID) {
	a, b = l.root(a), l.root(b)
	l.parents[b], l.kinds[a] = a, max(l.kinds[a], l.kinds[b])
}

// scope is equal for the nodes that may share a line: those of all live sheets, or those of one other sheet.
func (l *lineGroups) scope(id nodeID) int32 {
	if sheet := l.nodes[id].sheet; !l.sheets[sheet].isLive() {
		return sheet
	}
	return -1
}

// forEachArc visits the arcs of a medium that stay within one scope.
func (l *lineGroups) forEachArc(m medium, visit func(from nodeID, a *arc)) {
	for id := range l.nodes {
		for i := range l.nodes[id].arcs {
			if a := &l.nodes[id].arcs[i]; a.medium == m && l.scope(nodeID(id)) == l.scope(a.to) {
				visit(nodeID(id), a)
			}
		}
	}
}

// joinByNumber joins the pieces of each [Line], and the lines that have the same number. Some plants count the lines of
// each fluid from 1, so lines of different fluids are joined only where they meet.
func (l *lineGroups) joinByNumber() {
	type key struct {
		scope  int32
		line   *Line
		number string
	}
	first, sameNumber := map[key]nodeID{}, map[key][]nodeID{}
	for i := range l.nodes {
		id, line := nodeID(i), l.nodes[i].OnLine
		if line == nil {
			continue
		}
		own := key{scope: l.scope(id), line: line}
		if earlier, ok := first[own]; ok {
			l.join(earlier, id)
		} else if first[own] = id; line.Name != "" {
			number := key{scope: own.scope, number: fold.Text(line.Name)}
			sameNumber[number] = append(sameNumber[number], id)
		}
	}
	for _, lines := range sameNumber {
		if len(lines) > 1 {
			l.joinByFluid(lines)
		}
	}
	l.forEachArc(fluid, func(from nodeID, a *arc) {
		if number := l.nodes[from].lineNumber(); number != "" && number == l.nodes[a.to].lineNumber() {
			l.join(from, a.to)
		}
	})
}

// joinByFluid is given a piece of each line that has one number. It joins those of each fluid, or all of them if they
// name at most one fluid.
func (l *lineGroups) joinByFluid(lines []nodeID) {
	fluids := make([]string, len(lines))
	for i, id := range lines {
		fluids[i] = fold.Text(l.nodes[id].fluidOfLine())
	}
	if len(distinct(fluids)) < 2 {
		clear(fluids)
	}
	first := map[string]nodeID{}
	for i, id := range lines {
		if _, ok := first[fluids[i]]; !ok {
			first[fluids[i]] = id
		}
		l.join(first[fluids[i]], id)
	}
}

// joinLoosePieces deals with the piping that its file puts on no line. Pieces that are connected make a line without a
// number if a pipe is among them. If none is, as with a lone connector, they belong to the one line that they touch.
func (l *lineGroups) joinLoosePieces() {
	isLoose := func(id nodeID) bool {
		n := &l.nodes[id]
		return n.OnLine == nil && (n.role == RolePipe || n.role == RoleFitting || n.role == RoleConnector || n.role == RoleInstrument || n.role.isValve())
	}
	l.forEachArc(fluid, func(from nodeID, a *arc) {
		if !a.link && isLoose(from) && isLoose(a.to) {
			l.join(from, a.to)
		}
	})
	touched := map[nodeID]nodeID{} // noNode if the group touches several lines
	l.forEachArc(fluid, func(from nodeID, a *arc) {
		if group, line := l.root(from), l.root(a.to); !a.link && isLoose(from) && l.kinds[group] == noLine && l.kinds[line] != noLine {
			if earlier, ok := touched[group]; ok && earlier != line {
				line = noNode
			}
			touched[group] = line
		}
	})
	for group, line := range touched {
		if line != noNode {
			l.join(line, group)
		}
	}
}

// joinAcrossLinks lets a line go on through its connectors, unless it has another number on the far side.
func (l *lineGroups) joinAcrossLinks() {
	l.forEachArc(fluid, func(from nodeID, a *arc) {
		if a.link && (l.kinds[l.root(from)] != numberedLine || l.kinds[l.root(a.to)] != numberedLine) {
			l.join(from, a.to)
		}
	})
}

// joinNets joins wires through terminals and connectors, and those that end on the same terminal of a device.
func (l *lineGroups) joinNets() {
	conducts := func(id nodeID) bool {
		role := l.nodes[id].role
		return role == RoleWire || role == RoleTerminal || role == RoleConnector
	}
	type deviceTerminal struct {
		device nodeID
		side   string
	}
	first := map[deviceTerminal]nodeID{}
	l.forEachArc(current, func(from nodeID, a *arc) {
		switch terminal := (deviceTerminal{a.to, a.farSide}); {
		case !conducts(from):
		case conducts(a.to):
			l.join(from, a.to)
		case l.nodes[a.to].role == RoleDevice:
			if _, ok := first[terminal]; !ok {
				first[terminal] = from
			}
			l.join(first[terminal], from)
		}
	})
}
