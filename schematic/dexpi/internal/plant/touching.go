package plant

import (
	"cmp"
	"iter"
	"math"
	"slices"
	"strings"

	"offpage/internal/codes"
	"offpage/schematic"
	"offpage/schematic/geom"
)

// TouchDistance is the distance in millimetres up to which two points count as touching.
const TouchDistance = 0.25

// PortDistance returns the shortest distance from one of the item's ports to one of the points. It is infinite if there
// are no ports or no points. Of very long lists, only the start is looked at.
func (it *Item) PortDistance(points ...geom.Point) float64 {
	least := math.Inf(1)
	points = points[:min(len(points), maxCandidates)]
	for _, port := range it.Ports[:min(len(it.Ports), 4*maxCandidates/max(len(points), 1))] {
		for _, p := range points {
			least = min(least, port.Sub(p).Len())
		}
	}
	return least
}

// looseEnd is a port of a pipe, a signal line or a component for which the file does not say what it is connected to.
type looseEnd struct {
	item *Item
	at   geom.Point
	flow schematic.Flow // seen from the item
}

// ConnectByPosition records a loose end of an item. [Model.Finish] connects it to another item that has a port there.
// The flow is seen from the first item, and may be empty.
func (m *Model) ConnectByPosition(it *Item, at geom.Point, flow schematic.Flow) {
	m.looseEnds = append(m.looseEnds, looseEnd{it, at, flow})
}

// gridCell is a square of side [TouchDistance]. Points that touch lie in the same cell or in neighbouring ones.
type gridCell struct{ x, y float64 }

func gridCellOf(p geom.Point) gridCell {
	return gridCell{math.Round(p.X / TouchDistance), math.Round(p.Y / TouchDistance)}
}

// placedPort is a point at which a line can be attached to an item.
type placedPort struct {
	item     *Item
	at       geom.Point
	isOrigin bool // it is the item's [Item.Origin], and none of its ports
}

// portIndex finds ports by their position.
type portIndex map[gridCell][]placedPort

// maxPortsInCell limits how many ports at one point are told apart.
const maxPortsInCell = 16

func (m *Model) indexPorts() portIndex {
	index := portIndex{}
	add := func(p placedPort) {
		if c := gridCellOf(p.at); p.item.Role <= Pipe && p.at.Finite() && len(index[c]) < maxPortsInCell {
			index[c] = append(index[c], p)
		}
	}
	for _, it := range m.items {
		for _, at := range it.Ports {
			add(placedPort{it, at, false})
		}
		if it.Origin != nil {
			add(placedPort{it, *it.Origin, true})
		}
	}
	return index
}

// touching yields the ports at a point, except those of one item.
func (index portIndex) touching(at geom.Point, except *Item) iter.Seq[placedPort] {
	return func(yield func(placedPort) bool) {
		centre := gridCellOf(at)
		for i := range 9 {
			for _, p := range index[gridCell{centre.x + float64(i%3-1), centre.y + float64(i/3-1)}] {
				if p.item != except && p.at.Sub(at).Len() <= TouchDistance && !yield(p) {
					return
				}
			}
		}
	}
}

// joinedPairs holds each item with each that it is connected to. A connection to a nozzle counts for its equipment too.
type joinedPairs map[[2]*Item]bool

func (m *Model) findJoinedPairs() joinedPairs {
	joined := joinedPairs{}
	for _, c := range m.connections {
		for _, ends := range [...][2]*Item{{c.From, c.To}, {c.To, c.From}} {
			if joined[ends] = true; ends[1].Role == Nozzle {
				joined[[2]*Item{ends[0], ends[1].Parent}] = true
			}
		}
	}
	return joined
}

