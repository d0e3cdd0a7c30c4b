// Package list makes the tables of equipment, lines, valves and so on, and the cards of devices. docs/lists.md has their rules.
package list

import (
	"cmp"
	"slices"
	"strings"

	"offpage/internal/caption"
	"offpage/internal/prose"
	"offpage/schematic/internal/graph"
	"offpage/schematic/internal/model"
	"offpage/schematic/internal/slice"
	"offpage/schematic/internal/sorting"
)

// Kind says what a [List] is a list of.
type Kind string

// The kinds of list. docs/lists.md has the rules of each.
const (
	ListEquipment   Kind = "equipment"
	ListLines       Kind = "lines"
	ListValves      Kind = "valves"
	ListInstruments Kind = "instruments"
	ListDevices     Kind = "devices"
	ListWires       Kind = "wires"
	ListTerminals   Kind = "terminals"
	ListCables      Kind = "cables"
	ListConnectors  Kind = "connectors"
)

// Kinds returns all kinds of list.
func Kinds() []Kind {
	return []Kind{ListEquipment, ListLines, ListValves, ListInstruments, ListDevices, ListWires, ListTerminals, ListCables, ListConnectors}
}

// List is a table of the things of one kind on a set's current sheets. No slice in it is nil.
type List struct {
	Kind    Kind     `json:"kind"`
	Columns []Column `json:"columns"` // the name first; a column in which no row has a value may be left out
	Rows    []Row    `json:"rows"`    // in the natural order of their names, those without one last
	Notes   []string `json:"notes"`   // sentences that say what the list leaves out, or how to read it
}

// Column is a column of a [List].
type Column struct {
	Key   string `json:"key"`   // such as "nominalDiameter"
	Title string `json:"title"` // such as "Nominal diameter"
}

// Row is one thing in a [List], however often it is drawn.
type Row struct {
	Cells []string `json:"cells"` // one for each column

	// Places has each place where the thing is drawn, the main one first. A line or a net has one for each of its sheets.
	Places []model.Place `json:"places"`
}

// Of returns a list of the things on the current sheets. It has no rows if the kind is not one of [Kinds].
func Of(g *graph.Graph, kind Kind) List {
	l := newLister(g)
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
	case ListTerminals:
		list = l.terminals()
	case ListCables:
		list = l.cables()
	case ListConnectors:
		list = l.connectors()
	}
	list.Kind, list.Columns, list.Rows = kind, slice.OrEmpty(list.Columns), slice.OrEmpty(list.Rows)
	list.Notes = slice.OrEmpty(slice.Without(append(list.Notes, l.notes(list)...), func(note string) bool { return note == "" }))
	return list
}

// lister makes the lists of a set from its graph.
type lister struct {
	*graph.Graph
	oneDrawing bool // so a sheet's number is enough to name it
	described  map[*model.Element]*model.Description
	leads      map[graph.NodeID]map[string][]lead // by side
}

func newLister(g *graph.Graph) *lister {
	l := &lister{Graph: g, described: map[*model.Element]*model.Description{}, leads: map[graph.NodeID]map[string][]lead{}}
	live := slice.Without(g.Set.Sheets, func(sheet *model.Sheet) bool { return !model.IsLive(sheet) })
	l.oneDrawing = !slices.ContainsFunc(live, func(sheet *model.Sheet) bool { return model.DrawingName(sheet) != model.DrawingName(live[0]) })
	return l
}

// item is what a row is about: the nodes that are drawn for it, the main one first.
type item struct {
	name  string
	nodes []graph.NodeID
}

// column says how to fill in a column.
type column[T any] struct {
	title  string
	value  func(T) string
	always bool // it is there even if it is empty
}

// makeList fills in a table, drops the empty columns and sorts the rows. The first column is the name.
func makeList[T any](things []T, places func(T) []model.Place, columns ...column[T]) List {
	list := List{Rows: make([]Row, len(things))}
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
			list.Columns = append(list.Columns, Column{columnKey(c.title), c.title})
			for i := range list.Rows {
				list.Rows[i].Cells = append(list.Rows[i].Cells, values[i])
			}
		}
	}
	slices.SortStableFunc(list.Rows, func(a, b Row) int { return compareNames(a.Cells[0], b.Cells[0]) })
	return list
}

// compareNames gives the natural order, with the empty name last.
func compareNames(a, b string) int {
	if (a == "") != (b == "") {
		return strings.Compare(b, a)
	}
	return sorting.Natural(a, b)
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
func eachNode(title string, value func(graph.NodeID) string) column[item] {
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
		columns[i] = eachNode(label, func(id graph.NodeID) string { return l.describe(id).Value(label) })
	}
	return columns
}

func (l *lister) sheetsColumn() column[item] {
	return column[item]{"Sheets", func(it item) string {
		return eachNode("", func(id graph.NodeID) string { return l.sheetName(l.sheetOf(id)) }).value(item{nodes: slices.Sorted(slices.Values(it.nodes))})
	}, true}
}

func (l *lister) sheetOf(id graph.NodeID) *model.Sheet { return l.Sheets[l.Nodes[id].Sheet].Sheet }

// sheetName returns "PID-100/2", or "2" if the set has one drawing.
func (l *lister) sheetName(s *model.Sheet) string {
	if l.oneDrawing && s.Number != "" {
		return s.Number
	}
	return prose.Join("/", model.DrawingName(s), caption.OwnNumber(s.Drawing, s.Number))
}

func (l *lister) gridOf(id graph.NodeID) string {
	n := &l.Nodes[id]
	return model.GridReferenceOf(l.sheetOf(id), n.Element, n.Box)
}

func (l *lister) describe(id graph.NodeID) *model.Description {
	e := l.Nodes[id].Element
	if l.described[e] == nil {
		l.described[e] = model.DescribeElement(e)
	}
	return l.described[e]
}

// liveNodes returns the nodes of the current sheets whose role passes a test. Those of a shared sheet come once.
func (l *lister) liveNodes(wanted func(model.Role) bool) (ids []graph.NodeID) {
	for i := range l.Nodes {
		if id := graph.NodeID(i); wanted(l.Nodes[i].Role) && model.IsLive(l.sheetOf(id)) && !l.IsRepeat(id) {
			ids = append(ids, id)
		}
	}
	return ids
}

// callName returns what a cell calls a node that is not the row's own: its tag, or else its kind.
func (l *lister) callName(id graph.NodeID) string {
	return cmp.Or(l.Nodes[id].Name, l.describe(id).Kind, l.Nodes[id].ID)
}

func joinDistinct(values []string) string { return strings.Join(slice.Distinct(values), ", ") }

func joinSorted(values []string) string {
	slices.SortFunc(values, sorting.Natural)
	return joinDistinct(values)
}
