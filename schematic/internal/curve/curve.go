// Package curve evaluates the plane curves of ISO 10303-42 and turns them into paths.
//
// Lines and elliptical arcs stay exact, and so do polynomial curves up to the third degree, which become Bézier
// curves. Any other curve is approximated by Bézier curves, to a millionth of the size of each span. These share their
// tangents, so no corner shows at any zoom.
//
//	curve.go      the interface, and what all curves share
//	straight.go   lines and polylines
//	conic.go      ellipses, parabolas and hyperbolas
//	spline.go     B-splines
//	clothoid.go   clothoids
//	trimmed.go    a part of another curve
//	composite.go  several curves end to end
//	replica.go    a transformed copy of another curve
//	offset.go     a curve that runs beside another
//	fit.go        approximation by Bézier curves
//	nearest.go    the search for the nearest point
package curve

import (
	"math"
	"sort"

	"offpage/schematic/geom"
)

// Curve is a map from a parameter to the plane.
type Curve interface {
	// Domain returns the range of the parameter, which is infinite for a curve without ends.
	Domain() (from, to float64)
	// At returns the point at t and a vector along the curve there.
	At(t float64) (point, tangent geom.Point)
	// Nearest returns the parameter of the point that lies closest to p.
	Nearest(p geom.Point) float64
	// Trace continues the path with the part between two parameters, backwards if to is the smaller.
	Trace(path *geom.Path, from, to float64)
	// Cost estimates the work of tracing or searching the whole curve, in path steps.
	Cost() int
}

// Bounded reports whether the curve has two ends or is a loop.
func Bounded(c Curve) bool {
	from, to := c.Domain()
	return to-from <= math.MaxFloat64
}

// Closed reports whether the curve ends where it starts.
func Closed(c Curve) bool {
	if !Bounded(c) {
		return false
	}
	from, to := c.Domain()
	start, _ := c.At(from)
	end, _ := c.At(to)
	if gap := end.Sub(start).Len(); gap > 0 {
		// The file may have rounded the ends, so the gap is compared with the size of the curve.
		middle, _ := c.At((from + to) / 2)
		return gap <= 1e-7*middle.Sub(start).Len()
	}
	return true
}

// Path returns the whole of a bounded curve, closed if it is a loop.
func Path(c Curve) geom.Path {
	var path geom.Path
	if points, ok := c.(Polyline); ok {
		path = geom.Polyline(points...)
	} else {
		from, to := c.Domain()
		c.Trace(&path, from, to)
	}
	if path.Len() > 2 && Closed(c) {
		path.Close()
	}
	return path
}

// continueAt continues the path at p, with a line if there is a gap.
func continueAt(path *geom.Path, p geom.Point) {
	// An arc with no sweep adds only its starting point, which ArcTo joins to the path.
	path.ArcTo(p, geom.Point{}, geom.Point{}, 0, 0)
}

// unbounded gives an infinite Domain to the curves that embed it.
type unbounded struct{}

func (unbounded) Domain() (from, to float64) { return math.Inf(-1), math.Inf(1) }

// clamp limits t to the range. NaN becomes from.
func clamp(t, from, to float64) float64 {
	if !(t > from) {
		return from
	}
	return min(t, to)
}

// forEachSpan cuts the range from..to at the ascending breaks and visits the parts in order, each with the index of its
// span. For example, with the breaks 0, 1, 2 the range from 1.5 to 0.5 gives visit(1, 1.5, 1) and then visit(0, 1,
// 0.5).
func forEachSpan(breaks []float64, from, to float64, visit func(i int, from, to float64)) {
	low, high := min(from, to), max(from, to)
	first, last := spanIndex(breaks, low), spanIndex(breaks, high)
	for n := range last - first + 1 {
		i := first + n
		if from > to {
			i = last - n
		}
		a, b := max(low, breaks[i]), min(high, breaks[i+1])
		switch {
		case !(a < b):
		case from > to:
			visit(i, b, a)
		default:
			visit(i, a, b)
		}
	}
}

// spanIndex returns the i for which t lies between breaks[i] and breaks[i+1]. A t outside the breaks gets the first or
// the last span.
func spanIndex(breaks []float64, t float64) int {
	return sort.Search(len(breaks)-2, func(i int) bool { return breaks[i+1] > t })
}

// maxCost is the highest cost that a curve reports, so that adding or doubling costs cannot overflow.
const maxCost = 1 << 29

func capCost(cost int) int { return min(cost, maxCost) }
