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
)

// page is a sheet together with what is needed only while it is being read.
type page struct {
	source   entity.Entity // the drawing_sheet_revision; zero for a fallback page
	sheet    *schematic.Sheet
	usages   []sheetUsage   // in its drawing; the first gives the sheet its numbers
	drawings [][]sheetUsage // the usages of its source in each drawing, this one included
	sizeBox  entity.Entity  // the planar_box of its presentation_size, if any

	roots   []entity.Entity  // what is drawn: the source, or the unplaced annotation
	figures []*figure.Figure // one for each root
	copies  []*placedCopy    // one for each element

	// When the source has been read, only the sheet and these are kept.
	paper figure.Box // not valid if the file states no size
	size  int        // that of the first figure's expansion
}

// sheetUsage says that a revision of a drawing includes a sheet, and under which number.
type sheetUsage struct {
	source, revision entity.Entity
	of               *revisionInfo
	sheetNumber      string
}

// revisions returns the drawing revisions that use the sheet.
func (p *page) revisions() []entity.Entity {
	list := make([]entity.Entity, len(p.usages))
	for i, u := range p.usages {
		list[i] = u.revision
	}
	return list
}

// usageSources returns the instances that put the sheet in its drawing.
func (p *page) usageSources() []entity.Entity {
	list := make([]entity.Entity, len(p.usages))
	for i, u := range p.usages {
		list[i] = u.source
	}
	return list
}

// compareMarks orders revision marks and sheet numbers, shorter ones first: 9 before 10, and Z before AA.
func compareMarks(a, b string) int {
	return cmp.Or(cmp.Compare(len(a), len(b)), strings.Compare(a, b))
}

// findPages returns the file's sheets with their numbers but without graphics, sorted by drawing, number, revision and
// title. A sheet that several drawings use gives a page for each.
func (r *fileReader) findPages() []*page {
	sources := r.source.All(sheetRevision)
	if len(sources) == 0 {
		return nil
	}
	revisions := revisionTable{titles: r.titles, byKey: map[revisionKey]*revisionInfo{}}
	usages := map[entity.Entity][]sheetUsage{}
	for _, e := range r.source.All(areaInSet) {
		if sheet := e.Ref(usedSheet); sheet.Is(sheetRevision) && sheet.File() == r.source {
			revision := e.Ref(usingDrawing)
			usages[sheet] = append(usages[sheet], sheetUsage{e, revision, revisions.of(revision), trimmedText(e, sheetNumber)})
		}
	}
	runs := revisions.sort(r.source)
	sizes, backgrounds := map[entity.Entity]entity.Entity{}, map[entity.Entity]schematic.Colour{}
	for _, e := range r.source.All(presentationSize) {
		sizes[e.Ref(sizedItem)] = e.Ref(sizeBox)
	}
	for _, e := range r.source.All(backgroundColour) {
		backgrounds[e.Ref(colouredArea)] = figure.Colour(e)
	}
	var pages []*page
	for _, e := range sources {
		groups := groupByDrawing(usages[e])
		for _, own := range groups {
			p := &page{source: e, roots: []entity.Entity{e}, usages: own, drawings: groups, sheet: &schematic.Sheet{Line: e.Line(), Background: backgrounds[e]}}
			p.setNumbersAndSize(sizes)
			p.sheet.Released = r.titles.releaseOf(p)
			pages = append(pages, p)
		}
	}
	slices.SortStableFunc(pages, comparePages)
	r.findSuccessions(pages, runs)
	return pages
}

// groupByDrawing divides the usages of a sheet by drawing, with the latest revision first in each group. It returns at
// least one group. Drawings without a number make no group of their own unless there is no other.
func groupByDrawing(usages []sheetUsage) [][]sheetUsage {
	slices.SortStableFunc(usages, func(a, b sheetUsage) int {
		return cmp.Or(cmp.Compare(min(len(b.of.drawing), 1), min(len(a.of.drawing), 1)), strings.Compare(a.of.drawing, b.of.drawing),
			cmp.Compare(b.of.order, a.of.order), compareMarks(a.sheetNumber, b.sheetNumber))
	})
	groups := [][]sheetUsage{nil}
	for i, u := range usages {
		if i > 0 && u.of.drawing != "" && u.of.drawing != usages[i-1].of.drawing {
			groups = append(groups, nil)
		}
		groups[len(groups)-1] = append(groups[len(groups)-1], u)
	}
	return groups
}

func trimmedText(e entity.Entity, a entity.Attr) string { return figure.TrimName(e.Text(a)) }

// setNumbersAndSize gives the sheet its title and the numbers that it has in the latest drawing revision, and finds
// the box that states its size.
func (p *page) setNumbersAndSize(sizes map[entity.Entity]entity.Entity) {
	s := p.sheet
	s.Revision, s.Title, p.sizeBox = trimmedText(p.source, sheetRevisionID), figure.Name(p.source), sizes[p.source]
	for i, u := range p.usages {
		if i == 0 {
			s.Drawing, s.Number, s.Revision = u.of.drawing, u.sheetNumber, cmp.Or(s.Revision, u.of.mark)
		}
		p.sizeBox = cmp.Or(p.sizeBox, sizes[u.source])
	}
}

func comparePages(a, b *page) int {
	x, y := a.sheet, b.sheet
	return cmp.Or(strings.Compare(x.Drawing, y.Drawing), compareMarks(x.Number, y.Number),
		compareMarks(x.Revision, y.Revision), strings.Compare(x.Title, y.Title))
}
