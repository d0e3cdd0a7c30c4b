package schematic

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"offpage/schematic/geom"
)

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
	olds, news = pairNearest(olds, news, func(f *figure) string { return f.Name }, anyFigures, matched)
	inPlace(func(o, n *figure) bool { return o.Symbol == n.Symbol })
	olds, news = p.pairRerouted(olds, news, matched)
	olds, news = pairNearest(olds, news, func(f *figure) string { return f.Name + "\x00" + f.Symbol }, func(o, n *figure) bool {
		_, same := motion(o, n)
		return same
	}, matched)
	for _, o := range olds {
		p.change.Removed = append(p.change.Removed, o.title())
		p.change.Changes = append(p.change.Changes, Change{Status: Removed, Kind: "element", Name: o.title(), Symbol: o.untagged(), Old: o.at()})
	}
	for _, n := range news {
		p.change.Added = append(p.change.Added, n.title())
		p.change.Changes = append(p.change.Changes, Change{Status: Added, Kind: "element", Name: n.title(), Symbol: n.untagged(), New: n.at()})
	}
	for _, names := range [][]string{p.change.Added, p.change.Removed, p.change.Moved, p.change.Changed} {
		slices.SortFunc(names, compareNatural)
	}
	slices.SortStableFunc(p.change.Changes, func(a, b Change) int { return compareNatural(a.Name, b.Name) })
}

func (e *Element) title() string { return cmp.Or(e.Name, e.ID) }

// called is for people to read, where an id would say little.
func (e *Element) called() string { return cmp.Or(e.Name, e.Symbol, e.ID) }

// untagged returns the symbol of an element that has no tag.
func (e *Element) untagged() string { return wordIf(e.Name == "", e.Symbol) }

func (e *Element) at() *Spot { return &Spot{e.ID, reportBox(e.Box)} }

// pairRerouted pairs untagged figures of one symbol that still join the same elements, or that are one line
// with an end where it was. Otherwise a line that was stretched would pass for any like it that was added.
func (p *sheetPair) pairRerouted(olds, news []*figure, pair func(o, n *figure)) (oldRest, newRest []*figure) {
	if len(olds) == 0 || len(news) == 0 {
		return olds, news
	}
	joins := make(map[*figure]string, len(olds)+len(news))
	note := func(figures []*figure, now func(*Element) *Element) {
		for _, f := range figures {
			var ids []string
			for _, other := range f.Connects {
				ids = append(ids, cmp.Or(now(other), &Element{}).ID)
			}
			if slices.Sort(ids); f.Name == "" && len(ids) > 0 && ids[0] != "" {
				joins[f] = f.Symbol + "\x00" + strings.Join(ids, " ")
			}
		}
	}
	note(olds, func(e *Element) *Element { return p.become[e] })
	note(news, func(e *Element) *Element { return e })
	olds, news = pairNearest(olds, news, func(f *figure) string { return joins[f] }, anyFigures, pair)

	for _, end := range []func(*figure) geom.Point{(*figure).start, (*figure).finish} {
		olds, news = pairNearby(olds, news, end, end, func(o, n *figure) bool {
			return o.isBareLine() && n.isBareLine() && o.Symbol == n.Symbol && nearPoint(end(o), end(n))
		}, pair)
	}
	return olds, news
}

func (f *figure) isBareLine() bool {
	return f.Name == "" && len(f.shapes) == 1 && f.shapes[0].shape.Fill == None
}

func (f *figure) start() geom.Point {
	if !f.isBareLine() {
		return f.spot()
	}
	return f.shapes[0].points[0]
}

func (f *figure) finish() geom.Point {
	if !f.isBareLine() {
		return f.spot()
	}
	return f.shapes[0].points[len(f.shapes[0].points)-1]
}

func anyFigures(_, _ *figure) bool { return true }

// pairNearest pairs each old figure with the nearest new one that has its key and fits it, and returns the rest.
// An empty key matches nothing.
func pairNearest(olds, news []*figure, key func(*figure) string, fits func(o, n *figure) bool, pair func(o, n *figure)) (oldRest, newRest []*figure) {
	groups := map[string][]*figure{}
	for _, n := range news {
		if k := key(n); k != "" {
			groups[k] = append(groups[k], n)
		}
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
	return oldRest, without(news, func(n *figure) bool { return taken[n] })
}
