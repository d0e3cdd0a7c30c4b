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

// textKey identifies a text by its wording and its position, rounded to a tenth of a millimetre.
type textKey struct {
	value string
	x, y  float64
}

// DrawText adds a text that describes the item, which may be nil. The same text in the same place is drawn only once:
// SmartPlant writes many texts both in a label and in the symbol, and they would look bold and be found twice.
func (m *Model) DrawText(it *Item, text draw.Text, line int) {
	key := textKey{text.Value, math.Round(text.At.X * 10), math.Round(text.At.Y * 10)}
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

// AppendSymbolTexts appends the texts of a symbol that is placed by the matrix to items.
func (m *Model) AppendSymbolTexts(items []schematic.Item, texts []draw.Text, matrix geom.Matrix, line int) []schematic.Item {
	for i := 0; i < len(texts) && m.budget >= 0; i++ {
		items = m.appendText(items, texts[i].Place(matrix), line)
	}
	return items
}

// DrawSymbol draws a symbol for the item.
func (m *Model) DrawSymbol(it *Item, symbol *draw.Symbol, matrix geom.Matrix, line int) {
	m.Draw(it, &schematic.Use{Symbol: symbol.Shapes, Matrix: matrix})
	for i := 0; i < len(symbol.Texts) && m.budget >= 0; i++ {
		m.DrawText(it, symbol.Texts[i].Place(matrix), line)
	}
}
