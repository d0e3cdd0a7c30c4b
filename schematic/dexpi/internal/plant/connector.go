package plant

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"offpage/schematic"
	"offpage/schematic/geom"
)

// Connector is what an off-page connector says of itself and of its partner, in any dialect.
type Connector struct {
	Label string         // AVEVA: the line's name, which the partner has too
	IDs   []PersistentID // SmartPlant: its own

	Drawing    string       // the partner's
	Number     string       // the partner's
	Partner    PersistentID // SmartPlant
	PartnerTag bool         // Number is only its own tag, which the partner is taken to share
	Item       *Item        // the partner, if it is in the same file
}

// PersistentID names an item in all files of a plant.
type PersistentID struct{ Identifier, Context string }

// IsConnector reports whether a class or element name is that of an off-page connector.
func IsConnector(name string) bool {
	return strings.HasSuffix(name, "OffPageConnector") || strings.HasSuffix(name, "ConnectorSymbol")
}

// Refer reads a reference by number, and shows it among the connector's attributes.
func (it *Item) Refer(reference *Item) {
	for _, a := range reference.attributes {
		it.Set(a.Name, a.Value, a.Unit)
	}
	it.Connector.Drawing, it.Connector.Number = reference.Value("ReferencedDrawingNumber"), reference.Value("ReferencedConnectorNumber")
}

func (it *Item) number() string {
	return it.Value("PipeConnectorNumber", "SignalConnectorNumber", "OPCTag")
}

func (it *Item) kind() schematic.Kind {
	switch {
	case strings.Contains(it.Class, "FlowOut"):
		return schematic.OffPage
	case strings.Contains(it.Class, "FlowIn"):
		return schematic.OnPage
	}
	return schematic.Page
}

// numberKey keeps pipes and signals apart, since each may have numbers of its own.
func (it *Item) numberKey(number string) string {
	if it.Signal || strings.Contains(it.Class, "Signal") {
		return "signal " + number
	}
	return "pipe " + number
}

// labelKey finds a line's connectors that lead to a drawing, or with none, all of them.
func labelKey(label, drawing string) string { return "label " + label + "\x00" + drawing }

func (id PersistentID) key() string { return "id " + id.Identifier + "\x00" + id.Context }

// anyContext is how a reference without a context finds an id that has one.
const anyContext = "\x00"

// makeConnectors fills in the sheet's connectors, and returns the pairs that they state.
func (m *Model) makeConnectors(path string) (pairs []schematic.Pair) {
	made, byNumber := map[*Item]*schematic.Connector{}, map[string][]*Item{}
	var items []*Item
	for _, it := range m.items {
		if it.Connector == nil {
			continue
		}
		c := m.makeConnector(it, "item "+strconv.Itoa(len(items)))
		made[it], items = c, append(items, it)
		m.Sheet.Connectors = append(m.Sheet.Connectors, c)
		if key := it.numberKey(it.number()); it.number() != "" && len(byNumber[key]) < 2 {
			byNumber[key] = append(byNumber[key], it)
		}
	}
	for _, it := range items {
		c, partner := it.Connector, it.Connector.Item
		if c.Drawing == "" || c.Drawing == m.Sheet.Drawing {
			for _, other := range byNumber[it.numberKey(c.Number)] {
				if other != it && partner == nil {
					partner = other
				}
			}
		}
		near := schematic.End{File: path, Key: made[it].Keys[0], Name: made[it].Name}
		if far := made[partner]; far != nil && partner != it {
			made[it].Kind, far.Kind = schematic.IntraPage, schematic.IntraPage
			pairs = append(pairs, schematic.Pair{A: near, B: schematic.End{File: path, Key: far.Keys[0]}, Line: it.Line})
			continue
		}
		for _, pair := range m.partners(it) {
			pair.A, pair.Line = near, it.Line
			pairs = append(pairs, pair)
		}
	}
	return pairs
}

func (m *Model) makeConnector(it *Item, key string) *schematic.Connector {
	c := &schematic.Connector{Kind: it.kind(), Element: it.element, Keys: []string{key}, Box: geom.NoBox()}
	c.Name = cmp.Or(it.number(), it.Name(), it.Connector.Label, it.Connector.Drawing, it.Value("PipeConnectorDescription", "SignalConnectorDescription"))
	if run := it.Parent; c.Name == "" && run != nil && run.Role == Run {
		c.Name = run.Name()
	}
	c.Name = m.Keep(c.Name)
	if number := it.number(); number != "" {
		c.Keys = append(c.Keys, it.numberKey(number), string(c.Kind)+" "+it.numberKey(number))
	}
	if label := it.Connector.Label; label != "" {
		c.Keys = slices.Compact(append(c.Keys, labelKey(label, ""), labelKey(label, it.Connector.Drawing)))
	}
	for _, id := range it.Connector.IDs {
		c.Keys = append(c.Keys, id.key(), PersistentID{id.Identifier, anyContext}.key())
	}
	return c
}

// opposite gives the kind of a connector's partner.
var opposite = map[schematic.Kind]schematic.Kind{schematic.OffPage: schematic.OnPage, schematic.OnPage: schematic.OffPage, schematic.Page: schematic.Page}

// partners returns the far ends that a connector names in other files.
func (m *Model) partners(it *Item) []schematic.Pair {
	c := it.Connector
	drawing := m.Keep(c.Drawing)
	to := func(drawing, key, name string, inferred bool) schematic.Pair {
		return schematic.Pair{B: schematic.End{Drawing: drawing, Key: key, Name: m.Keep(name)}, Inferred: inferred}
	}
	var pairs []schematic.Pair
	if id := c.Partner.Identifier; id != "" {
		pairs = append(pairs, to("", PersistentID{id, cmp.Or(c.Partner.Context, anyContext)}.key(), id, false))
		if c.Partner.Context != "" {
			pairs = append(pairs, to("", PersistentID{Identifier: id}.key(), id, false))
		}
	}
	switch {
	case c.Number != "" && drawing != "":
		pairs = append(pairs, to(drawing, it.numberKey(c.Number), c.Number, c.PartnerTag))
	case c.Number != "":
		pairs = append(pairs, to("", string(opposite[it.kind()])+" "+it.numberKey(c.Number), c.Number, true))
	case c.Label != "" && drawing != "" && c.Partner.Identifier == "":
		// A line that runs on through that drawing has its label there twice.
		pair := to(drawing, labelKey(c.Label, ""), c.Label, true)
		pair.B.Prefer = labelKey(c.Label, cmp.Or(m.Sheet.Alias, m.Sheet.Drawing))
		pairs = append(pairs, pair)
	case drawing != "":
		pairs = append(pairs, to(drawing, "", "", false))
	}
	return pairs
}
