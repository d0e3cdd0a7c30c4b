// Package compare finds the differences between two revisions of a set.
//
// It tells what someone changed from what only follows: consequences.go has the rules for elements, references.go those
// for grid references, title_block.go those for a sheet's own data, and tables.go those for tables.
package compare

import (
	"offpage/internal/parallel"
	"offpage/schematic/geom"
	"offpage/schematic/internal/model"
)

// Sets pairs the current sheets of two sets, and compares each pair.
func Sets(before, after *model.Set) *Comparison {
	return compareAll(before, after, matchSheets(before, after))
}

// Sheets is [Compare] for one sheet of each set, such as two revisions in the same set.
func Sheets(before *model.Set, beforeID string, after *model.Set, afterID string) *Comparison {
	pair := &sheetPair{before: before.ByID[beforeID], after: after.ByID[afterID]}
	if pair.before == nil && pair.after == nil {
		return compareAll(before, after, nil)
	}
	return compareAll(before, after, []*sheetPair{pair})
}

// sheetPair is a sheet of the old set and the same sheet in the new set, with what comparing them has found. For an
// added sheet before is nil, and for a removed sheet after is nil.
type sheetPair struct {
	before, after  *model.Sheet
	oldSet, newSet *model.Set
	shifted        bool                              // it has kept its place among the other sheets, so a new number is due to them
	movements      map[*model.Element]geom.Matrix    // for each new element that has moved, how
	newElementOf   map[*model.Element]*model.Element // for each old element that has a match, that match
	printedInk     [2]*model.Sheet                   // of a printed page: the removed and the added
	change         SheetChange
	broken, made   []edge // the connections within the sheet that only the old, or only the new, revision has
}

func compareAll(before, after *model.Set, pairs []*sheetPair) *Comparison {
	parallel.For(len(pairs), func(i int) {
		pairs[i].oldSet, pairs[i].newSet = before, after
		pairs[i].compare()
		pairs[i].compareConnections()
		pairs[i].compareFlows()
	})
	c := &Comparison{Sheets: make([]SheetChange, len(pairs))}
	c.Links, c.Connections = compareJoins(before, after, pairs)
	for i, pair := range pairs {
		pair.separateConsequences()
		c.Sheets[i] = pair.change
		if change := &c.Sheets[i]; change.Status == Same && len(change.Fields)+len(change.Changes)+len(change.Consequences) > 0 {
			change.Status = Changed
		}
	}
	return c
}
