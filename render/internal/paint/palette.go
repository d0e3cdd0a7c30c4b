package paint

import (
	"sort"

	"offpage/schematic"
)

// The names of the themes.
const (
	Paper    = "paper"
	Original = "original"
	Dark     = "dark"
	Mono     = "mono"
)

// Themes lists the themes, the default first.
var Themes = [...]string{Paper, Original, Dark, Mono}

// Contrasts of a line or text with what it lies on. WCAG asks 3 of graphics and 4.5 of text.
const (
	minContrast       = 3.9 // a colour with this much is left alone; any more would change pure red and mid grey on white
	correctedContrast = 4.5 // a colour with less is corrected to this
	darkThemeContrast = 6   // replaces both on the dark theme's background, where thin lines fade sooner
)

// Palette chooses the output colours of one sheet in one theme.
//
// For example, a sheet that was drawn for a black screen comes out like this in the paper theme:
//
//	a red line     #ff0000 -> #ff0000   it has enough contrast with white
//	a yellow line  #ffff00 -> #7a7a00   it is darkened until it has, and keeps its hue
//	a white line   #ffffff -> #000000   greys are inverted, as the background was
//	a black area   #000000 -> #ffffff   it matched the old background, so it is a mask
type Palette struct {
	Background RGB

	theme    string
	drawnFor RGB  // the background that the sheet was drawn for
	ink      RGB  // the theme's foreground
	printed  bool // see [Sheet]
}

// Palette returns the sheet's palette for a theme. An unknown theme is treated as Paper.
func (s *Sheet) Palette(theme string) Palette {
	p := Palette{Background: white, theme: theme, drawnFor: s.background, ink: black, printed: s.printed}
	switch theme {
	case Original:
		p.Background, p.ink = s.background, s.background.contrasting()
	case Dark:
		p.Background, p.ink = RGB{0x16, 0x19, 0x1f}, RGB{0xe6, 0xe8, 0xeb}
	}
	return p
}

// Colour returns the output colour for a paint.
func (p Palette) Colour(paint Paint) RGB {
	c, fixed := fixedRGB(paint.Colour)
	switch {
	case paint.Colour == schematic.Paper:
		return p.Background
	case fixed && (paint.Exact || paint.IsArea && p.theme == Original || p.printed && p.theme != Dark && p.theme != Mono):
		return c
	case fixed && paint.IsArea:
		return p.areaColour(c)
	case fixed && p.printed && paint.Backdrop == (ColourUse{}) && c.isGrey() && c.lightness() > 0.7:
		return p.areaColour(c) // a watermark or a faint grid stays faint
	}
	backdrop := p.Background
	if paint.Backdrop != (ColourUse{}) {
		backdrop = p.Colour(Paint{ColourUse: paint.Backdrop})
	}
	switch {
	case fixed && p.theme == Original && c.distance(backdrop) > faintDistance:
		return c
	case p.theme == Mono:
		return backdrop.contrasting()
	case !fixed:
		c = p.ink
	case c.isGrey() && p.swapsLightAndDark():
		c = p.invertGrey(c)
	}
	return p.ensureContrast(c, backdrop)
}

// swapsLightAndDark reports whether the theme is light and the drawing was made for a dark screen, or the other way round.
func (p Palette) swapsLightAndDark() bool { return p.drawnFor.isDark() != p.Background.isDark() }

// inkAmount returns how much c stood out in lightness from the background that the sheet was drawn for. On a sheet
// drawn for white, it is 0 for white and 255 for black.
func (p Palette) inkAmount(c RGB) int {
	from, to := p.drawnFor.lightness(), p.drawnFor.contrasting().lightness()
	return int(255*max(0, min((c.lightness()-from)/(to-from), 1)) + 0.5)
}

// invertGrey returns the grey that stands out from the theme's background as much as c did from the file's.
func (p Palette) invertGrey(c RGB) RGB { return p.Background.mix(p.ink, p.inkAmount(c)) }

// areaColour returns the output colour for a filled area, which needs no contrast with the background.
func (p Palette) areaColour(c RGB) RGB {
	switch {
	case c.looksLike(p.drawnFor):
		return p.Background
	case p.theme == Mono && c.isGrey() && p.inkAmount(c) > 200:
		return black // a solid symbol, such as a closed valve
	case p.theme == Mono:
		return white.mix(black, 16+p.inkAmount(c)*80/255)
	case !p.swapsLightAndDark():
		return c
	case c.isGrey():
		return p.invertGrey(c)
	case (c.lightness() < 0.5) == p.drawnFor.isDark():
		return c.invertLightness() // a tint of the old background becomes one of the new
	}
	return c
}

// ensureContrast returns c, darkened or lightened just enough to be legible on the backdrop.
func (p Palette) ensureContrast(c, backdrop RGB) RGB {
	limit, enough, target := backdrop.contrasting(), minContrast, correctedContrast
	// Some programs print on a tinted page.
	if p.theme == Dark && (backdrop == p.Background || p.printed && backdrop.distance(p.Background) < faintDistance) {
		enough, target = darkThemeContrast, darkThemeContrast
	}
	switch ratio := contrast(c, backdrop); {
	case ratio >= enough:
		return c
	case ratio < 1.25 && c.isGrey() && backdrop == p.Background:
		return p.ink // white on white, or black on black, is how CAD systems say "the foreground"
	case ratio < 1.25 && c.isGrey():
		return limit
	}
	// To lighten a colour, first brighten it, and mix in white only if that is not enough. This keeps it saturated.
	if bright := c.brightest(); limit == white && contrast(bright, backdrop) >= target {
		limit = bright
	} else if limit == white {
		c = bright
	}
	return c.mix(limit, sort.Search(255, func(part int) bool { return contrast(c.mix(limit, part), backdrop) >= target }))
}
