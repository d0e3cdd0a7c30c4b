package proteus

import (
	"math"
	"strings"

	"offpage/internal/codes"
	"offpage/internal/xmltree"
	"offpage/schematic"
	"offpage/schematic/dexpi/internal/draw"
	"offpage/schematic/dexpi/internal/plant"
	"offpage/schematic/geom"
)

func isShape(name string) bool {
	switch name {
	case "Line", "PolyLine", "Shape", "CenterLine", "Circle", "Ellipse", "TrimmedCurve", "BsplineCurve", "CompositeCurve":
		return true
	}
	return false
}

func isSurface(name string) bool { return strings.HasSuffix(name, "Surface") || name == "Plane" }

// hiddenLayer holds what SmartPlant keeps in a drawing but does not show.
const hiddenLayer = "HiddenObjects"

// setting is what a curve takes from the element that holds it.
type setting struct {
	style   *xmltree.Node // the Presentation for a curve that has none
	signal  bool          // its centre lines convey a signal
	stretch geom.Matrix   // applies to the axes of its circles
}

// primitives returns what an element draws itself. The item is nil in the frame and in the catalogue.
func (r *reader) primitives(n *xmltree.Node, it *plant.Item) (shapes []schematic.Item, texts []text) {
	within := setting{n.Child("Presentation"), r.conveysSignal(n, it), r.stretch(n)}
	if n.Name == "Drawing" || n.Name == "DrawingBorder" {
		within.style = nil // it is the background
	}
	if n.Name == "CenterLine" {
		return r.Restyle(r.shape(nil, n, within), it), nil
	}
	for child := range n.Children() {
		switch {
		case child.Name == "Text":
			if t, ok := r.text(child, it); ok {
				texts = append(texts, t)
			}
		case isShape(child.Name) && r.items[child] == nil:
			drawn := r.shape(nil, child, within)
			if child.Name == "CenterLine" {
				drawn = r.Restyle(drawn, it)
			}
			shapes = append(shapes, drawn...)
		case isSurface(child.Name):
			r.Addf(schematic.Warning, codes.Unsupported, child.Line, "%s is a surface in space and is not drawn; export it as curves", child.Name)
		}
	}
	return r.mendShapes(n, shapes), r.mendTexts(n, it, texts)
}

// shape adds a curve to items.
func (r *reader) shape(items []schematic.Item, n *xmltree.Node, within setting) []schematic.Item {
	basis := n
	if n.Name == "TrimmedCurve" {
		basis = basisOf(n)
	}
	for _, holder := range [...]*xmltree.Node{basis, n} {
		if own := holder.Child("Presentation"); own != nil {
			within.style = own
		}
	}
	if n.Name == "CompositeCurve" {
		for part := range n.Children() {
			if isShape(part.Name) {
				items = r.shape(items, part, within)
			}
		}
		return items
	}
	path, style := r.path(n, basis, within.stretch), within.style
	if path.Len() < 2 || r.hidden(n, style) {
		return items
	}
	if !path.Finite() {
		r.Addf(schematic.Warning, codes.BadGeometry, n.Line, "a %s lacks a position, size or coordinate and is not drawn; supply it", n.Name)
		return items
	}
	shape := &schematic.Shape{Path: path, Pen: r.pen(style, n.Name == "CenterLine", within.signal), Layer: r.Keep(style.Attr("Layer"))}
	return r.Fill(items, shape, basis.Attr("Filled"), n.Line)
}

func (r *reader) hidden(n, style *xmltree.Node) bool {
	if style.Attr("Layer") != hiddenLayer {
		return false
	}
	r.Addf(schematic.Note, codes.HiddenLayer, n.Line, "what is on the layer %s is not drawn, as in SmartPlant; move it to another layer to show it", hiddenLayer)
	return true
}

func basisOf(trimmed *xmltree.Node) *xmltree.Node {
	for child := range trimmed.Children() {
		if isShape(child.Name) {
			return child
		}
	}
	return nil
}

// path returns the outline of a curve. It is empty if there is nothing to draw or the fault has been reported.
func (r *reader) path(n, basis *xmltree.Node, stretch geom.Matrix) geom.Path {
	switch {
	case basis == nil:
		r.Addf(schematic.Warning, codes.BadGeometry, n.Line, "a TrimmedCurve holds no curve and is not drawn; give it a Circle or an Ellipse")
	case basis.Name == "Circle" || basis.Name == "Ellipse":
		return r.conic(n, basis, stretch)
	case n != basis:
		r.Addf(schematic.Warning, codes.Unsupported, n.Line, "a TrimmedCurve of a %s is not drawn; only circles and ellipses are trimmed by angles", basis.Name)
	case n.Name == "BsplineCurve":
		return r.spline(n)
	default:
		return r.polyline(n)
	}
	return geom.Path{}
}

// polyline lets a CenterLine have no points: it then only states a pipe.
func (r *reader) polyline(n *xmltree.Node) geom.Path {
	points := r.coordinates(n)
	if len(points) == 1 || len(points) == 0 && n.Name != "CenterLine" {
		r.Addf(schematic.Warning, codes.BadGeometry, n.Line, "a %s has fewer than two points and is not drawn; add its coordinates", n.Name)
		return geom.Path{}
	}
	if n.Name == "Shape" {
		return geom.Polygon(points...)
	}
	return geom.Polyline(points...)
}

// coordinates returns an element's points, which are valid until the next call.
func (r *reader) coordinates(n *xmltree.Node) []geom.Point {
	r.points = r.points[:0]
	for c := range n.All("Coordinate") {
		r.points = append(r.points, r.point(c))
	}
	return r.points
}

func (r *reader) conic(n, basis *xmltree.Node, stretch geom.Matrix) geom.Path {
	a := r.number(basis, "Radius", math.NaN())
	b := a
	if basis.Name == "Ellipse" {
		a, b = r.number(basis, "PrimaryAxis", math.NaN()), r.number(basis, "SecondaryAxis", math.NaN())
		if r.dialect.xVisual {
			a, b = a/2, b/2
		}
	}
	if a == 0 && b == 0 {
		return geom.Path{}
	}
	frame := r.frame(basis, r.dialect.flipsY)
	u, v := stretch.Vector(frame.XAxis().Mul(a*r.length)), stretch.Vector(frame.YAxis().Mul(b*r.length))
	if n == basis {
		return geom.Ellipse(frame.Origin(), u, v)
	}
	start, end := r.trims(r.number(n, "StartAngle", 0)*r.angle, r.number(n, "EndAngle", 0)*r.angle)
	// The file's angles run anticlockwise. Going back along the arc gives the path that DEXPI 2.0 has for it.
	return draw.Arc(frame.Origin(), u, v, -end, -start)
}
