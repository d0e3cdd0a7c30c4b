package trace

import (
	"slices"
	"sync"

	"offpage/internal/say"
	"offpage/schematic/internal/graph"
	"offpage/schematic/internal/model"
	"offpage/schematic/internal/slice"
)

// tracer holds the state of one trace. web/static/source/tracer.js is its twin.
type tracer struct {
	*graph.Graph
	start          graph.NodeID
	seeds, targets []graph.NodeID // where it starts, and for a way, where it may end
	wholeLines     []*graph.Line  // the lines that the seeds stand for
	starts         []start        // the first is the field start; only an isolation may have more
	rejected       []graph.NodeID // the valves that an isolation must not rely on

	enteredSides map[nodeSide]bool // of the nodes that are not fully visited

	marks     []mark         // one for each node
	reached   []graph.NodeID // the nearest first
	visits    []visit        // the nearest first
	crossings []crossing     // in the order in which they were made
	order     []graph.NodeID // the nodes in flow order or along the way; nil for other traces
	result    Trace
}

var idleTracers sync.Pool

// newTracer returns a trace from one node. It reuses the memory of one that was released, since most of the time of a
// large trace would otherwise go into allocating it.
func newTracer(g *graph.Graph, first graph.NodeID) *tracer {
	t, ok := idleTracers.Get().(*tracer)
	if !ok || len(t.marks) != len(g.Nodes) {
		t = &tracer{marks: make([]mark, len(g.Nodes))}
	}
	*t = tracer{Graph: g, start: first, marks: t.marks, reached: t.reached, visits: t.visits, crossings: t.crossings}
	return t
}

func (t *tracer) release() {
	t.forget()
	t.Graph, t.result = nil, Trace{}
	idleTracers.Put(t)
}

type nodeSide struct {
	node graph.NodeID
	side string
}

// mark is what a trace has found out about a node.
type mark struct {
	reason       string
	lastCrossing int32 // the latest crossing that left it, counted from 1

	reached, stop     bool
	fullyVisited      bool // it was entered by the side that is open to all
	otherLine         bool
	unknownDirection  bool
	warnedOfInference bool
}

// visit is an arrival at one side of a node.
type visit struct {
	node     graph.NodeID
	previous int32      // the index of the visit from which it came; -1 for a seed
	by       *graph.Arc // nil for a seed
}

// crossing is an arc that a trace has followed.
type crossing struct {
	*graph.Arc
	from    graph.NodeID
	earlier int32 // the one before it that left the same node, counted from 1
}

// rules say how one kind of trace spreads.
type rules struct {
	follows     func(from graph.NodeID, a *graph.Arc) bool
	stopsAt     func(n *graph.Node) string // why the trace does not go past the node, or ""; it may be nil, and is not asked about seeds
	ignoreSides bool
}

// start is something that a trace starts from.
type start struct {
	node    graph.NodeID
	subject string
	seeds   []graph.NodeID
}

// addStart adds a node, or its whole line. A line's valves are no seeds, so that those at its ends can isolate it.
func (t *tracer) addStart(id graph.NodeID, wholeLine bool) {
	s := start{id, t.Nodes[id].Label, []graph.NodeID{id}}
	if line := t.Nodes[id].Line; wholeLine && line != nil {
		t.wholeLines, s.subject = append(t.wholeLines, line), line.Label()
		if seeds := slice.Without(line.Pieces, func(id graph.NodeID) bool { return model.IsValve(t.Nodes[id].Role) }); len(seeds) > 0 {
			s.seeds = seeds
		}
	}
	t.starts, t.seeds = append(t.starts, s), append(t.seeds, s.seeds...)
}

func (t *tracer) isStart(id graph.NodeID) bool {
	return slices.ContainsFunc(t.starts, func(s start) bool { return s.node == id })
}

// spread searches breadth first from the seeds. It forgets what an earlier call found.
func (t *tracer) spread(r rules) {
	t.forget()
	t.enteredSides = map[nodeSide]bool{}
	arrive := func(v visit, side string) {
		m := &t.marks[v.node]
		if t.hasEntered(v.node, side) {
			return
		}
		if m.fullyVisited = side == "" || r.ignoreSides; !m.fullyVisited {
			t.enteredSides[nodeSide{v.node, side}] = true
		}
		if t.visits = append(t.visits, v); m.reached {
			return
		}
		if t.reach(v.node); v.by != nil && r.stopsAt != nil {
			m.reason = r.stopsAt(&t.Nodes[v.node])
			m.stop = m.reason != ""
		}
	}
	for _, id := range t.seeds {
		arrive(visit{id, -1, nil}, "")
	}
	for i := 0; i < len(t.visits); i++ {
		v := t.visits[i]
		m, arcs := &t.marks[v.node], t.Nodes[v.node].Arcs
		for j := 0; j < len(arcs) && !m.stop; j++ {
			if a := &arcs[j]; t.leadsOn(v, a, r.ignoreSides) && r.follows(v.node, a) {
				t.crossings = append(t.crossings, crossing{a, v.node, m.lastCrossing})
				m.lastCrossing = int32(len(t.crossings))
				arrive(visit{a.To, int32(i), a}, a.FarSide)
			}
		}
	}
}

func (t *tracer) hasEntered(id graph.NodeID, side string) bool {
	return t.marks[id].fullyVisited || side != "" && t.enteredSides[nodeSide{id, side}]
}

// leadsOn reports whether a visit can go on by the arc: it must leave by a side that is open to the one it came in by,
// and not go straight back.
func (t *tracer) leadsOn(v visit, a *graph.Arc, ignoreSides bool) bool {
	if v.by == nil {
		return true
	}
	if a.To == t.visits[v.previous].node && a.FarSide == v.by.Side && a.Side == v.by.FarSide {
		return false
	}
	return ignoreSides || a.Side == v.by.FarSide || a.Side == "" || v.by.FarSide == ""
}

func (t *tracer) reach(id graph.NodeID) {
	if !t.marks[id].reached {
		t.marks[id].reached, t.reached = true, append(t.reached, id)
	}
}

func (t *tracer) stopAt(id graph.NodeID, reason string) {
	t.reach(id)
	t.marks[id].stop, t.marks[id].reason = true, reason
}

func (t *tracer) forget() {
	for _, id := range t.reached {
		t.marks[id] = mark{}
	}
	t.reached, t.visits, t.crossings = t.reached[:0], t.visits[:0], t.crossings[:0]
}

// explainEnds gives a reason to each node past which the trace found nothing. The last is for a node that has none of its own.
func (t *tracer) explainEnds(stop bool, last string) {
	for _, id := range t.reached {
		n, m := &t.Nodes[id], &t.marks[id]
		switch {
		case m.stop:
			continue
		case n.LeadsOutside != "":
			m.reason = n.LeadsOutside
		case m.lastCrossing != 0:
			continue
		case n.DeadEnd != "" && id != t.start:
			m.reason = n.DeadEnd
		case n.Role == model.RoleDevice && id != t.start:
			m.reason = say.Device
		default:
			m.reason = last
		}
		m.stop = stop && m.lastCrossing == 0
	}
}

func (t *tracer) warnOfChambers() {
	for _, id := range t.reached {
		if !t.isStart(id) {
			t.warn(id, t.Nodes[id].ChamberWarning)
		}
	}
}

func along(media graph.Medium) func(graph.NodeID, *graph.Arc) bool {
	return func(_ graph.NodeID, a *graph.Arc) bool { return a.Medium&media != 0 }
}
