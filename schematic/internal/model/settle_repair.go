package model

import (
	"cmp"
	"slices"

	"offpage/internal/codes"
	"offpage/schematic/geom"
)

// repair makes true what all later stages rely on, whatever the reader did: no list holds nil, and every element that
// something refers to is listed once, on one sheet.
func (f *File) repair(problems *Problems) {
	seen := map[*Sheet]bool{nil: true}
	f.Sheets = slices.DeleteFunc(f.Sheets, func(s *Sheet) bool {
		repeated := seen[s]
		seen[s] = true
		return repeated
	})
	stated := make([][]*Element, len(f.Sheets))
	for i, s := range f.Sheets {
		stated[i], s.Elements = s.Elements, slices.Grow([]*Element(nil), len(s.Elements))
	}
	// own lists an element on a sheet and returns it, or returns nil if it is on another sheet already.
	own := func(e *Element, sheet int) *Element {
		if f.list(e, sheet); e == nil || e.sheetIndex == sheet {
			return e
		}
		problems.Addf(Warning, codes.Internal, e.Line, "the reader put one element on several sheets, and it can be selected only on the first; please report this, with the file")
		return nil
	}
	for i := range f.Sheets {
		for _, e := range stated[i] {
			own(e, i)
		}
	}
	for i, s := range f.Sheets {
		for j := range s.Placements {
			s.Placements[j].Element = own(s.Placements[j].Element, i)
		}
		s.Connectors = slices.DeleteFunc(s.Connectors, func(c *Connector) bool { return c == nil })
		for _, c := range s.Connectors {
			c.Element, c.Kind = own(c.Element, i), cmp.Or(c.Kind, Page)
		}
	}
	// What is still unlisted draws nothing, so it goes on the sheet of the element that refers to it.
	for i, s := range f.Sheets {
		for j := 0; j < len(s.Elements); j++ { // the list may grow
			e := s.Elements[j]
			e.Parts = slices.DeleteFunc(e.Parts, func(part *Element) bool { return own(part, i) == nil })
			for _, other := range e.Connects {
				f.list(other, i)
			}
			for _, c := range e.Connections {
				f.list(c.To, i)
			}
		}
	}
}

// list adds an element to a sheet, unless it is nil or a sheet of the file lists it already.
func (f *File) list(e *Element, sheet int) {
	if e == nil {
		return
	}
	if e.sheetIndex < len(f.Sheets) {
		if listed := f.Sheets[e.sheetIndex].Elements; e.position < len(listed) && listed[e.position] == e {
			return
		}
	}
	s := f.Sheets[sheet]
	e.sheetIndex, e.position, s.Elements = sheet, len(s.Elements), append(s.Elements, e)
}

// repairMeasures replaces a sheet's size, and its connectors' boxes, if they are infinite, undefined or absurd.
// All other coordinates that reach an output come from primitives that are [Primitive.Drawable].
func (s *Sheet) repairMeasures(problems *Problems) {
	allowed := geom.Box{}.Grow(MaxCoordinate)
	if !(s.Width > 0 && s.Height > 0 && allowed.Contains(geom.Pt(s.Width, s.Height))) {
		const margin = 10
		corner := s.Bounds().Extend(geom.Point{}).Max
		s.Width, s.Height = min(corner.X+margin, MaxCoordinate), min(corner.Y+margin, MaxCoordinate)
		problems.Addf(Note, codes.SheetFitted, s.Line, "a sheet has no usable size and is fitted to what it shows; give it a width and a height")
	}
	for _, c := range s.Connectors {
		if !allowed.Contains(c.Box.Min) || !allowed.Contains(c.Box.Max) {
			c.Box = geom.NoBox()
		}
	}
}
