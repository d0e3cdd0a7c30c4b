package printed

import (
	"math"
	"slices"
	"strconv"

	"offpage/schematic/geom"
	"offpage/schematic/internal/label"
	"offpage/schematic/internal/model"
	"offpage/schematic/internal/slice"
	"offpage/schematic/internal/sorting"
)

// maxSheets is the most sheets that one reference is tried on.
const maxSheets = 16

// findSheets lists the sheets that a reference may mean, or notes that there is none. The prefixes that it leaves out
// are those of its own page. If no sheet has these, those with others are tried, and those in other files.
func (s *set) findSheets(r *reference) {
	if r.target.number == "" {
		if _, ok := r.regionOn(r.page); ok {
			r.sheets = []*page{r.page}
		}
		return
	}
	var exact, others []*page
	full := r.target.prefixes.within(r.page.name.prefixes)
	for _, p := range s.byNumber[r.target.number] {
		own := p.inFileOf(r.page)
		if !own && !mayContinueIn(r.page, p) || !agree(r.target.prefixes, p.name.prefixes) {
			continue
		}
		if own && r.means(p, full) {
			exact = append(exact, p)
		} else if len(others) < maxSheets {
			others = append(others, p)
		}
	}
	if slices.ContainsFunc(exact, func(p *page) bool { return p.Named }) {
		exact = slice.Without(exact, func(p *page) bool { return !p.Named })
	}
	if len(exact) == 0 {
		r.sheets, r.unsure, r.missing = others, true, "sheet "+sheetName{full, r.target.number}.String()
	} else {
		// The position of a page without a name means little where other pages have names.
		r.sheets, r.unsure = exact[:min(len(exact), maxSheets)], len(exact) > 1 || r.page.Named && !exact[0].Named && !exact[0].fitsBetween()
	}
	// "/1.1" may be the name of a sheet, as in a table of contents.
	if slices.ContainsFunc(s.byNumber[r.whole], func(p *page) bool { return p.inFileOf(r.page) && agree(r.target.prefixes, p.name.prefixes) }) {
		r.unsure, r.missing = true, ""
	}
	lacksPlace := func(p *page) bool { _, ok := r.regionOn(p); return !ok && p.sheet.Grid != nil }
	if r.form.isBare() && !r.slashed {
		r.sheets = slice.Without(r.sheets, lacksPlace)
	} else if slices.ContainsFunc(r.sheets, lacksPlace) {
		r.unsure = true
	}
}

// means reports whether a page of the reference's own file, which has its number and the prefixes that it gives, is the
// one that it names. full holds those prefixes together with its own page's.
func (r *reference) means(p *page, full prefixes) bool {
	has := p.name.prefixes
	return agree(full, has) && (full != prefixes{} || has == prefixes{}) || isWider(r.target.prefixes, has) || p.numberedThrough
}

// isNumberedThrough reports whether the pages are counted through the whole file, whatever their prefixes.
func isNumberedThrough(pages []*page) bool {
	for i := 1; i < len(pages); i++ {
		if sorting.Natural(pages[i-1].name.number, pages[i].name.number) >= 0 {
			return false
		}
	}
	return len(pages) >= 4
}

// fitsBetween reports whether a page next to this one has its position as its printed name.
func (p *page) fitsBetween() bool {
	return slices.ContainsFunc(p.file[max(p.position-1, 0):min(p.position+2, len(p.file))], func(next *page) bool {
		return next.Named && next.name.number == strconv.Itoa(next.position+1)
	})
}

// agree reports whether a sheet has the prefixes that are given. Its title block may leave out the kind of document.
func agree(given, sheet prefixes) bool {
	for i := range given {
		if given[i] != "" && given[i] != sheet[i] && (i != documentKind || sheet[i] != "") {
			return false
		}
	}
	return true
}

// isWider reports whether a sheet has just the prefixes that are given, from its plant on: "=GA/4" on a page of "=CTL+K1".
func isWider(given, sheet prefixes) bool { return given == sheet && given[1] != "" }

