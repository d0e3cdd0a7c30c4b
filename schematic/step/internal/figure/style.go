package figure

import (
	"cmp"
	"math"

	"offpage/internal/codes"
	"offpage/schematic"
	"offpage/schematic/step/internal/entity"
	"offpage/schematic/step/internal/predefined"
)

var (
	itemStyles     = styledItem.Attr("styles")
	assignedStyles = entity.AttrOf("presentation_style_assignment.styles")
	predefinedItem = entity.TypeOf("pre_defined_item")
	predefinedName = predefinedItem.Attr("name")
	externalItem   = entity.TypeOf("externally_defined_item")
	externalName   = externalItem.Attr("item_id")

	curveStyle  = entity.TypeOf("curve_style")
	curveFont   = curveStyle.Attr("curve_font")
	curveWidth  = curveStyle.Attr("curve_width")
	curveColour = curveStyle.Attr("curve_colour")

	patternFont   = entity.TypeOf("curve_style_font")
	fontPatterns  = patternFont.Attr("pattern_list")
	patternDash   = entity.AttrOf("curve_style_font_pattern.visible_segment_length")
	patternGap    = entity.AttrOf("curve_style_font_pattern.invisible_segment_length")
	scaledFont    = entity.TypeOf("curve_style_font_and_scaling")
	unscaledFont  = scaledFont.Attr("curve_font")
	fontScaling   = scaledFont.Attr("curve_font_scaling")
	symbolStyle   = entity.TypeOf("symbol_style")
	styleOfSymbol = symbolStyle.Attr("style_of_symbol")
	symbolColour  = entity.TypeOf("symbol_colour")
	colourOfStyle = symbolColour.Attr("colour_of_symbol")

	rgbColour  = entity.TypeOf("colour_rgb")
	rgbParts   = [3]entity.Attr{rgbColour.Attr("red"), rgbColour.Attr("green"), rgbColour.Attr("blue")}
	colourName = entity.AttrOf("colour_specification.name")
)

const (
	defaultWidth = 0.25                         // millimetres, for a line whose style gives none
	maxPatterns  = schematic.MaxDashPattern / 2 // pairs of a dash and a gap in a line type
)

// style holds an item's style of each kind. Any of them may be missing.
type style struct {
	curve, text, fill, point entity.Entity
	colour                   schematic.Colour // of a symbol
}

// withFallback returns s, with the fallback's styles for the kinds that s lacks.
func (s style) withFallback(fallback style) style {
	return style{
		cmp.Or(s.curve, fallback.curve), cmp.Or(s.text, fallback.text), cmp.Or(s.fill, fallback.fill), cmp.Or(s.point, fallback.point),
		cmp.Or(s.colour, fallback.colour),
	}
}

func (c *context) effectiveStyle() style {
	if c.override == (style{}) {
		return c.style
	}
	return c.override.withFallback(c.style)
}

// styleOf returns a styled item's own style. It prefers a style for a context in the scope, then one without a
// context, and last one for another context.
func (r *reader) styleOf(styled entity.Entity, s scope) style {
	var here, general, elsewhere style
	for assignment := range styled.Refs(itemStyles) {
		r.spend(1)
		switch own := r.readStyleAssignment(assignment); {
		case !assignment.Is(styleByContext):
			general = general.withFallback(own)
		case r.overrides.isWithin(s, assignment.Ref(styleContext)):
			here = here.withFallback(own)
		default:
			elsewhere = elsewhere.withFallback(own)
		}
	}
	if here == (style{}) && elsewhere == (style{}) {
		return general
	}
	return here.withFallback(general).withFallback(elsewhere)
}

func (r *reader) readStyleAssignment(e entity.Entity) style {
	s, ok := r.assignmentCache.get(e, units{})
	if ok {
		return s
	}
	s = style{}
	for item := range e.Get(assignedStyles).Items() {
		if !item.IsRef() {
			continue // a null style
		}
		switch one := item.Ref(); {
		case one.Is(curveStyle):
			s.curve = one
		case one.Is(textStyle):
			s.text = one
		case one.Is(fillStyle):
			s.fill = one
		case one.Is(pointStyle):
			s.point = one
		case one.Is(symbolStyle):
			if colour := one.Ref(styleOfSymbol, symbolColour); colour.Valid() {
				s.colour = Colour(colour.Ref(colourOfStyle))
			}
		case one.IsAny(externalItem, predefinedItem):
			reportSubstitute(one, "style", "the default", "state the style in the file")
		case one.Unknown():
			one.Unsupported()
		case one.Valid():
			e.Problemf(schematic.Error, codes.WrongType, "styles holds %s; make it a curve, text, fill area, point or symbol style", one)
		}
	}
	return r.assignmentCache.put(e, units{}, s)
}

