package pdf

import (
	"bytes"
	"image"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	rt "offpage/render/internal/rendertest"
	"offpage/render/pdf/internal/typeface"
	"offpage/schematic"
	"offpage/schematic/geom"
)

func textSheet(texts ...*schematic.Text) *schematic.Sheet {
	sheet := rt.Sheet()
	for _, text := range texts {
		rt.Element(sheet, "", text)
	}
	return sheet
}

var installedFonts = sync.OnceValue(typeface.Installed)

// installedFont returns the path of a font file that CI has.
func installedFont(t *testing.T, name string) string {
	paths := installedFonts()
	i := slices.IndexFunc(paths, func(path string) bool { return filepath.Base(path) == name })
	if i < 0 {
		rt.SkipMissing(t, name)
	}
	return paths[i]
}

// checkText looks for each text in what poppler reads, whatever the spaces between its words.
func checkText(t *testing.T, file []byte, texts ...*schematic.Text) {
	t.Helper()
	words := func(s string) string { return strings.Join(strings.Fields(s), " ") }
	read := words(poppler(t, file, "pdftotext", "FILE", "-"))
	for _, text := range texts {
		if !strings.Contains(read, words(text.Value)) {
			t.Errorf("%q is not in %q", text.Value, read)
		}
	}
}

func TestLatinAndCyrillicNeedNoFontAndCanBeSearched(t *testing.T) {
	t.Parallel()
	texts := append(rt.Texts(),
		rt.Text(130, 90, "Größe ±5° Ω №7 Ёж"),
		rt.Text(100, 95, "on a slope", func(t *schematic.Text) { t.Matrix = t.Matrix.Mul(geom.Rotate(-0.7)) }),
		rt.Text(190, 60, "upside down", func(t *schematic.Text) { t.Matrix = t.Matrix.Mul(geom.Scale(-1, -1)) }))
	file, diagnostics := export(t, Options{}, textSheet(texts...))
	equal(t, "diagnostics", len(diagnostics), 0)
	checkText(t, file, texts...)
	equal(t, "font is embedded, subset and mapped", matches(`CID TrueType +Identity-H +(\w+ \w+ \w+)`, poppler(t, file, "pdffonts", "FILE")), "yes yes yes")
}

func TestMissingGlyphIsABoxAndAWarning(t *testing.T) {
	t.Parallel()
	text := rt.Text(10, 50, "管管\u200b\u3000", func(t *schematic.Text) { t.Size = 20 })
	sheet := textSheet(text)
	sheet.Elements[0].Name, sheet.Elements[0].Line = "N-1", 12
	file, diagnostics := export(t, Options{}, rt.Link(nil, sheet).Sheets...)
	want := schematic.Diagnostic{
		Severity: schematic.Warning, Code: "missing-glyph", File: "test.stp", Line: 12, Count: 2, Sheet: "d-1", Element: "n-1",
		Message: "no font has U+7BA1 '管', so the PDF shows a box; install a font that has it, or name one with --font",
	}
	if !slices.Equal(diagnostics, []schematic.Diagnostic{want}) {
		t.Errorf("diagnostics = %#v", diagnostics)
	}
	picture := drawPage(t, file, 1, 4)
	equal(t, "edge of the box", picture.Colour(12, 43).R, 0)
	equal(t, "inside of the box", picture.Colour(20, 43).R, 255)
	equal(t, "the space is blank", picture.InkBox(geom.Rect(51, 20, 30, 40)).Empty(), true)
	checkText(t, file, rt.Text(0, 0, "管管"))
}

func TestJapaneseFromAnOpenTypeCollection(t *testing.T) {
	t.Parallel()
	font := installedFont(t, "NotoSansCJK-Regular.ttc")
	texts := []*schematic.Text{
		rt.Text(10, 30, "配管図面のタイトル", func(t *schematic.Text) { t.Size, t.Length = 12, 140 }),
		rt.Text(170, 20, "縦書き文字", func(t *schematic.Text) { t.Size, t.Vertical = 12, true }),
	}
	set := rt.Link(nil, textSheet(texts...))
	named, diagnostics := export(t, Options{Fonts: []string{font}}, set.Sheets...)
	equal(t, "diagnostics", len(diagnostics), 0)
	checkText(t, named, texts...)
	checkPicture(t, named, 1, set.Sheets[0], 0.005)

	var system bytes.Buffer
	if diagnostics, err := Write(&system, set, nil, Options{}); err != nil || len(diagnostics) > 0 {
		t.Fatalf("with the system's fonts: %v, %v", diagnostics, err)
	}
	checkText(t, system.Bytes(), texts...)
}

