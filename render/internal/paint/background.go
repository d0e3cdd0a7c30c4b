package paint

import (
	"offpage/schematic"
)

// findBackground returns the background that a sheet was drawn for. That is the one that it states, unless most of the
// drawing would be invisible on it: some programs write black for the background and for the lines.
func findBackground(sheet *schematic.Sheet) RGB {
	if stated, ok := fixedRGB(sheet.Background); ok && showsOn(sheet, stated) {
		return stated
	}
	return guessBackground(sheet)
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

// showsOn reports whether the shapes and texts that stand out from a background are at least as many as the lines and
// texts that do not.
func showsOn(sheet *schematic.Sheet, background RGB) bool {
	balance := 0
	sheet.Walk(func(p *schematic.Primitive) {
		if isVisibleOn(p, background) {
			balance++
		} else if _, fixed := fixedRGB(lineColour(p)); fixed {
			balance--
		}
	})
	return balance >= 0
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

// guessBackground lets a sheet's lines and texts vote: pale ones for black, and dark ones for white.
func guessBackground(sheet *schematic.Sheet) RGB {
	votes := 0
	sheet.Walk(func(p *schematic.Primitive) {
		colour := lineColour(p)
		switch c, fixed := fixedRGB(colour); {
		case colour == schematic.Ink:
			votes-- // the foreground colour is weak evidence, but keeps one yellow line from deciding for a whole drawing
		case !fixed:
		case c.luminance() > 0.6:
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
