package paint

import (
	"offpage/schematic"
	"offpage/schematic/geom"
)

const (
	largestSolidSymbol = 30 // mm: a larger fill that would vanish is outlined, since a block of ink would swamp the sheet

	// maxOverlapTests limits the search for what is drawn on one fill. An element with more pieces is visible anyway.
	maxOverlapTests = 256
)

// placedShape names one placement of a shape. It is the same in a sheet and in a copy that has layers hidden.
type placedShape struct {
	shape  *schematic.Shape
	matrix geom.Matrix
}

// findLoneFills returns the fills that look like the background but are no masks, because their element draws nothing
// visible on them or around them.
//
// For example, on white paper a white box behind a tag is a mask, and so is a white disc within a black circle. But a
// white valve with its tag beside it is a valve, and would vanish if it were taken for a mask.
func findLoneFills(sheet *schematic.Sheet, background RGB) map[placedShape]bool {
	type candidate struct {
		placedShape
		box geom.Box
	}
	candidates := map[*schematic.Element][]candidate{}
	sheet.Walk(func(p *schematic.Primitive) {
		if p.Element != nil && p.Shape != nil && p.Shape.Fill != schematic.None && !isVisibleOn(p, background) {
			candidates[p.Element] = append(candidates[p.Element], candidate{placedShape{p.Shape, p.Matrix}, measure(p)})
		}
	})
	if len(candidates) == 0 {
		return nil
	}
	visible := map[*schematic.Element][]geom.Box{}
	sheet.Walk(func(p *schematic.Primitive) {
		if candidates[p.Element] != nil && len(visible[p.Element]) <= maxOverlapTests && isVisibleOn(p, background) {
			visible[p.Element] = append(visible[p.Element], measure(p))
		}
	})
	lone := map[placedShape]bool{}
	for e, fills := range candidates {
		for _, fill := range fills {
			if len(visible[e]) <= maxOverlapTests && !overlapsAny(fill.box, visible[e]) {
				lone[fill.placedShape] = true
			}
		}
	}
	return lone
}

// overlapsAny reports whether any of the other boxes reaches into a box, or lies along half of one of its sides as a
// piece of its outline would. A pipe that only ends at it does neither.
func overlapsAny(box geom.Box, others []geom.Box) bool {
	margin := min(box.Width(), box.Height()) / 10
	for _, other := range others {
		shared := box.Grow(margin).Intersect(other)
		if !box.Grow(-margin).Intersect(other).Empty() || !shared.Empty() && (shared.Width() > box.Width()/2 || shared.Height() > box.Height()/2) {
			return true
		}
	}
	return false
}

// isLostInSomeTheme reports whether an area stands out from what it lies on in the file, but not in every theme. For
// example, a red valve on a blue tank has the tank's grey in the mono theme, and white on cream paper is lost on white.
func (s *Sheet) isLostInSomeTheme(area, beneath ColourUse) bool {
	const leastDistance = 12
	colours := func(theme string) (a, b RGB) {
		p := s.Palette(theme)
		if beneath == (ColourUse{}) {
			return p.Colour(Paint{ColourUse: area}), p.Background
		}
		return p.Colour(Paint{ColourUse: area}), p.Colour(Paint{ColourUse: beneath})
	}
	if a, b := colours(Original); a.distance(b) <= faintDistance {
		return false
	}
	for _, theme := range Themes {
		if a, b := colours(theme); a.distance(b) < leastDistance {
			return true
		}
	}
	return false
}
