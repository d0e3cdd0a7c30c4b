package product

import (
	"slices"
	"strconv"
	"strings"

	"offpage/internal/codes"
	"offpage/schematic"
	"offpage/schematic/step/internal/entity"
)

// hierarchy is a graph that a file's relationships make among instances of one kind. In the hierarchy of classes, "pump"
// comes before "centrifugal pump". In that of states, the cause "frost" comes before its effect "ice".
//
// One relationship may list many instances on each side, such as n causes and m effects. So the relationship is itself
// a node of the graph, between the two lists. That takes n+m edges instead of n×m.
type hierarchy struct {
	plural        string       // what a message about a cycle calls the instances, such as "classes"; empty if cycles are allowed
	ofStates      bool         // it relates states, where the name of a relationship decides which side comes first
	relationships [][2]backRef // for each type of relationship, the attribute that holds each side
}

// side is one side of a relationship, or the direction towards that side.
type side int

const (
	before side = iota // the superclass, the cause or the earlier state
	after              // the subclass, the effect or the later state
)

func (s side) opposite() side { return 1 - s }

// backRefs returns the attributes that hold one side, for all the types of relationship.
func (h *hierarchy) backRefs(s side) []backRef {
	refs := make([]backRef, len(h.relationships))
	for i, kind := range h.relationships {
		refs[i] = kind[s]
	}
	return refs
}

// reversedNames are the names of relationships between states whose two sides are swapped.
//
// A relationship has a "relating" and a "related" attribute. Usually the relating state comes first (ISO 10303-56).
// But if the relationship is named "state cause effect", for example, the relating state is the effect and comes
// second (ISO/TS 10303-1255 and -1256).
var reversedNames = []string{"sequence of state", "state cause effect", "state transition", "state predicted to observed", "state symptom"}

// normalisedName returns a relationship's name in the form of [reversedNames]: "State_Transition_Definition" gives
// "state transition".
func normalisedName(relationship entity.Entity) string {
	words := strings.Fields(strings.ReplaceAll(strings.ToLower(nameOf(relationship)), "_", " "))
	return strings.TrimSuffix(strings.Join(words, " "), " definition")
}

// isReversed reports whether a relationship has one of the [reversedNames]. The name may start with a logical
// operator, as in "and state cause effect definition".
func (h *hierarchy) isReversed(relationship entity.Entity) bool {
	if !h.ofStates {
		return false
	}
	name := normalisedName(relationship)
	for _, operator := range []string{"and ", "or ", "xor "} {
		name = strings.TrimPrefix(name, operator)
	}
	return slices.Contains(reversedNames, name)
}

// givesOrder reports whether a relationship puts one of its sides before the other. "Frost causes ice" does.
// "Running is composed of powered and turning" does not, and nor does "these two classes have the same members".
func (h *hierarchy) givesOrder(relationship entity.Entity) bool {
	if !h.ofStates {
		return !relationship.Is(sameMembership)
	}
	name := normalisedName(relationship)
	return !strings.Contains(name, "composition") && !strings.Contains(name, "subset") && !strings.Contains(name, "complement")
}

// ends returns the instances on one side of a relationship.
func (h *hierarchy) ends(relationship entity.Entity, s side) (ends []entity.Entity) {
	if h.isReversed(relationship) {
		s = s.opposite()
	}
	for _, kind := range h.relationships {
		ends = slices.AppendSeq(ends, relationship.Refs(kind[s].attr))
	}
	return ends
}

// relationshipsFrom returns the relationships that lead from an instance in the direction.
func (x *Index) relationshipsFrom(h *hierarchy, from entity.Entity, direction side) []entity.Entity {
	found := x.referrersOf(from, h.backRefs(direction.opposite())...)
	if !h.ofStates {
		return found
	}
	found = slices.DeleteFunc(slices.Clone(found), h.isReversed)
	for _, relationship := range x.referrersOf(from, h.backRefs(direction)...) {
		if h.isReversed(relationship) {
			found = append(found, relationship)
		}
	}
	return found
}

// ancestors returns all that comes before an instance, such as the superclasses of a class and theirs, nearest first and
// then by name. It follows only the accepted relationships. complete is false if it stopped after maxRelationships.
func (x *Index) ancestors(h *hierarchy, start entity.Entity, accept func(relationship entity.Entity) bool) (reached []entity.Entity, complete bool) {
	if len(x.relationshipsFrom(h, start, before)) == 0 {
		return nil, true
	}
	seen, steps := map[entity.Entity]bool{start: true}, 0
	for level := []entity.Entity{start}; len(level) > 0; {
		var next []entity.Entity
		for _, e := range level {
			relationships := x.relationshipsFrom(h, e, before)
			if steps += len(relationships); steps > maxRelationships {
				return reached, false
			}
			for _, r := range relationships {
				if seen[r] || !accept(r) {
					continue
				}
				seen[r] = true
				for _, end := range h.ends(r, before) {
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
func (x *Index) rank(h *hierarchy) map[entity.Entity]int {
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
	for _, kind := range h.relationships {
		for _, r := range slices.DeleteFunc(x.file.All(kind[before].owner), func(r entity.Entity) bool { return !h.givesOrder(r) }) {
			for _, e := range h.ends(r, before) {
				addEdge(e, r)
			}
			for _, e := range h.ends(r, after) {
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
		if start := slices.Index(path, e); start >= 0 && h.plural != "" {
			h.reportCycle(path[start:])
		}
	}
	return ranks
}

// reportCycle reports a cycle on that one of its relationships which comes last in the file. The nodes are given in
// reverse order.
func (h *hierarchy) reportCycle(cycle []entity.Entity) {
	const maxNamed = 6
	var last entity.Entity
	var members []string
	for _, e := range slices.Backward(cycle) {
		switch {
		case slices.ContainsFunc(h.relationships, func(kind [2]backRef) bool { return e.Is(kind[before].owner) }):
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
			h.plural, strings.Join(members, ", "), members[0])
	}
}
