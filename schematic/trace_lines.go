package schematic

import (
	"cmp"
	"slices"
	"strings"

	"offpage/schematic/internal/fold"
	"offpage/schematic/internal/sorting"
)

// SetLine is a piping system or an electrical net, across all the sheets and files of a set.
type SetLine struct {
	Name   string  // the line number, or the commonest of a net's wire numbers; may be empty
	Net    bool    // it is an electrical net
	Data   *Data   // that of its first piece's [Line]; may be nil
	Start  Place   // its first pipe or wire, from which to trace it
	Pieces []Place // in sheet order
	Sheets []string
	Ends   []LineEnd
}

// LineEnd is something that a line ends at: equipment, a device, a piece of another line, or the line's own connector
// if that leads out of the set.
type LineEnd struct {
	Place
	Flow Flow // [FlowOut] if the line flows into it
}

// setLine is a [SetLine] in a graph.
type setLine struct {
	name   string
	net    bool
	data   *Data
	pieces []nodeID
}

// Lines returns the lines of the current sheets, in the order of their first pieces.
func (s *Set) Lines() []SetLine {
	g := s.graph()
	return g.describeLines(without(g.lines, func(l *setLine) bool { return !g.isCurrent(l) }))
}

// FindLines returns the lines that a person may mean by a line number or a wire number, without regard to case and
// accents. If no line has the whole name, it returns the piping systems that have it as a word of theirs, or as their
// fluid and number: "MNc 47126". It looks on superseded sheets and copies only if the others have no match.
func (s *Set) FindLines(name string) []SetLine {
	g, key := s.graph(), fold.Text(name)
	found, tag := g.linesByName[key], fold.Tag(name)
	isFluidAndNumber := func(l *setLine) bool {
		code, ok := strings.CutSuffix(tag, fold.Tag(l.name))
		return ok && code != "" && code == fold.Tag(g.fluidOf(l))
	}
	if len(found) == 0 && key != "" {
		found = without(g.lines, func(l *setLine) bool { return l.net || !hasWord(fold.Text(l.name), key) && !isFluidAndNumber(l) })
	}
	if slices.ContainsFunc(found, g.isCurrent) {
		found = without(found, func(l *setLine) bool { return !g.isCurrent(l) })
	}
	return g.describeLines(found)
}

// hasWord reports whether a line's name has the word between spaces. A number of four or more digits may also stand
// between dashes, as 47126 does in "MNc-47126". A shorter one is more likely a size.
func hasWord(name, word string) bool {
	if len(word) >= 4 && strings.Trim(word, "0123456789") == "" {
		name = strings.ReplaceAll(name, "-", " ")
	}
	return slices.Contains(strings.Fields(name), word)
}

func (g *graph) isCurrent(l *setLine) bool { return g.sheets[g.nodes[l.pieces[0]].sheet].isLive() }

// isLive reports whether the sheet is neither superseded nor a stray copy.
func (s *Sheet) isLive() bool { return s.Current && !s.isCopy }

func (g *graph) describeLines(lines []*setLine) []SetLine {
	list := make([]SetLine, len(lines))
	for i, l := range lines {
		d := SetLine{Name: l.name, Net: l.net, Data: l.data}
		d.Start = g.place(l.pieces[max(0, slices.IndexFunc(l.pieces, func(id nodeID) bool {
			return g.nodes[id].role == RolePipe || g.nodes[id].role == RoleWire
		}))])
		for _, id := range l.pieces {
			place := g.place(id)
			d.Pieces, d.Sheets = append(d.Pieces, place), append(d.Sheets, place.Sheet)
			d.Ends = append(d.Ends, g.lineEnds(id)...)
		}
		d.Sheets = slices.Compact(d.Sheets)
		list[i] = d
	}
	return list
}

// lineEnds returns the ends that a line has at one of its pieces.
func (g *graph) lineEnds(piece nodeID) (ends []LineEnd) {
	flows := map[int8]Flow{downstream: FlowOut, upstream: FlowIn}
	n := &g.nodes[piece]
	for _, a := range n.arcs {
		switch {
		case a.medium != n.line.medium():
		case g.nodes[a.to].line != n.line:
			ends = append(ends, LineEnd{g.place(g.ownerOf(a.to)), flows[a.flow]})
		case n.gap != "" && len(n.arcs) == 1:
			ends = append(ends, LineEnd{g.place(piece), flows[-a.flow]})
		}
	}
	return ends
}

