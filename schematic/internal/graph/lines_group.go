package graph

import (
	"offpage/schematic/internal/fold"
	"offpage/schematic/internal/model"
	"offpage/schematic/internal/slice"
)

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
	*Graph
	parents []NodeID
	kinds   []lineKind // valid for the roots
}

func newLineGroups(g *Graph) *lineGroups {
	l := &lineGroups{g, make([]NodeID, len(g.Nodes)), make([]lineKind, len(g.Nodes))}
	for id := range g.Nodes {
		l.parents[id] = NodeID(id)
		switch n := &g.Nodes[id]; {
		case n.Role == model.RoleWire, n.Printed == PrintedSignal:
			l.kinds[id] = netLine
		case n.lineNumber() != "":
			l.kinds[id] = numberedLine
		case n.OnLine != nil || n.Role == model.RolePipe:
			l.kinds[id] = unnumberedLine
		}
	}
	return l
}

func (l *lineGroups) root(id NodeID) NodeID {
	for l.parents[id] != id {
		l.parents[id] = l.parents[l.parents[id]]
		id = l.parents[id]
	}
	return id
}

func (l *lineGroups) join(a, b NodeID) {
	a, b = l.root(a), l.root(b)
	l.parents[b], l.kinds[a] = a, max(l.kinds[a], l.kinds[b])
}

// scope is equal for the nodes that may share a line: those of all live sheets, or those of one other sheet.
func (l *lineGroups) scope(id NodeID) int32 {
	if sheet := l.Nodes[id].Sheet; !model.IsLive(l.Sheets[sheet].Sheet) {
		return sheet
	}
	return -1
}

// forEachArc visits the arcs of a medium that stay within one scope.
func (l *lineGroups) forEachArc(m Medium, visit func(from NodeID, a *Arc)) {
	for id := range l.Nodes {
		for i := range l.Nodes[id].Arcs {
			if a := &l.Nodes[id].Arcs[i]; a.Medium == m && l.scope(NodeID(id)) == l.scope(a.To) {
				visit(NodeID(id), a)
			}
		}
	}
}

// joinByNumber joins the pieces of each [Line], and the lines that have the same number. Some plants count the lines of
// each fluid from 1, so lines of different fluids are joined only where they meet.
func (l *lineGroups) joinByNumber() {
	type key struct {
		scope  int32
		line   *model.Line
		number string
	}
	first, sameNumber := map[key]NodeID{}, map[key][]NodeID{}
	for i := range l.Nodes {
		id, line := NodeID(i), l.Nodes[i].OnLine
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
	l.forEachArc(Fluid, func(from NodeID, a *Arc) {
		if number := l.Nodes[from].lineNumber(); number != "" && number == l.Nodes[a.To].lineNumber() {
			l.join(from, a.To)
		}
	})
}

// joinByFluid is given a piece of each line that has one number. It joins those of each fluid, or all of them if they
// name at most one fluid.
func (l *lineGroups) joinByFluid(lines []NodeID) {
	fluids := make([]string, len(lines))
	for i, id := range lines {
		fluids[i] = fold.Text(l.Nodes[id].fluidOfLine())
	}
	if len(slice.Distinct(fluids)) < 2 {
		clear(fluids)
	}
	first := map[string]NodeID{}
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
	isLoose := func(id NodeID) bool {
		n := &l.Nodes[id]
		return n.OnLine == nil && (n.Role == model.RolePipe || n.Role == model.RoleFitting || n.Role == model.RoleConnector || n.Role == model.RoleInstrument || model.IsValve(n.Role))
	}
	l.forEachArc(Fluid, func(from NodeID, a *Arc) {
		if !a.link && isLoose(from) && isLoose(a.To) {
			l.join(from, a.To)
		}
	})
	touched := map[NodeID]NodeID{} // noNode if the group touches several lines
	l.forEachArc(Fluid, func(from NodeID, a *Arc) {
		if group, line := l.root(from), l.root(a.To); !a.link && isLoose(from) && l.kinds[group] == noLine && l.kinds[line] != noLine {
			if earlier, ok := touched[group]; ok && earlier != line {
				line = NoNode
			}
			touched[group] = line
		}
	})
	for group, line := range touched {
		if line != NoNode {
			l.join(line, group)
		}
	}
}

// joinAcrossLinks lets a line go on through its connectors, unless it has another number on the far side.
func (l *lineGroups) joinAcrossLinks() {
	l.forEachArc(Fluid, func(from NodeID, a *Arc) {
		if a.link && (l.kinds[l.root(from)] != numberedLine || l.kinds[l.root(a.To)] != numberedLine) {
			l.join(from, a.To)
		}
	})
}

// joinNets joins wires through terminals and connectors, and those that end on the same terminal of a device.
func (l *lineGroups) joinNets() {
	conducts := func(id NodeID) bool {
		role := l.Nodes[id].Role
		return role == model.RoleWire || role == model.RoleTerminal || role == model.RoleConnector
	}
	type deviceTerminal struct {
		device NodeID
		side   string
	}
	first := map[deviceTerminal]NodeID{}
	l.forEachArc(Current, func(from NodeID, a *Arc) {
		switch terminal := (deviceTerminal{a.To, a.FarSide}); {
		case !conducts(from):
		case conducts(a.To):
			l.join(from, a.To)
		case l.Nodes[a.To].Role == model.RoleDevice:
			if _, ok := first[terminal]; !ok {
				first[terminal] = from
			}
			l.join(first[terminal], from)
		}
	})
}
