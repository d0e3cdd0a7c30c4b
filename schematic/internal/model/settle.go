package model

import (
	"cmp"
	"slices"
	"strings"

	"offpage/internal/codes"
	"offpage/internal/parallel"
)

// Settle completes a file after its reader has filled it in. It drops nil entries and what exceeds the limits, lists the
// elements that the reader only referred to, works out boxes, layers and ids, records each connection on both of its
// elements, and appends the problems, which may be nil, to f.Diagnostics. A file must be settled before [Link].
// Settling it again changes nothing.
func (f *File) Settle(problems *Problems) {
	problems = cmp.Or(problems, &Problems{})
	f.repair(problems)
	f.countRepeats()
	budget := MaxFileSize
	for _, s := range f.Sheets {
		s.Source = f.Path
		budget -= s.applyLimits(min(budget, MaxSheetSize), problems)
		s.repairMeasures(problems)
	}
	found := make([]drawingFaults, len(f.Sheets))
	parallel.For(len(f.Sheets), func(i int) {
		s := f.Sheets[i]
		found[i] = s.measure()
		s.completeConnectors()
		s.assignIDs()
		s.index = newSearchIndex(s)
	})
	for _, faults := range found {
		faults.report(problems)
	}
	f.settleConnections()
	for _, d := range problems.List() {
		if !f.settled || !slices.ContainsFunc(f.Diagnostics, func(old Diagnostic) bool { return old.Code == d.Code && old.Message == d.Message }) {
			f.Diagnostics = append(f.Diagnostics, d)
		}
	}
	f.settled = true
	for i := range f.Diagnostics {
		d := &f.Diagnostics[i]
		d.File = cmp.Or(d.File, f.Path)
		if d.Count == 1 {
			d.Count = 0
		}
	}
}

// IsSettled reports whether [File.Settle] has been called.
func IsSettled(f *File) bool { return f.settled }

// applyLimits drops the placements that nest too deep or would take the sheet's size past the budget. It returns the
// size of those that remain, counted as for [MaxSheetSize].
func (s *Sheet) applyLimits(budget int, problems *Problems) (used int) {
	s.Placements = slices.DeleteFunc(s.Placements, func(p Placement) bool {
		if p.Symbol == nil {
			return true
		}
		p.Symbol.complete()
		line := s.Line
		if p.Element != nil {
			line = p.Element.Line
		}
		switch {
		// The limit is doubled because a reader may wrap symbols of its own around those that the file nests.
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

// completeConnectors copies each connector's box, line and name from its element. A connector that still has no name
// takes the first text that its element draws.
func (s *Sheet) completeConnectors() {
	var texts map[*Element]string
	for _, c := range s.Connectors {
		e := c.Element
		if e == nil {
			continue
		}
		if hasOwnBox := c.Kind == CrossReference && c.Box.Width() > 0; !hasOwnBox && !e.Box.Empty() {
			c.Box = e.Box
		}
		c.Line = cmp.Or(c.Line, e.Line)
		if c.Name = cmp.Or(c.Name, e.Name); c.Name != "" {
			continue
		}
		if texts == nil {
			texts = map[*Element]string{}
			for _, l := range slices.Backward(s.texts) {
				texts[l.Element] = strings.TrimSpace(l.Text)
			}
		}
		c.Name = texts[e]
	}
}
