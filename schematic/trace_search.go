package schematic

// search holds the state of one trace. web/static/source/trace-search.js is its twin.
type search struct {
	*graph
	start          nodeID
	seeds, targets []nodeID // where it starts, and for a way, where it may end
	wholeLine      *setLine // the line that the seeds stand for; may be nil

	enteredSides map[nodeSide]bool // of the nodes that are not fully visited

	marks     []mark     // one for each node
	reached   []nodeID   // the nearest first
	visits    []visit    // the nearest first
	crossings []crossing // in the order in which they were made
	order     []nodeID   // the nodes in flow order or along the way; nil for other traces
	result    Trace
}

// newSearch returns a search from one node. It reuses the memory of one that was released, since most of the time of a
// large trace would otherwise go into allocating it.
func (g *graph) newSearch(start nodeID) *search {
	t, ok := g.idleSearches.Get().(*search)
	if !ok {
		t = &search{marks: make([]mark, len(g.nodes))}
	}
	*t = search{graph: g, start: start, seeds: []nodeID{start}, marks: t.marks, reached: t.reached, visits: t.visits, crossings: t.crossings}
	return t
}

func (t *search) release() {
	t.forget()
	t.result = Trace{}
	t.idleSearches.Put(t)
}

type nodeSide struct {
	node nodeID
	side string
}

// mark is what a search has found out about a node.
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
	node     nodeID
	previous int32 // the index of the visit from which it came; -1 for a seed
	by       *arc  // nil for a seed
}

// crossing is an arc that a search has followed.
type crossing struct {
	*arc
	from    nodeID
	earlier int32 // the one before it that left the same node, counted from 1
}

// rules say how one kind of trace spreads.
type rules struct {
	follows     func(from nodeID, a *arc) bool
	stopsAt     func(n *node) string // why the trace does not go past the node, or ""; it may be nil, and is not asked about seeds
	ignoreSides bool
}

// startFromLine makes a whole line the start. Its valves are no seeds, so that those at its ends can isolate it.
func (t *search) startFromLine(line *setLine) {
	t.wholeLine, t.result.Subject = line, line.label()
	if seeds := without(line.pieces, func(id nodeID) bool { return t.nodes[id].role.isValve() }); len(seeds) > 0 {
		t.seeds = seeds
	}
}

// spread searches breadth first from the seeds. It forgets what an earlier call found.
func (t *search) spread(r rules) {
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
			m.reason = r.stopsAt(&t.nodes[v.node])
			m.stop = m.reason != ""
		}
	}
	for _, id := range t.seeds {
		arrive(visit{id, -1, nil}, "")
	}
	for i := 0; i < len(t.visits); i++ {
		v := t.visits[i]
		m, arcs := &t.marks[v.node], t.nodes[v.node].arcs
		for j := 0; j < len(arcs) && !m.stop; j++ {
			if a := &arcs[j]; t.leadsOn(v, a, r.ignoreSides) && r.follows(v.node, a) {
				t.crossings = append(t.crossings, crossing{a, v.node, m.lastCrossing})
				m.lastCrossing = int32(len(t.crossings))
				arrive(visit{a.to, int32(i), a}, a.farSide)
			}
		}
	}
}

func (t *search) hasEntered(id nodeID, side string) bool {
	return t.marks[id].fullyVisited || side != "" && t.enteredSides[nodeSide{id, side}]
}

// leadsOn reports whether a visit can go on by the arc: it must leave by a side that is open to the one it came in by,
// and not go straight back.
func (t *search) leadsOn(v visit, a *arc, ignoreSides bool) bool {
	if v.by == nil {
		return true
	}
	if a.to == t.visits[v.previous].node && a.farSide == v.by.side && a.side == v.by.farSide {
		return false
	}
	return ignoreSides || a.side == v.by.farSide || a.side == "" || v.by.farSide == ""
}

func (t *search) reach(id nodeID) {
	if !t.marks[id].reached {
		t.marks[id].reached, t.reached = true, append(t.reached, id)
	}
}

func (t *search) stopAt(id nodeID, reason string) {
	t.reach(id)
	t.marks[id].stop, t.marks[id].reason = true, reason
}

func (t *search) forget() {
	for _, id := range t.reached {
		t.marks[id] = mark{}
	}
	t.reached, t.visits, t.crossings = t.reached[:0], t.visits[:0], t.crossings[:0]
}

// explainEnds gives a reason to each node past which the search found nothing. The last is for a node that has none of its own.
func (t *search) explainEnds(stop bool, last string) {
	for _, id := range t.reached {
		n, m := &t.nodes[id], &t.marks[id]
		switch {
		case m.stop:
			continue
		case n.gap != "":
			m.reason = n.gap
		case m.lastCrossing != 0:
			continue
		case n.deadEnd != "" && id != t.start:
			m.reason = n.deadEnd
		case n.role == RoleDevice && id != t.start:
			m.reason = "a device"
		default:
			m.reason = last
		}
		m.stop = stop && m.lastCrossing == 0
	}
}

func (t *search) warnOfChambers() {
	for _, id := range t.reached {
		if id != t.start {
			t.warn(id, t.nodes[id].chamberDoubt)
		}
	}
}

func along(media medium) func(nodeID, *arc) bool {
	return func(_ nodeID, a *arc) bool { return a.medium&media != 0 }
}
