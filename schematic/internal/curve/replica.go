package curve

import "offpage/schematic/geom"

// Replica is a curve mapped by a matrix. It keeps the curve's parameter.
type Replica struct {
	Curve
	Matrix geom.Matrix
}

// At implements [Curve].
func (r Replica) At(t float64) (point, tangent geom.Point) {
	point, tangent = r.Curve.At(t)
	return r.Matrix.Apply(point), r.Matrix.Vector(tangent)
}

// Nearest implements [Curve], for a matrix that scales equally.
func (r Replica) Nearest(p geom.Point) float64 {
	inverse, _ := r.Matrix.Invert()
	return r.Curve.Nearest(inverse.Apply(p))
}

// Trace implements [Curve].
func (r Replica) Trace(path *geom.Path, from, to float64) {
	var original geom.Path
	r.Curve.Trace(&original, from, to)
	path.Join(original.Transform(r.Matrix))
}
