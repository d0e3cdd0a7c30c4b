// Package canvas gathers the graphics of a DEXPI file, and puts them on its sheet.
//
//	graphics.go      adding shapes, symbols and texts, and which item each belongs to
//	fill.go          solid and hatched fills
//	linestyle.go     heat tracing, and electrical and bus signals
//	labels.go        a profile's labels, beside the file's own
//	placeholders.go  symbols that are missing
//	masks.go         fills in the background's colour
//	tags.go          the tags that the file does not draw
//	paper.go         the size of the sheet
package canvas

import (
	"cmp"
	"math"
	"strings"

	"offpage/schematic"
	"offpage/schematic/dexpi/internal/draw"
	"offpage/schematic/dexpi/internal/plant"
	"offpage/schematic/geom"
)

// Canvas holds the graphics of one file.
type Canvas struct {
	*plant.Model
	Sheet    schematic.Sheet // the reader sets its title fields and background
	Graphics []plant.Graphic // in painting order

	Extent        geom.Box // the paper as the file states it; empty if the file states none
	ExtentIsTight bool     // Extent is only a box around the shapes, so labels may lie outside it

	Pens   draw.Pens
	Bounds draw.BoundsCache

	masks          []mask
	offered        []offeredLabel
	missingSymbols []missingSymbol
	textIndex      map[textKey]int // the position in Graphics of each text drawn so far
}

// New returns an empty canvas for the items of a model.
func New(m *plant.Model) *Canvas {
	return &Canvas{Model: m, Extent: geom.NoBox(), Pens: draw.Pens{}, Bounds: draw.BoundsCache{}, textIndex: map[textKey]int{}}
}

// Draw adds graphics that show the item. The item is nil for the drawing frame and for lines that belong to nothing.
func (m *Canvas) Draw(it *plant.Item, use *schematic.Use) {
	if it == nil || it.Role == plant.Annotation || it.Role == plant.DataOnly {
		m.addLabel(it, use)
	} else if len(use.Symbol.Items) > 0 {
		it.Body, it.Drawn = it.Body.Union(m.Bounds.Of(use)), true
		m.Graphics = append(m.Graphics, plant.Graphic{Use: use, Item: it})
	}
}

// addLabel adds graphics that describe the item but are not part of its body. The item may be nil.
func (m *Canvas) addLabel(it *plant.Item, use *schematic.Use) {
	if len(use.Symbol.Items) > 0 {
		m.Graphics = append(m.Graphics, plant.Graphic{Use: use, Item: it.Owner(), IsLabel: true})
	}
}

// appendText appends a text's lines to items, if the budget allows.
func (m *Canvas) appendText(items []schematic.Item, text draw.Text, line int) []schematic.Item {
	if m.Spend(len(text.Value)+textCost*(1+strings.Count(text.Value, "\n")+strings.Count(text.Value, "\r")), line) {
		return text.AppendLines(items)
	}
	return items
}

// textKey identifies a text by its wording, its layer, and its position, size and direction, which are rounded.
type textKey struct {
	value, layer string
	x, y, size   float64
	direction    geom.Point
}

// DrawText adds a text that describes the item, which may be nil. A text that would cover its like exactly is drawn only
// once: SmartPlant writes many texts both in a label and in the symbol, and they would look bold and be found twice.
func (m *Canvas) DrawText(it *plant.Item, text draw.Text, line int) {
	tenths := func(v float64) float64 { return math.Round(v * 10) }
	along := geom.Polar(10, text.Angle)
	key := textKey{text.Value, text.Layer, tenths(text.At.X), tenths(text.At.Y), tenths(text.Size), geom.Pt(tenths(along.X), tenths(along.Y))}
	if !m.Spend(1, line) || text.Value == "" {
		return
	}
	if i, seen := m.textIndex[key]; seen {
		m.Spend(len(text.Value)+textCost, line)
		m.Graphics[i].Item = cmp.Or(it.Owner(), m.Graphics[i].Item)
	} else if lines := m.appendText(nil, text, line); len(lines) > 0 {
		m.textIndex[key] = len(m.Graphics)
		m.addLabel(it, draw.Group(lines...))
	}
}

// AdoptTexts gives the outer symbol the texts of an inner one, which it places by the matrix.
func (m *Canvas) AdoptTexts(outer, inner *draw.Symbol, matrix geom.Matrix, line int) {
	for i := 0; i < len(inner.Texts) && m.Spend(2*textCost, line); i++ {
		outer.Texts = append(outer.Texts, inner.Texts[i].Place(matrix))
	}
}

// DrawSymbol draws a symbol for the item.
func (m *Canvas) DrawSymbol(it *plant.Item, symbol *draw.Symbol, matrix geom.Matrix, line int) {
	m.Draw(it, &schematic.Use{Symbol: symbol.Shapes, Matrix: matrix})
	for i := 0; i < len(symbol.Texts) && !m.Exhausted(); i++ {
		m.DrawText(it, symbol.Texts[i].Place(matrix), line)
	}
}

// textCost is about the number of bytes that a line of text takes besides its characters.
const textCost = 160

// labelReach is how far a label may lie from its item and still be part of its element.
// Data tables at the foot of a sheet lie further, and would make the element's box span the page.
const labelReach = 20

// AssignGraphics decides which item each label, and each graphic of a pipe run, belongs to.
// A label that is too far from its item belongs to none.
func (m *Canvas) AssignGraphics() {
	for i := range m.Graphics {
		g := &m.Graphics[i]
		if g.Item == nil || !g.IsLabel && g.Item.Role != plant.PipeRun {
			continue
		}
		box := m.Bounds.Of(g.Use)
		if g.Item = plant.Receiver(g.Item, func(pipe *plant.Item) float64 { return draw.Gap(pipe.Body, box) }); g.Item == nil {
			continue
		}
		if !g.IsLabel || draw.Gap(g.Item.Body, box) <= labelReach || !g.Item.Drawn && g.Item.IsElement() {
			g.Item.Referenced = true
		} else {
			g.Item = nil
		}
	}
}

// AddClickTarget gives an invisible box to an element that draws nothing, so that the user can click on it and zoom to
// it. A tee, for example, may be only the point where three pipes meet.
func (m *Canvas) AddClickTarget(it *plant.Item) {
	spot := geom.NoBox().Extend(it.Ports[0])
	if it.Connector != nil {
		for _, port := range it.Ports {
			spot = spot.Extend(port)
		}
	}
	if !spot.Empty() {
		m.Draw(it, draw.Group(&schematic.Shape{Path: spot.Grow(1).Outline()}))
	}
}
