package proteus

import (
	"cmp"
	"strings"

	"offpage/internal/xmltree"
	"offpage/schematic/dexpi/internal/plant"
)

// readConnector reads how a connector names its partner, in whichever dialect.
func (r *reader) readConnector(n *xmltree.Node, it *plant.Item) {
	c := it.Connector
	for child := range n.Children() {
		switch {
		case child.Name == "PersistentID":
			c.IDs = append(c.IDs, persistentID(child))
		case strings.HasSuffix(child.Name, "ConnectorReference") && r.items[child] != nil:
			it.SetPartnerReference(r.items[child])
			for a := range child.All("Association") {
				c.PartnerItem = cmp.Or(c.PartnerItem, r.associatedItem(a))
				if id := a.Attr("PersistentIDIdentifier"); id != "" && len(c.PartnerIDs) < plant.MaxCandidates {
					c.PartnerIDs = append(c.PartnerIDs, plant.PersistentID{Identifier: id, Context: a.Attr("PersistentIDContext")})
				}
			}
		}
	}
	crossing := n.Child("CrossPageConnection")
	c.LinkLabel, c.PartnerDrawing = crossing.Attr("LinkLabel"), cmp.Or(c.PartnerDrawing, crossing.Attr("DrawingName"), it.Value("PairedDrawingNumber"))
	if id := persistentID(crossing.Child("LinkedPersistentID")); id.Identifier != "" {
		c.PartnerIDs = append(c.PartnerIDs, id)
	}
	it.AddAttribute("DrawingName", crossing.Attr("DrawingName"), "")
	it.AddAttribute("LinkLabel", c.LinkLabel, "")
	if id := it.Value("SP_pairedWithID"); id != "" && len(c.PartnerIDs) == 0 {
		c.PartnerIDs = []plant.PersistentID{{Identifier: "SP" + strings.TrimPrefix(id, "SP")}}
	}
	if id := n.Attr("ID"); len(c.IDs) == 0 && strings.HasPrefix(id, "SP") {
		c.IDs = append(c.IDs, plant.PersistentID{Identifier: id})
	}
	if tag := it.Value("OPCTag"); tag != "" && c.PartnerNumber == "" && c.PartnerDrawing != "" {
		c.PartnerNumber, c.NumberInferred = tag, true
	}
}

func persistentID(n *xmltree.Node) plant.PersistentID {
	return plant.PersistentID{Identifier: n.Attr("Identifier"), Context: n.Attr("Context")}
}
