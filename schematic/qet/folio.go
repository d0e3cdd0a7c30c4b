package qet

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"offpage/internal/xmltree"
	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/qet/internal/draw"
	"offpage/schematic/qet/internal/richtext"
)

// folio is one page of a project.
type folio struct {
	*draw.Context

	project *project
	node    *xmltree.Node
	number  int    // its position, from 1
	label   string // what its title block calls it, such as "5/50"

	sheet      *schematic.Sheet
	frame      frame
	properties variables // the author's own
	fields     variables // such as title and date
	elements   []*element
	wires      []*wire
	tables     []*table
	stack      []stacked
}

// stacked is a placement with its height in the painting order.
type stacked struct {
	schematic.Placement
	z float64
}

// The heights of the things that are given none.
const (
	shapeZ   = 0
	elementZ = 10
	wireZ    = 11
)

// toSheet maps a folio's units to millimetres.
var toSheet = geom.Scale(draw.Millimetres, draw.Millimetres)

func (f *folio) readLabel() string {
	return expand(f.Context, f.node.Attr("folio"), variables{
		"id": strconv.Itoa(f.number), "total": strconv.Itoa(len(f.project.folios)), "autonum": f.node.Attr("auto_page_num"),
	})
}

// read reads all that other folios may refer to.
func (f *folio) read() {
	f.properties, f.fields = readVariables(f.node.Child("properties")), f.readFields()
	f.frame = f.readFrame()
	f.sheet = &schematic.Sheet{
		Line: f.node.Line, Number: strconv.Itoa(f.number), Title: f.fields["title"], Revision: f.fields["indexrev"],
		Background: schematic.RGB(255, 255, 255), Grid: f.frame.grid(), Data: f.data(),
	}
	f.readElements()
	f.readWires()
}

// readFields returns the variables that every folio has.
func (f *folio) readFields() variables {
	n, folios := f.node, f.project.folios
	plant := cmp.Or(n.Attr("plant"), n.Attr("machine"))
	fields := variables{
		"author": n.Attr("author"), "title": n.Attr("title"), "filename": n.Attr("filename"), "plant": plant,
		"locmach": n.Attr("locmach"), "indexrev": n.Attr("indexrev"), "auto_page_num": n.Attr("auto_page_num"),
		"folio": f.label, "folio-id": strconv.Itoa(f.number), "folio-total": strconv.Itoa(len(folios)),
		"date": "", "previous-folio-num": "", "next-folio-num": "",
	}
	if _, ok := n.Lookup("machine"); ok {
		fields["machine"] = plant // its name before version 0.80
	}
	if date, err := time.Parse("20060102", n.Attr("date")); err == nil {
		fields["date"] = date.Format("2 Jan 2006")
	}
	if f.number > 1 {
		fields["previous-folio-num"] = folios[f.number-2].label
	}
	if f.number < len(folios) {
		fields["next-folio-num"] = folios[f.number].label
	}
	return fields
}

// data returns the values of the title block. It leaves out the project's properties, among which are the paths on the
// author's computer.
func (f *folio) data() *schematic.Data {
	var list attributes
	list.add("Project", f.project.builtIn["projecttitle"])
	for _, name := range [...]string{"folio", "author", "date", "plant", "locmach", "filename"} {
		list.add(heading(name), f.fields[name])
	}
	for _, name := range slices.Sorted(maps.Keys(f.properties)) {
		if !strings.HasPrefix(name, "savedfile") {
			list.add(name, f.properties[name])
		}
	}
	return list.data()
}

// draw makes the sheet's graphics and connectors.
func (f *folio) draw() {
	const spare = 16 // for texts, shapes and tables
	f.stack = make([]stacked, 0, 2*len(f.elements)+len(f.wires)+spare)
	for list := range f.node.Children() {
		switch list.Name {
		case "shapes":
			f.drawEach(list, shapeZ, drawShape)
		case "images":
			f.drawEach(list, shapeZ, f.drawImage)
		case "inputs":
			f.drawEach(list, elementZ, drawFreeText)
		case "elements", "conductors", "tables", "defaultconductor", "properties", "autonum":
		default:
			if list.First() != nil {
				f.Unsupported(list)
			}
		}
	}
	for _, t := range f.tables {
		f.drawTable(t)
	}
	for _, e := range f.elements {
		f.drawElement(e)
	}
	f.drawWires()

	border := f.Canvas()
	f.frame.draw(border, f.sheet.Grid)
	extent := f.drawTitleBlock(border)
	f.sheet.Width, f.sheet.Height = (extent.X+margin)*draw.Millimetres, (extent.Y+margin)*draw.Millimetres

	slices.SortStableFunc(f.stack, func(a, b stacked) int { return cmp.Compare(a.z, b.z) })
	f.sheet.Placements = make([]schematic.Placement, 1, 1+len(f.stack))
	f.sheet.Placements[0].Use = schematic.Use{Symbol: border.Symbol(""), Matrix: toSheet}
	for _, s := range f.stack {
		f.sheet.Placements = append(f.sheet.Placements, s.Placement)
	}
}

// drawEach draws the children of a node, which belong to no element.
func (f *folio) drawEach(list *xmltree.Node, z float64, drawOne func(*draw.Canvas, *xmltree.Node)) {
	for n := range list.Children() {
		c := f.Canvas()
		drawOne(c, n)
		f.place(c.Symbol(""), geom.Identity(), f.Number(n, "z", z), nil)
	}
}

// place puts a symbol on the folio. owner may be nil.
func (f *folio) place(s *schematic.Symbol, m geom.Matrix, z float64, owner *schematic.Element) {
	f.placeAs(schematic.Placement{Element: owner}, s, m, z)
}

// placeAs is place for a placement of which more is known than its element.
func (f *folio) placeAs(p schematic.Placement, s *schematic.Symbol, m geom.Matrix, z float64) {
	if len(s.Items) > 0 {
		p.Use = schematic.Use{Symbol: s, Matrix: toSheet.Mul(m)}
		f.stack = append(f.stack, stacked{p, z})
	}
}

func drawFreeText(c *draw.Canvas, n *xmltree.Node) {
	text := draw.Run{Text: attrOr(n, "text", ""), Font: c.Font(n, "size"), Colour: draw.Colour(n.Attr("color"), schematic.Ink)}
	richtext.Draw(c, text, c.Position(n), n.Line)
}
