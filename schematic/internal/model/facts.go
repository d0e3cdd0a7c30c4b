package model

import (
	"cmp"
	"strings"

	"offpage/internal/prose"
)

// Fact is one entry of a [Data], written as text so that it can be searched and compared. For example: Kind
// "attribute", Name "Head", Value "32 m".
type Fact struct {
	Kind  string // "attribute", "related", "part", "class", "document" or "state"
	Name  string // identifies the fact, so that it can be found again in another revision
	Value string // everything else that is known of it
}

// Facts returns everything in d as facts. A nil d has none.
func (d *Data) Facts() []Fact {
	if d == nil {
		return nil
	}
	var facts []Fact
	add := func(kind, name string, details ...string) {
		facts = append(facts, Fact{kind, name, prose.Join(", ", details...)})
	}
	for _, a := range d.Attributes {
		add("attribute", a.Name, a.text())
	}
	for _, r := range d.Related {
		add("related", r.Relation+" "+r.Name, r.Kind, r.Details.String(), r.Via.describe())
	}
	for _, p := range d.Parts {
		add("part", cmp.Or(p.ID, p.Name), append(p.details(), p.Kind, p.Role, p.Details.String(), p.Via.describe())...)
	}
	for _, c := range d.Classes {
		add("class", c.Name, c.Description, c.Role, prose.If(c.Reference, "by reference"), prose.Join(" ", c.Library, c.ID),
			strings.Join(c.Superclasses, ", "), c.Details.String(), c.Via.describe())
	}
	for _, doc := range d.Documents {
		add("document", cmp.Or(doc.ID, doc.Name), doc.details()...)
	}
	for _, s := range d.PossibleStates {
		add("state", s.Name, "possible", s.Description, s.Role, s.Details.String(), s.Via.describe())
	}
	if len(d.UnclearStates) > 0 {
		add("state", d.State())
	}
	for _, s := range d.ObservedStates {
		add("state", s.Name, s.details()...)
	}
	for _, relations := range [][]StateRelation{d.Transitions, d.History} {
		for _, r := range relations {
			add("state", r.fromTo(), r.Name, r.Description)
		}
	}
	return facts
}

func (p *Part) details() []string {
	details := append([]string{p.Name, p.Description}, p.Categories...)
	for _, version := range p.Versions {
		details = append(details, version.ID, version.Description)
		for _, view := range version.Views {
			details = append(details, view.ID, view.Description)
			for _, c := range view.Contexts {
				details = append(details, c.Stage, c.Domain, c.Role)
			}
		}
	}
	return details
}

func (d *Document) details() []string {
	return []string{
		prose.If(d.ID != "", d.Name), d.Description, d.Version, d.Definition, d.Portion, d.Role,
		prose.Join(" ", d.Medium, prose.If(d.Kind != PlainDocument, string(d.Kind)), prose.If(d.FileOf != "", "of "+d.FileOf)),
		prose.If(d.Location != d.ID, d.Location), d.Details.String(), d.Via.describe(),
	}
}

func (s *ObservedState) details() []string {
	details := []string{cmp.Or(prose.If(s.Predicted, "predicted"), "observed"), s.Description, s.Role, s.Details.String()}
	for _, a := range s.Ascriptions {
		details = append(details, a.State, a.Name, a.Description, a.Details.String())
	}
	for _, r := range s.Diagnosis {
		details = append(details, prose.Join(" ", r.fromTo(), r.Name, r.Description))
	}
	return append(details, s.Via.describe())
}

func (r *StateRelation) fromTo() string {
	return strings.Join(r.From, " + ") + " → " + strings.Join(r.To, " + ")
}

// describe returns words such as "from its symbol", or "" for a thing's own fact. Facts do not mention Through: if
// they did, a new version of a part would show as a change to every fact that comes from the part.
func (v Via) describe() string { return prose.If(v != ViaOwn && v != "", "from its "+string(v)) }
