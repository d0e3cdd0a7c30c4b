package dexpi2

import (
	"cmp"
	"slices"
	"strings"

	"offpage/internal/codes"
	"offpage/internal/lazy"
	"offpage/internal/xmltree"
	"offpage/schematic"
	"offpage/schematic/dexpi/internal/object"
	"offpage/schematic/dexpi/internal/plant"
	"offpage/schematic/internal/meaning"
	"offpage/schematic/internal/model"
)

// indexObjects records the address of every object below parent, and makes an item of each object of the plant model.
func (r *reader) indexObjects(parent *xmltree.Node, owner *plant.Item, inPlantModel bool) {
	for n := range parent.Children() {
		switch n.Name {
		case "Components", "Package":
			r.indexObjects(n, owner, inPlantModel)
		case "Object":
			r.recordAddress(n)
			switch class := object.Type(n); {
			case !inPlantModel || class == "ShapeCatalogue" || class == "Shape" || class == "PersistentIdentifier":
				r.indexObjects(n, nil, false)
			case class == "Diagram":
				r.diagrams = append(r.diagrams, n)
				r.indexObjects(n, nil, false)
			case strings.HasSuffix(class, "Model"):
				r.indexObjects(n, nil, true)
			default:
				it := r.addItem(n, owner, class)
				it.Family = familyOf(n, it, object.Property(parent))
				r.indexObjects(n, it, true)
			}
		}
	}
}

func (r *reader) recordAddress(n *xmltree.Node) {
	if id := n.Attr("id"); id != "" {
		if first := r.byAddress["#"+id]; first != nil {
			r.Addf(schematic.Warning, codes.DuplicateInstance, n.Line, "the id %.80q is also that of the object on line %d, which references will find; give each its own", id, first.Line)
		} else {
			r.byAddress["#"+id] = n
		}
	}
	if name := n.Attr("name"); name != "" {
		r.byAddress["/"+name] = cmp.Or(r.byAddress["/"+name], n)
	}
}

func roleOf(n *xmltree.Node, class string) plant.Role {
	switch {
	case class == "Pipe" || class == "Stream":
		return plant.Pipe
	case class == "PipingNetworkSystem" || class == "PipingNetworkSegment":
		return plant.PipeRun
	case strings.HasSuffix(class, "Nozzle"):
		return plant.Nozzle
	case class == "PipingNode" || class == "DirectPipingConnection" || strings.HasSuffix(class, "MetaData"),
		strings.Contains(class, "OffPageConnector") && strings.Contains(class, "Reference"),
		strings.Contains(n.Attr("type"), "PlantStructure."):
		return plant.DataOnly
	}
	return plant.Component
}

// familyOf returns what an object's type, or the property that holds it, says of its role. The property also serves for
// the classes that a profile adds.
func familyOf(n *xmltree.Node, it *plant.Item, property string) schematic.Role {
	switch kind := n.Attr("type"); {
	case it.Role == plant.Nozzle || property == "Nozzles":
		return schematic.RoleNozzle
	case it.Role != plant.Component:
		return ""
	case isProcess(n):
		return processFamily(it.Class)
	case strings.Contains(kind, "Instrumentation."), strings.Contains(property, "Instrumentation"):
		return schematic.RoleInstrument
	case strings.Contains(kind, "Piping."), it.Parent != nil && it.Parent.Role == plant.PipeRun:
		return schematic.RoleFitting
	case strings.Contains(kind, "Equipment."), property == "TaggedPlantItems":
		return schematic.RoleEquipment
	case it.Parent != nil && it.Parent.Family != schematic.RoleFitting:
		return it.Parent.Family
	}
	return ""
}

// isProcess reports whether an object belongs to the process model, whose diagram has steps and streams where a P&ID has
// equipment and pipes.
func isProcess(n *xmltree.Node) bool { return strings.Contains(n.Attr("type"), "/Process.") }

var (
	instrumentationStep = lazy.Regexp(`^Calculating|ProcessVariable$|^Instrumentation|Signal$`)
	processData         = lazy.Regexp(`^Composition|Material(Component|State|Template)|Port$|(Energy|Information)Flow$|Variant$`)
)

func processFamily(class string) schematic.Role {
	switch {
	case class == "MaterialPort":
		return schematic.RoleNozzle
	case instrumentationStep().MatchString(class):
		return schematic.RoleInstrument
	case processData().MatchString(class):
		return ""
	case class == "LimitingFlow" || model.IsValve(meaning.Of(class).Role):
		return schematic.RoleFitting
	}
	return schematic.RoleEquipment
}

// addressesOf returns the ids by which another file can refer to an object: its name or id within this model, which the
// other file knows by its address or by its name.
func (r *reader) addressesOf(n *xmltree.Node) (ids []plant.PersistentID) {
	for _, name := range slices.Compact([]string{n.Attr("name"), n.Attr("id")}) {
		for _, context := range r.modelNames {
			if name != "" && context != "" {
				ids = append(ids, plant.PersistentID{Identifier: name, Context: context})
			}
		}
	}
	return ids
}

func (r *reader) addItem(n *xmltree.Node, owner *plant.Item, class string) *plant.Item {
	it := r.AddItem(owner, n.Line, roleOf(n, class), class)
	it.IsSignal = it.Role != plant.Pipe && object.Reference(n, "Source")+object.Reference(n, "Target") != ""
	if plant.IsConnector(class) {
		it.Connector = &plant.Connector{IDs: r.addressesOf(n)}
	}
	if class == "PipingNode" || strings.HasSuffix(class, "Port") {
		it.Proxy = owner
	}
	if strings.HasSuffix(class, "MetaData") {
		r.Title = it
	}
	for data := range n.All("Data") {
		for value := range data.Children() {
			addValue(it, object.Property(data), value)
		}
	}
	if isProcess(n) && it.Name() == "" {
		it.Tag = it.Value("Description")
	}
	r.items[n], r.itemNodes = it, append(r.itemNodes, n)
	return it
}

// addValue adds a value: a simple one, a quantity with its unit, a text in several languages, or a record of those.
func addValue(it *plant.Item, name string, value *xmltree.Node) {
	switch {
	case value.Name != "AggregatedDataValue":
		it.AddAttribute(name, object.Literal(value), "")
	case object.Value(value, "Value").First() == nil && object.Value(value, "Value") != nil:
		it.AddAttribute(name, strings.TrimSuffix(object.String(value, "Value"), redundantSuffix(value)), unitOf(value))
	default:
		for data := range value.All("Data") {
			for part := range data.Children() {
				addValue(it, name, part)
			}
		}
	}
}

// unitOf returns the unit of a quantity with the kind of quantity before it, as in "PressureGaugeUnit.Bar".
func unitOf(quantity *xmltree.Node) string {
	if address := object.Value(quantity, "Unit").Attr("data"); strings.Contains(address, "Unit.") {
		return address
	}
	return object.String(quantity, "Unit")
}

// redundantSuffix returns the suffix to remove from a quantity's number. A Double writes 12 as "12.0".
func redundantSuffix(quantity *xmltree.Node) string {
	if object.Value(quantity, "Value").Name == "Double" {
		return ".0"
	}
	return ""
}
