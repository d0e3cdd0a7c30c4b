package trace

import (
	"slices"

	"offpage/internal/say"
	"offpage/schematic/internal/graph"
)

// This file has the traces along the flow. web/static/source/trace-flow.js is its twin.

func (t *tracer) downstream() { t.followFlow(graph.Downstream, say.NoFlowOut) }

func (t *tracer) upstream() {
	t.followFlow(graph.Upstream, say.NoFlowIn)
	slices.Reverse(t.order)
}

// followFlow spreads twice: along the known directions, and then along the unknown ones too. What only the second
// reaches is marked. In a circuit it follows the wires, whose directions are seldom known.
func (t *tracer) followFlow(direction int8, lastReason string) {
	followed := graph.Fluid
	if start := &t.Nodes[t.start]; !start.IsPiped() && start.Count(graph.Current) > 0 {
		followed = graph.Current
	}
	takesUnknown, metUnknown := false, false
	alongFlow := rules{follows: func(_ graph.NodeID, a *graph.Arc) bool {
		isUnknown := a.Medium == followed && a.Flow == 0 && !t.Nodes[a.To].IsSpareNozzle()
		metUnknown = metUnknown || isUnknown
		return a.Medium == followed && a.Flow == direction || isUnknown && takesUnknown
	}}
	if t.spread(alongFlow); metUnknown {
		certain := make([]bool, len(t.Nodes))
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

func (t *tracer) markUnknownDirections(certain []bool) {
	for _, v := range t.visits {
		if m := &t.marks[v.node]; !certain[v.node] && !m.unknownDirection {
			if m.unknownDirection = true; certain[t.visits[v.previous].node] {
				t.warn(v.node, say.FlowUnknown)
			}
		}
	}
}

// flowOrder returns the nodes that were reached so that each comes after those that lead to it, except in a ring, and
// each branch stays together. That is the reverse of the order in which a depth-first search finishes them.
func (t *tracer) flowOrder() []graph.NodeID {
	order, entered := make([]graph.NodeID, 0, len(t.reached)), make([]bool, len(t.Nodes))
	var stack []graph.NodeID
	enter := func(id graph.NodeID) {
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
				enter(c.To)
			}
		}
	}
	slices.Reverse(order)
	return order
}
