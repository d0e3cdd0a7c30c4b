package compare

import (
	"slices"
	"strings"

	"offpage/internal/lazy"
	"offpage/internal/prose"
	"offpage/schematic/geom"
	"offpage/schematic/internal/label"
	"offpage/schematic/internal/match"
	"offpage/schematic/internal/model"
	"offpage/schematic/internal/slice"
)

// printedText is a label on one revision of a printed page.
type printedText struct {
	*label.Label
	tag     *model.Element // if it is a tag
	isKept  bool           // it is in the same place in the other revision
	differs bool
}

// How far a text may go, in its own heights.
const (
	unmovedReach = 0.75 // another program sets it a little differently
	nearbyReach  = 6
)

func (s *printedSide) listTexts() {
	labels := model.Printed(s.Sheet).Labels
	for i := range labels {
		t := &printedText{Label: &labels[i]}
		s.texts = append(s.texts, t)
		textGrid{}.eachCell(t.Box.Grow(t.Size()), func(cell [2]int) {
			if len(s.textsAt[cell]) < 4*maxTextsPerCell {
				s.textsAt[cell] = append(s.textsAt[cell], t)
			}
		})
	}
	for _, e := range s.Elements {
		for _, t := range s.textsNear(e.Box) {
			if t.Text == e.Name && t.Box.Contains(e.Box.Centre()) {
				t.tag = e
			}
		}
	}
}

// textsNear returns the texts in and around a box. One may come several times.
func (s *printedSide) textsNear(box geom.Box) (texts []*printedText) {
	textGrid{}.eachCell(box, func(cell [2]int) { texts = append(texts, s.textsAt[cell]...) })
	return texts
}

// designator matches the tags of a circuit board, not all of which are elements.
var designator = lazy.Regexp(`^([RCLDUJQ]|IC|JP|TP|TR|SW)\d{1,4}$`)

func (t *printedText) isTag() bool { return t.tag != nil || designator().MatchString(t.Text) }

// distanceTo returns how far apart two texts are, in heights. Either end or the middle may be the point that is kept
// when the wording changes.
func (t *printedText) distanceTo(other *printedText) float64 {
	a, b := t.Box, other.Box
	return min(a.Centre().Sub(b.Centre()).Len(), a.Min.Sub(b.Min).Len(), a.Max.Sub(b.Max).Len()) / max(t.Size(), other.Size())
}

// compareTexts pairs the texts by ever looser rules, and lists those that differ. A text that stands where another stood
// has changed, even if it stood elsewhere before: that is what two swapped pin names look like.
func compareTexts(before, after *printedSide) (changes []Change) {
	olds, news := before.texts, after.texts
	wording := func(t *printedText) string { return strings.ReplaceAll(t.Text, " ", "") }
	anyWording := func(*printedText) string { return "any" }
	pair := func(status Status, key func(*printedText) string, fits func(o, n *printedText) bool) {
		olds, news = match.Nearest(olds, news, key, func(t *printedText) geom.Point { return t.Box.Centre() }, fits, func(o, n *printedText) {
			if o.isKept, n.isKept = status == Same, status == Same; status != Same {
				changes = append(changes, textChange(status, o, n))
			}
		})
	}
	isInPlace := func(o, n *printedText) bool { return o.Turn == n.Turn && o.distanceTo(n) <= unmovedReach }
	// The nearest go first, or a text might take the partner of its neighbour.
	pairNearby := func(status Status, key func(*printedText) string) {
		for reach := 1.0; reach <= nearbyReach; reach++ {
			pair(status, key, func(o, n *printedText) bool { return o.distanceTo(n) <= reach })
		}
	}
	counts := map[string]int{}
	for _, t := range slices.Concat(olds, news) {
		counts[wording(t)]++
	}

	pair(Same, wording, isInPlace)
	olds, news = dropRegrouped(olds, news, before, after)
	pair(Changed, anyWording, func(o, n *printedText) bool {
		return isInPlace(o, n) && o.isTag() == n.isTag() && !after.isRedrawnAround(n)
	})
	pairNearby(Moved, wording)
	pair(Moved, wording, func(o, _ *printedText) bool { return counts[wording(o)] == 2 })
	pairNearby(Changed, func(t *printedText) string { return t.Words[0].Text })
	pairNearby(Changed, func(t *printedText) string { return t.Words[len(t.Words)-1].Text })
	for _, o := range olds {
		changes = append(changes, textChange(Removed, o, nil))
	}
	for _, n := range news {
		changes = append(changes, textChange(Added, nil, n))
	}
	return changes
}

// isRedrawnAround reports whether hardly any of a text's many neighbours has stayed. It is then by chance if it stands where
// another stood.
func (s *printedSide) isRedrawnAround(t *printedText) bool {
	near := s.textsNear(t.Box.Grow(2 * t.Size()))
	kept := slice.Without(near, func(other *printedText) bool { return !other.isKept })
	return len(near) > 8 && 8*len(kept) < len(near)
}

// dropRegrouped leaves out the texts whose words are all still in their places, and are only joined in another way.
func dropRegrouped(olds, news []*printedText, before, after *printedSide) (oldRest, newRest []*printedText) {
	isOn := func(other *printedSide) func(*printedText) bool {
		return func(t *printedText) bool {
			return !slices.ContainsFunc(t.Words, func(w label.Word) bool {
				return !slices.ContainsFunc(other.textsNear(w.Box), func(near *printedText) bool {
					return slices.ContainsFunc(near.Words, func(v label.Word) bool {
						return v.Text == w.Text && v.Box.Centre().Sub(w.Box.Centre()).Len() <= unmovedReach*t.Size()
					})
				})
			})
		}
	}
	// "10u" is still in place in "10u 16V", but must stay to be paired with that.
	keepIfTouched := func(texts, others []*printedText, isKept, isOtherKept func(*printedText) bool) []*printedText {
		differing := slices.DeleteFunc(slices.Clone(others), isOtherKept)
		return slices.DeleteFunc(slices.Clone(texts), func(t *printedText) bool {
			return isKept(t) && !slices.ContainsFunc(differing, func(other *printedText) bool { return other.Box.Contains(t.Box.Centre()) })
		})
	}
	return keepIfTouched(olds, news, isOn(after), isOn(before)), keepIfTouched(news, olds, isOn(before), isOn(after))
}

// textChange marks the texts as different, and describes the change. One of them may be nil.
func textChange(status Status, o, n *printedText) Change {
	c := Change{Status: status, Kind: "text"}
	spotOfText := func(t *printedText) *Spot {
		if t == nil {
			return nil
		}
		spot := spotAt(t.Box)
		c.Where = prose.If(t.InFrame, "in the frame")
		if t.differs, c.Name, c.Kind = true, t.Text, "text"; t.tag != nil {
			c.Kind, spot.ID = "element", t.tag.ID
		}
		return spot
	}
	c.Old = spotOfText(o)
	c.New = spotOfText(n)
	switch status {
	case Changed:
		c.Fields = []Field{{"text", o.Text, n.Text}}
	case Moved:
		c.Fields = []Field{{"position", describePoint(o.Box.Centre()), describePoint(n.Box.Centre())}}
		// If its symbol has moved too, the ink shows that. A signal's name may have moved to another pin.
		if n.isTag() && o.distanceTo(n) <= nearbyReach {
			c.Follows = "the layout around its symbol"
		}
	}
	return c
}
