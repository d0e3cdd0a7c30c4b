package rendertest

import (
	"bytes"
	"image"
	"image/color"
	"image/draw"
	"image/jpeg"
	"image/png"
	"testing"

	"offpage/schematic"
	"offpage/schematic/geom"
)

// quarters returns 32 by 32 pixels: red at the top left, black at the top right, white at the bottom left, and clear
// at the bottom right.
func quarters() image.Image {
	pixels := image.NewNRGBA(image.Rect(0, 0, 32, 32))
	for at, c := range map[image.Point]color.Color{{0, 0}: color.NRGBA{R: 255, A: 255}, {16, 0}: color.Black, {0, 16}: color.White} {
		draw.Draw(pixels, image.Rect(0, 0, 16, 16).Add(at), image.NewUniform(c), image.Point{}, draw.Src)
	}
	return pixels
}

// PNG returns a file of four quarters: red and black above, white and clear below.
func PNG() []byte {
	var file bytes.Buffer
	_ = png.Encode(&file, quarters()) // to memory, which cannot fail
	return file.Bytes()
}

// JPEG returns the same picture as PNG, with black in place of clear.
func JPEG() []byte {
	var file bytes.Buffer
	_ = jpeg.Encode(&file, quarters(), &jpeg.Options{Quality: 100})
	return file.Bytes()
}

// Illustrated returns a sheet with the PNG at 10,10 and the JPEG at 110,10, each 64 mm square. At Y 66, one line runs
// beneath the PNG's clear quarter and one over its white quarter.
func Illustrated(t testing.TB) *schematic.Sheet {
	t.Helper()
	var reader schematic.PictureReader
	place := func(file []byte, x float64) *schematic.Shape {
		picture, err := reader.Read(file)
		if err != nil {
			t.Fatal(err)
		}
		return picture.Shape(geom.Matrix{A: 2, D: 2, E: x, F: 10})
	}
	line := func(from, to float64) *schematic.Shape {
		return Stroke(geom.Polyline(geom.Pt(from, 66), geom.Pt(to, 66)), Black, 2)
	}
	return Sheet(line(50, 90), place(PNG(), 10), place(JPEG(), 110), line(0, 35))
}

// CheckIllustrated checks a picture of the sheet that Illustrated returns.
func CheckIllustrated(t testing.TB, what string, p Picture) {
	t.Helper()
	for _, x := range []float64{26, 126} {
		if c := p.Colour(x, 26); int(c.R) < 100+int(c.G) {
			t.Errorf("%s: the top left quarter at %v is %v, not red", what, x, c)
		}
	}
	for name, at := range map[string][4]float64{
		"black beside clear": {58, 26, 58, 55}, "the line beneath clear": {58, 66, 58, 55}, "the line over white": {26, 66, 26, 55},
	} {
		if a, b := p.Colour(at[0], at[1]), p.Colour(at[2], at[3]); max(a.G, b.G)-min(a.G, b.G) < 80 {
			t.Errorf("%s: %s cannot be seen: %v and %v", what, name, a, b)
		}
	}
}
