package graph

import (
	"cmp"

	"offpage/schematic/internal/model"
)

// This file finds the short pipes that end blindly, such as those of drains, vents and gauges.

// maxStub is how many pieces may lie between a drain valve and the end of its pipe.
const maxStub = 8

// describeSideValve returns a note if one side of a valve has nothing, or only a short pipe that ends at no equipment
// or connector.
func (g *Graph) describeSideValve(valve NodeID) string {
	last := g.endOfStub(valve)
	switch {
	case last == nil || model.HasLostConnection(g.Sheets[last.Sheet].Sheet, last.Element):
		return ""
	case last.Count(Signal) > 0 || last.Role == model.RoleInstrument:
		return "nothing but an instrument is connected beyond it"
	}
	return "nothing is piped on beyond it: it may be a drain, a vent or a spare connection"
}

// endOfStub returns the last piece of the short pipe that ends blindly on one side of a valve. That is the valve itself
// if it has only one pipe, and nil if both its sides lead on.
func (g *Graph) endOfStub(valve NodeID) *Node {
	a, b := g.Nodes[valve].twoEnds()
	if a == nil {
		return &g.Nodes[valve]
	}
	return cmp.Or(g.endOfLeg(valve, a.To, false), g.endOfLeg(valve, b.To, false))
}

// endOfLeg follows a short unbranched pipe that leaves one node for another, and returns its last piece. It returns nil
// if the pipe leads on.
func (g *Graph) endOfLeg(from, at NodeID, passesValves bool) *Node {
	for range maxStub {
		n := &g.Nodes[at]
		if n.Role != model.RolePipe && n.Role != model.RoleFitting && n.Role != model.RoleInstrument && (!passesValves || !model.IsValve(n.Role)) {
			break
		}
		if n.Count(Fluid) == 1 {
			return n
		}
		back, on := n.twoEnds()
		if back == nil || len(n.Arcs) > 2 {
			break
		}
		if on.To == from {
			on = back
		}
		from, at = at, on.To
	}
	return nil
}

// isDeadLeg reports whether a branch is a short pipe that leads to no equipment or connector, as that of a drain is.
func (g *Graph) isDeadLeg(from, at NodeID) bool {
	last := g.endOfLeg(from, at, true)
	return last != nil && last.LeadsOutside == ""
}
