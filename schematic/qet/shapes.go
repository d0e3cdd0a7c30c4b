package qet

import (
	"math"
	"offpage/internal/codes"
	"offpage/internal/xmltree"
	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/qet/internal/draw"
	"slices"
)

// Qt's styles of pens and brushes. Old files give a pen's style by its number.
var (
	penDashes = map[string]draw.Dash{
		"DashLine": draw.Dashed, "DotLine": draw.Dotted, "DashDotLine": draw.DashDot, "DashDotDotLine": draw.DashDotDot,
		"2": draw.Dashed, "3": draw.Dotted, "4": draw.DashDot, "5": draw.DashDotDot,
		"CustomDashLine": {10, 10},
	}
	brushHatches = map[string][]float64{
		"HorPattern": {0}, "VerPattern": {90}, "CrossPattern": {0, 90},
		"FDiagPattern": {45}, "BDiagPattern": {135}, "DiagCrossPattern": {45, 135},
	}
	// brushCoverage is the share of an area that a brush of dots paints.
	brushCoverage = map[string]float64{
		"Dense1Pattern": 0.94, "Dense2Pattern": 0.88, "Dense3Pattern": 0.63, "Dense4Pattern": 0.5,
		"Dense5Pattern": 0.37, "Dense6Pattern": 0.12, "Dense7Pattern": 0.06,
	}
)

func drawShape(c *draw.Canvas, n *xmltree.Node) {
	path, filled := shapeOutline(c.Context, n)
	path, pen := path.Transform(shapeTransform(c.Context, n)), shapePen(c.Context, n)
	if !filled {
		c.Shape(path, pen, schematic.None)
		return
	}
	brush := n.Child("brush")
	style, colour, fill := brush.Attr("style"), draw.Colour(brush.Attr("color"), schematic.Ink), schematic.None
	if coverage, ok := brushCoverage[style]; ok {
		fill = tint(colour, coverage)
	} else if style == "SolidPattern" {
		fill = colour
	}
	for _, angle := range brushHatches[style] {
		c.Hatch(path, angle, colour, n.Line)
	}
	c.Shape(path, pen, fill)
}

// shapeOutline returns a shape's path before it is transformed, and whether its brush fills it.
func shapeOutline(c *draw.Context, n *xmltree.Node) (path geom.Path, filled bool) {
	from, to, closed := c.Point(n, "x1", "y1"), c.Point(n, "x2", "y2"), n.Attr("closed") == "1"
	switch kind := n.Attr("type"); kind {
	case "Line", "0":
		return geom.Polyline(from, to), false
	case "Rectangle", "1":
		return draw.RoundedBox(draw.Between(from, to), c.Point(n, "rx", "ry")), true
	case "Ellipse", "2":
		return ellipseOutline(c, draw.Between(from, to), n.Child("arc")), true
	case "Polygon", "3":
		for point := range n.Members("points") {
			path.LineTo(c.Point(point, "x", "y"))
		}
	case "Path":
		path = curveThrough(c, slices.Collect(n.Members("nodes")), closed)
	default:
		c.Addf(schematic.Warning, codes.Unsupported, n.Line, "a shape of the type %.40q is not drawn; draw it as a line, rectangle, ellipse or polygon", kind)
	}
	if closed {
		path.Close()
	}
	return path, closed
}

// ellipseOutline returns the ellipse in a box, or the part of it that an <arc> gives.
func ellipseOutline(c *draw.Context, box geom.Box, arc *xmltree.Node) geom.Path {
	span := c.Number(arc, "spanAngle", 360)
	if math.Abs(span) >= 360 {
		return draw.Ellipse(box)
	}
	path := draw.Arc(box, c.Number(arc, "startAngle", 0), span)
	switch arc.Attr("closure") {
	case "pie":
		path.LineTo(box.Centre())
		path.Close()
	case "chord":
		path.Close()
	}
	return path
}

// curveThrough returns the Bézier curve through nodes. Each may have a handle for the way in and one for the way out.
func curveThrough(c *draw.Context, nodes []*xmltree.Node, closed bool) (path geom.Path) {
	if closed && len(nodes) > 1 {
		nodes = append(nodes, nodes[0])
	}
	var leaving geom.Point
	for i, n := range nodes {
		at := c.Point(n, "x", "y")
		if i == 0 {
			path.MoveTo(at)
		} else {
			path.CubicTo(leaving, at.Add(c.Point(n.Child("in"), "dx", "dy")), at)
		}
		leaving = at.Add(c.Point(n.Child("out"), "dx", "dy"))
	}
	return path
}

// shapeTransform returns the map that scales, skews and turns a shape about its pivot, and then moves it.
func shapeTransform(c *draw.Context, shape *xmltree.Node) geom.Matrix {
	n := shape.Child("transform")
	slope := func(name string) float64 { return math.Tan(c.Number(n, name, 0) * math.Pi / 180) }
	linear := draw.Place(geom.Point{}, c.Number(n, "rotation", 0)).
		Mul(geom.Matrix{A: 1, B: slope("skewY"), C: slope("skewX"), D: 1}).
		Mul(geom.Scale(c.Number(n, "scaleX", 1), c.Number(n, "scaleY", 1)))
	return geom.Translate(c.Point(shape, "posX", "posY")).Mul(draw.About(c.Point(n, "pivotX", "pivotY"), linear))
}

func shapePen(c *draw.Context, shape *xmltree.Node) *schematic.Pen {
	pen := shape.Child("pen")
	style := attrOr(pen, "style", attrOr(shape, "style", "DashLine"))
	if style == "NoPen" {
		return nil
	}
	return draw.NewPen(draw.Colour(pen.Attr("color"), schematic.Ink), c.Number(pen, "widthF", 1), penDashes[style])
}

// tint returns the colour that dots on white paper give from afar.
func tint(colour schematic.Colour, coverage float64) schematic.Colour {
	if colour == schematic.Paper || colour == schematic.None {
		return schematic.None
	}
	r, g, b, ok := colour.RGB()
	if !ok {
		r, g, b = 0, 0, 0
	}
	mix := func(channel uint8) uint8 { return 255 - uint8(float64(255-channel)*coverage) }
	return schematic.RGB(mix(r), mix(g), mix(b))
}
