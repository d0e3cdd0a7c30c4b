// Package svg draws the logos of title blocks that are stored as SVG. It reads shapes, groups and plain colours into the
// model, and reports the rest. Nothing of the SVG itself is passed on, and nothing that it refers to is opened.
//
// svg.go walks the elements, and syntax.go reads path data and transforms.
package svg

import (
	"math"
	"strings"

	"offpage/internal/codes"
	"offpage/internal/xmltree"
	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/qet/internal/draw"
)

// Logo is a drawing that can be fitted to any box.
type Logo struct {
	view   geom.Box
	shapes []shape
}

type shape struct {
	path geom.Path
	paint
}

// paint is what an element inherits.
type paint struct {
	matrix       geom.Matrix
	fill, stroke schematic.Colour
	width        float64
}

type reader struct {
	*draw.Context
	name string
	line int
	logo Logo
	byID map[string]*xmltree.Node
}

// Read reads an <svg> element. The logo's name and line are for messages.
func Read(c *draw.Context, root *xmltree.Node, name string, line int) *Logo {
	r := reader{Context: c, name: name, line: line, byID: map[string]*xmltree.Node{}}
	r.index(root)
	r.logo.view = geom.Rect(0, 0, length(root.Attr("width")), length(root.Attr("height")))
	if v := numbers(root.Attr("viewBox")); len(v) == 4 {
		r.logo.view = geom.Rect(v[0], v[1], v[2], v[3])
	}
	r.element(root, paint{matrix: geom.Identity(), fill: schematic.Ink, width: 1})
	if !(r.logo.view.Width() > 0 && r.logo.view.Height() > 0) {
		r.logo.view = geom.NoBox()
		for _, s := range r.logo.shapes {
			r.logo.view = r.logo.view.Union(s.path.Bounds(s.matrix))
		}
	}
	return &r.logo
}

// Draw stretches the logo to a box.
func (l *Logo) Draw(c *draw.Canvas, box geom.Box) {
	scale := geom.Scale(box.Width()/l.view.Width(), box.Height()/l.view.Height())
	fit := geom.Translate(box.Min).Mul(scale).Mul(geom.Translate(l.view.Min.Mul(-1)))
	for _, s := range l.shapes {
		if !c.Spend(draw.ItemCost + 48*s.path.Len()) {
			return
		}
		m := fit.Mul(s.matrix)
		c.Shape(s.path.Transform(m), draw.NewPen(s.stroke, s.width*math.Sqrt(math.Abs(m.Det())), draw.Solid), s.fill)
	}
}

func (r *reader) index(n *xmltree.Node) {
	if id := n.Attr("id"); id != "" {
		r.byID[id] = n
	}
	for child := range n.Children() {
		r.index(child)
	}
}

func (r *reader) leaveOut(what string) {
	r.Addf(schematic.Warning, codes.Unsupported, r.line, "the logo %.60q is drawn without its %.40s; store the logo as a PNG to show all of it", r.name, what)
}

func (r *reader) element(n *xmltree.Node, inherited paint) {
	switch n.Name {
	case "defs", "metadata", "title", "desc", "namedview", "linearGradient", "radialGradient", "clipPath", "mask", "filter":
		return
	}
	p, visible := r.paintOf(n, inherited)
	if !visible {
		return
	}
	if n.Name == "svg" || n.Name == "g" || n.Name == "a" {
		for child := range n.Children() {
			r.element(child, p)
		}
		return
	}
	path, ok := outline(n)
	if !ok {
		r.leaveOut("<" + n.Name + ">")
	}
	r.logo.shapes = append(r.logo.shapes, shape{path, p})
}

// outline returns the path of a shape, and whether all of it could be read.
func outline(n *xmltree.Node) (geom.Path, bool) {
	point := func(x, y string) geom.Point { return geom.Pt(length(n.Attr(x)), length(n.Attr(y))) }
	switch n.Name {
	case "path":
		return parsePath(n.Attr("d"))
	case "polyline":
		return parsePath("M" + n.Attr("points"))
	case "polygon":
		return parsePath("M" + n.Attr("points") + "Z")
	case "line":
		return geom.Polyline(point("x1", "y1"), point("x2", "y2")), true
	case "circle":
		return geom.Circle(point("cx", "cy"), length(n.Attr("r"))), true
	case "ellipse":
		centre, radii := point("cx", "cy"), point("rx", "ry")
		return draw.Ellipse(draw.Between(centre.Sub(radii), centre.Add(radii))), true
	case "rect":
		corner, radii := point("x", "y"), point("rx", "ry")
		if radii.X == 0 || radii.Y == 0 {
			radii = geom.Pt(radii.X+radii.Y, radii.X+radii.Y)
		}
		return draw.RoundedBox(draw.Between(corner, corner.Add(point("width", "height"))), radii), true
	}
	return geom.Path{}, false
}

// property returns the value that an element's style or attribute gives to a property.
func property(n *xmltree.Node, name string) string {
	for key, value := range draw.Declarations(n.Attr("style")) {
		if key == name {
			return value
		}
	}
	return n.Attr(name)
}

// isFaint reports whether an opacity is nearer to none than to full. The model has no transparency.
func isFaint(opacity string) bool { return opacity != "" && length(opacity) < 0.5 }

func (r *reader) paintOf(n *xmltree.Node, p paint) (result paint, visible bool) {
	p.matrix = p.matrix.Mul(parseTransform(n.Attr("transform")))
	p.fill, p.stroke = r.colour(n, "fill", p.fill), r.colour(n, "stroke", p.stroke)
	if width := property(n, "stroke-width"); width != "" {
		p.width = length(width)
	}
	for _, effect := range [...]string{"clip-path", "mask", "filter"} {
		if value := property(n, effect); value != "" && value != "none" {
			r.leaveOut(effect)
		}
	}
	if isFaint(property(n, "opacity")) {
		r.leaveOut("transparent parts")
		return p, false
	}
	return p, property(n, "display") != "none" && property(n, "visibility") != "hidden"
}

// colour reads the property fill or stroke. A gradient is drawn in its first colour.
func (r *reader) colour(n *xmltree.Node, name string, inherited schematic.Colour) schematic.Colour {
	value := property(n, name)
	if value == "none" || isFaint(property(n, name+"-opacity")) {
		return schematic.None
	}
	if channels, ok := strings.CutPrefix(value, "rgb("); ok {
		if v := numbers(channels); len(v) == 3 {
			return draw.RGB(uint8(v[0]), uint8(v[1]), uint8(v[2]))
		}
	}
	id, isReference := strings.CutPrefix(value, "url(#")
	if !isReference {
		return draw.Colour(value, inherited)
	}
	r.leaveOut("gradients")
	gradient := r.byID[strings.TrimSuffix(id, ")")]
	if gradient.First() == nil {
		gradient = r.byID[strings.TrimPrefix(gradient.Attr("href"), "#")]
	}
	if stop := gradient.First(); !isFaint(property(stop, "stop-opacity")) {
		return draw.Colour(property(stop, "stop-color"), schematic.None)
	}
	return schematic.None
}
