package product

import (
	"cmp"
	"slices"
	"strings"

	"offpage/schematic"
	"offpage/schematic/step/internal/entity"
)

// lineage returns the view, version and product that an item is or belongs to; the zero Entity for those that it is above.
func lineage(item entity.Entity) (view, version, product entity.Entity) {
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

// standFor records that a subject stands for a product, a version, a view or a class, whose facts then reach it too.
func (g *gatherer) standFor(s subject, item entity.Entity) {
	if g.size++; g.size > g.budget {
		return
	}
	if item.Is(groupType) {
		class := g.class(item)
		class.Role, class.Via, class.Through = "symbolised", s.via, s.through
		g.addClass(class)
	}
	view, version, product := lineage(item)
	if !product.Valid() {
		g.subjects = append(g.subjects, subject{item, s.via, cmp.Or(nameOf(item), s.through)})
		return
	}
	part := schematic.Part{ID: text(product, productID), Categories: g.categoriesOf(product), Via: s.via, Through: s.through}
	part.Name, part.Description = label(product)
	id := cmp.Or(part.ID, part.Name)
	g.subjects = append(g.subjects, subject{product, schematic.ViaPart, id})

	// What is stated of one version does not hold for the product as such, nor of one view for another.
	shownVersions := g.users(product, versions)
	if version.Valid() {
		shownVersions = []entity.Entity{version}
	}
	var described list[schematic.PartVersion]
	for _, v := range shownVersions {
		shownViews := g.users(v, views)
		if view.Valid() {
			shownViews = []entity.Entity{view}
		}
		described.add(g.describeVersion(v, shownViews))
		if v == version {
			through := id + ", version " + text(v, versionID)
			g.subjects = append(g.subjects, subject{v, schematic.ViaPart, through})
			for _, w := range shownViews {
				g.subjects = append(g.subjects, subject{w, schematic.ViaPart, through + ", view " + text(w, viewID)})
			}
		}
	}
	if part.Versions = described.sorted(); id != "" {
		g.parts.add(part, nearness[s.via])
	}
}

func (g *gatherer) describeVersion(version entity.Entity, shown []entity.Entity) schematic.PartVersion {
	var described list[schematic.PartView]
	for _, view := range shown {
		var contexts list[schematic.ViewContext]
		contexts.add(describeContext(view.Ref(viewContext), ""))
		for _, further := range g.users(view, furtherContexts) {
			contexts.add(describeContext(further.Ref(furtherContext), nameOf(further.Ref(furtherContextRole))), 1)
		}
		g.size += len(contexts)
		described.add(schematic.PartView{ID: text(view, viewID), Description: text(view, viewDescription), Contexts: contexts.sorted()})
	}
	g.size++
	return schematic.PartVersion{ID: text(version, versionID), Description: text(version, versionDescription), Views: described.sorted()}
}

func describeContext(context entity.Entity, role string) schematic.ViewContext {
	return schematic.ViewContext{Stage: text(context, contextStage), Domain: text(context.Ref(contextDomain), domainName), Role: role}
}

// categoriesOf returns the names of a product's categories and of those above them.
func (x *Index) categoriesOf(product entity.Entity) []string {
	var all []entity.Entity
	for _, category := range x.users(product, categories) {
		above, _ := x.walk(categoryOrder, category, before, always)
		all = append(append(all, category), above...)
	}
	return names(all, nameOf)
}

func (x *Index) checkViews() {
	parts := map[entity.Entity]bool{}
	for _, view := range x.file.All(viewType) {
		_, _, product := lineage(view)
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
		name := text(context, contextName)
		switch isPartView := strings.EqualFold(name, "part definition"); {
		case isPartView && !isPart:
			view.Problemf(schematic.Warning, "part-view-category",
				"it is a part view, but its product %q is in neither the category 'part' nor 'raw material'; add the product to a product_related_product_category of that name",
				text(product, productID))
		case isPart && !isPartView:
			view.Problemf(schematic.Warning, "part-view-context",
				"it is a view of the part %q, but its context is named %q; give it a product_definition_context named 'part definition'",
				text(product, productID), name)
		}
	}
}
