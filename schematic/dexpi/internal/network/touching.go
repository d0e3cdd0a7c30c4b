package network

import (
	"iter"
	"slices"
	"sync"

	"offpage/schematic"
	"offpage/schematic/dexpi/internal/plant"
	"offpage/schematic/geom"
	"offpage/schematic/internal/touch"
)

// looseEnd is a port of a pipe, a signal line or a component for which the file does not say what it is connected to.
type looseEnd struct {
	item *plant.Item
	at   geom.Point
	flow schematic.Flow // seen from the item
}

// ConnectByPosition records a loose end of an item. [Network.Resolve] connects it to another item that has a port there.
// The flow is seen from the first item, and may be empty.
func (m *Network) ConnectByPosition(it *plant.Item, at geom.Point, flow schematic.Flow) {
	m.looseEnds = append(m.looseEnds, looseEnd{it, at, flow})
}

// placedPort is a point at which a line can be attached to an item.
type placedPort struct {
	item     *plant.Item
	isOrigin bool // it is the item's [Item.Origin], and none of its ports
}

// joinedPairs holds each item with each that it is connected to. A connection to a nozzle counts for its equipment too.
type joinedPairs map[[2]*plant.Item]bool

func (m *Network) findJoinedPairs() joinedPairs {
	joined := joinedPairs{}
	for _, c := range m.connections {
		for _, ends := range [...][2]*plant.Item{{c.From, c.To}, {c.To, c.From}} {
			if joined[ends] = true; ends[1].Role == plant.Nozzle {
				joined[[2]*plant.Item{ends[0], ends[1].Parent}] = true
			}
		}
	}
	return joined
}

// connectLooseEnds connects each loose end to one item that has a port touching it. Failing that, the end of a pipe is
// connected to what it is drawn up to.
func (m *Network) connectLooseEnds(graphics []plant.Graphic) {
	if len(m.looseEnds) == 0 {
		return
	}
	joined, ports := m.findJoinedPairs(), m.indexPorts()
	lines := sync.OnceValue(func() *touch.Index[*plant.Item] { return m.indexLines(graphics) })
	for _, end := range m.looseEnds {
		touched := slices.DeleteFunc(slices.Collect(ports.PortsAt(end.at)), func(p placedPort) bool { return p.item == end.item })
		best, reason := placedPort{}, touch.AtPort
		if len(touched) > 0 {
			best = slices.MinFunc(touched, func(a, b placedPort) int { return end.rank(a) - end.rank(b) })
		} else if end.item.Role == plant.Pipe && !end.item.IsSignal {
			best.item, reason = joined.choose(end.item, lines().LinesAt(end.at, m.SpendOnGeometry)), touch.OnLines
		}
		isLine := end.item.Role == plant.Pipe || end.item.IsSignal
		if best.item == nil || !isLine && best.item.IsInstrumentation() {
			continue
		}
		c := Connection{From: end.item, To: best.item, Directed: end.flow != "", Reason: reason, Minor: best.isOrigin || !isLine}
		// A break that the file has put into the pipe at this point stays between the two.
		for _, p := range touched {
			switch mark := p.item; {
			case !mark.IsMark() || end.item.IsSignal:
			case joined[[2]*plant.Item{end.item, mark}]:
				c.From = mark
			case joined[[2]*plant.Item{best.item, mark}]:
				c.To = mark
			}
		}
		if end.flow == schematic.FlowIn {
			c = c.reversed()
		}
		m.Connect(c)
	}
}

func (m *Network) indexPorts() *touch.Index[placedPort] {
	index := &touch.Index[placedPort]{}
	for _, it := range m.Items {
		if it.Role > plant.Pipe {
			continue
		}
		if index.AddPorts(placedPort{it, false}, it.Ports...); it.Origin != nil {
			index.AddPorts(placedPort{it, true}, *it.Origin)
		}
	}
	return index
}

// indexLines finds the lines on which a pipe can end where no port is: the side of another pipe, or the wall of a vessel.
// A valve whose ports the file gives has no others.
func (m *Network) indexLines(graphics []plant.Graphic) *touch.Index[*plant.Item] {
	index := &touch.Index[*plant.Item]{}
	for _, g := range graphics {
		switch it := g.Item; {
		case it == nil || g.IsLabel:
		case it.Family == schematic.RoleEquipment, it.Family == schematic.RoleNozzle, it.Role == plant.Pipe && !it.IsSignal,
			it.Family == schematic.RoleFitting && (it.PortsAreGuessed || len(it.Ports) == 0) && !it.IsMark():
			index.AddLines(it, touch.OutlineOf(m.SpendOnGeometry, g.Use))
		}
	}
	return index
}

// choose returns the item that a pipe is to be connected to, of those on whose lines it ends. It is nil if the pipe is
// connected to one of them already, or to one of its nozzles.
func (joined joinedPairs) choose(pipe *plant.Item, touched iter.Seq[*plant.Item]) (found *plant.Item) {
	for it := range touched {
		switch {
		case it == pipe:
		case joined[[2]*plant.Item{pipe, it}]:
			return nil
		case found == nil || found.Family == schematic.RoleEquipment:
			found = it
		}
	}
	return found
}

// rank orders the ports that a loose end touches. The lowest wins. For example, where a branch ends at a tee, the tee
// and both halves of the main pipe all have a port, and the branch is connected to the tee.
func (end looseEnd) rank(p placedPort) int {
	switch it := p.item; {
	case it.Role == plant.Nozzle:
		return 0
	case it.IsInstrumentation() && !end.item.IsSignal:
		return 5
	case it.IsMark():
		return 4
	case it.Role == plant.Pipe:
		return 3
	case it.PortsAreGuessed || p.isOrigin:
		return 2
	}
	return 1
}
