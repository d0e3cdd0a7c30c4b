package draw

import (
	"math"
	"strings"

	"offpage/schematic"
	"offpage/schematic/geom"
)

// Level says which part of a block of text lies at its position, from top to bottom.
type Level uint8

// The levels.
const (
	Top Level = iota
	Middle
	Bottom
)

// Alignment says which point of a block of text lies at its position.
type Alignment struct {
	Anchor schematic.Anchor
	Level  Level
}

// ParseAlignment reads a name such as "CenterTop". What it does not know is left and bottom.
func ParseAlignment(name string) Alignment {
	a := Alignment{schematic.AtStart, Bottom}
	switch {
	case strings.HasPrefix(name, "Cent"):
		a.Anchor = schematic.AtMiddle
	case strings.HasPrefix(name, "Right"):
		a.Anchor = schematic.AtEnd
	}
	switch {
	case strings.HasSuffix(name, "Top"):
		a.Level = Top
	case strings.HasSuffix(name, "Center"):
		a.Level = Middle
	}
	return a
}

// Leading is how a program sets its lines, in font sizes.
type Leading struct {
	Drop  [3]float64 // by Level: from the position down to the baseline of a single line
	Pitch float64    // from one baseline to the next
	Plumb bool       // the drop runs down the sheet even if the text is turned
}

// Plain aligns the capital letters with the position.
var Plain = Leading{Drop: [3]float64{schematic.CapHeight, schematic.CapHeight / 2, 0}, Pitch: 1}

// Official is that of the DEXPI group's own pictures, which align the whole font size above the baseline.
var Official = Leading{Drop: [3]float64{1, 0.5, 0}, Pitch: 1}

// Text is a block of one or more lines.
type Text struct {
	Value        string
	At           geom.Point
	Size         float64
	Angle, Slant float64 // radians; a positive slant leans forwards
	Alignment
	Leading
	Font, Layer string
	Colour      schematic.Colour
}

var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

// Append adds the block's lines to items.
func (t Text) Append(items []schematic.Item) []schematic.Item {
	if strings.Contains(t.Value, "\r") {
		t.Value = lineEnds.Replace(t.Value)
	}
	value := strings.TrimRight(t.Value, "\n")
	along := geom.Polar(1, t.Angle)
	down := along.Perp()
	baseline := t.Drop[t.Level] - t.Pitch*float64(strings.Count(value, "\n"))*float64(t.Level)/2
	if t.Plumb {
		t.At.Y, baseline = t.At.Y+t.Drop[t.Level]*t.Size, baseline-t.Drop[t.Level]
	}
	for line := range strings.SplitSeq(value, "\n") {
		if line = strings.TrimSpace(line); line != "" {
			items = append(items, &schematic.Text{
				Value:  strings.Clone(line),
				Matrix: geom.Frame(t.At.Add(down.Mul(baseline*t.Size)), along, down.Sub(along.Mul(math.Tan(t.Slant)))),
				Size:   t.Size, Font: t.Font, Colour: t.Colour, Layer: t.Layer, Anchor: t.Anchor,
			})
		}
		baseline += t.Pitch
	}
	return items
}

// Place returns the block where a symbol's placement takes it. Its letters are neither stretched nor mirrored.
func (t Text) Place(m geom.Matrix) Text {
	along := m.Vector(geom.Polar(1, t.Angle))
	if m.Det() < 0 {
		if along.X < -1e-9 || along.X <= 1e-9 && along.Y > 0 {
			along, t.Anchor = along.Mul(-1), schematic.AtEnd-t.Anchor
		} else {
			t.Level = Bottom - t.Level
		}
	}
	t.At, t.Angle, t.Size = m.Apply(t.At), along.Angle(), t.Size*math.Sqrt(math.Abs(m.Det()))
	return t
}
