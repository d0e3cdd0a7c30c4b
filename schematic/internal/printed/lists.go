package printed

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"offpage/internal/lazy"
	"offpage/internal/parallel"
	"offpage/schematic/internal/fold"
	"offpage/schematic/internal/label"
	"offpage/schematic/internal/slice"
)

// listPattern matches a list of pages: "4", "6,17", "[2,5]", "(3, 7-9)", "Pg 4".
var listPattern = lazy.Regexp(`^[\[({<]?(?i:(?:pages?|pg|sheets?|sht?)[.: ]*)?(\d{1,3}(?:(?: ?[,;] ?|-|\.\.)\d{1,3})*),?[\])}>]?$`)

var matchesList = lazy.Memo(func(s string) bool { return listPattern().MatchString(s) })

// pageList is a net's name with the pages that carry it, as OrCAD prints them.
type pageList struct {
	*reference
	style   listStyle
	name    *text
	pages   []*page  // without its own
	absent  []string // the numbers that no page has
	answers int      // how many of the pages have the name with a list that leads back
}

// listStyle is what the lists of one set have in common, and pin numbers mostly have not.
type listStyle struct {
	list, name label.Style
	bracketed  bool
	adjacent   bool // the name is drawn just before the list
}

// linkPageLists links the lists of pages. A lone page number looks like a pin number, so a list counts only if its name
// stands on a page that it lists, with a list that leads back, and if that holds for many texts that look like it.
func linkPageLists(book []*page) {
	if len(book) < 2 || len(book[0].file) == 1 {
		return
	}
	byNumber := map[string]*page{}
	for _, p := range book {
		if other := byNumber[p.name.number]; other == nil || p.Named && !other.Named {
			byNumber[p.name.number] = p
		}
	}
	type key struct {
		style listStyle
		name  string
		page  *page
	}
	var styles []listStyle
	byStyle, byName := map[listStyle][]*pageList{}, map[key][]*pageList{}
	lists := make([][]*pageList, len(book))
	parallel.For(len(book), func(page int) {
		for i := range book[page].texts {
			if l := book[page].listAt(i, byNumber); l != nil {
				lists[page] = append(lists[page], l)
			}
		}
	})
	for _, l := range slices.Concat(lists...) {
		if byStyle[l.style] = append(byStyle[l.style], l); len(byStyle[l.style]) == 1 {
			styles = append(styles, l.style)
		}
		k := key{l.style.loosely(), l.name.key, l.page}
		byName[k] = append(byName[k], l)
	}
	for _, style := range styles {
		partners := func(l *pageList, p *page) []*pageList {
			found := byName[key{style.loosely(), l.name.key, p}]
			return found[:min(len(found), maxCompared)]
		}
		if believed, sure := weigh(byStyle[style], partners); believed {
			for _, l := range byStyle[style] {
				l.link(partners, sure)
			}
		}
	}
}

// loosely returns what the lists at the two ends of a net always have in common.
func (s listStyle) loosely() listStyle { return listStyle{list: s.list, bracketed: s.bracketed} }

// weigh counts the lists' answers. It reports whether lists of this style are references, and whether nearly all are.
func weigh(lists []*pageList, partners func(*pageList, *page) []*pageList) (believed, sure bool) {
	tried, confirmed := map[string]int{}, map[string]int{}
	for _, l := range lists {
		for _, p := range l.pages {
			if slices.ContainsFunc(partners(l, p), l.isAnsweredBy) {
				l.answers++
			}
		}
		if len(l.pages) > 0 {
			tried[l.name.key]++
			confirmed[l.name.key] += min(l.answers, 1)
		}
	}
	// A net's lists agree with one another. The many pins named "GND" do so only by chance.
	names := 0
	for name, n := range tried {
		if 3*confirmed[name] >= 2*n {
			names++
		}
	}
	for _, l := range lists {
		if 3*confirmed[l.name.key] < 2*tried[l.name.key] && 10*names < 7*len(tried) {
			l.answers = 0
		}
	}
	return names >= 2 && 2*names >= len(tried) || names >= 5 && 25*names >= len(tried), names >= 4 && 10*names >= 7*len(tried)
}

func (l *pageList) isAnsweredBy(other *pageList) bool { return slices.Contains(other.pages, l.page) }

