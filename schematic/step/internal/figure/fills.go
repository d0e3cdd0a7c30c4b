package figure

import (
	"cmp"
	"math"
	"strings"

	"offpage/internal/codes"
	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/internal/fill"
	"offpage/schematic/step/internal/entity"
)

var (
	fillArea       = entity.TypeOf("annotation_fill_area")
	fillBoundaries = fillArea.Attr("boundaries")
	fillTarget     = entity.AttrOf("annotation_fill_area_occurrence.fill_style_target")
	fillStyle      = entity.TypeOf("fill_area_style")
	fillStyles     = fillStyle.Attr("fill_styles")
	solidFill      = entity.TypeOf("fill_area_style_colour")
	fillColour     = solidFill.Attr("fill_colour")

	hatchFill    = entity.TypeOf("fill_area_style_hatching")
	hatchStyle   = hatchFill.Attr("hatch_line_appearance")
	hatchRepeat  = hatchFill.Attr("start_of_next_hatch_line")
	hatchPoint   = hatchFill.Attr("point_of_reference_hatch_line")
	hatchStart   = hatchFill.Attr("pattern_start")
	hatchAngle   = hatchFill.Attr("hatch_line_angle")
	firstRepeat  = entity.AttrOf("one_direction_repeat_factor.repeat_factor")
	secondRepeat = entity.AttrOf("two_direction_repeat_factor.second_repeat_factor")

	tileFill    = entity.TypeOf("fill_area_style_tiles")
	tilePattern = tileFill.Attr("tiling_pattern")
	tileShapes  = tileFill.Attr("tiles")
	tileScale   = tileFill.Attr("tiling_scale")
	tileSymbol  = entity.TypeOf("fill_area_style_tile_symbol_with_style")
	tileContent = tileSymbol.Attr("symbol")

	tileCurve     = entity.TypeOf("fill_area_style_tile_curve_with_style")
	tileStroke    = tileCurve.Attr("styled_curve")
	tileRegion    = entity.TypeOf("fill_area_style_tile_coloured_region")
	regionOutline = tileRegion.Attr("closed_curve")
	regionColour  = tileRegion.Attr("region_colour")
)

// drawFill paints an area: first its colour, then its patterns, and last its outline. The outline is drawn only if the
// area has a curve style or has no fill style.
func (r *reader) drawFill(e entity.Entity, c *context) {
	if !r.applyOutsideStyle(e, c) {
		return
	}
	var boundary geom.Path
	for item := range e.Get(fillBoundaries).Items() {
		// Give up if a boundary is bad. Without the outer one, the holes would be filled instead of the area.
		path, ok := r.readPath(item.Ref())
		if !ok || !r.spend(path.Len()) {
			return
		}
		path.Close()
		boundary.Append(path)
	}
	if !isDrawable(e, boundary) {
		return
	}
	style := c.effectiveStyle()
	for one := range style.fill.Refs(fillStyles) {
		if r.spend(1) && one.Is(solidFill) {
			r.addShape(e, schematic.Shape{Path: boundary, Fill: cmp.Or(c.symbolColour, colourOf(one, fillColour))})
		}
	}
	for one := range style.fill.Refs(fillStyles) {
		switch {
		case !r.spend(boundary.Len()) || one.Is(solidFill) || strings.EqualFold(definedName(one), sxfEmptyHatch):
		case one.Is(hatchFill):
			r.drawHatching(one, boundary, c)
		case one.Is(tileFill):
			r.drawTiles(one, boundary, c)
		case one.Is(externalItem):
			reportSubstitute(one, "fill pattern", "an outline", "export the drawing with its hatching as lines")
			r.addShape(e, schematic.Shape{Path: boundary, Pen: r.penFor(c)})
		default:
			one.Unsupported()
		}
	}
	if !style.fill.Valid() || r.styleOf(r.styled, c.scope).curve.Valid() {
		r.addShape(e, schematic.Shape{Path: boundary, Pen: r.penFor(c)})
	}
}

// Hatching is a hatched area. Dashes keep their length on paper at any scale, so dashed hatch lines can be made only
// when the area's placement is known.
type Hatching struct {
	source   entity.Entity
	hatch    fill.Hatch
	boundary geom.Path
	pen      *schematic.Pen
	library  *Library
}

// Symbol returns the hatch lines for a placement. The symbol is empty if the file's budget is used up.
func (h *Hatching) Symbol(placement geom.Matrix) *schematic.Symbol {
	var items []schematic.Item
	if budget := h.library.budget; budget.Exhausted() || !budget.Spend(h.cost()) {
		h.library.reportExhausted(h.source)
	} else if path := h.lines(placement); path.Len() > 0 {
		budget.Spend(path.Len())
		items = append(items, &schematic.Shape{Path: path, Pen: h.pen})
	}
	return schematic.NewSymbol("", items)
}

// cost returns the work of finding the lines, apart from the size of the result.
func (h *Hatching) cost() int { return h.boundary.Len() + h.hatch.Count(h.boundary) }

func (h *Hatching) lines(placement geom.Matrix) geom.Path {
	hatch, scale := h.hatch, placement.Vector(geom.Polar(1, h.hatch.Angle)).Len()
	hatch.Dash = nil
	for _, length := range h.hatch.Dash {
		hatch.Dash = append(hatch.Dash, length/scale)
	}
	path, ok := hatch.Lines(h.boundary)
	if !ok {
		h.source.Problemf(schematic.Error, codes.Limit,
			"it would draw more than %d lines or %d dashes in one area and is not drawn there; widen its spacing or its dashes", fill.MaxLines, fill.MaxStrokes)
	}
	return path
}

