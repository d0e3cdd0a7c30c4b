package proteus

import (
	"cmp"
	"strings"

	"offpage/internal/xmltree"
	"offpage/schematic"
	"offpage/schematic/dexpi/internal/plant"
	"offpage/schematic/geom"
)

// roles gives the role of an item by the name of its XML element. Any other is a [plant.Component].
var roles = map[string]plant.Role{
	"Nozzle": plant.Nozzle, "PipingNetworkSystem": plant.PipeRun, "PipingNetworkSegment": plant.PipeRun,
	"Label": plant.Annotation, "PipeFlowArrow": plant.Annotation, "PipeSlopeSymbol": plant.Annotation,
	"InsulationSymbol": plant.Annotation, "ScopeBubble": plant.Annotation, "Symbol": plant.Annotation,
	"MetaData": plant.DataOnly, "PlantStructureItem": plant.DataOnly,
	"PipeOffPageConnectorReference": plant.DataOnly, "SignalOffPageConnectorReference": plant.DataOnly,
}

// isDetail reports whether an XML element only describes or draws its parent, and so is not an item.
func isDetail(n *xmltree.Node) bool {
	switch n.Name {
	case "Presentation", "Extent", "Position", "Scale", "PersistentID", "GenericAttributes", "Association", "Connection",
		"ConnectionPoints", "CrossPageConnection", "Identifier", "History", "PlantInformation", "RDLService", "Text", "Coordinate":
		return true
	}
	return isShape(n.Name) || isSurface(n.Name) || isProperty(n)
}

// isProperty reports whether an XML element is one value of its parent, as Description and NominalDiameter are.
func isProperty(n *xmltree.Node) bool {
	_, valued := n.Lookup("Value")
	_, known := roles[n.Name]
	return n.First() == nil && !known && (valued || len(n.Attrs) == 0 || n.Attrs[0].Name == "Units")
}

// indexItems makes the items below the element n, whose own item is it. This pass comes first, so that a reference can
// find an item that comes later in the file.
func (r *reader) indexItems(n *xmltree.Node, it *plant.Item) {
	r.itemNodes = append(r.itemNodes, itemNode{n, it})
	for child := range n.Children() {
		switch {
		case child.Name == "ShapeCatalogue":
			r.indexCatalogue(child)
		case child.Name == "Drawing" || child.Name == "DrawingBorder":
			r.indexItems(child, nil)
		case child.Name == "CenterLine" && it != nil && it.Role == plant.PipeRun:
			r.indexItems(child, r.addItem(child, it, plant.Pipe, "Pipe"))
		case child.Name == "ConnectionPoints" && it != nil:
			r.indexNodes(child, it)
		case child.Name == "CenterLine" && it != nil:
			r.registerID(child, it)
			it.Ports = append(it.Ports, r.lineEnds(child)...)
		case !isDetail(child):
			r.indexItems(child, r.addItem(child, it, roles[child.Name], cmp.Or(child.Attr("ComponentClass"), child.Name)))
		}
	}
}

func (r *reader) addItem(n *xmltree.Node, parent *plant.Item, role plant.Role, class string) *plant.Item {
	it := r.AddItem(parent, n.Line, role, class)
	it.Tag = n.Attr("TagName")
	it.Family = r.familyOf(n, it)
	carriesFluid := role == plant.Pipe || role == plant.PipeRun || it.Family != "" && it.Family != schematic.RoleInstrument
	it.IsSignal = n.Name == "InformationFlow" || n.Name == "SignalLine" || n.Child("Connection") != nil && !carriesFluid
	if plant.IsConnector(n.Name) || plant.IsConnector(class) {
		it.Connector, it.IsSignal = &plant.Connector{}, strings.HasPrefix(n.Name, "Signal")
	}
	if role == plant.Pipe {
		it.Ports, it.IsSignal = r.lineEnds(n), r.isSignalSegment(parent)
	}
	r.readAttributes(it, n)
	r.items[n] = it
	r.noteForQuirks(n, it)
	r.registerID(n, it)
	return it
}

// registerID records that an element's ID refers to the item. If several elements have the same ID, the first wins.
func (r *reader) registerID(n *xmltree.Node, it *plant.Item) {
	if id := n.Attr("ID"); id != "" && r.byID[id] == nil {
		r.byID[id] = it
	}
}

// indexNodes reads an item's ConnectionPoints into its ports. The first node is the item's origin and is not a port. A
// node with attributes becomes an item of its own, because a label may refer to it to show its diameter.
func (r *reader) indexNodes(points *xmltree.Node, it *plant.Item) {
	origin := points.Child("Node")
	number := -1
	for n := range points.All("Node") {
		number++
		if at := r.location(n); at.Finite() && n != origin {
			it.Ports = append(it.Ports, at)
			r.readFlowNode(it, points, number, at)
		}
		node := it
		if n.Child("GenericAttributes") != nil || n.Child("NominalDiameter") != nil {
			node = r.AddItem(it, n.Line, plant.DataOnly, "")
			node.Proxy = it
			r.readAttributes(node, n)
		}
		r.registerID(n, node)
	}
}

// lineEnds returns the first and last points of a centre line.
func (r *reader) lineEnds(line *xmltree.Node) []geom.Point {
	var last *xmltree.Node
	for n := range line.All("Coordinate") {
		last = n
	}
	if last == nil {
		return nil
	}
	return []geom.Point{r.pointWithoutReport(line.Child("Coordinate")), r.pointWithoutReport(last)}
}

// readAttributes puts DEXPI's own attributes first, so that they win over a vendor's of the same name.
func (r *reader) readAttributes(it *plant.Item, n *xmltree.Node) {
	for _, standard := range [...]bool{true, false} {
		for set := range n.All("GenericAttributes") {
			if name := set.Attr("Set"); standard != (strings.HasPrefix(name, "Dexpi") || name == "DEXPI") {
				continue
			}
			for a := range set.Children() {
				if value := a.Attr("Value"); value != "" {
					it.AddAttribute(a.Attr("Name"), value, a.Attr("Units"))
				}
			}
		}
	}
	for child := range n.Children() {
		if isProperty(child) {
			it.AddAttribute(child.Name, cmp.Or(child.Attr("Value"), child.Text()), child.Attr("Units"))
		}
	}
	for _, name := range [...]string{"Specification", "StockNumber", "Revision"} {
		it.AddAttribute(name, n.Attr(name), "")
	}
}

// findItem returns the item that has the ID, tag or persistent identifier, or nil. Nozzle N1 of tank T-1 is also found
// as "T-1-N1".
func (r *reader) findItem(id string) *plant.Item {
	if it := r.byID[id]; it != nil || id == "" {
		return it
	}
	if r.byTag == nil {
		r.byTag = map[string]*plant.Item{}
		for _, p := range r.itemNodes {
			if it := p.item; it != nil && it.Role != plant.Pipe && it.Role != plant.Annotation {
				r.indexTag(it, it.Name())
				r.indexTag(it, p.node.Child("PersistentID").Attr("Identifier"))
				if it.Role == plant.Nozzle {
					r.indexTag(it, it.Parent.Name()+"-"+it.Name())
				}
			}
		}
	}
	// SmartPlant leaves out the prefix of its ids in places.
	return cmp.Or(r.byTag[id], r.byID["SP"+id])
}

func (r *reader) indexTag(it *plant.Item, tag string) {
	if r.byTag[tag] == nil {
		r.byTag[tag] = it
	}
}
