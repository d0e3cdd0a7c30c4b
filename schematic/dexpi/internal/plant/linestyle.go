package plant

import (
	"offpage/schematic"
	"offpage/schematic/dexpi/internal/draw"
	"offpage/schematic/geom"
	"offpage/schematic/internal/curve"
)

// The marks that DISC drawings repeat along electrical and bus signals.
var (
	bracket = geom.Polyline(geom.Pt(1.25, -1.25), geom.Pt(0, -1.25), geom.Pt(0, 1.25), geom.Pt(1.25, 1.25))
	bead    = geom.Circle(geom.Point{}, 1.25)
)

// tracingOffset is how far to the right of a pipe its heat tracing runs.
const tracingOffset = 1

// Restyle completes the item's line, which is the last of items. DISC files state heat tracing and
// the kind of a signal as attributes of their own, and leave it to the reader to show them.
func (m *Model) Restyle(items []schematic.Item, it *Item) []schematic.Item {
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
		line.Pen, extra.Path = extra.Pen, m.repeat(bracket, line.Path, 2.5, 6.5, it.Line)
	case kind == "BusSignalConveying":
		line.Pen = &schematic.Pen{Colour: line.Pen.Colour, Width: line.Pen.Width, Dash: []float64{2.75, 4.75}}
		extra.Path = m.repeat(bead, line.Path, 5, 7.5, it.Line)
	case it.Role == Pipe && tracing != "" && tracing != "NoHeatTracingSystem" && it.Parent.Value("SegmentLineTypeRepresentation") != "":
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

// repeat returns copies of a mark along a polyline, each turned with it.
func (m *Model) repeat(mark, along geom.Path, first, spacing float64, line int) (marks geom.Path) {
	next := first
	for s := range along.Segments(geom.Identity()) {
		step := s.To.Sub(s.From)
		length, x := step.Len(), step.Unit()
		for ; next < length && length <= LargestSheet && m.Afford(mark.Len()*StepCost, line); next += spacing {
			marks.Append(mark.Transform(geom.Frame(s.From.Add(x.Mul(next)), x, x.Perp())))
		}
		next = max(0, next-length)
	}
	return marks
}
