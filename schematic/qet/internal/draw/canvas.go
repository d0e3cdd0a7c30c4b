package draw

import (
	"math"

	"offpage/internal/codes"
	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/internal/fill"
)

// Canvas collects the items of one symbol.
type Canvas struct {
	*Context

	Items []schematic.Item
}

// Canvas returns an empty canvas.
func (c *Context) Canvas() *Canvas { return &Canvas{Context: c} }

// Symbol returns what has been drawn.
func (c *Canvas) Symbol(name string) *schematic.Symbol { return schematic.NewSymbol(name, c.Items) }

// Shape adds a path, unless it has neither a pen nor a fill.
func (c *Canvas) Shape(path geom.Path, pen *schematic.Pen, fill schematic.Colour) {
	if path.Len() > 0 && (pen != nil || fill != schematic.None) {
		c.Items = append(c.Items, &schematic.Shape{Path: path, Pen: pen, Fill: fill})
	}
}

// Line adds an open line through the points.
func (c *Canvas) Line(pen *schematic.Pen, points ...geom.Point) {
	c.Shape(geom.Polyline(points...), pen, schematic.None)
}

// Use adds a symbol.
func (c *Canvas) Use(symbol *schematic.Symbol, m geom.Matrix) {
	c.Items = append(c.Items, &schematic.Use{Symbol: symbol, Matrix: m})
}

// hatchPeriod is the size of the square that Qt's patterns repeat.
const hatchPeriod = 8

// Hatch fills a closed path with parallel lines, at an angle of 0, 45, 90 or 135 degrees clockwise.
func (c *Canvas) Hatch(boundary geom.Path, degrees float64, colour schematic.Colour, line int) {
	hatch := fill.Hatch{Angle: degrees * math.Pi / 180, Repeat: geom.Pt(hatchPeriod, 0)}
	if degrees == 0 {
		hatch.Repeat = geom.Pt(0, hatchPeriod)
	}
	if !c.Spend(ItemCost * hatch.Count(boundary) / 4) {
		return
	}
	lines, ok := hatch.Lines(boundary)
	if !ok {
		c.Addf(schematic.Warning, codes.Limit, line, "a shape is too large to be hatched, and is left empty; make it smaller, or fill it with a colour")
		return
	}
	c.Shape(lines, NewPen(colour, 1, Solid), schematic.None)
}

// Ellipse returns the ellipse that fills a box.
func Ellipse(box geom.Box) geom.Path {
	return geom.Ellipse(box.Centre(), geom.Pt(box.Width()/2, 0), geom.Pt(0, box.Height()/2))
}

// Arc returns a part of the ellipse that fills a box. Its angles are degrees anticlockwise from 3 o'clock.
func Arc(box geom.Box, start, sweep float64) (path geom.Path) {
	path.ArcTo(box.Centre(), geom.Pt(box.Width()/2, 0), geom.Pt(0, -box.Height()/2), start*math.Pi/180, sweep*math.Pi/180)
	return path
}

// RoundedBox returns the outline of a box whose corners have the two radii.
func RoundedBox(box geom.Box, radii geom.Point) (path geom.Path) {
	rx, ry := min(radii.X, box.Width()/2), min(radii.Y, box.Height()/2)
	if rx <= 0 || ry <= 0 {
		return box.Outline()
	}
	left, top, right, bottom := box.Min.X+rx, box.Min.Y+ry, box.Max.X-rx, box.Max.Y-ry
	for i, centre := range [...]geom.Point{{X: right, Y: bottom}, {X: left, Y: bottom}, {X: left, Y: top}, {X: right, Y: top}} {
		path.ArcTo(centre, geom.Pt(rx, 0), geom.Pt(0, ry), float64(i)*math.Pi/2, math.Pi/2)
	}
	path.Close()
	return path
}

// Between returns the box with two opposite corners, in either order.
func Between(a, b geom.Point) geom.Box { return geom.NoBox().Extend(a).Extend(b) }
