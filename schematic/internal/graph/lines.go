package graph

import (
	"cmp"
	"slices"
	"strings"

	"offpage/schematic/internal/fold"
	"offpage/schematic/internal/model"
	"offpage/schematic/internal/slice"
	"offpage/schematic/internal/sorting"
)

// SetLine is a piping system or an electrical net, across all the sheets and files of a set.
type SetLine struct {
	Name   string        // the line number, or the commonest of a net's wire numbers; may be empty
	Net    bool          // it is an electrical net
	Data   *model.Data   // that of its first piece's [Line]; may be nil
	Start  model.Place   // its first pipe or wire, from which to trace it
	Pieces []model.Place // in sheet order
	Sheets []string
	Ends   []LineEnd
}

// LineEnd is something that a line ends at: equipment, a device, a piece of another line, or the line's own connector
// if that leads out of the set.
type LineEnd struct {
	model.Place
	Flow model.Flow // [FlowOut] if the line flows into it
}

// Line is a [SetLine] in a graph.
type Line struct {
	Name    string
	Net     bool
	Printed bool // it is a net of printed references, which is called a signal
	data    *model.Data
	Pieces  []NodeID
}

// CurrentLines returns the lines of the current sheets, in the order of their first pieces.
func (g *Graph) CurrentLines() []SetLine {
	return g.describeLines(slice.Without(g.Lines, func(l *Line) bool { return !g.IsCurrent(l) }))
}

