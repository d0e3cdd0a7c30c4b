package frame

import (
	"cmp"
	"strings"

	"offpage/internal/lazy"
	"offpage/schematic/internal/label"
)

var (
	wordPattern = lazy.Regexp(`\pL{3}|\p{Han}`)

	// countPattern matches the outline entries that only count the pages.
	countPattern = lazy.Regexp(`^\pL* ?\d+$`)
)

func isTitle(s string) bool { return wordPattern().MatchString(s) && !datePattern().MatchString(s) }

// readTitles sets the sheets' titles. Many title blocks give the title no caption, or have the project's name under that
// caption. So the title is the field that differs most from page to page, and a caption only counts in its favour.
func readTitles(views []*view) {
	type candidate struct {
		slot      slot
		text      string
		captioned bool
	}
	candidates, values := make([][]candidate, len(views)), map[slot]map[string]bool{}
	for i, v := range views {
		add := func(at slot, text string, captioned bool) {
			if values[at] == nil {
				values[at] = map[string]bool{}
			}
			values[at][text], candidates[i] = true, append(candidates[i], candidate{at, text, captioned})
		}
		for _, c := range v.captions {
			if c.caption == sheetNumber && strings.HasPrefix(c.rest, "/") { // the path of a sheet in a hierarchy
				add(slotAt(c.box.Min), strings.Trim(c.rest, "/"), true)
			} else if c.caption == title {
				if value, t := v.valueOf(c, isTitle); t != nil {
					add(slotAt(c.box.Min), v.withNextLine(value, t), true)
				}
			}
		}
		v.eachCellOfBlock(func(at slot, text string) { add(at, text, false) })
	}
	for i, v := range views {
		best, bestScore := "", 0
		for _, c := range candidates[i] {
			score := len(values[c.slot]) - 1
			if c.captioned {
				score = 3*score + 1
			}
			if score > bestScore && c.text != "" {
				best, bestScore = c.text, score
			}
		}
		_, marked := v.bookmark()
		if len(v.Bookmarks) > 0 && bestScore <= 1 && marked == "" && !countPattern().MatchString(v.Bookmarks[0]) {
			best = cmp.Or(best, v.Bookmarks[0])
		}
		v.Sheet.Title = cmp.Or(marked, best)
	}
}

// withNextLine adds the second line of a title, if it has one.
func (v *view) withNextLine(value string, first *text) string {
	for _, t := range v.texts {
		gap := label.Gap(first.box, t.box)
		if t.caption == notCaption && t.Style() == first.Style() && gap.X == 0 && gap.Y < first.box.Height() &&
			t.box.Centre().Y > first.box.Max.Y && v.cellOf(first).Contains(t.box.Centre()) {
			return value + " " + t.Text
		}
	}
	return value
}

// eachCellOfBlock visits the first words in each cell that has no caption and is about level with the sheet's name.
func (v *view) eachCellOfBlock(visit func(slot, string)) {
	if v.name == nil {
		return
	}
	taken := map[slot]bool{}
	for _, c := range v.captions {
		taken[slotAt(v.cellOf(c).Min)] = true
	}
	for _, t := range v.texts {
		if t.InFrame || v.across(t) < 0.25 || label.Gap(t.box, v.name.box).Y > v.extent.Height()/14 || !isTitle(t.Text) {
			continue
		}
		cell := v.cellOf(t)
		if at := slotAt(cell.Min); !taken[at] && cell.Height() < v.extent.Height()/10 && cell.Width() < v.extent.Width()*0.7 {
			taken[at] = true
			visit(at, v.withNextLine(t.Text, t))
		}
	}
}
