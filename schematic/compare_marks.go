package schematic

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"offpage/schematic/geom"
)

// tolerance, in millimetres, lies above what a change of units leaves and below what can be seen.
const tolerance = 0.01

func near(a, b float64) bool { return math.Abs(a-b) < tolerance }

func nearPoint(a, b geom.Point) bool { return near(a.X, b.X) && near(a.Y, b.Y) }

// mark is a primitive in the form in which two are compared.
type mark struct {
	shape  *Shape
	text   *Text
	layer  string
	matrix geom.Matrix
	box    geom.Box
	order  int // among all the sheet's primitives

	steps  uint64       // a hash of a shape's kinds of step
	points []geom.Point // on the sheet and never empty: a shape's points, or a text's origin and three corners
	own    int          // how many points are its own; the rest are its clips'
}

// markStore hands out marks and their points from blocks, to spare an allocation for each.
type markStore struct {
	marks  []mark
	points []geom.Point
}

func (store *markStore) add(p *Primitive) *mark {
	if len(store.marks) == 0 {
		store.marks = make([]mark, 128)
	}
	if cap(store.points) < 64 {
		store.points = make([]geom.Point, 0, 2048)
	}
	m, points := &store.marks[0], store.points
	*m = mark{shape: p.Shape, text: p.Text, layer: p.Layer, matrix: p.Matrix, box: p.Bounds()}
	if p.Text != nil {
		cell := p.Text.Cell()
		points = append(points, p.Matrix.Origin(), p.Matrix.Apply(cell.Min), p.Matrix.Apply(cell.Max), p.Matrix.Apply(geom.Pt(cell.Min.X, cell.Max.Y)))
	} else {
		for s := range p.Shape.Path.Segments(p.Matrix) {
			m.steps = m.steps*1099511628211 + uint64(s.Op) + 1
			if points = append(points, s.To); s.Op == geom.Cubic || s.Op == geom.Arc {
				points = append(points, s.P1, s.P2)
			}
		}
	}
	m.own = len(points)
	for clip := p.Clip; clip != nil; clip = clip.Outer {
		for s := range clip.Path.Segments(geom.Identity()) {
			if len(points) < maxClipPoints {
				points = append(points, s.To)
			}
		}
	}
	m.points, store.points, store.marks = slices.Clip(points), points[len(points):], store.marks[1:]
	return m
}

// maxClipPoints keeps the cost of a clip, which every mark under it repeats, in bounds.
const maxClipPoints = 32

// samePlace reports whether a, once it is mapped by move, lies where b does.
func samePlace(a, b *mark, move geom.Matrix) bool {
	meet := func(p, q geom.Point) bool { return nearPoint(move.Apply(p), q) }
	if a.steps == b.steps && slices.EqualFunc(a.points, b.points, meet) {
		return true
	}
	return a.shape != nil && b.shape != nil && slices.EqualFunc(a.points[a.own:], b.points[b.own:], meet) && sameTrace(a, b, move)
}

// anchor is a point that two marks in the same place share.
func (m *mark) anchor(move geom.Matrix) geom.Point {
	if m.text != nil {
		return move.Apply(m.points[0])
	}
	return m.extent(move).Centre()
}

// sameLook reports whether two marks have the same text and are painted alike.
func sameLook(a, b *mark) bool {
	if a.text != nil || b.text != nil {
		return a.text != nil && b.text != nil && a.text.Value == b.text.Value && a.text.Colour == b.text.Colour && a.text.Font == b.text.Font
	}
	p, q := a.shape.Pen, b.shape.Pen
	if p == nil || q == nil {
		return p == q && a.shape.Fill == b.shape.Fill
	}
	return a.shape.Fill == b.shape.Fill && p.Colour == q.Colour && near(p.Width, q.Width) && slices.EqualFunc(p.Dash, q.Dash, near)
}

func sameInk(a, b *mark) bool { return samePlace(a, b, geom.Identity()) && sameLook(a, b) }

// look says in words how a mark is painted.
func (m *mark) look() string {
	if m.text != nil {
		height := m.points[3].Sub(m.points[1]).Len()
		return joinWords(" ", fmt.Sprintf("%.3g mm", height), m.text.Font, m.text.Colour.describe())
	}
	var pen, fill string
	if p := m.shape.Pen; p != nil {
		pen = joinWords(" ", fmt.Sprintf("%.3g mm", p.Width), p.Colour.describe())
		if len(p.Dash) > 0 {
			pen += " dashed " + strings.Trim(fmt.Sprintf("%.3g", p.Dash), "[]")
		}
	}
	if m.shape.Fill != None {
		fill = joinWords(" ", "filled", m.shape.Fill.describe())
	}
	return joinWords(", ", pen, fill)
}

