package draw

import (
	"math"
	"strings"

	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/pdf/internal/content"
)

// The gaps between letters, in font sizes, that decide where words and texts end.
const (
	maxOverlap    = 0.4 // accents and kerning step back less far
	wordGap       = 0.18
	maxSpacing    = 0.35 // wider letter spacing is a way to skip to the next text
	maxGapInRun   = 1
	maxGapBetween = 0.5 // between two runs
	maxOffLine    = 0.01
)

// placer gathers items into placements, and letters into texts.
//
// A file may draw "-K1" with three operations, or two labels with one. Search and copying need words, so letters that
// follow each other both in the file and on the page become one text, and a wide gap ends it.
type placer struct {
	placements []schematic.Placement
	items      []schematic.Item // of the placement that is being made
	clip       clip
	element    *schematic.Element

	style   *runStyle // of the last letter; nil if no text is being made
	origin  geom.Point
	inverse geom.Matrix // from offsets on the sheet to font sizes
	end     float64     // of the last letter, in font sizes from the origin
	inkEnd  float64     // the same for the last that is not blank
	value   []byte
	letters []schematic.Letter
}

// Place puts the page's graphics on its sheet, beneath any placements that it has. Each character goes to its element.
func (p *Page) Place() {
	var b placer
	for _, it := range p.items {
		if it.shape != nil {
			b.endText()
			b.switchTo(it.clip, nil)
			b.items = append(b.items, it.shape)
			continue
		}
		chars := p.Runs[it.text.run].Chars
		for i := range chars {
			b.switchTo(it.clip, chars[i].Element)
			b.addChar(it.text, &chars[i], i)
		}
	}
	b.endPlacement()
	p.Sheet.Placements = append(b.placements, p.Sheet.Placements...)
}

func (b *placer) switchTo(c clip, e *schematic.Element) {
	if c != b.clip || e != b.element {
		b.endPlacement()
		b.clip, b.element = c, e
	}
}

func (b *placer) endPlacement() {
	if b.endText(); len(b.items) == 0 {
		return
	}
	use := schematic.Use{Symbol: schematic.NewSymbol("", b.items), Matrix: geom.Identity()}
	clipBy := func(path geom.Path, nonZero bool) {
		if use.Clip.Len() > 0 {
			use = schematic.Use{Symbol: schematic.NewSymbol("", []schematic.Item{new(use)}), Matrix: geom.Identity()}
		}
		use.Clip, use.ClipNonZero = path, nonZero
	}
	if b.clip.box != (geom.Box{}) {
		clipBy(b.clip.box.Outline(), false)
	}
	for path := b.clip.path; path != nil; path = path.outer {
		clipBy(path.Path, path.nonZero)
	}
	b.placements, b.items = append(b.placements, schematic.Placement{Use: use, Element: b.element}), nil
}

// addChar adds the character with an index in its run.
func (b *placer) addChar(style *runStyle, c *content.Char, index int) {
	var glyph *schematic.Glyph
	if style.glyphs != nil && !style.hidden {
		glyph = style.glyphs[index]
	}
	isBlank := strings.TrimSpace(c.Text) == "" && (glyph == nil || glyph.Path.Len() == 0)
	at := b.inverse.Vector(c.Origin.Sub(b.origin))
	if !b.continues(style, at) {
		if b.endText(); isBlank {
			return
		}
		b.origin, at = c.Origin, geom.Point{}
		b.inverse, _ = style.em.Invert()
	} else if at.X-b.end > wordGap+max(0, min(style.spacing, maxSpacing)) && !isBlank && b.value[len(b.value)-1] != ' ' {
		b.value = append(b.value, ' ')
	}
	b.style, b.value, b.end = style, append(b.value, c.Text...), at.X+c.Advance/style.em.XAxis().Len()
	if !isBlank {
		b.inkEnd = max(b.inkEnd, b.end)
	}
	if glyph != nil {
		b.letters = append(b.letters, schematic.Letter{Glyph: glyph, X: at.X})
	}
}

// continues reports whether a letter at an offset in font sizes belongs to the text that is being made.
func (b *placer) continues(style *runStyle, at geom.Point) bool {
	if b.style == nil {
		return false
	}
	maxGap := float64(maxGapInRun)
	if style != b.style {
		if maxGap = maxGapBetween; style.textLook != b.style.textLook || (style.glyphs == nil) != (b.style.glyphs == nil) || style.standsAlone || b.style.standsAlone {
			return false
		}
	}
	return math.Abs(at.Y) < maxOffLine && at.X-b.end > -maxOverlap && at.X-b.end < maxGap
}

func (b *placer) endText() {
	if b.style == nil {
		return
	}
	size := b.style.em.YAxis().Len()
	text := &schematic.Text{
		Value: strings.TrimRight(string(b.value), " "), Matrix: geom.Translate(b.origin).Mul(b.style.em).Mul(geom.Scale(1/size, 1/size)),
		Size: size, Length: b.inkEnd * size, Colour: b.style.colour, Layer: b.style.layer, Hidden: b.style.hidden, Bold: b.style.bold,
	}
	if len(b.letters) > 0 {
		text.Lettering = &schematic.Lettering{Letters: append([]schematic.Letter(nil), b.letters...)}
	}
	b.items = append(b.items, text)
	b.style, b.value, b.letters, b.inkEnd = nil, b.value[:0], b.letters[:0], 0
}
