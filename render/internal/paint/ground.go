package paint

import (
	"offpage/schematic/geom"
)

const (
	groundCells = 16
	minGround   = 1.5 // mm: a narrower fill has nothing written on it

	// groundBudget bounds the boxes and edges that are tried for one sheet. Past it, colours are chosen for the bare sheet.
	groundBudget = 20_000_000
)

// ground is a fill that later things may lie on.
type ground struct {
	tone   Tone
	box    geom.Box
	path   geom.Path
	matrix geom.Matrix
}

// grounds finds the fill beneath a text or line, so that white letters on a black label are not darkened.
type grounds struct {
	grid  Grid
	list  []ground
	cells [groundCells * groundCells][]int32
	work  int
}

func (g *grounds) add(fill ground) {
	if min(fill.box.Width(), fill.box.Height()) < minGround || g.work > groundBudget {
		return
	}
	for cell := range g.grid.Span(fill.box).Cells {
		g.cells[cell] = append(g.cells[cell], int32(len(g.list)))
		g.work += 8 // for the memory
	}
	g.list = append(g.list, fill)
}

// under returns the topmost fill that holds two opposite corners and the middle of the box, or zero.
func (g *grounds) under(box geom.Box) Tone {
	if len(g.list) == 0 {
		return Tone{}
	}
	centre := box.Centre()
	candidates := g.cells[g.grid.Cell(centre)]
	for i := len(candidates) - 1; i >= 0 && g.work <= groundBudget; i-- {
		fill := &g.list[candidates[i]]
		g.work++
		if !fill.box.Contains(box.Min) || !fill.box.Contains(box.Max) {
			continue
		}
		g.work += 8 * fill.path.Len()
		if fill.holds(centre) && fill.holds(box.Min) && fill.holds(box.Max) {
			return fill.tone
		}
	}
	return Tone{}
}

// holds reports whether p is inside by the even-odd rule, taking each curve as four chords.
func (g *ground) holds(p geom.Point) bool {
	inside := false
	var start, at geom.Point
	edge := func(to geom.Point) {
		if (at.Y > p.Y) != (to.Y > p.Y) && p.X < at.X+(to.X-at.X)*(p.Y-at.Y)/(to.Y-at.Y) {
			inside = !inside
		}
		at = to
	}
	for s := range g.path.Segments(g.matrix) {
		switch s.Op {
		case geom.Move:
			edge(start)
			start, at = s.To, s.To
		case geom.Cubic, geom.Arc:
			edge(s.At(0.25))
			edge(s.At(0.5))
			edge(s.At(0.75))
		case geom.Line, geom.Close:
		}
		edge(s.To)
	}
	edge(start)
	return inside
}