// link makes a reference of the list. If sure, the name on a listed page is proof enough.
func (l *pageList) link(partners func(*pageList, *page) []*pageList, sure bool) {
	found := l.answers > 0
	for _, p := range l.pages {
		to := landing{page: p, why: fmt.Sprintf("it lists that page, but %s was not found there", l.name.Text)}
		if others := partners(l, p); len(others) > 0 {
			other := others[max(slices.IndexFunc(others, l.isAnsweredBy), 0)]
			to.partner, to.name, to.why = other.reference, other.name, l.name.Text+" stands on that page too, with a list of pages"
		} else if names := p.named(l.name.key); len(names) > 0 {
			to.name, to.why = names[0], l.name.Text+" stands on that page too"
		}
		l.landings, found = append(l.landings, to), found || sure && to.name != nil && len(l.name.key) > 2
	}
	if len(l.absent) > 0 && (found || sure && len(l.pages) == 0) {
		l.missing, found = "sheet "+l.absent[0], true
	}
	if found {
		l.signal, l.names = l.name.name, []neighbour{{text: l.name}}
		l.page.refs = append(l.page.refs, l.reference)
	}
}

// listAt reads the page's i-th text as a list of pages, or as a name and a list.
func (p *page) listAt(i int, byNumber map[string]*page) *pageList {
	list, name := p.texts[i].splitList()
	if list == nil {
		return nil
	}
	style := listStyle{list: list.Style(), bracketed: strings.ContainsAny(list.Text[:1], "[({<"), adjacent: true}
	if name == nil {
		if name = p.nameOfList(i); name == nil || len(name.Words) > 2 {
			return nil
		}
		style.adjacent = i > 0 && name == p.texts[i-1]
	}
	style.name = name.Style()
	l := &pageList{reference: &reference{text: list, page: p}, style: style, name: name}
	for _, number := range expand(listPattern().FindStringSubmatch(list.Text)[1]) {
		if to := byNumber[number]; to == nil {
			l.absent = append(l.absent, number)
		} else if to != p && !slices.Contains(l.pages, to) {
			l.pages = append(l.pages, to)
		}
	}
	return l
}

// splitList returns the list that a text is, ends with or starts with, and the name that is left. Both may be nil.
func (t *text) splitList() (list, name *text) {
	isList := func(s string) bool {
		return strings.ContainsAny(s[max(len(s)-2, 0):], "0123456789") && matchesList(s)
	}
	n := len(t.Words)
	if t.ref != nil && len(t.ref.landings) > 0 || n > 24 {
		return nil, nil
	}
	if isList(t.Text) {
		return t, nil
	}
	if n < 2 {
		return nil, nil
	}
	for _, at := range [...]struct{ from, to, name int }{{1, n, 0}, {0, n - 1, n - 1}} {
		if !strings.ContainsAny(t.Words[at.to-1].Text, "0123456789") {
			continue
		}
		if part, word := t.Part(at.from, at.to), t.Part(at.name, at.name+1); isList(part.Text) {
			if name = (&text{Label: word, name: word.Text, key: fold.Text(word.Text)}); name.isName() {
				return &text{Label: part}, name
			}
		}
	}
	return nil, nil
}

// nameOfList returns the text that is drawn just before a list if that is on its line, or else the nearest on its line.
func (p *page) nameOfList(i int) (name *text) {
	const maxGap, maxGapInOrder = 8, 30 // heights
	list := p.texts[i]
	if i > 0 {
		before := p.texts[i-1]
		own, box := list.seen(list), list.seen(before)
		if before.isName() && before.Turn == list.Turn && label.OnOneLine(own, box) && label.Gap(own, box).X < maxGapInOrder*list.Size() {
			return before
		}
	}
	nearest := math.Inf(1)
	for _, side := range []float64{-1, 1} {
		if t, gap := p.beside(list, side); gap < min(nearest, maxGap) && t.isName() {
			name, nearest = t, gap
		}
	}
	return name
}

// expand returns the numbers of a list such as "3,7-9".
func expand(list string) (numbers []string) {
	const longest = 100
	for item := range strings.FieldsFuncSeq(strings.ReplaceAll(list, "..", "-"), func(r rune) bool { return r == ',' || r == ';' || r == ' ' }) {
		first, last, _ := strings.Cut(item, "-")
		from, _ := strconv.Atoi(first)
		to, _ := strconv.Atoi(last)
		for n := from; n <= max(from, to) && len(numbers) < longest; n++ {
			numbers = append(numbers, strconv.Itoa(n))
		}
	}
	return slice.Distinct(numbers)
}
