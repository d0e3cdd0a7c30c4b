package render_test

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"strings"
	"testing"

	"offpage/render"
	rt "offpage/render/internal/rendertest"
	"offpage/schematic"
)

func draw(t testing.TB, sheet *schematic.Sheet, options render.Options) []byte {
	t.Helper()
	var out bytes.Buffer
	if err := render.SVG(&out, sheet, options); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

// withIDs links a sheet by itself, which gives it and its elements their ids and boxes.
func withIDs(sheet *schematic.Sheet) *schematic.Sheet { return rt.Link(nil, sheet).Sheets[0] }

// drawItems draws items that belong to no element, and parses the picture.
func drawItems(t testing.TB, items ...schematic.Item) *node {
	t.Helper()
	return parse(t, draw(t, withIDs(rt.Sheet(items...)), render.Options{}))
}

// node is an XML element.
type node struct {
	name     string
	attr     map[string]string
	text     string // with that of its children
	parent   *node
	children []*node
}

// parse returns the root of the markup. It fails the test unless the markup is well-formed, has one root and repeats no
// attribute or id.
func parse(t testing.TB, markup []byte) *node {
	t.Helper()
	at, ids := &node{}, map[string]bool{}
	for decoder := xml.NewDecoder(bytes.NewReader(markup)); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) && len(at.children) == 1 {
			return at.children[0]
		}
		if err != nil {
			t.Fatalf("%v in\n%.3000s", err, markup)
		}
		switch token := token.(type) {
		case xml.StartElement:
			child := &node{name: token.Name.Local, attr: map[string]string{}, parent: at}
			for _, a := range token.Attr {
				if a.Name.Space == "http://www.w3.org/1999/xlink" {
					a.Name.Local = "xlink:" + a.Name.Local
				}
				child.attr[a.Name.Local] = a.Value
			}
			id, named := child.attr["id"]
			if len(child.attr) != len(token.Attr) || named && ids[id] {
				t.Fatalf("an attribute or id is repeated in %v", token)
			}
			at.children, at, ids[id] = append(at.children, child), child, true
		case xml.EndElement:
			if at.name == "tspan" {
				at.parent.text += at.text
			}
			at = at.parent
		case xml.CharData:
			at.text += string(token)
		}
	}
}

// where returns the descendants that pass a test, in document order.
func (n *node) where(test func(*node) bool) (found []*node) {
	for _, child := range n.children {
		if test(child) {
			found = append(found, child)
		}
		found = append(found, child.where(test)...)
	}
	return found
}

func (n *node) all(names ...string) []*node {
	return n.where(func(c *node) bool { return slices.Contains(names, c.name) })
}

func (n *node) byID(t testing.TB, id string) *node {
	t.Helper()
	found := n.where(func(c *node) bool { return c.attr["id"] == id })
	if len(found) == 0 {
		t.Fatalf("nothing has the id %q", id)
	}
	return found[0]
}

// get returns an attribute, from the nearest ancestor if need be.
func (n *node) get(name string) string {
	for ; n != nil; n = n.parent {
		if value, ok := n.attr[name]; ok {
			return value
		}
	}
	return ""
}

// values joins an attribute of each node.
func values(nodes []*node, name string) string {
	var list []string
	for _, n := range nodes {
		list = append(list, n.get(name))
	}
	return strings.Join(list, "|")
}

func equal[T comparable](t testing.TB, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s = %v, want %v", what, got, want)
	}
}
