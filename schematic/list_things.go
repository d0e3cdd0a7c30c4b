package schematic

import (
	"cmp"
	"slices"
	"strings"
)

// thingList returns a list with the columns that equipment, valves, instruments and devices share around the given ones.
func (l *lister) thingList(items []item, own ...column[item]) List {
	kind := eachNode("Kind", func(id nodeID) string { return l.describe(id).kind })
	kind.always = true
	columns := slices.Concat(
		[]column[item]{nameColumn, kind, eachNode("Description", func(id nodeID) string { return l.describe(id).text })},
		own, []column[item]{l.sheetsColumn(), eachNode("Grid", l.gridOf)})
	return makeList(items, func(it item) []Place {
		places := make([]Place, len(it.nodes))
		for i, id := range it.nodes {
			places[i] = l.place(id)
		}
		return places
	}, columns...)
}

// allNodes returns a column with the values of all of an item's nodes, in natural order.
func allNodes(title string, values func(nodeID) []string) column[item] {
	return column[item]{title: title, value: func(it item) string {
		var all []string
		for _, id := range it.nodes {
			all = append(all, values(id)...)
		}
		return joinSorted(all)
	}}
}

func (l *lister) equipment() List {
	items := l.groupEquipment(l.liveNodes(func(r Role) bool { return r == RoleEquipment }))
	return l.thingList(items, append([]column[item]{allNodes("Lines", l.linesAt)},
		l.factColumns("Design pressure", "Max. design pressure", "Design temperature", "Max. design temperature", "Material")...)...)
}

// pipingAt returns the pieces of piping that a node is connected to, directly or through its nozzles.
func (l *lister) pipingAt(id nodeID) (pieces []nodeID) {
	for _, a := range l.nodes[id].arcs {
		switch {
		case a.medium != fluid:
		case l.nodes[a.to].role == RoleNozzle && l.nodes[id].role == RoleEquipment:
			pieces = append(pieces, l.pipingAt(a.to)...)
		case l.nodes[a.to].line != nil:
			pieces = append(pieces, a.to)
		}
	}
	return pieces
}

// linesAt returns the number of the line that a node is on, or else those of the lines that it is connected to.
func (l *lister) linesAt(id nodeID) (names []string) {
	if n := &l.nodes[id]; n.line != nil && n.line.name != "" && n.role != RoleEquipment {
		return []string{n.line.name}
	}
	for _, piece := range l.pipingAt(id) {
		names = append(names, l.nodes[piece].line.name)
	}
	return names
}

var valveFunctions = map[Role]string{
	RoleIsolatingValve: "Isolating", RoleCheckValve: "Check", RoleControlValve: "Control", RoleReliefValve: "Relief", RoleValve: "Not known",
}

func (l *lister) valves() List {
	pipeSizes := func(id nodeID) (sizes []string) {
		for _, piece := range l.pipingAt(id) {
			if l.nodes[piece].role == RolePipe {
				sizes = append(sizes, l.describe(piece).value("Nominal diameter"))
			}
		}
		return sizes
	}
	return l.thingList(l.groupValves(l.liveNodes(Role.isValve)), append([]column[item]{
		eachNode("Function", func(id nodeID) string { return valveFunctions[l.nodes[id].role] }),
		allNodes("Line", l.linesAt), allNodes("Pipe size", pipeSizes),
	}, l.factColumns("Nominal diameter", "Piping class", "Normal position", "Fail action", "Set pressure")...)...)
}

func (l *lister) instruments() List {
	// A loop that groups instruments is no instrument itself. It is named in their rows.
	loops := map[*Element][]string{}
	ids := without(l.liveNodes(func(r Role) bool { return r == RoleInstrument || r == RoleFitting }), func(id nodeID) bool {
		n := &l.nodes[id]
		if n.role == RoleFitting {
			return !l.classes.isInLineInstrument(n)
		}
		members := without(n.Parts, func(part *Element) bool { return part.Role != RoleInstrument })
		if len(members) == 0 || !slices.Contains(strings.Fields(strings.ToLower(l.describe(id).kind)), "loop") {
			return false
		}
		for _, member := range members {
			loops[member] = append(loops[member], n.Name)
		}
		return true
	})
	return l.thingList(l.groupInstruments(ids), append([]column[item]{
		allNodes("Loop", func(id nodeID) []string { return loops[l.nodes[id].Element] }),
		allNodes("Connected to", l.signalPartners),
	}, l.factColumns("Location", "Fail action")...)...)
}

