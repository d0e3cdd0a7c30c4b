package predefined

import (
	"math"

	"offpage/schematic"
	"offpage/schematic/geom"
)

// paintMode says how a mark's outline is painted.
type paintMode uint8

const (
	stroked paintMode = iota
	filled
	blanked // stroked, hiding what lies beneath
)

// Mark is a terminator or a point marker of size 1, with Y up.
type Mark struct {
	path  geom.Path
	paint paintMode
}

// Shape returns the mark at a size, in millimetres, drawn with a pen's colour and width.
func (m Mark) Shape(size geom.Point, pen *schematic.Pen) *schematic.Shape {
	shape := &schematic.Shape{Path: m.path.Transform(geom.Scale(size.X, size.Y)), Pen: pen}
	switch m.paint {
	case filled:
		shape.Fill = pen.Colour
	case blanked:
		shape.Fill = schematic.Paper
	case stroked:
	}
	return shape
}

// crossingLines returns lines through the origin, from each point to its opposite.
func crossingLines(ends ...geom.Point) geom.Path {
	var path geom.Path
	for _, end := range ends {
		path.MoveTo(end.Mul(-1))
		path.LineTo(end)
	}
	return path
}

func square(side float64) geom.Path { return geom.Box{}.Grow(side / 2).Outline() }

func integral() geom.Path {
	var path geom.Path
	path.MoveTo(geom.Pt(-0.35, -0.35))
	path.CubicTo(geom.Pt(0.1, -0.45), geom.Pt(-0.1, 0.45), geom.Pt(0.35, 0.35))
	return path
}

// An arrow has its tip at the origin, points along X and opens by 30 degrees.
var (
	arrowHalfWidth = math.Tan(math.Pi / 12)
	arrow          = []geom.Point{{X: -1, Y: arrowHalfWidth}, {}, {X: -1, Y: -arrowHalfWidth}}
)

var terminators = map[string]Mark{
	"blanked arrow":    {geom.Polygon(arrow...), blanked},
	"filled arrow":     {geom.Polygon(arrow...), filled},
	"unfilled arrow":   {geom.Polygon(arrow...), stroked},
	"open arrow":       {geom.Polyline(arrow...), stroked},
	"blanked box":      {square(0.5), blanked},
	"filled box":       {square(0.5), filled},
	"blanked dot":      {geom.Circle(geom.Point{}, 0.25), blanked},
	"filled dot":       {geom.Circle(geom.Point{}, 0.25), filled},
	"dimension origin": {geom.Circle(geom.Point{}, 0.4), stroked},
	"integral symbol":  {integral(), stroked},
	"slash":            {crossingLines(geom.Polar(0.5, math.Pi/4)), stroked},

	// AP214 adds these, whose base lies on the feature.
	"blanked triangle": {datumTriangle, blanked},
	"filled triangle":  {datumTriangle, filled},
}

var datumTriangle = geom.Polygon(geom.Pt(0, 0.5), geom.Pt(0, -0.5), geom.Pt(-math.Sqrt(0.75), 0))

// Terminator returns the arrowhead or other mark at the end of a dimension line or a leader.
func Terminator(name string) (Mark, bool) {
	mark, ok := terminators[normalise(name)]
	return mark, ok
}

var markers = map[string]Mark{
	"asterisk": {crossingLines(geom.Pt(0.5, 0), geom.Pt(0, 0.5), geom.Polar(0.5, math.Pi/4), geom.Polar(0.5, -math.Pi/4)), stroked},
	"circle":   {geom.Circle(geom.Point{}, 0.5), stroked},
	"ring":     {geom.Circle(geom.Point{}, 0.5), stroked},
	"dot":      {geom.Circle(geom.Point{}, 0.2), filled},
	"plus":     {crossingLines(geom.Pt(0.5, 0), geom.Pt(0, 0.5)), stroked},
	"square":   {square(1), stroked},
	"triangle": {geom.Polygon(geom.Pt(0, 1/math.Sqrt(3)), geom.Pt(-0.5, -0.5/math.Sqrt(3)), geom.Pt(0.5, -0.5/math.Sqrt(3))), stroked},
	"x":        {crossingLines(geom.Pt(0.5, 0.5), geom.Pt(0.5, -0.5)), stroked},
}

// Marker returns the mark of a point, centred on the origin.
func Marker(name string) (Mark, bool) {
	mark, ok := markers[normalise(name)]
	return mark, ok
}

var characters = map[string]string{
	// Dimensions.
	"arc length": "⌒", "conical taper": "⌲", "counterbore": "⌴", "countersink": "⌵", "depth": "↧",
	"diameter": "⌀", "plus minus": "±", "radius": "R", "slope": "⌳", "spherical diameter": "S⌀",
	"spherical radius": "SR", "square": "□",

	// Geometrical tolerances.
	"angularity": "∠", "basic dimension": "▭", "blanked datum reference": "△", "circular runout": "↗",
	"circularity": "○", "concentricity": "◎", "cylindricity": "⌭", "datum target identification": "⊖",
	"filled datum reference": "▲", "flatness": "⏥", "free state condition": "Ⓕ",
	"least material condition": "Ⓛ", "maximum material condition": "Ⓜ", "parallelism": "∥",
	"perpendicularity": "⟂", "position": "⌖", "profile of a line": "⌒", "profile of a surface": "⌓",
	"projected tolerance zone": "Ⓟ", "regardless of feature size": "Ⓢ", "straightness": "⏤",
	"symmetry": "⌯", "total runout": "⌰",
}

// Characters returns the Unicode form of a dimension or tolerance symbol.
func Characters(name string) (string, bool) {
	text, ok := characters[normalise(name)]
	return text, ok
}

// SurfaceTexture is the basic symbol of ISO 1302 for lettering of height 1, with its point at the origin.
var SurfaceTexture = Mark{geom.Polyline(geom.Pt(-0.8, 1.4), geom.Point{}, geom.Pt(1.73, 3)), stroked}
