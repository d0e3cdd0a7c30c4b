// Package curve is the mathematics of the plane curves of ISO 10303-42, with their parameters.
//
// Lines and elliptical arcs become the same in a path, and polynomials up to the third degree
// become exact Béziers. The rest is fitted with Béziers that share their tangents, to a
// millionth of the size of each span, so that no corner shows at any zoom.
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
		// The middle gives a scale, for ends that were rounded.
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

// reach continues the path at p, with a line if there is a gap.
func reach(path *geom.Path, p geom.Point) {
	// An arc of no sweep is its starting point alone.
	path.ArcTo(p, geom.Point{}, geom.Point{}, 0, 0)
}

type unbounded struct{}

func (unbounded) Domain() (from, to float64) { return math.Inf(-1), math.Inf(1) }

func clamp(t, from, to float64) float64 {
	if !(t > from) {
		return from
	}
	return min(t, to)
}

// spans visits, in the direction of travel, the parts of [from, to] between the ascending breaks.
// It gives the index of the break before each part.
func spans(breaks []float64, from, to float64, visit func(i int, from, to float64)) {
	low, high := min(from, to), max(from, to)
	first, last := locate(breaks, low), locate(breaks, high)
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

// locate returns the span that holds t, or else the first or the last.
func locate(breaks []float64, t float64) int {
	return sort.Search(len(breaks)-2, func(i int) bool { return breaks[i+1] > t })
}
