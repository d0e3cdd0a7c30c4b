package schematic

import (
	"cmp"
	"fmt"
	"slices"

	"offpage/schematic/internal/approx"
	"offpage/schematic/internal/match"
	"offpage/schematic/internal/sorting"
)

// matchSheets pairs the current sheets of two sets. Paired sheets always have the same drawing and sheet number. Since
// those may be empty or repeated, it first pairs sheets that also agree in file name and title, then in file name, and
// then in title. The last pass needs neither, since a file is often renamed for a new revision; but it pairs sheets
// without a drawing number only if each set is a single file.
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
		olds, news = match.ByKey(olds, news, key, func(o, n *Sheet) { pairs = append(pairs, &sheetPair{before: o, after: n}) })
	}
	for _, s := range olds {
		pairs = append(pairs, &sheetPair{before: s})
	}
	for _, s := range news {
		pairs = append(pairs, &sheetPair{after: s})
	}
	slices.SortStableFunc(pairs, func(p, q *sheetPair) int {
		a, b := cmp.Or(p.after, p.before), cmp.Or(q.after, q.before)
		return cmp.Or(sorting.Natural(a.drawingName(), b.drawingName()), sorting.Natural(a.Number, b.Number), sorting.Natural(a.ID, b.ID))
	})
	return pairs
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
		p.compareSheetFields()
		oldElements, oldLoose := drawnElementsOf(p.before)
		newElements, newLoose := drawnElementsOf(p.after)
		p.compareElements(oldElements, newElements)
		p.change.Changes = append(p.change.Changes, compareLoose(oldLoose, newLoose)...)
	}
}

func elementNames(s *Sheet) []string {
	names := make([]string, len(s.Elements))
	for i, e := range s.Elements {
		names[i] = e.nameOrID()
	}
	slices.SortFunc(names, sorting.Natural)
	return names
}

func (p *sheetPair) compareSheetFields() {
	a, b := p.before, p.after
	f := fieldList(p.change.Fields)
	// Titles that only repeat the files' names are not compared, so renaming a file is no change.
	if a.Drawing != "" || a.Title != a.drawingName() || b.Title != b.drawingName() {
		f.addIfDifferent("title", a.Title, b.Title)
	}
	f.addIfDifferent("revision", a.Revision, b.Revision)
	if !approx.Equal(a.Width, b.Width) || !approx.Equal(a.Height, b.Height) {
		f.addIfDifferent("size", fmt.Sprintf("%g × %g mm", roundToMicron(a.Width), roundToMicron(a.Height)), fmt.Sprintf("%g × %g mm", roundToMicron(b.Width), roundToMicron(b.Height)))
	}
	f.addIfDifferent("background", a.Background.describe(), b.Background.describe())
	f.addDataDifferences(a.Data, b.Data)
	p.change.Fields = f
}
