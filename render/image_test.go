package render_test

import (
	"bytes"
	"image"
	"image/png"
	"io"
	"math/rand/v2"
	"runtime"
	"testing"

	"offpage/render"
	rt "offpage/render/internal/rendertest"
	"offpage/schematic"
	"offpage/schematic/geom"
)

func TestPicturesAndTheLinesAcrossThemShowInEveryTheme(t *testing.T) {
	t.Parallel()
	sheet := rt.Illustrated(t)
	for _, theme := range themes {
		rt.CheckIllustrated(t, string(theme), rt.Librsvg(t, draw(t, sheet, render.Options{Theme: theme}), 2))
		var thumbnail bytes.Buffer
		if err := render.Thumbnail(&thumbnail, sheet, render.Options{Theme: theme}); err != nil {
			t.Fatal(err)
		}
		rt.CheckIllustrated(t, string(theme)+" thumbnail", rt.Librsvg(t, thumbnail.Bytes(), 2))
	}
}

func TestThumbnailOfLargePicturesStaysSmall(t *testing.T) {
	t.Parallel()
	noise := image.NewNRGBA(image.Rect(0, 0, 200, 200))
	_, _ = rand.NewChaCha8([32]byte{}).Read(noise.Pix)
	var file, thumbnail bytes.Buffer
	if err := png.Encode(&file, noise); err != nil {
		t.Fatal(err)
	}
	picture, err := new(schematic.PictureReader).Read(file.Bytes())
	if err != nil {
		t.Fatal(err)
	}
	sheet := rt.Sheet()
	for i := range 20 {
		rt.Place(sheet, nil, picture.Shape(geom.Matrix{A: 0.3, D: 0.3, E: float64(5 * i)}))
	}
	if err := render.Thumbnail(&thumbnail, sheet, render.Options{}); err != nil || thumbnail.Len() >= 100<<10 {
		t.Fatalf("a thumbnail of %d bytes, %v", thumbnail.Len(), err)
	}
	equal(t, "it has pictures", len(parse(t, thumbnail.Bytes()).all("image")) > 0, true)
}

// This test is not parallel, because it counts the bytes that the whole program allocates.
func TestALogoOnManySheetsIsDecodedOnce(t *testing.T) {
	const side = 1500
	var file bytes.Buffer
	if err := png.Encode(&file, image.NewNRGBA(image.Rect(0, 0, side, side))); err != nil {
		t.Fatal(err)
	}
	logo := schematic.Picture{Data: file.Bytes(), Width: side, Height: side}
	var before, after runtime.MemStats
	for i := range 3 {
		runtime.ReadMemStats(&before)
		size := float64(10+5*i) / side
		if err := render.Thumbnail(io.Discard, rt.Sheet(logo.Shape(geom.Scale(size, size))), render.Options{}); err != nil {
			t.Fatal(err)
		}
		runtime.ReadMemStats(&after)
		if allocated := after.TotalAlloc - before.TotalAlloc; i > 0 && allocated > 4*side*side {
			t.Errorf("thumbnail %d took %d bytes, as much as all the logo's pixels", i, allocated)
		}
	}
}

func TestOnlyPNGAndJPEGAreEmbedded(t *testing.T) {
	t.Parallel()
	picture := schematic.Picture{Data: []byte(`<svg onload="alert(1)"/>`), MediaType: "image/svg+xml", Width: 9, Height: 9}
	equal(t, "pictures", len(drawItems(t, picture.Shape(geom.Identity())).all("image")), 0)
}

func TestBoldTextHasBoldWidths(t *testing.T) {
	t.Parallel()
	texts := drawItems(t, rt.Text(5, 10, "Ail"), rt.Text(5, 20, "Ail", func(t *schematic.Text) { t.Bold = true })).all("text")
	equal(t, "weights", values(texts, "font-weight"), "|bold")
	equal(t, "lengths", values(texts, "textLength"), "111.1|127.8")
}
