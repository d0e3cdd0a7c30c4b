package graph

import (
	"slices"
	"strings"

	"offpage/internal/say"
	"offpage/schematic/internal/meaning"
	"offpage/schematic/internal/model"
	"offpage/schematic/internal/slice"
)

// part returns a node's part, and makes it if there is none.
func (b *supplyBuilder) part(id NodeID) *Part {
	if b.Parts[id] == nil {
		n := &b.Nodes[id]
		b.Parts[id] = &Part{Class: n.Class, Grid: model.GridReferenceOf(b.Sheets[n.Sheet].Sheet, n.Element, n.Box)}
	}
	return b.Parts[id]
}

func (b *supplyBuilder) addParts() {
	members := map[int][]int{} // of the groups that reach no source
	for net, state := range b.nets {
		if group := b.groups[net]; state.isOpen {
			members[group] = append(members[group], net)
			if b.hasLoadOn(net) {
				b.nets[group].hasLoad = true
			}
		}
	}
	for _, id := range b.devices {
		all, part := b.terminals[id], b.part(id)
		where := func(keep func(*terminal) bool) []*terminal {
			return slice.Without(all, func(t *terminal) bool { return !keep(t) || t.potential() == meaning.Earth })
		}
		unknown, inputs := where(b.isUnknown), where(func(t *terminal) bool { return t.Side == model.InputSide })
		switch {
		case part.Class == model.DeviceSource || part.Class == model.DeviceEarth:
		case model.Consumes(part.Class):
			b.addNeeds(part, where(func(*terminal) bool { return true }))
		case len(inputs) > 0:
			b.addNeeds(part, inputs)
		case len(unknown) == 0 || model.Conducts(part.Class) && len(unknown) < len(all):
			part.Uses, part.IsSeveral = b.upstreamOf(all), part.Class == model.DeviceContact && joinsTwoWays(all)
			continue
		default:
			unknown = b.addUnknownNeeds(part, unknown)
		}
		part.IsLoad = len(inputs) == 0 && part.Class != model.DeviceSource && part.Class != model.DeviceEarth
		part.Controls = b.controlsOf(unknown, members)
		for _, t := range unknown {
			if b.isFed(t) && !b.isEarth(t) {
				part.Others = append(part.Others, t.tap())
			}
		}
	}
}

// addUnknownNeeds decides by which of its terminals an unknown device takes its power, and returns the others. They are
// those with names such as L1, or else the only live one. Where no source is in reach, the device may itself be one, so only
// the names of the mains and of a coil count, and only if it has each once.
func (b *supplyBuilder) addUnknownNeeds(part *Part, all []*terminal) (others []*terminal) {
	hasSource := func(t *terminal) bool { return b.mayBeLive(t) && !b.nets[t.net].isOpen }
	isInput := func(t *terminal) bool {
		return b.mayBeLive(t) && !isDC(t) &&
			!slices.ContainsFunc(all, func(o *terminal) bool { return o != t && o.name() == t.name() })
	}
	named := slice.Without(all, func(t *terminal) bool { return !isSupplyTerminal(t) || b.feedsLoad(t) })
	if slices.ContainsFunc(named, hasSource) || slices.ContainsFunc(named, isInput) {
		if mains := slice.Without(named, isDC); slices.ContainsFunc(mains, b.mayBeLive) { // a drive's 24 V only serve its inputs
			named = mains
		}
		b.addNeeds(part, named)
		return slice.Without(all, func(t *terminal) bool { return slices.Contains(named, t) })
	}
	live := slice.Without(all, func(t *terminal) bool { return !b.mayBeLive(t) })
	if len(live) > 0 && (!hasSource(live[0]) || slices.ContainsFunc(live, func(t *terminal) bool { return t.net != live[0].net })) {
		part.Open = []string{say.UnknownTerminals}
		return all
	}
	for _, t := range all {
		if b.isFed(t) && !b.isEarth(t) {
			part.Uses = append(part.Uses, t.tap())
		}
	}
	if len(live) > 0 && b.isBehindSwitch(live[0].net) { // it may be a signal
		part.Open = []string{say.UnknownTerminals}
	}
	return slice.Without(all, b.isFed)
}