// FindLines returns the lines that have a name, or else have it as a word of their name.
func (g *Graph) FindLines(name string) []SetLine {
	key := fold.Text(name)
	found, tag := g.linesByName[key], fold.Tag(name)
	isFluidAndNumber := func(l *Line) bool {
		code, ok := strings.CutSuffix(tag, fold.Tag(l.Name))
		return ok && code != "" && code == fold.Tag(g.fluidOf(l))
	}
	if len(found) == 0 && key != "" {
		found = slice.Without(g.Lines, func(l *Line) bool { return l.Net || !hasWord(fold.Text(l.Name), key) && !isFluidAndNumber(l) })
	}
	if slices.ContainsFunc(found, g.IsCurrent) {
		found = slice.Without(found, func(l *Line) bool { return !g.IsCurrent(l) })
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

// IsCurrent reports whether a line is on sheets that are neither superseded nor stray copies.
func (g *Graph) IsCurrent(l *Line) bool {
	return model.IsLive(g.Sheets[g.Nodes[l.Pieces[0]].Sheet].Sheet)
}

func (g *Graph) describeLines(lines []*Line) []SetLine {
	list := make([]SetLine, len(lines))
	for i, l := range lines {
		d := SetLine{Name: l.Name, Net: l.Net, Data: l.data}
		d.Start = g.Place(l.Pieces[max(0, slices.IndexFunc(l.Pieces, func(id NodeID) bool {
			return g.Nodes[id].Role == model.RolePipe || g.Nodes[id].Role == model.RoleWire
		}))])
		for _, id := range l.Pieces {
			place := g.Place(id)
			d.Pieces, d.Sheets = append(d.Pieces, place), append(d.Sheets, place.Sheet)
			d.Ends = append(d.Ends, g.lineEnds(id)...)
		}
		d.Sheets = slices.Compact(d.Sheets)
		list[i] = d
	}
	return list
}

// lineEnds returns the ends that a line has at one of its pieces.
func (g *Graph) lineEnds(piece NodeID) (ends []LineEnd) {
	flows := map[int8]model.Flow{Downstream: model.FlowOut, Upstream: model.FlowIn}
	n := &g.Nodes[piece]
	for _, a := range n.Arcs {
		switch {
		case a.Medium != n.Line.Medium():
		case g.Nodes[a.To].Line != n.Line:
			ends = append(ends, LineEnd{g.Place(g.OwnerOf(a.To)), flows[a.Flow]})
		case n.LeadsOutside != "" && len(n.Arcs) == 1:
			ends = append(ends, LineEnd{g.Place(piece), flows[-a.Flow]})
		}
	}
	return ends
}

// OwnerOf returns a nozzle's equipment, and otherwise the node itself.
func (g *Graph) OwnerOf(id NodeID) NodeID {
	if g.Nodes[id].Role == model.RoleNozzle {
		for _, a := range g.Nodes[id].Arcs {
			if a.Medium == Fluid && g.Nodes[a.To].Role == model.RoleEquipment {
				return a.To
			}
		}
	}
	return id
}

// Medium returns what the line carries.
func (l *Line) Medium() Medium {
	if l.Net {
		return Current
	}
	return Fluid
}

// findLines gives each piece its line, and lists the lines by name.
func (g *Graph) findLines() {
	groups := newLineGroups(g)
	groups.joinByNumber()
	groups.joinLoosePieces()
	groups.joinAcrossLinks()
	groups.joinNets()

	byRoot := make([]*Line, len(g.Nodes))
	for id := range g.Nodes {
		n, root := &g.Nodes[id], groups.root(NodeID(id))
		if groups.kinds[root] == noLine {
			continue
		}
		if byRoot[root] == nil {
			byRoot[root] = &Line{Net: groups.kinds[root] == netLine, Printed: n.Printed != ""}
			g.Lines = append(g.Lines, byRoot[root])
		}
		n.Line = byRoot[root]
		n.Line.Pieces = append(n.Line.Pieces, NodeID(id))
		if n.OnLine != nil {
			n.Line.data = cmp.Or(n.Line.data, n.OnLine.Data)
		}
	}
	g.linesByName = map[string][]*Line{}
	for _, l := range g.Lines {
		for _, name := range g.namesOf(l) {
			l.Name = cmp.Or(l.Name, name)
			if key := fold.Text(name); len(g.linesByName[key]) == 0 || g.linesByName[key][len(g.linesByName[key])-1] != l {
				g.linesByName[key] = append(g.linesByName[key], l)
			}
		}
	}
	g.nameLinesByFluid()
}

// nameLinesByFluid puts the fluid before the number of current piping systems that share it: "CW 100" and "LS 100".
func (g *Graph) nameLinesByFluid() {
	var shared []*Line
	for _, lines := range g.linesByName {
		if lines = slice.Without(lines, func(l *Line) bool { return l.Net || !g.IsCurrent(l) }); len(lines) > 1 {
			shared = append(shared, lines...)
		}
	}
	slices.SortFunc(shared, func(a, b *Line) int { return cmp.Compare(a.Pieces[0], b.Pieces[0]) })
	for _, l := range shared {
		if code := g.fluidOf(l); code != "" {
			l.Name = code + " " + l.Name
			g.linesByName[fold.Text(l.Name)] = append(g.linesByName[fold.Text(l.Name)], l)
		}
	}
}

// fluidOf returns the fluid of a line that has a number, or "".
func (g *Graph) fluidOf(l *Line) string {
	if i := slices.IndexFunc(l.Pieces, func(id NodeID) bool { return g.Nodes[id].lineNumber() != "" }); i >= 0 {
		return g.Nodes[l.Pieces[i]].fluidOfLine()
	}
	return ""
}

// fluidOfLine returns the fluid that a piece's [Line] names, or else the one that the piece names.
func (n *Node) fluidOfLine() string {
	if code := model.DescribeElement(&model.Element{Data: n.OnLine.Data}).Value("Fluid"); code != "" {
		return code
	}
	return model.DescribeElement(n.Element).Value("Fluid")
}

// namesOf returns a piping system's number, or a net's wire numbers with the commonest, and then the shortest, first.
func (g *Graph) namesOf(l *Line) (names []string) {
	counts := map[string]int{}
	for _, id := range l.Pieces {
		n := &g.Nodes[id]
		if !l.Net && n.lineNumber() != "" {
			return []string{n.lineNumber()}
		}
		if (n.Role == model.RoleWire || l.Printed) && n.Name != "" {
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

// LineName returns the name of the line of the set that the node is on. It may be empty.
func (n *Node) LineName() string {
	if n.Line == nil {
		return ""
	}
	return n.Line.Name
}

// lineNumber returns the number that the node's own file gives to its line. It may be empty.
func (n *Node) lineNumber() string {
	if n.OnLine == nil {
		return ""
	}
	return n.OnLine.Name
}

// PieceIDs returns the ids of a line's elements, by sheet id.
func (g *Graph) PieceIDs(l *Line) map[string][]string {
	ids := map[string][]string{}
	for _, id := range l.Pieces {
		place := g.Place(id)
		ids[place.Sheet] = append(ids[place.Sheet], place.ID)
	}
	return ids
}

// Label returns what to call the line in a message, such as "net 24V".
func (l *Line) Label() string {
	switch {
	case l.Printed && l.Name == "":
		return "a signal without a name"
	case l.Printed:
		return "signal " + l.Name
	case l.Net && l.Name == "":
		return "a net without a number"
	case l.Net:
		return "net " + l.Name
	case l.Name == "":
		return "a line without a number"
	}
	return "line " + l.Name
}
