package object

import (
	"cmp"
	"math"
	"strings"

	"offpage/internal/codes"
	"offpage/internal/xmltree"
	"offpage/schematic"
	"offpage/schematic/dexpi/internal/assemble"
	"offpage/schematic/dexpi/internal/draw"
	"offpage/schematic/geom"
)

// Reader reads graphics and reports their faults to a model. DEXPI 2.0 has millimetres and Y down, as the model does.
type Reader struct {
	*assemble.Builder
	fullColour float64 // the value of R, G and B in white
}

// NewReader returns a reader for the file whose Model element is root.
func NewReader(model *assemble.Builder, root *xmltree.Node) Reader {
	// The standard has colours from 0 to 255. A file in which none passes 1 has them from 0 to 1, as Proteus XML does: its
	// author did not draw in shades of black.
	if root == nil || hasColourAboveOne(root) {
		return Reader{model, 255}
	}
	return Reader{model, 1}
}

func hasColourAboveOne(n *xmltree.Node) bool {
	if n.Name == "Data" {
		if name := Property(n); name == "R" || name == "G" || name == "B" {
			level, _ := xmltree.Number(n.First().Text())
			return level > 1
		}
	}
	for child := range n.Children() {
		if hasColourAboveOne(child) {
			return true
		}
	}
	return false
}

// Number reads a numeric property. It returns fallback if the value is missing, undefined or not a number, and reports
// the last case.
func (r Reader) Number(n *xmltree.Node, property string, fallback float64) float64 {
	value := Value(n, property)
	if value == nil || value.Name == "Undefined" {
		return fallback
	}
	v, ok := xmltree.Number(value.Text())
	if !ok {
		r.Addf(schematic.Warning, codes.BadValue, value.Line, "%s is %.40q, which is not a finite number; correct it", property, value.Text())
		return fallback
	}
	return v
}

// Point reads a Point value, which is not finite if a coordinate is missing or bad.
func (r Reader) Point(value *xmltree.Node) geom.Point {
	return geom.Pt(r.Number(value, "X", math.NaN()), r.Number(value, "Y", math.NaN()))
}

// AppendPoints appends a property's points.
func (r Reader) AppendPoints(points []geom.Point, n *xmltree.Node, property string) []geom.Point {
	for value := range Values(n, property) {
		if value.Name != "Undefined" {
			points = append(points, r.Point(value))
		}
	}
	return points
}

// Colour reads a Color value.
func (r Reader) Colour(value *xmltree.Node, fallback schematic.Colour) schematic.Colour {
	if value.First() == nil {
		return fallback
	}
	return draw.Colour(r.Number(value, "R", 0), r.Number(value, "G", 0), r.Number(value, "B", 0), r.fullColour)
}

// Placement returns the matrix of a ShapeUsage or SymbolUsage, which scales, mirrors left to right, turns and moves, in
// that order.
func (r Reader) Placement(n *xmltree.Node) geom.Matrix {
	x := r.Number(n, "ScaleX", 1)
	if mirrored := strings.TrimSpace(String(n, "IsMirrored")); strings.EqualFold(mirrored, "true") || mirrored == "1" {
		x = -x
	}
	return geom.Translate(r.Point(Value(n, "Position"))).Mul(r.rotation(n)).Mul(geom.Scale(x, r.Number(n, "ScaleY", 1)))
}

func (r Reader) rotation(n *xmltree.Node) geom.Matrix {
	return geom.Rotate(r.Number(n, "Rotation", 0) * draw.Degree)
}

// defaultTextSize is the font size, in millimetres, of a text that states none.
const defaultTextSize = 3

// Text reads a Text or a LabelTemplate. If that has no position, it reports the fault and returns false.
func (r Reader) Text(n *xmltree.Node) (draw.Text, bool) {
	t := draw.Text{
		Value: String(n, "Text"), At: r.Point(Value(n, "Position")), Size: r.Number(n, "Size", defaultTextSize),
		Angle: r.Number(n, "Rotation", 0) * draw.Degree, Alignment: draw.ParseAlignment(String(n, "Alignment")), LineLayout: draw.DEXPILayout,
		Font: r.Intern(String(n, "Font")), Colour: r.Colour(Value(n, "Color"), schematic.Ink),
	}
	if t.Size <= 0 {
		t.Size = defaultTextSize
	}
	if !t.At.Finite() {
		r.ReportBadGeometry(n)
	}
	return t, t.At.Finite()
}

