package plant

import (
	"math"

	"offpage/schematic/dexpi/internal/draw"
	"offpage/schematic/geom"
)

// Connect records that two items are connected, and does nothing if either is nil. They need not be elements:
// [Model.Finish] moves each end of the connection to an element, as resolve describes.
func (m *Model) Connect(a, b *Item) {
	if a != nil && b != nil {
		m.connections = append(m.connections, [2]*Item{a, b})
	}
}

// looseEnd is an end of a pipe or signal line for which the file does not say what it is connected to.
type looseEnd struct {
	line *Item
	at   geom.Point
}

// ConnectByPosition records a loose end of a line. [Model.Finish] connects the line to an item that has a port there.
func (m *Model) ConnectByPosition(line *Item, at geom.Point) {
	m.looseEnds = append(m.looseEnds, looseEnd{line, at})
}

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

// maxCandidates limits how many items or points one search looks at, so that the work stays in proportion to the file's
// size.
const maxCandidates = 128

// gridCell is a square of side [TouchDistance]. Points that touch lie in the same cell or in neighbouring ones.
type gridCell struct{ x, y float64 }

func gridCellOf(p geom.Point) gridCell {
	return gridCell{math.Round(p.X / TouchDistance), math.Round(p.Y / TouchDistance)}
}

// connectLooseEnds connects each loose end to one item that has a port touching it. For example, where a branch ends at
// a tee, the tee and both halves of the main pipe all have a port. The branch is connected to the tee, because a nozzle
// is preferred to a component, and a component to a pipe.
func (m *Model) connectLooseEnds() {
	if len(m.looseEnds) == 0 {
		return
	}
	ports := map[gridCell][]*Item{}
	for _, it := range m.items {
		for _, p := range it.Ports {
			if c := gridCellOf(p); it.Role <= Pipe && len(ports[c]) < 8 {
				ports[c] = append(ports[c], it)
			}
		}
	}
	for _, end := range m.looseEnds {
		var best *Item
		centre := gridCellOf(end.at)
		for i := range 9 {
			for _, it := range ports[gridCell{centre.x + float64(i%3-1), centre.y + float64(i/3-1)}] {
				if it != end.line && it.PortDistance(end.at) <= TouchDistance && (best == nil || looseEndRank(it) < looseEndRank(best)) {
					best = it
				}
			}
		}
		m.Connect(end.line, best)
	}
}

// looseEndRank orders the items that a loose end touches. The lowest rank wins.
func looseEndRank(it *Item) int { return [...]int{Nozzle: 0, Component: 1, Pipe: 2}[it.Role] }

// maxProxyChain limits how many proxies are followed from one item, since a file can make them refer to each other in a
// circle.
const maxProxyChain = 8

// resolve returns the item that receives a connection or a label which the file gives to it, or nil if there is none.
// An item that is not drawn passes it to its proxy, an annotation to its owner, and a pipe run to the pipe that is
// nearest to the box.
//
// For example, a measuring line starts at a sensor function, which is not drawn. The function's proxy is the segment in
// which it measures. That segment has three pipes, and the line is connected to the one that is nearest to it.
func resolve(it *Item, near geom.Box) *Item {
	for i := 0; it != nil && !it.drawn && it.Proxy != nil && i < maxProxyChain; i++ {
		it = it.Proxy
	}
	if it = it.Owner(); it == nil || it.Role == DataOnly {
		return nil
	}
	if it.Role != PipeRun {
		return it
	}
	run := it
	for len(run.pipes) == 0 && run.Parent != nil && run.Parent.Role == PipeRun {
		run = run.Parent
	}
	for i, pipe := range run.pipes[:min(len(run.pipes), maxCandidates)] {
		if i == 0 || draw.Gap(pipe.body, near) < draw.Gap(it.body, near) {
			it = pipe
		}
	}
	return it
}

// resolveConnections completes the connections and moves their ends to items that become elements. It drops those that
// then lack an end or join an item to itself.
func (m *Model) resolveConnections() {
	m.connectLooseEnds()
	for _, it := range m.items {
		if it.Role == Nozzle {
			m.Connect(it, it.Parent)
		}
	}
	resolved := m.connections[:0]
	for _, ends := range m.connections {
		if a, b := resolve(ends[0], ends[1].body), resolve(ends[1], ends[0].body); a != nil && b != nil && a != b {
			a.referenced, b.referenced = true, true
			resolved = append(resolved, [2]*Item{a, b})
		}
	}
	m.connections = resolved
}

// IsSensingOrActuating reports whether the item is the measuring or the acting end of a control loop. The proxy of such
// an item is the place where it measures or acts.
func (it *Item) IsSensingOrActuating() bool {
	return it.Class == "ProcessSignalGeneratingFunction" || it.Class == "ActuatingFunction" || it.Class == "ActuatingElectricalFunction"
}

// SetOperated records that a system operates the target, which is usually a valve. A signal to the system then leads to the
// system's actuator and on to the target, or straight to the target if there is no actuator.
func (m *Model) SetOperated(system, target *Item) {
	system.Proxy, system.Members = target, append(system.Members, target)
	if name := system.Value("ActuatingSystemNumber"); name != "" && target.tag() == "" {
		// A control valve without a tag is known by the number of its actuating system.
		target.Tag, system.gaveName = name, true
	}
	for _, part := range system.children[:min(len(system.children), maxCandidates)] {
		if part.Class == "ControlledActuator" {
			system.Proxy, part.Proxy = part, target
			m.Connect(part, target)
		}
	}
}
