package paint

import (
	"offpage/schematic"
)

// findBackground returns the background that a sheet was drawn for. That is the one that it states, unless the drawing
// speaks against it: some programs write black for the background and for the lines.
func (s *Sheet) findBackground(whole *schematic.Sheet) RGB {
	stated, ok := fixedRGB(whole.Background)
	if !ok {
		return s.guessBackground(whole)
	}
	visible, lost := 0, 0
	s.walkWithFills(whole, func(p *schematic.Primitive, liesOnFill func(*schematic.Primitive) bool) {
		if isVisibleOn(p, stated) {
			visible++
		} else if _, fixed := fixedRGB(lineColour(p)); fixed && !liesOnFill(p) {
			lost++
		}
	})
	// People draw white lines on white paper to hide something, but seldom black lines on a black screen.
	if lost > visible || stated.isDark() && 10*lost > visible {
		if guessed := s.guessBackground(whole); lost > visible || !guessed.isDark() {
			return guessed
		}
	}
	return stated
}

// guessBackground lets a sheet's lines and texts vote: pale ones for black, and dark ones for white. White letters on a
// navy label say nothing about the sheet.
func (s *Sheet) guessBackground(whole *schematic.Sheet) RGB {
	votes := 0
	s.walkWithFills(whole, func(p *schematic.Primitive, liesOnFill func(*schematic.Primitive) bool) {
		colour := lineColour(p)
		switch c, fixed := fixedRGB(colour); {
		case colour == schematic.Ink:
			votes-- // the foreground colour is weak evidence, but keeps one yellow line from deciding for a whole drawing
		case !fixed:
		case c.luminance() > 0.6 && !liesOnFill(p):
			votes += 8
		case c.luminance() < 0.06:
			votes -= 8
		}
	})
	if votes > 0 {
		return black
	}
	return white
}

// walkWithFills visits a sheet's primitives, with a function that reports whether a line or text lies on a fill of
// another colour. A fill that covers half the sheet does not count, since it may be the background itself.
func (s *Sheet) walkWithFills(whole *schematic.Sheet, visit func(p *schematic.Primitive, liesOnFill func(*schematic.Primitive) bool)) {
	fills := backdrops{grid: s.Grid(backdropCells)}
	liesOnFill := func(p *schematic.Primitive) bool {
		if len(fills.fills) == 0 {
			return false
		}
		beneath := fills.under(middleOf(measure(p))).colour.Colour
		return beneath != schematic.None && beneath != schematic.Paper && beneath != lineColour(p)
	}
	whole.Walk(func(p *schematic.Primitive) {
		visit(p, liesOnFill)
		if p.Shape == nil || p.Shape.Fill == schematic.None {
			return
		}
		if box := measure(p); !box.Empty() && box.Width()*box.Height() < s.Width*s.Height/2 {
			fills.add(backdrop{colour: ColourUse{Colour: p.Shape.Fill}, box: box, path: p.Shape.Path, matrix: p.Matrix})
		}
	})
}

// lineColour returns the colour of a text or an outline. An outline in the colour of its fill counts as none, because
// the shape may be a mask.
func lineColour(p *schematic.Primitive) schematic.Colour {
	if p.Text != nil {
		return p.Text.Colour
	}
	if pen := p.Shape.Pen; pen != nil && pen.Colour != p.Shape.Fill {
		return pen.Colour
	}
	return schematic.None
}

// isVisibleOn reports whether any part of a primitive, in the file's own colours, stands out from a background.
func isVisibleOn(p *schematic.Primitive, background RGB) bool {
	if p.Text != nil {
		return standsOut(max(p.Text.Colour, schematic.Ink), background)
	}
	return standsOut(lineColour(p), background) || standsOut(p.Shape.Fill, background) || p.Shape.Picture != nil
}

func standsOut(colour schematic.Colour, background RGB) bool {
	c, fixed := fixedRGB(colour)
	return colour == schematic.Ink || fixed && c.distance(background) > faintDistance
}
