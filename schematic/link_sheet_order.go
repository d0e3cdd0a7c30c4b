package schematic

import (
	"cmp"
	"slices"

	"offpage/schematic/internal/fold"
	"offpage/schematic/internal/revision"
	"offpage/schematic/internal/slug"
	"offpage/schematic/internal/sorting"
)

// orderSheets sorts the set's sheets, marks the current ones and gives ids.
func (l *linker) orderSheets(successors map[*Sheet][]*Sheet) {
	sheets := l.set.Sheets
	keys := make(map[*Sheet]pageKey, len(sheets))
	for _, s := range sheets {
		if keys[s] = s.pageKey(); s.Drawing == "" {
			keys[s] = pageKey{s.drawingName(), s.Number}
		}
	}
	slices.SortStableFunc(sheets, func(a, b *Sheet) int {
		if c := cmp.Or(sorting.Natural(keys[a].drawing, keys[b].drawing), sorting.Natural(keys[a].number, keys[b].number)); c != 0 {
			return c
		}
		return cmp.Or(
			cmp.Compare(min(len(a.Drawing), 1), min(len(b.Drawing), 1)), // a file's name may equal a drawing number
			revision.Compare(a.Revision, b.Revision), sorting.Natural(a.Source, b.Source), sorting.Natural(a.Title, b.Title))
	})
	// A sheet without a drawing number is never taken for a revision of another. But it is named after its file, and
	// "#recycle/b.xml" must not take the id of "b.xml".
	for namesakes := range runsOf(sheets, func(a, b *Sheet) bool { return a.Drawing == "" && b.Drawing == "" && keys[a] == keys[b] }) {
		if len(namesakes) > 1 {
			moveCopiesLast(namesakes)
		}
	}
	pages := slices.Collect(runsOf(sheets, func(a, b *Sheet) bool { return a.Drawing != "" && keys[a] == keys[b] }))
	for _, page := range pages {
		if len(page) > 1 {
			orderRevisions(page)
		}
		l.markCurrent(page, successors)
	}
	for i, s := range sheets {
		s.order = i
	}
	l.assignSheetIDs()
	l.reportDoubts()
	for _, page := range pages {
		l.reportDuplicates(page)
	}
	for _, group := range revisionGroups(sheets, successors) {
		listRevisions(group)
	}
}

// pageKey is what all revisions of a sheet have in common. Sheet "01" of "PID-100" and sheet "1" of "pid-100" have one key.
type pageKey struct{ drawing, number string }

func (s *Sheet) pageKey() pageKey { return pageKey{fold.Number(s.Drawing), fold.Number(s.Number)} }

// revisionGroups groups the sheets that are revisions of one another, with the oldest first in each group. Two sheets
// are in one group if they have the same drawing and sheet number, or if a file says that one replaces the other. For
// example, if sheet 2 has revisions A and B, and sheet 3 is said to replace 2 B, all three are one group.
func revisionGroups(sheets []*Sheet, successors map[*Sheet][]*Sheet) [][]*Sheet {
	// The groups are found by union-find: sheets with the same root are in one group.
	parent := map[*Sheet]*Sheet{}
	var root func(*Sheet) *Sheet
	root = func(s *Sheet) *Sheet {
		if parent[s] == nil {
			return s
		}
		parent[s] = root(parent[s])
		return parent[s]
	}
	merge := func(a, b *Sheet) {
		if a, b = root(a), root(b); a != b {
			parent[b] = a
		}
	}
	first := map[pageKey]*Sheet{}
	predecessors := map[*Sheet][]*Sheet{}
	for _, s := range sheets {
		if s.Drawing != "" {
			first[s.pageKey()] = cmp.Or(first[s.pageKey()], s)
			merge(first[s.pageKey()], s)
		}
		for _, next := range successors[s] {
			merge(s, next)
			predecessors[next] = append(predecessors[next], s)
		}
	}
	var groups [][]*Sheet
	index, seen := map[*Sheet]int{}, map[*Sheet]bool{}
	var add func(*Sheet)
	add = func(s *Sheet) {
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
// that a superseded sheet never takes the id that a current one would have. Bookmarks and scripts hold ids, so these
// rules can never change.
func (l *linker) assignSheetIDs() {
	l.set.byID = make(map[string]*Sheet, len(l.set.Sheets))
	l.currentSheetsByDrawing = map[string][]*Sheet{}
	ids := slug.Namespace{}
	for _, current := range []bool{true, false} {
		for _, s := range l.set.Sheets {
			if s.Current != current {
				continue
			}
			id := cmp.Or(joinNonEmpty("-", slug.Make(s.drawingName()), slug.Make(s.Number)), "sheet")
			if !current {
				id += "-" + cmp.Or(slug.Make(s.Revision), "old")
			} else if s.Drawing != "" && !s.isCopy {
				l.currentSheetsByDrawing[fold.Text(s.Drawing)] = append(l.currentSheetsByDrawing[fold.Text(s.Drawing)], s)
			}
			s.ID = ids.Unique(slug.FileSafe(id))
			l.set.byID[s.ID] = s
		}
	}
}

// listRevisions sets [Sheet.Revisions] on each sheet of a revision group.
func listRevisions(group []*Sheet) {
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
