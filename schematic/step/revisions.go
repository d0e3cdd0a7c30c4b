package step

import (
	"cmp"
	"maps"
	"slices"

	"offpage/internal/codes"
	"offpage/schematic"
	"offpage/schematic/internal/revision"
	"offpage/schematic/step/internal/entity"
)

var (
	sheetSequence   = entity.TypeOf("drawing_sheet_revision_sequence")
	earlierSheet    = sheetSequence.Attr("rep_1")
	laterSheet      = sheetSequence.Attr("rep_2")
	drawingSequence = entity.TypeOf("drawing_revision_sequence")
	earlierDrawing  = drawingSequence.Attr("predecessor")
	laterDrawing    = drawingSequence.Attr("successor")
)

// revisionInfo is one revision of a drawing. Instances with the same drawing number and mark are one revision.
type revisionInfo struct {
	drawing, mark string
	released      string           // its date, or ""
	predecessors  []*revisionInfo  // those that the file says it follows
	pages         map[string]*page // by sheet number
	order         int              // among the revisions of its drawing, a later one has a higher number
}

// revisionTable holds the drawing revisions of a file.
type revisionTable struct {
	titles *titleBlocks
	byKey  map[revisionKey]*revisionInfo
	all    []*revisionInfo
}

type revisionKey struct {
	drawing, mark string
	unnumbered    entity.Entity // set only if the drawing has no number
}

// of returns the revision that a drawing_revision stands for.
func (t *revisionTable) of(e entity.Entity) *revisionInfo {
	key := revisionKey{drawing: trimmedText(e.Ref(revisedDrawing), drawingNumber), mark: trimmedText(e, drawingRevisionID)}
	if key.drawing == "" {
		key.unnumbered = e
	}
	if t.byKey[key] == nil {
		t.byKey[key] = &revisionInfo{drawing: key.drawing, mark: key.mark, pages: map[string]*page{}}
		t.all = append(t.all, t.byKey[key])
	}
	v := t.byKey[key]
	v.released = max(v.released, t.titles.released(e))
	return v
}

// sort puts the revisions of each drawing in order: as the file's sequences say, or else by date if all have one, or
// else by mark. It returns them in runs within which the order is certain. For example, the undated revisions A, B, 0
// and 1 make the runs [A B] and [0 1], since offices differ on whether letters come before numbers.
func (t *revisionTable) sort(source *entity.File) (runs [][]*revisionInfo) {
	for _, e := range source.All(drawingSequence) {
		if earlier, later := e.Ref(earlierDrawing), e.Ref(laterDrawing); earlier.Valid() && later.Valid() {
			t.of(later).predecessors = append(t.of(later).predecessors, t.of(earlier))
		}
	}
	undated := map[string]bool{}
	for _, v := range t.all {
		undated[v.drawing] = undated[v.drawing] || v.released == ""
	}
	slices.SortStableFunc(t.all, func(a, b *revisionInfo) int {
		if a.drawing != b.drawing || undated[a.drawing] {
			return cmp.Or(cmp.Compare(a.drawing, b.drawing), revision.Compare(a.mark, b.mark))
		}
		return cmp.Or(cmp.Compare(a.released, b.released), revision.Compare(a.mark, b.mark))
	})
	var last *revisionInfo
	seen, count := map[*revisionInfo]bool{}, 0
	var add func(*revisionInfo)
	add = func(v *revisionInfo) {
		if seen[v] {
			return
		}
		seen[v] = true
		for _, earlier := range v.predecessors {
			if earlier.drawing == v.drawing {
				add(earlier)
			}
		}
		if last == nil || !v.surelyFollows(last) {
			runs = append(runs, nil)
		}
		count++
		v.order, last = count, v
		runs[len(runs)-1] = append(runs[len(runs)-1], v)
	}
	for _, v := range t.all {
		add(v)
	}
	return runs
}

// surelyFollows reports whether a stated sequence, the dates or the marks put v after the other revision.
func (v *revisionInfo) surelyFollows(other *revisionInfo) bool {
	switch {
	case v.drawing != other.drawing:
		return false
	case slices.Contains(v.predecessors, other):
		return true
	case v.drawing == "" || v.mark == "" || other.mark == "":
		return false
	case v.released != "" && other.released != "" && v.released != other.released:
		return v.released > other.released
	}
	return revision.Compare(v.mark, other.mark) > 0 && revision.Clear(v.mark, other.mark)
}

// replacements holds pairs of an old page and the one that replaces it.
type replacements map[[2]*page]bool

// add records a pair, unless the opposite is known already.
func (s replacements) add(earlier, later *page) {
	if earlier != nil && later != nil && earlier != later && !s[[2]*page{later, earlier}] {
		s[[2]*page{earlier, later}] = true
	}
}

