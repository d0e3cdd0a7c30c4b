package paint

import (
	"offpage/schematic"
	"offpage/schematic/geom"
)

// isMask reports whether a fill is there only to hide what is beneath it. A mask takes the background colour of every
// theme.
//
// For example, a drawing made for white paper puts a white box behind a tag, to break the pipe that runs through it. In
// the dark theme that box must be near black, and the tag is coloured as if it stood on the bare sheet.
func (s *Sheet) isMask(t ColourUse) bool {
	c, fixed := fixedRGB(t.Colour)
	return t.Colour == schematic.Paper || fixed && t.IsArea && c.looksLike(s.background)
}

// isArea reports whether a fill is an area, which may be pale. Any other fill is an arrowhead, dot or bar, which must
// stand out as a line does.
//
// For example, on paper a yellow tank of 40 by 20 mm stays yellow, but a yellow arrowhead of 3 by 1 mm from a drawing
// made for a black screen is darkened together with its line.
func (s *Sheet) isArea(fill, outline schematic.Colour, box geom.Box) bool {
	const largestArrowhead, widestBar = 8, 1.5 // mm
	c, fixed := fixedRGB(fill)
	switch {
	case !fixed:
		return false
	case outline != schematic.None && outline != fill, c.looksLike(s.background):
		return true
	case !s.background.isDark() && c.lightness() > 0.75:
		return true
	}
	return max(box.Width(), box.Height()) > largestArrowhead && min(box.Width(), box.Height()) > widestBar
}