// ownerOf returns a nozzle's equipment, and otherwise the node itself.
func (g *graph) ownerOf(id nodeID) nodeID {
	if g.nodes[id].role == RoleNozzle {
		for _, a := range g.nodes[id].arcs {
			if a.medium == fluid && g.nodes[a.to].role == RoleEquipment {
				return a.to
			}
		}
	}
	return id
}

func (l *setLine) medium() medium {
	if l.net {
		return current
	}
	return fluid
}

// findLines gives each piece its line, and lists the lines by name.
func (g *graph) findLines() {
	groups := newLineGroups(g)
	groups.joinByNumber()
	groups.joinLoosePieces()
	groups.joinAcrossLinks()
	groups.joinNets()

	byRoot := make([]*setLine, len(g.nodes))
	for id := range g.nodes {
		n, root := &g.nodes[id], groups.root(nodeID(id))
		if groups.kinds[root] == noLine {
			continue
		}
		if byRoot[root] == nil {
			byRoot[root] = &setLine{net: groups.kinds[root] == netLine}
			g.lines = append(g.lines, byRoot[root])
		}
		n.line = byRoot[root]
		n.line.pieces = append(n.line.pieces, nodeID(id))
		if n.OnLine != nil {
			n.line.data = cmp.Or(n.line.data, n.OnLine.Data)
		}
	}
	g.linesByName = map[string][]*setLine{}
	for _, l := range g.lines {
		for _, name := range g.namesOf(l) {
			l.name = cmp.Or(l.name, name)
			if key := fold.Text(name); len(g.linesByName[key]) == 0 || g.linesByName[key][len(g.linesByName[key])-1] != l {
				g.linesByName[key] = append(g.linesByName[key], l)
			}
		}
	}
	g.nameLinesByFluid()
}

// nameLinesByFluid puts the fluid before the number of current piping systems that share it: "CW 100" and "LS 100".
func (g *graph) nameLinesByFluid() {
	var shared []*setLine
	for _, lines := range g.linesByName {
		if lines = without(lines, func(l *setLine) bool { return l.net || !g.isCurrent(l) }); len(lines) > 1 {
			shared = append(shared, lines...)
		}
	}
	slices.SortFunc(shared, func(a, b *setLine) int { return cmp.Compare(a.pieces[0], b.pieces[0]) })
	for _, l := range shared {
		if code := g.fluidOf(l); code != "" {
			l.name = code + " " + l.name
			g.linesByName[fold.Text(l.name)] = append(g.linesByName[fold.Text(l.name)], l)
		}
	}
}

// fluidOf returns the fluid of a line that has a number, or "".
func (g *graph) fluidOf(l *setLine) string {
	if i := slices.IndexFunc(l.pieces, func(id nodeID) bool { return g.nodes[id].lineNumber() != "" }); i >= 0 {
		return g.nodes[l.pieces[i]].fluidOfLine()
	}
	return ""
}

// fluidOfLine returns the fluid that a piece's [Line] names, or else the one that the piece names.
func (n *node) fluidOfLine() string {
	if code := describeElement(&Element{Data: n.OnLine.Data}).value("Fluid"); code != "" {
		return code
	}
	return describeElement(n.Element).value("Fluid")
}

// namesOf returns a piping system's number, or a net's wire numbers with the commonest, and then the shortest, first.
func (g *graph) namesOf(l *setLine) (names []string) {
	counts := map[string]int{}
	for _, id := range l.pieces {
		n := &g.nodes[id]
		if !l.net && n.lineNumber() != "" {
			return []string{n.lineNumber()}
		}
		if n.role == RoleWire && n.Name != "" {
			if counts[n.Name]++; counts[n.Name] == 1 {
				names = append(names, n.Name)
			}
		}
	}
	slices.SortFunc(names, func(a, b string) int {
		return cmp.Or(cmp.Compare(counts[b], counts[a]), cmp.Compare(len(a), len(b)), sorting.Natural(a, b))
	})
	return names
}

// lineName returns the name of the line of the set that the node is on. It may be empty.
func (n *node) lineName() string {
	if n.line == nil {
		return ""
	}
	return n.line.name
}

// lineNumber returns the number that the node's own file gives to its line. It may be empty.
func (n *node) lineNumber() string {
	if n.OnLine == nil {
		return ""
	}
	return n.OnLine.Name
}
