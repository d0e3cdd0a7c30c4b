// Package dexpi2 reads a drawing in DEXPI 2.0 XML, whose plant model and diagram are separate trees of objects.
package dexpi2

import (
	"cmp"
	"math"
	"strings"

	"offpage/internal/codes"
	"offpage/internal/xmltree"
	"offpage/schematic"
	"offpage/schematic/dexpi/internal/draw"
	"offpage/schematic/dexpi/internal/object"
	"offpage/schematic/dexpi/internal/plant"
	"offpage/schematic/dexpi/internal/profile"
	"offpage/schematic/geom"
)

type reader struct {
	object.Reader
	profiles profile.Set
	imports  map[string]string // addresses by prefix; they are names, and are never fetched

	nodes    map[string]*xmltree.Node // by "#id" and "/name"
	items    map[*xmltree.Node]*plant.Item
	objects  []*xmltree.Node // those that have items, in the file's order
	diagrams []*xmltree.Node
	lettered map[*plant.Item]bool // those that have a label with its own text
	shapes   map[*xmltree.Node]*draw.Symbol
	places   map[*xmltree.Node]geom.Point // of the node positions
}

// Read fills in the file from a Model element, and returns the problems that it met.
func Read(file *schematic.File, root *xmltree.Node, profiles profile.Set) []schematic.Diagnostic {
	r := reader{
		Reader: object.Reader{Model: plant.New(&schematic.Problems{}, profiles.Superclasses)}, profiles: profiles, imports: map[string]string{},
		nodes: map[string]*xmltree.Node{}, items: map[*xmltree.Node]*plant.Item{},
		shapes: map[*xmltree.Node]*draw.Symbol{}, places: map[*xmltree.Node]geom.Point{}, lettered: map[*plant.Item]bool{},
	}
	for n := range root.All("Import") {
		r.imports[n.Attr("prefix")] = n.Attr("source")
	}
	for n := range root.All("Object") {
		file.System = cmp.Or(file.System, object.String(n, "OriginatingSystemName"))
	}
	r.Sheet.Line = root.Line
	r.index(root, nil, true)
	for _, n := range r.objects {
		r.relate(n, r.items[n])
	}
	for i, diagram := range r.diagrams {
		if i > 0 {
			r.Addf(schematic.Warning, codes.Unsupported, diagram.Line, "a further Diagram is not drawn; export one diagram to a file")
			continue
		}
		r.readSheet(diagram)
		r.drawGroup(diagram, nil)
	}
	r.Finish(file, len(r.diagrams) > 0)
	return r.List()
}

func (r *reader) readSheet(diagram *xmltree.Node) {
	r.Sheet.Line, r.Sheet.Drawing = diagram.Line, strings.TrimSpace(object.String(diagram, "Name"))
	r.Sheet.Background = r.Colour(object.Value(diagram, "BackgroundColor"), schematic.None)
	r.Title.Set("Name", r.Sheet.Drawing, "")
	a := geom.Pt(r.Number(diagram, "MinX", 0), r.Number(diagram, "MinY", 0))
	if b := geom.Pt(r.Number(diagram, "MaxX", math.NaN()), r.Number(diagram, "MaxY", math.NaN())); b.Finite() {
		r.Extent = geom.NoBox().Extend(a).Extend(b)
	}
}

// follow returns the object of this file at an address. It reports one that should be there and is not.
func (r *reader) follow(from *xmltree.Node, address string) *xmltree.Node {
	if address == "" || address[0] != '#' && address[0] != '/' {
		return nil
	}
	n := r.local(address)
	if n == nil {
		r.Addf(schematic.Warning, codes.DanglingReference, from.Line, "a %s refers to %.80q, which is not in the file; correct the reference, or export that object too", object.Type(from), address)
	}
	return n
}

// local returns the object of this file at an address, or nil.
func (r *reader) local(address string) *xmltree.Node {
	if strings.HasPrefix(address, "/") {
		return cmp.Or(r.nodes["/"+object.Short(address)], r.nodes["#"+address[1:]])
	}
	return r.nodes[address]
}

// item returns the item that a property of the object refers to, or nil.
func (r *reader) item(n *xmltree.Node, property string) *plant.Item {
	return r.items[r.follow(n, object.Reference(n, property))]
}
