package step

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"offpage/internal/codes"
	"offpage/p21"
	"offpage/schematic"
	"offpage/schematic/step/internal/entity"
	"offpage/schematic/step/internal/figure"
)

var (
	representation        = entity.TypeOf("representation")
	representationItems   = representation.Attr("items")
	representationContext = representation.Attr("context_of_items")
	geometricContext      = entity.TypeOf("geometric_representation_context")
	contextDimension      = geometricContext.Attr("coordinate_space_dimension")
	mappedItem            = entity.TypeOf("mapped_item")
	mappingSource         = mappedItem.Attr("mapping_source")
	mappedRepresentation  = entity.AttrOf("representation_map.mapped_representation")

	styledItem           = entity.TypeOf("styled_item")
	annotationOccurrence = entity.TypeOf("annotation_occurrence")
	draughtingOccurrence = entity.TypeOf("draughting_annotation_occurrence")
	callout              = entity.TypeOf("draughting_callout")
	calloutContents      = callout.Attr("contents")

	symbolRepresentation = entity.TypeOf("symbol_representation")
	schematicElement     = entity.TypeOf("schematic_element")
	draughtingModel      = entity.TypeOf("draughting_model")
	presentation         = entity.TypeOf("presentation_representation")
)

// makeUpPage returns a sheet for the 2D annotation of a file that has none, or says why there is nothing to show.
func (r *reading) makeUpPage() []*page {
	if r.servesOthers() {
		r.problems.Addf(schematic.Note, codes.NoSheets, 0,
			"it has no sheet of its own, only symbols, drawing data or links for other files; open it together with them")
		return nil
	}
	roots := r.looseAnnotation()
	if len(roots) == 0 && r.mayHaveLostSheets() {
		return nil
	}
	if len(roots) == 0 {
		r.problems.Addf(schematic.Error, codes.NoSheets, 0,
			"it holds no drawing sheet: its schema is %s, and it was written by %s; if it is a 3D model, make a drawing of it there and export that as STEP with 2D draughting (AP202, AP214, AP221) or as SXF",
			quoted(r.file.Schema, "not stated"), quoted(r.file.System, "an unnamed system"))
		return nil
	}
	line := roots[0].Line()
	r.problems.Addf(schematic.Warning, codes.MissingSheet, line,
		"its 2D annotation is on no sheet, and is shown on one fitted to it; export it with a drawing_sheet_revision to keep its size and title")
	p := &page{roots: roots, sheet: &schematic.Sheet{Line: line}}
	if len(roots) == 1 {
		p.sheet.Title = figure.Name(roots[0])
	}
	return []*page{p}
}

// mayHaveLostSheets reports whether a fault that has been reported explains why there is no sheet.
// One broken record in a 3D model does not.
func (r *reading) mayHaveLostSheets() bool {
	faults := r.source.Syntax.Errors
	cut := slices.ContainsFunc(faults, func(e p21.Error) bool { return e.Cause == p21.Truncated || e.Cause == p21.Limit })
	return cut || len(faults) > 0 && (r.isDrawing() || r.source.Syntax.Len() == 0 || r.hasSchema("DRAUGHTING", "SCHEMATIC"))
}

func (r *reading) hasSchema(parts ...string) bool {
	schema := strings.ToUpper(r.file.Schema)
	return slices.ContainsFunc(parts, func(part string) bool { return strings.Contains(schema, part) })
}

func quoted(name, otherwise string) string {
	if name == "" {
		return otherwise
	}
	return fmt.Sprintf("%.200q", name)
}

// servesOthers reports whether the file is a part of a set that others refer to, or that joins them.
func (r *reading) servesOthers() bool {
	offered := func(a entity.Anchor) bool {
		e := cmp.Or(a.Entity.Ref(mappedRepresentation), a.Entity)
		return e.IsAny(schematicElement, symbolRepresentation, drawingRevision)
	}
	return slices.ContainsFunc(r.source.Anchors(), offered) || slices.ContainsFunc(r.source.All(connectorReference), func(e entity.Entity) bool {
		_, elsewhere := e.Get(firstConnector).External()
		return elsewhere
	})
}

// looseAnnotation returns the flat representations with annotation that nothing places. Without such,
// it returns the symbols that nothing places, and in a file with no 3D context at last the items themselves.
func (r *reading) looseAnnotation() []entity.Entity {
	if !r.isDrawing() {
		return nil
	}
	used := map[entity.Entity]bool{}
	for _, e := range r.source.All(mappedItem) {
		used[e.Ref(mappingSource).Ref(mappedRepresentation)] = true
	}
	var models, symbols []entity.Entity
	for _, e := range r.source.All(representation) {
		switch {
		case used[e] || isSpatial(e.Ref(representationContext)) || !isAnnotated(e):
		case e.Is(symbolRepresentation):
			symbols = append(symbols, e)
		default:
			models = append(models, e)
		}
	}
	switch {
	case len(models) > 0:
		return models
	case len(symbols) > 0:
		return symbols
	case slices.ContainsFunc(r.source.All(geometricContext), isSpatial):
		return nil
	}
	for _, e := range r.source.All(callout, representation) {
		for _, list := range []entity.Attr{calloutContents, representationItems} {
			for item := range e.Refs(list) {
				used[item] = true
			}
		}
	}
	return slices.DeleteFunc(r.source.All(annotationOccurrence, callout), func(e entity.Entity) bool { return used[e] })
}

// isDrawing tells a drawing from a design that only borrows annotation for its shapes, as circuit boards in AP210 do.
func (r *reading) isDrawing() bool {
	if r.source.Count(draughtingModel, presentation, drawingRevision, callout, draughtingOccurrence) > 0 {
		return true
	}
	return r.source.Count(annotationOccurrence) > 0 && r.hasSchema("DRAUGHTING", "SCHEMATIC", "AUTOMOTIVE_DESIGN", "AP242")
}

func isSpatial(context entity.Entity) bool { return context.RealOr(contextDimension, 2) > 2 }

func isAnnotated(e entity.Entity) bool {
	for item := range e.Refs(representationItems) {
		if item.IsAny(annotationOccurrence, callout) || item.IsAny(mappedItem, styledItem) && e.IsAny(draughtingModel, presentation) {
			return true
		}
	}
	return false
}
