package step

import (
	"cmp"
	"slices"
	"strings"

	"offpage/schematic"
	"offpage/schematic/step/internal/entity"
	"offpage/schematic/step/internal/figure"
)

var (
	sheetRevision   = entity.TypeOf("drawing_sheet_revision")
	sheetRevisionID = sheetRevision.Attr("revision_identifier")
	areaInSet       = entity.TypeOf("area_in_set")
	usedSheet       = areaInSet.Attr("area")
	usingDrawing    = areaInSet.Attr("in_set")
	sheetNumber     = entity.AttrOf("drawing_sheet_revision_usage.sheet_number")

	drawingRevision   = entity.TypeOf("drawing_revision")
	drawingRevisionID = drawingRevision.Attr("revision_identifier")
	revisedDrawing    = drawingRevision.Attr("drawing_identifier")
	drawingNumber     = entity.AttrOf("drawing_definition.drawing_number")

	presentationSize = entity.TypeOf("presentation_size")
	sizedItem        = presentationSize.Attr("unit")
	sizeBox          = presentationSize.Attr("size")

	backgroundColour = entity.TypeOf("background_colour")
	colouredArea     = backgroundColour.Attr("presentation")

	sheetSequence   = entity.TypeOf("drawing_sheet_revision_sequence")
	earlierSheet    = sheetSequence.Attr("rep_1")
	laterSheet      = sheetSequence.Attr("rep_2")
	drawingSequence = entity.TypeOf("drawing_revision_sequence")
	earlierDrawing  = drawingSequence.Attr("predecessor")
	laterDrawing    = drawingSequence.Attr("successor")
)

// page is a sheet together with what is needed only while it is being read.
type page struct {
	source  entity.Entity // the drawing_sheet_revision; zero for a fallback page
	sheet   *schematic.Sheet
	usages  []sheetUsage  // the first gives the sheet its numbers
	sizeBox entity.Entity // the planar_box of its presentation_size, if any

	roots   []entity.Entity  // what is drawn: the source, or the unplaced annotation
	figures []*figure.Figure // one for each root
	copies  []*placedCopy    // one for each element
}

// sheetUsage says that a revision of a drawing includes a sheet, and under which number.
type sheetUsage struct {
	source, revision                       entity.Entity
	drawingNumber, sheetNumber, revisionID string
	superseded                             bool // the file names a later revision of the drawing
}

// revisions returns the drawing revisions that use the sheet.
func (p *page) revisions() []entity.Entity {
	list := make([]entity.Entity, len(p.usages))
	for i, u := range p.usages {
		list[i] = u.revision
	}
	return list
}

// compareMarks orders revision marks and sheet numbers, shorter ones first: 9 before 10, and Z before AA.
func compareMarks(a, b string) int {
	return cmp.Or(cmp.Compare(len(a), len(b)), strings.Compare(a, b))
}

// compareBools puts false before true.
func compareBools(a, b bool) int {
	switch {
	case a == b:
		return 0
	case a:
		return 1
	}
	return -1
}

// findPages returns the file's sheets with their numbers but without graphics, sorted by drawing, number, revision and
// title.
func (r *fileReader) findPages() []*page {
	var pages []*page
	bySource := map[entity.Entity]*page{}
	for _, e := range r.source.All(sheetRevision) {
		p := &page{source: e, roots: []entity.Entity{e}, sheet: &schematic.Sheet{Line: e.Line()}}
		pages, bySource[e] = append(pages, p), p
	}
	if len(pages) == 0 {
		return nil
	}
	r.findUsages(bySource)
	sizes := map[entity.Entity]entity.Entity{}
	for _, e := range r.source.All(presentationSize) {
		sizes[e.Ref(sizedItem)] = e.Ref(sizeBox)
	}
	for _, e := range r.source.All(backgroundColour) {
		if p := bySource[e.Ref(colouredArea)]; p != nil {
			p.sheet.Background = figure.Colour(e)
		}
	}
	for _, p := range pages {
		p.setNumbersAndSize(sizes)
	}
	slices.SortStableFunc(pages, comparePages)
	r.findSuccessions(pages, bySource)
	return pages
}

