package graph

import (
	"cmp"
	"slices"

	"offpage/internal/parallel"
	"offpage/schematic/geom"
	"offpage/schematic/internal/fold"
	"offpage/schematic/internal/model"
)

// UnstatedWay is a way by which fluid may pass although the files state no connection. For example, a pipe is drawn up
// to a tank but is not joined to it. No trace follows such a way, but an isolation lists it as open unless it leads to
// something that is inside the isolation anyway.
type UnstatedWay struct {
	To     NodeID `json:"to"` // noNode if it leads out of the plant
	Reason string `json:"reason"`
}

// UnstatedWays holds for each node the ways that leave it.
type UnstatedWays [][]UnstatedWay

func (w UnstatedWays) add(from, to NodeID, reason string) {
	w[from] = append(w[from], UnstatedWay{to, reason})
}

func (g *Graph) findUnstatedWays() UnstatedWays {
	ways := make(UnstatedWays, len(g.Nodes))
	parallel.For(len(g.Sheets), func(sheet int) { g.addLooseEnds(ways, sheet) })
	g.addRepeatedEquipment(ways)
	for i := range g.Nodes {
		switch id := NodeID(i); g.Nodes[i].Role {
		case model.RoleInstrument:
			g.addInstrumentWays(ways, id)
		case model.RoleEquipment:
			g.addEquipmentParts(ways, id)
		}
	}
	return ways
}

func (n *Node) isNextTo(other NodeID) bool {
	return slices.ContainsFunc(n.Arcs, func(a Arc) bool { return a.To == other && a.Medium == Fluid })
}

// addRepeatedEquipment finds equipment that is drawn more than once, each time with some of its pipes. Each drawing
// leads to the next and the last to the first, so one that is outside an isolation is always noticed.
func (g *Graph) addRepeatedEquipment(ways UnstatedWays) {
	byTag := map[string][]NodeID{}
	for i := range g.Nodes {
		if n := &g.Nodes[i]; n.Role == model.RoleEquipment && n.Name != "" && model.IsLive(g.Sheets[n.Sheet].Sheet) && !g.IsRepeat(NodeID(i)) && n.IsPiped() {
			tag := fold.Text(n.Name)
			byTag[tag] = append(byTag[tag], NodeID(i))
		}
	}
	for _, same := range byTag {
		for i, id := range same {
			if next := same[(i+1)%len(same)]; next != id {
				ways.add(id, next, "equipment with this tag is also drawn on "+g.Sheets[g.Nodes[next].Sheet].Label()+", with other pipes")
			}
		}
	}
}

// addEquipmentParts finds the parts of a piece of equipment that have pipes of their own, as a column's sections may.
func (g *Graph) addEquipmentParts(ways UnstatedWays, id NodeID) {
	whole := &g.Nodes[id]
	for _, e := range whole.Parts {
		partID, ok := g.Sheets[whole.Sheet].IDs[e.ID]
		if part := &g.Nodes[partID]; ok && (part.Role == model.RoleEquipment || part.Role == model.RoleNozzle) && part.IsPiped() && !part.isNextTo(id) {
			ways.add(id, partID, "its part "+part.Label+" has pipes of its own, and may be open to it")
			ways.add(partID, id, "it is a part of "+whole.Label+", and may be open to it")
		}
	}
}

