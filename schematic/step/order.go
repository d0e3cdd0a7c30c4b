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

// The order of a file's instances means nothing, so what no list or name orders is ordered by how it looks.

// look sums up what is drawn.
type look struct {
	area float64
	hash uint64
}

func lookOf(sheet *schematic.Sheet) look {
	hash, box := fnv.New64a(), geom.NoBox()
	sheet.Walk(func(p *schematic.Primitive) {
		box = box.Union(p.Bounds())
		if p.Text != nil {
			fmt.Fprint(hash, p.Layer, p.Matrix, *p.Text)
		} else {
			fmt.Fprint(hash, p.Layer, p.Matrix, p.Shape.Path, p.Shape.Pen, p.Shape.Fill)
		}
	})
	return look{box.Width() * box.Height(), hash.Sum64()}
}

// compare puts the larger first, so that it does not cover the smaller.
func (a look) compare(b look) int {
	return cmp.Or(cmp.Compare(b.area, a.area), cmp.Compare(a.hash, b.hash))
}

// maxCompared is how much is looked at to order things, in path steps. Past it, their order is the file's.
const maxCompared = 2_000_000

// sortFigures orders the figures of a sheet that the file lacks.
func sortFigures(figures []*figure.Figure) {
	looks, budget := map[*figure.Figure]look{}, maxCompared
	for _, f := range figures {
		if f.Extent.Size <= budget && f.Extent.Depth <= schematic.MaxDepth {
			budget -= f.Extent.Size
			looks[f] = lookOf(&schematic.Sheet{Placements: []schematic.Placement{{Use: schematic.Use{Symbol: f.Symbol(), Matrix: geom.Identity()}}}})
		}
	}
	slices.SortStableFunc(figures, func(a, b *figure.Figure) int { return cmp.Or(looks[a].compare(looks[b]), cmp.Compare(a.Name, b.Name)) })
}

// listSheets hands the sheets to the file. Those with the same names are told apart by what is on them.
func (r *reading) listSheets(pages []*page) {
	slices.SortStableFunc(pages, comparePages)
	looks, budget := map[*page]look{}, maxCompared
	for i, p := range pages {
		twin := i > 0 && comparePages(p, pages[i-1]) == 0 || i+1 < len(pages) && comparePages(p, pages[i+1]) == 0
		if twin && p.figures[0].Extent.Size <= budget {
			budget -= p.figures[0].Extent.Size
			looks[p] = lookOf(p.sheet)
		}
	}
	slices.SortStableFunc(pages, func(a, b *page) int { return cmp.Or(comparePages(a, b), looks[a].compare(looks[b])) })
	for _, p := range pages {
		r.file.Sheets = append(r.file.Sheets, p.sheet)
	}
}
