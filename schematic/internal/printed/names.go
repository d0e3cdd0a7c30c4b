package printed

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"offpage/schematic/internal/label"
)

// neighbour is a text near a reference, with the gap between them in heights of their letters.
type neighbour struct {
	*text
	gap    float64
	inline bool // it comes directly before or after the reference
}

// beside returns the nearest text on t's line, before it (side -1) or after it (side 1), and the gap in heights.
func (p *page) beside(t *text, side float64) (found *text, gap float64) {
	own, gap := t.seen(t), math.Inf(1)
	for _, other := range p.band(t, 1.5*t.Size()) {
		box := t.seen(other)
		if other == t || other.Turn != t.Turn || !label.OnOneLine(own, box) || (box.Centre().X-own.Centre().X)*side <= 0 {
			continue
		}
		g := max(box.Min.X-own.Max.X, own.Min.X-box.Max.X) / max(own.Height(), box.Height())
		// A text that lies over t is on its line by chance.
		if g = math.Abs(g) + math.Abs(box.Centre().Y-own.Centre().Y)/own.Height()/2; g < gap {
			found, gap = other, g
		}
	}
	return found, gap
}

// findNames lists the texts that may name the reference.
func (r *reference) findNames() {
	const nearGap, mostNames = 3, 4
	if r.ownName != "" {
		r.names, r.slashed, r.owner = []neighbour{{r.text, 0, true}}, true, r
		return
	}
	r.findInlineNames()
	if !r.slashed {
		for _, t := range r.page.band(r.text, 6*r.Size()) {
			gap := label.Gap(r.Box, t.Box).Len() / r.Size()
			isCoilPin := t.Text == "A1" || t.Text == "A2"
			if gap < nearGap && t != r.text && t.isName() && !isCoilPin && !slices.ContainsFunc(r.names, func(n neighbour) bool { return n.text == t }) {
				// Of two stacked names, the upper is the reference's own.
				offset := r.seen(t).Centre().Sub(r.seen(r.text).Centre())
				r.names = append(r.names, neighbour{t, 0.3 + gap + 0.05*math.Abs(offset.X)/r.Size() + 0.1*min(max(offset.Y, 0), 1), false})
			}
		}
	}
	slices.SortStableFunc(r.names, func(a, b neighbour) int { return cmp.Compare(a.gap, b.gap) })
	r.names = r.names[:min(len(r.names), mostNames)]
	if len(r.names) > 0 {
		r.names[0].users++
	}
	// A reference with a letter first, such as "I0.1", is most likely a name itself, and takes none from another.
	for _, n := range r.names {
		if !r.isName() && (n.owner == nil || n.gap < n.ownerGap) {
			n.owner, n.ownerGap = r, n.gap
		}
	}
}

// findInlineNames lists the names directly before and after the reference. One that a slash joins to it is the only one.
func (r *reference) findInlineNames() {
	const inlineGap, mostInLine = 1.3, 8
	for _, side := range []float64{-1, 1} {
		t, gap := r.page.beside(r.text, side)
		for n := 0; n < mostInLine && gap <= inlineGap && t.ref != nil && !t.isName(); n++ { // "L1 / 2.0 3.0"
			t, gap = r.page.beside(t, side)
		}
		if gap > inlineGap {
			continue
		}
		slashed := strings.HasSuffix(t.Text, "/") && side < 0 || side > 0 && (t.Text[0] == '/' || strings.HasSuffix(r.Text, "/"))
		if t.Text == "/" {
			t, gap = r.page.beside(t, side)
		}
		if gap > inlineGap || !t.isName() {
			continue
		}
		if slashed {
			r.names, r.slashed = []neighbour{{t, 0, true}}, true
			break
		}
		r.names = append(r.names, neighbour{t, gap / 4, true})
	}
}
