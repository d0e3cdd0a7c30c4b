// Package route finds the paths of wires, and the dots where they join, as QElectroTech does.
// Most wires have no stored path, so any other rule would give another drawing.
package route

import (
	"math"
	"slices"

	"offpage/schematic/geom"
)

// Heading is the direction in which a wire leaves a terminal.
type Heading int

// The headings, clockwise.
const (
	North Heading = iota
	East
	South
	West
)

// Turn returns the heading after some quarter turns clockwise.
func (h Heading) Turn(quarters int) Heading { return (h + Heading(quarters)) & 3 }

// Vector returns a step of one unit.
func (h Heading) Vector() geom.Point { return [...]geom.Point{{Y: -1}, {X: 1}, {Y: 1}, {X: -1}}[h] }

// End is where a wire starts or ends.
type End struct {
	At      geom.Point
	Heading Heading
}

// Path is the points of a wire, joined by level and upright segments. It has at least two.
type Path []geom.Point

const gridSize = 10

// Stub is the length of the straight line in which a wire leaves its terminal.
type Stub float64

// The stubs of QElectroTech's versions.
const (
	ShortStub Stub = 9  // up to 0.9
	GridStub  Stub = 10 // from 0.100 on; its tip is then moved to the nearest grid line
)

func (s Stub) tip(e End, gridOrigin geom.Point) geom.Point {
	direction := e.Heading.Vector()
	tip := e.At.Add(direction.Mul(float64(s)))
	if s == GridStub {
		along := tip.Sub(gridOrigin).Dot(direction)
		tip = tip.Add(direction.Mul(math.Round(along/gridSize)*gridSize - along))
	}
	return tip
}

// join is a way to join the tips of the two stubs, from the left one to the right one.
type join int

const (
	uprightMiddle join = iota // a Z
	levelMiddle               // a Z on its side
	levelFirst                // an L
	uprightFirst              // the other L
)

// The joins, by the heading of the left end and then that of the right end. descending is for a left tip that is
// strictly above the right one.
var (
	descending = [4][4]join{
		North: {North: levelFirst, East: levelFirst, South: uprightMiddle, West: uprightMiddle},
		East:  {North: levelFirst, East: levelFirst, South: uprightFirst, West: uprightMiddle},
		South: {North: levelMiddle, East: levelMiddle, South: uprightFirst, West: uprightFirst},
		West:  {North: uprightFirst, East: levelMiddle, South: uprightFirst, West: uprightFirst},
	}
	ascending = [4][4]join{
		North: {North: uprightFirst, East: levelFirst, South: levelMiddle, West: uprightFirst},
		East:  {North: uprightMiddle, East: levelFirst, South: levelFirst, West: uprightMiddle},
		South: {North: uprightMiddle, East: levelFirst, South: levelFirst, West: levelFirst},
		West:  {North: uprightFirst, East: levelMiddle, South: levelMiddle, West: uprightFirst},
	}
)

// Between returns the path from one end to another. The middle of a Z lies on a grid that passes through gridOrigin.
func Between(from, to End, gridOrigin geom.Point, stub Stub) Path {
	tip := func(e End) geom.Point { return stub.tip(e, gridOrigin) }
	reversed := tip(from).X > tip(to).X
	if reversed {
		from, to = to, from
	}
	left, right, joins := tip(from), tip(to), &ascending
	if left.Y < right.Y {
		joins = &descending
	}
	path := append(make(Path, 0, 6), from.At, left)
	switch joins[from.Heading][to.Heading] {
	case uprightMiddle:
		x := middle(left.X, right.X, gridOrigin.X)
		path = append(path, geom.Pt(x, left.Y), geom.Pt(x, right.Y))
	case levelMiddle:
		y := middle(left.Y, right.Y, gridOrigin.Y)
		path = append(path, geom.Pt(left.X, y), geom.Pt(right.X, y))
	case levelFirst:
		path = append(path, geom.Pt(right.X, left.Y))
	case uprightFirst:
		path = append(path, geom.Pt(left.X, right.Y))
	}
	if path = append(path, right, to.At); reversed {
		slices.Reverse(path)
	}
	return path
}

// middle returns the grid line at or before the middle of two coordinates.
func middle(a, b, origin float64) float64 {
	half := math.Trunc(math.Floor(a+b-2*origin+0.5) / 2)
	return origin + math.Floor(half/gridSize)*gridSize
}

// Walk returns the path that takes the steps, and whether it arrives within one unit of its end on both axes.
func Walk(from, to geom.Point, steps []geom.Point) (Path, bool) {
	path := append(make(Path, 0, len(steps)+1), from)
	for _, step := range steps {
		from = from.Add(step)
		path = append(path, from)
	}
	return path, len(steps) > 0 && math.Abs(from.X-to.X) <= 1 && math.Abs(from.Y-to.Y) <= 1
}
