// Package rendertest builds sheets and reads pictures for the tests of the SVG and the PDF.
// sheets.go and fuzz.go build sheets, tools.go runs other programs, and picture.go compares pixels.
package rendertest

import (
	"math"
	"math/rand/v2"
	"strconv"

	"offpage/schematic"
	"offpage/schematic/geom"
)

// Signs has the tolerance signs that are drawn as strokes, since common fonts lack them.
const Signs = "⌲⌴⌳⌭⏥⌖⏤⌯⌰"

// Colours that tests draw with.
var (
	Black  = schematic.RGB(0, 0, 0)
	White  = schematic.RGB(255, 255, 255)
	Red    = schematic.RGB(255, 0, 0)
	Yellow = schematic.RGB(255, 255, 0)
	Navy   = schematic.RGB(0, 0, 128)
	Cream  = schematic.RGB(255, 250, 205)
)

// Line returns a straight stroke half a millimetre wide.
func Line(x1, y1, x2, y2 float64, colour schematic.Colour) *schematic.Shape {
	return Stroke(geom.Polyline(geom.Pt(x1, y1), geom.Pt(x2, y2)), colour, 0.5)
}

// Stroke returns an outline.
func Stroke(path geom.Path, colour schematic.Colour, width float64, dash ...float64) *schematic.Shape {
	return &schematic.Shape{Path: path, Pen: &schematic.Pen{Colour: colour, Width: width, Dash: dash}}
}

// Box returns a filled rectangle.
func Box(x, y, width, height float64, fill schematic.Colour) *schematic.Shape {
	return &schematic.Shape{Path: geom.Rect(x, y, width, height).Outline(), Fill: fill}
}

// Text returns a text 5 mm high in the foreground colour, after any changes.
func Text(x, y float64, value string, changes ...func(*schematic.Text)) *schematic.Text {
	t := &schematic.Text{Value: value, Matrix: geom.Translate(geom.Pt(x, y)), Size: 5, Colour: schematic.Ink}
	for _, change := range changes {
		change(t)
	}
	return t
}

// Coloured changes a text's colour.
func Coloured(c schematic.Colour) func(*schematic.Text) {
	return func(t *schematic.Text) { t.Colour = c }
}

// Group returns a use that leaves its items as they are.
func Group(items ...schematic.Item) *schematic.Use {
	return &schematic.Use{Symbol: schematic.NewSymbol("", items), Matrix: geom.Identity()}
}

// Sheet returns a sheet of 200 by 100 mm. The items belong to no element.
func Sheet(items ...schematic.Item) *schematic.Sheet {
	s := &schematic.Sheet{Drawing: "D", Number: "1", Width: 200, Height: 100}
	Place(s, nil, items...)
	return s
}

// Place adds items on top of a sheet's others, as the graphics of e, which may be nil.
func Place(s *schematic.Sheet, e *schematic.Element, items ...schematic.Item) {
	s.Placements = append(s.Placements, schematic.Placement{Use: *Group(items...), Element: e})
}

// Element adds an element that is drawn as the items.
func Element(s *schematic.Sheet, name string, items ...schematic.Item) *schematic.Element {
	e := &schematic.Element{Name: name}
	s.Elements = append(s.Elements, e)
	Place(s, e, items...)
	return e
}

// Connector adds a connector that is drawn as a box of 30 by 8 mm with its name, which is also its key.
func Connector(s *schematic.Sheet, name string, kind schematic.Kind, x, y float64) {
	outline := Stroke(geom.Rect(x, y, 30, 8).Outline(), schematic.Ink, 0.35)
	e := Element(s, name, outline, Text(x+2, y+6, name, func(t *schematic.Text) { t.Length = 26 }))
	s.Connectors = append(s.Connectors, &schematic.Connector{Name: name, Kind: kind, Element: e, Keys: []string{name}})
}

// Pair joins the connectors that have two keys.
func Pair(a, b string) schematic.Pair {
	return schematic.Pair{A: schematic.End{Key: a}, B: schematic.End{Key: b}}
}

// Link makes a set of the sheets, as if one file held them.
func Link(pairs []schematic.Pair, sheets ...*schematic.Sheet) *schematic.Set {
	f := &schematic.File{Path: "test.stp", Format: "step", Sheets: sheets, Pairs: pairs}
	f.Settle(&schematic.Problems{})
	return schematic.Link([]*schematic.File{f}, schematic.LinkOptions{})
}

