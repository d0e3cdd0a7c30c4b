package schematic

import "slices"

// This file has the traces along the flow. web/static/source/trace-flow.js is its twin.

func (t *search) downstream() { t.followFlow(downstream, "nothing is shown to flow out of it") }

func (t *search) upstream() {
	t.followFlow(upstream, "nothing is shown to flow into it")
	slices.Reverse(t.order)
}

// followFlow spreads twice: along the known directions, and then along the unknown ones too. What only the second
// reaches is marked. In a circuit it follows the wires, whose directions are seldom known.
func (t *search) followFlow(direction int8, lastReason string) {
	followed := fluid
	if start := &t.nodes[t.start]; !start.isPiped() && start.count(current) > 0 {
		followed = current
	}
	takesUnknown, metUnknown := false, false
	alongFlow := rules{follows: func(_ nodeID, a *arc) bool {
		isUnknown := a.medium == followed && a.flow == 0 && !t.nodes[a.to].isSpareNozzle()
		metUnknown = metUnknown || isUnknown
		return a.medium == followed && a.flow == direction || isUnknown && takesUnknown
	}}
	if t.spread(alongFlow); metUnknown {
		certain := make([]bool, len(t.nodes))
		for _, id := range t.reached {
			certain[id] = true
		}
		takesUnknown = true
		t.spread(alongFlow)
		t.markUnknownDirections(certain)
	}
	t.explainEnds(true, lastReason)
	t.warnOfChambers()
	t.order = t.flowOrder()
}

func (t *search) markUnknownDirections(certain []bool) {
	for _, v := range t.visits {
		if m := &t.marks[v.node]; !certain[v.node] && !m.unknownDirection {
			if m.unknownDirection = true; certain[t.visits[v.previous].node] {
				t.warn(v.node, "the direction of flow is not known from here on, so it is followed both ways")
			}
		}
	}
}

// flowOrder returns the nodes that were reached so that each comes after those that lead to it, except in a ring, and
// each branch stays together. That is the reverse of the order in which a depth-first search finishes them.
func (t *search) flowOrder() []nodeID {
	order, entered := make([]nodeID, 0, len(t.reached)), make([]bool, len(t.nodes))
	var stack []nodeID
	enter := func(id nodeID) {
		if !entered[id] {
			stack, entered[id] = append(stack, id), true
		}
	}
	for _, seed := range t.seeds {
		for enter(seed); len(stack) > 0; {
			top := stack[len(stack)-1]
			if m := &t.marks[top]; m.lastCrossing == 0 {
				order, stack = append(order, top), stack[:len(stack)-1]
			} else {
				c := t.crossings[m.lastCrossing-1]
				m.lastCrossing = c.earlier
				enter(c.to)
			}
		}
	}
	slices.Reverse(order)
	return order
}
