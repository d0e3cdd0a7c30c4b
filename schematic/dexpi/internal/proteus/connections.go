package proteus

import (
	"cmp"

	"offpage/internal/xmltree"
	"offpage/schematic"
	"offpage/schematic/dexpi/internal/network"
	"offpage/schematic/dexpi/internal/plant"
	"offpage/schematic/geom"
)

// connectAll connects the pipes and signal lines to the items along them and at their ends.
func (r *reader) connectAll() {
	logical := r.logicalEnds()
	for _, p := range r.itemNodes {
		if p.item != nil && p.item.Role <= plant.Nozzle {
			r.completePorts(p.node, p.item)
		}
	}
	for _, p := range r.itemNodes {
		switch it := p.item; {
		case it == nil || it.HoldsOrphans():
		case it.Role == plant.PipeRun:
			r.connectSegment(p.node, it)
		case it.IsSignal && it.Connector == nil && it.Role != plant.Pipe:
			r.connectSignal(p.node, it, logical[it])
		case it.Role <= plant.Pipe:
			// The schema gives a Connection only to a segment or a signal, but its meaning is clear on anything else.
			for side, ends := range r.statedEnds(p.node) {
				for _, end := range ends {
					r.Connect(end.connection(it, side, false, ""))
				}
			}
		}
	}
	r.connectOrphans()
}

// maxOrphanGap is how far in millimetres the port of an orphan may be from its tee.
const maxOrphanGap = 1

// connectOrphans connects the components that COMOS lists as being in no pipe. Their order means nothing. But one that was
// put down just beside a pipe's axis looks as if it were in the pipe, and COMOS ties each of its ports to a tee there.
func (r *reader) connectOrphans() {
	var orphans, tees []*plant.Item
	for _, p := range r.itemNodes {
		switch it := p.item; {
		case it == nil || it.Family != schematic.RoleFitting || it.Parent == nil:
		case it.Parent.HoldsOrphans():
			orphans = append(orphans, it)
		case it.Class == "PipeTee":
			tees = append(tees, it)
		}
	}
	for _, it := range orphans[:min(len(orphans), maxSearched)] {
		for _, tee := range tees {
			if len(tee.Ports) > 0 && !it.PortsAreGuessed && it.PortDistance(tee.Ports[0]) <= maxOrphanGap {
				r.Connect(network.Connection{From: tee, To: it, Reason: "it is drawn beside a tee of the pipe"})
			}
		}
	}
}

// completePorts gives ports to an item that has no ConnectionPoints. A line may also end on the position of such an
// item, or of any nozzle.
func (r *reader) completePorts(n *xmltree.Node, it *plant.Item) {
	if it.Role == plant.Nozzle || len(it.Ports) == 0 && (it.Family == schematic.RoleFitting || it.Connector != nil) {
		it.Origin = new(r.location(n))
	}
	if len(it.Ports) > 0 {
		return
	}
	it.Ports, it.PortsAreGuessed = sideMidpoints(it.Body), true
	if it.Connector != nil && it.Ports == nil {
		it.Ports = sideMidpoints(r.extent(n).Extend(r.location(n)))
	}
}

// sideMidpoints returns the middle of each side of a box. They serve as the ports of an item that has no
// ConnectionPoints.
func sideMidpoints(box geom.Box) []geom.Point {
	if box.Empty() {
		return nil
	}
	c := box.Centre()
	return []geom.Point{{X: box.Min.X, Y: c.Y}, {X: box.Max.X, Y: c.Y}, {X: c.X, Y: box.Min.Y}, {X: c.X, Y: box.Max.Y}}
}

// logicalEnds returns the items at the start and end of each signal. The Association that says so may be on the signal
// or on the item.
func (r *reader) logicalEnds() map[*plant.Item][2]*plant.Item {
	found := map[*plant.Item][2]*plant.Item{}
	set := func(signal *plant.Item, i int, end *plant.Item) {
		ends := found[signal]
		ends[i] = cmp.Or(ends[i], end)
		found[signal] = ends
	}
	for _, p := range r.itemNodes {
		for a := range p.node.All("Association") {
			switch a.Attr("Type") {
			case "has logical start":
				set(p.item, 0, r.associatedItem(a))
			case "has logical end":
				set(p.item, 1, r.associatedItem(a))
			case "is logical start of":
				set(r.associatedItem(a), 0, p.item)
			case "is logical end of":
				set(r.associatedItem(a), 1, p.item)
			}
		}
	}
	return found
}

// statedEnd is an item that a Connection names, with the number of its node as the port.
type statedEnd struct {
	item *plant.Item
	port schematic.Port
}

// connection returns the connection between a line and what lies at its start, if the side is 0, or else at its end.
func (end statedEnd) connection(line *plant.Item, side int, directed bool, reason string) network.Connection {
	if side == 0 {
		return network.Connection{From: end.item, FromPort: end.port, To: line, Directed: directed, Reason: reason}
	}
	return network.Connection{From: line, To: end.item, ToPort: end.port, Directed: directed, Reason: reason}
}

// statedEnds returns what an element's Connections name as its starts and as its ends. Most have at most one of each.
func (r *reader) statedEnds(n *xmltree.Node) (ends [2][]statedEnd) {
	for c := range n.All("Connection") {
		for side, names := range [...][2]string{{"FromID", "FromNode"}, {"ToID", "ToNode"}} {
			if it := r.findOrReport(c, c.Attr(names[0])); it != nil {
				ends[side] = append(ends[side], statedEnd{it, schematic.Port{Name: r.Intern(c.Attr(names[1]))}})
			}
		}
	}
	return ends
}

// firstEnd returns the first of the ends, or one without an item.
func firstEnd(ends []statedEnd) statedEnd {
	if len(ends) == 0 {
		return statedEnd{}
	}
	return ends[0]
}

// connectSignal connects a signal line to the items at its ends. Its Connection counts first, then its logical ends. If
// an end is still unknown, the line is connected to whatever it touches.
func (r *reader) connectSignal(n *xmltree.Node, signal *plant.Item, logical [2]*plant.Item) {
	ends := r.statedEnds(n)
	if from := firstEnd(ends[0]).item; from != nil && from == cmp.Or(firstEnd(ends[1]).item, logical[1]) {
		// Both ends name the same item, so only the logical ends can be right.
		ends = [2][]statedEnd{{{item: cmp.Or(logical[0], from)}}}
	}
	for side := range ends {
		if len(ends[side]) == 0 && logical[side] != nil {
			ends[side] = []statedEnd{{item: logical[side]}}
		}
		for _, end := range ends[side] {
			c := end.connection(signal, side, r.signalsHaveDirection(n), "")
			c.Measures = side == 0 && logical[0] != nil && logical[0].IsSensor()
			r.Connect(c)
			if r.isActuator(end.item) {
				r.Connect(network.Connection{From: end.item, To: end.item.Parent, Directed: true})
			}
		}
	}
	if len(ends[0]) == 0 || len(ends[1]) == 0 {
		for _, port := range signal.Ports[:min(len(signal.Ports), 2)] {
			r.ConnectByPosition(signal, port, "")
		}
	}
}
