package proteus

import (
	"cmp"
	"strings"

	"offpage/internal/codes"
	"offpage/internal/xmltree"
	"offpage/schematic"
	"offpage/schematic/dexpi/internal/draw"
	"offpage/schematic/dexpi/internal/plant"
)

// defaultTextHeight is the height, in millimetres, of a text that states none.
const defaultTextHeight = 2.5

// text is a block of text with the item that it describes, which may be nil.
type text struct {
	draw.Text
	item *plant.Item
	line int

	scaledSize float64 // Height converted like a coordinate; it differs from Size only if the file's unit was replaced
}

// readText reads a Text within an item, which may be nil. It returns false if there is nothing to draw.
func (r *reader) readText(n *xmltree.Node, it *plant.Item) (text, bool) {
	subject := cmp.Or(r.textSubject(n), it.Owner())
	t := text{item: it.Owner(), line: n.Line}
	if subject != r.Title {
		t.item = cmp.Or(t.item, subject)
	}
	style := n.Child("Presentation")
	if t.Value = r.textValue(n, subject); strings.TrimSpace(t.Value) == "" || r.skipHidden(n, style) {
		return t, false
	}
	frame := r.frame(n, true)
	t.At, t.Alignment, t.LineLayout = frame.Origin(), draw.ParseAlignment(n.Attr("Justification")), r.dialect.lineLayout
	extent := r.extent(n)
	switch {
	case t.At.Finite():
	case !extent.Empty():
		t.At, t.Alignment = extent.Centre(), draw.ParseAlignment("CenterCenter")
	default:
		r.Addf(schematic.Warning, codes.BadGeometry, n.Line, "a Text has no position and is not drawn; give it one")
		return t, false
	}
	height := r.number(n, "Height", 0)
	if t.Size, t.scaledSize = r.sizeInMM(height, 0.5, 20), height*r.mmPerUnit; height <= 0 {
		t.Size, t.scaledSize = defaultTextHeight, defaultTextHeight
	}
	if r.dialect.heightIsCapHeight {
		t.Size, t.scaledSize = t.Size/schematic.CapHeight, t.scaledSize/schematic.CapHeight
	}
	// TextAngle and the Position can both give the rotation. They then agree, so they must not be added.
	if t.Angle = -r.number(n, "TextAngle", 0) * r.radiansPerUnit; t.Angle == 0 {
		t.Angle = frame.XAxis().Angle()
	}
	t.Slant = max(-maxSlant, min(r.number(n, "SlantAngle", 0)*r.radiansPerUnit, maxSlant))
	t.Font, t.Layer, t.Colour = r.Intern(n.Attr("Font")), r.Intern(style.Attr("Layer")), r.colour(style, schematic.Ink)
	return t, true
}

// textSubject returns the item that a Text's ItemID names, or nil. A wrong ItemID is reported if the text needs the
// item for its wording.
func (r *reader) textSubject(n *xmltree.Node) *plant.Item {
	switch id := n.Attr("ItemID"); {
	case id != "" && id == r.Title.Value("SP_ID"):
		return r.Title // SmartPlant's title blocks refer to the drawing itself
	case n.Attr("String") != "" || n.Child("String") != nil || n.Attr("DependantAttribute") == "":
		return r.findItem(id)
	default:
		return r.findOrReport(n, id)
	}
}

const maxSlant = 80 * draw.Degree

// textValue returns a Text's own string or, if it has none, its template filled in with the subject's attributes.
func (r *reader) textValue(n *xmltree.Node, subject *plant.Item) string {
	if own, _ := n.Lookup("String"); own != "" {
		return own
	}
	var lines []string
	for line := range n.All("String") {
		value, _ := line.Lookup("Value")
		lines = append(lines, cmp.Or(value, line.Text()))
	}
	if len(lines) > 0 {
		return strings.Join(lines, "\n")
	}
	if format := n.Child("TextStringFormatSpecification"); format != nil {
		return r.expandSpecification(format)
	}
	if template, _ := n.Lookup("DependantAttribute"); template != "" {
		return r.expandTemplate(template, subject, n)
	}
	// DISC files mark the place of an item's name with an empty text.
	return subject.Value("ObjectDisplayName")
}

// expandSpecification joins the attribute values and literal pieces that a TextStringFormatSpecification lists.
func (r *reader) expandSpecification(specification *xmltree.Node) string {
	var b strings.Builder
	for piece := range specification.Children() {
		text, _ := piece.Lookup("DependantAttribute")
		if id := piece.Attr("ItemID"); id != "" {
			text = r.fieldValue(r.findOrReport(piece, id), text, piece)
		}
		b.WriteString(text)
	}
	return b.String()
}

// expandTemplate fills in "[Name]" and AutoCAD's "#(Class.Name)". A template with neither is taken as the name of one
// attribute.
func (r *reader) expandTemplate(template string, subject *plant.Item, n *xmltree.Node) string {
	field := func(name string) string { return r.fieldValue(subject, name, n) }
	switch {
	case strings.Contains(template, "#("):
		return plant.ExpandTemplate(template, "#(", ")", func(name string) string { return field(name[strings.LastIndexByte(name, '.')+1:]) })
	case strings.Contains(template, "["):
		return plant.ExpandTemplate(template, "[", "]", field)
	}
	return field(template)
}

// fieldValue returns an item's attribute as its value, its unit or both, as the DependantAttributeContents of n asks.
func (r *reader) fieldValue(it *plant.Item, name string, n *xmltree.Node) string {
	text := plant.FormatAttribute(it.Attribute(name), n.Attr("DependantAttributeContents"))
	if text == "" && (name == "TagName" || name == "Tag") {
		text = it.Name()
	}
	return r.SpendOnField(text, n.Line)
}
