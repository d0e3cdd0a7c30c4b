package proteus

import (
	"math"
	"slices"

	"offpage/internal/codes"
	"offpage/internal/xmltree"
	"offpage/schematic"
	"offpage/schematic/dexpi/internal/plant"
	"offpage/schematic/geom"
	"offpage/schematic/internal/curve"
)

// spline returns a B-spline's path. One without knots passes through its end points.
func (r *reader) spline(n *xmltree.Node) geom.Path {
	points := r.coordinates(n.Child("ControlPoints"))
	degree := int(max(0, min(r.number(n, "Degree", 3), curve.MaxDegree+1)))
	if degree > curve.MaxDegree {
		r.Addf(schematic.Error, codes.Limit, n.Line, "a BsplineCurve has a degree above %d and is not drawn; export it with a lower one", curve.MaxDegree)
		return geom.Path{}
	}
	if line := geom.Polyline(points...); !line.Finite() {
		return line // appendShape reports the bad coordinate
	}
	knots := r.childNumbers(n.Child("Knots"))
	if counts := r.childNumbers(n.Child("KnotMultiplicities")); len(counts) == len(knots) {
		distinct := knots
		knots = nil
		for i, count := range counts {
			if count >= 1 {
				knots = append(knots, slices.Repeat(distinct[i:i+1], int(min(count, curve.MaxDegree+2)))...)
			}
		}
	}
	if len(knots) == 0 {
		knots = curve.QuasiUniformKnots(degree, len(points))
	}
	spline, err := curve.NewSpline(degree, points, r.childNumbers(n.Child("WeightsData")), knots)
	if err != nil {
		r.Addf(schematic.Warning, codes.BadGeometry, n.Line, "a BsplineCurve is not drawn: %v", err)
		return geom.Path{}
	}
	if !r.Spend(spline.Cost()*plant.PathStepCost, n.Line) {
		return geom.Path{}
	}
	return curve.Path(spline)
}

// childNumbers reads the text of each child element as a number.
func (r *reader) childNumbers(list *xmltree.Node) (values []float64) {
	for n := range list.Children() {
		values = append(values, r.parseNumber(n, "the text", n.Text(), math.NaN()))
	}
	return values
}
