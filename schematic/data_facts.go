package schematic

import (
	"cmp"
	"strings"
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
	add := func(kind, name string, details ...string) {
		facts = append(facts, Fact{kind, name, joinWords(", ", details...)})
	}
	for _, a := range d.Attributes {
		add("attribute", a.Name, joinWords(" ", a.Value, a.Unit))
	}
	for _, p := range d.Parts {
		add("part", cmp.Or(p.ID, p.Name), append(p.details(), p.Via.words())...)
	}
	for _, c := range d.Classes {
		add("class", c.Name, c.Description, c.Role, wordIf(c.Reference, "by reference"), joinWords(" ", c.Library, c.ID),
			strings.Join(c.Superclasses, ", "), c.Via.words())
	}
	for _, doc := range d.Documents {
		add("document", cmp.Or(doc.ID, doc.Name), doc.details()...)
	}
	for _, s := range d.PossibleStates {
		add("state", s.Name, "possible", s.Description, s.Role, s.Via.words())
	}
	for _, s := range d.ObservedStates {
		add("state", s.Name, s.details()...)
	}
	for _, relations := range [][]StateRelation{d.Transitions, d.History} {
		for _, r := range relations {
			add("state", r.ends(), r.Name, r.Description)
		}
	}
	return facts
}

func (p *Part) details() []string {
	words := append([]string{p.Name, p.Description}, p.Categories...)
	for _, version := range p.Versions {
		words = append(words, version.ID, version.Description)
		for _, view := range version.Views {
			words = append(words, view.ID, view.Description)
			for _, c := range view.Contexts {
				words = append(words, c.Stage, c.Domain, c.Role)
			}
		}
	}
	return words
}

func (d *Document) details() []string {
	return []string{
		wordIf(d.ID != "", d.Name), d.Description, d.Version, d.Definition, d.Portion, d.Role,
		joinWords(" ", d.Medium, wordIf(d.Kind != PlainDocument, string(d.Kind)), wordIf(d.FileOf != "", "of "+d.FileOf)),
		wordIf(d.Location != d.ID, d.Location), d.Via.words(),
	}
}

func (s *ObservedState) details() []string {
	words := []string{cmp.Or(wordIf(s.Predicted, "predicted"), "observed"), s.Description, s.Role}
	for _, a := range s.Ascriptions {
		words = append(words, a.State, a.Name, a.Description)
	}
	for _, r := range s.Diagnosis {
		words = append(words, joinWords(" ", r.ends(), r.Name, r.Description))
	}
	return append(words, s.Via.words())
}

func (r *StateRelation) ends() string {
	return strings.Join(r.From, " + ") + " → " + strings.Join(r.To, " + ")
}

// words leaves out the common case, and Through, which would make one new version a change of every fact.
func (v Via) words() string { return wordIf(v != ViaOwn && v != "", "from its "+string(v)) }

func wordIf(condition bool, word string) string {
	if condition {
		return word
	}
	return ""
}
