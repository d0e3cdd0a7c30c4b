package compare

import (
	"cmp"
	"fmt"
	"hash/crc32"
	"math"
	"slices"
	"strings"

	"offpage/internal/prose"
	"offpage/schematic/geom"
	"offpage/schematic/internal/approx"
	"offpage/schematic/internal/match"
	"offpage/schematic/internal/model"
	"offpage/schematic/internal/slice"
)

// formDifference describes the shapes of an old and a new element. If the two descriptions come out the same, it adds
// to each a point that the other element lacks.
func formDifference(o, n *drawnElement) Field {
	f := Field{"form", o.describeShapes(), n.describeShapes()}
	if f.Old != f.New {
		return f
	}
	points := func(f *drawnElement) (all []geom.Point) {
		for _, g := range f.shapes {
			all = append(all, g.points...)
		}
		return all
	}
	itself := func(p geom.Point) geom.Point { return p }
	olds, news := match.ByPosition(points(o), points(n), itself, itself, approx.SamePoint, func(_, _ geom.Point) {})
	if len(olds) == 0 || len(news) == 0 {
		return Field{f.Name, f.Old, f.New + "; drawn another way"}
	}
	return Field{f.Name, f.Old + "; through " + describePoint(olds[0]), f.New + "; through " + describePoint(news[0])}
}

// textDifference lists the texts that only one revision has. If the wording is the same, it lists the texts whose
// position, size, font, weight or colour differs.
func textDifference(olds, news []*graphic, move geom.Matrix) Field {
	if removed, added := match.ByKey(olds, news, (*graphic).value, func(_, _ *graphic) {}); len(removed)+len(added) > 0 {
		return Field{"text", describe(removed, " / ", (*graphic).value), describe(added, " / ", (*graphic).value)}
	}
	olds, news = matchGraphics(olds, news, move, func(o, n *graphic) bool { return samePlace(o, n, move) && sameStyle(o, n) }, func(_, _ *graphic) {})
	return Field{"lettering", describe(olds, "; ", (*graphic).describeLettering), describe(news, "; ", (*graphic).describeLettering)}
}

// elementTextDifference is textDifference for two revisions of an element. Unless its distant graphics were only carried
// along, they are compared too.
func elementTextDifference(o, n *drawnElement, move geom.Matrix, carried bool) Field {
	if carried {
		return textDifference(o.texts, n.texts, move)
	}
	f := textDifference(slices.Concat(o.texts, textsOf(o.distant)), slices.Concat(n.texts, textsOf(n.distant)), move)
	if f.Old+f.New == "" {
		return Field{"form", describeExtent(o.distant), describeExtent(n.distant)}
	}
	return f
}

func textsOf(graphics []*graphic) []*graphic {
	return slice.Without(graphics, func(g *graphic) bool { return g.text == nil })
}

func boundsOf(graphics []*graphic) geom.Box {
	box := geom.NoBox()
	for _, g := range graphics {
		box = box.Union(g.box)
	}
	return box
}

// describeExtent says how large some graphics are together, and where.
func describeExtent(graphics []*graphic) string {
	box := boundsOf(graphics)
	return prose.If(!box.Empty(), fmt.Sprintf("%.4g × %.4g mm at %s", box.Width(), box.Height(), describePoint(box.Min)))
}

func (d *drawnElement) describeShapes() string {
	box := boundsOf(d.shapes)
	if box.Empty() {
		return ""
	}
	if ends := d.shapes[0].points; len(d.shapes) == 1 && len(ends) == 2 {
		return fmt.Sprintf("line from %s to %s; %s", describePoint(ends[0]), describePoint(ends[1]), d.shapes[0].describeStyle())
	}
	points := 0
	for _, g := range d.shapes {
		points += len(g.points)
	}
	return fmt.Sprintf("%d points in %s; %s", points, describeExtent(d.shapes), describe(d.shapes, "; ", (*graphic).describeStyle))
}

