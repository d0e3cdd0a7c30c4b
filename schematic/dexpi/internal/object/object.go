// Package object reads the parts of DEXPI 2.0 XML that drawings and profiles share: the syntax (object.go) and the
// graphical primitives (graphics.go).
//
// In that syntax everything is an Object, whose properties are values, child objects or references:
//
//	<Object id="p1" type="Plant/Piping.Pipe">
//	  <Data property="TagName"><String>L-100</String></Data>
//	  <Components property="Nodes"><Object .../></Components>
//	  <References property="SourceItem" objects="#v1"/>
//	</Object>
package object

import (
	"iter"
	"strings"

	"offpage/internal/xmltree"
)

// ShortName returns a qualified name without its model and packages: "Pipe" for "Plant/Piping.Pipe".
func ShortName(name string) string { return name[strings.LastIndexAny(name, "/.")+1:] }

// Type returns the short name of an object's class.
func Type(n *xmltree.Node) string { return ShortName(n.Attr("type")) }

// Property returns the short name of the property that a Data, Components or References element fills.
func Property(n *xmltree.Node) string { return ShortName(n.Attr("property")) }

// propertyElement returns the first child that sets the property, or nil. The kind is "Data" or "References".
func propertyElement(n *xmltree.Node, kind, property string) *xmltree.Node {
	for child := range n.All(kind) {
		if name, _ := child.Lookup("property"); strings.HasSuffix(name, property) && ShortName(name) == property {
			return child
		}
	}
	return nil
}

// Values yields the values of a data property.
func Values(n *xmltree.Node, property string) iter.Seq[*xmltree.Node] {
	return propertyElement(n, "Data", property).Children()
}

// Value returns the first value of a data property, or nil.
func Value(n *xmltree.Node, property string) *xmltree.Node {
	return propertyElement(n, "Data", property).First()
}

// String returns a property's text, or the short name of its enumeration literal.
func String(n *xmltree.Node, property string) string { return Literal(Value(n, property)) }

// Literal returns a simple value as text.
func Literal(value *xmltree.Node) string {
	if value != nil && value.Name == "DataReference" {
		return ShortName(value.Attr("data"))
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
	for address := range strings.FieldsSeq(propertyElement(n, "References", property).Attr("objects")) {
		return address
	}
	return ""
}
