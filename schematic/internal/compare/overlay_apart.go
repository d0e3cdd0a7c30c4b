package compare

import (
	"math"
	"slices"

	"offpage/schematic/geom"
	"offpage/schematic/internal/model"
)

// InkApart returns the removed ink, as [SheetChange.Ink] gave it, in the form for laying over the new revision. An old
// text that would be printed over a text of the new revision is moved to the nearest free place and struck through.
// Otherwise "SET 4.0" over "SET 3.5" would read as a third figure. If no text has to move, the result is removed itself.
func (c *SheetChange) InkApart(removed *model.Sheet) *model.Sheet {
	if c.pair.before == nil || c.pair.after == nil {
		return removed
	}
	// Each placement of the removed ink is one primitive.
	oldTexts := map[int]model.Primitive{}
	for i := range removed.Placements {
		removed.Placements[i].Walk(func(p *model.Primitive) {
			if p.Text != nil {
				oldTexts[i] = *p
			}
		})
	}
	if len(oldTexts) == 0 {
		return removed
	}
	taken := textGrid{}
	c.pair.after.Walk(func(p *model.Primitive) {
		if p.Text != nil && p.Drawable() {
			taken.add(p.Bounds())
		}
	})
	var covering []int
	for i := range removed.Placements {
		if p, ok := oldTexts[i]; ok && taken.overlap(p.Bounds()) > 0 {
			covering = append(covering, i)
			delete(oldTexts, i)
		}
	}
	if len(covering) == 0 {
		return removed
	}
	for i := range removed.Placements {
		if p, stays := oldTexts[i]; stays {
			taken.add(p.Bounds())
		}
	}
	placements := slices.Clone(removed.Placements)
	for _, i := range covering {
		removed.Placements[i].Walk(func(p *model.Primitive) {
			p.Clip = nil
			p.Matrix = taken.freePlace(p, geom.Rect(0, 0, removed.Width, removed.Height))
			taken.add(p.Bounds())
			placements[i] = struckThrough(p)
		})
	}
	return withPlacements(removed, placements)
}

// struckThrough returns a placement that draws the primitive's text with a thin line through it.
func struckThrough(p *model.Primitive) model.Placement {
	placement, cell := asPlacement(p), p.Text.Cell()
	from, to := geom.Pt(cell.Min.X, cell.Centre().Y), geom.Pt(cell.Max.X, cell.Centre().Y)
	if p.Text.Vertical {
		from, to = geom.Pt(0, cell.Min.Y), geom.Pt(0, cell.Max.Y)
	}
	pen := &model.Pen{Colour: model.Ink, Width: 0.04 * p.Text.Size * p.Matrix.YAxis().Len()}
	placement.Symbol = model.NewSymbol("", append(placement.Symbol.Items, &model.Shape{Path: geom.Polyline(from, to), Pen: pen}))
	return placement
}

// textGrid holds the boxes of texts, by the cells that they touch.
type textGrid map[[2]int][]geom.Box

// The side of a textGrid's cell in millimetres. The limits keep a huge text, or a heap of them, from taking long.
const (
	textCellSize    = 10
	maxCellsAcross  = 64
	maxTextsPerCell = 64
)

func (g textGrid) eachCell(box geom.Box, visit func(cell [2]int)) {
	if box.Empty() {
		return
	}
	index := func(v float64) int { return int(math.Floor(v / textCellSize)) }
	left, top := index(box.Min.X), index(box.Min.Y)
	for x := range min(index(box.Max.X)-left+1, maxCellsAcross) {
		for y := range min(index(box.Max.Y)-top+1, maxCellsAcross) {
			visit([2]int{left + x, top + y})
		}
	}
}

func (g textGrid) add(box geom.Box) {
	g.eachCell(box, func(cell [2]int) {
		if len(g[cell]) < maxTextsPerCell {
			g[cell] = append(g[cell], box)
		}
	})
}

// overlap measures how much of the texts the box covers. The box's rim does not count, as the cells of two lines of one
// block touch.
func (g textGrid) overlap(box geom.Box) (area float64) {
	box = box.Grow(-0.1 * min(box.Width(), box.Height()))
	g.eachCell(box, func(cell [2]int) {
		for _, other := range g[cell] {
			if both := box.Intersect(other); !both.Empty() {
				area += both.Width() * both.Height()
			}
		}
	})
	return area
}

// freePlace returns the matrix that puts a text at the nearest place on the paper where it covers no other: up to five
// lines above or below, or to one side. If there is none, it takes the place where it covers least.
func (g textGrid) freePlace(p *model.Primitive, paper geom.Box) geom.Matrix {
	cell := p.Text.Cell()
	best, least := p.Matrix, math.Inf(1)
	for _, step := range []geom.Point{
		{Y: -1}, {Y: 1}, {Y: -2}, {Y: 2}, {X: -1}, {X: 1}, {Y: -3}, {Y: 3}, {X: -1, Y: -1}, {X: 1, Y: -1}, {X: -1, Y: 1}, {X: 1, Y: 1},
		{Y: -4}, {Y: 4}, {Y: -5}, {Y: 5},
	} {
		m := p.Matrix.Mul(geom.Translate(geom.Pt(step.X*(cell.Width()+p.Text.Size), step.Y*(cell.Height()+0.1*p.Text.Size))))
		box := cell.Transform(m)
		covered := g.overlap(box)
		if paper.Union(box) != paper {
			covered += box.Width() * box.Height()
		}
		if covered < least {
			best, least = m, covered
		}
	}
	return best
}
