package plant

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"offpage/schematic"
	"offpage/schematic/geom"
)

// Connector holds what an off-page connector says about itself and about its partner. Each dialect fills in only some
// fields.
type Connector struct {
	LinkLabel string         // AVEVA: the name of the line, which the partner has too
	IDs       []PersistentID // SmartPlant: the connector's own ids

	PartnerDrawing string       // the number or name of the drawing that the partner is on
	PartnerNumber  string       // the partner's connector number
	PartnerID      PersistentID // SmartPlant: the partner's id
	NumberInferred bool         // PartnerNumber is this connector's own tag, which the partner is assumed to share
	PartnerItem    *Item        // the partner, if it is in the same file
}

// PersistentID names an item in all files of a plant.
type PersistentID struct{ Identifier, Context string }

// IsConnector reports whether a class or element name is that of an off-page connector.
func IsConnector(name string) bool {
	return strings.HasSuffix(name, "OffPageConnector") || strings.HasSuffix(name, "ConnectorSymbol")
}

// SetPartnerReference takes the drawing and number of a connector's partner from a reference item. It also copies the
// reference's attributes to the connector, so that the user sees them.
func (it *Item) SetPartnerReference(reference *Item) {
	for _, a := range reference.attributes {
		it.AddAttribute(a.Name, a.Value, a.Unit)
	}
	it.Connector.PartnerDrawing, it.Connector.PartnerNumber = reference.Value("ReferencedDrawingNumber"), reference.Value("ReferencedConnectorNumber")
}

func (it *Item) connectorNumber() string {
	return it.Value("PipeConnectorNumber", "SignalConnectorNumber", "OPCTag")
}

// connectorKind returns the kind of an off-page connector, or "" for another item.
func (it *Item) connectorKind() schematic.Kind {
	switch {
	case it.Connector == nil:
		return ""
	case strings.Contains(it.Class, "FlowOut"):
		return schematic.OffPage
	case strings.Contains(it.Class, "FlowIn"):
		return schematic.OnPage
	}
	return schematic.Page
}

// numberKey returns the key for a connector number. Pipes and signals are numbered separately, so the key says which it
// is.
func (it *Item) numberKey(number string) string {
	if it.IsSignal || strings.Contains(it.Class, "Signal") {
		return "signal " + number
	}
	return "pipe " + number
}

// labelKey returns the key of the connectors that have the link label and lead to the drawing. With the drawing "", it
// is the key of all connectors that have the label.
func labelKey(label, drawing string) string { return "label " + label + "\x00" + drawing }

func (id PersistentID) key() string { return "id " + id.Identifier + "\x00" + id.Context }

// anyContext replaces the context in a second key for each id, so that a reference without a context finds the id in
// any context.
const anyContext = "\x00"

// makeConnectors adds the connectors to the sheet and returns the pairs that [schematic.Link] is to look for. Each
// connector has keys by which it can be found, and each pair names a key that the partner must have.
//
// For example, outgoing pipe connector 7 has the keys "item 0", "pipe 7" and "off-page pipe 7". If it refers to
// connector 9 on drawing PID-2, its pair asks for "pipe 9" on PID-2. If it gives no drawing and this file has no
// connector 9, the pair asks for "on-page pipe 9" on any sheet, and is marked as inferred.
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
		if key := it.numberKey(it.connectorNumber()); it.connectorNumber() != "" && len(byNumber[key]) < 2 {
			byNumber[key] = append(byNumber[key], it)
		}
	}
	for _, it := range items {
		c, partner := it.Connector, it.Connector.PartnerItem
		if c.PartnerDrawing == "" || c.PartnerDrawing == m.Sheet.Drawing {
			for _, other := range byNumber[it.numberKey(c.PartnerNumber)] {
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
		for _, pair := range m.pairsToOtherFiles(it) {
			pair.A, pair.Line = near, it.Line
			pairs = append(pairs, pair)
		}
	}
	return pairs
}

func (m *Model) makeConnector(it *Item, key string) *schematic.Connector {
	c := &schematic.Connector{Kind: it.connectorKind(), Element: it.element, Keys: []string{key}, Box: geom.NoBox()}
	c.Name = cmp.Or(it.connectorNumber(), it.Name(), it.Connector.LinkLabel, it.Connector.PartnerDrawing, it.Value("PipeConnectorDescription", "SignalConnectorDescription"))
	if run := it.Parent; c.Name == "" && run != nil && run.Role == PipeRun {
		c.Name = run.Name()
	}
	c.Name = m.Intern(c.Name)
	if number := it.connectorNumber(); number != "" {
		c.Keys = append(c.Keys, it.numberKey(number), string(c.Kind)+" "+it.numberKey(number))
	}
	if label := it.Connector.LinkLabel; label != "" {
		c.Keys = slices.Compact(append(c.Keys, labelKey(label, ""), labelKey(label, it.Connector.PartnerDrawing)))
	}
	for _, id := range it.Connector.IDs {
		c.Keys = append(c.Keys, id.key(), PersistentID{id.Identifier, anyContext}.key())
	}
	return c
}

// partnerKind gives the kind of a connector's partner.
var partnerKind = map[schematic.Kind]schematic.Kind{schematic.OffPage: schematic.OnPage, schematic.OnPage: schematic.OffPage, schematic.Page: schematic.Page}

// pairsToOtherFiles returns a pair for each way in which a connector names a partner in another file. The caller fills
// in end A.
func (m *Model) pairsToOtherFiles(it *Item) []schematic.Pair {
	c := it.Connector
	drawing := m.Intern(c.PartnerDrawing)
	to := func(drawing, key, name string, inferred bool) schematic.Pair {
		return schematic.Pair{B: schematic.End{Drawing: drawing, Key: key, Name: m.Intern(name)}, Inferred: inferred}
	}
	var pairs []schematic.Pair
	if id := c.PartnerID.Identifier; id != "" {
		pairs = append(pairs, to("", PersistentID{id, cmp.Or(c.PartnerID.Context, anyContext)}.key(), id, false))
		if c.PartnerID.Context != "" {
			pairs = append(pairs, to("", PersistentID{Identifier: id}.key(), id, false))
		}
	}
	switch {
	case c.PartnerNumber != "" && drawing != "":
		pairs = append(pairs, to(drawing, it.numberKey(c.PartnerNumber), c.PartnerNumber, c.NumberInferred))
	case c.PartnerNumber != "":
		pairs = append(pairs, to("", string(partnerKind[it.connectorKind()])+" "+it.numberKey(c.PartnerNumber), c.PartnerNumber, true))
	case c.LinkLabel != "" && drawing != "" && c.PartnerID.Identifier == "":
		// A line that enters that drawing and leaves it again has two connectors with this label there.
		// The one that leads back to this drawing is preferred.
		pair := to(drawing, labelKey(c.LinkLabel, ""), c.LinkLabel, true)
		pair.B.Prefer = labelKey(c.LinkLabel, cmp.Or(m.Sheet.Alias, m.Sheet.Drawing))
		pairs = append(pairs, pair)
	case drawing != "":
		pairs = append(pairs, to(drawing, "", "", false))
	}
	return pairs
}
