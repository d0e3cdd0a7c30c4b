package proteus

import (
	"math"
	"strings"

	"offpage/internal/codes"
	"offpage/internal/xmltree"
	"offpage/schematic"
	"offpage/schematic/geom"
)

// number reads a numeric attribute. It returns fallback if the attribute is missing, empty or not a number, and reports
// the last case.
func (r *reader) number(n *xmltree.Node, name string, fallback float64) float64 {
	text, _ := n.Lookup(name)
	if text == "" {
		return fallback
	}
	return r.parseNumber(n, name, text, fallback)
}

func (r *reader) parseNumber(n *xmltree.Node, name, text string, fallback float64) float64 {
	v, ok := xmltree.Number(text)
	if ok {
		return v
	}
	if strings.TrimSpace(text) != "" {
		r.Addf(schematic.Warning, codes.BadValue, n.Line, "%s of <%s> is %.40q, which is not a finite number; correct it", name, n.Name, text)
	}
	return fallback
}

// point reads the X and Y of an element. The result is not finite if either is missing or bad.
func (r *reader) point(n *xmltree.Node) geom.Point {
	return geom.Pt(r.number(n, "X", math.NaN())*r.mmPerUnit, -r.number(n, "Y", math.NaN())*r.mmPerUnit)
}

// pointWithoutReport is like point, but reports nothing. It is for a line's coordinates, whose faults are reported when
// the line is drawn.
func (u *units) pointWithoutReport(n *xmltree.Node) geom.Point {
	x, _ := xmltree.Number(n.Attr("X"))
	y, _ := xmltree.Number(n.Attr("Y"))
	return geom.Pt(x*u.mmPerUnit, -y*u.mmPerUnit)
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

// frame returns the matrix of an element's Position, which turns, mirrors and moves but does not scale.
func (r *reader) frame(n *xmltree.Node, mirrorsAboutOwnX bool) geom.Matrix {
	position := n.Child("Position")
	reference := position.Child("Reference")
	x := geom.Pt(r.number(reference, "X", 1), -r.number(reference, "Y", 0)).Unit()
	y := x.Perp()
	if r.number(position.Child("Axis"), "Z", 1) < 0 {
		if mirrorsAboutOwnX {
			y = y.Mul(-1)
		} else {
			x.X, y.X = -x.X, -y.X
		}
	}
	return geom.Frame(r.location(n), x, y)
}
