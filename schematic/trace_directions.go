package schematic

// deduceDirections fills in the directions of flow that follow from those that the files state.
//
// What flows into a piece with two ends flows out of its other end, so one stated direction holds up to the next
// junctions. Where none is stated, a line runs from an off-page to an on-page connector. Between two statements that
// contradict each other, the direction stays unknown.
func (g *graph) deduceDirections() {
	g.carryDirections()
	kinds := map[nodeID]Kind{}
	g.forEachLink(func(from, _ nodeID, c *Connector, _ Target) { kinds[from] = c.Kind })
	for from, kind := range kinds {
		for i := range g.nodes[from].arcs {
			switch a := &g.nodes[from].arcs[i]; {
			case !a.link || a.flow != 0 || a.medium != fluid || a.disputed:
			case kind == OffPage && kinds[a.to] == OnPage:
				a.flow = downstream
			case kind == OnPage && kinds[a.to] == OffPage:
				a.flow = upstream
			}
		}
	}
	g.carryDirections()
}

// carryDirections carries each known direction along the chain of two-ended pieces that follows it.
func (g *graph) carryDirections() {
	var chain []*arc // each arc without a direction, and then its reverse
	for id := range g.nodes {
		n := &g.nodes[id]
		known, next := n.twoEnds()
		if known == nil {
			continue
		}
		if known.flow == 0 {
			known, next = next, known
		}
		if known.flow == 0 || next.disputed {
			continue
		}
		flow := -known.flow
		chain = chain[:0]
		for at := nodeID(id); next != nil && next.flow == 0; {
			back := g.reverse(at, next)
			if back == nil {
				break // a link from a superseded sheet leads one way only
			}
			next.flow, back.flow = flow, -flow
			chain, at = append(chain, next, back), next.to
			if a, b := g.nodes[at].twoEnds(); a == back {
				next = b
			} else {
				next = a
			}
		}
		if next != nil && next.flow == -flow {
			for _, a := range chain {
				a.flow, a.disputed = 0, true
			}
		}
	}
}

// twoEnds returns the two arcs of a piece of piping that has exactly two, or else nils. Equipment does not count, since
// a tank may have two inlets, and nor does an element of unknown role.
func (n *node) twoEnds() (a, b *arc) {
	if n.role == "" || n.role == RoleEquipment {
		return nil, nil
	}
	for i := range n.arcs {
		switch {
		case n.arcs[i].medium != fluid:
		case a == nil:
			a = &n.arcs[i]
		case b == nil:
			b = &n.arcs[i]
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
func (g *graph) reverse(from nodeID, a *arc) *arc {
	arcs := g.nodes[a.to].arcs
	for i := range arcs {
		if b := &arcs[i]; b.to == from && b.medium == a.medium && b.flow == 0 && b.side == a.farSide {
			return b
		}
	}
	return nil
}
