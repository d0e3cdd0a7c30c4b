package pdf

import (
	"math"
	"slices"

	"offpage/render/internal/decimal"
	"offpage/render/internal/paint"
	"offpage/render/pdf/internal/object"
	"offpage/schematic"
	"offpage/schematic/geom"
)

const (
	pointsPerMillimetre = 72 / 25.4
	maxPageSide         = 14400 // units; a larger page must have larger units

	pagePlaces   = decimal.Places(3)
	colourPlaces = decimal.Places(4)
	finePlaces   = decimal.Places(6)
)

// page is a sheet's place in the file.
type page struct {
	model *schematic.Sheet
	sheet *paint.Sheet
	ref   object.Ref

	unit   float64     // points
	toPage geom.Matrix // from the sheet's millimetres to units, with Y up
}

func newPage(model *schematic.Sheet, ref object.Ref) *page {
	sheet := paint.NewSheet(model)
	unit := math.Ceil(max(sheet.Width, sheet.Height) * pointsPerMillimetre / maxPageSide)
	scale := pointsPerMillimetre / unit
	return &page{model, sheet, ref, unit, geom.Matrix{A: scale, D: -scale, F: sheet.Height * scale}}
}

// rectangle returns a box on the sheet as an array in the page's units.
func (p *page) rectangle(box geom.Box) string {
	box = box.Transform(p.toPage)
	return "[" + string(pagePlaces.AppendAll(nil, box.Min.X, box.Min.Y, box.Max.X, box.Max.Y)) + "]"
}

func (d *document) writePage(p *page) {
	whole := geom.Rect(0, 0, p.sheet.Width, p.sheet.Height)
	c := canvas{buf: d.content[:0], page: p, text: d.text, palette: p.sheet.Palette(string(d.options.Theme)), places: p.sheet.Places()}
	c.transform(p.toPage, "cm\n1 j\n", 9)
	c.buf = append(appendColour(c.buf, c.palette.Background), " rg\n"...)
	c.path(whole.Outline(), geom.Identity())
	c.buf = append(c.buf, "f\n"...)
	p.sheet.Walk(c.draw)
	c.clip(nil)
	d.content = c.buf
	d.file.Put(p.ref, "/Type /Page /Parent %v /MediaBox %s /UserUnit %.0f /Resources <</Font <</F %v>>>> /Contents %v /Annots %v",
		d.tree, p.rectangle(whole), p.unit, d.font, d.file.AddStream(c.buf, ""), d.writeLinks(p))
}

// canvas makes a page's content, in the sheet's coordinates.
type canvas struct {
	buf     []byte
	page    *page
	text    *typesetter
	palette paint.Palette
	places  decimal.Places

	clips []*schematic.Clip
	state state
}

// state is what need not be said again. Zero values stand for what is not known.
type state struct {
	fill, stroke paint.Paint
	width        float64
	dash         []float64
}

func (c *canvas) draw(m *paint.Mark) {
	c.clip(m.Clips)
	c.colour(&c.state.fill, m.Fill, " rg\n")
	if m.Text != nil {
		c.text.draw(c, m)
		return
	}
	operator := "f*\n"
	if !m.Stroke.None() {
		c.colour(&c.state.stroke, m.Stroke, " RG\n")
		c.pen(m.Pen)
		if operator = "B*\n"; m.Fill.None() {
			operator = "S\n"
		}
	}
	if c.path(m.Shape.Path, m.Matrix) {
		c.buf = append(c.buf, operator...)
	}
}

func (c *canvas) colour(current *paint.Paint, wanted paint.Paint, operator string) {
	if !wanted.None() && wanted != *current {
		*current, c.buf = wanted, append(appendColour(c.buf, c.palette.Colour(wanted)), operator...)
	}
}

func appendColour(b []byte, c paint.RGB) []byte {
	return colourPlaces.AppendAll(b, float64(c.R)/255, float64(c.G)/255, float64(c.B)/255)
}

func (c *canvas) pen(pen paint.Pen) {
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

// clip replaces the clips that are in force.
func (c *canvas) clip(clips []*schematic.Clip) {
	shared := paint.SharedClips(clips, c.clips)
	for range c.clips[shared:] {
		c.buf, c.state = append(c.buf, "Q\n"...), state{}
	}
	c.clips = clips
	for _, clip := range clips[shared:] {
		c.buf = append(c.buf, "q\n"...)
		if !c.path(clip.Path, geom.Identity()) {
			c.buf = append(c.buf, "0 0 0 0 re "...)
		}
		c.buf = append(c.buf, "W* n\n"...)
	}
}

func (c *canvas) transform(m geom.Matrix, operator string, places decimal.Places) {
	c.buf = append(places.AppendAll(c.buf, m.A, m.B, m.C, m.D, m.E, m.F), ' ')
	c.buf = append(c.buf, operator...)
}

// path adds a path without the steps that round to nothing, and reports whether any is left.
func (c *canvas) path(path geom.Path, m geom.Matrix) bool {
	before, open := len(c.buf), false
	step := func(operator byte, from geom.Point, points ...geom.Point) {
		if !slices.ContainsFunc(points, func(p geom.Point) bool { return !c.same(p, from) }) {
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

func (c *canvas) same(p, q geom.Point) bool {
	return c.places.Round(p.X) == c.places.Round(q.X) && c.places.Round(p.Y) == c.places.Round(q.Y)
}
