package schematic

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"offpage/schematic/internal/sorting"
)

// lineItems returns the piping systems or the nets of the current sheets. Pipes and wires come before the other pieces.
func (l *lister) lineItems(nets bool) (items []item) {
	for _, line := range l.lines {
		if line.net == nets && l.isCurrent(line) {
			isOther := func(id nodeID) bool { return !l.isPipeOrWire(id) }
			if pieces := without(line.pieces, l.isRepeat); len(pieces) > 0 {
				items = append(items, item{line.name, append(without(pieces, isOther), without(pieces, l.isPipeOrWire)...)})
			}
		}
	}
	return items
}

func (l *lister) isPipeOrWire(id nodeID) bool {
	return l.nodes[id].role == RolePipe || l.nodes[id].role == RoleWire
}

// firstPlaces returns a line's first piece on each of its sheets.
func (l *lister) firstPlaces(line item) (places []Place) {
	seen := map[int32]bool{}
	for _, id := range line.nodes {
		if sheet := l.nodes[id].sheet; !seen[sheet] {
			seen[sheet], places = true, append(places, l.place(id))
		}
	}
	return places
}

// lineFactColumns returns columns with all the values that a line and its pipes or wires have: "DN 50, DN 80".
func (l *lister) lineFactColumns(labels ...string) []column[item] {
	columns, whole := make([]column[item], len(labels)), map[*Line]*description{}
	for i, label := range labels {
		columns[i] = allNodes(label, func(id nodeID) (values []string) {
			if l.isPipeOrWire(id) {
				values = append(values, l.describe(id).value(label))
			}
			if line := l.nodes[id].OnLine; line != nil && cmp.Or(values...) == "" {
				if whole[line] == nil {
					whole[line] = describeElement(&Element{Name: line.Name, Data: line.Data})
				}
				values = append(values, whole[line].value(label))
			}
			return values
		})
	}
	return columns
}

func (l *lister) pipingLines() List {
	ends := func(flow int8) func(item) string {
		return func(line item) string {
			return joinNonEmpty(", ", allNodes("", func(id nodeID) []string { return l.endsAt(id, flow) }).value(line),
				stringIf(slices.ContainsFunc(line.nodes, func(id nodeID) bool { return l.isOpenEnd(id, flow) }), "Open end"))
		}
	}
	pipeNames := allNodes("Pipes", func(id nodeID) []string {
		n := &l.nodes[id]
		return []string{stringIf(n.line.name == "" && n.role == RolePipe, n.Name)}
	})
	list := makeList(l.lineItems(false), l.firstPlaces, slices.Concat(
		[]column[item]{nameColumn, pipeNames, {"From", ends(upstream), true}, {"To", ends(downstream), true}, {"Other ends", ends(0), false}},
		l.lineFactColumns("Fluid", "Nominal diameter", "Piping class", "Insulation"), []column[item]{l.sheetsColumn()})...)
	if slices.ContainsFunc(list.Columns, func(c ListColumn) bool { return c.Title == "Other ends" }) {
		list.Notes = append(list.Notes, "Other ends are those at which the files do not show which way the flow goes.")
	}
	return list
}

// isOpenEnd reports whether a pipe, or a piece of unknown role such as an arrow, stops in one direction of flow,
// with nothing connected to it.
func (l *lister) isOpenEnd(id nodeID, flow int8) bool {
	n := &l.nodes[id]
	return (n.role == RolePipe || n.role == "") && n.gap == "" && n.count(fluid) == 1 && n.count(signal) == 0 &&
		slices.ContainsFunc(n.arcs, func(a arc) bool { return a.medium == fluid && -a.flow == flow })
}

// endsAt names what a line ends at from one of its pieces, in one direction of flow.
func (l *lister) endsAt(piece nodeID, flow int8) (names []string) {
	n := &l.nodes[piece]
	for _, a := range n.arcs {
		switch {
		case a.medium != fluid:
		case l.nodes[a.to].line != n.line:
			if a.flow == flow {
				names = append(names, l.endName(a.to))
			}
		case n.gap != "" && n.count(fluid) == 1 && -a.flow == flow:
			names = append(names, l.wayOutName(piece))
		}
	}
	return names
}

