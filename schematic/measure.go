package schematic

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"offpage/internal/codes"
	"offpage/schematic/geom"
)

// Sound reports whether the primitive's numbers are finite and within [MaxCoordinate].
// Outputs leave out those that are not; [File.Settle] has reported them.
func (p *Primitive) Sound() bool {
	reach := geom.Box{}.Grow(MaxCoordinate)
	if p.Text != nil {
		cell := p.Text.Cell()
		return reach.Contains(p.Matrix.Apply(cell.Min)) && reach.Contains(p.Matrix.Apply(cell.Max)) && reach.Contains(p.Matrix.Origin())
	}
	return p.Shape.Path.Within(reach, p.Matrix)
}

// Bounds returns the box around all that is placed. A reader can use it to fit a sheet to its contents.
func (s *Sheet) Bounds() geom.Box {
	within := Sheet{Placements: slices.Clone(s.Placements)}
	within.limit(MaxSheetSize, &Problems{})
	box := geom.NoBox()
	within.Walk(func(p *Primitive) {
		if p.Sound() {
			box = box.Union(p.Bounds())
		}
	})
	return box
}

// overhang is how far, in millimetres, graphics may pass a sheet's edge unremarked: a text's box is an estimate.
const overhang = 2

// flaws counts the primitives of a sheet that will not show as the file has them.
type flaws struct{ unsound, outside, overDashed flaw }

type flaw struct{ count, line int }

func (f *flaw) add(s *Sheet, p *Primitive) {
	if f.count++; f.count > 1 {
		return
	}
	if f.line = s.Line; p.Element != nil {
		f.line = p.Element.Line
	}
}

func (f flaws) report(problems *Problems) {
	add := func(f flaw, severity Severity, code, message string) {
		if f.count > 0 {
			problems.Add(Diagnostic{Severity: severity, Code: code, Line: f.line, Count: f.count, Message: message})
		}
	}
	add(f.unsound, Warning, codes.BadGeometry,
		"a shape or text lies at an infinite, undefined or absurd position and is not drawn; check its coordinates and the scales that place it")
	add(f.outside, Note, codes.OutsideSheet, "a shape or text reaches beyond the edge of its sheet and is cut off; move it, or enlarge the sheet")
	if f.overDashed.count > 0 {
		add(f.overDashed, Warning, codes.Limit, fmt.Sprintf(
			"a line is drawn solid: it has over %d lengths in its pattern or %d dashes, or takes its sheet past %d; give it a coarser line type",
			MaxDashPattern, MaxShapeDashes, MaxSheetDashes))
	}
}

// measure sets the elements' boxes and layers and the sheet's layers and labels.
func (s *Sheet) measure() (found flaws) {
	for _, e := range s.Elements {
		e.Box = geom.NoBox()
	}
	s.labels = make([]label, 0, len(s.Elements))
	layers, last, paper, dashes := map[string]bool{}, "", geom.Rect(0, 0, s.Width, s.Height).Grow(overhang), 0.0
	s.Walk(func(p *Primitive) {
		if !p.Sound() {
			found.unsound.add(s, p)
			return
		}
		if p.Layer != last && p.Layer != "" {
			layers[p.Layer], last = true, p.Layer
		}
		box := p.Bounds()
		if !box.Empty() && (!paper.Contains(box.Min) || !paper.Contains(box.Max)) {
			found.outside.add(s, p)
		}
		if e := p.Element; e != nil {
			e.Box, e.Layer = e.Box.Union(box), cmp.Or(e.Layer, p.Layer)
		}
		if p.Text != nil {
			if !box.Empty() && strings.TrimSpace(p.Text.Value) != "" {
				s.labels = append(s.labels, label{p.Text.Value, box, p.Element})
			}
		} else if n := p.dashes(); n > MaxShapeDashes || dashes+n > MaxSheetDashes {
			found.overDashed.add(s, p)
		} else {
			dashes += n
		}
	})
	s.Layers = slices.SortedFunc(maps.Keys(layers), compareNatural)
	done := map[*Element]bool{}
	for _, e := range s.Elements {
		e.encloseParts(done)
	}
	return found
}

// dashes returns about how many dashes a shape has. A pattern that is too long counts as too many.
func (p *Primitive) dashes() float64 {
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

// encloseParts grows e's box around its parts'. Groups may form cycles, which done cuts.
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
