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

// subject is something whose facts reach an element, and how they do.
type subject struct {
	entity.Entity
	via     schematic.Via
	through string
}

var nearness = map[schematic.Via]int{schematic.ViaOwn: 0, schematic.ViaPart: 1, schematic.ViaSymbol: 2, schematic.ViaDrawing: 3}

// gatherer collects the facts of one element or sheet.
type gatherer struct {
	*Index
	subjects []subject
	taken    map[entity.Entity]bool    // the assignments and relationships that have reached it
	followed [2]map[entity.Entity]bool // the relationships of its history, by the direction in which they were followed
	size     int                       // for the budget

	parts     list[schematic.Part]
	members   list[schematic.Class]
	documents list[schematic.Document]
	possible  list[schematic.PossibleState]
	observed  list[schematic.ObservedState]

	transitions, history list[schematic.StateRelation]
}

// gather follows the subjects to what they stand for, and returns the facts of them all.
// A fact that comes by several ways is shown once, by the nearest.
func (x *Index) gather(subjects []subject) sized {
	g := gatherer{Index: x, subjects: slices.Clone(subjects), taken: map[entity.Entity]bool{}}
	for _, s := range subjects {
		for _, symbolisation := range x.users(s.Entity, symbolisations) {
			shown := symbolisation.Ref(presented)
			for _, attr := range presentedItems {
				for item := range shown.Refs(attr) {
					g.standFor(s, item)
				}
			}
		}
	}
	slices.SortStableFunc(g.subjects, func(a, b subject) int {
		return cmp.Or(cmp.Compare(nearness[a.via], nearness[b.via]), strings.Compare(a.through, b.through))
	})
	for _, s := range g.subjects {
		g.size++
		g.addClasses(s)
		g.addDocuments(s)
		g.addPossibleStates(s)
	}
	// These come second, so that a transition counts as a possible state's before it counts as an ascription's.
	for _, s := range g.subjects {
		g.addObservations(s)
	}
	if len(g.parts)+len(g.members)+len(g.documents)+len(g.possible)+len(g.observed) == 0 {
		return sized{size: g.size}
	}
	d := &schematic.Data{
		Parts: g.parts.sorted(), Classes: g.members.sorted(), Documents: g.documents.sorted(),
		PossibleStates: g.possible.sorted(), Transitions: g.transitions.sorted(), ObservedStates: g.observed.sorted(), History: g.history.sorted(),
	}
	for i := range d.Classes {
		d.Classes[i].Hierarchy = x.hierarchy
	}
	return sized{d, g.size}
}

// fresh returns those of the instances that have not reached the element yet, as far as the budget goes.
func (g *gatherer) fresh(instances []entity.Entity) iter.Seq[entity.Entity] {
	return func(yield func(entity.Entity) bool) {
		for _, e := range instances {
			if g.size++; g.size > g.budget || !g.taken[e] && !yield(e) {
				return
			}
			g.taken[e] = true
		}
	}
}

// list puts facts in an order that does not depend on the file's: by their ranks, then by all that they say.
type list[T any] []ranked[T]

type ranked[T any] struct {
	fact    T
	ranks   [3]int
	wording string
}

func (l *list[T]) add(fact T, ranks ...int) {
	r := ranked[T]{fact: fact}
	copy(r.ranks[:], ranks)
	*l = append(*l, r)
}

// sorted returns the facts, each once.
func (l list[T]) sorted() (facts []T) {
	if len(l) > 1 {
		for i := range l {
			l[i].wording = fmt.Sprint(l[i].fact)
		}
	}
	compare := func(a, b ranked[T]) int {
		return cmp.Or(slices.Compare(a.ranks[:], b.ranks[:]), strings.Compare(a.wording, b.wording))
	}
	slices.SortFunc(l, compare)
	for _, r := range slices.CompactFunc(l, func(a, b ranked[T]) bool { return compare(a, b) == 0 }) {
		facts = append(facts, r.fact)
	}
	return facts
}

// names returns the instances' names in order, each once.
func names(instances []entity.Entity, name func(entity.Entity) string) []string {
	list := make([]string, 0, len(instances))
	for _, e := range instances {
		list = append(list, name(e))
	}
	slices.Sort(list)
	return slices.Compact(list)
}
