// Package dexpi2 reads a drawing in DEXPI 2.0 XML, in which the plant model and the diagram are separate trees of
// objects.
//
//	dexpi2.go     the order of the steps, and looking objects up by address
//	items.go      the plant model's items and their attributes
//	relations.go  the references between items, such as connections
//	diagram.go    the graphics
package dexpi2

import (
	"cmp"
	"math"
	"strings"

	"offpage/internal/codes"
	"offpage/internal/xmltree"
	"offpage/schematic"
	"offpage/schematic/dexpi/internal/assemble"
	"offpage/schematic/dexpi/internal/draw"
	"offpage/schematic/dexpi/internal/object"
	"offpage/schematic/dexpi/internal/plant"
	"offpage/schematic/dexpi/internal/profile"
	"offpage/schematic/geom"
)

type reader struct {
	object.Reader
	profiles   profile.Set
	modelNames [2]string         // the address and the name by which other files import this one
	imports    map[string]string // the address of each imported model, by its prefix; it is only a name and is never fetched

	byAddress  map[string]*xmltree.Node // every object, by "#id" and by "/name"
	items      map[*xmltree.Node]*plant.Item
	itemNodes  []*xmltree.Node // the keys of items, in the file's order
	diagrams   []*xmltree.Node
	hasOwnText map[*plant.Item]bool           // the items that have a text label in the file, which may replace one from a profile
	shapes     map[*xmltree.Node]*draw.Symbol // the file's own shapes that have been read so far
	positions  map[*xmltree.Node]geom.Point   // the node positions that have been read so far
}

// Read fills in the file from a Model element, and returns the problems that it met.
func Read(file *schematic.File, root *xmltree.Node, profiles profile.Set) []schematic.Diagnostic {
	profiles = profiles.RankedFor(appendSymbolNames(nil, root))
	r := reader{
		Reader: object.NewReader(assemble.New(&schematic.Problems{}, profiles.Superclasses), root), profiles: profiles, imports: map[string]string{},
		byAddress: map[string]*xmltree.Node{}, items: map[*xmltree.Node]*plant.Item{},
		shapes: map[*xmltree.Node]*draw.Symbol{}, positions: map[*xmltree.Node]geom.Point{}, hasOwnText: map[*plant.Item]bool{},
	}
	for n := range root.All("Import") {
		r.imports[n.Attr("prefix")] = n.Attr("source")
	}
	for n := range root.All("Object") {
		file.System = cmp.Or(file.System, object.String(n, "OriginatingSystemName"))
	}
	r.Sheet.Line, r.modelNames = root.Line, [2]string{root.Attr("uri"), root.Attr("name")}
	r.indexObjects(root, nil, true)
	for _, n := range r.itemNodes {
		r.readReferences(n, r.items[n])
	}
	for i, diagram := range r.diagrams {
		if i > 0 {
			r.Addf(schematic.Warning, codes.Unsupported, diagram.Line, "a further Diagram is not drawn; export one diagram to a file")
			continue
		}
		r.readSheet(diagram)
		r.drawGroup(diagram, nil)
	}
	r.connectFreeEnds()
	r.Finish(file, len(r.diagrams) > 0)
	return r.List()
}

func (r *reader) readSheet(diagram *xmltree.Node) {
	r.Sheet.Line, r.Sheet.Drawing = diagram.Line, strings.TrimSpace(object.String(diagram, "Name"))
	r.Sheet.Background = r.Colour(object.Value(diagram, "BackgroundColor"), schematic.None)
	r.Title.AddAttribute("Name", r.Sheet.Drawing, "")
	a := geom.Pt(r.Number(diagram, "MinX", 0), r.Number(diagram, "MinY", 0))
	if b := geom.Pt(r.Number(diagram, "MaxX", math.NaN()), r.Number(diagram, "MaxY", math.NaN())); b.Finite() {
		r.Extent = geom.NoBox().Extend(a).Extend(b)
	}
}

// lookUpOrReport returns the object at an address, and reports an address in this file that no object has. It returns
// nil for an address in an imported model.
func (r *reader) lookUpOrReport(from *xmltree.Node, address string) *xmltree.Node {
	if address == "" || address[0] != '#' && address[0] != '/' {
		return nil
	}
	n := r.lookUp(address)
	if n == nil {
		r.Addf(schematic.Warning, codes.DanglingReference, from.Line, "a %s refers to %.80q, which is not in the file; correct the reference, or export that object too", object.Type(from), address)
	}
	return n
}

// lookUp returns the object of this file at an address, or nil.
func (r *reader) lookUp(address string) *xmltree.Node {
	if strings.HasPrefix(address, "/") {
		return cmp.Or(r.byAddress["/"+object.ShortName(address)], r.byAddress["#"+address[1:]])
	}
	return r.byAddress[address]
}

// referencedItem returns the item that a property of the object refers to, or nil.
func (r *reader) referencedItem(n *xmltree.Node, property string) *plant.Item {
	return r.items[r.lookUpOrReport(n, object.Reference(n, property))]
}
