// Package offpage makes a DEXPI file's off-page connectors, and the pairs by which each finds its partner.
package offpage

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"offpage/internal/prose"
	"offpage/schematic"
	"offpage/schematic/dexpi/internal/plant"
	"offpage/schematic/geom"
)

func connectorNumber(it *plant.Item) string {
	return it.Value("PipeConnectorNumber", "SignalConnectorNumber", "OPCTag")
}

// numberKey returns the key for a connector number. Pipes and signals are numbered separately, so the key says which it
// is.
func numberKey(it *plant.Item, number string) string {
	if it.IsSignal || strings.Contains(it.Class, "Signal") {
		return "signal " + number
	}
	return "pipe " + number
}

// labelKey returns the key of the connectors that have the link label and lead to the drawing. With the drawing "", it
// is the key of all connectors that have the label.
func labelKey(label, drawing string) string { return "label " + label + "\x00" + drawing }

func idKey(identifier, context string) string { return "id " + identifier + "\x00" + context }

// anyContext replaces the context in a second key for each id, so that a reference without a context finds the id in
// any context.
const anyContext = "\x00"

// AddConnectors adds the connectors to the sheet and returns the pairs that [schematic.Link] is to look for. Each
// connector has keys by which it can be found, and each pair names a key that the partner must have.
//
// For example, outgoing pipe connector 7 has the keys "item 0", "pipe 7" and "off-page pipe 7". If it refers to
// connector 9 on drawing PID-2, its pair asks for "pipe 9" on PID-2. If it gives no drawing and this file has no
// connector 9, the pair asks for "on-page pipe 9" on any sheet, and is marked as inferred.
func AddConnectors(m *plant.Model, sheet *schematic.Sheet, path string) (pairs []schematic.Pair) {
	made, byNumber := map[*plant.Item]*schematic.Connector{}, map[string][]*plant.Item{}
	var items []*plant.Item
	for _, it := range m.Items {
		if it.Connector == nil {
			continue
		}
		c := makeConnector(m, it, "item "+strconv.Itoa(len(items)))
		made[it], items = c, append(items, it)
		sheet.Connectors = append(sheet.Connectors, c)
		if key := numberKey(it, connectorNumber(it)); connectorNumber(it) != "" && len(byNumber[key]) < 2 {
			byNumber[key] = append(byNumber[key], it)
		}
	}
	for _, it := range items {
		c, partner := it.Connector, it.Connector.PartnerItem
		if c.PartnerDrawing == "" || c.PartnerDrawing == sheet.Drawing {
			for _, other := range byNumber[numberKey(it, c.PartnerNumber)] {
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
		for _, pair := range pairsToOtherFiles(m, sheet, it) {
			pair.A, pair.Line = near, it.Line
			pairs = append(pairs, pair)
		}
	}
	return pairs
}

func makeConnector(m *plant.Model, it *plant.Item, key string) *schematic.Connector {
	c := &schematic.Connector{Kind: it.ConnectorKind(), Element: it.Element, Keys: []string{key}, Box: geom.NoBox()}
	c.Name = cmp.Or(connectorNumber(it), it.Name(), it.Connector.LinkLabel, it.Connector.PartnerDrawing, it.Value("PipeConnectorDescription", "SignalConnectorDescription"))
	if run := it.Parent; c.Name == "" && run != nil && run.Role == plant.PipeRun {
		c.Name = run.Name()
	}
	c.Name = m.Intern(c.Name)
	if number := connectorNumber(it); number != "" {
		c.Keys = append(c.Keys, numberKey(it, number), string(c.Kind)+" "+numberKey(it, number))
	}
	if label := it.Connector.LinkLabel; label != "" {
		c.Keys = slices.Compact(append(c.Keys, labelKey(label, ""), labelKey(label, it.Connector.PartnerDrawing)))
	}
	for _, id := range it.Connector.IDs {
		c.Keys = append(c.Keys, idKey(id.Identifier, id.Context), idKey(id.Identifier, anyContext))
	}
	return c
}

// partnerKind gives the kind of a connector's partner.
var partnerKind = map[schematic.Kind]schematic.Kind{schematic.OffPage: schematic.OnPage, schematic.OnPage: schematic.OffPage, schematic.Page: schematic.Page}

// pairsToOtherFiles returns a pair for each way in which a connector names a partner in another file. The caller fills
// in end A.
func pairsToOtherFiles(m *plant.Model, sheet *schematic.Sheet, it *plant.Item) []schematic.Pair {
	c := it.Connector
	drawing := m.Intern(c.PartnerDrawing)
	to := func(drawing, key, name, whyInferred string) schematic.Pair {
		return schematic.Pair{B: schematic.End{Drawing: drawing, Key: key, Name: m.Intern(name)}, Inferred: whyInferred != "", Reason: whyInferred}
	}
	var pairs []schematic.Pair
	for _, id := range c.PartnerIDs {
		pairs = append(pairs, to("", idKey(id.Identifier, cmp.Or(id.Context, anyContext)), id.Identifier, ""))
		if id.Context != "" {
			pairs = append(pairs, to("", idKey(id.Identifier, ""), id.Identifier, ""))
		}
	}
	switch {
	case c.PartnerNumber != "" && drawing != "":
		pairs = append(pairs, to(drawing, numberKey(it, c.PartnerNumber), c.PartnerNumber, prose.If(c.NumberInferred, "the connector on that drawing has the same tag")))
	case c.PartnerNumber != "":
		pairs = append(pairs, to("", string(partnerKind[it.ConnectorKind()])+" "+numberKey(it, c.PartnerNumber), c.PartnerNumber, "it gives the number of its partner, though not the drawing"))
	case c.LinkLabel != "" && drawing != "" && len(c.PartnerIDs) == 0:
		// A line that enters that drawing and leaves it again has two connectors with this label there.
		// The one that leads back to this drawing is preferred.
		pair := to(drawing, labelKey(c.LinkLabel, ""), c.LinkLabel, "the connector on that drawing has the same label")
		pair.B.Prefer = labelKey(c.LinkLabel, cmp.Or(sheet.Alias, sheet.Drawing))
		pairs = append(pairs, pair)
	case drawing != "":
		pairs = append(pairs, to(drawing, "", "", ""))
	}
	return pairs
}
