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

// drawGroup draws a group and the groups within it. The graphics belong to the item that the group represents or, if it
// represents none, to it, which is the item of the enclosing group.
func (r *reader) drawGroup(group *xmltree.Node, it *plant.Item) {
	it = cmp.Or(r.referencedItem(group, "Represents"), it)
	if it != nil {
		r.readPorts(group, it)
		r.hasOwnText[it] = r.hasOwnText[it] || hasTextLabel(group)
	}
	for inner := range object.Components(group, "Groups") {
		r.drawGroup(inner, it)
	}
	target := it
	if kind := object.Type(group); kind != "Static" && kind != "RepresentationGroup" && it != nil {
		target = r.AddItem(it, group.Line, plant.Annotation, kind)
	}
	var shapes []schematic.Item
	flush := func() {
		if len(shapes) > 0 {
			r.Draw(target, draw.Group(shapes...))
		}
		shapes = nil
	}
	for n := range object.Components(group, "Elements") {
		switch object.Type(n) {
		case "ShapeUsage", "SymbolUsage":
			flush()
			r.drawUsage(n, target)
		case "Text":
			flush()
			r.drawText(n, it)
		case "ConnectorLine":
			points := r.connectorLinePoints(n)
			if it != nil && it.Role == plant.Pipe && len(points) > 1 {
				it.Ports = append(it.Ports, points[0], points[len(points)-1])
			}
			shapes = append(shapes, r.ApplyLineStyle(r.AppendPath(nil, n, geom.Polyline(points...)), it)...)
		default:
			shapes = r.AppendShape(shapes, n)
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

// readPorts adds a group's node positions to the item's ports. A piping node has a group of its own, and its position
// goes to the item that has the node.
func (r *reader) readPorts(group *xmltree.Node, it *plant.Item) {
	for n := range object.Components(group, "NodePositions") {
		owner := it
		if it.Role == plant.DataOnly {
			owner = cmp.Or(it.Proxy, it)
		}
		if at := r.nodePosition(n); at.Finite() {
			owner.Ports = append(owner.Ports, at)
		}
	}
}

func (r *reader) nodePosition(n *xmltree.Node) geom.Point {
	at, known := r.positions[n]
	if !known {
		at = r.Point(object.Value(n, "Position"))
		r.positions[n] = at
	}
	return at
}

// connectorLinePoints returns the points of a ConnectorLine, without an end that it lacks.
func (r *reader) connectorLinePoints(n *xmltree.Node) (points []geom.Point) {
	if source := r.lookUpOrReport(n, object.Reference(n, "Source")); source != nil {
		points = append(points, r.nodePosition(source))
	}
	points = r.AppendPoints(points, n, "InnerPoints")
	if target := r.lookUpOrReport(n, object.Reference(n, "Target")); target != nil {
		points = append(points, r.nodePosition(target))
	}
	return points
}

// drawUsage draws a shape of the file or a symbol of a profile.
func (r *reader) drawUsage(usage *xmltree.Node, it *plant.Item) {
	matrix := r.Placement(usage)
	if !matrix.Finite() {
		r.ReportBadGeometry(usage)
		return
	}
	address := cmp.Or(object.Reference(usage, "Shape"), object.Reference(usage, "Symbol"))
	prefix, name, imported := strings.Cut(address, "/")
	if !imported {
		name = strings.TrimPrefix(address, "#")
	}
	model := cmp.Or(r.imports[prefix], prefix)
	if shape := r.localShape(address); shape != nil && !shape.Empty() {
		name = shape.Shapes.Name
		r.DrawSymbol(it, shape, matrix, usage.Line)
	} else if symbol := cmp.Or(r.profiles.Find(name, model), r.profiles.Find(object.ShortName(name), model)); symbol != nil {
		symbol.Draw(r.Canvas, it, matrix, usage.Line, r.hasOwnText[it])
	} else if imported && prefix != "" {
		r.AddMissingSymbol(it, name, matrix.Origin(), geom.NoBox(), usage.Line, profileAdvice(prefix))
	} else {
		r.AddMissingSymbol(it, name, matrix.Origin(), geom.NoBox(), usage.Line, "export the drawing with its ShapeCatalogue")
	}
	if it != nil {
		it.Symbol = cmp.Or(it.Symbol, name)
	}
}

// profileAdvice tells the user which profile to open for a drawing that imports one under the prefix.
func profileAdvice(prefix string) string {
	if strings.HasPrefix(prefix, "DiscProfile") {
		return `open the DISC profile together with the drawing: for DEXPI 2.0 that is "DISC Profile 0.5.xml.zip" or a later one`
	}
	return "open the profile " + prefix + " together with the drawing"
}

// appendSymbolNames appends the names of the profile symbols that are used within n.
func appendSymbolNames(names []string, n *xmltree.Node) []string {
	for child := range n.Children() {
		switch {
		case child.Name == "References" && object.Property(child) == "Symbol":
			names = append(names, object.ShortName(child.Attr("objects")))
		case child.Name != "Data":
			names = appendSymbolNames(names, child)
		}
	}
	return names
}

// localShape returns the file's own shape at an address, or nil.
func (r *reader) localShape(address string) *draw.Symbol {
	n := r.lookUp(address)
	if n != nil && r.shapes[n] == nil {
		r.shapes[n] = r.Symbol(cmp.Or(object.String(n, "SymbolRegistrationNumber"), object.String(n, "Name"), object.ShortName(address)), n)
	}
	return r.shapes[n]
}

// drawText draws a Text. Its template is used only if its own string is empty.
func (r *reader) drawText(n *xmltree.Node, it *plant.Item) {
	t, ok := r.Text(n)
	if !ok {
		return
	}
	if t.Value == "" {
		t.Value = r.expandTemplate(n)
	}
	r.DrawText(it, t, n.Line)
}

func (r *reader) expandTemplate(text *xmltree.Node) string {
	var b strings.Builder
	for template := range object.Components(text, "Template") {
		for fragment := range object.Components(template, "Fragments") {
			piece := object.String(fragment, "Text")
			if name := object.String(fragment, "AttributeName"); name != "" {
				piece = plant.FormatAttribute(r.referencedItem(fragment, "Object").Attribute(object.ShortName(name)), object.String(fragment, "Type"))
			}
			b.WriteString(r.SpendOnField(piece, fragment.Line))
		}
	}
	return b.String()
}
