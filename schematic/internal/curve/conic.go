package curve

import (
	"math"

	"offpage/schematic/geom"
)

// Ellipse is the unit circle mapped by Frame. Its parameter is the angle on that circle.
type Ellipse struct {
	Frame geom.Matrix
	Unit  float64 // radians in one unit of the parameter
}

// Domain implements [Curve].
func (e Ellipse) Domain() (from, to float64) { return 0, 2 * math.Pi / e.Unit }

// At implements [Curve].
func (e Ellipse) At(t float64) (point, tangent geom.Point) {
	p := geom.Polar(1, t*e.Unit)
	return e.Frame.Apply(p), e.Frame.Vector(p.Perp())
}

// Nearest implements [Curve].
func (e Ellipse) Nearest(p geom.Point) float64 {
	inverse, _ := e.Frame.Invert()
	local := inverse.Apply(p)
	_, turn := e.Domain()
	t := local.Angle() / e.Unit
	if math.Abs(local.Len()-1) > 1e-9 && e.Frame.XAxis().Len() != e.Frame.YAxis().Len() {
		t = nearestInRange(e, p, t-turn/4, t+turn/4)
	}
	return t - turn*math.Floor(t/turn)
}

// Trace implements [Curve].
func (e Ellipse) Trace(path *geom.Path, from, to float64) {
	path.ArcTo(e.Frame.Origin(), e.Frame.XAxis(), e.Frame.YAxis(), from*e.Unit, (to-from)*e.Unit)
}

// Cost implements [Curve].
func (Ellipse) Cost() int { return 5 }

// Parabola is the curve (t², 2t) mapped by Frame.
type Parabola struct {
	unbounded
	Frame geom.Matrix
}

// At implements [Curve].
func (c Parabola) At(t float64) (point, tangent geom.Point) {
	return c.Frame.Apply(geom.Pt(t*t, 2*t)), c.Frame.Vector(geom.Pt(2*t, 2))
}

// Nearest implements [Curve].
func (c Parabola) Nearest(p geom.Point) float64 {
	inverse, _ := c.Frame.Invert()
	t := inverse.Apply(p).Y / 2
	return nearestInRange(c, p, t-1, t+1)
}

// Trace implements [Curve].
func (c Parabola) Trace(path *geom.Path, from, to float64) {
	s := hermite(c.At, from, to)
	continueAt(path, s.From)
	path.CubicTo(s.P1, s.P2, s.To)
}

// Cost implements [Curve].
func (Parabola) Cost() int { return 2 }

// Hyperbola is the curve (cosh t, sinh t) mapped by Frame.
type Hyperbola struct {
	unbounded
	Frame geom.Matrix
}

// At implements [Curve].
func (c Hyperbola) At(t float64) (point, tangent geom.Point) {
	cosh, sinh := math.Cosh(t), math.Sinh(t)
	return c.Frame.Apply(geom.Pt(cosh, sinh)), c.Frame.Vector(geom.Pt(sinh, cosh))
}

// Nearest implements [Curve].
func (c Hyperbola) Nearest(p geom.Point) float64 {
	inverse, _ := c.Frame.Invert()
	t := math.Asinh(inverse.Apply(p).Y)
	return nearestInRange(c, p, t-1, t+1)
}

// Trace implements [Curve].
func (c Hyperbola) Trace(path *geom.Path, from, to float64) { fit(path, c.At, from, to) }

// Cost implements [Curve].
func (Hyperbola) Cost() int { return fitCost }
