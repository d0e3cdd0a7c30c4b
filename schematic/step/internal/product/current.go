package product

import (
	"slices"

	"offpage/internal/codes"
	"offpage/schematic"
	"offpage/schematic/step/internal/entity"
)

// sighting is an observation that is assigned to an element, with its ascriptions.
type sighting struct {
	subject
	observation, role entity.Entity
	ascriptions       []entity.Entity
}

// findOutdated returns those of the observations and ascriptions that no longer give the element's state, because the
// file says that another of its own follows. A prediction outdates nothing. What is observed of the element or its part
// outdates what is observed of its symbol.
func (g *collector) findOutdated(all []sighting) map[entity.Entity]bool {
	var observed, ascribed []entity.Entity
	hasNearer := false
	for _, s := range all {
		if !s.observation.Is(predictedType) {
			observed, ascribed = append(observed, s.observation), append(ascribed, s.ascriptions...)
			hasNearer = hasNearer || s.via != schematic.ViaSymbol
		}
	}
	outdated := map[entity.Entity]bool{}
	g.markEarlier(observationHierarchy, observed, outdated)
	g.markEarlier(ascriptionHierarchy, ascribed, outdated)
	for _, s := range all {
		replaced := len(s.ascriptions) > 0 && !slices.ContainsFunc(s.ascriptions, func(a entity.Entity) bool { return !outdated[a] })
		if replaced || hasNearer && s.via == schematic.ViaSymbol {
			outdated[s.observation] = true
		}
	}
	return outdated
}

// markEarlier marks all that comes before any of the instances.
func (g *collector) markEarlier(h *hierarchy, instances []entity.Entity, marked map[entity.Entity]bool) {
	if len(instances) < 2 {
		return
	}
	for queue := slices.Clone(instances); len(queue) > 0; queue = queue[1:] {
		for _, relationship := range g.relationshipsFrom(h, queue[0], before) {
			if marked[relationship] || !h.givesOrder(relationship) {
				continue
			}
			marked[relationship] = true
			for _, earlier := range h.ends(relationship, before) {
				if !marked[earlier] {
					marked[earlier], queue = true, append(queue, earlier)
				}
			}
		}
	}
}

// unclearStates returns the states that the element may be in, if the file leaves more than one. If every observation
// is outdated, because they run in a circle, all count.
func unclearStates(all []sighting, outdated map[entity.Entity]bool) []string {
	var latest []entity.Entity
	var at entity.Entity
	for _, skip := range []map[entity.Entity]bool{outdated, nil} {
		for _, s := range all {
			if s.observation.Is(predictedType) || skip[s.observation] {
				continue
			}
			if !at.Valid() || s.observation.Index() > at.Index() {
				at = s.observation
			}
			if len(s.ascriptions) == 0 {
				latest = append(latest, s.observation)
			}
			latest = append(latest, slices.DeleteFunc(slices.Clone(s.ascriptions), func(a entity.Entity) bool { return skip[a] })...)
		}
		if len(latest) > 0 {
			break
		}
	}
	names := sortedNames(latest, stateName)
	if len(names) < 2 {
		return nil
	}
	at.Problemf(schematic.Note, codes.UnclearState, "the file does not say whether the state is %q or %q, so it is shown as unclear; relate the observations or their ascriptions in sequence",
		names[0], names[1])
	return names
}
