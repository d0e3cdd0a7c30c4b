package link

import (
	"cmp"
	"fmt"
	"slices"

	"offpage/internal/codes"
	"offpage/internal/filename"
	"offpage/schematic/internal/copies"
	"offpage/schematic/internal/model"
	"offpage/schematic/internal/revision"
	"offpage/schematic/internal/slice"
)

// orderRevisions is given the sheets of one page in the order of their revisions' names, and lets release dates overrule
// that order. Sheets without a date keep their places, and the others change places among themselves. For example,
// B (2026), C (no date), 0 (2024) becomes 0, C, B. Among true duplicates, the original then comes first.
func orderRevisions(page []*model.Sheet) {
	dated := slice.Without(page, func(s *model.Sheet) bool { return s.Released == "" })
	slices.SortStableFunc(dated, func(a, b *model.Sheet) int { return cmp.Compare(a.Released, b.Released) })
	for i, s := range page {
		if s.Released != "" {
			page[i], dated = dated[0], dated[1:]
		}
	}
	for duplicates := range slice.Runs(page, sameIssue) {
		for _, s := range moveCopiesLast(duplicates) {
			model.MarkAsCopy(s)
		}
	}
}

// moveCopiesLast puts the sheets whose files look like copies after the others, and returns them.
func moveCopiesLast(sheets []*model.Sheet) (copied []*model.Sheet) {
	paths := make([]string, len(sheets))
	for i, s := range sheets {
		paths[i] = s.Source
	}
	var originals []*model.Sheet
	for i, isCopy := range copies.Find(paths) {
		if isCopy {
			copied = append(copied, sheets[i])
		} else {
			originals = append(originals, sheets[i])
		}
	}
	copy(sheets, append(originals, copied...))
	return copied
}

func sameRevision(a, b *model.Sheet) bool { return revision.Compare(a.Revision, b.Revision) == 0 }

func datesDiffer(a, b *model.Sheet) bool {
	return a.Released != "" && b.Released != "" && a.Released != b.Released
}

// sameIssue reports whether nothing tells which of two sheets of one page is later.
func sameIssue(a, b *model.Sheet) bool { return sameRevision(a, b) && !datesDiffer(a, b) }

// markCurrent marks the current sheets of one page, whose sheets are in order, the oldest first. That is the last sheet
// that no sequence replaces, with its duplicates. If that sheet is withdrawn, or replaced by a sheet of another
// page, none is current.
func (l *linker) markCurrent(page []*model.Sheet, successors map[*model.Sheet][]*model.Sheet) {
	if s := page[0]; s.Drawing == "" {
		s.Current = !s.Withdrawn && !endsElsewhere(s, successors)
		return
	}
	candidates := notReplaced(page, successors)
	inCircle := len(candidates) == 0
	if inCircle {
		candidates = page
	}
	latest := candidates[len(candidates)-1]
	current := slice.Without(candidates, func(s *model.Sheet) bool { return !sameIssue(s, latest) })
	if slices.ContainsFunc(current, func(s *model.Sheet) bool { return s.Withdrawn || endsElsewhere(s, successors) }) {
		return
	}
	for _, s := range current {
		s.Current = true
	}
	// A revision is also clearly earlier by way of one between: A1 is before B, and B is before D.
	between := latest
	for _, rival := range slices.Backward(candidates) {
		why := whyUnclear(current[0], rival)
		if inCircle {
			why = "the file says that they replace each other in a circle"
		} else if between != latest && !sameIssue(between, rival) && whyUnclear(between, rival) == "" {
			why = ""
		}
		if !rival.Current && why != "" {
			l.unclear = append(l.unclear, unclearRevision{current[0], rival, why})
			continue
		}
		between = rival
		if datesDiffer(latest, rival) && revision.Compare(latest.Revision, rival.Revision) < 0 && revision.Clear(latest.Revision, rival.Revision) {
			l.report(model.Diagnostic{
				Severity: model.Note, Code: codes.UnclearRevision, File: latest.Source, Line: latest.Line,
				Message: fmt.Sprintf("%s of %q is current because it was released on %s, after %s; correct the date if that is wrong",
					revisionName(latest), latest.Label(), latest.Released, revisionName(rival)),
			})
		}
	}
}

