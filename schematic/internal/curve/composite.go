package curve

import (
	"math"

	"offpage/schematic/geom"
)

// Segment is one bounded piece of a composite curve.
type Segment struct {
	Curve    Curve
	Reversed bool
	Length   float64 // how much of the composite's parameter it takes up; 0 means as much as its own domain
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
		c.breaks[i+1], c.cost = c.breaks[i]+s.Length, capCost(c.cost+s.Curve.Cost())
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

// segmentParameter turns the composite's parameter into that of its i-th segment.
func (c *composite) segmentParameter(i int, t float64) float64 {
	entry, exit := c.ends(i)
	if t >= c.breaks[i+1] {
		return exit
	}
	return entry + (exit-entry)*clamp((t-c.breaks[i])/(c.breaks[i+1]-c.breaks[i]), 0, 1)
}

func (c *composite) At(t float64) (point, tangent geom.Point) {
	i := spanIndex(c.breaks, t)
	point, tangent = c.segments[i].Curve.At(c.segmentParameter(i, t))
	if c.segments[i].Reversed {
		tangent = tangent.Mul(-1)
	}
	return point, tangent
}

func (c *composite) Nearest(p geom.Point) float64 {
	best, least := 0.0, math.Inf(1)
	for i, s := range c.segments {
		t := s.Curve.Nearest(p)
		if d := distanceAt(s.Curve, t, p); d < least {
			entry, exit := c.ends(i)
			best, least = c.breaks[i]+(c.breaks[i+1]-c.breaks[i])*clamp((t-entry)/(exit-entry), 0, 1), d
		}
	}
	return best
}

func (c *composite) Trace(path *geom.Path, from, to float64) {
	forEachSpan(c.breaks, from, to, func(i int, from, to float64) {
		c.segments[i].Curve.Trace(path, c.segmentParameter(i, from), c.segmentParameter(i, to))
	})
}

func (c *composite) Cost() int { return c.cost }
