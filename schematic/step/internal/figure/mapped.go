package figure

import (
	"cmp"
	"slices"
	"strings"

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
	camera2D       = entity.TypeOf("camera_model_d2")
	viewWindow     = camera2D.Attr("view_window")
	windowClipping = camera2D.Attr("view_window_clipping")

	relatingOperator   = transformedRelationship.Attr("transformation_operator")
	itemTransformation = entity.TypeOf("item_defined_transformation")
	firstItem          = itemTransformation.Attr("transform_item_1")
	secondItem         = itemTransformation.Attr("transform_item_2")
)

func isSymbol(e entity.Entity) bool { return e.Is(symbolRepresentation) && !e.IsAny(notSymbols...) }

// drawMapped reads a mapped item. A connection or a composition becomes a relation, and any other becomes a part.
func (r *reader) drawMapped(e entity.Entity, c *context) {
	source := e.Ref(mappingSource)
	inner := source.Ref(mappedRepresentation)
	if !inner.Valid() {
		r.drawUnresolved(e, source, c)
		return
	}
	r.Rules.Visit(e, r.figure.Source, inner)
	switch {
	case e.Is(connectionItem):
		r.relations = append(r.relations, Relation{Role: RoleConnection, Item: e, Target: inner, Flow: flowOfConnection(e.Text(itemName))})
	case e.Is(compositionItem):
		r.relations = append(r.relations, Relation{Role: RoleComposition, Item: e, Target: inner, Figure: r.figureFor(inner, r.figure.inherited, &r.figureStore)})
	default:
		if origin := source.Ref(mappingOrigin); e.Is(cameraImage) || origin.Is(camera2D) {
			r.drawView(e, origin, inner, c)
		} else {
			r.placeRepresentation(e, inner, origin, e.Ref(mappingTarget), c)
		}
	}
}

// flowOfConnection returns the direction that the name of a connection gives, seen from the occurrence that lists it.
func flowOfConnection(name string) schematic.Flow {
	switch strings.ReplaceAll(strings.ToLower(strings.TrimSpace(name)), "_", " ") {
	case "flows to", "flow to":
		return schematic.FlowOut
	case "flows from", "flow from":
		return schematic.FlowIn
	}
	return ""
}

// drawUnresolved draws a placeholder for a symbol from a file that is not loaded.
func (r *reader) drawUnresolved(e, source entity.Entity, c *context) {
	x, ok := e.Get(mappingSource).External()
	if !ok {
		x, ok = source.Get(mappedRepresentation).External()
	}
	if !ok || e.IsAny(connectionItem, compositionItem) {
		return
	}
	if target, ok := r.readFrame(e.Ref(mappingTarget)); ok {
		r.drawPlaceholder(cmp.Or(x.Anchor, x.Address), target, c)
	}
}

// placeRepresentation adds a part that places inner so that origin, a frame in inner, falls on target, a frame in the
// figure that is being read.
//
// The origin is in the unit of inner, which is not known yet. For example, with an origin at (1, 1) and a target at
// (50, 0) mm, the matrix moves by (50, 0) and originShift is (-1, -1). If inner turns out to be in inches, resolvePart
// adds 25.4 times that, and the part moves by (24.6, -25.4).
func (r *reader) placeRepresentation(e, inner, origin, target entity.Entity, c *context) {
	to, ok := r.readFrame(target)
	savedUnits := r.units
	r.units.length = 1
	from, found := r.readFrame(origin)
	r.units = savedUnits
	if !ok || !found {
		return
	}
	from, ok = from.Invert()
	if _, reversible := to.Invert(); !ok || !reversible {
		badGeometry(e, "its origin or target is flat; give it scales above zero, and axes in the plane of the sheet")
		return
	}
	extras := Extras{originShift: to.Vector(from.Origin())}
	from.E, from.F = 0, 0
	part := Part{Matrix: to.Mul(from), Item: e}
	inOccurrence := r.figure.Source.Is(occurrence)
	switch {
	case e.Is(definitionItem) && inOccurrence && inner.Is(occurrence):
		part.Role = RoleOriginal
	case e.Is(definitionItem) && inOccurrence, e.Is(derivationItem) && !inner.Is(occurrence):
		part.Role = RoleDefinition
	case !c.inElement && isSymbol(inner):
		part.Role, extras.Tag = RoleElement, cmp.Or(TrimName(r.styled.Text(itemName)), TrimName(e.Text(itemName)))
	}
	if extras.Tag != "" || extras.originShift != (geom.Point{}) {
		part.Extras = new(extras)
	}
	r.addMappedPart(part, inner, *c)
}

// addMappedPart adds a part that maps inner, unless inner is hidden.
func (r *reader) addMappedPart(p Part, inner entity.Entity, c context) {
	if p.Role != RoleDefinition && !r.enter(inner, &c) {
		return
	}
	if inner.Is(representation) {
		c.units, c.inElement = units{}, c.inElement || inner.Is(occurrence)
	}
	if r.lastContext == nil || *r.lastContext != c {
		r.lastContext = r.intern(c)
	}
	p.Figure = r.figureFor(inner, r.lastContext, &r.figureStore)
	r.addPartOn(cmp.Or(r.layer, r.layerOf(inner)), p)
}

// drawView places a view: it scales the window of a 2D camera to fit the target's box.
func (r *reader) drawView(e, camera, inner entity.Entity, c *context) {
	if !camera.Is(camera2D) {
		if camera.Valid() {
			e.Problemf(schematic.Warning, codes.Unsupported, "a view through a 3D camera is not drawn; export the drawing with its views as 2D curves")
		}
		return
	}
	savedUnits := r.units
	r.units.length = 1
	window := r.readBox(camera.Ref(viewWindow))
	r.units = savedUnits
	target := e.Ref(mappingTarget, planarBox, placement)
	viewport := Box{Size: window.Size.Mul(savedUnits.length)}
	if target.Is(planarBox) {
		viewport = r.readBox(target)
	} else {
		viewport.Frame, _ = r.readFrame(target)
	}
	from, ok := window.Frame.Invert()
	if !ok || !window.Valid() || !viewport.Valid() || viewport.Frame.Det() == 0 {
		return
	}
	scale := geom.Scale(viewport.Size.X/window.Size.X, viewport.Size.Y/window.Size.Y)
	part := Part{Matrix: viewport.Frame.Mul(scale).Mul(from), Item: e, Extras: &Extras{fromCameraWindow: true}}
	if camera.Bool(windowClipping, false) {
		part.Clip = viewport.outline()
	}
	r.addMappedPart(part, inner, *c)
}

// sortedRelationships returns the relationships that place other representations in parent. The file gives them no
// order, so they are sorted by the name and position of what they place.
func (r *reader) sortedRelationships(parent entity.Entity) []entity.Entity {
	children := r.indexOf(parent).relationships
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
		inner, _, target := relationshipEnds(e)
		frame, _ := r.readFrame(target)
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

// relationshipEnds returns the representation that a relationship places, the origin in it, and the target on which
// that falls.
func relationshipEnds(e entity.Entity) (inner, origin, target entity.Entity) {
	t := e.Ref(relatingOperator, itemTransformation)
	if placesSecond(e) {
		return e.Ref(secondRelated), t.Ref(secondItem), t.Ref(firstItem)
	}
	return e.Ref(firstRelated), t.Ref(firstItem), t.Ref(secondItem)
}

func (r *reader) drawRelated(e entity.Entity, c *context) {
	if inner, origin, target := relationshipEnds(e); inner.Valid() {
		r.placeRepresentation(e, inner, origin, target, c)
	}
}
