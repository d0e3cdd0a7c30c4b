package paint

import (
	"sort"

	"offpage/schematic"
)

// The themes.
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
	keptContrast   = 3.9 // a colour with this much is left alone: the most that spares pure red and mid grey on white
	mendedContrast = 4.5 // what the others are given
	darkContrast   = 6   // both, on the dark theme's background, where thin lines fade sooner
)

// Tone is a file's colour with the use that it is put to.
type Tone struct {
	Colour schematic.Colour
	Area   bool // it is a surface for other things to lie on, not a line, text, arrowhead or dot
}

// Paint is all that a theme needs to choose a colour. The zero value paints nothing.
type Paint struct {
	Tone
	On Tone // the fill beneath; zero for the bare sheet
}

// None reports whether p paints nothing.
func (p Paint) None() bool { return p.Colour == schematic.None }

// Key names the paint in letters, digits and hyphens.
func (p Paint) Key() string {
	if p.On == (Tone{}) {
		return p.key()
	}
	return p.key() + "-on-" + p.On.key()
}

func (t Tone) key() string {
	c, fixed := fixedRGB(t.Colour)
	switch {
	case t.Colour == schematic.Paper:
		return "paper"
	case !fixed:
		return "ink"
	case t.Area:
		return c.Hex()[1:] + "-area"
	}
	return c.Hex()[1:]
}

func fixedRGB(c schematic.Colour) (RGB, bool) {
	r, g, b, ok := c.RGB()
	return RGB{r, g, b}, ok
}

// Palette is a theme applied to one sheet.
type Palette struct {
	Background RGB

	theme  string
	source RGB // the background that the sheet was drawn for
	ink    RGB
}

// Palette returns the sheet's colours in a theme. Any other name stands for Paper.
func (s *Sheet) Palette(theme string) Palette {
	p := Palette{Background: white, theme: theme, source: s.background, ink: black}
	switch theme {
	case Original:
		p.Background, p.ink = s.background, s.background.opposite()
	case Dark:
		p.Background, p.ink = RGB{0x16, 0x19, 0x1f}, RGB{0xe6, 0xe8, 0xeb}
	}
	return p
}

// Colour returns what to output for a paint.
func (p Palette) Colour(paint Paint) RGB {
	c, fixed := fixedRGB(paint.Colour)
	switch {
	case paint.Colour == schematic.Paper:
		return p.Background
	case fixed && p.theme == Original:
		return c
	case fixed && paint.Area:
		return p.area(c)
	}
	ground := p.Background
	if paint.On != (Tone{}) {
		ground = p.Colour(Paint{Tone: paint.On})
	}
	switch {
	case p.theme == Mono:
		return ground.opposite()
	case !fixed:
		c = p.ink
	case c.neutral() && p.reversed():
		c = p.reverse(c)
	}
	return p.legible(c, ground)
}

// reversed reports whether the theme is light and the drawing was made for a dark screen, or the other way round.
func (p Palette) reversed() bool { return p.source.dark() != p.Background.dark() }

// strength says in 255ths how far a colour's lightness is from the source's background towards its opposite.
func (p Palette) strength(c RGB) int {
	from, to := p.source.lightness(), p.source.opposite().lightness()
	return int(255*max(0, min((c.lightness()-from)/(to-from), 1)) + 0.5)
}

// reverse returns the grey that stands out from the theme's background as c did from the source's.
func (p Palette) reverse(c RGB) RGB { return p.Background.mix(p.ink, p.strength(c)) }

func (p Palette) area(c RGB) RGB {
	switch {
	case c.near(p.source):
		return p.Background
	case p.theme == Mono && c.neutral() && p.strength(c) > 200:
		return black // a solid symbol, such as a closed valve
	case p.theme == Mono:
		return white.mix(black, 16+p.strength(c)*80/255)
	case !p.reversed():
		return c
	case c.neutral():
		return p.reverse(c)
	case (c.lightness() < 0.5) == p.source.dark():
		return c.mirrored() // a tint of the old background becomes one of the new
	}
	return c
}

// legible returns c, darkened or lightened as little as will make it show on the ground.
func (p Palette) legible(c, ground RGB) RGB {
	far, kept, mended := ground.opposite(), keptContrast, mendedContrast
	if p.theme == Dark && ground == p.Background {
		kept, mended = darkContrast, darkContrast
	}
	switch ratio := contrast(c, ground); {
	case ratio >= kept:
		return c
	case ratio < 1.25 && c.neutral() && ground == p.Background:
		return p.ink // white on white, or black on black, is how CAD systems say "the foreground"
	case ratio < 1.25 && c.neutral():
		return far
	}
	// A colour is made brighter before it is made paler, which keeps more of it.
	if vivid := c.vivid(); far == white && contrast(vivid, ground) >= mended {
		far = vivid
	} else if far == white {
		c = vivid
	}
	return c.mix(far, sort.Search(255, func(part int) bool { return contrast(c.mix(far, part), ground) >= mended }))
}

// judgeBackground returns the background that a sheet was drawn for: the one that it states,
// or black if more of its lines and texts would be lost on white than on black.
func judgeBackground(sheet *schematic.Sheet) RGB {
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
			votes-- // it says little, but keeps one yellow line from deciding for a whole drawing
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
