package plant

import (
	"slices"
	"strings"

	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/internal/budget"
)

// Model gathers the items of one file. Its coordinates are millimetres with Y down, from any origin.
type Model struct {
	*schematic.Problems
	Items []*Item
	Title *Item // it holds the data of the title block as its attributes

	interned     map[string]string
	budget       *budget.Budget // how many more bytes the file may expand by
	superclasses func(class string) []string
	classes      map[string][]schematic.Class
}

// New returns an empty model that reports to problems. The function superclasses returns a class's direct superclasses.
func New(problems *schematic.Problems, superclasses func(class string) []string) *Model {
	return &Model{
		Problems: problems, Title: &Item{Role: DataOnly}, interned: map[string]string{}, budget: budget.New(maxExpansion),
		superclasses: superclasses, classes: map[string][]schematic.Class{},
	}
}

// AddItem adds an item that starts on the given line of the file, and returns it. The parent may be nil.
func (m *Model) AddItem(parent *Item, line int, role Role, class string) *Item {
	it := &Item{Line: line, Role: role, Class: class, Parent: parent, Body: geom.NoBox()}
	m.Items = append(m.Items, it)
	if parent != nil {
		parent.Children = append(parent.Children, it)
	}
	for run := parent; role == Pipe && run != nil && run.Role == PipeRun; run = run.Parent {
		run.pipes = append(run.pipes, it)
	}
	return it
}

// Intern returns a copy of s, so that the result does not keep the whole text of the file in memory. Equal strings
// share one copy.
func (m *Model) Intern(s string) string {
	kept, ok := m.interned[s]
	if !ok {
		kept = strings.Clone(s)
		m.interned[kept] = kept
	}
	return kept
}

// AppendAttributes appends copies of the item's attributes to list, with the prefix before each name.
func (m *Model) AppendAttributes(list []schematic.Attribute, prefix string, it *Item) []schematic.Attribute {
	if prefix != "" && !m.Spend(len(prefix)*len(it.Attributes), it.Line) {
		return list
	}
	list = slices.Grow(list, len(it.Attributes))
	for _, a := range it.Attributes {
		list = append(list, schematic.Attribute{Name: m.Intern(prefix + a.Name), Value: m.Intern(a.Value), Unit: m.Intern(a.Unit)})
	}
	return list
}

// Graphic is one placed symbol, group of shapes or text, with the item that it shows or labels. The item may be nil.
type Graphic struct {
	Use     *schematic.Use
	Item    *Item
	IsLabel bool
}
