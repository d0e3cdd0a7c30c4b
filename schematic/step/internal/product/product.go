// Package product reads what schematic elements and sheets stand for: parts (ISO/TS 10303-1023),
// classes (-1114), documents (-1122) and states (ISO 10303-56), and checks the rules of those standards.
//
// Results do not depend on instance numbers or order, and elements that say nothing of their own share
// their symbol's data. Faults are recorded on the instances, for the file's Report.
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
	maxFacts = 5_000_000 // looked up or shown in one file; a shared one counts for each element
	maxReach = 200       // relationships followed from one class or state
)

// Index answers for one file and those that it refers to. It is safe for concurrent use.
type Index struct {
	file    *entity.File
	silent  bool // it states nothing and refers to no other file
	derived bool // a definition may have a base

	mu        sync.Mutex
	referrers map[*entity.File]map[reference][]entity.Entity
	ranks     map[*order]map[entity.Entity]int
	symbols   map[entity.Entity]sized
	standIns  map[entity.Entity]standIn
	classes   map[entity.Entity]schematic.Class
	hierarchy map[string][]string
	budget    int // what is left of maxFacts
}

// reference is an instance as the target of a link. With the zero link, it is one that some fact is stated of.
type reference struct {
	target entity.Entity
	link   link
}

type sized struct {
	data *schematic.Data
	size int
}

// Read indexes and checks the product data of a file. It is meant for files that have sheets:
// a 3D model uses the same entities under other rules.
func Read(file *entity.File) *Index {
	x := &Index{
		file: file, budget: maxFacts, referrers: map[*entity.File]map[reference][]entity.Entity{}, ranks: map[*order]map[entity.Entity]int{},
		symbols: map[entity.Entity]sized{}, standIns: map[entity.Entity]standIn{},
		classes: map[entity.Entity]schematic.Class{}, hierarchy: map[string][]string{},
	}
	alone := len(file.Syntax.References) == 0
	x.silent = alone && !slices.ContainsFunc(statements, func(l link) bool { return file.Count(l.owner) > 0 })
	x.derived = !alone || file.Count(derivationItem) > 0
	x.checkViews()
	x.checkDocuments()
	for _, o := range []*order{classOrder, stateOrder, observationOrder, ascriptionOrder} {
		x.ranks[o] = x.rank(o)
	}
	return x
}

// Element returns all that reaches an occurrence, or nil. The caller must not change it.
// A caller that knows the elements that define the occurrence saves the search by giving them.
func (x *Index) Element(occurrence entity.Entity, symbols ...entity.Entity) *schematic.Data {
	if x.silent {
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
	var found sized
	switch {
	case len(symbols) != 1 || len(x.users(occurrence, link{})) > 0:
		found = x.gather(append(symbolSubjects(symbols), subject{occurrence, schematic.ViaOwn, ""}))
	case x.derived || symbols[0].Is(occurrenceType) || len(x.users(symbols[0], link{})) > 0:
		var ok bool
		if found, ok = x.symbols[symbols[0]]; !ok {
			found = x.gather(symbolSubjects(symbols))
			x.symbols[symbols[0]] = found
		}
	}
	return x.show(occurrence, found)
}

// Sheet returns what is stated of a sheet and of the drawings that use it, or nil. The caller may add attributes.
func (x *Index) Sheet(sheet entity.Entity) *schematic.Data {
	x.mu.Lock()
	defer x.mu.Unlock()
	if x.silent || x.budget < 0 {
		return nil
	}
	subjects := []subject{{sheet, schematic.ViaOwn, ""}}
	for _, usage := range x.users(sheet, usages) {
		revision := usage.Ref(inSet)
		drawing := revision.Ref(drawingOfRevision)
		through := "drawing " + text(drawing, drawingNumber)
		subjects = append(subjects, subject{usage, schematic.ViaOwn, ""},
			subject{revision, schematic.ViaDrawing, through}, subject{drawing, schematic.ViaDrawing, through})
	}
	return x.show(sheet, x.gather(subjects))
}

// show charges for data that an element or a sheet is about to show, and returns it if it was paid for.
func (x *Index) show(on entity.Entity, found sized) *schematic.Data {
	if !x.spend(on, found.size) {
		return nil
	}
	return found.data
}

// spend takes from the budget, and reports whether that was enough. The first time that it is not is a fault.
func (x *Index) spend(on entity.Entity, facts int) bool {
	if x.budget >= 0 && facts > x.budget {
		on.Problemf(schematic.Error, codes.Limit,
			"the file's product data comes to more than %d facts, and the rest is left out; assign less to shared symbols and parts, or split the file", maxFacts)
	}
	x.budget -= facts
	return x.budget >= 0
}

// symbolSubjects returns the elements that define an occurrence, and those that they rest on in turn.
// The reader reports a chain that is too long or circular.
func symbolSubjects(symbols []entity.Entity) (chain []subject) {
	for i := 0; i < len(symbols) && len(chain) < schematic.MaxDepth; i++ {
		if symbol := symbols[i]; !slices.ContainsFunc(chain, func(s subject) bool { return s.Entity == symbol }) {
			chain = append(chain, subject{symbol, schematic.ViaSymbol, cmp.Or(text(symbol, representationName), nameOf(symbol))})
			symbols = appendBases(slices.Clip(symbols), symbol)
		}
	}
	return chain
}

// appendBases appends what defines an occurrence, or what a definition is derived from.
func appendBases(bases []entity.Entity, element entity.Entity) []entity.Entity {
	for item := range element.Refs(items) {
		if item.IsAny(definitionItem, derivationItem) {
			if base := item.Ref(mappingSource).Ref(mapped); base.Valid() {
				bases = append(bases, base)
			}
		}
	}
	return bases
}

// users returns the instances that refer to e by any of the links, in the file being read and in e's own.
// Every search goes through it, so charging for its results bounds the time that a file can take.
// The caller must not change the list.
func (x *Index) users(e entity.Entity, links ...link) (found []entity.Entity) {
	if !e.Valid() {
		return nil
	}
	for _, l := range links {
		found = concat(found, x.referrersIn(x.file)[reference{e, l}])
		if e.File() != x.file {
			found = concat(found, x.referrersIn(e.File())[reference{e, l}])
		}
	}
	if !x.spend(e, len(found)) {
		return nil
	}
	return found
}

func concat(a, b []entity.Entity) []entity.Entity {
	if len(a) == 0 {
		return b
	}
	return append(slices.Clip(a), b...)
}

func (x *Index) referrersIn(file *entity.File) map[reference][]entity.Entity {
	table, ok := x.referrers[file]
	if ok {
		return table
	}
	table = map[reference][]entity.Entity{}
	x.referrers[file] = table
	links := slices.Concat(statements, []link{usages, versions, views, furtherContexts, categories, identifications, roles, equivalences, media, ascriptions})
	for _, o := range []*order{classOrder, categoryOrder, stateOrder, observationOrder, ascriptionOrder} {
		links = append(links, o.links(before)...)
		links = append(links, o.links(after)...)
	}
	for i, l := range links {
		for _, user := range file.All(l.owner) {
			for target := range user.Refs(l.attr) {
				list := table[reference{target, l}]
				if len(list) > 0 && list[len(list)-1] == user {
					continue // named twice in one list
				}
				table[reference{target, l}] = append(list, user)
				if i < len(statements) {
					table[reference{target: target}] = table[reference{target, l}]
				}
			}
		}
	}
	return table
}
