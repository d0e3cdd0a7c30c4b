package frame

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"offpage/schematic/geom"
	"offpage/schematic/internal/label"
	"offpage/schematic/internal/model"
	"offpage/schematic/internal/slice"
)

// GridOf returns the grid that a settled sheet states, or else the one that its frame shows, or nil. One that is only drawn
// needs both rows and columns. The texts of elements are no part of a frame.
func GridOf(s *model.Sheet) *model.Grid {
	if s.Grid != nil {
		return s.Grid
	}
	v := &view{Page: Page{Sheet: s}, extent: geom.NoBox()}
	for _, t := range model.DrawnTexts(s) {
		if geom.Rect(0, 0, s.Width, s.Height).Contains(t.Box.Centre()) {
			v.extent = v.extent.Union(t.Box)
			if word := strings.TrimSpace(t.Text); t.Element == nil && word != "" {
				v.texts = append(v.texts, &text{Label: &label.Label{Word: label.Word{Text: word, Box: t.Box}}, box: t.Box})
			}
		}
	}
	if v.rowLabels() == nil {
		return nil
	}
	s.Walk(func(p *model.Primitive) {
		if p.Element == nil && p.Shape != nil {
			v.Shapes = append(v.Shapes, &model.Shape{Path: p.Shape.Path.Transform(p.Matrix)})
		}
	})
	v.findRules()
	return v.readGrid()
}

// readGrid returns the grid whose columns are numbered along the top or the foot of the page, or nil.
func (v *view) readGrid() *model.Grid {
	columns := outermost(v.columnLabels())
	if columns == nil {
		return nil
	}
	rows := outermost(v.rowLabels())
	xs, ys := v.edges(columns, identity), []float64{v.extent.Min.Y, v.extent.Max.Y}
	if rows != nil {
		ys = v.edges(rows, transposed)
	}
	paper := geom.Rect(0, 0, v.Sheet.Width, v.Sheet.Height)
	onSheet := func(x0, y0, x1, y1 float64) geom.Box {
		return v.turn.OnSheet(geom.Box{Min: geom.Pt(x0, y0), Max: geom.Pt(x1, y1)}).Intersect(paper)
	}
	left, top, right, bottom := xs[0], ys[0], xs[len(xs)-1], ys[len(ys)-1]
	var across, down []model.GridBand
	for i, t := range columns {
		n, _ := strconv.Atoi(t.Text)
		across = append(across, model.GridBand{Name: strconv.Itoa(n), Box: onSheet(xs[i], top, xs[i+1], bottom)})
	}
	for i, t := range rows {
		down = append(down, model.GridBand{Name: t.Text, Box: onSheet(left, ys[i], right, ys[i+1])})
	}
	return model.NewGrid(across, down)
}

// Rows are found as columns are, with X and Y exchanged.
func identity(b geom.Box) geom.Box { return b }

func transposed(b geom.Box) geom.Box {
	return geom.Box{Min: geom.Pt(b.Min.Y, b.Min.X), Max: geom.Pt(b.Max.Y, b.Max.X)}
}

func (v *view) columnLabels() [][]*text {
	return v.series(identity, func(s string) (int, bool) {
		if len(s) > 3 || s[0] < '0' || s[0] > '9' {
			return 0, false
		}
		n, err := strconv.Atoi(s)
		return n, err == nil
	}, func(a, b int) bool { return b == a+1 })
}

func (v *view) rowLabels() [][]*text {
	return v.series(transposed,
		func(s string) (int, bool) { return int(s[0]), len(s) == 1 && s[0] >= 'A' && s[0] <= 'Z' },
		func(a, b int) bool { return b == a+1 || b == a+2 && (a+1 == 'I' || a+1 == 'O') })
}

// series returns the lines of labels that count up or down along an edge of the page, each from left to right.
// The outermost comes first.
func (v *view) series(orient func(geom.Box) geom.Box, value func(string) (int, bool), follows func(a, b int) bool) (all [][]*text) {
	const margin, minSpan = 0.15, 0.55 // of the page
	extent := orient(v.extent)
	at := func(t *text) geom.Point { return orient(t.box).Centre() }
	var found []*text
	for _, t := range v.texts {
		if _, ok := value(t.Text); ok && min(at(t).Y-extent.Min.Y, extent.Max.Y-at(t).Y) < margin*extent.Height() {
			found = append(found, t)
		}
	}
	slices.SortStableFunc(found, func(a, b *text) int { return cmp.Compare(at(a).Y, at(b).Y) })
	for line := range slice.Runs(found, func(a, b *text) bool { return at(b).Y-at(a).Y < a.box.Height()/3 }) {
		slices.SortStableFunc(line, func(a, b *text) int { return cmp.Compare(at(a).X, at(b).X) })
		for _, rising := range []bool{true, false} {
			for run := range slice.Runs(line, func(a, b *text) bool {
				m, _ := value(a.Text)
				n, _ := value(b.Text)
				return rising && follows(m, n) || !rising && follows(n, m)
			}) {
				first, _ := value(run[0].Text)
				last, _ := value(run[len(run)-1].Text)
				if len(run) >= 3 && isStart(min(first, last)) && at(run[len(run)-1]).X-at(run[0]).X > minSpan*extent.Width() {
					all = append(all, run)
				}
			}
		}
	}
	fromEdge := func(line []*text) float64 { return min(at(line[0]).Y-extent.Min.Y, extent.Max.Y-at(line[0]).Y) }
	slices.SortStableFunc(all, func(a, b []*text) int { return cmp.Compare(fromEdge(a), fromEdge(b)) })
	return all
}

// isStart reports whether a frame's first column or row may have a value. Some count on from sheet to sheet, in tens.
func isStart(value int) bool { return value%10 <= 1 || value == 'A' }

// outermost returns the line of labels that is nearest to the edge, or nil. It marks it, and its twin on the other edge,
// as parts of the frame.
func outermost(lines [][]*text) []*text {
	if len(lines) == 0 {
		return nil
	}
	best := lines[0]
	for _, line := range lines {
		// A title block may hide a part of the line at the foot.
		if label.Gap(line[0].box, best[0].box).X == 0 && line[0].Text == best[0].Text || label.Gap(line[0].box, best[0].box).Y == 0 {
			for _, t := range line {
				t.InFrame = true
			}
			if len(line) > len(best) && line[0].Style() == best[0].Style() {
				best = line
			}
		}
	}
	return best
}

// edges returns where the band of each label starts, and where the last ends. Between two labels that is at the tick
// which is nearest to the middle, or at the middle if they have no tick.
func (v *view) edges(labels []*text, orient func(geom.Box) geom.Box) []float64 {
	strip := orient(labels[0].box)
	var ticks []float64
	for _, r := range v.rules {
		if r = orient(r); r.Height() > r.Width() && r.Min.Y < strip.Centre().Y && r.Max.Y > strip.Centre().Y {
			ticks = append(ticks, r.Min.X)
		}
	}
	n := len(labels)
	edges := make([]float64, n+1)
	for i := 1; i < n; i++ {
		before, after := orient(labels[i-1].box), orient(labels[i].box)
		middle, nearest := (before.Centre().X+after.Centre().X)/2, math.Inf(1)
		edges[i] = middle
		for _, x := range ticks {
			if x > before.Max.X && x < after.Min.X && math.Abs(x-middle) < nearest {
				edges[i], nearest = x, math.Abs(x-middle)
			}
		}
	}
	edges[0] = 2*orient(labels[0].box).Centre().X - edges[1]
	edges[n] = 2*orient(labels[n-1].box).Centre().X - edges[n-1]
	return edges
}
