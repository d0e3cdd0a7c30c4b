package draw

import (
	"image"
	"math"

	"offpage/schematic/geom"
)

const (
	tracePixels    = 256 // to a font size
	traceTolerance = 0.9 // pixels
)

// trace returns the outline of a Type 3 glyph, which may be any drawing or bitmap. It is painted large, and the edges of
// its pixels are followed. ok is false if the glyph has colours of its own, or is huge.
func (f *font) trace(code uint32) (outline geom.Path, ok bool) {
	pixels, origin, ok := f.Pixels(code, tracePixels/f.em)
	if pixels == nil {
		return outline, ok
	}
	const faint = 96
	for i := 0; i < len(pixels.Pix); i += 4 {
		if p := pixels.Pix[i:]; p[3] > faint && max(p[0], p[1], p[2]) > faint/3 {
			return outline, false
		}
	}
	isInk := func(p image.Point) bool { return p.In(pixels.Rect) && pixels.Pix[pixels.PixOffset(p.X, p.Y)+3] > faint }
	m := geom.Scale(1.0/tracePixels, 1.0/tracePixels).Mul(geom.Translate(origin.Mul(-1)))
	if f.flipped {
		m = geom.Scale(1, -1).Mul(m)
	}
	return edges(pixels.Rect, isInk).Transform(m), true
}

// edges returns the outlines of the pixels that are ink. Each runs with the ink on its right.
func edges(bounds image.Rectangle, isInk func(image.Point) bool) (outline geom.Path) {
	// onRight returns the pixel to the right of the step from a corner in a direction.
	onRight := func(at, step image.Point) image.Point {
		return at.Add(image.Pt((step.X-step.Y-1)/2, (step.X+step.Y-1)/2))
	}
	east, followed := image.Pt(1, 0), map[image.Point]bool{} // the pixels whose top edge is in an outline
	for y := range bounds.Dy() {
		for x := range bounds.Dx() {
			start := image.Pt(x, y)
			if !isInk(start) || isInk(image.Pt(x, y-1)) || followed[start] {
				continue
			}
			var corners []geom.Point
			for at, step := start, east; len(corners) == 0 || at != start || step != east; {
				if corners = append(corners, geom.Pt(float64(at.X), float64(at.Y))); step == east {
					followed[at] = true
				}
				at = at.Add(step)
				if left := image.Pt(step.Y, -step.X); isInk(onRight(at, left)) {
					step = left
				} else if !isInk(onRight(at, step)) {
					step = left.Mul(-1)
				}
			}
			outline.MoveTo(corners[0])
			half := len(corners) / 2
			addSimplified(&outline, corners[:half+1])
			addSimplified(&outline, append(corners[half:], corners[0]))
			outline.Close()
		}
	}
	return outline
}

// addSimplified continues a path from the first of the points to the last, through as few as keep it near to them all.
func addSimplified(path *geom.Path, points []geom.Point) {
	first, last := points[0], points[len(points)-1]
	direction, farthest, distance := last.Sub(first).Unit(), 0, traceTolerance
	for i, p := range points {
		if d := math.Abs(direction.Cross(p.Sub(first))); d > distance {
			farthest, distance = i, d
		}
	}
	if farthest == 0 {
		path.LineTo(last)
		return
	}
	addSimplified(path, points[:farthest+1])
	addSimplified(path, points[farthest:])
}
