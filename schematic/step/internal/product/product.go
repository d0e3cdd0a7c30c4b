// Package product reads what schematic elements and sheets stand for: the individuals, activities, classes and
// properties of AP221, parts (ISO/TS 10303-1023), classes (-1114), documents (-1122) and states (ISO 10303-56). It also
// checks the rules of those standards.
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
//	subjects.go   finding what it stands for
//	details.go    describing a thing of any kind; labels.go reads its ids and addresses, and names.go names it
//	links.go      the relationships between things, such as "part of"
//	hierarchy.go  walking and ranking the relationships between classes or states
//	current.go    finding which state is the present one
//	rules.go      the rules for parts and documents
//	unread.go     reporting what is not understood
//	schema.go     the entities and attributes that several files read
//
// parts.go, classes.go, documents.go, states.go and properties.go each read one kind of fact. measures.go writes the
// values and units of properties.
package product

import (
	"slices"
	"sync"

	"offpage/internal/codes"
	"offpage/schematic"
	"offpage/schematic/internal/budget"
	"offpage/schematic/step/internal/entity"
	"offpage/schematic/step/internal/figure"
)

const (
	maxFacts         = 5_000_000 // looked up or shown in one file; a shared one counts for each element
	maxRelationships = 200       // relationships followed from one class or state
)

// Index finds the product data of one file and of those that it refers to. It is safe for concurrent use.
type Index struct {
	file      *entity.File
	titleData TitleData
	mayDerive bool // a definition may be derived from another, and inherit its facts

	mu           sync.Mutex
	referrers    *referrerTable
	lastAsked    entity.Entity // the instance for which groupsOf gave lastGroups
	lastGroups   []referrers
	otherTables  map[*entity.File]*referrerTable // for the files that this one refers to
	references   map[entity.Entity]detailList    // what the references between page connectors say, by connector
	ranks        map[*hierarchy]map[entity.Entity]int
	superclasses map[string][]string // the direct superclasses of each class, by name
	sheetLinks   map[*schematic.Data][]entity.Entity
	shown        *entity.Set    // the instances of which something is shown
	withoutFacts *entity.Set    // the elements and symbols of this file that have nothing to show
	budget       *budget.Budget // of maxFacts

	collector collector // is used again for each element, with its buffers

	// These keep what several elements may need.
	symbolData    map[entity.Entity]sizedData
	partInfos     map[entity.Entity]partInfo
	classes       map[classKey]schematic.Class
	properties    map[entity.Entity]detailList
	statements    map[entity.Entity]statement
	briefs        map[entity.Entity]string
	documentLists map[entity.Entity][]documentEntry
}

// TitleData returns the approvals, dates, people and the like that are assigned to an instance, together with the
// instances that assign them.
type TitleData func(item entity.Entity) (attributes []schematic.Attribute, assignments []entity.Entity)

// sizedData is product data with the number of facts that it counts for in the budget.
type sizedData struct {
	data *schematic.Data
	size int
}

// Read indexes and checks the product data of a file. It is meant for files that have sheets:
// a 3D model uses the same entities under other rules.
func Read(file *entity.File, titleData TitleData) *Index {
	x := &Index{
		file: file, titleData: titleData, mayDerive: len(file.Syntax.References) > 0 || file.Count(derivationItem) > 0, budget: budget.New(maxFacts),
		referrers: newReferrerTable(file), otherTables: map[*entity.File]*referrerTable{}, references: map[entity.Entity]detailList{}, ranks: map[*hierarchy]map[entity.Entity]int{},
		superclasses: map[string][]string{}, sheetLinks: map[*schematic.Data][]entity.Entity{}, shown: entity.NewSet(file),
		symbolData: map[entity.Entity]sizedData{}, partInfos: map[entity.Entity]partInfo{}, classes: map[classKey]schematic.Class{},
		properties: map[entity.Entity]detailList{}, statements: map[entity.Entity]statement{}, briefs: map[entity.Entity]string{},
		documentLists: map[entity.Entity][]documentEntry{}, withoutFacts: entity.NewSet(file),
	}
	x.readReferences()
	// One pass through the file is much quicker than asking for each element when it is placed.
	for e := range file.EachPrefetched(elementType) {
		if !x.hasFacts(e) {
			x.withoutFacts.Add(e)
		}
	}
	x.checkViews()
	x.checkDocuments()
	for _, h := range []*hierarchy{classHierarchy, stateHierarchy, observationHierarchy, ascriptionHierarchy} {
		x.ranks[h] = x.rank(h)
	}
	return x
}

