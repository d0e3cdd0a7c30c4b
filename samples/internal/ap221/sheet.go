package ap221

import (
	"slices"
	"strconv"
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

	ports       []*Element
	connections []connection
	mappedRepresentation
}

// connection is one end's view of a connection. Its name gives the direction of flow, if there is one.
type connection struct {
	name  string
	other *Element
}

// Connect joins two elements of one sheet.
func Connect(a, b *Element) { connect(a, "", b, "") }

// ConnectFlow joins two elements of one sheet, and states that the flow goes from the first to the second.
func ConnectFlow(from, to *Element) { connect(from, "flows to", to, "flows from") }

func connect(a *Element, fromA string, b *Element, fromB string) {
	a.connections, b.connections = append(a.connections, connection{fromA, b}), append(b.connections, connection{fromB, a})
}

// AddPort gives the element a part that is not drawn and can be connected, such as an exchanger's "shell inlet".
func (e *Element) AddPort(name string) *Element {
	port := &Element{Tag: name}
	e.ports = append(e.ports, port)
	return port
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
	done, ok := w.symbols[s]
	if ok {
		return done
	}
	origin := w.placement(geom.Point{}, 0)
	items, context := w.appendMarks([]Ref{origin}, s.Marks), w.context()
	if s.Connector == "" {
		done.representation = w.add("EXPLICIT_SCHEMATIC_ELEMENT_DEFINITION(?,$,?,?,?)", s.Name, w.uniqueName(s.Name), items, context)
	} else {
		done.representation = w.add("(CLASS()DRAUGHTING_MODEL()EXPLICIT_SCHEMATIC_ELEMENT_DEFINITION()GROUP(?,$)?()PAGE_CONNECTOR()"+
			"PRESENTATION_REPRESENTATION()REPRESENTATION(?,?,?)SCHEMATIC_ELEMENT()SCHEMATIC_ELEMENT_DEFINITION())",
			s.Name, verbatim(s.Connector), w.uniqueName(s.Name), items, context)
	}
	done.mapping = w.add("REPRESENTATION_MAP(?,?)", origin, done.representation)
	w.symbols[s] = done
	return done
}

// uniqueName returns the representation name for the schematic element that is written next. AP221 requires these
// names to differ, so an element whose name is empty or taken gets its instance number, as in "#123".
func (w *Writer) uniqueName(name string) string {
	if name == "" || w.names[name] {
		return "#" + strconv.Itoa(int(w.last)+1)
	}
	w.names[name] = true
	return name
}

// mapShape returns the item that draws marks in an occurrence or on a sheet. AP221 lets neither list marks directly, but
// lets them map a shape.
func (w *Writer) mapShape(marks []Mark, origin, context Ref) Ref {
	shape := w.add("SHAPE_REPRESENTATION('',?,?)", w.appendMarks([]Ref{origin}, marks), context)
	return w.add("MAPPED_ITEM('',?,?)", w.add("REPRESENTATION_MAP(?,?)", origin, shape), origin)
}

func (w *Writer) appendMarks(items []Ref, marks []Mark) []Ref {
	for _, m := range marks {
		items = m.appendItems(w, items)
	}
	return items
}

func (w *Writer) context() Ref {
	return w.add("(GEOMETRIC_REPRESENTATION_CONTEXT(2)GLOBAL_UNIT_ASSIGNED_CONTEXT((?,?))REPRESENTATION_CONTEXT('2D','drawing'))",
		w.millimetre, w.radian)
}

// writeOccurrence writes an element and its ports. A connection is stated by whichever of its two ends is written later.
func (w *Writer) writeOccurrence(e *Element) {
	origin, context := w.placement(geom.Point{}, 0), w.context()
	items := []Ref{origin}
	if e.Symbol != nil {
		items = append(items, w.add("DEFINITION_OF_SCHEMATIC_ELEMENT_OCCURRENCE('',?,?)", w.symbol(e.Symbol).mapping, origin))
	}
	var labels []Mark
	for _, label := range e.Labels {
		label.At, label.Angle = geom.Rotate(Radians(-e.Angle)).Apply(label.At.Sub(e.At)), label.Angle-e.Angle
		labels = append(labels, label)
	}
	if len(labels) > 0 {
		items = append(items, w.mapShape(labels, origin, context))
	}
	for _, c := range e.connections {
		if c.other.mapping != 0 {
			items = append(items, w.add("CONNECTION_OF_SCHEMATIC_ELEMENT_OCCURRENCE(?,?,?)", c.name, c.other.mapping, origin))
		}
	}
	for _, port := range e.ports {
		w.writeOccurrence(port)
	}
	for _, part := range slices.Concat(e.Parts, e.ports) {
		items = append(items, w.add("COMPOSITION_OF_SCHEMATIC_ELEMENT_OCCURRENCE('',?,?)", part.mapping, origin))
	}
	e.representation = w.add("SCHEMATIC_ELEMENT_OCCURRENCE(?,$,?,?,?)", e.Tag, w.uniqueName(e.Tag), items, context)
	e.mapping = w.add("REPRESENTATION_MAP(?,?)", origin, e.representation)
}

