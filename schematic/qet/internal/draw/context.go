// Package draw makes the model's shapes and texts as Qt, QElectroTech's toolkit, would paint them.
// Coordinates are in QElectroTech's units, 96 to the inch, with Y down.
//
// context.go reads numbers and keeps the budget, canvas.go collects shapes, style.go reads colours and pens,
// font.go measures text, and text.go lays it out.
package draw

import (
	"fmt"
	"math"
	"unicode/utf8"

	"offpage/internal/codes"
	"offpage/internal/xmltree"
	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/internal/budget"
)

// Millimetres is the length of one unit on paper.
const Millimetres = 25.4 / 96

// MaxExpansion returns the most bytes that a project of some size may make by copying, with which a small file could fill
// the memory. For example, a title block is filled in on every folio, and a table repeats the data of every element.
func MaxExpansion(fileSize int) int { return min(16<<20+64*fileSize, 256<<20) }

// maxName is the most characters of a name that is copied, as a coil's label is to each of its contacts.
const maxName = 200

// ItemCost is about the number of bytes that a shape or a line of text takes besides its points and characters.
const ItemCost = 200

// Context is what one goroutine needs to read a part of a project.
type Context struct {
	*schematic.Problems
	*budget.Budget // in bytes; shared by all contexts of a project

	UnitsPerPoint float64 // for font sizes
}

// NewContext returns the first context of a project.
func NewContext(problems *schematic.Problems, limit int, unitsPerPoint float64) *Context {
	return &Context{problems, budget.New(limit), unitsPerPoint}
}

// Fork returns a context for another goroutine, with problems of its own and the same budget.
func (c *Context) Fork() *Context { return &Context{&schematic.Problems{}, c.Budget, c.UnitsPerPoint} }

// Join takes over the problems of a context from [Context.Fork].
func (c *Context) Join(other *Context) {
	for _, d := range other.List() {
		c.Add(d)
	}
}

// Shorten returns a name, or its start if it is too long, which is reported. what says what it is, such as "label".
func (c *Context) Shorten(name, what string, line int) string {
	if len(name) <= maxName || utf8.RuneCountInString(name) <= maxName {
		return name
	}
	c.Addf(schematic.Warning, codes.Limit, line, "the %s %.30q has more than %d characters, and is cut short; shorten it", what, name, maxName)
	return fmt.Sprintf("%.*s…", maxName-1, name)
}

// Number returns the value of an attribute, or fallback if it is missing or no number. The latter is reported.
func (c *Context) Number(n *xmltree.Node, name string, fallback float64) float64 {
	text := n.Attr(name)
	if text == "" {
		return fallback
	}
	value, ok := xmltree.Number(text)
	if !ok {
		c.Addf(schematic.Warning, codes.BadValue, n.Line, "%s=%.40q of <%.40s> is not a number and is read as %g; correct it", name, text, n.Name, fallback)
		return fallback
	}
	return value
}

// Count is like [Context.Number], for a whole number that is not negative.
func (c *Context) Count(n *xmltree.Node, name string, fallback int) int {
	return int(max(0, min(c.Number(n, name, float64(fallback)), math.MaxInt32>>4)))
}

// Point returns the point whose coordinates are in two attributes.
func (c *Context) Point(n *xmltree.Node, x, y string) geom.Point {
	return geom.Pt(c.Number(n, x, 0), c.Number(n, y, 0))
}

// Position returns the map that turns by a node's rotation and then moves to its x and y.
func (c *Context) Position(n *xmltree.Node) geom.Matrix {
	return Place(c.Point(n, "x", "y"), c.Number(n, "rotation", 0))
}

// Unsupported reports a node that is not drawn because its name is unknown.
func (c *Context) Unsupported(n *xmltree.Node) {
	c.Addf(schematic.Warning, codes.Unsupported, n.Line, "<%.40s> is not drawn; look at this part of the project in QElectroTech", n.Name)
}

// About returns the map that does what m does, with a point in place of the origin.
func About(centre geom.Point, m geom.Matrix) geom.Matrix {
	return geom.Translate(centre).Mul(m).Mul(geom.Translate(centre.Mul(-1)))
}

// Place returns the map that turns clockwise about the origin and then moves it to a point. Quarter turns are exact.
func Place(at geom.Point, degrees float64) geom.Matrix {
	x := geom.Pt(1, 0)
	if degrees != 0 {
		x = geom.Polar(1, degrees*math.Pi/180)
		if math.Mod(degrees, 90) == 0 {
			x = geom.Pt(math.Round(x.X)+0, math.Round(x.Y)+0)
		}
	}
	return geom.Frame(at, x, x.Perp())
}
