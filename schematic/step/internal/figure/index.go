package figure

import (
	"cmp"
	"slices"
	"sync"

	"offpage/schematic/step/internal/entity"
)

var (
	layerAssignment = entity.TypeOf("presentation_layer_assignment")
	layerName       = layerAssignment.Attr("name")
	layerItems      = layerAssignment.Attr("assigned_items")
	layerUsage      = entity.TypeOf("presentation_layer_usage")
	usedLayer       = layerUsage.Attr("assignment")
	layerUser       = layerUsage.Attr("presentation")

	invisibility        = entity.TypeOf("invisibility")
	invisibleItems      = invisibility.Attr("invisible_items")
	invisibilityContext = entity.AttrOf("context_dependent_invisibility.presentation_context")

	transformedRelationship = entity.TypeOf("representation_relationship_with_transformation")
	firstRelated            = transformedRelationship.Attr("rep_1")
	secondRelated           = transformedRelationship.Attr("rep_2")
	presentation            = entity.TypeOf("presentation_representation")
	presentationArea        = entity.TypeOf("presentation_area")
)

// furtherLayer stands for each layer for which there is no index left.
const furtherLayer = 255

// fileIndex holds the facts about items that a file states in other instances, such as their layers.
type fileIndex struct {
	layers        []string
	layerOf       []uint8                  // for each instance, an index into layers; nil if the file has no layers
	furtherLayers map[int]string           // by instance, for those whose index in layerOf is furtherLayer
	foreignLayers map[entity.Entity]string // the layers that it gives to items of other files
	libraryIDs    map[entity.Entity]string // the ids that symbols have in libraries
	hidden        map[entity.Entity]bool
	relationships map[entity.Entity][]entity.Entity // by representation: the relationships that place others in it

	// styledBy returns a table from each item to the styled item that styles it. An item that several style has the zero
	// Entity. The table is built on first use.
	styledBy func() map[entity.Entity]entity.Entity
}

func newFileIndex(file *entity.File) *fileIndex {
	x := &fileIndex{layers: []string{""}, hidden: map[entity.Entity]bool{}, relationships: map[entity.Entity][]entity.Entity{}}
	x.foreignLayers, x.libraryIDs = map[entity.Entity]string{}, readLibraryIDs(file)
	for _, layer := range file.All(layerAssignment) {
		x.addLayer(layer)
	}
	for _, e := range file.All(invisibility) {
		if !e.Has(invisibilityContext) {
			eachHidden(e, func(item, where entity.Entity) { x.hidden[item] = x.hidden[item] || !where.Valid() })
		}
	}
	for _, e := range file.All(transformedRelationship) {
		parent := e.Ref(secondRelated)
		if placesSecond(e) {
			parent = e.Ref(firstRelated)
		}
		x.relationships[parent] = append(x.relationships[parent], e)
	}
	x.styledBy = sync.OnceValue(func() map[entity.Entity]entity.Entity {
		by := map[entity.Entity]entity.Entity{}
		for _, styled := range file.All(styledItem) {
			if item := styled.Ref(styledTarget); !styled.Is(overridingItem) {
				if _, several := by[item]; several {
					styled = entity.Entity{}
				}
				by[item] = styled
			}
		}
		return by
	})
	return x
}

// addLayer puts items on a layer. An item on several takes the first by name.
func (x *fileIndex) addLayer(layer entity.Entity) {
	name := TrimName(layer.Text(layerName))
	if name == "" || name == sxfDummyLayer {
		return
	}
	if x.layerOf == nil {
		x.layerOf, x.furtherLayers = make([]uint8, layer.File().Len()), map[int]string{}
	}
	index := slices.Index(x.layers, name)
	if index < 0 {
		if index = len(x.layers); index < furtherLayer {
			x.layers = append(x.layers, name)
		}
	}
	for item := range layer.Refs(layerItems) {
		if item.File() != layer.File() {
			x.foreignLayers[item] = min(cmp.Or(x.foreignLayers[item], name), name)
			continue
		}
		if old := x.layer(item); old == "" || name < old {
			if x.layerOf[item.Index()] = uint8(index); index == furtherLayer {
				x.furtherLayers[item.Index()] = name
			}
		}
	}
}

func (x *fileIndex) layer(e entity.Entity) string {
	if x.layerOf == nil {
		return ""
	}
	if index := x.layerOf[e.Index()]; index != furtherLayer {
		return x.layers[index]
	}
	return x.furtherLayers[e.Index()]
}

// layerOf returns the layer of an item. For an item of another file, what the file being read says comes first.
func (l *Library) layerOf(e entity.Entity) string {
	if e.File() == l.file {
		return l.index.layer(e)
	}
	return cmp.Or(l.index.foreignLayers[e], l.indexOf(e).layer(e))
}

// isHidden reports whether the file being read, or the item's own, hides the item everywhere.
func (l *Library) isHidden(e entity.Entity) bool {
	return len(l.index.hidden) > 0 && l.index.hidden[e] || e.File() != l.file && l.indexOf(e).hidden[e]
}

// eachHidden calls visit for each item that an invisibility hides. If the item is hidden through a
// presentation_layer_usage, it is hidden only in the representation where; otherwise where is zero.
func eachHidden(e entity.Entity, visit func(item, where entity.Entity)) {
	seen := map[entity.Entity]bool{}
	for item := range e.Refs(invisibleItems) {
		if seen[item] {
			continue
		}
		seen[item] = true
		var where entity.Entity
		if item.Is(layerUsage) {
			item, where = item.Ref(usedLayer), item.Ref(layerUser)
		}
		if !item.Is(layerAssignment) {
			visit(item, where)
			continue
		}
		for member := range item.Refs(layerItems) {
			visit(member, where)
		}
	}
}

// placesSecond reports whether a relationship places rep_2 in rep_1. Relationships between presentations do, and those
// between shapes place rep_1 in rep_2. A sheet is never placed in a view, whichever comes first.
func placesSecond(e entity.Entity) bool {
	first, second := e.Ref(firstRelated), e.Ref(secondRelated)
	return first.Is(presentationArea) || first.Is(presentation) && !second.Is(presentationArea)
}
