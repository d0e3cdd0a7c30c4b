package compare

import (
	"slices"

	"offpage/schematic/internal/model"
)

// Status says what became of a sheet, or of something on it, between two revisions.
type Status string

// The statuses. A sheet is never Moved, and a [Change] is never Same.
const (
	Same    Status = "same"
	Changed Status = "changed"
	Added   Status = "added"
	Removed Status = "removed"
	Moved   Status = "moved"
)

// Comparison is the difference between two sets.
type Comparison struct {
	Sheets      []SheetChange
	Links       Joins // between page connectors
	Connections Joins // between elements
}

// SheetChange is the difference between two revisions of a sheet.
type SheetChange struct {
	ID     string `json:"id"`               // in the new set, or in the old one if it was removed
	Before string `json:"before,omitempty"` // its id in the old set
	Title  string `json:"title"`
	Status Status `json:"status"`

	// The names of elements; one without a name is given by its id. An element can be both moved and changed.
	Added   []string `json:"added"`
	Removed []string `json:"removed"`
	Moved   []string `json:"moved"`
	Changed []string `json:"changed"`

	Fields  []Field  `json:"fields"`  // of the sheet itself: title, revision, size, title data
	Changes []Change `json:"changes"` // elements by name, then graphics that belong to no element, then connections

	// Links lists the added and removed links that have an end on this sheet. They do not affect its Status, since the
	// edit may have been made on the sheet at the other end.
	Links []Change `json:"links"`

	// OwnFields holds those of Fields that someone changed. The others, such as a number that shifted, are in Consequences.
	OwnFields []Field `json:"ownFields"`

	// Consequences holds the differences that only follow from other changes, and which Changes therefore leaves out.
	Consequences []Change `json:"consequences"`

	pair *sheetPair
}

// Edited reports whether someone changed the sheet or one of its links. It is false if the sheet is the same, or
// differs only by what follows from changes elsewhere.
func (c *SheetChange) Edited() bool {
	return c.Status == Added || c.Status == Removed || len(c.OwnFields)+len(c.Changes) > 0 ||
		slices.ContainsFunc(c.Links, func(link Change) bool { return link.Follows == "" })
}

// Change is one difference on a sheet.
type Change struct {
	Status Status `json:"status"` // Changed if it is both moved and changed
	Kind   string `json:"kind"`   // "element", "connection" or "link"; "line", "text", "table" or "row" if it is of no element; "sheet"; in a PDF, "ink" or an "area" of texts
	Name   string `json:"name"`
	Symbol string `json:"symbol,omitempty"` // set only for an element without a tag, whose Name is then its id

	// Where tells apart things of one name, such as the pieces of a line: "between P-1 and V-2". It is empty if the name
	// is enough.
	Where string `json:"where,omitempty"`

	// Follows names the cause of a difference that nobody made directly, such as "the move of K1". Otherwise it is empty.
	Follows string `json:"follows,omitempty"`

	Old    *Spot   `json:"old,omitempty"`
	New    *Spot   `json:"new,omitempty"`
	Fields []Field `json:"fields,omitempty"`
}

// Spot is the position of a [Change] on one of the two revisions. Box is x, y, width and height.
type Spot struct {
	ID  string     `json:"id,omitempty"` // of the element or connector
	Box [4]float64 `json:"box"`
}

// Field is a value that differs. Old or New is empty if that revision has none.
type Field struct {
	Name string `json:"name"`
	Old  string `json:"old"`
	New  string `json:"new"`
}

// Joins lists the links, or the connections, that were added and removed.
type Joins struct {
	Added   []Join `json:"added"`
	Removed []Join `json:"removed"`
}

// Join is a link or a connection. It has no direction. An end without an id is a whole sheet.
type Join struct {
	From model.Place `json:"from"`
	To   model.Place `json:"to"`
}