// addStated adds what a drawing_sheet_revision_sequence says. A sheet that several drawings share is replaced only in
// those that also have its successor, if there are any.
func (s replacements) addStated(earlier, later []*page) {
	byDrawing := map[string]*page{}
	for _, p := range later {
		byDrawing[p.sheet.Drawing] = p
	}
	sameDrawing := slices.ContainsFunc(earlier, func(p *page) bool { return byDrawing[p.sheet.Drawing] != nil })
	for _, p := range earlier {
		next := byDrawing[p.sheet.Drawing]
		if !sameDrawing && len(later) > 0 {
			next = later[0]
		}
		if next != nil && next != p {
			s[[2]*page{p, next}] = true
		}
	}
}

// addRun deals with the sheets that the latest revision of a run does not use. Each is replaced by the sheet that has
// its number in a later revision, or else is withdrawn. A revision without sheets in this file decides nothing.
func (s replacements) addRun(run []*revisionInfo) {
	later := map[string]*page{}
	followed := map[*revisionInfo]bool{}
	for _, v := range slices.Backward(run) {
		continued := followed[v] || v.sharesASheetWith(later)
		for number, p := range v.pages {
			switch {
			case len(later) == 0 || p.usages[0].of != v:
			case continued:
				s.add(p, later[number])
				p.sheet.Withdrawn = later[number] == nil
			default:
				p.source.Problemf(schematic.Warning, codes.UnclearRevision,
					"it is in revision %q of %q, which has no sheet in common with a later one, and is kept as current; put all current sheets in the latest revision",
					v.mark, v.drawing)
			}
		}
		maps.Copy(later, v.pages)
		for _, earlier := range v.predecessors {
			followed[earlier] = true
		}
	}
}

// sharesASheetWith reports whether a later revision has one of v's sheets or sheet numbers. If none has, the file
// probably gives each sheet the drawing revision that matches its own, and nothing was dropped.
func (v *revisionInfo) sharesASheetWith(later map[string]*page) bool {
	for number, p := range v.pages {
		if later[number] != nil || p.usages[0].of != v {
			return true
		}
	}
	return false
}

// findSuccessions lists which sheet replaces which, and marks those that are withdrawn. The pages are in order.
func (r *fileReader) findSuccessions(pages []*page, runs [][]*revisionInfo) {
	order, bySource := map[*page]int{}, map[entity.Entity][]*page{}
	for i, p := range pages {
		order[p], bySource[p.source] = i, append(bySource[p.source], p)
		for _, u := range p.usages {
			u.of.pages[u.sheetNumber] = p
		}
	}
	pairs := replacements{}
	for _, e := range r.source.All(sheetSequence) {
		pairs.addStated(bySource[e.Ref(earlierSheet)], bySource[e.Ref(laterSheet)])
	}
	for i, run := range runs {
		pairs.addRun(run)
		if i > 0 {
			a, b := runs[i-1][len(runs[i-1])-1], run[len(run)-1]
			reportPerhapsWithdrawn(a, b)
			reportPerhapsWithdrawn(b, a)
		}
		for _, v := range run {
			pairs.addRenumbered(v)
		}
	}
	for _, s := range slices.SortedFunc(maps.Keys(pairs), func(a, b [2]*page) int { return cmp.Or(order[a[0]]-order[b[0]], order[a[1]]-order[b[1]]) }) {
		s[0].sheet.Withdrawn = false
		r.file.Successions = append(r.file.Successions, schematic.Succession{Old: s[0].sheet, New: s[1].sheet})
	}
}

// addRenumbered deals with a revision that follows one of another drawing: sheet 2 of the one replaces sheet 2 of the
// other, and a sheet that has no such successor is withdrawn.
func (s replacements) addRenumbered(v *revisionInfo) {
	for _, earlier := range v.predecessors {
		if earlier.drawing == v.drawing || len(v.pages) == 0 {
			continue
		}
		for number, p := range earlier.pages {
			s.add(p, v.pages[number])
			p.sheet.Withdrawn = v.pages[number] == nil
		}
	}
}

// reportPerhapsWithdrawn warns of the sheets of v that another revision of the drawing lacks. Which of the two is the
// later is not known.
func reportPerhapsWithdrawn(v, other *revisionInfo) {
	if v.drawing == "" || v.drawing != other.drawing || len(other.pages) == 0 {
		return
	}
	for number, p := range v.pages {
		if other.pages[number] == nil && !slices.ContainsFunc(p.usages, func(u sheetUsage) bool { return u.of == other }) {
			p.source.Problemf(schematic.Warning, codes.UnclearRevision,
				"it is in revision %q of %q but not in revision %q, and is kept as current since the file does not say which is later; give both a release date",
				v.mark, v.drawing, other.mark)
		}
	}
}
