package paint

import (
	"math"

	"offpage/schematic"
	"offpage/schematic/geom"
)

// measure returns the box around a primitive, ignoring its clips. The box is empty if a coordinate is not finite or is
// out of range.
func measure(p *schematic.Primitive) geom.Box {
	if p.Shape != nil {
		if box, ok := measureStraight(p.Shape.Path, p.Matrix); ok {
			return box
		}
	}
	switch {
	case !p.Drawable():
		return geom.NoBox()
	case p.Text != nil:
		return p.Text.Cell().Transform(p.Matrix)
	}
	return p.Shape.Path.Bounds(p.Matrix)
}

// measureStraight checks and measures a path of straight lines, as most are, in one pass. It returns false if the path
// has a curve or a coordinate out of range.
func measureStraight(path geom.Path, m geom.Matrix) (_ geom.Box, ok bool) {
	left, top, right, bottom := math.Inf(1), math.Inf(1), math.Inf(-1), math.Inf(-1)
	for s := range path.Segments(m) {
		if s.Op == geom.Cubic || s.Op == geom.Arc {
			return geom.Box{}, false
		}
		left, top, right, bottom = min(left, s.To.X), min(top, s.To.Y), max(right, s.To.X), max(bottom, s.To.Y)
	}
	return geom.Box{Min: geom.Pt(left, top), Max: geom.Pt(right, bottom)}, max(-left, -top, right, bottom) <= schematic.MaxCoordinate
}

// middleOf returns the box of half the width and height in the middle of a box.
func middleOf(box geom.Box) geom.Box {
	centre := box.Centre()
	return geom.Box{Min: centre.Lerp(box.Min, 0.5), Max: centre.Lerp(box.Max, 0.5)}
}
