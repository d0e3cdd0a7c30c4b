package compare

import (
	"cmp"
	"slices"

	"offpage/internal/filename"
	"offpage/internal/prose"
	"offpage/schematic/internal/match"
	"offpage/schematic/internal/model"
	"offpage/schematic/internal/slice"
	"offpage/schematic/internal/sorting"
)

// matchSheets pairs the current sheets of two sets. It first pairs those that hold the same elements, by their UUIDs, and
// then those whose numbers only count them. All other pairs have the same drawing and sheet number. Since those may be
// empty or repeated, it first pairs sheets that also agree in file name and title, then in file name, and then in title.
// The last pass needs neither, since a file is often renamed for a new revision; but it pairs sheets without a drawing
// number only if each set is a single file.
func matchSheets(before, after *model.Set) []*sheetPair {
	current := func(s *model.Set) []*model.Sheet {
		return slice.Without(s.Sheets, func(s *model.Sheet) bool { return !s.Current })
	}
	var pairs []*sheetPair
	pair := func(o, n *model.Sheet) { pairs = append(pairs, &sheetPair{before: o, after: n}) }
	olds, news := matchSheetsByUUID(current(before), current(after), pair)
	olds, news = matchPrintedSheets(olds, news, pair)
	counted := newCountedSheets(before, after, pairs)
	olds, news = counted.match(olds, news, &pairs)
	type key struct {
		page        model.PageKey
		file, title string
	}
	for _, keyOf := range []func(*model.Sheet) key{
		func(s *model.Sheet) key { return key{model.PageKeyOf(s), filename.Base(s.Source), s.Title} },
		func(s *model.Sheet) key { return key{page: model.PageKeyOf(s), file: filename.Base(s.Source)} },
		func(s *model.Sheet) key { return key{page: model.PageKeyOf(s), title: s.Title} },
		func(s *model.Sheet) key {
			return key{page: model.PageKeyOf(s), file: prose.If(s.Drawing == "" && (len(before.Files) > 1 || len(after.Files) > 1), filename.Base(s.Source))}
		},
	} {
		olds, news = match.ByKey(olds, news, keyOf, pair)
	}
	counted.markShifted(pairs)
	for _, s := range olds {
		pairs = append(pairs, &sheetPair{before: s})
	}
	for _, s := range news {
		pairs = append(pairs, &sheetPair{after: s})
	}
	slices.SortStableFunc(pairs, func(p, q *sheetPair) int {
		a, b := cmp.Or(p.after, p.before), cmp.Or(q.after, q.before)
		return cmp.Or(sorting.Natural(model.DrawingName(a), model.DrawingName(b)), sorting.Natural(a.Number, b.Number), sorting.Natural(a.ID, b.ID))
	})
	return pairs
}

// matchSheetsByUUID pairs two sheets if most of the UUIDs of the smaller one are on the other. So a sheet that was
// inserted into a project does not make a change of all those whose numbers it shifts. A UUID that is on several sheets
// of a set says nothing.
func matchSheetsByUUID(olds, news []*model.Sheet, pair func(o, n *model.Sheet)) (oldRest, newRest []*model.Sheet) {
	index := func(sheets []*model.Sheet) (sheetOf map[string]*model.Sheet, counts map[*model.Sheet]int) {
		sheetOf, counts = map[string]*model.Sheet{}, map[*model.Sheet]int{}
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
	shared := map[[2]*model.Sheet]int{}
	var candidates [][2]*model.Sheet
	for _, o := range olds {
		for _, e := range o.Elements {
			if both := [2]*model.Sheet{oldSheetOf[e.UUID], newSheetOf[e.UUID]}; both[0] != nil && both[1] != nil {
				if shared[both]++; shared[both] == 1 {
					candidates = append(candidates, both)
				}
			}
		}
	}
	slices.SortStableFunc(candidates, func(a, b [2]*model.Sheet) int { return shared[b] - shared[a] })
	oldTaken, newTaken := map[*model.Sheet]bool{}, map[*model.Sheet]bool{}
	for _, both := range candidates {
		if o, n := both[0], both[1]; !oldTaken[o] && !newTaken[n] && 2*shared[both] > min(oldCounts[o], newCounts[n]) {
			oldTaken[o], newTaken[n] = true, true
			pair(o, n)
		}
	}
	return slice.Without(olds, func(s *model.Sheet) bool { return oldTaken[s] }), slice.Without(news, func(s *model.Sheet) bool { return newTaken[s] })
}
