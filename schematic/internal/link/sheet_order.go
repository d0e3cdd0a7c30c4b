package link

import (
	"cmp"
	"slices"

	"offpage/internal/prose"
	"offpage/schematic/internal/fold"
	"offpage/schematic/internal/model"
	"offpage/schematic/internal/revision"
	"offpage/schematic/internal/slice"
	"offpage/schematic/internal/slug"
	"offpage/schematic/internal/sorting"
)

// orderSheets sorts the set's sheets, marks the current ones and gives ids.
func (l *linker) orderSheets(successors map[*model.Sheet][]*model.Sheet) {
	sheets := l.set.Sheets
	keys := make(map[*model.Sheet]model.PageKey, len(sheets))
	for _, s := range sheets {
		if keys[s] = model.PageKeyOf(s); s.Drawing == "" {
			keys[s] = model.PageKey{Drawing: model.DrawingName(s), Number: s.Number, Repeat: keys[s].Repeat}
		}
	}
	slices.SortStableFunc(sheets, func(a, b *model.Sheet) int {
		if c := cmp.Or(sorting.Natural(keys[a].Drawing, keys[b].Drawing), sorting.Natural(keys[a].Number, keys[b].Number),
			cmp.Compare(keys[a].Repeat, keys[b].Repeat)); c != 0 {
			return c
		}
		return cmp.Or(
			cmp.Compare(min(len(a.Drawing), 1), min(len(b.Drawing), 1)), // a file's name may equal a drawing number
			revision.Compare(a.Revision, b.Revision), sorting.Natural(a.Source, b.Source), sorting.Natural(a.Title, b.Title))
	})
	// A sheet without a drawing number is never taken for a revision of another. But it is named after its file, and
	// "#recycle/b.xml" must not take the id of "b.xml".
	for namesakes := range slice.Runs(sheets, func(a, b *model.Sheet) bool { return a.Drawing == "" && b.Drawing == "" && keys[a] == keys[b] }) {
		if len(namesakes) > 1 {
			moveCopiesLast(namesakes)
		}
	}
	pages := slices.Collect(slice.Runs(sheets, func(a, b *model.Sheet) bool { return a.Drawing != "" && keys[a] == keys[b] }))
	for _, page := range pages {
		if len(page) > 1 {
			orderRevisions(page)
		}
		l.markCurrent(page, successors)
	}
	l.assignSheetIDs()
	l.keepPageOrder()
	l.order = make(map[*model.Sheet]int, len(sheets))
	for i, s := range l.set.Sheets {
		l.order[s] = i
	}
	l.reportUnclearRevisions()
	for _, page := range pages {
		l.reportDuplicates(page)
	}
	for _, group := range revisionGroups(sheets, successors) {
		listRevisions(group)
	}
}

// revisionGroups groups the sheets that are revisions of one another, with the oldest first in each group. Two sheets
// are in one group if they have the same drawing and sheet number, or if a file says that one replaces the other. For
// example, if sheet 2 has revisions A and B, and sheet 3 is said to replace 2 B, all three are one group.
func revisionGroups(sheets []*model.Sheet, successors map[*model.Sheet][]*model.Sheet) [][]*model.Sheet {
	// The groups are found by union-find: sheets with the same root are in one group.
	parent := map[*model.Sheet]*model.Sheet{}
	var root func(*model.Sheet) *model.Sheet
	root = func(s *model.Sheet) *model.Sheet {
		if parent[s] == nil {
			return s
		}
		parent[s] = root(parent[s])
		return parent[s]
	}
	merge := func(a, b *model.Sheet) {
		if a, b = root(a), root(b); a != b {
			parent[b] = a
		}
	}
	first := map[model.PageKey]*model.Sheet{}
	predecessors := map[*model.Sheet][]*model.Sheet{}
	for _, s := range sheets {
		if s.Drawing != "" {
			first[model.PageKeyOf(s)] = cmp.Or(first[model.PageKeyOf(s)], s)
			merge(first[model.PageKeyOf(s)], s)
		}
		for _, next := range successors[s] {
			merge(s, next)
			predecessors[next] = append(predecessors[next], s)
		}
	}
	var groups [][]*model.Sheet
	index, seen := map[*model.Sheet]int{}, map[*model.Sheet]bool{}
	var add func(*model.Sheet)
	add = func(s *model.Sheet) {
		if seen[s] {
			return
		}
		seen[s] = true
		for _, earlier := range predecessors[s] {
			add(earlier)
		}
		i, ok := index[root(s)]
		if !ok {
			i, index[root(s)] = len(groups), len(groups)
			groups = append(groups, nil)
		}
		groups[i] = append(groups[i], s)
	}
	for _, s := range sheets {
		add(s)
	}
	return groups
}

// assignSheetIDs gives each sheet its id, and indexes the sheets by id and by drawing. Current sheets go first, so
// that a superseded sheet never takes the id that a current one would have, and the pages of a PDF go last.
// Bookmarks and scripts hold ids, so these
// rules can never change.
func (l *linker) assignSheetIDs() {
	l.set.ByID = make(map[string]*model.Sheet, len(l.set.Sheets))
	l.currentSheetsByDrawing = map[string][]*model.Sheet{}
	ids := slug.Namespace{}
	for _, turn := range []struct{ paged, current bool }{{false, true}, {false, false}, {true, true}, {true, false}} {
		for _, s := range l.set.Sheets {
			if s.Current != turn.current || s.Page > 0 != turn.paged {
				continue
			}
			id := cmp.Or(prose.Join("-", slug.Make(model.DrawingName(s)), slug.Make(s.Number)), "sheet")
			if turn.paged && s.Number == s.Drawing {
				id = cmp.Or(slug.Make(s.Drawing), "sheet")
			}
			drawing := fold.Text(s.Drawing)
			others := l.currentSheetsByDrawing[drawing]
			if !s.Current {
				id += "-" + cmp.Or(slug.Make(s.Revision), "old")
			} else if s.Drawing != "" && !model.IsCopy(s) && (len(others) == 0 || others[0].Page > 0 == turn.paged) {
				l.currentSheetsByDrawing[drawing] = append(others, s)
			}
			s.ID = ids.Unique(slug.FileSafe(id))
			l.set.ByID[s.ID] = s
		}
	}
}

// listRevisions sets [Sheet.Revisions] on each sheet of a revision group.
func listRevisions(group []*model.Sheet) {
	var earlier, current []string
	for _, s := range group {
		if s.Current {
			current = append(current, s.ID)
		} else {
			earlier = append(earlier, s.ID)
		}
	}
	if len(earlier) == 0 || len(group) == 1 {
		return
	}
	ids := slices.Concat(earlier, current)
	for _, s := range group {
		s.Revisions = ids
	}
}
