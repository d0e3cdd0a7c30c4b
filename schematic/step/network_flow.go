package step

import (
	"offpage/schematic"
	"offpage/schematic/internal/model"
)

// findFlow adds what arrows say of the direction to what the names of connections and ports have said, and carries it
// along the pipes.
func (g *network) findFlow() {
	for _, l := range g.links {
		if !l.carriesFluid() {
			l.leaves = [2]bool{}
		}
		if !l.isDirected() {
			l.flowReason = model.FlowByArrow // if it has a direction once the arrows are read
		}
	}
	g.readArrows()
	var run []runStep
	for _, l := range g.links {
		if l.carriesFluid() && !l.visited {
			run = appendRun(run[:0], l)
			carryFlow(run)
		}
	}
}

// runStep is a link in a run of unbranched pipe. The run goes from the node on the given side to the other.
type runStep struct {
	*link
	side int
}

// appendRun appends the links that must carry the same flow as l. The run ends at equipment, at branches and at whatever
// has no known role.
func appendRun(run []runStep, l *link) []runStep {
	l.visited = true
	run = append(run, runStep{l, 0})
	for start, n := range l.ends {
		for next := n.onward(l); next != nil && !next.visited; next = n.onward(next) {
			next.visited = true
			side := next.sideOf(n)
			if start == 0 { // going backwards
				side = 1 - side
			}
			run, n = append(run, runStep{next, side}), next.other(n)
		}
	}
	return run
}

// onward returns the link by which all that enters n through l must leave it, or nil if there is none.
func (n *node) onward(l *link) *link {
	if !n.isPiping() && n.Role != schematic.RoleNozzle {
		return nil
	}
	switch a, b, ok := n.twoEnds(); {
	case !ok:
		return nil
	case a == l:
		return b
	default:
		return a
	}
}

// twoEnds returns the links that carry fluid to or from n, if there are no more than two. Either may be nil.
func (n *node) twoEnds() (a, b *link, ok bool) {
	const maxLinks = 64 // so that an element with thousands of signals takes linear time
	if len(n.links) > maxLinks {
		return nil, nil, false
	}
	for _, l := range n.links {
		switch {
		case !l.carriesFluid():
		case a == nil:
			a = l
		case b == nil:
			b = l
		default:
			return nil, nil, false
		}
	}
	return a, b, true
}

// carryFlow gives all links of a run what is said of any. If nothing is, the flow goes into an off-page connector and out
// of an on-page one. If both directions are said, none is known.
func carryFlow(run []runStep) {
	var along, against bool
	reason := model.FlowByArrow
	for _, s := range run {
		if along, against = along || s.leaves[s.side], against || s.leaves[1-s.side]; s.flowReason == "" {
			reason = ""
		}
	}
	if !along && !against {
		reason = model.FlowByConnector
		for _, s := range run {
			from, to := s.ends[s.side], s.ends[1-s.side]
			along = along || from.isConnector(schematic.OnPage) || to.isConnector(schematic.OffPage)
			against = against || from.isConnector(schematic.OffPage) || to.isConnector(schematic.OnPage)
		}
	}
	for _, s := range run {
		s.leaves[s.side], s.leaves[1-s.side], s.flowReason = along, against, reason
	}
}

func (n *node) isConnector(kind schematic.Kind) bool {
	return n.connector != nil && n.connector.Kind == kind
}
