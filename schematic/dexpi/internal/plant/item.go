// Package plant holds the items of a DEXPI file, in the same form for both formats. Packages canvas, network and offpage
// work on them, and package assemble makes the sheet.
//
//	model.go        the items of one file; budget.go limits how far it may expand
//	item.go         an item and its attributes
//	names.go        its name
//	classes.go      its class and superclasses
//	units.go        the units of its attributes
//	ports.go        the points at which lines can be attached to it
//	standin.go      which element stands for an item that is not drawn
//	connector.go    what an off-page connector says of its partner
//	template.go     filling in label templates
package plant

import (
	"strings"

	"offpage/schematic"
	"offpage/schematic/geom"
)

// Role says what becomes of an item on the sheet.
type Role uint8

// The roles. Their order matters: the code compares them to pick out the first two or three.
const (
	Component  Role = iota // equipment, a valve, an instrument or a signal line; it becomes an element
	Nozzle                 // a component that is connected to its parent
	Pipe                   // a piece of pipe between two components; it becomes an element with its line's name and attributes
	PipeRun                // a piping system or segment; its labels and connections go to its pipes
	Annotation             // a label or flow arrow; its graphics go to the item that it describes
	DataOnly               // a plant area, a node or the title data; it never becomes an element
)

// Item is a plant item, or any other object of a file that can be referred to.
type Item struct {
	Line      int // in the file
	Role      Role
	Class     string
	Symbol    string // the name of the symbol that it is drawn with
	Tag       string // set only if the format gives the tag outside the attributes
	Parent    *Item
	Members   []*Item // items that belong to it without being its children, such as a loop's instruments
	Related   []*Item // items whose attributes its labels may show, such as its plant area
	Connector *Connector
	IsSignal  bool // it is a signal or measuring line

	// Family is what the item's place in the file says of its role: equipment, nozzle, instrument, or fitting for all that
	// is in a pipe, valves too. It may be empty.
	Family schematic.Role
	// Location is the chamber that a nozzle opens into, or the place where a function measures or acts.
	Location *Item
	// Proxy receives the item's connections and labels if the item is not drawn. For example, the proxy of an actuating
	// system is its actuator.
	Proxy *Item
	// Ports are the points at which a line can be attached. The ports of a line are its ends.
	Ports []geom.Point
	// PortsAreGuessed says that the file gives no ports, and that Ports are the middles of the item's sides.
	PortsAreGuessed bool
	// ArrowFlow is the direction at the first port of a pipe, according to a flow arrow on the pipe.
	ArrowFlow schematic.Flow
	// Inlet and Outlet are the ports by which the file says that the fluid enters and leaves. Either may be nil.
	Inlet, Outlet *geom.Point
	// Origin is the item's position, if a line that ends there is attached to the item. It may be nil.
	Origin *geom.Point

	Attributes []schematic.Attribute // only [Item.AddAttribute] changes them
	Children   []*Item
	Body       geom.Box // the box around its graphics, without its labels
	Drawn      bool     // it has graphics other than labels
	Referenced bool     // a label or a connection belongs to it, so it must become an element
	GaveName   bool     // another item has taken its name, as a control valve does from its actuating system
	Element    *schematic.Element

	attributeIndex map[string]int // the position of the first attribute of each name; nil while there are few
	pipes          []*Item        // the pipes within a PipeRun, at any depth
}

// manyAttributes is the number of attributes from which an item keeps an index of them, because searching has become
// slower.
const manyAttributes = 64

// AddAttribute adds an attribute, unless its name or value is empty or the first attribute of that name has the same
// value and no other unit.
func (it *Item) AddAttribute(name, value, unit string) {
	a := schematic.Attribute{Name: plainName(name), Value: strings.TrimSpace(value)}
	if unit != "" {
		a.Unit = symbolOf(a.Name, unit)
	}
	if a.Name == "" || a.Value == "" {
		return
	}
	first := it.findAttribute(a.Name)
	if first >= 0 && it.Attributes[first].Value == a.Value && (a.Unit == "" || it.Attributes[first].Unit == "" || a.Unit == it.Attributes[first].Unit) {
		return
	}
	if first < 0 && it.attributeIndex != nil {
		it.attributeIndex[a.Name] = len(it.Attributes)
	}
	it.Attributes = append(it.Attributes, a)
	if len(it.Attributes) == manyAttributes {
		it.attributeIndex = map[string]int{}
		for i := manyAttributes - 1; i >= 0; i-- {
			it.attributeIndex[it.Attributes[i].Name] = i
		}
	}
}

// Attribute returns the first attribute of the name, or the zero value. A nil item has none.
func (it *Item) Attribute(name string) schematic.Attribute {
	if it != nil {
		if i := it.findAttribute(plainName(name)); i >= 0 {
			return it.Attributes[i]
		}
	}
	return schematic.Attribute{}
}

// Value returns the value of the first of the named attributes that the item has, or "".
func (it *Item) Value(names ...string) string {
	for _, name := range names {
		if value := it.Attribute(name).Value; value != "" {
			return value
		}
	}
	return ""
}

func (it *Item) findAttribute(name string) int {
	if it.attributeIndex != nil {
		if i, ok := it.attributeIndex[name]; ok {
			return i
		}
		return -1
	}
	for i := range it.Attributes {
		if it.Attributes[i].Name == name {
			return i
		}
	}
	return -1
}

// plainName removes the suffixes that Proteus XML adds to an attribute's name, so that both formats use the same name:
// "TagNameAssignmentClass" becomes "TagName".
func plainName(name string) string {
	name = strings.TrimSuffix(strings.TrimSuffix(name, "AssignmentClass"), "Specialization")
	return strings.TrimSpace(name)
}

// Owner returns the item itself or, for an annotation, its nearest ancestor that is not one. It may return nil.
func (it *Item) Owner() *Item {
	for it != nil && it.Role == Annotation {
		it = it.Parent
	}
	return it
}
