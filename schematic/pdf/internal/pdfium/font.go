package pdfium

import (
	"image"
	"math"
	"strings"
	"unicode/utf16"

	"offpage/schematic/geom"
)

// TextState is how a text object is set.
type TextState struct {
	Font          *Font
	Size, Spacing float64 // in its own coordinates
	Fills         bool
	Strokes       bool
	PenMatrix     geom.Matrix // from the pen's units to its parent's coordinates
}

// Code is a character as the file writes it: a number that chooses a glyph of a font.
type Code struct {
	Code uint32
	At   float64 // along the line, in the text's coordinates
}

// Text returns a text object's state, and appends its characters to a buffer.
func (o *Object) Text(codes []Code) (TextState, []Code) {
	p, at := o.page, o.field(objectTextState)
	mode, m := p.word(at+textMode)&3, at+textPenMatrix // adding 4 makes a mode clip too
	state := TextState{
		Size: p.float(at + textSize), Spacing: p.float(at + textSpacing), Fills: mode == 0 || mode == 2, Strokes: mode == 1 || mode == 2,
		PenMatrix: geom.Matrix{A: p.float(m), C: p.float(m + 4), B: p.float(m + 8), D: p.float(m + 12)},
	}
	state.Font = p.font(p.word(at + textFont))
	position := o.field(textPositions)
	for from, to := p.vector(o.at + textCodes); from < to; from, position = from+4, position+4 {
		codes = append(codes, Code{p.word(from), p.float(position)})
	}
	return state, codes
}

// Font is a font of the document. The same font gives the same pointer.
//
// PDFium offers a glyph's shape and width only by its character. That goes wrong where a font does not say which
// character a glyph is, or gives two glyphs the same one: ABC may become BBC. So the methods here go by the code.
type Font struct {
	Name     string
	Embedded bool
	Symbolic bool // it has other signs than Latin letters
	IsCID    bool // its codes have several bytes
	Vertical bool
	IsType3  bool // its glyphs are small drawings, and have no outlines

	d  *Document
	at address
}

func (d *Document) font(at address) *Font {
	if f := d.fonts[at]; f != nil {
		return f
	}
	// With one more reference the font is never freed, so it is parsed only once, and no other takes its address.
	d.put(at+fontReferences, d.word(at+fontReferences)+1)
	const symbolicFlag = 4
	f := &Font{
		Name:     decodeText([]byte(strings.TrimRight(string(d.buffer("FPDFFont_GetBaseFontName", at)), "\x00"))),
		Embedded: d.call("FPDFFont_GetIsEmbedded", at) == 1, Symbolic: d.count("FPDFFont_GetFlags", at)&symbolicFlag != 0,
		IsCID: d.word(d.word(at)+methodAsCID) != isNotCID, IsType3: d.word(d.word(at)+methodAsType3) != isNotType3,
		d: d, at: at,
	}
	f.Vertical = f.IsCID && d.word(at+fontCMap) != 0 && d.bytes[d.word(at+fontCMap)+cmapIsVertical] != 0
	d.fonts[at] = f
	return f
}

// callByCode calls a function that takes a font and a character, and makes it take the character for a code.
func (f *Font) callByCode(name string, args ...uint32) uint32 {
	method := f.d.word(f.at) + methodCodeFromCharacter
	original := f.d.word(method)
	f.d.put(method, returnsItsArgument)
	result := f.d.call(name, args...)
	f.d.put(method, original)
	return result
}

// Advance returns how far a glyph moves along its line, in font sizes.
func (f *Font) Advance(code uint32) float64 {
	if f.callByCode("FPDFFont_GetGlyphWidth", f.at, code, float(1), f.d.out) == 0 {
		return 0
	}
	return f.d.float(f.d.out)
}

