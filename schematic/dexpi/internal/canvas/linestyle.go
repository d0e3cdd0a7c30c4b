package canvas

import (
	"offpage/schematic"
	"offpage/schematic/dexpi/internal/draw"
	"offpage/schematic/dexpi/internal/plant"
	"offpage/schematic/geom"
	"offpage/schematic/internal/curve"
)

// The marks that DISC drawings repeat along electrical and bus signals.
var (
	electricalMark = geom.Polyline(geom.Pt(1.25, -1.25), geom.Pt(0, -1.25), geom.Pt(0, 1.25), geom.Pt(1.25, 1.25))
	busMark        = geom.Circle(geom.Point{}, 1.25)
)

// tracingOffset is how far to the right of a pipe its heat tracing runs.
const tracingOffset = 1

// ApplyLineStyle shows heat tracing, or the kind of a signal, on the item's line, which must be the last of items.
// Files that follow the DISC profile give these only as attributes, and do not draw them.
func (m *Canvas) ApplyLineStyle(items []schematic.Item, it *plant.Item) []schematic.Item {
	if it == nil || len(items) == 0 {
		return items
	}
	line, ok := items[len(items)-1].(*schematic.Shape)
	if !ok {
		return items
	}
	extra := &schematic.Shape{Pen: m.Pens.Get(line.Pen.Colour, line.Pen.Width, draw.Solid), Layer: line.Layer}
	switch kind, tracing := it.Value("SignalConveyingFunctionTypeRepresentation"), it.Parent.Value("HeatTracingType"); {
	case kind == "ElectricalSignalConveying":
		line.Pen, extra.Path = extra.Pen, m.repeatAlong(electricalMark, line.Path, 2.5, 6.5, it.Line)
	case kind == "BusSignalConveying":
		line.Pen = &schematic.Pen{Colour: line.Pen.Colour, Width: line.Pen.Width, Dash: []float64{2.75, 4.75}}
		extra.Path = m.repeatAlong(busMark, line.Path, 5, 7.5, it.Line)
	case it.Role == plant.Pipe && tracing != "" && tracing != "NoHeatTracingSystem" && it.Parent.Value("SegmentLineTypeRepresentation") != "":
		var route curve.Polyline
		for s := range line.Path.Segments(geom.Identity()) {
			route = append(route, s.To)
		}
		extra.Path, extra.Pen = curve.Path(curve.Offset{Curve: route, Distance: tracingOffset}), m.Pens.Get(line.Pen.Colour, line.Pen.Width, draw.Dashed)
	}
	if extra.Path.Len() == 0 {
		return items
	}
	return append(items, extra)
}

// repeatAlong returns copies of a mark along a polyline, each turned to the line's direction. The first copy is at the
// distance first from the start.
func (m *Canvas) repeatAlong(mark, along geom.Path, first, spacing float64, line int) (marks geom.Path) {
	next := first
	for s := range along.Segments(geom.Identity()) {
		step := s.To.Sub(s.From)
		length, x := step.Len(), step.Unit()
		for ; next < length && length <= LargestSheet && m.Spend(mark.Len()*plant.PathStepCost, line); next += spacing {
			marks.Append(mark.Transform(geom.Frame(s.From.Add(x.Mul(next)), x, x.Perp())))
		}
		next = max(0, next-length)
	}
	return marks
}
