package compare

import (
	"maps"
	"slices"
	"strings"

	"offpage/internal/prose"
	"offpage/schematic/geom"
	"offpage/schematic/internal/approx"
	"offpage/schematic/internal/model"
	"offpage/schematic/internal/slice"
)

// One edit can make many differences. Moving a coil stretches its wires, takes its cross along and changes the reference
// at each of its contacts. Such differences get a cause in Change.Follows, and end up in a list of their own. Each rule
// takes only the fields that its cause explains in full, so that another edit to the same thing is still a change.

// separateConsequences moves the changes that have a cause to the sheet's consequences.
func (p *sheetPair) separateConsequences() {
	c := &p.change
	c.Consequences = append(c.Consequences, slice.Without(c.Changes, func(change Change) bool { return change.Follows == "" })...)
	c.Changes = slices.DeleteFunc(c.Changes, func(change Change) bool { return change.Follows != "" })
	p.locateChanges(c.Changes)
	p.locateChanges(c.Consequences)
}

func isGenerated(g *graphic) bool { return g.placement.GeneratedFrom != "" }

// setApart gives each element its generated and its distant graphics, and returns those that are still loose.
func setApart(elements []*drawnElement, loose []*graphic) []*graphic {
	var byElement map[*model.Element]*drawnElement
	if slices.ContainsFunc(loose, func(g *graphic) bool { return g.placement.GoesWith != nil }) {
		byElement = make(map[*model.Element]*drawnElement, len(elements))
	}
	take := func(d *drawnElement, graphics []*graphic) []*graphic {
		return slices.DeleteFunc(graphics, func(g *graphic) bool {
			if isGenerated(g) {
				d.generated = append(d.generated, g)
			}
			return isGenerated(g)
		})
	}
	for _, d := range elements {
		if d.shapes, d.texts = take(d, d.shapes), take(d, d.texts); byElement != nil {
			byElement[d.Element] = d
		}
	}
	return slices.DeleteFunc(loose, func(g *graphic) bool {
		d := byElement[g.placement.GoesWith]
		if d != nil {
			d.distant = append(d.distant, take(d, []*graphic{g})...)
		}
		return d != nil
	})
}

// recordCarried records what became of an element's references, and of its generated and its distant graphics. It
// reports whether the distant ones need no further comparing: they are where they were, or were only pushed along.
func (p *sheetPair) recordCarried(o, n *drawnElement, moved bool) (carried bool) {
	p.recordElement(o, n, n.references, "the place that it refers to")
	var f fieldList
	regenerated := !sameGraphics(o.generated, n.generated, geom.Identity())
	if regenerated && (moved || len(n.references) == 0) {
		name := slices.Concat(n.generated, o.generated)[0].placement.GeneratedFrom
		say := func(graphics []*graphic) string {
			return prose.Join(", ", describe(graphics, " / ", (*graphic).wording), describeExtent(graphics))
		}
		f = append(f, Field{name, say(o.generated), say(n.generated)})
	}
	carried = sameGraphics(o.distant, n.distant, geom.Identity())
	if !carried && (moved || regenerated) && len(o.distant) == len(n.distant) {
		from, to := boundsOf(o.distant).Min, boundsOf(n.distant).Min
		if carried = sameGraphics(o.distant, n.distant, geom.Translate(to.Sub(from))); carried {
			f = append(f, Field{"place of its texts", describePoint(from), describePoint(to)})
		}
	}
	if moved {
		p.recordElement(o, n, f, "the move of "+displayName(n.Element))
	} else {
		p.recordElement(o, n, f, "its links, or the settings for drawing them")
	}
	return carried
}

// recordInherited records the fields that an element only repeats from its master, and returns the others. For example,
// a contact is renamed with its coil.
func (p *sheetPair) recordInherited(o, n *drawnElement, f fieldList) fieldList {
	if len(f) == 0 || o.Master == nil || n.Master == nil || !sameIdentity(o.Master, n.Master) {
		return f
	}
	var ofMaster fieldList
	ofMaster.addIfRenamed("tag", o.Master.Name, n.Master.Name)
	ofMaster.addDataDifferences(o.Master.Data, n.Master.Data)
	inherited := f.take(func(field Field) bool {
		return slices.Contains(ofMaster, field) || field.Name == "text" && explainedBy(field, ofMaster) != nil
	})
	p.recordElement(o, n, inherited, "the change to "+displayName(n.Master))
	return f
}

