package graph

import (
	"cmp"
	"math"
	"slices"

	"offpage/internal/parallel"
	"offpage/schematic/internal/budget"
	"offpage/schematic/internal/fold"
	"offpage/schematic/internal/model"
	"offpage/schematic/internal/touch"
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

// maxGeometry limits the steps spent on the outlines of one sheet.
const maxGeometry = 1 << 27

// addLooseEnds finds the ends of pipes that the connections do not account for: those that are drawn on something else,
// and the open end of a pipe that has enough connections because of its branches.
func (g *Graph) addLooseEnds(ways UnstatedWays, sheet int) {
	s, work := &g.Sheets[sheet], budget.New(maxGeometry)
	neighbours := map[*model.Element][]*model.Element{}
	for _, n := range g.NodesOf(sheet) {
		for _, a := range n.Arcs {
			if a.Medium == Fluid {
				neighbours[n.Element] = append(neighbours[n.Element], g.Nodes[a.To].Element)
			}
		}
	}
	ends := touch.NewSheet(s.Sheet, work.Spend).LooseEnds(neighbours, math.MaxInt)
	for _, end := range ends {
		if pipe := s.IDs[end.Pipe.ID]; len(neighbours[end.Pipe]) > 1 && ways[pipe] == nil {
			ways.add(pipe, NoNode, "an end of it is drawn with nothing connected to it")
		}
	}
	slices.SortStableFunc(ends, func(a, b touch.LooseEnd) int { return cmp.Compare(a.At.X, b.At.X) })
	for _, end := range ends {
		for _, e := range end.Lines {
			if pipe := s.IDs[end.Pipe.ID]; neighbours[e] != nil {
				ways.add(s.IDs[e.ID], pipe, "a pipe ("+g.Nodes[pipe].Label+") is drawn up to it, but the file does not join the two")
			}
		}
	}
	for i, n := range g.NodesOf(sheet) {
		if work.Exhausted() && n.Role == model.RolePipe {
			ways.add(s.First+NodeID(i), NoNode, "its sheet is too large to find the pipes that are drawn up to it and not joined")
		}
	}
}
