package match

import (
	"math"

	"offpage/schematic/geom"
	"offpage/schematic/internal/approx"
)

// SamePath reports whether two paths, each mapped by its matrix, leave the same line on paper.
// They may run in opposite directions or start at different corners, since drawing programs differ in that.
func SamePath(a geom.Path, aMatrix geom.Matrix, b geom.Path, bMatrix geom.Matrix) bool {
	olds, news := strokesOf(a, aMatrix), strokesOf(b, bMatrix)
	if len(olds) != len(news) {
		return false
	}
	rest, _ := ByPosition(olds, news, stroke.centre, stroke.centre, sameStroke, func(_, _ stroke) {})
	return len(rest) == 0
}

// stroke is one segment of a path, given by three points so that it can be compared in either direction.
type stroke struct{ from, middle, to geom.Point }

func (s stroke) centre() geom.Point { return s.middle }

func sameStroke(a, b stroke) bool {
	return approx.SamePoint(a.middle, b.middle) &&
		(approx.SamePoint(a.from, b.from) && approx.SamePoint(a.to, b.to) || approx.SamePoint(a.from, b.to) && approx.SamePoint(a.to, b.from))
}

// strokesOf splits a path, mapped by m, into strokes. It leaves out segments that have no length, and points at
// which a line goes straight on.
func strokesOf(path geom.Path, m geom.Matrix) []stroke {
	var strokes []stroke
	var centre geom.Point
	arcs := 0            // how many of the latest strokes are arcs around that centre
	wasStraight := false // whether the latest stroke is
	for s := range path.Segments(m) {
		isStraight := s.Op != geom.Arc && s.Op != geom.Cubic
		if s.Op != geom.Arc || !approx.SamePoint(s.P1, centre) {
			centre, arcs = s.P1, 0
		}
		if s.Op == geom.Move || s.Op != geom.Cubic && approx.SamePoint(s.From, s.To) {
			continue
		}
		if last := len(strokes) - 1; wasStraight && isStraight && goesStraightOn(strokes[last], s.From, s.To) {
			s.From, strokes = strokes[last].from, strokes[:last]
		}
		strokes, wasStraight = append(strokes, stroke{s.From, s.At(0.5), s.To}), isStraight
		if s.Op == geom.Cubic {
			// Two different curves can share their ends and their middle, so the control points are compared too.
			strokes = append(strokes, stroke{s.P1, s.At(0.5), s.P2})
		}
		if s.Op != geom.Arc {
			continue
		}
		// Four arcs that end where they began are a whole ellipse, which may start anywhere on its outline.
		if arcs++; arcs == 4 && approx.SamePoint(strokes[len(strokes)-arcs].from, s.To) {
			strokes, arcs = append(strokes[:len(strokes)-arcs], wholeEllipse(s)), 0
		}
	}
	return strokes
}

// goesStraightOn reports whether a line continues a stroke in the same direction.
func goesStraightOn(before stroke, from, to geom.Point) bool {
	const slack = 1e-9 // for rounding errors
	return before.to == from && before.to.Sub(before.from).Unit().Sub(to.Sub(from).Unit()).Len() < slack
}

// wholeEllipse returns one stroke for the ellipse that an arc is part of. Its three points do not depend on where the
// arc starts: a corner of the ellipse's box, its centre, and the point where it touches the box's right side.
func wholeEllipse(s geom.Segment) stroke {
	u, v := s.From.Sub(s.P1), s.P2.Sub(s.P1)
	half := geom.Pt(math.Hypot(u.X, v.X), math.Hypot(u.Y, v.Y))
	touch := geom.Pt(half.X, (u.X*u.Y+v.X*v.Y)/max(half.X, approx.Tolerance))
	return stroke{s.P1.Sub(half), s.P1, s.P1.Add(touch)}
}
