package product

import (
	"cmp"
	"regexp"
	"slices"

	"offpage/internal/codes"
	"offpage/schematic"
	"offpage/schematic/step/internal/entity"
)

// causal matches the names of the relationships that state a cause, and not just a sequence or a composition.
var causal = regexp.MustCompile(`(?i)caus|effect|consequence|leads? to|led to|result|trigger|ursach|причин|вызыв|вызва|原因`)

func (g *gatherer) addPossibleStates(s subject) {
	for assignment := range g.fresh(g.users(s.Entity, possibilities)) {
		if kind := assignment.Ref(assignedState); kind.Valid() {
			state := schematic.PossibleState{Name: stateName(kind), Role: nameOf(assignment.Ref(stateRole)), Via: s.via, Through: s.through}
			_, state.Description = label(kind)
			g.possible.add(state, nearness[s.via], g.ranks[stateOrder][kind])
			g.addTransitions(s, kind)
		}
	}
}

func (g *gatherer) addObservations(s subject) {
	for assignment := range g.fresh(g.users(s.Entity, observations)) {
		if observation := assignment.Ref(assignedObservation); observation.Valid() {
			g.addObservation(s, observation, nameOf(assignment.Ref(observationRole)))
		}
	}
}

func (g *gatherer) addTransitions(s subject, kind entity.Entity) {
	for relationship := range g.fresh(g.touching(stateOrder, kind)) {
		g.transitions.add(g.relation(stateOrder, relationship, s), g.ranks[stateOrder][relationship])
	}
}

func (g *gatherer) addObservation(s subject, observation entity.Entity, role string) {
	state := schematic.ObservedState{Name: stateName(observation), Role: role, Predicted: observation.Is(predictedType), Via: s.via, Through: s.through}
	_, state.Description = label(observation)

	var ascribed list[schematic.Ascription]
	var diagnosis list[schematic.StateRelation]
	sharpest := 0
	for _, ascription := range g.users(observation, ascriptions) {
		kind, rank := ascription.Ref(ascribedState), g.ranks[ascriptionOrder][ascription]
		if g.size++; !kind.Valid() {
			continue
		}
		a := schematic.Ascription{State: stateName(kind)}
		a.Name, a.Description = label(ascription)
		ascribed.add(a, rank, g.ranks[stateOrder][kind])
		sharpest = max(sharpest, rank)
		g.addTransitions(s, kind)
		for _, relationship := range g.touching(ascriptionOrder, ascription) {
			diagnosis.add(g.relation(ascriptionOrder, relationship, subject{}), g.ranks[ascriptionOrder][relationship])
		}
	}
	state.Ascriptions, state.Diagnosis = ascribed.sorted(), diagnosis.sorted()

	causes, whole := g.walk(observationOrder, observation, before, func(r entity.Entity) bool { return causal.MatchString(nameOf(r)) })
	for _, cause := range causes {
		state.Causes = append(state.Causes, stateName(cause))
	}
	g.size += len(causes)
	if !whole {
		observation.Problemf(schematic.Warning, codes.Limit, "a state has more than %d causes, and only the nearest are listed; move old observations to another file", maxReach)
	}
	// Of observations that nothing orders, the element's own count as the later.
	g.observed.add(state, g.ranks[observationOrder][observation], sharpest, -nearness[s.via])
	g.addHistory(s, observation, before)
	g.addHistory(s, observation, after)
}

// addHistory adds all relationships that lead to an observation, or on from it, whichever items they are about.
func (g *gatherer) addHistory(s subject, observation entity.Entity, direction side) {
	for queue := []entity.Entity{observation}; len(queue) > 0 && g.size <= g.budget; queue = queue[1:] {
		for _, relationship := range g.leading(observationOrder, queue[0], direction) {
			if g.size++; g.followed[direction][relationship] {
				continue
			}
			if g.followed[direction] == nil {
				g.followed[direction] = map[entity.Entity]bool{}
			}
			g.followed[direction][relationship] = true
			queue = append(queue, observationOrder.ends(relationship, direction)...)
			if !g.followed[1-direction][relationship] {
				g.history.add(g.relation(observationOrder, relationship, s), g.ranks[observationOrder][relationship])
			}
		}
	}
}

// touching returns the relationships that have an instance on either side.
func (x *Index) touching(o *order, e entity.Entity) []entity.Entity {
	return slices.Concat(x.leading(o, e, before), x.leading(o, e, after))
}

func (g *gatherer) relation(o *order, relationship entity.Entity, s subject) schematic.StateRelation {
	r := schematic.StateRelation{
		From: names(o.ends(relationship, before), stateName), To: names(o.ends(relationship, after), stateName), Via: s.via, Through: s.through,
	}
	r.Name, r.Description = label(relationship)
	g.size += len(r.From) + len(r.To)
	return r
}

// stateName names a state; an ascription goes by the kind of state that it ascribes.
func stateName(e entity.Entity) string {
	if kind := e.Ref(ascribedState); kind.Valid() {
		e = kind
	}
	name, description := label(e)
	return cmp.Or(name, description, "unnamed")
}
