package proteus

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"offpage/internal/codes"
	"offpage/internal/xmltree"
	"offpage/schematic"
	"offpage/schematic/dexpi/internal/draw"
	"offpage/schematic/dexpi/internal/plant"
	"offpage/schematic/geom"
)

type units struct {
	length   float64 // millimetres in one unit
	angle    float64 // radians in one unit
	replaced bool    // length is not the one that the file states
	scales   []float64
}

var millimetres = map[string]float64{
	"mm": 1, "millimetre": 1, "cm": 10, "centimetre": 10, "dm": 100, "decimetre": 100, "m": 1e3, "metre": 1e3, "km": 1e6, "kilometre": 1e6,
	"micrometre": 1e-3, "nanometre": 1e-6, "angstrom": 1e-7,
	"in": 25.4, "inch": 25.4, "inche": 25.4, "ussurveyinch": 25.4, "ft": 304.8, "foot": 304.8, "feet": 304.8, "ussurveyfoot": 304.8, "imperialfoot": 304.8,
	"yd": 914.4, "yard": 914.4, "imperialyard": 914.4,
	"mil": 0.0254, "tenthofaninch": 2.54, "16thofaninch": 25.4 / 16, "32ndofaninch": 25.4 / 32, "64thofaninch": 25.4 / 64,
}

func (r *reader) readUnits(info *xmltree.Node, replacement float64) {
	measures := info.Child("UnitsOfMeasure")
	name := cmp.Or(info.Attr("Units"), measures.Attr("Distance"), "mm")
	r.length = millimetres[strings.Replace(strings.TrimSuffix(strings.ToLower(name), "s"), "meter", "metre", 1)]
	if r.length == 0 {
		r.length = 1
		r.Addf(schematic.Warning, codes.BadValue, info.Line, "the unit %q is unknown and is taken as millimetres; write mm, Metre or Inch", name)
	}
	if replacement > 0 {
		r.length, r.replaced = replacement, true
		line := 0
		if info != nil {
			line = info.Line
		}
		r.Addf(schematic.Note, codes.SheetFitted, line, "in its unit %q the drawing is too small or too large for any paper, so a unit is taken as %.4g mm; correct Units to set the size", name, replacement)
	}
	r.angle = draw.Degree
	if angle := strings.ToLower(measures.Attr("Angle")); angle == "rad" || angle == "radian" {
		r.angle = 1
	}
}

// betterUnit returns a unit in which the drawing fits a sheet of paper, or 0 if its own will do.
// AutoCAD writes the project's unit whatever that of the drawing is.
func (r *reader) betterUnit() float64 {
	contents, extent := plant.Side(r.shapes), plant.Side(r.Extent)
	tiny := contents < plant.SmallestSheet && extent > 0 && extent < plant.SmallestSheet
	huge := contents > plant.LargestSheet && (extent == 0 || extent > plant.LargestSheet)
	if !tiny && !huge || contents == 0 || math.IsInf(contents, 0) {
		return 0
	}
	side := contents / r.length
	var candidates []float64
	if slices.Sort(r.scales); len(r.scales) > 0 {
		// Catalogues are in millimetres, so the usual scale of a symbol gives the unit away.
		candidates = append(candidates, 1/r.scales[len(r.scales)/2])
	}
	for _, unit := range append(candidates, 1, 1000, 25.4) {
		if side*unit >= 2*plant.SmallestSheet && side*unit <= 2000 {
			return unit
		}
	}
	return math.Pow(10, math.Floor(math.Log10(1000/side)))
}

// onPaper converts a line weight or text height. Where the file's unit was wrong, such a size
// is often in millimetres already, which shows by its lying between least and most.
func (u *units) onPaper(size, least, most float64) float64 {
	if u.replaced && size >= least && size <= most {
		return size
	}
	return size * u.length
}

// number reads an attribute. One that is missing or empty has the default.
func (r *reader) number(n *xmltree.Node, name string, fallback float64) float64 {
	text, _ := n.Lookup(name)
	if text == "" {
		return fallback
	}
	return r.parse(n, name, text, fallback)
}

func (r *reader) parse(n *xmltree.Node, name, text string, fallback float64) float64 {
	v, ok := xmltree.Number(text)
	if ok {
		return v
	}
	if strings.TrimSpace(text) != "" {
		r.Addf(schematic.Warning, codes.BadValue, n.Line, "%s of <%s> is %.40q, which is not a finite number; correct it", name, n.Name, text)
	}
	return fallback
}

// point reads a position. If a coordinate is missing or bad, it is not finite.
func (r *reader) point(n *xmltree.Node) geom.Point {
	return geom.Pt(r.number(n, "X", math.NaN())*r.length, -r.number(n, "Y", math.NaN())*r.length)
}

// again reads a point of a line that is also drawn, which is when its faults are reported.
func (u *units) again(n *xmltree.Node) geom.Point {
	x, _ := xmltree.Number(n.Attr("X"))
	y, _ := xmltree.Number(n.Attr("Y"))
	return geom.Pt(x*u.length, -y*u.length)
}

// extent returns the box in an element's Extent, or an empty one.
func (r *reader) extent(n *xmltree.Node) geom.Box {
	extent := n.Child("Extent")
	a, b := r.point(extent.Child("Min")), r.point(extent.Child("Max"))
	if !a.Finite() || !b.Finite() {
		return geom.NoBox()
	}
	return geom.NoBox().Extend(a).Extend(b)
}

// location returns the point in an element's Position, which is not finite if there is none.
func (r *reader) location(n *xmltree.Node) geom.Point {
	return r.point(n.Child("Position").Child("Location"))
}

// frame returns an element's own axes: unit vectors at its Position, with Y down before any mirroring.
func (r *reader) frame(n *xmltree.Node, flipsY bool) geom.Matrix {
	position := n.Child("Position")
	reference := position.Child("Reference")
	x := geom.Pt(r.number(reference, "X", 1), -r.number(reference, "Y", 0)).Unit()
	y := x.Perp()
	if r.number(position.Child("Axis"), "Z", 1) < 0 {
		if flipsY {
			y = y.Mul(-1)
		} else {
			x.X, y.X = -x.X, -y.X
		}
	}
	return geom.Frame(r.location(n), x, y)
}
