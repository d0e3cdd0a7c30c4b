package compare

import (
	"slices"

	"offpage/schematic/internal/model"
)

// Merge returns one set with the sheets of both sides of a comparison, and the change of each of its current sheets.
func Merge(oldSet, newSet *model.Set, sheets []SheetChange) (*model.Set, map[string]*SheetChange) {
	set := &model.Set{Files: slices.Concat(newSet.Files, oldSet.Files), Signals: newSet.Signals, ByID: map[string]*model.Sheet{}}
	changes := make(map[string]*SheetChange, len(sheets))
	mergedID := map[string]string{} // maps the id of an old sheet to its id in the merged set
	var olds []*model.Sheet
	add := func(s *model.Sheet, id string, current bool) *model.Sheet {
		s = new(*s)
		s.ID, s.Current, s.Revisions = id, current, nil
		set.Sheets, set.ByID[id] = append(set.Sheets, s), s
		return s
	}
	addOld := func(s *model.Sheet, suffix string, current bool) *model.Sheet {
		id := s.ID + suffix
		for newSet.ByID[id] != nil || set.ByID[id] != nil {
			id += suffix
		}
		mergedID[s.ID], olds = id, append(olds, add(s, id, current))
		return set.ByID[id]
	}
	for i := range sheets {
		change := &sheets[i]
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
		replaceSheetIDs(s, mergedID)
	}
	set.Diagnostics = slices.Concat(newSet.Diagnostics, oldSet.Diagnostics)
	for i := len(newSet.Diagnostics); i < len(set.Diagnostics); i++ {
		set.Diagnostics[i].Sheet = mergedID[set.Diagnostics[i].Sheet]
	}
	// Subset removes the links to sheets that were not compared.
	return set.Subset(nil, nil), changes
}

// replaceSheetIDs rewrites the sheet ids in the links and connections of s, which must be a copy.
func replaceSheetIDs(s *model.Sheet, ids map[string]string) {
	s.Connectors = slices.Clone(s.Connectors)
	for i, c := range s.Connectors {
		c = new(*c)
		c.Targets = slices.Clone(c.Targets)
		for j := range c.Targets {
			c.Targets[j].Sheet = ids[c.Targets[j].Sheet]
		}
		s.Connectors[i] = c
	}
	toOtherSheets := make(map[*model.Element][]model.Place, len(s.Beyond))
	for e, places := range s.Beyond {
		for _, place := range places {
			place.Sheet = ids[place.Sheet]
			toOtherSheets[e] = append(toOtherSheets[e], place)
		}
	}
	s.Beyond = toOtherSheets
}
