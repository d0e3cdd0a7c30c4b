package plant

import (
	"strings"

	"offpage/schematic"
)

// Connector holds what an off-page connector says about itself and about its partner. Each dialect fills in only some
// fields.
type Connector struct {
	LinkLabel string         // AVEVA: the name of the line, which the partner has too
	IDs       []PersistentID // the connector's own ids

	PartnerDrawing string         // the number or name of the drawing that the partner is on
	PartnerNumber  string         // the partner's connector number
	PartnerIDs     []PersistentID // the ids under which the partner may be found
	NumberInferred bool           // PartnerNumber is this connector's own tag, which the partner is assumed to share
	PartnerItem    *Item          // the partner, if it is in the same file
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
	for _, a := range reference.Attributes {
		it.AddAttribute(a.Name, a.Value, a.Unit)
	}
	it.Connector.PartnerDrawing, it.Connector.PartnerNumber = reference.Value("ReferencedDrawingNumber"), reference.Value("ReferencedConnectorNumber")
}

// ConnectorKind returns the kind of an off-page connector, or "" for another item.
func (it *Item) ConnectorKind() schematic.Kind {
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
