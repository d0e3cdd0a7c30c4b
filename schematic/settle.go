package schematic

import (
	"cmp"
	"slices"
	"strings"

	"offpage/internal/codes"
	"offpage/internal/parallel"
	"offpage/schematic/geom"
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
	found := make([]flaws, len(f.Sheets))
	parallel.For(len(f.Sheets), func(i int) {
		s := f.Sheets[i]
		found[i] = s.measure()
		s.placeConnectors()
		s.nameElements()
		s.index = newSheetIndex(s)
	})
	for _, flaws := range found {
		flaws.report(problems)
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
			problems.Addf(Error, codes.Limit, line, "symbols nest more than %d deep and are not drawn; flatten the assembly", MaxDepth)
		case used+p.size() > budget:
			problems.Addf(Error, codes.Limit, line,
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
