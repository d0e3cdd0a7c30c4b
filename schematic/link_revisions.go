package schematic

import (
	"cmp"
	"fmt"
	"slices"

	"offpage/internal/codes"
	"offpage/schematic/internal/fold"
	"offpage/schematic/internal/slug"
	"offpage/schematic/internal/sorting"
)

// orderSheets sorts the set's sheets, marks the current ones and gives ids.
func (l *linker) orderSheets(successors map[*Sheet][]*Sheet) {
	sheets := l.set.Sheets
	slices.SortStableFunc(sheets, func(a, b *Sheet) int {
		if c := cmp.Or(sorting.Natural(a.drawingName(), b.drawingName()), sorting.Natural(a.Number, b.Number)); c != 0 {
			return c
		}
		return cmp.Or(sorting.Revisions(a.Revision, b.Revision), sorting.Natural(a.Source, b.Source), sorting.Natural(a.Title, b.Title))
	})
	for i, s := range sheets {
		s.order = i
	}
	groups := revisionGroups(sheets, successors)
	for _, group := range groups {
		markCurrent(group, successors)
	}
	l.assignSheetIDs()
	for _, group := range groups {
		l.listRevisions(group)
	}
}

// pageKey is what all revisions of a sheet have in common.
type pageKey struct{ drawing, number string }

func (s *Sheet) pageKey() pageKey { return pageKey{s.Drawing, s.Number} }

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

// markCurrent marks the current sheets of a revision group. For each sheet number, that is the highest revision among
// the sheets that no other is said to replace. If every sheet is replaced, because they replace each other in a
// circle, the highest revision is current.
func markCurrent(group []*Sheet, successors map[*Sheet][]*Sheet) {
	notReplaced := without(group, func(s *Sheet) bool { return len(successors[s]) > 0 })
	if len(notReplaced) == 0 {
		notReplaced = group
	}
	highest := map[pageKey]string{}
	for _, s := range notReplaced {
		if sorting.Revisions(s.Revision, highest[s.pageKey()]) > 0 {
			highest[s.pageKey()] = s.Revision
		}
	}
	for _, s := range notReplaced {
		s.Current = s.Drawing == "" || s.Revision == highest[s.pageKey()]
	}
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
			} else if s.Drawing != "" {
				l.currentSheetsByDrawing[fold.Text(s.Drawing)] = append(l.currentSheetsByDrawing[fold.Text(s.Drawing)], s)
			}
			s.ID = ids.Unique(slug.FileSafe(id))
			l.set.byID[s.ID] = s
		}
	}
}

// listRevisions sets [Sheet.Revisions] on each sheet of a revision group, and reports duplicate sheets.
func (l *linker) listRevisions(group []*Sheet) {
	var earlier, current []string
	seen := map[[3]string]*Sheet{}
	for _, s := range group {
		if s.Current {
			current = append(current, s.ID)
		} else {
			earlier = append(earlier, s.ID)
		}
		identity := [3]string{s.Drawing, s.Number, s.Revision}
		if s.Sole {
			identity[2] = ""
		}
		if duplicate := seen[identity]; duplicate == nil || s.Drawing == "" {
			seen[identity] = s
		} else {
			l.reportDuplicate(s, duplicate)
		}
	}
	if len(earlier) == 0 {
		return
	}
	ids := slices.Concat(earlier, current)
	for _, s := range group {
		s.Revisions = ids
	}
}

func (l *linker) reportDuplicate(s, duplicate *Sheet) {
	message := "%q has the same drawing, number and revision as the sheet at %s:%d; both are kept; renumber one, give it a new revision, or leave its file out"
	if s.Revision != duplicate.Revision {
		message = "%q has the same drawing and number as the sheet at %s:%d; both are kept, and links lead to the highest revision; renumber one, or leave its file out"
	}
	l.report(Diagnostic{
		Severity: Warning, Code: codes.DuplicateSheet, File: s.Source, Line: s.Line, Sheet: s.ID,
		Message: fmt.Sprintf(message, s.Label(), duplicate.Source, duplicate.Line),
	})
}
