package product

import (
	"cmp"
	"slices"

	"offpage/internal/codes"
	"offpage/internal/lazy"
	"offpage/schematic"
	"offpage/schematic/step/internal/entity"
)

// causeWords matches the names of the relationships that state a cause, and not just a sequence or a composition.
var causeWords = lazy.Regexp(`(?i)caus|effect|consequence|leads? to|led to|result|trigger|ursach|причин|вызыв|вызва|原因`)

// stateDetails returns what is stated of a state and of the role in which it is assigned, beyond their names and the
// state's description.
func (g *collector) stateDetails(state, role entity.Entity) *schematic.Details {
	name, description := nameAndDescription(state)
	list := g.details(state, name, description)
	list.addUnder("role", g.stringsOf(role, nameOf(role)))
	g.size += len(list)
	g.described[state] = true
	return list.forModel()
}

// listStates returns the states of a thing that has no symbol here, such as a document.
func (x *Index) listStates(e entity.Entity) (list detailList) {
	for _, assignment := range x.referrersOf(e, possibleStates, observations) {
		name, state, role := "possible state", assignment.Ref(assignedState), assignment.Ref(stateRole)
		if assignment.Is(observations.owner) {
			name, state, role = "observed state", assignment.Ref(assignedObservation), assignment.Ref(observationRole)
		}
		if state.Is(predictedType) {
			name = "predicted state"
		}
		notes := x.listAscriptions(state)
		notes.addUnder("role", x.stringsOf(role))
		if state.Valid() {
			list.add(name, stateName(state), x.brief(state), notes.String())
		}
	}
	return list
}

func (x *Index) listAscriptions(observation entity.Entity) (list detailList) {
	for _, ascription := range x.referrersOf(observation, ascriptions) {
		list.add("ascribed to", stateName(ascription), x.brief(ascription.Ref(ascribedState)), x.stringsOf(ascription).String())
	}
	return list
}

func (g *collector) addPossibleStates(s subject) {
	for assignment := range g.unseen(g.referrersOf(s.Entity, possibleStates)) {
		if kind, role := assignment.Ref(assignedState), assignment.Ref(stateRole); kind.Valid() {
			state := schematic.PossibleState{Name: stateName(kind), Role: nameOf(role), Details: g.stateDetails(kind, role), Via: s.via, Through: s.through}
			_, state.Description = nameAndDescription(kind)
			g.possible.add(state, viaRank[s.via], g.ranks[stateHierarchy][kind])
			g.addTransitions(s, kind)
		}
	}
}

// addObservations adds the observed states of all subjects, and then the other states that their transitions and
// history name, if the file says more of them than their names.
func (g *collector) addObservations() {
	var all []sighting
	for _, s := range g.subjects {
		for assignment := range g.unseen(g.referrersOf(s.Entity, observations)) {
			if observation := assignment.Ref(assignedObservation); observation.Valid() {
				all = append(all, sighting{s, observation, assignment.Ref(observationRole), g.referrersOf(observation, ascriptions)})
			}
		}
	}
	if len(all) > 0 {
		outdated := g.findOutdated(all)
		for _, s := range all {
			if g.fits() {
				g.addObservation(s, outdated)
			}
		}
		g.unclear = unclearStates(all, outdated)
	}
	for _, s := range g.mentioned {
		if !g.described[s.Entity] && g.fits() {
			g.described[s.Entity] = true
			g.addIfDetailed(s, "related state", s.Entity, g.listAscriptions(s.Entity))
		}
	}
}

func (g *collector) addTransitions(s subject, kind entity.Entity) {
	for relationship := range g.unseen(g.relationshipsOf(stateHierarchy, kind)) {
		g.transitions.add(g.describeRelationship(stateHierarchy, relationship, s), g.ranks[stateHierarchy][relationship])
	}
}

