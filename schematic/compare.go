package schematic

import (
	"cmp"
	"fmt"
	"slices"

	"offpage/internal/parallel"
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

// Comparison is the difference between two sets, as `viewer diff --json` gives it. No list is null.
type Comparison struct {
	Sheets      []SheetChange `json:"sheets"`
	Links       Joins         `json:"links"`       // between page connectors
	Connections Joins         `json:"connections"` // between elements

	before, after *Set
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
	Changes []Change `json:"changes"` // elements by name, then loose graphics, then connections

	// Links are those made and broken that end on the sheet. They leave its Status alone, since their cause may lie on another.
	Links []Change `json:"links"`

	pair *sheetPair
}

// Change is one difference on a sheet.
type Change struct {
	Status Status  `json:"status"` // Changed if it is both moved and changed
	Kind   string  `json:"kind"`   // "element", "connection" or "link", or for loose graphics "line" or "text"
	Name   string  `json:"name"`
	Symbol string  `json:"symbol,omitempty"` // of an element that has no tag, and so is named by its id
	Old    *Spot   `json:"old,omitempty"`
	New    *Spot   `json:"new,omitempty"`
	Fields []Field `json:"fields,omitempty"`
}

// Spot is where a [Change] lies on one of the two revisions.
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

// Joins lists the links or connections that were made and broken.
type Joins struct {
	Added   []Join `json:"added"`
	Removed []Join `json:"removed"`
}

// Join is a link or a connection. It has no direction. An end without an id is a whole sheet.
type Join struct {
	From Place `json:"from"`
	To   Place `json:"to"`
}

// Differs reports whether there is any difference.
func (c *Comparison) Differs() bool {
	joins := len(c.Links.Added) + len(c.Links.Removed) + len(c.Connections.Added) + len(c.Connections.Removed)
	return joins > 0 || slices.ContainsFunc(c.Sheets, func(s SheetChange) bool { return s.Status != Same })
}

// Compare finds what differs between the current sheets of two sets. It compares the models, so the order,
// numbering, spelling and units of the files do not count, nor does a shift of under a hundredth of a millimetre.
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

// sheetPair is a sheet in the old set and in the new. One of them may be nil.
type sheetPair struct {
	before, after *Sheet
	become        map[*Element]*Element // each old element that has a match
	change        SheetChange
	broken, made  []joined // connections within the sheet
}

func compareAll(before, after *Set, pairs []*sheetPair) *Comparison {
	parallel.For(len(pairs), func(i int) {
		pairs[i].compare()
		pairs[i].compareConnections()
	})
	c := &Comparison{Sheets: make([]SheetChange, len(pairs)), before: before, after: after}
	c.Links, c.Connections = compareJoins(before, after, pairs)
	for i, pair := range pairs {
		c.Sheets[i] = pair.change
		if change := &c.Sheets[i]; change.Status == Same && len(change.Fields)+len(change.Changes) > 0 {
			change.Status = Changed
		}
	}
	return c
}

// matchSheets pairs current sheets by drawing and number. Those that have no drawing number go by
// their file's name, and failing that by number and title, since a file is often renamed with its revision.
func matchSheets(before, after *Set) []*sheetPair {
	current := func(s *Set) []*Sheet {
		return without(s.Sheets, func(s *Sheet) bool { return !s.Current })
	}
	olds, news := current(before), current(after)
	var pairs []*sheetPair
	for _, key := range []func(*Sheet) [3]string{
		func(s *Sheet) [3]string { return [3]string{s.Drawing, s.Number, baseName(s.Source) + "\x00" + s.Title} },
		func(s *Sheet) [3]string { return [3]string{s.Drawing, s.Number, baseName(s.Source)} },
		func(s *Sheet) [3]string { return [3]string{s.Drawing, s.Number, s.Title} },
		func(s *Sheet) [3]string {
			if s.Drawing == "" && (len(before.Files) > 1 || len(after.Files) > 1) {
				return [3]string{"", s.Number, baseName(s.Source)}
			}
			return [3]string{s.Drawing, s.Number}
		},
	} {
		olds, news = pairOff(olds, news, key, func(o, n *Sheet) { pairs = append(pairs, &sheetPair{before: o, after: n}) })
	}
	for _, s := range olds {
		pairs = append(pairs, &sheetPair{before: s})
	}
	for _, s := range news {
		pairs = append(pairs, &sheetPair{after: s})
	}
	slices.SortStableFunc(pairs, func(p, q *sheetPair) int {
		a, b := cmp.Or(p.after, p.before), cmp.Or(q.after, q.before)
		return cmp.Or(compareNatural(a.drawingName(), b.drawingName()), compareNatural(a.Number, b.Number), compareNatural(a.ID, b.ID))
	})
	return pairs
}

// pairOff pairs old and new things that have the same key, in order, and returns the rest.
func pairOff[T any, K comparable](olds, news []T, key func(T) K, pair func(o, n T)) (oldRest, newRest []T) {
	waiting := map[K][]int{}
	for i, n := range news {
		k := key(n)
		waiting[k] = append(waiting[k], i)
	}
	taken := make([]bool, len(news))
	for _, o := range olds {
		k := key(o)
		if queue := waiting[k]; len(queue) > 0 {
			waiting[k], taken[queue[0]] = queue[1:], true
			pair(o, news[queue[0]])
		} else {
			oldRest = append(oldRest, o)
		}
	}
	for i, n := range news {
		if !taken[i] {
			newRest = append(newRest, n)
		}
	}
	return oldRest, newRest
}

func (p *sheetPair) compare() {
	s := cmp.Or(p.after, p.before)
	p.change = SheetChange{
		ID: s.ID, Title: s.Title, Status: Same, pair: p,
		Added: []string{}, Removed: []string{}, Moved: []string{}, Changed: []string{},
		Fields: []Field{}, Changes: []Change{}, Links: []Change{},
	}
	if p.before != nil {
		p.change.Before = p.before.ID
	}
	switch {
	case p.before == nil:
		p.change.Status, p.change.Added = Added, elementNames(s)
	case p.after == nil:
		p.change.Status, p.change.Removed = Removed, elementNames(s)
	default:
		p.compareTitles()
		oldFigures, oldLoose := figuresOf(p.before)
		newFigures, newLoose := figuresOf(p.after)
		p.compareElements(oldFigures, newFigures)
		p.change.Changes = append(p.change.Changes, compareLoose(oldLoose, newLoose)...)
	}
}

func elementNames(s *Sheet) []string {
	names := make([]string, len(s.Elements))
	for i, e := range s.Elements {
		names[i] = e.title()
	}
	slices.SortFunc(names, compareNatural)
	return names
}

func (p *sheetPair) compareTitles() {
	a, b := p.before, p.after
	f := fields(p.change.Fields)
	// A title that only repeats the file's name says nothing about the drawing.
	if a.Drawing != "" || a.Title != a.drawingName() || b.Title != b.drawingName() {
		f.differ("title", a.Title, b.Title)
	}
	f.differ("revision", a.Revision, b.Revision)
	if !near(a.Width, b.Width) || !near(a.Height, b.Height) {
		f.differ("size", fmt.Sprintf("%g × %g mm", micron(a.Width), micron(a.Height)), fmt.Sprintf("%g × %g mm", micron(b.Width), micron(b.Height)))
	}
	f.differ("background", a.Background.describe(), b.Background.describe())
	f.differData(a.Data, b.Data)
	p.change.Fields = f
}

type fields []Field

func (f *fields) differ(name, before, after string) {
	if before != after {
		*f = append(*f, Field{name, before, after})
	}
}

func (f *fields) differData(before, after *Data) {
	olds, news := before.Facts(), after.Facts()
	if slices.Equal(olds, news) {
		return
	}
	olds, news = pairOff(olds, news, func(fact Fact) Fact { return fact }, func(_, _ Fact) {})
	olds, news = pairOff(olds, news, func(fact Fact) [2]string { return [2]string{fact.Kind, fact.Name} }, func(o, n Fact) {
		f.differ(o.Kind+" "+o.Name, o.Value, n.Value)
	})
	whole := func(fact Fact) string { return joinWords(": ", fact.Name, fact.Value) }
	// One part, state or document in the place of another reads best as a single change.
	olds, news = pairOff(olds, news, func(fact Fact) string { return fact.Kind }, func(o, n Fact) { f.differ(o.Kind, whole(o), whole(n)) })
	for _, o := range olds {
		f.differ(o.Kind, whole(o), "")
	}
	for _, n := range news {
		f.differ(n.Kind, "", whole(n))
	}
}
