package figure

import (
	"math"
	"strings"

	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/step/internal/entity"
)

var (
	textStyle          = entity.TypeOf("text_style")
	textAppearance     = textStyle.Attr("character_appearance")
	fontAppearance     = entity.TypeOf("text_style_for_defined_font")
	textColour         = fontAppearance.Attr("text_colour")
	boxCharacteristics = entity.AttrOf("text_style_with_box_characteristics.characteristics")
	characterSpacing   = entity.AttrOf("text_style_with_spacing.character_spacing")
	mirrorPlacement    = entity.AttrOf("text_style_with_mirror.mirror_placement")
)

// textFormat holds the values of a text_style. Lengths that the style does not state are zero.
type textFormat struct {
	colour        schematic.Colour
	height, width float64 // of a character's box
	slant         float64 // clockwise from upright
	rotation      float64
	spacing       float64
	spacingRatio  float64 // of the height, added to spacing
	mirror        entity.Entity
}

func (r *reader) readTextFormat(style entity.Entity) textFormat {
	l, ok := r.textFormatCache.get(style, r.units)
	if ok {
		return l
	}
	l = textFormat{colour: schematic.Ink}
	if style.Has(textAppearance) {
		l.colour = colourOf(style.Ref(textAppearance, fontAppearance), textColour)
	}
	for item := range style.Get(boxCharacteristics).Items() {
		switch x, _ := item.Real(); item.Type() {
		case "BOX_HEIGHT":
			l.height = max(x, 0) * r.units.length
		case "BOX_WIDTH":
			l.width = max(x, 0) * r.units.length
		case "BOX_SLANT_ANGLE":
			l.slant = x * r.units.angle
		case "BOX_ROTATE_ANGLE":
			l.rotation = x * r.units.angle
		}
	}
	if math.Abs(math.Cos(l.slant)) < 0.05 {
		l.slant = 0 // about 90° means upright: the writer measured from the baseline, as IGES does
	}
	if spacing := style.Get(characterSpacing); strings.HasSuffix(spacing.Type(), "RATIO_MEASURE") {
		l.spacingRatio, _ = spacing.Real()
	} else if length, ok := r.readLength(spacing); ok {
		l.spacing = length
	}
	l.mirror = style.Ref(mirrorPlacement, placement)
	return r.textFormatCache.put(style, r.units, l)
}

// orientText turns and mirrors a text's frame as its style says.
func (r *reader) orientText(frame geom.Matrix, l *textFormat) geom.Matrix {
	// SXF and some other writers repeat the placement's angle in the style. It must not be applied twice.
	if l.rotation != 0 && geom.Polar(1, l.rotation).Sub(frame.XAxis().Unit()).Len() > 1e-4 {
		frame = frame.Mul(geom.Rotate(l.rotation))
	}
	if !l.mirror.Valid() {
		return frame
	}
	axis, _ := r.readFrame(l.mirror)
	inverse, _ := axis.Invert()
	reflection := axis.Mul(geom.Scale(1, -1)).Mul(inverse)
	if axis.Origin() == (geom.Point{}) {
		return frame.Mul(reflection)
	}
	return reflection.Mul(frame)
}

// fontFamily returns the family name of an externally defined font. It returns "" for a predefined font such as
// "ISO 3098", which names a standard and not a font.
func (r *reader) fontFamily(e entity.Entity) string {
	name, ok := r.fontCache.get(e, units{})
	if !ok {
		name = r.fontCache.put(e, units{}, TrimName(e.Text(externalName)))
	}
	return name
}
