package schematic

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"offpage/schematic/geom"
)

// figure is an element with what it draws.
type figure struct {
	*Element
	shapes, texts []*mark
	frame         *geom.Matrix // of its first placement
	connector     *Connector
}

// figuresOf returns a sheet's elements in the sheet's order, and the marks that belong to none.
func figuresOf(s *Sheet) (figures []*figure, loose []*mark) {
	byElement := make(map[*Element]*figure, len(s.Elements))
	all, figures := make([]figure, len(s.Elements)), make([]*figure, len(s.Elements))
	for i, e := range s.Elements {
		all[i].Element, figures[i], byElement[e] = e, &all[i], &all[i]
	}
	for _, c := range s.Connectors {
		if f := byElement[c.Element]; f != nil {
			f.connector = c
		}
	}
	var store markStore
	order := -1
	for i := range s.Placements {
		f := byElement[s.Placements[i].Element]
		if f != nil && f.frame == nil {
			f.frame = &s.Placements[i].Matrix
		}
		s.Placements[i].Walk(func(p *Primitive) {
			if order++; !p.Sound() || p.Shape != nil && p.Shape.Path.Len() == 0 {
				return
			}
			m := store.add(p)
			switch m.order = order; {
			case f == nil:
				loose = append(loose, m)
			case m.text != nil:
				f.texts = append(f.texts, m)
			default:
				f.shapes = append(f.shapes, m)
			}
		})
	}
	return figures, loose
}

// spot is where a figure is, whatever its texts say: the middle of its shapes, or else the origin of its texts.
func (f *figure) spot() geom.Point {
	box := f.outline()
	if box.Empty() {
		for _, m := range f.texts {
			box = box.Extend(m.points[0])
		}
	}
	if box.Empty() {
		box = f.Box
	}
	if box.Empty() {
		return geom.Point{}
	}
	return box.Centre()
}

func (f *figure) outline() geom.Box {
	box := geom.NoBox()
	for _, m := range f.shapes {
		box = box.Union(m.box)
	}
	return box
}

// motion returns the rigid map from the old figure to the new, and whether that is all that happened to its shapes.
func motion(o, n *figure) (move geom.Matrix, sameShapes bool) {
	still, placed := geom.Identity(), geom.Identity()
	if o.frame != nil && n.frame != nil {
		back, _ := o.frame.Rigid().Invert()
		placed = n.frame.Rigid().Mul(back)
	}
	shifted := geom.Translate(n.spot().Sub(o.spot()))
	if len(o.shapes)+len(n.shapes) == 0 {
		if len(o.texts)+len(n.texts) == 0 {
			return still, true
		}
		if !sameMarks(o.texts, n.texts, still) && sameMarks(o.texts, n.texts, placed) {
			return placed, true
		}
		return shifted, true
	}
	for _, move := range []geom.Matrix{still, placed, shifted} {
		if sameMarks(o.shapes, n.shapes, move) {
			return move, true
		}
	}
	// A symbol that was redrawn about another origin has not moved.
	if nearPoint(o.spot(), n.spot()) && nearPoint(placed.XAxis(), still.XAxis()) {
		return still, false
	}
	return placed, false
}

// record notes how two matched figures differ, if they do.
func (p *sheetPair) record(o, n *figure) {
	var f fields
	f.differ("tag", o.Name, n.Name)
	f.differ("symbol", o.Symbol, n.Symbol)
	move, sameShapes := motion(o, n)
	if !sameShapes {
		f = append(f, differForm(o, n))
	}
	if !sameMarks(o.texts, n.texts, move) {
		f = append(f, differTexts(o.texts, n.texts, move))
	}
	f.differ("layer", o.layers(), n.layers())
	f.differ("connector", o.role(), n.role())
	f.differData(o.Data, n.Data)

	status := Same
	if len(f) > 0 {
		status, p.change.Changed = Changed, append(p.change.Changed, n.title())
	}
	from := o.spot()
	turned := !nearPoint(move.XAxis().Mul(10), geom.Pt(10, 0)) || move.Det() < 0
	if turned || !nearPoint(move.Apply(from), from) {
		p.change.Moved = append(p.change.Moved, n.title())
		f = append(f, Field{"position", describePoint(from), describePoint(n.spot()) + describeTurn(move, turned)})
		if status == Same {
			status = Moved
		}
	}
	if status != Same {
		p.change.Changes = append(p.change.Changes, Change{status, "element", n.title(), n.untagged(), o.at(), n.at(), f})
	}
}

// differForm describes two figures' shapes. If that does not tell them apart, it adds a point that only each has.
func differForm(o, n *figure) Field {
	f := Field{"form", o.form(), n.form()}
	if f.Old != f.New {
		return f
	}
	points := func(f *figure) (all []geom.Point) {
		for _, m := range f.shapes {
			all = append(all, m.points...)
		}
		return all
	}
	itself := func(p geom.Point) geom.Point { return p }
	olds, news := pairNearby(points(o), points(n), itself, itself, nearPoint, func(_, _ geom.Point) {})
	if len(olds) == 0 || len(news) == 0 {
		return Field{f.Name, f.Old, f.New + "; drawn another way"}
	}
	return Field{f.Name, f.Old + "; through " + describePoint(olds[0]), f.New + "; through " + describePoint(news[0])}
}

// differTexts gives the texts that only one side has or, if both say the same, those that are set differently.
func differTexts(olds, news []*mark, move geom.Matrix) Field {
	if gone, come := pairOff(olds, news, (*mark).value, func(_, _ *mark) {}); len(gone)+len(come) > 0 {
		return Field{"text", describe(gone, " / ", (*mark).value), describe(come, " / ", (*mark).value)}
	}
	olds, news = pairMarks(olds, news, move, func(o, n *mark) bool { return samePlace(o, n, move) && sameLook(o, n) }, func(_, _ *mark) {})
	return Field{"lettering", describe(olds, "; ", (*mark).lettering), describe(news, "; ", (*mark).lettering)}
}

func (f *figure) form() string {
	box := f.outline()
	if box.Empty() {
		return ""
	}
	if ends := f.shapes[0].points; len(f.shapes) == 1 && len(ends) == 2 {
		return fmt.Sprintf("line from %s to %s; %s", describePoint(ends[0]), describePoint(ends[1]), f.shapes[0].look())
	}
	points := 0
	for _, m := range f.shapes {
		points += len(m.points)
	}
	return fmt.Sprintf("%d points in %.4g × %.4g mm at %s; %s", points, box.Width(), box.Height(), describePoint(box.Min), describe(f.shapes, "; ", (*mark).look))
}

func (f *figure) layers() string {
	if !slices.ContainsFunc(f.shapes, f.offLayer) && !slices.ContainsFunc(f.texts, f.offLayer) {
		return f.Layer
	}
	return describe(slices.Concat(f.shapes, f.texts), ", ", func(m *mark) string { return m.layer })
}

func (f *figure) offLayer(m *mark) bool { return m.layer != f.Layer }

func (f *figure) role() string {
	if f.connector == nil {
		return ""
	}
	return joinWords(" ", string(f.connector.Kind), f.connector.Name)
}

func (m *mark) value() string { return m.text.Value }

func (m *mark) lettering() string {
	return m.text.Value + ", " + m.look() + ", at " + describePoint(m.points[0])
}

// describe joins what is said of each mark, each thing once and in an order that the file's does not affect.
func describe(marks []*mark, separator string, say func(*mark) string) string {
	words := make([]string, len(marks))
	for i, m := range marks {
		words[i] = say(m)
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
