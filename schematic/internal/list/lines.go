package list

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"offpage/internal/prose"
	"offpage/schematic/internal/graph"
	"offpage/schematic/internal/model"
	"offpage/schematic/internal/slice"
)

// lineItems returns the piping systems or the nets of the current sheets. Pipes and wires come before the other pieces.
func (l *lister) lineItems(nets bool) (items []item) {
	for _, line := range l.Lines {
		// A lone reference without a name says nothing that the list of connectors does not.
		if isLone := line.Printed && line.Name == "" && len(line.Pieces) == 1; line.Net == nets && l.IsCurrent(line) && !isLone {
			isOther := func(id graph.NodeID) bool { return !l.isPipeOrWire(id) }
			if pieces := slice.Without(line.Pieces, l.IsRepeat); len(pieces) > 0 {
				items = append(items, item{line.Name, append(slice.Without(pieces, isOther), slice.Without(pieces, l.isPipeOrWire)...)})
			}
		}
	}
	return items
}

func (l *lister) isPipeOrWire(id graph.NodeID) bool {
	return l.Nodes[id].Role == model.RolePipe || l.Nodes[id].Role == model.RoleWire
}

// firstPlaces returns a line's first piece on each of its sheets.
func (l *lister) firstPlaces(line item) (places []model.Place) {
	seen := map[int32]bool{}
	for _, id := range line.nodes {
		if sheet := l.Nodes[id].Sheet; !seen[sheet] {
			seen[sheet], places = true, append(places, l.Place(id))
		}
	}
	return places
}

// lineFactColumns returns columns with all the values that a line and its pipes or wires have: "DN 50, DN 80".
func (l *lister) lineFactColumns(labels ...string) []column[item] {
	columns, whole := make([]column[item], len(labels)), map[*model.Line]*model.Description{}
	for i, label := range labels {
		columns[i] = allNodes(label, func(id graph.NodeID) (values []string) {
			if l.isPipeOrWire(id) {
				values = append(values, l.describe(id).Value(label))
			}
			if line := l.Nodes[id].OnLine; line != nil && cmp.Or(values...) == "" {
				if whole[line] == nil {
					whole[line] = model.DescribeElement(&model.Element{Name: line.Name, Data: line.Data})
				}
				values = append(values, whole[line].Value(label))
			}
			return values
		})
	}
	return columns
}

func (l *lister) pipingLines() List {
	ends := func(flow int8) func(item) string {
		return func(line item) string {
			return prose.Join(", ", allNodes("", func(id graph.NodeID) []string { return l.endsAt(id, flow) }).value(line),
				prose.If(slices.ContainsFunc(line.nodes, func(id graph.NodeID) bool { return l.isOpenEnd(id, flow) }), "Open end"))
		}
	}
	pipeNames := allNodes("Pipes", func(id graph.NodeID) []string {
		n := &l.Nodes[id]
		return []string{prose.If(n.Line.Name == "" && n.Role == model.RolePipe, n.Name)}
	})
	list := makeList(l.lineItems(false), l.firstPlaces, slices.Concat(
		[]column[item]{nameColumn, pipeNames, {"From", ends(graph.Upstream), true}, {"To", ends(graph.Downstream), true}, {"Other ends", ends(0), false}},
		l.lineFactColumns("Fluid", "Nominal diameter", "Piping class", "Insulation"), []column[item]{l.sheetsColumn()})...)
	if slices.ContainsFunc(list.Columns, func(c Column) bool { return c.Title == "Other ends" }) {
		list.Notes = append(list.Notes, "Other ends are those at which the files do not show which way the flow goes.")
	}
	return list
}

// isOpenEnd reports whether a pipe, or a piece of unknown role such as an arrow, stops in one direction of flow,
// with nothing connected to it.
func (l *lister) isOpenEnd(id graph.NodeID, flow int8) bool {
	n := &l.Nodes[id]
	return (n.Role == model.RolePipe || n.Role == "") && n.LeadsOutside == "" && n.Count(graph.Fluid) == 1 && n.Count(graph.Signal) == 0 &&
		slices.ContainsFunc(n.Arcs, func(a graph.Arc) bool { return a.Medium == graph.Fluid && -a.Flow == flow })
}

