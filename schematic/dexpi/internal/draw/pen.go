// Package draw makes the graphics that both DEXPI formats share: pens, fills, text and placeholders.
// It works in millimetres with Y down, so a positive angle turns clockwise.
package draw

import (
	"math"

	"offpage/schematic"
	"offpage/schematic/geom"
)

// DefaultWidth is for a line whose file gives it none.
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

// patterns holds drawn and blank lengths in line widths.
var patterns = [...][]float64{
	Dot:                        {1, 3},
	Dashed:                     {6, 6},
	LongDash:                   {12, 12},
	LongDashShortDash:          {12, 4, 3, 4},
	ShortDash:                  {3, 4},
	LongDashShortDashShortDash: {12, 4, 3, 4, 3, 4},
	DashShortDash:              {6, 4, 3, 4},
}

// minDashUnit keeps the pattern of a hairline visible.
const minDashUnit = 0.15

type penKey struct {
	colour schematic.Colour
	width  float64
	dash   Dash
}

// Pens hands out one pen for each style.
type Pens map[penKey]*schematic.Pen

// Get returns the pen of a style.
func (p Pens) Get(colour schematic.Colour, width float64, dash Dash) *schematic.Pen {
	key := penKey{colour, max(0, min(width, schematic.MaxCoordinate)), dash}
	if p[key] == nil {
		pen := &schematic.Pen{Colour: colour, Width: key.width}
		for _, length := range patterns[dash] {
			pen.Dash = append(pen.Dash, length*max(key.width, minDashUnit))
		}
		p[key] = pen
	}
	return p[key]
}

// Colour returns the colour with components from 0 to full.
func Colour(r, g, b, full float64) schematic.Colour {
	level := func(v float64) uint8 { return uint8(math.Round(255 * max(0, min(v/full, 1)))) }
	return schematic.RGB(level(r), level(g), level(b))
}

// Arc returns the part of the ellipse centre + u·cos t + v·sin t that runs from the start angle up to the end angle.
// Equal angles give the whole ellipse.
func Arc(centre, u, v geom.Point, start, end float64) geom.Path {
	sweep := math.Mod(end-start, 2*math.Pi)
	if sweep < 1e-9 {
		sweep += 2 * math.Pi
	}
	var path geom.Path
	path.ArcTo(centre, u, v, start, sweep)
	return path
}

// Group returns a use that draws the items where they are.
func Group(items ...schematic.Item) *schematic.Use {
	return &schematic.Use{Symbol: schematic.NewSymbol("", items), Matrix: geom.Identity()}
}
