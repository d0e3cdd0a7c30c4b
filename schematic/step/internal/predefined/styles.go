// Package predefined holds what STEP draughting and SXF files refer to by name alone. styles.go has the colours and
// line types, and symbols.go the terminators, markers, and dimension and tolerance symbols.
//
// Names are matched without regard to case, and with hyphens and underscores as spaces.
package predefined

import (
	"strings"

	"offpage/schematic"
)

var separators = strings.NewReplacer("-", " ", "_", " ")

func normalise(name string) string {
	return strings.Join(strings.Fields(separators.Replace(strings.ToLower(name))), " ")
}

var colours = map[string]schematic.Colour{
	"black":   schematic.RGB(0, 0, 0),
	"red":     schematic.RGB(255, 0, 0),
	"green":   schematic.RGB(0, 255, 0),
	"blue":    schematic.RGB(0, 0, 255),
	"yellow":  schematic.RGB(255, 255, 0),
	"magenta": schematic.RGB(255, 0, 255),
	"cyan":    schematic.RGB(0, 255, 255),
	"white":   schematic.RGB(255, 255, 255),

	// SXF adds these.
	"deeppink":   schematic.RGB(192, 0, 128),
	"brown":      schematic.RGB(192, 128, 64),
	"orange":     schematic.RGB(255, 128, 0),
	"lightgreen": schematic.RGB(128, 192, 128),
	"lightblue":  schematic.RGB(0, 128, 255),
	"lavender":   schematic.RGB(128, 64, 255),
	"lightgray":  schematic.RGB(192, 192, 192),
	"darkgray":   schematic.RGB(128, 128, 128),
}

// Colour returns the colour of a name.
func Colour(name string) (schematic.Colour, bool) {
	colour, ok := colours[strings.ReplaceAll(normalise(name), " ", "")]
	return colour, ok
}

// These are the lengths in a line type, in millimetres, for a pen that is nominalPen wide.
const (
	nominalPen = 0.5
	longDash   = 12
	dash       = 6
	shortDash  = 3.5
	dot        = 0.25
	gap        = 1.5
)

var lineTypes = map[string][]float64{
	"continuous":                      nil,
	"dashed":                          {dash, gap},
	"dashed spaced":                   {dash, dash},
	"dotted":                          {dot, gap},
	"chain":                           {longDash, gap, shortDash, gap},
	"chain double dash":               {longDash, gap, shortDash, gap, shortDash, gap},
	"long dashed dotted":              {longDash, gap, dot, gap},
	"long dashed double dotted":       {longDash, gap, dot, gap, dot, gap},
	"long dashed triplicate dotted":   {longDash, gap, dot, gap, dot, gap, dot, gap},
	"dashed dotted":                   {dash, gap, dot, gap},
	"dashed double dotted":            {dash, gap, dot, gap, dot, gap},
	"dashed triplicate dotted":        {dash, gap, dot, gap, dot, gap, dot, gap},
	"double dashed dotted":            {dash, gap, dash, gap, dot, gap},
	"double dashed double dotted":     {dash, gap, dash, gap, dot, gap, dot, gap},
	"double dashed triplicate dotted": {dash, gap, dash, gap, dot, gap, dot, gap, dot, gap},
}

// Dash returns the lengths of the dashes and gaps of a line type, scaled to a pen's width, in a new slice.
func Dash(name string, width float64) ([]float64, bool) {
	pattern, ok := lineTypes[normalise(name)]
	var lengths []float64
	for _, length := range pattern {
		lengths = append(lengths, length*width/nominalPen)
	}
	return lengths, ok
}
