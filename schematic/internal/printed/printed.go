// Package printed links the references that are only printed on sheets, such as "/7.8" beside an arrow. It works on
// labels and grids, and knows no file format.
//
// A text that has the form of a reference (parse.go) names a sheet (sheets.go) and a place on it. Its partner there is
// found by the name beside it (names.go, partner.go), by a reference back (back.go) or by its row of a table (table.go). Many texts
// only look like references, so a form counts only if the set bears it out (belief.go). Lists of pages (lists.go), flags
// with a drawing number (flags.go) and the file's own links (stated.go) have rules of their own. connectors.go and
// signals.go put the result into the model. Readers call tags.go, which finds the tags of devices, and drawn.go.
package printed

import (
	"slices"

	"offpage/internal/parallel"
	"offpage/schematic/geom"
	"offpage/schematic/internal/label"
	"offpage/schematic/internal/model"
)

// Link adds a connector for each printed reference on the sheets, which are given file by file and have their ids.
// Without infer it adds only the links that the files state. It returns the signals, and what is wrong with references.
func Link(files [][]*model.Sheet, infer bool) ([]model.Signal, []model.Diagnostic) {
	set := newSet(files)
	if infer {
		parallel.For(len(set.pages), func(i int) { set.pages[i].index(set.prefixes) })
		for _, book := range set.books {
			shiftNumbers(book)
		}
		for _, p := range set.pages {
			set.byNumber[p.name.number] = append(set.byNumber[p.name.number], p)
		}
		for _, book := range set.books {
			set.linkReferences(book)
			linkPageLists(book)
		}
		set.linkFlags()
	}
	for _, p := range set.pages {
		p.makeConnectors()
	}
	for _, p := range set.pages {
		p.setTargets()
	}
	var signals []model.Signal
	for _, book := range set.books {
		signals = append(signals, nameSignals(book)...)
	}
	return signals, reportMissing(set.pages)
}

// linkReferences finds where the references that name a sheet and a place lead. Each step leaves alone what an earlier
// one has settled.
func (s *set) linkReferences(book []*page) {
	var refs []*reference
	for _, p := range book {
		for _, r := range p.refs {
			s.findSheets(r)
		}
		p.applyStatedLinks()
		refs = append(refs, p.refs...)
	}
	weighGuesses(refs)
	estimate := estimateGrid(refs)
	for _, r := range refs {
		r.landByName(estimate)
	}
	pairByReferencesBack(refs)
	for _, r := range refs {
		r.landByRow()
	}
	keepBelieved(book, refs)
}

// reference is a text that may lead somewhere.
type reference struct {
	*text
	address
	page *page

	names   []neighbour // the texts beside it that may say what it stands for, the nearest first
	slashed bool        // a slash joins it to its name, which is then the only one

	sheets    []*page // those that it may mean
	unsure    bool    // they do not have just the name that it gives
	statedTo  *page   // where a link of the file's own that lies on it leads
	landings  []landing
	confirmed bool   // the place that it names bears it out
	proven    bool   // so fully that it needs no others of its pattern
	settled   bool   // no later step can find a better partner
	isDevice  bool   // it leads to another part of a device, and no line runs through it
	signal    string // the name of its signal, as printed
	missing   string // the sheet or drawing that it names, if that is not in the set

	connector *model.Connector
}

// landing is where a reference leads.
type landing struct {
	page    *page
	partner *reference // may be nil
	name    *text      // what it lands on if it has no partner; may be nil
	box     geom.Box   // where it lands if it has neither; may have no width
	why     string
}

func (r *reference) land(to landing) { r.landings, r.confirmed = []landing{to}, true }

// set holds the pages that have printed texts.
type set struct {
	pages    []*page
	byNumber map[string][]*page // by their numbers without prefixes
	prefixes map[string]bool    // the parts of the pages' names, such as "+mov"

	// A book is the pages over which a pattern is learnt: those of a file, or those of all files that have only one.
	books [][]*page
}

func newSet(files [][]*model.Sheet) *set {
	s := &set{byNumber: map[string][]*page{}, prefixes: map[string]bool{}}
	var loose []*page
	for _, sheets := range files {
		if len(sheets) == 0 || slices.ContainsFunc(sheets, func(s *model.Sheet) bool { return model.Printed(s) == nil }) {
			continue
		}
		pages := make([]*page, len(sheets))
		for i, sheet := range sheets {
			p := &page{sheet: sheet, Page: model.Printed(sheet), file: pages, position: i, name: parseSheetName(sheet.Number)}
			pages[i] = p
			p.name.addPrefixesTo(s.prefixes)
		}
		if numberParts(pages); isNumberedThrough(pages) {
			for _, p := range pages {
				p.numberedThrough = true
			}
		}
		if s.pages = append(s.pages, pages...); len(pages) == 1 && model.IsLive(sheets[0]) {
			loose = append(loose, pages[0])
		} else {
			s.books = append(s.books, pages)
		}
	}
	s.books = append(s.books, loose)
	return s
}

// page is a sheet with its texts.
type page struct {
	*label.Page
	sheet    *model.Sheet
	file     []*page
	position int
	name     sheetName

	numberedThrough bool // see [isNumberedThrough]
	part            int  // see [numberParts]

	texts    []*text // in content order
	byKey    map[string][]*text
	sorted   [2][]*text // by the Y of their centres, and by the X
	headings []*text    // the tags that stand in no row with a reference
	refs     []*reference
}

func (p *page) inFileOf(q *page) bool { return p.file[0] == q.file[0] }
