package product

import (
	"cmp"
	"regexp"
	"slices"

	"offpage/internal/codes"
	"offpage/schematic"
	"offpage/schematic/step/internal/entity"
)

// causeWords matches the names of the relationships that state a cause, and not just a sequence or a composition.
var causeWords = regexp.MustCompile(`(?i)caus|effect|consequence|leads? to|led to|result|trigger|ursach|причин|вызыв|вызва|原因`)

func (g *collector) addPossibleStates(s subject) {
	for assignment := range g.unseen(g.referrersOf(s.Entity, possibleStates)) {
		if kind := assignment.Ref(assignedState); kind.Valid() {
			state := schematic.PossibleState{Name: stateName(kind), Role: nameOf(assignment.Ref(stateRole)), Via: s.via, Through: s.through}
			_, state.Description = nameAndDescription(kind)
			g.possible.add(state, viaRank[s.via], g.ranks[stateHierarchy][kind])
			g.addTransitions(s, kind)
		}
	}
}

func (g *collector) addObservations(s subject) {
	for assignment := range g.unseen(g.referrersOf(s.Entity, observations)) {
		if observation := assignment.Ref(assignedObservation); observation.Valid() {
			g.addObservation(s, observation, nameOf(assignment.Ref(observationRole)))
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
func (g *collector) addObservation(s subject, observation entity.Entity, role string) {
	state := schematic.ObservedState{Name: stateName(observation), Role: role, Predicted: observation.Is(predictedType), Via: s.via, Through: s.through}
	_, state.Description = nameAndDescription(observation)

	var ascribed factList[schematic.Ascription]
	var diagnosis factList[schematic.StateRelation]
	lastAscription := 0
	for _, ascription := range g.referrersOf(observation, ascriptions) {
		kind, rank := ascription.Ref(ascribedState), g.ranks[ascriptionHierarchy][ascription]
		if g.size++; !kind.Valid() {
			continue
		}
		a := schematic.Ascription{State: stateName(kind)}
		a.Name, a.Description = nameAndDescription(ascription)
		ascribed.add(a, rank, g.ranks[stateHierarchy][kind])
		lastAscription = max(lastAscription, rank)
		g.addTransitions(s, kind)
		for _, relationship := range g.relationshipsOf(ascriptionHierarchy, ascription) {
			diagnosis.add(g.describeRelationship(ascriptionHierarchy, relationship, subject{}), g.ranks[ascriptionHierarchy][relationship])
		}
	}
	state.Ascriptions, state.Diagnosis = ascribed.sorted(), diagnosis.sorted()

	causes, complete := g.walk(observationHierarchy, observation, before, func(r entity.Entity) bool { return causeWords.MatchString(nameOf(r)) })
	for _, cause := range causes {
		state.Causes = append(state.Causes, stateName(cause))
	}
	g.size += len(causes)
	if !complete {
		observation.Problemf(schematic.Warning, codes.Limit, "a state has more than %d causes, and only the nearest are listed; move old observations to another file", maxRelationships)
	}
	// Observations are sorted by their relationships and then by those of their ascriptions. If neither decides,
	// the element's own observation counts as later than its part's or its symbol's.
	g.observed.add(state, g.ranks[observationHierarchy][observation], lastAscription, -viaRank[s.via])
	g.addHistory(s, observation, before)
	g.addHistory(s, observation, after)
}

// addHistory adds all relationships that lead to an observation, or on from it, whichever items they are about.
func (g *collector) addHistory(s subject, observation entity.Entity, direction side) {
	for queue := []entity.Entity{observation}; len(queue) > 0 && g.size <= g.budget; queue = queue[1:] {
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
func (x *Index) relationshipsOf(o *hierarchy, e entity.Entity) []entity.Entity {
	return slices.Concat(x.relationshipsFrom(o, e, before), x.relationshipsFrom(o, e, after))
}

func (g *collector) describeRelationship(o *hierarchy, relationship entity.Entity, s subject) schematic.StateRelation {
	r := schematic.StateRelation{
		From: sortedNames(o.ends(relationship, before), stateName), To: sortedNames(o.ends(relationship, after), stateName), Via: s.via, Through: s.through,
	}
	r.Name, r.Description = nameAndDescription(relationship)
	g.size += len(r.From) + len(r.To)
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
