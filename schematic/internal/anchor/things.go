package anchor

import (
	"offpage/internal/prose"
	"offpage/schematic/geom"
)

// The signs of an element or a connector. Its twins are the things that have its name, kind and neighbours.
const (
	thingState = iota // all that is said and drawn about it, but not where; a sheet as a whole has only this sign
	thingUUID
	thingHome       // its UUID, or else its name and kind, if nothing else on the current sheets has that
	thingName       // may be repeated, as a type code or a contact's label is
	thingTag        // "1" if nothing else on the sheet has the name
	thingNear       // its line, and what it is connected to, a few steps far
	thingTies       // the same, all the way to the next tags, if nothing else of its kind is connected so
	thingTwins      // the places of its twins
	thingRank       // its place in the order of its twins, and their number
	thingOthers     // the places of the other things of its kind
	thingOtherNames // and their names
	thingAround     // the places of its neighbours
	thingPlace
	thingKind // its symbol
	thingSigns
)

var (
	byPlace = clue{thingPlace, thingKind}
	byTies  = clue{thingTies, thingKind}
	byTag   = clue{thingTag, thingName}
)

// A proof lets one thing change and checks that the rest, which could be mistaken for that change, has not. For example,
// a valve with a new tag in the old place might be its neighbour, moved up after it was deleted. So the other valves
// must be where they were, with the names that they had. Each proof also needs the same UUID, or none on both sides.
var thingRules = []rule{
	proof(clue{thingUUID}),
	proof(clue{thingKind, thingUUID, thingName, thingNear, thingPlace, thingTwins}),                         // nothing changed
	proof(clue{thingTag, thingUUID, thingName, thingPlace, thingKind}),                                      // it was connected anew
	proof(clue{thingTag, thingUUID, thingName, thingPlace, thingNear}),                                      // it has another symbol
	proof(clue{thingTies, thingUUID, thingName, thingKind}, byPlace),                                        // it was moved
	proof(clue{thingTag, thingUUID, thingName, thingKind, thingOthers}, byTies),                             // both
	proof(clue{thingPlace, thingUUID, thingKind, thingOthers, thingAround, thingName}, byTies),              // a neighbour was renamed
	proof(clue{thingPlace, thingUUID, thingKind, thingOthers, thingAround, thingOtherNames}, byTies, byTag), // it was renamed

	hint(thingTies, thingKind, thingName),
	hint(thingTag, thingName, thingKind),
	hint(thingPlace, thingKind, thingName),
	hint(thingTies, thingKind),
	hint(thingKind, thingName, thingNear, thingTwins),
	hint(thingRank, thingName, thingNear, thingKind),
	hint(thingPlace, thingKind),
	hint(thingTag, thingName),
	hint(thingNear, thingPlace),
}

// thing is an element or a connector with its signs.
type thing struct {
	ID    string     `json:"id"`
	Signs signs      `json:"signs"`
	At    [2]float64 `json:"at,omitzero"` // its middle, to the half millimetre

	name, uuid string
	kind       hash
	line       hash // the number of its line, and its neighbours on other sheets
	links      []link
	box        geom.Box
	state      hash

	// signThings sets these.
	nameHash, place, near, region hash
	hasTag                        bool
}

// link leads to a thing that another is connected to, is a part of, or is made of.
type link struct {
	to  *thing
	how hash // the ports
}

// nearSteps is how far thingNear looks: from a valve, over a pipe and a nozzle, to the pump.
const nearSteps = 3

// label is what a thing's neighbours know it by.
func (t *thing) label() hash { return t.nameHash.with(hashIf(!t.hasTag, t.kind)) }

