package dexpi2

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"offpage/internal/xmltree"
	"offpage/schematic"
	"offpage/schematic/dexpi/internal/network"
	"offpage/schematic/dexpi/internal/object"
	"offpage/schematic/dexpi/internal/plant"
)

// readReferences reads an item's references.
func (r *reader) readReferences(n *xmltree.Node, it *plant.Item) {
	for references := range n.All("References") {
		property := object.Property(references)
		for address := range strings.FieldsSeq(references.Attr("objects")) {
			switch other, isImported := r.items[r.lookUpOrReport(n, address)], address[0] != '#' && address[0] != '/'; {
			case other != nil:
				r.applyReference(it, property, other)
			case isImported && property == "ReferencedConnector" && it.Parent != nil && it.Parent.Connector != nil:
				prefix, name, _ := strings.Cut(address, "/")
				name = strings.TrimPrefix(object.ShortName(name), "#")
				it.Parent.Connector.PartnerIDs = slices.Compact([]plant.PersistentID{
					{Identifier: name, Context: cmp.Or(r.imports[prefix], prefix)}, {Identifier: name, Context: prefix},
				})
			case isImported:
				it.AddAttribute(property, object.ShortName(address), "") // it is a code that a profile defines
			}
		}
	}
	if it.Parent != nil && it.Parent.Connector != nil && strings.HasSuffix(it.Class, "ByNumber") {
		it.Parent.SetPartnerReference(it)
	}
	if it.Class == "DirectPipingConnection" || it.Role == plant.PipeRun && len(it.Children) == 0 {
		r.connectPiping(it, r.pipeEnd(n, "Source"), r.pipeEnd(n, "Target"))
	}
	if it.Role == plant.Pipe {
		r.connectPiping(it, r.pipeEnd(n, "Source"), pipeEnd{item: it})
		r.connectPiping(it, pipeEnd{item: it}, r.pipeEnd(n, "Target"))
	}
}

// connectFreeEnds connects by its position each end of a pipe for which the file names no item. It needs the ports, which
// are known once the diagram is drawn.
func (r *reader) connectFreeEnds() {
	for _, n := range r.itemNodes {
		pipe := r.items[n]
		if pipe.Role != plant.Pipe || isProcess(n) {
			continue
		}
		source, target := r.pipeEnd(n, "Source").item, r.pipeEnd(n, "Target").item
		var flow schematic.Flow
		switch {
		case source != nil && target != nil:
			continue
		case pipe.FlowsBothWays() || pipe.Parent.FlowsBothWays():
		case source != nil:
			flow = schematic.FlowOut
		case target != nil:
			flow = schematic.FlowIn
		}
		for _, end := range pipe.FreeEnds(cmp.Or(source, target)) {
			r.ConnectByPosition(pipe, end, flow)
		}
	}
}

// pipeEnd is an item at one end of a piping connection, with the number of its node as the port.
type pipeEnd struct {
	item *plant.Item
	port schematic.Port
}

// maxNodes limits how many of an item's parts are looked at to number a node.
const maxNodes = 64

// pipeEnd returns one end of a piping connection. The side is "Source" or "Target". If no item is named, it is the one
// that has the node.
func (r *reader) pipeEnd(n *xmltree.Node, side string) pipeEnd {
	end := pipeEnd{item: r.items[r.lookUp(object.Reference(n, side+"Item"))]}
	node := r.items[r.lookUp(object.Reference(n, side+"Node"))]
	if node == nil || node.Parent == nil {
		return end
	}
	end.item = cmp.Or(end.item, node.Parent)
	number, parts := 0, node.Parent.Children
	for _, part := range parts[:min(len(parts), maxNodes)] {
		if part.Class == node.Class {
			number++
		}
		if part == node {
			end.port.Name = strconv.Itoa(number)
		}
	}
	return end
}

// connectPiping connects two ends for a pipe, a direct connection or a segment. The fluid goes from the source to the
// target, unless the segment says that it goes both ways.
func (r *reader) connectPiping(it *plant.Item, source, target pipeEnd) {
	bothWays := it.FlowsBothWays() || it.Parent.FlowsBothWays()
	r.Connect(network.Connection{From: source.item, FromPort: source.port, To: target.item, ToPort: target.port, Directed: !bothWays})
}

// applyReference records what it means that a property of it refers to other.
func (r *reader) applyReference(it *plant.Item, property string, other *plant.Item) {
	switch {
	case property == "Source":
		r.Connect(network.Connection{From: other, To: it, Directed: true})
	case property == "Target":
		r.Connect(network.Connection{From: it, To: other, Directed: true})
	case property == "Chamber":
		it.Location = other
	case property == "Driver":
		// A transmission system stands for its driver, and drives the equipment that it is part of.
		it.Proxy = other
		r.SetDriver(it.Parent, it)
	case property == "DrivingTransmissionSystem":
		r.SetDriver(it, other)
	case property == "ReferencedConnector" && it.Parent != nil && it.Parent.Connector != nil:
		it.Parent.Connector.PartnerItem = other
	case property == "Valve" && it.Parent != nil:
		r.SetOperated(it.Parent, other)
	case property == "ProcessInstrumentationFunctions":
		it.Members = append(it.Members, other)
	case it.IsSensingOrActuating() && property == "Systems":
		it.Proxy = cmp.Or(it.Proxy, other)
	case it.IsSensingOrActuating() && strings.HasSuffix(property, "Location"):
		it.Location = other
	case other.Role == plant.DataOnly && other.Parent == nil:
		it.Related = append(it.Related, other)
	}
}
