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

// hiddenLayer is the layer for what SmartPlant keeps in a drawing but does not show.
const hiddenLayer = "HiddenObjects"

// inherited holds what a curve inherits from the element that contains it.
type inherited struct {
	style       *xmltree.Node // the Presentation for a curve that has none
	isSignal    bool          // centre lines are signal lines
	circleScale geom.Matrix   // scales the axes of circles and ellipses
}

// primitives returns the shapes and texts that lie directly within an element. The item is nil in the frame and in the
// catalogue.
func (r *reader) primitives(n *xmltree.Node, it *plant.Item) (shapes []schematic.Item, texts []text) {
	parent := inherited{n.Child("Presentation"), r.conveysSignal(n, it), r.circleScale(n)}
	if n.Name == "Drawing" || n.Name == "DrawingBorder" {
		parent.style = nil // their Presentation is the background colour, not a line style
	}
	if n.Name == "CenterLine" {
		return r.ApplyLineStyle(r.appendShape(nil, n, parent), it), nil
	}
	for child := range n.Children() {
		switch {
		case child.Name == "Text":
			if t, ok := r.readText(child, it); ok {
				texts = append(texts, t)
			}
		case isShape(child.Name) && r.items[child] == nil:
			drawn := r.appendShape(nil, child, parent)
			if child.Name == "CenterLine" {
				drawn = r.ApplyLineStyle(drawn, it)
			}
			shapes = append(shapes, drawn...)
		case isSurface(child.Name):
			r.Addf(schematic.Warning, codes.Unsupported, child.Line, "%s is a surface in space and is not drawn; export it as curves", child.Name)
		}
	}
	return r.repairShapes(n, shapes), r.repairTexts(n, it, texts)
}

// appendShape adds a curve to items.
func (r *reader) appendShape(items []schematic.Item, n *xmltree.Node, parent inherited) []schematic.Item {
	basis := n
	if n.Name == "TrimmedCurve" {
		basis = basisOf(n)
	}
	for _, holder := range [...]*xmltree.Node{basis, n} {
		if own := holder.Child("Presentation"); own != nil {
			parent.style = own
		}
	}
	if n.Name == "CompositeCurve" {
		for part := range n.Children() {
			if isShape(part.Name) {
				items = r.appendShape(items, part, parent)
			}
		}
		return items
	}
	path, style := r.path(n, basis, parent.circleScale), parent.style
	if path.Len() < 2 || r.skipHidden(n, style) {
		return items
	}
	if !path.Finite() {
		r.Addf(schematic.Warning, codes.BadGeometry, n.Line, "a %s lacks a position, size or coordinate and is not drawn; supply it", n.Name)
		return items
	}
	shape := &schematic.Shape{Path: path, Pen: r.pen(style, n.Name == "CenterLine", parent.isSignal), Layer: r.Intern(style.Attr("Layer"))}
	return r.AppendFilled(items, shape, basis.Attr("Filled"), n.Line)
}

// skipHidden reports whether a style is on the hidden layer. If so, it adds a note that n is not drawn.
func (r *reader) skipHidden(n, style *xmltree.Node) bool {
	if style.Attr("Layer") != hiddenLayer {
		return false
	}
	r.Addf(schematic.Note, codes.HiddenLayer, n.Line, "what is on the layer %s is not drawn, as in SmartPlant; move it to another layer to show it", hiddenLayer)
	return true
}

// basisOf returns the curve that a TrimmedCurve trims, or nil.
func basisOf(trimmed *xmltree.Node) *xmltree.Node {
	for child := range trimmed.Children() {
		if isShape(child.Name) {
			return child
		}
	}
	return nil
}

// path returns the outline of a curve. It is empty if there is nothing to draw or the fault has been reported.
func (r *reader) path(n, basis *xmltree.Node, circleScale geom.Matrix) geom.Path {
	switch {
	case basis == nil:
		r.Addf(schematic.Warning, codes.BadGeometry, n.Line, "a TrimmedCurve holds no curve and is not drawn; give it a Circle or an Ellipse")
	case basis.Name == "Circle" || basis.Name == "Ellipse":
		return r.conic(n, basis, circleScale)
	case n != basis:
		r.Addf(schematic.Warning, codes.Unsupported, n.Line, "a TrimmedCurve of a %s is not drawn; only circles and ellipses are trimmed by angles", basis.Name)
	case n.Name == "BsplineCurve":
		return r.spline(n)
	default:
		return r.polyline(n)
	}
	return geom.Path{}
}

// polyline returns the path through an element's coordinates. A CenterLine without any is no fault: it only says that
// there is a pipe.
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
	r.pointBuffer = r.pointBuffer[:0]
	for c := range n.All("Coordinate") {
		r.pointBuffer = append(r.pointBuffer, r.point(c))
	}
	return r.pointBuffer
}

// conic returns the path of the circle or ellipse basis. If n is a TrimmedCurve around it, the path is an arc.
func (r *reader) conic(n, basis *xmltree.Node, circleScale geom.Matrix) geom.Path {
	a := r.number(basis, "Radius", math.NaN())
	b := a
	if basis.Name == "Ellipse" {
		a, b = r.number(basis, "PrimaryAxis", math.NaN()), r.number(basis, "SecondaryAxis", math.NaN())
		if r.dialect.xVisual {
			a, b = a/2, b/2
		}
	}
	if a == 0 && b == 0 {
		r.Addf(schematic.Warning, codes.BadGeometry, basis.Line, "a %s has the size 0 and is not drawn; give it a size, or remove it", basis.Name)
		return geom.Path{}
	}
	frame := r.frame(basis, r.dialect.mirrorsAboutOwnX)
	u, v := circleScale.Vector(frame.XAxis().Mul(a*r.mmPerUnit)), circleScale.Vector(frame.YAxis().Mul(b*r.mmPerUnit))
	if n == basis {
		return geom.Ellipse(frame.Origin(), u, v)
	}
	start, end := r.arcAngles(r.number(n, "StartAngle", 0)*r.radiansPerUnit, r.number(n, "EndAngle", 0)*r.radiansPerUnit)
	// The file's angles run anticlockwise. The arc is drawn from its end to its start,
	// which gives the same path as the same arc in DEXPI 2.0.
	return draw.Arc(frame.Origin(), u, v, -end, -start)
}
