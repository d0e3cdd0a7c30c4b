package ap221

import "strings"

// Asking twice for the same product, class, document or kind of state gives the same instance.

func (w *Writer) product(category, id, name string) Ref {
	context := w.addShared("PRODUCT_CONTEXT('',?,'process')", w.applicationContext("process plant"))
	product := w.addShared("PRODUCT(?,?,$,(?))", id, name, context)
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

// Symbolise states that the placed symbols stand for a product, a version or a view.
func (w *Writer) Symbolise(item Ref, occurrences ...Ref) {
	for _, occurrence := range occurrences {
		w.add("SYMBOLIZATION_BY_SCHEMATIC_ELEMENT('',$,?,?)", occurrence, w.addShared("SYMBOLIZED_ITEM(?)", item))
	}
}

// Class returns the first of the named classes, each of which is a subclass of the next.
func (w *Writer) Class(names ...string) Ref {
	class := w.addShared("CLASS(?,$)", names[0])
	if len(names) > 1 {
		w.addShared("SUBSET('','',$,?,?)", class, w.Class(names[1:]...))
	}
	return class
}

// LibraryClass returns a class that a library or a standard defines.
func (w *Writer) LibraryClass(name, library, id string, superclass Ref) Ref {
	class := w.addShared("EXTERNALLY_DEFINED_CLASS(?,$,IDENTIFIER(?),?)", name, id, w.addShared("EXTERNAL_SOURCE(IDENTIFIER(?))", library))
	w.addShared("SUBSET('','',$,?,?)", class, superclass)
	return class
}

// Classify puts the items in a class.
func (w *Writer) Classify(class Ref, role string, items ...Ref) {
	w.addShared("APPLIED_CLASSIFICATION_ASSIGNMENT(?,?,?)", class, w.addShared("CLASSIFICATION_ROLE(?,$)", role), items)
}

// File returns a file whose medium is "digital" or "physical". The id of a digital one is its path.
func (w *Writer) File(id, name, medium string) Ref {
	file := w.addShared("DOCUMENT_FILE(?,?,$,?,'',$)", id, name, w.addShared("DOCUMENT_TYPE('')"))
	w.addShared("DOCUMENT_REPRESENTATION_TYPE(?,?)", medium, file)
	return file
}

// Document returns a controlled document. Given a version, it returns that version of the document.
// Given a medium too, it returns the definition of that version in the medium.
func (w *Writer) Document(id, name, version, medium string) Ref {
	kind, item := "configuration controlled document", w.product("document", id, name)
	if version != "" {
		kind, item = "configuration controlled document version", w.Version(item, version, "")
	}
	if medium != "" {
		context := w.viewContext(medium+" document definition", "operation", "process plant")
		kind, item = "configuration controlled document definition", w.addShared("PRODUCT_DEFINITION('master',$,?,?)", item, context)
	}
	document := w.addShared("DOCUMENT(?,?,$,?)", strings.TrimSpace(id+" "+version), name, w.addShared("DOCUMENT_TYPE(?)", kind))
	w.addShared("DOCUMENT_PRODUCT_EQUIVALENCE('equivalence',$,?,?)", document, item)
	return document
}

// Attach assigns a whole document to the items.
func (w *Writer) Attach(document Ref, role string, items ...Ref) {
	reference := w.addShared("APPLIED_DOCUMENT_REFERENCE(?,'',?)", document, items)
	w.addShared("ROLE_ASSOCIATION(?,?)", w.addShared("OBJECT_ROLE(?,$)", role), reference)
}

// AttachPortion assigns a part of a document to the items.
func (w *Writer) AttachPortion(document Ref, portion, role string, items ...Ref) {
	w.addShared("APPLIED_DOCUMENT_USAGE_CONSTRAINT_ASSIGNMENT(?,?,?)",
		w.addShared("DOCUMENT_USAGE_CONSTRAINT(?,?,?)", document, portion, portion), w.addShared("DOCUMENT_USAGE_ROLE(?,$)", role), items)
}

func (w *Writer) stateType(name string) Ref { return w.addShared("STATE_TYPE(?,$)", name) }

// AllowStates gives an item the states that it can be in.
func (w *Writer) AllowStates(item Ref, role string, states ...string) {
	for _, state := range states {
		w.addShared("APPLIED_STATE_TYPE_ASSIGNMENT(?,?,(?))", w.stateType(state), w.addShared("STATE_TYPE_ROLE(?,$)", role), item)
	}
}

// Transition relates two kinds of state.
func (w *Writer) Transition(from, name, to string) {
	w.addShared("STATE_TYPE_RELATIONSHIP(?,$,(?),(?))", name, w.stateType(from), w.stateType(to))
}

// Observation is a state that something was, is or will be in.
type Observation struct {
	Name, Description, Role string
	Predicted               bool
	Ascribed                []string // kinds of state, each a sharper diagnosis than the one before
}

// Observe gives the items an observed state.
func (w *Writer) Observe(items []Ref, o Observation) Ref {
	entity := verbatim("STATE_OBSERVED")
	if o.Predicted {
		entity = "STATE_PREDICTED"
	}
	state := w.add("?(?,?)", entity, o.Name, optional(o.Description))
	w.add("APPLIED_STATE_OBSERVED_ASSIGNMENT(?,?,?)", state, w.addShared("STATE_OBSERVED_ROLE(?,$)", o.Role), items)
	var previous Ref
	for _, kind := range o.Ascribed {
		ascription := w.add("ASCRIBABLE_STATE('',$,?,?)", w.stateType(kind), state)
		if previous != 0 {
			w.add("ASCRIBABLE_STATE_RELATIONSHIP('refined to',$,?,?)", previous, ascription)
		}
		previous = ascription
	}
	return state
}

// RelateObservations states that one observation depends on another, as the name says.
func (w *Writer) RelateObservations(from Ref, name string, to Ref) {
	w.add("STATE_OBSERVED_RELATIONSHIP(?,$,(?),(?))", name, from, to)
}
