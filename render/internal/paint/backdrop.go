package paint

import (
	"offpage/schematic/geom"
)

const (
	backdropCells   = 16  // along each side of the grid
	minBackdropSide = 1.5 // mm: a narrower fill has nothing written on it

	// backdropBudget limits how many boxes and edges are tested for one sheet. Once it is used up, the remaining lines and
	// texts are coloured as if they lay on the bare sheet.
	backdropBudget = 20_000_000
)

// backdrop is a filled shape that later lines and texts may lie on.
type backdrop struct {
	colour ColourUse
	layer  string
	box    geom.Box
	path   geom.Path
	matrix geom.Matrix
}

// backdrops records the fills that were painted so far, to find the one beneath a line or text.
//
// For example, a sheet has a navy label with "P-101" on it in white. Judged against white paper, the letters would be
// invisible, and the palette would turn them black, which cannot be read on navy. So the label is added here, under
// finds it for the text, and the palette judges the letters against navy and leaves them white.
type backdrops struct {
	grid  Grid
	fills []backdrop
	cells [backdropCells * backdropCells][]int32 // for each cell, the indexes of the fills that touch it, in painting order
	work  int                                    // how much of backdropBudget is used
}

func (b *backdrops) add(fill backdrop) {
	if min(fill.box.Width(), fill.box.Height()) < minBackdropSide || b.work > backdropBudget {
		return
	}
	for cell := range b.grid.Span(fill.box).Cells {
		b.cells[cell] = append(b.cells[cell], int32(len(b.fills)))
		b.work += 8 // the entry costs memory, so it counts for more than a test
	}
	b.fills = append(b.fills, fill)
}

// under returns the topmost fill that contains the centre and two opposite corners of the box. It returns
// the zero value if there is none.
func (b *backdrops) under(box geom.Box) backdrop {
	if len(b.fills) == 0 {
		return backdrop{}
	}
	centre := box.Centre()
	candidates := b.cells[b.grid.Cell(centre)]
	for i := len(candidates) - 1; i >= 0 && b.work <= backdropBudget; i-- {
		fill := &b.fills[candidates[i]]
		b.work++
		if !fill.box.Contains(box.Min) || !fill.box.Contains(box.Max) {
			continue
		}
		b.work += 8 * fill.path.Len()
		if fill.contains(centre) && fill.contains(box.Min) && fill.contains(box.Max) {
			return *fill
		}
	}
	return backdrop{}
}

// contains reports whether p is inside the fill by the even-odd rule. Each curve is taken as four straight lines.
func (b *backdrop) contains(p geom.Point) bool {
	inside := false
	var start, at geom.Point
	edge := func(to geom.Point) {
		if (at.Y > p.Y) != (to.Y > p.Y) && p.X < at.X+(to.X-at.X)*(p.Y-at.Y)/(to.Y-at.Y) {
			inside = !inside
		}
		at = to
	}
	for s := range b.path.Segments(b.matrix) {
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
