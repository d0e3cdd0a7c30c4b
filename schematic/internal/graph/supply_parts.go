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
		if state.isOpen {
			members[b.groups[net]] = append(members[b.groups[net]], net)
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
			part.Uses = b.upstreamOf(all)
			continue
		default:
			if named := slice.Without(unknown, func(t *terminal) bool { return !isSupplyTerminal(t) }); slices.ContainsFunc(named, b.mayBeLive) {
				b.addNeeds(part, named)
				unknown = slice.Without(unknown, isSupplyTerminal)
			}
		}
		part.IsLoad = len(inputs) == 0 && part.Class != model.DeviceSource && part.Class != model.DeviceEarth
		part.Controls = b.controlsOf(unknown, members)
		for _, t := range unknown {
			if b.isFed(t) && !b.isEarth(t) {
				part.Uses = append(part.Uses, t.tap())
			}
		}
	}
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
		case n.Class == model.DeviceContact:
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
