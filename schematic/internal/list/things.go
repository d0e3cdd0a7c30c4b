package list

import (
	"cmp"
	"slices"
	"strings"

	"offpage/internal/prose"
	"offpage/schematic/geom"
	"offpage/schematic/internal/graph"
	"offpage/schematic/internal/model"
	"offpage/schematic/internal/slice"
)

// thingList returns a list with the columns that equipment, valves, instruments and devices share around the given ones.
func (l *lister) thingList(items []item, own ...column[item]) List {
	kind := eachNode("Kind", func(id graph.NodeID) string { return l.describe(id).Kind })
	kind.always = true
	columns := slices.Concat(
		[]column[item]{nameColumn, kind, eachNode("Description", func(id graph.NodeID) string { return l.describe(id).Text })},
		own, []column[item]{l.sheetsColumn(), eachNode("Grid", l.gridOf)})
	return makeList(items, func(it item) []model.Place {
		places := make([]model.Place, len(it.nodes))
		for i, id := range it.nodes {
			places[i] = l.Place(id)
		}
		return places
	}, columns...)
}

// allNodes returns a column with the values of all of an item's nodes, in natural order.
func allNodes(title string, values func(graph.NodeID) []string) column[item] {
	return column[item]{title: title, value: func(it item) string {
		var all []string
		for _, id := range it.nodes {
			all = append(all, values(id)...)
		}
		return joinSorted(all)
	}}
}

func (l *lister) equipment() List {
	items := l.groupEquipment(l.liveNodes(func(r model.Role) bool { return r == model.RoleEquipment }))
	return l.thingList(items, append([]column[item]{allNodes("Lines", l.linesAt)},
		l.factColumns("Design pressure", "Max. design pressure", "Design temperature", "Max. design temperature", "Material")...)...)
}

// pipingAt returns the pieces of piping that a node is connected to, directly or through its nozzles.
func (l *lister) pipingAt(id graph.NodeID) (pieces []graph.NodeID) {
	for _, a := range l.Nodes[id].Arcs {
		switch {
		case a.Medium != graph.Fluid:
		case l.Nodes[a.To].Role == model.RoleNozzle && l.Nodes[id].Role == model.RoleEquipment:
			pieces = append(pieces, l.pipingAt(a.To)...)
		case l.Nodes[a.To].Line != nil:
			pieces = append(pieces, a.To)
		}
	}
	return pieces
}

// linesAt returns the number of the line that a node is on, or else those of the lines that it is connected to.
func (l *lister) linesAt(id graph.NodeID) (names []string) {
	if n := &l.Nodes[id]; n.Line != nil && n.Line.Name != "" && n.Role != model.RoleEquipment {
		return []string{n.Line.Name}
	}
	for _, piece := range l.pipingAt(id) {
		names = append(names, l.Nodes[piece].Line.Name)
	}
	return names
}

var valveFunctions = map[model.Role]string{
	model.RoleIsolatingValve: "Isolating", model.RoleCheckValve: "Check", model.RoleControlValve: "Control", model.RoleReliefValve: "Relief", model.RoleValve: "Not known",
}

func (l *lister) valves() List {
	pipeSizes := func(id graph.NodeID) (sizes []string) {
		for _, piece := range l.pipingAt(id) {
			if l.Nodes[piece].Role == model.RolePipe {
				sizes = append(sizes, l.describe(piece).Value("Nominal diameter"))
			}
		}
		return sizes
	}
	return l.thingList(l.groupValves(l.liveNodes(model.IsValve)), append([]column[item]{
		eachNode("Function", func(id graph.NodeID) string { return valveFunctions[l.Nodes[id].Role] }),
		allNodes("Line", l.linesAt), allNodes("Pipe size", pipeSizes),
	}, l.factColumns("Nominal diameter", "Piping class", "Normal position", "Fail action", "Set pressure")...)...)
}

func (l *lister) instruments() List {
	// A loop that groups instruments is no instrument itself. It is named in their rows.
	loops := map[*model.Element][]string{}
	ids := slice.Without(l.liveNodes(func(r model.Role) bool { return r == model.RoleInstrument || r == model.RoleFitting }), func(id graph.NodeID) bool {
		n := &l.Nodes[id]
		if n.Role == model.RoleFitting {
			return !n.IsInLineInstrument()
		}
		members := slice.Without(n.Parts, func(part *model.Element) bool { return part.Role != model.RoleInstrument })
		if len(members) == 0 || !slices.Contains(strings.Fields(strings.ToLower(l.describe(id).Kind)), "loop") {
			return false
		}
		for _, member := range members {
			loops[member] = append(loops[member], n.Name)
		}
		return true
	})
	return l.thingList(l.groupInstruments(ids), append([]column[item]{
		allNodes("Loop", func(id graph.NodeID) []string { return loops[l.Nodes[id].Element] }),
		allNodes("Connected to", l.signalPartners),
	}, l.factColumns("Location", "Fail action")...)...)
}

