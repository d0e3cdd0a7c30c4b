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

// loneFill describes a fill that looks like the background but is no mask.
type loneFill struct {
	// hasOutline is set if it has a pen, or if its element draws a line of the same colour on it or around it.
	hasOutline bool
}

// findLoneFills returns the fills that look like the background but are no masks, because their element draws nothing
// visible on them or around them.
//
// For example, on white paper a white box behind a tag is a mask, and so is a white disc within a black circle. But a
// white valve with its tag beside it is a valve, and would vanish if it were taken for a mask.
func findLoneFills(sheet *schematic.Sheet, background RGB) map[placedShape]loneFill {
	type candidate struct {
		placedShape
		box geom.Box
	}
	type pieces struct {
		fills              []candidate
		visible, lostLines []geom.Box
	}
	byElement := map[*schematic.Element]*pieces{}
	sheet.Walk(func(p *schematic.Primitive) {
		if p.Element != nil && p.Shape != nil && p.Shape.Fill != schematic.None && !isVisibleOn(p, background) {
			if byElement[p.Element] == nil {
				byElement[p.Element] = &pieces{}
			}
			e := byElement[p.Element]
			e.fills = append(e.fills, candidate{placedShape{p.Shape, p.Matrix}, measure(p)})
		}
	})
	if len(byElement) == 0 {
		return nil
	}
	sheet.Walk(func(p *schematic.Primitive) {
		switch e := byElement[p.Element]; {
		case e == nil || len(e.visible) > maxOverlapTests:
		case isVisibleOn(p, background):
			e.visible = append(e.visible, measure(p))
		case p.Shape != nil && lineColour(p) != schematic.None && len(e.lostLines) < maxOverlapTests:
			e.lostLines = append(e.lostLines, measure(p))
		}
	})
	lone := map[placedShape]loneFill{}
	for _, e := range byElement {
		for _, fill := range e.fills {
			if len(e.visible) <= maxOverlapTests && !overlapsAny(fill.box, e.visible) {
				hasPen := fill.shape.Pen != nil && fill.shape.Pen.Colour != schematic.None
				lone[fill.placedShape] = loneFill{hasOutline: hasPen || overlapsAny(fill.box, e.lostLines)}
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
