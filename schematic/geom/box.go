package geom

import "math"

// Box is a rectangle with sides parallel to the axes. The zero value holds the origin, so start a union from [NoBox].
type Box struct{ Min, Max Point }

// NoBox returns the box that holds nothing.
func NoBox() Box {
	inf := math.Inf(1)
	return Box{Point{inf, inf}, Point{-inf, -inf}}
}

// Rect returns the box with a corner at (x, y) and the given size.
func Rect(x, y, width, height float64) Box { return Box{Point{x, y}, Point{x + width, y + height}} }

// Empty reports whether b holds no point. A box of no area is not empty.
func (b Box) Empty() bool { return !(b.Min.X <= b.Max.X && b.Min.Y <= b.Max.Y) }

// Width returns the extent along X.
func (b Box) Width() float64 { return b.Max.X - b.Min.X }

// Height returns the extent along Y.
func (b Box) Height() float64 { return b.Max.Y - b.Min.Y }

// Centre returns the middle of b.
func (b Box) Centre() Point { return b.Min.Lerp(b.Max, 0.5) }

// Extend returns the smallest box that holds b and p.
func (b Box) Extend(p Point) Box { return b.Union(Box{p, p}) }

// Union returns the smallest box that holds b and c.
func (b Box) Union(c Box) Box {
	// A comparison ignores a NaN in c, whereas min and max would return it.
	if c.Min.X < b.Min.X {
		b.Min.X = c.Min.X
	}
	if c.Min.Y < b.Min.Y {
		b.Min.Y = c.Min.Y
	}
	if c.Max.X > b.Max.X {
		b.Max.X = c.Max.X
	}
	if c.Max.Y > b.Max.Y {
		b.Max.Y = c.Max.Y
	}
	return b
}

// Intersect returns what b and c share.
func (b Box) Intersect(c Box) Box {
	shared := Box{
		Point{max(b.Min.X, c.Min.X), max(b.Min.Y, c.Min.Y)},
		Point{min(b.Max.X, c.Max.X), min(b.Max.Y, c.Max.Y)},
	}
	if shared.Empty() {
		return NoBox()
	}
	return shared
}

// Contains reports whether p lies in b or on its edge.
func (b Box) Contains(p Point) bool {
	return b.Min.X <= p.X && p.X <= b.Max.X && b.Min.Y <= p.Y && p.Y <= b.Max.Y
}

// Grow returns b with a margin on every side.
func (b Box) Grow(margin float64) Box {
	d := Point{margin, margin}
	return Box{b.Min.Sub(d), b.Max.Add(d)}
}

// Transform maps the corners of b by m and returns the box around them.
func (b Box) Transform(m Matrix) Box {
	out := NoBox()
	if b.Empty() {
		return out
	}
	for _, corner := range b.corners() {
		out = out.Extend(m.Apply(corner))
	}
	return out
}

// Outline returns the closed path around b.
func (b Box) Outline() Path {
	corners := b.corners()
	return Polygon(corners[:]...)
}

func (b Box) corners() [4]Point {
	return [4]Point{b.Min, {b.Max.X, b.Min.Y}, b.Max, {b.Min.X, b.Max.Y}}
}
