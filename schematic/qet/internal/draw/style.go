package draw

import (
	"iter"
	"strconv"
	"strings"

	"golang.org/x/image/colornames"

	"offpage/schematic"
)

// Colour reads "#rgb", "#rrggbb", Qt's "#aarrggbb" or a CSS name. It returns fallback for anything else.
// Black and white become the theme's ink and paper.
func Colour(text string, fallback schematic.Colour) schematic.Colour {
	digits, isHex := strings.CutPrefix(text, "#")
	if !isHex {
		if c, ok := colornames.Map[strings.ToLower(text)]; ok {
			return RGB(c.R, c.G, c.B)
		}
		return fallback
	}
	v, err := strconv.ParseUint(digits, 16, 32)
	switch {
	case err != nil:
		return fallback
	case len(digits) == 3:
		return RGB(uint8(v>>8&15*17), uint8(v>>4&15*17), uint8(v&15*17))
	case len(digits) == 8 && v>>24 == 0:
		return schematic.None
	case len(digits) == 6 || len(digits) == 8:
		return RGB(uint8(v>>16), uint8(v>>8), uint8(v))
	}
	return fallback
}

// RGB returns a colour, with the theme's ink for black and its paper for white.
func RGB(r, g, b uint8) schematic.Colour {
	switch [3]uint8{r, g, b} {
	case [3]uint8{0, 0, 0}:
		return schematic.Ink
	case [3]uint8{255, 255, 255}:
		return schematic.Paper
	}
	return schematic.RGB(r, g, b)
}

// Dash is a pattern of drawn and blank lengths, in line widths.
type Dash []float64

// Qt's patterns.
var (
	Solid      Dash
	Dashed     = Dash{4, 2}
	Dotted     = Dash{1, 2}
	DashDot    = Dash{4, 2, 1, 2}
	DashDotDot = Dash{4, 2, 1, 2, 1, 2}
)

// NamedDash returns the pattern for a line-style of a symbol or a wire.
func NamedDash(name string) Dash {
	switch name {
	case "dashed":
		return Dashed
	case "dotted":
		return Dotted
	case "dashdotted":
		return DashDot
	}
	return Solid
}

// Plain is the pen of frames and of everything else that has no style.
var Plain = &schematic.Pen{Colour: schematic.Ink, Width: Millimetres}

// NewPen returns a pen whose width is given in units, or nil if the colour is none.
func NewPen(colour schematic.Colour, width float64, dash Dash) *schematic.Pen {
	if colour == schematic.None {
		return nil
	}
	if colour == schematic.Ink && width == 1 && dash == nil {
		return Plain
	}
	pen := &schematic.Pen{Colour: colour, Width: max(width, 0) * Millimetres}
	// Qt's square caps make each dash longer, and each gap shorter, by the width. The model's dashes have no caps.
	caps := pen.Width
	for _, length := range dash {
		pen.Dash, caps = append(pen.Dash, max(0, length*max(width, 1)*Millimetres+caps)), -caps
	}
	return pen
}

// Declarations yields the names and values in a style such as "color:red; filling:none".
func Declarations(style string) iter.Seq2[string, string] {
	return func(yield func(string, string) bool) {
		for declaration := range strings.SplitSeq(style, ";") {
			if name, value, ok := strings.Cut(declaration, ":"); ok && !yield(strings.TrimSpace(name), strings.TrimSpace(value)) {
				return
			}
		}
	}
}
