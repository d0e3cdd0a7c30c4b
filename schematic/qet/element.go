package qet

import (
	"path"
	"strings"

	"offpage/internal/codes"
	"offpage/internal/xmltree"
	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/qet/internal/draw"
	"offpage/schematic/qet/internal/symbol"
)

// element is a symbol that is placed on a folio.
type element struct {
	*schematic.Element

	folio      *folio
	node       *xmltree.Node
	definition *symbol.Definition
	isMissing  bool        // the project lacks its symbol, and definition stands in for it
	quarters   int         // how far it is turned clockwise
	matrix     geom.Matrix // from its symbol to the folio
	info       variables
	texts      []elementText
	wires      []*wire

	terminalNumbers map[*symbol.Terminal]string // as they are written beside the terminals

	partner *element   // of an arrow, or the master of a slave
	slaves  []*element // of a master
	key     string     // sets it apart from the project's other elements
}

func (f *folio) readElements() {
	for n := range f.node.Child("elements").Children() {
		e := f.readElement(n)
		f.elements, f.sheet.Elements = append(f.elements, e), append(f.sheet.Elements, e.Element)
	}
}

func (f *folio) readElement(n *xmltree.Node) *element {
	e := &element{folio: f, node: n, quarters: f.Count(n, "orientation", 0) % 4, info: readInformation(n)}
	e.matrix = draw.Place(f.Point(n, "x", "y"), float64(90*e.quarters))
	if e.definition = f.project.symbols.Find(n.Attr("type")); e.definition == nil {
		e.definition, e.isMissing = f.placeholder(n), true
	}
	e.readTexts()
	e.Element = &schematic.Element{
		Name: e.readLabel(), Symbol: e.definition.Name, Line: n.Line, UUID: strings.Trim(n.Attr("uuid"), "{}"), Role: schematic.RoleDevice,
	}
	switch {
	case e.isArrow():
		e.Role = schematic.RoleConnector
	case e.is(symbol.TerminalBlock) && e.info["potential_isolating"] != "true":
		e.Role = schematic.RoleTerminal
	default:
		e.terminalNumbers = e.readTerminalNumbers()
	}
	return e
}

func (e *element) is(linkType symbol.LinkType) bool { return e.definition.LinkType == linkType }

func (e *element) isArrow() bool { return e.is(symbol.NextReport) || e.is(symbol.PreviousReport) }

// origin returns the point of the sheet by which the element's cell is found.
func (e *element) origin() geom.Point { return toSheet.Apply(e.matrix.Origin()) }

// placeholder reports a missing symbol, and returns a dashed box around the element's terminals to stand in for it.
func (f *folio) placeholder(n *xmltree.Node) *symbol.Definition {
	address := n.Attr("type")
	name := strings.TrimSuffix(path.Base(strings.ReplaceAll(address, `\`, "/")), ".elmt")
	f.Addf(schematic.Warning, codes.MissingSymbol, n.Line,
		"the symbol %.80q is not in the project, so a dashed box is drawn and no trace passes through it; place it again in QElectroTech", name+".elmt")
	box := geom.Box{}.Grow(10)
	for terminal := range n.Child("terminals").Children() {
		box = box.Extend(f.placedTerminal(terminal).At)
	}
	c := f.Canvas()
	c.Shape(box.Outline(), draw.NewPen(schematic.Ink, 1, draw.Dashed), schematic.None)
	return &symbol.Definition{Name: name, Graphics: c.Symbol(name), Box: box}
}

func (f *folio) drawElement(e *element) {
	e.Cell, e.Data = f.sheet.Grid.Cell(e.origin()), e.data()
	z := f.Number(e.node, "z", elementZ)
	f.place(e.definition.Graphics, e.matrix, z, e.Element)

	// What is drawn at the foot of the folio is not made a part of the element, whose box would reach down to it.
	own, atFoot, held := f.Canvas(), f.Canvas(), geom.NoBox()
	for i := range e.texts {
		if t := &e.texts[i]; t.atFoot {
			t.draw(atFoot, e.matrix)
			held = held.Union(t.box.Transform(e.matrix.Mul(t.matrix)))
		} else {
			t.draw(own, geom.Identity())
		}
	}
	e.drawLegacyNotes(own)
	floor, underLabel := f.frame.box().Max.Y-defaultFootGap, f.Canvas()
	if len(e.slaves) > 0 {
		floor = e.drawReferencesToSlaves(underLabel, floor, z)
	} else if e.is(symbol.Slave) && e.partner != nil {
		e.drawReferenceToMaster(own)
	}
	f.place(own.Symbol(""), e.matrix, z, e.Element)
	f.placeAs(schematic.Placement{Element: e.Element, GeneratedFrom: crossReferences}, underLabel.Symbol(""), e.matrix, z)
	if len(atFoot.Items) > 0 {
		// These texts stand on the floor, however many lines they have in our font.
		f.placeAs(schematic.Placement{GoesWith: e.Element}, atFoot.Symbol(""), geom.Translate(geom.Pt(0, floor-held.Max.Y)), z)
	}
}