// isDC reports whether the name of a supply terminal is one such as 24V, + or GND, which an output may have too.
func isDC(t *terminal) bool { return strings.ContainsAny(strings.ToUpper(t.name()), "+-−–VG") }

// feedsLoad reports whether a terminal's device is all that can feed its net, as a drive is for its motor.
func (b *supplyBuilder) feedsLoad(t *terminal) bool {
	return t.net >= 0 && b.nets[t.net].isOpen && !b.isFed(t) && b.nets[b.groups[t.net]].hasLoad
}

func (b *supplyBuilder) isBehindSwitch(net int) bool {
	return b.nets[net].by != nil && model.Switches(b.classOf(b.nets[net].by.to))
}

// joinsTwoWays reports whether a device has four poles or more, of which two lead from one net to two others.
func joinsTwoWays(terminals []*terminal) bool {
	const minTerminals = 8
	leadsTo := map[int]int{}
	for _, t := range terminals {
		if t.net < 0 || len(t.Joins) != 1 || terminals[t.Joins[0]].net < 0 || terminals[t.Joins[0]].isCommon() {
			continue
		}
		far := terminals[t.Joins[0]].net
		if first, ok := leadsTo[t.net]; ok && first != far && len(terminals) >= minTerminals {
			return true
		}
		leadsTo[t.net] = far
	}
	return false
}

// isFed reports whether a way leads from a terminal to a source or an end, other than its own device.
func (b *supplyBuilder) isFed(t *terminal) bool {
	return t.net >= 0 && b.nets[t.net].root >= 0 && b.nets[b.groups[t.net]].ends != [2]NodeID{t.device, NoNode}
}

func (b *supplyBuilder) mayBeLive(t *terminal) bool { return b.isFed(t) && !b.Nets[t.net].IsReturn }

// isEarth reports whether a terminal is on earth, to which no neutral is bonded.
func (b *supplyBuilder) isEarth(t *terminal) bool {
	if t.net < 0 || !b.nets[t.net].isEarthed {
		return false
	}
	end := b.nets[t.net].feeds[0].into
	return end.Side != model.OutputSide && (b.classOf(end) != model.DeviceSource || b.potentialOfSource(end) == meaning.Earth)
}

// addNeeds records the terminals by which a device takes its power. Earth counts only where nothing else can be the return,
// as in a car. With more than three live terminals it has several windings, and may run on some of them.
func (b *supplyBuilder) addNeeds(part *Part, terminals []*terminal) {
	if others := slice.Without(terminals, b.isEarth); len(others) != 1 {
		terminals = others
	}
	live := 0
	for _, t := range terminals {
		switch isOwn := func(other *terminal) bool { return other.device == t.device }; {
		case b.isFed(t):
			if part.Needs = append(part.Needs, t.tap()); b.mayBeLive(t) {
				live++
			}
		case t.net < 0 && len(terminals) == 2:
			part.Open = append(part.Open, "nothing is wired to "+b.describe(t))
		case t.net >= 0 && len(slice.Without(b.nets[t.net].terminals, isOwn)) > 0: // otherwise it is a bridge, such as a star point
			part.Open = append(part.Open, "nothing that feeds is wired to "+b.describe(t))
		}
	}
	const phases = 3
	switch {
	case live == 0 && len(part.Open) == 0 && len(part.Needs) > 0:
		part.Open = []string{say.OnlyReturn}
	case live == 0 && len(part.Open) == 0:
		part.Open = []string{say.NoSupply}
	case live > phases && model.Consumes(part.Class):
		part.Needs, part.Uses = nil, part.Needs
	case live == 2 && len(part.Needs) == 2 && !model.Converts(part.Class):
		b.checkSides(part)
	}
}

