package plant

import (
	"cmp"
	"math"
	"strings"

	"offpage/schematic"
	"offpage/schematic/dexpi/internal/draw"
	"offpage/schematic/geom"
)

// graphic is one placed symbol, group of shapes or text, with the item that it shows or labels. The item may be nil.
type graphic struct {
	use     *schematic.Use
	item    *Item
	isLabel bool
}

// Draw adds graphics that show the item. The item is nil for the drawing frame and for lines that belong to nothing.
func (m *Model) Draw(it *Item, use *schematic.Use) {
	if it == nil || it.Role == Annotation || it.Role == DataOnly {
		m.addLabel(it, use)
	} else if len(use.Symbol.Items) > 0 {
		it.body, it.drawn = it.body.Union(m.Bounds.Of(use)), true
		m.graphics = append(m.graphics, graphic{use, it, false})
	}
}

// addLabel adds graphics that describe the item but are not part of its body. The item may be nil.
func (m *Model) addLabel(it *Item, use *schematic.Use) {
	if len(use.Symbol.Items) > 0 {
		m.graphics = append(m.graphics, graphic{use, it.Owner(), true})
	}
}

// appendText appends a text's lines to items, if the budget allows.
func (m *Model) appendText(items []schematic.Item, text draw.Text, line int) []schematic.Item {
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
func (m *Model) DrawText(it *Item, text draw.Text, line int) {
	tenths := func(v float64) float64 { return math.Round(v * 10) }
	along := geom.Polar(10, text.Angle)
	key := textKey{text.Value, text.Layer, tenths(text.At.X), tenths(text.At.Y), tenths(text.Size), geom.Pt(tenths(along.X), tenths(along.Y))}
	if !m.Spend(1, line) || text.Value == "" {
		return
	}
	if i, seen := m.textIndex[key]; seen {
		m.Spend(len(text.Value)+textCost, line)
		m.graphics[i].item = cmp.Or(it.Owner(), m.graphics[i].item)
	} else if lines := m.appendText(nil, text, line); len(lines) > 0 {
		m.textIndex[key] = len(m.graphics)
		m.addLabel(it, draw.Group(lines...))
	}
}

// AdoptTexts gives the outer symbol the texts of an inner one, which it places by the matrix.
func (m *Model) AdoptTexts(outer, inner *draw.Symbol, matrix geom.Matrix, line int) {
	for i := 0; i < len(inner.Texts) && m.Spend(2*textCost, line); i++ {
		outer.Texts = append(outer.Texts, inner.Texts[i].Place(matrix))
	}
}

// DrawSymbol draws a symbol for the item.
func (m *Model) DrawSymbol(it *Item, symbol *draw.Symbol, matrix geom.Matrix, line int) {
	m.Draw(it, &schematic.Use{Symbol: symbol.Shapes, Matrix: matrix})
	for i := 0; i < len(symbol.Texts) && m.budget >= 0; i++ {
		m.DrawText(it, symbol.Texts[i].Place(matrix), line)
	}
}
