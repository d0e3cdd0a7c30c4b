package plant

import (
	"strings"

	"offpage/schematic"
	"offpage/schematic/dexpi/internal/draw"
	"offpage/schematic/geom"
)

// Model gathers the items and graphics of one file. Its coordinates are millimetres with Y down, from any origin.
type Model struct {
	// Sheet is the result. The reader sets its title fields and background, and [Model.Finish] the rest.
	Sheet schematic.Sheet
	// Extent is the paper as the file states it. It is empty if the file states none.
	Extent geom.Box
	// ExtentIsTight says that Extent is only a box around the shapes, so labels may lie outside it.
	ExtentIsTight bool
	// Title holds the data of the title block as its attributes.
	Title *Item

	*schematic.Problems
	Pens   draw.Pens
	Bounds draw.BoundsCache

	items          []*Item
	graphics       []graphic // in painting order
	masks          []mask
	missingSymbols []missingSymbol
	connections    []Connection
	looseEnds      []looseEnd
	interned       map[string]string
	budget         int // how many more bytes the file may expand by; negative once the limit is passed

	textIndex    map[textKey]int // the position in graphics of each text drawn so far
	superclasses func(class string) []string
	classes      map[string][]schematic.Class
	classRoles   map[string]schematic.Role
}

// New returns an empty model that reports to problems. The function superclasses returns a class's direct superclasses.
func New(problems *schematic.Problems, superclasses func(class string) []string) *Model {
	return &Model{
		Extent: geom.NoBox(), Title: &Item{Role: DataOnly}, Problems: problems,
		Pens: draw.Pens{}, Bounds: draw.BoundsCache{}, interned: map[string]string{}, budget: maxExpansion, textIndex: map[textKey]int{},
		superclasses: superclasses, classes: map[string][]schematic.Class{}, classRoles: map[string]schematic.Role{},
	}
}

// AddItem adds an item that starts on the given line of the file, and returns it. The parent may be nil.
func (m *Model) AddItem(parent *Item, line int, role Role, class string) *Item {
	it := &Item{Line: line, Role: role, Class: class, Parent: parent, body: geom.NoBox()}
	m.items = append(m.items, it)
	if parent != nil {
		parent.children = append(parent.children, it)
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
