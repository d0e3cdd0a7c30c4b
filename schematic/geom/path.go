package geom

import (
	"iter"
	"math"
	"slices"
)

// Op is the kind of a path's step.
type Op uint8

// The steps of a path.
const (
	Move Op = iota
	Line
	Cubic
	Arc
	Close
)

// Path is a run of subpaths made of lines, cubic Béziers and elliptical arcs.
// Every step is stored as points alone, so an affine map keeps arcs exact.
// The zero value is the empty path. A copy shares storage: build a path once, then only read it.
type Path struct {
	ops    []Op
	points []Point
}

// Polyline returns the open path through the points.
func Polyline(points ...Point) Path {
	ops := make([]Op, len(points), len(points)+1)
	for i := 1; i < len(ops); i++ {
		ops[i] = Line
	}
	return Path{ops, slices.Clone(points)}
}

// Polygon returns the closed path through the points.
func Polygon(points ...Point) Path {
	p := Polyline(points...)
	p.Close()
	return p
}

// Ellipse returns the closed path centre + u·cos t + v·sin t.
func Ellipse(centre, u, v Point) Path {
	var p Path
	p.ArcTo(centre, u, v, 0, 2*math.Pi)
	p.Close()
	return p
}

// Circle returns the closed path around a circle.
func Circle(centre Point, radius float64) Path {
	return Ellipse(centre, Point{X: radius}, Point{Y: radius})
}

// Len returns the number of steps, moves included.
func (p Path) Len() int { return len(p.ops) }

// Grow makes room for more steps of one point each, so that adding them does not allocate.
func (p *Path) Grow(steps int) {
	p.ops, p.points = slices.Grow(p.ops, max(steps, 0)), slices.Grow(p.points, max(steps, 0))
}

// MoveTo starts a subpath.
func (p *Path) MoveTo(to Point) {
	p.ops = append(p.ops, Move)
	p.points = append(p.points, to)
}

// LineTo adds a line, or starts the path if it is empty.
func (p *Path) LineTo(to Point) {
	if len(p.ops) == 0 {
		p.MoveTo(to)
		return
	}
	p.ops = append(p.ops, Line)
	p.points = append(p.points, to)
}

// CubicTo adds a Bézier curve. An empty path starts at the first control point.
func (p *Path) CubicTo(c1, c2, to Point) {
	if len(p.ops) == 0 {
		p.MoveTo(c1)
	}
	p.ops = append(p.ops, Cubic)
	p.points = append(p.points, c1, c2, to)
}

// ArcTo adds the arc centre + u·cos t + v·sin t for t from start to start + sweep, at most a full turn
// either way. A line bridges any gap between the path's end and the arc's start.
func (p *Path) ArcTo(centre, u, v Point, start, sweep float64) {
	at := func(t float64) Point {
		sin, cos := math.Sincos(t)
		return centre.Add(u.Mul(cos)).Add(v.Mul(sin))
	}
	p.continueAt(at(start))
	if !(math.Abs(sweep) > 0) {
		return
	}
	sweep = max(-2*math.Pi, min(sweep, 2*math.Pi))
	// SVG finds an arc's centre from its rounded ends, which is accurate only well below a half turn.
	pieces := max(1, math.Ceil(math.Abs(sweep)/(math.Pi/2)-1e-6))
	for i := range int(pieces) {
		t := start + sweep*float64(i)/pieces
		p.ops = append(p.ops, Arc)
		p.points = append(p.points, centre, at(t+math.Copysign(math.Pi/2, sweep)), at(t+sweep/pieces))
	}
}

// Close draws back to the start of the subpath.
func (p *Path) Close() {
	if len(p.ops) > 0 && p.ops[len(p.ops)-1] != Close {
		p.ops = append(p.ops, Close)
	}
}

// Append adds the subpaths of q.
func (p *Path) Append(q Path) {
	p.ops = append(p.ops, q.ops...)
	p.points = append(p.points, q.points...)
}

// Join continues the last subpath with q. A line bridges any gap.
func (p *Path) Join(q Path) {
	if len(q.ops) > 0 {
		p.continueAt(q.points[0])
		p.Append(Path{q.ops[1:], q.points[1:]})
	}
}

// continueAt makes to the current point. It starts a subpath there if none is open, and otherwise draws a line across
// any gap.
func (p *Path) continueAt(to Point) {
	switch {
	case len(p.ops) == 0 || p.ops[len(p.ops)-1] == Close:
		p.MoveTo(to)
	case p.points[len(p.points)-1].Sub(to).Len() > 1e-12*(1+to.Len()):
		p.LineTo(to)
	}
}

// Transform returns a copy of p that is mapped by m.
func (p Path) Transform(m Matrix) Path {
	points := make([]Point, len(p.points))
	for i, point := range p.points {
		points[i] = m.Apply(point)
	}
	return Path{slices.Clip(p.ops), points}
}

// Finite reports whether no coordinate is NaN or infinite.
func (p Path) Finite() bool {
	for _, point := range p.points {
		if !point.Finite() {
			return false
		}
	}
	return true
}

// Segments yields the steps of p, mapped by m. It does not allocate.
func (p Path) Segments(m Matrix) iter.Seq[Segment] {
	return func(yield func(Segment) bool) {
		var s Segment
		var start Point
		points := p.points
		for _, op := range p.ops {
			s.Op, s.From = op, s.To
			switch op {
			case Move:
				start, points = m.Apply(points[0]), points[1:]
				s.From, s.To = start, start
			case Line:
				s.To, points = m.Apply(points[0]), points[1:]
			case Cubic, Arc:
				s.P1, s.P2, s.To, points = m.Apply(points[0]), m.Apply(points[1]), m.Apply(points[2]), points[3:]
			case Close:
				s.To = start
			}
			if !yield(s) {
				return
			}
		}
	}
}

// Bounds returns the smallest box around p after it is mapped by m.
func (p Path) Bounds(m Matrix) Box {
	box := NoBox()
	for s := range p.Segments(m) {
		box = box.Extend(s.To)
		if s.Op == Cubic || s.Op == Arc {
			box = s.extendByExtremes(box)
		}
	}
	return box
}

// RoughLength estimates the length of p after it is mapped by m. It measures a line exactly, an arc by its chord, and a
// Bézier curve along its control points.
func (p Path) RoughLength(m Matrix) float64 {
	length := 0.0
	for s := range p.Segments(m) {
		if s.Op == Cubic {
			length += s.P1.Sub(s.From).Len() + s.P2.Sub(s.P1).Len() + s.To.Sub(s.P2).Len()
		} else {
			length += s.To.Sub(s.From).Len()
		}
	}
	return length
}

// Within reports whether m maps all of p's points into the box, including control points and the centres of arcs.
func (p Path) Within(box Box, m Matrix) bool {
	for _, point := range p.points {
		if !box.Contains(m.Apply(point)) {
			return false
		}
	}
	return true
}
