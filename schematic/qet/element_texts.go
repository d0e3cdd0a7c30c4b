package qet

import (
	"strings"

	"offpage/internal/codes"
	"offpage/internal/xmltree"
	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/qet/internal/draw"
	"offpage/schematic/qet/internal/symbol"
)

// elementText is a text that belongs to an element.
type elementText struct {
	draw.Run
	node *xmltree.Node

	matrix   geom.Matrix // places it in the element's symbol
	isLegacy bool        // matrix places the middle of its box's left edge, not the top left corner
	width    float64     // of its padded box, if it wraps
	framed   bool
	atFoot   bool // it is held at the foot of the folio

	isLabel    bool // it is the element's label
	showsLabel bool // it is the label, or a text that has the label in it
	isGuessed  bool // it is the label only because it is the first field of an old symbol

	box geom.Box // its padded box under matrix; set by draw
}

// readTexts reads the placed element's texts, which hold what the author last saw.
func (e *element) readTexts() {
	f := e.folio
	var atFoot map[string]bool
	for group := range e.node.Members("texts_groups") {
		// A group changes no positions: its texts are saved where they are shown.
		for member := range group.Members("texts") {
			if atFoot == nil {
				atFoot = map[string]bool{}
			}
			atFoot[member.Attr("uuid")] = group.Attr("hold_to_bottom_page") == "true"
		}
	}
	for n := range e.node.Members("dynamic_texts") {
		t := elementText{
			Run:  draw.Run{Text: n.Child("text").Text(), Font: f.Font(n, "font_size"), Colour: draw.Colour(n.Child("color").Text(), schematic.Ink)},
			node: n, matrix: f.Position(n), width: f.Number(n, "text_width", -1), framed: n.Attr("frame") == "true", atFoot: atFoot[n.Attr("uuid")],
		}
		source := n.Attr("text_from")
		t.isLabel = source == "ElementInfo" && n.Child("info_name").Text() == "label"
		t.showsLabel = t.isLabel || source == "CompositeText" && strings.Contains(n.Child("composite_text").Text(), "%{label}")
		e.texts = append(e.texts, t)
	}
	e.readLegacyTexts()
}

// readLegacyTexts reads the texts of version 0.6 and before. Each fills in the symbol's template that has its position.
// Some versions also saved copies of the symbol's fixed texts, which have no template and which QElectroTech ignores.
func (e *element) readLegacyTexts() {
	f := e.folio
	var filled map[geom.Point]int // the index in e.texts
	for n := range e.node.Members("inputs") {
		place := f.Point(n, "x", "y")
		template, ok := e.definition.InputAt(place)
		if !ok && !e.isMissing {
			f.Addf(schematic.Note, codes.Unsupported, n.Line, "a leftover text fits no field of its symbol and is not drawn, as in QElectroTech; save the project there to remove it")
			continue
		}
		at := geom.Pt(f.Number(n, "userx", place.X), f.Number(n, "usery", place.Y))
		t := elementText{
			Run:  draw.Run{Text: attrOr(n, "text", ""), Font: f.FontOfSize(template.Points), Colour: schematic.Ink},
			node: n, matrix: draw.Place(at, f.Number(n, "userrotation", template.Rotation)),
			isLegacy: true, isLabel: template.IsLabel, showsLabel: template.IsLabel, isGuessed: template.IsGuessed,
		}
		if i, again := filled[place]; again {
			e.texts[i] = t
			continue
		}
		if filled == nil {
			filled = map[geom.Point]int{}
		}
		filled[place], e.texts = len(e.texts), append(e.texts, t)
	}
}

// isTyped reports whether the author typed the text on the element, as opposed to one that shows its information.
func (t *elementText) isTyped() bool { return t.isLegacy || t.node.Attr("text_from") == "UserText" }

// inkBox returns the box around the letters of a text of one line, in the element's symbol.
func (t *elementText) inkBox() geom.Box {
	width := t.Font.Width(t.Text)
	centre := geom.Pt(max(width+2*draw.Padding, t.width)/2, t.Font.Height()/2+draw.Padding)
	if t.isLegacy {
		centre.Y = 0
	}
	return geom.Rect(centre.X-width/2, centre.Y-t.Font.Size/2, width, t.Font.Size).Transform(t.matrix)
}

// drawLegacyNotes draws the comment and the location that version 0.6 and before show in frames under the label.
// It makes the label's box reach over them, so that a cross reference goes below.
func (e *element) drawLegacyNotes(c *draw.Canvas) {
	const points, width = 6, 80
	label := e.labelText()
	if label == nil || !label.isLegacy || e.Name == "" || e.is(symbol.Slave) {
		return
	}
	for n := range e.node.Members("elementInformations") {
		if name := n.Attr("name"); (name == "comment" || name == "location") && n.Attr("show") == "1" && n.Text() != "" {
			note := elementText{
				Run:    draw.Run{Text: n.Text(), Font: c.FontOfSize(points), Colour: schematic.Ink},
				matrix: geom.Translate(geom.Pt(label.box.Centre().X-width/2, label.box.Max.Y)), width: width, framed: true,
			}
			note.draw(c, label.matrix, geom.Identity())
			label.box.Max.Y += note.box.Height()
		}
	}
}

// draw draws the text. toCanvas maps the element's symbol to the canvas. mirror is the element's, which the text undoes.
func (t *elementText) draw(c *draw.Canvas, toCanvas, mirror geom.Matrix) {
	if t.Text == "" && !t.showsLabel && !t.atFoot {
		return // nothing is placed by its box either
	}
	align := float64(draw.Start)
	if t.width > 0 {
		align = draw.Middle
	}
	block := c.Lines(t.Run, align, t.width-2*draw.Padding)
	t.box = block.Box()
	t.box.Max.X = max(t.box.Max.X, t.width)
	if t.isLegacy {
		t.box = t.box.Transform(geom.Translate(geom.Pt(0, -t.box.Height()/2)))
	}
	if mirror != geom.Identity() {
		t.matrix = draw.About(t.matrix.Apply(t.box.Centre()), mirror).Mul(t.matrix)
	}
	m, corner := toCanvas.Mul(t.matrix), t.box.Centre().Sub(geom.Pt(block.Width, block.Height).Mul(0.5))
	c.Text(block, m.Mul(geom.Translate(corner)))
	if t.framed && t.Text != "" {
		points := t.Font.Size / c.UnitsPerPoint
		outline := draw.RoundedBox(geom.Rect(corner.X, corner.Y, block.Width, block.Height).Grow(1), geom.Pt(points/3, points/3))
		c.Shape(outline.Transform(m), draw.NewPen(t.Colour, min(points/10, 2.5), draw.Solid), schematic.None)
	}
}
