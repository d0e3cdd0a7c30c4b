package compare

import (
	"fmt"
	"slices"

	"offpage/internal/prose"
	"offpage/schematic/geom"
	"offpage/schematic/internal/match"
	"offpage/schematic/internal/model"
	"offpage/schematic/internal/slice"
)

// leavesInk reports whether a shape can be seen on white paper.
func leavesInk(s *model.Shape) bool {
	return s.Path.Len() > 0 && (s.Picture != nil || s.Pen != nil && !isWhite(s.Pen.Colour) || !isWhite(s.Fill))
}

func isWhite(c model.Colour) bool {
	r, g, b, isFixed := c.RGB()
	return c == model.None || c == model.Paper || isFixed && min(r, g, b) >= 0xfa
}

// stain is a stretch of ink that only one revision has.
type stain struct {
	status    Status
	box       geom.Box
	isDot     bool
	isOutline bool // it is drawn closely around a text that is the same
}

// compareInk gives each side the ink that the other lacks, and lists the areas that have such ink. The letters of texts
// are left to [compareTexts]. If the outlines of many labels differ, they are one change: a new program has drawn them.
func compareInk(before, after *printedSide) (areas, summaries []Change) {
	olds, news := matchGraphics(before.graphics, after.graphics, geom.Identity(), samePlaceAndStyle, func(_, _ *graphic) {})
	olds, news = before.takeLetters(olds), after.takeLetters(news)
	olds, news = dropSamePictures(olds, news)
	olds, news, summaries = compareStyles(before, after, olds, news)
	stains := slices.Concat(before.findStains(olds, after, Removed), after.findStains(news, before, Added))
	const mostOutlines = 8
	if outlines := slice.Without(stains, func(s stain) bool { return !s.isOutline }); len(groupStains(outlines, 1)) > mostOutlines {
		c := inkChange(outlines)
		c.Name, c.Follows = "around many labels", "the way in which labels are outlined"
		summaries, stains = append(summaries, c), slices.DeleteFunc(stains, func(s stain) bool { return s.isOutline })
	}
	for _, group := range groupStains(stains, 4) {
		areas = append(areas, inkChange(group))
	}
	return areas, summaries
}

// dropSamePictures leaves out the pictures that have the same pixels, and whose places differ only by rounding.
func dropSamePictures(olds, news []*graphic) (oldRest, newRest []*graphic) {
	const slack = 0.5 // millimetres
	return match.Nearest(olds, news,
		func(g *graphic) string { return prose.If(g.shape != nil && g.shape.Picture != nil, "picture") },
		func(g *graphic) geom.Point { return g.box.Centre() },
		func(o, n *graphic) bool {
			return max(o.box.Min.Sub(n.box.Min).Len(), o.box.Max.Sub(n.box.Max).Len()) <= slack && samePicture(o.shape.Picture, n.shape.Picture)
		}, func(_, _ *graphic) {})
}

// addInk adds a graphic to the side's ink, or only some stretches of its outline.
func (s *printedSide) addInk(g *graphic, stretches *geom.Path) {
	p := s.primitives[g.order]
	if p.Element = nil; stretches != nil {
		p.Shape, p.Matrix = &model.Shape{Path: *stretches, Pen: p.Shape.Pen}, geom.Identity()
	}
	s.ink = append(s.ink, asPlacement(&p))
}

// compareStyles finds the shapes that have kept their place but not their pen or fill, and gives one change for each way
// in which they differ. If many differ alike, the print's settings have changed, and they are left out of the ink.
func compareStyles(before, after *printedSide, olds, news []*graphic) (oldRest, newRest []*graphic, changes []Change) {
	const mostShown = 20
	var fields []Field
	pairs := map[Field][][2]*graphic{}
	oldRest, newRest = matchGraphics(olds, news, geom.Identity(), func(o, n *graphic) bool {
		return o.shape != nil && n.shape != nil && isWhite(o.shape.Fill) == isWhite(n.shape.Fill) && samePlace(o, n, geom.Identity())
	}, func(o, n *graphic) {
		if f := (Field{"form", o.describeStyle(), n.describeStyle()}); !looksAlike(o.shape, n.shape) {
			if pairs[f] = append(pairs[f], [2]*graphic{o, n}); len(pairs[f]) == 1 {
				fields = append(fields, f)
			}
		}
	})
	for _, f := range fields {
		box := geom.NoBox()
		for _, pair := range pairs[f] {
			if box = box.Union(pair[1].box); len(pairs[f]) <= mostShown {
				before.addInk(pair[0], nil)
				after.addInk(pair[1], nil)
			}
		}
		name := fmt.Sprint("the style of ", len(pairs[f]), " shape", prose.If(len(pairs[f]) > 1, "s"))
		changes = append(changes, Change{Status: Changed, Kind: "ink", Name: name, Old: spotIfAny(box), New: spotIfAny(box), Fields: []Field{f}})
	}
	return oldRest, newRest, changes
}

