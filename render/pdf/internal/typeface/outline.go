package typeface

import (
	"math"

	"github.com/go-text/typesetting/font/opentype"

	"offpage/schematic"
	"offpage/schematic/geom"
)

// contourPoint is a point of a TrueType contour, which is made of lines and quadratic curves.
type contourPoint struct {
	geom.Point
	onCurve bool // it is on the outline, not a control point
}

// contours returns the glyph's outline in font sizes.
func (g Glyph) contours() (contours [][]contourPoint) {
	place := geom.Identity()
	if g.Sideways {
		place = geom.Matrix{B: 1, C: -1, E: schematic.Ascent, F: -g.Advance / 2}
	}
	if g.Missing {
		return missingBox(max(g.Advance, 0.5), place)
	}
	contours = pathContours(g.given)
	for _, placedGlyph := range g.glyphs {
		scale := 1 / float64(g.face.Upem())
		m := place.Mul(placedGlyph.place).Mul(geom.Scale(scale, scale))
		outline, _ := g.face.GlyphDataOutline(placedGlyph.id)
		for _, s := range outline.Segments {
			var p [3]geom.Point
			for i, arg := range s.Args {
				p[i] = m.Apply(geom.Pt(float64(arg.X), float64(arg.Y)))
			}
			if s.Op == opentype.SegmentOpMoveTo || len(contours) == 0 {
				contours = append(contours, []contourPoint{{p[0], true}})
				continue
			}
			switch c := &contours[len(contours)-1]; s.Op {
			case opentype.SegmentOpQuadTo:
				*c = append(*c, contourPoint{p[0], false}, contourPoint{p[1], true})
			case opentype.SegmentOpCubeTo:
				*c = appendCubic(*c, p[0], p[1], p[2])
			default:
				*c = append(*c, contourPoint{p[0], true})
			}
		}
	}
	return contours
}

// pathContours returns the contours of a path that has Y down.
func pathContours(path geom.Path) (contours [][]contourPoint) {
	for s := range path.Segments(geom.Scale(1, -1)) {
		if s.Op == geom.Move {
			contours = append(contours, nil)
		}
		switch c := &contours[len(contours)-1]; s.Op {
		case geom.Move, geom.Line:
			*c = append(*c, contourPoint{s.To, true})
		case geom.Cubic:
			*c = appendCubic(*c, s.P1, s.P2, s.To)
		case geom.Arc:
			for _, half := range s.Cubics() {
				*c = appendCubic(*c, half.P1, half.P2, half.To)
			}
		case geom.Close:
		}
	}
	return contours
}

// appendCubic adds quadratic curves in place of a cubic one, which TrueType lacks. It uses enough of them to stay
// within one font unit of it, but at most eight.
func appendCubic(contour []contourPoint, c1, c2, to geom.Point) []contourPoint {
	from := contour[len(contour)-1].Point
	curve := geom.Segment{Op: geom.Cubic, From: from, P1: c1, P2: c2, To: to}
	// This is how far a single quadratic curve would be off. With n curves it is n³ times less.
	deviation := to.Sub(from).Sub(c2.Sub(c1).Mul(3)).Len() * math.Sqrt(3) / 36
	n := max(1, min(math.Ceil(math.Cbrt(deviation*UnitsPerEm)), 8))
	for i := 0.0; i < n; i++ {
		start, middle, end := curve.At(i/n), curve.At((i+0.5)/n), curve.At((i+1)/n)
		contour = append(contour, contourPoint{middle.Mul(2).Sub(start.Lerp(end, 0.5)), false}, contourPoint{end, true})
	}
	return contour
}

// missingBox returns the hollow rectangle that stands for a missing glyph.
func missingBox(advance float64, m geom.Matrix) [][]contourPoint {
	const margin, stroke = 0.07, 0.06
	outer := geom.Rect(margin, 0, advance-2*margin, schematic.CapHeight)
	inner := outer.Grow(-stroke)
	corner := func(x, y float64) contourPoint { return contourPoint{m.Apply(geom.Pt(x, y)), true} }
	return [][]contourPoint{
		{corner(outer.Min.X, outer.Min.Y), corner(outer.Min.X, outer.Max.Y), corner(outer.Max.X, outer.Max.Y), corner(outer.Max.X, outer.Min.Y)},
		{corner(inner.Min.X, inner.Min.Y), corner(inner.Max.X, inner.Min.Y), corner(inner.Max.X, inner.Max.Y), corner(inner.Min.X, inner.Max.Y)},
	}
}