// endName names something that a line or a signal ends at. That is "P-101 (N1)" for a nozzle, and for a piece of
// piping, its line.
func (l *lister) endName(id nodeID) string {
	n := &l.nodes[id]
	if owner := l.ownerOf(id); owner != id {
		name := l.callName(owner)
		nozzle := strings.TrimLeft(strings.TrimPrefix(n.Name, name), "-./: ")
		return name + stringIf(nozzle != "", " ("+nozzle+")")
	}
	switch {
	case n.line != nil && n.line.name != "" && !n.line.net:
		if n.Name != "" && (n.role.isValve() || l.classes.isInLineInstrument(n)) {
			return n.Name + " on " + n.line.name
		}
		return n.line.name
	case n.gap != "" && n.role == RoleConnector:
		return l.wayOutName(id)
	case n.Name == "" && n.line != nil && !n.line.net:
		return l.callName(id) + " on a line without a number"
	case n.Name == "" && n.role == RoleFitting:
		lines := joinSorted(l.linesAt(id))
		return l.callName(id) + stringIf(lines != "", " at "+strings.ReplaceAll(lines, ", ", " and "))
	}
	return l.callName(id)
}

// wayOutName names a piece at which a line goes on to something that the set does not hold.
func (l *lister) wayOutName(id nodeID) string {
	if n := &l.nodes[id]; n.role == RoleConnector {
		return joinNonEmpty(" ", "Unlinked connector", n.Name)
	}
	return l.callName(id) + " (goes on outside the set)"
}

func (l *lister) nets() List {
	items := l.lineItems(true)
	ends := make(map[nodeID][]string, len(items))
	for _, net := range items {
		ends[net.nodes[0]] = l.netEnds(net)
	}
	from := func(net item) string { return cmp.Or(ends[net.nodes[0]]...) }
	to := func(net item) string {
		all := ends[net.nodes[0]]
		return joinCounted(all[min(1, len(all)):])
	}
	otherNumbers := func(net item) string {
		var numbers []string
		for _, id := range net.nodes {
			// "L1/2" is the second piece of L1.
			if n := &l.nodes[id]; n.role == RoleWire && n.Name != net.name && !strings.HasPrefix(n.Name, net.name+"/") {
				numbers = append(numbers, n.Name)
			}
		}
		return joinSorted(numbers)
	}
	list := makeList(items, l.firstPlaces, slices.Concat(
		[]column[item]{nameColumn, {"From", from, true}, {"To", to, true}, {"Other numbers", otherNumbers, false}},
		l.lineFactColumns("Function", "Voltage or protocol", "Colour", "Section", "Cable"), []column[item]{l.sheetsColumn()})...)
	if len(items) > 0 {
		list.Notes = append(list.Notes, "A row is a net: all wires that are joined. From is its first end in the drawing, and To has all others.",
			"A terminal's number may be read from the text beside it, so check it in the drawing before you wire by it.")
	}
	return list
}

// netEnds names the terminals that a net joins, such as "K1:A2 (5-C3)", sheet by sheet in reading order.
func (l *lister) netEnds(net item) []string {
	type end struct {
		node nodeID
		name string
		port Port
	}
	var ends []end
	for _, id := range net.nodes {
		n := &l.nodes[id]
		switch {
		case n.role == RoleTerminal && (n.Name != "" || len(n.arcs) == 1):
			ends = append(ends, end{id, l.callName(id), Port{}})
		case n.gap != "":
			ends = append(ends, end{id, l.wayOutName(id), Port{}})
		}
		l.forEachConnection(n, func(to nodeID, c *Connection) {
			if l.nodes[to].line != n.line && c.isConduit() {
				ends = append(ends, end{to, joinNonEmpty(":", l.callName(to), c.ToPort.Name), c.ToPort})
			}
		})
	}
	slices.SortStableFunc(ends, func(a, b end) int {
		x, y := &l.nodes[a.node], &l.nodes[b.node]
		return cmp.Or(cmp.Compare(x.sheet, y.sheet), sorting.Positions(x.Box, y.Box), cmp.Compare(a.node, b.node),
			sorting.Natural(a.name, b.name), cmp.Compare(a.port.Chamber, b.port.Chamber))
	})
	ends = slices.Compact(ends)
	names := make([]string, len(ends))
	for i, e := range ends {
		grid := l.gridOf(e.node)
		names[i] = e.name + stringIf(grid != "", " ("+grid+")")
	}
	return names
}

// joinCounted joins names, and counts those that repeat, as the unnamed terminals of one device do: "K1, K2 ×3".
func joinCounted(names []string) string {
	var words []string
	for run := range runsOf(names, func(a, b string) bool { return a == b }) {
		words = append(words, run[0]+stringIf(len(run) > 1, " ×"+strconv.Itoa(len(run))))
	}
	return strings.Join(words, ", ")
}
