package schematic

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"offpage/internal/caption"
	"offpage/internal/codes"
)

// Label names the sheet for people: "PID-100 sheet 2: Storage".
func (s *Sheet) Label() string { return caption.Full(s.drawingName(), s.Number, s.Title) }

// drawingName is the drawing number, or else the file's name without its extension.
func (s *Sheet) drawingName() string { return caption.Drawing(s.Drawing, s.Source) }

func baseName(file string) string { return file[strings.LastIndexAny(file, `/\`)+1:] }

// compareRevisions is natural order, except that letters count on: Z comes before AA.
func compareRevisions(a, b string) int {
	const letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
	if strings.Trim(a+b, letters) == "" && len(a) != len(b) {
		return cmp.Compare(len(a), len(b))
	}
	return compareNatural(a, b)
}

// orderSheets sorts the set's sheets, marks the current ones and gives ids.
func (l *linker) orderSheets(successors map[*Sheet][]*Sheet) {
	sheets := l.set.Sheets
	slices.SortStableFunc(sheets, func(a, b *Sheet) int {
		if c := cmp.Or(compareNatural(a.drawingName(), b.drawingName()), compareNatural(a.Number, b.Number)); c != 0 {
			return c
		}
		return cmp.Or(compareRevisions(a.Revision, b.Revision), compareNatural(a.Source, b.Source), compareNatural(a.Title, b.Title))
	})
	for i, s := range sheets {
		s.order = i
	}
	families := families(sheets, successors)
	for _, family := range families {
		markCurrent(family, successors)
	}
	l.nameSheets()
	for _, family := range families {
		l.listRevisions(family)
	}
}

// page tells the sheets of a set apart, but not their revisions.
type page struct{ drawing, number string }

func (s *Sheet) page() page { return page{s.Drawing, s.Number} }

// families groups the sheets that are revisions of one another, each group oldest first.
func families(sheets []*Sheet, successors map[*Sheet][]*Sheet) [][]*Sheet {
	head := map[*Sheet]*Sheet{}
	var find func(*Sheet) *Sheet
	find = func(s *Sheet) *Sheet {
		if head[s] == nil {
			return s
		}
		head[s] = find(head[s])
		return head[s]
	}
	unite := func(a, b *Sheet) {
		if a, b = find(a), find(b); a != b {
			head[b] = a
		}
	}
	first := map[page]*Sheet{}
	predecessors := map[*Sheet][]*Sheet{}
	for _, s := range sheets {
		if s.Drawing != "" {
			first[s.page()] = cmp.Or(first[s.page()], s)
			unite(first[s.page()], s)
		}
		for _, next := range successors[s] {
			unite(s, next)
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
		i, ok := index[find(s)]
		if !ok {
			i, index[find(s)] = len(groups), len(groups)
			groups = append(groups, nil)
		}
		groups[i] = append(groups[i], s)
	}
	for _, s := range sheets {
		add(s)
	}
	return groups
}

// markCurrent marks, on each page of a family, the highest revision that no sheet replaces.
// If a sequence runs in a circle, so that all are replaced, the revisions alone decide.
func markCurrent(family []*Sheet, successors map[*Sheet][]*Sheet) {
	standing := without(family, func(s *Sheet) bool { return len(successors[s]) > 0 })
	if len(standing) == 0 {
		standing = family
	}
	highest := map[page]string{}
	for _, s := range standing {
		if compareRevisions(s.Revision, highest[s.page()]) > 0 {
			highest[s.page()] = s.Revision
		}
	}
	for _, s := range standing {
		s.Current = s.Drawing == "" || s.Revision == highest[s.page()]
	}
}

// nameSheets gives ids, to current sheets first, so that an earlier revision never takes a plain one.
func (l *linker) nameSheets() {
	l.set.byID = make(map[string]*Sheet, len(l.set.Sheets))
	l.drawings = map[string][]*Sheet{}
	ids := idSpace{}
	for _, current := range []bool{true, false} {
		for _, s := range l.set.Sheets {
			if s.Current != current {
				continue
			}
			id := cmp.Or(joinWords("-", slug(s.drawingName()), slug(s.Number)), "sheet")
			if !current {
				id += "-" + cmp.Or(slug(s.Revision), "old")
			} else if s.Drawing != "" {
				l.drawings[fold(s.Drawing)] = append(l.drawings[fold(s.Drawing)], s)
			}
			s.ID = ids.take(fileSafe(id))
			l.set.byID[s.ID] = s
		}
	}
}

// listRevisions tells each sheet of a family about the others, and reports those that claim the same place.
func (l *linker) listRevisions(family []*Sheet) {
	var earlier, current []string
	claims := map[[3]string]*Sheet{}
	for _, s := range family {
		if s.Current {
			current = append(current, s.ID)
		} else {
			earlier = append(earlier, s.ID)
		}
		claim := [3]string{s.Drawing, s.Number, s.Revision}
		if s.Sole {
			claim[2] = ""
		}
		if rival := claims[claim]; rival == nil || s.Drawing == "" {
			claims[claim] = s
		} else {
			l.reportDuplicate(s, rival)
		}
	}
	if len(earlier) == 0 {
		return
	}
	ids := slices.Concat(earlier, current)
	for _, s := range family {
		s.Revisions = ids
	}
}

func (l *linker) reportDuplicate(s, rival *Sheet) {
	message := "%q has the same drawing, number and revision as the sheet at %s:%d; both are kept; renumber one, give it a new revision, or leave its file out"
	if s.Revision != rival.Revision {
		message = "%q has the same drawing and number as the sheet at %s:%d; both are kept, and links lead to the highest revision; renumber one, or leave its file out"
	}
	l.report(Diagnostic{
		Severity: Warning, Code: codes.DuplicateSheet, File: s.Source, Line: s.Line, Sheet: s.ID,
		Message: fmt.Sprintf(message, s.Label(), rival.Source, rival.Line),
	})
}
