package paint

import (
	"offpage/schematic"
)

// guessBackground returns the background that a sheet was drawn for. If the sheet does not state one, its lines and
// texts vote: pale ones for black, and dark ones for white.
func guessBackground(sheet *schematic.Sheet) RGB {
	if c, ok := fixedRGB(sheet.Background); ok {
		return c
	}
	votes := 0
	sheet.Walk(func(p *schematic.Primitive) {
		var colour schematic.Colour
		if p.Text != nil {
			colour = p.Text.Colour
		} else if pen := p.Shape.Pen; pen != nil && pen.Colour != p.Shape.Fill {
			colour = pen.Colour
		}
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
