package schematic

import (
	"cmp"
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
	for _, e := range s.Elements {
		byElement[e] = &figure{Element: e}
		figures = append(figures, byElement[e])
	}
	for _, c := range s.Connectors {
		if f := byElement[c.Element]; f != nil {
			f.connector = c
		}
	}
	var store []geom.Point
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
			m := new(newMark(p, &store))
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

// compareElements matches elements by tag, then by symbol and place, and records how each differs.
func (p *sheetPair) compareElements(olds, news []*figure) {
	p.become = make(map[*Element]*Element, len(olds))
	matched := func(o, n *figure) {
		p.become[o.Element] = n.Element
		p.record(o, n)
	}
	inPlace := func(same func(o, n *figure) bool) {
		olds, news = pairNearby(olds, news, (*figure).spot, (*figure).spot,
			func(o, n *figure) bool { return same(o, n) && nearPoint(o.spot(), n.spot()) }, matched)
	}
	// A tag may stand several times on a sheet, so those that have not moved are taken first.
	inPlace(func(o, n *figure) bool {
		return o.Name == n.Name && o.Symbol == n.Symbol && sameMarks(o.shapes, n.shapes, geom.Identity())
	})
	inPlace(func(o, n *figure) bool { return o.Name == n.Name && o.Name != "" })
	olds, news = pairNearest(olds, news, func(f *figure) string { return f.Name }, func(o, _ *figure) bool { return o.Name != "" }, matched)
	inPlace(func(o, n *figure) bool { return o.Symbol == n.Symbol })
	olds, news = pairNearest(olds, news, func(f *figure) string { return f.Name + "\x00" + f.Symbol }, func(o, n *figure) bool {
		_, same := motion(o, n)
		return same
	}, matched)
	for _, o := range olds {
		p.change.Removed = append(p.change.Removed, o.title())
		p.change.Changes = append(p.change.Changes, Change{Status: Removed, Kind: "element", Name: o.title(), Old: o.at()})
	}
	for _, n := range news {
		p.change.Added = append(p.change.Added, n.title())
		p.change.Changes = append(p.change.Changes, Change{Status: Added, Kind: "element", Name: n.title(), New: n.at()})
	}
	for _, names := range [][]string{p.change.Added, p.change.Removed, p.change.Moved, p.change.Changed} {
		slices.SortFunc(names, compareNatural)
	}
	slices.SortStableFunc(p.change.Changes, func(a, b Change) int { return compareNatural(a.Name, b.Name) })
}

func (e *Element) title() string { return cmp.Or(e.Name, e.ID) }

func (e *Element) at() *Spot { return &Spot{e.ID, reportBox(e.Box)} }

// pairNearest pairs each old figure with the nearest new one that has its key and fits it, and returns the rest.
func pairNearest(olds, news []*figure, key func(*figure) string, fits func(o, n *figure) bool, pair func(o, n *figure)) (oldRest, newRest []*figure) {
	groups := map[string][]*figure{}
	for _, n := range news {
		groups[key(n)] = append(groups[key(n)], n)
	}
	taken := map[*figure]bool{}
	for _, o := range olds {
		group, from := groups[key(o)], o.spot()
		best, least := -1, math.Inf(1)
		for i, n := range group[:min(len(group), maxProbes)] {
			if d := n.spot().Sub(from).Len(); d < least && fits(o, n) {
				best, least = i, d
			}
		}
		if best < 0 {
			oldRest = append(oldRest, o)
			continue
		}
		pair(o, group[best])
		taken[group[best]] = true
		group[best] = group[0]
		groups[key(o)] = group[1:]
	}
	return oldRest, slices.DeleteFunc(slices.Clone(news), func(n *figure) bool { return taken[n] })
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
	return placed, false
}

// record notes how two matched figures differ, if they do.
func (p *sheetPair) record(o, n *figure) {
	var f fields
	f.differ("tag", o.Name, n.Name)
	f.differ("symbol", o.Symbol, n.Symbol)
	move, sameShapes := motion(o, n)
	if !sameShapes {
		f = append(f, Field{"form", o.form(), n.form()})
	}
	if !sameMarks(o.texts, n.texts, move) {
		if before, after := describe(o.texts, " / ", (*mark).value), describe(n.texts, " / ", (*mark).value); before != after {
			f.differ("text", before, after)
		} else {
			f = append(f, Field{"lettering", describe(o.texts, "; ", (*mark).lettering), describe(n.texts, "; ", (*mark).lettering)})
		}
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
		p.change.Changes = append(p.change.Changes, Change{status, "element", n.title(), o.at(), n.at(), f})
	}
}

func (f *figure) form() string {
	box := f.outline()
	if box.Empty() {
		return ""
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

func (m *mark) lettering() string { return m.look() + " at " + describePoint(m.points[0]) }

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
