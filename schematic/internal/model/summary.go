package model

import (
	"cmp"
	"slices"
	"strings"

	"offpage/internal/lazy"
	"offpage/internal/prose"
	"offpage/internal/wording"
	"offpage/schematic/internal/sorting"
)

// Summary is what an engineer first asks about an element, in plain words. The wording may change between releases.
type Summary struct {
	Kind        string        `json:"kind,omitempty"` // such as "Centrifugal pump"
	Description string        `json:"description,omitempty"`
	Facts       []SummaryFact `json:"facts,omitempty"`

	// Selected is true if Facts has only the design data among the element's attributes.
	Selected bool `json:"selected,omitempty"`

	Connections []SummaryConnection `json:"connections,omitempty"`
}

// SummaryFact is an attribute in words, such as "Nominal diameter" and "DN 50".
type SummaryFact struct {
	Part  string `json:"part,omitempty"` // the part of the element that it is about, such as "Chamber 1"
	Label string `json:"label"`
	Value string `json:"value"`
	Note  string `json:"note,omitempty"`
	Minor bool   `json:"minor,omitempty"` // a short summary leaves it out
}

// SummaryConnection is something that an element is connected to. Name is empty for a nozzle that has nothing on it.
type SummaryConnection struct {
	Sheet string `json:"sheet,omitempty"` // empty for the element's own
	ID    string `json:"id,omitempty"`
	Name  string `json:"name,omitempty"` // for a pipe, the number of its line
	Note  string `json:"note,omitempty"` // such as "Pipe · DN 50 · in"

	Port   string `json:"port,omitempty"`   // the name of the element's nozzle or terminal
	Nozzle string `json:"nozzle,omitempty"` // the id of that nozzle, if it is an element
}

// Summaries returns a summary of each of the sheet's elements, in their order.
func (s *Sheet) Summaries() []Summary {
	m := summariser{s, make(map[*Element]*Description, len(s.Elements))}
	for _, e := range s.Elements {
		m.described[e] = DescribeElement(e)
	}
	summaries := make([]Summary, len(s.Elements))
	for i, e := range s.Elements {
		d := m.described[e]
		summaries[i] = Summary{Kind: d.Kind, Description: d.Text, Selected: !d.complete, Connections: m.connections(e)}
		for j, minor := range wording.Minor(d.facts) {
			f := d.facts[j]
			summaries[i].Facts = append(summaries[i].Facts, SummaryFact{f.Part, f.Label, f.Value, f.Note, minor})
		}
	}
	return summaries
}

// Description is an element's kind and attributes in words.
type Description struct {
	Kind, Text string
	facts      []wording.Fact
	complete   bool // facts has all the attributes
}

// DescribeElement puts an element's kind and attributes into words.
func DescribeElement(e *Element) *Description {
	d := &Description{Kind: KindOf(e), complete: true}
	if e.Data == nil {
		return d
	}
	attributes := make([]wording.Attribute, len(e.Data.Attributes))
	for i, a := range e.Data.Attributes {
		attributes[i] = wording.Attribute{Name: a.Name, Value: a.Value, Unit: a.Unit, Note: a.Note}
	}
	if d.complete = !e.Data.HasRecords; d.complete {
		d.facts = wording.Facts(attributes)
	} else {
		d.facts = wording.DesignData(attributes)
	}
	if e.Kind != "" && wording.Words(d.Value("Type")) == d.Kind {
		d.take("Type")
	}
	d.Text = d.take("Description")
	for i, f := range d.facts {
		if f.Label == "Set point" && (e.Role == RoleReliefValve || IsValve(e.Role) && pressure().MatchString(f.Value)) {
			d.facts[i].Label = "Set pressure"
		}
	}
	for _, part := range e.Data.Parts {
		if part.Via != ViaSymbol {
			d.Text = cmp.Or(d.Text, part.Description, prose.If(part.Name != part.ID, part.Name))
		}
	}
	if strings.EqualFold(d.Text, d.Kind) || strings.EqualFold(d.Text, e.Symbol) || d.Text == e.Name {
		d.Text = ""
	}
	return d
}

