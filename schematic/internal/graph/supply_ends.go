package graph

import (
	"cmp"
	"slices"

	"offpage/internal/lazy"
	"offpage/schematic/internal/meaning"
	"offpage/schematic/internal/model"
	"offpage/schematic/internal/slice"
)

// potentialOfSource returns what a source's terminal carries. A source with only one may say so in its tag or its name.
func (b *supplyBuilder) potentialOfSource(t *terminal) meaning.Potential {
	if n := &b.Nodes[t.device]; len(b.terminals[t.device]) == 1 {
		return cmp.Or(meaning.PotentialOf(n.Name), t.potential(), meaning.PotentialIn(n.Symbol))
	}
	return t.potential()
}

// addSources gives their feeds to the nets on sources, on the outputs of transformers and the like, and on earth.
// It returns these nets, the live ones first.
func (b *supplyBuilder) addSources() []int {
	b.doubtConverters()
	behindFuses := b.groupNets(func(p pole) bool { return !model.Switches(b.classOf(p.from)) })
	namedReturn, namedLive := map[int]bool{}, map[int]bool{}
	for net, l := range b.Lines {
		reachesEarth := slices.ContainsFunc(b.nets[net].poles, func(p pole) bool { return b.nets[p.to.net].isEarthed && !model.Switches(b.classOf(p.from)) })
		if reachesEarth || meaning.PotentialOf(l.Name) == meaning.Return {
			namedReturn[behindFuses[net]] = true
		} else if meaning.PotentialOf(l.Name) == meaning.Live {
			namedLive[behindFuses[net]] = true
		}
	}
	var live, returns []int
	for net := range b.nets {
		state := &b.nets[net]
		var potential meaning.Potential
		state.feeds, potential = b.sourcesOn(state)
		if state.isEarthed && len(state.feeds) != 1 { // of several that are bonded to it, none is known to be the way back
			state.feeds = []inlet{{into: b.earthOf(net)}}
		}
		switch {
		case len(state.feeds) == 0:
		case state.isEarthed || potential == meaning.Return || potential == 0 && namedReturn[behindFuses[net]]:
			returns, b.Nets[net].IsReturn = append(returns, net), true
		default:
			isSource := b.classOf(state.feeds[0].into) == model.DeviceSource // a supply may print its rating beside either pole
			live, state.isLive = append(live, net), isSource && potential == meaning.Live || namedLive[behindFuses[net]]
		}
	}
	return append(live, returns...)
}

// sourcesOn returns the sources and outputs on a net, and what their marks say. A source may be drawn at both ends of a rail.
func (b *supplyBuilder) sourcesOn(state *netState) (feeds []inlet, potential meaning.Potential) {
	for _, t := range state.terminals {
		n := &b.Nodes[t.device]
		twin := slices.IndexFunc(feeds, func(f inlet) bool {
			other := &b.Nodes[f.into.device]
			return other.Symbol == n.Symbol && (other.Name == n.Name || other.Name == "" || n.Name == "")
		})
		switch {
		case t.Side == model.OutputSide:
			feeds, potential = append(feeds, inlet{into: t}), cmp.Or(potential, t.potential())
		case n.Class != model.DeviceSource || b.potentialOfSource(t) == meaning.Earth:
		case twin < 0:
			feeds = append(feeds, inlet{into: t})
			if potential != meaning.Live { // between two batteries, the positive pole counts
				potential = cmp.Or(b.potentialOfSource(t), potential)
			}
		case n.Name != "" && (b.Nodes[feeds[twin].into.device].Name == "" || isAhead(t, feeds[twin].into)):
			feeds[twin].into = t
		}
	}
	return feeds, potential
}

// isAhead reports whether a terminal is drawn above or to the left of another, where power usually comes from.
func isAhead(a, b *terminal) bool { return a.At.X+a.At.Y < b.At.X+b.At.Y }

// earthOf returns what makes a net earth: an earth symbol, a source's terminal, or else its first piece, by its name.
func (b *supplyBuilder) earthOf(net int) *terminal {
	all := b.nets[net].terminals
	for _, class := range [...]model.DeviceClass{model.DeviceEarth, model.DeviceSource} {
		if i := slices.IndexFunc(all, func(t *terminal) bool { return b.classOf(t) == class }); i >= 0 {
			return all[i]
		}
	}
	return b.endAt(net, b.Lines[net].Pieces[0])
}

