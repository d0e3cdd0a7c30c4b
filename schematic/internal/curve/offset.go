package curve

import (
	"math"

	"offpage/schematic/geom"
)

// Offset runs beside a curve, with the same parameter. A positive distance is on its left, with Y up.
// Corners between lines are mitred, and other corners are bridged.
type Offset struct {
	Curve
	Distance float64
}

// At implements [Curve].
func (o Offset) At(t float64) (point, tangent geom.Point) {
	point, tangent = o.Curve.At(t)
	return point.Add(o.shift(tangent)), tangent
}

// Cost implements [Curve]. One curved step of the basis may take many steps to follow at a distance.
func (o Offset) Cost() int {
	const stepsPerBasisStep = 16
	return min(o.Curve.Cost(), maxCost/stepsPerBasisStep) * stepsPerBasisStep // at most maxCost, and it cannot overflow
}

// shift returns the step from a point of the basis to the offset curve, given the basis's tangent there.
func (o Offset) shift(tangent geom.Point) geom.Point { return tangent.Unit().Perp().Mul(o.Distance) }

// Trace implements [Curve].
func (o Offset) Trace(path *geom.Path, from, to float64) {
	var basis geom.Path
	o.Curve.Trace(&basis, from, to)
	if to < from {
		o.Distance = -o.Distance
	}
	var steps []geom.Segment
	for s := range basis.Segments(geom.Identity()) {
		if s.Op != geom.Move && (s.Op != geom.Line || s.From != s.To) {
			steps = append(steps, s)
		}
	}
	n := len(steps)
	loop := n > 1 && steps[0].From == steps[n-1].To
	for i, s := range steps {
		if s.Op != geom.Line {
			o.traceCurved(path, s)
			continue
		}
		before, after := s, s
		if i > 0 || loop {
			before = steps[(i+n-1)%n]
		}
		if i < n-1 || loop {
			after = steps[(i+1)%n]
		}
		continueAt(path, s.From.Add(o.mitre(s, before)))
		path.LineTo(s.To.Add(o.mitre(s, after)))
	}
}

// mitre returns how far the corner that a line shares with its neighbour moves.
func (o Offset) mitre(line, neighbour geom.Segment) geom.Point {
	own, other := line.To.Sub(line.From).Unit(), neighbour.To.Sub(neighbour.From).Unit()
	// The mitre of a hairpin would be a long spike.
	if opening := 1 + own.Dot(other); neighbour.Op == geom.Line && opening > 0.02 {
		return own.Add(other).Perp().Mul(o.Distance / opening)
	}
	return o.shift(own)
}

// traceCurved continues the path beside an arc or a Bézier. The offset of a circular arc is again an exact arc.
func (o Offset) traceCurved(path *geom.Path, s geom.Segment) {
	velocity := func(t float64) geom.Point {
		t = clamp(t, 1e-9, 1-1e-9) // a Bézier may stand still at its ends
		a, b, c := s.P1.Sub(s.From), s.P2.Sub(s.P1), s.To.Sub(s.P2)
		return a.Lerp(b, t).Lerp(b.Lerp(c, t), t)
	}
	if s.Op == geom.Arc {
		u, v, sweep := s.From.Sub(s.P1), s.P2.Sub(s.P1), s.Sweep()
		if major, minor, _, _ := s.Axes(); major-minor <= 1e-9*major {
			grown := 1 - math.Copysign(1, u.Cross(v))*o.Distance/major
			path.ArcTo(s.P1, u.Mul(grown), v.Mul(grown), 0, sweep)
			return
		}
		velocity = func(t float64) geom.Point { return geom.Frame(s.P1, u, v).Vector(geom.Polar(1, t*sweep).Perp()) }
	}
	at := func(t float64) geom.Point { return s.At(t).Add(o.shift(velocity(t))) }
	fit(path, func(t float64) (point, derivative geom.Point) {
		before, after := max(0, t-1e-5), min(1, t+1e-5)
		return at(t), at(after).Sub(at(before)).Mul(1 / (after - before))
	}, 0, 1)
}
