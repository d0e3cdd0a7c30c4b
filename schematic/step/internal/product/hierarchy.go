package product

import (
	"slices"
	"strconv"
	"strings"

	"offpage/internal/codes"
	"offpage/schematic"
	"offpage/schematic/step/internal/entity"
)

// hierarchy describes the relationships that put one kind of instance in order: a superclass before its subclass, a
// cause before its effect.
//
// One relationship may have many instances on each side. It is therefore treated as a node between them, which takes
// n+m edges and not n×m.
type hierarchy struct {
	plural        string       // what is ordered, for the message on a cycle; empty if a cycle is no fault
	byName        bool         // the name of a relationship says which way it runs
	relationships [][2]backRef // for each type of relationship, the attributes of its two sides
}

// side is one side of a relationship, or the direction towards that side.
type side int

const (
	before side = iota
	after
)

func (o *hierarchy) backRefs(s side) []backRef {
	refs := make([]backRef, len(o.relationships))
	for i, kind := range o.relationships {
		refs[i] = kind[s]
	}
	return refs
}

// reversedNames are the standard names under which the relating side is the successor, the effect or the end state
// (ISO/TS 10303-1255 and -1256). Under any other name the related side is, as ISO 10303-56 has it.
var reversedNames = []string{"sequence of state", "state cause effect", "state transition", "state predicted to observed", "state symptom"}

// plainName returns the name of a relationship between states, spelt one way and without "definition" at its end.
func plainName(relationship entity.Entity) string {
	words := strings.Fields(strings.ReplaceAll(strings.ToLower(nameOf(relationship)), "_", " "))
	return strings.TrimSuffix(strings.Join(words, " "), " definition")
}

// isReversed reports whether a relationship runs from its related side to its relating side. The standard names
// may follow a word, as in "and state cause effect definition".
func (o *hierarchy) isReversed(relationship entity.Entity) bool {
	if !o.byName {
		return false
	}
	name := plainName(relationship)
	for _, operator := range []string{"and ", "or ", "xor "} {
		name = strings.TrimPrefix(name, operator)
	}
	return slices.Contains(reversedNames, name)
}

// orders reports whether a relationship puts one of its sides before the other. A composition of states does not.
func (o *hierarchy) orders(relationship entity.Entity) bool {
	if !o.byName {
		return !relationship.Is(sameMembership)
	}
	name := plainName(relationship)
	return !strings.Contains(name, "composition") && !strings.Contains(name, "subset") && !strings.Contains(name, "complement")
}

// ends returns the instances on one side of a relationship.
func (o *hierarchy) ends(relationship entity.Entity, s side) (ends []entity.Entity) {
	if o.isReversed(relationship) {
		s = 1 - s
	}
	for _, kind := range o.relationships {
		ends = slices.AppendSeq(ends, relationship.Refs(kind[s].attr))
	}
	return ends
}

// relationshipsFrom returns the relationships that lead from an instance in the direction.
func (x *Index) relationshipsFrom(o *hierarchy, from entity.Entity, direction side) []entity.Entity {
	found := x.referrersOf(from, o.backRefs(1-direction)...)
	if !o.byName {
		return found
	}
	found = slices.DeleteFunc(slices.Clone(found), o.isReversed)
	for _, relationship := range x.referrersOf(from, o.backRefs(direction)...) {
		if o.isReversed(relationship) {
			found = append(found, relationship)
		}
	}
	return found
}

// walkBack goes to what comes before an instance, along the accepted relationships. It returns the instances that it
// reached, nearest first and then by name. complete is false if it stopped after maxRelationships.
func (x *Index) walkBack(o *hierarchy, start entity.Entity, accept func(relationship entity.Entity) bool) (reached []entity.Entity, complete bool) {
	if len(x.relationshipsFrom(o, start, before)) == 0 {
		return nil, true
	}
	seen, steps := map[entity.Entity]bool{start: true}, 0
	for level := []entity.Entity{start}; len(level) > 0; {
		var next []entity.Entity
		for _, e := range level {
			relationships := x.relationshipsFrom(o, e, before)
			if steps += len(relationships); steps > maxRelationships {
				return reached, false
			}
			for _, r := range relationships {
				if seen[r] || !accept(r) {
					continue
				}
				seen[r] = true
				for _, end := range o.ends(r, before) {
					if !seen[end] {
						seen[end], next = true, append(next, end)
					}
				}
			}
		}
		slices.SortFunc(next, func(a, b entity.Entity) int { return strings.Compare(nameOf(a), nameOf(b)) })
		reached, level = append(reached, next...), next
	}
	return reached, true
}

