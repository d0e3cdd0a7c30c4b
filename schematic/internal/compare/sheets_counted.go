package compare

import (
	"slices"
	"strconv"
	"strings"

	"offpage/internal/filename"
	"offpage/internal/prose"
	"offpage/schematic/internal/match"
	"offpage/schematic/internal/model"
	"offpage/schematic/internal/slice"
)

// countedSheets knows the sheets whose numbers only count them: the first of its file is 1, and so on. Inserting a sheet
// renumbers those after it, so their numbers do not say which is which.
type countedSheets map[*model.Sheet]countedSheet

type countedSheet struct {
	file     string // the same for a file and its other revision
	number   int
	previous *model.Sheet // nil for the first
}

// newCountedSheets finds the counted sheets of two sets. Two files are revisions of each other if they have one name, if
// each is alone in its set, or if some of their sheets are paired already.
func newCountedSheets(before, after *model.Set, pairs []*sheetPair) countedSheets {
	renamed := map[string]string{}
	for _, p := range pairs {
		renamed[p.before.Source] = p.after.Source
	}
	if len(before.Files) == 1 && len(after.Files) == 1 {
		renamed[before.Files[0].Path] = after.Files[0].Path
	}
	counted := countedSheets{}
	add := func(set *model.Set, renamed map[string]string) {
		files := map[string][]*model.Sheet{}
		for _, s := range set.Sheets {
			files[s.Source] = append(files[s.Source], s)
		}
		for path, sheets := range files {
			if name, ok := renamed[path]; ok {
				path = name
			}
			var previous *model.Sheet
			for i := 0; i < len(sheets) && sheets[i].Drawing == "" && sheets[i].Number == strconv.Itoa(i+1); i++ {
				counted[sheets[i]], previous = countedSheet{filename.Base(path), i + 1, previous}, sheets[i]
			}
		}
	}
	add(before, renamed)
	add(after, nil)
	return counted
}

// match pairs counted sheets of one file, and appends them to pairs. It takes those with the same title and texts, then
// those with the same texts, then those with the same title, and last two sheets without elements that follow a pair.
func (c countedSheets) match(olds, news []*model.Sheet, pairs *[]*sheetPair) (oldRest, newRest []*model.Sheet) {
	newOf := map[*model.Sheet]*model.Sheet{}
	for _, p := range *pairs {
		newOf[p.before] = p.after
	}
	taken := map[*model.Sheet]bool{}
	pair := func(o, n *model.Sheet) {
		*pairs, newOf[o], taken[n] = append(*pairs, &sheetPair{before: o, after: n}), n, true
	}
	open := func() (openOlds, openNews []*model.Sheet) {
		return slice.Without(olds, func(s *model.Sheet) bool { return c[s].number == 0 || newOf[s] != nil }),
			slice.Without(news, func(s *model.Sheet) bool { return c[s].number == 0 || taken[s] })
	}
	byKey := func(key func(*model.Sheet) string) {
		openOlds, openNews := open()
		openOlds = slices.DeleteFunc(openOlds, func(s *model.Sheet) bool { return key(s) == "" })
		match.ByKey(openOlds, openNews, func(s *model.Sheet) [2]string { return [2]string{c[s].file, key(s)} }, pair)
	}
	afterPair := func(fits func(o, n *model.Sheet) bool) {
		type place struct {
			file     string
			previous *model.Sheet
		}
		openOlds, openNews := open()
		next := map[place]*model.Sheet{}
		for _, n := range openNews {
			next[place{c[n].file, c[n].previous}] = n
		}
		for _, o := range openOlds {
			previous := newOf[c[o].previous]
			if n := next[place{c[o].file, previous}]; n != nil && !taken[n] && (previous != nil || c[o].previous == nil) && fits(o, n) {
				pair(o, n)
			}
		}
	}
	texts := map[*model.Sheet]string{}
	openOlds, openNews := open()
	for _, s := range slices.Concat(openOlds, openNews) {
		texts[s] = textsInsideFrame(s)
	}
	byKey(func(s *model.Sheet) string { return prose.If(texts[s] != "", s.Title+"\n"+texts[s]) })
	byKey(func(s *model.Sheet) string { return texts[s] })
	afterPair(func(o, n *model.Sheet) bool { return o.Title == n.Title })
	byKey(func(s *model.Sheet) string { return s.Title })
	afterPair(func(o, n *model.Sheet) bool { return len(o.Elements)+len(n.Elements) == 0 })
	return slice.Without(olds, func(s *model.Sheet) bool { return newOf[s] != nil }), slice.Without(news, func(s *model.Sheet) bool { return taken[s] })
}

// textsInsideFrame joins the texts of a sheet in a fixed order, without those in the margin around its grid.
func textsInsideFrame(s *model.Sheet) string {
	var inside []string
	texts, _ := model.Texts(s)
	for _, t := range texts {
		if s.Grid == nil || s.Grid.Area.Contains(t.Box.Centre()) {
			inside = append(inside, t.Text)
		}
	}
	slices.Sort(inside)
	return strings.Join(inside, "\n")
}

// markShifted marks the pairs of counted sheets that have kept their order. As few as possible count as moved.
func (c countedSheets) markShifted(pairs []*sheetPair) {
	files := map[string][]*sheetPair{}
	for _, p := range pairs {
		if o, n := c[p.before], c[p.after]; o.number > 0 && o.file == n.file {
			files[o.file] = append(files[o.file], p)
		}
	}
	for _, pairs := range files {
		slices.SortStableFunc(pairs, func(p, q *sheetPair) int { return c[p.before].number - c[q.before].number })
		for _, p := range match.InOrder(pairs, func(p *sheetPair) int { return c[p.after].number }) {
			p.shifted = true
		}
	}
}
