package step

import (
	"cmp"
	"slices"
	"strings"

	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/internal/paper"
	"offpage/schematic/step/internal/entity"
	"offpage/schematic/step/internal/figure"
)

var (
	sheetRevision = entity.TypeOf("drawing_sheet_revision")
	sheetIssue    = sheetRevision.Attr("revision_identifier")
	areaInSet     = entity.TypeOf("area_in_set")
	usedSheet     = areaInSet.Attr("area")
	usingDrawing  = areaInSet.Attr("in_set")
	sheetNumber   = entity.AttrOf("drawing_sheet_revision_usage.sheet_number")

	drawingRevision = entity.TypeOf("drawing_revision")
	drawingIssue    = drawingRevision.Attr("revision_identifier")
	revisedDrawing  = drawingRevision.Attr("drawing_identifier")
	drawingNumber   = entity.AttrOf("drawing_definition.drawing_number")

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

// page is a sheet while it is read.
type page struct {
	source entity.Entity // none for a sheet that the file lacks
	sheet  *schematic.Sheet
	usages []usage // the one that names the sheet first
	size   entity.Entity

	roots   []entity.Entity
	figures []*figure.Figure // of the roots
	copies  []*placed        // one for each element
}

// usage is a sheet's place in a revision of a drawing.
type usage struct {
	source, revision       entity.Entity
	drawing, number, issue string
	superseded             bool // a later revision of the drawing is stated
}

// revisions returns the drawing revisions that use the sheet.
func (p *page) revisions() []entity.Entity {
	list := make([]entity.Entity, len(p.usages))
	for i, u := range p.usages {
		list[i] = u.revision
	}
	return list
}

// compareIssues orders revision marks such as 9 and 10, or Z and AA.
func compareIssues(a, b string) int {
	return cmp.Or(cmp.Compare(len(a), len(b)), strings.Compare(a, b))
}

func compareFlags(a, b bool) int {
	switch {
	case a == b:
		return 0
	case a:
		return 1
	}
	return -1
}

// findPages returns the file's sheets, named but not drawn, in an order that does not depend on the file's.
func (r *reading) findPages() []*page {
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
		p.name(sizes)
	}
	slices.SortStableFunc(pages, comparePages)
	r.findSuccessions(pages, bySource)
	return pages
}

func (r *reading) findUsages(bySource map[entity.Entity]*page) {
	superseded := map[entity.Entity]bool{}
	for _, e := range r.source.All(drawingSequence) {
		superseded[e.Ref(earlierDrawing)] = true
	}
	for _, e := range r.source.All(areaInSet) {
		if p := bySource[e.Ref(usedSheet)]; p != nil {
			revision := e.Ref(usingDrawing)
			p.usages = append(p.usages, usage{
				source: e, revision: revision, superseded: superseded[revision],
				drawing: label(revision.Ref(revisedDrawing), drawingNumber), number: label(e, sheetNumber), issue: label(revision, drawingIssue),
			})
		}
	}
}

func label(e entity.Entity, a entity.Attr) string { return figure.Label(e.Text(a)) }

// name gives the sheet the numbers that the latest drawing revision has for it, and finds its size.
func (p *page) name(sizes map[entity.Entity]entity.Entity) {
	slices.SortStableFunc(p.usages, func(a, b usage) int {
		return cmp.Or(compareFlags(a.superseded, b.superseded), compareFlags(a.drawing == "", b.drawing == ""),
			strings.Compare(a.drawing, b.drawing), compareIssues(b.issue, a.issue), compareIssues(a.number, b.number))
	})
	s := p.sheet
	s.Revision, s.Title, p.size = label(p.source, sheetIssue), figure.Name(p.source), sizes[p.source]
	for i, u := range p.usages {
		if i == 0 {
			s.Drawing, s.Number, s.Revision = u.drawing, u.number, cmp.Or(s.Revision, u.issue)
		}
		p.size = cmp.Or(p.size, sizes[u.source])
	}
}

func comparePages(a, b *page) int {
	x, y := a.sheet, b.sheet
	return cmp.Or(strings.Compare(x.Drawing, y.Drawing), compareIssues(x.Number, y.Number),
		compareIssues(x.Revision, y.Revision), strings.Compare(x.Title, y.Title))
}

// findSuccessions lists which sheet replaces which: those in a sequence, and those
// that have one number in two revisions of a drawing that are in a sequence.
func (r *reading) findSuccessions(pages []*page, bySource map[entity.Entity]*page) {
	type step [2]*page
	steps := map[step]bool{}
	for _, e := range r.source.All(sheetSequence) {
		steps[step{bySource[e.Ref(earlierSheet)], bySource[e.Ref(laterSheet)]}] = true
	}
	numbered := map[entity.Entity]map[string]*page{}
	order := map[*page]int{}
	for i, p := range pages {
		order[p] = i
		for _, u := range p.usages {
			if numbered[u.revision] == nil {
				numbered[u.revision] = map[string]*page{}
			}
			numbered[u.revision][u.number] = p
		}
	}
	for _, e := range r.source.All(drawingSequence) {
		later := numbered[e.Ref(laterDrawing)]
		for number, earlier := range numbered[e.Ref(earlierDrawing)] {
			steps[step{earlier, later[number]}] = true
		}
	}
	var list []step
	for s := range steps {
		if s[0] != nil && s[1] != nil && s[0] != s[1] {
			list = append(list, s)
		}
	}
	slices.SortFunc(list, func(a, b step) int { return cmp.Or(order[a[0]]-order[b[0]], order[a[1]]-order[b[1]]) })
	for _, s := range list {
		r.file.Successions = append(r.file.Successions, schematic.Succession{Old: s[0].sheet, New: s[1].sheet})
	}
}

// fitMargin is the room around the contents of a sheet that states no size, in millimetres.
const fitMargin = 5

// frame gives a sheet its size, and moves what is on it to the sheet's coordinates.
func (r *reading) frame(p *page) {
	var box figure.Box
	if p.source.Valid() {
		if box = r.library.Box(p.figures[0], p.size); !box.Valid() && p.figures[0].Box != nil {
			box = *p.figures[0].Box
		}
	}
	s := p.sheet
	if !box.Valid() {
		fitted := paper.Around(s.Bounds(), fitMargin)
		box = figure.Box{Frame: geom.Translate(fitted.Min), Size: fitted.Max.Sub(fitted.Min)}
	}
	m, _ := box.Frame.Invert()
	m = geom.Matrix{A: 1, D: -1, F: box.Size.Y}.Mul(m)
	paper.Apply(s, box.Size, m)
	for _, c := range p.copies {
		if c.connector != nil {
			// Settle keeps this only for a connector that draws nothing.
			at := m.Apply(c.matrix.Origin())
			c.connector.Box = geom.Box{Min: at, Max: at}.Grow(unseenConnector / 2)
		}
	}
}
