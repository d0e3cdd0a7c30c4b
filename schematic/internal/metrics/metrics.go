// Package metrics estimates the width of text without a font, so that boxes and output
// are the same on every machine.
package metrics

import (
	"unicode"

	"golang.org/x/text/width"
)

// Width returns the width of s as a multiple of the font size, for Arial and the fonts that share its widths.
func Width(s string) float64 { return regular.sum(s) }

// BoldWidth is [Width] for Arial Bold.
func BoldWidth(s string) float64 { return bold.sum(s) }

// widths holds the widths of a font's characters, in thousandths of the font size.
type widths struct {
	latin         []uint16 // from U+0020 on
	greekCyrillic []uint16 // from U+0390 on
	punctuation   []uint16 // from U+2010 on
}

func (w *widths) sum(s string) float64 {
	total := 0
	for _, r := range s {
		total += int(w.advance(r))
	}
	return float64(total) / 1000
}

// advance returns the width of a character. It is estimated for those that no table has.
func (w *widths) advance(r rune) uint16 {
	switch {
	case r < 0x20:
		return w.latin[0]
	case int(r-0x20) < len(w.latin):
		return w.latin[r-0x20]
	case r >= 0x390 && int(r-0x390) < len(w.greekCyrillic):
		return w.greekCyrillic[r-0x390]
	case r >= 0x2010 && int(r-0x2010) < len(w.punctuation):
		return w.punctuation[r-0x2010]
	case unicode.In(r, unicode.Mn, unicode.Cf):
		return 0
	case unicode.In(r, unicode.Hebrew, unicode.Arabic):
		return 500
	}
	switch width.LookupRune(r).Kind() {
	case width.EastAsianWide, width.EastAsianFullwidth:
		return 1000
	case width.EastAsianHalfwidth:
		return 500
	case width.EastAsianAmbiguous:
		return 800
	default:
		return 600
	}
}
