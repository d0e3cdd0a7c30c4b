package schematic

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"offpage/schematic/geom"
	"offpage/schematic/internal/parallel"
)

// label is a drawn text with its place, kept for search and text links.
type label struct {
	text    string
	box     geom.Box
	element *Element
}

// Settle completes a file once its reader has filled it in: it applies the limits, works out boxes,
// layers and ids, makes connections mutual, and adds the problems to the diagnostics. Call it once.
func (f *File) Settle(problems *Problems) {
	budget := MaxFileSize
	for _, s := range f.Sheets {
		s.Source = f.Path
		budget -= s.limit(min(budget, MaxSheetSize), problems)
	}
	spoilt := make([]int, len(f.Sheets))
	parallel.For(len(f.Sheets), func(i int) {
		s := f.Sheets[i]
		spoilt[i] = s.measure()
		s.placeConnectors()
		s.nameElements()
		s.index = newSheetIndex(s)
	})
	for i, n := range spoilt {
		if n > 0 {
			problems.Add(Diagnostic{
				Severity: Warning, Code: "bad-geometry", Line: f.Sheets[i].Line, Count: n,
				Message: "a shape or text lies at an infinite, undefined or absurd position and is not drawn; check its coordinates and the scales that place it",
			})
		}
	}
	f.connect()
	f.Diagnostics = append(f.Diagnostics, problems.List()...)
	for i := range f.Diagnostics {
		d := &f.Diagnostics[i]
		d.File = cmp.Or(d.File, f.Path)
		if d.Count == 1 {
			d.Count = 0
		}
	}
}

// limit drops the placements that nest too deep or do not fit the budget, and returns what the rest use of it.
func (s *Sheet) limit(budget int, problems *Problems) (used int) {
	s.Placements = slices.DeleteFunc(s.Placements, func(p Placement) bool {
		line := s.Line
		if p.Element != nil {
			line = p.Element.Line
		}
		switch {
		// A reader may wrap a few symbols of its own around those that the file nests.
		case p.Symbol.depth > 2*MaxDepth:
			problems.Addf(Error, "limit", line, "symbols nest more than %d deep and are not drawn; flatten the assembly", MaxDepth)
		case used+p.size() > budget:
			problems.Addf(Error, "limit", line,
				"a placement is not drawn: it would take the sheet past %d primitives or the file past %d; look for assemblies that multiply each other, or split the drawing",
				MaxSheetSize, MaxFileSize)
		default:
			used += p.size()
			return false
		}
		return true
	})
	return used
}

// Sound reports whether the primitive's numbers are finite and within [MaxCoordinate].
// Outputs leave out those that are not; [File.Settle] has reported them.
func (p *Primitive) Sound() bool {
	reach := geom.Box{}.Grow(MaxCoordinate)
	if p.Text != nil {
		cell := p.Text.Cell()
		return reach.Contains(p.Matrix.Apply(cell.Min)) && reach.Contains(p.Matrix.Apply(cell.Max)) && reach.Contains(p.Matrix.Origin())
	}
	for s := range p.Shape.Path.Segments(p.Matrix) {
		if !reach.Contains(s.To) || s.Op >= geom.Cubic && (!reach.Contains(s.P1) || !reach.Contains(s.P2)) {
			return false
		}
	}
	return true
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

// measure sets the elements' boxes and layers and the sheet's layers and labels.
// It returns the number of primitives that are not sound.
func (s *Sheet) measure() (spoilt int) {
	for _, e := range s.Elements {
		e.Box = geom.NoBox()
	}
	layers, last := map[string]bool{}, ""
	s.Walk(func(p *Primitive) {
		if !p.Sound() {
			spoilt++
			return
		}
		if p.Layer != last && p.Layer != "" {
			layers[p.Layer], last = true, p.Layer
		}
		if p.Element == nil && p.Text == nil {
			return
		}
		box := p.Bounds()
		if e := p.Element; e != nil {
			e.Box, e.Layer = e.Box.Union(box), ownOr(e.Layer, p.Layer)
		}
		if p.Text != nil && !box.Empty() && strings.TrimSpace(p.Text.Value) != "" {
			s.labels = append(s.labels, label{p.Text.Value, box, p.Element})
		}
	})
	s.Layers = slices.SortedFunc(maps.Keys(layers), compareNatural)
	done := map[*Element]bool{}
	for _, e := range s.Elements {
		e.encloseParts(done)
	}
	return spoilt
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

// placeConnectors gives each connector the box, line and name that its element has for it.
func (s *Sheet) placeConnectors() {
	var texts map[*Element]string
	for _, c := range s.Connectors {
		e := c.Element
		if e == nil {
			continue
		}
		if !e.Box.Empty() {
			c.Box = e.Box
		}
		c.Line = cmp.Or(c.Line, e.Line)
		if c.Name = cmp.Or(c.Name, e.Name); c.Name != "" {
			continue
		}
		if texts == nil {
			texts = map[*Element]string{}
			for _, l := range slices.Backward(s.labels) {
				texts[l.element] = strings.TrimSpace(l.text)
			}
		}
		c.Name = texts[e]
	}
}

// bridge is a connection from an element to one on another sheet of its file.
type bridge struct {
	from, to *Element
	sheet    int // the index of the other sheet in the file
}

// connect makes connections mutual and unique, and sets aside those that leave their sheet.
func (f *File) connect() {
	home := map[*Element]int{}
	if len(f.Sheets) > 1 {
		for i, s := range f.Sheets {
			for _, e := range s.Elements {
				home[e] = i
			}
		}
	}
	type connection struct{ a, b *Element }
	var stated []connection
	for _, s := range f.Sheets {
		for _, e := range s.Elements {
			for _, other := range e.Connects {
				if other != e {
					stated = append(stated, connection{e, other}, connection{other, e})
				}
			}
			e.Connects = nil
		}
	}
	for _, c := range stated {
		if here, there := home[c.a], home[c.b]; here != there {
			f.Sheets[here].bridges = append(f.Sheets[here].bridges, bridge{c.a, c.b, there})
		} else {
			c.a.Connects = append(c.a.Connects, c.b)
		}
	}
	for _, s := range f.Sheets {
		for _, e := range s.Elements {
			slices.SortFunc(e.Connects, func(a, b *Element) int { return compareNatural(a.ID, b.ID) })
			e.Connects = slices.Compact(e.Connects)
		}
	}
}