// endAt lets a piece of a net stand for a terminal.
func (b *supplyBuilder) endAt(net int, piece NodeID) *terminal {
	t := &terminal{device: piece, net: net, wires: []NodeID{piece}, toward: NoNode}
	b.nets[net].terminals = append(b.nets[net].terminals, t)
	return t
}

// doubtConverters forgets the sides of a transformer or the like that seems to be drawn the other way round: something else
// feeds its outputs, and nothing its inputs.
func (b *supplyBuilder) doubtConverters() {
	feeders := map[int][]NodeID{} // by group
	for _, id := range b.devices {
		for _, t := range b.terminals[id] {
			if t.net >= 0 && !b.nets[t.net].isEarthed && (t.Side == model.OutputSide || b.classOf(t) == model.DeviceSource) {
				feeders[b.groups[t.net]] = append(feeders[b.groups[t.net]], id)
			}
		}
	}
	for _, id := range b.devices {
		isFed := func(side model.TerminalSide) bool {
			return slices.ContainsFunc(b.terminals[id], func(t *terminal) bool {
				return t.Side == side && t.net >= 0 && slices.ContainsFunc(feeders[b.groups[t.net]], func(other NodeID) bool { return other != id })
			})
		}
		if isFed(model.OutputSide) && !isFed(model.InputSide) {
			for _, t := range b.terminals[id] {
				t.Side = 0
			}
		}
	}
}

// isUnknown reports whether a terminal may do anything, such as feed its net.
func (b *supplyBuilder) isUnknown(t *terminal) bool {
	class := b.classOf(t)
	return len(t.Joins) == 0 && t.Side == 0 && !model.Consumes(class) && class != model.DeviceEarth && class != model.DeviceSource
}

func (b *supplyBuilder) unknownEnd(t *terminal) inlet {
	return inlet{into: t, open: "the files do not say what feeds " + b.describe(t)}
}

// addOpenEnds gives to each net that reaches no source the things at which a way to one has to stop. It returns the nets
// that have any.
func (b *supplyBuilder) addOpenEnds() (roots []int) {
	named := map[int]meaning.Potential{} // by group; a live name outweighs that of a return
	for net, l := range b.Lines {
		state, ends := &b.nets[net], &b.nets[b.groups[net]].ends
		if state.root >= 0 || !l.Net {
			continue
		}
		if p := meaning.PotentialOf(l.Name); p != 0 && named[b.groups[net]] != meaning.Live {
			named[b.groups[net]] = p
		}
		if state.feeds = b.openEndsOf(net); len(state.feeds) > 0 {
			roots, state.isOpen = append(roots, net), true
		}
		for _, end := range state.feeds {
			if ends[0] == NoNode {
				ends[0] = end.into.device
			} else if ends[0] != end.into.device {
				ends[1] = end.into.device
			}
		}
	}
	for net := range b.nets {
		if group := b.groups[net]; b.nets[net].root < 0 {
			b.Nets[net].IsUnsure, b.Nets[net].IsReturn = b.nets[group].ends[1] != NoNode, named[group] == meaning.Return
		}
	}
	return roots
}

func (b *supplyBuilder) openEndsOf(net int) (ends []inlet) {
	const comesIn = ", and no source is drawn: the supply may come in here"
	for _, t := range b.nets[net].terminals {
		if b.isUnknown(t) {
			ends = append(ends, b.unknownEnd(t))
		}
		for _, i := range t.Joins {
			if other := b.terminals[t.device][i]; other.net < 0 && !t.isCommon() && isAhead(other, t) {
				ends = append(ends, inlet{into: t, open: "nothing is wired to " + b.describe(other) + comesIn})
			}
		}
	}
	for _, id := range b.Lines[net].Pieces {
		switch n := &b.Nodes[id]; {
		case n.LeadsOutside != "":
			ends = append(ends, inlet{into: b.endAt(net, id), open: n.LeadsOutside})
		case n.Count(Current) == 1:
			ends = append(ends, inlet{into: b.endAt(net, id), open: "the wiring ends here" + comesIn})
		}
	}
	return ends
}

