package model

import (
	"strings"

	"offpage/internal/prose"
)

// Data is the product data of an element or a sheet: its attributes, and the parts, classes, documents and states that
// belong to it. Elements may share one Data, and the lists within it.
type Data struct {
	Attributes []Attribute `json:"attributes,omitempty"`
	Related    []Related   `json:"related,omitempty"`
	Parts      []Part      `json:"parts,omitempty"`
	Classes    []Class     `json:"classes,omitempty"`
	Documents  []Document  `json:"documents,omitempty"`

	PossibleStates []PossibleState `json:"possibleStates,omitempty"`
	Transitions    []StateRelation `json:"transitions,omitempty"`    // between kinds of state
	ObservedStates []ObservedState `json:"observedStates,omitempty"` // the earliest first
	History        []StateRelation `json:"history,omitempty"`        // between observations, the earliest first

	// UnclearStates lists the states that the thing may be in now, if the file does not say which was observed last.
	UnclearStates []string `json:"unclearStates,omitempty"`

	// HasRecords is true if the attributes include the records of the program that wrote the file, such as database keys.
	// A summary then shows only the design data among them.
	HasRecords bool `json:"-"`

	// SymbolAttribute names the attribute that holds the name of the symbol in the file's catalogue, if there is one. Programs
	// number those names anew at each export, which a comparison ignores.
	SymbolAttribute string `json:"-"`
}

// Attribute is a named value, such as a design pressure or the date of a sheet's approval.
type Attribute struct {
	Name  string `json:"name"`
	Value string `json:"value"`
	Unit  string `json:"unit,omitempty"`
	Note  string `json:"note,omitempty"` // more about it, such as the library of an id, or whose property it is
}

// Details lists whatever else a file says about a part, a class, a document, a state or a related thing, such as its
// serial number or its address. Those types hold a pointer to it, which is nil if there is nothing.
type Details []Attribute

// String returns the details in one line: "Serial number: 991; Head: 32 m (at 50 Hz)". A nil d gives "".
func (d *Details) String() string {
	if d == nil {
		return ""
	}
	words := make([]string, len(*d))
	for i, a := range *d {
		words[i] = prose.Join(": ", a.Name, a.text())
	}
	return strings.Join(words, "; ")
}

func (a Attribute) text() string {
	return prose.Join(" ", a.Value, a.Unit, prose.If(a.Note != "", "("+a.Note+")"))
}

// Related is a named thing that an element or a sheet has to do with. For example, a symbol "stands for" the activity
// "distil crude", and a pump is "part of" the individual "unit 100".
type Related struct {
	Relation string   `json:"relation"`
	Kind     string   `json:"kind"` // what the thing is, such as "activity" or "organisation"
	Name     string   `json:"name"`
	Details  *Details `json:"details,omitempty"`
	Via      Via      `json:"via"`
	Through  string   `json:"through,omitempty"`
}

// Via says whether the file states a fact of the element or sheet itself, or of something that it inherits the fact
// from. Each fact has a Through beside its Via, which names that symbol, part, version, view or drawing. For example,
// a data sheet that is assigned to the symbol "gate valve" appears on every valve drawn with it, with ViaSymbol and
// the Through "gate valve".
type Via string

// The sources from which an element or a sheet can have a fact.
const (
	ViaOwn     Via = "own"
	ViaSymbol  Via = "symbol"
	ViaPart    Via = "part"
	ViaDrawing Via = "drawing" // for sheets only
)

// Part is a product that an element stands for, such as one pump or a model of pump.
type Part struct {
	ID          string   `json:"id"`
	Name        string   `json:"name,omitempty"`
	Description string   `json:"description,omitempty"`
	Categories  []string `json:"categories,omitempty"`
	Kind        string   `json:"kind,omitempty"` // for one particular thing, such as "planned individual"; empty for a design
	Role        string   `json:"role,omitempty"` // "built to" for the design of an individual; empty if the element stands for it
	Details     *Details `json:"details,omitempty"`

	// Versions lists all versions of the part, or only one if the element stands for that version or a view of it.
	Versions []PartVersion `json:"versions,omitempty"`

	Via     Via    `json:"via"`
	Through string `json:"through,omitempty"`
}

// PartVersion is a version of a [Part].
type PartVersion struct {
	ID          string     `json:"id"`
	Description string     `json:"description,omitempty"`
	Views       []PartView `json:"views,omitempty"`
}

// PartView is a [PartVersion] as one discipline sees it.
type PartView struct {
	ID          string        `json:"id"`
	Description string        `json:"description,omitempty"`
	Contexts    []ViewContext `json:"contexts,omitempty"` // the initial one first
}

// ViewContext says what a [PartView] is for.
type ViewContext struct {
	Stage  string `json:"stage,omitempty"`  // the life cycle stage, such as design
	Domain string `json:"domain,omitempty"` // the field of application, such as process engineering
	Role   string `json:"role,omitempty"`   // why this context was added to the initial one
}