// Crowded returns a set of one sheet whose links lie in each other's way. The arrow "far" has its symbol at 20,20 and its text
// at 60,60. The cross references "6-C14" and "6-D14" are each a contact and a text, and the first text, at 110,80, lies on
// the second contact.
func Crowded() *schematic.Set {
	sheet := Sheet(Line(20, 40, 80, 40, Black))
	label := func(x, y float64, value string) *schematic.Text {
		return Text(x, y, value, func(t *schematic.Text) { t.Length = 14 })
	}
	arrow := Element(sheet, "far", Box(18, 18, 4, 4, Black), label(53, 62, "far"))
	sheet.Connectors = []*schematic.Connector{{Kind: schematic.IntraPage, Element: arrow, LeadsTo: sheet}}
	for i, name := range []string{"6-C14", "6-D14"} {
		x := 90 + 16*float64(i)
		coil := Element(sheet, "K"+name, Box(x, 10, 10, 5, Black), Line(x, 80, x+10, 80, Black), label(x+13, 82, name))
		sheet.Connectors = append(sheet.Connectors, &schematic.Connector{
			Name: name, Kind: schematic.CrossReference, Element: coil, LeadsTo: sheet, Box: geom.Rect(x, 77, 27, 6),
		})
	}
	return Link(nil, sheet)
}

// CrowdedClicks says which link of [Crowded] a click at each point must reach, by its name.
var CrowdedClicks = map[geom.Point]string{
	{X: 20, Y: 20}: "far", {X: 60, Y: 60}: "far", {X: 40, Y: 40}: "", {X: 95, Y: 12}: "",
	{X: 95, Y: 80}: "6-C14", {X: 110, Y: 80}: "6-C14", {X: 126, Y: 80}: "6-D14",
}

// Linked returns three sheets with every kind of link: pid-100-1 has a fan-out to pid-100-2 and pid-200-1,
// an intra-page pair, a connector with no partner and a text that names PID-200.
func Linked() *schematic.Set {
	feed, reactor, flare := Sheet(Text(10, 90, "see PID-200")), Sheet(), Sheet()
	feed.Drawing, feed.Title = "PID-100", "Feed"
	reactor.Drawing, reactor.Number, reactor.Title, reactor.Width, reactor.Height = "PID-100", "2", "Реактор (A)", 420, 297
	flare.Drawing, flare.Title = "PID-200", "Flare"
	Element(feed, "V-101", Stroke(geom.Circle(geom.Pt(100, 50), 10), schematic.Ink, 0.5))
	Connector(feed, "TO 2", schematic.OffPage, 160, 10)
	Connector(feed, "A", schematic.IntraPage, 10, 10)
	Connector(feed, "B", schematic.IntraPage, 10, 50)
	Connector(feed, "LOST", schematic.OffPage, 160, 50)
	Connector(reactor, "FROM 1", schematic.OnPage, 300, 200)
	Connector(flare, "RELIEF", schematic.OnPage, 10, 30)
	return Link([]schematic.Pair{Pair("TO 2", "FROM 1"), Pair("TO 2", "RELIEF"), Pair("A", "B")}, feed, reactor, flare)
}

// Layered returns two linked sheets, d-1 and d-2, that use the layer "notes". On d-1 the element NOTE and the connector
// HIDDEN lie on that layer. So does the partner of TO HIDDEN on d-2. SHOWN and its partner lie on no layer.
func Layered() *schematic.Set {
	first, second := Sheet(), Sheet()
	second.Number = "2"
	moveLastToNotes := func(s *schematic.Sheet) { s.Placements[len(s.Placements)-1].Layer = "notes" }
	Element(first, "NOTE", Line(100, 10, 150, 10, Black))
	moveLastToNotes(first)
	Connector(first, "HIDDEN", schematic.OffPage, 10, 10)
	moveLastToNotes(first)
	Connector(first, "SHOWN", schematic.OffPage, 10, 30)
	Connector(first, "TO HIDDEN", schematic.OffPage, 10, 50)
	Connector(second, "A", schematic.OnPage, 10, 10)
	Connector(second, "B", schematic.OnPage, 10, 30)
	Connector(second, "C", schematic.OnPage, 10, 50)
	moveLastToNotes(second)
	return Link([]schematic.Pair{Pair("HIDDEN", "A"), Pair("SHOWN", "B"), Pair("TO HIDDEN", "C")}, first, second)
}

