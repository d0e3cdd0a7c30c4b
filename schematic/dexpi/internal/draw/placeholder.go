package draw

import (
	"strings"

	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/internal/metrics"
)

// The font sizes of a placeholder's text, in millimetres. The text shrinks to fit the box, but not below the minimum.
const (
	maxPlaceholderTextSize = 3.0
	minPlaceholderTextSize = 1.5
)

var placeholderPen = &schematic.Pen{Colour: schematic.Ink, Width: 0.18, Dash: []float64{0.9, 0.6}}

// Placeholder returns a dashed box with the lines of text inside it.
func Placeholder(box geom.Box, lines ...string) *schematic.Use {
	label := Text{
		Value: strings.TrimSpace(strings.Join(lines, "\n")), At: box.Centre(), Colour: schematic.Ink,
		Alignment: Alignment{schematic.AtMiddle, Middle}, LineLayout: CapitalsLayout,
	}
	size := min(maxPlaceholderTextSize, 0.9*box.Height()/float64(1+strings.Count(label.Value, "\n")))
	for _, line := range lines {
		size = min(size, 0.9*box.Width()/max(metrics.Width(line), 1))
	}
	label.Size = max(size, minPlaceholderTextSize)
	return Group(label.AppendLines([]schematic.Item{&schematic.Shape{Path: box.Outline(), Pen: placeholderPen}})...)
}
