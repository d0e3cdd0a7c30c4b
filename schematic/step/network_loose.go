package step

import (
	"cmp"

	"offpage/internal/codes"
	"offpage/schematic"
	"offpage/schematic/geom"
)

// target is something drawn that a pipe could be joined to.
type target struct {
	*node
	shape shape
	box   geom.Box
}

// reportLooseEnds notes each pipe end that is joined to nothing and is drawn against something that it could be joined
// to. A file without any connection is a mere picture, and gets no notes.
func (g *network) reportLooseEnds() {
	if len(g.links) == 0 {
		return
	}
	var targets []target // of one page; the nodes are in the order of their pages
	for i := range g.nodes {
		pipe := &g.nodes[i]
		if pipe.role != schematic.RolePipe {
			continue
		}
		for _, end := range g.looseEnds(pipe) {
			if len(targets) == 0 || targets[0].page != pipe.page {
				targets = g.targetsOn(pipe.page)
			}
			if other := g.touchedAt(end, pipe, targets); other != nil {
				g.problems.Addf(schematic.Note, codes.UnjoinedPipe, pipe.element.Line,
					"an end of the pipe %.80q touches %.80q but is connected to nothing, so traces stop there; connect the two, or draw them apart",
					pipe.title(), other.title())
			}
		}
	}
}

func (n *node) title() string { return cmp.Or(n.element.Name, n.element.Symbol) }

// looseEnds returns the ends of a pipe with fewer than two connections at which its neighbour, if any, is not drawn.
func (g *network) looseEnds(pipe *node) (ends []geom.Point) {
	a, b, ok := pipe.twoEnds()
	if !ok || b != nil {
		return nil
	}
	route := g.shapeOf(pipe).route()
	if len(route) == 0 {
		return nil
	}
	var neighbour shape
	if a != nil && a.other(pipe).page == pipe.page {
		neighbour = g.shapeOf(a.other(pipe))
	}
	for _, end := range []geom.Point{route[0], route[len(route)-1]} {
		if !neighbour.touches(end, maxGap) {
			ends = append(ends, end)
		}
	}
	return ends
}

func (g *network) targetsOn(p *page) (targets []target) {
	for _, c := range p.copies {
		if n := &g.nodes[c.index]; n.holdsFluid() || n.connector != nil {
			t := target{n, g.shapeOf(n), geom.NoBox()}
			for _, stroke := range t.shape {
				for _, point := range stroke.points {
					t.box = t.box.Extend(point)
				}
			}
			t.box = t.box.Grow(touching)
			targets = append(targets, t)
		}
	}
	return targets
}

// touchedAt returns the first target that is drawn at a pipe's end and is not linked to the pipe, or nil.
func (g *network) touchedAt(end geom.Point, pipe *node, targets []target) *node {
	if !g.spend(len(targets)) {
		return nil
	}
	for _, t := range targets {
		isTarget := func(n *node) bool { return n == t.node }
		if t.node != pipe && t.box.Contains(end) && g.spend(t.shape.size()) && t.shape.touches(end, touching) && pipe.neighbours(isTarget) == 0 {
			return t.node
		}
	}
	return nil
}
