package step

import (
	"math"
	"slices"

	"offpage/schematic"
	"offpage/schematic/geom"
)

// arrowhead is a triangle or a V, given by its tip and the middle of its base.
type arrowhead struct{ base, tip geom.Point }

// readArrows takes the direction of pipes from the filled arrowheads that they draw, and from the flow arrow symbols that
// lie on them or between them. An open triangle in a pipe's own graphics does not count, because it may be a reducer.
func (g *network) readArrows() {
	symbols := map[*page][]arrowhead{}
	for i := range g.nodes {
		if n := &g.nodes[i]; n.trait == flowArrow {
			heads := g.shapeOf(n).arrowheads(true)
			if symbols[n.page] = append(symbols[n.page], heads...); n.role == schematic.RoleFitting {
				g.directThroughArrow(n, heads)
			}
		}
	}
	for i := range g.nodes {
		n := &g.nodes[i]
		if n.role != schematic.RolePipe {
			continue
		}
		a, b, ok := n.twoEnds()
		if !ok || a == nil || a.isDirected() && (b == nil || b.isDirected()) {
			continue
		}
		shape := g.shapeOf(n)
		route := shape.route()
		for _, head := range append(shape.arrowheads(false), symbols[n.page]...) {
			if !g.spend(len(route)) {
				return
			}
			switch head.along(route) {
			case 1:
				g.direct(n, route[0], route[len(route)-1])
			case -1:
				g.direct(n, route[len(route)-1], route[0])
			}
		}
	}
}

func (l *link) isDirected() bool { return l.leaves != [2]bool{} }

// directThroughArrow directs the links of a flow arrow that stands between two pipes.
func (g *network) directThroughArrow(n *node, heads []arrowhead) {
	a, b, ok := n.twoEnds()
	if !ok || b == nil {
		return
	}
	ahead := func(l *link, head arrowhead) float64 {
		middle, route := head.base.Lerp(head.tip, 0.5), g.shapeOf(l.other(n)).route()
		if len(route) == 0 || l.other(n).page != n.page {
			return 0
		}
		// The pipe's end may lie under the arrow, so the point next to it tells on which side the pipe is.
		if last := len(route) - 1; route[last].Sub(middle).Len() < route[0].Sub(middle).Len() {
			slices.Reverse(route)
		}
		return route[1].Sub(route[0]).Unit().Dot(head.tip.Sub(head.base).Unit())
	}
	for _, head := range heads {
		for _, pair := range [][2]*link{{a, b}, {b, a}} {
			if out := pair[1]; ahead(pair[0], head) < -sameDirection && ahead(out, head) > sameDirection {
				out.leaves[out.sideOf(n)] = true
			}
		}
	}
}

// direct records that the flow in a pipe goes from one of its ends to the other. A neighbour counts only if it is drawn at
// one end and not at both.
func (g *network) direct(pipe *node, from, to geom.Point) {
	a, b, _ := pipe.twoEnds()
	for _, l := range []*link{a, b} {
		if l == nil || l.other(pipe).page != pipe.page {
			continue
		}
		neighbour, side := g.shapeOf(l.other(pipe)), l.sideOf(pipe)
		switch atStart, atEnd := neighbour.touches(from, maxGap), neighbour.touches(to, maxGap); {
		case atEnd && !atStart:
			l.leaves[side] = true
		case atStart && !atEnd:
			l.leaves[1-side] = true
		}
	}
}

// sameDirection is the cosine above which two directions count as the same.
const sameDirection = 0.99

// along returns 1 if the arrowhead lies on the route and points towards its end, -1 if it points towards its start, and
// otherwise 0.
func (h arrowhead) along(route []geom.Point) int {
	heading, middle := h.tip.Sub(h.base).Unit(), h.base.Lerp(h.tip, 0.5)
	for i := 1; i < len(route); i++ {
		from, to := route[i-1], route[i]
		// A line often stops at the base of the arrowhead that ends it.
		if min(distanceToLine(middle, from, to), distanceToLine(h.base, from, to)) > touching {
			continue
		}
		switch cosine := to.Sub(from).Unit().Dot(heading); {
		case cosine > sameDirection:
			return 1
		case cosine < -sameDirection:
			return -1
		}
	}
	return 0
}

// arrowheads returns the filled triangles of a shape, and with open set also its other triangles and its Vs. The tip is
// the corner between two equal sides. An equilateral triangle gives three, of which only one can lie along a pipe.
func (s shape) arrowheads(open bool) (heads []arrowhead) {
	for _, stroke := range s {
		p, corners := stroke.points, 3
		switch {
		case len(p) == 4 && stroke.isClosed() && (open || stroke.filled):
		case len(p) == 3 && open:
			corners = 1
		default:
			continue
		}
		for i := range corners {
			left, tip, right := p[i], p[(i+1)%3], p[(i+2)%3]
			if side := tip.Sub(left).Len(); math.Abs(side-tip.Sub(right).Len()) < side/50 {
				heads = append(heads, arrowhead{left.Lerp(right, 0.5), tip})
			}
		}
	}
	return heads
}
