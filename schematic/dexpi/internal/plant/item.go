// Package plant is what the two DEXPI formats have in common: items with attributes, graphics,
// connections and off-page connectors. A reader fills in a [Model], which makes a sheet of it.
package plant

import (
	"strings"

	"offpage/schematic"
	"offpage/schematic/geom"
)

// Role says what becomes of an item on the sheet.
type Role uint8

// The roles.
const (
	Thing      Role = iota // equipment, a valve, an instrument, a signal line: an element
	Nozzle                 // a thing that is connected to the one that holds it
	Pipe                   // a piece of a run between two things: an element with the run's name and attributes
	Run                    // a piping system or segment: its pipes stand for it
	Annotation             // a label or flow arrow: its graphics go to what it is about
	Context                // a plant area, a node, the title data: never an element
)

// Item is a plant item, or any other object of a file that can be referred to.
type Item struct {
	Line      int
	Role      Role
	Class     string
	Symbol    string // the name of the symbol that it is drawn with
	Tag       string // if the format has a place for it outside the attributes
	Parent    *Item
	Members   []*Item // of a loop
	Related   []*Item // whose attributes its labels may show: its plant area, its connector reference
	Connector *Connector
	Signal    bool // it is a signal or measuring line

	// StandIn takes the connections of an item that is not drawn: a valve's actuator for its actuating function.
	StandIn *Item
	// Ports are where a line can be attached, or for a line, its ends.
	Ports []geom.Point

	attributes []schematic.Attribute
	index      map[string]int // of the first attribute of each name; made once there are many
	children   []*Item
	pipes      []*Item // of a run, at any depth
	body       geom.Box
	drawn      bool // it has graphics other than labels
	needed     bool // a label or a connection belongs to it
	merged     bool // another item goes by its name
	element    *schematic.Element
}

// manyAttributes is where an index becomes cheaper than a search.
const manyAttributes = 64

// Set adds an attribute, unless it is empty or repeats the one that has its name.
func (it *Item) Set(name, value, unit string) {
	a := schematic.Attribute{Name: plainName(name), Value: strings.TrimSpace(value), Unit: unitSymbol(unit)}
	if a.Name == "" || a.Value == "" {
		return
	}
	first := it.find(a.Name)
	if first >= 0 && it.attributes[first].Value == a.Value {
		return
	}
	if first < 0 && it.index != nil {
		it.index[a.Name] = len(it.attributes)
	}
	it.attributes = append(it.attributes, a)
	if len(it.attributes) == manyAttributes {
		it.index = map[string]int{}
		for i := manyAttributes - 1; i >= 0; i-- {
			it.index[it.attributes[i].Name] = i
		}
	}
}

// Attribute returns the first attribute of the name, or the zero value. A nil item has none.
func (it *Item) Attribute(name string) schematic.Attribute {
	if it != nil {
		if i := it.find(plainName(name)); i >= 0 {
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

// Children returns the items that it holds.
func (it *Item) Children() []*Item { return it.children }

// Body returns the box around the item's graphics without its labels.
func (it *Item) Body() geom.Box { return it.body }

func (it *Item) find(name string) int {
	if it.index != nil {
		if i, ok := it.index[name]; ok {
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

// plainName drops what the formats add to an attribute's name, so that both call it the same.
func plainName(name string) string {
	name = strings.TrimSuffix(strings.TrimSuffix(name, "AssignmentClass"), "Specialization")
	return strings.TrimSpace(name)
}

// Owner returns the nearest item, from this one outwards, that is not an annotation. It may be nil.
func (it *Item) Owner() *Item {
	for it != nil && it.Role == Annotation {
		it = it.Parent
	}
	return it
}
