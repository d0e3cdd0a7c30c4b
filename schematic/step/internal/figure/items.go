package figure

import (
	"cmp"

	"offpage/schematic"
	"offpage/schematic/step/internal/entity"
)

var (
	styledItem      = entity.TypeOf("styled_item")
	styledTarget    = styledItem.Attr("item")
	callout         = entity.TypeOf("draughting_callout")
	calloutContents = callout.Attr("contents")
	geometricSet    = entity.TypeOf("geometric_set")
	setElements     = geometricSet.Attr("elements")

	// A representation lists items of these types only so that others can refer to them.
	notDrawnTypes = []entity.Type{
		placement, planarExtent, operator, symbolTarget, direction, vector,
		entity.TypeOf("camera_model"), entity.TypeOf("descriptive_representation_item"),
		entity.TypeOf("measure_representation_item"), entity.TypeOf("value_representation_item"),
	}
)

// enter updates the context c for an item or a representation, by applying the overrides that hold for it. It reports
// whether e is visible there.
func (r *reader) enter(e entity.Entity, c *context) bool {
	if r.isHidden(e) {
		return false
	}
	if len(r.overrides.contexts) == 0 {
		return true
	}
	c.scope = r.overrides.enter(c.scope, e)
	rules := r.overrides.rules[e]
	r.spend(len(rules) / 8)
	for _, rule := range rules {
		if !r.overrides.isWithin(c.scope, rule.within...) {
			continue
		}
		own := r.styleOf(rule.styledBy, c.scope)
		if !rule.styledBy.Valid() || rule.styledBy.Is(hidingOverride) && own == (style{}) {
			return false
		}
		c.override, c.symbolColour = own.withFallback(c.override), cmp.Or(own.colour, c.symbolColour)
	}
	return true
}

// drawOnce draws an item unless it has been drawn in this figure already. Several callouts may list the same item.
func (r *reader) drawOnce(e entity.Entity, c *context) {
	if r.drawn != nil {
		if r.drawn[e] {
			return
		}
		r.drawn[e] = true
	}
	r.draw(e, *c)
}

// draw draws an item of any kind.
func (r *reader) draw(e entity.Entity, c context) {
	if !e.Valid() || !r.enter(e, &c) {
		return
	}
	layer, styled := r.layer, r.styled
	if own := r.layerOf(e); own != "" {
		r.layer = own
	}
	switch {
	case e.IsAny(styledItem, callout, geometricSet, compositeText):
		r.drawNested(e, &c)
	case e.Is(anyCurve):
		r.drawCurve(e, &c)
	case e.Is(textLiteral):
		r.drawLiteral(e, &c)
	case e.Is(mappedItem):
		r.drawMapped(e, &c)
	case e.Is(fillArea):
		r.drawFill(e, &c)
	case e.Is(definedSymbol):
		r.drawSymbol(e, &c)
	case e.Is(anyPoint):
		r.drawPoint(e, &c)
	case e.Is(tileRegion):
		r.drawRegion(e, &c)
	case e.Is(transformedRelationship):
		r.drawRelated(e, &c)
	case e.Is(planarBox) && r.styled.Valid():
		r.addShape(e, schematic.Shape{Path: r.readBox(e).outline(), Pen: r.penFor(&c)})
	case e.Is(planarBox):
		r.keepLargestBox(e)
	case !e.IsAny(notDrawnTypes...):
		e.Unsupported()
	}
	r.layer, r.styled = layer, styled
}

// drawNested draws an item that holds others.
func (r *reader) drawNested(e entity.Entity, c *context) {
	if !r.push(e) {
		return
	}
	defer r.pop()
	switch {
	case e.Is(styledItem):
		r.drawStyled(e, c)
	case e.Is(callout):
		r.drawCallout(e, c)
	case e.Is(compositeText):
		r.drawCompositeText(e, c)
	default:
		for element := range e.Refs(setElements) {
			if r.spend(1) {
				r.draw(element, *c)
			}
		}
	}
}

func (r *reader) drawStyled(e entity.Entity, c *context) {
	own := r.styleOf(e, c.scope)
	if e.Is(overridingItem) {
		if r.overrides.appliedIn[[2]entity.Entity{e, r.parent()}] {
			return
		}
		own = own.withFallback(r.styleOf(e.Ref(overriddenStyle), c.scope))
	}
	c.style, c.symbolColour = own.withFallback(c.style), cmp.Or(c.symbolColour, own.colour)
	r.styled = e
	r.draw(e.Ref(styledTarget), *c)
}

// parent returns the instance that lists the item that is being read.
func (r *reader) parent() entity.Entity {
	if n := len(r.stack); n > 1 {
		return r.stack[n-2]
	}
	return r.figure.Source
}

// drawCallout draws a dimension or a note.
func (r *reader) drawCallout(e entity.Entity, c *context) {
	if r.sxf && !r.useLayerOfContents(e) {
		return
	}
	if r.drawn == nil {
		r.drawn = map[entity.Entity]bool{}
	}
	for item := range e.Refs(calloutContents) {
		if r.spend(1) {
			r.drawOnce(item, c)
		}
	}
}

// useLayerOfContents gives a callout the layer of its items, since SXF puts only the line and the text on a layer. It
// reports false if all items that have a layer are hidden.
func (r *reader) useLayerOfContents(e entity.Entity) bool {
	shown := true
	for item := range e.Refs(calloutContents) {
		if layer := r.layerOf(item); layer != "" {
			if r.layer, shown = layer, !r.isHidden(item); shown {
				break
			}
		}
	}
	return shown
}

// applyOutsideStyle is for geometry that is not reached through a styled item. If a styled item elsewhere in the file
// styles it, that style and layer are used. It reports whether the geometry is visible.
func (r *reader) applyOutsideStyle(e entity.Entity, c *context) bool {
	if r.styled.Valid() {
		return true
	}
	styled := r.indexOf(e).styledBy()[e]
	if !styled.Valid() {
		return true
	}
	c.style = r.styleOf(styled, c.scope).withFallback(c.style)
	r.layer = cmp.Or(r.layerOf(styled), r.layer)
	return r.enter(styled, c)
}

// keepLargestBox keeps the largest box, which may give a sheet its size.
func (r *reader) keepLargestBox(e entity.Entity) {
	box, best := r.readBox(e), r.figure.Box
	if box.Valid() && (best == nil || box.Size.X*box.Size.Y > best.Size.X*best.Size.Y) {
		r.figure.Box = &box
	}
}