// Outline returns a glyph's outline in font sizes, with Y down. It is not for Type 3 fonts.
func (f *Font) Outline(code uint32) geom.Path {
	d := f.d
	outline := f.callByCode("FPDFFont_GetGlyphPath", f.at, code, float(1))
	count := d.count("FPDFGlyphPath_CountGlyphSegments", outline)
	if count == 0 {
		return geom.Path{}
	}
	first := d.call("FPDFGlyphPath_GetGlyphPathSegment", outline, 0)
	return d.pathOfPoints(first, first+count*pointSize, geom.Scale(1, -1))
}

// newText returns a text object that is on no page. It has a code a number of times.
func (f *Font) newText(code uint32, times uint32, size float64) address {
	d := f.d
	object := d.call("FPDFPageObj_CreateTextObj", d.handle, f.at, float(size))
	if d.call("FPDFTextObj_GetFont", object) == 0 {
		d.call("FPDFPageObj_Destroy", object)
		return 0
	}
	d.call("FPDFText_SetCharcodes", object, d.put(d.out, code, code), times)
	d.call("FPDFPageObj_TransformF", object, d.put(d.out, float(1), 0, 0, float(1), 0, 0)) // this works out its bounds
	return object
}

// Characters returns the text that a code stands for, or "" if the font does not say. It also returns how far a
// vertical font moves the glyph from the line, in font sizes with Y down.
//
// PDFium tells that only when it extracts the text of a page, where it also drops, adds and reorders characters. So the
// code is put on an empty page, twice, because a text that has no width is passed over.
func (f *Font) Characters(code uint32) (_ string, offset geom.Point) {
	const size = 100
	d, object := f.d, f.newText(code, 2, size)
	if object == 0 {
		return "", offset
	}
	if d.emptyPage == 0 {
		const side = 1000
		d.stack = [len(d.stack)]uint64{uint64(d.call("FPDF_CreateNewDocument")), 0, math.Float64bits(side), math.Float64bits(side)}
		d.emptyPage = d.callWithStack("FPDFPage_New")
	}
	d.call("FPDFPage_InsertObject", d.emptyPage, object)
	text := d.call("FPDFText_LoadPage", d.emptyPage)
	var units []uint16
	for i := range d.count("FPDFText_CountChars", text) {
		d.call("FPDFText_GetCharOrigin", text, i, d.out, d.out+8)
		origin := geom.Pt(d.double(d.out)/size, -d.double(d.out+8)/size)
		if i == 0 {
			offset = origin
		}
		if origin == offset && d.call("FPDFText_IsGenerated", text, i) == 0 && d.call("FPDFText_HasUnicodeMapError", text, i) == 0 {
			if r := rune(d.call("FPDFText_GetUnicode", text, i)); r > math.MaxUint16 {
				units = utf16.AppendRune(units, r)
			} else {
				units = append(units, uint16(r))
			}
		}
	}
	d.call("FPDFText_ClosePage", text)
	d.call("FPDFPage_RemoveObject", d.emptyPage, object)
	d.call("FPDFPageObj_Destroy", object)
	return string(utf16.Decode(units)), offset
}

// Pixels paints a glyph in black at a font size in pixels, and returns where its origin is. It returns nil if the glyph is
// empty, and false if it is far larger than its font size.
func (f *Font) Pixels(code uint32, size float64) (_ *image.NRGBA, origin geom.Point, ok bool) {
	const maxSide = 2048
	d, object := f.d, f.newText(code, 1, size)
	if object == 0 {
		return nil, origin, false
	}
	var pixels *image.NRGBA
	box := d.box(object + objectBounds)
	if ok = max(box.Width(), box.Height()) <= maxSide; ok {
		pixels, _ = d.takeBitmap(d.call("FPDFTextObj_GetRenderedBitmap", d.handle, 0, object, float(1))).(*image.NRGBA)
	}
	d.call("FPDFPageObj_Destroy", object)
	return pixels, geom.Pt(-math.Floor(box.Min.X), math.Ceil(box.Max.Y)), ok
}
