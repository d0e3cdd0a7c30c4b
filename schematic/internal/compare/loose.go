package compare

import (
	"slices"

	"offpage/internal/prose"
	"offpage/schematic/geom"
	"offpage/schematic/internal/approx"
	"offpage/schematic/internal/match"
	"offpage/schematic/internal/model"
)

// compareLoose compares the loose graphics: the lines and texts that belong to no element, such as frames and notes.
// Lines can be matched only by position, so one that moved is reported as removed and added.
func compareLoose(allOlds, allNews []*graphic) []Change {
	unmoved := geom.Identity()
	unchanged := func(olds, news []*graphic) (oldRest, newRest []*graphic) {
		return matchGraphics(olds, news, unmoved,
			func(o, n *graphic) bool { return samePlaceAndStyle(o, n) && o.layer == n.layer }, func(_, _ *graphic) {})
	}
	if olds, news := unchanged(allOlds, allNews); len(olds)+len(news) == 0 && !slices.ContainsFunc(allNews, isGenerated) {
		return nil
	}
	changes, olds, news := compareTables(allOlds, allNews)
	olds, news = unchanged(olds, news)
	changed := func(o, n *graphic) {
		var f fieldList
		if o.text != nil {
			f.addIfDifferent("text", o.text.Value, n.text.Value)
		}
		f.addIfDifferent("form", o.describeStyle(), n.describeStyle())
		f.addIfDifferent("layer", o.layer, n.layer)
		if o.text != nil && o.value() == n.value() {
			f.addIfDifferent("position", describePoint(o.points[0]), describePoint(n.points[0]))
		}
		changes = append(changes, looseChange(f.status(), o, n, f))
	}
	olds, news = matchGraphics(olds, news, unmoved, func(o, n *graphic) bool {
		return samePlace(o, n, unmoved) || o.text != nil && n.text != nil && approx.SamePoint(o.points[0], n.points[0])
	}, changed)

	// A text that is centred starts elsewhere when it is reworded. One with the same wording has moved.
	centre := func(g *graphic) geom.Point { return g.box.Centre() }
	olds, news = match.ByPosition(olds, news, centre, centre, func(o, n *graphic) bool {
		return o.text != nil && n.text != nil && approx.SamePoint(centre(o), centre(n))
	}, changed)
	olds, news = match.Nearest(olds, news, (*graphic).wording, centre, func(_, _ *graphic) bool { return true }, changed)
	olds, news = match.Nearest(olds, news, func(g *graphic) string { return prose.If(g.text != nil, "text") }, centre, func(o, n *graphic) bool {
		return o.box.Contains(centre(n)) || n.box.Contains(centre(o))
	}, changed)
	for _, o := range olds {
		changes = append(changes, looseChange(Removed, o, nil, nil))
	}
	for _, n := range news {
		changes = append(changes, looseChange(Added, nil, n, nil))
	}
	return changes
}

func looseChange(status Status, before, after *graphic, f fieldList) Change {
	c := Change{Status: status, Kind: "line", Fields: f}
	spotOf := func(g *graphic) *Spot {
		if g == nil {
			return nil
		}
		if g.text != nil {
			c.Kind, c.Name = "text", g.text.Value
		}
		return &Spot{Box: model.ReportBox(g.box)}
	}
	c.Old = spotOf(before)
	c.New = spotOf(after)
	return c
}
