package draw

import (
	"math"
	"slices"

	"offpage/schematic"
	"offpage/schematic/geom"
)

// Lengths in millimetres.
const (
	dotLength    = 0.002 // the shortest line that outputs still write
	thinnestFill = 0.05  // a thinner fill is meant as a line, and readers draw it one pixel wide
	widestLine   = 1     // a wider stroke is an area, through which a blend mode shows
	penTolerance = 0.25  // how much wider a pen may be in one direction than in another
	letterStroke = 1.5   // the steps of stroked letters are shorter
)

func (p *pageReader) addPath(o *placed) {
	if !o.isVisible() {
		return
	}
	filled, nonZero, stroked := o.Painted()
	if o.needsEngine(filled, stroked) {
		p.paint(o)
		return
	}
	m := o.parent.Mul(o.Matrix())
	shape := &schematic.Shape{Path: o.Path(m), NonZero: nonZero}
	if filled {
		shape.Fill = o.colour(o.Fill)
	}
	if stroked {
		var isRound bool
		if shape.Pen, isRound = p.pen(o, m, shape.Path); !isRound {
			p.paint(o)
			return
		}
	}
	if shape.Fill == schematic.None && shape.Pen == nil {
		return
	}
	if hasDot := p.tally.addPath(shape.Path); hasDot && shape.Pen != nil && shape.Pen.Style.Cap != schematic.ButtCap {
		shape.Path = withDots(shape.Path)
	}
	if shape.Pen == nil && min(o.box.Width(), o.box.Height()) < thinnestFill && max(o.box.Width(), o.box.Height()) > widestLine {
		shape.Pen = &schematic.Pen{Colour: shape.Fill, Style: schematic.PenStyle{Cap: schematic.ButtCap}}
	}
	p.addShape(o, shape)
	if tint := areaColour(shape); o.darkens() && tint != schematic.None && tint != black { // black hides all in any case
		p.darken(o, tint)
	}
}

// pen returns the pen of an object that m maps to the sheet, or nil if it paints nothing. A map that stretches one way
// more than the other makes the pen's tip oval, and isRound is false if that would show.
func (p *pageReader) pen(o *placed, m geom.Matrix, path geom.Path) (_ *schematic.Pen, isRound bool) {
	var dashes [8]float64
	pen := o.Pen(dashes[:0])
	if pen.Colour = o.colour(o.Stroke); pen.Colour == schematic.None {
		return nil, true
	}
	area := math.Abs(m.Det())
	along, across := math.Sqrt(area), math.Sqrt(area)
	// This is the difference between the most and the least that m stretches any length.
	if unevenness := math.Sqrt(max(m.XAxis().Dot(m.XAxis())+m.YAxis().Dot(m.YAxis())-2*area, 0)); unevenness > along/100 {
		if inverse, ok := m.Invert(); ok && path.Len() == 2 {
			for s := range path.Segments(geom.Identity()) {
				along = 1 / inverse.Vector(s.To.Sub(s.From).Unit()).Len()
			}
			across = area / along
		} else if pen.Width*unevenness > penTolerance {
			return nil, false
		}
	}
	period := 0.0
	for i := range pen.Dash {
		pen.Dash[i] *= along
		period += pen.Dash[i]
	}
	pen.Width, pen.Style.DashPhase = math.Abs(pen.Width)*across, pen.Style.DashPhase*along
	if period > 0 {
		pen.Style.DashPhase -= 2 * period * math.Floor(pen.Style.DashPhase/(2*period))
	}
	if last := p.lastPen; last == nil || last.Colour != pen.Colour || last.Width != pen.Width || last.Style != pen.Style || !slices.Equal(last.Dash, pen.Dash) {
		p.lastPen = &schematic.Pen{Colour: pen.Colour, Width: pen.Width, Dash: append([]float64(nil), pen.Dash...), Style: pen.Style}
	}
	return p.lastPen, true
}

// startsDot reports whether a step is a line of no length at the start of its subpath. Its caps make it a dot.
func startsDot(s *geom.Segment, before geom.Op) bool {
	return before == geom.Move && (s.Op == geom.Line || s.Op == geom.Close) && math.Abs(s.To.X-s.From.X)+math.Abs(s.To.Y-s.From.Y) < dotLength
}

// withDots returns a path whose dots are long enough not to be left out.
func withDots(path geom.Path) (dotted geom.Path) {
	before := geom.Close
	for s := range path.Segments(geom.Identity()) {
		switch {
		case startsDot(&s, before):
			dotted.LineTo(s.From.Add(geom.Pt(dotLength, 0)))
		case s.Op == geom.Move:
			dotted.MoveTo(s.To)
		case s.Op == geom.Cubic:
			dotted.CubicTo(s.P1, s.P2, s.To)
		case s.Op == geom.Close:
			dotted.Close()
		default:
			dotted.LineTo(s.To)
		}
		before = s.Op
	}
	return dotted
}
