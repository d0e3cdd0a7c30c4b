package curve

import "offpage/schematic/geom"

const (
	fitTolerance = 1e-6 // the error allowed, as a fraction of the span's size
	maxFitDepth  = 8    // how often a span may be halved, which gives at most 256 Béziers
	fitCost      = 32   // the number of Béziers that a span usually needs
)

// curveFunc returns a smooth curve's point and derivative at t. Unlike a tangent, the derivative must have the right
// length.
type curveFunc func(t float64) (point, derivative geom.Point)

// hermite returns the Bézier that has f's points and derivatives at two parameters.
func hermite(f curveFunc, from, to float64) geom.Segment {
	start, out := f(from)
	end, in := f(to)
	third := (to - from) / 3
	return geom.Segment{Op: geom.Cubic, From: start, P1: start.Add(out.Mul(third)), P2: end.Sub(in.Mul(third)), To: end}
}

// fit continues the path with Béziers that follow f.
func fit(path *geom.Path, f curveFunc, from, to float64) {
	start, _ := f(from)
	size := 0.0
	for _, part := range [...]float64{0.25, 0.5, 0.75, 1} {
		p, _ := f(from + part*(to-from))
		size = max(size, p.Sub(start).Len())
	}
	continueAt(path, start)
	// Far from the origin, rounding alone can exceed the tolerance of a short span.
	fitByHalving(path, f, from, to, max(size*fitTolerance, start.Len()*1e-12), maxFitDepth)
}

// fitByHalving adds one Bézier for the range if that is within the tolerance, and otherwise fits each half of the
// range.
func fitByHalving(path *geom.Path, f curveFunc, from, to, tolerance float64, depth int) {
	s := hermite(f, from, to)
	for _, part := range [...]float64{0.5, 0.2, 0.8} {
		if p, _ := f(from + part*(to-from)); depth > 0 && p.Sub(s.At(part)).Len() > tolerance {
			fitByHalving(path, f, from, (from+to)/2, tolerance, depth-1)
			fitByHalving(path, f, (from+to)/2, to, tolerance, depth-1)
			return
		}
	}
	path.CubicTo(s.P1, s.P2, s.To)
}