func (c Colour) describe() string {
	if r, g, b, ok := c.RGB(); ok {
		return fmt.Sprintf("#%02x%02x%02x", r, g, b)
	}
	if c == Paper {
		return "blank"
	}
	return ""
}

// maxProbes bounds the search for one thing's match among those piled on the same spot.
const maxProbes = 1000

// pairNearby pairs old and new things for which same holds, and returns the rest.
// Two things that are the same must have their spots within the tolerance.
func pairNearby[T any](olds, news []T, oldSpot, newSpot func(T) geom.Point, same func(o, n T) bool, pair func(o, n T)) (oldRest, newRest []T) {
	// Most things are where they were in the file, and need no index.
	for len(olds) > 0 && len(news) > 0 && same(olds[0], news[0]) {
		pair(olds[0], news[0])
		olds, news = olds[1:], news[1:]
	}
	if len(olds) == 0 || len(news) == 0 {
		return olds, news
	}
	cellOf := func(p geom.Point) [2]int64 {
		return [2]int64{int64(math.Floor(p.X / (2 * tolerance))), int64(math.Floor(p.Y / (2 * tolerance)))}
	}
	cells := make(map[[2]int64][]int, len(news))
	for i, n := range news {
		cell := cellOf(newSpot(n))
		cells[cell] = append(cells[cell], i)
	}
	taken := make([]bool, len(news))
	find := func(o T) bool {
		// All points within the tolerance lie in this cell and the three after it.
		corner := cellOf(oldSpot(o).Sub(geom.Pt(tolerance, tolerance)))
		for k := range int64(4) {
			cell := [2]int64{corner[0] + k%2, corner[1] + k/2}
			waiting := cells[cell]
			for j, i := range waiting[:min(len(waiting), maxProbes)] {
				if same(o, news[i]) {
					pair(o, news[i])
					waiting[j] = waiting[0]
					cells[cell], taken[i] = waiting[1:], true
					return true
				}
			}
		}
		return false
	}
	for _, o := range olds {
		if !find(o) {
			oldRest = append(oldRest, o)
		}
	}
	for i, n := range news {
		if !taken[i] {
			newRest = append(newRest, n)
		}
	}
	return oldRest, newRest
}

// pairMarks is pairNearby for marks, the old ones mapped by move.
func pairMarks(olds, news []*mark, move geom.Matrix, same func(o, n *mark) bool, pair func(o, n *mark)) (oldRest, newRest []*mark) {
	return pairNearby(olds, news,
		func(m *mark) geom.Point { return m.anchor(move) }, func(m *mark) geom.Point { return m.anchor(geom.Identity()) }, same, pair)
}

// sameMarks reports whether the old marks, mapped by move, are the new ones in any order.
func sameMarks(olds, news []*mark, move geom.Matrix) bool {
	if len(olds) != len(news) {
		return false
	}
	rest, _ := pairMarks(olds, news, move, func(o, n *mark) bool { return samePlace(o, n, move) && sameLook(o, n) }, func(_, _ *mark) {})
	return len(rest) == 0
}

// compareLoose matches the lines and texts that belong to no element by their geometry.
func compareLoose(olds, news []*mark) []Change {
	var changes []Change
	still := geom.Identity()
	olds, news = pairMarks(olds, news, still,
		func(o, n *mark) bool { return sameInk(o, n) && o.layer == n.layer }, func(_, _ *mark) {})
	olds, news = pairMarks(olds, news, still, func(o, n *mark) bool {
		return samePlace(o, n, still) || o.text != nil && n.text != nil && nearPoint(o.points[0], n.points[0])
	}, func(o, n *mark) {
		var f fields
		if o.text != nil {
			f.differ("text", o.text.Value, n.text.Value)
		}
		f.differ("form", o.look(), n.look())
		f.differ("layer", o.layer, n.layer)
		changes = append(changes, looseChange(Changed, o, n, f))
	})
	for _, o := range olds {
		changes = append(changes, looseChange(Removed, o, nil, nil))
	}
	for _, n := range news {
		changes = append(changes, looseChange(Added, nil, n, nil))
	}
	return changes
}

func looseChange(status Status, before, after *mark, f fields) Change {
	c := Change{Status: status, Kind: "line", Fields: f}
	spot := func(m *mark) *Spot {
		if m == nil {
			return nil
		}
		if m.text != nil {
			c.Kind, c.Name = "text", m.text.Value
		}
		return &Spot{Box: reportBox(m.box)}
	}
	c.Old = spot(before)
	c.New = spot(after)
	return c
}
