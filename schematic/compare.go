package schematic

import (
	"slices"

	"offpage/schematic/internal/compare"
)

// Comparison is the difference between two sets, in the form that `viewer diff --json` writes. Empty lists are written
// as [], not null.
type Comparison struct {
	Sheets      []SheetChange `json:"sheets"`
	Links       Joins         `json:"links"`       // between page connectors
	Connections Joins         `json:"connections"` // between elements

	before, after *Set
}

func newComparison(c *compare.Comparison, before, after *Set) *Comparison {
	return &Comparison{c.Sheets, c.Links, c.Connections, before, after}
}

// Compare finds the differences between the current sheets of two sets. It compares the drawings and not the text of
// their files, so the order and numbering of records and the units of length make no difference. Neither does a shift
// of less than a hundredth of a millimetre, nor what a CAD program generates anew at each export, such as GUIDs.
func Compare(before, after *Set) *Comparison {
	return newComparison(compare.Sets(before.plain(), after.plain()), before, after)
}

// CompareSheets is [Compare] for one sheet of each set, such as two revisions in the same set.
func CompareSheets(before *Set, beforeID string, after *Set, afterID string) *Comparison {
	return newComparison(compare.Sheets(before.plain(), beforeID, after.plain(), afterID), before, after)
}

// Differs reports whether there is any difference.
func (c *Comparison) Differs() bool {
	joins := len(c.Links.Added) + len(c.Links.Removed) + len(c.Connections.Added) + len(c.Connections.Removed)
	return joins > 0 || slices.ContainsFunc(c.Sheets, func(s SheetChange) bool { return s.Status != Same })
}

// Merged returns one set that holds the sheets of both sides, so that a viewer can show the comparison. It also
// returns the change of each current sheet of that set, by id.
//
// The current sheets are the new sheets that were compared, and the removed sheets, whose ids end in "-removed". If a
// sheet or its links changed, the old sheet is included as its only earlier revision, with an id that ends in
// "-before".
//
// The comparison must come from [Compare] or [CompareSheets].
func (c *Comparison) Merged() (*Set, map[string]*SheetChange) {
	set, changes := compare.Merge(c.before.plain(), c.after.plain(), c.Sheets)
	return newSet(set), changes
}

// SheetChange is the difference between two revisions of a sheet.
type SheetChange = compare.SheetChange

// Change is one difference on a sheet.
type Change = compare.Change

// Status says what became of a sheet, or of something on it, between two revisions.
type Status = compare.Status

// The statuses. A sheet is never Moved, and a [Change] is never Same.
const (
	Same    = compare.Same
	Changed = compare.Changed
	Added   = compare.Added
	Removed = compare.Removed
	Moved   = compare.Moved
)

// Spot is the position of a [Change] on one of the two revisions.
type Spot = compare.Spot

// Field is a value that differs.
type Field = compare.Field

// Joins lists the links, or the connections, that were added and removed.
type Joins = compare.Joins

// Join is a link or a connection.
type Join = compare.Join
