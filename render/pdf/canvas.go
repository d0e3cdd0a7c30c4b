package pdf

import (
	"fmt"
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

	images        *images
	usedImages    map[object.Ref]bool
	usedOpacities []opacities // each is a resource that is named by its index

	clips  []*schematic.Clip
	state  graphicsState
	mitred bool // joins may no longer be round, as they are at the start of a page
}

// graphicsState holds the colours and pen that were last set, so that they are not written again. A zero colour or
// width is unknown.
type graphicsState struct {
	fill, stroke paint.Paint
	width        float64
	dash         []float64
	style        schematic.PenStyle
	opacities    opacities
}

// opacities holds how much less than opaque fills and strokes are. So the zero value is what a page starts with.
type opacities struct{ fill, stroke float64 }

func (c *canvas) draw(m *paint.Mark) {
	c.setClips(m.Clips)
	c.setOpacities(opacities{1 - m.Fill.Colour.Opacity(), 1 - m.Stroke.Colour.Opacity()})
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
	operator, both := "f*\n", "B*\n"
	if m.Shape.NonZero {
		operator, both = "f\n", "B\n"
	}
	if !m.Stroke.None() {
		c.setColour(&c.state.stroke, m.Stroke, " RG\n")
		c.setPen(m.Pen)
		if operator = both; m.Fill.None() {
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
	if c.state.width == 0 || !slices.Equal(pen.Dash, c.state.dash) || pen.Style != c.state.style {
		c.state.dash, c.state.style = append(c.state.dash[:0], pen.Dash...), pen.Style
		c.buf = append(finePlaces.AppendAll(append(c.buf, '['), pen.Dash...), "] "...)
		c.buf = append(finePlaces.Append(c.buf, pen.Style.DashPhase), " d "...)
		c.buf = append(append(c.buf, '0'+byte(pen.Cap()-schematic.ButtCap)), " J\n"...)
		if limit := pen.Style.MitreLimit; limit > 0 {
			c.buf, c.mitred = append(finePlaces.Append(c.buf, limit), " M 0 j\n"...), true
		} else if c.mitred {
			c.buf = append(c.buf, "1 j\n"...)
		}
	}
	if pen.Width != c.state.width {
		c.state.width, c.buf = pen.Width, append(finePlaces.Append(c.buf, pen.Width), " w\n"...)
	}
}

func (c *canvas) setOpacities(wanted opacities) {
	if wanted == c.state.opacities {
		return
	}
	i := slices.Index(c.usedOpacities, wanted)
	if i < 0 {
		i, c.usedOpacities = len(c.usedOpacities), append(c.usedOpacities, wanted)
	}
	c.buf, c.state.opacities = fmt.Appendf(c.buf, "/O%d gs\n", i), wanted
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
		c.setOpacities(opacities{}) // so that they are known after Q
		c.buf = append(c.buf, "q\n"...)
		if !c.addPath(clip.Path, geom.Identity()) {
			c.buf = append(c.buf, "0 0 0 0 re "...)
		}
		if c.buf = append(c.buf, 'W'); !clip.NonZero {
			c.buf = append(c.buf, '*')
		}
		c.buf = append(c.buf, " n\n"...)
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