// signThings works out the signs of all things of a sheet, but for thingHome.
func signThings(things []*thing) {
	names, uuids := map[string]int{}, map[string]int{}
	for _, t := range things {
		names[t.name]++
		uuids[t.uuid]++
	}
	for _, t := range things {
		t.nameHash, t.hasTag = hashIf(t.name != "", hashOf(t.name)), t.name != "" && names[t.name] == 1
		if t.place = placeOf(t.box); t.place != 0 {
			t.At = middleOf(t.box)
		}
	}
	lookAround(things)
	findRegions(things)

	// group sums up the things that have something in common.
	type group struct{ count, seen, places, names hash }
	groups := map[hash]*group{}
	groupsOf := func(t *thing) (keys [4]hash) {
		twin := t.kind.with(t.near).with(t.nameHash)
		return [4]hash{t.kind, t.kind.with(t.near), twin, twin.with(t.place)}
	}
	for _, t := range things {
		for _, key := range groupsOf(t) {
			if groups[key] == nil {
				groups[key] = &group{}
			}
			g := groups[key]
			g.count, g.places, g.names = g.count+1, g.places+t.place.with(0), g.names+t.nameHash
		}
	}
	for _, t := range things {
		keys := groupsOf(t)
		kind, connectedAlike, twins, stacked := groups[keys[0]], groups[keys[1]], groups[keys[2]], groups[keys[3]]
		twins.seen++
		var around, neighbours hash
		for _, l := range t.links {
			around += l.to.place.with(l.how)
			neighbours += l.to.nameHash.with(l.how)
		}
		// Only their ids tell apart twins that lie in one place, or that draw nothing.
		own := t.place.with(0) - hashIf(stacked.count > 1, hashOf(t.ID))
		s := make(signs, thingSigns)
		s[thingState] = t.state.with(t.nameHash).with(t.kind).with(t.line).with(neighbours).sign()
		s[thingUUID] = hashIf(t.uuid != "" && uuids[t.uuid] == 1, hashOf(t.uuid)).longSign()
		s[thingName], s[thingTag] = t.nameHash.sign(), prose.If(t.hasTag, "1")
		s[thingKind], s[thingPlace], s[thingNear] = t.kind.sign(), t.place.sign(), t.near.sign()
		s[thingTies] = hashIf(t.near != 0 && t.region != 0 && connectedAlike.count == 1, t.near.with(t.region)).sign()
		s[thingTwins] = (twins.places - own).sign()
		s[thingRank] = hashIf(twins.count > 1, twins.seen.with(twins.count)).sign()
		if s[thingUUID] == "" { // only proofs use these, and a UUID needs no other
			s[thingOthers], s[thingOtherNames], s[thingAround] = (kind.places - own).sign(), (kind.names - t.nameHash).sign(), around.sign()
		}
		t.Signs = s
	}
}

// lookAround sets each thing's near. With each round it takes in what the neighbours saw in the round before, but it
// does not look past a tag.
func lookAround(things []*thing) {
	next := make([]hash, len(things))
	for range nearSteps {
		for i, t := range things {
			next[i] = t.line
			for _, l := range t.links {
				next[i] += l.to.label().with(l.how).with(hashIf(!l.to.hasTag, l.to.near))
			}
		}
		for i, t := range things {
			t.near = next[i]
		}
	}
}

// findRegions gives the things that are connected without a tag between them one region, which sums them all up. In a
// row of equal valves the second looks like the first once that is deleted, but their region has changed. A region that
// ends at no tag says nothing, and is zero.
func findRegions(things []*thing) {
	seen := make(map[*thing]bool, len(things))
	for _, first := range things {
		if first.hasTag {
			first.region = 1
		}
		if first.hasTag || seen[first] {
			continue
		}
		seen[first] = true
		members, sum, endsAtTag := []*thing{first}, hash(0), false
		for i := 0; i < len(members); i++ {
			sum += members[i].label().with(members[i].near)
			for _, l := range members[i].links {
				if endsAtTag = endsAtTag || l.to.hasTag; !l.to.hasTag && !seen[l.to] {
					seen[l.to], members = true, append(members, l.to)
				}
			}
		}
		for _, t := range members {
			t.region = hashIf(endsAtTag, sum)
		}
	}
}

// homeOf returns what a thing is known by throughout a set, or zero.
func homeOf(uuid, name string, kind hash) hash {
	if uuid != "" {
		return hashOf(uuid)
	}
	return hashIf(name != "", kind.with(hashOf(name)))
}
