package render

import (
	"math"

	"offpage/render/internal/paint"
	"offpage/schematic"
	"offpage/schematic/geom"
)

// A browser is slow with an element for each stroke, and slow to pan over paths that span the sheet.
// So strokes are merged into one path for each style, layer and tile.
const (
	maxTiles     = 16  // along each side
	stepsPerTile = 500 // a plainer sheet has fewer tiles
	stepsPerRun  = 64  // a longer path is cut up, so that each part can go to its own tile

	orderCells = 32 // along each side of the grid that tracks painting order

	// In a picture with more steps or nodes than these, lines and texts of different colours
	// may change places. Nothing ever changes places with a fill.
	exactSteps = 100_000
	exactNodes = 2000
)

// merger knows the paths that a stroke may join. To join is to sink to that path's place in the painting order.
type merger struct {
	tiles paint.Grid
	lanes map[laneKey]*lane

	// An element's nodes must be next to each other to share a group.
	element *schematic.Element
	since   int // its first node in this group
	steps   int // in this group

	exact  bool
	grid   paint.Grid
	stacks [orderCells * orderCells]stack
	top    int // the highest node in any stack
}

// lane is the strokes that can share a path.
type lane struct {
	laneKey
	latest []int32 // for each tile, one more than the number of its latest node
}

type laneKey struct {
	style *style
	layer string
	clip  *schematic.Clip
	loose bool
}

// latest returns where the latest node of a tile is noted.
func (g *merger) latest(m *paint.Mark, s *style, tile int) *int32 {
	if key := (laneKey{s, m.Layer, m.Clip, m.Element == nil}); s.lane == nil || s.lane.laneKey != key {
		if s.lane = g.lanes[key]; s.lane == nil {
			s.lane = &lane{laneKey: key}
			g.lanes[key] = s.lane
		}
	}
	if lack := tile + 1 - len(s.lane.latest); lack > 0 {
		s.lane.latest = append(s.lane.latest, make([]int32, lack)...)
	}
	return &s.lane.latest[tile]
}

// stack is what is painted in one cell of the grid.
type stack struct {
	top, other int32 // the highest node, and the highest of any other colour than that
	colour     int32 // of top; 0 if nothing may sink beneath it
}

func (g *merger) start(sheet *paint.Sheet, size int) {
	g.tiles = sheet.Grid(max(1, min(int(math.Sqrt(float64(size/stepsPerTile))), maxTiles)))
	g.grid, g.exact = sheet.Grid(orderCells), size <= exactSteps
	g.lanes = map[laneKey]*lane{}
}

// follow notes the element of a new node.
func (g *merger) follow(e *schematic.Element, node int) {
	if e != g.element {
		g.element, g.since, g.steps = e, node, 0
	}
}

// record notes that a node paints within a box.
func (g *merger) record(s *style, node int, box geom.Box) {
	colour, n := s.colour, int32(node)
	if s.covers() {
		colour = 0
	} else if !g.exact || max(node, g.top) >= exactNodes {
		return
	}
	g.top = max(g.top, node)
	for cell := range g.grid.Span(box).Cells {
		switch at := &g.stacks[cell]; {
		case at.colour == colour:
			at.top = max(at.top, n)
		case n >= at.top:
			*at = stack{n, at.top, colour}
		default:
			at.other = max(at.other, n)
		}
	}
}

// clear reports whether a stroke within a box can sink to a node unseen.
func (g *merger) clear(s *style, node int, box geom.Box) bool {
	if node >= g.top {
		return true
	}
	for cell := range g.grid.Span(box).Cells {
		at := &g.stacks[cell]
		if int(at.other) > node || int(at.top) > node && at.colour != s.colour {
			return false
		}
	}
	return true
}

// addStroke adds a shape that has no fill.
func (p *picture) addStroke(m *paint.Mark, s *style) {
	from := len(p.data.buf)
	if m.Shape.Path.Len() <= stepsPerRun {
		p.data.addPath(m.Shape.Path, m.Matrix)
		p.addRun(m, s, from, m.Box, m.Shape.Path.Len())
		return
	}
	box, steps := geom.NoBox(), 0
	for segment := range m.Shape.Path.Segments(m.Matrix) {
		// Round caps hide a cut in a solid line, but a cut would start a dash pattern afresh.
		if segment.Op == geom.Move || steps >= stepsPerRun && s.dash == "" {
			p.addRun(m, s, from, box, steps)
			from, box, steps = len(p.data.buf), geom.NoBox().Extend(segment.From), 0
		}
		p.data.add(&segment)
		box, steps = box.Extend(segment.To), steps+1
		switch segment.Op {
		case geom.Cubic:
			box = box.Extend(segment.P1).Extend(segment.P2)
		case geom.Arc:
			box = box.Extend(segment.From.Add(segment.P2.Sub(segment.P1))).Extend(segment.From.Add(segment.To.Sub(segment.P1)))
		case geom.Move, geom.Line, geom.Close:
		}
	}
	p.addRun(m, s, from, box, steps)
}

// addRun puts the path data since an offset into a path that it may join, or else into a new one.
func (p *picture) addRun(m *paint.Mark, s *style, from int, box geom.Box, steps int) {
	if len(p.data.buf) == from {
		return
	}
	p.data.lift()
	g := &p.merger
	box = box.Grow(s.width / 2)
	loose := m.Element == nil
	inGroup := !loose && m.Element == g.element
	if inGroup {
		g.steps += steps
	}
	tile := 0
	if loose || inGroup && g.steps > stepsPerTile {
		tile = g.tiles.Cell(box.Centre())
	}
	latest := g.latest(m, s, tile)
	if i := int(*latest) - 1; (loose && i >= 0 || inGroup && i >= g.since) && g.clear(s, i, box) {
		p.extend(&p.nodes[i], from)
		p.painted(m, s, i, box)
		return
	}
	p.addNode(m, s, from, box)
	*latest = int32(len(p.nodes))
}