var (
	plcOutputName   = lazy.Regexp(`^(%?Q|D?O|OUT|Y) ?\d+(\.\d+)?$`)
	driveOutputName = lazy.Regexp(`^([UVW][12]?|[246]?/?T[123])(/T[123])?$`)
)

// isOutput reports whether the name of an unknown terminal says that it gives power. A motor has U, V and W too, but no L1.
func (b *supplyBuilder) isOutput(t *terminal) bool {
	if b.classOf(t) == model.DevicePLC {
		return plcOutputName().MatchString(t.Port.Name)
	}
	return driveOutputName().MatchString(t.Port.Name) &&
		slices.ContainsFunc(b.terminals[t.device], func(other *terminal) bool { return other.potential() == meaning.Live })
}

// addUnknownFeeds deals with what else may feed the nets that a source reaches. Most unknown devices are loads. But an output
// feeds its net, and so do an incoming arrow without a partner and a device with two terminals that are both on one phase.
// Behind a contact, any unknown device may be a second way.
func (b *supplyBuilder) addUnknownFeeds() {
	for net := range b.nets {
		state := &b.nets[net]
		if state.by == nil || state.isOpen {
			continue
		}
		branch, junction := b.branchOf(net)
		var ends []inlet
		for _, t := range slice.Without(state.terminals, func(t *terminal) bool { return !b.isUnknown(t) }) {
			all := b.terminals[t.device]
			bridges := func(other *terminal) bool {
				return other.net >= 0 && b.nets[other.net].root == state.root && b.nets[other.net].cost < state.cost
			}
			switch {
			case b.isOutput(t):
				ends = append(ends, b.unknownEnd(t))
			case len(all) == 2 && slices.ContainsFunc(all, bridges):
				state.feeds = append(state.feeds, b.unknownEnd(t))
			case b.isBehindSwitch(junction) && !isSupplyTerminal(t) && !b.isInSeries(junction) && (junction == net || b.hasLoadOn(junction)):
				b.Nets[junction].Doubts = append(b.Nets[junction].Doubts, t.device)
			}
		}
		for _, id := range b.Lines[net].Pieces {
			if n := &b.Nodes[id]; n.LeadsOutside != "" && b.isIncoming(n) && !b.Nets[net].IsReturn {
				ends = append(ends, inlet{into: b.endAt(net, id), open: n.LeadsOutside})
			}
		}
		if state.feeds = append(state.feeds, ends...); len(ends) > 0 {
			for _, p := range branch {
				to, back := &b.nets[p.from.net], inlet{into: p.from, from: p.to}
				if !slices.Contains(to.feeds, back) {
					to.feeds = append(to.feeds, back)
				}
			}
		}
	}
}

// branchOf returns the poles that lead to a net and to nothing else, and the net from which they branch off. If the net has a
// feed of its own, its power goes back through them, as from a drive through its contactor to a motor that has a bypass.
func (b *supplyBuilder) branchOf(net int) (branch []*pole, junction int) {
	for b.nets[net].by != nil && b.isInSeries(net) && b.nets[b.nets[net].by.from.net].by != nil {
		branch, net = append(branch, b.nets[net].by), b.nets[net].by.from.net
	}
	return branch, net
}

// isInSeries reports whether a net only leads from one terminal to the next.
func (b *supplyBuilder) isInSeries(net int) bool { return len(b.nets[net].terminals) <= 2 }

func (b *supplyBuilder) hasLoadOn(net int) bool {
	return slices.ContainsFunc(b.nets[net].terminals, func(t *terminal) bool { return model.Consumes(b.classOf(t)) })
}

// isIncoming reports whether a node is an arrow that comes from another sheet.
func (b *supplyBuilder) isIncoming(n *Node) bool {
	return slices.ContainsFunc(b.Sheets[n.Sheet].Connectors, func(c *model.Connector) bool { return c.Element == n.Element && c.Kind == model.OnPage })
}

// isSupplyTerminal reports whether a terminal has a name such as L1, N, 24V or A1.
func isSupplyTerminal(t *terminal) bool {
	name := cmp.Or(t.Port.Name, t.Mark)
	return t.potential() == meaning.Live || t.potential() == meaning.Return || name == "A1" || name == "A2"
}
