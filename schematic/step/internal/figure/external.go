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
	symbolOfElement        = entity.TypeOf("schematic_element_definition")
	externalIdentification = entity.TypeOf("applied_external_identification_assignment")
	identifiedItems        = externalIdentification.Attr("items")
	assignedID             = externalIdentification.Attr("assigned_id")
)

// readLibraryIDs returns the id that each symbol has in a library. Of several it takes the first by name.
func readLibraryIDs(file *entity.File) map[entity.Entity]string {
	ids := map[entity.Entity]string{}
	for _, e := range file.All(externalIdentification) {
		for item := range e.Refs(identifiedItems) {
			if item.Is(symbolOfElement) && !item.Is(presentationArea) {
				id := cmp.Or(TrimName(e.Text(assignedID)), "?")
				ids[item] = min(cmp.Or(ids[item], id), id)
			}
		}
	}
	return ids
}

// drawLibrarySymbol draws a placeholder if the figure is a symbol that has an id in a library and no graphics.
func (r *reader) drawLibrarySymbol(c *context) {
	source := r.figure.Source
	if len(r.items) > 0 || len(r.parts) > 0 || !source.Is(symbolOfElement) {
		return
	}
	id := cmp.Or(r.index.libraryIDs[source], r.indexOf(source).libraryIDs[source])
	if id == "" || r.isHidden(source) || slices.ContainsFunc(r.toDraw, func(e entity.Entity) bool { return !e.IsAny(notDrawnTypes...) }) {
		return
	}
	frame := geom.Identity()
	if i := slices.IndexFunc(r.toDraw, func(e entity.Entity) bool { return e.Is(placement) }); i >= 0 {
		if origin, ok := r.readFrame(r.toDraw[i]); ok {
			frame = origin
		}
	}
	source.Problemf(schematic.Warning, codes.Unsupported,
		"the symbol %.80q is in a library and not in the file, and is drawn as a labelled box; export the drawing with its symbols included", id)
	r.drawPlaceholder(cmp.Or(r.figure.Name, id), frame, c)
}