func acceptAll(entity.Entity) bool { return true }

// rank numbers the instances and relationships of a hierarchy so that later ones get higher numbers, and reports
// cycles. A rank is the length of the longest chain that leads to the node. Nodes in or after a cycle come last.
//
// For example, if R1 says that frost causes ice and R2 that ice causes a trip, the ranks are frost 0, R1 1, ice 2, R2
// 3 and trip 4. A pump with the observations "ice" and "trip" is therefore in the state "trip", in whatever order the
// file lists them.
func (x *Index) rank(o *hierarchy) map[entity.Entity]int {
	var nodes []entity.Entity
	edges := [2]map[entity.Entity][]entity.Entity{{}, {}}
	waiting := map[entity.Entity]int{} // how many of its predecessors have no rank yet
	addEdge := func(a, b entity.Entity) {
		for _, e := range [...]entity.Entity{a, b} {
			if _, known := waiting[e]; !known {
				waiting[e], nodes = 0, append(nodes, e)
			}
		}
		edges[after][a], edges[before][b] = append(edges[after][a], b), append(edges[before][b], a)
		waiting[b]++
	}
	for _, kind := range o.relationships {
		for _, r := range slices.DeleteFunc(x.file.All(kind[before].owner), func(r entity.Entity) bool { return !o.orders(r) }) {
			for _, e := range o.ends(r, before) {
				addEdge(e, r)
			}
			for _, e := range o.ends(r, after) {
				addEdge(r, e)
			}
		}
	}
	ranks := make(map[entity.Entity]int, len(nodes))
	ready := slices.DeleteFunc(slices.Clone(nodes), func(e entity.Entity) bool { return waiting[e] > 0 })
	for i := 0; i < len(ready); i++ {
		for _, next := range edges[after][ready[i]] {
			ranks[next] = max(ranks[next], ranks[ready[i]]+1)
			if waiting[next]--; waiting[next] == 0 {
				ready = append(ready, next)
			}
		}
	}
	// A node that has no rank yet has a predecessor without one, so going backwards from it leads into a cycle.
	walked := map[entity.Entity]bool{}
	for _, e := range nodes {
		var path []entity.Entity
		for waiting[e] > 0 && !walked[e] {
			walked[e], ranks[e], path = true, len(nodes), append(path, e)
			e = edges[before][e][slices.IndexFunc(edges[before][e], func(p entity.Entity) bool { return waiting[p] > 0 })]
		}
		if start := slices.Index(path, e); start >= 0 && o.plural != "" {
			o.reportCycle(path[start:])
		}
	}
	return ranks
}

// reportCycle reports a cycle on that one of its relationships which comes last in the file. The nodes are given in
// reverse order.
func (o *hierarchy) reportCycle(cycle []entity.Entity) {
	const maxNamed = 6
	var last entity.Entity
	var members []string
	for _, e := range slices.Backward(cycle) {
		switch {
		case slices.ContainsFunc(o.relationships, func(kind [2]backRef) bool { return e.Is(kind[before].owner) }):
			if e.Index() >= last.Index() {
				last = e
			}
		case len(members) < maxNamed:
			members = append(members, strconv.Quote(stateName(e)))
		case len(members) == maxNamed:
			members = append(members, "...")
		}
	}
	if len(members) > 0 {
		last.Problemf(schematic.Warning, codes.Cycle, "it closes a cycle of %s (%s, then %s again); remove or reverse one of the relationships",
			o.plural, strings.Join(members, ", "), members[0])
	}
}
