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

// defaultHeight is for a text that states none, in millimetres.
const defaultHeight = 2.5

// text is a block with the item that it tells of, which may be nil.
type text struct {
	draw.Text
	about *plant.Item
	line  int

	statedSize float64 // in the unit of the coordinates, which Size may not be
}

// text reads a Text within an item, which may be nil. It returns false if there is nothing to draw.
func (r *reader) text(n *xmltree.Node, it *plant.Item) (text, bool) {
	subject := cmp.Or(r.byID[n.Attr("ItemID")], it.Owner())
	t := text{about: cmp.Or(it.Owner(), subject), line: n.Line}
	style := n.Child("Presentation")
	if t.Value = r.wording(n, subject); strings.TrimSpace(t.Value) == "" || r.hidden(n, style) {
		return t, false
	}
	frame := r.frame(n, true)
	t.At, t.Alignment, t.Leading = frame.Origin(), draw.ParseAlignment(n.Attr("Justification")), r.dialect.leading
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
	if t.Size, t.statedSize = r.onPaper(height, 0.5, 20), height*r.length; height <= 0 {
		t.Size, t.statedSize = defaultHeight, defaultHeight
	}
	if r.dialect.capHeight {
		t.Size, t.statedSize = t.Size/schematic.CapHeight, t.statedSize/schematic.CapHeight
	}
	// Where both give the rotation they give the same one.
	if t.Angle = -r.number(n, "TextAngle", 0) * r.angle; t.Angle == 0 {
		t.Angle = frame.XAxis().Angle()
	}
	t.Slant = max(-maxSlant, min(r.number(n, "SlantAngle", 0)*r.angle, maxSlant))
	t.Font, t.Layer, t.Colour = r.Keep(n.Attr("Font")), r.Keep(style.Attr("Layer")), r.colour(style, schematic.Ink)
	return t, true
}

const maxSlant = 80 * draw.Degree

// wording returns a text's own string, or failing that what its template gives for the subject.
func (r *reader) wording(n *xmltree.Node, subject *plant.Item) string {
	if own, _ := n.Lookup("String"); own != "" {
		return own
	}
	var lines []string
	for line := range n.All("String") {
		lines = append(lines, cmp.Or(line.Attr("Value"), line.Text()))
	}
	if len(lines) > 0 {
		return strings.Join(lines, "\n")
	}
	if format := n.Child("TextStringFormatSpecification"); format != nil {
		return r.format(format)
	}
	if template, _ := n.Lookup("DependantAttribute"); template != "" {
		return r.expand(template, subject, n)
	}
	// DISC files mark the place of an item's name with an empty text.
	return subject.Value("ObjectDisplayName")
}

// format joins attributes and literal pieces.
func (r *reader) format(specification *xmltree.Node) string {
	var b strings.Builder
	for piece := range specification.Children() {
		text, _ := piece.Lookup("DependantAttribute")
		if id := piece.Attr("ItemID"); id != "" {
			text = r.field(r.refer(piece, id), text, piece)
		}
		b.WriteString(text)
	}
	return b.String()
}

// expand fills in "[Name]" and AutoCAD's "#(Class.Name)". A template with neither is one name.
func (r *reader) expand(template string, subject *plant.Item, n *xmltree.Node) string {
	field := func(name string) string { return r.field(subject, name, n) }
	switch {
	case strings.Contains(template, "#("):
		return plant.Expand(template, "#(", ")", func(name string) string { return field(name[strings.LastIndexByte(name, '.')+1:]) })
	case strings.Contains(template, "["):
		return plant.Expand(template, "[", "]", field)
	}
	return field(template)
}

// field returns an attribute as the element n wants it shown.
func (r *reader) field(it *plant.Item, name string, n *xmltree.Node) string {
	text := plant.Show(it.Attribute(name), n.Attr("DependantAttributeContents"))
	if text == "" && (name == "TagName" || name == "Tag") {
		text = it.Name()
	}
	return r.Field(text, n.Line)
}