var pressure = lazy.Regexp(`(?i)\d ?(m?bar|[km]?pa|psi)`)

// take removes a fact about the whole element, and returns its value.
func (d *Description) take(label string) (value string) {
	if i := slices.IndexFunc(d.facts, func(f wording.Fact) bool { return f.Part == "" && f.Label == label }); i >= 0 {
		value = d.facts[i].Value
		d.facts = slices.Delete(d.facts, i, i+1)
	}
	return value
}

// Value returns the values that have a label, each with the part that it is about: "60 bar (Shell), 30 bar (Tubes)".
func (d *Description) Value(label string) string {
	var values []string
	for _, f := range d.facts {
		if f.Label == label {
			values = append(values, f.Value+prose.If(f.Part != "", " ("+f.Part+")"))
		}
	}
	return strings.Join(values, ", ")
}

// summariser words the connections of one sheet's elements.
type summariser struct {
	sheet     *Sheet
	described map[*Element]*Description
}

// connections lists what an element is connected to. Equipment is connected to what is on its nozzles, and an
// instrument to what is at the far end of its signal lines.
func (m summariser) connections(e *Element) (list []SummaryConnection) {
	for _, c := range e.Connections {
		var found []SummaryConnection
		isNozzle := e.Role == RoleEquipment && c.To.Role == RoleNozzle
		if isNozzle || e.Role != RoleSignal && c.To.Role == RoleSignal && c.To.Name == "" {
			for _, next := range c.To.Connections {
				if next.To != e {
					found = append(found, m.connection(next))
				}
			}
			found = append(found, m.onOtherSheets(c.To)...)
		}
		switch {
		case len(found) > 0:
		case isNozzle:
			found = []SummaryConnection{{}}
		default:
			found = []SummaryConnection{m.connection(c)}
		}
		for _, entry := range found {
			if entry.Port = c.Port.Name; isNozzle {
				entry.Port, entry.Nozzle = cmp.Or(c.To.Name, c.Port.Name, "Nozzle"), c.To.ID
			}
			list = append(list, entry)
		}
	}
	list = append(list, m.onOtherSheets(e)...)
	slices.SortStableFunc(list, func(a, b SummaryConnection) int {
		if (a.Port == "") != (b.Port == "") {
			return strings.Compare(b.Port, a.Port)
		}
		return sorting.Natural(a.Port, b.Port)
	})
	return slices.Compact(list)
}

func (m summariser) connection(c Connection) SummaryConnection {
	d := m.described[c.To]
	if d == nil {
		d = DescribeElement(c.To)
	}
	name, line, size := c.To.Name, "", ""
	if c.To.OnLine != nil {
		line = c.To.OnLine.Name
	}
	switch c.To.Role {
	case RolePipe:
		name, line, size = cmp.Or(line, name), "", d.Value("Nominal diameter")
	case RoleNozzle:
		if i := slices.IndexFunc(c.To.Connects, func(e *Element) bool { return e.Role == RoleEquipment }); i >= 0 && !strings.Contains(name, c.To.Connects[i].Name) {
			name = cmp.Or(name, d.Kind) + " of " + c.To.Connects[i].Name
		}
	}
	name = cmp.Or(name, d.Kind, c.To.ID)
	return SummaryConnection{ID: c.To.ID, Name: name, Note: prose.Join(" · ",
		prose.If(d.Kind != name, d.Kind), prose.If(c.To.Role != RoleNozzle, c.ToPort.Name), prose.If(line != "", "on "+line), size,
		string(c.Flow)+prose.If(c.FlowReason != "", ", by "+c.FlowReason), prose.If(c.Inferred, prose.Join(": ", "inferred", c.Reason)))}
}

func (m summariser) onOtherSheets(e *Element) (list []SummaryConnection) {
	for _, place := range m.sheet.Beyond[e] {
		list = append(list, SummaryConnection{Sheet: place.Sheet, ID: place.ID, Name: cmp.Or(place.Name, place.ID)})
	}
	return list
}

// KindOf returns what an element is, in words such as "Ball valve".
func KindOf(e *Element) string { return wording.Words(cmp.Or(e.Kind, e.Symbol)) }