// connectLooseEnds connects each loose end to one item that has a port touching it. Failing that, the end of a pipe is
// connected to what it is drawn up to.
func (m *Model) connectLooseEnds(ports portIndex) {
	if len(m.looseEnds) == 0 {
		return
	}
	joined := m.findJoinedPairs()
	drawn := m.findOutlines(joined)
	for _, end := range m.looseEnds {
		var best placedPort
		for p := range ports.touching(end.at, end.item) {
			if best.item == nil || end.rank(p) < end.rank(best) {
				best = p
			}
		}
		if best.item == nil && end.item.Role == Pipe && !end.item.IsSignal {
			best.item = drawn.under(end.item, end.at)
		}
		isLine := end.item.Role == Pipe || end.item.IsSignal
		if best.item == nil || !isLine && best.item.isInstrumentation() {
			continue
		}
		c := Connection{From: end.item, To: best.item, Directed: end.flow != "", Inferred: true, Minor: best.isOrigin || !isLine}
		// A break that the file has put into the pipe at this point stays between the two.
		for p := range ports.touching(end.at, end.item) {
			switch mark := p.item; {
			case !mark.isMark() || end.item.IsSignal:
			case joined[[2]*Item{end.item, mark}]:
				c.From = mark
			case joined[[2]*Item{best.item, mark}]:
				c.To = mark
			}
		}
		if end.flow == schematic.FlowIn {
			c = c.reversed()
		}
		m.Connect(c)
	}
}

// rank orders the ports that a loose end touches. The lowest wins. For example, where a branch ends at a tee, the tee
// and both halves of the main pipe all have a port, and the branch is connected to the tee.
func (end looseEnd) rank(p placedPort) int {
	switch it := p.item; {
	case it.Role == Nozzle:
		return 0
	case it.isInstrumentation() && !end.item.IsSignal:
		return 5
	case it.isMark():
		return 4
	case it.Role == Pipe:
		return 3
	case it.PortsAreGuessed || p.isOrigin:
		return 2
	}
	return 1
}

// isMark reports whether the item only marks a place on a pipe, as a break between two piping classes does. It often
// stands on the port of a valve, and the pipe that ends there is connected to the valve.
func (it *Item) isMark() bool {
	return strings.HasSuffix(it.Class, "Break") || it.Family == "" && it.Role == Component && !it.IsSignal
}

// reportUnjoinedEnds notes each end of a pipe that touches a port and is connected to nothing. The drawing then shows
// a way that no trace takes.
func (m *Model) reportUnjoinedEnds(ports portIndex) {
	neighbours := m.processNeighbours()
	for _, pipe := range m.items {
		joined := neighbours[pipe]
		if pipe.Role != Pipe || pipe.IsSignal || len(joined) > 1 {
			continue
		}
		for _, end := range pipe.FreeEnds(cmp.Or(joined...)) {
			for p := range ports.touching(end, pipe) {
				if it := p.item; !it.isInstrumentation() && !it.isMark() && !slices.Contains(joined, enclosingElement(it)) {
					m.Addf(schematic.Note, codes.UnjoinedPipe, pipe.Line,
						"an end of the pipe %.80q touches a port of %.80q but is connected to nothing, so traces stop there; connect the two, or draw them apart",
						pipe.Name(), cmp.Or(it.Name(), it.Class))
					break
				}
			}
		}
	}
}

// FreeEnds returns the ends of a pipe that its one neighbour is not at. Without a neighbour, it returns them all.
func (it *Item) FreeEnds(neighbour *Item) []geom.Point {
	ends := it.Ports[:min(len(it.Ports), maxCandidates)]
	if neighbour == nil || len(ends) == 0 {
		return ends
	}
	return []geom.Point{slices.MaxFunc(ends, func(a, b geom.Point) int { return cmp.Compare(neighbour.distanceTo(a), neighbour.distanceTo(b)) })}
}

// distanceTo returns how far a point is from the item's ports or, if it has none, from the middle of its graphics.
func (it *Item) distanceTo(p geom.Point) float64 {
	if len(it.Ports) == 0 && it.drawn {
		return it.body.Centre().Sub(p).Len()
	}
	return it.PortDistance(p)
}

// processNeighbours returns, for each item, up to two different items with which it shares a process connection. That
// is enough to tell a dead end from a way through.
func (m *Model) processNeighbours() map[*Item][]*Item {
	neighbours := make(map[*Item][]*Item, len(m.connections))
	add := func(it, other *Item) {
		if known := neighbours[it]; len(known) < 2 && !slices.Contains(known, other) {
			neighbours[it] = append(known, other)
		}
	}
	for _, c := range m.connections {
		if c.Kind == schematic.ProcessConnection {
			add(c.From, c.To)
			add(c.To, c.From)
		}
	}
	return neighbours
}
