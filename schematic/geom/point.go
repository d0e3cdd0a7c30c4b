// Package geom is plane geometry for drawings: points, affine maps, boxes, and paths with their segments, each in the
// file of that name.
//
// It works with Y up or down: a positive angle turns from +X towards +Y. Angles are in radians. No function panics,
// whatever numbers it is given.
package geom

import "math"

// Point is a position or a vector.
type Point struct{ X, Y float64 }

// Pt returns the point (x, y).
func Pt(x, y float64) Point { return Point{x, y} }

// Polar returns the vector of the given length and angle.
func Polar(length, angle float64) Point {
	sin, cos := math.Sincos(angle)
	return Point{length * cos, length * sin}
}

// Add returns p + q.
func (p Point) Add(q Point) Point { return Point{p.X + q.X, p.Y + q.Y} }

// Sub returns p - q.
func (p Point) Sub(q Point) Point { return Point{p.X - q.X, p.Y - q.Y} }

// Mul returns p scaled by k.
func (p Point) Mul(k float64) Point { return Point{p.X * k, p.Y * k} }

// Dot returns the dot product.
func (p Point) Dot(q Point) float64 { return p.X*q.X + p.Y*q.Y }

// Cross returns the Z component of the cross product.
func (p Point) Cross(q Point) float64 { return p.X*q.Y - p.Y*q.X }

// Len returns the distance from the origin.
func (p Point) Len() float64 { return math.Sqrt(p.Dot(p)) }

// Angle returns the direction of p, from -π to π.
func (p Point) Angle() float64 { return math.Atan2(p.Y, p.X) }

// Perp returns p turned by a positive quarter turn.
func (p Point) Perp() Point { return Point{-p.Y, p.X} }

// Unit returns p with length 1, or +X if p has no direction.
func (p Point) Unit() Point {
	n := p.Len()
	if !(n > 0) || math.IsInf(n, 0) {
		return Point{1, 0}
	}
	return Point{p.X / n, p.Y / n}
}

// Lerp returns the point at fraction t of the way from p to q.
func (p Point) Lerp(q Point, t float64) Point { return p.Add(q.Sub(p).Mul(t)) }

// Finite reports whether neither coordinate is NaN or infinite.
func (p Point) Finite() bool {
	return math.Abs(p.X) <= math.MaxFloat64 && math.Abs(p.Y) <= math.MaxFloat64
}
