package schematic

// TraceData returns a value whose JSON lets the viewer trace without a server. Its form belongs to the viewer
// (web/static/source/trace-graph.js), and may change with any release.
func (s *Set) TraceData() any {
	type sheetData struct {
		ID             string            `json:"id"`
		Title          string            `json:"title"`
		Aliases        map[string]nodeID `json:"aliases,omitempty"` // the connectors whose ids are not their elements'
		Doubt          string            `json:"doubt,omitempty"`
		IsolationDoubt string            `json:"isolationDoubt,omitempty"`
		Nodes          []nodeData        `json:"nodes"`
	}
	type lineData struct {
		Name   string   `json:"name"`
		Label  string   `json:"label"`
		Medium medium   `json:"medium"`
		Pieces []nodeID `json:"pieces"`
	}
	g := s.graph()
	sheets, lines := make([]sheetData, len(g.sheets)), make([]lineData, len(g.lines))
	for i, sheet := range g.sheets {
		d := sheetData{sheet.ID, sheet.Title, map[string]nodeID{}, sheet.doubt, sheet.isolationDoubt, make([]nodeData, len(sheet.Elements))}
		for j := range d.Nodes {
			d.Nodes[j] = g.nodeData(sheet.first + nodeID(j))
		}
		for _, c := range sheet.Connectors {
			if id, ok := sheet.ids[c.ID]; ok && g.nodes[id].ID != c.ID {
				d.Aliases[c.ID] = id
			}
		}
		sheets[i] = d
	}
	for i, l := range g.lines {
		lines[i] = lineData{l.name, l.label(), l.medium(), l.pieces}
	}
	return map[string]any{"sheets": sheets, "lines": lines, "isolationNotice": isolationNotice}
}

type nodeData struct {
	ID             string    `json:"id"`
	Name           string    `json:"name,omitempty"`
	Label          string    `json:"label,omitempty"`
	Role           Role      `json:"role,omitempty"`
	Arcs           []arcData `json:"arcs,omitempty"`
	Arrow          Arrow     `json:"arrow,omitzero"`
	Gap            string    `json:"gap,omitempty"`
	DeadEnd        string    `json:"deadEnd,omitempty"`
	Sealed         bool      `json:"sealed,omitempty"`
	Shuts          bool      `json:"shuts,omitempty"`
	Spare          bool      `json:"spare,omitempty"`
	Junction       bool      `json:"junction,omitempty"`
	LinkDoubt      string    `json:"linkDoubt,omitempty"`
	ChamberDoubt   string    `json:"chamberDoubt,omitempty"`
	IsolationDoubt string    `json:"isolationDoubt,omitempty"`

	Original     *nodeID       `json:"original,omitempty"` // nil unless it is on the second use of a shared sheet
	UnstatedWays []unstatedWay `json:"unstatedWays,omitempty"`
}

type arcData struct {
	To       nodeID `json:"to"`
	Medium   medium `json:"medium"`
	Side     string `json:"side,omitempty"`
	FarSide  string `json:"farSide,omitempty"`
	Flow     int8   `json:"flow,omitempty"`
	Inferred bool   `json:"inferred,omitempty"`
}

func (g *graph) nodeData(id nodeID) nodeData {
	n := &g.nodes[id]
	d := nodeData{
		ID: n.ID, Name: n.Name, Label: n.otherLabel(), Role: n.role, Arcs: make([]arcData, len(n.arcs)), Arrow: g.arrow(id),
		Gap: n.gap, DeadEnd: n.deadEnd, Sealed: n.sealed, Shuts: n.shuts, Spare: n.isSpareNozzle(), Junction: n.isJunction(),
		LinkDoubt: n.linkDoubt, ChamberDoubt: n.chamberDoubt, IsolationDoubt: stringIf(len(n.arcs) > 0, n.isolationDoubt),
		UnstatedWays: g.unstatedWays()[id],
	}
	if g.isRepeat(id) {
		d.Original = &n.original
	}
	for i, a := range n.arcs {
		d.Arcs[i] = arcData{a.to, a.medium, a.side, a.farSide, a.flow, a.inferred}
	}
	return d
}
