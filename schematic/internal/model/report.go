package model

import (
	"math"

	"offpage/schematic/geom"
	"offpage/schematic/internal/slice"
)

// Report describes a set in the form that `viewer info --json` and /api/set write. Empty lists are written as [], not
// null.
type Report struct {
	Files       []*File       `json:"files"`
	Sheets      []SheetReport `json:"sheets"`
	Diagnostics []Diagnostic  `json:"diagnostics"`
}

// SheetReport is a sheet in a [Report]. Elements is nil unless it was asked for.
type SheetReport struct {
	ID         string            `json:"id"`
	Source     string            `json:"source"`
	Line       int               `json:"line"`
	Page       int               `json:"page,omitempty"`
	Drawing    string            `json:"drawing"`
	Number     string            `json:"number"`
	Revision   string            `json:"revision"`
	Title      string            `json:"title"`
	Current    bool              `json:"current"`
	Revisions  []string          `json:"revisions"`
	Released   string            `json:"released,omitempty"`
	Withdrawn  bool              `json:"withdrawn,omitempty"`
	Doubt      string            `json:"doubt,omitempty"`
	Width      float64           `json:"width"`
	Height     float64           `json:"height"`
	Layers     []string          `json:"layers"`
	Connectors []ConnectorReport `json:"connectors"`
	Elements   []ElementReport   `json:"elements,omitzero"`
	*Data
}

// ConnectorReport is a connector in a [Report].
type ConnectorReport struct {
	ID      string     `json:"id"`
	Name    string     `json:"name"`
	Kind    Kind       `json:"kind"`
	Box     [4]float64 `json:"box"`
	Line    int        `json:"line"`
	Element string     `json:"element,omitempty"`
	Signal  string     `json:"signal,omitempty"`
	Targets []Target   `json:"targets"`
	Reason  string     `json:"reason,omitempty"`
	Grid    string     `json:"grid,omitempty"` // its grid reference, such as "5-G14"
}

// ElementReport is an element in a [Report]. The box of one that draws nothing is all zero.
type ElementReport struct {
	ID       string     `json:"id"`
	Name     string     `json:"name"`
	Tag      string     `json:"tag,omitempty"`
	Symbol   string     `json:"symbol,omitempty"`
	Layer    string     `json:"layer,omitempty"`
	Box      [4]float64 `json:"box"`
	Line     int        `json:"line"`
	Connects []string   `json:"connects"`
	Beyond   []Place    `json:"beyond,omitempty"`
	Members  []string   `json:"members,omitempty"` // the ids of its Parts

	Role Role `json:"role,omitempty"`

	Class  DeviceClass `json:"class,omitempty"`
	Grid   string      `json:"grid,omitempty"`   // its grid reference, such as "5-G14"
	OnLine string      `json:"onLine,omitempty"` // the number of the piping system that it is a piece of

	// Connections has those of Connects and Beyond about which something more is known.
	Connections []ConnectionReport `json:"connections,omitempty"`
	*Data
}

// ConnectionReport is a [Connection] in a [Report].
type ConnectionReport struct {
	To       string         `json:"to"`
	Sheet    string         `json:"sheet,omitempty"` // the sheet that To is on, if it is another
	Kind     ConnectionKind `json:"kind,omitempty"`
	Port     Port           `json:"port,omitzero"`
	ToPort   Port           `json:"toPort,omitzero"`
	Flow     Flow           `json:"flow,omitempty"`
	Inferred bool           `json:"inferred,omitempty"`

	Reason     string `json:"reason,omitempty"`
	FlowReason string `json:"flowReason,omitempty"`
}

// Report describes the set, with or without each sheet's elements.
func (s *Set) Report(elements bool) Report {
	r := Report{Files: slice.OrEmpty(s.Files), Sheets: make([]SheetReport, len(s.Sheets)), Diagnostics: slice.OrEmpty(s.Diagnostics)}
	for i, sheet := range s.Sheets {
		r.Sheets[i] = sheet.Report(elements)
	}
	return r
}

// Report describes the sheet, with or without its elements.
func (s *Sheet) Report(elements bool) SheetReport {
	r := SheetReport{
		ID: s.ID, Source: s.Source, Line: s.reportLine(s.Line), Page: s.Page, Drawing: s.Drawing, Number: s.Number, Revision: s.Revision, Title: s.Title,
		Released: s.Released, Withdrawn: s.Withdrawn, Doubt: s.Doubt,
		Current: s.Current, Revisions: slice.OrEmpty(s.Revisions), Width: RoundToMicron(s.Width), Height: RoundToMicron(s.Height),
		Layers: slice.OrEmpty(s.Layers), Connectors: make([]ConnectorReport, len(s.Connectors)), Data: s.Data,
	}
	for i, c := range s.Connectors {
		r.Connectors[i] = ConnectorReport{
			ID: c.ID, Name: c.Name, Kind: c.Kind, Box: ReportBox(c.Box), Line: s.reportLine(c.Line), Signal: c.Signal, Targets: slice.OrEmpty(c.Targets), Reason: c.Reason,
			Grid: GridReferenceOf(s, c.Element, c.Box),
		}
		if c.Element != nil {
			r.Connectors[i].Element = c.Element.ID
		}
	}
	if !elements {
		return r
	}
	r.Elements = make([]ElementReport, len(s.Elements))
	for i, e := range s.Elements {
		r.Elements[i] = ElementReport{
			ID: e.ID, Name: e.Name, Tag: e.Tag, Symbol: e.Symbol, Layer: e.Layer, Box: ReportBox(e.Box), Line: s.reportLine(e.Line),
			Connects: elementIDs(e.Connects), Beyond: s.Beyond[e], Members: elementIDs(e.Parts), Data: e.Data,
			Role: e.Role, Class: e.Class, Grid: GridReferenceOf(s, e, e.Box), Connections: s.connectionReports(e),
		}
		if e.OnLine != nil {
			r.Elements[i].OnLine = e.OnLine.Name
		}
	}
	return r
}

func (s *Sheet) connectionReports(e *Element) (list []ConnectionReport) {
	add := func(sheet string, connections []Connection) {
		for _, c := range connections {
			if c != (Connection{To: c.To}) {
				list = append(list, ConnectionReport{c.To.ID, sheet, c.Kind, c.Port, c.ToPort, c.Flow, c.Inferred, c.Reason, c.FlowReason})
			}
		}
	}
	add("", e.Connections)
	for _, place := range s.Beyond[e] {
		add(place.Sheet, ConnectionsToOtherSheet(e, place))
	}
	return list
}

func elementIDs(elements []*Element) []string {
	ids := make([]string, len(elements))
	for i, e := range elements {
		ids[i] = e.ID
	}
	return ids
}

// ReportBox returns x, y, width and height.
func ReportBox(b geom.Box) [4]float64 {
	if b.Empty() {
		return [4]float64{}
	}
	return [4]float64{RoundToMicron(b.Min.X), RoundToMicron(b.Min.Y), RoundToMicron(b.Width()), RoundToMicron(b.Height())}
}

// RoundToMicron rounds millimetres to three decimal places. Every length in JSON passes through it, so it gives 0 for one
// that is infinite or undefined, which JSON cannot hold.
func RoundToMicron(mm float64) float64 {
	if rounded := math.Round(mm*1000) / 1000; math.Abs(rounded) <= math.MaxFloat64 {
		return rounded + 0 // adding zero turns -0 into 0
	}
	return 0
}
