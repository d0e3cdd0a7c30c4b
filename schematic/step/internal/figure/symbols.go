package figure

import (
	"cmp"
	"strings"

	"offpage/internal/codes"
	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/step/internal/entity"
	"offpage/schematic/step/internal/predefined"
)

var (
	definedSymbol    = entity.TypeOf("defined_symbol")
	symbolDefinition = definedSymbol.Attr("definition")
	symbolPlace      = definedSymbol.Attr("target")
	terminatorSymbol = entity.TypeOf("pre_defined_terminator_symbol")
	markerSymbol     = entity.TypeOf("pre_defined_point_marker_symbol")
	surfaceSymbol    = entity.TypeOf("pre_defined_surface_condition_symbol")
	annotatedCurve   = entity.AttrOf("terminator_symbol.annotated_curve")
	leaderTerminator = entity.TypeOf("leader_terminator")

	pointStyle   = entity.TypeOf("point_style")
	pointMarker  = pointStyle.Attr("marker")
	markerSize   = pointStyle.Attr("marker_size")
	markerColour = pointStyle.Attr("marker_colour")
)

// Sizes at a scale of 1, in millimetres.
const (
	terminatorSize  = 10
	markerWidth     = 2.5
	placeholderSize = 6
)

// markKey identifies the shared symbol of a terminator or a marker.
type markKey struct {
	name       string
	terminator bool
	size       geom.Point
	pen        *schematic.Pen
}

// scaledSize returns the size of a marker or a character at a scale. Outside SXF, a scale of 2.5 or more would make it
// absurdly large, and is taken as the size in millimetres.
func (r *reader) scaledSize(nominal, scale float64) float64 {
	if !r.sxf && scale >= 2.5 {
		return scale
	}
	return nominal * scale
}

func (r *reader) drawSymbol(e entity.Entity, c *context) {
	definition := e.Ref(symbolDefinition, predefinedItem, externalItem)
	frame, ok := r.readFrame(e.Ref(symbolPlace))
	if !ok || !definition.Valid() {
		return
	}
	if _, ok := frame.Invert(); !ok {
		badGeometry(e, "its target is flat; give it scales above zero")
		return
	}
	name := definedName(definition)
	scale := geom.Pt(frame.XAxis().Len(), frame.YAxis().Len())
	sized := func(nominal float64) geom.Point { return scale.Mul(r.scaledSize(nominal, scale.X) / scale.X) }
	characters, isCharacter := predefined.Characters(name)
	switch pen := r.symbolPen(c); {
	case definition.Is(terminatorSymbol) && r.addMark(markKey{name, true, scale.Mul(terminatorSize), pen}, r.alignTerminator(frame)):
	case definition.Is(markerSymbol) && r.addMark(markKey{name, false, sized(markerWidth), pen}, frame):
	case definition.Is(surfaceSymbol):
		shape := predefined.SurfaceTexture.Shape(sized(defaultHeight), pen)
		shape.Path = shape.Path.Transform(frame.Rigid())
		r.addShape(e, *shape)
		reportSubstitute(definition, "variant of the surface texture symbol", "the basic one", "export it as curves to see its marks")
	case isCharacter && definition.Is(predefinedItem):
		size := sized(defaultHeight)
		r.items = append(r.items, &schematic.Text{
			Value: characters, Matrix: frame.Rigid().Mul(geom.Scale(size.X/size.Y, -1)), Size: size.Y / schematic.CapHeight,
			Colour: pen.Colour, Layer: r.layer,
		})
	default:
		// Report each placement and not the definition, so that the count equals the number of boxes.
		e.Problemf(schematic.Warning, codes.Unsupported,
			"the %s %.80q is not known and is drawn as a labelled box; export the drawing with its symbols included", definition.TypeName(), name)
		r.drawPlaceholder(name, frame, c)
	}
	r.spend(16 + len(name))
}

// symbolPen returns the pen of a pre-defined symbol: solid, and for a terminator as wide as its line.
func (r *reader) symbolPen(c *context) *schematic.Pen {
	own := *c
	if line := r.styled.Ref(annotatedCurve, styledItem); line.Valid() {
		own.style.curve = cmp.Or(own.style.curve, r.styleOf(line, c.scope).curve)
	}
	pen := r.penFor(&own)
	return r.solidPen(pen.Colour, pen.Width)
}

