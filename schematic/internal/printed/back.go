package printed

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"offpage/schematic/geom"
	"offpage/schematic/internal/label"
)

// maxArrowDistance is like maxDistance, for a partner that is known only by its reference back.
const maxArrowDistance = 0.75

// match is a reference and one that may be its partner.
type match struct {
	from, to *reference
	cost     float64
	wire     *text // the number that stands on the lines of both; may be nil
	contact  bool  // from is in the list of a coil's contacts, and to is at a contact of that coil
}

// pairByReferencesBack gives each reference that is not settled a partner that leads back to it. The likeliest pairs are
// made first. Where several are as likely, as for three phases that all read "5-A0", they are paired in their order.
func pairByReferencesBack(refs []*reference) {
	matches, rivals := findMatches(refs)
	slices.SortStableFunc(matches, func(a, b match) int { return cmp.Compare(a.cost, b.cost) })
	taken := map[*reference]bool{}
	for _, m := range matches {
		if !m.from.settled && !taken[m.to] && (m.contact || !m.to.settled) {
			taken[m.to] = true
			m.apply(slices.ContainsFunc(rivals[m.from][slices.Index(rivals[m.from], m.cost)+1:], func(c float64) bool { return c == m.cost }))
		}
	}
	// The three poles of one contactor are three rows that lead to one reference.
	for _, m := range matches {
		if !m.from.settled && m.contact {
			m.apply(false)
		}
	}
}

// findMatches returns the possible partners of the references that are not settled, and for each the costs of all its own.
func findMatches(refs []*reference) (matches []match, rivals map[*reference][]float64) {
	between := map[[2]*page][]*reference{}
	for _, r := range refs {
		for _, p := range r.sheets {
			if key := [2]*page{r.page, p}; len(between[key]) < maxCompared && !r.isName() {
				between[key] = append(between[key], r)
			}
		}
	}
	rivals, wires := map[*reference][]float64{}, map[*reference]*text{}
	for _, r := range refs {
		if !r.settled && len(r.sheets) > 0 {
			wires[r] = r.wireNumber()
		}
	}
	for _, r := range refs {
		for _, p := range r.sheets {
			if r.settled || r.isName() {
				continue
			}
			back := between[[2]*page{p, r.page}]
			// Without a grid, the places say nothing.
			placesCount := p.sheet.Grid != nil || len(back) == 1 && len(between[[2]*page{r.page, p}]) == 1
			for _, other := range back {
				if m, ok := r.matchWith(other, wires); ok && (placesCount || m.wire != nil || m.contact) {
					matches, rivals[r] = append(matches, m), append(rivals[r], m.cost)
				}
			}
		}
	}
	return matches, rivals
}

// matchWith rates a reference that leads to r's page as r's partner.
func (r *reference) matchWith(other *reference, wires map[*reference]*text) (match, bool) {
	m := match{from: r, to: other}
	if other == r || other.form.place != r.form.place || other.form.separator != r.form.separator {
		return m, false
	}
	there := r.distance(other.page, other.reach())
	if there > maxArrowDistance {
		return m, false
	}
	if other.settled {
		// A coil's list of contacts may stand far below it.
		if !other.isDevice || other.landings[0].page != r.page {
			return m, false
		}
		coil, own := r.seen(other.landings[0].name), r.seen(r.text)
		aside := math.Abs(coil.Centre().X-own.Centre().X) / r.Size()
		m.contact, m.cost = true, math.Round(4*there)+math.Round(aside)/10-2
		return m, r.isBelow(other.landings[0].name)
	}
	here := other.distance(r.page, r.reach())
	m.cost = math.Ceil(4*there) + math.Ceil(4*here)
	if a, b := wires[r], wires[other]; a != nil && b != nil && a != b && a.key == b.key {
		m.wire, m.cost = a, m.cost-1.5
	} else if len(r.landings) > 0 && r.landings[0].partner == other && len(other.landings) > 0 && other.landings[0].partner == r {
		m.cost -= 0.5 // their names count for more than their order
	}
	if (r.needsProof() || other.needsProof()) && m.wire == nil && !r.isDescribedLike(other) {
		return m, false
	}
	return m, here <= maxArrowDistance && (other.page != r.page || other.Text != r.Text)
}

// isDescribedLike reports whether two references on different pages have descriptions with a word in common, such as
// "22AWG R" and "5VDC 22AWG R", or have none at all.
func (r *reference) isDescribedLike(other *reference) bool {
	if r.page == other.page || r.unsure || other.unsure {
		return false
	}
	if len(r.names) == 0 || len(other.names) == 0 {
		return len(r.names) == len(other.names)
	}
	ours, theirs := strings.Fields(r.names[0].key), strings.Fields(other.names[0].key)
	return r.names[0].inline && slices.ContainsFunc(ours, func(word string) bool { return len(word) > 2 && slices.Contains(theirs, word) })
}

// isBelow reports whether the reference stands where the list of a coil's contacts does. The coil's tag is mostly on its left.
func (r *reference) isBelow(tag *text) bool {
	coil, own := r.seen(tag), r.seen(r.text)
	return coil.Min.Y < own.Max.Y && coil.Min.X-own.Max.X < 4*r.Size() && own.Min.X-coil.Max.X < 16*r.Size()
}

// reach returns the line on which the arrow of a reference stands: before or after its text.
func (r *reference) reach() geom.Box {
	box, margin := r.seen(r.text), 3*r.Size()
	return r.Turn.OnSheet(geom.Rect(box.Min.X-margin, box.Centre().Y, box.Width()+2*margin, 0))
}

// wireNumber returns the name beside a reference, or else the nearest word on or just above its line, or nil.
func (r *reference) wireNumber() (found *text) {
	if len(r.names) > 0 && r.names[0].inline {
		return r.names[0].text
	}
	own, nearest := r.seen(r.text), math.Inf(1)
	rise := func(t *text) float64 { return (own.Centre().Y - r.seen(t).Centre().Y) / r.Size() }
	band, highest := r.page.band(r.text, 2*r.Size()), 1.5
	for _, t := range band {
		if t.ref != nil && rise(t) > 0.5 && label.Gap(own, r.seen(t)).X == 0 {
			highest = min(highest, max(rise(t)-0.3, 1.1)) // what stands higher is on that arrow's line
		}
	}
	for _, t := range band {
		gap := label.Gap(own, r.seen(t)).X
		if rise(t) >= 1.1 {
			gap += r.page.sheet.Width // any word that is closer to the line comes first
		}
		if t.Turn == r.Turn && t.ref == nil && len(t.key) > 1 && rise(t) > -0.3 && rise(t) < highest && gap < nearest {
			found, nearest = t, gap
		}
	}
	return found
}

func (m match) apply(byOrder bool) {
	link := func(r, partner *reference) {
		why := fmt.Sprintf("a reference in %s leads back here", r.placeName())
		switch {
		case m.contact:
			why = fmt.Sprintf("a contact of %s in %s leads back to the coil", partner.landings[0].name.shownName(), r.placeName())
		case m.wire != nil:
			why += ", and both lines are marked " + m.wire.Text
			r.signal = m.wire.name
		case byOrder:
			why += "; several do, and they are paired in their order"
		}
		if r.needsProof() && !m.contact && m.wire == nil {
			r.landings, r.confirmed = []landing{{page: partner.page, partner: partner, why: why}}, false
		} else {
			r.land(landing{page: partner.page, partner: partner, why: why})
		}
		r.settled, r.isDevice = true, m.contact
	}
	m.from.signal = ""
	if link(m.from, m.to); !m.contact {
		m.to.signal = ""
		link(m.to, m.from)
	}
}
