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

// fallbackPage is for a file that has no sheet. It returns one page for the file's 2D annotation, or reports why there
// is nothing to show.
func (r *fileReader) fallbackPage() []*page {
	if r.isSupportFile() {
		r.problems.Addf(schematic.Note, codes.NoSheets, 0,
			"it has no sheet of its own, only symbols, drawing data or links for other files; open it together with them")
		return nil
	}
	roots := r.unplacedAnnotation()
	if len(roots) == 0 && r.mayHaveLostSheets() {
		return nil
	}
	if len(roots) == 0 {
		r.problems.Addf(schematic.Error, codes.NoSheets, 0,
			"it holds no drawing sheet: its schema is %s, and it was written by %s; if it is a 3D model, make a drawing of it there and export that as STEP with 2D draughting (AP202, AP214, AP221) or as SXF",
			quotedOr(r.file.Schema, "not stated"), quotedOr(r.file.System, "an unnamed system"))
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

// mayHaveLostSheets reports whether a syntax error, which has been reported already, may be why there is no sheet. One
// broken record in a 3D model is not such an error.
func (r *fileReader) mayHaveLostSheets() bool {
	faults := r.source.Syntax.Errors
	cut := slices.ContainsFunc(faults, func(e p21.Error) bool { return e.Cause == p21.Truncated || e.Cause == p21.Limit })
	return cut || len(faults) > 0 && (r.isDrawing() || r.source.Syntax.Len() == 0 || r.hasSchema("DRAUGHTING", "SCHEMATIC"))
}

func (r *fileReader) hasSchema(parts ...string) bool {
	schema := strings.ToUpper(r.file.Schema)
	return slices.ContainsFunc(parts, func(part string) bool { return strings.Contains(schema, part) })
}

func quotedOr(name, otherwise string) string {
	if name == "" {
		return otherwise
	}
	return fmt.Sprintf("%.200q", name)
}

// isSupportFile reports whether the file offers symbols or drawing revisions to other files, or links their
// connectors.
func (r *fileReader) isSupportFile() bool {
	offered := func(a entity.Anchor) bool {
		e := cmp.Or(a.Entity.Ref(mappedRepresentation), a.Entity)
		return e.IsAny(schematicElement, symbolRepresentation, drawingRevision)
	}
	return slices.ContainsFunc(r.source.Anchors(), offered) || slices.ContainsFunc(r.source.All(connectorReference), func(e entity.Entity) bool {
		_, elsewhere := e.Get(firstConnector).External()
		return elsewhere
	})
}

// unplacedAnnotation returns the 2D annotation that nothing places. It takes the first of these that the file has:
// annotated representations other than symbols; symbols; or, unless the file has 3D content, single annotation items.
func (r *fileReader) unplacedAnnotation() []entity.Entity {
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
		case used[e] || is3D(e.Ref(representationContext)) || !isAnnotated(e):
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
	case slices.ContainsFunc(r.source.All(geometricContext), is3D):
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

// isDrawing reports whether the file is a drawing. Other designs, such as circuit boards in AP210, also use annotation
// entities for their shapes.
func (r *fileReader) isDrawing() bool {
	if r.source.Count(draughtingModel, presentation, drawingRevision, callout, draughtingOccurrence) > 0 {
		return true
	}
	return r.source.Count(annotationOccurrence) > 0 && r.hasSchema("DRAUGHTING", "SCHEMATIC", "AUTOMOTIVE_DESIGN", "AP242")
}

func is3D(context entity.Entity) bool { return context.RealOr(contextDimension, 2) > 2 }

func isAnnotated(e entity.Entity) bool {
	for item := range e.Refs(representationItems) {
		if item.IsAny(annotationOccurrence, callout) || item.IsAny(mappedItem, styledItem) && e.IsAny(draughtingModel, presentation) {
			return true
		}
	}
	return false
}
