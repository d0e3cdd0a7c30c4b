package curve

import (
	"math"

	"offpage/schematic/geom"
)

// Line is Origin + t·Step.
type Line struct {
	unbounded
	Origin, Step geom.Point
}

// At implements [Curve].
func (l Line) At(t float64) (point, tangent geom.Point) { return l.Origin.Add(l.Step.Mul(t)), l.Step }

// Nearest implements [Curve].
func (l Line) Nearest(p geom.Point) float64 {
	if square := l.Step.Dot(l.Step); square > 0 {
		return p.Sub(l.Origin).Dot(l.Step) / square
	}
	return 0
}

// Trace implements [Curve].
func (l Line) Trace(path *geom.Path, from, to float64) {
	continueAt(path, l.Origin.Add(l.Step.Mul(from)))
	path.LineTo(l.Origin.Add(l.Step.Mul(to)))
}

// Cost implements [Curve].
func (Line) Cost() int { return 2 }

// Polyline runs through two or more points, reaching the n-th at parameter n.
type Polyline []geom.Point

// Domain implements [Curve].
func (p Polyline) Domain() (from, to float64) { return 0, float64(len(p) - 1) }

// At implements [Curve].
func (p Polyline) At(t float64) (point, tangent geom.Point) {
	i := int(clamp(t, 0, float64(len(p)-2)))
	tangent = p[i+1].Sub(p[i])
	if t == float64(i+1) {
		return p[i+1], tangent
	}
	return p[i].Lerp(p[i+1], t-float64(i)), tangent
}

// Nearest implements [Curve].
func (p Polyline) Nearest(to geom.Point) float64 {
	best, least := 0.0, math.Inf(1)
	for i := range len(p) - 1 {
		t := clamp(Line{Origin: p[i], Step: p[i+1].Sub(p[i])}.Nearest(to), 0, 1)
		if d := p[i].Lerp(p[i+1], t).Sub(to).Len(); d < least {
			best, least = float64(i)+t, d
		}
	}
	return best
}

// Trace implements [Curve].
func (p Polyline) Trace(path *geom.Path, from, to float64) {
	last := float64(len(p) - 1)
	from, to = clamp(from, 0, last), clamp(to, 0, last)
	start, _ := p.At(from)
	continueAt(path, start)
	for i := math.Floor(from) + 1; i < to; i++ {
		path.LineTo(p[int(i)])
	}
	for i := math.Ceil(from) - 1; i > to; i-- {
		path.LineTo(p[int(i)])
	}
	end, _ := p.At(to)
	path.LineTo(end)
}

// Cost implements [Curve].
func (p Polyline) Cost() int { return len(p) }
