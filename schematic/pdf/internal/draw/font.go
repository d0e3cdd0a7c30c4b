package draw

import (
	"encoding/binary"
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/pdf/internal/pdfium"
)

// unknownText stands for a glyph whose character the file does not give.
const unknownText = string(unicode.ReplacementChar)

// fontKey names a font as it is used. A Type 3 font may be designed upside down, and be used in mirror image.
type fontKey struct {
	*pdfium.Font
	flipped bool
}

// font holds the glyphs of a font that have been met.
type font struct {
	fontKey
	store  *Store
	glyphs map[uint32]*glyph

	em         float64 // the size of its letters in font sizes: 1, unless a Type 3 font has units of its own
	keepsASCII bool    // a code whose character is not given is that character's
	isStandard bool    // every reader has a font that looks like it
	hasSigns   bool    // it is the standard Symbol or ZapfDingbats
}

// glyph is what a code stands for.
type glyph struct {
	text    string
	advance float64
	offset  geom.Point // from the middle of a column

	lastPage *Page // the last on which it was drawn

	shaped     bool
	shape      *schematic.Glyph // nil if the file does not give it, or if it is a picture
	isColoured bool             // it is a picture
}

func (r *Reader) font(key fontKey) *font {
	if f := r.fonts[key]; f != nil {
		return f
	}
	named := func(prefixes ...string) bool {
		return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(key.Name, prefix) })
	}
	f := &font{fontKey: key, store: r.store, glyphs: map[uint32]*glyph{}, em: 1, hasSigns: named("Symbol", "ZapfDingbats")}
	f.isStandard = f.hasSigns || named("Arial", "Helvetica", "Times", "Courier")
	// A program that numbers glyphs as it meets them starts at 0 or 1.
	f.keepsASCII = f.IsType3 && f.Advance(1) == 0 && f.Advance(2) == 0 && f.Advance(3) == 0
	if f.IsType3 {
		f.em = f.measureEm()
	}
	r.fonts[key] = f
	return f
}

// measureEm estimates the size of a Type 3 font's letters from their widths.
func (f *font) measureEm() float64 {
	const usualWidth = 0.55
	var widths []float64
	for code := range uint32(256) {
		if width := math.Abs(f.Advance(code)); width > 0 {
			widths = append(widths, width)
		}
	}
	if slices.Sort(widths); len(widths) > 0 {
		if median := widths[len(widths)/2]; median < usualWidth/2 || median > usualWidth*2 {
			return median / usualWidth
		}
	}
	return 1
}

func (f *font) glyph(code uint32) *glyph {
	if g := f.glyphs[code]; g != nil {
		return g
	}
	g := &glyph{advance: math.Abs(f.Advance(code)) / f.em}
	g.text, g.offset = f.Characters(code)
	if g.advance == 0 { // the two copies from which the characters were read lie on each other
		if half := g.text[:len(g.text)/2]; half+half == g.text {
			g.text = half
		}
	}
	if g.text == "" && f.keepsASCII && code >= ' ' && code <= '~' {
		g.text = string(rune(code))
	}
	if g.text == "" || strings.ContainsFunc(g.text, func(r rune) bool { return unicode.IsControl(r) && !unicode.IsSpace(r) }) {
		if g.text = unknownText; f.isInFile() && !f.shapeOf(code, g).isColoured && g.shape.Path.Len() == 0 {
			g.text, g.shape = " ", f.share(schematic.Glyph{Text: " ", Advance: g.advance})
		}
	}
	f.glyphs[code] = g
	return g
}

func (f *font) isInFile() bool { return f.Embedded || f.IsType3 }

// isSubset reports whether the font has a name like "ABCDEF+Arial". Its codes may then be in any order.
func (f *font) isSubset() bool { return strings.IndexByte(f.Name, '+') == len("ABCDEF") }

// shapeOf fills in a glyph's shape, which hidden text does without, and returns the glyph.
func (f *font) shapeOf(code uint32, g *glyph) *glyph {
	if g.shaped {
		return g
	}
	g.shaped = true
	var outline geom.Path
	switch first, _ := utf8.DecodeRuneInString(g.text); {
	case f.IsType3:
		var ok bool
		if outline, ok = f.trace(code); !ok {
			g.isColoured = true
			return g
		}
	case f.Embedded:
		if outline = f.Outline(code); f.Vertical {
			// It is laid on its side, so that it is upright in a line that runs down.
			outline = outline.Transform(geom.Matrix{B: -1, C: 1, F: -columnShift}.Mul(geom.Translate(g.offset)))
		}
	case unicode.IsSpace(first):
	case f.IsCID || f.isSubset() || g.text == unknownText || first > unicode.MaxLatin1 && !f.hasSigns:
		return g // the engine's own fonts would give a blank, or another letter
	default:
		if outline = f.standIn(code, g.advance); outline.Len() == 0 {
			return g
		}
	}
	g.shape = f.share(schematic.Glyph{Text: g.text, Path: outline, Advance: g.advance})
	return g
}

// standIn returns the outline from one of the engine's own fonts, made narrower if the file leaves less room for it.
func (f *font) standIn(code uint32, advance float64) geom.Path {
	outline := f.Outline(code)
	bounds := outline.Bounds(geom.Identity())
	if width := bounds.Min.X + bounds.Max.X; advance > 0 && width > 1.15*advance && !strings.Contains(f.Name, "Italic") && !strings.Contains(f.Name, "Oblique") {
		return outline.Transform(geom.Scale(advance/width, 1))
	}
	return outline
}

// columnShift is how far the baseline of a line that runs down lies from the middle of its column, in font sizes.
const columnShift = (schematic.Ascent - schematic.Descent) / 2

// share returns the file's one copy of a glyph. Many files have the same font again for each page.
func (f *font) share(g schematic.Glyph) *schematic.Glyph {
	key := append([]byte(g.Text), 0)
	add := func(numbers ...float64) {
		for _, v := range numbers {
			key = binary.LittleEndian.AppendUint64(key, math.Float64bits(v))
		}
	}
	add(g.Advance)
	for s := range g.Path.Segments(geom.Identity()) {
		if add(float64(s.Op), s.To.X, s.To.Y); s.Op == geom.Cubic {
			add(s.P1.X, s.P1.Y, s.P2.X, s.P2.Y)
		}
	}
	stored, _ := f.store.glyphs.LoadOrStore(string(key), &g)
	shared, _ := stored.(*schematic.Glyph)
	return shared
}
