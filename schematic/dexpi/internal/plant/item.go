// Package plant holds what the two DEXPI formats have in common. A reader adds items, graphics and connections to a
// [Model], and [Model.Finish] turns them into a sheet.
//
// What a reader calls:
//
//	model.go         the model
//	item.go          plant items and their attributes
//	graphics.go      adding shapes, symbols and texts
//	template.go      filling in label templates
//	fill.go          solid and hatched fills
//	linestyle.go     heat tracing, and electrical and bus signals
//	placeholders.go  symbols that are missing
//	budget.go        the limit on how far a file may expand
//
// What Finish then works out:
//
//	sheet.go         the order of the steps, the title and the size of the sheet
//	connections.go   which elements are connected on the sheet, and how
//	touching.go      connections that follow from where a line ends
//	outlines.go      those where it ends on no port, but on a pipe or a wall
//	routes.go        which of a segment's pipes a branch is connected to
//	flow.go          directions from connectors and flow arrows
//	nozzles.go       nozzles and the chambers that they open into
//	loops.go         what an instrument measures or acts on
//	roles.go         the role of an element, such as the kind of a valve
//	lines.go         the line that a pipe or a valve is a piece of
//	offpage.go       off-page connectors and their partners
//	masks.go         fills in the background's colour
//	tags.go          the tags of a file that draws no text
//	released.go      the date of release
//	elements.go      which items become elements, and with which attributes
//	names.go         the name of an item
//	classes.go       its class and superclasses
//	unitsymbols.go   the units of its attributes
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
	// Origin is the item's position, if a line that ends there is attached to the item. It may be nil.
	Origin *geom.Point

	attributes     []schematic.Attribute
	attributeIndex map[string]int // the position of the first attribute of each name; nil while there are few
	children       []*Item
	pipes          []*Item  // the pipes within a PipeRun, at any depth
	body           geom.Box // the box around its graphics, without its labels
	drawn          bool     // it has graphics other than labels
	referenced     bool     // a label or a connection belongs to it, so it must become an element
	gaveName       bool     // another item has taken its name, as a control valve does from its actuating system
	isActuated     bool     // it is a valve that an actuator or a signal moves
	operates       *Item    // the valve of an actuating system
	chamberName    string
	line           *schematic.Line // of a PipeRun
	element        *schematic.Element
}

// manyAttributes is the number of attributes from which an item keeps an index of them, because searching has become
// slower.
const manyAttributes = 64

// AddAttribute adds an attribute, unless its name or value is empty or the first attribute of that name has the same
// value.
func (it *Item) AddAttribute(name, value, unit string) {
	a := schematic.Attribute{Name: plainName(name), Value: strings.TrimSpace(value), Unit: unitSymbol(unit)}
	if a.Name == "" || a.Value == "" {
		return
	}
	first := it.findAttribute(a.Name)
	if first >= 0 && it.attributes[first].Value == a.Value {
		return
	}
	if first < 0 && it.attributeIndex != nil {
		it.attributeIndex[a.Name] = len(it.attributes)
	}
	it.attributes = append(it.attributes, a)
	if len(it.attributes) == manyAttributes {
		it.attributeIndex = map[string]int{}
		for i := manyAttributes - 1; i >= 0; i-- {
			it.attributeIndex[it.attributes[i].Name] = i
		}
	}
}

// Attribute returns the first attribute of the name, or the zero value. A nil item has none.
func (it *Item) Attribute(name string) schematic.Attribute {
	if it != nil {
		if i := it.findAttribute(plainName(name)); i >= 0 {
			return it.attributes[i]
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

// Children returns the items whose parent this is.
func (it *Item) Children() []*Item { return it.children }

// Body returns the box around the item's graphics without its labels.
func (it *Item) Body() geom.Box { return it.body }

func (it *Item) findAttribute(name string) int {
	if it.attributeIndex != nil {
		if i, ok := it.attributeIndex[name]; ok {
			return i
		}
		return -1
	}
	for i := range it.attributes {
		if it.attributes[i].Name == name {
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
