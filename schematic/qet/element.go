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
	mirror     geom.Matrix // mirrors its symbol before that is turned; the identity if it is not mirrored
	matrix     geom.Matrix // from its symbol to the folio
	info       variables
	texts      []elementText
	wires      []*wire

	terminalNumbers map[*symbol.Terminal]string // as they are written beside the terminals
	contactGroup    *int                        // of a slave: which of its master's contacts it is; nil if that is not said
	storedLabel     string                      // what the file has, if its formula now gives another

	partner *element   // of an arrow, or the master of a slave
	slaves  []*element // of a master
	key     string     // sets it apart from the project's other elements
}

func (f *folio) readElements() {
	for n := range f.node.Members("elements") {
		e := f.readElement(n)
		f.elements, f.sheet.Elements = append(f.elements, e), append(f.sheet.Elements, e.Element)
	}
}

func (f *folio) readElement(n *xmltree.Node) *element {
	e := &element{folio: f, node: n, quarters: f.Count(n, "orientation", 0) % 4, info: readInformation(n)}
	e.mirror = f.readMirror(n)
	e.matrix = draw.Place(f.Point(n, "x", "y"), float64(90*e.quarters)).Mul(e.mirror)
	if e.definition = f.project.symbols.Find(n.Attr("type")); e.definition == nil {
		e.definition, e.isMissing = f.placeholder(n), true
	}
	e.readTexts()
	e.Element = &schematic.Element{
		Name: e.readLabel(), Symbol: e.definition.Name, Line: n.Line, UUID: symbol.UUID(n.Attr("uuid")), Role: schematic.RoleDevice,
		Auxiliary: e.is(symbol.Slave),
	}
	switch {
	case e.isArrow():
		e.Role = schematic.RoleConnector
	case e.isTerminalBlock() && !e.isolates():
		e.Role = schematic.RoleTerminal
	default:
		e.terminalNumbers = e.readTerminalNumbers()
	}
	return e
}

func (f *folio) readMirror(n *xmltree.Node) geom.Matrix {
	switch axis := n.Attr("mirror"); axis {
	case "":
	case "horizontal":
		return geom.Scale(-1, 1)
	case "vertical":
		return geom.Scale(1, -1)
	case "both":
		return geom.Scale(-1, -1)
	default:
		f.Addf(schematic.Warning, codes.Unsupported, n.Line, "mirror=%.40q is not known, so a symbol is drawn unmirrored; look at it in QElectroTech", axis)
	}
	return geom.Identity()
}

func (e *element) isTerminalBlock() bool {
	return e.is(symbol.TerminalBlock) || e.definition.IsUndeclaredTerminalBlock
}

// isolates reports whether a terminal block is set to keep its terminals apart.
func (e *element) isolates() bool {
	setting := strings.ToLower(strings.TrimSpace(e.info["potential_isolating"]))
	return setting == "true" || setting == "1"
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
	for terminal := range n.Members("terminals") {
		box = box.Extend(f.placedTerminal(terminal).At)
	}
	c := f.Canvas()
	c.Shape(box.Outline(), draw.NewPen(schematic.Ink, 1, draw.Dashed), schematic.None)
	return &symbol.Definition{Name: f.Shorten(name, "symbol's name", n.Line), Graphics: c.Symbol(name), Box: box}
}

func (f *folio) drawElement(e *element) {
	e.Cell, e.Data = f.sheet.Grid.Cell(e.origin()), e.data()
	e.describeDevice()
	z := f.Number(e.node, "z", elementZ)
	graphics := e.definition.Graphics
	if e.mirror != geom.Identity() {
		graphics = e.definition.Mirrored(f.Context, e.mirror)
	}
	f.place(graphics, e.matrix, z, e.Element)

	// What is drawn at the foot of the folio is not made a part of the element, whose box would reach down to it.
	own, atFoot, held := f.Canvas(), f.Canvas(), geom.NoBox()
	for i := range e.texts {
		if t := &e.texts[i]; t.atFoot {
			t.draw(atFoot, e.matrix, e.mirror)
			held = held.Union(t.box.Transform(e.matrix.Mul(t.matrix)))
		} else {
			t.draw(own, geom.Identity(), e.mirror)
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