// endsAt names what a line ends at from one of its pieces, in one direction of flow.
func (l *lister) endsAt(piece graph.NodeID, flow int8) (names []string) {
	n := &l.Nodes[piece]
	for _, a := range n.Arcs {
		switch {
		case a.Medium != graph.Fluid:
		case l.Nodes[a.To].Line != n.Line:
			if a.Flow == flow {
				names = append(names, l.endName(a.To))
			}
		case n.LeadsOutside != "" && n.Count(graph.Fluid) == 1 && -a.Flow == flow:
			names = append(names, l.wayOutName(piece))
		}
	}
	return names
}

// endName names something that a line or a signal ends at. That is "P-101 (N1)" for a nozzle, and for a piece of
// piping, its line.
func (l *lister) endName(id graph.NodeID) string {
	n := &l.Nodes[id]
	if owner := l.OwnerOf(id); owner != id {
		name := l.callName(owner)
		nozzle := strings.TrimLeft(strings.TrimPrefix(n.Name, name), "-./: ")
		return name + prose.If(nozzle != "", " ("+nozzle+")")
	}
	switch {
	case n.Line != nil && n.Line.Name != "" && !n.Line.Net:
		if n.Name != "" && (model.IsValve(n.Role) || n.IsInLineInstrument()) {
			return n.Name + " on " + n.Line.Name
		}
		return n.Line.Name
	case n.LeadsOutside != "" && n.Role == model.RoleConnector:
		return l.wayOutName(id)
	case n.Name == "" && n.Line != nil && !n.Line.Net:
		return l.callName(id) + " on a line without a number"
	case n.Name == "" && n.Role == model.RoleFitting:
		lines := joinSorted(l.linesAt(id))
		return l.callName(id) + prose.If(lines != "", " at "+strings.ReplaceAll(lines, ", ", " and "))
	}
	return l.callName(id)
}

// wayOutName names a piece at which a line goes on to something that the set does not hold.
func (l *lister) wayOutName(id graph.NodeID) string {
	if n := &l.Nodes[id]; n.Role == model.RoleConnector {
		return prose.Join(" ", "Unlinked connector", n.Name)
	}
	return l.callName(id) + " (goes on outside the set)"
}

func (l *lister) nets() List {
	items := l.lineItems(true)
	spans := make([]span, len(items))
	for i, net := range items {
		spans[i].item = net
		spans[i].from, spans[i].to = splitEnds(l.netEnds(net))
	}
	otherNumbers := func(net item) string {
		var numbers []string
		for _, id := range net.nodes {
			// "L1/2" is the second piece of L1.
			if n := &l.Nodes[id]; n.Role == model.RoleWire && n.Name != net.name && !strings.HasPrefix(n.Name, net.name+"/") {
				numbers = append(numbers, n.Name)
			}
		}
		return joinSorted(numbers)
	}
	list := l.spanList(spans, ofItem(append([]column[item]{{"Other numbers", otherNumbers, false}},
		l.lineFactColumns("Function", "Voltage or protocol", "Colour", "Section", "Cable")...)...))
	if slices.ContainsFunc(items, func(net item) bool { return !l.isPrinted(net.nodes[0]) }) {
		list.Notes = slices.Insert(list.Notes, 0, "A row is a net: all wires that are joined. From is its first end in the drawing, and To has all others.")
	}
	return list
}

// netEnds returns the terminals that a net joins, sheet by sheet in reading order. The ends of a printed signal are its references.
func (l *lister) netEnds(net item) (ends []end) {
	for _, id := range net.nodes {
		n := &l.Nodes[id]
		if l.isPrinted(id) || n.LeadsOutside != "" || n.Role == model.RoleTerminal && (n.Name != "" || len(n.Arcs) == 1) {
			ends = append(ends, end{node: id})
		}
		l.ForEachConnection(n, func(to graph.NodeID, c *model.Connection) {
			if l.Nodes[to].Line != n.Line && model.IsConduit(*c) {
				ends = append(ends, end{node: to, port: c.ToPort})
			}
		})
	}
	if !l.isPrinted(net.nodes[0]) {
		l.sortEnds(ends)
	}
	return slices.CompactFunc(ends, func(a, b end) bool { return a.node == b.node && a.port == b.port })
}

// joinCounted joins names, and counts those that repeat, as the unnamed terminals of one device do: "K1, K2 ×3".
func joinCounted(names []string) string {
	var words []string
	for run := range slice.Runs(names, func(a, b string) bool { return a == b }) {
		words = append(words, run[0]+prose.If(len(run) > 1, " ×"+strconv.Itoa(len(run))))
	}
	return strings.Join(words, ", ")
}