// Texts returns a text of each kind, far enough apart to be told from each other in a picture.
func Texts() []*schematic.Text {
	turned := func(m geom.Matrix) func(*schematic.Text) {
		return func(t *schematic.Text) { t.Matrix = t.Matrix.Mul(m) }
	}
	return []*schematic.Text{
		Text(5, 10, "HEBEL 1024 HD"),
		Text(100, 10, "MIDDLE H", func(t *schematic.Text) { t.Anchor, t.Length = schematic.AtMiddle, 50 }),
		Text(195, 10, "END OF LINE", func(t *schematic.Text) { t.Anchor, t.Length = schematic.AtEnd, 18 }),
		Text(5, 25, "НАСОС Н-1 ДВИН"),
		Text(70, 25, "H  SPACES   H"),
		Text(195, 25, "HELD IN", func(t *schematic.Text) { t.Anchor, t.Spacing = schematic.AtEnd, 3 }),
		Text(5, 40, "HEEL H", func(t *schematic.Text) { t.Length, t.Spacing = 45, 1 }),
		Text(70, 40, "HILL H", turned(geom.Matrix{A: 1, C: -0.27, D: 1})),
		Text(150, 40, "MIRROR H", turned(geom.Scale(-1, 1))),
		Text(170, 40, "HUNDRED MM H", func(t *schematic.Text) { t.Size = 0.9 }),
		Text(10, 90, "HINGED H", turned(geom.Rotate(-math.Pi/2))),
		Text(30, 55, "HOME", func(t *schematic.Text) { t.Vertical, t.Spacing = true, 1 }),
		Text(50, 75, "HEN", func(t *schematic.Text) { t.Vertical, t.Anchor, t.Length = true, schematic.AtMiddle, 30 }),
		Text(70, 60, "HUGE H", func(t *schematic.Text) { t.Size = 0.004 }, turned(geom.Scale(2500, 2500))),
	}
}

// Showcase returns a sheet with every kind of shape, pen, fill and clip.
func Showcase() *schematic.Sheet {
	ring := geom.Circle(geom.Pt(20, 20), 14)
	ring.Append(geom.Circle(geom.Pt(20, 20), 7))
	var wave, arc geom.Path
	wave.MoveTo(geom.Pt(80, 30))
	wave.CubicTo(geom.Pt(90, 0), geom.Pt(100, 50), geom.Pt(110, 10))
	arc.ArcTo(geom.Pt(130, 20), geom.Pt(12, 0), geom.Pt(0, 12), 0.5, -4)
	hatch := Group(Box(150, 0, 50, 14, Cream))
	for x := 120.0; x < 200; x += 3 {
		hatch = Group(hatch, Line(x, 40, x+40, 0, Red))
	}
	hatch.Clip = geom.Rect(150, 0, 35, 28).Outline()
	clipped := Group(hatch)
	clipped.Clip = geom.Circle(geom.Pt(175, 20), 17)
	level := func(y float64) geom.Path { return geom.Polyline(geom.Pt(5, y), geom.Pt(95, y)) }
	return Sheet(
		&schematic.Shape{Path: ring, Fill: Red, Pen: &schematic.Pen{Colour: Black, Width: 0.7}},
		Stroke(geom.Ellipse(geom.Pt(57, 20), geom.Pt(15, 8), geom.Pt(2, 7)), Navy, 0.5),
		Stroke(wave, Yellow, 1), Stroke(arc, schematic.Ink, 0.5, 4, 1), clipped,
		Stroke(level(45), Black, 0), Stroke(level(50), Black, 1, 6, 1.5),
		Stroke(level(55), Black, 0.7, 8, 2, 0, 2), Stroke(level(60), Black, 1, 0, 2),
		Line(105, 52, 195, 52, Black), Box(130, 47, 40, 10, schematic.Paper), Text(135, 54, "Blanked"),
		Box(5, 70, 55, 20, Navy), Text(10, 82, "White on navy", Coloured(White)),
		Box(70, 70, 55, 20, Cream), Text(75, 82, "Black on cream", Coloured(Black)),
		Box(135, 70, 55, 20, Black), Text(140, 82, "White on black", Coloured(White)), Line(140, 86, 185, 86, White),
	)
}

// Dense returns an A1 sheet of short random lines in four pens. If symbols is set, it also has a tagged valve for every
// 50 lines.
func Dense(lines int, symbols bool) *schematic.Sheet {
	random := rand.New(rand.NewPCG(1, uint64(lines)))
	anywhere := func() geom.Point { return geom.Pt(10+random.Float64()*820, 10+random.Float64()*570) }
	pens := []*schematic.Pen{{Colour: Black, Width: 0.25}, {Colour: Red, Width: 0.35}, {Colour: Navy}, {Colour: Black, Width: 0.25, Dash: []float64{2, 1}}}
	items := make([]schematic.Item, lines)
	for i := range items {
		from := anywhere()
		items[i] = &schematic.Shape{Path: geom.Polyline(from, from.Add(geom.Polar(4, random.Float64()*7))), Pen: pens[random.IntN(len(pens))]}
	}
	s := Sheet(items...)
	s.Width, s.Height = 841, 594
	valve := Group(Stroke(geom.Circle(geom.Point{}, 4), Black, 0.35), Line(-4, 0, 4, 0, Black), Box(-1, -1, 2, 2, Black))
	for i := 0; symbols && i < lines/50; i++ {
		at, tag := anywhere(), "V-"+strconv.Itoa(i)
		Element(s, tag, &schematic.Use{Symbol: valve.Symbol, Matrix: geom.Translate(at)}, Text(at.X, at.Y-5, tag))
	}
	return s
}
