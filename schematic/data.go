package schematic

// Data is what an element or a sheet stands for and what is known about it.
// Elements may share one Data, and the lists within it.
type Data struct {
	Attributes []Attribute `json:"attributes,omitempty"`
	Parts      []Part      `json:"parts,omitempty"`
	Classes    []Class     `json:"classes,omitempty"`
	Documents  []Document  `json:"documents,omitempty"`

	PossibleStates []PossibleState `json:"possibleStates,omitempty"`
	Transitions    []StateRelation `json:"transitions,omitempty"`    // between kinds of state
	ObservedStates []ObservedState `json:"observedStates,omitempty"` // the earliest first
	History        []StateRelation `json:"history,omitempty"`        // between observations, the earliest first
}

// Attribute is a named value, such as a design pressure or the date of a sheet's approval.
type Attribute struct {
	Name  string `json:"name"`
	Value string `json:"value"`
	Unit  string `json:"unit,omitempty"`
}

// Via says how a fact reaches an element or a sheet. Beside it, a fact's Through
// names the symbol, part, version, view or drawing that the file states it of.
type Via string

// The ways in which a fact reaches an element or a sheet.
const (
	ViaOwn     Via = "own"
	ViaSymbol  Via = "symbol"
	ViaPart    Via = "part"
	ViaDrawing Via = "drawing" // for sheets only
)

// Part is a product that an element stands for (ISO/TS 10303-1023).
type Part struct {
	ID          string   `json:"id"`
	Name        string   `json:"name,omitempty"`
	Description string   `json:"description,omitempty"`
	Categories  []string `json:"categories,omitempty"`

	// Versions has one entry if the element stands for a version or a view, and all if it stands for the product.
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

// ViewContext says for what a [PartView] is meant.
type ViewContext struct {
	Stage  string `json:"stage,omitempty"`  // of the life cycle
	Domain string `json:"domain,omitempty"` // of application
	Role   string `json:"role,omitempty"`   // of a further context
}

// Class is a membership of a class (ISO/TS 10303-1114).
type Class struct {
	Name         string   `json:"name"`
	Description  string   `json:"description,omitempty"`
	Role         string   `json:"role,omitempty"`
	Reference    bool     `json:"reference,omitempty"` // the classified items were not sent in full
	Library      string   `json:"library,omitempty"`
	ID           string   `json:"id,omitempty"`           // within the library
	Superclasses []string `json:"superclasses,omitempty"` // nearest first

	// Hierarchy gives the direct superclasses of this class and of those above it, by name.
	// If it is nil, Superclasses is a chain.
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

// Document is an assigned document, or a portion of one (ISO/TS 10303-1122).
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
	FileOf      string       `json:"fileOf,omitempty"`  // the id of the assigned document that this file holds

	// Location is the path or address of a digital file, as the input gives it. It may lead anywhere.
	Location string `json:"location,omitempty"`

	Via     Via    `json:"via"`
	Through string `json:"through,omitempty"`
}

// PossibleState is a state that a thing can be in (ISO 10303-56).
type PossibleState struct {
	Name        string `json:"name"`
	Description string `json:"description,omitempty"`
	Role        string `json:"role,omitempty"`
	Via         Via    `json:"via"`
	Through     string `json:"through,omitempty"`
}

// ObservedState is a state that a thing was, is or is expected to be in.
type ObservedState struct {
	Name        string          `json:"name"`
	Description string          `json:"description,omitempty"`
	Role        string          `json:"role,omitempty"`
	Predicted   bool            `json:"predicted,omitempty"`
	Ascriptions []Ascription    `json:"ascriptions,omitempty"` // the earliest first
	Diagnosis   []StateRelation `json:"diagnosis,omitempty"`   // between ascriptions, named by their states
	Causes      []string        `json:"causes,omitempty"`      // the observations that led to it, nearest first
	Via         Via             `json:"via"`
	Through     string          `json:"through,omitempty"`
}

// Ascription is a judgement of which kind of state an observation is.
type Ascription struct {
	State       string `json:"state"`
	Name        string `json:"name,omitempty"`
	Description string `json:"description,omitempty"`
}

// StateRelation joins two sets of states. Those in To depend on those in From.
type StateRelation struct {
	Name        string   `json:"name"` // says how: a cause, a sequence, a composition
	Description string   `json:"description,omitempty"`
	From        []string `json:"from"`
	To          []string `json:"to"`
	Via         Via      `json:"via,omitempty"` // that of the state through which it is known
	Through     string   `json:"through,omitempty"`
}

// State returns the state that the thing is in: what its latest observation was last ascribed to,
// else that observation's name. Predictions do not count. It is empty if nothing was observed.
func (d *Data) State() string {
	if d == nil {
		return ""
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
