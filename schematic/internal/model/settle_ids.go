package model

import (
	"cmp"
	"slices"
	"strings"

	"offpage/schematic/internal/slice"
	"offpage/schematic/internal/slug"
	"offpage/schematic/internal/sorting"
)

// assignIDs gives ids to a sheet's connectors, and then to its elements. Where several would get the same id, they are
// numbered by name and position, so that the order of the file's records makes no difference. For example, of two
// valves tagged V-1 the upper is "v-1" and the lower "v-1--2".
//
// Bookmarks and scripts hold ids, so these rules can never change.
func (s *Sheet) assignIDs() {
	slices.SortStableFunc(s.Connectors, func(a, b *Connector) int {
		return cmp.Or(sorting.Natural(a.Name, b.Name), sorting.Positions(a.Box, b.Box))
	})
	ids := slug.Namespace{}
	for _, c := range s.Connectors {
		wanted := cmp.Or(slug.Make(c.Name), "connector")
		c.ID = ids.Unique(wanted)
		if e := c.Element; e != nil && e.ID == "" && slug.Make(e.Name) == wanted {
			e.ID = c.ID
		}
	}
	var clashing []*Element
	wanted := make(map[string]int, len(s.Elements))
	withoutID := slice.Without(s.Elements, func(e *Element) bool { return e.ID != "" })
	for _, e := range withoutID {
		if e.ID = slug.Make(e.Name); e.ID == "" {
			e.ID = cmp.Or(slug.Make(e.Symbol), "element")
		}
		wanted[e.ID]++
	}
	for _, e := range withoutID {
		if wanted[e.ID] > 1 || ids[e.ID] > 0 {
			clashing = append(clashing, e)
		}
	}
	slices.SortStableFunc(clashing, func(a, b *Element) int {
		// An element with a tag gets the plain id before one that is named after its symbol.
		taggedFirst := cmp.Compare(min(len(b.Name), 1), min(len(a.Name), 1))
		return cmp.Or(taggedFirst, strings.Compare(a.Name, b.Name), sorting.Positions(a.Box, b.Box), strings.Compare(a.Symbol, b.Symbol))
	})
	for _, e := range clashing {
		e.ID = ids.Unique(e.ID)
	}
}
