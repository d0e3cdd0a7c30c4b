package proteus

import (
	"cmp"
	"strings"

	"offpage/internal/codes"
	"offpage/internal/xmltree"
	"offpage/schematic"
	"offpage/schematic/dexpi/internal/plant"
)

// refer returns the item that an element names, and reports a name that none has.
func (r *reader) refer(n *xmltree.Node, id string) *plant.Item {
	it := r.find(id)
	if it == nil && id != "" {
		r.Addf(schematic.Warning, codes.DanglingReference, n.Line, "<%s> refers to %.80q, which no item has as its id or tag; correct it, or export that item too", n.Name, id)
	}
	return it
}

// associate returns the other item of an Association. The schema lets it lie in another file, so a miss is no fault.
func (r *reader) associate(n *xmltree.Node) *plant.Item {
	return r.find(cmp.Or(n.Attr("ItemID"), n.Attr("TagName"), n.Attr("PersistentIDIdentifier")))
}

// relate reads what an item's associations and connector say of it.
func (r *reader) relate(p placed) {
	it := p.item
	if it == nil {
		return
	}
	for a := range p.node.All("Association") {
		if other := r.associate(a); other != nil {
			r.applyAssociation(it, a.Attr("Type"), other)
		}
	}
	if it.Connector != nil {
		r.readConnector(p.node, it)
	}
}

func (r *reader) applyAssociation(it *plant.Item, kind string, other *plant.Item) {
	switch {
	case other.Role == plant.Context && other.Parent == nil:
		it.Related = append(it.Related, other)
	case it.Role == plant.Context:
		if it.Parent == nil && it.Class != "MetaData" {
			other.Related = append(other.Related, it)
		}
	case kind == "is a collection including":
		it.Members = append(it.Members, other)
	case kind == "is fulfilled by":
		it.StandIn = cmp.Or(it.StandIn, other)
	case kind == "fulfills":
		other.StandIn = cmp.Or(other.StandIn, it)
	case kind == "is located in" && it.IsFunction():
		it.StandIn = other
	case kind == "refers to" && it.Parent != nil && strings.HasSuffix(it.Class, "Reference"):
		r.Operate(it.Parent, other)
	case kind == "is connected to", kind == "is logically connected to":
		r.Connect(it, other)
	}
}

// readConnector reads how a connector names its partner, in whichever dialect.
func (r *reader) readConnector(n *xmltree.Node, it *plant.Item) {
	c := it.Connector
	for child := range n.Children() {
		switch {
		case child.Name == "PersistentID":
			c.IDs = append(c.IDs, persistentID(child))
		case strings.HasSuffix(child.Name, "ConnectorReference") && r.items[child] != nil:
			it.Refer(r.items[child])
			for a := range child.All("Association") {
				c.Item = cmp.Or(c.Item, r.associate(a))
			}
		}
	}
	crossing := n.Child("CrossPageConnection")
	c.Label, c.Drawing = crossing.Attr("LinkLabel"), cmp.Or(c.Drawing, crossing.Attr("DrawingName"), it.Value("PairedDrawingNumber"))
	c.Partner = persistentID(crossing.Child("LinkedPersistentID"))
	it.Set("DrawingName", crossing.Attr("DrawingName"), "")
	it.Set("LinkLabel", c.Label, "")
	if id := it.Value("SP_pairedWithID"); id != "" && c.Partner.Identifier == "" {
		c.Partner.Identifier = "SP" + strings.TrimPrefix(id, "SP")
	}
	if id := n.Attr("ID"); len(c.IDs) == 0 && strings.HasPrefix(id, "SP") {
		c.IDs = append(c.IDs, plant.PersistentID{Identifier: id})
	}
	if tag := it.Value("OPCTag"); tag != "" && c.Number == "" && c.Drawing != "" {
		c.Number, c.PartnerTag = tag, true
	}
}

func persistentID(n *xmltree.Node) plant.PersistentID {
	return plant.PersistentID{Identifier: n.Attr("Identifier"), Context: n.Attr("Context")}
}
