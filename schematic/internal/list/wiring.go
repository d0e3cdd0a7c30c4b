package list

import (
	"cmp"
	"slices"

	"offpage/internal/prose"
	"offpage/schematic/internal/graph"
	"offpage/schematic/internal/model"
	"offpage/schematic/internal/sorting"
)

// This file follows wires from terminal to terminal, for the cards and for the lists of terminals and cables.

// lead is one direction of an electrical connection or of a link.
type lead struct {
	graph.Arc
	port, farPort model.Port
}

// point is a place where wires are joined: one terminal of a device, or the whole of a piece of a net.
type point struct {
	node graph.NodeID
	side string
}

// leadsAt returns the leads that leave a point.
func (l *lister) leadsAt(p point) []lead {
	if l.leads[p.node] == nil {
		n, bySide := &l.Nodes[p.node], map[string][]lead{}
		var connections []*model.Connection // the first arcs are made from these, and the rest from links
		l.ForEachConnection(n, func(_ graph.NodeID, c *model.Connection) { connections = append(connections, c) })
		for i, a := range n.Arcs {
			found := lead{Arc: a}
			if i < len(connections) {
				found.port, found.farPort = connections[i].Port, connections[i].ToPort
			}
			if a.Medium == graph.Current {
				bySide[a.Side] = append(bySide[a.Side], found)
			}
		}
		l.leads[p.node] = bySide
	}
	return l.leads[p.node][p.side]
}

// pin is the leads on one terminal of a device, or on one side of a terminal block. It is never empty.
type pin []lead

// pinsOf returns a node's wired terminals in the order of their names, and else in reading order.
func (l *lister) pinsOf(id graph.NodeID) (pins []pin) {
	seen := map[string]bool{}
	for _, a := range l.Nodes[id].Arcs {
		leads := l.leadsAt(point{id, a.Side})
		switch {
		case seen[a.Side] || len(leads) == 0:
		case l.Nodes[id].Role == model.RoleDevice:
			pins = append(pins, leads)
		default:
			pins = slices.AppendSeq(pins, slices.Chunk(pin(leads), 1))
		}
		seen[a.Side] = true
	}
	slices.SortStableFunc(pins, func(a, b pin) int {
		return cmp.Or(compareNames(a[0].port.Name, b[0].port.Name), sorting.Positions(l.Nodes[a[0].To].Box, l.Nodes[b[0].To].Box))
	})
	return pins
}

// end is something that wires lead to.
type end struct {
	node  graph.NodeID
	port  model.Port
	via   []string // the terminal blocks on the way
	doubt string   // why a connection on the way is inferred
}

// walk is what was found by following wires.
type walk struct {
	ends  []end // the nearest first
	wires []graph.NodeID
}

// maxVia is how many terminal blocks are named on the way to an end.
const maxVia = 3

// follow goes along the wires from some leads of a node, and through dots and linked arrows. With a limit of 0 it stops
// at the next terminal of any kind. Otherwise it goes on through the net, until it has that many ends.
func (l *lister) follow(from graph.NodeID, leads []lead, limit int) (w walk) {
	type step struct {
		leads []lead
		end
	}
	var blocks []end // those that the net passes
	seen := map[point]bool{{from, leads[0].Side}: true}
	for queue := []step{{leads: leads}}; len(queue) > 0; queue = queue[1:] {
		for _, next := range queue[0].leads {
			p, n := point{next.To, next.FarSide}, &l.Nodes[next.To]
			if seen[p] || !model.IsLive(l.sheetOf(next.To)) && n.Sheet != l.Nodes[from].Sheet {
				continue
			}
			seen[p] = true
			here := step{l.leadsAt(p), end{next.To, next.farPort, queue[0].via, cmp.Or(queue[0].doubt, next.Reason)}}
			isBlock, isInNet := n.Role == model.RoleTerminal && n.Name != "", n.Line != nil && n.Line.Net
			isEnd := !isInNet || n.LeadsOutside != "" || n.Role != model.RoleWire && len(here.leads) == 1 || isBlock && limit == 0
			switch {
			case isEnd:
				if w.ends = append(w.ends, here.end); len(w.ends) == limit {
					return w
				}
			case n.Role == model.RoleWire:
				w.wires = append(w.wires, next.To)
			case isBlock && len(here.via) <= maxVia:
				blocks = append(blocks, here.end)
				here.via = append(slices.Clip(here.via), cmp.Or(prose.If(len(here.via) == maxVia, "…"), n.Name))
			}
			if !isEnd || limit > 0 && (isInNet || n.Role == model.RoleDevice) {
				queue = append(queue, here)
			}
		}
	}
	w.ends = l.withBypassed(w.ends, blocks, limit)
	return w
}

// withBypassed adds the terminal blocks that are on the way to no end, because another wire bypasses them.
func (l *lister) withBypassed(ends, blocks []end, limit int) []end {
	for _, block := range blocks {
		isPassed := func(e end) bool { return slices.Contains(e.via, l.Nodes[block.node].Name) }
		if len(ends) < limit && len(block.via) < maxVia && !slices.ContainsFunc(ends, isPassed) {
			ends = append(ends, block)
		}
	}
	return ends
}

// terminalName returns "9EV1:5".
func (l *lister) terminalName(e end) string {
	switch n := &l.Nodes[e.node]; {
	case n.LeadsOutside != "":
		return l.wayOutName(e.node)
	case n.Role == model.RoleTerminal:
		return l.callName(e.node)
	default:
		return model.PortName(n.Element, e.port)
	}
}

func (l *lister) terminalGrid(e end) string {
	return model.PortGrid(l.sheetOf(e.node), l.Nodes[e.node].Element, e.port)
}

// endNames returns "9EV1:5 (9-D11), 21K1:14 (9-B11)".
func (l *lister) endNames(ends []end) string {
	names := make([]string, len(ends))
	for i, e := range ends {
		grid := l.terminalGrid(e)
		names[i] = l.terminalName(e) + prose.If(grid != "", " ("+grid+")")
		if l.isPrinted(e.node) {
			names[i] = l.referencePlace(e.node)
		}
	}
	return joinCounted(names)
}

// sortEnds puts ends in reading order, sheet by sheet.
func (l *lister) sortEnds(ends []end) {
	slices.SortStableFunc(ends, func(a, b end) int {
		x, y := &l.Nodes[a.node], &l.Nodes[b.node]
		return cmp.Or(cmp.Compare(x.Sheet, y.Sheet), sorting.Positions(x.Box, y.Box), cmp.Compare(a.node, b.node),
			sorting.Natural(a.port.Name, b.port.Name), cmp.Compare(a.port.Chamber, b.port.Chamber))
	})
}

// wireNumbers returns the numbers of the wires on some leads. A wire without one has that of its net.
func (l *lister) wireNumbers(leads []lead) string {
	var numbers []string
	for _, to := range leads {
		if n := &l.Nodes[to.To]; n.Line != nil {
			numbers = append(numbers, cmp.Or(prose.If(n.Role == model.RoleWire, n.Name), n.Line.Name))
		}
	}
	return joinSorted(numbers)
}
