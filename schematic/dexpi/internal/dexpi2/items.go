package dexpi2

import (
	"cmp"
	"strings"

	"offpage/internal/codes"
	"offpage/internal/xmltree"
	"offpage/schematic"
	"offpage/schematic/dexpi/internal/object"
	"offpage/schematic/dexpi/internal/plant"
)

// index notes the objects within an element. In the plant model it makes items of them.
func (r *reader) index(parent *xmltree.Node, owner *plant.Item, conceptual bool) {
	for n := range parent.Children() {
		switch n.Name {
		case "Components", "Package":
			r.index(n, owner, conceptual)
		case "Object":
			r.register(n)
			switch class := object.Type(n); {
			case !conceptual || class == "ShapeCatalogue" || class == "Shape" || class == "PersistentIdentifier":
				r.index(n, nil, false)
			case class == "Diagram":
				r.diagrams = append(r.diagrams, n)
				r.index(n, nil, false)
			case strings.HasSuffix(class, "Model"):
				r.index(n, nil, true)
			default:
				r.index(n, r.add(n, owner, class), true)
			}
		}
	}
}

func (r *reader) register(n *xmltree.Node) {
	if id := n.Attr("id"); id != "" {
		if first := r.nodes["#"+id]; first != nil {
			r.Addf(schematic.Warning, codes.DuplicateInstance, n.Line, "the id %.80q is also that of the object on line %d, which references will find; give each its own", id, first.Line)
		} else {
			r.nodes["#"+id] = n
		}
	}
	if name := n.Attr("name"); name != "" {
		r.nodes["/"+name] = cmp.Or(r.nodes["/"+name], n)
	}
}

func roleOf(n *xmltree.Node, class string) plant.Role {
	switch {
	case class == "Pipe":
		return plant.Pipe
	case class == "PipingNetworkSystem" || class == "PipingNetworkSegment":
		return plant.Run
	case strings.HasSuffix(class, "Nozzle"):
		return plant.Nozzle
	case class == "PipingNode" || class == "DirectPipingConnection" || strings.HasSuffix(class, "MetaData"),
		strings.Contains(class, "OffPageConnector") && strings.Contains(class, "Reference"),
		strings.Contains(n.Attr("type"), "PlantStructure."):
		return plant.Context
	}
	return plant.Thing
}

func (r *reader) add(n *xmltree.Node, owner *plant.Item, class string) *plant.Item {
	it := r.Add(owner, n.Line, roleOf(n, class), class)
	it.Signal = object.Reference(n, "Source")+object.Reference(n, "Target") != ""
	if plant.IsConnector(class) {
		it.Connector = &plant.Connector{}
	}
	if class == "PipingNode" || strings.HasSuffix(class, "Port") {
		it.StandIn = owner
	}
	if strings.HasSuffix(class, "MetaData") {
		r.Title = it
	}
	for data := range n.All("Data") {
		for value := range data.Children() {
			setAttribute(it, object.Property(data), value)
		}
	}
	r.items[n], r.objects = it, append(r.objects, n)
	return it
}

// setAttribute adds a value: a simple one, a quantity with its unit, a text in several languages, or a record of those.
func setAttribute(it *plant.Item, name string, value *xmltree.Node) {
	switch {
	case value.Name != "AggregatedDataValue":
		it.Set(name, object.Literal(value), "")
	case object.Value(value, "Value").First() == nil && object.Value(value, "Value") != nil:
		it.Set(name, strings.TrimSuffix(object.String(value, "Value"), wholeSuffix(value)), object.String(value, "Unit"))
	default:
		for data := range value.All("Data") {
			for part := range data.Children() {
				setAttribute(it, name, part)
			}
		}
	}
}

// wholeSuffix is what a quantity's number has after it merely because it is written as a Double.
func wholeSuffix(quantity *xmltree.Node) string {
	if object.Value(quantity, "Value").Name == "Double" {
		return ".0"
	}
	return ""
}

// relate reads an item's references.
func (r *reader) relate(n *xmltree.Node, it *plant.Item) {
	for references := range n.All("References") {
		property := object.Property(references)
		for address := range strings.FieldsSeq(references.Attr("objects")) {
			if address[0] != '#' && address[0] != '/' {
				// It is a code that a profile defines.
				it.Set(property, object.Short(address), "")
			} else if other := r.items[r.follow(n, address)]; other != nil {
				r.apply(it, property, other)
			}
		}
	}
	if it.Parent != nil && it.Parent.Connector != nil && strings.HasSuffix(it.Class, "ByNumber") {
		it.Parent.Refer(it)
	}
	if it.Class == "DirectPipingConnection" || it.Role == plant.Run && len(it.Children()) == 0 {
		r.Connect(r.end(n, "Source"), r.end(n, "Target"))
	}
	if it.Role == plant.Pipe {
		r.Connect(it, r.end(n, "Source"))
		r.Connect(it, r.end(n, "Target"))
	}
}

// end returns the item, or failing that the node, at one end of a piping connection.
func (r *reader) end(n *xmltree.Node, side string) *plant.Item {
	return cmp.Or(r.items[r.local(object.Reference(n, side+"Item"))], r.items[r.local(object.Reference(n, side+"Node"))])
}

func (r *reader) apply(it *plant.Item, property string, other *plant.Item) {
	switch {
	case property == "Source" || property == "Target":
		r.Connect(it, other)
	case property == "ReferencedConnector" && it.Parent != nil && it.Parent.Connector != nil:
		it.Parent.Connector.Item = other
	case property == "Valve" && it.Parent != nil:
		r.Operate(it.Parent, other)
	case property == "ProcessInstrumentationFunctions":
		it.Members = append(it.Members, other)
	case it.IsFunction() && property == "Systems":
		it.StandIn = cmp.Or(it.StandIn, other)
	case it.IsFunction() && strings.HasSuffix(property, "Location") && (it.StandIn == nil || property == "SensingLocation"):
		it.StandIn = other
	case other.Role == plant.Context && other.Parent == nil:
		it.Related = append(it.Related, other)
	}
}
