package paint

import (
	"fmt"
	"math"
	"strings"

	"offpage/schematic"
	"offpage/schematic/geom"
)

// WatermarkOpacity is the opacity of the large word across a sheet, which the drawing must show through.
const WatermarkOpacity = 0.2

// Stamp says whether a mark is part of the drawing or was added for the reader.
type Stamp uint8

// The kinds of stamp.
const (
	NoStamp    Stamp = iota
	Notice           // a line of text where the sheet is emptiest
	Watermark        // a large, translucent word across the sheet
	Highlight        // a translucent stroke or tint of a markup
	Annotation       // a badge, an arrow or a part of the legend of a markup
)

// stampColour returns a red that shows on the sheet's own background, which the original theme keeps.
func (s *Sheet) stampColour() schematic.Colour {
	if s.background.isDark() {
		return schematic.RGB(0xff, 0x60, 0x60)
	}
	return schematic.RGB(0xd0, 0, 0)
}

// warnings returns what a reader must know before working from a sheet: a word for the watermark, which may be empty,
// and sentences for the notice.
func warnings(sheet *schematic.Sheet) (word string, sentences []string) {
	switch {
	case sheet.Withdrawn:
		word, sentences = "WITHDRAWN", []string{"WITHDRAWN: the drawing no longer has this sheet."}
	case sheet.Superseded():
		word, sentences = "SUPERSEDED", []string{"SUPERSEDED: this is not the current sheet."}
	}
	if sheet.Doubt != "" {
		sentences = append(sentences, "IN DOUBT: "+sheet.Doubt)
	}
	if sheet.CutOff {
		sentences = append(sentences, "INCOMPLETE: the file is cut off.")
	}
	if n := sheet.HiddenLayerCount(); n == 1 {
		sentences = append(sentences, "INCOMPLETE: 1 layer is left out.")
	} else if n > 1 {
		sentences = append(sentences, fmt.Sprintf("INCOMPLETE: %d layers are left out.", n))
	}
	return word, sentences
}

// watermark returns a word that runs along the sheet's diagonal.
func (s *Sheet) watermark(word string) *schematic.Text {
	size := min(0.7*math.Hypot(s.Width, s.Height)/TextWidth(word, true), 0.3*min(s.Width, s.Height))
	centre := geom.Translate(geom.Pt(s.Width/2, s.Height/2)).Mul(geom.Rotate(-math.Atan2(s.Height, s.Width)))
	return &schematic.Text{
		Value: word, Size: size, Colour: s.stampColour(), Anchor: schematic.AtMiddle, Bold: true,
		Matrix: centre.Mul(geom.Translate(geom.Pt(0, size*schematic.CapHeight/2))),
	}
}

// notice returns the lines of a paragraph for each sentence, placed where they cover least. It tries a few widths,
// so that it can use a margin as well as a gap in the drawing.
func (s *Sheet) notice(sentences []string, ink *inkMap) (texts []*schematic.Text) {
	const lineHeight, indent = 1.25, 3 // in font sizes; the indent keeps a notice from reading as part of a nearby tag
	size := min(max(s.Width, s.Height)/100, min(s.Width, s.Height)/20)
	least := math.MaxInt
	for _, share := range [...]float64{0.45, 0.8, 0.2} {
		lines, width := wrap(sentences, share*s.Width/size)
		corner, covered := ink.emptiest((width+2*indent)*size, (float64(len(lines))*lineHeight+0.5)*size)
		if covered >= least {
			continue
		}
		least, texts = covered, nil
		for i, line := range lines {
			at := corner.Add(geom.Pt(indent, 1.2+float64(i)*lineHeight).Mul(size))
			texts = append(texts, &schematic.Text{
				Value: line, Matrix: geom.Translate(at), Size: size, Length: min(TextWidth(line, true), width) * size,
				Colour: s.stampColour(), Bold: true,
			})
		}
	}
	return texts
}

// wrap breaks sentences into lines at their spaces. It returns the width of the longest line, or maxWidth if a single
// word is longer than that. Widths are in font sizes.
func wrap(sentences []string, maxWidth float64) (lines []string, width float64) {
	for _, sentence := range sentences {
		line := ""
		for word := range strings.FieldsSeq(sentence) {
			if line != "" && TextWidth(line+" "+word, true) > maxWidth {
				lines, line = append(lines, line), ""
			}
			line = strings.TrimPrefix(line+" "+word, " ")
			width = max(width, TextWidth(line, true))
		}
		lines = append(lines, line)
	}
	return lines, min(width, maxWidth)
}
