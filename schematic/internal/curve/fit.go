package curve

import (
	"math"

	"offpage/schematic/geom"
)

const (
	fitTolerance = 1e-6 // of the size of what is fitted
	fitDepth     = 8    // halvings, so at most 256 Béziers for a span
	fitCost      = 32   // Béziers in a usual span
)

// function gives a smooth curve's point and its true derivative.
type function func(t float64) (point, derivative geom.Point)

// hermite returns the Bézier that has f's points and derivatives at two parameters.
func hermite(f function, from, to float64) geom.Segment {
	start, out := f(from)
	end, in := f(to)
	third := (to - from) / 3
	return geom.Segment{Op: geom.Cubic, From: start, P1: start.Add(out.Mul(third)), P2: end.Sub(in.Mul(third)), To: end}
}

// fit continues the path with Béziers that follow f.
func fit(path *geom.Path, f function, from, to float64) {
	start, _ := f(from)
	size := 0.0
	for _, part := range [...]float64{0.25, 0.5, 0.75, 1} {
		p, _ := f(from + part*(to-from))
		size = max(size, p.Sub(start).Len())
	}
	reach(path, start)
	// Far from the origin, rounding alone can exceed the tolerance of a short span.
	halve(path, f, from, to, max(size*fitTolerance, start.Len()*1e-12), fitDepth)
}

func halve(path *geom.Path, f function, from, to, tolerance float64, depth int) {
	s := hermite(f, from, to)
	for _, part := range [...]float64{0.5, 0.2, 0.8} {
		if p, _ := f(from + part*(to-from)); depth > 0 && p.Sub(s.At(part)).Len() > tolerance {
			halve(path, f, from, (from+to)/2, tolerance, depth-1)
			halve(path, f, (from+to)/2, to, tolerance, depth-1)
			return
		}
	}
	path.CubicTo(s.P1, s.P2, s.To)
}

// search returns the parameter between from and to at which a smooth curve is closest to p.
func search(c Curve, p geom.Point, from, to float64) float64 {
	const samples = 16
	step := (to - from) / samples
	best, least := from, math.Inf(1)
	for i := range samples + 1 {
		t := from + float64(i)*step
		if d := distance(c, t, p); d < least {
			best, least = t, d
		}
	}
	low, high := max(from, best-step), min(to, best+step)
	for range 48 {
		middle := (low + high) / 2
		if point, tangent := c.At(middle); point.Sub(p).Dot(tangent) < 0 {
			low = middle
		} else {
			high = middle
		}
	}
	if distance(c, low, p) < least {
		return low
	}
	return best
}

func distance(c Curve, t float64, p geom.Point) float64 {
	point, _ := c.At(t)
	return point.Sub(p).Len()
}

// searchSpans is search for a curve that is smooth between the breaks.
func searchSpans(c Curve, p geom.Point, breaks []float64) float64 {
	best, least := breaks[0], distance(c, breaks[0], p)
	spans(breaks, breaks[0], breaks[len(breaks)-1], func(_ int, from, to float64) {
		t := search(c, p, from, to)
		if d := distance(c, t, p); d < least {
			best, least = t, d
		}
	})
	return best
}
