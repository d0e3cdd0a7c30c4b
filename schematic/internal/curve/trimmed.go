package curve

import (
	"math"

	"offpage/schematic/geom"
)

// trimmed is a part of a curve. Its parameter runs from 0 to the length of the part's range.
type trimmed struct {
	basis    Curve
	from, to float64
	period   float64 // the length of the basis's domain if the basis is a loop that does not repeat by itself; otherwise 0
}

// Trim returns the part of a curve between two parameters. On an open curve there is only one such part, and forwards
// is ignored.
//
// On a loop the part runs forwards or backwards as asked, and may cross the seam, where the loop's end meets its start.
// For example, on a circle, 270 to 90 degrees is the right half forwards and the left half backwards. Equal ends give
// the whole loop.
func Trim(basis Curve, from, to float64, forwards bool) Curve {
	low, high := basis.Domain()
	if !Closed(basis) || !(high > low) {
		return &trimmed{basis: basis, from: clamp(from, low, high), to: clamp(to, low, high)}
	}
	period, direction := high-low, 1.0
	if !forwards {
		direction = -1
	}
	sweep := direction * (to - from)
	sweep -= period * math.Floor(sweep/period)
	// Files round a full turn to a few digits, so it may come out a little over.
	if sweep < 1e-9*period || sweep < 1e-5*period && math.Abs(to-from) > period/2 && direction*(to-from) > 0 {
		sweep = period
	}
	from -= period * math.Floor((from-low)/period)
	c := &trimmed{basis: basis, from: from, to: from + direction*sweep}
	if _, periodic := basis.(Ellipse); !periodic {
		c.period = period
	}
	return c
}

func (c *trimmed) Domain() (from, to float64) { return 0, math.Abs(c.to - c.from) }

// direction returns 1 if the part runs the same way as its basis, and -1 if not.
func (c *trimmed) direction() float64 { return math.Copysign(1, c.to-c.from) }

func (c *trimmed) At(t float64) (point, tangent geom.Point) {
	t = c.from + c.direction()*t
	if low, high := c.basis.Domain(); t < low {
		t += c.period
	} else if t > high {
		t -= c.period
	}
	point, tangent = c.basis.At(t)
	return point, tangent.Mul(c.direction())
}

func (c *trimmed) Nearest(p geom.Point) float64 {
	_, length := c.Domain()
	t := (c.basis.Nearest(p) - c.from) * c.direction()
	if low, high := c.basis.Domain(); t < 0 && Closed(c.basis) {
		t += high - low
	}
	switch {
	case t >= 0 && t <= length:
		return t
	case distanceAt(c, 0, p) <= distanceAt(c, length, p):
		return 0
	}
	return length
}

func (c *trimmed) Trace(path *geom.Path, from, to float64) {
	from, to = c.from+c.direction()*from, c.from+c.direction()*to
	if c.period == 0 {
		c.basis.Trace(path, from, to)
		return
	}
	low, high := c.basis.Domain()
	forEachSpan([]float64{low - c.period, low, high, high + c.period}, from, to, func(lap int, from, to float64) {
		shift := float64(lap-1) * c.period
		c.basis.Trace(path, from-shift, to-shift)
	})
}

// Cost doubles at each trim, since the basis may be looked at on both sides of its seam.
func (c *trimmed) Cost() int { return capCost(2 * c.basis.Cost()) }