// ReportBadGeometry reports a primitive or a usage that lacks some of its geometry.
func (r Reader) ReportBadGeometry(n *xmltree.Node) {
	r.Addf(schematic.Warning, codes.BadGeometry, n.Line, "a %s lacks a position, size or point and is not drawn; supply it", Type(n))
}

// AppendShape adds a primitive other than a text to items.
func (r Reader) AppendShape(items []schematic.Item, n *xmltree.Node) []schematic.Item {
	var path geom.Path
	switch kind := Type(n); kind {
	case "PolyLine":
		path = geom.Polyline(r.AppendPoints(nil, n, "Points")...)
	case "Polygon":
		path = geom.Polygon(r.AppendPoints(nil, n, "Points")...)
	case "Ellipse", "EllipseArc":
		centre, axes := r.Point(Value(n, "Center")), r.rotation(n)
		u, v := axes.XAxis().Mul(r.Number(n, "HorizontalSemiAxis", math.NaN())), axes.YAxis().Mul(r.Number(n, "VerticalSemiAxis", math.NaN()))
		if u.Len()+v.Len() == 0 {
			break // the empty path is reported
		}
		if path = geom.Ellipse(centre, u, v); kind == "EllipseArc" {
			path = draw.Arc(centre, u, v, r.Number(n, "StartAngle", 0)*draw.Degree, r.Number(n, "EndAngle", 0)*draw.Degree)
		}
	default:
		r.Addf(schematic.Warning, codes.Unsupported, n.Line, "graphics of the type %.80q are not drawn; export them as lines, ellipses and texts", n.Attr("type"))
		return items
	}
	return r.AppendPath(items, n, path)
}

var dashes = map[string]draw.Dash{
	"": draw.Solid, "Solid": draw.Solid, "Dot": draw.Dot, "Dash": draw.Dashed, "LongDash": draw.LongDash, "ShortDash": draw.ShortDash,
	"DashShortDash": draw.DashShortDash, "LongDashShortDash": draw.LongDashShortDash, "LongDashShortDashShortDash": draw.LongDashShortDashShortDash,
}

// AppendPath appends a path to items, with the stroke and fill of the primitive n.
func (r Reader) AppendPath(items []schematic.Item, n *xmltree.Node, path geom.Path) []schematic.Item {
	if path.Len() < 2 || !path.Finite() {
		r.ReportBadGeometry(n)
		return items
	}
	stroke := Value(n, "Stroke")
	dash, known := dashes[String(stroke, "DashStyle")]
	if !known {
		r.Addf(schematic.Warning, codes.Unsupported, stroke.Line, "the dash style %.40q is unknown and is drawn solid; use one of DEXPI's", String(stroke, "DashStyle"))
	}
	pen := r.Pens.Get(r.Colour(Value(stroke, "Color"), schematic.Ink), r.Number(stroke, "Width", draw.DefaultWidth), dash)
	return r.AppendFilled(items, &schematic.Shape{Path: path, Pen: pen}, String(n, "FillStyle"), n.Line)
}

// Symbol reads the primitives of a Shape or a SymbolVariant.
func (r Reader) Symbol(name string, n *xmltree.Node) *draw.Symbol {
	symbol := &draw.Symbol{}
	var items []schematic.Item
	for primitive := range Components(n, "Primitives") {
		if Type(primitive) != "Text" {
			items = r.AppendShape(items, primitive)
		} else if t, ok := r.Text(primitive); ok {
			t.Value = r.Intern(t.Value)
			symbol.Texts = append(symbol.Texts, t)
		}
	}
	symbol.Shapes = schematic.NewSymbol(r.Intern(cmp.Or(name, "shape")), items)
	return symbol
}
