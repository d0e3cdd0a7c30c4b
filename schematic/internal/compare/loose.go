package compare

import (
	"offpage/schematic/geom"
	"offpage/schematic/internal/approx"
	"offpage/schematic/internal/model"
)

// compareLoose compares the loose graphics: the lines and texts that belong to no element, such as frames and notes.
// Having no tag, they can be matched only by position, so one that moved is reported as removed and added.
func compareLoose(olds, news []*graphic) []Change {
	var changes []Change
	unmoved := geom.Identity()
	olds, news = matchGraphics(olds, news, unmoved,
		func(o, n *graphic) bool { return samePlaceAndStyle(o, n) && o.layer == n.layer }, func(_, _ *graphic) {})
	olds, news = matchGraphics(olds, news, unmoved, func(o, n *graphic) bool {
		return samePlace(o, n, unmoved) || o.text != nil && n.text != nil && approx.SamePoint(o.points[0], n.points[0])
	}, func(o, n *graphic) {
		var f fieldList
		if o.text != nil {
			f.addIfDifferent("text", o.text.Value, n.text.Value)
		}
		f.addIfDifferent("form", o.describeStyle(), n.describeStyle())
		f.addIfDifferent("layer", o.layer, n.layer)
		changes = append(changes, looseChange(Changed, o, n, f))
	})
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
