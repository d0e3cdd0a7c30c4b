package schematic

import (
	"cmp"
	"slices"

	"offpage/schematic/geom"
	"offpage/schematic/internal/approx"
)

// Ink returns two sheets for a renderer to lay over the drawing: one with the graphics that only the old revision has,
// and one with those that only the new revision has. Something that moved is on both, at its old and its new position.
// Of a changed element, they hold only the lines and texts that differ. The sheets have no connectors.
//
// The change must come from [Compare] or [CompareSheets].
func (c *SheetChange) Ink() (removed, added *Sheet) {
	p := c.pair
	switch {
	case p.before == nil:
		return p.after.withOnly(nil), p.after.withPlacements(p.after.Placements)
	case p.after == nil:
		return p.before.withPlacements(p.before.Placements), p.before.withOnly(nil)
	}
	var oldOnly, newOnly []*graphic
	collect := func(olds, news []*graphic) {
		olds, news = matchGraphics(olds, news, geom.Identity(), samePlaceAndStyle, func(_, _ *graphic) {})
		oldOnly, newOnly = append(oldOnly, olds...), append(newOnly, news...)
	}
	oldElements, oldLoose := drawnElementsOf(p.before)
	newElements, newLoose := drawnElementsOf(p.after)
	collect(oldLoose, newLoose)
	unmatched := make(map[*Element]*drawnElement, len(newElements))
	for _, n := range newElements {
		unmatched[n.Element] = n
	}
	for _, o := range oldElements {
		n := cmp.Or(unmatched[p.newElementOf[o.Element]], &drawnElement{})
		delete(unmatched, n.Element)
		collect(o.shapes, n.shapes)
		collect(o.texts, n.texts)
		if n.Element == nil || o.tag != n.tag || !approx.SamePoint(o.position(), n.position()) {
			collect(o.addedTags, n.addedTags)
		}
	}
	for _, n := range unmatched {
		newOnly = append(newOnly, slices.Concat(n.shapes, n.texts, n.addedTags)...)
	}
	return p.before.withOnly(oldOnly), p.after.withOnly(newOnly)
}

// withPlacements returns a sheet of the same size that holds only the placements.
func (s *Sheet) withPlacements(placements []Placement) *Sheet {
	return &Sheet{ID: s.ID, Width: s.Width, Height: s.Height, Background: s.Background, Placements: placements}
}

// withOnly returns a sheet of the same size that draws only the given graphics of s, in their painting order.
func (s *Sheet) withOnly(graphics []*graphic) *Sheet {
	slices.SortFunc(graphics, func(a, b *graphic) int { return cmp.Compare(a.order, b.order) })
	placements := make([]Placement, 0, len(graphics))
	order := 0
	s.Walk(func(p *Primitive) {
		if len(placements) < len(graphics) && graphics[len(placements)].order == order {
			placements = append(placements, p.asPlacement())
		}
		order++
	})
	return s.withPlacements(placements)
}

// asPlacement returns a placement that draws only this primitive.
func (p *Primitive) asPlacement() Placement {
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
