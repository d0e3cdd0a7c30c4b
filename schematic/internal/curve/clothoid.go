package curve

import (
	"math"

	"offpage/schematic/geom"
)

// Clothoid is a spiral mapped by Frame. Before that, its direction at the length t from its straight middle is the
// angle t²/2.
type Clothoid struct {
	Frame geom.Matrix
	Unit  float64 // the length along the unmapped spiral for one unit of the parameter
}

// maxClothoidLength is how far the spiral runs each way, about two turns. Beyond it, the series in At loses its
// accuracy.
const maxClothoidLength = 5.1

// Domain implements [Curve].
func (c Clothoid) Domain() (from, to float64) {
	return -maxClothoidLength / c.Unit, maxClothoidLength / c.Unit
}

// At implements [Curve].
func (c Clothoid) At(t float64) (point, tangent geom.Point) {
	t *= c.Unit
	// The power series of the Fresnel integrals, with X and Y as real and imaginary parts.
	angle, term := t*t/2, geom.Pt(t, 0)
	for n := 0.0; n < 80 && math.Abs(term.X+term.Y) > 1e-16; n++ {
		point = point.Add(term.Mul(1 / (2*n + 1)))
		term = term.Perp().Mul(angle / (n + 1))
	}
	return c.Frame.Apply(point), c.Frame.Vector(geom.Polar(c.Unit, angle))
}

// Nearest implements [Curve].
func (c Clothoid) Nearest(p geom.Point) float64 {
	from, to := c.Domain()
	breaks := make([]float64, 17)
	for i := range breaks {
		breaks[i] = from + (to-from)*float64(i)/16
	}
	return nearestInSpans(c, p, breaks)
}

// Trace implements [Curve].
func (c Clothoid) Trace(path *geom.Path, from, to float64) { fit(path, c.At, from, to) }

// Cost implements [Curve].
func (Clothoid) Cost() int { return 4 * fitCost }
