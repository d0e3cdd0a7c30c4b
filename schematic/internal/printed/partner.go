package printed

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"offpage/internal/prose"
)

// maxDistance is how far from the stated place a partner may stand, in columns or rows. A name is printed beside its
// symbol, so it often lies in the next column.
const maxDistance = 1

// findName returns the best text, with its page, that has one of the reference's names and stands at the place that it
// states. It also returns that name.
func (r *reference) findName(estimate gridEstimate) (best *text, on *page, name neighbour) {
	lowest := math.Inf(1)
	for _, n := range r.names {
		// The name of the next arrow is not this one's. But several references may stand under one tag.
		if n.owner != r && !n.inline && (!isTag(n.text) || n.owner != nil && n.owner.slashed) {
			continue
		}
		for _, p := range r.sheets {
			for _, t := range p.named(n.key) {
				if cost := n.gap + r.costOf(n.text, p, t) + estimate.offset(&r.address, p, t.Box)/100; cost < lowest {
					best, on, name, lowest = t, p, n, cost
				}
			}
		}
	}
	return best, on, name
}

// landByName lands the reference on its name at the place that it states, or on the reference that stands beside that.
func (r *reference) landByName(estimate gridEstimate) {
	found, on, name := r.findName(estimate)
	if found == nil {
		return
	}
	other := found.owner
	leadsBack := other != nil && other.leadsTo(r)
	isDevice := r.namesDevice(name, other)
	weak := r.needsProof() && !r.slashed && !leadsBack && !isDevice
	// A number and a word that stand together on two pages, such as "1.5" and "BK", prove nothing.
	if r.needsProof() && other != nil && other.Text == r.Text || weak && !r.isTelling(name, on) {
		return
	}
	to := landing{page: on, name: found, why: r.nameIsThere(found, on) + prose.If(leadsBack, ", with a reference back")}
	// A contact lands on its coil, and not on one row of the list under it.
	if leadsBack && (!isDevice || found.users <= 1) || other != nil && !isDevice && other.names[0].text == found && name.text == r.names[0].text {
		to.partner = other
	}
	r.land(to)
	found.taken, r.isDevice, r.confirmed = r.page, isDevice, !weak
	r.proven = r.slashed && leadsBack && other.slashed
	r.settleByName(name, leadsBack)
}

// settleByName decides whether a reference that has landed by its name needs to look no further, and names its signal.
func (r *reference) settleByName(name neighbour, leadsBack bool) {
	switch {
	case r.isDevice:
		// A plain "5-A0" is mostly at an arrow, which may stand near a tag by chance.
		r.settled = r.form.lead != noLead || r.form.isBare() || leadsBack
	case r.slashed || r.landings[0].partner != nil || r.form.isBare():
		r.settled, r.signal = name.inline, name.name
	}
}

// isTelling reports whether a name is unlikely to stand at the stated place of a page by chance.
func (r *reference) isTelling(name neighbour, on *page) bool {
	return !r.unsure && name.text == r.names[0].text && len(name.key) >= 3 && len(on.byKey[name.key]) <= 3
}

// namesDevice reports whether a name of the reference is a device's and no signal's. The same name stands beside the
// other reference, which may be nil. Arrows have names such as "-L1" too.
func (r *reference) namesDevice(name neighbour, other *reference) bool {
	if r.form.lead == bracketLead && r.form.place == "rc" {
		return true // QElectroTech puts brackets around a contact's reference, whatever the device is called
	}
	if r.slashed || !isTag(name.text) && (name.inline || !wiringTag().MatchString(name.name)) || other != nil && other.slashed {
		return false
	}
	return other == nil || !other.leadsTo(r) || !name.inline || r.form.lead != noLead
}

// needsProof reports whether the reference is taken for one only if the place that it names bears it out.
func (r *reference) needsProof() bool { return r.statedTo == nil && (r.unsure || r.form.isBare()) }

// costOf rates a text on a page as the partner of a reference that has a name. Lower is better.
func (r *reference) costOf(name *text, p *page, t *text) float64 {
	distance := r.distance(p, t.Box)
	if t == name || t == r.text || distance > maxDistance {
		return math.Inf(1)
	}
	cost := 2 * distance
	if t.key != name.key {
		cost += 0.3 // it is one of the device's pins
	}
	if !agree(name.prefixes, t.prefixes.within(p.name.prefixes)) && t.prefixes != (prefixes{}) {
		cost++
	}
	switch other := t.owner; {
	case other == nil:
	case !r.slashed && (isTag(t) || r.form.lead == bracketLead) && other.column == r.column && other.row == r.row && slices.Equal(other.sheets, r.sheets):
		cost++ // another contact of the same coil
	case other.leadsTo(r) && t.taken == r.page:
		cost -= 0.8
	case other.leadsTo(r):
		cost--
	case r.slashed:
		cost -= 0.5
	}
	return cost
}

// leadsTo reports whether the reference names the place where another stands.
func (r *reference) leadsTo(other *reference) bool {
	return r != other && slices.Contains(r.sheets, other.page) && r.distance(other.page, other.Box) <= maxDistance
}

func (r *reference) nameIsThere(t *text, p *page) string {
	region, ok := r.regionOn(p)
	switch {
	case !ok:
		return fmt.Sprintf("%s stands on that sheet too", t.shownName())
	case region.Intersect(t.Box).Empty():
		return fmt.Sprintf("%s stands beside %s", t.shownName(), r.placeName())
	}
	return fmt.Sprintf("%s stands in %s", t.shownName(), r.placeName())
}

func (t *text) shownName() string {
	if t.ref != nil && t.ref.ownName != "" {
		return t.ref.ownName
	}
	return strings.Trim(t.Text, "/ ")
}

func (a *address) placeName() string {
	if a.row == "" {
		return "column " + a.column
	}
	return "cell " + a.row + a.column
}
