package compare

import (
	"cmp"
	"slices"
	"strconv"

	"offpage/internal/prose"
	"offpage/schematic/internal/match"
	"offpage/schematic/internal/model"
	"offpage/schematic/internal/slice"
)

// matchPrintedSheets pairs printed pages by their names, where those are more than a count: "=A+K1/7", or a title that no
// other page has. Pages that only have a number, which an inserted page shifts, are paired by the words on them.
func matchPrintedSheets(olds, news []*model.Sheet, pair func(o, n *model.Sheet)) (oldRest, newRest []*model.Sheet) {
	isPrinted := func(s *model.Sheet) bool { return s.Page > 0 }
	if !slices.ContainsFunc(olds, isPrinted) || !slices.ContainsFunc(news, isPrinted) {
		return olds, news
	}
	type name struct{ drawing, number, title string }
	for _, nameOf := range []func(*model.Sheet) name{
		func(s *model.Sheet) name { return name{s.Drawing, s.Number, s.Title} },
		func(s *model.Sheet) name { return name{drawing: s.Drawing, title: s.Title} },
	} {
		// The title must be unique on both sides, unless the number is a name too.
		titles := map[name][2]int{}
		for side, sheets := range [2][]*model.Sheet{olds, news} {
			for _, s := range sheets {
				counts := titles[name{drawing: s.Drawing, title: s.Title}]
				counts[side]++
				titles[name{drawing: s.Drawing, title: s.Title}] = counts
			}
		}
		type key struct {
			name
			alone *model.Sheet // set for a page that must match nothing
		}
		olds, news = match.ByKey(olds, news, func(s *model.Sheet) key {
			_, err := strconv.Atoi(nameOf(s).number)
			hasOwnTitle := s.Title != "" && titles[name{drawing: s.Drawing, title: s.Title}] == [2]int{1, 1}
			if isPrinted(s) && (hasOwnTitle || err != nil && nameOf(s).number != "") {
				return key{name: nameOf(s)}
			}
			return key{alone: s}
		}, pair)
	}
	return matchByWords(olds, news, pair)
}

// matchByWords pairs printed pages that share much of their words, the most alike first. A word counts for less the more
// pages have it, so that the title block does not make all pages alike.
func matchByWords(olds, news []*model.Sheet, pair func(o, n *model.Sheet)) (oldRest, newRest []*model.Sheet) {
	const mostPages, leastShare = 16, 0.4
	var words []string
	pages := map[string]*[2][]*model.Sheet{}
	for side, sheets := range [2][]*model.Sheet{olds, news} {
		for _, s := range slice.Without(sheets, func(s *model.Sheet) bool { return s.Page == 0 }) {
			for _, l := range model.Printed(s).Labels {
				for _, w := range l.Words {
					if pages[w.Text] == nil {
						pages[w.Text], words = &[2][]*model.Sheet{}, append(words, w.Text)
					}
					if on := &pages[w.Text][side]; len(*on) == 0 || (*on)[len(*on)-1] != s {
						*on = append(*on, s)
					}
				}
			}
		}
	}
	totals, shared := map[*model.Sheet]float64{}, map[[2]*model.Sheet]float64{}
	var candidates [][2]*model.Sheet
	for _, word := range words {
		on := pages[word]
		count := max(len(on[0]), len(on[1]))
		if count > mostPages {
			continue
		}
		weight := 1 / float64(count*count)
		for _, s := range slices.Concat(on[0], on[1]) {
			totals[s] += weight
		}
		for _, o := range on[0] {
			for _, n := range on[1] {
				if shared[[2]*model.Sheet{o, n}] == 0 {
					candidates = append(candidates, [2]*model.Sheet{o, n})
				}
				shared[[2]*model.Sheet{o, n}] += weight
			}
		}
	}
	share := func(both [2]*model.Sheet) float64 { return 2 * shared[both] / (totals[both[0]] + totals[both[1]]) }
	candidates = slice.Without(candidates, func(both [2]*model.Sheet) bool { return share(both) < leastShare })
	sameNumber := func(both [2]*model.Sheet) string { return prose.If(both[0].Number == both[1].Number, "same") }
	slices.SortStableFunc(candidates, func(a, b [2]*model.Sheet) int {
		return cmp.Or(cmp.Compare(share(b), share(a)), cmp.Compare(sameNumber(b), sameNumber(a)))
	})
	taken := map[*model.Sheet]bool{}
	for _, both := range candidates {
		if o, n := both[0], both[1]; !taken[o] && !taken[n] {
			taken[o], taken[n] = true, true
			pair(o, n)
		}
	}
	isTaken := func(s *model.Sheet) bool { return taken[s] }
	return slice.Without(olds, isTaken), slice.Without(news, isTaken)
}
