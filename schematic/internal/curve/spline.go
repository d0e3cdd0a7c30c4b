package curve

import (
	"errors"
	"math"
	"slices"

	"offpage/schematic/geom"
)

// MaxDegree is the highest degree of a B-spline.
const MaxDegree = 32

// Spline is a B-spline, rational or not.
type Spline struct {
	degree   int
	points   []weightedPoint
	knots    []float64
	rational bool
}

// weightedPoint is a point in homogeneous coordinates.
type weightedPoint struct {
	geom.Point
	weight float64
}

// NewSpline returns a B-spline. A knot of multiplicity n must be listed n times, and weights may be nil. The error says
// what is wrong with the numbers.
func NewSpline(degree int, points []geom.Point, weights, knots []float64) (*Spline, error) {
	switch {
	case degree < 1 || degree > MaxDegree || len(points) <= degree:
		return nil, errors.New("its degree must be at least 1 and less than the number of control points")
	case len(knots) != len(points)+degree+1:
		return nil, errors.New("its knots must number one more than its degree and control points together")
	case !slices.IsSorted(knots) || !(knots[degree] < knots[len(points)]) || !(knots[len(knots)-1]-knots[0] <= math.MaxFloat64):
		return nil, errors.New("its knots must ascend")
	case weights != nil && (len(weights) != len(points) || !(slices.Min(weights) > 0)):
		return nil, errors.New("it must have a positive weight for each control point")
	}
	s := &Spline{degree: degree, knots: knots, points: make([]weightedPoint, len(points))}
	for i, p := range points {
		weight := 1.0
		if weights != nil {
			weight = weights[i] / weights[0]
		}
		s.points[i], s.rational = weightedPoint{p.Mul(weight), weight}, s.rational || weight != 1
	}
	return s, nil
}

// UniformKnots returns the knots of a uniform curve: evenly spaced, from -degree.
func UniformKnots(degree, points int) []float64 {
	return knotsOf(degree, points, func(i int) int { return i - degree })
}

// QuasiUniformKnots returns evenly spaced knots from 0 with which a curve meets its end points.
func QuasiUniformKnots(degree, points int) []float64 {
	return knotsOf(degree, points, func(i int) int { return max(0, min(i, points)-degree) })
}

// BezierKnots returns the knots of Béziers that share their end points, the n-th running from n to n + 1.
// It returns nil if the points do not divide into such pieces.
func BezierKnots(degree, points int) []float64 {
	if degree < 1 || (points-1)%degree != 0 {
		return nil
	}
	return knotsOf(degree, points, func(i int) int { return min(max(0, i-1), points-1) / degree })
}

func knotsOf(degree, points int, knot func(i int) int) []float64 {
	knots := make([]float64, max(0, degree+points+1))
	for i := range knots {
		knots[i] = float64(knot(i))
	}
	return knots
}

// breaks returns the knots within the domain.
func (s *Spline) breaks() []float64 { return s.knots[s.degree : len(s.points)+1] }

// Domain implements [Curve].
func (s *Spline) Domain() (from, to float64) { return s.knots[s.degree], s.knots[len(s.points)] }

// At implements [Curve].
func (s *Spline) At(t float64) (point, tangent geom.Point) {
	breaks := s.breaks()
	t = clamp(t, breaks[0], breaks[len(breaks)-1])
	span := spanIndex(breaks, t)
	for breaks[span] == breaks[span+1] {
		span--
	}
	return s.evaluate(span, t)
}

// evaluate is de Boor's algorithm. Its last two points also give the derivative.
func (s *Spline) evaluate(span int, t float64) (point, derivative geom.Point) {
	var store [MaxDegree + 1]weightedPoint
	d, knots := store[:s.degree+1], s.knots[span:]
	copy(d, s.points[span:])
	var slope weightedPoint
	for round := 1; round <= s.degree; round++ {
		for j := s.degree; j >= round; j-- {
			width := knots[j+s.degree+1-round] - knots[j]
			step := weightedPoint{d[j].Sub(d[j-1].Point), d[j].weight - d[j-1].weight}
			if round == s.degree {
				rate := float64(s.degree) / width
				slope = weightedPoint{step.Mul(rate), step.weight * rate}
			}
			part := (t - knots[j]) / width
			d[j] = weightedPoint{d[j-1].Add(step.Mul(part)), d[j-1].weight + step.weight*part}
		}
	}
	last := d[s.degree]
	point = last.Mul(1 / last.weight)
	return point, slope.Sub(point.Mul(slope.weight)).Mul(1 / last.weight)
}

// Nearest implements [Curve].
func (s *Spline) Nearest(p geom.Point) float64 { return nearestInSpans(s, p, s.breaks()) }

// Trace implements [Curve].
func (s *Spline) Trace(path *geom.Path, from, to float64) {
	forEachSpan(s.breaks(), from, to, func(span int, from, to float64) {
		f := func(t float64) (point, derivative geom.Point) { return s.evaluate(span, t) }
		if s.degree > 3 || s.rational && s.degree > 1 {
			fit(path, f, from, to)
			return
		}
		exact := hermite(f, from, to)
		if continueAt(path, exact.From); s.degree == 1 {
			path.LineTo(exact.To)
		} else {
			path.CubicTo(exact.P1, exact.P2, exact.To)
		}
	})
}

// Cost implements [Curve].
func (s *Spline) Cost() int {
	if s.degree > 3 || s.rational {
		return (len(s.points) - s.degree) * fitCost * (1 + s.degree*s.degree/16)
	}
	return 4 * len(s.points)
}
