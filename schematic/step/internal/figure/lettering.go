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

// lettering is a text style. Lengths that it does not state are zero.
type lettering struct {
	colour        schematic.Colour
	height, width float64 // of a character's box
	slant         float64 // clockwise from upright
	rotation      float64
	spacing       float64
	spacingRatio  float64 // of the height, added to spacing
	mirror        entity.Entity
}

func (r *reader) lettering(style entity.Entity) lettering {
	l, ok := r.letteringCache.get(style, r.units)
	if ok {
		return l
	}
	l = lettering{colour: schematic.Ink}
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
		l.slant = 0 // measured from the baseline, as it is in IGES
	}
	if spacing := style.Get(characterSpacing); strings.HasSuffix(spacing.Type(), "RATIO_MEASURE") {
		l.spacingRatio, _ = spacing.Real()
	} else if length, ok := r.length(spacing); ok {
		l.spacing = length
	}
	l.mirror = style.Ref(mirrorPlacement, placement)
	return r.letteringCache.put(style, r.units, l)
}

// orient turns and mirrors a text's frame as its style says.
func (r *reader) orient(frame geom.Matrix, l *lettering) geom.Matrix {
	// SXF, and others after it, repeat the placement's angle in the style.
	if l.rotation != 0 && geom.Polar(1, l.rotation).Sub(frame.XAxis().Unit()).Len() > 1e-4 {
		frame = frame.Mul(geom.Rotate(l.rotation))
	}
	if !l.mirror.Valid() {
		return frame
	}
	axis, _ := r.frame(l.mirror)
	back, _ := axis.Invert()
	reflection := axis.Mul(geom.Scale(1, -1)).Mul(back)
	if axis.Origin() == (geom.Point{}) {
		return frame.Mul(reflection)
	}
	return reflection.Mul(frame)
}

// font returns the family that a font names. Those of the standards are no font's name.
func (r *reader) font(e entity.Entity) string {
	name, ok := r.fontCache.get(e, units{})
	if !ok {
		name = r.fontCache.put(e, units{}, Label(e.Text(externalName)))
	}
	return name
}
