package figure

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/internal/metrics"
	"offpage/schematic/internal/multiline"
	"offpage/schematic/step/internal/entity"
)

var (
	textLiteral        = entity.TypeOf("text_literal")
	literalValue       = textLiteral.Attr("literal")
	literalPlacement   = textLiteral.Attr("placement")
	literalAlignment   = textLiteral.Attr("alignment")
	literalPath        = textLiteral.Attr("path")
	literalFont        = textLiteral.Attr("font")
	literalExtent      = entity.AttrOf("text_literal_with_extent.extent")
	literalBlanking    = entity.AttrOf("text_literal_with_blanking_box.blanking")
	literalCurves      = entity.AttrOf("text_literal_with_associated_curves.associated_curves")
	literalDelineation = entity.AttrOf("text_literal_with_delineation.delineation")

	compositeText     = entity.TypeOf("composite_text")
	collectedText     = compositeText.Attr("collected_text")
	compositeExtent   = entity.AttrOf("composite_text_with_extent.extent")
	compositeBlanking = entity.AttrOf("composite_text_with_blanking_box.blanking")
	compositeCurves   = entity.AttrOf("composite_text_with_associated_curves.associated_curves")
)

const (
	defaultHeight = 3.5 // millimetres, of capitals whose style gives none
	lineSpacing   = 1.2 // font sizes from one baseline to the next
)

// literal is a text_literal with its style. Its frame has Y up.
type literal struct {
	textFormat
	value     string
	frame     geom.Matrix
	extent    geom.Point // zero if it has none
	alignment string     // in lower case
	vertical  bool
}

func (r *reader) drawLiteral(e entity.Entity, c *context) {
	if !r.applyOutsideStyle(e, c) {
		return
	}
	r.drawBlanking(e.Ref(literalBlanking))
	r.drawAssociatedCurves(e, literalCurves, c)
	l := literal{textFormat: r.readTextFormat(c.effectiveStyle().text), value: e.Text(literalValue)}
	frame, ok := r.readPlacement(e, literalPlacement)
	if !r.spend(16+len(l.value)) || !ok || strings.TrimSpace(l.value) == "" {
		return
	}
	l.frame, l.extent = r.orientText(frame, &l.textFormat), r.readExtent(e.Ref(literalExtent))
	l.alignment = strings.ToLower(e.Text(literalAlignment))
	if e.Has(literalPath) {
		path := e.Enum(literalPath)
		if l.vertical = path == "DOWN" || path == "UP"; path == "LEFT" || path == "UP" {
			l.reverse()
		}
	}
	// The extent of a column is its width and height, but some programs give its length first.
	if l.vertical && l.extent.X > l.extent.Y && utf8.RuneCountInString(l.value) > 1 {
		l.extent = geom.Pt(l.extent.Y, l.extent.X)
	}
	text := schematic.Text{Colour: cmp.Or(c.symbolColour, l.colour), Layer: r.layer, Vertical: l.vertical, Anchor: l.anchor()}
	if e.Has(literalFont) {
		text.Font = r.fontFamily(e.Ref(literalFont))
	}
	if name := e.Text(itemName); r.sxf || strings.HasPrefix(name, sxfPrefix) {
		l.fitSXF(&text, name, c.geodetic)
	} else {
		l.fit(&text)
	}
	text.Matrix = text.Matrix.Mul(geom.Matrix{A: 1, C: math.Tan(l.slant), D: 1}).Mul(geom.Scale(1, -1))
	if !(text.Size > 0) || !text.Matrix.Finite() || text.Matrix.Det() == 0 {
		badGeometry(e, "its size or its placement is flat or overflows; check its numbers")
		return
	}
	first := len(r.items)
	r.addLines(text, &l)
	r.drawUnderOrOverline(e, r.items[first:])
}

// reverse turns a text that runs left or up into one that runs right or down from its other end.
func (l *literal) reverse() {
	characters := []rune(l.value)
	slices.Reverse(characters)
	l.value = string(characters)
	l.alignment = strings.NewReplacer("left", "right", "right", "left").Replace(l.alignment)
}

func (l *literal) anchor() schematic.Anchor {
	switch a := l.alignment; {
	case strings.Contains(a, "right"):
		return schematic.AtEnd
	case strings.Contains(a, "left"):
		return schematic.AtStart
	case strings.Contains(a, "cent") || strings.Contains(a, "middle"):
		return schematic.AtMiddle
	}
	return schematic.AtStart
}

// fit sizes and places a text whose box height is that of its capitals, as in ISO 3098.
func (l *literal) fit(text *schematic.Text) {
	height, stated := l.height, l.extent.Y
	text.Length = l.extent.X
	if l.vertical {
		text.Length, stated = l.extent.Y, l.extent.X
	}
	if height == 0 {
		height = cmp.Or(max(stated, 0), defaultHeight)
	}
	text.Size, text.Matrix, text.Spacing = height/schematic.CapHeight, l.frame, l.spacing+l.spacingRatio*height
	switch {
	case l.vertical:
		text.Size = height
	case strings.HasPrefix(l.alignment, "top"):
		text.Matrix = l.frame.Mul(geom.Translate(geom.Pt(0, -height)))
	case strings.HasPrefix(l.alignment, "middle"), strings.HasPrefix(l.alignment, "centre "), strings.HasPrefix(l.alignment, "center "):
		text.Matrix = l.frame.Mul(geom.Translate(geom.Pt(0, -height/2)))
	}
	// A width of 1 beside a much greater height is a ratio, which leaves the letters as they are.
	if l.vertical || l.width == 1 && height >= 2 {
		l.width = 0
	}
}

