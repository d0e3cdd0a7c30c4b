// Package proteus reads Proteus XML 3.3 to 4.1, the exchange format of DEXPI 1.x.
//
// The format has Y up and a unit that each file chooses. Every point is converted to millimetres with Y down as it is
// read.
//
//	proteus.go       the order of the steps
//	units.go         the file's unit, and a better one if it is wrong
//	values.go        numbers, points, extents and positions
//	items.go         plant items, their attributes and ports
//	associations.go  references between items
//	offpage.go       how an off-page connector names its partner
//	connections.go   what signal lines are connected to
//	segment.go       how the pipes and components of a segment are connected
//	flow.go          which way the fluid goes in a segment; arrows.go reads the flow arrows
//	families.go      what an XML element's name and place say of its role
//	catalogue.go     reading the symbols of the ShapeCatalogue
//	symbols.go       drawing an item's symbol, or a placeholder
//	extent.go        graphics that lie away from their item's extent
//	shapes.go        lines, circles and arcs; spline.go has B-splines
//	style.go         colours, line weights and line types
//	text.go          texts and their templates
//	dialect.go       recognising the program that wrote the file
//	quirks.go        repairs for the files of particular programs
package proteus

import (
	"cmp"
	"strings"

	"offpage/internal/codes"
	"offpage/internal/xmltree"
	"offpage/schematic"
	"offpage/schematic/dexpi/internal/assemble"
	"offpage/schematic/dexpi/internal/draw"
	"offpage/schematic/dexpi/internal/plant"
	"offpage/schematic/dexpi/internal/profile"
	"offpage/schematic/geom"
)

type reader struct {
	*assemble.Builder
	units
	quirks
	dialect       dialect
	profiles      profile.Set
	profileAdvice string // what the user is told to do about a symbol that no profile has

	catalogue map[string]*catalogueEntry
	itemNodes []itemNode // in the file's order
	items     map[*xmltree.Node]*plant.Item
	byID      map[string]*plant.Item
	byTag     map[string]*plant.Item // built the first time that a reference matches no ID

	shapeBounds geom.Box     // the box around everything but texts and placeholders; betterUnit judges by it
	pointBuffer []geom.Point // reused by coordinates
}

// itemNode is an XML element with its item. The item is nil for the root, the drawing and its border.
type itemNode struct {
	node *xmltree.Node
	item *plant.Item
}

// Read fills in the file from a PlantModel element, and returns the problems that it met.
func Read(file *schematic.File, root *xmltree.Node, profiles profile.Set) []schematic.Diagnostic {
	info := root.Child("PlantInformation")
	file.Schema = strings.TrimSpace("Proteus " + info.Attr("SchemaVersion"))
	file.System = info.Attr("OriginatingSystem")
	r := readInUnit(root, profiles, 0)
	if unit := r.betterUnit(); unit > 0 {
		r = readInUnit(root, profiles, unit)
		r.Extent = geom.NoBox()
	}
	r.ExtentIsTight = r.dialect.autoCAD && r.Extent.Min.X != 0
	r.connectAll()
	r.Finish(file, root.Child("Drawing") != nil)
	return r.List()
}

// readInUnit reads the items and graphics, taking one unit of the file as so many millimetres. With 0 it uses the unit
// that the file states.
func readInUnit(root *xmltree.Node, profiles profile.Set, unit float64) *reader {
	r := &reader{
		Builder: assemble.New(&schematic.Problems{}, profiles.Superclasses), dialect: dialectOf(root.Child("PlantInformation")), profiles: profiles,
		catalogue: map[string]*catalogueEntry{}, items: map[*xmltree.Node]*plant.Item{}, byID: map[string]*plant.Item{},
		quirks: quirks{elementNames: map[*plant.Item]string{}, scaledPlacements: map[*plant.Item]geom.Matrix{}}, shapeBounds: geom.NoBox(),
	}
	r.readUnits(root.Child("PlantInformation"), unit)
	r.readDrawing(root)
	r.indexItems(root, nil)
	r.chooseProfiles()
	for _, p := range r.itemNodes {
		r.readAssociations(p)
	}
	for _, p := range r.itemNodes {
		r.drawItem(p)
	}
	return r
}

func (r *reader) readDrawing(root *xmltree.Node) {
	drawing := root.Child("Drawing")
	for other := range root.All("Drawing") {
		if other != drawing {
			r.Addf(schematic.Warning, codes.Unsupported, other.Line, "a further Drawing shares the sheet of the first, since plant items do not say which they are on; export one drawing to a file")
		}
	}
	r.Sheet.Line = cmp.Or(drawing, root).Line
	r.Sheet.Drawing, r.Sheet.Title, r.Sheet.Revision = drawing.Attr("Name"), drawing.Attr("Title"), drawing.Attr("Revision")
	r.Sheet.Background = r.colour(drawing.Child("Presentation"), schematic.None)
	if r.Extent = r.extent(drawing); r.Extent.Empty() {
		r.Extent = r.extent(root)
	}
	r.readAttributes(r.Title, root.Child("MetaData"))
	r.readAttributes(r.Title, drawing)
	for _, name := range []string{"Name", "Size"} {
		r.Title.AddAttribute(name, drawing.Attr(name), "")
	}
	for _, name := range []string{"ProjectName", "ProjectCode", "ProjectDescription", "CompanyName"} {
		r.Title.AddAttribute(name, root.Child("PlantInformation").Attr(name), "")
	}
}

// drawItem adds an item's symbol and its own primitives.
func (r *reader) drawItem(p itemNode) {
	shapes, texts := r.primitives(p.node, p.item)
	if p.item != nil {
		r.drawSymbol(p, len(shapes) > 0, len(texts) > 0)
	}
	if len(shapes) > 0 {
		group := draw.Group(shapes...)
		// Beside a symbol, an item's own shapes are additions such as leader lines, which need not lie in its extent.
		if p.item != nil && p.item.Body.Empty() {
			group.Matrix = geom.Translate(r.shiftIntoExtent(p, group, nil))
		}
		r.shapeBounds = r.shapeBounds.Union(r.Bounds.Of(group))
		r.Draw(p.item, group)
	}
	for _, t := range texts {
		r.DrawText(t.item, t.Text, t.line)
	}
}