// definedName returns the name of something that is defined outside the file.
func definedName(e entity.Entity) string {
	return TrimName(cmp.Or(e.Text(predefinedName), e.Text(externalName)))
}

// reportSubstitute warns that a colour, line type or the like, which the file only names, is unknown and is drawn as
// something else.
func reportSubstitute(e entity.Entity, kind, shown, advice string) {
	e.Problemf(schematic.Warning, codes.Unsupported, "the %s %.80q is not known and is drawn as %s; %s", kind, definedName(e), shown, advice)
}

// Colour reads a colour. One that is missing or not known is the theme's ink.
func Colour(e entity.Entity) schematic.Colour {
	switch {
	case e.Is(rgbColour):
		var parts [3]float64
		for i, a := range rgbParts {
			parts[i] = max(e.RealOr(a, 0), 0)
		}
		// The parts should run from 0 to 1, but some programs write 0 to 255.
		scale := 255.0
		if max(parts[0], parts[1], parts[2]) >= 2 {
			scale = 1
		}
		level := func(i int) uint8 { return uint8(min(math.Round(parts[i]*scale), 255)) }
		return schematic.RGB(level(0), level(1), level(2))
	case e.Valid():
		if colour, ok := predefined.Colour(cmp.Or(definedName(e), e.Text(colourName))); ok {
			return colour
		}
		reportSubstitute(e, "colour", "plain ink", "give it as a colour_rgb")
	}
	return schematic.Ink
}

// colourOf reads a colour that newer schemas let a style leave out.
func colourOf(e entity.Entity, a entity.Attr) schematic.Colour {
	if !e.Has(a) {
		return schematic.Ink
	}
	return Colour(e.Ref(a))
}

// penFor returns the pen for a curve. One that belongs to a text and has no style takes the text's colour.
func (r *reader) penFor(c *context) *schematic.Pen {
	s := c.effectiveStyle()
	if !s.curve.Valid() {
		return r.solidPen(cmp.Or(c.symbolColour, r.readTextFormat(s.text).colour), defaultWidth)
	}
	return r.withSymbolColour(r.curvePen(s.curve), c)
}

func (r *reader) withSymbolColour(pen *schematic.Pen, c *context) *schematic.Pen {
	switch {
	case c.symbolColour == schematic.None:
		return pen
	case pen.Dash == nil:
		return r.solidPen(c.symbolColour, pen.Width)
	}
	return &schematic.Pen{Colour: c.symbolColour, Width: pen.Width, Dash: pen.Dash}
}

func (r *reader) curvePen(style entity.Entity) *schematic.Pen {
	if pen, ok := r.penCache.get(style, r.units); ok {
		return pen
	}
	width, ok := r.readLength(style.Get(curveWidth))
	if !ok || width < 0 {
		width = defaultWidth
	}
	pen := r.solidPen(colourOf(style, curveColour), width)
	if style.Has(curveFont) {
		if dash := r.readDashes(style.Ref(curveFont), cmp.Or(width, defaultWidth)); dash != nil {
			pen = &schematic.Pen{Colour: pen.Colour, Width: width, Dash: dash}
		}
	}
	return r.penCache.put(style, r.units, pen)
}

// readDashes reads a line type. It returns nil for a solid line.
func (r *reader) readDashes(font entity.Entity, width float64) []float64 {
	scale := 1.0
	for n := 0; font.Is(scaledFont); n++ {
		if n == maxNesting {
			reportCycle(font)
			return nil
		}
		scale, font = scale*font.RealOr(fontScaling, 1), font.Ref(unscaledFont)
	}
	var lengths []float64
	switch {
	case font.Is(patternFont):
		scale *= r.units.length
		for pattern := range font.Refs(fontPatterns) {
			if len(lengths) == 2*maxPatterns {
				font.Problemf(schematic.Error, codes.Limit, "it has more than %d dashes and is drawn solid; shorten its pattern", maxPatterns)
				return nil
			}
			lengths = append(lengths, pattern.RealOr(patternDash, 0), pattern.RealOr(patternGap, 0))
		}
	case font.Valid():
		var ok bool
		if lengths, ok = predefined.Dash(definedName(font), width); !ok {
			reportSubstitute(font, "line type", "a solid line", "give its dashes in a curve_style_font")
		}
	}
	gaps := 0.0
	for i := range lengths {
		if lengths[i] *= scale; !(lengths[i] >= 0 && lengths[i] <= schematic.MaxCoordinate) {
			font.Problemf(schematic.Warning, codes.BadGeometry, "a dash is negative or absurdly long, so the line is drawn solid; correct its lengths")
			return nil
		}
		gaps += lengths[i] * float64(i%2)
	}
	if gaps == 0 {
		return nil
	}
	return lengths
}
