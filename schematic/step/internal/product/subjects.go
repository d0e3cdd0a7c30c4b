package product

import (
	"cmp"
	"slices"

	"offpage/schematic"
	"offpage/schematic/step/internal/entity"
)

// addSymbolised adds all that the drawn subjects stand for, and makes those things subjects too.
func (g *collector) addSymbolised(drawn []subject) {
	type symbolised struct {
		subject
		item, symbolisation entity.Entity
	}
	var all []symbolised
	own := 0
	for _, s := range drawn {
		for _, symbolisation := range g.referrersOf(s.Entity, symbolisations) {
			shown := symbolisation.Ref(presented)
			g.isUnderstood(shown)
			for _, attr := range presentedItems {
				for item := range shown.Refs(attr) {
					if g.size++; !g.fits() {
						return
					}
					all, own = append(all, symbolised{s, item, symbolisation}), own+boolRank(s.via == schematic.ViaOwn)
				}
			}
		}
	}
	for _, one := range all {
		if !g.fits() || !g.isUnderstood(one.item) {
			continue
		}
		var more detailList
		more.add("symbolisation", g.details(one.symbolisation).String())
		// The properties of the one thing that an element stands for count as its own.
		if one.origin = ""; one.via != schematic.ViaOwn || own > 1 {
			one.origin = "of the " + kindOf(one.item) + " " + displayName(one.item)
		}
		g.addSymbolisedItem(one.subject, one.item, more)
	}
}

// addSymbolisedItem records that a subject stands for an item of any kind. A part and a class have lists of their
// own, and all else is a related thing. The facts of the item are then collected too, unless it is itself drawn.
func (g *collector) addSymbolisedItem(s subject, item entity.Entity, more detailList) {
	if item.IsAny(elementType, sheetType, drawingRevisionType) {
		if item.IsAny(sheetType, drawingRevisionType) && !slices.Contains(g.sheets, item) {
			g.sheets = append(g.sheets, item)
		}
		g.addRelated(s, standsFor, entity.Entity{}, item, more)
		return
	}
	levels := g.addPart(s, item, "", more)
	switch {
	case item.IsAny(groupType, organisationClass):
		class := g.describeClass(item, false)
		class.Role = "symbolised"
		g.addClass(s, class, more)
	case len(levels) == 0:
		g.addRelatedWith(s, standsFor, item, append(g.own(item, displayName(item)), more...))
	case item.Is(connectionType):
		// A connection with involvements is an individual too, which is shown as a part.
		g.addRelatedWith(s, standsFor, item, g.stringsOf(item, displayName(item)))
	}
	if len(levels) == 0 {
		levels = []subject{{Entity: item, via: s.via, through: displayName(item)}}
	}
	for i := range levels {
		levels[i].origin = cmp.Or(levels[i].origin, s.origin)
	}
	g.subjects = append(g.subjects, levels...)
	g.addDesigns(s, levels)
}

// addAttributes adds the properties of a subject, and the people and organisations that are named for it. For one that
// is drawn, it adds its ids and descriptions too. A subject that is itself a property gives its value.
func (g *collector) addAttributes(s subject) {
	list := g.listProperties(s.Entity)
	if s.drawn {
		list = append(list, g.own(s.Entity, displayName(s.Entity))...)
	}
	if s.IsAny(propertyTypes...) {
		list = append(list, g.valuesOf(s.Entity)...)
	}
	_, assignments := g.titleData(s.Entity)
	for assignment := range g.unseen(assignments) {
		list = append(list, g.addParties(s, assignment)...)
	}
	for _, a := range list {
		a.Note = joinSet("; ", s.origin, a.Note)
		g.attributes = append(g.attributes, a)
		g.size += 1 + len(a.Note)/100
	}
}

// addParties adds the person or organisation that an assignment or a signature names, if the file says more of them
// than their name. It returns what else is said of the assignment and its role.
func (g *collector) addParties(s subject, assignment entity.Entity) detailList {
	list := g.labels(assignment)
	for _, a := range assignment.Attrs() {
		if v := assignment.Get(a); v.IsRef() {
			switch e := v.Ref(); {
			case e.IsAny(person, organisation, personInOrganisation):
				g.addIfDetailed(s, "people and organisations", e, nil)
			case a.String() == "role":
				list.addUnder("role", g.basicAttributes(e))
			default:
				g.shown.Add(e)
			}
		}
	}
	return list
}
