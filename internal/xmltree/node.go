// Package xmltree reads XML into a tree whose elements know their lines.
//
// It is not encoding/xml because that stops at the first fault, where a viewer must show the rest,
// and allocates for every token. Namespace prefixes are dropped. No DTD or declared entity is ever read.
// The strings of a tree share the document's memory: clone those that outlive it.
package xmltree

import (
	"iter"
	"math"
	"strconv"
	"strings"
)

// Node is an element. Its methods take a nil Node as an element that holds nothing.
type Node struct {
	Name  string
	Line  int
	Attrs []Attr

	text        string
	first, next *Node
}

// Attr is an attribute, with its references replaced.
type Attr struct{ Name, Value string }

// Lookup returns an attribute's value as it is written, and whether there is one.
func (n *Node) Lookup(name string) (string, bool) {
	if n != nil {
		for i := range n.Attrs {
			if n.Attrs[i].Name == name {
				return n.Attrs[i].Value, true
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
	return n.first
}

// Child returns the first child of the name, or nil.
func (n *Node) Child(name string) *Node {
	child := n.First()
	for child != nil && child.Name != name {
		child = child.next
	}
	return child
}

// Children yields the children in order.
func (n *Node) Children() iter.Seq[*Node] {
	return func(yield func(*Node) bool) {
		for child := n.First(); child != nil && yield(child); {
			child = child.next
		}
	}
}

// All yields the children of the name.
func (n *Node) All(name string) iter.Seq[*Node] {
	return func(yield func(*Node) bool) {
		for child := n.First(); child != nil; child = child.next {
			if child.Name == name && !yield(child) {
				return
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