// Element returns the product data of an occurrence, or nil. The caller must not change it. symbols are the
// definitions or occurrences that define it; if none are given, they are looked up.
func (x *Index) Element(occurrence entity.Entity, symbols ...entity.Entity) *schematic.Data {
	if len(symbols) == 0 && occurrence.Is(elementType) {
		symbols = appendBases(nil, occurrence)
	}
	x.mu.Lock()
	defer x.mu.Unlock()
	if x.budget.Exhausted() {
		return nil
	}
	var found sizedData
	switch {
	case len(symbols) > 1 || x.hasFacts(occurrence):
		found = x.collect(append(symbolSubjects(symbols), subject{Entity: occurrence, via: schematic.ViaOwn, drawn: true}))
	case len(symbols) == 0:
	case x.mayDerive || symbols[0].Is(occurrenceType) || x.hasFacts(symbols[0]):
		var ok bool
		if found, ok = x.symbolData[symbols[0]]; !ok {
			if chain := symbolSubjects(symbols); slices.ContainsFunc(chain, func(s subject) bool { return x.hasFacts(s.Entity) }) {
				found = x.collect(chain)
			}
			x.symbolData[symbols[0]] = found
		}
	}
	return x.ifWithinBudget(occurrence, found)
}

// hasFacts is a quick test of whether an element or a symbol may have anything to show: a description, a second name,
// or something that refers to it.
func (x *Index) hasFacts(e entity.Entity) bool {
	if x.withoutFacts.Has(e) {
		return false
	}
	if x.isReferredTo(e) || len(x.references[e]) > 0 || trimmedText(e, groupDescription) != "" {
		return true
	}
	if name := e.Get(groupName); name.IsSet() && !name.SameAs(e.Get(representationName)) {
		if other := trimmedText(e, representationName); other != "" && other[0] != '#' {
			return true
		}
	}
	_, assignments := x.titleData(e)
	return len(assignments) > 0
}

// Sheet returns what is stated of a sheet and of the drawing revisions in which it has the given usages, or nil.
// The caller may add attributes.
func (x *Index) Sheet(sheet entity.Entity, usages []entity.Entity) *schematic.Data {
	x.mu.Lock()
	defer x.mu.Unlock()
	if !sheet.Valid() || x.budget.Exhausted() {
		return nil
	}
	subjects := []subject{{Entity: sheet, via: schematic.ViaOwn, drawn: true}}
	for _, usage := range usages {
		revision := usage.Ref(inSet)
		drawing := revision.Ref(drawingOfRevision)
		through := "drawing " + trimmedText(drawing, drawingNumber)
		subjects = append(subjects, subject{Entity: usage, via: schematic.ViaOwn, drawn: true},
			subject{Entity: revision, via: schematic.ViaDrawing, through: through, drawn: true, origin: "of the drawing"},
			subject{Entity: drawing, via: schematic.ViaDrawing, through: through, drawn: true, origin: "of the drawing"})
	}
	return x.ifWithinBudget(sheet, x.collect(subjects))
}

// SheetLinks returns the sheets and drawing revisions that elements stand for, by the data that [Index.Element] gave
// those elements. Call it when all elements have been read.
func (x *Index) SheetLinks() map[*schematic.Data][]entity.Entity { return x.sheetLinks }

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
	return x.budget.SpendOrReport(facts, func() {
		on.Problemf(schematic.Error, codes.Limit,
			"the file's product data comes to more than %d facts, and the rest is left out; assign less to shared symbols and parts, or split the file", maxFacts)
	})
}

// symbolSubjects returns the symbols together with all that they are derived from or defined by. It stops at a chain
// that is too long or circular, which package figure reports.
func symbolSubjects(symbols []entity.Entity) (chain []subject) {
	for i := 0; i < len(symbols) && len(chain) < schematic.MaxDepth; i++ {
		if symbol := symbols[i]; !slices.ContainsFunc(chain, func(s subject) bool { return s.Entity == symbol }) {
			chain = append(chain, subject{Entity: symbol, via: schematic.ViaSymbol, through: figure.Name(symbol), drawn: true, origin: "of its symbol"})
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
