package product

import (
	"slices"

	"offpage/schematic/step/internal/entity"
)

// referrerKey selects the instances that refer to the target by one attribute. With the zero attribute, the key is
// present if any fact is stated about the target.
type referrerKey struct {
	target entity.Entity
	by     backRef
}

// referrersOf returns the instances that refer to e by any of the attributes, from the file being read and from e's
// own file. The caller must not change the list. Every search goes through here, so counting the results against the
// budget limits the time that a file can take.
func (x *Index) referrersOf(e entity.Entity, attrs ...backRef) (found []entity.Entity) {
	if !e.Valid() {
		return nil
	}
	for _, l := range attrs {
		found = concat(found, x.referrerTable(x.file)[referrerKey{e, l}])
		if e.File() != x.file {
			found = concat(found, x.referrerTable(e.File())[referrerKey{e, l}])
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

// referrerTable returns the table of backward references of a file, which it builds on first use.
func (x *Index) referrerTable(file *entity.File) map[referrerKey][]entity.Entity {
	table, ok := x.referrers[file]
	if ok {
		return table
	}
	table = map[referrerKey][]entity.Entity{}
	x.referrers[file] = table
	attrs := slices.Concat(factAssignments, []backRef{usages, versions, views, furtherContexts, categories, identifications, roles, equivalences, media, ascriptions})
	for _, o := range []*hierarchy{classHierarchy, categoryHierarchy, stateHierarchy, observationHierarchy, ascriptionHierarchy} {
		attrs = append(attrs, o.backRefs(before)...)
		attrs = append(attrs, o.backRefs(after)...)
	}
	for i, l := range attrs {
		for _, referrer := range file.All(l.owner) {
			for target := range referrer.Refs(l.attr) {
				list := table[referrerKey{target, l}]
				if len(list) > 0 && list[len(list)-1] == referrer {
					continue // the referrer lists this target twice
				}
				table[referrerKey{target, l}] = append(list, referrer)
				if i < len(factAssignments) {
					table[referrerKey{target: target}] = table[referrerKey{target, l}]
				}
			}
		}
	}
	return table
}
