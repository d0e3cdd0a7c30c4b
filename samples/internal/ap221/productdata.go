package ap221

import "strings"

// Asking twice for the same product, individual or class gives the same instance.

func (w *Writer) productContext() Ref {
	return w.addShared("PRODUCT_CONTEXT('',?,'process')", w.applicationContext("process plant"))
}

func (w *Writer) product(category, id, name string) Ref {
	product := w.addShared("PRODUCT(?,?,$,(?))", id, name, w.productContext())
	w.addShared("PRODUCT_RELATED_PRODUCT_CATEGORY(?,$,(?))", category, product)
	return product
}

func (w *Writer) applicationContext(name string) Ref {
	return w.addShared("APPLICATION_CONTEXT(?)", name)
}

// Part returns a product in the category of parts.
func (w *Writer) Part(id, name string) Ref { return w.product("part", id, name) }

// Version returns a version of a product.
func (w *Writer) Version(product Ref, id, description string) Ref {
	return w.addShared("PRODUCT_DEFINITION_FORMATION(?,?,?)", id, optional(description), product)
}

// View returns a view of a part's version.
func (w *Writer) View(version Ref, id, stage, domain string) Ref {
	return w.addShared("PRODUCT_DEFINITION(?,$,?,?)", id, version, w.viewContext("part definition", stage, domain))
}

// AddContext makes a view serve a further stage and domain.
func (w *Writer) AddContext(view Ref, stage, domain string) {
	w.addShared("PRODUCT_DEFINITION_CONTEXT_ASSOCIATION(?,?,?)", view, w.viewContext("part definition", stage, domain),
		w.addShared("PRODUCT_DEFINITION_CONTEXT_ROLE('additional context',$)"))
}

func (w *Writer) viewContext(name, stage, domain string) Ref {
	return w.addShared("PRODUCT_DEFINITION_CONTEXT(?,?,?)", name, w.applicationContext(domain), stage)
}

// Individual is one thing in a plant, such as the pump P-101, as one version of the design plans it.
type Individual struct{ product, version Ref }

// Individual returns the thing with the tag, and states that the placed symbols stand for it.
func (w *Writer) Individual(tag, version string, occurrences ...Ref) Individual {
	product := w.addShared("PRODUCT_AS_INDIVIDUAL(?,'',$,(?))", tag, w.productContext())
	planned := w.addShared("PRODUCT_AS_PLANNED(?,$,?)", version, product)
	for _, occurrence := range occurrences {
		w.addShared("SYMBOLIZATION_BY_SCHEMATIC_ELEMENT('',$,?,?)", occurrence, w.addShared("SYMBOLIZED_ITEM(?)", planned))
	}
	return Individual{product, planned}
}

// BuildToVersion states that the individuals are made to a version of a part.
func (w *Writer) BuildToVersion(version Ref, individuals ...Individual) {
	for _, i := range individuals {
		w.add("PRODUCT_DESIGN_VERSION_TO_INDIVIDUAL('','',$,?,?)", version, i.version)
	}
}

// BuildToPart states that the individuals are made to a part, in whichever version.
func (w *Writer) BuildToPart(part Ref, individuals ...Individual) {
	for _, i := range individuals {
		w.add("PRODUCT_DESIGN_TO_INDIVIDUAL('','',$,?,?)", part, i.product)
	}
}

// AddProperty gives the individuals a property. The value includes its unit, as in "3 kW", and may end in a remark in brackets.
func (w *Writer) AddProperty(name, value string, individuals ...Individual) {
	value, remark, _ := strings.Cut(strings.TrimSuffix(value, ")"), " (")
	quantity := w.addShared("PHYSICAL_QUANTITY_INSTANCE(?,?,?,?,$)", value, name, value, name)
	for _, i := range individuals {
		w.add("POSSESSED_PROPERTY('',$,?,?)", quantity, w.add("POSSESSION_OF_PROPERTY_BY_PRODUCT(?,?,?)", name, optional(remark), w.designView(i)))
	}
}

// AddText gives the individuals a property that is no quantity, such as a material.
func (w *Writer) AddText(name, value string, individuals ...Individual) {
	for _, i := range individuals {
		w.add("PROPERTY_DEFINITION(?,?,?)", name, value, w.designView(i))
	}
}

func (w *Writer) designView(i Individual) Ref {
	return w.addShared("PRODUCT_AS_INDIVIDUAL_VIEW('design',$,?,?)", i.version, w.viewContext("individual definition", "design", "process plant"))
}

// Class returns the first of the named classes, each of which is a subclass of the next.
func (w *Writer) Class(names ...string) Ref {
	product := w.addShared("PRODUCT(?,?,$,(?))", names[0], names[0], w.productContext())
	class := w.addShared("CLASS_OF_PRODUCT('',$,?,?,$)", product, names[0])
	if len(names) > 1 {
		w.addShared("SUBSET('','',$,?,?)", class, w.Class(names[1:]...))
	}
	return class
}

// LibraryClass returns a class that a library or a standard defines.
func (w *Writer) LibraryClass(name, library, id, superclass string) Ref {
	class := w.Class(name, superclass)
	w.addShared("APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT(?,?,?,(?))",
		id, w.addShared("IDENTIFICATION_ROLE('library id',$)"), w.addShared("EXTERNAL_SOURCE(IDENTIFIER(?))", library), class)
	return class
}

// Classify puts the individuals in a class.
func (w *Writer) Classify(class Ref, role string, individuals ...Individual) {
	for _, i := range individuals {
		w.add("CLASSIFICATION(?,?,?)", class, w.addShared("CLASSIFICATION_ROLE(?,$)", role), i.version)
	}
}

// ClassifySymbol states that whatever the symbol stands for is in the class.
func (w *Writer) ClassifySymbol(class Ref, s *Symbol) {
	w.addShared("SYMBOLIZATION_OF_MEMBER_OR_SUBCLASS_BY_SCHEMATIC_ELEMENT('',$,?,?)", w.Definition(s), w.addShared("SYMBOLIZED_CLASS(?)", class))
}
