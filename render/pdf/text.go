package pdf

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"unicode/utf8"

	"offpage/internal/codes"
	"offpage/render/internal/paint"
	"offpage/render/pdf/internal/object"
	"offpage/render/pdf/internal/typeface"
	"offpage/schematic"
	"offpage/schematic/geom"
)

// glyphSpace is the font size in the units of a PDF's font metrics.
const glyphSpace = 1000

// typesetter draws a document's text, all in one font that it makes as it goes.
type typesetter struct {
	shaper   *typeface.Shaper
	font     typeface.Font
	problems map[string]*schematic.Problems // by file

	clusters []*typeface.Cluster
	advances []float64 // of the clusters, in font sizes
}

func newTypesetter(library *typeface.Library) *typesetter {
	return &typesetter{shaper: typeface.NewShaper(library), problems: map[string]*schematic.Problems{}}
}

func (t *typesetter) draw(c *canvas, m *paint.Mark) {
	matrix := m.Line.Matrix.Mul(t.set(&m.Line, m.Text.Vertical))
	// Readers rebuild words from where letters stand, and fail at it unless they are level or upright and not mirrored.
	along := matrix.XAxis().Unit()
	askew := math.Abs(along.X*along.Y) > 1e-4 || matrix.Det() > 0
	if askew {
		c.buf = fmt.Appendf(c.buf, "/Span <</ActualText %v>> BDC ", object.Text(m.Line.Value))
	}
	c.buf = append(c.buf, "BT /F 1 Tf "...)
	c.transform(matrix, "Tm [<", c.places+1)
	for i, cluster := range t.clusters {
		step := max(0, min(t.advances[i], typeface.MaxAdvance))
		number := t.font.Number(typeface.Glyph{Cluster: cluster, Step: int(math.Round(step * typeface.Units)), Turned: m.Text.Vertical})
		if cluster.Missing || number == 0 {
			t.report(c.page.model, m.Element, cluster)
		}
		if c.buf = object.AppendCode(c.buf, number); step != t.advances[i] {
			c.buf = append(pagePlaces.Append(append(c.buf, '>'), (step-t.advances[i])*glyphSpace), '<')
		}
	}
	if c.buf = append(c.buf, ">] TJ ET\n"...); askew {
		c.buf = append(c.buf, "EMC\n"...)
	}
}

// set finds a line's clusters and their advances, and returns the matrix from their frame, which has Y up, to the line's.
func (t *typesetter) set(line *paint.Line, vertical bool) geom.Matrix {
	t.clusters, t.advances = t.clusters[:0], t.advances[:0]
	if len(line.Letters) == 0 {
		if length := t.add(line.Value); length > 0.01 {
			return geom.Scale(line.Length/length, -1)
		}
	}
	for i, letter := range line.Letters {
		length, room := t.add(letter.Value), letter.Width
		switch last := i == len(line.Letters)-1; {
		case vertical && last:
			room = 1
		case vertical:
			room = line.Letters[i+1].At.Y - letter.At.Y
		case !last:
			room = line.Letters[i+1].At.X - letter.At.X
		}
		if n := len(t.advances); n > 0 {
			t.advances[n-1] += room - length
		}
	}
	if vertical {
		return geom.Matrix{B: 1, C: 1}
	}
	return geom.Scale(1, -1)
}

// add appends the clusters of a text and returns their length.
func (t *typesetter) add(text string) (length float64) {
	t.clusters = t.shaper.Append(t.clusters, text)
	for _, cluster := range t.clusters[len(t.advances):] {
		t.advances, length = append(t.advances, cluster.Advance), length+cluster.Advance
	}
	return length
}

func (t *typesetter) report(sheet *schematic.Sheet, e *schematic.Element, cluster *typeface.Cluster) {
	d := schematic.Diagnostic{Severity: schematic.Warning, Code: codes.MissingGlyph, File: sheet.Source, Line: sheet.Line, Sheet: sheet.ID}
	if e != nil {
		d.Line, d.Element = cmp.Or(e.Line, d.Line), e.ID
	}
	if r, _ := utf8.DecodeRuneInString(cluster.Text); cluster.Missing {
		d.Message = fmt.Sprintf("no font has %#U, so the PDF shows a box; install a font that has it, or name one with --font", r)
	} else {
		d.Message = "the PDF has more different glyphs than its font can hold, so it shows boxes; export fewer sheets at a time"
	}
	if t.problems[d.File] == nil {
		t.problems[d.File] = &schematic.Problems{}
	}
	t.problems[d.File].Add(d)
}

func (t *typesetter) diagnostics() (list []schematic.Diagnostic) {
	for _, file := range slices.Sorted(maps.Keys(t.problems)) {
		list = append(list, t.problems[file].List()...)
	}
	return list
}

// writeFont embeds the glyphs that were drawn. A character's code is its glyph's number.
func (t *typesetter) writeFont(file *object.File, ref object.Ref) {
	const scale = float64(glyphSpace) / typeface.Units
	data, bounds := t.font.TrueType()
	// Six letters mark a subset, and keep it apart from another's when PDFs are merged.
	tag := sha256.Sum256(data)
	for i := range tag {
		tag[i] = 'A' + tag[i]%26
	}
	name := string(tag[:6]) + "+Offpage"
	widths := make([]float64, len(t.font.Glyphs))
	for i, g := range t.font.Glyphs {
		widths[i] = float64(g.Step) * scale
	}
	descriptor := file.Add(
		"/Type /FontDescriptor /FontName /%s /Flags 4 /FontBBox [%s] /ItalicAngle 0 /Ascent %v /Descent %v /CapHeight %v /StemV 80 /FontFile2 %v",
		name, pagePlaces.AppendAll(nil, bounds.Min.X*scale, bounds.Min.Y*scale, bounds.Max.X*scale, bounds.Max.Y*scale),
		schematic.Ascent*glyphSpace, -schematic.Descent*glyphSpace, schematic.CapHeight*glyphSpace,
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