// signalPartners names what an instrument is connected to, looking past signal lines and linked connectors.
func (l *lister) signalPartners(instrument nodeID) (names []string) {
	seen := map[nodeID]bool{instrument: true}
	for queue := []nodeID{instrument}; len(queue) > 0; queue = queue[1:] {
		for _, a := range l.nodes[queue[0]].arcs {
			if seen[a.to] {
				continue
			}
			seen[a.to] = true
			if n := &l.nodes[a.to]; n.role == RoleSignal || n.role == RoleConnector && n.gap == "" {
				queue = append(queue, a.to)
			} else if a.medium == fluid && n.line != nil && n.line.name != "" {
				names = append(names, n.line.name) // the line that a meter is in, and not the valve beside it
			} else {
				names = append(names, l.endName(a.to))
			}
		}
	}
	return names
}

func (l *lister) devices() List {
	// A terminal without a name is a dot where wires meet.
	ids := without(l.liveNodes(func(r Role) bool { return r == RoleDevice || r == RoleTerminal }), func(id nodeID) bool {
		return l.nodes[id].role == RoleTerminal && l.nodes[id].Name == ""
	})
	otherNames := column[item]{title: "Drawn as", value: func(it item) string {
		return allNodes("", func(id nodeID) []string {
			return []string{stringIf(l.nodes[id].Name != it.name, l.nodes[id].Name)}
		}).value(it)
	}}
	return l.thingList(l.groupDevices(ids),
		append(l.factColumns("Comment", "Manufacturer", "Article number", "Order number", "Location"), otherNames)...)
}

// listedConnector is what a row of the list of connectors is about.
type listedConnector struct {
	*Connector
	sheet *graphSheet
}

var connectorKindNames = map[Kind]string{
	OffPage: "Off-page", OnPage: "On-page", IntraPage: "Intra-page", Page: "Page", TextLink: "Text", CrossReference: "Cross-reference",
}

func (l *lister) connectors() List {
	var all []listedConnector
	byPlace := map[Target]*Connector{}
	for i := range l.sheets {
		for _, c := range l.sheets[i].Connectors {
			byPlace[Target{Sheet: l.sheets[i].ID, Connector: c.ID}] = c
			if l.sheets[i].isLive() {
				all = append(all, listedConnector{c, &l.sheets[i]})
			}
		}
	}
	eachTarget := func(value func(*Sheet, *Connector) string) func(listedConnector) string {
		return func(c listedConnector) string {
			var values []string
			for _, to := range c.Targets {
				if sheet := l.set.Sheet(to.Sheet); sheet != nil {
					values = append(values, value(sheet, byPlace[Target{Sheet: to.Sheet, Connector: to.Connector}]))
				}
			}
			return joinDistinct(values)
		}
	}
	return makeList(all, func(c listedConnector) []Place { return []Place{{c.sheet.ID, c.ID, c.Name}} }, []column[listedConnector]{
		{"Name", func(c listedConnector) string { return c.Name }, true},
		{"Kind", func(c listedConnector) string { return cmp.Or(connectorKindNames[c.Kind], string(c.Kind)) }, true},
		{"Line", l.lineThrough, false},
		{"Sheets", func(c listedConnector) string { return l.sheetName(c.sheet.Sheet) }, true},
		{"Grid", func(c listedConnector) string { return c.sheet.gridReferenceOf(c.Element, c.Box) }, false},
		{"Leads to", eachTarget(func(s *Sheet, _ *Connector) string { return l.sheetName(s) + stringIf(!s.Current, " (superseded)") }), true},
		{"Partner", eachTarget(partnerName), false},
		{"Link", linkStatus, true},
	}...)
}

func (l *lister) lineThrough(c listedConnector) string {
	if id, ok := c.sheet.ids[c.ID]; ok && c.carriesLine() && l.nodes[id].line != nil {
		return l.nodes[id].line.name
	}
	return ""
}

// partnerName says where a connector arrives. On a grid that is its cell: its own name would be the way back.
func partnerName(s *Sheet, c *Connector) string {
	if c == nil {
		return "The whole sheet"
	}
	return cmp.Or(s.gridReferenceOf(c.Element, c.Box), c.Name, c.ID)
}

func linkStatus(c listedConnector) string {
	switch {
	case len(c.Targets) == 0:
		return joinNonEmpty(": ", "Not linked", c.Reason)
	case slices.ContainsFunc(c.Targets, func(to Target) bool { return to.Inferred }):
		return "Inferred"
	}
	return "Stated"
}
