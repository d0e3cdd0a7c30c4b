package plant

import (
	"math"

	"offpage/schematic/dexpi/internal/draw"
	"offpage/schematic/geom"
)

// Connect states that two items are connected. Either may be nil, a run, or an item with a stand-in.
func (m *Model) Connect(a, b *Item) {
	if a != nil && b != nil {
		m.links = append(m.links, [2]*Item{a, b})
	}
}

// looseEnd is an end of a line for which the file names no partner.
type looseEnd struct {
	line *Item
	at   geom.Point
}

// Attach connects a line to whatever has a port where the line ends.
func (m *Model) Attach(line *Item, at geom.Point) { m.loose = append(m.loose, looseEnd{line, at}) }

// Touch is how near two points must be to count as one.
const Touch = 0.25

// Distance returns the least distance between the item's ports and the points, or infinity if either has none.
func (it *Item) Distance(points ...geom.Point) float64 {
	least := math.Inf(1)
	points = points[:min(len(points), maxCandidates)]
	for _, port := range it.Ports[:min(len(it.Ports), 4*maxCandidates/max(len(points), 1))] {
		for _, p := range points {
			least = min(least, port.Sub(p).Len())
		}
	}
	return least
}

// maxCandidates bounds each search for what is nearest, which keeps the work in proportion to the file.
const maxCandidates = 128

type cell struct{ x, y float64 }

func cellOf(p geom.Point) cell { return cell{math.Round(p.X / Touch), math.Round(p.Y / Touch)} }

// attachLooseEnds prefers a thing to another line, so that a branch joins its tee.
func (m *Model) attachLooseEnds() {
	if len(m.loose) == 0 {
		return
	}
	ports := map[cell][]*Item{}
	for _, it := range m.items {
		for _, p := range it.Ports {
			if c := cellOf(p); it.Role <= Pipe && len(ports[c]) < 8 {
				ports[c] = append(ports[c], it)
			}
		}
	}
	for _, end := range m.loose {
		var best *Item
		centre := cellOf(end.at)
		for i := range 9 {
			for _, it := range ports[cell{centre.x + float64(i%3-1), centre.y + float64(i/3-1)}] {
				if it != end.line && it.Distance(end.at) <= Touch && (best == nil || rank(it) < rank(best)) {
					best = it
				}
			}
		}
		m.Connect(end.line, best)
	}
}

// rank orders the items that have a port at one point by how likely it is that a line ends on them.
func rank(it *Item) int { return [...]int{Nozzle: 0, Thing: 1, Pipe: 2}[it.Role] }

// maxStandIns bounds a chain of stand-ins, which a file can close into a circle.
const maxStandIns = 8

// resolve returns the item that takes a connection or a label in its place, or nil.
// For a run, that is the pipe nearest to the box.
func resolve(it *Item, near geom.Box) *Item {
	for i := 0; it != nil && !it.drawn && it.StandIn != nil && i < maxStandIns; i++ {
		it = it.StandIn
	}
	if it = it.Owner(); it == nil || it.Role == Context {
		return nil
	}
	if it.Role != Run {
		return it
	}
	run := it
	for len(run.pipes) == 0 && run.Parent != nil && run.Parent.Role == Run {
		run = run.Parent
	}
	for i, pipe := range run.pipes[:min(len(run.pipes), maxCandidates)] {
		if i == 0 || draw.Gap(pipe.body, near) < draw.Gap(it.body, near) {
			it = pipe
		}
	}
	return it
}

// resolveLinks leaves only connections between items that become elements.
func (m *Model) resolveLinks() {
	m.attachLooseEnds()
	for _, it := range m.items {
		if it.Role == Nozzle {
			m.Connect(it, it.Parent)
		}
	}
	links := m.links[:0]
	for _, link := range m.links {
		if a, b := resolve(link[0], link[1].body), resolve(link[1], link[0].body); a != nil && b != nil && a != b {
			a.needed, b.needed = true, true
			links = append(links, [2]*Item{a, b})
		}
	}
	m.links = links
}

// IsFunction reports whether the item is the measuring or acting end of a control function,
// for which the place where it senses or acts stands in.
func (it *Item) IsFunction() bool {
	return it.Class == "ProcessSignalGeneratingFunction" || it.Class == "ActuatingFunction" || it.Class == "ActuatingElectricalFunction"
}

// Operate leads the signals that reach a system to what it refers to: a valve, by way of its actuator if it has one.
func (m *Model) Operate(it, target *Item) {
	it.StandIn, it.Members = target, append(it.Members, target)
	if name := it.Value("ActuatingSystemNumber"); name != "" && target.tag() == "" {
		// That is the name by which people know a control valve.
		target.Tag, it.merged = name, true
	}
	for _, part := range it.children[:min(len(it.children), maxCandidates)] {
		if part.Class == "ControlledActuator" {
			it.StandIn, part.StandIn = part, target
			m.Connect(part, target)
		}
	}
}
