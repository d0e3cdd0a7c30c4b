// Package product reads what schematic elements and sheets stand for: parts (ISO/TS 10303-1023), classes (-1114),
// documents (-1122) and states (ISO 10303-56). It also checks the rules of those standards.
//
// In STEP, a fact points to what it is about: a classification lists the pump, and the pump does not list its classes.
// This package therefore follows most references backwards.
//
// Results do not depend on the numbers or order of instances. Elements that have no facts of their own share their
// symbol's data. Problems are recorded on the instances; see package entity.
//
// # Files
//
//	product.go    the entry points and the limit on work
//	referrers.go  following references backwards
//	collect.go    collecting the facts of one element or sheet
//	hierarchy.go  walking and ranking the relationships between classes or states
//	schema.go     the entities and attributes that are read
//
// parts.go, classes.go, documents.go and states.go each read and check one kind of fact.
package product

import (
	"cmp"
	"slices"
	"sync"

	"offpage/internal/codes"
	"offpage/schematic"
	"offpage/schematic/step/internal/entity"
)

const (
	maxFacts         = 5_000_000 // looked up or shown in one file; a shared one counts for each element
	maxRelationships = 200       // relationships followed from one class or state
)

// Index finds the product data of one file and of those that it refers to. It is safe for concurrent use.
type Index struct {
	file      *entity.File
	empty     bool // the file states no facts and refers to no other file
	mayDerive bool // a definition may be derived from another, and inherit its facts

	mu           sync.Mutex
	referrers    map[*entity.File]map[referrerKey][]entity.Entity
	ranks        map[*hierarchy]map[entity.Entity]int
	symbolData   map[entity.Entity]sizedData
	partInfos    map[entity.Entity]partInfo
	classes      map[entity.Entity]schematic.Class
	superclasses map[string][]string // the direct superclasses of each class, by name
	budget       int                 // what is left of maxFacts
}

// sizedData is product data with the number of facts that it counts for in the budget.
type sizedData struct {
	data *schematic.Data
	size int
}

// Read indexes and checks the product data of a file. It is meant for files that have sheets:
// a 3D model uses the same entities under other rules.
func Read(file *entity.File) *Index {
	x := &Index{
		file: file, budget: maxFacts, referrers: map[*entity.File]map[referrerKey][]entity.Entity{}, ranks: map[*hierarchy]map[entity.Entity]int{},
		symbolData: map[entity.Entity]sizedData{}, partInfos: map[entity.Entity]partInfo{},
		classes: map[entity.Entity]schematic.Class{}, superclasses: map[string][]string{},
	}
	alone := len(file.Syntax.References) == 0
	x.empty = alone && !slices.ContainsFunc(factAssignments, func(l backRef) bool { return file.Count(l.owner) > 0 })
	x.mayDerive = !alone || file.Count(derivationItem) > 0
	x.checkViews()
	x.checkDocuments()
	for _, o := range []*hierarchy{classHierarchy, stateHierarchy, observationHierarchy, ascriptionHierarchy} {
		x.ranks[o] = x.rank(o)
	}
	return x
}

// Element returns the product data of an occurrence, or nil. The caller must not change it. symbols are the
// definitions or occurrences that define it; if none are given, they are looked up.
func (x *Index) Element(occurrence entity.Entity, symbols ...entity.Entity) *schematic.Data {
	if x.empty {
		return nil
	}
	if len(symbols) == 0 {
		symbols = appendBases(nil, occurrence)
	}
	x.mu.Lock()
	defer x.mu.Unlock()
	if x.budget < 0 {
		return nil
	}
	var found sizedData
	switch {
	case len(symbols) != 1 || len(x.referrersOf(occurrence, backRef{})) > 0:
		found = x.collect(append(symbolSubjects(symbols), subject{occurrence, schematic.ViaOwn, ""}))
	case x.mayDerive || symbols[0].Is(occurrenceType) || len(x.referrersOf(symbols[0], backRef{})) > 0:
		var ok bool
		if found, ok = x.symbolData[symbols[0]]; !ok {
			found = x.collect(symbolSubjects(symbols))
			x.symbolData[symbols[0]] = found
		}
	}
	return x.ifWithinBudget(occurrence, found)
}

// Sheet returns what is stated of a sheet and of the drawings that use it, or nil. The caller may add attributes.
func (x *Index) Sheet(sheet entity.Entity) *schematic.Data {
	x.mu.Lock()
	defer x.mu.Unlock()
	if x.empty || x.budget < 0 {
		return nil
	}
	subjects := []subject{{sheet, schematic.ViaOwn, ""}}
	for _, usage := range x.referrersOf(sheet, usages) {
		revision := usage.Ref(inSet)
		drawing := revision.Ref(drawingOfRevision)
		through := "drawing " + trimmedText(drawing, drawingNumber)
		subjects = append(subjects, subject{usage, schematic.ViaOwn, ""},
			subject{revision, schematic.ViaDrawing, through}, subject{drawing, schematic.ViaDrawing, through})
	}
	return x.ifWithinBudget(sheet, x.collect(subjects))
}

// ifWithinBudget counts an element's or a sheet's data against the budget, and returns nil if it does not fit.
func (x *Index) ifWithinBudget(on entity.Entity, found sizedData) *schematic.Data {
	if !x.spend(on, found.size) {
		return nil
	}
	return found.data
}

// spend takes facts from the budget and reports whether there were enough. The first time that there are not, it
// records an error.
func (x *Index) spend(on entity.Entity, facts int) bool {
	if x.budget >= 0 && facts > x.budget {
		on.Problemf(schematic.Error, codes.Limit,
			"the file's product data comes to more than %d facts, and the rest is left out; assign less to shared symbols and parts, or split the file", maxFacts)
	}
	x.budget -= facts
	return x.budget >= 0
}

// symbolSubjects returns the symbols together with all that they are derived from or defined by. It stops at a chain
// that is too long or circular, which package figure reports.
func symbolSubjects(symbols []entity.Entity) (chain []subject) {
	for i := 0; i < len(symbols) && len(chain) < schematic.MaxDepth; i++ {
		if symbol := symbols[i]; !slices.ContainsFunc(chain, func(s subject) bool { return s.Entity == symbol }) {
			chain = append(chain, subject{symbol, schematic.ViaSymbol, cmp.Or(trimmedText(symbol, representationName), nameOf(symbol))})
			symbols = appendBases(slices.Clip(symbols), symbol)
		}
	}
	return chain
}

// appendBases appends what defines an occurrence, or what a definition is derived from.
func appendBases(bases []entity.Entity, element entity.Entity) []entity.Entity {
	for item := range element.Refs(representationItems) {
		if item.IsAny(definitionItem, derivationItem) {
			if base := item.Ref(mappingSource).Ref(mappedRepresentation); base.Valid() {
				bases = append(bases, base)
			}
		}
	}
	return bases
}
