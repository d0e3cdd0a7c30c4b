package paint

import (
	"offpage/schematic"
	"offpage/schematic/geom"
)

// Walk visits each visible mark, in painting order. The mark is valid only during the call.
func (s *Sheet) Walk(visit func(*Mark)) {
	w := walker{sheet: s, pens: newPenAdjuster(s), backdrops: backdrops{grid: s.Grid(backdropCells)}}
	s.model.Walk(func(p *schematic.Primitive) {
		if w.prepareImage(p) {
			visit(&w.mark)
		}
		if w.prepare(p) {
			visit(&w.mark)
		}
	})
}

// walker holds the state of one [Sheet.Walk].
type walker struct {
	sheet     *Sheet
	pens      penAdjuster
	backdrops backdrops
	mark      Mark
	clips     clipStack
}

// start resets w.mark for a primitive, and reports whether any of it lies within its clips.
func (w *walker) start(p *schematic.Primitive) bool {
	m := &w.mark
	m.Primitive, m.Box, m.Fill, m.Stroke, m.Image, m.IsSign = p, measure(p), Paint{}, Paint{}, nil, false
	m.Clips = w.clips.enter(p.Clip)
	return !w.clips.clipBox(m.Box).Empty()
}

// prepareImage makes w.mark from a primitive's picture, and reports whether there is one to draw.
func (w *walker) prepareImage(p *schematic.Primitive) bool {
	if p.Shape == nil || p.Shape.Picture == nil || !w.start(p) {
		return false
	}
	w.mark.Image = newImage(p.Shape.Picture, p.Matrix)
	return w.mark.Image != nil
}

// prepare makes w.mark from a primitive's text, or its fill and outline. It reports whether it is to be drawn.
func (w *walker) prepare(p *schematic.Primitive) bool {
	if !w.start(p) {
		return false
	}
	if p.Text != nil {
		return w.prepareText()
	}
	return w.prepareShape()
}

func (w *walker) prepareText() bool {
	m := &w.mark
	// A text is there to be read, so one without a colour gets the foreground colour. None is the only colour below Ink.
	m.Fill.Colour = max(m.Text.Colour, schematic.Ink)
	// A text's box is an estimate, so only its middle half needs to lie on a fill.
	centre := m.Box.Centre()
	m.Fill.Backdrop = w.backdrops.under(geom.Box{Min: centre.Lerp(m.Box.Min, 0.5), Max: centre.Lerp(m.Box.Max, 0.5)})
	if w.sheet.isMask(m.Fill.Backdrop) {
		m.Fill.Backdrop = ColourUse{}
	}
	if !m.TextLine.layOut(m.Text, m.Matrix) {
		return false
	}
	if path, ok := signs[m.TextLine.Value]; ok && !m.Text.Vertical {
		return w.prepareSign(path)
	}
	return true
}

func (w *walker) prepareShape() bool {
	m := &w.mark
	shape, outline := m.Shape, schematic.None
	if shape.Pen != nil && shape.Pen.Colour != schematic.None {
		outline, m.Pen = shape.Pen.Colour, w.pens.forShape(shape, m.Matrix)
		m.Stroke = w.linePaint(outline, m.Box.Grow(m.Pen.Width))
	}
	if shape.Fill == schematic.None || shape.Picture != nil {
		return outline != schematic.None
	}
	if w.sheet.isArea(shape.Fill, outline, m.Box) {
		m.Fill.ColourUse = ColourUse{shape.Fill, true}
	} else {
		m.Fill = w.linePaint(shape.Fill, m.Box)
	}
	if outline == shape.Fill {
		m.Stroke = m.Fill
	}
	// A mask counts as the bare sheet, so it needs recording only if it may cover an earlier fill.
	if len(w.backdrops.fills) > 0 || !w.sheet.isMask(m.Fill.ColourUse) {
		w.backdrops.add(backdrop{m.Fill.ColourUse, w.clips.clipBox(m.Box), shape.Path, m.Matrix})
	}
	return true
}

// linePaint returns the paint for a line that lies within a box: its colour, and the fill beneath it.
func (w *walker) linePaint(colour schematic.Colour, box geom.Box) Paint {
	beneath := w.backdrops.under(box)
	// A line of the fill's own colour was not meant to stand out from it.
	if beneath.Colour == colour || w.sheet.isMask(beneath) {
		beneath = ColourUse{}
	}
	return Paint{ColourUse{Colour: colour}, beneath}
}
