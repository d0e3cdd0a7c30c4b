package figure

import (
	"cmp"
	"slices"

	"offpage/internal/codes"
	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/step/internal/entity"
)

var (
	mappedItem           = entity.TypeOf("mapped_item")
	mappingSource        = mappedItem.Attr("mapping_source")
	mappingTarget        = mappedItem.Attr("mapping_target")
	mappingOrigin        = entity.AttrOf("representation_map.mapping_origin")
	mappedRepresentation = entity.AttrOf("representation_map.mapped_representation")

	occurrence      = entity.TypeOf("schematic_element_occurrence")
	pageConnector   = entity.TypeOf("page_connector")
	definitionItem  = entity.TypeOf("definition_of_schematic_element_occurrence")
	derivationItem  = entity.TypeOf("derivation_of_schematic_element_definition")
	connectionItem  = entity.TypeOf("connection_of_schematic_element_occurrence")
	compositionItem = entity.TypeOf("composition_of_schematic_element_occurrence")

	symbolRepresentation = entity.TypeOf("symbol_representation")
	notSymbols           = []entity.Type{entity.TypeOf("drawing_sheet_layout"), entity.TypeOf("generic_character_glyph_symbol")}

	cameraImage    = entity.TypeOf("camera_image")
	flatCamera     = entity.TypeOf("camera_model_d2")
	viewWindow     = flatCamera.Attr("view_window")
	windowClipping = flatCamera.Attr("view_window_clipping")

	relatingOperator   = transformedRelationship.Attr("transformation_operator")
	itemTransformation = entity.TypeOf("item_defined_transformation")
	firstItem          = itemTransformation.Attr("transform_item_1")
	secondItem         = itemTransformation.Attr("transform_item_2")
)

func isSymbol(e entity.Entity) bool { return e.Is(symbolRepresentation) && !e.IsAny(notSymbols...) }

func (r *reader) drawMapped(e entity.Entity, c *context) {
	source := e.Ref(mappingSource)
	inner := source.Ref(mappedRepresentation)
	if !inner.Valid() {
		r.drawUnresolved(e, source, c)
		return
	}
	r.Rules.Meet(e, r.figure.Source, inner)
	switch {
	case e.Is(connectionItem):
		r.ties = append(r.ties, Tie{Role: Connection, Item: e, Target: inner})
	case e.Is(compositionItem):
		r.ties = append(r.ties, Tie{Role: Composition, Item: e, Target: inner, Figure: r.Library.figure(inner, r.figure.context)})
	default:
		if origin := source.Ref(mappingOrigin); e.Is(cameraImage) || origin.Is(flatCamera) {
			r.drawView(e, origin, inner, c)
		} else {
			r.place(e, inner, origin, e.Ref(mappingTarget), c)
		}
	}
}

// drawUnresolved marks the place of a symbol from a file that is not loaded.
func (r *reader) drawUnresolved(e, source entity.Entity, c *context) {
	x, ok := e.Get(mappingSource).External()
	if !ok {
		x, ok = source.Get(mappedRepresentation).External()
	}
	if !ok || e.IsAny(connectionItem, compositionItem) {
		return
	}
	if target, ok := r.frame(e.Ref(mappingTarget)); ok {
		r.drawPlaceholder(cmp.Or(x.Anchor, x.Address), target, c)
	}
}

