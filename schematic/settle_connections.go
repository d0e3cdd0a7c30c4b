package schematic

import (
	"slices"

	"offpage/internal/parallel"
	"offpage/schematic/internal/sorting"
)

// crossSheetConnection connects an element to one on another sheet of the same file.
type crossSheetConnection struct{ from, to *Element }

// settleConnections records each connection once on both of its elements. It moves connections between sheets to the
// sheets' crossSheet lists, from which [Link] makes [Sheet.Beyond].
func (f *File) settleConnections() {
	for i, s := range f.Sheets {
		for _, e := range s.Elements {
			e.sheetIndex = i
		}
	}
	leaving := make([][]crossSheetConnection, len(f.Sheets))
	parallel.For(len(f.Sheets), func(i int) { leaving[i] = f.Sheets[i].settleConnections() })
	for _, b := range slices.Concat(leaving...) {
		here, there := f.Sheets[b.from.sheetIndex], f.Sheets[b.to.sheetIndex]
		here.crossSheet, there.crossSheet = append(here.crossSheet, b), append(there.crossSheet, crossSheetConnection{b.to, b.from})
	}
}

// settleConnections makes the connections within the sheet two-way, and returns those that leave it.
func (s *Sheet) settleConnections() (leaving []crossSheetConnection) {
	stated := make([][]*Element, len(s.Elements))
	for i, e := range s.Elements {
		stated[i], e.Connects = e.Connects, nil
	}
	join := func(a, b *Element) {
		if a.Connects == nil {
			a.Connects = make([]*Element, 0, 2) // most elements have two neighbours
		}
		a.Connects = append(a.Connects, b)
	}
	for i, e := range s.Elements {
		for _, other := range stated[i] {
			if other.sheetIndex != e.sheetIndex {
				leaving = append(leaving, crossSheetConnection{e, other})
			} else if other != e {
				join(e, other)
				join(other, e)
			}
		}
	}
	for _, e := range s.Elements {
		slices.SortFunc(e.Connects, func(a, b *Element) int { return sorting.Natural(a.ID, b.ID) })
		e.Connects = slices.Compact(e.Connects)
	}
	return leaving
}