func TestShapingReordersAndJoins(t *testing.T) {
	t.Parallel()
	library, err := typeface.NewLibrary([]string{installedFont(t, "NotoSansCJK-Regular.ttc")}, noFonts)
	if err != nil {
		t.Fatal(err)
	}
	var order []string
	for _, cluster := range typeface.NewShaper(library, false).Append(nil, "A \u05d0\u05d1 12 \u05d2 e\u0301\u304b\u309a", false) {
		order = append(order, cluster.Text)
	}
	equal(t, "clusters from the left", strings.Join(order, "|"), "A| |\u05d2| |1|2| |\u05d1|\u05d0| |é|\u304b\u309a")
}

func TestToleranceSignsNeedNoFont(t *testing.T) {
	t.Parallel()
	var signs []*schematic.Text
	for i, sign := range []rune(rt.Signs) {
		signs = append(signs, rt.Text(float64(10+20*i), 50, string(sign), func(t *schematic.Text) { t.Size = 12 }))
	}
	sheet := textSheet(signs...)
	file, diagnostics := export(t, Options{}, sheet)
	equal(t, "diagnostics", len(diagnostics), 0)
	checkPicture(t, file, 1, sheet, 0)
	checkText(t, file, signs...)

	// Each sign has ink of its own shape, so none is blank and they are not all boxes.
	const scale = 4
	page, signByPixels := drawPage(t, file, 1, scale), map[string]string{}
	for i, sign := range signs {
		cell := page.Crop(image.Rect((5+20*i)*scale, 35*scale, (25+20*i)*scale, 55*scale))
		if ink := cell.InkBox(geom.Rect(0, 0, 20, 20)); ink.Empty() || ink.Width() < 4 {
			t.Errorf("%s has ink in %v, want at least 4 mm across", sign.Value, ink)
		}
		if other, seen := signByPixels[string(cell.Pix)]; seen {
			t.Errorf("%s looks like %s", sign.Value, other)
		}
		signByPixels[string(cell.Pix)] = sign.Value
	}
}

func TestRightToLeftLinesAreOrderedAndCanBeSearched(t *testing.T) {
	t.Parallel()
	options := Options{Fonts: []string{installedFont(t, "DejaVuSans.ttf")}}
	file, _ := export(t, options, textSheet(rt.Text(10, 20, "مضخة 2 DN50"), rt.Text(10, 40, "السلامة P-101"), rt.Text(10, 60, "מים 12.")))
	checkText(t, file, rt.Text(0, 0, "مضخة"), rt.Text(0, 0, "السلامة"), rt.Text(0, 0, "מים"))
	const leftEdge = `xMin="28\.3\d+"[^>]*>([^<]*)` // 10 mm in points
	equal(t, "words at the left", matches(leftEdge, poppler(t, file, "pdftotext", "-bbox", "FILE", "-")), "DN50|P-101|.12")
}

func TestUpsideDownRightToLeftTextCanBeSearched(t *testing.T) {
	t.Parallel()
	text := rt.Text(100, 50, "שסתום", func(t *schematic.Text) { t.Matrix = t.Matrix.Mul(geom.Scale(-1, -1)) })
	file, _ := export(t, Options{Fonts: []string{installedFont(t, "DejaVuSans.ttf")}}, textSheet(rt.Text(10, 20, "משאבה ראשית"), text))
	checkText(t, file, text)
}

func TestLeadingSpacesIndent(t *testing.T) {
	t.Parallel()
	file, _ := export(t, Options{}, textSheet(rt.Text(10, 50, "      line")))
	if left := drawPage(t, file, 1, 4).InkBox(geom.Rect(0, 0, 199, 99)).Min.X; left < 18 || left > 19.5 {
		t.Errorf("the ink starts at %v mm, want six spaces after 10", left)
	}
}

func TestSupersededSheetIsStamped(t *testing.T) {
	t.Parallel()
	set := rt.Revised()
	file, _ := export(t, Options{}, set.Sheets...)
	pages := strings.Split(poppler(t, file, "pdftotext", "FILE", "-"), "\f")
	equal(t, "stamps on A", strings.Count(pages[0], "SUPERSEDED"), 2)
	equal(t, "text on B", pages[1], "")
	checkPicture(t, file, 1, set.Sheets[0], 0.01)
}
