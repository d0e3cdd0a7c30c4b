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

	// These stand among a representation's items to be referred to, and have no picture.
	unseen = []entity.Type{
		placement, planarExtent, operator, symbolTarget, direction, vector,
		entity.TypeOf("camera_model"), entity.TypeOf("descriptive_representation_item"),
		entity.TypeOf("measure_representation_item"), entity.TypeOf("value_representation_item"),
	}
)

// visible moves the context into an item or a representation, and reports whether that is shown there.
func (r *reader) visible(e entity.Entity, c *context) bool {
	if hidden := r.indexOf(e).hidden; len(hidden) > 0 && hidden[e] {
		return false
	}
	if len(r.restyling.landmarks) == 0 {
		return true
	}
	c.scope = r.restyling.enter(c.scope, e)
	changes := r.restyling.rules[e]
	r.spend(len(changes) / 8)
	for _, change := range changes {
		if !r.restyling.holds(c.scope, change.within...) {
			continue
		}
		own := r.styleOf(change.by, c.scope)
		if !change.by.Valid() || change.by.Is(hidingOverride) && own == (style{}) {
			return false
		}
		c.forced, c.tint = own.over(c.forced), cmp.Or(own.colour, c.tint)
	}
	return true
}

// drawOnce draws an item of the figure or of a callout, which callouts may share.
func (r *reader) drawOnce(e entity.Entity, c *context) {
	if r.drawn != nil {
		if r.drawn[e] {
			return
		}
		r.drawn[e] = true
	}
	r.draw(e, *c)
}

func (r *reader) draw(e entity.Entity, c context) {
	if !e.Valid() || !r.visible(e, &c) {
		return
	}
	layer, styled := r.layer, r.styled
	if own := r.indexOf(e).layer(e); own != "" {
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
		r.addShape(e, schematic.Shape{Path: r.box(e).outline(), Pen: r.pen(&c)})
	case e.Is(planarBox):
		r.noteBox(e)
	case !e.IsAny(unseen...):
		e.Unsupported()
	}
	r.layer, r.styled = layer, styled
}

// drawNested draws an item that holds others.
func (r *reader) drawNested(e entity.Entity, c *context) {
	if !r.descend(e) {
		return
	}
	defer r.ascend()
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
		if r.restyling.replacing[[2]entity.Entity{e, r.holder()}] {
			return
		}
		own = own.over(r.styleOf(e.Ref(overriddenStyle), c.scope))
	}
	c.style, c.tint = own.over(c.style), cmp.Or(c.tint, own.colour)
	r.styled = e
	r.draw(e.Ref(styledTarget), *c)
}

// holder returns what lists the item that is being read.
func (r *reader) holder() entity.Entity {
	if n := len(r.open); n > 1 {
		return r.open[n-2]
	}
	return r.figure.Source
}

// drawCallout draws a dimension or a note.
func (r *reader) drawCallout(e entity.Entity, c *context) {
	if r.sxf && !r.adoptLayer(e) {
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

// adoptLayer takes a callout's layer from its items, since SXF puts only the line and the text on it.
// It reports whether any of those is shown.
func (r *reader) adoptLayer(e entity.Entity) bool {
	shown := true
	for item := range e.Refs(calloutContents) {
		if x := r.indexOf(item); x.layer(item) != "" {
			if r.layer, shown = x.layer(item), !x.hidden[item]; shown {
				break
			}
		}
	}
	return shown
}

// adoptStyle gives bare geometry the style that a styled item elsewhere has for it.
// It reports whether that item is shown.
func (r *reader) adoptStyle(e entity.Entity, c *context) bool {
	if r.styled.Valid() {
		return true
	}
	styled := r.indexOf(e).styledBy()[e]
	if !styled.Valid() {
		return true
	}
	c.style = r.styleOf(styled, c.scope).over(c.style)
	r.layer = cmp.Or(r.indexOf(styled).layer(styled), r.layer)
	return r.visible(styled, c)
}

// noteBox keeps the largest box, which may give a sheet its size.
func (r *reader) noteBox(e entity.Entity) {
	box, best := r.box(e), r.figure.Box
	if box.Valid() && (best == nil || box.Size.X*box.Size.Y > best.Size.X*best.Size.Y) {
		r.figure.Box = &box
	}
}