// addInstrumentWays finds an instrument that may stand in a pipe although its connections look like taps, such as a
// meter between a nozzle and a flange. The sign is that the piping ends at it.
func (g *Graph) addInstrumentWays(ways UnstatedWays, id NodeID) {
	var taps []NodeID
	endsPiping := false
	for _, a := range g.Nodes[id].Arcs {
		n := &g.Nodes[a.To]
		if ends := n.Count(Fluid); a.Medium == Signal && model.HoldsFluid(n.Role) && (ends < 2 || !model.IsValve(n.Role)) { // a valve with both its pipes is actuated
			taps, endsPiping = append(taps, a.To), endsPiping || ends < 2 && n.Role != model.RoleEquipment
		}
	}
	for i, tap := range taps {
		if next := taps[(i+1)%len(taps)]; endsPiping && next != tap {
			ways.add(tap, next, "fluid may pass through the instrument "+g.Nodes[id].Label+" to "+g.Nodes[next].Label)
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
	pipe NodeID
}

// addLooseEnds finds the ends of pipes that the connections do not account for: those that are drawn on something else,
// and the open end of a pipe that has enough connections because of its branches.
func (g *Graph) addLooseEnds(ways UnstatedWays, sheet int) {
	s, nodes := &g.Sheets[sheet], g.NodesOf(sheet)
	if !slices.ContainsFunc(nodes, func(n Node) bool { return n.Role == model.RolePipe }) {
		return
	}
	strokes := strokesOf(s.Sheet)
	var ends []looseEnd
	for i := range nodes {
		id := s.First + NodeID(i)
		for _, end := range g.looseEndsOf(&nodes[i], strokes) {
			if ends = append(ends, looseEnd{end, id}); nodes[i].Count(Fluid) > 1 && ways[id] == nil {
				ways.add(id, NoNode, "an end of it is drawn with nothing connected to it")
			}
		}
	}
	slices.SortStableFunc(ends, func(a, b looseEnd) int { return cmp.Compare(a.X, b.X) })
	for i := range nodes {
		n, id, box := &nodes[i], s.First+NodeID(i), nodes[i].Box.Grow(touchingDistance)
		if !n.IsPiped() {
			continue
		}
		first, _ := slices.BinarySearchFunc(ends, box.Min.X, func(e looseEnd, x float64) int { return cmp.Compare(e.X, x) })
		for _, end := range ends[first:min(len(ends), first+maxEndsTried)] {
			if end.X > box.Max.X {
				break
			}
			if pipe := &g.Nodes[end.pipe]; pipe != n && box.Contains(end.Point) && !g.isNear(pipe, id) && distanceTo(end.Point, strokes[n.Element]...) < touchingDistance {
				ways.add(id, end.pipe, "a pipe ("+pipe.Label+") is drawn up to it, but the file does not join the two")
			}
		}
	}
}

// maxEndsTried keeps a sheet with a great many loose ends from taking quadratic time.
const maxEndsTried = 1000

// isNear reports whether at most one element lies between a pipe and another node.
func (g *Graph) isNear(pipe *Node, other NodeID) bool {
	return slices.ContainsFunc(pipe.Arcs, func(a Arc) bool { return a.Medium == Fluid && (a.To == other || g.Nodes[a.To].isNextTo(other)) })
}

func (g *Graph) looseEndsOf(pipe *Node, strokes map[*model.Element][]stroke) (loose []geom.Point) {
	if pipe.Role != model.RolePipe {
		return nil
	}
	route := routeOf(strokes[pipe.Element])
	if route == nil {
		return nil
	}
	goesOnAt := func(end geom.Point) bool {
		return slices.ContainsFunc(pipe.Arcs, func(a Arc) bool {
			next := &g.Nodes[a.To]
			switch {
			case a.Medium != Fluid:
				return false
			case next.Sheet != pipe.Sheet || next.Box.Empty():
				return pipe.Count(Fluid) > 1 // it may be at either end
			case next.Role == model.RolePipe:
				return distanceTo(end, strokes[next.Element]...) < maxJointGap
			}
			return next.Box.Grow(maxJointGap).Contains(end)
		}) || slices.ContainsFunc(strokes[pipe.Element], func(s stroke) bool {
			return &s[0] != &route[0] && s.length() > 2*maxJointGap && distanceTo(end, s) < maxJointGap // as at a crossing
		})
	}
	// A short pipe has its one neighbour near both its ends.
	isShortStub := pipe.Count(Fluid) < 2 && route.length() < 2*maxJointGap
	for _, end := range route.ends() {
		if isShortStub || !goesOnAt(end) {
			loose = append(loose, end)
		}
	}
	return loose
}
