package schematic

import (
	"slices"
	"sync"

	"offpage/internal/parallel"
	"offpage/schematic/internal/query"
)

// setIndex holds what can be searched in a set: the entries of its sheets, and the names of its lines.
//
// Each entry has a subject, the thing that it is about, and a search gives one hit for each subject. For example, the
// tag P-101 and the attribute "TagName: P-101" have the pump as their subject, and the tags and labels of all the pipes
// of a line have the line. Subjects are numbers. The first are the indexes of the lines.
type setIndex struct {
	graph        *graph
	sheets       []indexedSheet
	lines        []indexedLine // those that have a name
	subjectCount int
}

type indexedSheet struct {
	*Sheet
	*entryList
	firstSubject int32
	subjects     []int32 // one for each entry
}

type indexedLine struct {
	*setLine
	key   string
	start nodeID
	sheet int32 // that of start
}

// lazyIndex is a set's index, which is built when it is first needed.
type lazyIndex struct {
	once  sync.Once
	index *setIndex
}

func (s *Set) searchIndex() *setIndex {
	s.searched.once.Do(func() { s.searched.index = newSetIndex(s) })
	return s.searched.index
}

func newSetIndex(set *Set) *setIndex {
	x := &setIndex{graph: set.graph(), sheets: make([]indexedSheet, len(set.Sheets))}
	parallel.For(len(set.Sheets), func(i int) {
		x.sheets[i] = indexedSheet{Sheet: set.Sheets[i], entryList: set.Sheets[i].index.entries()}
	})
	lineSubjects := map[*setLine]int32{}
	for _, l := range x.graph.lines {
		if key := query.Key(l.name); key != "" {
			start := l.pieces[max(0, slices.IndexFunc(l.pieces, func(id nodeID) bool { return x.graph.nodes[id].isPipeOrWire() }))]
			lineSubjects[l] = int32(len(x.lines))
			x.lines = append(x.lines, indexedLine{l, key, start, x.graph.nodes[start].sheet})
		}
	}
	x.subjectCount = len(x.lines)
	for i := range x.sheets {
		x.sheets[i].firstSubject = int32(x.subjectCount)
		x.subjectCount += len(x.sheets[i].entries)
	}
	parallel.For(len(x.sheets), func(i int) { x.assignSubjects(&x.sheets[i], x.graph.nodesOf(i), lineSubjects) })
	return x
}

func (n *node) isPipeOrWire() bool { return n.role == RolePipe || n.role == RoleWire }

func (x *setIndex) isLine(subject int32) bool { return int(subject) < len(x.lines) }

// classOf returns the class of a sheet's entry. The tag of a pipe or a wire counts as a name of its line.
func (x *setIndex) classOf(s *indexedSheet, entry int) entryClass {
	if class := s.entries[entry].class; class != tagClass || !x.isLine(s.subjects[entry]) {
		return class
	}
	return lineClass
}

// assignSubjects gives a subject to each entry of a sheet. A subject that is no line has the number of its first entry.
func (x *setIndex) assignSubjects(s *indexedSheet, nodes []node, lineSubjects map[*setLine]int32) {
	pipingByName := map[string]int32{}
	for i := range nodes {
		if line, ok := lineSubjects[nodes[i].line]; ok && !nodes[i].line.net {
			pipingByName[x.lines[line].key] = line
		}
	}
	// lineOf finds the line that an entry is about. That is so for all that a pipe or a wire says, and for whatever
	// only repeats the line's number: a valve's attribute, a connector's name, or a label that belongs to no element.
	lineOf := func(e entry) (int32, bool) {
		if e.element < 0 {
			line, ok := pipingByName[s.keys[e.text]]
			return line, ok && e.class == textClass
		}
		n := &nodes[e.element]
		line, ok := lineSubjects[n.line]
		return line, ok && (n.isPipeOrWire() || s.entryList.texts[e.text][e.value:] == n.line.name)
	}
	s.subjects = make([]int32, len(s.entries))
	firstEntries := slices.Repeat([]int32{-1}, len(nodes))
	for i, e := range s.entries {
		if line, ok := lineOf(e); ok {
			s.subjects[i] = line
			continue
		}
		first := int32(i)
		if !s.standsAlone(e) {
			if firstEntries[e.element] < 0 {
				firstEntries[e.element] = first
			}
			first = firstEntries[e.element]
		}
		s.subjects[i] = s.firstSubject + first
	}
}

// standsAlone reports whether an entry is a hit of its own, apart from its element. The texts of an element that is no
// part of a plant or a circuit are, since it may be a whole table or title block.
func (l *entryList) standsAlone(e entry) bool {
	switch {
	case e.element < 0:
		return true
	case e.class == otherNameClass:
		return l.unlinked.Connectors[e.item].Kind == CrossReference
	}
	return e.class == textClass
}
