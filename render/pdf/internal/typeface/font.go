package typeface

import (
	"math"
)

const (
	// UnitsPerEm is the font size in font units, in which a Font's outlines and widths are given.
	UnitsPerEm = 2000

	// MaxAdvance is the longest advance that a glyph can have, in font sizes.
	MaxAdvance = 16

	maxGlyphs = math.MaxUint16 - 1
)

// Glyph is an entry of the embedded font: a cluster with a width. The width includes any letter spacing, so that a PDF
// reader does not take the spacing for a gap between words.
type Glyph struct {
	*Cluster
	Width int // the advance, in font units

	// Sideways lays the glyph on its side, so that it is upright in a line that runs down the page.
	Sideways bool
}

// Font collects glyphs and numbers them from 1. Glyph 0 is a box. The zero value is an empty font.
type Font struct {
	Glyphs []Glyph // Glyphs[n-1] has the number n

	numbers map[Glyph]uint16
}

// Number returns a glyph's number, and adds the glyph if it is new. It returns 0 if the font is full.
func (f *Font) Number(g Glyph) uint16 {
	n, ok := f.numbers[g]
	if !ok && len(f.Glyphs) < maxGlyphs {
		if f.numbers == nil {
			f.numbers = map[Glyph]uint16{}
		}
		f.Glyphs = append(f.Glyphs, g)
		n = uint16(len(f.Glyphs))
		f.numbers[g] = n
	}
	return n
}