// mayContinueIn reports whether a page in another file can belong to the same set.
func mayContinueIn(from, to *page) bool {
	return to.Named && model.IsLive(to.sheet) && (len(from.file) == 1 && len(to.file) == 1 ||
		from.sheet.Drawing != "" && from.sheet.Drawing == to.sheet.Drawing)
}

// shiftNumbers deals with a file whose sheet numbers cannot be read, and which has other pages before its first sheet.
// It shifts the references' numbers by the count of pages that lets clearly the most of them find their names.
func shiftNumbers(book []*page) {
	const maxShift = 40
	if slices.ContainsFunc(book, func(p *page) bool { return p.Named || len(p.file) == 1 }) {
		return
	}
	var votes [maxShift]int
	eachNumbered := func(visit func(r *reference, number int)) {
		for _, p := range book {
			for _, r := range p.refs {
				if n, err := strconv.Atoi(r.target.number); err == nil && n > 0 {
					visit(r, n)
				}
			}
		}
	}
	eachNumbered(func(r *reference, number int) {
		for shift := 0; r.slashed && shift < maxShift && number+shift <= len(book); shift++ {
			if slices.ContainsFunc(book[number+shift-1].named(r.names[0].key), func(t *text) bool { return t != r.names[0].text && t.owner != nil }) {
				votes[shift]++
			}
		}
	})
	if best := slices.Max(votes[:]); best >= 2 && 2*best > 3*votes[0] {
		shift := slices.Index(votes[:], best)
		eachNumbered(func(r *reference, number int) { r.target.number = strconv.Itoa(number + shift) })
	}
}

// regionOn returns the column or cell that the address names on a page. It returns false if the page has none such.
func (a *address) regionOn(p *page) (geom.Box, bool) {
	return model.RegionOf(p.sheet.Grid, a.row, a.column)
}

// distance returns how far a box lies outside the place that the address names, in columns and rows. It is 0 on a page
// that has no grid.
func (a *address) distance(p *page, box geom.Box) float64 {
	region, ok := a.regionOn(p)
	if !ok {
		return 0
	}
	gap := label.Gap(region, box)
	return max(gap.X/region.Width(), gap.Y/region.Height())
}

// gridEstimate says where columns and rows lie on pages that do not show them.
type gridEstimate struct{ x, y trend }

// estimateGrid learns the grid from the references whose name stands only once on the page that they lead to.
func estimateGrid(refs []*reference) (e gridEstimate) {
	for _, r := range refs {
		if !r.slashed || len(r.sheets) != 1 || r.sheets[0].sheet.Grid != nil {
			continue
		}
		if found := slice.Without(r.sheets[0].named(r.names[0].key), func(t *text) bool { return t.owner == nil }); len(found) == 1 {
			column, row := r.indexes()
			e.x.add(column, found[0].Box.Centre().X)
			e.y.add(row, found[0].Box.Centre().Y)
		}
	}
	return e
}

func (a *address) indexes() (column, row float64) {
	n, _ := strconv.Atoi(a.column)
	return float64(n), float64((a.row + " ")[0])
}

// offset returns how far a box is from the middle of the place that the address names, in millimetres.
func (e gridEstimate) offset(a *address, p *page, box geom.Box) float64 {
	if region, ok := a.regionOn(p); ok {
		return label.Gap(geom.Box{Min: region.Centre(), Max: region.Centre()}, box).Len() / 50 // within its place, one text is as good as another
	}
	column, row := a.indexes()
	return math.Hypot(e.x.miss(column, box.Centre().X), e.y.miss(row, box.Centre().Y))
}

// trend is a straight line that is fitted to points by least squares.
type trend struct{ n, x, y, xx, xy float64 }

func (t *trend) add(x, y float64) { *t = trend{t.n + 1, t.x + x, t.y + y, t.xx + x*x, t.xy + x*y} }

// miss returns how far a point is above or below the line, or 0 if the points make no line.
func (t trend) miss(x, y float64) float64 {
	spread := t.n*t.xx - t.x*t.x
	if spread < 0.5 {
		return 0
	}
	slope := (t.n*t.xy - t.x*t.y) / spread
	return y - (t.y+slope*(t.n*x-t.x))/t.n
}
