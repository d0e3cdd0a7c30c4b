package step

import (
	"cmp"
	"fmt"
	"hash/fnv"
	"slices"

	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/step/internal/figure"
)

// Reordering a file's instances must not change the output. Figures and sheets that have no other order
// are therefore sorted by their appearance.

// appearance sums up a picture by the area of its bounds and a hash of its contents.
type appearance struct {
	area float64
	hash uint64
}

func appearanceOf(sheet *schematic.Sheet) appearance {
	hash, box := fnv.New64a(), geom.NoBox()
	sheet.Walk(func(p *schematic.Primitive) {
		box = box.Union(p.Bounds())
		if p.Text != nil {
			fmt.Fprint(hash, p.Layer, p.Matrix, *p.Text)
		} else {
			fmt.Fprint(hash, p.Layer, p.Matrix, p.Shape.Path, p.Shape.Pen, p.Shape.Fill)
		}
	})
	return appearance{box.Width() * box.Height(), hash.Sum64()}
}

// compare puts the larger picture first, so that it is not painted over the smaller.
func (a appearance) compare(b appearance) int {
	return cmp.Or(cmp.Compare(b.area, a.area), cmp.Compare(a.hash, b.hash))
}

// maxComparedSteps is how many path steps are examined for one sort. Beyond that, things keep the file's order.
const maxComparedSteps = 2_000_000

// sortFigures sorts the figures of a fallback page into painting order.
func sortFigures(figures []*figure.Figure) {
	appearances, stepsLeft := map[*figure.Figure]appearance{}, maxComparedSteps
	for _, f := range figures {
		if f.Expansion.Size <= stepsLeft && f.Expansion.Depth <= schematic.MaxDepth {
			stepsLeft -= f.Expansion.Size
			appearances[f] = appearanceOf(&schematic.Sheet{Placements: []schematic.Placement{{Use: schematic.Use{Symbol: f.Symbol(), Matrix: geom.Identity()}}}})
		}
	}
	slices.SortStableFunc(figures, func(a, b *figure.Figure) int {
		return cmp.Or(appearances[a].compare(appearances[b]), cmp.Compare(a.Name, b.Name))
	})
}

// sortedSheets returns the sheets in order. Sheets with the same numbers and title are sorted by their
// appearance.
func sortedSheets(pages []*page) (sheets []*schematic.Sheet) {
	slices.SortStableFunc(pages, comparePages)
	appearances, stepsLeft := map[*page]appearance{}, maxComparedSteps
	for i, p := range pages {
		sameNames := i > 0 && comparePages(p, pages[i-1]) == 0 || i+1 < len(pages) && comparePages(p, pages[i+1]) == 0
		if sameNames && p.size <= stepsLeft {
			stepsLeft -= p.size
			appearances[p] = appearanceOf(p.sheet)
		}
	}
	slices.SortStableFunc(pages, func(a, b *page) int { return cmp.Or(comparePages(a, b), appearances[a].compare(appearances[b])) })
	for _, p := range pages {
		sheets = append(sheets, p.sheet)
	}
	return sheets
}