// layoutMap returns the map that places a frame, which it writes on first use.
func (w *Writer) layoutMap(s *Symbol) Ref {
	done, ok := w.symbols[s]
	if !ok {
		origin := w.placement(geom.Point{}, 0)
		done.representation = w.add("SHAPE_REPRESENTATION(?,?,?)", s.Name, w.appendMarks([]Ref{origin}, s.Marks), w.context())
		done.mapping = w.add("REPRESENTATION_MAP(?,?)", origin, done.representation)
		w.symbols[s] = done
	}
	return done.mapping
}

// Drawing returns a revision of a drawing.
func (w *Writer) Drawing(number, kind, revision string) Ref {
	return w.addShared("DRAWING_REVISION(?,?,$)", revision, w.addShared("DRAWING_DEFINITION(?,?)", number, kind))
}

// Sheet writes a sheet as a page of the drawing revisions.
func (w *Writer) Sheet(s *Sheet, drawings ...Ref) Ref {
	origin, context := w.placement(geom.Point{}, 0), w.context()
	items := []Ref{origin, w.add("MAPPED_ITEM('',?,?)", w.layoutMap(s.Layout), origin), w.mapShape(s.Marks, origin, context)}
	for _, e := range s.Elements {
		w.writeOccurrence(e)
		items = append(items, w.add("USAGE_OF_SCHEMATIC_ELEMENT_OCCURRENCE('',?,?)", e.mapping, w.placement(e.At, e.Angle)))
	}
	sheet := w.add("(CLASS()DRAUGHTING_MODEL()DRAWING_SHEET_REVISION(?)GROUP(?,$)IMPLICIT_SCHEMATIC_ELEMENT_DEFINITION()PRESENTATION_AREA()"+
		"PRESENTATION_REPRESENTATION()REPRESENTATION(?,?,?)SCHEMATIC_DRAWING()SCHEMATIC_ELEMENT()SCHEMATIC_ELEMENT_DEFINITION())",
		s.Revision, s.Title, w.uniqueName(s.Title), items, context)
	size := w.add("PLANAR_BOX('',?,?,?)", s.Width, s.Height, origin)
	w.add("REPRESENTATION('sheet size',(?),?)", size, context) // a sheet may not list the box, but must share its context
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

// FollowStandard names the draughting standard to which a revision of a drawing is drawn.
func (w *Writer) FollowStandard(drawing Ref, id, name string) {
	standard := w.addShared("DOCUMENT(?,?,$,?)", id, name, w.addShared("DOCUMENT_TYPE('draughting specification')"))
	w.add("DRAUGHTING_SPECIFICATION_REFERENCE(?,'',(?))", standard, drawing)
}

// Approve records who approved a sheet, for what, and on which day (2026-01-31).
func (w *Writer) Approve(sheet Ref, purpose, organisation, day string) {
	approval := w.add("APPROVAL(?,?)", w.addShared("APPROVAL_STATUS('approved')"), strings.ToLower(purpose))
	w.add("APPROVAL_PERSON_ORGANIZATION(?,?,?)", w.organisation(organisation), approval, w.addShared("APPROVAL_ROLE('approver')"))
	if date, err := time.Parse(time.DateOnly, day); err == nil {
		w.add("APPROVAL_DATE_TIME(?,?)", w.addShared("CALENDAR_DATE(?,?,?)", date.Year(), date.Day(), int(date.Month())), approval)
	}
	w.add("DRAUGHTING_APPROVAL_ASSIGNMENT(?,(?))", approval, sheet)
}

// AssignOrganisation names an organisation's role in the items.
func (w *Writer) AssignOrganisation(organisation, role string, items ...Ref) {
	w.add("DRAUGHTING_ORGANIZATION_ASSIGNMENT(?,?,?)", w.organisation(organisation), w.addShared("ORGANIZATION_ROLE(?)", role), items)
}

func (w *Writer) organisation(name string) Ref { return w.addShared("ORGANIZATION($,?,'')", name) }
