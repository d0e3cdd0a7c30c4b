package model

import (
	"unicode/utf8"

	"offpage/schematic/geom"
	"offpage/schematic/internal/metrics"
)

// The proportions of a line of text, in font sizes. The character cell is one size high.
const (
	Ascent    = 0.85 // from the baseline to the top of the cell
	Descent   = 0.15 // from the baseline to the bottom of the cell
	CapHeight = 0.7  // from the baseline to the top of a capital letter
)

// Anchor says which point along a text lies at its origin.
type Anchor uint8

// The anchors.
const (
	AtStart Anchor = iota
	AtMiddle
	AtEnd
)

// Text is one line of characters.
//
// It has a coordinate system of its own, called its frame. The origin is the anchor point on the baseline, X runs in
// the reading direction, and Y runs down. Matrix maps the frame to the symbol, and so also holds any slant, mirroring
// or narrowing of the letters, and the flip that a format with Y up needs.
//
// A vertical text is a column of upright characters that is centred on the Y axis and runs down it.
type Text struct {
	Value   string
	Matrix  geom.Matrix // from the text's frame to the symbol's coordinates
	Size    float64     // the font size, in the text's frame
	Length  float64     // the length that it must fill in any font, in its frame; 0 for its natural length
	Spacing float64     // added between characters, in its frame
	Font    string      // the family that the file asks for; may be empty
	Colour  Colour
	Layer   string // if empty, the layer of the enclosing Use

	Anchor   Anchor
	Vertical bool
	Bold     bool

	// Hidden text is not painted, but can be found and copied. It stands for letters that are drawn as strokes or pixels.
	Hidden bool

	// Lettering, if set, is painted in place of a font's letters.
	Lettering *Lettering
}

// Lettering is a text in the letter shapes that its file gives.
type Lettering struct{ Letters []Letter }

// Letter is a glyph on the baseline of a text.
type Letter struct {
	Glyph *Glyph
	X     float64 // from the origin of the text's frame, in font sizes
}

// Glyph is the shape of a character. It is stored once, and shared by all letters that look alike.
// Its lengths are in font sizes, with Y down.
type Glyph struct {
	Text    string    // what it stands for; several characters for a ligature
	Path    geom.Path // filled by the non-zero rule
	Advance float64
}

// Path returns the outlines of all the letters, in font sizes.
func (l *Lettering) Path() (path geom.Path) {
	for _, letter := range l.Letters {
		path.Append(letter.Glyph.Path.Transform(geom.Translate(geom.Pt(letter.X, 0))))
	}
	return path
}

// NaturalLength returns the length of the text, with its spacing, in a font with the widths of Arial or Arial Bold.
func (t *Text) NaturalLength() float64 {
	count := float64(utf8.RuneCountInString(t.Value))
	var ems float64
	switch {
	case t.Vertical:
		ems = count
	case t.Bold:
		ems = metrics.BoldWidth(t.Value)
	default:
		ems = metrics.Width(t.Value)
	}
	return ems*t.Size + max(count-1, 0)*t.Spacing
}

// Cell returns the box that the text's character cells fill, in its own frame.
func (t *Text) Cell() geom.Box {
	length := t.Length
	if length <= 0 {
		length = max(t.NaturalLength(), 0)
	}
	start := -length * float64(t.Anchor) / 2
	if t.Vertical {
		return geom.Rect(-t.Size/2, start, t.Size, length)
	}
	return geom.Rect(start, -Ascent*t.Size, length, t.Size)
}
