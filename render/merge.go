package render

import (
	"math"

	"offpage/render/internal/paint"
	"offpage/schematic"
	"offpage/schematic/geom"
)

const (
	maxTiles     = 16  // along each side of the sheet
	stepsPerTile = 500 // a sheet gets about one tile for this many path steps
	stepsPerRun  = 64  // a path with more steps is cut into runs
)

// merger finds the earlier <path> that a stroke can be appended to.
//
// A browser is slow if each stroke is an SVG element, and slow to pan if a path spans the whole sheet. So the sheet is
// divided into tiles, and the strokes of one tile that share a style, a layer and a clip become one path.
//
// A merged stroke is painted when the path that it joins is, which may be earlier than the file says. [paintOrder]
// allows that only where it does not show. For example, these shapes come in this order, all in one tile:
//
//	1  a black line                   starts path A
//	2  a white box                    starts path B; a fill is never merged
//	3  a black line far from the box  joins A; it is now painted before the box, which does not touch it
//	4  a black line across the box    starts path C; in A it would be hidden by the box
//	5  a black line anywhere          joins C, which is now the last path of its kind
//
// The strokes of an element join only that element's paths, so that they stay in its <g>.
type merger struct {
	tiles   paint.Grid
	batches map[batchKey]*batch

	// The current group is the consecutive nodes of one element at the end of the picture. They share a <g>.
	groupElement *schematic.Element
	groupStart   int // the index of its first node
	groupSteps   int // how many path steps were added to it
}

// batchKey is what strokes must have in common to share a path.
type batchKey struct {
	style     *style
	layer     string
	clip      *schematic.Clip
	noElement bool
}

// batch tracks the paths of the strokes that have one key.
type batch struct {
	batchKey
	lastNode []int32 // for each tile, the index of its last path plus one, or 0 if it has none
}

// start prepares the merger for a sheet with the given number of path steps.
func (g *merger) start(sheet *paint.Sheet, steps int) {
	g.tiles = sheet.Grid(max(1, min(int(math.Sqrt(float64(steps/stepsPerTile))), maxTiles)))
	g.batches = map[batchKey]*batch{}
}

// lastNode returns the entry of batch.lastNode for a stroke in a tile.
func (g *merger) lastNode(m *paint.Mark, s *style, tile int) *int32 {
	if key := (batchKey{s, m.Layer, m.Clip, m.Element == nil}); s.lastBatch == nil || s.lastBatch.batchKey != key {
		if s.lastBatch = g.batches[key]; s.lastBatch == nil {
			s.lastBatch = &batch{batchKey: key}
			g.batches[key] = s.lastBatch
		}
	}
	b := s.lastBatch
	if missing := tile + 1 - len(b.lastNode); missing > 0 {
		b.lastNode = append(b.lastNode, make([]int32, missing)...)
	}
	return &b.lastNode[tile]
}

// noteElement starts a new group if a new node belongs to another element than the node before it.
func (g *merger) noteElement(e *schematic.Element, node int) {
	if e != g.groupElement {
		g.groupElement, g.groupStart, g.groupSteps = e, node, 0
	}
}

// addStroke adds a shape that has no fill. A long path is cut into runs, so that each can go to its own tile.
func (p *picture) addStroke(m *paint.Mark, s *style) {
	from := len(p.data.buf)
	if m.Shape.Path.Len() <= stepsPerRun {
		p.data.addPath(m.Shape.Path, m.Matrix)
		p.addRun(m, s, from, m.Box, m.Shape.Path.Len())
		return
	}
	box, steps := geom.NoBox(), 0
	for segment := range m.Shape.Path.Segments(m.Matrix) {
		// Round caps hide a cut in a solid line, but a cut would lose a sharp corner, or start a dash pattern afresh.
		if segment.Op == geom.Move || steps >= stepsPerRun && s.dash == "" && s.cap == schematic.RoundCap && s.mitreLimit == 0 {
			p.addRun(m, s, from, box, steps)
			from, box, steps = len(p.data.buf), geom.NoBox().Extend(segment.From), 0
		}
		p.data.addSegment(&segment)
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

// addRun appends the path data in p.data.buf[from:] to an earlier path if it may, and else starts a new path with it.
func (p *picture) addRun(m *paint.Mark, s *style, from int, box geom.Box, steps int) {
	if len(p.data.buf) == from {
		return
	}
	p.data.endSubpath()
	g := &p.merger
	box = box.Grow(s.width / 2)
	noElement := m.Element == nil
	inGroup := !noElement && m.Element == g.groupElement
	if inGroup {
		g.groupSteps += steps
	}
	tile := 0 // a small element is not worth dividing among tiles
	if noElement || inGroup && g.groupSteps > stepsPerTile {
		tile = g.tiles.Cell(box.Centre())
	}
	last := g.lastNode(m, s, tile)
	if i := int(*last) - 1; (noElement && i >= 0 || inGroup && i >= g.groupStart) && p.order.canJoin(s, i, box) {
		p.appendToNode(&p.nodes[i], from)
		p.recordPainted(m, s, i, box)
		return
	}
	p.addNode(m, s, from, box)
	*last = int32(len(p.nodes))
}
