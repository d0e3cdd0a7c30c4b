package browsertest

import (
	"bytes"
	"image"
	"image/png"
	"testing"

	"offpage/internal/pdftest"
	"offpage/web/internal/webtest"
)

// letteredPDF has a page of 254 by 127 mm with a large H, whose left stem passes through (34, 76), on the layer Labels.
func letteredPDF() string {
	var f pdftest.File
	layer := f.Add("<</Type/OCG /Name (Labels)>>")
	f.Catalogue = "/OCProperties <</OCGs [" + layer + "] /D <<>>>>"
	f.AddPage(pdftest.Page{
		Width: 720, Height: 360, Resources: "/Properties <</L " + layer + ">>",
		Content: "/OC /L BDC " + pdftest.Text(72, 72, 200, "Hal") + "EMC 20 20 680 320 re S",
	})
	return string(f.Bytes())
}

func isLight(picture image.Image, x, y float64) bool {
	_, green, _, _ := picture.At(int(x), int(y)).RGBA()
	return green > 0x8000
}

// expectStem checks on the screen whether the H is light or dark.
func (v *viewer) expectStem(when string, wantLight bool) {
	v.t.Helper()
	v.settledView()
	if at := v.screenPoint(34, 76); isLight(webtest.Must(png.Decode(bytes.NewReader(v.Capture()))), at.X, at.Y) != wantLight {
		v.t.Errorf("%s, the letter's place is light: %v", when, !wantLight)
	}
}

func TestViewerDrawsAPDFInItsOwnLetters(t *testing.T) {
	t.Parallel()
	v := viewFiles(t, "set.pdf", letteredPDF())
	v.visit("/sheets/set-1")
	v.expectStem("on paper", false)
	v.ClickAt(v.screenPoint(34, 76))
	v.waitText("#panel_body", "Hal")

	_, file := v.download("png")
	picture := webtest.Must(png.Decode(bytes.NewReader(file)))
	if scale := float64(picture.Bounds().Dx()) / 254; isLight(picture, 34*scale, 76*scale) || !isLight(picture, 50*scale, 60*scale) {
		t.Error("the PNG lacks the letter")
	}

	v.visit("/sheets/set-1?hide=Labels")
	v.waitFor(".layer-off use")
	v.expectStem("with its layer hidden", true)

	v.setColourScheme("dark")
	v.visit("/sheets/set-1")
	v.waitStyle(".stage .paper", "fill", "rgb(22, 25, 31)")
	v.expectStem("in the dark theme", true)

	v.Media("print", "prefers-color-scheme", "dark")
	v.waitStyle(".printout use", "fill", "rgb(0, 0, 0)")
}
