package schematic

import "slices"

// Merged returns one set that holds the sheets of both sides, so that a viewer can show the comparison. It also
// returns the change of each current sheet of that set, by id.
//
// The current sheets are the new sheets that were compared, and the removed sheets, whose ids end in "-removed". If a
// sheet or its links changed, the old sheet is included as its only earlier revision, with an id that ends in
// "-before".
//
// The comparison must come from [Compare] or [CompareSheets].
func (c *Comparison) Merged() (*Set, map[string]*SheetChange) {
	set := &Set{Files: slices.Concat(c.after.Files, c.before.Files), byID: map[string]*Sheet{}}
	changes := make(map[string]*SheetChange, len(c.Sheets))
	mergedID := map[string]string{} // maps the id of an old sheet to its id in the merged set
	var olds []*Sheet
	add := func(s *Sheet, id string, current bool) *Sheet {
		s = new(*s)
		s.ID, s.Current, s.Revisions, s.order = id, current, nil, len(set.Sheets)
		set.Sheets, set.byID[id] = append(set.Sheets, s), s
		return s
	}
	addOld := func(s *Sheet, suffix string, current bool) *Sheet {
		id := s.ID + suffix
		for c.after.byID[id] != nil || set.byID[id] != nil {
			id += suffix
		}
		mergedID[s.ID], olds = id, append(olds, add(s, id, current))
		return set.byID[id]
	}
	for i := range c.Sheets {
		change := &c.Sheets[i]
		before, after := change.pair.before, change.pair.after
		switch {
		case after == nil:
			changes[addOld(before, "-removed", true).ID] = change
			continue
		case before == nil:
			add(after, after.ID, true)
		case change.Status == Same && len(change.Links) == 0:
			mergedID[before.ID] = add(after, after.ID, true).ID
		default:
			was, is := addOld(before, "-before", false), add(after, after.ID, true)
			was.Revisions = []string{was.ID, is.ID}
			is.Revisions = was.Revisions
		}
		changes[after.ID] = change
	}
	for _, s := range olds {
		s.replaceSheetIDs(mergedID)
	}
	set.Diagnostics = slices.Concat(c.after.Diagnostics, c.before.Diagnostics)
	for i := len(c.after.Diagnostics); i < len(set.Diagnostics); i++ {
		set.Diagnostics[i].Sheet = mergedID[set.Diagnostics[i].Sheet]
	}
	// Subset removes the links to sheets that were not compared.
	return set.Subset(nil, nil), changes
}

// replaceSheetIDs rewrites the sheet ids in the links and connections of s, which must be a copy.
func (s *Sheet) replaceSheetIDs(ids map[string]string) {
	s.Connectors = slices.Clone(s.Connectors)
	for i, c := range s.Connectors {
		c = new(*c)
		c.Targets = slices.Clone(c.Targets)
		for j := range c.Targets {
			c.Targets[j].Sheet = ids[c.Targets[j].Sheet]
		}
		s.Connectors[i] = c
	}
	beyond := make(map[*Element][]Place, len(s.Beyond))
	for e, places := range s.Beyond {
		for _, place := range places {
			place.Sheet = ids[place.Sheet]
			beyond[e] = append(beyond[e], place)
		}
	}
	s.Beyond = beyond
}
