package paint

import (
	"offpage/schematic"
	"offpage/schematic/geom"
)

// Pen is a pen that any viewer can draw.
type Pen struct {
	Width float64   // mm, positive
	Dash  []float64 // an even number of lengths, or none
	Style schematic.PenStyle
}

// Cap returns the shape of the line's ends. By default a solid line has round caps, and a dashed one has butt caps, which
// leave its gaps as long as they are stated.
func (p Pen) Cap() schematic.Cap {
	switch {
	case p.Style.Cap != 0:
		return p.Style.Cap
	case len(p.Dash) > 0:
		return schematic.ButtCap
	}
	return schematic.RoundCap
}

// penAdjuster turns the model's pens into pens that any viewer can draw, and limits the dashes on a sheet.
type penAdjuster struct {
	hairline, maxWidth float64
	minWidth           float64 // a narrower pen becomes a hairline
	sheetDashes        float64 // how many dashes were drawn so far

	source   *schematic.Pen // the model's pen that was adjusted last
	adjusted Pen            // the result
	period   float64        // the length of its dash pattern
}

func newPenAdjuster(s *Sheet) penAdjuster {
	// A hairline is 0.18 mm, unless the sheet is so large that it would vanish, or so small that it would look thick.
	side := max(s.Width, s.Height)
	p := penAdjuster{hairline: max(side/5000, min(0.18, side/500)), maxWidth: side}
	if p.minWidth = p.hairline / 4; s.printed {
		// Plotted pages count on a viewer that draws every line at least one pixel wide, and have finer detail.
		p.hairline = min(0.13, side/2500)
		p.minWidth = p.hairline
	}
	return p
}

// forShape returns the pen for a shape. Its dashes are valid until the next call.
func (p *penAdjuster) forShape(shape *schematic.Shape, m geom.Matrix) Pen {
	if shape.Pen != p.source {
		p.adjust(shape.Pen)
	}
	if len(p.adjusted.Dash) == 0 {
		return p.adjusted
	}
	dashes := shape.Path.RoughLength(m) / p.period * float64(len(p.adjusted.Dash)/2)
	if dashes > schematic.MaxShapeDashes || p.sheetDashes+dashes > schematic.MaxSheetDashes {
		return Pen{Width: p.adjusted.Width, Style: p.adjusted.Style}
	}
	p.sheetDashes += dashes
	return p.adjusted
}

// usableStyle replaces each value that a viewer would refuse by its default.
func usableStyle(s schematic.PenStyle) schematic.PenStyle {
	if s.Cap > schematic.SquareCap {
		s.Cap = 0
	}
	if !(s.MitreLimit >= 1 && s.MitreLimit <= schematic.MaxCoordinate) {
		s.MitreLimit = 0
	}
	if !(s.DashPhase >= 0 && s.DashPhase <= schematic.MaxCoordinate) {
		s.DashPhase = 0
	}
	return s
}

// adjust sets p.adjusted from a pen of the model. An unusable width becomes a hairline, and an unusable dash pattern a
// solid line.
func (p *penAdjuster) adjust(pen *schematic.Pen) {
	p.source, p.adjusted, p.period = pen, Pen{pen.Width, p.adjusted.Dash[:0], usableStyle(pen.Style)}, 0
	if !(pen.Width >= p.minWidth && pen.Width < p.maxWidth) {
		p.adjusted.Width = p.hairline
	}
	n := len(pen.Dash)
	if n > schematic.MaxDashPattern {
		return
	}
	dash, gaps := p.adjusted.Dash, 0.0
	// A pattern with an odd number of lengths is taken twice, since its dashes and gaps swap the second time round.
	for i := 0; i < n*(1+n%2); i += 2 {
		on, off := pen.Dash[i%n], pen.Dash[(i+1)%n]
		if !(on >= 0 && off >= 0 && on+off < schematic.MaxCoordinate) {
			return
		}
		gaps += off
		if dot := p.adjusted.Width; on < dot/2 && p.adjusted.Style.Cap == 0 {
			// A dot is drawn as long as the pen is wide. That length comes out of the next gap, of which at least half is kept.
			on, off = dot, max(off-(dot-on), off/2)
		}
		dash, p.period = append(dash, on, off), p.period+on+off
	}
	if gaps >= p.hairline/16 {
		p.adjusted.Dash = dash
	}
}
