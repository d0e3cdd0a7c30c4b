package proteus

import (
	"cmp"

	"offpage/internal/xmltree"
	"offpage/schematic/dexpi/internal/plant"
	"offpage/schematic/geom"
)

// connectAll connects the pipes and signal lines to the items along them and at their ends.
func (r *reader) connectAll() {
	logical := r.logicalEnds()
	for _, p := range r.itemNodes {
		if it := p.item; it != nil && len(it.Ports) == 0 && it.Role <= plant.Nozzle {
			it.Ports = sideMidpoints(it.Body())
			if it.Connector != nil && it.Ports == nil {
				it.Ports = sideMidpoints(r.extent(p.node).Extend(r.location(p.node)))
			}
		}
	}
	for _, p := range r.itemNodes {
		switch it := p.item; {
		case it == nil:
		case it.Role == plant.PipeRun:
			r.connectSegment(p.node, it)
		case it.IsSignal && it.Connector == nil:
			r.connectSignal(p.node, it, logical[it])
		}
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

// statedEnds returns the items that the FromID and ToID of an element's Connection name. Either may be nil.
func (r *reader) statedEnds(n *xmltree.Node) [2]*plant.Item {
	c := n.Child("Connection")
	return [2]*plant.Item{r.findOrReport(c, c.Attr("FromID")), r.findOrReport(c, c.Attr("ToID"))}
}

// connectSignal connects a signal line to the items at its ends. Its Connection counts first, then its logical ends. If
// an end is still unknown, the line is connected to whatever it touches.
func (r *reader) connectSignal(n *xmltree.Node, signal *plant.Item, logical [2]*plant.Item) {
	ends := r.statedEnds(n)
	for i := range ends {
		ends[i] = cmp.Or(ends[i], logical[i])
	}
	if ends[0] == ends[1] {
		ends = [2]*plant.Item{cmp.Or(logical[0], ends[0]), logical[1]}
	}
	for _, end := range ends {
		r.Connect(signal, end)
		if end != nil && r.isActuator(end) {
			r.Connect(end, end.Parent)
		}
	}
	if ends[0] == nil || ends[1] == nil {
		for _, port := range signal.Ports[:min(len(signal.Ports), 2)] {
			r.ConnectByPosition(signal, port)
		}
	}
}
