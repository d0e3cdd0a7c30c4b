package product

import (
	"slices"
	"strings"

	"offpage/internal/codes"
	"offpage/schematic"
	"offpage/schematic/step/internal/entity"
)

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
			isPart = slices.ContainsFunc(sortedNames(x.categoriesOf(product), nameOf), func(name string) bool {
				return strings.EqualFold(name, "part") || strings.EqualFold(name, "raw material")
			})
			parts[product] = isPart
		}
		if x.budget.Exhausted() {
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

func (x *Index) checkDocuments() {
	for _, portion := range x.file.All(constraintType) {
		if subject, value := trimmedText(portion, portionSubject), trimmedText(portion, portionValue); subject != value {
			portion.Problemf(schematic.Warning, codes.DocumentPortionMismatch,
				"its subject_element is %q but its subject_element_value is %q; make the two equal", subject, value)
		}
	}
	for _, equivalence := range x.file.All(equivalences.owner) {
		if name := nameOf(equivalence); !strings.EqualFold(name, "equivalence") {
			equivalence.Problemf(schematic.Warning, codes.DocumentEquivalenceName, "it is named %q; name it 'equivalence'", name)
		}
		x.checkEquivalence(equivalence)
	}
}

func (x *Index) checkEquivalence(equivalence entity.Entity) {
	fault := func(format string, args ...any) {
		equivalence.Problemf(schematic.Warning, codes.DocumentEquivalenceKind, format, args...)
	}
	d, _ := x.describeControlledDocument(schematic.Document{}, equivalence)
	definition, _, product := viewVersionProduct(equivalence.Ref(equivalentTo))
	if !product.Valid() {
		return
	}
	kind := equivalence.Ref(equivalences.attr).Ref(documentKind)
	if stated := trimmedText(kind, documentKindName); kind.Valid() && !strings.EqualFold(stated, documentTypes[d.Kind]) {
		fault("it makes its document the %s %q, but the document_type is %q; change that to '%s'", d.Kind, d.ID, stated, documentTypes[d.Kind])
	}
	if definition.Valid() && mediumOf(definition) == "" {
		fault("the definition of %q is in the context %q; name that 'digital document definition' or 'physical document definition'",
			d.ID, trimmedText(definition.Ref(viewContext), contextName))
	}
	count := 0
	for _, category := range x.referrersOf(product, categories) {
		if strings.EqualFold(nameOf(category), "document") {
			count++
		}
	}
	if count != 1 && !x.budget.Exhausted() {
		fault("the product %q is in %d categories named 'document'; put it in exactly one product_related_product_category of that name", d.ID, count)
	}
}
