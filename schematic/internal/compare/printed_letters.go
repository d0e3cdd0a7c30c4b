package compare

import (
	"slices"

	"offpage/schematic/geom"
)

// findLetters notes for each graphic which text it draws some letters of. Where the text is hidden, strokes draw them.
func (s *printedSide) findLetters() {
	s.textOf = make([]*printedText, len(s.graphics))
	var hidden []*graphic
	for _, g := range s.graphics {
		if g.text == nil {
			continue
		}
		for _, t := range s.textsNear(g.box) {
			isPart := t.Box.Contains(g.box.Centre()) && (t.Text == g.text.Value || s.textOf[g.order] == nil) || t.differs && g.box.Contains(t.Box.Centre())
			if isPart && (s.textOf[g.order] == nil || !s.textOf[g.order].differs || t.Text == g.text.Value) {
				s.textOf[g.order] = t
			}
		}
		if g.text.Hidden && s.textOf[g.order] != nil {
			hidden = append(hidden, g)
		}
	}
	// A program that writes the strokes next to their hidden text does not fit the two: they may be a third longer.
	for _, step := range []int{1, -1} {
		hidden = slices.DeleteFunc(hidden, func(g *graphic) (found bool) {
			t := s.textOf[g.order]
			line := t.Turn.Upright(t.Box.Grow(0.6 * t.Size()))
			line.Min.X, line.Max.X = line.Min.X-line.Width()/2, line.Max.X+line.Width()/2
			for i := g.order + step; i >= 0 && i < len(s.graphics) && s.takeStroke(s.graphics[i], t, t.Turn.OnSheet(line)); i += step {
				found = true
			}
			return found
		})
	}
	// Otherwise the text has the box of its strokes, as in AutoCAD's annotations.
	isAnnotation := map[*printedText]bool{}
	for _, g := range hidden {
		isAnnotation[s.textOf[g.order]] = true
	}
	for i := 0; i < len(s.graphics) && len(hidden) > 0; i++ {
		for _, t := range s.textsNear(geom.NoBox().Extend(s.graphics[i].box.Centre())) {
			if isAnnotation[t] && s.takeStroke(s.graphics[i], t, t.Box.Grow(0.15*t.Size())) {
				break
			}
		}
	}
}

// takeStroke gives a graphic to a text if it may be a part of a letter, and lies within an area.
func (s *printedSide) takeStroke(g *graphic, t *printedText, area geom.Box) bool {
	if g.shape == nil || g.shape.Picture != nil || s.textOf[g.order] != nil || g.shape.Pen != nil && isSolid(g) ||
		!area.Contains(g.box.Min) || !area.Contains(g.box.Max) {
		return false
	}
	// A straight line that is longer than a letter only passes by.
	if g.ownPoints == 2 && max(g.box.Width(), g.box.Height()) > 1.5*t.Size() {
		return false
	}
	s.textOf[g.order] = t
	return true
}

// takeLetters returns the graphics that are no part of a text. The letters of the texts that differ go to the side's ink,
// also those that are not among the graphics because the other revision has them too.
func (s *printedSide) takeLetters(graphics []*graphic) []*graphic {
	s.findLetters()
	isHidden := func(g *graphic) bool { return g.text != nil && g.text.Hidden }
	for _, g := range s.graphics {
		if t := s.textOf[g.order]; t != nil && t.differs && !isHidden(g) {
			s.addInk(g, nil)
		}
	}
	return slices.DeleteFunc(graphics, func(g *graphic) bool { return isHidden(g) || s.textOf[g.order] != nil })
}
