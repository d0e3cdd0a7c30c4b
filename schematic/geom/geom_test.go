package geom_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"offpage/schematic/geom"
)

func pathString(p geom.Path) string {
	var steps []string
	for s := range p.Segments(geom.Identity()) {
		steps = append(steps, fmt.Sprintf("%c%g,%g", "MLCAZ"[s.Op], math.Round(s.To.X*1000)/1000+0, math.Round(s.To.Y*1000)/1000+0))
	}
	return strings.Join(steps, " ")
}

func TestBuildingPaths(t *testing.T) {
	x, y := geom.Pt(2, 0), geom.Pt(0, 2)
	for want, build := range map[string]func(*geom.Path){
		"M2,0 A0,2 A-2,0":            func(p *geom.Path) { p.ArcTo(geom.Point{}, x, y, 0, math.Pi) },
		"M2,0 A0,-2":                 func(p *geom.Path) { p.ArcTo(geom.Point{}, x, y, 0, -math.Pi/2) },
		"M2,0 A0,2 A-2,0 A0,-2 A2,0": func(p *geom.Path) { p.ArcTo(geom.Point{}, x, y, 0, 1e300) },
		"M2,0":                       func(p *geom.Path) { p.ArcTo(geom.Point{}, x, y, 0, math.NaN()) },
		"M0,0 L2,0 A0,2":             func(p *geom.Path) { p.LineTo(geom.Point{}); p.ArcTo(geom.Point{}, x, y, 0, math.Pi/2) },
		"M2,0 L0,2 L2,0":             func(p *geom.Path) { p.Join(geom.Polyline(x, y)); p.Join(geom.Polyline(y, x)) },
		"M2,0 L0,2 M2,0 L0,2":        func(p *geom.Path) { p.Append(geom.Polyline(x, y)); p.Append(geom.Polyline(x, y)) },
		"M0,0 L1,0 L1,2 L0,2 Z0,0":   func(p *geom.Path) { *p = geom.Rect(0, 0, 1, 2).Outline(); p.Close() },
	} {
		var p geom.Path
		if build(&p); pathString(p) != want {
			t.Errorf("got %s, want %s", pathString(p), want)
		}
	}
}

func randomMatrix(r *rand.Rand) geom.Matrix {
	point := func() geom.Point { return geom.Pt(r.Float64()*10-5, r.Float64()*10-5) }
	return geom.Frame(point(), point(), point())
}

func TestBoundsAreThoseOfTheCurve(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for i := range 200 {
		var p geom.Path
		if a, b := randomMatrix(r), randomMatrix(r); i%2 == 0 {
			p.ArcTo(a.Origin(), a.XAxis(), a.YAxis(), r.Float64()*7, r.Float64()*12-6)
		} else {
			p.MoveTo(a.Origin())
			p.CubicTo(a.XAxis(), a.YAxis(), b.Origin())
		}
		m, sampled := randomMatrix(r), geom.NoBox()
		for s := range p.Segments(m) {
			for k := range 1001 {
				sampled = sampled.Extend(s.At(float64(k) / 1000))
			}
		}
		if got := p.Bounds(m); sampled.Empty() || !got.Min.Finite() || !got.Max.Finite() ||
			got.Min.Sub(sampled.Min).Len()+got.Max.Sub(sampled.Max).Len() > 1e-3 {
			t.Fatalf("%s: bounds %v, sampled %v", pathString(p), got, sampled)
		}
	}
}

func TestArcsStayExactUnderAnyMatrix(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for range 200 {
		m := randomMatrix(r)
		back, ok := m.Invert()
		if !ok {
			t.Fatalf("%v has no inverse", m)
		}
		arcs := 0
		for s := range geom.Circle(geom.Point{}, 1).Transform(m).Segments(geom.Identity()) {
			if s.Op != geom.Arc {
				continue
			}
			arcs++
			major, minor, angle, positive := s.Axes()
			local := geom.Rotate(-angle).Vector(s.At(0.3).Sub(s.P1))
			if d := math.Hypot(local.X/major, local.Y/minor); math.Abs(d-1) > 1e-6 || positive != (m.Det() > 0) {
				t.Fatalf("%v: the axes miss the arc by %g, or turn the wrong way", m, d-1)
			}
			for _, half := range s.Cubics() {
				if d := back.Apply(half.At(0.2)).Len(); math.Abs(d-1) > 5e-6 {
					t.Fatalf("%v: the Bézier is off by %g", m, d-1)
				}
			}
		}
		if arcs != 4 {
			t.Fatalf("%v: the circle has %d arcs, want 4", m, arcs)
		}
	}
}

func TestMatrices(t *testing.T) {
	m := geom.Translate(geom.Pt(10, 0)).Mul(geom.Rotate(math.Pi / 2)).Mul(geom.Scale(2, -3))
	if got := m.Apply(geom.Pt(1, 1)); got.Sub(geom.Pt(13, 2)).Len() > 1e-12 {
		t.Errorf("scale, turn, move gives %v", got)
	}
	if got := m.Rigid().Apply(geom.Pt(1, 1)); got.Sub(geom.Pt(11, 1)).Len() > 1e-12 {
		t.Errorf("the rigid part gives %v", got)
	}
	if _, ok := geom.Scale(0, 1).Invert(); ok {
		t.Error("a flat map has an inverse")
	}
}

func TestBoxes(t *testing.T) {
	box := geom.Rect(0, 0, 4, 2)
	if got := box.Extend(geom.Pt(math.NaN(), math.NaN())).Union(geom.NoBox()); got != box {
		t.Errorf("NaN or nothing changed the box to %v", got)
	}
	if got := box.Intersect(geom.Rect(3, 1, 5, 5)); got != geom.Rect(3, 1, 1, 1) {
		t.Errorf("overlap %v", got)
	}
	if !box.Intersect(geom.Rect(5, 0, 1, 1)).Empty() {
		t.Error("boxes that lie apart overlap")
	}
}

func ExamplePath_Bounds() {
	circle := geom.Circle(geom.Pt(10, 10), 5)
	box := circle.Bounds(geom.Scale(2, 1))
	fmt.Printf("%.0f × %.0f\n", box.Width(), box.Height())
	// Output: 20 × 10
}
