package graph

import (
	"cmp"
	"slices"

	"offpage/internal/prose"
	"offpage/schematic/internal/meaning"
	"offpage/schematic/internal/model"
)

// terminal is a terminal of a device, or a piece of a net at which a way ends.
type terminal struct {
	model.Terminal
	device NodeID
	net    int // -1 if it has no wire
	wires  []NodeID
	toward NodeID // as [Tap.Wire]
}

// pole is one direction of a way through a device.
type pole struct{ from, to *terminal }

func (t *terminal) tap() Tap { return Tap{t.net, t.toward} }

func (t *terminal) name() string {
	return cmp.Or(t.Port.Name, prose.If(meaning.PotentialOf(t.Mark) != 0, t.Mark))
}

func (t *terminal) potential() meaning.Potential {
	return cmp.Or(meaning.PotentialOf(t.Port.Name), meaning.PotentialOf(t.Mark))
}

// isCommon reports whether it is the terminal that a changeover switches between two others.
func (t *terminal) isCommon() bool { return len(t.Joins) > 1 }

// describe returns words such as "its terminal Q0 (21-B1)".
func (b *supplyBuilder) describe(t *terminal) string {
	grid := b.Sheets[b.Nodes[t.device].Sheet].GridReference(t.Port.Cell)
	if t.name() == "" {
		return cmp.Or(prose.If(grid != "", "its terminal in "+grid), "one of its terminals")
	}
	return "its terminal " + t.name() + prose.If(grid != "", " ("+grid+")")
}

func (b *supplyBuilder) classOf(t *terminal) model.DeviceClass { return b.Nodes[t.device].Class }

func (b *supplyBuilder) findTerminals() {
	index := make(map[*Line]int, len(b.Lines))
	for i, l := range b.Lines {
		index[l] = i
		b.nets[i] = netState{root: -1, isEarthed: l.Net && meaning.PotentialOf(l.Name) == meaning.Earth, ends: [2]NodeID{NoNode, NoNode}}
	}
	for i := range b.Nodes {
		if n := &b.Nodes[i]; (n.Line == nil || !n.Line.Net) && n.Count(Current) > 0 {
			b.devices, b.terminals[NodeID(i)] = append(b.devices, NodeID(i)), b.terminalsOf(NodeID(i), index)
		}
	}
	for _, id := range b.devices {
		all := b.terminals[id]
		for _, t := range all {
			if t.net < 0 {
				continue
			}
			net, class := &b.nets[t.net], b.classOf(t)
			net.terminals = append(net.terminals, t)
			net.isEarthed = net.isEarthed || class == model.DeviceEarth || class == model.DeviceSource && b.potentialOfSource(t) == meaning.Earth
			for _, i := range t.Joins {
				if all[i].net >= 0 && all[i].net != t.net {
					net.poles = append(net.poles, pole{t, all[i]})
				}
			}
		}
	}
}

// terminalsOf returns a device's terminals with their wires. Where the file lists none, they are the ends of its wires, and
// a device that conducts has a pole if there are just two.
func (b *supplyBuilder) terminalsOf(id NodeID, netIndex map[*Line]int) (all []*terminal) {
	n, bySide := &b.Nodes[id], map[string]*terminal{}
	for _, t := range n.Terminals {
		if slices.ContainsFunc(t.Joins, func(i int) bool { return i < 0 || i >= len(n.Terminals) }) {
			t.Joins = nil
		}
		all = append(all, &terminal{Terminal: t, device: id, net: -1, toward: NoNode})
		if side := cmp.Or(t.Port.Chamber, t.Port.Name); bySide[side] == nil {
			bySide[side] = all[len(all)-1]
		}
	}
	b.ForEachConnection(n, func(to NodeID, c *model.Connection) {
		wire := &b.Nodes[to]
		if c.Kind != model.ElectricalConnection || wire.Line == nil || !wire.Line.Net {
			return
		}
		side := cmp.Or(c.Port.Chamber, c.Port.Name, "#"+wire.ID)
		if bySide[side] == nil {
			bySide[side] = &terminal{Terminal: model.Terminal{Port: c.Port}, device: id, toward: NoNode}
			all = append(all, bySide[side])
		}
		t := bySide[side]
		t.net, t.wires = netIndex[wire.Line], append(t.wires, to)
	})
	if len(n.Terminals) == 0 && len(all) == 2 && model.Conducts(n.Class) && n.Class != model.DeviceConductor {
		all[0].Joins, all[1].Joins = []int{1}, []int{0}
	}
	return all
}

// groupNets returns, for each net, the first of those to which some poles join it. Nothing is joined through earth.
func (b *supplyBuilder) groupNets(joins func(pole) bool) []int {
	groups := slices.Repeat([]int{-1}, len(b.nets))
	for first := range b.nets {
		if groups[first] >= 0 {
			continue
		}
		groups[first] = first
		for queue := []int{first}; len(queue) > 0 && !b.nets[first].isEarthed; queue = queue[1:] {
			for _, p := range b.nets[queue[0]].poles {
				if next := p.to.net; groups[next] < 0 && !b.nets[next].isEarthed && joins(p) {
					groups[next], queue = first, append(queue, next)
				}
			}
		}
	}
	return groups
}

// routeNet finds the way along a net's wires from each of its terminals to its first feed, so that a trace can mark
// that way and leave out the branches to other loads.
func (b *supplyBuilder) routeNet(net int) {
	state := &b.nets[net]
	if len(state.feeds) == 0 {
		return
	}
	terminalsAt := map[NodeID][]*terminal{}
	for _, t := range state.terminals {
		for _, wire := range t.wires {
			terminalsAt[wire] = append(terminalsAt[wire], t)
		}
	}
	var queue []NodeID
	reach := func(from NodeID, pieces ...NodeID) {
		for _, id := range pieces {
			if _, seen := b.Toward[id]; !seen && b.Nodes[id].Line == b.Lines[net] {
				b.Toward[id], queue = from, append(queue, id)
			}
		}
	}
	first := state.feeds[0].into
	first.toward = NoNode
	reach(NoNode, first.wires...)
	for seen := map[*terminal]bool{first: true}; len(queue) > 0; queue = queue[1:] {
		at := queue[0]
		for _, a := range b.Nodes[at].Arcs {
			reach(at, a.To)
		}
		for _, t := range terminalsAt[at] {
			if !seen[t] {
				seen[t], t.toward = true, at
				reach(at, t.wires...)
			}
		}
	}
}
