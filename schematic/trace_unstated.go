package schematic

import (
	"cmp"
	"slices"

	"offpage/internal/parallel"
	"offpage/schematic/geom"
	"offpage/schematic/internal/fold"
)

// unstatedWay is a way by which fluid may pass although the files state no connection. For example, a pipe is drawn up
// to a tank but is not joined to it. No trace follows such a way, but an isolation lists it as open unless it leads to
// something that is inside the isolation anyway.
type unstatedWay struct {
	To     nodeID `json:"to"` // noNode if it leads out of the plant
	Reason string `json:"reason"`
}

// unstatedWays holds for each node the ways that leave it.
type unstatedWays [][]unstatedWay

func (w unstatedWays) add(from, to nodeID, reason string) {
	w[from] = append(w[from], unstatedWay{to, reason})
}

func (g *graph) findUnstatedWays() unstatedWays {
	ways := make(unstatedWays, len(g.nodes))
	parallel.For(len(g.sheets), func(sheet int) { g.addLooseEnds(ways, sheet) })
	g.addRepeatedEquipment(ways)
	for i := range g.nodes {
		switch id := nodeID(i); g.nodes[i].role {
		case RoleInstrument:
			g.addInstrumentWays(ways, id)
		case RoleEquipment:
			g.addEquipmentParts(ways, id)
		}
	}
	return ways
}

func (n *node) isPiped() bool { return n.count(fluid) > 0 }

func (n *node) isNextTo(other nodeID) bool {
	return slices.ContainsFunc(n.arcs, func(a arc) bool { return a.to == other && a.medium == fluid })
}

// addRepeatedEquipment finds equipment that is drawn more than once, each time with some of its pipes. Each drawing
// leads to the next and the last to the first, so one that is outside an isolation is always noticed.
func (g *graph) addRepeatedEquipment(ways unstatedWays) {
	byTag := map[string][]nodeID{}
	for i := range g.nodes {
		if n := &g.nodes[i]; n.role == RoleEquipment && n.Name != "" && g.sheets[n.sheet].isLive() && !g.isRepeat(nodeID(i)) && n.isPiped() {
			tag := fold.Text(n.Name)
			byTag[tag] = append(byTag[tag], nodeID(i))
		}
	}
	for _, same := range byTag {
		for i, id := range same {
			if next := same[(i+1)%len(same)]; next != id {
				ways.add(id, next, "equipment with this tag is also drawn on "+g.sheets[g.nodes[next].sheet].Label()+", with other pipes")
			}
		}
	}
}

// addEquipmentParts finds the parts of a piece of equipment that have pipes of their own, as a column's sections may.
func (g *graph) addEquipmentParts(ways unstatedWays, id nodeID) {
	whole := &g.nodes[id]
	for _, e := range whole.Parts {
		partID, ok := g.sheets[whole.sheet].ids[e.ID]
		if part := &g.nodes[partID]; ok && (part.role == RoleEquipment || part.role == RoleNozzle) && part.isPiped() && !part.isNextTo(id) {
			ways.add(id, partID, "its part "+part.label+" has pipes of its own, and may be open to it")
			ways.add(partID, id, "it is a part of "+whole.label+", and may be open to it")
		}
	}
}

// addInstrumentWays finds an instrument that may stand in a pipe although its connections look like taps, such as a
// meter between a nozzle and a flange. The sign is that the piping ends at it.
func (g *graph) addInstrumentWays(ways unstatedWays, id nodeID) {
	var taps []nodeID
	endsPiping := false
	for _, a := range g.nodes[id].arcs {
		n := &g.nodes[a.to]
		if ends := n.count(fluid); a.medium == signal && n.role.holdsFluid() && (ends < 2 || !n.role.isValve()) { // a valve with both its pipes is actuated
			taps, endsPiping = append(taps, a.to), endsPiping || ends < 2 && n.role != RoleEquipment
		}
	}
	for i, tap := range taps {
		if next := taps[(i+1)%len(taps)]; endsPiping && next != tap {
			ways.add(tap, next, "fluid may pass through the instrument "+g.nodes[id].label+" to "+g.nodes[next].label)
		}
	}
}

