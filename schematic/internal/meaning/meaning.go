// Package meaning says what the name of a class or a symbol means, whatever the format. It knows the devices of a
// circuit in ten languages (devices.go), and all else in English only.
//
// The noun at the end of a name gives the role (nouns.go), and the other words give traits (traits.go). So "three-way
// ball valve" is a valve with the traits Multiway and ShutsOff. The kind of a valve follows from its traits.
package meaning

import (
	"slices"
	"sync"

	"offpage/internal/lazy"
	"offpage/schematic/internal/model"
)

// Meaning is what the names of a thing say about it.
type Meaning struct {
	Role model.Role
	Traits
	Chamber string     // as in "shell side nozzle"; only [Meaning.AsPort] sets this and Flow
	Flow    model.Flow // of a port, seen from its owner: an inlet has FlowIn
}

// reading is what one name says.
type reading struct {
	noun  Meaning
	words Traits
}

var read = lazy.Memo(func(name string) reading { return reading{nounOf(name), phraseOf(name).traits()} })

// Of returns the meaning of the first name that has one. Give a thing's classes first, then their superclasses from the
// nearest. The kind of a valve comes from all names that are those of valves.
func Of(names ...string) Meaning { return of(names, false) }

// InPipe is like [Of], for a thing that is known to stand in a pipe. A name that mentions a valve is then that of a valve,
// wherever the word stands: "valve list" is no valve, but nothing in a pipe is a list.
func InPipe(names ...string) Meaning { return of(names, true) }

func of(names []string, inPipe bool) (found Meaning) {
	var valveWords Traits
	for i, name := range names {
		r := read(name)
		if inPipe && r.words.Has(mentionsValve) && !model.IsValve(r.noun.Role) {
			r.noun = Meaning{Role: model.RoleValve}
		}
		// "Piping component" is the superclass of valves too, and "line" says less than "signal line".
		isBetter := found.Role == model.RoleFitting && r.noun.Role == model.RoleValve ||
			found.Role == "" && r.noun.Role != "" && !found.Has(FlowArrow)
		if found == (Meaning{}) || isBetter {
			found = r.noun
		}
		if r.noun.Role == model.RoleValve {
			valveWords |= r.words
		}
		// It is DEXPI's name for the plain valve symbol, but also the superclass of all other valves that are operated.
		if i == 0 && r.words.Has(operatedValve) {
			valveWords |= Plain
		}
	}
	if found.Role == model.RoleValve {
		return Meaning{Role: valveRole(valveWords), Traits: valveWords}
	}
	return found
}

// valveRole returns the kind of a valve. The first case that fits wins, so a "globe control valve" is a control valve.
// Only what is known to shut a pipe is isolating: a three-way valve may have no position that shuts all its ports.
func valveRole(t Traits) model.Role {
	switch {
	case t.Has(relieves):
		return model.RoleReliefValve
	case t.Has(checks) && t&(bleeds|Isolates) != bleeds|Isolates: // a double block and bleed may have a check valve built in
		return model.RoleCheckValve
	case t.Has(controls):
		return model.RoleControlValve
	case t.Has(Multiway | feeds | hasBypass):
		return model.RoleValve
	case t.Has(Isolates | Shutdown):
		return model.RoleIsolatingValve // "safety shut-off valve"
	case t.Has(safety):
		return model.RoleReliefValve // "safety angle valve"
	case t.Has(ShutsOff | Plain):
		return model.RoleIsolatingValve
	}
	return model.RoleValve
}

// TraitsOf returns the traits that the words of any of the names give, whatever their nouns are.
func TraitsOf(names ...string) (traits Traits) {
	for _, name := range names {
		traits |= read(name).words
	}
	return traits
}

// NamesOf returns the names of a thing's classes, then their superclasses from the nearest, and last that of its symbol.
func NamesOf(data *model.Data, symbol string) (names []string) {
	for i := 0; data != nil && i < len(data.Classes); i++ {
		names = append(names, data.Classes[i].Name)
	}
	for i := 0; data != nil && i < len(data.Classes); i++ {
		names = append(names, data.Classes[i].Superclasses...)
	}
	return append(names, symbol)
}

// TraitsOfElement returns the traits in all the names of an element.
func TraitsOfElement(e *model.Element) Traits {
	return TraitsOf(e.Kind) | TraitsOf(NamesOf(e.Data, e.Symbol)...)
}

// chambers lists the words that name a space inside equipment.
var chambers = []struct{ name, words string }{
	{"shell", "shell, shell side"}, {"tubes", "tube, tube side, channel"}, {"jacket", "jacket"}, {"coil", "coil"},
	{"hot side", "hot side"}, {"cold side", "cold side"}, {"primary side", "primary side"}, {"secondary side", "secondary side"},
}

// chamberTerms has a bit for each index in chambers.
var chamberTerms = sync.OnceValue(func() termTable[uint64] {
	table := termTable[uint64]{}
	for i, c := range chambers {
		table.add(c.words, 1<<i)
	}
	return table
})

var chambersIn = lazy.Memo(func(name string) (found []string) {
	bits := chamberTerms().find(phraseOf(name))
	for i, c := range chambers {
		if bits&(1<<i) != 0 {
			found = append(found, c.name)
		}
	}
	return found
})

// AsPort adds the chamber and the flow that the names give, as in "shell inlet". Names that give two chambers, as "shell
// and tube exchanger" does, give none, and so for the flow.
func (m Meaning) AsPort(names ...string) Meaning {
	var found []string
	for _, name := range names {
		found = append(found, chambersIn(name)...)
	}
	if found = slices.Compact(found); len(found) == 1 {
		m.Chamber = found[0]
	}
	if ends := TraitsOf(names...) & (inlet | outlet); ends == inlet {
		m.Flow = model.FlowIn
	} else if ends == outlet {
		m.Flow = model.FlowOut
	}
	return m
}

// IsContact reports whether an element is a contact, whose device may have its coil elsewhere.
func IsContact(e *model.Element) bool { return e.Auxiliary || TraitsOf(e.Symbol).Has(Contact) }
