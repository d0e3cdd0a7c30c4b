package schematic

import (
	"cmp"
	"slices"
	"strings"

	"offpage/schematic/internal/sorting"
)

// ListKind says what a [List] is a list of.
type ListKind string

// The kinds of list. docs/lists.md has the rules of each.
const (
	ListEquipment   ListKind = "equipment"
	ListLines       ListKind = "lines"
	ListValves      ListKind = "valves"
	ListInstruments ListKind = "instruments"
	ListDevices     ListKind = "devices"
	ListWires       ListKind = "wires"
	ListConnectors  ListKind = "connectors"
)

// ListKinds returns all kinds of list.
func ListKinds() []ListKind {
	return []ListKind{ListEquipment, ListLines, ListValves, ListInstruments, ListDevices, ListWires, ListConnectors}
}

// List is a table of the things of one kind on a set's current sheets. No slice in it is nil.
type List struct {
	Kind    ListKind     `json:"kind"`
	Columns []ListColumn `json:"columns"` // the name first; a column in which no row has a value may be left out
	Rows    []ListRow    `json:"rows"`    // in the natural order of their names, those without one last
	Notes   []string     `json:"notes"`   // sentences that say what the list leaves out, or how to read it
}

// ListColumn is a column of a [List].
type ListColumn struct {
	Key   string `json:"key"`   // such as "nominalDiameter"
	Title string `json:"title"` // such as "Nominal diameter"
}

// ListRow is one thing in a [List], however often it is drawn.
type ListRow struct {
	Cells []string `json:"cells"` // one for each column

	// Places has each place where the thing is drawn, the main one first. A line or a net has one for each of its sheets.
	Places []Place `json:"places"`
}

// List returns a list of the things on the current sheets. It has no rows if the kind is not one of [ListKinds].
func (s *Set) List(kind ListKind) List {
	l := newLister(s)
	var list List
	switch kind {
	case ListEquipment:
		list = l.equipment()
	case ListLines:
		list = l.pipingLines()
	case ListValves:
		list = l.valves()
	case ListInstruments:
		list = l.instruments()
	case ListDevices:
		list = l.devices()
	case ListWires:
		list = l.nets()
	case ListConnectors:
		list = l.connectors()
	}
	list.Kind, list.Columns, list.Rows = kind, orEmpty(list.Columns), orEmpty(list.Rows)
	list.Notes = orEmpty(without(append(list.Notes, l.notes(list)...), func(note string) bool { return note == "" }))
	return list
}

// lister makes the lists of a set from its graph.
type lister struct {
	*graph
	set        *Set
	oneDrawing bool // so a sheet's number is enough to name it
	described  map[*Element]*description
	classes    classifier
}

func newLister(s *Set) *lister {
	l := &lister{graph: s.graph(), set: s, described: map[*Element]*description{}, classes: classifier{}}
	live := without(s.Sheets, func(sheet *Sheet) bool { return !sheet.isLive() })
	l.oneDrawing = !slices.ContainsFunc(live, func(sheet *Sheet) bool { return sheet.drawingName() != live[0].drawingName() })
	return l
}

// item is what a row is about: the nodes that are drawn for it, the main one first.
type item struct {
	name  string
	nodes []nodeID
}

// column says how to fill in a column.
type column[T any] struct {
	title  string
	value  func(T) string
	always bool // it is there even if it is empty
}

// makeList fills in a table, drops the empty columns and sorts the rows. The first column is the name.
func makeList[T any](things []T, places func(T) []Place, columns ...column[T]) List {
	list := List{Rows: make([]ListRow, len(things))}
	for i, thing := range things {
		list.Rows[i].Places = places(thing)
	}
	values := make([]string, len(things))
	for _, c := range columns {
		used := c.always
		for i, thing := range things {
			values[i] = c.value(thing)
			used = used || values[i] != ""
		}
		if used {
			list.Columns = append(list.Columns, ListColumn{columnKey(c.title), c.title})
			for i := range list.Rows {
				list.Rows[i].Cells = append(list.Rows[i].Cells, values[i])
			}
		}
	}
	slices.SortStableFunc(list.Rows, func(a, b ListRow) int {
		if (a.Cells[0] == "") != (b.Cells[0] == "") {
			return strings.Compare(b.Cells[0], a.Cells[0])
		}
		return sorting.Natural(a.Cells[0], b.Cells[0])
	})
	return list
}

