package paint

import (
	"math"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/bidi"

	"offpage/schematic"
	"offpage/schematic/geom"
)

// TextLine is a text laid out for a font with the widths of Arial. Lengths are in multiples of the font size.
type TextLine struct {
	Value  string      // valid UTF-8 without control characters
	Matrix geom.Matrix // maps the text to the sheet; Y is down, and the origin is the start of the baseline or column
	Length float64     // the length that the text must fill, in any font
	Bold   bool

	// RightToLeft is set if the line's first letter is of a script such as Arabic or Hebrew. Numbers, Latin words and
	// punctuation at the end of such a line stand at its left.
	RightToLeft bool

	// Unfitted is set if the line has any right-to-left letter. It is then not stretched to Length, because Inkscape
	// drops such a text if it has a textLength. It keeps its font's own length, and is aligned by Anchor within Length.
	Unfitted bool
	Anchor   schematic.Anchor

	// Letters is set for vertical and spaced text, which is placed a letter at a time
	// because viewers disagree about letter spacing and writing modes.
	Letters []Letter
}

// Letter is one character with its combining marks.
type Letter struct {
	Value string
	At    geom.Point // where its baseline starts
	Width float64
}

// CleanText replaces the characters that XML cannot hold and no font draws. Control characters become spaces, and
// invalid ones become U+FFFD.
func CleanText(s string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r < 0x20 || r >= 0x7f && r < 0xa0 || r == 0x2028 || r == 0x2029:
			return ' '
		case r == 0xfffe || r == 0xffff:
			return unicode.ReplacementChar
		}
		return r
	}, s)
}

// TextWidth returns the length of s in a font with the widths of Arial, in multiples of the font size.
func TextWidth(s string, bold bool) float64 {
	return (&schematic.Text{Value: s, Size: 1, Bold: bold}).NaturalLength()
}

// layOut sets l to the layout of a text that m places on the sheet. It reports whether there is anything to draw.
func (l *TextLine) layOut(t *schematic.Text, m geom.Matrix) bool {
	*l = TextLine{Value: CleanText(t.Value), Bold: t.Bold, Letters: l.Letters[:0]}
	if !(t.Size > 0) || strings.TrimSpace(l.Value) == "" {
		return false
	}
	spacing := t.Spacing / t.Size
	if !(spacing > -0.9 && spacing < 1000) {
		spacing = 0
	}
	// Letters are placed one by one only where they must be. Slight spacing is absorbed when the text is stretched to its
	// length. So is any spacing in scripts whose letters join or change places, which cannot be taken apart.
	if t.Vertical || math.Abs(spacing) > 0.02 && !strings.ContainsFunc(l.Value, NeedsShaping) {
		l.placeLetters(spacing, t.Vertical)
	} else {
		l.Length, l.Anchor = TextWidth(l.Value, l.Bold), min(t.Anchor, schematic.AtEnd)
		l.RightToLeft, l.Unfitted = findDirection(l.Value)
	}
	// The anchor goes into the matrix, since librsvg misplaces an anchored text that is scaled unequally.
	if cell := t.Cell(); t.Vertical {
		l.Matrix = m.Mul(geom.Matrix{A: t.Size, D: cell.Height() / l.Length, F: cell.Min.Y})
	} else {
		l.Matrix = m.Mul(geom.Matrix{A: cell.Width() / l.Length, D: t.Size, E: cell.Min.X})
	}
	return l.Length > 0 && usableSize(l.Matrix)
}

// LetterMatrix maps the font sizes of a text's Lettering to the sheet.
func (m *Mark) LetterMatrix() geom.Matrix { return m.Matrix.Mul(geom.Scale(m.Text.Size, m.Text.Size)) }

// usableLetters reports whether there are letters, and all their positions and widths are within range.
func usableLetters(letters []schematic.Letter) bool {
	const maxLength = 1e6 // font sizes
	return len(letters) > 0 && !slices.ContainsFunc(letters, func(l schematic.Letter) bool { return !(math.Abs(l.X)+math.Abs(l.Glyph.Advance) < maxLength) })
}

// usableSize reports whether letters can be drawn with a map from font sizes to the sheet.
func usableSize(m geom.Matrix) bool {
	// These bound the font size in millimetres, along the line and across it. Viewers fail on sizes beyond them.
	const minSize, maxSize = 1e-3, 1e5
	x, y := m.XAxis().Len(), m.YAxis().Len()
	return max(x, y) < maxSize && math.Abs(m.Det()) > minSize*max(x, y)
}

// findDirection reports whether the first letter of s reads from right to left, and whether any does.
func findDirection(s string) (first, some bool) {
	if !strings.ContainsFunc(s, NeedsShaping) {
		return false, false
	}
	first = true
	for _, r := range s {
		switch properties, _ := bidi.LookupRune(r); properties.Class() {
		case bidi.R, bidi.AL:
			return first, true
		case bidi.L:
			first = false
		default:
		}
	}
	return false, false
}

// NeedsShaping reports whether r is of a script whose letters join or change places: from Hebrew to Myanmar, and Khmer.
func NeedsShaping(r rune) bool {
	return r >= 0x590 && r < 0x10a0 || r >= 0x1780 && r < 0x1800 || r >= 0xfb1d && r < 0xfe00 || r >= 0xfe70 && r < 0xff00
}

// placeLetters splits the text into letters, gives each its position, and sets the length of the line.
func (l *TextLine) placeLetters(spacing float64, vertical bool) {
	from := 0
	for i, r := range l.Value {
		if i > 0 && (r < 0x300 || !unicode.In(r, unicode.Mn, unicode.Cf)) {
			l.Letters, from = append(l.Letters, Letter{Value: l.Value[from:i]}), i
		}
	}
	l.Letters = append(l.Letters, Letter{Value: l.Value[from:]})
	at := 0.0
	for i := range l.Letters {
		letter := &l.Letters[i]
		letter.Width = TextWidth(letter.Value, l.Bold)
		advance := 1.0
		if vertical {
			letter.At = geom.Pt(-letter.Width/2, at+schematic.Ascent)
		} else {
			letter.At.X, advance = at, letter.Width
		}
		l.Length = at + advance
		at += max(advance+spacing, 0)
	}
}
