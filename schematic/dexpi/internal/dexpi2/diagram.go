package dexpi2

import (
	"cmp"
	"strings"

	"offpage/internal/xmltree"
	"offpage/schematic"
	"offpage/schematic/dexpi/internal/draw"
	"offpage/schematic/dexpi/internal/object"
	"offpage/schematic/dexpi/internal/plant"
	"offpage/schematic/geom"
)

// drawGroup draws a group for what it represents, or else for the item of the group around it.
func (r *reader) drawGroup(group *xmltree.Node, it *plant.Item) {
	it = cmp.Or(r.item(group, "Represents"), it)
	if it != nil {
		r.readPorts(group, it)
		r.lettered[it] = r.lettered[it] || hasTextLabel(group)
	}
	for inner := range object.Components(group, "Groups") {
		r.drawGroup(inner, it)
	}
	drawn := it
	if kind := object.Type(group); kind != "Static" && kind != "RepresentationGroup" && it != nil {
		drawn = r.Add(it, group.Line, plant.Annotation, kind)
	}
	var shapes []schematic.Item
	flush := func() {
		if len(shapes) > 0 {
			r.Draw(drawn, draw.Group(shapes...))
		}
		shapes = nil
	}
	for n := range object.Components(group, "Elements") {
		switch object.Type(n) {
		case "ShapeUsage", "SymbolUsage":
			flush()
			r.place(n, drawn)
		case "Text":
			flush()
			r.write(n, it)
		case "ConnectorLine":
			shapes = append(shapes, r.Restyle(r.Stroke(nil, n, geom.Polyline(r.route(n)...)), it)...)
		default:
			shapes = r.Shape(shapes, n)
		}
	}
	flush()
}

func hasTextLabel(group *xmltree.Node) bool {
	for label := range object.Components(group, "Groups") {
		for n := range object.Components(label, "Elements") {
			if object.Type(n) == "Text" && strings.HasSuffix(object.Type(label), "Label") {
				return true
			}
		}
	}
	return false
}

// readPorts notes the positions of an item's nodes, which have groups of their own.
func (r *reader) readPorts(group *xmltree.Node, it *plant.Item) {
	for n := range object.Components(group, "NodePositions") {
		owner := it
		if it.Role == plant.Context {
			owner = cmp.Or(it.StandIn, it)
		}
		if at := r.position(n); at.Finite() {
			owner.Ports = append(owner.Ports, at)
		}
	}
}

func (r *reader) position(n *xmltree.Node) geom.Point {
	at, known := r.places[n]
	if !known {
		at = r.Point(object.Value(n, "Position"))
		r.places[n] = at
	}
	return at
}

// route returns the points of a ConnectorLine, without an end that it lacks.
func (r *reader) route(n *xmltree.Node) (points []geom.Point) {
	if source := r.follow(n, object.Reference(n, "Source")); source != nil {
		points = append(points, r.position(source))
	}
	points = r.Points(points, n, "InnerPoints")
	if target := r.follow(n, object.Reference(n, "Target")); target != nil {
		points = append(points, r.position(target))
	}
	return points
}

// place draws a shape of the file or a symbol of a profile.
func (r *reader) place(usage *xmltree.Node, it *plant.Item) {
	matrix := r.Placement(usage)
	if !matrix.Finite() {
		r.Unplaced(usage)
		return
	}
	address := cmp.Or(object.Reference(usage, "Shape"), object.Reference(usage, "Symbol"))
	prefix, name, imported := strings.Cut(address, "/")
	if !imported {
		name = strings.TrimPrefix(address, "#")
	}
	model := cmp.Or(r.imports[prefix], prefix)
	if shape := r.shape(address); shape != nil && !shape.Empty() {
		name = shape.Shapes.Name
		r.Place(it, shape, matrix, usage.Line)
	} else if symbol := cmp.Or(r.profiles.Find(name, model), r.profiles.Find(object.Short(name), model)); symbol != nil {
		symbol.Place(r.Model, it, matrix, usage.Line, !r.lettered[it])
	} else if imported && prefix != "" {
		r.Missing(it, name, matrix.Origin(), geom.NoBox(), usage.Line, "open the profile "+prefix+" together with the drawing")
	} else {
		r.Missing(it, name, matrix.Origin(), geom.NoBox(), usage.Line, "export the drawing with its ShapeCatalogue")
	}
	if it != nil {
		it.Symbol = cmp.Or(it.Symbol, name)
	}
}

// shape returns the file's own shape at an address, or nil.
func (r *reader) shape(address string) *draw.Symbol {
	n := r.local(address)
	if n != nil && r.shapes[n] == nil {
		r.shapes[n] = r.Symbol(cmp.Or(object.String(n, "SymbolRegistrationNumber"), object.String(n, "Name"), object.Short(address)), n)
	}
	return r.shapes[n]
}

// write draws a text. Its template counts only if it has no wording of its own.
func (r *reader) write(n *xmltree.Node, it *plant.Item) {
	t, ok := r.Text(n)
	if !ok {
		return
	}
	if t.Value == "" {
		t.Value = r.expand(n)
	}
	r.Inscribe(it, t, n.Line)
}

func (r *reader) expand(text *xmltree.Node) string {
	var b strings.Builder
	for template := range object.Components(text, "Template") {
		for fragment := range object.Components(template, "Fragments") {
			piece := object.String(fragment, "Text")
			if name := object.String(fragment, "AttributeName"); name != "" {
				piece = plant.Show(r.item(fragment, "Object").Attribute(object.Short(name)), object.String(fragment, "Type"))
			}
			b.WriteString(r.Field(piece, fragment.Line))
		}
	}
	return b.String()
}
