package pdfium

import (
	"encoding/binary"
	"math"

	"offpage/schematic/geom"
)

// Char is a character on the sheet.
type Char struct {
	Rune    rune
	Origin  geom.Point
	Advance float64 // in font sizes
}

// Run is the characters of one text object.
type Run struct {
	Chars  []Char
	Em     geom.Matrix // from font sizes, with Y down, to the sheet
	Hidden bool
}

// Runs returns the page's texts.
func (p *Page) Runs() (runs []Run) {
	text := p.call("FPDFText_LoadPage", p.page)
	index := map[address]int{}
	double := func(at address) float64 { return math.Float64frombits(binary.LittleEndian.Uint64(p.bytes[at:])) }
	for i := range p.count("FPDFText_CountChars", text) {
		object := p.call("FPDFText_GetTextObject", text, i)
		if object == 0 || p.call("FPDFText_IsGenerated", text, i) != 0 {
			continue
		}
		if _, known := index[object]; !known {
			p.call("FPDFTextObj_GetFontSize", object, p.out)
			size := p.float(p.out)
			p.call("FPDFText_GetMatrix", text, i, p.out)
			index[object] = len(runs)
			runs = append(runs, Run{Em: p.ToSheet.Mul(p.matrix(p.out)).Mul(geom.Scale(size, -size)), Hidden: p.call("FPDFTextObj_GetTextRenderMode", object) == 3})
		}
		r := p.call("FPDFText_GetUnicode", text, i)
		if p.call("FPDFText_IsHyphen", text, i) == 1 {
			r = '-'
		}
		p.call("FPDFText_GetCharOrigin", text, i, p.out, p.out+8)
		p.call("FPDFFont_GetGlyphWidth", p.call("FPDFTextObj_GetFont", object), r, float(1), p.out+16)
		run := &runs[index[object]]
		run.Chars = append(run.Chars, Char{rune(r), p.ToSheet.Apply(geom.Pt(double(p.out), double(p.out+8))), p.float(p.out + 16)})
	}
	p.call("FPDFText_ClosePage", text)
	return runs
}
