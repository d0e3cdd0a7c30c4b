// Package proteus reads Proteus XML 3.3 to 4.1, the exchange format of DEXPI 1.x.
//
// The format has Y up and its own unit. Every point is turned into millimetres with Y down as it is read.
package proteus

import (
	"cmp"
	"strings"

	"offpage/internal/codes"
	"offpage/internal/xmltree"
	"offpage/schematic"
	"offpage/schematic/dexpi/internal/draw"
	"offpage/schematic/dexpi/internal/plant"
	"offpage/schematic/dexpi/internal/profile"
	"offpage/schematic/geom"
)

type reader struct {
	*plant.Model
	units
	habits
	dialect  dialect
	profiles profile.Set

	catalogue map[string]*entry
	placed    []placed // in the file's order
	items     map[*xmltree.Node]*plant.Item
	byID      map[string]*plant.Item
	byTag     map[string]*plant.Item // made when an id is first missed

	shapes geom.Box // around all but texts and placeholders, to judge the unit by
	points []geom.Point
}

// placed is an item with its element. The item is nil for the drawing and its border.
type placed struct {
	node *xmltree.Node
	item *plant.Item
}

// Read fills in the file from a PlantModel element, and returns the problems that it met.
func Read(file *schematic.File, root *xmltree.Node, profiles profile.Set) []schematic.Diagnostic {
	info := root.Child("PlantInformation")
	file.Schema = strings.TrimSpace("Proteus " + info.Attr("SchemaVersion"))
	file.System = info.Attr("OriginatingSystem")
	r := read(root, profiles, 0)
	if unit := r.betterUnit(); unit > 0 {
		r = read(root, profiles, unit)
		r.Extent = geom.NoBox()
	}
	r.Snug = r.dialect.autoCAD && r.Extent.Min.X != 0
	r.connect()
	r.Finish(file, root.Child("Drawing") != nil)
	return r.List()
}

// read draws the file in a unit of so many millimetres, or with 0, in its own.
func read(root *xmltree.Node, profiles profile.Set, unit float64) *reader {
	r := &reader{
		Model: plant.New(&schematic.Problems{}, profiles.Superclasses), dialect: dialectOf(root.Child("PlantInformation")), profiles: profiles,
		catalogue: map[string]*entry{}, items: map[*xmltree.Node]*plant.Item{}, byID: map[string]*plant.Item{},
		habits: habits{elements: map[*plant.Item]string{}, scaled: map[*plant.Item]geom.Matrix{}}, shapes: geom.NoBox(),
	}
	r.readUnits(root.Child("PlantInformation"), unit)
	r.readDrawing(root)
	r.index(root, nil)
	for _, p := range r.placed {
		r.relate(p)
	}
	for _, p := range r.placed {
		r.draw(p)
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
		r.Title.Set(name, drawing.Attr(name), "")
	}
	for _, name := range []string{"ProjectName", "ProjectCode", "ProjectDescription", "CompanyName"} {
		r.Title.Set(name, root.Child("PlantInformation").Attr(name), "")
	}
}

// draw adds an item's symbol and its own primitives.
func (r *reader) draw(p placed) {
	shapes, texts := r.primitives(p.node, p.item)
	if p.item != nil {
		r.place(p, len(shapes) > 0, len(texts) > 0)
	}
	if len(shapes) > 0 {
		group := draw.Group(shapes...)
		r.shapes = r.shapes.Union(r.Boxes.Of(group))
		r.Draw(p.item, group)
	}
	for _, t := range texts {
		r.Inscribe(t.about, t.Text, t.line)
	}
}
