package pdf

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"unicode/utf8"

	"offpage/internal/codes"
	"offpage/render/internal/paint"
	"offpage/render/pdf/internal/object"
	"offpage/render/pdf/internal/typeface"
	"offpage/schematic"
	"offpage/schematic/geom"
)

// pdfUnitsPerEm is the font size in the units of a PDF's font metrics.
const pdfUnitsPerEm = 1000

// typesetter draws all of a document's text in one font, which it builds from the glyphs that it meets.
//
// For example, "P-1 弁" becomes five clusters: three from the built-in font, a space, and one from a Japanese font. Each
// new cluster gets the next glyph number, so if this is the first text, the page holds [<00010002000300040005>] TJ. The
// text matrix stretches the line to the length that it has in the SVG. At the end, writeFont embeds the outlines with a
// map from the numbers back to the characters, which lets a reader search and copy them.
type typesetter struct {
	regular, bold *typeface.Shaper
	font          typeface.Font
	problems      map[string]*schematic.Problems // by file

	// These hold the line that is being drawn.
	clusters []*typeface.Cluster
	advances []float64 // of the clusters, in font sizes
}

func newTypesetter(library *typeface.Library) *typesetter {
	return &typesetter{
		regular: typeface.NewShaper(library, false), bold: typeface.NewShaper(library, true),
		problems: map[string]*schematic.Problems{},
	}
}

func (t *typesetter) draw(c *canvas, m *paint.Mark) {
	vertical := m.Text != nil && m.Text.Vertical
	var matrix geom.Matrix
	lettered := m.Text != nil && m.Text.Lettering != nil && !m.Text.Hidden
	if lettered {
		matrix, vertical = m.LetterMatrix().Mul(t.useLetters(m.Text.Lettering.Letters)), false
	} else {
		matrix = m.TextLine.Matrix.Mul(t.shapeLine(m, vertical))
	}
	// PDF readers rebuild words from the positions of letters. That fails for text on a slope, upside down or in mirror
	// image, so such text also states its value as ActualText.
	// Right-to-left text that is only upside down does not, because poppler would reverse the value.
	along := matrix.XAxis().Unit()
	needsActualText := math.Abs(along.X*along.Y) > 1e-4 || along.X < -0.5 && !m.TextLine.Unfitted || matrix.Det() > 0
	if needsActualText {
		c.buf = fmt.Appendf(c.buf, "/Span <</ActualText %v>> BDC ", object.Text(m.TextLine.Value))
	}
	c.buf = append(c.buf, "BT /F 1 Tf "...)
	c.addMatrix(matrix, "Tm [<", c.places+1)
	for i, cluster := range t.clusters {
		// A glyph's width includes the spacing after it. What does not fit in the width is written as a shift in the TJ
		// array.
		width := max(0, min(t.advances[i], typeface.MaxAdvance))
		if lettered { // its letters may each be spaced differently, which would fill the font with copies
			width = math.Round(max(0, min(cluster.Advance, typeface.MaxAdvance))*typeface.UnitsPerEm) / typeface.UnitsPerEm
		}
		number := t.font.Number(typeface.Glyph{Cluster: cluster, Width: int(math.Round(width * typeface.UnitsPerEm)), Sideways: vertical})
		if cluster.Missing || number == 0 {
			t.reportMissing(c.page.model, m.Element, cluster)
		}
		if c.buf = object.AppendCode(c.buf, number); width != t.advances[i] && (!lettered || math.Abs(width-t.advances[i]) > 1e-5) {
			c.buf = append(pagePlaces.Append(append(c.buf, '>'), (width-t.advances[i])*pdfUnitsPerEm), '<')
		}
	}
	if c.buf = append(c.buf, ">] TJ ET\n"...); needsActualText {
		c.buf = append(c.buf, "EMC\n"...)
	}
}

// useLetters is like shapeLine, for a text that has letter shapes of its own.
func (t *typesetter) useLetters(letters []schematic.Letter) geom.Matrix {
	t.clusters, t.advances = t.clusters[:0], t.advances[:0]
	for i, letter := range letters {
		advance := letter.Glyph.Advance
		if i+1 < len(letters) {
			advance = letters[i+1].X - letter.X
		}
		t.clusters, t.advances = append(t.clusters, t.regular.Given(letter.Glyph)), append(t.advances, advance)
	}
	return geom.Matrix{A: 1, D: -1, E: letters[0].X}
}

// shapeLine sets t.clusters and t.advances for a line. It returns the matrix from the clusters' coordinates, which have
// Y up, to the line's.
func (t *typesetter) shapeLine(m *paint.Mark, vertical bool) geom.Matrix {
	line := &m.TextLine
	t.clusters, t.advances = t.clusters[:0], t.advances[:0]
	shaper := t.regular
	if line.Bold {
		shaper = t.bold
	}
	if m.IsSign {
		t.clusters, t.advances = append(t.clusters, shaper.Blank(line.Value)), append(t.advances, line.Length)
		return geom.Scale(1, -1)
	}
	if m.Text.Hidden {
		for _, r := range line.Value {
			t.clusters, t.advances = append(t.clusters, shaper.Blank(string(r))), append(t.advances, paint.TextWidth(string(r), line.Bold))
		}
		return geom.Scale(1, -1)
	}
	if len(line.Letters) == 0 {
		switch length := t.appendClusters(shaper, line.Value, line.RightToLeft); {
		case line.Unfitted:
			return geom.Matrix{A: 1, D: -1, E: (line.Length - length) * float64(line.Anchor) / 2}
		case length > 0.01:
			return geom.Scale(line.Length/length, -1)
		}
	}
	// In spaced or vertical text, each letter's advance is adjusted so that the next starts where the layout put it.
	for i, letter := range line.Letters {
		length, wanted := t.appendClusters(shaper, letter.Value, false), letter.Width
		switch last := i == len(line.Letters)-1; {
		case vertical && last:
			wanted = 1
		case vertical:
			wanted = line.Letters[i+1].At.Y - letter.At.Y
		case !last:
			wanted = line.Letters[i+1].At.X - letter.At.X
		}
		if n := len(t.advances); n > 0 {
			t.advances[n-1] += wanted - length
		}
	}
	if vertical {
		return geom.Matrix{B: 1, C: 1}
	}
	return geom.Scale(1, -1)
}

// appendClusters appends the clusters of a text and returns their length.
func (t *typesetter) appendClusters(shaper *typeface.Shaper, text string, rightToLeft bool) (length float64) {
	t.clusters = shaper.Append(t.clusters, text, rightToLeft)
	for _, cluster := range t.clusters[len(t.advances):] {
		t.advances, length = append(t.advances, cluster.Advance), length+cluster.Advance
	}
	return length
}

// reportMissing warns that a cluster is drawn as a box.
func (t *typesetter) reportMissing(sheet *schematic.Sheet, e *schematic.Element, cluster *typeface.Cluster) {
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
