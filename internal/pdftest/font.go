package pdftest

import (
	"fmt"

	"golang.org/x/image/font/gofont/goregular"
)

// AddFont embeds Go Regular, and returns a reference to it. Its codes have two bytes, and are those that [Codes] gives.
// characters says what they stand for, as in "<0024> <0041>"; with none, the font does not say.
func (f *File) AddFont(encoding string, characters ...string) string {
	toUnicode := ""
	if len(characters) > 0 {
		cmap := "/CIDInit /ProcSet findresource begin 12 dict begin begincmap 1 begincodespacerange <0000> <FFFF> endcodespacerange\n"
		for _, pair := range characters {
			cmap += "1 beginbfchar " + pair + " endbfchar\n"
		}
		toUnicode = "/ToUnicode " + f.AddStream("", cmap+"endcmap end end")
	}
	descriptor := f.Add("<</Type/FontDescriptor /FontName/Go /Flags 4 /FontBBox [-200 -300 1100 1000] /ItalicAngle 0 /Ascent 900 /Descent -200 /StemV 80 /FontFile2 " +
		f.AddStream(fmt.Sprint("/Length1 ", len(goregular.TTF)), string(goregular.TTF)) + ">>")
	glyphs := f.Add("<</Type/Font /Subtype/CIDFontType2 /BaseFont/Go /CIDToGIDMap/Identity /DW 700 /FontDescriptor " + descriptor +
		" /CIDSystemInfo <</Registry (Adobe) /Ordering (Identity) /Supplement 0>>>>")
	return f.Add(fmt.Sprintf("<</Type/Font /Subtype/Type0 /BaseFont/Go /Encoding/%s /DescendantFonts [%s] %s>>", encoding, glyphs, toUnicode))
}

// Codes returns the string that draws an ASCII text in the font from [File.AddFont].
func Codes(text string) string {
	const firstGlyph = 3 // the space
	codes := ""
	for _, r := range text {
		codes += fmt.Sprintf("%04X", r-' '+firstGlyph)
	}
	return "<" + codes + ">"
}
