package proteus

import (
	"cmp"
	"strings"

	"offpage/internal/codes"
	"offpage/internal/xmltree"
	"offpage/schematic"
	"offpage/schematic/dexpi/internal/network"
	"offpage/schematic/dexpi/internal/plant"
)

// findOrReport returns the item that the element n refers to by id, and reports an id that matches no item.
func (r *reader) findOrReport(n *xmltree.Node, id string) *plant.Item {
	it := r.findItem(id)
	if it == nil && id != "" {
		r.Addf(schematic.Warning, codes.DanglingReference, n.Line, "<%s> refers to %.80q, which no item has as its id or tag; correct it, or export that item too", n.Name, id)
	}
	return it
}

// associatedItem returns the item that an Association refers to, or nil. The schema allows it to be in another file, so
// nothing is reported.
func (r *reader) associatedItem(n *xmltree.Node) *plant.Item {
	return r.findItem(cmp.Or(n.Attr("ItemID"), n.Attr("TagName"), n.Attr("PersistentIDIdentifier")))
}

// readAssociations reads an item's associations and, for an off-page connector, its partner.
func (r *reader) readAssociations(p itemNode) {
	it := p.item
	if it == nil {
		return
	}
	for a := range p.node.All("Association") {
		if other := r.associatedItem(a); other != nil {
			r.applyAssociation(it, a.Attr("Type"), other)
		}
	}
	if it.Connector != nil {
		r.readConnector(p.node, it)
	}
}

// applyAssociation records what an Association of the given type from it to other means.
func (r *reader) applyAssociation(it *plant.Item, kind string, other *plant.Item) {
	switch {
	case other.Role == plant.DataOnly && other.Parent == nil:
		it.Related = append(it.Related, other)
	case it.Role == plant.DataOnly:
		if it.Parent == nil && it.Class != "MetaData" {
			other.Related = append(other.Related, it)
		}
	case kind == "is a collection including":
		it.Members = append(it.Members, other)
	case kind == "is fulfilled by":
		it.Proxy = cmp.Or(it.Proxy, other)
	case kind == "fulfills":
		other.Proxy = cmp.Or(other.Proxy, it)
	case kind == "is located in" && (it.IsSensingOrActuating() || it.Role == plant.Nozzle):
		it.Location = other
	case kind == "is the location of" && (other.IsSensingOrActuating() || other.Role == plant.Nozzle):
		other.Location = cmp.Or(other.Location, it)
	case kind == "is driven by":
		r.SetDriver(it, other)
	case kind == "drives":
		r.SetDriver(other, it)
	case kind == "refers to" && it.Parent != nil && strings.HasSuffix(it.Class, "Reference"):
		r.SetOperated(it.Parent, other)
	case kind == "is referenced by" && other.Parent != nil && strings.HasSuffix(other.Class, "ValveReference") && other.Parent.Proxy == nil:
		r.SetOperated(other.Parent, it)
	case kind == "is connected to", kind == "is logically connected to":
		r.Connect(network.Connection{From: it, To: other})
	}
}
