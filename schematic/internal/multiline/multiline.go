// Package multiline makes the model's texts, which have one line each, from a text with line breaks.
package multiline

import (
	"iter"
	"strings"

	"offpage/schematic"
	"offpage/schematic/geom"
)

// Split returns the lines of a text. A line feed, a carriage return, or the two together end a line.
func Split(value string) []string {
	return strings.Split(strings.ReplaceAll(strings.ReplaceAll(value, "\r\n", "\n"), "\r", "\n"), "\n")
}

// Stack yields a copy of a text for each of the lines. The first line stands where the text does, and each further one
// is moved by step, in the symbol's coordinates. A blank line takes its room but gives no text.
func Stack(first schematic.Text, lines []string, step geom.Point) iter.Seq[*schematic.Text] {
	return func(yield func(*schematic.Text) bool) {
		for i, line := range lines {
			if strings.TrimSpace(line) == "" {
				continue
			}
			text := first
			text.Value, text.Matrix = line, geom.Translate(step.Mul(float64(i))).Mul(first.Matrix)
			if !yield(&text) {
				return
			}
		}
	}
}
