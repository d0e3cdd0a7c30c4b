package schematic

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"offpage/schematic/internal/approx"
	"offpage/schematic/internal/match"
	"offpage/schematic/internal/sorting"
)

// matchSheets pairs the current sheets of two sets. It first pairs those that hold the same elements, by their UUIDs. All
// other pairs have the same drawing and sheet number. Since those may be empty or repeated, it first pairs sheets that
// also agree in file name and title, then in file name, and then in title. The last pass needs neither, since a file is
// often renamed for a new revision; but it pairs sheets without a drawing number only if each set is a single file.
func matchSheets(before, after *Set) []*sheetPair {
	current := func(s *Set) []*Sheet {
		return without(s.Sheets, func(s *Sheet) bool { return !s.Current })
	}
	var pairs []*sheetPair
	pair := func(o, n *Sheet) { pairs = append(pairs, &sheetPair{before: o, after: n}) }
	olds, news := matchSheetsByUUID(current(before), current(after), pair)
	type key struct {
		page        pageKey
		file, title string
	}
	for _, keyOf := range []func(*Sheet) key{
		func(s *Sheet) key { return key{s.pageKey(), baseName(s.Source), s.Title} },
		func(s *Sheet) key { return key{page: s.pageKey(), file: baseName(s.Source)} },
		func(s *Sheet) key { return key{page: s.pageKey(), title: s.Title} },
		func(s *Sheet) key {
			return key{page: s.pageKey(), file: stringIf(s.Drawing == "" && (len(before.Files) > 1 || len(after.Files) > 1), baseName(s.Source))}
		},
	} {
		olds, news = match.ByKey(olds, news, keyOf, pair)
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

// matchSheetsByUUID pairs two sheets if most of the UUIDs of the smaller one are on the other. So a sheet that was
// inserted into a project does not make a change of all those whose numbers it shifts. A UUID that is on several sheets
// of a set says nothing.
func matchSheetsByUUID(olds, news []*Sheet, pair func(o, n *Sheet)) (oldRest, newRest []*Sheet) {
	index := func(sheets []*Sheet) (sheetOf map[string]*Sheet, counts map[*Sheet]int) {
		sheetOf, counts = map[string]*Sheet{}, map[*Sheet]int{}
		for _, s := range sheets {
			for _, e := range s.Elements {
				if first, seen := sheetOf[e.UUID]; seen && first != s {
					sheetOf[e.UUID] = nil
				} else if e.UUID != "" {
					sheetOf[e.UUID] = s
					counts[s]++
				}
			}
		}
		return sheetOf, counts
	}
	oldSheetOf, oldCounts := index(olds)
	newSheetOf, newCounts := index(news)
	shared := map[[2]*Sheet]int{}
	var candidates [][2]*Sheet
	for _, o := range olds {
		for _, e := range o.Elements {
			if both := [2]*Sheet{oldSheetOf[e.UUID], newSheetOf[e.UUID]}; both[0] != nil && both[1] != nil {
				if shared[both]++; shared[both] == 1 {
					candidates = append(candidates, both)
				}
			}
		}
	}
	slices.SortStableFunc(candidates, func(a, b [2]*Sheet) int { return shared[b] - shared[a] })
	oldTaken, newTaken := map[*Sheet]bool{}, map[*Sheet]bool{}
	for _, both := range candidates {
		if o, n := both[0], both[1]; !oldTaken[o] && !newTaken[n] && 2*shared[both] > min(oldCounts[o], newCounts[n]) {
			oldTaken[o], newTaken[n] = true, true
			pair(o, n)
		}
	}
	return without(olds, func(s *Sheet) bool { return oldTaken[s] }), without(news, func(s *Sheet) bool { return newTaken[s] })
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
		oldLoose, newLoose = p.summariseReferences(oldElements, newElements, oldLoose, newLoose)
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
	if a.pageKey().drawing != b.pageKey().drawing {
		f.addIfDifferent("drawing", a.Drawing, b.Drawing)
	}
	if a.pageKey().number != b.pageKey().number {
		f.addIfDifferent("number", a.Number, b.Number)
	}
	f.addIfDifferent("revision", a.Revision, b.Revision)
	if !approx.Equal(a.Width, b.Width) || !approx.Equal(a.Height, b.Height) {
		f.addIfDifferent("size", fmt.Sprintf("%g × %g mm", roundToMicron(a.Width), roundToMicron(a.Height)), fmt.Sprintf("%g × %g mm", roundToMicron(b.Width), roundToMicron(b.Height)))
	}
	f.addIfDifferent("background", a.Background.describe(), b.Background.describe())
	f.addDataDifferences(a.Data, b.Data)
	// A sheet that is carried into a new revision of its drawing has not changed by that.
	f = slices.DeleteFunc(f, func(field Field) bool {
		const fact = "Drawing revision"
		return field.Name == "attribute "+fact || field.Name == "attribute" && strings.HasPrefix(field.Old+field.New, fact+": ")
	})
	// The title data repeat the numbers, for which another spelling is no change either.
	p.change.Fields = slices.DeleteFunc(f, func(field Field) bool {
		return a.pageKey() == b.pageKey() && strings.HasPrefix(field.Name, "attribute ") &&
			(field.Old == a.Number && field.New == b.Number || field.Old == a.Drawing && field.New == b.Drawing)
	})
}
