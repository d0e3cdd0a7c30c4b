package schematic

import (
	"math"

	"offpage/schematic/geom"
)

// stroke is a stretch of a path, whichever way it was drawn.
type stroke struct{ from, middle, to geom.Point }

func (s stroke) centre() geom.Point { return s.middle }

func sameStroke(a, b stroke) bool {
	return nearPoint(a.middle, b.middle) &&
		(nearPoint(a.from, b.from) && nearPoint(a.to, b.to) || nearPoint(a.from, b.to) && nearPoint(a.to, b.from))
}

// sameTrace reports whether two shapes, the first mapped by move, leave the same line on paper,
// though they may run the other way round or start at another corner. Programs differ in that.
func sameTrace(a, b *mark, move geom.Matrix) bool {
	boxA, boxB := a.extent(move), b.extent(geom.Identity())
	if !nearPoint(boxA.Min, boxB.Min) || !nearPoint(boxA.Max, boxB.Max) {
		return false
	}
	olds, news := strokesOf(a.shape.Path, move.Mul(a.matrix)), strokesOf(b.shape.Path, b.matrix)
	if len(olds) != len(news) {
		return false
	}
	rest, _ := pairNearby(olds, news, stroke.centre, stroke.centre, sameStroke, func(_, _ stroke) {})
	return len(rest) == 0
}

// extent is the box around a shape once it is mapped by move, whatever clips it.
func (m *mark) extent(move geom.Matrix) geom.Box {
	if move == geom.Identity() && m.own == len(m.points) {
		return m.box
	}
	return m.shape.Path.Bounds(move.Mul(m.matrix))
}

func strokesOf(path geom.Path, m geom.Matrix) []stroke {
	var strokes []stroke
	var centre geom.Point
	arcs := 0 // the last strokes that go round that centre
	for s := range path.Segments(m) {
		if s.Op != geom.Arc || !nearPoint(s.P1, centre) {
			centre, arcs = s.P1, 0
		}
		if s.Op == geom.Move || s.Op != geom.Cubic && nearPoint(s.From, s.To) {
			continue
		}
		strokes = append(strokes, stroke{s.From, s.At(0.5), s.To})
		if s.Op == geom.Cubic {
			// Two curves can share their ends and their middle.
			strokes = append(strokes, stroke{s.P1, s.At(0.5), s.P2})
		}
		if s.Op != geom.Arc {
			continue
		}
		// A whole ellipse is four arcs.
		if arcs++; arcs == 4 && nearPoint(strokes[len(strokes)-arcs].from, s.To) {
			strokes, arcs = append(strokes[:len(strokes)-arcs], wholeEllipse(s)), 0
		}
	}
	return strokes
}

// wholeEllipse stands for an arc's ellipse by its centre and two points that do not depend on where it starts:
// the corner of its box, and where it touches the box's side.
func wholeEllipse(s geom.Segment) stroke {
	u, v := s.From.Sub(s.P1), s.P2.Sub(s.P1)
	half := geom.Pt(math.Hypot(u.X, v.X), math.Hypot(u.Y, v.Y))
	touch := geom.Pt(half.X, (u.X*u.Y+v.X*v.Y)/max(half.X, tolerance))
	return stroke{s.P1.Sub(half), s.P1, s.P1.Add(touch)}
}
