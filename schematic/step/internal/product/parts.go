package product

import (
	"cmp"
	"slices"
	"strings"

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

// addSymbolisedItem records that a subject stands for a product, version, view or class. The facts of that item are
// then collected too.
func (g *collector) addSymbolisedItem(s subject, item entity.Entity) {
	if g.size++; g.size > g.budget {
		return
	}
	if item.Is(groupType) {
		class := g.describeClass(item)
		class.Role, class.Via, class.Through = "symbolised", s.via, s.through
		g.addClass(class)
	}
	known, ok := g.partInfos[item]
	if !ok {
		known = g.describePart(item)
		g.partInfos[item] = known
	}
	g.size += known.size
	if g.subjects = append(g.subjects, known.subjects...); len(known.subjects) == 0 {
		g.subjects = append(g.subjects, subject{item, s.via, cmp.Or(nameOf(item), s.through)})
	}
	if part := known.part; part.ID != "" || part.Name != "" {
		part.Via, part.Through = s.via, s.through
		g.parts.add(part, viaRank[s.via])
	}
}

// partInfo is what is shared by all elements that stand for one product, version or view.
type partInfo struct {
	part     schematic.Part
	subjects []subject // empty if the item is none of the three
	size     int
}

func (x *Index) describePart(item entity.Entity) (s partInfo) {
	view, version, product := viewVersionProduct(item)
	if !product.Valid() {
		return s
	}
	s.part = schematic.Part{ID: trimmedText(product, productID), Categories: x.categoriesOf(product)}
	s.part.Name, s.part.Description = nameAndDescription(product)
	id := cmp.Or(s.part.ID, s.part.Name)
	s.subjects = []subject{{product, schematic.ViaPart, id}}

	// An element that stands for the product lists all versions but takes no facts from them.
	// One that stands for a view takes none from the other views.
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
		s.size++
		for _, w := range one.Views {
			s.size += len(w.Contexts)
		}
		if v == version {
			through := id + ", version " + one.ID
			s.subjects = append(s.subjects, subject{v, schematic.ViaPart, through})
			for _, w := range shownViews {
				s.subjects = append(s.subjects, subject{w, schematic.ViaPart, through + ", view " + trimmedText(w, viewID)})
			}
		}
	}
	s.part.Versions = described.sorted()
	return s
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

// categoriesOf returns the names of a product's categories and of those above them.
func (x *Index) categoriesOf(product entity.Entity) []string {
	var all []entity.Entity
	for _, category := range x.referrersOf(product, categories) {
		above, _ := x.walk(categoryHierarchy, category, before, acceptAll)
		all = append(append(all, category), above...)
	}
	return sortedNames(all, nameOf)
}

func (x *Index) checkViews() {
	parts := map[entity.Entity]bool{}
	for _, view := range x.file.All(viewType) {
		_, _, product := viewVersionProduct(view)
		context := view.Ref(viewContext)
		if !product.Valid() || !context.Valid() {
			continue
		}
		isPart, known := parts[product]
		if !known {
			isPart = slices.ContainsFunc(x.categoriesOf(product), func(name string) bool {
				return strings.EqualFold(name, "part") || strings.EqualFold(name, "raw material")
			})
			parts[product] = isPart
		}
		if x.budget < 0 {
			return
		}
		name := trimmedText(context, contextName)
		switch isPartView := strings.EqualFold(name, "part definition"); {
		case isPartView && !isPart:
			view.Problemf(schematic.Warning, codes.PartViewCategory,
				"it is a part view, but its product %q is in neither the category 'part' nor 'raw material'; add the product to a product_related_product_category of that name",
				trimmedText(product, productID))
		case isPart && !isPartView:
			view.Problemf(schematic.Warning, codes.PartViewContext,
				"it is a view of the part %q, but its context is named %q; give it a product_definition_context named 'part definition'",
				trimmedText(product, productID), name)
		}
	}
}
