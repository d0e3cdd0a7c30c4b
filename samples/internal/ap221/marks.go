package ap221

import (
	"maps"
	"math"
	"slices"

	"offpage/schematic"
	"offpage/schematic/geom"
)

// Pen says how a mark looks and which layer it is on.
type Pen struct {
	Layer  string // empty for none; AP221 itself has no layers
	Width  float64
	Dash   [2]float64 // the drawn and the blank length; zero for a solid line
	Colour [3]uint8
}

// Mark is a [Line], an [Arc], a [Fill] or a [Text].
type Mark interface {
	appendItems(w *Writer, items []Ref) []Ref
}

// Line is a polyline.
type Line struct {
	Pen    Pen
	Points []geom.Point
}

// Arc runs anticlockwise along an upright ellipse; all the way round if From equals To.
type Arc struct {
	Pen      Pen
	Centre   geom.Point
	RX, RY   float64
	From, To float64
}

// Fill is the solid inside of a closed [Line] or a full [Arc].
type Fill struct {
	Outline interface{ curve(w *Writer) (Ref, Pen) }
}

// Align says which point of a text's baseline is given.
type Align string

// The alignments.
const (
	Left   Align = "baseline left"
	Centre Align = "baseline centre"
	Right  Align = "baseline right"
)

// Text is one line of lettering.
type Text struct {
	Pen    Pen
	Value  string
	At     geom.Point
	Height float64 // of a capital letter
	Align  Align
	Angle  float64
}

// Width returns the length of the text, in lettering a little narrower than Arial.
func (t Text) Width() float64 {
	natural := (&schematic.Text{Value: t.Value, Size: t.Height / schematic.CapHeight}).NaturalLength()
	return math.Round(natural*0.93*100) / 100
}

func (l Line) curve(w *Writer) (Ref, Pen) {
	points := make([]Ref, len(l.Points))
	for i, p := range l.Points {
		points[i] = w.point(p)
	}
	return w.add("POLYLINE('',?)", points), l.Pen
}

func (a Arc) curve(w *Writer) (Ref, Pen) {
	var conic Ref
	if place := w.placement(a.Centre, 0); a.RX == a.RY {
		conic = w.add("CIRCLE('',?,?)", place, a.RX)
	} else {
		conic = w.add("ELLIPSE('',?,?,?)", place, a.RX, a.RY)
	}
	if a.From == a.To {
		return conic, a.Pen
	}
	return w.add("TRIMMED_CURVE('',?,(PARAMETER_VALUE(?)),(PARAMETER_VALUE(?)),.T.,.PARAMETER.)", conic, Radians(a.From), Radians(a.To)), a.Pen
}

func (l Line) appendItems(w *Writer, items []Ref) []Ref { return append(items, w.stroke(l.curve(w))) }
func (a Arc) appendItems(w *Writer, items []Ref) []Ref  { return append(items, w.stroke(a.curve(w))) }

const styledItemParts = "DRAUGHTING_ANNOTATION_OCCURRENCE()GEOMETRIC_REPRESENTATION_ITEM()REPRESENTATION_ITEM('')STYLED_ITEM((?),?))"

func (w *Writer) stroke(curve Ref, pen Pen) Ref {
	return w.onLayer(pen, w.add("(ANNOTATION_CURVE_OCCURRENCE()ANNOTATION_OCCURRENCE()"+styledItemParts, w.style(style{pen: pen}), curve))
}

// fillOutlineWidth is the width of the line around a fill, which AP221 requires.
const fillOutlineWidth = 0.05

func (f Fill) appendItems(w *Writer, items []Ref) []Ref {
	curve, pen := f.Outline.curve(w)
	area := w.add("ANNOTATION_FILL_AREA('',(?))", curve)
	fill := w.onLayer(pen, w.add("(ANNOTATION_FILL_AREA_OCCURRENCE(?)ANNOTATION_OCCURRENCE()"+styledItemParts,
		w.point(geom.Point{}), w.style(style{pen: pen, fill: true}), area))
	pen.Width = fillOutlineWidth
	return append(items, fill, w.stroke(curve, pen))
}

