package compare

import (
	"cmp"
	"slices"

	"offpage/schematic/geom"
	"offpage/schematic/internal/approx"
	"offpage/schematic/internal/model"
)

// Ink returns two sheets for a renderer to lay over the drawing: one with the graphics that only the old revision has,
// and one with those that only the new revision has. Something that moved is on both, at its old and its new position.
// Of a changed element, they hold only the lines and texts that differ. The sheets have no connectors.
//
// The change must come from [Compare] or [CompareSheets].
func (c *SheetChange) Ink() (removed, added *model.Sheet) {
	p := c.pair
	switch {
	case p.before == nil:
		return withOnly(p.after, nil), withPlacements(p.after, p.after.Placements)
	case p.after == nil:
		return withPlacements(p.before, p.before.Placements), withOnly(p.before, nil)
	case p.isPrinted():
		return p.printedInk[0], p.printedInk[1]
	}
	var oldOnly, newOnly []*graphic
	collect := func(olds, news []*graphic) {
		olds, news = matchGraphics(olds, news, geom.Identity(), samePlaceAndStyle, func(_, _ *graphic) {})
		oldOnly, newOnly = append(oldOnly, olds...), append(newOnly, news...)
	}
	oldElements, oldLoose := drawnElementsOf(p.before)
	newElements, newLoose := drawnElementsOf(p.after)
	collect(oldLoose, newLoose)
	unmatched := make(map[*model.Element]*drawnElement, len(newElements))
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
	return withOnly(p.before, oldOnly), withOnly(p.after, newOnly)
}

// withPlacements returns a sheet of the same size that holds only the placements.
func withPlacements(s *model.Sheet, placements []model.Placement) *model.Sheet {
	return &model.Sheet{ID: s.ID, Width: s.Width, Height: s.Height, Background: s.Background, Placements: placements}
}

// withOnly returns a sheet of the same size that draws only the given graphics of s, in their painting order.
func withOnly(s *model.Sheet, graphics []*graphic) *model.Sheet {
	slices.SortFunc(graphics, func(a, b *graphic) int { return cmp.Compare(a.order, b.order) })
	placements := make([]model.Placement, 0, len(graphics))
	order := 0
	s.Walk(func(p *model.Primitive) {
		if len(placements) < len(graphics) && graphics[len(placements)].order == order {
			placements = append(placements, asPlacement(p))
		}
		order++
	})
	return withPlacements(s, placements)
}

// asPlacement returns a placement that draws only this primitive.
func asPlacement(p *model.Primitive) model.Placement {
	use := model.Use{Matrix: p.Matrix, Layer: p.Layer}
	if p.Text != nil {
		text := *p.Text
		text.Matrix = geom.Identity()
		use.Symbol = model.NewSymbol("", []model.Item{&text})
	} else {
		use.Symbol = model.NewSymbol("", []model.Item{p.Shape})
	}
	for clip := p.Clip; clip != nil; clip = clip.Outer {
		use = model.Use{Symbol: model.NewSymbol("", []model.Item{new(use)}), Matrix: geom.Identity(), Clip: clip.Path, ClipNonZero: clip.NonZero}
	}
	return model.Placement{Use: use, Element: p.Element}
}
