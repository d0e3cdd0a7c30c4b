// Package circuit decides what a symbol of a circuit is, and between which of its terminals it conducts. No file says
// that, so it goes by the kind that a file states, by the symbol's names, and by what it draws. It knows no format.
//
// A wrong answer here gives a wrong supply, so whatever is in doubt stays unknown.
//
//	circuit.go  the class, from all three
//	poles.go    which terminals belong together
//	ink.go      the blade of a switch, and the text beside a terminal
package circuit

import (
	"slices"

	"offpage/schematic/geom"
	"offpage/schematic/internal/meaning"
	"offpage/schematic/internal/model"
)

// Symbol is what a reader knows of a symbol.
type Symbol struct {
	Stated    model.DeviceClass // what its file calls it; may be empty
	Names     []string          // the most telling first
	Graphics  model.Use         // upright, with a matrix that gives millimetres
	Terminals []Terminal
}

// Terminal is a terminal of a [Symbol].
type Terminal struct {
	At     geom.Point // in millimetres
	Facing geom.Point // the way in which a wire leaves it: a unit vector along an axis
	Name   string     // may be empty
}

// The largest symbols that are looked at. Larger ones get a class by their name at most.
const (
	maxTerminals = 64
	maxInk       = 5000 // as [model.Symbol.Size] counts
)

// reading is a symbol with what has been found out about it.
type reading struct {
	Symbol
	ink
	result []model.Conduction
	wired  []int // the terminals, apart from those for earth
}

// Read returns a symbol's class, and what each of its terminals does.
func Read(s Symbol) (model.DeviceClass, []model.Conduction) {
	r := reading{Symbol: s, result: make([]model.Conduction, len(s.Terminals))}
	named := meaning.Devices(s.Names...)
	switch {
	case len(s.Terminals) == 0:
		return "", nil
	case s.Stated == model.DevicePLC || slices.Contains(named, model.DevicePLC):
		r.readMarks()
		return model.DevicePLC, r.result
	case len(s.Terminals) > maxTerminals:
		return "", r.result
	}
	r.readMarks()
	for _, class := range candidates(s.Stated, named) {
		if class == meaning.Electronics {
			break
		}
		isPartOfName := class == model.DeviceSource && class != named[0] // as in "battery charger"
		if !isPartOfName && r.fits(class) {
			return class, r.result
		}
	}
	return r.classByInk(named), r.result
}

// ClassByName returns the class of a device of which only names are known, or "".
func ClassByName(names ...string) model.DeviceClass {
	named := meaning.Devices(names...)
	if len(named) == 0 || named[0] == meaning.Electronics || model.Consumes(named[0]) && slices.ContainsFunc(named, model.Switches) {
		return ""
	}
	return named[0]
}

// candidates returns the classes to try, in order. The stated kind comes first, unless the name says more: authors also
// call a fuse, a drive or a surge arrester a protective device, to give it contacts.
func candidates(stated model.DeviceClass, named []model.DeviceClass) []model.DeviceClass {
	switch {
	case stated == "":
		return named
	case len(named) > 0 && (stated == model.DeviceBreaker || model.Converts(named[0])):
		return named
	}
	return append([]model.DeviceClass{stated}, named...)
}

// fits reports whether the symbol can be of a class. If so, it records what its terminals then do.
func (r *reading) fits(class model.DeviceClass) bool {
	const maxSource, maxLoad, maxMotor = 5, 4, 9 // terminals
	switch count := len(r.wired); {
	case class == model.DeviceEarth:
		return len(r.Terminals) == 1
	case class == model.DeviceSource:
		return count <= maxSource && len(r.columns()) <= 1 && len(r.bladedPoles()) == 0 // current passes through a "mains filter"
	case model.Converts(class):
		return r.findSides(class)
	case model.Conducts(class):
		return r.findPoles(class)
	case model.Consumes(class):
		return (count <= maxLoad || class == model.DeviceMotor && count <= maxMotor) && len(r.bladedPoles()) == 0
	}
	return false
}

// classByInk takes the pairs of terminals that have a blade between them as contacts.
func (r *reading) classByInk(named []model.DeviceClass) model.DeviceClass {
	poles := r.bladedPoles()
	r.join(poles)
	isRelay := slices.Contains(named, model.DeviceRelay)
	switch {
	case len(poles) == 0 && isRelay && len(r.wired) == 2 && named[0] == model.DeviceRelay:
		return model.DeviceCoil
	case len(poles) == 0:
		return ""
	case !r.coversAll(poles):
		return model.DeviceRelay
	case isRelay:
		return model.DeviceContact
	}
	return model.DeviceSwitch
}