// looksAlike reports whether two shapes are painted so nearly alike that only rounding may set them apart.
func looksAlike(a, b *model.Shape) bool {
	const slack = 0.06 // millimetres
	if !samePicture(a.Picture, b.Picture) || !sameHue(a.Fill, b.Fill) || (a.Pen == nil) != (b.Pen == nil) {
		return false
	}
	return a.Pen == nil || sameHue(a.Pen.Colour, b.Pen.Colour) && max(a.Pen.Width, b.Pen.Width)-min(a.Pen.Width, b.Pen.Width) <= slack &&
		(len(a.Pen.Dash) == 0) == (len(b.Pen.Dash) == 0)
}

func sameHue(a, b model.Colour) bool {
	const slack = 12
	r, g, bl, isFixed := a.RGB()
	r2, g2, bl2, isFixed2 := b.RGB()
	differ := func(x, y uint8) bool { return max(x, y)-min(x, y) > slack }
	return a == b || isFixed && isFixed2 && !differ(r, r2) && !differ(g, g2) && !differ(bl, bl2)
}

// findStains adds to the side's ink those parts of the graphics that the other side has no ink at.
func (s *printedSide) findStains(graphics []*graphic, other *printedSide, status Status) (stains []stain) {
	if len(graphics) == 0 {
		return nil
	}
	lines, fills := newInkMaps(other)
	for _, g := range graphics {
		var stretches *geom.Path
		boxes := []geom.Box{g.box}
		switch {
		case g.text != nil || g.shape.Picture != nil:
		case isSolid(g):
			if _, missing, _ := fills.lacks(g); len(missing) == 0 {
				continue
			}
		default:
			path, missing, share := lines.lacks(g)
			// The gaps of a dashed line are missing from one that is drawn dash by dash.
			if len(missing) == 0 || g.shape.Pen != nil && len(g.shape.Pen.Dash) > 0 && share < 0.7 {
				continue
			}
			if boxes = missing; g.shape.Pen != nil {
				stretches = &path
			}
		}
		s.addInk(g, stretches)
		isOutline, isDot := s.isOutline(g), g.shape != nil && isSolid(g) && max(g.box.Width(), g.box.Height()) <= 2 && g.ownPoints > 8
		for _, box := range boxes {
			stains = append(stains, stain{status, box, isDot, isOutline})
		}
	}
	return stains
}

// isOutline reports whether a graphic is drawn closely around a text that has not changed.
func (s *printedSide) isOutline(g *graphic) bool {
	return g.shape != nil && slices.ContainsFunc(s.textsNear(geom.NoBox().Extend(g.box.Centre())), func(t *printedText) bool {
		around := t.Box.Grow(1.5 * t.Size())
		return !t.differs && t.tag == nil && len(t.Text) > 1 && around.Contains(g.box.Min) && around.Contains(g.box.Max) &&
			g.box.Contains(t.Box.Centre()) && t.Turn.Upright(g.box).Width() >= 0.9*t.Turn.Upright(t.Box).Width()
	})
}

func groupStains(stains []stain, size float64) [][]stain {
	return groupNearby(stains, size, func(s stain) geom.Box { return s.box })
}

// inkChange describes a group of stains by its size.
func inkChange(stains []stain) Change {
	boxes, status := map[Status]geom.Box{Removed: geom.NoBox(), Added: geom.NoBox()}, stains[0].status
	for _, s := range stains {
		if boxes[s.status] = boxes[s.status].Union(s.box); s.status != status {
			status = Changed
		}
	}
	all := boxes[Removed].Union(boxes[Added])
	name := fmt.Sprintf("%.0f × %.0f mm", max(all.Width(), 1), max(all.Height(), 1))
	if len(stains) == 1 && stains[0].isDot {
		name = "dot"
	}
	c := Change{Status: status, Kind: "ink", Name: name, Old: spotIfAny(boxes[Removed]), New: spotIfAny(boxes[Added])}
	if status == Changed {
		c.Old, c.New = spotIfAny(all), spotIfAny(all)
	}
	return c
}
