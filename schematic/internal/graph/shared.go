package graph

import (
	"slices"

	"offpage/schematic/internal/model"
)

// findSharedSheets finds the sheets that a file defines once and uses in several drawings. A set has a page for each use,
// and a trace may mark them all, but a valve on them is still one valve.
func (g *Graph) findSharedSheets() {
	type definition struct {
		source, title  string
		line, elements int
	}
	first := map[definition]*Sheet{}
	for i := range g.Sheets {
		s := &g.Sheets[i]
		key := definition{s.Source, s.Title, s.Line, len(s.Elements)}
		switch earlier := first[key]; {
		case !model.IsLive(s.Sheet) || s.Line == 0 || len(s.Elements) == 0:
		case earlier == nil:
			first[key] = s
		case earlier.Drawing != s.Drawing && slices.EqualFunc(earlier.Elements, s.Elements, sameDefinition):
			s.IsRepeat = true
			for j := range NodeID(len(s.Elements)) {
				g.Nodes[s.First+j].Original = earlier.First + j
			}
		}
	}
}

// sameDefinition compares more than the place in the file, since a whole file may be written on one line.
func sameDefinition(a, b *model.Element) bool {
	return a.Line == b.Line && a.ID == b.ID && a.Box == b.Box
}

// IsRepeat reports whether the node is on the second or a later use of a shared sheet.
func (g *Graph) IsRepeat(id NodeID) bool { return g.Nodes[id].Original != id }
