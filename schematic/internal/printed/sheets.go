package printed

import (
	"math"
	"slices"
	"strconv"
	"strings"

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
	if number, ok := strings.CutPrefix(r.target.number, "sh"); ok && s.byNumber[r.target.number] == nil && s.byNumber[number] != nil {
		r.target.number = number // "SH2-A9"
	}
	exact, others := s.candidates(r)
	if len(exact) == 0 {
		r.sheets, r.unsure, r.missing = others, true, "sheet "+sheetName{r.fullPrefixes(), r.target.number}.String()
	} else {
		// The position of a page without a name means little where other pages have names.
		r.sheets, r.unsure = exact[:min(len(exact), maxSheets)], len(exact) > 1 || r.page.Named && !exact[0].Named && !exact[0].fitsBetween()
	}
	// "/1.1" may be the name of a sheet, as in a table of contents.
	if slices.ContainsFunc(s.byNumber[r.whole], func(p *page) bool { return p.inFileOf(r.page) && agree(r.target.prefixes, p.name.prefixes) }) {
		r.unsure, r.missing = true, ""
	}
	if r.form.isBare() && !r.slashed {
		r.sheets = slice.Without(r.sheets, r.lacksPlace)
	} else if slices.ContainsFunc(r.sheets, r.lacksPlace) {
		r.unsure = true
	}
}

// candidates returns the sheets with the reference's number: those that it means, and those that it might.
func (s *set) candidates(r *reference) (exact, others []*page) {
	for _, p := range s.byNumber[r.target.number] {
		own := p.inFileOf(r.page)
		if !own && !mayContinueIn(r.page, p) || !agree(r.target.prefixes, p.name.prefixes) {
			continue
		}
		if (own || isOneDrawing(r.page, p)) && r.means(p) {
			exact = append(exact, p)
		} else {
			others = append(others, p)
		}
	}
	exact = prefer(exact, r.page.inFileOf)
	exact = prefer(exact, func(p *page) bool { return p.Named })
	if r.target.prefixes[documentKind] == "" {
		exact = prefer(exact, func(p *page) bool { return p.inFileOf(r.page) && p.part == r.page.part })
	}
	others = prefer(others, r.means)
	return exact, others[:min(len(others), maxSheets)]
}

// prefer returns the pages that are good, or all if none is.
func prefer(pages []*page, good func(*page) bool) []*page {
	if !slices.ContainsFunc(pages, good) {
		return pages
	}
	return slice.Without(pages, func(p *page) bool { return !good(p) })
}

// fullPrefixes returns the prefixes that the reference gives, together with those of its own page.
func (r *reference) fullPrefixes() prefixes { return r.target.prefixes.within(r.page.name.prefixes) }

// means reports whether a page that has the reference's number and the prefixes that it gives is the one that it names.
func (r *reference) means(p *page) bool {
	full, has := r.fullPrefixes(), p.name.prefixes
	return agree(full, has) && (full != prefixes{} || has == prefixes{}) || isWider(r.target.prefixes, has) || p.numberedThrough
}

// weighGuesses judges the sheets that references only might mean, by whether those guess their way back.
//
// Two files whose only sheets name each other are one set. But a reference to a missing "+A/2" must not land on "+B/2",
// since locations are often copies of each other, with the same names at the same places. The prefixes were misread only
// if that page makes the same mistake back.
func weighGuesses(refs []*reference) {
	guessed := map[[2]*page]bool{}
	for _, r := range refs {
		for _, p := range r.sheets {
			if r.missing != "" {
				guessed[[2]*page{r.page, p}] = true
			}
		}
	}
	for _, r := range refs {
		if r.missing == "" {
			continue
		}
		full := r.fullPrefixes()
		r.sheets = slice.Without(r.sheets, func(p *page) bool {
			return !agree(p.name.prefixes, full.within(p.name.prefixes)) && !r.means(p) && !guessed[[2]*page{p, r.page}]
		})
		if len(r.sheets) == 1 && r.means(r.sheets[0]) && guessed[[2]*page{r.sheets[0], r.page}] {
			r.missing, r.unsure = "", r.lacksPlace(r.sheets[0])
		}
	}
}

// numberParts tells apart the sets that are bound into one file. A new part starts where the sheets' numbers fall back.
func numberParts(pages []*page) {
	part, last := 0, map[prefixes]string{}
	for _, p := range pages {
		if p.Named {
			if sorting.Natural(p.name.number, last[p.name.prefixes]) < 0 {
				part++
				clear(last)
			}
			last[p.name.prefixes] = p.name.number
		}
		p.part = part
	}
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
	return to.Named && model.IsLive(to.sheet) && (len(from.file) == 1 && len(to.file) == 1 || isOneDrawing(from, to))
}

func isOneDrawing(a, b *page) bool {
	return a.sheet.Drawing != "" && a.sheet.Drawing == b.sheet.Drawing
}

// shiftNumbers deals with a file whose sheet numbers cannot be read, and whose first page is not sheet 1: other pages
// come before that, or it was left out. It numbers the pages so that clearly the most references find their names.
func shiftNumbers(book []*page) {
	const maxShift = 40
	if slices.ContainsFunc(book, func(p *page) bool { return p.Named || len(p.file) == 1 }) {
		return
	}
	var votes [2*maxShift + 1]int // by the count of pages before sheet 1, from -maxShift
	for _, p := range book {
		for _, r := range p.refs {
			number, _ := strconv.Atoi(r.target.number)
			if number <= 0 || !r.slashed {
				continue
			}
			for at := max(number-1-maxShift, 0); at < min(number+maxShift, len(book)); at++ {
				if slices.ContainsFunc(book[at].named(r.names[0].key), func(t *text) bool { return t.owner != nil && t.owner.Text != r.Text }) {
					votes[at+1-number+maxShift]++
				}
			}
		}
	}
	if best := slices.Max(votes[:]); best >= 2 && 2*best > 3*votes[maxShift] {
		shift := slices.Index(votes[:], best) - maxShift
		for _, p := range book {
			p.name.number = strconv.Itoa(p.position + 1 - shift)
		}
	}
}

// lastBorneOut returns the position up to which pages without a printed name are known to be the sheets of their numbers.
// One page that is missing puts all after it wrong, and a signal's name alone stands on too many pages to show that.
func lastBorneOut(refs []*reference) (position int) {
	for _, r := range refs {
		for _, to := range r.landings {
			if r.confirmed && (r.isDevice || to.partner != nil && to.partner.leadsTo(r)) {
				position = max(position, to.page.position)
			}
		}
	}
	return position
}

// regionOn returns the column or cell that the address names on a page. It returns false if the page has none such.
func (a *address) regionOn(p *page) (geom.Box, bool) {
	return model.RegionOf(p.sheet.Grid, a.row, a.column)
}

// lacksPlace reports whether a page has a grid without the place that the address names.
func (a *address) lacksPlace(p *page) bool {
	_, ok := a.regionOn(p)
	return !ok && p.sheet.Grid != nil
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