func (t Text) appendItems(w *Writer, items []Ref) []Ref {
	literal := w.add("TEXT_LITERAL_WITH_EXTENT('',?,?,?,.RIGHT.,?,?)", t.Value, w.placement(t.At, t.Angle), string(t.Align),
		w.addShared("PRE_DEFINED_TEXT_FONT('ISO 3098')"), w.add("PLANAR_EXTENT('',?,?)", t.Width(), t.Height))
	return append(items, w.onLayer(t.Pen, w.add("(ANNOTATION_OCCURRENCE()ANNOTATION_TEXT_OCCURRENCE()"+styledItemParts,
		w.style(style{pen: t.Pen, textHeight: t.Height}), literal)))
}

// style is what a presentation style assignment depends on.
type style struct {
	pen        Pen
	fill       bool
	textHeight float64
}

func (w *Writer) style(s style) Ref {
	if ref, ok := w.styles[s]; ok {
		return ref
	}
	var appearance Ref
	switch colour := w.colour(s.pen.Colour); {
	case s.fill:
		appearance = w.addShared("FILL_AREA_STYLE('',(?))", w.addShared("FILL_AREA_STYLE_COLOUR('',?)", colour))
	case s.textHeight > 0:
		appearance = w.addShared("TEXT_STYLE_WITH_BOX_CHARACTERISTICS('',?,(BOX_HEIGHT(?),BOX_WIDTH(?),BOX_SLANT_ANGLE(0.),BOX_ROTATE_ANGLE(0.)))",
			w.addShared("TEXT_STYLE_FOR_DEFINED_FONT(?)", colour), s.textHeight, 0.7*s.textHeight)
	default:
		width := w.addShared("LENGTH_MEASURE_WITH_UNIT(POSITIVE_LENGTH_MEASURE(?),?)", s.pen.Width, w.millimetre)
		appearance = w.addShared("CURVE_STYLE('',?,?,?)", w.curveFont(s.pen.Dash), width, colour)
	}
	w.styles[s] = w.addShared("PRESENTATION_STYLE_ASSIGNMENT((?))", appearance)
	return w.styles[s]
}

func (w *Writer) colour(c [3]uint8) Ref {
	if c == [3]uint8{} {
		return w.addShared("PRE_DEFINED_COLOUR('black')")
	}
	return w.addShared("COLOUR_RGB('',?,?,?)", float64(c[0])/255, float64(c[1])/255, float64(c[2])/255)
}

func (w *Writer) curveFont(dash [2]float64) Ref {
	if dash[0] == 0 {
		return w.addShared("PRE_DEFINED_CURVE_FONT('continuous')")
	}
	return w.addShared("CURVE_STYLE_FONT('',(?))", w.addShared("CURVE_STYLE_FONT_PATTERN(?,?)", dash[0], dash[1]))
}

func (w *Writer) onLayer(pen Pen, mark Ref) Ref {
	if pen.Layer != "" {
		w.layers[pen.Layer] = append(w.layers[pen.Layer], mark)
	}
	return mark
}

func (w *Writer) assignLayers() {
	for _, name := range slices.Sorted(maps.Keys(w.layers)) {
		w.add("PRESENTATION_LAYER_ASSIGNMENT(?,'',?)", name, w.layers[name])
	}
	clear(w.layers)
}

func (w *Writer) point(p geom.Point) Ref { return w.add("CARTESIAN_POINT('',(?,?))", p.X, p.Y) }

func (w *Writer) placement(at geom.Point, angle float64) Ref {
	if angle == 0 {
		return w.add("AXIS2_PLACEMENT_2D('',?,$)", w.point(at))
	}
	x := geom.Polar(1, Radians(angle))
	return w.add("AXIS2_PLACEMENT_2D('',?,?)", w.point(at), w.addShared("DIRECTION('',(?,?))", x.X, x.Y))
}

// Radians converts an angle.
func Radians(degrees float64) float64 { return degrees * math.Pi / 180 }
