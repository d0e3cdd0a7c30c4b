package paint

import (
	"cmp"
	"slices"
	"strings"

	"offpage/schematic"
	"offpage/schematic/geom"
)

const (
	strokeGap = 1   // mm: strokes that come this near belong to one symbol
	maxSlack  = 1.5 // two areas become one if the box around them is no larger than this many times their sum
	maxAreas  = 12  // of one link

	// maxTextChecks limits the comparisons of a text with a link, whose number grows with the square of the links.
	maxTextChecks = 4_000_000
)

// linkInk is what a link is drawn as.
type linkInk struct{ shapes, texts []geom.Box }

// setAreas finds where each link is clicked. The links are in stacking order.
//
// A connector's box is around all that it draws. If an arrow's text stands far from the arrow, the box covers wires that
// have nothing to do with it, so the link gets an area for each of the two. And where two links overlap, a click on the
// text of one must not follow the other.
func setAreas(sheet *schematic.Sheet, links []Link) {
	if len(links) == 0 {
		return
	}
	byElement, byName := map[*schematic.Element]*linkInk{}, map[string][]int{}
	inks := make([]*linkInk, len(links))
	for i, link := range links {
		// A cross reference may be only a part of its element, as an entry under a coil is.
		if e := link.Element; e != nil && (link.Kind != schematic.CrossReference || link.Box.Union(e.Box) == link.Box) {
			byElement[e] = cmp.Or(byElement[e], &linkInk{})
			inks[i] = byElement[e]
		} else {
			inks[i], byName[link.Name] = &linkInk{}, append(byName[link.Name], i)
		}
	}
	checksLeft := maxTextChecks
	visit := func(p *schematic.Primitive) {
		if ink := byElement[p.Element]; ink != nil {
			ink.add(p)
		}
		if p.Text == nil {
			return
		}
		named := byName[strings.TrimSpace(p.Text.Value)]
		if checksLeft -= len(named); len(named) > 0 && checksLeft > 0 {
			middle := p.Bounds().Centre()
			if i := slices.IndexFunc(named, func(i int) bool { return links[i].Box.Contains(middle) }); i >= 0 {
				inks[named[i]].add(p)
			}
		}
	}
	for i := range sheet.Placements {
		if p := &sheet.Placements[i]; len(byName) > 0 || byElement[p.Element] != nil {
			p.Walk(visit)
		}
	}
	for i := range links {
		link := &links[i]
		if link.Areas = []geom.Box{link.HitBox}; inks[i] == byElement[link.Element] {
			link.followInk(inks[i])
		}
	}
	for i, lower := range inks {
		for _, text := range lower.texts {
			if checksLeft -= len(links) - i; checksLeft < 0 {
				return
			}
			for j := i + 1; j < len(links); j++ {
				links[j].uncover(text, inks[j])
			}
		}
	}
}

func (ink *linkInk) add(p *schematic.Primitive) {
	box := p.Bounds()
	switch {
	case !p.Drawable() || box.Empty():
	case p.Text == nil:
		ink.shapes = addBox(ink.shapes, box, func(a, b geom.Box) bool { return !a.Grow(strokeGap).Intersect(b).Empty() })
	case strings.TrimSpace(p.Text.Value) != "":
		ink.texts = addBox(ink.texts, box, fillOneBox)
	}
}

// addBox adds a box to a list, and makes one box of it and those that it joins. In a full list it joins all.
func addBox(boxes []geom.Box, box geom.Box, joins func(a, b geom.Box) bool) []geom.Box {
	isFull := len(boxes) == maxAreas
	for {
		i := slices.IndexFunc(boxes, func(other geom.Box) bool { return isFull || joins(other, box) })
		if i < 0 {
			return append(boxes, box)
		}
		box, boxes = box.Union(boxes[i]), slices.Delete(boxes, i, i+1)
	}
}

func sizeOf(box geom.Box) float64 { return box.Width() * box.Height() }

func fillOneBox(a, b geom.Box) bool {
	return sizeOf(HitBox(a.Union(b))) <= maxSlack*(sizeOf(HitBox(a))+sizeOf(HitBox(b)))
}

// followInk gives the link an area for each group of what its element draws, the largest first.
func (l *Link) followInk(ink *linkInk) {
	pieces := slices.Concat(ink.shapes, ink.texts)
	for _, part := range l.Element.Parts {
		pieces = append(pieces, part.Box)
	}
	var areas []geom.Box
	for _, piece := range pieces {
		if piece = piece.Intersect(l.Box); !piece.Empty() {
			areas = addBox(areas, piece, fillOneBox)
		}
	}
	for i, area := range areas {
		areas[i] = HitBox(area)
	}
	slices.SortStableFunc(areas, func(a, b geom.Box) int { return cmp.Compare(sizeOf(b), sizeOf(a)) })
	if len(areas) > 0 {
		l.Areas = areas
	}
}

// uncover cuts the text of another link out of this one's areas, unless that would take the middle of its own text.
func (l *Link) uncover(text geom.Box, own *linkInk) {
	const sliver = 0.3 // mm: an overlap or a rest that is thinner does not count
	isThick := func(box geom.Box) bool { return !box.Empty() && min(box.Width(), box.Height()) > sliver }
	if !isThick(l.HitBox.Intersect(text)) || slices.ContainsFunc(own.texts, func(b geom.Box) bool { return text.Contains(b.Centre()) }) {
		return
	}
	var rest []geom.Box
	for _, area := range l.Areas {
		hole := area.Intersect(text)
		if !isThick(hole) {
			rest = append(rest, area)
			continue
		}
		right, left, above, below := area, area, hole, hole
		right.Min.X, left.Max.X = hole.Max.X, hole.Min.X
		above.Min.Y, above.Max.Y = area.Min.Y, hole.Min.Y
		below.Min.Y, below.Max.Y = hole.Max.Y, area.Max.Y
		rest = append(rest, slices.DeleteFunc([]geom.Box{right, left, above, below}, func(b geom.Box) bool { return !isThick(b) })...)
	}
	if len(rest) > 0 && len(rest) <= maxAreas {
		l.Areas = rest
	}
}
