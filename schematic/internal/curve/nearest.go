package curve

import (
	"math"

	"offpage/schematic/geom"
)

// nearestInRange returns the parameter between from and to at which a smooth curve is closest to p.
func nearestInRange(c Curve, p geom.Point, from, to float64) float64 {
	const samples = 16
	step := (to - from) / samples
	best, least := from, math.Inf(1)
	for i := range samples + 1 {
		t := from + float64(i)*step
		if d := distanceAt(c, t, p); d < least {
			best, least = t, d
		}
	}
	low, high := max(from, best-step), min(to, best+step)
	for range 48 {
		middle := (low + high) / 2
		if point, tangent := c.At(middle); point.Sub(p).Dot(tangent) < 0 {
			low = middle
		} else {
			high = middle
		}
	}
	if distanceAt(c, low, p) < least {
		return low
	}
	return best
}

func distanceAt(c Curve, t float64, p geom.Point) float64 {
	point, _ := c.At(t)
	return point.Sub(p).Len()
}

// nearestInSpans returns the parameter at which a curve is closest to p. The curve need only be smooth between the
// breaks.
func nearestInSpans(c Curve, p geom.Point, breaks []float64) float64 {
	best, least := breaks[0], distanceAt(c, breaks[0], p)
	forEachSpan(breaks, breaks[0], breaks[len(breaks)-1], func(_ int, from, to float64) {
		t := nearestInRange(c, p, from, to)
		if d := distanceAt(c, t, p); d < least {
			best, least = t, d
		}
	})
	return best
}