// addObservation adds an observed state, with its causes and history. An observation is what was noticed, such as
// "noise". Its ascriptions are the states that it was put down to, such as "worn" and later "cavitating".
func (g *collector) addObservation(seen sighting, outdated map[entity.Entity]bool) {
	s, observation := seen.subject, seen.observation
	state := schematic.ObservedState{
		Name: stateName(observation), Role: nameOf(seen.role), Predicted: observation.Is(predictedType), Details: g.stateDetails(observation, seen.role),
		Via: s.via, Through: s.through,
	}
	_, state.Description = nameAndDescription(observation)

	var ascribed factList[schematic.Ascription]
	var diagnosis factList[schematic.StateRelation]
	for _, ascription := range seen.ascriptions {
		kind, rank := ascription.Ref(ascribedState), g.ranks[ascriptionHierarchy][ascription]
		if g.size++; !kind.Valid() {
			continue
		}
		a := schematic.Ascription{State: stateName(kind)}
		a.Name, a.Description = nameAndDescription(ascription)
		a.Details = g.details(kind, a.State).forModel()
		g.size, g.described[kind] = g.size+sizeOf(a.Details), true
		ascribed.add(a, boolRank(!outdated[ascription]), rank, g.ranks[stateHierarchy][kind])
		g.addTransitions(s, kind)
		for _, relationship := range g.relationshipsOf(ascriptionHierarchy, ascription) {
			diagnosis.add(g.describeRelationship(ascriptionHierarchy, relationship, subject{}), g.ranks[ascriptionHierarchy][relationship])
		}
	}
	state.Ascriptions, state.Diagnosis = ascribed.sorted(), diagnosis.sorted()

	causes, complete := g.ancestors(observationHierarchy, observation, func(r entity.Entity) bool {
		return causeWords().MatchString(nameOf(r)) && observationHierarchy.givesOrder(r)
	})
	for _, cause := range causes {
		state.Causes = append(state.Causes, stateName(cause))
	}
	g.size += len(causes)
	if !complete {
		observation.Problemf(schematic.Warning, codes.Limit, "a state has more than %d causes, and only the nearest are listed; move old observations to another file", maxRelationships)
	}
	g.observed.add(state, boolRank(!outdated[observation]), g.ranks[observationHierarchy][observation], -viaRank[s.via])
	g.addHistory(s, observation, before)
	g.addHistory(s, observation, after)
}

// addHistory adds all relationships that lead to an observation, or on from it, whichever items they are about.
func (g *collector) addHistory(s subject, observation entity.Entity, direction side) {
	for queue := []entity.Entity{observation}; len(queue) > 0 && g.fits(); queue = queue[1:] {
		for _, relationship := range g.relationshipsFrom(observationHierarchy, queue[0], direction) {
			if g.size++; g.followed[direction][relationship] {
				continue
			}
			if g.followed[direction] == nil {
				g.followed[direction] = map[entity.Entity]bool{}
			}
			g.followed[direction][relationship] = true
			queue = append(queue, observationHierarchy.ends(relationship, direction)...)
			if !g.followed[1-direction][relationship] {
				g.history.add(g.describeRelationship(observationHierarchy, relationship, s), g.ranks[observationHierarchy][relationship])
			}
		}
	}
}

// relationshipsOf returns the relationships that have an instance on either side.
func (x *Index) relationshipsOf(h *hierarchy, e entity.Entity) []entity.Entity {
	return slices.Concat(x.relationshipsFrom(h, e, before), x.relationshipsFrom(h, e, after))
}

func (g *collector) describeRelationship(h *hierarchy, relationship entity.Entity, s subject) schematic.StateRelation {
	r := schematic.StateRelation{
		From: sortedNames(h.ends(relationship, before), stateName), To: sortedNames(h.ends(relationship, after), stateName), Via: s.via, Through: s.through,
	}
	r.Name, r.Description = nameAndDescription(relationship)
	g.size += len(r.From) + len(r.To)
	if g.shown.Add(relationship); h != ascriptionHierarchy {
		for _, end := range slices.Concat(h.ends(relationship, before), h.ends(relationship, after)) {
			s.Entity = end
			g.mentioned = append(g.mentioned, s)
		}
	}
	return r
}

// stateName returns the name of a state. For an ascription, that is the name of the state that it ascribes.
func stateName(e entity.Entity) string {
	if kind := e.Ref(ascribedState); kind.Valid() {
		e = kind
	}
	name, description := nameAndDescription(e)
	return cmp.Or(name, description, "unnamed")
}
