package qet

import (
	"offpage/internal/codes"
	"offpage/internal/xmltree"
	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/qet/internal/draw"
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
	from, to, pen := c.Point(n, "x1", "y1"), c.Point(n, "x2", "y2"), shapePen(c.Context, n)
	var path geom.Path
	switch kind := n.Attr("type"); kind {
	case "Line", "0":
		c.Line(pen, from, to)
		return
	case "Rectangle", "1":
		path = draw.RoundedBox(draw.Between(from, to), c.Point(n, "rx", "ry"))
	case "Ellipse", "2":
		path = draw.Ellipse(draw.Between(from, to))
	case "Polygon", "3":
		for point := range n.Child("points").Children() {
			path.LineTo(c.Point(point, "x", "y"))
		}
		if n.Attr("closed") != "1" {
			c.Shape(path, pen, schematic.None)
			return
		}
		path.Close()
	default:
		c.Addf(schematic.Warning, codes.Unsupported, n.Line, "a shape of the type %.40q is not drawn; draw it as a line, rectangle, ellipse or polygon", kind)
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
