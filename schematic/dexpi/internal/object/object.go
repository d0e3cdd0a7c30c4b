// Package object reads the syntax of DEXPI 2.0, in which everything is an Object with Data, Components
// and References, and the graphical primitives that drawings and profiles both have.
package object

import (
	"iter"
	"strings"

	"offpage/internal/xmltree"
)

// Short returns a qualified name without its model and packages: "Pipe" for "Plant/Piping.Pipe".
func Short(name string) string { return name[strings.LastIndexAny(name, "/.")+1:] }

// Type returns the short name of an object's class.
func Type(n *xmltree.Node) string { return Short(n.Attr("type")) }

// Property returns the short name of the property that a Data, Components or References element fills.
func Property(n *xmltree.Node) string { return Short(n.Attr("property")) }

// holder returns the first element of the kind that fills the property.
func holder(n *xmltree.Node, kind, property string) *xmltree.Node {
	for child := range n.All(kind) {
		if name, _ := child.Lookup("property"); strings.HasSuffix(name, property) && Short(name) == property {
			return child
		}
	}
	return nil
}

// Values yields the values of a data property.
func Values(n *xmltree.Node, property string) iter.Seq[*xmltree.Node] {
	return holder(n, "Data", property).Children()
}

// Value returns the first value of a data property, or nil.
func Value(n *xmltree.Node, property string) *xmltree.Node {
	return holder(n, "Data", property).First()
}

// String returns a property's text, or the short name of its enumeration literal.
func String(n *xmltree.Node, property string) string { return Literal(Value(n, property)) }

// Literal returns a simple value as text.
func Literal(value *xmltree.Node) string {
	if value != nil && value.Name == "DataReference" {
		return Short(value.Attr("data"))
	}
	return value.Text()
}

// Components yields the objects that a property holds.
func Components(n *xmltree.Node, property string) iter.Seq[*xmltree.Node] {
	return func(yield func(*xmltree.Node) bool) {
		for list := range n.All("Components") {
			if Property(list) != property {
				continue
			}
			for child := range list.All("Object") {
				if !yield(child) {
					return
				}
			}
		}
	}
}

// Reference returns the first address that a property refers to: "#id", "/Name" or "Prefix/Name".
func Reference(n *xmltree.Node, property string) string {
	for address := range strings.FieldsSeq(holder(n, "References", property).Attr("objects")) {
		return address
	}
	return ""
}