// alignTerminator returns the frame for a terminator. That of a leader is turned to point away from the end of its
// line, because SXF writes the opposite direction.
func (r *reader) alignTerminator(frame geom.Matrix) geom.Matrix {
	if !r.styled.Is(leaderTerminator) {
		return frame
	}
	leader := r.styled.Ref(annotatedCurve, styledItem).Ref(styledTarget)
	if !leader.Is(anyCurve) {
		return frame
	}
	path, _ := r.readPath(leader)
	tip := frame.Origin()
	start, end := endFrames(path)
	for _, outwards := range []geom.Matrix{start, end} {
		if outwards.Det() != 0 && outwards.Origin().Sub(tip).Len() <= 1e-3+1e-9*tip.Len() {
			return outwards
		}
	}
	return frame
}

// endFrames returns frames at the two ends of a path, with X pointing away from it. They are zero if it has no length.
func endFrames(path geom.Path) (start, end geom.Matrix) {
	outwards := func(inner, tip geom.Point) geom.Matrix {
		x := tip.Sub(inner).Unit()
		return geom.Frame(tip, x, x.Perp())
	}
	for s := range path.Segments(geom.Identity()) {
		if s.From == s.To {
			continue
		}
		if end = outwards(s.At(1-1e-3), s.To); start == (geom.Matrix{}) {
			start = outwards(s.At(1e-3), s.From)
		}
	}
	return start, end
}

// drawVectorHead ends a curve with the terminator that its vector_style names.
func (r *reader) drawVectorHead(style entity.Entity, path geom.Path, c *context) {
	_, end := endFrames(path)
	if end.Det() != 0 && !r.addMark(markKey{definedName(style), true, geom.Pt(defaultHeight, defaultHeight), r.symbolPen(c)}, end) {
		reportSubstitute(style, "terminator", "a plain end", "use one of the pre-defined terminators")
	}
}

// addMark places a terminator or a marker at its size on paper. It reports whether the name is known.
func (r *reader) addMark(key markKey, frame geom.Matrix) bool {
	symbol := r.marks[key]
	if symbol == nil {
		lookup := predefined.Marker
		if key.terminator {
			lookup = predefined.Terminator
		}
		mark, ok := lookup(key.name)
		if !ok {
			return false
		}
		symbol = schematic.NewSymbol(key.name, []schematic.Item{mark.Shape(key.size, key.pen)})
		r.marks[key] = symbol
	}
	r.spend(16)
	r.items = append(r.items, &schematic.Use{Symbol: symbol, Matrix: frame, Layer: r.layer, Unscaled: true})
	return true
}

// drawPlaceholder stands in for a symbol that the file does not hold: a crossed box above its name.
func (r *reader) drawPlaceholder(name string, frame geom.Matrix, c *context) {
	const half, textSize = placeholderSize / 2, 2.5
	colour := cmp.Or(c.symbolColour, schematic.Ink)
	path := geom.Box{}.Grow(half).Outline()
	path.Append(geom.Polyline(geom.Pt(-half, -half), geom.Pt(half, half)))
	path.Append(geom.Polyline(geom.Pt(-half, half), geom.Pt(half, -half)))
	symbol := schematic.NewSymbol(name, []schematic.Item{
		&schematic.Shape{Path: path, Pen: r.solidPen(colour, defaultWidth)},
		&schematic.Text{
			Value: cmp.Or(name, "?"), Matrix: geom.Matrix{A: 1, D: -1, F: -half - textSize}, Size: textSize,
			Colour: colour, Anchor: schematic.AtMiddle,
		},
	})
	r.spend(64 + len(name))
	r.items = append(r.items, &schematic.Use{Symbol: symbol, Matrix: frame, Layer: r.layer, Unscaled: true})
}

// drawPoint draws a marker at a point that has a style. Points without one only serve other items and are not drawn.
func (r *reader) drawPoint(e entity.Entity, c *context) {
	if !r.applyOutsideStyle(e, c) {
		return
	}
	style := c.effectiveStyle().point
	if !style.Valid() && r.styled.Ref(styledTarget) != e {
		return
	}
	at, ok := r.readPoint(e)
	if !ok {
		return
	}
	size, ok := r.readLength(style.Get(markerSize))
	if !ok || size <= 0 {
		size = markerWidth
	}
	key := markKey{"dot", false, geom.Pt(size, size), r.symbolPen(c)}
	if style.Valid() {
		key.pen = r.solidPen(cmp.Or(c.symbolColour, colourOf(style, markerColour)), min(defaultWidth, size/5))
	}
	named, marker := key, style.Get(pointMarker)
	if marker.IsRef() {
		named.name = definedName(marker.Ref())
	} else if marker.IsSet() {
		named.name = strings.ToLower(marker.Enum())
	}
	if !r.addMark(named, geom.Translate(at)) {
		style.Problemf(schematic.Warning, codes.Unsupported, "the marker %.80q is not known and is drawn as a dot; use one of the pre-defined markers", named.name)
		r.addMark(key, geom.Translate(at))
	}
}
