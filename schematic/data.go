package schematic

// Data is what an element or a sheet stands for and what is known about it.
type Data struct {
	Attributes []Attribute `json:"attributes,omitempty"`
	Classes    []Class     `json:"classes,omitempty"`
}

// Attribute is a named value, such as a design pressure or the date of a sheet's approval.
type Attribute struct {
	Name  string `json:"name"`
	Value string `json:"value"`
	Unit  string `json:"unit,omitempty"`
}

// Class is a membership of a class.
type Class struct {
	Name         string   `json:"name"`
	Role         string   `json:"role,omitempty"`
	Library      string   `json:"library,omitempty"`
	Superclasses []string `json:"superclasses,omitempty"` // nearest first
	Via          Via      `json:"via"`
}

// Via says how a fact reaches an element.
type Via string

// The ways in which a fact reaches an element.
const (
	ViaOwn    Via = "own"
	ViaSymbol Via = "symbol"
	ViaPart   Via = "part"
)

// Fact is one statement of a [Data] in words, for search and comparison.
type Fact struct {
	Kind  string // "attribute", "part", "class", "document" or "state"
	Name  string // what it is about; the same in two revisions of the fact
	Value string // everything else that is known of it
}

// Facts returns all that d states. A nil d states nothing.
func (d *Data) Facts() []Fact {
	if d == nil {
		return nil
	}
	var facts []Fact
	for _, a := range d.Attributes {
		facts = append(facts, Fact{"attribute", a.Name, joinWords(" ", a.Value, a.Unit)})
	}
	for _, c := range d.Classes {
		facts = append(facts, Fact{"class", c.Name, joinWords(", ", append([]string{c.Role, c.Library}, c.Superclasses...)...)})
	}
	return facts
}
