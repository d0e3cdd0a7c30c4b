package compare

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"offpage/internal/prose"
	"offpage/schematic/geom"
	"offpage/schematic/internal/approx"
	"offpage/schematic/internal/model"
	"offpage/schematic/internal/slice"
)

// table is a loose placement whose lines form a complete grid, with the texts inside that grid.
type table struct {
	graphics      []*graphic
	box           geom.Box
	xs            []float64 // the edges of the columns
	rows          []*tableRow
	generatedFrom string
}

type tableRow struct {
	index int
	cells []string
	box   geom.Box
}

// maxRuleGap is the distance in millimetres up to which two rules count as one, and a gap in a rule as closed. Some tables
// have a box around each cell, with a little room between the boxes.
const maxRuleGap = 1.2

// maxTableCells keeps a huge grid from taking much memory. Its graphics are then compared one by one.
const maxTableCells = 100_000

// findTables returns the tables among the loose graphics of a sheet, which are in painting order.
func findTables(loose []*graphic) (tables []*table) {
	for graphics := range slice.Runs(loose, func(a, b *graphic) bool { return a.placement == b.placement }) {
		if t := readTable(graphics); t != nil {
			tables = append(tables, t)
		}
	}
	return tables
}

// rule is a level or upright line, which lies at one coordinate and runs along the other.
type rule struct{ at, from, to float64 }

// readTable returns the table that the graphics of one placement draw, or nil.
func readTable(graphics []*graphic) *table {
	t := &table{box: geom.NoBox(), generatedFrom: graphics[0].placement.GeneratedFrom}
	var level, upright []rule
	for _, g := range graphics {
		if g.shape == nil {
			continue
		}
		for s := range g.shape.Path.Segments(g.matrix) {
			switch box := geom.NoBox().Extend(s.From).Extend(s.To); {
			case s.Op == geom.Move:
			case s.Op == geom.Cubic || s.Op == geom.Arc || g.shape.Picture != nil || min(box.Width(), box.Height()) > approx.Tolerance:
				return nil
			case box.Width() > box.Height():
				level, t.box = append(level, rule{box.Min.Y, box.Min.X, box.Max.X}), t.box.Union(box)
			default:
				upright, t.box = append(upright, rule{box.Min.X, box.Min.Y, box.Max.Y}), t.box.Union(box)
			}
		}
	}
	t.xs = edgesOf(upright, t.box.Min.Y, t.box.Max.Y)
	ys, fewest := edgesOf(level, t.box.Min.X, t.box.Max.X), 3
	if t.generatedFrom != "" {
		fewest = 2
	}
	if min(len(t.xs), len(ys)) < fewest || len(t.xs)*len(ys) > maxTableCells {
		return nil
	}
	for i := range len(ys) - 1 {
		t.rows = append(t.rows, &tableRow{i, make([]string, len(t.xs)-1), geom.Rect(t.box.Min.X, ys[i], t.box.Width(), ys[i+1]-ys[i])})
	}
	hasText := false
	for _, g := range graphics {
		if g.text != nil {
			column, _ := slices.BinarySearch(t.xs, g.box.Centre().X)
			row, _ := slices.BinarySearch(ys, g.box.Centre().Y)
			if column == 0 || column == len(t.xs) || row == 0 || row == len(ys) {
				continue
			}
			cell := &t.rows[row-1].cells[column-1]
			*cell, hasText = prose.Join(" ", *cell, strings.TrimSpace(g.value())), true
		}
		t.graphics = append(t.graphics, g)
	}
	if !hasText {
		return nil
	}
	return t
}

// edgesOf returns the coordinates at which rules lie, in order. It returns nil unless each runs the whole way.
func edgesOf(rules []rule, from, to float64) (edges []float64) {
	slices.SortFunc(rules, func(a, b rule) int { return cmp.Compare(a.at, b.at) })
	for together := range slice.Runs(rules, func(a, b rule) bool { return math.Abs(a.at-b.at) <= maxRuleGap }) {
		edges = append(edges, together[0].at)
		reached := from
		for _, r := range slices.SortedFunc(slices.Values(together), func(a, b rule) int { return cmp.Compare(a.from, b.from) }) {
			if r.from <= reached+maxRuleGap {
				reached = max(reached, r.to)
			}
		}
		if reached < to-maxRuleGap {
			return nil
		}
	}
	return edges
}

// generatedAreas returns the boxes of a sheet's generated graphics that are of no element, such as its tables.
func generatedAreas(s *model.Sheet) (boxes []geom.Box) {
	for i := range s.Placements {
		if p := &s.Placements[i]; p.GeneratedFrom != "" && p.Element == nil && p.GoesWith == nil {
			box := geom.NoBox()
			p.Walk(func(p *model.Primitive) { box = box.Union(p.Bounds()) })
			boxes = append(boxes, box)
		}
	}
	return boxes
}
