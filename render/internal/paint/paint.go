package paint

import (
	"offpage/schematic"
)

// ColourUse is a colour from the file, together with what it is used for.
type ColourUse struct {
	Colour schematic.Colour
	IsArea bool // it is a surface for other things to lie on, not a line, text, arrowhead or dot
}

// Paint holds all that a theme needs to choose the colour of a stroke, fill or text. The zero value paints nothing.
type Paint struct {
	ColourUse
	Backdrop ColourUse // the fill beneath; zero for the bare sheet
	Exact    bool      // no theme changes its colour
}

// None reports whether p paints nothing.
func (p Paint) None() bool { return p.Colour == schematic.None }

// Key returns a name for the paint that can be part of a CSS class, such as "ink" or "ffffff-on-000080-area".
func (p Paint) Key() string {
	if p.Backdrop == (ColourUse{}) {
		return p.key()
	}
	return p.key() + "-on-" + p.Backdrop.key()
}

func (u ColourUse) key() string {
	c, fixed := fixedRGB(u.Colour)
	switch {
	case u.Colour == schematic.Paper:
		return "paper"
	case !fixed:
		return "ink"
	case u.IsArea:
		return c.Hex()[1:] + "-area"
	}
	return c.Hex()[1:]
}

// fixedRGB returns the components of a colour. It returns false for None, Ink and Paper, which have none of their own.
func fixedRGB(c schematic.Colour) (RGB, bool) {
	r, g, b, ok := c.RGB()
	return RGB{r, g, b}, ok
}
