package dexpi2

import (
	"cmp"
	"strings"

	"offpage/internal/xmltree"
	"offpage/schematic/dexpi/internal/object"
	"offpage/schematic/dexpi/internal/plant"
)

// readReferences reads an item's references.
func (r *reader) readReferences(n *xmltree.Node, it *plant.Item) {
	for references := range n.All("References") {
		property := object.Property(references)
		for address := range strings.FieldsSeq(references.Attr("objects")) {
			if address[0] != '#' && address[0] != '/' {
				// It is a code that a profile defines.
				it.AddAttribute(property, object.ShortName(address), "")
			} else if other := r.items[r.lookUpOrReport(n, address)]; other != nil {
				r.applyReference(it, property, other)
			}
		}
	}
	if it.Parent != nil && it.Parent.Connector != nil && strings.HasSuffix(it.Class, "ByNumber") {
		it.Parent.SetPartnerReference(it)
	}
	if it.Class == "DirectPipingConnection" || it.Role == plant.PipeRun && len(it.Children()) == 0 {
		r.Connect(r.pipeEnd(n, "Source"), r.pipeEnd(n, "Target"))
	}
	if it.Role == plant.Pipe {
		r.Connect(it, r.pipeEnd(n, "Source"))
		r.Connect(it, r.pipeEnd(n, "Target"))
	}
}

// pipeEnd returns the item at one end of a piping connection, or the node if no item is named. The side is "Source" or
// "Target".
func (r *reader) pipeEnd(n *xmltree.Node, side string) *plant.Item {
	return cmp.Or(r.items[r.lookUp(object.Reference(n, side+"Item"))], r.items[r.lookUp(object.Reference(n, side+"Node"))])
}

// applyReference records what it means that a property of it refers to other.
func (r *reader) applyReference(it *plant.Item, property string, other *plant.Item) {
	switch {
	case property == "Source" || property == "Target":
		r.Connect(it, other)
	case property == "ReferencedConnector" && it.Parent != nil && it.Parent.Connector != nil:
		it.Parent.Connector.PartnerItem = other
	case property == "Valve" && it.Parent != nil:
		r.SetOperated(it.Parent, other)
	case property == "ProcessInstrumentationFunctions":
		it.Members = append(it.Members, other)
	case it.IsSensingOrActuating() && property == "Systems":
		it.Proxy = cmp.Or(it.Proxy, other)
	case it.IsSensingOrActuating() && strings.HasSuffix(property, "Location") && (it.Proxy == nil || property == "SensingLocation"):
		it.Proxy = other
	case other.Role == plant.DataOnly && other.Parent == nil:
		it.Related = append(it.Related, other)
	}
}