// fixedPitchLength returns the length of a line in which each character is one box wide. If the line has full-width
// characters, as Japanese does, the others are half a box wide.
func fixedPitchLength(value string, width, spacing float64) float64 {
	count, wide := 0.0, 0.0
	for _, character := range value {
		if count++; character >= 0x1100 && metrics.Width(string(character)) == 1 {
			wide++
		}
	}
	cells := count
	if wide > 0 {
		cells = (count + wide) / 2
	}
	return cells*width + (count-1)*spacing
}

// addLines adds a text for each line of a literal. The longest line fills the extent, and the others are stretched in
// proportion.
func (r *reader) addLines(text schematic.Text, l *literal) {
	natural := func(line string) float64 {
		if text.Value = line; l.width > 0 {
			return fixedPitchLength(line, l.width, text.Spacing)
		}
		return text.NaturalLength()
	}
	if !strings.ContainsAny(l.value, "\r\n") {
		if !(text.Length > 0) && l.width > 0 {
			text.Length = natural(l.value)
		}
		text.Value, text.Length = l.value, max(text.Length, 0)
		r.items = append(r.items, new(text))
		return
	}
	lines := multiline.Split(l.value)
	longest, step := 0.0, geom.Pt(0, lineSpacing*text.Size)
	for _, line := range lines {
		longest = max(longest, natural(line))
	}
	if l.vertical {
		step = step.Perp()
	}
	for one := range multiline.Stack(text, lines, text.Matrix.Vector(step)) {
		if !r.spend(16) {
			return
		}
		length := natural(one.Value)
		switch {
		case text.Length > 0 && longest > 0:
			one.Length = max(text.Length*length/longest, 0)
		case l.width > 0:
			one.Length = max(length, 0)
		default:
			one.Length = 0
		}
		r.items = append(r.items, one)
	}
}

// drawUnderOrOverline draws the line under or over each of a literal's texts.
func (r *reader) drawUnderOrOverline(e entity.Entity, texts []schematic.Item) {
	kind := strings.ToLower(TrimName(e.Text(literalDelineation)))
	if kind == "" {
		return
	}
	for _, item := range texts {
		text := item.(*schematic.Text)
		// The line must be as long as the text in any font.
		text.Length = cmp.Or(text.Length, max(text.NaturalLength(), 0))
		cell := text.Cell()
		from, to := cell.Min, cell.Max
		switch {
		case text.Vertical:
			from.X = to.X // a column has its line on the right
		case strings.HasPrefix(kind, "over"):
			to.Y = from.Y
		default:
			from.Y = to.Y
		}
		r.addShape(e, schematic.Shape{Path: geom.Polyline(from, to).Transform(text.Matrix), Pen: r.solidPen(text.Colour, defaultWidth)})
	}
}

func (r *reader) drawBlanking(e entity.Entity) {
	if box := r.readBox(e); box.Valid() {
		r.addShape(e, schematic.Shape{Path: box.outline(), Fill: schematic.Paper})
	}
}

func (r *reader) drawAssociatedCurves(e entity.Entity, curves entity.Attr, c *context) {
	for item := range e.Refs(curves, anyCurve) {
		if within := *c; r.spend(1) && r.enter(item, &within) {
			r.drawCurve(item, &within)
		}
	}
}

func (r *reader) drawCompositeText(e entity.Entity, c *context) {
	r.drawBlanking(e.Ref(compositeBlanking))
	first, parts := len(r.items), len(r.parts)
	for piece := range e.Refs(collectedText) {
		if r.spend(1) {
			r.draw(piece, *c)
		}
	}
	if extent := r.readExtent(e.Ref(compositeExtent)); extent.X > 0 && len(r.parts) == parts {
		stretchTexts(r.items[first:], extent.X)
	}
	r.drawAssociatedCurves(e, compositeCurves, c)
}

// stretchTexts makes the pieces of a composite text fill a length together, along the first one's baseline.
func stretchTexts(items []schematic.Item, length float64) {
	at := slices.IndexFunc(items, func(item schematic.Item) bool { _, ok := item.(*schematic.Text); return ok })
	if at < 0 || items[at].(*schematic.Text).Vertical {
		return
	}
	frame := items[at].(*schematic.Text).Matrix.Rigid()
	inverse, _ := frame.Invert()
	box := geom.NoBox()
	for _, item := range items {
		if text, ok := item.(*schematic.Text); ok {
			text.Length = cmp.Or(text.Length, max(text.NaturalLength(), 0))
			box = box.Union(text.Cell().Transform(inverse.Mul(text.Matrix)))
		}
	}
	if !(box.Width() > 0) {
		return
	}
	m := frame.Mul(geom.Scale(length/box.Width(), 1)).Mul(inverse)
	for _, item := range items {
		switch item := item.(type) {
		case *schematic.Text:
			item.Matrix = m.Mul(item.Matrix)
		case *schematic.Shape:
			item.Path = item.Path.Transform(m)
		}
	}
}