// These distances are in millimetres.
const (
	touchingDistance = 0.3 // a pipe's end that is nearer to something touches it
	maxJointGap      = 6   // a pipe's end may be this far from the neighbour or the next stroke at which it goes on
)

// looseEnd is an end of a pipe at which none of its neighbours is drawn.
type looseEnd struct {
	geom.Point
	pipe nodeID
}

// addLooseEnds finds the ends of pipes that the connections do not account for: those that are drawn on something else,
// and the open end of a pipe that has enough connections because of its branches.
func (g *graph) addLooseEnds(ways unstatedWays, sheet int) {
	s, nodes := &g.sheets[sheet], g.nodesOf(sheet)
	if !slices.ContainsFunc(nodes, func(n node) bool { return n.role == RolePipe }) {
		return
	}
	strokes := strokesOf(s.Sheet)
	var ends []looseEnd
	for i := range nodes {
		id := s.first + nodeID(i)
		for _, end := range g.looseEndsOf(&nodes[i], strokes) {
			if ends = append(ends, looseEnd{end, id}); nodes[i].count(fluid) > 1 && ways[id] == nil {
				ways.add(id, noNode, "an end of it is drawn with nothing connected to it")
			}
		}
	}
	slices.SortStableFunc(ends, func(a, b looseEnd) int { return cmp.Compare(a.X, b.X) })
	for i := range nodes {
		n, id, box := &nodes[i], s.first+nodeID(i), nodes[i].Box.Grow(touchingDistance)
		if !n.isPiped() {
			continue
		}
		first, _ := slices.BinarySearchFunc(ends, box.Min.X, func(e looseEnd, x float64) int { return cmp.Compare(e.X, x) })
		for _, end := range ends[first:min(len(ends), first+maxEndsTried)] {
			if end.X > box.Max.X {
				break
			}
			if pipe := &g.nodes[end.pipe]; pipe != n && box.Contains(end.Point) && !g.isNear(pipe, id) && distanceTo(end.Point, strokes[n.Element]...) < touchingDistance {
				ways.add(id, end.pipe, "a pipe ("+pipe.label+") is drawn up to it, but the file does not join the two")
			}
		}
	}
}

// maxEndsTried keeps a sheet with a great many loose ends from taking quadratic time.
const maxEndsTried = 1000

// isNear reports whether at most one element lies between a pipe and another node.
func (g *graph) isNear(pipe *node, other nodeID) bool {
	return slices.ContainsFunc(pipe.arcs, func(a arc) bool { return a.medium == fluid && (a.to == other || g.nodes[a.to].isNextTo(other)) })
}

func (g *graph) looseEndsOf(pipe *node, strokes map[*Element][]stroke) (loose []geom.Point) {
	if pipe.role != RolePipe {
		return nil
	}
	route := routeOf(strokes[pipe.Element])
	if route == nil {
		return nil
	}
	goesOnAt := func(end geom.Point) bool {
		return slices.ContainsFunc(pipe.arcs, func(a arc) bool {
			next := &g.nodes[a.to]
			switch {
			case a.medium != fluid:
				return false
			case next.sheet != pipe.sheet || next.Box.Empty():
				return pipe.count(fluid) > 1 // it may be at either end
			case next.role == RolePipe:
				return distanceTo(end, strokes[next.Element]...) < maxJointGap
			}
			return next.Box.Grow(maxJointGap).Contains(end)
		}) || slices.ContainsFunc(strokes[pipe.Element], func(s stroke) bool {
			return &s[0] != &route[0] && s.length() > 2*maxJointGap && distanceTo(end, s) < maxJointGap // as at a crossing
		})
	}
	// A short pipe has its one neighbour near both its ends.
	isShortStub := pipe.count(fluid) < 2 && route.length() < 2*maxJointGap
	for _, end := range route.ends() {
		if isShortStub || !goesOnAt(end) {
			loose = append(loose, end)
		}
	}
	return loose
}
