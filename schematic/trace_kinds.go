package schematic

import (
	"cmp"
	"slices"
)

// This file has the traces that need no direction. web/static/source/trace-kinds.js is its twin.

const nothingMore = "nothing more is connected to it"

// run follows pipes and wires up to the junctions. From something that has none, such as a motor, it first goes to what
// that is attached to. From piping it does not turn into wires, such as those of a heater.
func (t *search) run() {
	media, attached := t.nodes[t.start].runMedia(), t.nodes[t.start].count(conduit) == 0
	t.spread(rules{
		follows: func(from nodeID, a *arc) bool { return a.medium&media != 0 || attached && from == t.start },
		stopsAt: func(n *node) string {
			switch {
			case !n.isJunction():
				return ""
			case n.role == RoleEquipment:
				return "equipment with several connections"
			case n.role == RoleDevice:
				return "a device"
			}
			return "a junction"
		},
	})
	t.explainEnds(false, nothingMore)
}

func (n *node) runMedia() medium {
	if n.role.holdsFluid() && n.isPiped() {
		return fluid
	}
	return conduit
}

// isJunction reports whether pipes or wires connect the node to more than two others. Links do not count, and nor do
// the wires of something that is piped.
func (n *node) isJunction() bool {
	count, last, media := 0, noNode, n.runMedia()
	for _, a := range n.arcs {
		if a.medium&media != 0 && !a.link && a.to != last {
			count, last = count+1, a.to
		}
	}
	return count > 2
}

func (t *search) network() {
	t.spread(rules{follows: along(anyMedium), ignoreSides: true})
	for _, id := range t.reached {
		t.marks[id].reason = t.nodes[id].gap
	}
}

// loop follows instruments and their signals, up to what they measure and what they move.
func (t *search) loop() {
	t.spread(rules{
		follows: along(anyMedium), ignoreSides: true,
		stopsAt: func(n *node) string {
			switch {
			case n.role == RoleInstrument || n.role == RoleSignal:
				return ""
			case n.role.isValve():
				return "a valve of the loop"
			case n.role.holdsFluid() || n.count(conduit) > 0:
				return "where the loop meets the plant"
			}
			return ""
		},
	})
	t.explainEnds(false, nothingMore)
}

// line lists the pieces of the start's line, and what they are connected to. For something that is on no line, such as a
// pump, it lists the lines that are connected to it.
func (t *search) line() {
	lines := t.linesAtStart()
	t.reach(t.start)
	if len(lines) == 0 {
		t.marks[t.start].reason = "it is on no line, and no line is connected to it"
	} else if t.nodes[t.start].line != nil {
		t.result.Subject = lines[0].label()
	}
	for _, l := range lines {
		for _, id := range l.pieces {
			t.reach(id)
		}
	}
	for _, l := range lines {
		for _, id := range l.pieces {
			t.endLineAt(id)
		}
	}
}

// linesAtStart returns the start's own line, or else those that are connected to it or to its nozzles.
func (t *search) linesAtStart() (lines []*setLine) {
	if own := t.nodes[t.start].line; own != nil {
		return []*setLine{own}
	}
	t.spread(rules{
		follows: func(from nodeID, a *arc) bool {
			role := t.nodes[a.to].role
			return a.medium&conduit != 0 && t.nodes[from].line == nil && (t.nodes[a.to].line != nil || role == RoleNozzle && from == t.start)
		},
	})
	seen := map[*setLine]bool{nil: true}
	for _, id := range t.reached {
		if l := t.nodes[id].line; !seen[l] {
			lines, seen[l] = append(lines, l), true
		}
	}
	return lines
}

// endLineAt marks the ends that a line has at one of its pieces.
func (t *search) endLineAt(piece nodeID) {
	n, m := &t.nodes[piece], &t.marks[piece]
	m.reason, m.stop = cmp.Or(n.gap, n.deadEnd), n.gap != "" && n.role == RoleConnector
	for i := range n.arcs {
		a := &n.arcs[i]
		if a.medium != n.line.medium() {
			continue
		}
		t.crossings = append(t.crossings, crossing{arc: a, from: piece})
		if t.marks[a.to].reached {
			continue
		}
		owner := t.ownerOf(a.to)
		if t.stopAt(a.to, ""); owner != t.start {
			t.stopAt(owner, t.nodes[owner].reasonAsLineEnd())
			t.marks[owner].otherLine = t.nodes[owner].line != nil
		}
	}
}

func (n *node) reasonAsLineEnd() string {
	switch {
	case n.line != nil && n.line.name != "":
		return "another line, " + n.line.name
	case n.line != nil:
		return "another line"
	case n.role == RoleEquipment || n.role == RoleNozzle:
		return "equipment"
	case n.role == RoleDevice:
		return "a device"
	}
	return "it is not part of the line"
}

func (l *setLine) label() string {
	switch {
	case l.net && l.name == "":
		return "a net without a number"
	case l.net:
		return "net " + l.name
	case l.name == "":
		return "a line without a number"
	}
	return "line " + l.name
}

// way finds the shortest way to a target, with or against the flow. It takes signals and drives only if no pipe or wire
// leads there and one end is an instrument or has neither.
func (t *search) way() {
	isOffLine := func(id nodeID) bool { return t.nodes[id].isInLoop() || t.nodes[id].count(conduit) == 0 }
	way := t.wayAlong(conduit)
	if way == nil && (isOffLine(t.start) || isOffLine(t.targets[0])) {
		way = t.wayAlong(anyMedium)
	}
	t.forget()
	for i, v := range way {
		if t.reach(v.node); i > 0 {
			t.crossings = append(t.crossings, crossing{arc: v.by, from: way[i-1].node})
		}
		if i == len(way)-1 {
			t.stopAt(v.node, "the end of the way")
		} else if i > 0 {
			t.warn(v.node, t.nodes[v.node].chamberDoubt)
			t.warn(v.node, stringIf(t.nodes[v.node].role == RoleReliefValve, "the way leads through a relief valve, which is normally shut"))
		}
	}
	t.order = t.reached
}

// wayAlong returns the visits from a seed to the nearest target, or nil.
func (t *search) wayAlong(media medium) (way []visit) {
	isTarget := make([]bool, len(t.nodes))
	for _, id := range t.targets {
		isTarget[id] = true
	}
	t.spread(rules{follows: along(media)})
	for i := slices.IndexFunc(t.visits, func(v visit) bool { return isTarget[v.node] }); i >= 0; i = int(t.visits[i].previous) {
		way = append(way, t.visits[i])
	}
	slices.Reverse(way)
	return way
}
