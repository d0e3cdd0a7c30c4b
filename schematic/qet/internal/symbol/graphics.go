package symbol

import (
	"strconv"

	"offpage/internal/xmltree"
	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/qet/internal/draw"
)

// painter draws the parts of one definition.
type painter struct {
	*draw.Canvas
	styles map[string]style // by their text
	texts  []textItems
}

// textItems says which of a symbol's items draw one text.
type textItems struct {
	from, to int
	centre   geom.Point
}

// Mirrored returns the graphics for a placement that mirrors the symbol. Each text is mirrored about its own centre, so
// that it moves with the symbol and can still be read.
func (d *Definition) Mirrored(c *draw.Context, mirror geom.Matrix) *schematic.Symbol {
	all := d.Graphics.Items
	if len(d.texts) == 0 || !c.Spend(draw.ItemCost*len(all)) {
		return d.Graphics
	}
	mirrored, done := c.Canvas(), 0
	for _, t := range d.texts {
		mirrored.Items, done = append(mirrored.Items, all[done:t.from]...), t.to
		mirrored.Use(schematic.NewSymbol("", all[t.from:t.to]), draw.About(t.centre, mirror))
	}
	return schematic.NewSymbol(d.Name, append(mirrored.Items, all[done:]...))
}

func (p *painter) part(n *xmltree.Node) {
	box := func(width, height string) geom.Box {
		corner := p.Point(n, "x", "y")
		return draw.Between(corner, corner.Add(p.Point(n, width, height)))
	}
	switch n.Name {
	case "line":
		p.line(n)
	case "rect":
		p.closed(n, draw.RoundedBox(box("width", "height"), p.Point(n, "rx", "ry")))
	case "circle":
		p.closed(n, draw.Ellipse(box("diameter", "diameter")))
	case "ellipse":
		p.closed(n, draw.Ellipse(box("width", "height")))
	case "arc":
		p.Shape(draw.Arc(box("width", "height"), p.Number(n, "start", 0), p.Number(n, "angle", 0)), p.style(n).pen, schematic.None)
	case "polygon":
		if points := p.points(n); n.Attr("closed") == "false" {
			p.Line(p.style(n).pen, points...)
		} else {
			p.closed(n, geom.Polygon(points...))
		}
	case "text":
		text, _ := n.Lookup("text")
		run := draw.Run{Text: text, Font: p.Font(n, "size"), Colour: draw.Colour(n.Attr("color"), schematic.Ink)}
		block, m, first := p.Lines(run, draw.Start, 0), p.Position(n).Mul(geom.Translate(geom.Pt(0, -run.Font.Ascent()))), len(p.Items)
		p.Text(block, m)
		p.texts = append(p.texts, textItems{first, len(p.Items), m.Apply(geom.Pt(block.Width/2, block.Height/2))})
	default:
		p.Unsupported(n)
	}
}

func (p *painter) closed(n *xmltree.Node, path geom.Path) {
	s := p.style(n)
	if s.hatched {
		p.Hatch(path, s.hatchAngle, schematic.Ink, n.Line)
	}
	p.Shape(path, s.pen, s.fill)
}

// points returns the points of a polygon, which are its attributes x1, y1, x2, y2 and so on, in any order.
func (p *painter) points(n *xmltree.Node) []geom.Point {
	points, found := make([]geom.Point, len(n.Attrs)/2), make([]int, len(n.Attrs)/2)
	for j, a := range n.Attrs {
		if a.Name[0] != 'x' && a.Name[0] != 'y' {
			continue
		}
		i, err := strconv.Atoi(a.Name[1:])
		if err != nil || i < 1 || i > len(points) {
			continue
		}
		// The attribute is read from a node of its own, so that thousands of points need no search for each.
		value := p.Number(&xmltree.Node{Name: n.Name, Line: n.Line, Attrs: n.Attrs[j : j+1]}, a.Name, 0)
		if found[i-1]++; a.Name[0] == 'x' {
			points[i-1].X = value
		} else {
			points[i-1].Y = value
		}
	}
	count := 0
	for count < len(found) && found[count] == 2 {
		count++
	}
	return points[:count]
}

const defaultEndLength = 1.5

func (p *painter) line(n *xmltree.Node) {
	from, to, s := p.Point(n, "x1", "y1"), p.Point(n, "x2", "y2"), p.style(n)
	room := to.Sub(from).Len()
	start := p.lineEnd(n.Attr("end1"), p.Number(n, "length1", defaultEndLength), from, to, s, &room)
	end := p.lineEnd(n.Attr("end2"), p.Number(n, "length2", defaultEndLength), to, from, s, &room)
	p.Line(s.pen, start, end)
}

// lineEnd draws an arrowhead, circle or diamond at the tip of a line, if the line has room for it. It takes its length
// from room, and returns the point at which the line itself stops.
func (p *painter) lineEnd(kind string, size float64, tip, other geom.Point, s style, room *float64) geom.Point {
	length := size
	if kind == "circle" || kind == "diamond" {
		length *= 2
	}
	if kind == "" || kind == "none" || length > *room {
		return tip
	}
	*room -= length
	along := other.Sub(tip).Unit().Mul(size)
	middle := tip.Add(along)
	left, right, back := middle.Add(along.Perp()), middle.Sub(along.Perp()), middle.Add(along)
	switch kind {
	case "simple":
		p.Line(s.pen, left, tip, right)
	case "triangle":
		p.Shape(geom.Polygon(left, tip, right), s.pen, s.fill)
		return middle
	case "circle":
		p.Shape(geom.Circle(middle, size), s.pen, s.fill)
		return back
	case "diamond":
		p.Shape(geom.Polygon(left, tip, right, back), s.pen, s.fill)
		return back
	}
	return tip
}