// columnKey turns "Max. design pressure" into "maxDesignPressure". Scripts hold keys, so a title can never change.
func columnKey(title string) string {
	words := strings.Fields(strings.ReplaceAll(strings.ToLower(title), ".", ""))
	for i := 1; i < len(words); i++ {
		words[i] = strings.ToUpper(words[i][:1]) + words[i][1:]
	}
	return strings.Join(words, "")
}

var nameColumn = column[item]{"Name", func(it item) string { return it.name }, true}

// eachNode returns a column with the different values that the nodes of an item have.
func eachNode(title string, value func(nodeID) string) column[item] {
	return column[item]{title: title, value: func(it item) string {
		values := make([]string, len(it.nodes))
		for i, id := range it.nodes {
			values[i] = value(id)
		}
		return joinDistinct(values)
	}}
}

// factColumns returns a column for each label of design data.
func (l *lister) factColumns(labels ...string) []column[item] {
	columns := make([]column[item], len(labels))
	for i, label := range labels {
		columns[i] = eachNode(label, func(id nodeID) string { return l.describe(id).value(label) })
	}
	return columns
}

func (l *lister) sheetsColumn() column[item] {
	return column[item]{"Sheets", func(it item) string {
		return eachNode("", func(id nodeID) string { return l.sheetName(l.sheetOf(id)) }).value(item{nodes: slices.Sorted(slices.Values(it.nodes))})
	}, true}
}

func (l *lister) sheetOf(id nodeID) *Sheet { return l.sheets[l.nodes[id].sheet].Sheet }

// sheetName returns "PID-100/2", or "2" if the set has one drawing.
func (l *lister) sheetName(s *Sheet) string {
	if l.oneDrawing && s.Number != "" {
		return s.Number
	}
	return joinNonEmpty("/", s.drawingName(), s.Number)
}

func (l *lister) gridOf(id nodeID) string {
	n := &l.nodes[id]
	return l.sheetOf(id).gridReferenceOf(n.Element, n.Box)
}

func (l *lister) describe(id nodeID) *description {
	e := l.nodes[id].Element
	if l.described[e] == nil {
		l.described[e] = describeElement(e)
	}
	return l.described[e]
}

// liveNodes returns the nodes of the current sheets whose role passes a test. Those of a shared sheet come once.
func (l *lister) liveNodes(wanted func(Role) bool) (ids []nodeID) {
	for i := range l.nodes {
		if id := nodeID(i); wanted(l.nodes[i].role) && l.sheetOf(id).isLive() && !l.isRepeat(id) {
			ids = append(ids, id)
		}
	}
	return ids
}

// callName returns what a cell calls a node that is not the row's own: its tag, or else its kind.
func (l *lister) callName(id nodeID) string {
	return cmp.Or(l.nodes[id].Name, l.describe(id).kind, l.nodes[id].ID)
}

// distinct returns the values that are not empty, each once and in their order.
func distinct(values []string) (list []string) {
	if len(values) == 1 && values[0] != "" {
		return values
	}
	seen := map[string]bool{"": true}
	for _, v := range values {
		if !seen[v] {
			seen[v], list = true, append(list, v)
		}
	}
	return list
}

func joinDistinct(values []string) string { return strings.Join(distinct(values), ", ") }

func joinSorted(values []string) string {
	slices.SortFunc(values, sorting.Natural)
	return joinDistinct(values)
}
