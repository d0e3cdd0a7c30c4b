package geom

import "math"

// Segment is one step of a path.
//
// For a Cubic, P1 and P2 are the control points. For an Arc, which spans at most a quarter turn,
// P1 is the centre and P2 the point that the ellipse reaches a quarter turn after From.
// Other steps do not use them.
type Segment struct {
	Op               Op
	From, P1, P2, To Point
}

// At returns the point at parameter t, from 0 to 1.
func (s Segment) At(t float64) Point {
	switch s.Op {
	case Cubic:
		a, b, c := s.From.Lerp(s.P1, t), s.P1.Lerp(s.P2, t), s.P2.Lerp(s.To, t)
		return a.Lerp(b, t).Lerp(b.Lerp(c, t), t)
	case Arc:
		if sweep := s.Sweep(); sweep > 0 {
			return s.frame().Apply(Polar(1, t*sweep))
		}
	case Move, Line, Close:
	}
	return s.From.Lerp(s.To, t)
}

// frame maps the unit circle onto an arc's ellipse, with angle 0 at From.
func (s Segment) frame() Matrix { return Frame(s.P1, s.From.Sub(s.P1), s.P2.Sub(s.P1)) }

// Sweep returns the angle that an arc spans, measured as if its ellipse were stretched to a circle. It is 0 if the
// ellipse is flat.
func (s Segment) Sweep() float64 {
	u, v, end := s.From.Sub(s.P1), s.P2.Sub(s.P1), s.To.Sub(s.P1)
	det := u.Cross(v)
	if !(math.Abs(det) > 1e-12*(u.Dot(u)+v.Dot(v))) {
		return 0
	}
	return max(0, math.Atan2(u.Cross(end)/det, end.Cross(v)/det))
}

// Axes returns the semi-axes of an arc's ellipse, the angle of the major one,
// and whether the arc turns from +X towards +Y.
func (s Segment) Axes() (major, minor, angle float64, positive bool) {
	// Any linear map is the sum of a scaled rotation and a scaled reflection.
	// The major semi-axis is the sum of the two scales, and the minor one is their difference.
	m := s.frame()
	turn := Point{m.A + m.D, m.B - m.C}.Mul(0.5)
	mirror := Point{m.A - m.D, m.B + m.C}.Mul(0.5)
	a, b := turn.Len(), mirror.Len()
	if min(a, b) > 1e-9*max(a, b) {
		angle = (turn.Angle() + mirror.Angle()) / 2
	}
	return a + b, math.Abs(a - b), angle, a > b
}

// Cubics returns an arc as two Béziers that stay within five millionths of its radius.
func (s Segment) Cubics() [2]Segment {
	sweep := s.Sweep()
	if sweep == 0 {
		mid := s.At(0.5)
		return [2]Segment{{Cubic, s.From, s.From, mid, mid}, {Cubic, mid, mid, s.To, s.To}}
	}
	frame, handle := s.frame(), 4.0/3*math.Tan(sweep/8)
	var halves [2]Segment
	for i := range halves {
		from, to := Polar(1, float64(i)*sweep/2), Polar(1, float64(i+1)*sweep/2)
		halves[i] = Segment{
			Cubic, frame.Apply(from), frame.Apply(from.Add(from.Perp().Mul(handle))),
			frame.Apply(to.Sub(to.Perp().Mul(handle))), frame.Apply(to),
		}
	}
	return halves
}

// extendByExtremes extends the box by the points between a curve's ends at which the curve is horizontal or vertical.
func (s Segment) extendByExtremes(box Box) Box {
	if s.Op == Arc {
		// A quarter turn holds an extreme of a coordinate only if its derivative changes sign.
		u, v, end := s.From.Sub(s.P1), s.P2.Sub(s.P1), s.To.Sub(s.P1)
		det := u.Cross(v)
		tangent := v.Mul(end.Cross(v) / det).Sub(u.Mul(u.Cross(end) / det))
		if v.X*tangent.X < 0 {
			box = box.Extend(Point{s.P1.X + math.Copysign(math.Hypot(u.X, v.X), v.X), s.To.Y})
		}
		if v.Y*tangent.Y < 0 {
			box = box.Extend(Point{s.To.X, s.P1.Y + math.Copysign(math.Hypot(u.Y, v.Y), v.Y)})
		}
		return box
	}
	x1, x2 := cubicExtremes(s.From.X, s.P1.X, s.P2.X, s.To.X)
	y1, y2 := cubicExtremes(s.From.Y, s.P1.Y, s.P2.Y, s.To.Y)
	for _, t := range [...]float64{x1, x2, y1, y2} {
		if t > 0 && t < 1 {
			box = box.Extend(s.At(t))
		}
	}
	return box
}

// cubicExtremes returns the roots of a Bézier's derivative. A missing root is NaN or infinite.
func cubicExtremes(p0, p1, p2, p3 float64) (t1, t2 float64) {
	a, b, c := p3-3*p2+3*p1-p0, 2*(p2-2*p1+p0), p1-p0
	q := -(b + math.Copysign(math.Sqrt(b*b-4*a*c), b)) / 2
	return q / a, c / q
}
