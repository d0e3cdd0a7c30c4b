package ap221

import "strings"

// AP221 lacks documents (ISO/TS 10303-1122) and states (ISO 10303-56), so a file that has them is an extension.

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

// Transition states that one kind of state can lead to another. The standard lists the later one first.
func (w *Writer) Transition(from, description, to string) {
	w.addShared("STATE_TYPE_RELATIONSHIP('state transition definition',?,(?),(?))", description, w.stateType(to), w.stateType(from))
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

// Cause states that one observation is the cause of another. The standard lists the effect first.
func (w *Writer) Cause(cause, effect Ref) {
	w.add("STATE_OBSERVED_RELATIONSHIP('state cause effect',$,(?),(?))", effect, cause)
}

// Sequence states that one observation comes before another. The standard lists the later one first.
func (w *Writer) Sequence(earlier, later Ref) {
	w.add("STATE_OBSERVED_RELATIONSHIP('sequence of state',$,(?),(?))", later, earlier)
}
