package route

import (
	"math"

	"offpage/schematic/geom"
)

// tolerance is how far apart two coordinates may be and still count as equal.
const tolerance = 1e-6

func near(a, b float64) bool { return math.Abs(a-b) < tolerance }

// Length returns the length of the path.
func (p Path) Length() (total float64) {
	for i := 1; i < len(p); i++ {
		total += p[i].Sub(p[i-1]).Len()
	}
	return total
}

// LabelPoint returns the point that a wire's number is centred beside, and whether the wire is upright there.
// That is the middle of its longest segment. For a straight wire it is half its length from its start, which lies past
// the middle if the wire doubles back.
func (p Path) LabelPoint() (at geom.Point, upright bool) {
	first, last, box := p[0], p[len(p)-1], geom.NoBox()
	for _, point := range p {
		box = box.Extend(point)
	}
	switch half := p.Length() / 2; {
	case near(box.Width(), 0):
		return first.Add(geom.Pt(0, math.Copysign(half, last.Y-first.Y))), true
	case near(box.Height(), 0):
		return first.Add(geom.Pt(math.Copysign(half, last.X-first.X), 0)), false
	}
	longest := -1.0
	for i := 1; i < len(p); i++ {
		if length := math.Trunc(p[i].Sub(p[i-1]).Len()); length > longest {
			longest, at, upright = length, p[i-1].Lerp(p[i], 0.5), near(p[i-1].X, p[i].X)
		}
	}
	return at, upright
}

// maxPushes is how often a box is pushed past a path. Each push clears all the segments that it then touches.
const maxPushes = 8

// Clearance returns the step, of whole units in one direction, that takes a box clear of the path's stroke.
func (p Path) Clearance(box geom.Box, towards Heading) geom.Point {
	direction, distance := towards.Vector(), 0.0
	for range maxPushes {
		moved, push := box.Transform(geom.Translate(direction.Mul(distance))), 0.0
		for i := 1; i < len(p); i++ {
			if stroke := geom.NoBox().Extend(p[i-1]).Extend(p[i]).Grow(0.5); !stroke.Intersect(moved).Empty() {
				overlap := max(stroke.Max.Sub(moved.Min).Dot(direction), stroke.Min.Sub(moved.Max).Dot(direction))
				push = max(push, math.Floor(overlap)+1)
			}
		}
		if distance += push; push == 0 {
			break
		}
	}
	return direction.Mul(distance)
}

// MiddleSegment returns the middle of the segment in which half of the path's length is reached, and whether that
// segment is upright.
func (p Path) MiddleSegment() (at geom.Point, upright bool) {
	remaining, i := p.Length()/2, 1
	for ; i < len(p)-1; i++ {
		if remaining -= p[i].Sub(p[i-1]).Len(); remaining <= 0 {
			break
		}
	}
	return p[i-1].Lerp(p[i], 0.5), near(p[i-1].X, p[i].X)
}

// Corner is a point at which a path turns by a right angle.
type Corner struct {
	At   geom.Point
	arms geom.Point // the sum of the directions in which the path leaves it, such as (1, 1) for right and down
}

// Corners returns the path's corners.
func (p Path) Corners() (corners []Corner) {
	var arriving geom.Point
	for i := 1; i < len(p); i++ {
		step := p[i].Sub(p[i-1])
		if step.Len() < tolerance {
			continue
		}
		leaving := geom.Pt(math.Round(step.Unit().X), math.Round(step.Unit().Y))
		if arriving.Cross(leaving) != 0 {
			corners = append(corners, Corner{p[i-1], leaving.Sub(arriving)})
		}
		arriving = leaving
	}
	return corners
}

// BranchesFrom reports whether a wire leaves another wire at this corner, which is where a junction dot is drawn. The
// other wire starts at the same terminal, and has the given path and corners.
//
// For example, two wires run down from one terminal. If one turns right while the other goes on, the corner is a branch.
// If both turn right at the same point, they are still together, and it is none.
func (c Corner) BranchesFrom(other Path, corners []Corner) bool {
	for _, theirs := range corners {
		if theirs.arms == c.arms && theirs.At.Sub(c.At).Len() < tolerance {
			return false
		}
	}
	for i := 1; i < len(other); i++ {
		if geom.NoBox().Extend(other[i-1]).Extend(other[i]).Grow(tolerance).Contains(c.At) {
			return true
		}
	}
	return false
}
