package draft

import (
	"math"

	"offpage/samples/internal/ap221"
	"offpage/schematic/geom"
)

// Symbol is a symbol definition, with the measures for connecting lines to it and placing its tag.
type Symbol struct {
	ap221.Symbol
	Pen         Pen      // for its tag
	PortOffset  float64  // from its centre to where a line meets it, along X
	TagOffset   float64  // from its centre to where its tag can stand, along Y; above if positive
	Directional bool     // it is turned round in a line that runs left or down
	HasNozzles  bool     // pipes meet it with a flange
	TubeSheet   float64  // of an exchanger: from its centre to where the shell ends and the heads of the tubes begin, along X
	Class       []string // what it is, then the superclasses
}

// Element is a placed symbol.
type Element struct {
	ap221.Element
	Definition *Symbol
}

// Label adds texts, in the sheet's coordinates.
func (e *Element) Label(texts ...ap221.Text) *Element {
	e.Labels = append(e.Labels, texts...)
	return e
}

// portAt returns what a line that meets the element at a point is connected to. That is the element itself, except that
// an exchanger gets a port on its shell or its tubes. The purpose is "inlet" or "outlet".
func (e *Element) portAt(p geom.Point, purpose string) *ap221.Element {
	switch along := geom.Rotate(ap221.Radians(-e.Angle)).Apply(p.Sub(e.At)).X; {
	case e.Definition.TubeSheet == 0:
		return &e.Element
	case math.Abs(along) > e.Definition.TubeSheet:
		return e.AddPort("tube " + purpose)
	}
	return e.AddPort("shell " + purpose)
}

// Sheet is a page that is being drawn.
type Sheet struct {
	ap221.Sheet
	TagHeight float64
	Placed    []*Element

	segmentCounts map[string]int // by line number
}

// Draw adds marks that belong to no element.
func (s *Sheet) Draw(marks ...ap221.Mark) { s.Marks = append(s.Marks, marks...) }

// Place puts a symbol on the sheet without showing its tag.
func (s *Sheet) Place(symbol *Symbol, tag string, x, y float64) *Element {
	e := &Element{ap221.Element{Tag: tag, Symbol: &symbol.Symbol, At: geom.Pt(x, y)}, symbol}
	s.Elements, s.Placed = append(s.Elements, &e.Element), append(s.Placed, e)
	return e
}

// Write writes the sheet, and the classes of its symbols, as a page of the drawing revisions.
func (s *Sheet) Write(w *ap221.Writer, drawings ...ap221.Ref) ap221.Ref {
	sheet := w.Sheet(&s.Sheet, drawings...)
	done := map[*Symbol]bool{}
	for _, e := range s.Placed {
		if len(e.Definition.Class) > 0 && !done[e.Definition] {
			done[e.Definition] = true
			w.ClassifySymbol(w.Class(e.Definition.Class...), e.Symbol)
		}
	}
	return sheet
}

// showTag writes the tag beside a symbol that stands in a line.
func (s *Sheet) showTag(e *Element, vertical bool) {
	pen, offset, height := e.Definition.Pen, e.Definition.TagOffset, s.TagHeight
	if e.Definition.Class != nil && e.Definition.Class[len(e.Definition.Class)-1] == "equipment" {
		height = 2.5
	}
	switch {
	case e.Tag == "" || offset == 0:
	case vertical:
		e.Label(pen.Left(e.At.X+max(offset, -offset), e.At.Y-height/2, height, e.Tag))
	case offset > 0:
		e.Label(pen.Centred(e.At.X, e.At.Y+offset, height, e.Tag))
	default:
		e.Label(pen.Centred(e.At.X, e.At.Y+offset-height, height, e.Tag))
	}
}
