package render

import (
	"strings"

	"offpage/render/internal/decimal"
	"offpage/render/internal/paint"
	"offpage/schematic"
	"offpage/schematic/geom"
)

// Every text has the same large font size and is scaled down by its transform. At sizes of a few units, librsvg rounds
// the positions of letters, and browsers round the font's metrics or apply a minimum size.
const (
	fontSize   = 100
	fontPlaces = decimal.Places(1)

	// Geometric precision also spares Chromium from laying the text out again at each zoom.
	fontAttributes = `font-size="100" text-rendering="geometricPrecision" font-family="Arial,'Liberation Sans',Arimo,Helvetica,` +
		`'Noto Sans CJK JP','Noto Sans JP','Hiragino Sans','Yu Gothic',Meiryo,sans-serif"`
)

// addText adds a <text> node that is fitted to its length in two ways. The transform gives the right length in a font
// with Arial's widths, which is all that librsvg supports. textLength gives it in a browser, with any font.
func (p *picture) addText(m *paint.Mark, s *style) {
	line, from := &m.TextLine, len(p.data.buf)
	b := p.appendFontTransform(p.data.buf, line.Matrix)
	if line.Unfitted {
		b = appendAlignment(b, line)
	} else if len(line.Letters) == 0 {
		b = fontPlaces.Append(append(b, ` textLength="`...), line.Length*fontSize)
		b = append(b, `" lengthAdjust="spacingAndGlyphs"`...)
	}
	if line.Bold {
		b = append(b, ` font-weight="bold"`...)
	}
	if v := line.Value; v[0] == ' ' || v[len(v)-1] == ' ' || strings.Contains(v, "  ") {
		b = append(b, ` xml:space="preserve"`...)
	}
	p.data.buf = b
	p.addNode(m, s, from, m.Box)

	from = len(b)
	if len(line.Letters) == 0 {
		b = appendEscaped(b, line.Value)
	}
	for _, letter := range line.Letters {
		b = fontPlaces.Append(append(b, `<tspan x="`...), letter.At.X*fontSize)
		b = fontPlaces.Append(append(b, `" y="`...), letter.At.Y*fontSize)
		b = append(appendEscaped(append(b, `">`...), letter.Value), "</tspan>"...)
	}
	p.data.buf = b
	p.appendToNode(&p.nodes[len(p.nodes)-1], from)
}

// appendFontTransform adds the attribute that places a line, given the map from font sizes to the sheet.
func (p *picture) appendFontTransform(b []byte, t geom.Matrix) []byte {
	b = append(b, ` transform="matrix(`...)
	b = max(p.data.places+3, 6).AppendAll(b, t.A/fontSize, t.B/fontSize, t.C/fontSize, t.D/fontSize)
	b = p.data.places.AppendAll(append(b, ' '), t.E, t.F)
	return append(b, `)"`...)
}

// appendAlignment adds the attributes that place a line which keeps its own length. The model's anchors mean left,
// middle and right in any script, while in SVG a right-to-left line starts at the right.
func appendAlignment(b []byte, line *paint.TextLine) []byte {
	b = fontPlaces.Append(append(b, ` x="`...), line.Length*fontSize*float64(line.Anchor)/2)
	b = append(b, '"')
	anchor := line.Anchor
	if line.RightToLeft {
		b, anchor = append(b, ` direction="rtl" unicode-bidi="embed"`...), schematic.AtEnd-anchor
	}
	return appendAttribute(b, "text-anchor", [...]string{"start", "middle", "end"}[anchor])
}