// notReplaced returns the sheets of a page that no sequence replaces by another revision of that page. If one file says
// that B is replaced, the B in another file is replaced too.
func notReplaced(page []*model.Sheet, successors map[*model.Sheet][]*model.Sheet) []*model.Sheet {
	replaced := map[*model.Sheet]bool{}
	for sameName := range slice.Runs(page, sameIssue) {
		for _, s := range sameName {
			for _, next := range successors[s] {
				if model.PageKeyOf(next) != model.PageKeyOf(s) {
					continue
				}
				for _, other := range sameName {
					replaced[other] = replaced[other] || other == s || other.Source != s.Source && !sameIssue(s, next)
				}
			}
		}
	}
	return slice.Without(page, func(s *model.Sheet) bool { return replaced[s] })
}

// endsElsewhere reports whether the sequences that start at s lead to another sheet that nothing replaces.
func endsElsewhere(s *model.Sheet, successors map[*model.Sheet][]*model.Sheet) bool {
	seen := map[*model.Sheet]bool{s: true}
	for queue := []*model.Sheet{s}; len(queue) > 0; queue = queue[1:] {
		if at := queue[0]; at != s && len(successors[at]) == 0 {
			return true
		}
		for _, next := range successors[queue[0]] {
			if !seen[next] {
				seen[next], queue = true, append(queue, next)
			}
		}
	}
	return false
}

// unclearRevision records that rival may be later than the sheet that was taken as current.
type unclearRevision struct {
	current, rival *model.Sheet
	why            string
}

// whyUnclear returns why rival may be later than current, or "" if it is clearly earlier.
func whyUnclear(current, rival *model.Sheet) string {
	switch {
	case datesDiffer(current, rival):
		return ""
	case !revision.Clear(current.Revision, rival.Revision):
		return "their names are not of one scheme and no dates decide"
	case revision.Compare(current.Revision, rival.Revision) < 0:
		return "the names and the release dates of the sheet's revisions disagree"
	}
	return ""
}

// reportUnclearRevisions warns once for each sheet that may not be the current one, and marks it and its rivals.
func (l *linker) reportUnclearRevisions() {
	for _, d := range l.unclear {
		current, rival := revisionName(d.current), revisionName(d.rival)
		d.rival.Doubt = fmt.Sprintf("This may be later than %s, which is taken as current.", current)
		if d.current.Doubt != "" {
			continue
		}
		d.current.Doubt = fmt.Sprintf("This may not be the current revision: %s may be later.", rival)
		l.report(model.Diagnostic{
			Severity: model.Warning, Code: codes.UnclearRevision, File: d.current.Source, Line: d.current.Line, Sheet: d.current.ID,
			Message: fmt.Sprintf("%s of %q is taken as current, but %s at %s:%d may be later, since %s; give both a release date, or leave the older one out",
				current, d.current.Label(), rival, d.rival.Source, d.rival.Line, d.why),
		})
	}
}

func revisionName(s *model.Sheet) string {
	if s.Revision == "" {
		return "the unnamed revision"
	}
	return "revision " + s.Revision
}

// reportDuplicates warns of each sheet of a page that has the revision of another, and marks the current ones.
func (l *linker) reportDuplicates(page []*model.Sheet) {
	page = slices.Clone(page)
	slices.SortStableFunc(page, func(a, b *model.Sheet) int { return revision.Compare(a.Revision, b.Revision) })
	for duplicates := range slice.Runs(page, sameRevision) {
		first := duplicates[0]
		for _, s := range duplicates[1:] {
			outcome := "both are kept"
			switch {
			case model.IsCopy(s):
				outcome = "it looks like a copy, so links lead to the other"
				s.Doubt = fmt.Sprintf("This looks like a copy of %s.", filename.Base(first.Source))
			case s.Current && first.Current && s.Source != first.Source:
				const text = "Another file has the same sheet and revision."
				s.Doubt, first.Doubt = cmp.Or(s.Doubt, text), cmp.Or(first.Doubt, text)
			}
			l.report(model.Diagnostic{
				Severity: model.Warning, Code: codes.DuplicateSheet, File: s.Source, Line: s.Line, Sheet: s.ID,
				Message: fmt.Sprintf("%q has the same drawing, number and revision as the sheet at %s:%d; %s; renumber one, give it a new revision, or leave its file out",
					s.Label(), first.Source, first.Line, outcome),
			})
		}
	}
}
