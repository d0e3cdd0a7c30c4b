package curve

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"offpage/schematic/geom"
)

var (
	pt     = geom.Pt
	circle = Ellipse{geom.Scale(10, 10), 1}
	square = Polyline{pt(0, 0), pt(4, 0), pt(4, 4), pt(0, 4), pt(0, 0)}
)

func spline(t *testing.T, degree int, weights, knots []float64, points ...geom.Point) Curve {
	t.Helper()
	s, err := NewSpline(degree, points, weights, knots)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// steps returns the steps of a curve's path. It fails if the path draws nothing or is not finite,
// since a check of each step would then pass.
func steps(t *testing.T, c Curve) []geom.Segment {
	t.Helper()
	path := Path(c)
	if path.Len() < 2 || !path.Finite() {
		t.Fatalf("the path of %v is empty or not finite", c)
	}
	return slices.Collect(path.Segments(geom.Identity()))
}

func near(a, b geom.Point) bool { return a.Sub(b).Len() < 1e-6 }

func TestStartMiddleAndEnd(t *testing.T) {
	r := 10 / math.Sqrt2
	zigzag := []geom.Point{pt(0, 0), pt(6, 6), pt(12, 0), pt(18, 6), pt(24, 0)}
	for name, c := range map[string]struct {
		curve Curve
		want  [3]geom.Point
	}{
		"line":             {Trim(Line{Origin: pt(1, 1), Step: pt(2, 0)}, 3, 1, false), [3]geom.Point{pt(7, 1), pt(5, 1), pt(3, 1)}},
		"arc":              {Trim(circle, 0, math.Pi/2, true), [3]geom.Point{pt(10, 0), pt(r, r), pt(0, 10)}},
		"clockwise arc":    {Trim(circle, 0, math.Pi/2, false), [3]geom.Point{pt(10, 0), pt(-r, -r), pt(0, 10)}},
		"degrees":          {Trim(Ellipse{circle.Frame, math.Pi / 180}, 270, 90, true), [3]geom.Point{pt(0, -10), pt(10, 0), pt(0, 10)}},
		"rounded turn":     {Trim(circle, 0, 6.28319, true), [3]geom.Point{pt(10, 0), pt(-10, 0), pt(10, 0)}},
		"equal trims":      {Trim(circle, math.Pi, math.Pi, false), [3]geom.Point{pt(-10, 0), pt(10, 0), pt(-10, 0)}},
		"trim of a trim":   {Trim(Trim(circle, math.Pi, 0, false), 0, math.Pi/2, true), [3]geom.Point{pt(-10, 0), pt(-r, r), pt(0, 10)}},
		"over a seam":      {Trim(square, 3.5, 0.5, true), [3]geom.Point{pt(0, 2), pt(0, 0), pt(2, 0)}},
		"back over a seam": {Trim(square, 0.5, 3.5, false), [3]geom.Point{pt(2, 0), pt(0, 0), pt(0, 2)}},
		"parabola":         {Trim(Parabola{Frame: geom.Scale(3, 3)}, -1, 2, true), [3]geom.Point{pt(3, -6), pt(0.75, 3), pt(12, 12)}},
		"hyperbola":        {Trim(Hyperbola{Frame: geom.Scale(4, 4)}, -math.Ln2, math.Ln2, true), [3]geom.Point{pt(5, -3), pt(4, 0), pt(5, 3)}},
		"uniform":          {spline(t, 2, nil, UniformKnots(2, 5), zigzag...), [3]geom.Point{pt(3, 3), pt(12, 1.5), pt(21, 3)}},
		"quasi-uniform":    {spline(t, 2, nil, QuasiUniformKnots(2, 5), zigzag...), [3]geom.Point{pt(0, 0), pt(12, 1.5), pt(24, 0)}},
		"two Béziers":      {spline(t, 2, nil, BezierKnots(2, 5), zigzag...), [3]geom.Point{pt(0, 0), pt(12, 0), pt(24, 0)}},
		"quartic":          {spline(t, 4, nil, BezierKnots(4, 5), zigzag...), [3]geom.Point{pt(0, 0), pt(12, 3), pt(24, 0)}},
		"offset arc":       {Offset{Trim(circle, 0, math.Pi, true), 2}, [3]geom.Point{pt(8, 0), pt(0, 8), pt(-8, 0)}},
		"reversed offset":  {Trim(Offset{circle, 2}, math.Pi, 0, false), [3]geom.Point{pt(-8, 0), pt(0, 8), pt(8, 0)}},
		"replica":          {Replica{Trim(circle, 0, math.Pi, true), geom.Scale(2, -2)}, [3]geom.Point{pt(20, 0), pt(0, -20), pt(-20, 0)}},
		"composite": {
			Compose([]Segment{{Curve: Polyline{pt(10, 0), pt(10, -5)}, Reversed: true}, {Curve: Trim(circle, 0, math.Pi, true), Length: 1}}),
			[3]geom.Point{pt(10, -5), pt(10, 0), pt(-10, 0)},
		},
		// The Fresnel integrals at 1, from Abramowitz and Stegun, table 7.7.
		"clothoid": {
			Trim(Clothoid{geom.Scale(1/math.SqrtPi, 1/math.SqrtPi), math.SqrtPi}, -1, 1, true),
			[3]geom.Point{pt(-0.7798934, -0.4382591), {}, pt(0.7798934, 0.4382591)},
		},
	} {
		from, to := c.curve.Domain()
		for i, want := range c.want {
			if got, _ := c.curve.At(from + (to-from)*float64(i)/2); !near(got, want) {
				t.Errorf("%s: point %d is %v, want %v", name, i, got, want)
			}
		}
		if s := steps(t, c.curve); !near(s[0].To, c.want[0]) || !near(s[len(s)-1].To, c.want[2]) {
			t.Errorf("%s: the path runs from %v to %v", name, s[0].To, s[len(s)-1].To)
		}
		for _, s := range steps(t, c.curve) {
			if p := s.At(0.37); distanceAt(c.curve, c.curve.Nearest(p), p) > 1e-4 {
				t.Errorf("%s: the path leaves the curve at %v", name, p)
			}
		}
	}
}

func TestRationalQuarterCircleIsRoundAndSmooth(t *testing.T) {
	s := steps(t, spline(t, 2, []float64{1, math.Sqrt(0.5), 1}, BezierKnots(2, 3), pt(100, 0), pt(100, 100), pt(0, 100)))
	for i, step := range s[1:] {
		if r := step.At(0.4).Len(); step.Op != geom.Cubic || math.Abs(r-100) > 2e-4 {
			t.Errorf("step %d is of kind %d at radius %v", i, step.Op, r)
		}
		if turn := step.P1.Sub(step.From).Unit().Dot(step.From.Unit()); math.Abs(turn) > 1e-9 {
			t.Errorf("step %d starts at an angle of %v", i, turn)
		}
	}
}

func TestOffsets(t *testing.T) {
	if got := Path(Offset{square, 1}).Bounds(geom.Identity()); got != geom.Rect(1, 1, 2, 2) {
		t.Errorf("the inner square is %v", got)
	}
	for _, s := range steps(t, Offset{circle, -5})[1:5] {
		if s.Op != geom.Arc || math.Abs(s.At(0.3).Len()-15) > 1e-9 {
			t.Errorf("the outer circle has the step %v", s)
		}
	}
	ellipse := Ellipse{geom.Scale(30, 10), 1}
	for _, s := range steps(t, Offset{ellipse, -2}) {
		if p := s.At(0.5); math.Abs(distanceAt(ellipse, ellipse.Nearest(p), p)-2) > 1e-3 {
			t.Errorf("%v is not 2 from the ellipse", p)
		}
	}
}

func TestPathsStayOnRandomSplines(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 40 {
		degree := 1 + random.IntN(6)
		points := make([]geom.Point, degree+1+random.IntN(4))
		weights, knots := make([]float64, len(points)), make([]float64, len(points)+degree+1)
		for i := range points {
			points[i], weights[i] = pt(20*float64(i), 100*random.Float64()), 0.5+random.Float64()
		}
		for i := range knots[1:] {
			knots[i+1] = knots[i] + 0.1 + random.Float64()
		}
		c := spline(t, degree, weights, knots, points...)
		for _, s := range steps(t, c) {
			if p := s.At(0.6); distanceAt(c, c.Nearest(p), p) > 5e-4 {
				t.Fatalf("a spline of degree %d through %v is left at %v", degree, points, p)
			}
		}
	}
}

func TestBadSplinesAreRefused(t *testing.T) {
	points := []geom.Point{pt(0, 0), pt(1, 1), pt(2, 0)}
	for name, c := range map[string]struct {
		degree         int
		weights, knots []float64
	}{
		"degree":      {3, nil, UniformKnots(3, 3)},
		"few knots":   {2, nil, []float64{0, 1}},
		"descending":  {2, nil, []float64{1, 1, 1, 0, 0, 0}},
		"equal knots": {2, nil, make([]float64, 6)},
		"zero weight": {2, []float64{1, 0, 1}, UniformKnots(2, 3)},
	} {
		if _, err := NewSpline(c.degree, points, c.weights, c.knots); err == nil {
			t.Errorf("%s: accepted", name)
		}
	}
}
