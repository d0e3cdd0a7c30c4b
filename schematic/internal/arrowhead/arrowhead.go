// Package arrowhead tells from a shape on a line which way it points.
package arrowhead

import (
	"math"

	"offpage/schematic/geom"
)

// Head is an arrowhead. Both of its points lie on its axis, and Base is at its wide end.
type Head struct{ Base, Middle geom.Point }

// Along looks at the corners of a shape along a direction, which is usually that of a pipe. The shape is an arrowhead
// if it is widest at one end and pointed at the other. The sense is 1 if it points in the direction, -1 if it points
// against it, and 0 if it points elsewhere or is no arrowhead.
func Along(corners []geom.Point, direction geom.Point) (head Head, sense int) {
	along := direction.Unit()
	turned := func(p geom.Point) geom.Point { return geom.Pt(p.Dot(along), p.Dot(along.Perp())) }
	box := geom.NoBox()
	for _, p := range corners {
		box = box.Extend(turned(p))
	}
	middle, halfLength, halfWidth := box.Centre(), box.Width()/2, box.Height()/2
	if !(min(halfLength, halfWidth) > 1e-6) {
		return Head{}, 0
	}
	var back, front float64 // half the width at each end
	for _, p := range corners {
		switch p = turned(p).Sub(middle); {
		case p.X > 0.9*halfLength:
			front = max(front, math.Abs(p.Y))
		case p.X < -0.9*halfLength:
			back = max(back, math.Abs(p.Y))
		}
	}
	switch {
	case back > 0.9*halfWidth && front < 0.2*halfWidth:
		sense = 1
	case front > 0.9*halfWidth && back < 0.2*halfWidth:
		sense = -1
	default:
		return Head{}, 0
	}
	head.Middle = along.Mul(middle.X).Add(along.Perp().Mul(middle.Y))
	head.Base = head.Middle.Sub(along.Mul(float64(sense) * halfLength))
	return head, sense
}
