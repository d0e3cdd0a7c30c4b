package product

import (
	"slices"
	"strconv"
	"strings"

	"offpage/internal/codes"
	"offpage/schematic"
	"offpage/schematic/step/internal/entity"
)

// order is the relationships that put some instances before others: superclasses, causes, earlier diagnoses.
// One relationship may have many instances on both sides, so it counts as a node between them.
type order struct {
	plural string    // what is ordered, for messages
	kinds  [][2]link // for each type of relationship, its sides
}

// side is a side of a relationship, and so also a direction.
type side int

const (
	before side = iota
	after
)

func (o *order) links(s side) []link {
	links := make([]link, len(o.kinds))
	for i, kind := range o.kinds {
		links[i] = kind[s]
	}
	return links
}

// ends returns the instances on one side of a relationship; none if it is not one.
func (o *order) ends(relationship entity.Entity, s side) (ends []entity.Entity) {
	for _, kind := range o.kinds {
		ends = slices.AppendSeq(ends, relationship.Refs(kind[s].attr))
	}
	return ends
}

// leading returns the relationships that lead from an instance in the direction.
func (x *Index) leading(o *order, from entity.Entity, direction side) []entity.Entity {
	return x.users(from, o.links(1-direction)...)
}

// walk goes from an instance in one direction, along the relationships that follow accepts, for up to maxReach of them.
// It returns the instances that it reached, the nearest first and then by name.
func (x *Index) walk(o *order, start entity.Entity, direction side, follow func(relationship entity.Entity) bool) (reached []entity.Entity, whole bool) {
	if len(x.leading(o, start, direction)) == 0 {
		return nil, true
	}
	seen, steps := map[entity.Entity]bool{start: true}, 0
	for level := []entity.Entity{start}; len(level) > 0; {
		var next []entity.Entity
		for _, e := range level {
			relationships := x.leading(o, e, direction)
			if steps += len(relationships); steps > maxReach {
				return reached, false
			}
			for _, r := range relationships {
				if seen[r] || !follow(r) {
					continue
				}
				seen[r] = true
				for _, end := range o.ends(r, direction) {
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

func always(entity.Entity) bool { return true }

// rank returns for each relationship, and each instance in one, the length of the longest chain before it, and reports cycles.
// What lies in or after a cycle comes last.
func (x *Index) rank(o *order) map[entity.Entity]int {
	var nodes []entity.Entity
	edges := [2]map[entity.Entity][]entity.Entity{{}, {}}
	waiting := map[entity.Entity]int{} // how many of its predecessors have no rank yet
	join := func(a, b entity.Entity) {
		for _, e := range [...]entity.Entity{a, b} {
			if _, known := waiting[e]; !known {
				waiting[e], nodes = 0, append(nodes, e)
			}
		}
		edges[after][a], edges[before][b] = append(edges[after][a], b), append(edges[before][b], a)
		waiting[b]++
	}
	for _, kind := range o.kinds {
		for _, r := range x.file.All(kind[before].owner) {
			for _, e := range o.ends(r, before) {
				join(e, r)
			}
			for _, e := range o.ends(r, after) {
				join(r, e)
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
	// Each node that still waits has a predecessor that does, so going back from it runs into a cycle.
	walked := map[entity.Entity]bool{}
	for _, e := range nodes {
		var path []entity.Entity
		for waiting[e] > 0 && !walked[e] {
			walked[e], ranks[e], path = true, len(nodes), append(path, e)
			e = edges[before][e][slices.IndexFunc(edges[before][e], func(p entity.Entity) bool { return waiting[p] > 0 })]
		}
		if start := slices.Index(path, e); start >= 0 {
			o.reportCycle(path[start:])
		}
	}
	return ranks
}

// reportCycle takes the nodes of a cycle, backwards, and blames its last relationship in the file.
func (o *order) reportCycle(cycle []entity.Entity) {
	const most = 6
	var blamed entity.Entity
	var members []string
	for _, e := range slices.Backward(cycle) {
		switch {
		case slices.ContainsFunc(o.kinds, func(kind [2]link) bool { return e.Is(kind[before].owner) }):
			if e.Index() >= blamed.Index() {
				blamed = e
			}
		case len(members) < most:
			members = append(members, strconv.Quote(stateName(e)))
		case len(members) == most:
			members = append(members, "...")
		}
	}
	if len(members) > 0 {
		blamed.Problemf(schematic.Warning, codes.Cycle, "it closes a cycle of %s (%s, then %s again); remove or reverse one of the relationships",
			o.plural, strings.Join(members, ", "), members[0])
	}
}
