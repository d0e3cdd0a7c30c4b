package schematic

import (
	"cmp"
)

// This file has the trace that says what to shut. web/static/source/trace-isolate.js is its twin.

const isolationNotice = "This is an aid drawn from the files' data. Verify it against the drawings and the plant before you rely on it."

// isolate spreads through the piping, with and against the flow, up to the isolating valves and the relief valves.
// Whatever may or may not shut is taken as open, so a doubt makes the isolation larger and never smaller.
func (t *search) isolate() {
	t.result.Close, t.result.Open, t.result.Notice = []Finding{}, []Finding{}, isolationNotice
	t.spread(rules{follows: along(fluid), stopsAt: func(n *node) string {
		if n.role == RoleReliefValve {
			return "a relief valve"
		}
		return stringIf(n.shuts, "an isolating valve")
	}})
	if n := &t.nodes[t.start]; n.count(fluid) == 0 && len(t.reached) == 1 {
		t.result.Open = append(t.result.Open, t.finding(t.start, cmp.Or(n.gap, "the files connect no pipe to it, so they cannot say what isolates it")))
		return
	}
	bypassed := t.bypassedValves()
	for _, id := range t.reached {
		t.judge(id, bypassed[id])
	}
	t.warnOfChambers()
}

// judge says what one element within or at the edge of an isolation means for it.
func (t *search) judge(id nodeID, bypassed bool) {
	n, m := &t.nodes[id], &t.marks[id]
	switch {
	case bypassed:
		if m.stop, m.reason = false, ""; t.wholeLine == nil || n.line != t.wholeLine {
			t.warn(id, "a bypass leads round this valve, so shutting it isolates nothing")
		}
		return
	case m.stop && n.shuts:
		t.result.Close = append(t.result.Close, t.finding(id, n.isolationDoubt))
		return
	case m.stop:
		t.result.Open = append(t.result.Open, t.finding(id, m.reason))
		return
	}
	m.reason = cmp.Or(n.gap, n.deadEnd)
	if m.reason != "" && (n.gap != "" || !n.sealed) {
		t.result.Open = append(t.result.Open, t.finding(id, m.reason))
	}
	if id != t.start {
		m.stop = m.reason != "" && m.lastCrossing == 0
		t.warn(id, stringIf(!n.shuts, n.isolationDoubt))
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