// signalPartners names what an instrument is connected to, looking past signal lines and linked connectors.
func (l *lister) signalPartners(instrument graph.NodeID) (names []string) {
	seen := map[graph.NodeID]bool{instrument: true}
	for queue := []graph.NodeID{instrument}; len(queue) > 0; queue = queue[1:] {
		for _, a := range l.Nodes[queue[0]].Arcs {
			if seen[a.To] {
				continue
			}
			seen[a.To] = true
			if n := &l.Nodes[a.To]; n.Role == model.RoleSignal || n.Role == model.RoleConnector && n.LeadsOutside == "" {
				queue = append(queue, a.To)
			} else if a.Medium == graph.Fluid && n.Line != nil && n.Line.Name != "" {
				names = append(names, n.Line.Name) // the line that a meter is in, and not the valve beside it
			} else {
				names = append(names, l.endName(a.To))
			}
		}
	}
	return names
}

// deviceNodes returns the devices and the terminal blocks. A terminal without a name is a dot where wires meet.
func (l *lister) deviceNodes() []graph.NodeID {
	return slice.Without(l.liveNodes(isDeviceOrTerminal), func(id graph.NodeID) bool {
		return l.Nodes[id].Role == model.RoleTerminal && l.Nodes[id].Name == ""
	})
}

func (l *lister) devices() List {
	otherNames := column[item]{title: "Drawn as", value: func(it item) string {
		return allNodes("", func(id graph.NodeID) []string {
			return []string{prose.If(l.Nodes[id].Name != it.name, l.Nodes[id].Name)}
		}).value(it)
	}}
	return l.thingList(l.groupDevices(l.deviceNodes()),
		append(l.factColumns("Comment", "Manufacturer", "Article number", "Order number", "Plant", "Location"), otherNames)...)
}

// listedConnector is what a row of the list of connectors is about.
type listedConnector struct {
	*model.Connector
	sheet *graph.Sheet
}

var connectorKindNames = map[model.Kind]string{
	model.OffPage: "Off-page", model.OnPage: "On-page", model.IntraPage: "Intra-page", model.Page: "Page", model.TextLink: "Text", model.CrossReference: "Cross-reference",
}

func (l *lister) connectors() List {
	var all []listedConnector
	byPlace := map[model.Target]*model.Connector{}
	for i := range l.Sheets {
		for _, c := range l.Sheets[i].Connectors {
			byPlace[model.Target{Sheet: l.Sheets[i].ID, Connector: c.ID}] = c
			if model.IsLive(l.Sheets[i].Sheet) {
				all = append(all, listedConnector{c, &l.Sheets[i]})
			}
		}
	}
	eachTarget := func(value func(*model.Sheet, *model.Connector, model.Target) string) func(listedConnector) string {
		return func(c listedConnector) string {
			var values []string
			for _, to := range c.Targets {
				if sheet := l.Set.ByID[to.Sheet]; sheet != nil {
					values = append(values, value(sheet, byPlace[model.Target{Sheet: to.Sheet, Connector: to.Connector}], to))
				}
			}
			return joinDistinct(values)
		}
	}
	return makeList(all, func(c listedConnector) []model.Place {
		return []model.Place{{Sheet: c.sheet.ID, ID: c.ID, Name: c.Name}}
	}, []column[listedConnector]{
		{"Name", func(c listedConnector) string { return c.Name }, true},
		{"Kind", func(c listedConnector) string { return cmp.Or(connectorKindNames[c.Kind], string(c.Kind)) }, true},
		{"Line", l.lineThrough, false},
		{"Sheets", func(c listedConnector) string { return l.sheetName(c.sheet.Sheet) }, true},
		{"Grid", func(c listedConnector) string { return model.GridReferenceOf(c.sheet.Sheet, c.Element, c.Box) }, false},
		{"Leads to", eachTarget(func(s *model.Sheet, _ *model.Connector, _ model.Target) string {
			return l.sheetName(s) + prose.If(!s.Current, " (superseded)")
		}), true},
		{"Partner", eachTarget(partnerName), false},
		{"Link", linkStatus, true},
	}...)
}

func (l *lister) lineThrough(c listedConnector) string {
	if id, ok := c.sheet.IDs[c.ID]; ok && (model.CarriesLine(c.Connector) || l.isPrinted(id)) && l.Nodes[id].Line != nil {
		return l.Nodes[id].Line.Name
	}
	return ""
}

// partnerName says where a connector arrives. On a grid that is its cell: its own name would be the way back.
func partnerName(s *model.Sheet, c *model.Connector, to model.Target) string {
	if b := to.Box; c == nil && b != [4]float64{} {
		return cmp.Or(model.GridReferenceOf(s, nil, geom.Rect(b[0], b[1], b[2], b[3])), "A place on the sheet")
	}
	if c == nil {
		return "The whole sheet"
	}
	return cmp.Or(model.GridReferenceOf(s, c.Element, c.Box), c.Name, c.ID)
}

func linkStatus(c listedConnector) string {
	switch {
	case len(c.Targets) == 0:
		return prose.Join(": ", "Not linked", c.Reason)
	case slices.ContainsFunc(c.Targets, func(to model.Target) bool { return to.Inferred }):
		return "Inferred"
	}
	return "Stated"
}
