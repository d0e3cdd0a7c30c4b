package search

import (
	"slices"

	"offpage/internal/parallel"
	"offpage/schematic/internal/graph"
	"offpage/schematic/internal/meaning"
	"offpage/schematic/internal/model"
	"offpage/schematic/internal/query"
)

// Index holds what can be searched in a set: the entries of its sheets, and the names of its lines.
//
// Each entry has a subject, the thing that it is about, and a search gives one hit for each subject. For example, the
// tag P-101 and the attribute "TagName: P-101" have the pump as their subject, and the tags and labels of all the pipes
// of a line have the line. Subjects are numbers. The first are the indexes of the lines.
type Index struct {
	graph        *graph.Graph
	sheets       []indexedSheet
	lines        []indexedLine // those that have a name
	subjectCount int
}

type indexedSheet struct {
	*model.Sheet
	*model.EntryList
	firstSubject int32
	subjects     []int32 // one for each entry
}

type indexedLine struct {
	*graph.Line
	key   string
	start graph.NodeID
	sheet int32 // that of start
}

// NewIndex indexes the set of a graph.
func NewIndex(g *graph.Graph) *Index {
	set := g.Set
	x := &Index{graph: g, sheets: make([]indexedSheet, len(set.Sheets))}
	parallel.For(len(set.Sheets), func(i int) {
		x.sheets[i] = indexedSheet{Sheet: set.Sheets[i], EntryList: model.EntriesOf(set.Sheets[i])}
	})
	lineSubjects := map[*graph.Line]int32{}
	for _, l := range x.graph.Lines {
		if key := query.Key(l.Name); key != "" {
			start := l.Pieces[max(0, slices.IndexFunc(l.Pieces, func(id graph.NodeID) bool { return x.graph.Nodes[id].IsPipeOrWire() }))]
			lineSubjects[l] = int32(len(x.lines))
			x.lines = append(x.lines, indexedLine{l, key, start, x.graph.Nodes[start].Sheet})
		}
	}
	x.subjectCount = len(x.lines)
	for i := range x.sheets {
		x.sheets[i].firstSubject = int32(x.subjectCount)
		x.subjectCount += len(x.sheets[i].Packed)
	}
	parallel.For(len(x.sheets), func(i int) { x.assignSubjects(&x.sheets[i], x.graph.NodesOf(i), lineSubjects) })
	return x
}

func (x *Index) isLine(subject int32) bool { return int(subject) < len(x.lines) }

// classOf returns the class of a sheet's entry. The tag of a pipe or a wire counts as a name of its line.
func (x *Index) classOf(s *indexedSheet, entry int) model.EntryClass {
	switch e := s.Packed[entry]; {
	case e.Class != model.TagClass:
		return e.Class
	case x.isLine(s.subjects[entry]):
		return model.LineClass
	case !isMain(s.Unlinked.Elements[e.Element]):
		return model.LesserTagClass
	}
	return model.TagClass
}

// isMain reports whether an element is what people first mean by its tag: equipment, a valve, or a device other than a contact.
func isMain(e *model.Element) bool {
	return e.Role == model.RoleEquipment || e.Role == model.RoleFitting || model.IsValve(e.Role) || e.Role == model.RoleDevice && !meaning.IsContact(e)
}

// assignSubjects gives a subject to each entry of a sheet. A subject that is no line has the number of its first entry.
func (x *Index) assignSubjects(s *indexedSheet, nodes []graph.Node, lineSubjects map[*graph.Line]int32) {
	pipingByName := map[string]int32{}
	for i := range nodes {
		if line, ok := lineSubjects[nodes[i].Line]; ok && !nodes[i].Line.Net {
			pipingByName[x.lines[line].key] = line
		}
	}
	// lineOf finds the line that an entry is about. That is so for all that a pipe or a wire says, and for whatever
	// only repeats the line's number: a valve's attribute, a connector's name, or a label that belongs to no element.
	lineOf := func(e model.PackedEntry) (int32, bool) {
		if e.Element < 0 {
			line, ok := pipingByName[s.Keys[e.Text]]
			return line, ok && e.Class == model.TextClass
		}
		n := &nodes[e.Element]
		line, ok := lineSubjects[n.Line]
		return line, ok && (n.IsPipeOrWire() || s.Texts[e.Text][e.Value:] == n.Line.Name)
	}
	s.subjects = make([]int32, len(s.Packed))
	firstEntries := slices.Repeat([]int32{-1}, len(nodes))
	for i, e := range s.Packed {
		if line, ok := lineOf(e); ok {
			s.subjects[i] = line
			continue
		}
		first := int32(i)
		if !standsAlone(s.EntryList, e) {
			if firstEntries[e.Element] < 0 {
				firstEntries[e.Element] = first
			}
			first = firstEntries[e.Element]
		}
		s.subjects[i] = s.firstSubject + first
	}
}

// standsAlone reports whether an entry is a hit of its own, apart from its element. The texts of an element that is no
// part of a plant or a circuit are, since it may be a whole table or title block.
func standsAlone(l *model.EntryList, e model.PackedEntry) bool {
	switch {
	case e.Element < 0:
		return true
	case e.Class == model.OtherNameClass:
		return l.Unlinked.Connectors[e.Item].Kind == model.CrossReference
	}
	return e.Class == model.TextClass
}
