package pdf

import (
	"crypto/sha256"
	"fmt"
	"slices"
	"strconv"

	"offpage/render/pdf/internal/object"
	"offpage/render/pdf/internal/typeface"
	"offpage/schematic"
)

// writeFont embeds the glyphs that were drawn. A character's code is its glyph's number.
func (t *typesetter) writeFont(file *object.File, ref object.Ref) {
	const scale = float64(pdfUnitsPerEm) / typeface.UnitsPerEm
	data, bounds := t.font.TrueType()
	// The name of a font subset starts with six capital letters, which keep it apart from other subsets when PDFs are
	// merged.
	tag := sha256.Sum256(data)
	for i := range tag {
		tag[i] = 'A' + tag[i]%26
	}
	name := string(tag[:6]) + "+Offpage"
	widths := make([]float64, len(t.font.Glyphs))
	for i, g := range t.font.Glyphs {
		widths[i] = float64(g.Width) * scale
	}
	descriptor := file.Add(
		"/Type /FontDescriptor /FontName /%s /Flags 4 /FontBBox [%s] /ItalicAngle 0 /Ascent %v /Descent %v /CapHeight %v /StemV 80 /FontFile2 %v",
		name, pagePlaces.AppendAll(nil, bounds.Min.X*scale, bounds.Min.Y*scale, bounds.Max.X*scale, bounds.Max.Y*scale),
		schematic.Ascent*pdfUnitsPerEm, -schematic.Descent*pdfUnitsPerEm, schematic.CapHeight*pdfUnitsPerEm,
		file.AddStream(data, " /Length1 "+strconv.Itoa(len(data))))
	glyphs := file.Add(
		"/Type /Font /Subtype /CIDFontType2 /BaseFont /%s /CIDSystemInfo <</Registry (Adobe) /Ordering (Identity) /Supplement 0>> /FontDescriptor %v /CIDToGIDMap /Identity /W [0 [600 %s]]",
		name, descriptor, pagePlaces.AppendAll(nil, widths...))
	file.Put(ref, "/Type /Font /Subtype /Type0 /BaseFont /%s /Encoding /Identity-H /DescendantFonts [%v] /ToUnicode %v",
		name, glyphs, file.AddStream(t.toUnicode(), ""))
}

// toUnicode returns the map from glyphs back to characters, by which text is searched and copied.
func (t *typesetter) toUnicode() []byte {
	const perBlock, maxCharacters = 100, 32 // what readers accept
	b := []byte(`/CIDInit /ProcSet findresource begin
12 dict begin
begincmap
/CIDSystemInfo <</Registry (Adobe) /Ordering (UCS) /Supplement 0>> def
/CMapName /Adobe-Identity-UCS def
/CMapType 2 def
1 begincodespacerange
<0000> <FFFF>
endcodespacerange
`)
	number := 0
	for block := range slices.Chunk(t.font.Glyphs, perBlock) {
		b = fmt.Appendf(b, "%d beginbfchar\n", len(block))
		for _, g := range block {
			number++
			b = fmt.Appendf(b, "<%04X> <%s>\n", number, object.Text(fmt.Sprintf("%.*s", maxCharacters, g.Text)).Hex())
		}
		b = append(b, "endbfchar\n"...)
	}
	return append(b, "endcmap\nCMapName currentdict /CMap defineresource pop\nend\nend\n"...)
}
