package trace

import (
	"offpage/internal/prose"
	"offpage/schematic/internal/graph"
	"offpage/schematic/internal/model"
)

// Data returns the graph in the form that web/static/source/trace-graph.js reads.
func Data(g *graph.Graph) any {
	type sheetData struct {
		ID               string                  `json:"id"`
		Title            string                  `json:"title"`
		Aliases          map[string]graph.NodeID `json:"aliases,omitempty"` // the connectors whose ids are not their elements'
		Warning          string                  `json:"warning,omitempty"`
		IsolationWarning string                  `json:"isolationWarning,omitempty"`
		Nodes            []nodeData              `json:"nodes"`
	}
	type lineData struct {
		Name   string         `json:"name"`
		Label  string         `json:"label"`
		Medium graph.Medium   `json:"medium"`
		Pieces []graph.NodeID `json:"pieces"`
	}
	sheets, lines := make([]sheetData, len(g.Sheets)), make([]lineData, len(g.Lines))
	for i, sheet := range g.Sheets {
		d := sheetData{sheet.ID, sheet.Title, map[string]graph.NodeID{}, sheet.Warning, sheet.IsolationWarning, make([]nodeData, len(sheet.Elements))}
		for j := range d.Nodes {
			d.Nodes[j] = describeNode(g, sheet.First+graph.NodeID(j))
		}
		for _, c := range sheet.Connectors {
			if id, ok := sheet.IDs[c.ID]; ok && g.Nodes[id].ID != c.ID {
				d.Aliases[c.ID] = id
			}
		}
		sheets[i] = d
	}
	for i, l := range g.Lines {
		lines[i] = lineData{l.Name, l.Label(), l.Medium(), l.Pieces}
	}
	return map[string]any{"sheets": sheets, "lines": lines, "supply": g.Supply()}
}

type nodeData struct {
	ID               string      `json:"id"`
	Name             string      `json:"name,omitempty"`
	Label            string      `json:"label,omitempty"`
	Role             model.Role  `json:"role,omitempty"`
	Arcs             []arcData   `json:"arcs,omitempty"`
	Arrow            graph.Arrow `json:"arrow,omitzero"`
	LeadsOutside     string      `json:"leadsOutside,omitempty"`
	DeadEnd          string      `json:"deadEnd,omitempty"`
	EndIsClosed      bool        `json:"endIsClosed,omitempty"`
	Shuts            bool        `json:"shuts,omitempty"`
	Spare            bool        `json:"spare,omitempty"`
	Junction         bool        `json:"junction,omitempty"`
	LinkWarning      string      `json:"linkWarning,omitempty"`
	ChamberWarning   string      `json:"chamberWarning,omitempty"`
	IsolationWarning string      `json:"isolationWarning,omitempty"`

	Point   graph.Point   `json:"point,omitzero"`
	Caution string        `json:"caution,omitempty"`
	Checks  []graph.Check `json:"checks,omitempty"`

	Printed        graph.Printed `json:"printed,omitempty"`
	PrintedSubject string        `json:"printedSubject,omitempty"`

	Original     *graph.NodeID       `json:"original,omitempty"` // nil unless it is on the second use of a shared sheet
	UnstatedWays []graph.UnstatedWay `json:"unstatedWays,omitempty"`
}

type arcData struct {
	To      graph.NodeID `json:"to"`
	Medium  graph.Medium `json:"medium"`
	Side    string       `json:"side,omitempty"`
	FarSide string       `json:"farSide,omitempty"`
	Flow    int8         `json:"flow,omitempty"`

	Reason     string `json:"reason,omitempty"`
	FlowReason string `json:"flowReason,omitempty"`
}

func describeNode(g *graph.Graph, id graph.NodeID) nodeData {
	n := &g.Nodes[id]
	d := nodeData{
		ID: n.ID, Name: n.Name, Label: n.OtherLabel(), Role: n.Role, Arcs: make([]arcData, len(n.Arcs)), Arrow: g.Arrow(id),
		LeadsOutside: n.LeadsOutside, DeadEnd: n.DeadEnd, EndIsClosed: n.EndIsClosed, Shuts: n.Shuts, Spare: n.IsSpareNozzle(), Junction: n.IsJunction(),
		LinkWarning: n.LinkWarning, ChamberWarning: n.ChamberWarning, IsolationWarning: prose.If(len(n.Arcs) > 0, n.IsolationWarning),
		UnstatedWays: g.UnstatedWays()[id], Caution: n.Caution, Checks: n.Checks, Point: g.Point(id),
	}
	if n.Printed != "" {
		d.Printed, d.PrintedSubject = n.Printed, n.PrintedSubject()
	}
	if g.IsRepeat(id) {
		d.Original = &n.Original
	}
	for i, a := range n.Arcs {
		d.Arcs[i] = arcData{a.To, a.Medium, a.Side, a.FarSide, a.Flow, a.Reason, a.FlowReason}
	}
	return d
}
