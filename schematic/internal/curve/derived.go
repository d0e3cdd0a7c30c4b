package curve

import (
	"math"

	"offpage/schematic/geom"
)

// trimmed is a part of a curve. Its parameter runs from 0 to the length of the part's range.
type trimmed struct {
	basis    Curve
	from, to float64
	period   float64 // of the basis, if the part runs over its seam
}

// Trim returns the part of a curve between two parameters. On a loop it runs forwards or backwards
// as asked, over the seam if need be, and all the way round if the two ends meet.
// On an open curve there is only one way from one to the other.
func Trim(basis Curve, from, to float64, forwards bool) Curve {
	low, high := basis.Domain()
	if !Closed(basis) || !(high > low) {
		return &trimmed{basis: basis, from: clamp(from, low, high), to: clamp(to, low, high)}
	}
	period, sense := high-low, 1.0
	if !forwards {
		sense = -1
	}
	sweep := sense * (to - from)
	sweep -= period * math.Floor(sweep/period)
	// Files round a full turn to a few digits, so it may come out a little over.
	if sweep < 1e-9*period || sweep < 1e-5*period && math.Abs(to-from) > period/2 && sense*(to-from) > 0 {
		sweep = period
	}
	from -= period * math.Floor((from-low)/period)
	c := &trimmed{basis: basis, from: from, to: from + sense*sweep}
	if _, periodic := basis.(Ellipse); !periodic {
		c.period = period
	}
	return c
}

func (c *trimmed) Domain() (from, to float64) { return 0, math.Abs(c.to - c.from) }

func (c *trimmed) sense() float64 { return math.Copysign(1, c.to-c.from) }

func (c *trimmed) At(t float64) (point, tangent geom.Point) {
	t = c.from + c.sense()*t
	if low, high := c.basis.Domain(); t < low {
		t += c.period
	} else if t > high {
		t -= c.period
	}
	point, tangent = c.basis.At(t)
	return point, tangent.Mul(c.sense())
}

func (c *trimmed) Nearest(p geom.Point) float64 {
	_, length := c.Domain()
	t := (c.basis.Nearest(p) - c.from) * c.sense()
	if low, high := c.basis.Domain(); t < 0 && Closed(c.basis) {
		t += high - low
	}
	switch {
	case t >= 0 && t <= length:
		return t
	case distance(c, 0, p) <= distance(c, length, p):
		return 0
	}
	return length
}

func (c *trimmed) Trace(path *geom.Path, from, to float64) {
	from, to = c.from+c.sense()*from, c.from+c.sense()*to
	if c.period == 0 {
		c.basis.Trace(path, from, to)
		return
	}
	low, high := c.basis.Domain()
	spans([]float64{low - c.period, low, high, high + c.period}, from, to, func(lap int, from, to float64) {
		shift := float64(lap-1) * c.period
		c.basis.Trace(path, from-shift, to-shift)
	})
}

// Cost doubles at each trim, since the basis may be looked at on both sides of its seam.
func (c *trimmed) Cost() int { return saturate(2 * c.basis.Cost()) }

func saturate(cost int) int { return min(cost, 1<<29) }

// Segment is one bounded piece of a composite curve.
type Segment struct {
	Curve    Curve
	Reversed bool
	Length   float64 // its share of the composite's parameter; 0 for the range of its own
}

// composite is a chain of segments, whose parameters follow one another from 0.
type composite struct {
	segments []Segment
	breaks   []float64
	cost     int
}

// Compose joins one or more segments. A line bridges any gap between them.
func Compose(segments []Segment) Curve {
	c := &composite{segments: segments, breaks: make([]float64, len(segments)+1)}
	for i, s := range segments {
		if from, to := s.Curve.Domain(); !(s.Length > 0) {
			s.Length = to - from
		}
		c.breaks[i+1], c.cost = c.breaks[i]+s.Length, saturate(c.cost+s.Curve.Cost())
	}
	return c
}

func (c *composite) Domain() (from, to float64) { return 0, c.breaks[len(c.segments)] }

// ends returns the parameters of the i-th segment's own curve at which the composite enters and leaves it.
func (c *composite) ends(i int) (entry, exit float64) {
	entry, exit = c.segments[i].Curve.Domain()
	if c.segments[i].Reversed {
		return exit, entry
	}
	return entry, exit
}

// local turns the composite's parameter into that of its i-th segment.
func (c *composite) local(i int, t float64) float64 {
	entry, exit := c.ends(i)
	if t >= c.breaks[i+1] {
		return exit
	}
	return entry + (exit-entry)*clamp((t-c.breaks[i])/(c.breaks[i+1]-c.breaks[i]), 0, 1)
}

func (c *composite) At(t float64) (point, tangent geom.Point) {
	i := locate(c.breaks, t)
	point, tangent = c.segments[i].Curve.At(c.local(i, t))
	if c.segments[i].Reversed {
		tangent = tangent.Mul(-1)
	}
	return point, tangent
}

func (c *composite) Nearest(p geom.Point) float64 {
	best, least := 0.0, math.Inf(1)
	for i, s := range c.segments {
		t := s.Curve.Nearest(p)
		if d := distance(s.Curve, t, p); d < least {
			entry, exit := c.ends(i)
			best, least = c.breaks[i]+(c.breaks[i+1]-c.breaks[i])*clamp((t-entry)/(exit-entry), 0, 1), d
		}
	}
	return best
}

func (c *composite) Trace(path *geom.Path, from, to float64) {
	spans(c.breaks, from, to, func(i int, from, to float64) {
		c.segments[i].Curve.Trace(path, c.local(i, from), c.local(i, to))
	})
}

func (c *composite) Cost() int { return c.cost }

// Replica is the image of a curve, with the same parameter.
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