func (r *reader) drawHatching(e entity.Entity, boundary geom.Path, c *context) {
	through, hasPoint := r.readPoint(e.Ref(hatchPoint))
	repeat, hasRepeat := r.readVector(e.Ref(hatchRepeat).Ref(firstRepeat))
	angle, hasAngle := e.Real(hatchAngle)
	if !hasPoint || !hasRepeat || !hasAngle {
		return
	}
	start, ok := r.readPoint(e.Ref(hatchStart))
	if !ok {
		start = through
	}
	pen := r.withSymbolColour(r.curvePen(e.Ref(hatchStyle)), c)
	hatch := fill.Hatch{Through: through, Angle: angle * r.units.angle, Repeat: repeat, Start: start, Dash: pen.Dash}
	if !(math.Abs(hatch.Spacing()) > 1e-9*repeat.Len()) {
		badGeometry(e, "its lines lie on one another; make its repeat vector point across them")
		return
	}
	h := &Hatching{e, hatch, boundary, r.solidPen(pen.Colour, pen.Width), r.Library}
	if pen.Dash != nil {
		r.addPart(Part{Matrix: geom.Identity(), Item: e, Extras: &Extras{Hatching: h}})
	} else if path := h.lines(geom.Identity()); r.spend(h.cost()) && path.Len() > 0 {
		r.addShape(e, schematic.Shape{Path: path, Pen: h.pen})
	}
}

// tiling holds the two vectors along which a tile repeats.
type tiling struct{ a, b geom.Point }

// drawTiles repeats each tile from the area's target point, clipped to the area.
func (r *reader) drawTiles(e entity.Entity, boundary geom.Path, c *context) {
	pattern := e.Ref(tilePattern)
	a, hasA := r.readVector(pattern.Ref(firstRepeat))
	b, hasB := r.readVector(pattern.Ref(secondRepeat))
	if !hasA || !hasB {
		return
	}
	origin, _ := r.readPoint(r.styled.Ref(fillTarget))
	scale := e.RealOr(tileScale, 1)
	if a.Cross(b) == 0 || scale <= 0 {
		badGeometry(e, "its tiles lie on one another or have no size; give it two vectors in different directions and a scale above zero")
		return
	}
	tileContext := context{symbolColour: c.symbolColour, scope: c.scope, units: r.units, inElement: true, geodetic: c.geodetic}
	m := geom.Translate(origin).Mul(geom.Scale(scale, scale))
	// The file gives the shapes no order. Coloured regions are drawn first, so that they hide no lines.
	for _, regions := range []bool{true, false} {
		for shape := range e.Refs(tileShapes) {
			if shape.Is(tileRegion) != regions || !r.spend(1) {
				continue
			}
			if tile := tileOf(shape); tile.Valid() {
				r.addMappedPart(Part{Matrix: m, Item: e, Extras: &Extras{Clip: boundary, tiling: &tiling{a, b}}}, tile, tileContext)
			}
		}
	}
}

// tileOf returns the item that draws one of a tile's shapes.
func tileOf(shape entity.Entity) entity.Entity {
	switch {
	case shape.Is(tileSymbol):
		return shape.Ref(tileContent, styledItem)
	case shape.Is(tileCurve):
		return shape.Ref(tileStroke, styledItem)
	}
	return shape
}

// drawRegion fills the closed curve of a tile, which may be that of a styled item.
func (r *reader) drawRegion(e entity.Entity, c *context) {
	outline := e.Ref(regionOutline, anyCurve, styledItem)
	if outline.Is(styledItem) {
		outline = outline.Ref(styledTarget)
	}
	if path, ok := r.readPath(outline); ok && r.spend(path.Len()) && isDrawable(e, path) {
		path.Close()
		r.addShape(e, schematic.Shape{Path: path, Fill: cmp.Or(c.symbolColour, colourOf(e, regionColour))})
	}
}

// expandTiles replaces a part that maps one tile with the graphics of all copies of the tile, and reports whether it
// could.
func (l *Library) expandTiles(p *Part) bool {
	expansion := p.Figure.Expansion
	tooMuch := func() bool {
		p.Item.Problemf(schematic.Error, codes.Limit,
			"it would draw more than %d tiles or %d path steps in one area and is not drawn there; widen its pattern or simplify its tile", fill.MaxTiles, maxItemWork)
		return false
	}
	if expansion.Size > maxItemWork || expansion.Depth > schematic.MaxDepth {
		return tooMuch()
	}
	if !l.budget.Spend(expansion.Size) {
		l.reportExhausted(p.Item)
		return false
	}
	one := schematic.Use{Symbol: p.Figure.Symbol(), Matrix: p.Matrix}
	alone := schematic.Sheet{Placements: []schematic.Placement{{Use: one}}}
	offsets, ok := fill.Tiles(p.Clip.Bounds(geom.Identity()), alone.Bounds(), p.tiling.a, p.tiling.b)
	if l.budget.Spend(8*len(offsets) + one.Symbol.Size()); !ok || len(offsets) > maxItemWork/(1+one.Symbol.Size()) {
		return tooMuch()
	}
	copies, items := make([]schematic.Use, len(offsets)), make([]schematic.Item, len(offsets))
	for i, move := range offsets {
		copies[i] = schematic.Use{Symbol: one.Symbol, Matrix: geom.Translate(move).Mul(one.Matrix)}
		items[i] = &copies[i]
	}
	p.Figure, p.Symbol, p.Matrix = nil, schematic.NewSymbol("", items), geom.Identity()
	return true
}
