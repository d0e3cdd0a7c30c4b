package pdf

import (
	"slices"

	"offpage/render/internal/decimal"
	"offpage/render/internal/paint"
	"offpage/render/pdf/internal/object"
	"offpage/schematic"
	"offpage/schematic/geom"
)

// canvas builds a page's content stream, in the sheet's coordinates. An operator follows its operands: "0 0 m 9 9 l S"
// moves to 0,0, adds a line to 9,9 and strokes it.
type canvas struct {
	buf     []byte
	page    *page
	text    *typesetter
	palette paint.Palette
	places  decimal.Places

	images     *images
	usedImages map[object.Ref]bool

	clips []*schematic.Clip
	state graphicsState
}

// graphicsState holds the colours and pen that were last set, so that they are not written again. A zero field is
// unknown.
type graphicsState struct {
	fill, stroke paint.Paint
	width        float64
	dash         []float64
}

func (c *canvas) draw(m *paint.Mark) {
	c.setClips(m.Clips)
	if m.Image != nil {
		c.drawImage(m.Image)
		return
	}
	c.setColour(&c.state.fill, m.Fill, " rg\n")
	switch {
	case m.Stamp == paint.Watermark:
		c.buf = append(c.buf, "q /Watermark gs "...)
		c.text.draw(c, m)
		c.buf = append(c.buf, "Q\n"...)
	case m.Stamp == paint.Highlight:
		c.buf = append(c.buf, "q /Highlight gs "...)
		c.drawShape(m)
		c.buf, c.state = append(c.buf, "Q\n"...), graphicsState{}
	case m.Text != nil:
		c.text.draw(c, m)
	case m.IsSign: // the character is added as blank text, so that it can still be found and copied
		c.drawShape(m)
		c.text.draw(c, m)
	default:
		c.drawShape(m)
	}
}

func (c *canvas) drawShape(m *paint.Mark) {
	operator := "f*\n"
	if !m.Stroke.None() {
		c.setColour(&c.state.stroke, m.Stroke, " RG\n")
		c.setPen(m.Pen)
		if operator = "B*\n"; m.Fill.None() {
			operator = "S\n"
		}
	}
	if c.addPath(m.Shape.Path, m.Matrix) {
		c.buf = append(c.buf, operator...)
	}
}

// setColour writes a colour unless it is the current one. The operator is rg for fills and RG for strokes.
func (c *canvas) setColour(current *paint.Paint, wanted paint.Paint, operator string) {
	if !wanted.None() && wanted != *current {
		*current, c.buf = wanted, append(appendColour(c.buf, c.palette.Colour(wanted)), operator...)
	}
}

func appendColour(b []byte, c paint.RGB) []byte {
	return colourPlaces.AppendAll(b, float64(c.R)/255, float64(c.G)/255, float64(c.B)/255)
}

func (c *canvas) setPen(pen paint.Pen) {
	if c.state.width == 0 || !slices.Equal(pen.Dash, c.state.dash) {
		c.state.dash = append(c.state.dash[:0], pen.Dash...)
		if len(pen.Dash) == 0 {
			c.buf = append(c.buf, "[] 0 d 1 J\n"...)
		} else {
			c.buf = append(finePlaces.AppendAll(append(c.buf, '['), pen.Dash...), "] 0 d 0 J\n"...)
		}
	}
	if pen.Width != c.state.width {
		c.state.width, c.buf = pen.Width, append(finePlaces.Append(c.buf, pen.Width), " w\n"...)
	}
}

// setClips replaces the clips that are in force. PDF can end a clip only by restoring the state that was saved before
// it (q saves, Q restores), which also resets the colours and the pen.
func (c *canvas) setClips(clips []*schematic.Clip) {
	shared := paint.SharedClips(clips, c.clips)
	for range c.clips[shared:] {
		c.buf, c.state = append(c.buf, "Q\n"...), graphicsState{}
	}
	c.clips = clips
	for _, clip := range clips[shared:] {
		c.buf = append(c.buf, "q\n"...)
		if !c.addPath(clip.Path, geom.Identity()) {
			c.buf = append(c.buf, "0 0 0 0 re "...)
		}
		c.buf = append(c.buf, "W* n\n"...)
	}
}

func (c *canvas) addMatrix(m geom.Matrix, operator string, places decimal.Places) {
	c.buf = append(places.AppendAll(c.buf, m.A, m.B, m.C, m.D, m.E, m.F), ' ')
	c.buf = append(c.buf, operator...)
}

// addPath adds a path, leaving out the steps that round to nothing. It reports whether it added any.
func (c *canvas) addPath(path geom.Path, m geom.Matrix) bool {
	before, open := len(c.buf), false
	step := func(operator byte, from geom.Point, points ...geom.Point) {
		if !slices.ContainsFunc(points, func(p geom.Point) bool { return !c.samePoint(p, from) }) {
			return
		}
		if !open {
			c.buf, open = append(c.places.AppendAll(c.buf, from.X, from.Y), " m "...), true
		}
		for _, p := range points {
			c.buf = append(c.places.AppendAll(c.buf, p.X, p.Y), ' ')
		}
		c.buf = append(c.buf, operator, ' ')
	}
	for s := range path.Segments(m) {
		switch s.Op {
		case geom.Move:
			open = false
		case geom.Line:
			step('l', s.From, s.To)
		case geom.Cubic:
			step('c', s.From, s.P1, s.P2, s.To)
		case geom.Arc:
			for _, half := range s.Cubics() {
				step('c', half.From, half.P1, half.P2, half.To)
			}
		case geom.Close:
			if open {
				c.buf, open = append(c.buf, "h "...), false
			}
		}
	}
	return len(c.buf) > before
}

func (c *canvas) samePoint(p, q geom.Point) bool {
	return c.places.Round(p.X) == c.places.Round(q.X) && c.places.Round(p.Y) == c.places.Round(q.Y)
}
