package geom

import "math"

// Matrix is the affine map (x, y) → (A·x + C·y + E, B·x + D·y + F), as in SVG. The zero value maps every point to
// the origin, so start from [Identity].
type Matrix struct{ A, B, C, D, E, F float64 }

// Identity returns the map that changes nothing.
func Identity() Matrix { return Matrix{A: 1, D: 1} }

// Translate returns the map that moves by v.
func Translate(v Point) Matrix { return Matrix{1, 0, 0, 1, v.X, v.Y} }

// Scale returns the map that scales about the origin.
func Scale(x, y float64) Matrix { return Matrix{A: x, D: y} }

// Rotate returns the map that turns about the origin.
func Rotate(angle float64) Matrix {
	x := Polar(1, angle)
	return Frame(Point{}, x, x.Perp())
}

// Frame returns the map that takes the origin and the two unit vectors to origin, x and y.
func Frame(origin, x, y Point) Matrix { return Matrix{x.X, x.Y, y.X, y.Y, origin.X, origin.Y} }

// Mul returns m × n: the map that applies n first, then m.
func (m Matrix) Mul(n Matrix) Matrix {
	// It is written out because calls of Apply and Vector would copy the matrices, which takes longer than the sums.
	return Matrix{
		m.A*n.A + m.C*n.B, m.B*n.A + m.D*n.B,
		m.A*n.C + m.C*n.D, m.B*n.C + m.D*n.D,
		m.A*n.E + m.C*n.F + m.E, m.B*n.E + m.D*n.F + m.F,
	}
}

// Apply maps a position.
func (m Matrix) Apply(p Point) Point { return Point{m.A*p.X + m.C*p.Y + m.E, m.B*p.X + m.D*p.Y + m.F} }

// Vector maps a direction, ignoring the translation.
func (m Matrix) Vector(v Point) Point { return Point{m.A*v.X + m.C*v.Y, m.B*v.X + m.D*v.Y} }

// Origin returns the point that m maps the origin to.
func (m Matrix) Origin() Point { return Point{m.E, m.F} }

// XAxis returns the vector that m maps (1, 0) to.
func (m Matrix) XAxis() Point { return Point{m.A, m.B} }

// YAxis returns the vector that m maps (0, 1) to.
func (m Matrix) YAxis() Point { return Point{m.C, m.D} }

// Det returns the determinant, which is negative if m mirrors.
func (m Matrix) Det() float64 { return m.A*m.D - m.B*m.C }

// Finite reports whether no coefficient is NaN or infinite.
func (m Matrix) Finite() bool { return m.XAxis().Finite() && m.YAxis().Finite() && m.Origin().Finite() }

// Invert returns the inverse map, or the identity and false if there is none.
func (m Matrix) Invert() (Matrix, bool) {
	det := m.A*m.D - m.B*m.C
	x, y := Point{m.D / det, -m.B / det}, Point{-m.C / det, m.A / det}
	origin := Point{-(x.X*m.E + y.X*m.F), -(x.Y*m.E + y.Y*m.F)}
	if !x.Finite() || !y.Finite() || !origin.Finite() {
		return Identity(), false
	}
	return Frame(origin, x, y), true
}

// Rigid returns m without its scale and shear: the same origin, X direction and handedness.
func (m Matrix) Rigid() Matrix {
	x := m.XAxis().Unit()
	return Frame(m.Origin(), x, x.Perp().Mul(math.Copysign(1, m.Det())))
}