// place maps a representation from an origin in it to a target in the figure.
func (r *reader) place(e, inner, origin, target entity.Entity, c *context) {
	to, ok := r.frame(target)
	own := r.units
	r.units.length = 1
	from, found := r.frame(origin)
	r.units = own
	if !ok || !found {
		return
	}
	from, ok = from.Invert()
	if _, reversible := to.Invert(); !ok || !reversible {
		badGeometry(e, "its origin or target is flat; give it scales above zero, and axes in the plane of the sheet")
		return
	}
	details := Details{shift: to.Vector(from.Origin())}
	from.E, from.F = 0, 0
	part := Part{Matrix: to.Mul(from), Item: e}
	inOccurrence := r.figure.Source.Is(occurrence)
	switch {
	case e.Is(definitionItem) && inOccurrence && inner.Is(occurrence):
		part.Role = Original
	case e.Is(definitionItem) && inOccurrence, e.Is(derivationItem) && !inner.Is(occurrence):
		part.Role = Form
	case !c.inside && isSymbol(inner):
		part.Role, details.Tag = Element, cmp.Or(Label(r.styled.Text(itemName)), Label(e.Text(itemName)))
	}
	if details.Tag != "" || details.shift != (geom.Point{}) {
		part.Details = new(details)
	}
	r.addLink(part, inner, *c)
}

// addLink adds a part that maps a representation, unless that is hidden.
func (r *reader) addLink(p Part, inner entity.Entity, c context) {
	if p.Role != Form && !r.visible(inner, &c) {
		return
	}
	if inner.Is(representation) {
		c.units, c.inside = units{}, c.inside || inner.Is(occurrence)
	}
	if r.context == nil || *r.context != c {
		r.context = r.intern(c)
	}
	p.Figure, p.Layer = r.Library.figure(inner, r.context), cmp.Or(r.layer, r.indexOf(inner).layer(inner))
	r.addPart(p)
}

// drawView shows what a camera's window holds in the target's box.
func (r *reader) drawView(e, camera, inner entity.Entity, c *context) {
	if !camera.Is(flatCamera) {
		if camera.Valid() {
			e.Problemf(schematic.Warning, codes.Unsupported, "a view through a 3D camera is not drawn; export the drawing with its views as 2D curves")
		}
		return
	}
	own := r.units
	r.units.length = 1
	window := r.box(camera.Ref(viewWindow))
	r.units = own
	target := e.Ref(mappingTarget, planarBox, placement)
	port := Box{Size: window.Size.Mul(own.length)}
	if target.Is(planarBox) {
		port = r.box(target)
	} else {
		port.Frame, _ = r.frame(target)
	}
	from, ok := window.Frame.Invert()
	if !ok || !window.Valid() || !port.Valid() || port.Frame.Det() == 0 {
		return
	}
	part := Part{Matrix: port.Frame.Mul(geom.Scale(port.Size.X/window.Size.X, port.Size.Y/window.Size.Y)).Mul(from), Item: e, Details: &Details{window: true}}
	if camera.Bool(windowClipping, false) {
		part.Clip = port.outline()
	}
	r.addLink(part, inner, *c)
}

// related returns the relationships that place others in a representation. They have no order of their own.
func (r *reader) related(parent entity.Entity) []entity.Entity {
	children := r.indexOf(parent).children
	if len(children) == 0 {
		return nil
	}
	type ranked struct {
		entity.Entity
		name string
		at   geom.Point
	}
	var list []ranked
	for _, e := range children[parent] {
		inner, _, target := relation(e)
		frame, _ := r.frame(target)
		list = append(list, ranked{e, Name(inner), frame.Origin()})
	}
	slices.SortFunc(list, func(a, b ranked) int {
		return cmp.Or(cmp.Compare(a.name, b.name), cmp.Compare(a.at.X, b.at.X), cmp.Compare(a.at.Y, b.at.Y))
	})
	sorted := make([]entity.Entity, len(list))
	for i, e := range list {
		sorted[i] = e.Entity
	}
	return sorted
}

// relation returns what a relationship places, and from where to where.
func relation(e entity.Entity) (inner, origin, target entity.Entity) {
	t := e.Ref(relatingOperator, itemTransformation)
	if placesSecond(e) {
		return e.Ref(secondRelated), t.Ref(secondItem), t.Ref(firstItem)
	}
	return e.Ref(firstRelated), t.Ref(firstItem), t.Ref(secondItem)
}

func (r *reader) drawRelated(e entity.Entity, c *context) {
	if inner, origin, target := relation(e); inner.Valid() {
		r.place(e, inner, origin, target, c)
	}
}
