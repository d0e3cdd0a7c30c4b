package schematic

import (
	"cmp"
	"slices"
)

// This file has the trace that says what to shut. web/static/source/trace-isolate.js is its twin.

const isolationNotice = "This is an aid drawn from the files' data. Verify it against the drawings and the plant before you rely on it."

// isolate spreads through the piping, with and against the flow, up to the isolating valves and the relief valves.
// Whatever may or may not shut is taken as open, so a doubt makes the isolation larger and never smaller.
func (t *search) isolate() {
	t.result.Close, t.result.Open, t.result.Notice = []Finding{}, []Finding{}, isolationNotice
	if !slices.ContainsFunc(t.seeds, func(id nodeID) bool { return t.nodes[id].isPiped() }) {
		t.reach(t.start)
		t.leaveOpen(t.start, cmp.Or(t.nodes[t.start].gap, "the files connect no pipe to it, so they cannot say what isolates it"))
		return
	}
	t.spread(rules{follows: along(fluid), stopsAt: func(n *node) string {
		if n.role == RoleReliefValve {
			return "a relief valve"
		}
		return stringIf(n.shuts, "an isolating valve")
	}})
	bypassed := t.bypassedValves()
	var sideValves []Finding // drains and the like, which are listed after the valves in the main pipes
	for _, id := range t.reached {
		switch n, m := &t.nodes[id], &t.marks[id]; {
		case bypassed[id]:
			if m.stop, m.reason = false, ""; t.wholeLine == nil || n.line != t.wholeLine {
				t.warn(id, "both its sides are inside the isolation, as with an open bypass, so shutting it isolates nothing")
			}
		case !m.stop:
			t.inspectInside(id)
		case !n.shuts:
			t.leaveOpen(id, m.reason)
		case n.isolationDoubt == "":
			t.result.Close = append(t.result.Close, t.finding(id, ""))
		default:
			sideValves = append(sideValves, t.finding(id, n.isolationDoubt))
		}
		t.listUnstatedWays(id)
	}
	t.result.Close = append(t.result.Close, sideValves...)
	t.dropRepeatedFindings()
	t.warnOfChambers()
	// A pipe has the name of its line, so the subject would claim too much.
	isOutside := func(id nodeID) bool { return t.nodes[id].role == RolePipe && !t.marks[id].reached && !t.isRepeat(id) }
	if n := &t.nodes[t.start]; n.role == RolePipe && n.line != nil && slices.ContainsFunc(n.line.pieces, isOutside) {
		t.result.Subject = "part of " + n.line.label()
	}
}

func (t *search) leaveOpen(id nodeID, reason string) {
	t.result.Open = append(t.result.Open, t.finding(id, reason))
}

// inspectInside lists an element inside the isolation if it is open to the outside, and warns of what is unsure about it.
func (t *search) inspectInside(id nodeID) {
	n, m := &t.nodes[id], &t.marks[id]
	m.reason = cmp.Or(n.gap, n.deadEnd)
	if n.gap != "" || n.deadEnd != "" && !n.sealed {
		t.leaveOpen(id, m.reason)
	}
	if id == t.start {
		t.warn(id, stringIf(n.role == RoleEquipment && n.count(fluid) == 1, "the files connect only one pipe to it"))
		return
	}
	m.stop = m.reason != "" && m.lastCrossing == 0
	if slices.ContainsFunc(n.arcs, func(a arc) bool { return a.medium == fluid && a.side != "" && !t.hasEntered(id, a.side) }) {
		t.warn(id, "only a part of it is inside the isolation: its other chambers are not isolated")
	} else if !n.shuts {
		t.warn(id, n.isolationDoubt)
	}
}

// listUnstatedWays lists the ways that may lead from an element out of the isolation, although no file states them.
func (t *search) listUnstatedWays(id nodeID) {
	for _, way := range t.unstatedWays()[id] {
		if way.To == noNode || !t.marks[way.To].reached {
			t.leaveOpen(id, way.Reason)
		}
	}
}

// bypassedValves returns the isolating valves that were reached from both sides.
func (t *search) bypassedValves() map[nodeID]bool {
	first, bypassed := map[nodeID]*arc{}, map[nodeID]bool{}
	for _, c := range t.crossings {
		if !t.nodes[c.to].shuts || !t.marks[c.to].stop {
			continue
		}
		if first[c.to] = cmp.Or(first[c.to], c.arc); first[c.to] != c.arc {
			bypassed[c.to] = true
		}
	}
	return bypassed
}