func (d *drawnElement) describeLayers() string {
	if !slices.ContainsFunc(d.shapes, d.isOnAnotherLayer) && !slices.ContainsFunc(d.texts, d.isOnAnotherLayer) {
		return d.Layer
	}
	return describe(slices.Concat(d.shapes, d.texts), ", ", func(g *graphic) string { return g.layer })
}

func (d *drawnElement) isOnAnotherLayer(g *graphic) bool { return g.layer != d.Layer }

func (d *drawnElement) describeConnector() string {
	if d.connector == nil {
		return ""
	}
	return prose.Join(" ", string(d.connector.Kind), d.connector.Name)
}

func (g *graphic) value() string { return g.text.Value }

// wording is value for any graphic. It is empty for a shape.
func (g *graphic) wording() string {
	if g.text == nil {
		return ""
	}
	return g.text.Value
}

func (g *graphic) describeLettering() string {
	return g.text.Value + ", " + g.describeStyle() + ", at " + describePoint(g.points[0])
}

// describeStyle says in words how a graphic is painted.
func (g *graphic) describeStyle() string {
	if g.text != nil {
		height := math.Round(g.points[3].Sub(g.points[1]).Len()*1e5) / 1e5 // or 3.175 would be 3.17 here and 3.18 there
		return prose.Join(" ", fmt.Sprintf("%.3g mm", height), chosenFont(g.text), prose.If(g.text.Bold, "bold"), describeColour(g.text.Colour))
	}
	var pen, fill string
	if p := g.shape.Pen; p != nil {
		pen = prose.Join(" ", fmt.Sprintf("%.3g mm", p.Width), describeColour(p.Colour))
		if len(p.Dash) > 0 {
			pen += " dashed " + strings.Trim(fmt.Sprintf("%.3g", p.Dash), "[]")
		}
	}
	if g.shape.Fill != model.None {
		fill = prose.Join(" ", "filled", describeColour(g.shape.Fill))
	}
	if p := g.shape.Picture; p != nil {
		fill = fmt.Sprintf("picture of %d × %d pixels with the checksum %08x", p.Width, p.Height, crc32.ChecksumIEEE(p.Data))
	}
	return prose.Join(", ", pen, fill)
}

func describeColour(c model.Colour) string {
	if r, g, b, ok := c.RGB(); ok {
		return fmt.Sprintf("#%02x%02x%02x", r, g, b)
	}
	if c == model.Paper {
		return "blank"
	}
	return ""
}

// describe joins what say returns for each graphic. It sorts the descriptions and drops repeats, so the order of the
// file makes no difference.
func describe(graphics []*graphic, separator string, say func(*graphic) string) string {
	words := make([]string, len(graphics))
	for i, g := range graphics {
		words[i] = say(g)
	}
	slices.Sort(words)
	return strings.TrimPrefix(strings.Join(slices.Compact(words), separator), separator)
}

func describePoint(p geom.Point) string {
	return fmt.Sprintf("%g, %g", math.Round(p.X*100)/100+0, math.Round(p.Y*100)/100+0)
}

func describeTurn(move geom.Matrix, turned bool) string {
	switch {
	case !turned:
		return ""
	case move.Det() < 0:
		return ", mirrored"
	}
	// Y is down on the sheet, and people count turns anticlockwise.
	return fmt.Sprintf(", turned %.4g°", -move.XAxis().Angle()*180/math.Pi)
}

func nameOrID(e *model.Element) string { return cmp.Or(e.Name, e.ID) }

// displayName returns the element's tag or, failing that, its symbol's name, which tells a reader more than an id.
func displayName(e *model.Element) string { return cmp.Or(e.Name, e.Symbol, e.ID) }

// symbolIfUntagged returns the symbol of an element that has no tag.
func symbolIfUntagged(e *model.Element) string { return prose.If(e.Name == "", e.Symbol) }

func spotOf(e *model.Element) *Spot { return &Spot{e.ID, model.ReportBox(e.Box)} }
