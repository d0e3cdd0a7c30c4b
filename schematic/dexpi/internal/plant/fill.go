package plant

import (
	"offpage/internal/codes"
	"offpage/schematic"
	"offpage/schematic/dexpi/internal/draw"
	"offpage/schematic/geom"
	"offpage/schematic/internal/fill"
)

// hatching is thin lines at 45 degrees, 1.5 mm apart: DEXPI says that an area is hatched, but not how.
var hatching = fill.Hatch{Angle: -45 * draw.Degree, Repeat: geom.Polar(1.5, 45*draw.Degree)}

// StepCost is about the number of bytes that a step of a path takes.
const StepCost = 32

// Fill adds a shape to items with a fill style: "Solid", "Hatch", or any other for none.
// The fill has the pen's colour.
func (m *Model) Fill(items []schematic.Item, shape *schematic.Shape, style string, line int) []schematic.Item {
	switch style {
	case "Solid":
		if shape.Fill = shape.Pen.Colour; shape.Fill == m.Sheet.Background {
			// It blanks what lies behind it, in any theme.
			shape.Fill, shape.Pen = schematic.Paper, m.Pens.Get(schematic.Paper, shape.Pen.Width, draw.Solid)
		}
	case "Hatch":
		items = m.hatch(items, shape, line)
	}
	return append(items, shape)
}

func (m *Model) hatch(items []schematic.Item, shape *schematic.Shape, line int) []schematic.Item {
	if m.budget < 0 {
		return items
	}
	var boundary geom.Path
	boundary.Append(shape.Path)
	boundary.Close()
	lines, ok := hatching.Lines(boundary)
	if !ok {
		m.Addf(schematic.Error, codes.Limit, line, "an area needs more than %d hatch lines and is left unfilled; check its size", fill.MaxLines)
		m.Afford(fill.MaxStrokes*StepCost, line)
	}
	if !ok || lines.Len() == 0 || !m.Afford(lines.Len()*StepCost, line) {
		return items
	}
	return append(items, &schematic.Shape{Path: lines, Pen: m.Pens.Get(shape.Pen.Colour, shape.Pen.Width/2, draw.Solid), Layer: shape.Layer})
}
