package trace

import (
	"cmp"
	"slices"

	"offpage/internal/parallel"
	"offpage/internal/prose"
	"offpage/internal/say"
	"offpage/schematic/internal/graph"
	"offpage/schematic/internal/model"
	"offpage/schematic/internal/slice"
)

// This file has the trace that says what to shut. web/static/source/trace-isolate.js is its twin.

// isolate spreads through the piping, with and against the flow, up to the isolating valves and the relief valves.
// Whatever may or may not shut is taken as open, so a doubt makes the isolation larger and never smaller.
func (t *tracer) isolate() {
	t.result.Open, t.result.Notice = []Finding{}, say.IsolationNotice
	var unpiped []graph.NodeID
	t.seeds = nil
	for _, s := range t.starts {
		if slices.ContainsFunc(s.seeds, func(id graph.NodeID) bool { return t.Nodes[id].IsPiped() }) {
			t.seeds = append(t.seeds, s.seeds...)
		} else if !slices.Contains(unpiped, s.node) {
			unpiped = append(unpiped, s.node)
		}
	}
	t.spread(rules{follows: along(graph.Fluid), stopsAt: func(n *graph.Node) string {
		if n.Role == model.RoleReliefValve {
			return say.ReliefValve
		}
		return prose.If(n.Shuts && !t.isRejected(n), say.IsolatingValve)
	}})
	t.warnOfRejected()
	bypassed := t.bypassedValves()
	var mainValves, sideValves []graph.NodeID // the latter are drains and the like
	for _, id := range t.reached {
		switch n, m := &t.Nodes[id], &t.marks[id]; {
		case bypassed[id]:
			if m.stop, m.reason = false, ""; !slices.Contains(t.wholeLines, n.Line) {
				t.warn(id, say.Bypassed)
			}
		case !m.stop:
			t.inspectInside(id)
		case !n.Shuts:
			t.leaveOpen(id, m.reason)
		case t.isSaidTwice(id):
		case n.IsolationWarning == "":
			mainValves = append(mainValves, id)
		default:
			sideValves = append(sideValves, id)
		}
		t.listUnstatedWays(id)
		if n := &t.Nodes[id]; !n.Shuts || t.marks[id].stop && !t.isRejected(n) {
			for _, check := range n.Checks {
				t.warn(check.About, check.Reason)
			}
		}
	}
	t.result.Close = t.valvesToShut(append(mainValves, sideValves...))
	t.result.Open = slices.DeleteFunc(t.result.Open, func(f Finding) bool { return t.isSaidTwice(t.Find(f.Place)) })
	t.warnOfChambers()
	for _, id := range unpiped {
		t.reach(id)
		t.leaveOpen(id, cmp.Or(t.Nodes[id].LeadsOutside, say.NoPipe))
	}
	t.result.Subject = t.isolatedSubject(unpiped)
}

// valvesToShut numbers and describes the valves.
func (t *tracer) valvesToShut(valves []graph.NodeID) []Finding {
	list := make([]Finding, len(valves))
	parallel.For(len(valves), func(i int) {
		id := valves[i]
		list[i] = finding(t.Graph, id, prose.Join("; ", t.Nodes[id].Caution, t.Nodes[id].IsolationWarning))
		list[i].Number, list[i].Point = i+1, t.Point(id)
	})
	return list
}

// isolatedSubject names all that is isolated. A pipe has the name of its line, which alone might claim too much.
func (t *tracer) isolatedSubject(unpiped []graph.NodeID) string {
	isOutside := func(id graph.NodeID) bool {
		return t.Nodes[id].Role == model.RolePipe && !t.marks[id].reached && !t.IsRepeat(id)
	}
	var subjects []string
	for _, s := range t.starts {
		n := &t.Nodes[s.node]
		if n.Role == model.RolePipe && n.Line != nil && !slices.Contains(unpiped, s.node) && slices.ContainsFunc(n.Line.Pieces, isOutside) {
			s.subject = "part of " + n.Line.Label()
		}
		subjects = append(subjects, s.subject)
	}
	return prose.List(slice.Distinct(subjects), "and")
}

// isRejected reports whether the user has ruled a valve out, on any use of its sheet.
func (t *tracer) isRejected(n *graph.Node) bool {
	return slices.ContainsFunc(t.rejected, func(id graph.NodeID) bool { return t.Nodes[id].Original == n.Original })
}

// warnOfRejected says what became of each rejection, since one that has no effect may have named the wrong valve.
func (t *tracer) warnOfRejected() {
	for i, id := range t.rejected {
		n := &t.Nodes[id]
		switch {
		case slices.Contains(t.rejected[:i], id):
		case n.Shuts && slices.ContainsFunc(t.reached, func(other graph.NodeID) bool { return t.Nodes[other].Original == n.Original }):
			t.warn(id, say.Rejected)
		default:
			t.warn(id, say.RejectedInVain)
		}
	}
}

func (t *tracer) leaveOpen(id graph.NodeID, reason string) {
	f := finding(t.Graph, id, reason)
	if t.result.Kind == TraceIsolate {
		f.Point = t.Point(id)
	}
	t.result.Open = append(t.result.Open, f)
}

// inspectInside lists an element inside the isolation if it is open to the outside, and warns of what is unsure about it.
func (t *tracer) inspectInside(id graph.NodeID) {
	n, m := &t.Nodes[id], &t.marks[id]
	m.reason = cmp.Or(n.LeadsOutside, n.DeadEnd)
	if n.LeadsOutside != "" || n.DeadEnd != "" && !n.EndIsClosed {
		t.leaveOpen(id, m.reason)
	}
	if t.isStart(id) {
		t.warn(id, prose.If(n.Role == model.RoleEquipment && n.Count(graph.Fluid) == 1, say.OnlyOnePipe))
		return
	}
	m.stop = m.reason != "" && m.lastCrossing == 0
	if slices.ContainsFunc(n.Arcs, func(a graph.Arc) bool { return a.Medium == graph.Fluid && a.Side != "" && !t.hasEntered(id, a.Side) }) {
		t.warn(id, say.OtherChambers)
	} else if !n.Shuts {
		t.warn(id, n.IsolationWarning)
	}
}

// listUnstatedWays lists the ways that may lead from an element out of the isolation, although no file states them.
func (t *tracer) listUnstatedWays(id graph.NodeID) {
	for _, way := range t.UnstatedWays()[id] {
		if way.To == graph.NoNode || !t.marks[way.To].reached {
			t.leaveOpen(id, way.Reason)
		}
	}
}

// bypassedValves returns the isolating valves that were reached from both sides.
func (t *tracer) bypassedValves() map[graph.NodeID]bool {
	first, bypassed := map[graph.NodeID]*graph.Arc{}, map[graph.NodeID]bool{}
	for _, c := range t.crossings {
		if !t.marks[c.To].stop || !t.Nodes[c.To].Shuts {
			continue
		}
		if first[c.To] = cmp.Or(first[c.To], c.Arc); first[c.To] != c.Arc {
			bypassed[c.To] = true
		}
	}
	return bypassed
}

// isSaidTwice reports whether a node is on a further use of a shared sheet, and the trace has reached it on the first too.
func (t *tracer) isSaidTwice(id graph.NodeID) bool {
	return t.IsRepeat(id) && t.marks[t.Nodes[id].Original].reached
}
