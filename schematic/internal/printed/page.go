package printed

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"unicode"

	"offpage/schematic/geom"
	"offpage/schematic/internal/fold"
	"offpage/schematic/internal/label"
)

// text is a label, or the part of one that is a reference or stands beside one.
type text struct {
	label.Label
	prefixes prefixes
	name     string // without its prefixes
	key      string // the name, folded; empty if it cannot be a name

	ref      *reference // the reference that it is, if any
	owner    *reference // the nearest reference that it may be the name of
	ownerGap float64
	users    int   // how many references have it as their nearest name
	taken    *page // a reference on that page has landed on it
}

// index splits the page's labels into texts, and finds the references and the names beside them.
func (p *page) index(known map[string]bool) {
	p.texts, p.byKey = make([]*text, 0, len(p.Labels)), make(map[string][]*text, len(p.Labels))
	for i := range p.Labels {
		if l := &p.Labels[i]; !l.InFrame {
			p.split(l, known)
		}
	}
	for axis := range p.sorted {
		p.sorted[axis] = slices.Clone(p.texts)
		slices.SortStableFunc(p.sorted[axis], func(a, b *text) int { return cmp.Compare(along(axis, a.Box), along(axis, b.Box)) })
	}
	slices.SortStableFunc(p.refs, func(a, b *reference) int { return inReadingOrder(a.Box, b.Box) })
	for _, r := range p.refs {
		r.findNames()
	}
	p.findHeadings()
}

func inReadingOrder(a, b geom.Box) int {
	return cmp.Or(cmp.Compare(math.Round(a.Centre().Y), math.Round(b.Centre().Y)), cmp.Compare(a.Min.X, b.Min.X))
}

// split adds a label's references and lone slashes as texts of their own, and the words between them.
func (p *page) split(l *label.Label, known map[string]bool) {
	l = withListsSplit(l, known)
	start := 0
	for i, w := range l.Words {
		first := i
		a, ok := parseAddress(w.Text, known)
		if ok && a.ownName != "" && i > start && isSign(l.Words[i-1].Text[0]) { // a prefix may hold a space
			if longer, fits := parseAddress(l.Words[i-1].Text+" "+w.Text, known); fits && longer.ownName == "" {
				a, first = longer, i-1
			}
		}
		if ok && a.form.isBare() && i+1 < len(l.Words) {
			next := l.Words[i+1].Text
			ok = !unitPattern().MatchString(next) && (i == start || next == "/" || l.Words[i-1].Text == "/" || slices.Contains(leadingWords, strings.ToLower(l.Words[i-1].Text)))
		}
		if !ok && w.Text != "/" {
			continue
		}
		if first > start {
			p.add(l.Part(start, first), "", known)
		}
		t := p.add(l.Part(first, i+1), a.ownName, known)
		if start = i + 1; ok {
			t.ref = &reference{text: t, address: a, page: p}
			p.refs = append(p.refs, t.ref)
		}
	}
	switch {
	case start == 0:
		p.add(*l, "", known)
	case start < len(l.Words):
		p.add(l.Part(start, len(l.Words)), "", known)
	}
}

// withListsSplit returns the label with each reference of a list such as "2.1,3.4" as a word of its own.
func withListsSplit(l *label.Label, known map[string]bool) *label.Label {
	if !strings.ContainsAny(l.Text, ",;") {
		return l
	}
	split := *l
	split.Words = nil
	for _, w := range l.Words {
		items := strings.Split(strings.ReplaceAll(w.Text, ";", ","), ",")
		if slices.ContainsFunc(items, func(item string) bool { _, ok := parseAddress(item, known); return !ok }) {
			split.Words = append(split.Words, w)
			continue
		}
		box := l.Turn.Upright(w.Box)
		step := box.Width() / float64(len(w.Text))
		for _, item := range items {
			box.Max.X = box.Min.X + step*float64(len(item))
			split.Words, box.Min.X = append(split.Words, label.Word{Text: item, Box: l.Turn.OnSheet(box)}), box.Max.X+step
		}
	}
	return &split
}

func (p *page) add(l label.Label, name string, known map[string]bool) *text {
	t := &text{Label: l}
	t.prefixes, t.name = splitName(cmp.Or(name, strings.Trim(l.Text, "/ →←")), known)
	t.key = fold.Text(t.name)
	p.texts, p.byKey[t.key] = append(p.texts, t), append(p.byKey[t.key], t)
	if device, _, hasPin := strings.Cut(t.key, ":"); hasPin && isTag(t) {
		p.byKey[device] = append(p.byKey[device], t)
	}
	return t
}

// isName reports whether a text can be the name of a signal or a device. A number cannot, nor can a reference.
func (t *text) isName() bool {
	return (t.ref == nil || t.ref.form.isBare() && unicode.IsLetter(rune(t.Text[0])) && t.ref.ownName == "") &&
		strings.ContainsFunc(t.key, unicode.IsLetter) && !slices.Contains(leadingWords, t.key)
}

// leadingWords stand before references, and name nothing.
var leadingWords = []string{"to", "from", "see", "ref", "von", "nach", "vers", "de", "van", "naar", "da"}

// along returns the Y of a box's centre for axis 0, and the X for axis 1.
func along(axis int, b geom.Box) float64 {
	if axis == 0 {
		return b.Centre().Y
	}
	return b.Centre().X
}

// maxCompared limits the texts that one reference is compared with in one step, so that a heap of texts cannot take long.
const maxCompared = 400

// band returns the texts whose centres are within some millimetres of the line on which t is written.
func (p *page) band(t *text, reach float64) []*text {
	axis := int(t.Turn % 2)
	find := func(at float64) int {
		i, _ := slices.BinarySearchFunc(p.sorted[axis], at, func(t *text, at float64) int { return cmp.Compare(along(axis, t.Box), at) })
		return i
	}
	at := along(axis, t.Box)
	middle := find(at)
	return p.sorted[axis][max(find(at-reach), middle-maxCompared):min(find(at+reach), middle+maxCompared)]
}

// named returns the texts that have a key.
func (p *page) named(key string) []*text { return p.byKey[key][:min(len(p.byKey[key]), maxCompared)] }

// seen returns the box of another text, turned as t is turned upright.
func (t *text) seen(other *text) geom.Box { return t.Turn.Upright(other.Box) }
