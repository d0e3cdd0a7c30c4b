package schematic

import (
	"cmp"
	"slices"

	"offpage/schematic/geom"
)

// Ink returns what only the old revision draws and what only the new one does, each as a sheet for a renderer.
// Something that moved is in both, at its old place and its new; of a changed element, they hold just the lines
// and texts that differ. The sheets have layers and elements' graphics, but no connectors.
// The change must come from [Compare] or [CompareSheets].
func (c *SheetChange) Ink() (removed, added *Sheet) {
	p := c.pair
	switch {
	case p.before == nil:
		return p.after.only(nil), p.after.unlinked(p.after.Placements)
	case p.after == nil:
		return p.before.unlinked(p.before.Placements), p.before.only(nil)
	}
	var gone, come []*mark
	differ := func(olds, news []*mark) {
		olds, news = pairMarks(olds, news, geom.Identity(), sameInk, func(_, _ *mark) {})
		gone, come = append(gone, olds...), append(come, news...)
	}
	oldFigures, oldLoose := figuresOf(p.before)
	newFigures, newLoose := figuresOf(p.after)
	differ(oldLoose, newLoose)
	unmatched := make(map[*Element]*figure, len(newFigures))
	for _, n := range newFigures {
		unmatched[n.Element] = n
	}
	for _, o := range oldFigures {
		n := cmp.Or(unmatched[p.become[o.Element]], &figure{})
		delete(unmatched, n.Element)
		differ(o.shapes, n.shapes)
		differ(o.texts, n.texts)
	}
	for _, n := range unmatched {
		come = append(append(come, n.shapes...), n.texts...)
	}
	return p.before.only(gone), p.after.only(come)
}

// unlinked returns a sheet of the same size with the placements and nothing else.
func (s *Sheet) unlinked(placements []Placement) *Sheet {
	return &Sheet{ID: s.ID, Width: s.Width, Height: s.Height, Background: s.Background, Placements: placements}
}

// only returns a sheet that draws just the marks, which are the sheet's own, in its painting order.
func (s *Sheet) only(marks []*mark) *Sheet {
	slices.SortFunc(marks, func(a, b *mark) int { return cmp.Compare(a.order, b.order) })
	placements := make([]Placement, 0, len(marks))
	order := 0
	s.Walk(func(p *Primitive) {
		if len(placements) < len(marks) && marks[len(placements)].order == order {
			placements = append(placements, p.alone())
		}
		order++
	})
	return s.unlinked(placements)
}

// alone returns a placement that draws the primitive and nothing else.
func (p *Primitive) alone() Placement {
	use := Use{Matrix: p.Matrix, Layer: p.Layer}
	if p.Text != nil {
		text := *p.Text
		text.Matrix = geom.Identity()
		use.Symbol = NewSymbol("", []Item{&text})
	} else {
		use.Symbol = NewSymbol("", []Item{p.Shape})
	}
	for clip := p.Clip; clip != nil; clip = clip.Outer {
		use = Use{Symbol: NewSymbol("", []Item{new(use)}), Matrix: geom.Identity(), Clip: clip.Path}
	}
	return Placement{use, p.Element}
}
