package proteus

import (
	"cmp"
	"strings"

	"offpage/internal/xmltree"
	"offpage/schematic/dexpi/internal/plant"
	"offpage/schematic/geom"
)

// roles has the elements that are not plain things.
var roles = map[string]plant.Role{
	"Nozzle": plant.Nozzle, "PipingNetworkSystem": plant.Run, "PipingNetworkSegment": plant.Run,
	"Label": plant.Annotation, "PipeFlowArrow": plant.Annotation, "PipeSlopeSymbol": plant.Annotation,
	"InsulationSymbol": plant.Annotation, "ScopeBubble": plant.Annotation, "Symbol": plant.Annotation,
	"MetaData": plant.Context, "PlantStructureItem": plant.Context,
	"PipeOffPageConnectorReference": plant.Context, "SignalOffPageConnectorReference": plant.Context,
}

// isDetail reports whether an element says something about its parent, and so is no item.
func isDetail(n *xmltree.Node) bool {
	switch n.Name {
	case "Presentation", "Extent", "Position", "Scale", "PersistentID", "GenericAttributes", "Association", "Connection",
		"ConnectionPoints", "CrossPageConnection", "Identifier", "History", "PlantInformation", "RDLService", "Text", "Coordinate":
		return true
	}
	return isShape(n.Name) || isSurface(n.Name) || isProperty(n)
}

// isProperty is true of elements such as Description and NominalDiameter.
func isProperty(n *xmltree.Node) bool {
	_, valued := n.Lookup("Value")
	_, known := roles[n.Name]
	return n.First() == nil && !known && (valued || len(n.Attrs) == 0 || n.Attrs[0].Name == "Units")
}

// index makes the items within an element, so that all are known before any is referred to.
func (r *reader) index(n *xmltree.Node, it *plant.Item) {
	r.placed = append(r.placed, placed{n, it})
	for child := range n.Children() {
		switch {
		case child.Name == "ShapeCatalogue":
			r.indexCatalogue(child)
		case child.Name == "Drawing" || child.Name == "DrawingBorder":
			r.index(child, nil)
		case child.Name == "CenterLine" && it != nil && it.Role == plant.Run:
			r.index(child, r.add(child, it, plant.Pipe, "Pipe"))
		case child.Name == "ConnectionPoints" && it != nil:
			r.indexNodes(child, it)
		case child.Name == "CenterLine" && it != nil:
			r.name(child, it)
			it.Ports = append(it.Ports, r.ends(child)...)
		case !isDetail(child):
			r.index(child, r.add(child, it, roles[child.Name], cmp.Or(child.Attr("ComponentClass"), child.Name)))
		}
	}
}

func (r *reader) add(n *xmltree.Node, parent *plant.Item, role plant.Role, class string) *plant.Item {
	it := r.Add(parent, n.Line, role, class)
	it.Tag = n.Attr("TagName")
	it.Signal = n.Name == "InformationFlow" || n.Name == "SignalLine" || n.Child("Connection") != nil && role != plant.Run
	if plant.IsConnector(n.Name) || plant.IsConnector(class) {
		it.Connector, it.Signal = &plant.Connector{}, strings.HasPrefix(n.Name, "Signal")
	}
	if role == plant.Pipe {
		it.Ports = r.ends(n)
	}
	r.readAttributes(it, n)
	r.items[n] = it
	r.remember(n, it)
	r.name(n, it)
	return it
}

// name lets an element's id stand for the item. Of those that share an id, the first has it.
func (r *reader) name(n *xmltree.Node, it *plant.Item) {
	if id := n.Attr("ID"); id != "" && r.byID[id] == nil {
		r.byID[id] = it
	}
}

// indexNodes gives an item its ports. Labels refer to nodes for their diameters.
func (r *reader) indexNodes(points *xmltree.Node, it *plant.Item) {
	origin := points.Child("Node")
	for n := range points.All("Node") {
		if at := r.location(n); at.Finite() && n != origin {
			it.Ports = append(it.Ports, at)
		}
		node := it
		if n.Child("GenericAttributes") != nil || n.Child("NominalDiameter") != nil {
			node = r.Add(it, n.Line, plant.Context, "")
			node.StandIn = it
			r.readAttributes(node, n)
		}
		r.name(n, node)
	}
}

// ends returns the first and last points of a centre line.
func (r *reader) ends(line *xmltree.Node) []geom.Point {
	var last *xmltree.Node
	for n := range line.All("Coordinate") {
		last = n
	}
	if last == nil {
		return nil
	}
	return []geom.Point{r.again(line.Child("Coordinate")), r.again(last)}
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
					it.Set(a.Attr("Name"), value, a.Attr("Units"))
				}
			}
		}
	}
	for child := range n.Children() {
		if isProperty(child) {
			it.Set(child.Name, cmp.Or(child.Attr("Value"), child.Text()), child.Attr("Units"))
		}
	}
	for _, name := range [...]string{"Specification", "StockNumber", "Revision"} {
		it.Set(name, n.Attr(name), "")
	}
}

// find returns the item that an id or a tag names, or nil. A nozzle's tag follows its equipment's and a hyphen.
func (r *reader) find(id string) *plant.Item {
	if it := r.byID[id]; it != nil || id == "" {
		return it
	}
	if r.byTag == nil {
		r.byTag = map[string]*plant.Item{}
		for _, p := range r.placed {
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
