package figure

import (
	"offpage/internal/codes"
	"offpage/schematic"
	"offpage/schematic/internal/curve"
	"offpage/schematic/step/internal/entity"
)

var (
	splineCurve        = entity.TypeOf("b_spline_curve")
	splineDegree       = splineCurve.Attr("degree")
	splinePoints       = splineCurve.Attr("control_points_list")
	splineWeights      = entity.AttrOf("rational_b_spline_curve.weights_data")
	knottedSpline      = entity.TypeOf("b_spline_curve_with_knots")
	splineKnots        = knottedSpline.Attr("knots")
	knotMultiplicities = knottedSpline.Attr("knot_multiplicities")
	uniformSpline      = entity.TypeOf("uniform_curve")
	bezierCurve        = entity.TypeOf("bezier_curve")
)

func (r *reader) readSpline(e entity.Entity) curve.Curve {
	degree, ok := e.Int(splineDegree)
	if degree > curve.MaxDegree {
		e.Problemf(schematic.Error, codes.Limit, "its degree is above %d and it is not drawn; export it with a lower degree", curve.MaxDegree)
		return nil
	}
	points, found := r.readPoints(e, splinePoints, nil)
	if !ok || !found {
		return nil
	}
	degree = max(degree, 0)
	var knots []float64
	switch {
	case e.Is(knottedSpline):
		knots = repeatKnots(e, len(points)+degree+1)
	case e.Is(uniformSpline):
		knots = curve.UniformKnots(degree, len(points))
	case e.Is(bezierCurve):
		knots = curve.BezierKnots(degree, len(points))
	default:
		knots = curve.QuasiUniformKnots(degree, len(points))
	}
	s, err := curve.NewSpline(degree, points, e.Reals(splineWeights, nil), knots)
	if err != nil {
		badGeometry(e, err.Error())
		return nil
	}
	return s
}

// repeatKnots repeats each knot by its multiplicity. It returns nil if that would give more knots than wanted.
func repeatKnots(e entity.Entity, wanted int) []float64 {
	values, counts := e.Reals(splineKnots, nil), e.Reals(knotMultiplicities, nil)
	if len(values) != len(counts) {
		return nil
	}
	knots := make([]float64, 0, wanted)
	for i, value := range values {
		if counts[i] < 1 || counts[i] > float64(wanted-len(knots)) {
			return nil
		}
		for range int(counts[i]) {
			knots = append(knots, value)
		}
	}
	return knots
}
