package paint

import (
	"offpage/schematic"
	"offpage/schematic/geom"
)

// Walk visits each visible mark, in painting order, and then any markup and stamps.
// The mark is valid only during the call.
func (s *Sheet) Walk(visit func(*Mark)) {
	w := newWalker(s)
	word, sentences := warnings(s.model)
	if len(sentences) == 0 {
		w.walkMarkedDrawing(visit)
		return
	}
	ink := &inkMap{grid: s.Grid(inkCells)}
	w.walkMarkedDrawing(func(m *Mark) {
		ink.addMark(m)
		visit(m)
	})
	stamp := func(text *schematic.Text, kind Stamp) {
		if w.prepare(&schematic.Primitive{Text: text, Matrix: text.Matrix}) {
			w.mark.Stamp = kind
			visit(&w.mark)
		}
	}
	if word != "" {
		stamp(s.watermark(word), Watermark)
	}
	for _, line := range s.notice(sentences, ink) {
		stamp(line, Notice)
	}
}

// walker holds the state of one [Sheet.Walk].
type walker struct {
	sheet     *Sheet
	pens      penAdjuster
	backdrops backdrops
	mark      Mark
	clips     clipStack
}

func newWalker(s *Sheet) *walker {
	return &walker{sheet: s, pens: newPenAdjuster(s), backdrops: backdrops{grid: s.Grid(backdropCells)}}
}

func (w *walker) walkDrawing(visit func(*Mark)) {
	w.sheet.model.Walk(func(p *schematic.Primitive) {
		if w.prepareImage(p) {
			visit(&w.mark)
		}
		if w.prepare(p) {
			visit(&w.mark)
		}
	})
}

// start resets w.mark for a primitive, and reports whether any of it lies within its clips.
func (w *walker) start(p *schematic.Primitive) bool {
	m := &w.mark
	m.Primitive, m.Box, m.Fill, m.Stroke, m.Image, m.IsSign = p, measure(p), Paint{}, Paint{}, nil, false
	m.BackdropLayer = ""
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
	m.Fill.Backdrop = w.backdropOf(middleOf(m.Box))
	laidOut := m.TextLine.layOut(m.Text, m.Matrix)
	if m.Text.Lettering != nil && !m.Text.Hidden {
		if !laidOut {
			m.TextLine = TextLine{Matrix: m.LetterMatrix()}
		}
		return usableSize(m.LetterMatrix()) && usableLetters(m.Text.Lettering.Letters)
	}
	if !laidOut {
		return false
	}
	if path, ok := signs[m.TextLine.Value]; ok && !m.Text.Vertical && !m.Text.Hidden {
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
	w.prepareFill(outline)
	// A mask counts as the bare sheet, so it needs recording only if it may cover an earlier fill.
	if shape.Fill.Opacity() > 0.5 && (len(w.backdrops.fills) > 0 || !w.sheet.isMask(m.Fill.ColourUse)) {
		w.backdrops.add(backdrop{m.Fill.ColourUse, m.Layer, w.clips.clipBox(m.Box), shape.Path, m.Matrix})
	}
	return true
}

// prepareFill sets the mark's fill. A shape that would vanish is made solid or gets an outline.
func (w *walker) prepareFill(outline schematic.Colour) {
	m, fill := &w.mark, w.mark.Shape.Fill
	lone, isLone := w.sheet.loneFills[placedShape{m.Shape, m.Matrix}]
	isLone = isLone && w.backdropOf(m.Box) == ColourUse{}
	switch {
	case isLone && lone.hasOutline && max(m.Box.Width(), m.Box.Height()) <= largestSolidSymbol:
		if m.Fill = w.linePaint(schematic.Ink, m.Box); outline != schematic.None {
			m.Stroke = m.Fill
		}
		return
	case w.sheet.isArea(fill, outline, m.Box):
		m.Fill.ColourUse = ColourUse{fill, true}
	default:
		m.Fill = w.linePaint(fill, m.Box)
	}
	if outline == fill {
		m.Stroke = m.Fill
	}
	hasOwnOutline := outline != schematic.None && outline != fill && outline != schematic.Paper
	if isLone || m.Fill.IsArea && !hasOwnOutline && !w.sheet.printed && w.sheet.isLostInSomeTheme(m.Fill.ColourUse, w.backdropOf(m.Box)) {
		m.Stroke, m.Pen = w.linePaint(schematic.Ink, m.Box), Pen{Width: w.pens.hairline}
	}
}

// linePaint returns the paint for a line that lies within a box: its colour, and the fill beneath it.
func (w *walker) linePaint(colour schematic.Colour, box geom.Box) Paint {
	beneath := w.backdropOf(box)
	if w.sheet.printed && colour == schematic.RGB(255, 255, 255) && beneath == (ColourUse{}) {
		colour = schematic.Paper // it is there to hide something
	}
	// A line of the fill's own colour was not meant to stand out from it.
	if beneath.Colour == colour {
		beneath = ColourUse{}
	}
	return Paint{ColourUse: ColourUse{Colour: colour}, Backdrop: beneath}
}

// backdropOf returns the colour of the fill beneath a box, or the zero value for a mask or the bare sheet. It notes the
// fill's layer in the mark.
func (w *walker) backdropOf(box geom.Box) ColourUse {
	beneath := w.backdrops.under(box)
	if w.sheet.isMask(beneath.colour) {
		return ColourUse{}
	}
	if beneath.layer != w.mark.Layer {
		w.mark.BackdropLayer = beneath.layer
	}
	return beneath.colour
}
