package pdf

import (
	"bytes"
	"image/color"
	"strconv"
	"strings"
	"testing"

	"offpage/render"
	rt "offpage/render/internal/rendertest"
	"offpage/schematic"
)

func drawPage(t *testing.T, file []byte, page int, scale float64) rt.Picture {
	n := strconv.Itoa(page)
	return rt.Decode(t, poppler(t, file, "pdftocairo", "-png", "-singlefile", "-r", rt.DPI(scale), "-f", n, "-l", n, "FILE", "-"), scale)
}

func drawSVG(t *testing.T, sheet *schematic.Sheet, options Options, scale float64) rt.Picture {
	var svg bytes.Buffer
	if err := render.SVG(&svg, sheet, render.Options{Theme: options.Theme}); err != nil {
		t.Fatal(err)
	}
	return rt.Librsvg(t, svg.Bytes(), scale)
}

// checkPicture compares a page with its SVG at four pixels to the millimetre.
// The tolerance is the share of either's ink that may lie more than a pixel from the other's.
func checkPicture(t *testing.T, file []byte, page int, sheet *schematic.Sheet, tolerance float64) {
	t.Helper()
	share := rt.Mismatch(drawPage(t, file, page, 4), drawSVG(t, sheet, Options{}, 4), 1)
	if t.Logf("%s: mismatch %.4f", sheet.ID, share); share > tolerance {
		t.Errorf("%s: %.4f of the ink differs from the SVG's, want at most %v", sheet.ID, share, tolerance)
	}
}

func TestShapesAndTextsAgreeWithTheSVG(t *testing.T) {
	t.Parallel()
	shapes, texts := rt.Showcase(), textSheet(rt.Texts()...)
	file, _ := export(t, Options{}, shapes, texts)
	checkPicture(t, file, 1, shapes, 0.001)
	// The letters are of another font, and these are large ones.
	checkPicture(t, file, 2, texts, 0.03)
}

func TestThemesAgreeWithTheSVG(t *testing.T) {
	t.Parallel()
	sheet := rt.Showcase()
	for _, theme := range []render.Theme{render.Paper, render.Original, render.Dark, render.Mono} {
		file, _ := export(t, Options{Theme: theme}, sheet)
		got, want := drawPage(t, file, 1, 4), drawSVG(t, sheet, Options{Theme: theme}, 4)
		equal(t, string(theme)+" draws the ring", alike(got.Colour(20, 10), got.Colour(20, 20)), false)
		if theme == render.Dark {
			equal(t, "the background is dark", alike(got.Colour(100, 65), color.RGBA{R: 0x16, G: 0x19, B: 0x1f}), true)
		}
		// The background, a ring and its hole, a dash, blanking, three areas and a line on the last.
		for _, p := range [][2]float64{{100, 65}, {20, 10}, {20, 20}, {8, 50}, {165, 52}, {7, 72}, {72, 72}, {137, 72}, {160, 86}} {
			if a, b := got.Colour(p[0], p[1]), want.Colour(p[0], p[1]); !alike(a, b) {
				t.Errorf("%s at %v is %v, but %v in the SVG", theme, p, a, b)
			}
		}
	}
}

// alike allows for the rounding of a colour on its way through the PDF.
func alike(a, b color.RGBA) bool {
	apart := func(x, y uint8) uint8 { return max(x, y) - min(x, y) }
	return max(apart(a.R, b.R), apart(a.G, b.G), apart(a.B, b.B)) <= 1
}

func TestHideLayers(t *testing.T) {
	t.Parallel()
	hidden := rt.Group(rt.Text(10, 30, "hidden"), rt.Box(50, 50, 20, 20, rt.Black))
	hidden.Layer = "notes"
	sheet, options := rt.Sheet(hidden, rt.Line(10, 10, 90, 10, rt.Black)), Options{HideLayers: []string{"notes"}}
	file, _ := export(t, options, sheet)
	equal(t, "text", strings.TrimSpace(poppler(t, file, "pdftotext", "FILE", "-")), "INCOMPLETE: 1 layer is left out.")
	equal(t, "red in the hidden box", drawPage(t, file, 1, 1).Colour(60, 60).R, 255)
	equal(t, "red in the line", drawPage(t, file, 1, 4).Colour(50, 10).R, 0)
}
