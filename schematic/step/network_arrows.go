package step

import (
	"slices"

	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/internal/arrowhead"
	"offpage/schematic/internal/meaning"
	"offpage/schematic/internal/touch"
)

// maxGap is the distance in millimetres that a pipe may stop short of what it is connected to.
const maxGap = 2

func (g *network) outlineOf(n *node) touch.Outline {
	if g.outlines[n.sheet] == nil {
		g.outlines[n.sheet] = touch.NewSheet(n.sheet, g.spend)
	}
	return g.outlines[n.sheet].Outline(n.element)
}

// readArrows takes the direction of pipes from the filled arrowheads that they draw, and from the flow arrow symbols that
// lie on them or between them. An open triangle in a pipe's own graphics does not count, because it may be a reducer.
func (g *network) readArrows() {
	symbols := map[*schematic.Sheet][]touch.Stroke{}
	for i := range g.nodes {
		if n := &g.nodes[i]; n.Has(meaning.FlowArrow) {
			heads := triangles(g.outlineOf(n), true)
			if symbols[n.sheet] = append(symbols[n.sheet], heads...); n.Role == schematic.RoleFitting {
				g.directThroughArrow(n, heads)
			}
		}
	}
	for i := range g.nodes {
		n := &g.nodes[i]
		if n.Role != schematic.RolePipe {
			continue
		}
		a, b, ok := n.twoEnds()
		if !ok || a == nil || a.isDirected() && (b == nil || b.isDirected()) {
			continue
		}
		outline := g.outlineOf(n)
		route, _ := outline.Route()
		for _, head := range append(triangles(outline, false), symbols[n.sheet]...) {
			if !g.spend(len(route)) {
				return
			}
			switch senseAlong(head.Points, route) {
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
func (g *network) directThroughArrow(n *node, heads []touch.Stroke) {
	a, b, ok := n.twoEnds()
	if !ok || b == nil {
		return
	}
	for _, head := range heads {
		if in, out := g.senseTowards(n, a, head), g.senseTowards(n, b, head); in*out < 0 {
			a.leaves[a.sideOf(n)], b.leaves[b.sideOf(n)] = a.leaves[a.sideOf(n)] || in > 0, b.leaves[b.sideOf(n)] || out > 0
		}
	}
}

// senseTowards returns 1 if the head of an arrow points into the pipe that a link leads to, -1 if it points out of it, and
// otherwise 0.
func (g *network) senseTowards(arrow *node, l *link, head touch.Stroke) int {
	route, _ := g.outlineOf(l.other(arrow)).Route()
	if len(route) == 0 || l.other(arrow).sheet != arrow.sheet {
		return 0
	}
	// The pipe's end may lie under the arrow, so the point next to it tells on which side the pipe is.
	if middle := head.Points[0].Lerp(head.Points[2], 0.5).Lerp(head.Points[1], 0.5); route[len(route)-1].Sub(middle).Len() < route[0].Sub(middle).Len() {
		slices.Reverse(route)
	}
	_, sense := arrowhead.Along(head.Points, route[1].Sub(route[0]))
	return sense
}

// direct records that the flow in a pipe goes from one of its ends to the other. A neighbour counts only if it is drawn at
// one end and not at both.
func (g *network) direct(pipe *node, from, to geom.Point) {
	a, b, _ := pipe.twoEnds()
	for _, l := range []*link{a, b} {
		if l == nil || l.other(pipe).sheet != pipe.sheet {
			continue
		}
		neighbour, side := g.outlineOf(l.other(pipe)), l.sideOf(pipe)
		switch atStart, atEnd := neighbour.DistanceTo(from) <= maxGap, neighbour.DistanceTo(to) <= maxGap; {
		case atEnd && !atStart:
			l.leaves[side] = true
		case atStart && !atEnd:
			l.leaves[1-side] = true
		}
	}
}

// senseAlong returns 1 if an arrowhead lies on the route and points towards its end, -1 if it points towards its start,
// and otherwise 0.
func senseAlong(corners, route []geom.Point) int {
	for i := 1; i < len(route); i++ {
		from, to := route[i-1], route[i]
		// A line often stops at the base of the arrowhead that ends it.
		head, sense := arrowhead.Along(corners, to.Sub(from))
		if sense != 0 && min(touch.DistanceToSegment(head.Middle, from, to), touch.DistanceToSegment(head.Base, from, to)) <= touch.Distance {
			return sense
		}
	}
	return 0
}

// triangles returns the filled triangles of an outline, and with open set also its other triangles and its Vs.
func triangles(outline touch.Outline, open bool) (found []touch.Stroke) {
	for _, s := range outline {
		if len(s.Points) == 4 && s.IsClosed() && (open || s.Filled) || len(s.Points) == 3 && open {
			found = append(found, s)
		}
	}
	return found
}
