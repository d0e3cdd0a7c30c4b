package rendertest

import (
	"bytes"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"testing"

	"offpage/schematic/geom"
)

// Picture is a sheet as pixels.
type Picture struct {
	*image.RGBA
	Scale float64 // pixels to the millimetre
}

// Decode reads a PNG.
func Decode(t testing.TB, data string, scale float64) Picture {
	t.Helper()
	decoded, err := png.Decode(bytes.NewBufferString(data))
	if err != nil {
		t.Fatal(err)
	}
	p := Picture{image.NewRGBA(decoded.Bounds()), scale}
	draw.Draw(p.RGBA, p.Rect, decoded, image.Point{}, draw.Src)
	return p
}

// Crop returns a copy of a rectangle of pixels, with its top left corner as the origin.
func (p Picture) Crop(r image.Rectangle) Picture {
	part := Picture{image.NewRGBA(r.Sub(r.Min)), p.Scale}
	draw.Draw(part.RGBA, part.Rect, p.RGBA, r.Min, draw.Src)
	return part
}

// Colour returns the pixel at a point of the sheet.
func (p Picture) Colour(x, y float64) color.RGBA { return p.RGBAAt(int(x*p.Scale), int(y*p.Scale)) }

// inkLevel says how far a pixel is from white, from 0 to 255.
func (p Picture) inkLevel(x, y int) int {
	if !image.Pt(x, y).In(p.Rect) {
		return 0
	}
	c := p.Pix[p.PixOffset(x, y):]
	return 255 - int(min(c[0], c[1], c[2]))
}

// InkBox returns the box around what is not white within a box of the sheet.
func (p Picture) InkBox(within geom.Box) geom.Box {
	box := geom.NoBox()
	for y := int(within.Min.Y * p.Scale); y <= int(within.Max.Y*p.Scale); y++ {
		for x := int(within.Min.X * p.Scale); x <= int(within.Max.X*p.Scale); x++ {
			if p.inkLevel(x, y) > 64 {
				box = box.Union(geom.Rect(float64(x)/p.Scale, float64(y)/p.Scale, 1/p.Scale, 1/p.Scale))
			}
		}
	}
	return box
}

// Mismatch compares two pictures on white. For each, it finds the share of its inked pixels that have no ink, however
// faint, within radius pixels in the other. It returns the greater share, or 1 if either picture is blank.
func Mismatch(a, b Picture, radius int) float64 {
	return max(a.unmatched(b, radius), b.unmatched(a, radius))
}

func (p Picture) unmatched(other Picture, radius int) float64 {
	near := func(x, y int) bool {
		for dy := -radius; dy <= radius; dy++ {
			for dx := -radius; dx <= radius; dx++ {
				if other.inkLevel(x+dx, y+dy) > 24 {
					return true
				}
			}
		}
		return false
	}
	inked, unmatched := 0, 0
	for y := range p.Rect.Dy() {
		for x := range p.Rect.Dx() {
			if p.inkLevel(x, y) > 96 {
				if inked++; !near(x, y) {
					unmatched++
				}
			}
		}
	}
	if inked == 0 {
		return 1
	}
	return float64(unmatched) / float64(inked)
}