// checkSides deals with a load of which neither side is known to be the return. If only one side has a source, that may
// well be the return, and would make a plausible chain without the PLC's output and its fuse.
func (b *supplyBuilder) checkSides(part *Part) {
	if b.nets[part.Needs[1].Net].isOpen {
		slices.Reverse(part.Needs)
	}
	const unknownSides = "it is not known which of its two sides is the return"
	switch first, second := &b.nets[part.Needs[0].Net], &b.nets[part.Needs[1].Net]; {
	case second.isOpen:
		part.Open = append(part.Open, unknownSides+", so both are followed")
	case first.isOpen && !b.nets[second.root].isLive:
		part.Needs, part.Others = part.Needs[:1], append(part.Others, part.Needs[1])
		if end := b.nets[first.root].feeds[0].into; b.classOf(end) != model.DevicePLC {
			part.Open = append(part.Open, unknownSides)
		}
	case first.root == second.root:
		part.Open = append(part.Open, "both its terminals lead to the same pole of the source, and no return was found")
	}
}

// upstreamOf returns the terminals by which power enters the poles of a device.
func (b *supplyBuilder) upstreamOf(terminals []*terminal) (taps []Tap) {
	for _, t := range terminals {
		if t.net < 0 || b.nets[t.net].root < 0 {
			continue
		}
		isNearer := func(i int) bool { return terminals[i].net >= 0 && b.nets[terminals[i].net].cost < b.nets[t.net].cost }
		if !slices.ContainsFunc(t.Joins, isNearer) {
			taps = append(taps, t.tap())
		}
	}
	return taps
}

// controlsOf returns the switches and contacts in the circuits that leave a device by one terminal and come back by another.
func (b *supplyBuilder) controlsOf(terminals []*terminal, members map[int][]int) (controls []NodeID) {
	const maxNets = 32 // a larger group is a supply rail whose source is not drawn
	seen := map[int]int{}
	for _, t := range terminals {
		if t.net < 0 || len(members[b.groups[t.net]]) > maxNets {
			continue
		}
		if seen[b.groups[t.net]]++; seen[b.groups[t.net]] != 2 {
			continue
		}
		for _, net := range members[b.groups[t.net]] {
			for _, p := range b.nets[net].poles {
				if model.Switches(b.classOf(p.from)) {
					controls = append(controls, p.from.device)
				}
			}
		}
	}
	slices.Sort(controls)
	return slices.Compact(controls)
}

// findCoils finds what moves each contact. Where the file does not link the two, it is the one coil of the file that has the
// contact's tag, or the part of it before a dot or a colon: KM1 for KM1.2. A push-button is moved by no coil, whatever its tag.
func (b *supplyBuilder) findCoils() {
	type key struct {
		file, name, uuid string
		line             int
	}
	masters, coils := map[key]NodeID{}, map[key][]NodeID{}
	for i := range b.Nodes {
		if n := &b.Nodes[i]; n.Role == model.RoleDevice && model.IsLive(b.Sheets[n.Sheet].Sheet) {
			file := b.Sheets[n.Sheet].Source
			if masters[key{file, n.ID, n.UUID, n.Element.Line}] = NodeID(i); n.Class == model.DeviceCoil && n.Name != "" {
				coils[key{file: file, name: n.Name}] = append(coils[key{file: file, name: n.Name}], NodeID(i))
			}
		}
	}
	for _, id := range b.devices {
		n, part := &b.Nodes[id], b.Parts[id]
		file := b.Sheets[n.Sheet].Source
		switch {
		case n.Master != nil:
			if master, ok := masters[key{file, n.Master.ID, n.Master.UUID, n.Master.Line}]; ok {
				part.Coil = &master
			}
		case n.Class == model.DeviceRelay:
			part.Coil = &id
		case n.Class == model.DeviceContact && !part.IsSeveral:
			found := coils[key{file: file, name: n.Name}]
			if end := strings.LastIndexAny(n.Name, ".:"); end > 0 && len(found) == 0 {
				found = coils[key{file: file, name: n.Name[:end]}]
			}
			if len(found) == 1 {
				part.Coil, part.CoilIsInferred = &found[0], true
			}
		}
		if part.Coil != nil {
			b.part(*part.Coil)
		}
	}
}
