package ap221

import (
	"slices"
	"strings"
	"time"

	"offpage/schematic/geom"
)

// Symbol is a definition: marks that are written once and placed any number of times.
type Symbol struct {
	Name      string
	Marks     []Mark
	Connector Connector // empty for any other symbol
}

// Connector is a kind of page connector.
type Connector string

// The kinds of page connector.
const (
	OffPage   Connector = "OFF_PAGE_CONNECTOR"
	OnPage    Connector = "ON_PAGE_CONNECTOR"
	IntraPage Connector = "INTRA_PAGE_CONNECTOR"
)

// Element is an occurrence of a symbol, with its place on the sheet.
type Element struct {
	Tag    string
	Symbol *Symbol
	At     geom.Point
	Angle  float64
	Labels []Text     // in the sheet's coordinates
	Parts  []*Element // they come before it on the sheet

	connects []*Element
	mappedRepresentation
}

// Connect joins two elements of one sheet.
func Connect(a, b *Element) {
	a.connects, b.connects = append(a.connects, b), append(b.connects, a)
}

// Ref returns the occurrence, once its sheet has been written.
func (e *Element) Ref() Ref { return e.representation }

// Sheet is one revision of a page.
type Sheet struct {
	Number, Revision, Title string
	Language                string // of the title, as in ISO 639-1
	Width, Height           float64
	Layout                  *Symbol // the frame and the empty title block
	Marks                   []Mark  // those that belong to no element
	Elements                []*Element
}

// mappedRepresentation is a representation and the map that places it.
type mappedRepresentation struct{ representation, mapping Ref }

// Definition returns the symbol's instance, which it writes on first use.
func (w *Writer) Definition(s *Symbol) Ref { return w.symbol(s).representation }

func (w *Writer) symbol(s *Symbol) mappedRepresentation {
	return w.writeOnce(s, "REPRESENTATION_MAP", func(items []Ref, context Ref) Ref {
		if s.Connector == "" {
			return w.add("EXPLICIT_SCHEMATIC_ELEMENT_DEFINITION(?,$,?,?,?)", s.Name, s.Name, items, context)
		}
		return w.add("(CLASS()DRAUGHTING_MODEL()EXPLICIT_SCHEMATIC_ELEMENT_DEFINITION()GROUP(?,$)?()PAGE_CONNECTOR()"+
			"PRESENTATION_REPRESENTATION()REPRESENTATION(?,?,?)SCHEMATIC_ELEMENT()SCHEMATIC_ELEMENT_DEFINITION())",
			s.Name, verbatim(s.Connector), s.Name, items, context)
	})
}

// writeOnce writes the representation of a symbol and its map on first use, and returns them.
func (w *Writer) writeOnce(s *Symbol, mapping verbatim, representation func(items []Ref, context Ref) Ref) mappedRepresentation {
	done, ok := w.symbols[s]
	if !ok {
		origin := w.placement(geom.Point{}, 0)
		done.representation = representation(w.appendMarks([]Ref{origin}, s.Marks), w.context())
		done.mapping = w.add("?(?,?)", mapping, origin, done.representation)
		w.symbols[s] = done
	}
	return done
}

func (w *Writer) appendMarks(items []Ref, marks []Mark) []Ref {
	for _, m := range marks {
		items = append(items, m.write(w))
	}
	return items
}

func (w *Writer) context() Ref {
	return w.add("(GEOMETRIC_REPRESENTATION_CONTEXT(2)GLOBAL_UNIT_ASSIGNED_CONTEXT((?,?))REPRESENTATION_CONTEXT('2D','drawing'))",
		w.millimetre, w.radian)
}

// usage writes an element's occurrence and returns the item that puts it on the sheet.
// A connection is stated by whichever of its two ends is written later.
func (w *Writer) usage(e *Element) Ref {
	definition, origin := w.symbol(e.Symbol), w.placement(geom.Point{}, 0)
	items := []Ref{origin, w.add("DEFINITION_OF_SCHEMATIC_ELEMENT_OCCURRENCE('',?,?)", definition.mapping, origin)}
	for _, label := range e.Labels {
		label.At, label.Angle = geom.Rotate(Radians(-e.Angle)).Apply(label.At.Sub(e.At)), label.Angle-e.Angle
		items = append(items, label.write(w))
	}
	for _, other := range e.connects {
		if other.mapping != 0 {
			items = append(items, w.add("CONNECTION_OF_SCHEMATIC_ELEMENT_OCCURRENCE('',?,?)", other.mapping, origin))
		}
	}
	for _, part := range e.Parts {
		items = append(items, w.add("COMPOSITION_OF_SCHEMATIC_ELEMENT_OCCURRENCE('',?,?)", part.mapping, origin))
	}
	e.representation = w.add("SCHEMATIC_ELEMENT_OCCURRENCE(?,$,?,?,?)", e.Tag, e.Tag, items, w.context())
	e.mapping = w.add("REPRESENTATION_MAP(?,?)", origin, e.representation)
	return w.add("USAGE_OF_SCHEMATIC_ELEMENT_OCCURRENCE('',?,?)", e.mapping, w.placement(e.At, e.Angle))
}

