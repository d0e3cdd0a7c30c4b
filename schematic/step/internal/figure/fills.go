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

// drawFill paints an area: its colour first, then its patterns, then its outline if it has a curve style or no other.
func (r *reader) drawFill(e entity.Entity, c *context) {
	if !r.adoptStyle(e, c) {
		return
	}
	var boundary geom.Path
	for item := range e.Get(fillBoundaries).Items() {
		// With one boundary missing, the holes would be filled and the area left empty.
		path, ok := r.path(item.Ref())
		if !ok || !r.spend(path.Len()) {
			return
		}
		path.Close()
		boundary.Append(path)
	}
	if !sound(e, boundary) {
		return
	}
	style := c.effective()
	for one := range style.fill.Refs(fillStyles) {
		if r.spend(1) && one.Is(solidFill) {
			r.addShape(e, schematic.Shape{Path: boundary, Fill: cmp.Or(c.tint, colourOf(one, fillColour))})
		}
	}
	for one := range style.fill.Refs(fillStyles) {
		switch {
		case !r.spend(boundary.Len()) || one.Is(solidFill) || strings.EqualFold(nameOf(one), sxfEmptyHatch):
		case one.Is(hatchFill):
			r.drawHatching(one, boundary, c)
		case one.Is(tileFill):
			r.drawTiles(one, boundary, c)
		case one.Is(externalItem):
			substitute(one, "fill pattern", "an outline", "export the drawing with its hatching as lines")
			r.addShape(e, schematic.Shape{Path: boundary, Pen: r.pen(c)})
		default:
			one.Unsupported()
		}
	}
	if !style.fill.Valid() || r.styleOf(r.styled, c.scope).curve.Valid() {
		r.addShape(e, schematic.Shape{Path: boundary, Pen: r.pen(c)})
	}
}

// Hatching is an area of hatch lines. If they are dashed, they wait for their placement,
// since dashes keep their length on paper.
type Hatching struct {
	source   entity.Entity
	hatch    fill.Hatch
	boundary geom.Path
	pen      *schematic.Pen
	library  *Library
}

// Symbol returns the lines for a placement, as long as the file's budget lasts.
func (h *Hatching) Symbol(placement geom.Matrix) *schematic.Symbol {
	var items []schematic.Item
	if budget := &h.library.budget; budget.Load() < 0 || budget.Add(-int64(h.cost())) < 0 {
		h.library.reportExhausted(h.source)
	} else if path := h.lines(placement); path.Len() > 0 {
		budget.Add(-int64(path.Len()))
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
	through, hasPoint := r.point(e.Ref(hatchPoint))
	repeat, hasRepeat := r.vector(e.Ref(hatchRepeat).Ref(firstRepeat))
	angle, hasAngle := e.Real(hatchAngle)
	if !hasPoint || !hasRepeat || !hasAngle {
		return
	}
	start, ok := r.point(e.Ref(hatchStart))
	if !ok {
		start = through
	}
	pen := r.tinted(r.curvePen(e.Ref(hatchStyle)), c)
	hatch := fill.Hatch{Through: through, Angle: angle * r.units.angle, Repeat: repeat, Start: start, Dash: pen.Dash}
	if !(math.Abs(hatch.Spacing()) > 1e-9*repeat.Len()) {
		badGeometry(e, "its lines lie on one another; make its repeat vector point across them")
		return
	}
	h := &Hatching{e, hatch, boundary, r.solid(pen.Colour, pen.Width), r.Library}
	if pen.Dash != nil {
		r.addPart(Part{Matrix: geom.Identity(), Item: e, Details: &Details{Hatching: h}})
	} else if path := h.lines(geom.Identity()); r.spend(h.cost()) && path.Len() > 0 {
		r.addShape(e, schematic.Shape{Path: path, Pen: h.pen})
	}
}

// tiling is the lattice on which a tile repeats.
type tiling struct{ a, b geom.Point }

// drawTiles repeats each tile from the area's target point, clipped to the area.
func (r *reader) drawTiles(e entity.Entity, boundary geom.Path, c *context) {
	pattern := e.Ref(tilePattern)
	a, hasA := r.vector(pattern.Ref(firstRepeat))
	b, hasB := r.vector(pattern.Ref(secondRepeat))
	if !hasA || !hasB {
		return
	}
	origin, _ := r.point(r.styled.Ref(fillTarget))
	scale := e.RealOr(tileScale, 1)
	if a.Cross(b) == 0 || scale <= 0 {
		badGeometry(e, "its tiles lie on one another or have no size; give it two vectors in different directions and a scale above zero")
		return
	}
	within := context{tint: c.tint, scope: c.scope, units: r.units, inside: true, geodetic: c.geodetic}
	m := geom.Translate(origin).Mul(geom.Scale(scale, scale))
	// The shapes are a set: regions go first, so that they hide no lines.
	for _, regions := range []bool{true, false} {
		for shape := range e.Refs(tileShapes) {
			if shape.Is(tileRegion) != regions || !r.spend(1) {
				continue
			}
			if tile := tileOf(shape); tile.Valid() {
				r.addLink(Part{Matrix: m, Item: e, Details: &Details{Clip: boundary, tiling: &tiling{a, b}}}, tile, within)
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
	if path, ok := r.path(outline); ok && r.spend(path.Len()) && sound(e, path) {
		path.Close()
		r.addShape(e, schematic.Shape{Path: path, Fill: cmp.Or(c.tint, colourOf(e, regionColour))})
	}
}

// tile turns a part that maps one tile into the graphics of all its copies, and reports whether it could.
func (l *Library) tile(p *Part) bool {
	extent := p.Figure.Extent
	tooMuch := func() bool {
		p.Item.Problemf(schematic.Error, codes.Limit,
			"it would draw more than %d tiles or %d path steps in one area and is not drawn there; widen its pattern or simplify its tile", fill.MaxTiles, maxItemWork)
		return false
	}
	if extent.Size > maxItemWork || extent.Depth > schematic.MaxDepth {
		return tooMuch()
	}
	if l.budget.Add(-int64(extent.Size)) < 0 {
		l.reportExhausted(p.Item)
		return false
	}
	one := schematic.Use{Symbol: p.Figure.Symbol(), Matrix: p.Matrix}
	alone := schematic.Sheet{Placements: []schematic.Placement{{Use: one}}}
	moves, ok := fill.Tiles(p.Clip.Bounds(geom.Identity()), alone.Bounds(), p.tiling.a, p.tiling.b)
	if l.budget.Add(-int64(8*len(moves) + one.Symbol.Size())); !ok || len(moves) > maxItemWork/(1+one.Symbol.Size()) {
		return tooMuch()
	}
	copies, items := make([]schematic.Use, len(moves)), make([]schematic.Item, len(moves))
	for i, move := range moves {
		copies[i] = schematic.Use{Symbol: one.Symbol, Matrix: geom.Translate(move).Mul(one.Matrix)}
		items[i] = &copies[i]
	}
	p.Figure, p.Symbol, p.Matrix = nil, schematic.NewSymbol("", items), geom.Identity()
	return true
}
