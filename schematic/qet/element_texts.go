package qet

import (
	"strings"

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

	box geom.Box // its padded box under matrix; set by draw
}

// readTexts reads the placed element's texts, which hold what the author last saw.
func (e *element) readTexts() {
	f := e.folio
	var atFoot map[string]bool
	for group := range e.node.Child("texts_groups").Children() {
		// A group changes no positions: its texts are saved where they are shown.
		for member := range group.Child("texts").Children() {
			if atFoot == nil {
				atFoot = map[string]bool{}
			}
			atFoot[member.Attr("uuid")] = group.Attr("hold_to_bottom_page") == "true"
		}
	}
	for n := range e.node.Child("dynamic_texts").Children() {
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

// readLegacyTexts reads the texts of version 0.6 and before. Each has the position of its template in the symbol.
func (e *element) readLegacyTexts() {
	f := e.folio
	for n := range e.node.Child("inputs").Children() {
		template := e.definition.InputAt(f.Point(n, "x", "y"))
		at := geom.Pt(f.Number(n, "userx", f.Number(n, "x", 0)), f.Number(n, "usery", f.Number(n, "y", 0)))
		e.texts = append(e.texts, elementText{
			Run:  draw.Run{Text: attrOr(n, "text", ""), Font: f.FontOfSize(template.Points), Colour: schematic.Ink},
			node: n, matrix: draw.Place(at, f.Number(n, "userrotation", template.Rotation)),
			isLegacy: true, isLabel: template.IsLabel, showsLabel: template.IsLabel,
		})
	}
}

// labelText returns the text that cross references are drawn beside, or nil.
func (e *element) labelText() *elementText {
	for i := range e.texts {
		if e.texts[i].showsLabel {
			return &e.texts[i]
		}
	}
	return nil
}

// readLabel returns the element's tag. Old files may keep it only in a text, or keep its formula in its place. If a formula
// makes the tag, the stored one may be out of date, and the text has what the author saw.
func (e *element) readLabel() string {
	label := e.info["label"]
	if t := e.labelText(); t != nil && t.isLabel && (label == "" || strings.Contains(label, "%") || e.info["formula"] != "") {
		label = t.Text
	}
	return asName(label)
}

// evaluateHiddenLabels works out the tags that a formula makes and no text shows. One with a running number stays as stored.
func (p *project) evaluateHiddenLabels() {
	for e := range p.elements() {
		if t := e.labelText(); e.info["formula"] != "" && (t == nil || !t.isLabel) {
			if label := e.reference(p.Context, e.info["formula"]); !strings.Contains(label, "%") {
				e.Name = asName(label)
			}
		}
	}
}

// asName returns a text on one line, or "" for the underscore that stands for no text.
func asName(text string) string {
	if strings.ContainsAny(text, "\r\n\t") {
		text = strings.Join(strings.Fields(text), " ")
	}
	if text = strings.TrimSpace(text); text == "_" {
		return ""
	}
	return text
}

// showLabel changes the element's name, and the texts that are its label.
func (e *element) showLabel(label string) {
	e.Name = label
	for i := range e.texts {
		if e.texts[i].isLabel {
			e.texts[i].Text = label
		}
	}
}

// drawLegacyNotes draws the comment and the location that version 0.6 and before show in frames under the label.
// It makes the label's box reach over them, so that a cross reference goes below.
func (e *element) drawLegacyNotes(c *draw.Canvas) {
	const points, width = 6, 80
	label := e.labelText()
	if label == nil || !label.isLegacy || e.Name == "" || e.is(symbol.Slave) {
		return
	}
	for n := range e.node.Child("elementInformations").Children() {
		if name := n.Attr("name"); (name == "comment" || name == "location") && n.Attr("show") == "1" && n.Text() != "" {
			note := elementText{
				Run:    draw.Run{Text: n.Text(), Font: c.FontOfSize(points), Colour: schematic.Ink},
				matrix: geom.Translate(geom.Pt(label.box.Centre().X-width/2, label.box.Max.Y)), width: width, framed: true,
			}
			note.draw(c, label.matrix)
			label.box.Max.Y += note.box.Height()
		}
	}
}

// draw draws the text. toCanvas maps the element's symbol to the canvas.
func (t *elementText) draw(c *draw.Canvas, toCanvas geom.Matrix) {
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
	m, corner := toCanvas.Mul(t.matrix), t.box.Centre().Sub(geom.Pt(block.Width, block.Height).Mul(0.5))
	c.Text(block, m.Mul(geom.Translate(corner)))
	if t.framed && t.Text != "" {
		points := t.Font.Size / c.UnitsPerPoint
		outline := draw.RoundedBox(geom.Rect(corner.X, corner.Y, block.Width, block.Height).Grow(1), geom.Pt(points/3, points/3))
		c.Shape(outline.Transform(m), draw.NewPen(t.Colour, min(points/10, 2.5), draw.Solid), schematic.None)
	}
}
