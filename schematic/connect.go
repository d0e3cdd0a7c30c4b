package schematic

import (
	"slices"

	"offpage/internal/parallel"
)

// bridge is a connection from an element to one on another sheet of its file.
type bridge struct{ from, to *Element }

// connect makes connections mutual and unique, and sets aside those that leave their sheet.
func (f *File) connect() {
	for i, s := range f.Sheets {
		for _, e := range s.Elements {
			e.sheet = i
		}
	}
	leaving := make([][]bridge, len(f.Sheets))
	parallel.For(len(f.Sheets), func(i int) { leaving[i] = f.Sheets[i].connect() })
	for _, b := range slices.Concat(leaving...) {
		here, there := f.Sheets[b.from.sheet], f.Sheets[b.to.sheet]
		here.bridges, there.bridges = append(here.bridges, b), append(there.bridges, bridge{b.to, b.from})
	}
}

// connect settles the connections within the sheet, and returns the others.
func (s *Sheet) connect() (leaving []bridge) {
	stated := make([][]*Element, len(s.Elements))
	for i, e := range s.Elements {
		stated[i], e.Connects = e.Connects, nil
	}
	join := func(a, b *Element) {
		if a.Connects == nil {
			a.Connects = make([]*Element, 0, 2) // most lie in a run
		}
		a.Connects = append(a.Connects, b)
	}
	for i, e := range s.Elements {
		for _, other := range stated[i] {
			if other.sheet != e.sheet {
				leaving = append(leaving, bridge{e, other})
			} else if other != e {
				join(e, other)
				join(other, e)
			}
		}
	}
	for _, e := range s.Elements {
		slices.SortFunc(e.Connects, func(a, b *Element) int { return compareNatural(a.ID, b.ID) })
		e.Connects = slices.Compact(e.Connects)
	}
	return leaving
}