func (r *fileReader) findUsages(bySource map[entity.Entity]*page) {
	superseded := map[entity.Entity]bool{}
	for _, e := range r.source.All(drawingSequence) {
		superseded[e.Ref(earlierDrawing)] = true
	}
	for _, e := range r.source.All(areaInSet) {
		if p := bySource[e.Ref(usedSheet)]; p != nil {
			revision := e.Ref(usingDrawing)
			p.usages = append(p.usages, sheetUsage{
				source: e, revision: revision, superseded: superseded[revision],
				drawingNumber: trimmedText(revision.Ref(revisedDrawing), drawingNumber), sheetNumber: trimmedText(e, sheetNumber), revisionID: trimmedText(revision, drawingRevisionID),
			})
		}
	}
}

func trimmedText(e entity.Entity, a entity.Attr) string { return figure.TrimName(e.Text(a)) }

// setNumbersAndSize gives the sheet its title and the numbers that it has in the latest drawing revision, and finds
// the box that states its size.
func (p *page) setNumbersAndSize(sizes map[entity.Entity]entity.Entity) {
	slices.SortStableFunc(p.usages, func(a, b sheetUsage) int {
		return cmp.Or(compareBools(a.superseded, b.superseded), compareBools(a.drawingNumber == "", b.drawingNumber == ""),
			strings.Compare(a.drawingNumber, b.drawingNumber), compareMarks(b.revisionID, a.revisionID), compareMarks(a.sheetNumber, b.sheetNumber))
	})
	s := p.sheet
	s.Revision, s.Title, p.sizeBox = trimmedText(p.source, sheetRevisionID), figure.Name(p.source), sizes[p.source]
	for i, u := range p.usages {
		if i == 0 {
			s.Drawing, s.Number, s.Revision = u.drawingNumber, u.sheetNumber, cmp.Or(s.Revision, u.revisionID)
		}
		p.sizeBox = cmp.Or(p.sizeBox, sizes[u.source])
	}
}

func comparePages(a, b *page) int {
	x, y := a.sheet, b.sheet
	return cmp.Or(strings.Compare(x.Drawing, y.Drawing), compareMarks(x.Number, y.Number),
		compareMarks(x.Revision, y.Revision), strings.Compare(x.Title, y.Title))
}

// findSuccessions lists which sheet replaces which. The file says so either directly, in a
// drawing_sheet_revision_sequence, or by a drawing_revision_sequence: sheet 2 of the later revision then replaces
// sheet 2 of the earlier.
func (r *fileReader) findSuccessions(pages []*page, bySource map[entity.Entity]*page) {
	type pair [2]*page
	pairs := map[pair]bool{}
	for _, e := range r.source.All(sheetSequence) {
		pairs[pair{bySource[e.Ref(earlierSheet)], bySource[e.Ref(laterSheet)]}] = true
	}
	numbered := map[entity.Entity]map[string]*page{}
	order := map[*page]int{}
	for i, p := range pages {
		order[p] = i
		for _, u := range p.usages {
			if numbered[u.revision] == nil {
				numbered[u.revision] = map[string]*page{}
			}
			numbered[u.revision][u.sheetNumber] = p
		}
	}
	for _, e := range r.source.All(drawingSequence) {
		later := numbered[e.Ref(laterDrawing)]
		for number, earlier := range numbered[e.Ref(earlierDrawing)] {
			pairs[pair{earlier, later[number]}] = true
		}
	}
	var list []pair
	for s := range pairs {
		if s[0] != nil && s[1] != nil && s[0] != s[1] {
			list = append(list, s)
		}
	}
	slices.SortFunc(list, func(a, b pair) int { return cmp.Or(order[a[0]]-order[b[0]], order[a[1]]-order[b[1]]) })
	for _, s := range list {
		r.file.Successions = append(r.file.Successions, schematic.Succession{Old: s[0].sheet, New: s[1].sheet})
	}
}