// Class says that an element or a sheet belongs to a class, such as "centrifugal pump".
type Class struct {
	Name         string   `json:"name"`
	Description  string   `json:"description,omitempty"`
	Role         string   `json:"role,omitempty"`
	Reference    bool     `json:"reference,omitempty"` // the file refers to the members of the class without describing them in full
	Library      string   `json:"library,omitempty"`
	ID           string   `json:"id,omitempty"`           // within the library
	Superclasses []string `json:"superclasses,omitempty"` // nearest first
	Details      *Details `json:"details,omitempty"`

	// Hierarchy maps the name of this class, and of each class above it, to its direct superclasses. It may be nil if each
	// has only one: Superclasses then lists them in order.
	Hierarchy map[string][]string `json:"-"`

	Via     Via    `json:"via"`
	Through string `json:"through,omitempty"`
}

// DocumentKind says what a [Document] is.
type DocumentKind string

// The kinds of document.
const (
	PlainDocument      DocumentKind = "plain" // known by its id and name alone
	DocumentFile       DocumentKind = "file"
	ControlledDocument DocumentKind = "document" // whatever its version
	DocumentVersion    DocumentKind = "version"
	DocumentDefinition DocumentKind = "definition" // a version in one medium
)

// Document is a document, or a portion of one, that is assigned to an element or a sheet.
type Document struct {
	ID          string       `json:"id"`
	Name        string       `json:"name,omitempty"`
	Description string       `json:"description,omitempty"`
	Kind        DocumentKind `json:"kind"`
	Version     string       `json:"version,omitempty"`
	Definition  string       `json:"definition,omitempty"`
	Medium      string       `json:"medium,omitempty"` // "digital" or "physical"
	Role        string       `json:"role,omitempty"`
	Portion     string       `json:"portion,omitempty"` // empty for the whole
	FileOf      string       `json:"fileOf,omitempty"`  // for a file, the id of the assigned document that it holds
	Details     *Details     `json:"details,omitempty"`

	// Location is the path or address of a digital file, exactly as the input gives it. Nothing has checked that it is
	// safe to open.
	Location string `json:"location,omitempty"`

	Via     Via    `json:"via"`
	Through string `json:"through,omitempty"`
}

// PossibleState is a state that a thing can be in, such as "open" or "tripped".
type PossibleState struct {
	Name        string   `json:"name"`
	Description string   `json:"description,omitempty"`
	Role        string   `json:"role,omitempty"`
	Details     *Details `json:"details,omitempty"`
	Via         Via      `json:"via"`
	Through     string   `json:"through,omitempty"`
}

// ObservedState is a state that a thing was, is or is expected to be in.
type ObservedState struct {
	Name        string          `json:"name"`
	Description string          `json:"description,omitempty"`
	Role        string          `json:"role,omitempty"`
	Predicted   bool            `json:"predicted,omitempty"`
	Ascriptions []Ascription    `json:"ascriptions,omitempty"` // the earliest first
	Diagnosis   []StateRelation `json:"diagnosis,omitempty"`   // how the ascriptions relate to each other; each is named by its state
	Causes      []string        `json:"causes,omitempty"`      // the observations that led to it, nearest first
	Details     *Details        `json:"details,omitempty"`
	Via         Via             `json:"via"`
	Through     string          `json:"through,omitempty"`
}

// Ascription is a judgement that an observation shows a certain state. For example, the observation "noisy bearing"
// may be ascribed to the state "worn".
type Ascription struct {
	State       string   `json:"state"`
	Name        string   `json:"name,omitempty"`
	Description string   `json:"description,omitempty"`
	Details     *Details `json:"details,omitempty"` // of the state
}

// StateRelation says that the states in To follow from, or otherwise depend on, the states in From.
type StateRelation struct {
	Name        string   `json:"name"` // says how: a cause, a sequence, a composition
	Description string   `json:"description,omitempty"`
	From        []string `json:"from"`
	To          []string `json:"to"`
	Via         Via      `json:"via,omitempty"` // that of the state through which it is known
	Through     string   `json:"through,omitempty"`
}

// State returns the thing's present state, or "" if none was observed. It takes the latest observation that is not a
// prediction, and returns the state of its last ascription, or the observation's own name if it has none.
// If the state is unclear it says so: "unclear: closed or open".
func (d *Data) State() string {
	if d == nil {
		return ""
	}
	if len(d.UnclearStates) > 0 {
		return "unclear: " + strings.Join(d.UnclearStates, " or ")
	}
	for i := len(d.ObservedStates) - 1; i >= 0; i-- {
		switch o := &d.ObservedStates[i]; {
		case o.Predicted:
		case len(o.Ascriptions) > 0:
			return o.Ascriptions[len(o.Ascriptions)-1].State
		default:
			return o.Name
		}
	}
	return ""
}
