package draw

import (
	"math"
	"strings"
	"unicode"

	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/internal/multiline"
)

// VerticalAlign says whether the top, the middle or the bottom of a block of text lies at its position.
type VerticalAlign uint8

// The vertical alignments. [Text.AppendLines] and [Text.Place] calculate with their values, 0 to 2.
const (
	Top VerticalAlign = iota
	Middle
	Bottom
)

// Alignment says which point of a block of text lies at its position.
type Alignment struct {
	Anchor   schematic.Anchor
	Vertical VerticalAlign
}

// ParseAlignment reads a name such as "CenterTop". A part that is missing or unknown is taken as left, or as bottom.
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
		a.Vertical = Top
	case strings.HasSuffix(name, "Center"):
		a.Vertical = Middle
	}
	return a
}

// LineLayout says where a CAD program puts the baselines of a text. Its lengths are multiples of the font size.
type LineLayout struct {
	BaselineDrop   [3]float64 // for each VerticalAlign, from the position down to the baseline of a single line
	LineSpacing    float64    // from one baseline to the next
	DropsDownSheet bool       // the drop is measured down the sheet even if the text is turned
}

// CapitalsLayout puts the top, the middle or the foot of the capital letters at the position.
var CapitalsLayout = LineLayout{BaselineDrop: [3]float64{schematic.CapHeight, schematic.CapHeight / 2, 0}, LineSpacing: 1}

// DEXPILayout is the layout of the DEXPI group's own pictures, in which the top of a line is one font size above its
// baseline.
var DEXPILayout = LineLayout{BaselineDrop: [3]float64{1, 0.5, 0}, LineSpacing: 1}

// Text is a block of one or more lines.
type Text struct {
	Value        string
	At           geom.Point
	Size         float64
	Angle, Slant float64 // radians; a positive slant leans forwards
	Alignment
	LineLayout
	Font, Layer string
	Colour      schematic.Colour
}

// AppendLines adds the block's lines to items.
func (t Text) AppendLines(items []schematic.Item) []schematic.Item {
	lines := multiline.Split(strings.TrimRight(t.Value, "\r\n"))
	along := geom.Polar(1, t.Angle)
	down := along.Perp()
	baseline := t.BaselineDrop[t.Vertical] - t.LineSpacing*float64(len(lines)-1)*float64(t.Vertical)/2
	if t.DropsDownSheet {
		t.At.Y, baseline = t.At.Y+t.BaselineDrop[t.Vertical]*t.Size, baseline-t.BaselineDrop[t.Vertical]
	}
	first := schematic.Text{
		Matrix: geom.Frame(t.At.Add(down.Mul(baseline*t.Size)), along, down.Sub(along.Mul(math.Tan(t.Slant)))),
		Size:   t.Size, Font: t.Font, Colour: t.Colour, Layer: t.Layer, Anchor: t.Anchor,
	}
	for line := range multiline.Stack(first, lines, down.Mul(t.LineSpacing*t.Size)) {
		line.Value = strings.Clone(t.trim(line.Value))
		items = append(items, line)
	}
	return items
}

// trim removes the spaces around a line, except for an indent: the spaces at the side where the text has its position.
// A centred line keeps its spaces if it starts with one.
func (t Text) trim(line string) string {
	bare := strings.TrimSpace(line)
	switch {
	case t.Anchor == schematic.AtStart:
		return strings.TrimRightFunc(line, unicode.IsSpace)
	case t.Anchor == schematic.AtEnd:
		return strings.TrimLeftFunc(line, unicode.IsSpace)
	case !strings.HasPrefix(line, bare):
		return line
	}
	return bare
}

// Bounds returns the box around the block's lines.
func (t Text) Bounds() geom.Box {
	box := geom.NoBox()
	for _, line := range t.AppendLines(nil) {
		box = box.Union(lineBounds(line))
	}
	return box
}

// lineBounds returns the box around a line that [Text.AppendLines] made.
func lineBounds(line schematic.Item) geom.Box {
	text := line.(*schematic.Text)
	return text.Cell().Transform(text.Matrix)
}

// Place returns a symbol's text as it appears when the symbol is placed by m. The letters are never stretched or
// mirrored: in a mirrored symbol the alignment changes instead. For example, a left-aligned text to the right of a
// valve becomes a right-aligned text to its left.
func (t Text) Place(m geom.Matrix) Text {
	along := m.Vector(geom.Polar(1, t.Angle))
	if m.Det() < 0 {
		if along.X < -1e-9 || along.X <= 1e-9 && along.Y > 0 {
			along, t.Anchor = along.Mul(-1), schematic.AtEnd-t.Anchor
		} else {
			t.Vertical = Bottom - t.Vertical
		}
	}
	t.At, t.Angle, t.Size = m.Apply(t.At), along.Angle(), t.Size*math.Sqrt(math.Abs(m.Det()))
	return t
}
