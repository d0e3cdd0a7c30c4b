package printed

import (
	"slices"

	"offpage/internal/prose"
	"offpage/schematic/internal/label"
)

// pattern is what a set's references have in common. Bare numbers have so many look-alikes that their size and colour
// are part of it.
type pattern struct {
	form
	style label.Style
}

func (r *reference) pattern() pattern {
	if r.form.isBare() {
		return pattern{r.form, r.Style()}
	}
	return pattern{form: r.form}
}

// evidence counts the different texts of a pattern that name a place in the set, and those that the place bears out.
type evidence struct{ tried, confirmed int }

// believed reports whether the texts of a pattern are references. Little else starts with a slash, so a few such texts
// need no proof if their sheet's name is printed.
func (e evidence) believed(r *reference) bool {
	switch {
	case r.form.isBare():
		return e.confirmed >= 2 && 3*e.confirmed >= e.tried || e.confirmed >= 6 && 5*e.confirmed >= e.tried ||
			r.slashed && e.confirmed == e.tried && e.tried > 0
	case r.form.lead == slashLead && r.page.Named:
		return 5*e.confirmed >= e.tried-3
	}
	return e.confirmed > 0 && 4*e.confirmed >= e.tried
}

// keepBelieved takes out the texts that are no references after all. Of the rest, those that have found no partner lead
// to the place that they state.
func keepBelieved(book []*page, refs []*reference) {
	type wording struct {
		pattern pattern
		text    string
	}
	confirmed := map[wording]bool{}
	for _, r := range refs {
		if w := (wording{r.pattern(), r.Text}); len(r.sheets) > 0 && (!r.unsure || r.confirmed) && (!r.isName() || r.confirmed) {
			confirmed[w] = confirmed[w] || r.confirmed || r.statedTo != nil
		}
	}
	patterns := map[pattern]evidence{}
	for w, yes := range confirmed {
		for _, key := range slices.Compact([]pattern{w.pattern, {form: w.pattern.form}}) {
			e := patterns[key]
			if e.tried++; yes {
				e.confirmed++
			}
			patterns[key] = e
		}
	}
	last := lastBorneOut(refs)
	for _, p := range book {
		p.refs = slices.DeleteFunc(p.refs, func(r *reference) bool {
			if !p.Named && slices.ContainsFunc(r.sheets, func(to *page) bool { return !to.Named && to.position > last }) {
				r.unsure = true
			}
			// The size of a text in a stroke font is only roughly known, so one with its own proof may differ from the rest.
			return !r.keep(patterns[r.pattern()].believed(r) || r.confirmed && patterns[pattern{form: r.form}].believed(r))
		})
	}
}

// keep reports whether the text is a reference, and completes it if it is.
func (r *reference) keep(believed bool) bool {
	switch {
	case !believed && !r.proven && r.statedTo == nil:
		return false
	case len(r.landings) > 0:
		r.missing = ""
		return true
	case r.missing != "":
		_, hasPlace := r.regionOn(r.page)
		return (!r.form.isBare() || r.slashed) && (hasPlace || r.page.sheet.Grid == nil)
	case r.needsProof() || len(r.sheets) == 0:
		return false
	}
	to := landing{page: r.sheets[0], why: "it is written as the set's other references are"}
	region, hasPlace := r.regionOn(to.page)
	if hasPlace {
		to.box, to.why = region, to.why+", but no partner was found in "+r.placeName()
	}
	to.why += prose.If(!hasPlace, ", but no partner was found on that sheet")
	r.landings = []landing{to}
	if len(r.names) > 0 {
		r.isDevice = r.namesDevice(r.names[0], nil)
	} else {
		r.isDevice = r.form.lead != noLead || len(r.rowTexts()) > 1
	}
	if r.slashed {
		r.signal = r.names[0].name
	}
	return true
}
