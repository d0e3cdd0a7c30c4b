package compare

import (
	"slices"

	"offpage/schematic/geom"
	"offpage/schematic/internal/approx"
	"offpage/schematic/internal/match"
	"offpage/schematic/internal/model"
)

// graphic is a shape or a text of a sheet, prepared for comparing.
type graphic struct {
	shape  *model.Shape
	text   *model.Text
	layer  string
	matrix geom.Matrix
	box    geom.Box
	order  int // its index in the sheet's painting order

	placement *model.Placement // that draws it

	stepHash  uint64       // a hash of the kinds of step (move, line, curve, arc) in a shape's path
	points    []geom.Point // in sheet coordinates, never empty: a shape's points, or a text's origin and three corners
	ownPoints int          // how many of the points are its own; the rest are corners of its picture, and points of the paths that clip it
}

// graphicStore allocates graphics and their points in blocks, which is quicker than one at a time.
type graphicStore struct {
	graphics []graphic
	points   []geom.Point
}

func (store *graphicStore) add(p *model.Primitive) *graphic {
	if len(store.graphics) == 0 {
		store.graphics = make([]graphic, 128)
	}
	if cap(store.points) < 64 {
		store.points = make([]geom.Point, 0, 2048)
	}
	g, points := &store.graphics[0], store.points
	*g = graphic{shape: p.Shape, text: p.Text, layer: p.Layer, matrix: p.Matrix, box: p.Bounds()}
	if p.Text != nil {
		cell := p.Text.Cell()
		points = append(points, p.Matrix.Origin(), p.Matrix.Apply(cell.Min), p.Matrix.Apply(cell.Max), p.Matrix.Apply(geom.Pt(cell.Min.X, cell.Max.Y)))
	} else {
		for s := range p.Shape.Path.Segments(p.Matrix) {
			g.stepHash = g.stepHash*1099511628211 + uint64(s.Op) + 1
			if points = append(points, s.To); s.Op == geom.Cubic || s.Op == geom.Arc {
				points = append(points, s.P1, s.P2)
			}
		}
	}
	g.ownPoints = len(points)
	if p.Shape != nil && p.Shape.Picture != nil {
		picture, m := p.Shape.Picture, p.Matrix.Mul(p.Shape.Picture.Matrix)
		points = append(points, m.Origin(), m.Apply(geom.Pt(float64(picture.Width), 0)), m.Apply(geom.Pt(0, float64(picture.Height))))
	}
	for clip := p.Clip; clip != nil; clip = clip.Outer {
		for s := range clip.Path.Segments(geom.Identity()) {
			if len(points) < maxClipPoints {
				points = append(points, s.To)
			}
		}
	}
	g.points, store.points, store.graphics = slices.Clip(points), points[len(points):], store.graphics[1:]
	return g
}

// maxClipPoints limits the points kept of a clip path, since every graphic inside the clip holds a copy.
const maxClipPoints = 32

// samePlace reports whether a, once it is mapped by move, lies where b does.
func samePlace(a, b *graphic, move geom.Matrix) bool {
	meet := func(p, q geom.Point) bool { return approx.SamePoint(move.Apply(p), q) }
	if a.stepHash == b.stepHash && slices.EqualFunc(a.points, b.points, meet) {
		return true
	}
	return a.shape != nil && b.shape != nil && slices.EqualFunc(a.points[a.ownPoints:], b.points[b.ownPoints:], meet) && sameLineOnPaper(a, b, move)
}

// anchor returns the point by which the graphic is looked up, after it is mapped by move. It does not depend on the
// direction in which a shape was drawn.
func (g *graphic) anchor(move geom.Matrix) geom.Point {
	if g.text != nil {
		return move.Apply(g.points[0])
	}
	return g.extent(move).Centre()
}

// sameStyle reports whether two graphics have the same text and are painted alike.
func sameStyle(a, b *graphic) bool {
	if a.text != nil || b.text != nil {
		return a.text != nil && b.text != nil && a.text.Value == b.text.Value && a.text.Colour == b.text.Colour && a.text.Bold == b.text.Bold &&
			(a.text.Font == b.text.Font || chosenFont(a.text) == chosenFont(b.text))
	}
	if !samePicture(a.shape.Picture, b.shape.Picture) {
		return false
	}
	p, q := a.shape.Pen, b.shape.Pen
	if p == nil || q == nil {
		return p == q && a.shape.Fill == b.shape.Fill
	}
	return a.shape.Fill == b.shape.Fill && p.Colour == q.Colour && approx.Equal(p.Width, q.Width) && slices.EqualFunc(p.Dash, q.Dash, approx.Equal)
}

// samePicture reports whether two pictures, which may be nil, have the same pixels. A program may compress a picture
// differently each time that it saves.
func samePicture(a, b *model.Picture) bool {
	if a == nil || b == nil {
		return a == b
	}
	return a.Width == b.Width && a.Height == b.Height && match.SameImage(a.Data, b.Data)
}

func samePlaceAndStyle(a, b *graphic) bool {
	return samePlace(a, b, geom.Identity()) && sameStyle(a, b)
}

// matchGraphics is [match.ByPosition] for graphics. The old ones are first mapped by move. It also pairs texts that
// differ only by the name of the default font.
func matchGraphics(olds, news []*graphic, move geom.Matrix, same func(o, n *graphic) bool, pair func(o, n *graphic)) (oldRest, newRest []*graphic) {
	olds, news = match.ByPosition(olds, news,
		func(g *graphic) geom.Point { return g.anchor(move) }, func(g *graphic) geom.Point { return g.anchor(geom.Identity()) }, same, pair)
	return matchDefaultFonts(olds, news, move, pair)
}

// sameGraphics reports whether the old graphics, mapped by move, are the new ones in any order.
func sameGraphics(olds, news []*graphic, move geom.Matrix) bool {
	if len(olds) != len(news) {
		return false
	}
	rest, _ := matchGraphics(olds, news, move, func(o, n *graphic) bool { return samePlace(o, n, move) && sameStyle(o, n) }, func(_, _ *graphic) {})
	return len(rest) == 0
}

// sameLineOnPaper reports whether shape a, mapped by move, leaves the same line on paper as shape b.
func sameLineOnPaper(a, b *graphic, move geom.Matrix) bool {
	boxA, boxB := a.extent(move), b.extent(geom.Identity())
	if !approx.SamePoint(boxA.Min, boxB.Min) || !approx.SamePoint(boxA.Max, boxB.Max) {
		return false
	}
	return match.SamePath(a.shape.Path, move.Mul(a.matrix), b.shape.Path, b.matrix)
}

// extent returns the box around a shape that is mapped by move, ignoring any clip.
func (g *graphic) extent(move geom.Matrix) geom.Box {
	if move == geom.Identity() && g.ownPoints == len(g.points) {
		return g.box
	}
	return g.shape.Path.Bounds(move.Mul(g.matrix))
}
