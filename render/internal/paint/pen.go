package paint

import (
	"offpage/schematic"
	"offpage/schematic/geom"
)

// Pen is a pen that any viewer can draw. Joins are round. A solid line has round caps;
// a dashed one has butt caps, which leave its gaps as long as they are stated.
type Pen struct {
	Width float64   // mm, positive
	Dash  []float64 // an even number of lengths, or none
}

// pens makes a sheet's pens drawable.
type pens struct {
	hairline, widest float64
	dashes           float64 // drawn so far

	last   *schematic.Pen
	pen    Pen // made from last
	period float64
}

func newPens(s *Sheet) pens {
	// 0.18 mm, unless the sheet is so large that it would vanish or so small that it would blot.
	side := max(s.Width, s.Height)
	return pens{hairline: max(side/5000, min(0.18, side/500)), widest: side}
}

// of returns the pen for a shape. Its dashes are valid until the next call.
func (p *pens) of(shape *schematic.Shape, m geom.Matrix) Pen {
	if shape.Pen != p.last {
		p.take(shape.Pen)
	}
	if len(p.pen.Dash) == 0 {
		return p.pen
	}
	dashes := shape.Path.RoughLength(m) / p.period * float64(len(p.pen.Dash)/2)
	if dashes > schematic.MaxShapeDashes || p.dashes+dashes > schematic.MaxSheetDashes {
		return Pen{Width: p.pen.Width}
	}
	p.dashes += dashes
	return p.pen
}

func (p *pens) take(pen *schematic.Pen) {
	p.last, p.pen, p.period = pen, Pen{pen.Width, p.pen.Dash[:0]}, 0
	if !(pen.Width >= p.hairline/4 && pen.Width < p.widest) {
		p.pen.Width = p.hairline
	}
	n := len(pen.Dash)
	if n > schematic.MaxDashPattern {
		return
	}
	dash, blank := p.pen.Dash, 0.0
	// An odd pattern swaps drawn and blank the second time round.
	for i := 0; i < n*(1+n%2); i += 2 {
		on, off := pen.Dash[i%n], pen.Dash[(i+1)%n]
		if !(on >= 0 && off >= 0 && on+off < schematic.MaxCoordinate) {
			return
		}
		blank += off
		if dot := p.pen.Width; on < dot/2 {
			// A dot has no length of its own. It takes it from its gap, but at most half of that.
			on, off = dot, max(off-(dot-on), off/2)
		}
		dash, p.period = append(dash, on, off), p.period+on+off
	}
	if blank >= p.hairline/16 {
		p.pen.Dash = dash
	}
}
