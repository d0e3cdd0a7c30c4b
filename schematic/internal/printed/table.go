package printed

import (
	"cmp"
	"math"
	"slices"

	"offpage/internal/lazy"
	"offpage/schematic/internal/label"
)

var (
	stripPattern    = lazy.Regexp(`^\d*x[a-z]{0,3}[\d.]*[a-z]?$`) // the key of a terminal strip, such as "x2"
	terminalPattern = lazy.Regexp(`^(\d{1,3}[a-z]?|pe|n|l\d?)$`)
)

// findHeadings lists the tags that may head a table.
func (p *page) findHeadings() {
	for _, t := range p.texts {
		if len(p.refs) > 0 && len(p.headings) < maxCompared && (isTag(t) || len(t.key) > 1 && stripPattern().MatchString(t.key)) &&
			!slices.ContainsFunc(p.band(t, t.Size()/2), func(other *text) bool { return other.ref != nil && other.Turn == t.Turn }) {
			p.headings = append(p.headings, t)
		}
	}
}

// rowTexts returns the texts on the reference's line, the nearest first.
func (r *reference) rowTexts() []*text {
	var row []*text
	own := r.seen(r.text)
	for _, t := range r.page.band(r.text, 0.8*r.Size()) {
		if t != r.text && t.Turn == r.Turn && t.key != "" && (t.ref == nil || t.isName() || len(t.ref.sheets) == 0) {
			row = append(row, t)
		}
	}
	slices.SortStableFunc(row, func(a, b *text) int { return cmp.Compare(label.Gap(own, r.seen(a)).X, label.Gap(own, r.seen(b)).X) })
	return row[:min(len(row), 16)]
}

// above returns the nearest of some texts above the reference, among those at most some millimetres to its side.
func (r *reference) above(texts []*text, aside float64, fits func(*text) bool) (found *text) {
	own, lowest := r.seen(r.text), math.Inf(1)
	for _, t := range texts {
		gap := label.Gap(own, r.seen(t))
		if cost := gap.Y + gap.X; t.Turn == r.Turn && r.seen(t).Centre().Y < own.Min.Y && gap.X <= aside && cost < lowest && fits(t) {
			found, lowest = t, cost
		}
	}
	return found
}

// landByRow deals with a reference whose name is not beside it: one in a table, or in the list below a coil.
func (r *reference) landByRow() {
	if r.settled || r.isName() || r.confirmed && len(r.sheets) > 1 {
		return
	}
	for _, p := range r.sheets {
		if r.landByRowOn(p); r.confirmed {
			return
		}
	}
}

func (r *reference) landByRowOn(p *page) {
	row := r.rowTexts()
	if strip := r.strip(row); strip != nil {
		if r.landOnTerminal(p, strip, row) {
			return
		}
		// The devices in a row of a terminal plan are only wired to the terminal.
		row = slices.DeleteFunc(row, isTag)
	}
	if r.confirmed {
		return
	}
	for _, name := range row {
		// A word that many rows have, or a short number, may stand at the place by chance.
		if len(name.key) > 2 && len(r.page.byKey[name.key]) <= 3 && (!r.form.isBare() || r.statedTo != nil) || isTag(name) {
			if t := r.onlyOneThere(p, name); t != nil {
				r.landOnText(p, t)
				return
			}
		}
	}
	isCoil := func(tag *text) bool {
		contact := r.onlyOneThere(p, tag)
		return contact != nil && contact.taken != r.page && !stripPattern().MatchString(tag.key)
	}
	isUsualCoil := func(tag *text) bool { return r.isBelow(tag) && isCoil(tag) }
	if coil := cmp.Or(r.above(r.page.headings, 10*r.Size(), isUsualCoil), r.above(r.page.headings, 10*r.Size(), isCoil)); coil != nil {
		r.landOnText(p, r.onlyOneThere(p, coil))
	}
}

// strip returns the terminal strip that heads the reference's table, or nil. That is the nearest heading above it. But
// a row without a reference looks like a heading too, so in a full table a strip in larger letters wins.
func (r *reference) strip(row []*text) *text {
	isStrip := func(t *text) bool { return stripPattern().MatchString(t.key) }
	nearest := r.above(r.page.headings, math.Inf(1), func(*text) bool { return true })
	if nearest == nil {
		return nil
	}
	if len(r.names) == 0 && len(row) >= 3 {
		if large := r.above(r.page.headings, math.Inf(1), func(t *text) bool { return isStrip(t) && t.Size() > 1.1*nearest.Size() }); large != nil {
			return large
		}
	}
	if !isStrip(nearest) {
		return nil
	}
	return nearest
}

func (r *reference) landOnText(p *page, t *text) {
	r.land(landing{page: p, name: t, why: r.nameIsThere(t, p)})
	r.isDevice, r.signal = true, ""
}

// there returns the texts with a key at the place that the reference names, the best first.
func (r *reference) there(p *page, key string, reach float64) []*text {
	var found []*text
	for _, t := range p.named(key) {
		if t.key == key && r.distance(p, t.Box) <= reach {
			found = append(found, t)
		}
	}
	slices.SortStableFunc(found, func(a, b *text) int { return cmp.Compare(r.distance(p, a.Box), r.distance(p, b.Box)) })
	return found
}

// onlyOneThere returns the text like name that is nearest to the place, unless there are too many to choose from.
func (r *reference) onlyOneThere(p *page, name *text) *text {
	found := slices.DeleteFunc(r.there(p, name.key, maxDistance), func(t *text) bool { return t == name })
	if len(found) == 0 || len(found) > 2 && !isTag(name) || len(found) > 1 && p.sheet.Grid == nil {
		return nil
	}
	return found[0]
}

// landOnTerminal looks for the terminal that a row of a terminal plan is about. It is printed as "X2:1", or as "1" in a
// line with "-X2". Its number is the one in the row that stands most nearly below the strip's name.
func (r *reference) landOnTerminal(p *page, strip *text, row []*text) bool {
	numbers := slices.DeleteFunc(slices.Clone(row), func(t *text) bool { return !terminalPattern().MatchString(t.key) })
	if len(numbers) == 0 {
		return false
	}
	aside := func(t *text) float64 { return math.Abs(r.seen(t).Centre().X - r.seen(strip).Centre().X) }
	number := slices.MinFunc(numbers, func(a, b *text) int { return cmp.Compare(aside(a), aside(b)) })
	for _, separator := range []string{":", ".", "-"} {
		if found := r.there(p, strip.key+separator+number.key, maxDistance); len(found) > 0 {
			r.landOnText(p, found[0])
			return true
		}
	}
	for _, t := range r.there(p, number.key, 0.3) {
		// A terminal without a tag belongs to the nearest strip before it on its line.
		var nearest *text
		for _, tag := range p.band(t, 2*t.Size()) {
			if isTag(tag) && tag.Box.Min.X < t.Box.Max.X && (nearest == nil || tag.Box.Min.X > nearest.Box.Min.X) {
				nearest = tag
			}
		}
		if nearest != nil && nearest != strip && nearest.key == strip.key {
			r.landOnText(p, t)
			r.landings[0].why = "terminal " + t.Text + " of " + nearest.Text + " stands in " + r.placeName()
			return true
		}
	}
	if found := slices.DeleteFunc(r.there(p, strip.key, maxDistance), func(t *text) bool { return t == strip }); len(found) > 0 {
		r.landOnText(p, found[0])
		return true
	}
	return false
}
