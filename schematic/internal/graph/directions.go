package graph

import "offpage/schematic/internal/model"

// deduceDirections fills in the directions of flow that follow from those that the files state.
//
// What flows into a piece with two ends flows out of its other end, so one stated direction holds up to the next
// junctions. Where none is stated, a line runs from an off-page to an on-page connector. Between two statements that
// contradict each other, the direction stays unknown.
func (g *Graph) deduceDirections() {
	g.carryDirections()
	kinds := map[NodeID]model.Kind{}
	g.forEachLink(func(from, _ NodeID, c *model.Connector, _ model.Target) { kinds[from] = c.Kind })
	for from, kind := range kinds {
		for i := range g.Nodes[from].Arcs {
			switch a := &g.Nodes[from].Arcs[i]; {
			case !a.link || a.Flow != 0 || a.Medium != Fluid || a.disputed:
			case kind == model.OffPage && kinds[a.To] == model.OnPage:
				a.Flow, a.FlowReason = Downstream, model.FlowByConnector
			case kind == model.OnPage && kinds[a.To] == model.OffPage:
				a.Flow, a.FlowReason = Upstream, model.FlowByConnector
			}
		}
	}
	g.carryDirections()
}

// carryDirections carries each known direction along the chain of two-ended pieces that follows it.
func (g *Graph) carryDirections() {
	var chain []*Arc // each arc without a direction, and then its reverse
	for id := range g.Nodes {
		n := &g.Nodes[id]
		known, next := n.twoEnds()
		if known == nil {
			continue
		}
		if known.Flow == 0 {
			known, next = next, known
		}
		if known.Flow == 0 || next.disputed {
			continue
		}
		flow := -known.Flow
		chain = chain[:0]
		for at := NodeID(id); next != nil && next.Flow == 0; {
			back := g.reverse(at, next)
			if back == nil {
				break // a link from a superseded sheet leads one way only
			}
			next.Flow, back.Flow = flow, -flow
			next.FlowReason, back.FlowReason = known.FlowReason, known.FlowReason
			chain, at = append(chain, next, back), next.To
			if a, b := g.Nodes[at].twoEnds(); a == back {
				next = b
			} else {
				next = a
			}
		}
		if next != nil && next.Flow == -flow {
			for _, a := range chain {
				a.Flow, a.FlowReason, a.disputed = 0, "", true
			}
		}
	}
}

// twoEnds returns the two arcs of a piece of piping that has exactly two, or else nils. Equipment does not count, since
// a tank may have two inlets, and nor does an element of unknown role.
func (n *Node) twoEnds() (a, b *Arc) {
	if n.Role == "" || n.Role == model.RoleEquipment {
		return nil, nil
	}
	for i := range n.Arcs {
		switch {
		case n.Arcs[i].Medium != Fluid:
		case a == nil:
			a = &n.Arcs[i]
		case b == nil:
			b = &n.Arcs[i]
		default:
			return nil, nil
		}
	}
	if b == nil {
		return nil, nil
	}
	return a, b
}

// reverse returns the arc without a direction that leads back along a, which leaves the node from. It may be nil.
func (g *Graph) reverse(from NodeID, a *Arc) *Arc {
	arcs := g.Nodes[a.To].Arcs
	for i := range arcs {
		if b := &arcs[i]; b.To == from && b.Medium == a.Medium && b.Flow == 0 && b.Side == a.FarSide {
			return b
		}
	}
	return nil
}
