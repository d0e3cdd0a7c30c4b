// Package draw makes the graphics that both DEXPI formats need. It works in millimetres with Y down, so a positive
// angle turns clockwise.
//
//	pen.go          colours, line widths and dash patterns
//	text.go         the layout of a block of text
//	symbol.go       symbols, groups and arcs
//	bounds.go       bounding boxes and the distance between them
//	occupancy.go    finding room for a text among the lines
//	placeholder.go  the dashed box that replaces a missing symbol
package draw

import (
	"math"

	"offpage/schematic"
)

// DefaultWidth is the width, in millimetres, of a line for which the file gives none.
const DefaultWidth = 0.25

// Degree is one degree in radians.
const Degree = math.Pi / 180

// Dash is one of DEXPI's line patterns.
type Dash uint8

// The patterns, in the order of Proteus's LineType numbers.
const (
	Solid Dash = iota
	Dot
	Dashed
	LongDash
	LongDashShortDash
	ShortDash
	LongDashShortDashShortDash
	DashShortDash
)

// dashPatterns holds each pattern's dash and gap lengths in turn, as multiples of the line width.
var dashPatterns = [...][]float64{
	Dot:                        {1, 3},
	Dashed:                     {6, 6},
	LongDash:                   {12, 12},
	LongDashShortDash:          {12, 4, 3, 4},
	ShortDash:                  {3, 4},
	LongDashShortDashShortDash: {12, 4, 3, 4, 3, 4},
	DashShortDash:              {6, 4, 3, 4},
}

// minDashUnit replaces the width of a thinner line when its pattern is scaled, so that a hairline's dashes can be seen.
const minDashUnit = 0.15

type penKey struct {
	colour schematic.Colour
	width  float64
	dash   Dash
}

// Pens is a cache of pens, so that all lines of one style share one pen.
type Pens map[penKey]*schematic.Pen

// Get returns the pen of a style.
func (p Pens) Get(colour schematic.Colour, width float64, dash Dash) *schematic.Pen {
	key := penKey{colour, max(0, min(width, schematic.MaxCoordinate)), dash}
	if p[key] == nil {
		pen := &schematic.Pen{Colour: colour, Width: key.width}
		for _, length := range dashPatterns[dash] {
			pen.Dash = append(pen.Dash, length*max(key.width, minDashUnit))
		}
		p[key] = pen
	}
	return p[key]
}

// Colour returns the colour whose components run from 0 to fullScale.
func Colour(r, g, b, fullScale float64) schematic.Colour {
	level := func(v float64) uint8 { return uint8(math.Round(255 * max(0, min(v/fullScale, 1)))) }
	return schematic.RGB(level(r), level(g), level(b))
}