func (w *Writer) layout(s *Symbol) Ref {
	layout := w.writeOnce(s, "SYMBOL_REPRESENTATION_MAP", func(items []Ref, context Ref) Ref {
		return w.add("DRAWING_SHEET_LAYOUT(?,?,?)", s.Name, items, context)
	})
	target := w.add("SYMBOL_TARGET('',?,1.,1.)", w.placement(geom.Point{}, 0))
	return w.add("(ANNOTATION_OCCURRENCE()ANNOTATION_SYMBOL_OCCURRENCE()"+styledItemParts,
		w.addShared("PRESENTATION_STYLE_ASSIGNMENT((NULL_STYLE(.NULL.)))"), w.add("ANNOTATION_SYMBOL('',?,?)", layout.mapping, target))
}

// Drawing returns a revision of a drawing.
func (w *Writer) Drawing(number, kind, revision string) Ref {
	return w.addShared("DRAWING_REVISION(?,?,$)", revision, w.addShared("DRAWING_DEFINITION(?,?)", number, kind))
}

// Sheet writes a sheet as a page of the drawing revisions.
func (w *Writer) Sheet(s *Sheet, drawings ...Ref) Ref {
	size := w.add("PLANAR_BOX('',?,?,?)", s.Width, s.Height, w.placement(geom.Point{}, 0))
	items := w.appendMarks([]Ref{w.placement(geom.Point{}, 0), size, w.layout(s.Layout)}, s.Marks)
	items = slices.Grow(items, len(s.Elements))
	for _, e := range s.Elements {
		items = append(items, w.usage(e))
	}
	sheet := w.add("(CLASS()DRAUGHTING_MODEL()DRAWING_SHEET_REVISION(?)GROUP(?,$)IMPLICIT_SCHEMATIC_ELEMENT_DEFINITION()PRESENTATION_AREA()"+
		"PRESENTATION_REPRESENTATION()REPRESENTATION(?,?,?)SCHEMATIC_DRAWING()SCHEMATIC_ELEMENT()SCHEMATIC_ELEMENT_DEFINITION())",
		s.Revision, s.Title, s.Title, items, w.context())
	w.add("PRESENTATION_SIZE(?,?)", sheet, size)
	for _, drawing := range drawings {
		w.add("DRAWING_SHEET_REVISION_USAGE(?,?,?)", sheet, drawing, s.Number)
	}
	w.add("DRAUGHTING_TITLE((?),?,?)", sheet, s.Language, s.Title)
	w.assignLayers()
	return sheet
}

// PairConnectors links two page connectors.
func (w *Writer) PairConnectors(a, b *Symbol) {
	w.addShared("REFERENCE_BETWEEN_PAGE_CONNECTORS('',$,?,?)", w.Definition(a), w.Definition(b))
}

// Supersede states that one sheet replaces another.
func (w *Writer) Supersede(old, replacement Ref) {
	w.add("DRAWING_SHEET_REVISION_SEQUENCE('',$,?,?)", old, replacement)
}

// Approve records who approved a sheet, for what, and on which day (2026-01-31).
func (w *Writer) Approve(sheet Ref, purpose, organisation, day string) {
	approval := w.add("APPROVAL(?,?)", w.addShared("APPROVAL_STATUS('approved')"), strings.ToLower(purpose))
	w.add("APPROVAL_PERSON_ORGANIZATION(?,?,?)", w.organisation(organisation), approval, w.addShared("APPROVAL_ROLE('approver')"))
	if date, err := time.Parse(time.DateOnly, day); err == nil {
		w.add("APPROVAL_DATE_TIME(?,?)", w.addShared("CALENDAR_DATE(?,?,?)", date.Year(), date.Day(), int(date.Month())), approval)
	}
	w.add("APPLIED_APPROVAL_ASSIGNMENT(?,(?))", approval, sheet)
}

// AssignOrganisation names an organisation's role in the items.
func (w *Writer) AssignOrganisation(organisation, role string, items ...Ref) {
	w.add("APPLIED_ORGANIZATION_ASSIGNMENT(?,?,?)", w.organisation(organisation), w.addShared("ORGANIZATION_ROLE(?)", role), items)
}

func (w *Writer) organisation(name string) Ref { return w.addShared("ORGANIZATION($,?,'')", name) }
