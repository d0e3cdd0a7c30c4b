package schematic

import "offpage/internal/parallel"

// Compare finds the differences between the current sheets of two sets. It compares the drawings and not the text of
// their files, so the order and numbering of records and the units of length make no difference. Neither does a shift
// of less than a hundredth of a millimetre, nor what a CAD program generates anew at each export, such as GUIDs.
func Compare(before, after *Set) *Comparison {
	return compareAll(before, after, matchSheets(before, after))
}

// CompareSheets is [Compare] for one sheet of each set, such as two revisions in the same set.
func CompareSheets(before *Set, beforeID string, after *Set, afterID string) *Comparison {
	pair := &sheetPair{before: before.Sheet(beforeID), after: after.Sheet(afterID)}
	if pair.before == nil && pair.after == nil {
		return compareAll(before, after, nil)
	}
	return compareAll(before, after, []*sheetPair{pair})
}

// sheetPair is a sheet of the old set and the same sheet in the new set, with what comparing them has found. For an
// added sheet before is nil, and for a removed sheet after is nil.
type sheetPair struct {
	before, after *Sheet
	newElementOf  map[*Element]*Element // for each old element that has a match, that match
	change        SheetChange
	broken, made  []edge // the connections within the sheet that only the old, or only the new, revision has
}

func compareAll(before, after *Set, pairs []*sheetPair) *Comparison {
	parallel.For(len(pairs), func(i int) {
		pairs[i].compare()
		pairs[i].compareConnections()
		pairs[i].compareFlows()
	})
	c := &Comparison{Sheets: make([]SheetChange, len(pairs)), before: before, after: after}
	c.Links, c.Connections = compareJoins(before, after, pairs)
	for i, pair := range pairs {
		pair.locateChanges()
		c.Sheets[i] = pair.change
		if change := &c.Sheets[i]; change.Status == Same && len(change.Fields)+len(change.Changes) > 0 {
			change.Status = Changed
		}
	}
	return c
}
