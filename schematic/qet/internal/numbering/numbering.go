// Package numbering reads the names that are printed beside a symbol's terminals, since few symbols state theirs.
//
// A wrong name is worse than none, so texts count only in rows. The terminals that lie side by side make a bank. Its names
// are the nearest row of texts that fits most of them, such as 1, 3 and 5 under the upper terminals of a breaker.
package numbering

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"offpage/internal/lazy"
	"offpage/schematic/geom"
	"offpage/schematic/qet/internal/route"
)

// Text is one line of text in a symbol.
type Text struct {
	Value string
	Box   geom.Box
	Typed bool // the author typed it on the placed element

	// Expected is true if symbols of this kind usually have such a terminal, as a coil has A1. It then counts alone.
	Expected bool
}

var (
	// usualName matches what a terminal is often called, such as 13, A1, 2/T1, I0.3, I2+, PE and +.
	usualName = lazy.Regexp(`^(\d{1,3}|(\d{1,2}/?)?[A-Z]{1,2}\d{1,2}(\.\d{1,2})?[+-]?|COM\d?|` + loneNames + `)$`)

	// loneName matches those that could hardly be a tag or a rating.
	loneName = lazy.Regexp(`^(` + loneNames + `)$`)

	// otherMeaning matches a rating, a wire's number and a grid reference: 16A, 1001 and 9-D2.
	otherMeaning = lazy.Regexp(`(?i)^([\d.,]+(m?A|k?W|k?VA|Hz|mm.?)|\d{4,}|\(?\d+-[A-Z]\d+\)?|_|\?)$`)

	isUsual         = lazy.Memo(func(text string) bool { return usualName().MatchString(text) })
	hasOtherMeaning = lazy.Memo(func(text string) bool { return otherMeaning().MatchString(text) })
)

const loneNames = `PEN?|GND|[LNUVW+-]`

// The distances, in QElectroTech's units.
const (
	leadLength = 12 // of the line that runs from a terminal into its symbol
	margin     = 2  // by which a text must be nearer to one terminal, or one bank, than to any other
	sideReach  = 12 // from a lead to the middle of its name
	shiftReach = 16 // the same, if each terminal of the bank has its name that far to the side
	depthReach = 24 // from a terminal inwards to the middle of its name
	rowReach   = 50 // the same for a long row, as on a PLC card
	longRow    = 3  // names
	maxLength  = 8  // bytes
)

// IsUsual reports whether a text reads like the name of a terminal.
func IsUsual(text string) bool { return len(text) <= maxLength && isUsual(text) }

// IsPossible reports whether a text may name a terminal if it stands in a long row of names, as L1/N and AREF do.
func IsPossible(text string) bool {
	return text != "" && len(text) <= maxLength && !strings.Contains(text, "\n") && !hasOtherMeaning(text)
}

// IsBeside reports whether a point is within reach of one terminal's lead, and clearly nearer to it than to the others.
func IsBeside(p geom.Point, terminals []route.End) bool {
	i := nearest(len(terminals), func(i int) float64 { return distanceToLead(p, terminals[i]) })
	return i >= 0 && distanceToLead(p, terminals[i]) <= sideReach
}

func distanceToLead(p geom.Point, t route.End) float64 {
	inwards, offset := t.Heading.Vector().Mul(-1), p.Sub(t.At)
	return offset.Sub(inwards.Mul(max(0, min(offset.Dot(inwards), leadLength)))).Len()
}

// nearest returns the index whose distance is clearly the least, or -1.
func nearest(count int, distance func(int) float64) int {
	found, best, second := -1, math.Inf(1), math.Inf(1)
	for i := range count {
		if d := distance(i); d < best {
			found, best, second = i, d, best
		} else {
			second = min(second, d)
		}
	}
	if second-best < margin {
		return -1
	}
	return found
}

// Read returns the name of each terminal, or nil for one that has none. The texts must pass [IsPossible].
func Read(terminals []route.End, texts []Text) []*Text {
	banks := banksOf(terminals)
	for i := range texts {
		centre := texts[i].Box.Centre()
		if b := nearest(len(banks), func(b int) float64 { return banks[b].distanceTo(centre) }); b >= 0 {
			banks[b].add(&texts[i])
		}
	}
	names := make([]*Text, len(terminals))
	for _, b := range banks {
		for i, name := range b.bestRow().names {
			names[b.terminals[i].index] = name
		}
	}
	all := slices.Clone(names)
	for _, b := range banks {
		if i := b.terminals[0].index; len(b.terminals) == 1 && names[i] != nil && !names[i].Expected && !hasFellow(names[i], all) {
			names[i] = nil
		}
	}
	return names
}

// hasFellow reports whether another terminal has a name of the same sort, as 14 is to 13 and A2 to A1. A name that stands
// alone is more likely a tag or a rating.
func hasFellow(name *Text, all []*Text) bool {
	sort := func(t *Text) string { return strings.Trim(t.Value, "0123456789/.") }
	isLone := func(t *Text) bool { return loneName().MatchString(t.Value) }
	return slices.ContainsFunc(all, func(other *Text) bool {
		return other != nil && other.Value != name.Value && (sort(other) == sort(name) || isLone(name) || isLone(other) && sort(name) == "L")
	})
}

// banksOf groups the terminals that point the same way and lie on one line across.
func banksOf(terminals []route.End) (banks []*bank) {
	for i, t := range terminals {
		at := slices.IndexFunc(banks, func(b *bank) bool { return b.origin.Heading == t.Heading && math.Abs(b.depth(t.At)) <= 2*margin })
		if at < 0 {
			at, banks = len(banks), append(banks, &bank{origin: t})
		}
		banks[at].terminals = append(banks[at].terminals, terminal{t, i, banks[at].across(t.At)})
	}
	for _, b := range banks {
		slices.SortStableFunc(b.terminals, func(x, y terminal) int { return cmp.Compare(x.across, y.across) })
	}
	return banks
}
