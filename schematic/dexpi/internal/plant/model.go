package plant

import (
	"cmp"
	"math"
	"strings"

	"offpage/internal/codes"
	"offpage/schematic"
	"offpage/schematic/dexpi/internal/draw"
	"offpage/schematic/geom"
)

// Model gathers the items and graphics of one file. Its coordinates are millimetres with Y down, from any origin.
type Model struct {
	// Sheet takes the title from the reader, and the rest from [Model.Finish].
	Sheet schematic.Sheet
	// Extent is the paper as the file states it; empty if it does not.
	Extent geom.Box
	// Snug says that the extent is no paper but a box around the shapes, which their labels may pass.
	Snug bool
	// Title holds the title data.
	Title *Item

	*schematic.Problems
	Pens  draw.Pens
	Boxes draw.Boxes

	items  []*Item
	marks  []mark
	gaps   []gap
	links  [][2]*Item
	loose  []looseEnd
	kept   map[string]string
	budget int

	inscribed    map[inscription]int // the index of its mark
	superclasses func(class string) []string
	classes      map[string][]schematic.Class
}

// mark is graphics in painting order, with the item that they show or are about.
type mark struct {
	use   *schematic.Use
	item  *Item
	label bool
}

// New returns an empty model that reports to problems. [Model.Finish] asks superclasses for those directly above a class.
func New(problems *schematic.Problems, superclasses func(class string) []string) *Model {
	return &Model{
		Extent: geom.NoBox(), Title: &Item{Role: Context}, Problems: problems,
		Pens: draw.Pens{}, Boxes: draw.Boxes{}, kept: map[string]string{}, budget: maxExpansion, inscribed: map[inscription]int{},
		superclasses: superclasses, classes: map[string][]schematic.Class{},
	}
}

// Add makes an item. The parent may be nil.
func (m *Model) Add(parent *Item, line int, role Role, class string) *Item {
	it := &Item{Line: line, Role: role, Class: class, Parent: parent, body: geom.NoBox()}
	m.items = append(m.items, it)
	if parent != nil {
		parent.children = append(parent.children, it)
	}
	for run := parent; role == Pipe && run != nil && run.Role == Run; run = run.Parent {
		run.pipes = append(run.pipes, it)
	}
	return it
}

// Draw adds graphics that show the item, which is nil for the frame and for loose lines.
func (m *Model) Draw(it *Item, use *schematic.Use) {
	if it == nil || it.Role == Annotation || it.Role == Context {
		m.label(it, use)
	} else if len(use.Symbol.Items) > 0 {
		it.body, it.drawn = it.body.Union(m.Boxes.Of(use)), true
		m.marks = append(m.marks, mark{use, it, false})
	}
}

// label adds graphics that are about the item, which may be nil.
func (m *Model) label(it *Item, use *schematic.Use) {
	if len(use.Symbol.Items) > 0 {
		m.marks = append(m.marks, mark{use, it.Owner(), true})
	}
}

// Keep returns a copy of s that does not hold on to the file's text. Equal strings share one copy.
func (m *Model) Keep(s string) string {
	kept, ok := m.kept[s]
	if !ok {
		kept = strings.Clone(s)
		m.kept[kept] = kept
	}
	return kept
}

// maxExpansion bounds the bytes that are made anew at each use of something:
// the texts of a symbol, the values in a template, the attributes that pipes take from their line.
const maxExpansion = 128 << 20

// textCost is about the number of bytes that a line of text takes besides its characters.
const textCost = 160

// Afford reports whether the file may expand by so many more bytes, and says so if it may not.
func (m *Model) Afford(bytes, line int) bool {
	if m.budget < 0 {
		return false
	}
	if m.budget -= bytes; m.budget < 0 {
		m.Addf(schematic.Error, codes.Limit, line,
			"labels, hatching and shared attributes expand to more than %d MiB, and the rest are left out; look for a huge symbol or value that is used very often", maxExpansion>>20)
	}
	return m.budget >= 0
}

// write adds a text's lines to items, if the file can afford them.
func (m *Model) write(items []schematic.Item, text draw.Text, line int) []schematic.Item {
	if m.Afford(len(text.Value)+textCost*(1+strings.Count(text.Value, "\n")+strings.Count(text.Value, "\r")), line) {
		return text.Append(items)
	}
	return items
}

// inscription identifies a text on the sheet, to a tenth of a millimetre.
type inscription struct {
	value string
	x, y  float64
}

// Inscribe adds a text about the item, which may be nil. SmartPlant has many texts both in a label
// and in the symbol; the second one in the same place would only look bold and be found twice.
func (m *Model) Inscribe(it *Item, text draw.Text, line int) {
	key := inscription{text.Value, math.Round(text.At.X * 10), math.Round(text.At.Y * 10)}
	if !m.Afford(1, line) || text.Value == "" {
		return
	}
	if i, seen := m.inscribed[key]; seen {
		m.Afford(len(text.Value)+textCost, line)
		m.marks[i].item = cmp.Or(it.Owner(), m.marks[i].item)
	} else if lines := m.write(nil, text, line); len(lines) > 0 {
		m.inscribed[key] = len(m.marks)
		m.label(it, draw.Group(lines...))
	}
}

// Letter adds a symbol's texts to items, as a placement shows them.
func (m *Model) Letter(items []schematic.Item, texts []draw.Text, matrix geom.Matrix, line int) []schematic.Item {
	for i := 0; i < len(texts) && m.budget >= 0; i++ {
		items = m.write(items, texts[i].Place(matrix), line)
	}
	return items
}

// Place draws a symbol for the item.
func (m *Model) Place(it *Item, symbol *draw.Symbol, matrix geom.Matrix, line int) {
	m.Draw(it, &schematic.Use{Symbol: symbol.Shapes, Matrix: matrix})
	for i := 0; i < len(symbol.Texts) && m.budget >= 0; i++ {
		m.Inscribe(it, symbol.Texts[i].Place(matrix), line)
	}
}
