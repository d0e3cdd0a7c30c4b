package compare

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"offpage/internal/lazy"
	"offpage/internal/prose"
	"offpage/schematic/geom"
	"offpage/schematic/internal/model"
)

const orderCause = "sheets that were added, removed or moved"

// recordSheetData sorts the sheet's fields into its own and its consequences. It then records the changes to loose graphics,
// with a cause for those that only show the fields, as the texts of a title block do.
func (p *sheetPair) recordSheetData(loose []Change) {
	c := &p.change
	if len(c.Fields)+len(loose) == 0 {
		return
	}
	own, counts := fieldList(c.Fields), p.countFields()
	own.take(func(f Field) bool { return f.Name == referencesField }) // each is a consequence already
	shifted := own.take(func(f Field) bool {
		showsNumber := strings.HasPrefix(f.Name, "attribute ") && slices.Contains(wordsOf(f.Old), p.before.Number)
		return p.shifted && (f.Name == "number" || showsNumber && explainedBy(f, counts) != nil)
	})
	if c.OwnFields = append(c.OwnFields, own...); len(shifted) > 0 {
		c.Consequences = append(c.Consequences, Change{Status: Changed, Kind: "sheet", Name: "Title data", Follows: orderCause, Fields: shifted})
	}
	causes := slices.Concat(own, shifted, counts)
	for _, change := range loose {
		if change.Follows == "" && (change.Kind == "text" || change.Kind == "line") {
			change.Follows = p.causeOf(change, causes)
		}
		c.Changes = append(c.Changes, change)
	}
}

// countFields returns the changed numbers that a title block may count: of the sheet, of its neighbours and of all sheets.
func (p *sheetPair) countFields() (f fieldList) {
	if !p.shifted {
		return nil
	}
	total := func(set *model.Set, of *model.Sheet) (n int) {
		for _, s := range set.Sheets {
			if s.Source == of.Source {
				n++
			}
		}
		return n
	}
	was, _ := strconv.Atoi(p.before.Number)
	is, _ := strconv.Atoi(p.after.Number)
	for _, step := range []int{0, -1, 1} {
		f.addIfDifferent("number", strconv.Itoa(was+step), strconv.Itoa(is+step))
	}
	f.addIfDifferent("place among the sheets", strconv.Itoa(total(p.oldSet, p.before)), strconv.Itoa(total(p.newSet, p.after)))
	return f
}

// minTellingLength is the length from which a value is taken not to occur by chance, as "A" or "12" may.
const minTellingLength = 5

// causeOf says which of the sheet's changed fields a change to a loose graphic follows from, if any. In the margin around
// the grid, a text follows from the values that it contains. Elsewhere "Pump A" may become "Pump B" in revision B for
// its own reasons, so there the text must be one telling value and nothing else.
func (p *sheetPair) causeOf(change Change, fields []Field) string {
	sheet, box := p.after, change.latestSpot().Box
	if change.New == nil {
		sheet = p.before
	}
	outside := func(point geom.Point) bool { return sheet.Grid != nil && !sheet.Grid.Area.Contains(point) }
	inMargin := outside(geom.Pt(box[0]+box[2]/2, box[1]+box[3]/2))
	isFrame := change.Kind == "line" && (inMargin || outside(geom.Pt(box[0], box[1])))
	if (isFrame || inMargin && change.Status == Moved) && slices.ContainsFunc(fields, func(f Field) bool { return f.Name == "size" }) {
		return "the sheet's size"
	}
	var text Field
	switch {
	case change.Kind != "text":
		return ""
	case change.Status == Added:
		text.New = change.Name
	case change.Status == Removed:
		text.Old = change.Name
	case len(change.Fields) == 1 && change.Fields[0].Name == "text" || inMargin && len(change.Fields) > 1 && change.Fields[0].Name == "text":
		text = change.Fields[0]
	default:
		return ""
	}
	cause := explainedBy(text, fields)
	if cause == nil || !inMargin && (cause.Old != text.Old || cause.New != text.New || min(len(text.Old), len(text.New)) < minTellingLength) {
		return ""
	}
	return "the sheet's " + strings.TrimPrefix(cause.Name, "attribute ")
}

var word = lazy.Regexp(`\pN+|\pL+|\S`)

func wordsOf(text string) []string { return word().FindAllString(text, -1) }

// explainedBy reports whether a text changed only by showing the new values of some fields in place of their old ones. If so
// it returns the first such field, and otherwise nil. For example, the number 2 → 4 explains "Page 2" → "Page 4".
func explainedBy(text Field, fields []Field) (first *Field) {
	type swap struct {
		field    Field
		from, to []string
	}
	swaps := make([]swap, len(fields))
	for i, f := range fields {
		if f.Name == "attribute" && (f.Old == "" || f.New == "") { // added or removed, and written as "Author: IM"
			name, value, _ := strings.Cut(f.Old+f.New, ": ")
			f = Field{name, prose.If(f.Old != "", value), prose.If(f.New != "", value)}
		}
		swaps[i] = swap{f, wordsOf(f.Old), wordsOf(f.New)}
	}
	startsWith := func(words, start []string) bool { return slices.Equal(words[:min(len(words), len(start))], start) }
	for olds, news := wordsOf(text.Old), wordsOf(text.New); !slices.Equal(olds, news); {
		i := slices.IndexFunc(swaps, func(s swap) bool {
			return !slices.Equal(s.from, s.to) && startsWith(olds, s.from) && startsWith(news, s.to)
		})
		switch {
		case i >= 0:
			first, olds, news = cmp.Or(first, &swaps[i].field), olds[len(swaps[i].from):], news[len(swaps[i].to):]
		case len(olds) > 0 && len(news) > 0 && olds[0] == news[0]:
			olds, news = olds[1:], news[1:]
		default:
			return nil
		}
	}
	return first
}
