package trace

import (
	"cmp"
	"slices"

	"offpage/internal/prose"
	"offpage/internal/say"
	"offpage/schematic/internal/graph"
	"offpage/schematic/internal/model"
)

// This file has the traces that need no direction. web/static/source/trace-kinds.js is its twin.

// run follows pipes and wires up to the junctions. From something that has none, such as a motor, it first goes to what
// that is attached to. From piping it does not turn into wires, such as those of a heater.
func (t *tracer) run() {
	media, attached := t.Nodes[t.start].RunMedia(), t.Nodes[t.start].Count(graph.Conduit) == 0
	t.spread(rules{
		follows: func(from graph.NodeID, a *graph.Arc) bool { return a.Medium&media != 0 || attached && from == t.start },
		stopsAt: func(n *graph.Node) string {
			switch {
			case !n.IsJunction():
				return ""
			case n.Role == model.RoleEquipment:
				return say.BranchingEquipment
			case n.Role == model.RoleDevice:
				return say.Device
			}
			return say.Junction
		},
	})
	t.explainEnds(false, say.NothingMore)
}

func (t *tracer) network() {
	t.spread(rules{follows: along(graph.AnyMedium), ignoreSides: true})
	for _, id := range t.reached {
		t.marks[id].reason = t.Nodes[id].LeadsOutside
	}
}

// loop follows instruments and their signals, up to what they measure and what they move.
func (t *tracer) loop() {
	t.spread(rules{
		follows: along(graph.AnyMedium), ignoreSides: true,
		stopsAt: func(n *graph.Node) string {
			switch {
			case n.Role == model.RoleInstrument || n.Role == model.RoleSignal:
				return ""
			case model.IsValve(n.Role):
				return say.LoopValve
			case model.HoldsFluid(n.Role) || n.Count(graph.Conduit) > 0:
				return say.LoopMeetsPlant
			}
			return ""
		},
	})
	t.explainEnds(false, say.NothingMore)
}

// line lists the pieces of the start's line, and what they are connected to. For something that is on no line, such as a
// pump, it lists the lines that are connected to it.
func (t *tracer) line() {
	lines := t.linesAtStart()
	t.reach(t.start)
	if len(lines) == 0 {
		t.marks[t.start].reason = say.OnNoLine
	} else if t.Nodes[t.start].Line != nil {
		t.result.Subject = lines[0].Label()
	}
	for _, l := range lines {
		for _, id := range l.Pieces {
			t.reach(id)
		}
	}
	for _, l := range lines {
		for _, id := range l.Pieces {
			t.endLineAt(id)
		}
	}
}

// linesAtStart returns the start's own line, or else those that are connected to it or to its nozzles.
func (t *tracer) linesAtStart() (lines []*graph.Line) {
	if own := t.Nodes[t.start].Line; own != nil {
		return []*graph.Line{own}
	}
	t.spread(rules{
		follows: func(from graph.NodeID, a *graph.Arc) bool {
			role := t.Nodes[a.To].Role
			return a.Medium&graph.Conduit != 0 && t.Nodes[from].Line == nil && (t.Nodes[a.To].Line != nil || role == model.RoleNozzle && from == t.start)
		},
	})
	seen := map[*graph.Line]bool{nil: true}
	for _, id := range t.reached {
		if l := t.Nodes[id].Line; !seen[l] {
			lines, seen[l] = append(lines, l), true
		}
	}
	return lines
}

// endLineAt marks the ends that a line has at one of its pieces.
func (t *tracer) endLineAt(piece graph.NodeID) {
	n, m := &t.Nodes[piece], &t.marks[piece]
	m.reason, m.stop = cmp.Or(n.LeadsOutside, n.DeadEnd), n.LeadsOutside != "" && n.Role == model.RoleConnector
	for i := range n.Arcs {
		a := &n.Arcs[i]
		if a.Medium != n.Line.Medium() {
			continue
		}
		t.crossings = append(t.crossings, crossing{Arc: a, from: piece})
		if t.marks[a.To].reached {
			continue
		}
		owner := t.OwnerOf(a.To)
		if t.stopAt(a.To, ""); owner != t.start {
			t.stopAt(owner, reasonAsLineEnd(&t.Nodes[owner]))
			t.marks[owner].otherLine = t.Nodes[owner].Line != nil
		}
	}
}

func reasonAsLineEnd(n *graph.Node) string {
	switch {
	case n.Line != nil && n.Line.Name != "":
		return say.AnotherLine + ", " + n.Line.Name
	case n.Line != nil:
		return say.AnotherLine
	case n.Role == model.RoleEquipment || n.Role == model.RoleNozzle:
		return say.Equipment
	case n.Role == model.RoleDevice:
		return say.Device
	}
	return say.NotInLine
}

// way finds the shortest way to a target, with or against the flow. It takes signals and drives only if no pipe or wire
// leads there and one end is an instrument or has neither.
func (t *tracer) way() {
	isOffLine := func(id graph.NodeID) bool { return t.Nodes[id].IsInLoop() || t.Nodes[id].Count(graph.Conduit) == 0 }
	way := t.wayAlong(graph.Conduit)
	if way == nil && (isOffLine(t.start) || isOffLine(t.targets[0])) {
		way = t.wayAlong(graph.AnyMedium)
	}
	t.forget()
	for i, v := range way {
		if t.reach(v.node); i > 0 {
			t.crossings = append(t.crossings, crossing{Arc: v.by, from: way[i-1].node})
		}
		if i == len(way)-1 {
			t.stopAt(v.node, say.EndOfWay)
		} else if i > 0 {
			t.warn(v.node, t.Nodes[v.node].ChamberWarning)
			t.warn(v.node, prose.If(t.Nodes[v.node].Role == model.RoleReliefValve, say.ThroughRelief))
		}
	}
	t.order = t.reached
}

// wayAlong returns the visits from a seed to the nearest target, or nil.
func (t *tracer) wayAlong(media graph.Medium) (way []visit) {
	isTarget := make([]bool, len(t.Nodes))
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
