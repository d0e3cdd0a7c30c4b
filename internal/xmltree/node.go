// Package xmltree reads XML into a tree whose elements know their lines.
//
// It does not use encoding/xml, which allocates for every token and stops at the first fault.
// A viewer must still show what follows a fault.
//
// Namespace prefixes are dropped, so xlink:href is found as href. Only an element without children keeps its text:
// of <p>a<b>c</b></p>, the tree holds "c" but not "a". No DTD or declared entity is ever read.
// The strings of a tree share the document's memory, so clone those that are kept for longer.
//
// decode.go converts a file to UTF-8, parse.go builds the tree, ahead.go shares that work between two processors, tag.go
// reads tags and their attributes, escape.go replaces references such as &amp;, and node.go holds the tree.
package xmltree

import (
	"iter"
	"math"
	"strconv"
	"strings"
)

// Node is an element. Its methods treat a nil Node as an empty element, so calls can be chained without checks.
type Node struct {
	Name  string
	Line  int
	Attrs []Attr

	text                    string
	firstChild, nextSibling *Node
}

// Attr is an attribute, with its references replaced.
type Attr struct{ Name, Value string }

// Lookup returns an attribute's value with any spaces around it, and whether the attribute is there.
func (n *Node) Lookup(name string) (string, bool) {
	if n != nil {
		for i := range n.Attrs {
			// The first bytes mostly differ, which saves a call to compare the names.
			if a := &n.Attrs[i]; len(a.Name) == len(name) && name != "" && a.Name[0] == name[0] && a.Name == name {
				return a.Value, true
			}
		}
	}
	return "", false
}

// Attr returns an attribute's value without the spaces around it, or "".
func (n *Node) Attr(name string) string {
	value, _ := n.Lookup(name)
	return strings.TrimSpace(value)
}

// Text returns the character data of an element that has no children.
func (n *Node) Text() string {
	if n == nil {
		return ""
	}
	return n.text
}

// First returns the first child, or nil.
func (n *Node) First() *Node {
	if n == nil {
		return nil
	}
	return n.firstChild
}

// Child returns the first child that has the name, or nil.
func (n *Node) Child(name string) *Node {
	child := n.First()
	for child != nil && child.Name != name {
		child = child.nextSibling
	}
	return child
}

// Children yields the children in order.
func (n *Node) Children() iter.Seq[*Node] {
	return func(yield func(*Node) bool) {
		for child := n.First(); child != nil && yield(child); {
			child = child.nextSibling
		}
	}
}

// All yields the children that have the name.
func (n *Node) All(name string) iter.Seq[*Node] {
	return func(yield func(*Node) bool) {
		for child := n.First(); child != nil; child = child.nextSibling {
			if child.Name == name && !yield(child) {
				return
			}
		}
	}
}

// Members yields the children of all children that have the name, since a file may split one list into several.
func (n *Node) Members(list string) iter.Seq[*Node] {
	return func(yield func(*Node) bool) {
		for parent := range n.All(list) {
			for child := parent.firstChild; child != nil; child = child.nextSibling {
				if !yield(child) {
					return
				}
			}
		}
	}
}

// Number reads a finite number. It accepts the decimal comma that exporters write under some locales.
func Number(s string) (float64, bool) {
	v, err := strconv.ParseFloat(s, 64)
	if err != nil {
		v, err = strconv.ParseFloat(strings.Replace(strings.TrimSpace(s), ",", ".", 1), 64)
	}
	return v, err == nil && math.Abs(v) <= math.MaxFloat64
}
