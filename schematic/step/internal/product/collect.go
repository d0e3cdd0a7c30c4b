package product

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"strings"

	"offpage/schematic"
	"offpage/schematic/step/internal/entity"
)

// subject is an instance whose facts are shown on an element, such as its symbol or its part. via and through tell the
// user where a fact comes from.
type subject struct {
	entity.Entity
	via     schematic.Via
	through string

	drawn  bool   // it is the element, a symbol, the sheet or its drawing, and not a thing that one of these stands for
	design bool   // it is what such a thing is built to
	origin string // a note on its attributes that says whose they are; empty for the element's own
}

// viaRank orders the sources of facts, from the element itself outwards.
var viaRank = map[schematic.Via]int{schematic.ViaOwn: 0, schematic.ViaPart: 1, schematic.ViaSymbol: 2, schematic.ViaDrawing: 3}

// collector collects the facts of one element or sheet.
type collector struct {
	*Index
	subjects []subject
	seen     map[entity.Entity]bool    // the assignments and relationships that have been used
	followed [2]map[entity.Entity]bool // the relationships of its history, by the direction in which they were followed
	size     int                       // the facts counted so far, for the budget

	described map[entity.Entity]bool // the states that are shown in full
	mentioned []subject              // the states at the ends of its transitions and history
	sheets    []entity.Entity        // the sheets and drawings that it stands for
	unclear   []string               // the states that it may be in, if there are several

	attributes  detailList
	related     factList[schematic.Related]
	parts       factList[schematic.Part]
	memberships factList[schematic.Class]
	documents   factList[schematic.Document]
	possible    factList[schematic.PossibleState]
	observed    factList[schematic.ObservedState]

	transitions, history factList[schematic.StateRelation]
}

// collect returns the facts of the subjects and of the parts and classes that they stand for. A fact that arrives in
// several ways is shown once, with the nearest source.
func (x *Index) collect(subjects []subject) sizedData {
	g := &x.collector
	*g = collector{
		Index: x, subjects: append(g.subjects[:0], subjects...), seen: emptied(g.seen), described: emptied(g.described),
		mentioned: g.mentioned[:0], attributes: g.attributes[:0], related: g.related[:0], parts: g.parts[:0], memberships: g.memberships[:0],
		documents: g.documents[:0], possible: g.possible[:0], observed: g.observed[:0], transitions: g.transitions[:0], history: g.history[:0],
	}
	g.addSymbolised(subjects)
	slices.SortStableFunc(g.subjects, func(a, b subject) int {
		return cmp.Or(cmp.Compare(viaRank[a.via], viaRank[b.via]), strings.Compare(a.through, b.through))
	})
	for _, s := range g.subjects {
		g.size++
		g.shown.Add(s.Entity)
		g.addAttributes(s)
		g.addLinks(s)
		g.addClasses(s)
		g.addDocuments(s)
		g.addPossibleStates(s)
	}
	// Observations come last. A transition is listed once, and takes its source from a possible state if it has one.
	g.addObservations()
	if len(g.attributes)+len(g.related)+len(g.parts)+len(g.memberships)+len(g.documents)+len(g.possible)+len(g.observed) == 0 {
		return sizedData{size: g.size}
	}
	d := &schematic.Data{
		Attributes: g.attributes.sorted(), Related: g.related.sorted(), UnclearStates: g.unclear,
		Parts: g.parts.sorted(), Classes: g.memberships.sorted(), Documents: g.documents.sorted(),
		PossibleStates: g.possible.sorted(), Transitions: g.transitions.sorted(), ObservedStates: g.observed.sorted(), History: g.history.sorted(),
	}
	for i := range d.Classes {
		d.Classes[i].Hierarchy = x.superclasses
	}
	if len(g.sheets) > 0 {
		x.sheetLinks[d] = g.sheets
	}
	return sizedData{d, g.size}
}

// emptied returns an empty set. It reuses one that is small enough to be cleared quickly.
func emptied(set map[entity.Entity]bool) map[entity.Entity]bool {
	if set == nil || len(set) > 64 {
		return map[entity.Entity]bool{}
	}
	clear(set)
	return set
}

// fits reports whether the budget has room for the facts counted so far.
func (g *collector) fits() bool { return g.size <= g.budget.Left() }

// unseen yields those of the instances that have not been used for this element yet. It stops when the budget is used
// up.
func (g *collector) unseen(instances []entity.Entity) iter.Seq[entity.Entity] {
	return func(yield func(entity.Entity) bool) {
		for _, e := range instances {
			if g.size++; !g.fits() || !g.seen[e] && !yield(e) {
				return
			}
			g.seen[e] = true
			g.shown.Add(e)
		}
	}
}

// factList collects facts and sorts them by their ranks and then by their text, so that the file's order does not
// matter.
type factList[T any] []rankedFact[T]

type rankedFact[T any] struct {
	fact  T
	ranks [3]int
	text  string // empty until it is needed
}

func (r *rankedFact[T]) String() string {
	if r.text == "" {
		r.text = fmt.Sprint(r.fact)
	}
	return r.text
}

func (l *factList[T]) add(fact T, ranks ...int) {
	r := rankedFact[T]{fact: fact}
	copy(r.ranks[:], ranks)
	*l = append(*l, r)
}

// sorted returns the facts, each once.
func (l factList[T]) sorted() (facts []T) {
	if len(l) == 0 {
		return nil
	}
	if len(l) == 1 {
		return []T{l[0].fact}
	}
	compare := func(a, b *rankedFact[T]) int {
		if order := slices.Compare(a.ranks[:], b.ranks[:]); order != 0 {
			return order
		}
		return strings.Compare(a.String(), b.String())
	}
	order := make([]*rankedFact[T], len(l))
	for i := range l {
		order[i] = &l[i]
	}
	slices.SortFunc(order, compare)
	order = slices.CompactFunc(order, func(a, b *rankedFact[T]) bool { return compare(a, b) == 0 })
	facts = make([]T, len(order))
	for i, r := range order {
		facts[i] = r.fact
	}
	return facts
}

// sortedNames returns the instances' names in order, each once.
func sortedNames(instances []entity.Entity, name func(entity.Entity) string) []string {
	list := make([]string, 0, len(instances))
	for _, e := range instances {
		list = append(list, name(e))
	}
	slices.Sort(list)
	return slices.Compact(list)
}
