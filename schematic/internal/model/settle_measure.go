package model

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"offpage/internal/codes"
	"offpage/schematic/geom"
	"offpage/schematic/internal/label"
	"offpage/schematic/internal/layer"
	"offpage/schematic/internal/sorting"
)

// edgeMargin is how many millimetres graphics may reach past a sheet's edge without a note. Some margin is needed
// because the box of a text is only an estimate.
const edgeMargin = 2

// drawingFaults counts the primitives of a sheet that cannot be shown as the file describes them.
type drawingFaults struct{ undrawable, outside, tooManyDashes faultCount }

// faultCount is the number of primitives with one kind of fault, and the source line of the first.
type faultCount struct{ count, line int }

func (f *faultCount) add(s *Sheet, p *Primitive) {
	if f.count++; f.count > 1 {
		return
	}
	if f.line = s.Line; p.Element != nil {
		f.line = p.Element.Line
	}
}

func (f drawingFaults) report(problems *Problems) {
	add := func(f faultCount, severity Severity, code, message string) {
		if f.count > 0 {
			problems.Add(Diagnostic{Severity: severity, Code: code, Line: f.line, Count: f.count, Message: message})
		}
	}
	add(f.undrawable, Warning, codes.BadGeometry,
		"a shape or text lies at an infinite, undefined or absurd position and is not drawn; check its coordinates and the scales that place it")
	add(f.outside, Note, codes.OutsideSheet, "a shape or text reaches beyond the edge of its sheet and is cut off; move it, or enlarge the sheet")
	if f.tooManyDashes.count > 0 {
		add(f.tooManyDashes, Warning, codes.Limit, fmt.Sprintf(
			"a line is drawn solid: it has over %d lengths in its pattern or %d dashes, or takes its sheet past %d; give it a coarser line type",
			MaxDashPattern, MaxShapeDashes, MaxSheetDashes))
	}
}

// measure walks the sheet's graphics once. It sets each element's box and layer, lists the sheet's layers and texts,
// and returns the faults that it found.
func (s *Sheet) measure() (found drawingFaults) {
	for _, e := range s.Elements {
		e.Box = geom.NoBox()
	}
	s.texts = make([]DrawnText, 0, len(s.Elements))
	layers, lastLayer, paper, dashes := map[string]bool{}, "", geom.Rect(0, 0, s.Width, s.Height).Grow(edgeMargin), 0.0
	s.Walk(func(p *Primitive) {
		if !p.Drawable() {
			found.undrawable.add(s, p)
			return
		}
		if p.Layer != lastLayer && p.Layer != "" {
			layers[p.Layer], lastLayer = true, p.Layer
		}
		box := p.Bounds()
		if !box.Empty() && (!paper.Contains(box.Min) || !paper.Contains(box.Max)) {
			found.outside.add(s, p)
		}
		// An added tag is no part of the drawing, and must not change the order of the boxes, on which ids depend.
		if e := p.Element; e != nil && p.Layer != layer.AddedTags {
			e.Box, e.Layer = e.Box.Union(box), cmp.Or(e.Layer, p.Layer)
		}
		if p.Text != nil {
			if !box.Empty() && strings.TrimSpace(p.Text.Value) != "" {
				turn, straight := label.TurnOf(p.Matrix.XAxis())
				s.texts = append(s.texts, DrawnText{p.Text.Value, box, p.Element, turn, !straight})
			}
		} else if n := p.dashCount(); n > MaxShapeDashes || dashes+n > MaxSheetDashes {
			found.tooManyDashes.add(s, p)
		} else {
			dashes += n
		}
	})
	s.Layers = slices.SortedFunc(maps.Keys(layers), sorting.Natural)
	done := map[*Element]bool{}
	for _, e := range s.Elements {
		e.encloseParts(done)
	}
	return found
}

// dashCount estimates how many dashes a shape has. A pattern that is too long counts as too many dashes.
func (p *Primitive) dashCount() float64 {
	pen := p.Shape.Pen
	if pen == nil || len(pen.Dash) == 0 {
		return 0
	}
	if len(pen.Dash) > MaxDashPattern {
		return MaxShapeDashes + 1
	}
	period := 0.0
	for _, length := range pen.Dash {
		period += length
	}
	if !(period > 0) {
		return 0
	}
	return p.Shape.Path.RoughLength(p.Matrix) / period * float64(len(pen.Dash)) / 2
}

// encloseParts grows the element's box to include its parts. Groups may contain each other, so done records the
// elements already visited.
func (e *Element) encloseParts(done map[*Element]bool) {
	if len(e.Parts) == 0 || done[e] {
		return
	}
	done[e] = true
	for _, part := range e.Parts {
		part.encloseParts(done)
		e.Box = e.Box.Union(part.Box)
	}
}

// DrawnText is a text on a sheet with its position. It is kept for search and for links from texts.
type DrawnText struct {
	Text    string
	Box     geom.Box
	Element *Element
	Turn    label.Turn
	Slanted bool
}

// Texts returns the texts that a settled sheet draws, in painting order, and each in the form that [fold.Text] gives.
func Texts(s *Sheet) (texts []DrawnText, folded []string) { return s.texts, s.index.foldedTexts() }

// DrawnTexts is like [Texts] without the work of folding them.
func DrawnTexts(s *Sheet) []DrawnText { return s.texts }
