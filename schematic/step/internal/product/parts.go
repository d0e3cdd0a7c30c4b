package product

import (
	"cmp"
	"slices"

	"offpage/internal/codes"
	"offpage/schematic"
	"offpage/schematic/step/internal/entity"
)

// viewVersionProduct returns the view, version and product that an item is or belongs to. A version has no view, and a
// product has neither view nor version; those results are zero.
func viewVersionProduct(item entity.Entity) (view, version, product entity.Entity) {
	switch {
	case item.Is(viewType):
		view, version = item, item.Ref(views.attr)
	case item.Is(versionType):
		version = item
	case item.Is(productType):
		return view, version, item
	}
	return view, version, version.Ref(versions.attr)
}

// addPart adds the product, version or view that a subject stands for or is built to. Its facts are then collected
// too, through the subjects that are returned. There are none if the item is no such thing.
func (g *collector) addPart(s subject, item entity.Entity, role string, more detailList) []subject {
	known, ok := g.partInfos[item]
	if !ok {
		known = g.describePart(item)
		g.partInfos[item] = known
	}
	if part := known.part; part.ID != "" || part.Name != "" {
		part.Role, part.Via, part.Through = role, s.via, s.through
		if part.Details = known.details; len(more) > 0 {
			part.Details = append(more, known.detailList...).forModel()
		}
		g.size += known.size + sizeOf(part.Details)
		g.parts.add(part, viaRank[s.via], len(role))
	}
	return slices.Clone(known.subjects)
}

// addDesigns adds the parts that an individual is built to. A product is left out if one of its versions is given too.
func (g *collector) addDesigns(s subject, individual []subject) {
	products := map[entity.Entity]bool{}
	for _, member := range slices.Backward(individual) {
		g.eachLink(member.Entity, func(l *link) bool { return l.relation == builtTo }, func(_ *link, relationship, design entity.Entity) {
			_, version, product := viewVersionProduct(design)
			if !version.Valid() && products[product] {
				return
			}
			products[product] = true
			origin := ""
			for _, level := range g.addPart(s, design, builtTo, relationshipDetails(relationship, g.details(relationship))) {
				if origin == "" {
					origin = "of the design " + displayName(design)
				}
				level.design, level.origin = true, origin
				g.subjects = append(g.subjects, level)
			}
			if design.Is(groupType) {
				class := g.describeClass(design, false)
				class.Role = builtTo
				g.addClass(s, class, nil)
			}
		})
	}
}

// partInfo is what is shared by all elements that stand for one product, version or view.
type partInfo struct {
	part     schematic.Part
	subjects []subject // empty if the item is none of the three
	size     int

	detailList detailList
	details    *schematic.Details // the same, to be shared
}

func (x *Index) describePart(item entity.Entity) (s partInfo) {
	view, version, product := viewVersionProduct(item)
	if !product.Valid() {
		return s
	}
	s.part = schematic.Part{ID: trimmedText(product, productID), Categories: sortedNames(x.categoriesOf(product), nameOf)}
	s.part.Categories = slices.DeleteFunc(s.part.Categories, func(name string) bool { return name == "" })
	if product.Is(individualType) {
		s.part.Kind = kindOf(cmp.Or(version, product))
	}
	s.part.Name, s.part.Description = nameAndDescription(product)
	id := cmp.Or(s.part.ID, s.part.Name)
	s.subjects = []subject{{Entity: product, via: schematic.ViaPart, through: id}}
	s.detailList = x.contextDetails(product)

	// An element that stands for the product lists all versions but takes no facts from them. Those of an individual
	// are its plan and its realisation, and do count. An element that stands for a view takes none from the other views.
	shownVersions := x.referrersOf(product, versions)
	if version.Valid() {
		shownVersions = []entity.Entity{version}
	}
	var described factList[schematic.PartVersion]
	for _, v := range shownVersions {
		shownViews := x.referrersOf(v, views)
		if view.Valid() {
			shownViews = []entity.Entity{view}
		}
		one := x.describeVersion(v, shownViews)
		described.add(one)
		s.detailList = append(s.detailList, x.versionDetails(v, shownViews)...)
		s.size++
		for _, w := range one.Views {
			s.size += len(w.Contexts)
		}
		if v == version || product.Is(individualType) {
			through, origin := joinSet(", version ", id, one.ID), ""
			if v != version {
				origin = "of the " + kindOf(v) + " " + through
			}
			s.subjects = append(s.subjects, subject{Entity: v, via: schematic.ViaPart, through: through, origin: origin})
			for _, w := range shownViews {
				s.subjects = append(s.subjects, subject{Entity: w, via: schematic.ViaPart, through: joinSet(", view ", through, trimmedText(w, viewID)), origin: origin})
			}
		}
	}
	s.part.Versions = described.sorted()
	if item.Is(groupType) {
		s.detailList = x.contextDetails(product) // its labels are shown with the class
	} else {
		s.detailList = append(s.detailList, x.labels(product)...)
	}
	s.details = s.detailList.forModel()
	return s
}

// versionDetails returns the labels of a version, and those of its views and their contexts.
func (x *Index) versionDetails(version entity.Entity, shown []entity.Entity) detailList {
	list := x.labels(version)
	addContext := func(context entity.Entity) {
		list.addUnder("context", x.stringsOf(context, "part definition", trimmedText(context, contextStage)))
		list.addUnder("domain", x.basicAttributes(context.Ref(contextDomain)))
	}
	for _, view := range shown {
		list.addUnder("view", x.labels(view))
		addContext(view.Ref(viewContext))
		for _, further := range x.referrersOf(view, furtherContexts) {
			role := further.Ref(furtherContextRole)
			list.addUnder("context role", x.stringsOf(role, nameOf(role)))
			addContext(further.Ref(furtherContext))
		}
	}
	return list
}

func (x *Index) describeVersion(version entity.Entity, shown []entity.Entity) schematic.PartVersion {
	var described factList[schematic.PartView]
	for _, view := range shown {
		var contexts factList[schematic.ViewContext]
		contexts.add(describeContext(view.Ref(viewContext), ""))
		for _, further := range x.referrersOf(view, furtherContexts) {
			contexts.add(describeContext(further.Ref(furtherContext), nameOf(further.Ref(furtherContextRole))), 1)
		}
		described.add(schematic.PartView{ID: trimmedText(view, viewID), Description: trimmedText(view, viewDescription), Contexts: contexts.sorted()})
	}
	return schematic.PartVersion{ID: trimmedText(version, versionID), Description: trimmedText(version, versionDescription), Views: described.sorted()}
}

func describeContext(context entity.Entity, role string) schematic.ViewContext {
	return schematic.ViewContext{Stage: trimmedText(context, contextStage), Domain: trimmedText(context.Ref(contextDomain), domainName), Role: role}
}

// categoriesOf returns a product's categories and those above them.
func (x *Index) categoriesOf(product entity.Entity) (all []entity.Entity) {
	for _, category := range x.referrersOf(product, categories) {
		above, complete := x.ancestors(categoryHierarchy, category, acceptAll)
		if !complete {
			category.Problemf(schematic.Warning, codes.Limit, "a category has more than %d relationships above it, and only the nearest are read; flatten the hierarchy", maxRelationships)
		}
		all = append(append(all, category), above...)
	}
	return all
}
