package product

import (
	"slices"

	"offpage/schematic/step/internal/entity"
)

// referrers lists the instances that refer to one instance by one attribute.
type referrers struct {
	by        backRef
	instances []entity.Entity
}

// referrerTable holds the backward references of a file, by the instance that is referred to.
type referrerTable struct {
	groups  map[entity.Entity][]referrers
	targets *entity.Set // the keys of groups; most instances that are asked for are not among them
}

func newReferrerTable(file *entity.File) *referrerTable {
	t := &referrerTable{map[entity.Entity][]referrers{}, entity.NewSet(file)}
	for _, by := range followedBackwards {
		for _, referrer := range file.All(by.owner) {
			if by != equivalences && referrer.IsAny(notLinks...) {
				continue
			}
			for target := range referrer.Refs(by.attr) {
				t.add(target, by, referrer)
			}
		}
	}
	return t
}

func (t *referrerTable) get(target entity.Entity) []referrers {
	if !t.targets.Has(target) {
		return nil
	}
	return t.groups[target]
}

func (t *referrerTable) add(target entity.Entity, by backRef, referrer entity.Entity) {
	groups := t.get(target)
	t.targets.Add(target)
	if n := len(groups); n == 0 || groups[n-1].by != by {
		t.groups[target] = append(groups, referrers{by, []entity.Entity{referrer}})
	} else if list := &groups[n-1].instances; (*list)[len(*list)-1] != referrer { // a referrer may list its target twice
		*list = append(*list, referrer)
	}
}

// followedBackwards lists the attributes that the tables hold, each once.
var followedBackwards = func() (list []backRef) {
	all := slices.Concat(classifications, documentReferences, addresses, properties, representations, []backRef{
		symbolisations, portions, possibleStates, observations, versions, views, furtherContexts, categories, identifications,
		roles, equivalences, media, ascriptions, aliases, statuses, completeClasses, quantities,
	})
	for _, a := range basicAttributeTypes {
		all = append(all, a.by)
	}
	for _, l := range links {
		all = append(all, l.from)
	}
	for _, h := range []*hierarchy{classHierarchy, categoryHierarchy, quantityHierarchy, stateHierarchy, observationHierarchy, ascriptionHierarchy} {
		all = slices.Concat(all, h.backRefs(before), h.backRefs(after))
	}
	for _, by := range all {
		if !slices.Contains(list, by) {
			list = append(list, by)
		}
	}
	return list
}()

// groupsOf returns all that refers to e, from the file being read and from e's own file.
func (x *Index) groupsOf(e entity.Entity) []referrers {
	if e != x.lastAsked { // each kind of fact asks again
		x.lastAsked, x.lastGroups = e, x.referrers.get(e)
	}
	groups, file := x.lastGroups, e.File()
	if file == nil || file == x.file {
		return groups
	}
	if x.otherTables[file] == nil {
		x.otherTables[file] = newReferrerTable(file)
	}
	return slices.Concat(groups, x.otherTables[file].get(e))
}

// isReferredTo reports whether anything that is read refers to e.
func (x *Index) isReferredTo(e entity.Entity) bool { return len(x.groupsOf(e)) > 0 }

// referrersOf returns the instances that refer to e by any of the attributes, from the file being read and from e's
// own file. The caller must not change the list. Every search goes through here, so counting the results against the
// budget limits the time that a file can take.
func (x *Index) referrersOf(e entity.Entity, attrs ...backRef) (found []entity.Entity) {
	for _, group := range x.groupsOf(e) {
		if slices.Contains(attrs, group.by) {
			found = concat(found, group.instances)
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
