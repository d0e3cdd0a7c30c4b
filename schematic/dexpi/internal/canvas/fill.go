package canvas

import (
	"offpage/internal/codes"
	"offpage/schematic"
	"offpage/schematic/dexpi/internal/draw"
	"offpage/schematic/dexpi/internal/plant"
	"offpage/schematic/geom"
	"offpage/schematic/internal/fill"
)

// hatching is thin lines at 45 degrees, 1.5 mm apart: DEXPI says that an area is hatched, but not how.
var hatching = fill.Hatch{Angle: -45 * draw.Degree, Repeat: geom.Polar(1.5, 45*draw.Degree)}

// AppendFilled appends a shape to items and fills it in its pen's colour. The style is "Solid" or "Hatch"; any other
// leaves it unfilled.
func (m *Canvas) AppendFilled(items []schematic.Item, shape *schematic.Shape, style string, line int) []schematic.Item {
	switch style {
	case "Solid":
		if shape.Fill = shape.Pen.Colour; blendsInto(shape.Fill, m.Sheet.Background) {
			m.makeMask(shape)
		}
	case "Hatch":
		items = m.appendHatching(items, shape, line)
	}
	return append(items, shape)
}

func (m *Canvas) appendHatching(items []schematic.Item, shape *schematic.Shape, line int) []schematic.Item {
	if m.Exhausted() {
		return items
	}
	var boundary geom.Path
	boundary.Append(shape.Path)
	boundary.Close()
	lines, ok := hatching.Lines(boundary)
	if !ok {
		m.Addf(schematic.Error, codes.Limit, line, "an area needs more than %d hatch lines and is left unfilled; check its size", fill.MaxLines)
		m.Spend(fill.MaxStrokes*plant.PathStepCost, line)
	}
	if !ok || lines.Len() == 0 || !m.Spend(lines.Len()*plant.PathStepCost, line) {
		return items
	}
	return append(items, &schematic.Shape{Path: lines, Pen: m.Pens.Get(shape.Pen.Colour, shape.Pen.Width/2, draw.Solid), Layer: shape.Layer})
}
