// Package paint makes every choice that the SVG and the PDF must share: what is drawn, in which colours,
// with which pens, where letters stand and where links lead. The outputs only write it down.
package paint

import (
	"math"

	"offpage/render/internal/decimal"
	"offpage/schematic"
	"offpage/schematic/geom"
)

// Sheet is a sheet that is ready to be painted.
type Sheet struct {
	Width, Height float64 // mm, positive and finite

	model      *schematic.Sheet
	background RGB
}

// NewSheet prepares a sheet. A side that is no usable length is taken from A4.
func NewSheet(sheet *schematic.Sheet) *Sheet {
	usable := func(length, otherwise float64) float64 {
		if length >= 0.001 && length <= schematic.MaxCoordinate {
			return length
		}
		return otherwise
	}
	return &Sheet{usable(sheet.Width, 297), usable(sheet.Height, 210), sheet, judgeBackground(sheet)}
}

// Places returns how many decimals a coordinate needs: micrometres, or finer on a sheet so small that it will be seen enlarged.
func (s *Sheet) Places() decimal.Places { return max(3, s.PlacesFor(50_000)) }

// PlacesFor returns how many decimals divide the sheet's longer side into at least so many steps.
func (s *Sheet) PlacesFor(steps float64) decimal.Places {
	return decimal.Places(max(0, min(math.Ceil(math.Log10(steps/max(s.Width, s.Height))), 6)))
}

// Mark is a primitive whose numbers are all finite and sensible.
// It is a text if Primitive.Text is set, and then Line and Fill say how to draw it.
type Mark struct {
	*schematic.Primitive
	Box   geom.Box          // without the pen's width or the clips
	Clips []*schematic.Clip // outermost first; may be kept

	Fill, Stroke Paint // at least one paints
	Pen          Pen   // if Stroke paints
	Line         Line
	Sign         bool // it is a shape that stands for the character in Line
}

// Walk visits what is to be seen, in painting order. The mark is valid during the call only.
func (s *Sheet) Walk(visit func(*Mark)) {
	w := walker{sheet: s, pens: newPens(s), grounds: grounds{grid: s.Grid(groundCells)}}
	s.model.Walk(func(p *schematic.Primitive) {
		if w.prepare(p) {
			visit(&w.mark)
		}
	})
}

type walker struct {
	sheet   *Sheet
	pens    pens
	grounds grounds
	mark    Mark
	clips   clips
}

// prepare sets the mark to a primitive, and reports whether it is to be drawn.
func (w *walker) prepare(p *schematic.Primitive) bool {
	m := &w.mark
	m.Primitive, m.Box, m.Fill, m.Stroke, m.Sign = p, measure(p), Paint{}, Paint{}, false
	m.Clips = w.clips.enter(p.Clip)
	if w.clips.cut(m.Box).Empty() {
		return false
	}
	if p.Text != nil {
		return w.prepareText()
	}
	return w.prepareShape()
}

// measure returns the box around a primitive, whatever its clips, or none if it is not sound.
func measure(p *schematic.Primitive) geom.Box {
	if p.Shape != nil {
		if box, ok := measureStraight(p.Shape.Path, p.Matrix); ok {
			return box
		}
	}
	switch {
	case !p.Sound():
		return geom.NoBox()
	case p.Text != nil:
		return p.Text.Cell().Transform(p.Matrix)
	}
	return p.Shape.Path.Bounds(p.Matrix)
}

// measureStraight does in one pass what most shapes need. It gives up at a curve or an unsound point.
func measureStraight(path geom.Path, m geom.Matrix) (_ geom.Box, ok bool) {
	left, top, right, bottom := math.Inf(1), math.Inf(1), math.Inf(-1), math.Inf(-1)
	for s := range path.Segments(m) {
		if s.Op == geom.Cubic || s.Op == geom.Arc {
			return geom.Box{}, false
		}
		left, top, right, bottom = min(left, s.To.X), min(top, s.To.Y), max(right, s.To.X), max(bottom, s.To.Y)
	}
	return geom.Box{Min: geom.Pt(left, top), Max: geom.Pt(right, bottom)}, max(-left, -top, right, bottom) <= schematic.MaxCoordinate
}

func (w *walker) prepareText() bool {
	m := &w.mark
	// A text has no other purpose than to be read, so one without a colour is not left out.
	m.Fill.Colour = max(m.Text.Colour, schematic.Ink)
	centre := m.Box.Centre()
	m.Fill.On = w.grounds.under(geom.Box{Min: centre.Lerp(m.Box.Min, 0.5), Max: centre.Lerp(m.Box.Max, 0.5)})
	if w.sheet.blanks(m.Fill.On) {
		m.Fill.On = Tone{}
	}
	if !m.Line.layOut(m.Text, m.Matrix) {
		return false
	}
	if path, ok := signs[m.Line.Value]; ok && !m.Text.Vertical {
		return w.prepareSign(path)
	}
	return true
}

func (w *walker) prepareShape() bool {
	m := &w.mark
	shape, outline := m.Shape, schematic.None
	if shape.Pen != nil && shape.Pen.Colour != schematic.None {
		outline, m.Pen = shape.Pen.Colour, w.pens.of(shape, m.Matrix)
		m.Stroke = w.lineOver(outline, m.Box.Grow(m.Pen.Width))
	}
	if shape.Fill == schematic.None {
		return outline != schematic.None
	}
	if w.sheet.isArea(shape.Fill, outline, m.Box) {
		m.Fill.Tone = Tone{shape.Fill, true}
	} else {
		m.Fill = w.lineOver(shape.Fill, m.Box)
	}
	if outline == shape.Fill {
		m.Stroke = m.Fill
	}
	// Blanking matters as a ground only where it may hide another.
	if len(w.grounds.list) > 0 || !w.sheet.blanks(m.Fill.Tone) {
		w.grounds.add(ground{m.Fill.Tone, w.clips.cut(m.Box), shape.Path, m.Matrix})
	}
	return true
}

// lineOver returns the paint for a line within a box.
func (w *walker) lineOver(colour schematic.Colour, box geom.Box) Paint {
	on := w.grounds.under(box)
	// A line of the fill's own colour was not meant to stand out from it.
	if on.Colour == colour || w.sheet.blanks(on) {
		on = Tone{}
	}
	return Paint{Tone{Colour: colour}, on}
}

// blanks reports whether a fill shows as the background in every theme.
func (s *Sheet) blanks(t Tone) bool {
	c, fixed := fixedRGB(t.Colour)
	return t.Colour == schematic.Paper || fixed && t.Area && c.near(s.background)
}

// isArea tells a surface, which may be as pale as it likes, from an arrowhead, dot or bar, which must show as lines do.
func (s *Sheet) isArea(fill, outline schematic.Colour, box geom.Box) bool {
	const largestMark, widestBar = 8, 1.5 // mm
	c, fixed := fixedRGB(fill)
	switch {
	case !fixed:
		return false
	case outline != schematic.None && outline != fill, c.near(s.background):
		return true
	case !s.background.dark() && c.lightness() > 0.75:
		return true
	}
	return max(box.Width(), box.Height()) > largestMark && min(box.Width(), box.Height()) > widestBar
}