func sameIdentity(o, n *model.Element) bool {
	return o.UUID == n.UUID && n.UUID != "" || o.Name == n.Name && n.Name != ""
}

// recordFromSheet records the fields that an element takes from its sheet or its place on it, and returns the others.
// For example, a formula makes 4K1 of 2K1 when sheet 2 becomes sheet 4.
func (p *sheetPair) recordFromSheet(o, n *drawnElement, f fieldList, moved bool) fieldList {
	if len(f) == 0 {
		return f
	}
	byFormula := o.NameFormula == n.NameFormula && n.NameFormula != "" && (moved || len(p.change.Fields) > 0)
	taken := f.take(func(field Field) bool {
		return byFormula && field.Name == "tag" || strings.HasPrefix(field.Name, "attribute") && slices.Contains(p.change.Fields, field)
	})
	taken = append(taken, f.take(func(field Field) bool { return field.Name == "text" && explainedBy(field, taken) != nil })...)
	if len(taken) > 0 && taken[0].Name == "tag" {
		p.recordElement(o, n, taken, "its formula "+n.NameFormula)
	} else {
		p.recordElement(o, n, taken, "the sheet's title data")
	}
	return f
}

// recordRerouted records the fields of a wire that was only pulled along by the things at its ends, or that only gained
// or lost a junction dot. It returns the others. Pipes are left alone, since a person draws their routes.
func (p *sheetPair) recordRerouted(o, n *drawnElement, f fieldList) fieldList {
	if len(f) == 0 || n.Role != model.RoleWire {
		return f
	}
	isDot := func(g *graphic) bool { return g.shape.Fill != model.None }
	olds, news := slice.Without(o.shapes, isDot), slice.Without(n.shapes, isDot)
	if len(olds) == 0 || !slices.EqualFunc(olds, news, sameStyle) || !p.sameConnections(o.Element, n.Element) {
		return f
	}
	if sameGraphics(olds, news, geom.Identity()) {
		p.recordElement(o, n, f.take(func(field Field) bool { return field.Name == "form" }), "the wires that branch from it")
		return f
	}
	movers := p.moversOfEnds(olds[0], news[0], n.Connects)
	if len(movers) == 0 {
		return f
	}
	styleOf := func(d *drawnElement) string { return describe(d.texts, "; ", (*graphic).describeStyle) }
	pulled := f.take(func(field Field) bool {
		return field.Name == "form" || field.Name == "position" || field.Name == "lettering" && styleOf(o) == styleOf(n)
	})
	p.recordElement(o, n, pulled, "the move of "+prose.List(movers, "and"))
	return f
}

// moversOfEnds names the neighbours that have carried the ends of a route. It returns nil if an end went anywhere else.
func (p *sheetPair) moversOfEnds(o, n *graphic, neighbours []*model.Element) (names []string) {
	endsAt := func(point geom.Point) bool {
		return approx.SamePoint(point, n.points[0]) || approx.SamePoint(point, n.points[n.ownPoints-1])
	}
	for _, end := range []geom.Point{o.points[0], o.points[o.ownPoints-1]} {
		i := slices.IndexFunc(neighbours, func(e *model.Element) bool {
			move, moved := p.movements[e]
			return moved && e.Role != model.RoleWire && endsAt(move.Apply(end))
		})
		if i >= 0 {
			names = append(names, displayName(neighbours[i]))
		} else if !endsAt(end) {
			return nil
		}
	}
	return slices.Compact(names)
}

// sameConnections reports whether two revisions of an element are connected to the same ports of the same elements.
func (p *sheetPair) sameConnections(o, n *model.Element) bool {
	type end struct {
		to   *model.Element
		port string
	}
	olds, news := map[end]bool{}, map[end]bool{}
	for _, c := range o.Connections {
		olds[end{p.newElementOf[c.To], c.ToPort.Name}] = true
	}
	for _, c := range n.Connections {
		news[end{c.To, c.ToPort.Name}] = true
	}
	return maps.Equal(olds, news)
}
