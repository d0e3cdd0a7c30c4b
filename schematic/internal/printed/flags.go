package printed

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"offpage/internal/lazy"
	"offpage/schematic/internal/fold"
	"offpage/schematic/internal/label"
	"offpage/schematic/internal/mention"
	"offpage/schematic/internal/model"
	"offpage/schematic/internal/slice"
	"offpage/schematic/internal/sorting"
)

// flag is a text that names another drawing, or another sheet of its own.
type flag struct {
	*reference
	marks []*text // the numbers of its connector, stream or line, the nearest first

	mayBeTag bool // it stands alone, and a pump or a motor could have that name: "P-101"

	// It says only "SH. 2", which may be a sheet of some other drawing. So it counts only if its partner has one of its marks.
	sheetOnly bool
}

// sheetWord matches the words that stand before a sheet's number.
var sheetWord = lazy.Regexp(`^(?i)\(?(sheet|sht?|page|pg|blatt|bl|seite|blad|folio|feuille|foglio|hoja|feuillet|лист[аеу]?)[.:]?$`)

// numberKey returns the letters and digits of a drawing number, which is all that a flag and a title block must agree
// on. It is empty for a text that is too short, or has no digit.
func numberKey(s string) string {
	if len(s) < 4 || !strings.ContainsAny(s, "0123456789") {
		return ""
	}
	key := strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, s)
	if len(key) < 4 || len(key) < 6 && !strings.ContainsFunc(key, unicode.IsLetter) {
		return ""
	}
	return key
}

// numbers returns the keys by which flags may name the page.
func (p *page) numbers() []string {
	s := p.sheet
	keys := []string{numberKey(s.Drawing), numberKey(s.Alias)}
	if isOfSeries(s.Alias, s.Drawing) {
		keys[1] = "" // it is from a list of other drawings, and no vendor's number
	}
	if n := p.name.number; keys[0] != "" && p.Named && s.Number != s.Drawing {
		keys = append(keys, keys[0]+n, keys[0]+"0"+n, keys[0]+"00"+n) // "AB-0153" sheet 1 is "AB-0153-001"
	}
	return slice.Distinct(keys)
}

// linkFlags links the texts that name another drawing.
func (s *set) linkFlags() {
	byNumber := map[string][]*page{}
	for _, p := range s.pages {
		for _, key := range p.numbers() {
			if model.IsLive(p.sheet) && p.sheet.Page > 0 {
				byNumber[key] = append(byNumber[key], p)
			}
		}
	}
	var order [][2]*page
	var flags []*flag
	between := map[[2]*page][]*flag{}
	for _, p := range s.pages {
		if p.sheet.Page == 0 {
			continue
		}
		var found []*flag
		if len(byNumber) > 0 {
			found = p.findFlags(byNumber)
		}
		for _, f := range append(found, s.findSheetFlags(p, found)...) {
			flags = append(flags, f)
			for _, to := range f.sheets {
				key := [2]*page{p, to}
				if between[key] = append(between[key], f); len(between[key]) == 1 {
					order = append(order, key)
				}
			}
		}
	}
	for _, key := range order {
		ours, theirs := between[key], between[[2]*page{key[1], key[0]}]
		ourMarks, theirMarks := byMark(ours), byMark(theirs)
		for _, f := range ours {
			to := landing{page: key[1], why: "it has the number of that drawing, which has no flag that is sure to be its partner"}
			if i := slices.IndexFunc(f.marks, func(m *text) bool { return ourMarks[m.key] == f && theirMarks[m.key] != nil }); i >= 0 &&
				!f.contradicts(theirMarks[f.marks[i].key]) {
				to.partner, to.why = theirMarks[f.marks[i].key].reference, "a flag there leads back here, and both are marked "+f.marks[i].Text
			} else if f.sheetOnly {
				continue
			} else if len(ours) == 1 && len(theirs) == 1 && !theirs[0].sheetOnly && !f.contradicts(theirs[0]) {
				to.partner, to.why = theirs[0].reference, "it is the only flag on that drawing that names this one"
			}
			f.landings = append(f.landings, to)
		}
	}
	keepFlags(flags, order, between)
}

// keepFlags adds to their pages the flags that the set bears out.
func keepFlags(flags []*flag, order [][2]*page, between map[[2]*page][]*flag) {
	// Drawings that name each other show that the set has flags.
	namesDrawing := func(from, to *page) bool {
		return slices.ContainsFunc(between[[2]*page{from, to}], func(f *flag) bool { return !f.sheetOnly })
	}
	hasFlags := slices.ContainsFunc(order, func(key [2]*page) bool { return namesDrawing(key[0], key[1]) && namesDrawing(key[1], key[0]) })
	for _, f := range flags {
		slices.SortStableFunc(f.landings, func(a, b landing) int { return slices.Index(f.sheets, a.page) - slices.Index(f.sheets, b.page) })
		if (hasFlags || !f.mayBeTag) && (!f.sheetOnly || len(f.landings) > 0) {
			f.page.refs = append(f.page.refs, f.reference)
		}
	}
}

// findSheetFlags returns the texts such as "TO V-401, SH. 4", apart from those that are at another flag or reference.
// If the file has several revisions of that sheet, the latest comes first.
func (s *set) findSheetFlags(p *page, others []*flag) (flags []*flag) {
	for _, t := range p.texts {
		for i := 1; i < len(t.Words) && len(flags) < maxCompared; i++ {
			if w := t.Words[i].Text; w == "" || !unicode.IsDigit(rune(w[0])) || !sheetWord().MatchString(t.Words[i-1].Text) {
				continue
			}
			r := &reference{text: &text{Label: t.Part(i-1, i+1)}, page: p}
			r.target.number = fold.Number(strings.TrimRight(t.Words[i].Text, ").,;"))
			exact, _ := s.candidates(r)
			r.sheets = slice.Without(exact[:min(len(exact), maxSheets)], func(to *page) bool { return to == p })
			slices.SortStableFunc(r.sheets, func(a, b *page) int { return sorting.Natural(b.sheet.Revision, a.sheet.Revision) })
			if !slices.ContainsFunc(others, func(f *flag) bool { return label.Gap(f.Box, t.Box).Len() < 1.5*t.Size() }) &&
				!slices.ContainsFunc(p.refs, func(other *reference) bool { return r.Box.Contains(other.Box.Centre()) }) {
				flags = append(flags, &flag{reference: r, marks: p.marksAround(t, true), sheetOnly: true})
			}
		}
	}
	return flags
}

// byMark indexes flags by the marks that are nearest to them. A mark that several have gives nil.
func byMark(flags []*flag) map[string]*flag {
	nearest := map[*text]*flag{}
	for _, f := range flags {
		for _, m := range f.marks {
			if other := nearest[m]; other == nil || label.Gap(m.Box, f.Box).Len() < label.Gap(m.Box, other.Box).Len() {
				nearest[m] = f
			}
		}
	}
	index := map[string]*flag{}
	for _, f := range flags {
		for _, m := range f.marks {
			if nearest[m] != f {
				continue
			}
			if other, seen := index[m.key]; seen && other != f {
				index[m.key] = nil
			} else {
				index[m.key] = f
			}
		}
	}
	return index
}

// contradicts reports whether two flags have plain numbers nearby, and none in common.
func (f *flag) contradicts(other *flag) bool {
	plain := func(f *flag) (numbers []string) {
		for _, m := range f.marks {
			if !strings.ContainsFunc(m.key, unicode.IsLetter) && label.Gap(m.Box, f.Box).Len() < 4*f.Size() {
				numbers = append(numbers, m.key)
			}
		}
		return numbers
	}
	a, b := plain(f), plain(other)
	return len(a) > 0 && len(b) > 0 && !slices.ContainsFunc(a, func(n string) bool { return slices.Contains(b, n) })
}

func (p *page) findFlags(byNumber map[string][]*page) (flags []*flag) {
	own := p.numbers()
	for _, t := range p.texts {
		if t.ref != nil && len(t.ref.landings) > 0 {
			continue
		}
		for i := range t.Words {
			to := i + 1
			if i == 0 && byNumber[numberKey(t.Text)] != nil { // a number may hold spaces
				to = len(t.Words)
			}
			if to == i+1 && len(t.Words[i].Text) < 4 {
				continue
			}
			part := t.Part(i, to)
			word, _, _ := strings.Cut(strings.Trim(part.Text, "().,;"), "/")
			key := numberKey(part.Text)
			if byNumber[key] == nil {
				key = numberKey(word)
			}
			if key == "" {
				continue
			}
			_, rest, _ := strings.Cut(t.Text, word)
			sheet := mention.SheetNumber(fold.Text(rest))
			if slices.Contains(own, key) && sheet == "" {
				continue
			}
			r := &reference{text: &text{Label: part}, page: p, sheets: pickSheets(byNumber[key], sheet, p)}
			if len(byNumber[key]) == 0 && isOfSeries(word, cmp.Or(p.sheet.Drawing, p.sheet.Alias)) {
				r.missing = "drawing " + word
			}
			if len(r.sheets) > 0 || r.missing != "" {
				flags = append(flags, &flag{reference: r, marks: p.marksAround(t, false), mayBeTag: isTag(t) || plantTag().MatchString(t.Text)})
			}
		}
	}
	return flags
}

// pickSheets returns, from each file that has a drawing, the sheet with a number, or the first if none is given.
func pickSheets(pages []*page, number string, from *page) (picked []*page) {
	for _, p := range pages {
		fits := number == "" || !p.Named || p.sheet.Number == p.sheet.Drawing || p.name.number == fold.Number(number)
		if n := len(picked); fits && p != from && n < maxSheets && (n == 0 || !picked[n-1].inFileOf(p) && picked[0].name == p.name) {
			picked = append(picked, p)
		}
	}
	return picked
}

// isOfSeries reports whether a word looks like the number of a sister drawing: it differs from the page's own number
// only in digits, and has some letters in common with it.
func isOfSeries(word, own string) bool {
	if len(word) != len(own) || len(own) < 7 || !strings.ContainsFunc(own, unicode.IsLetter) {
		return false
	}
	for i := range len(own) {
		if word[i] != own[i] && (!unicode.IsDigit(rune(word[i])) || !unicode.IsDigit(rune(own[i]))) {
			return false
		}
	}
	return true
}

// marksAround returns the words with digits that stand around a flag's text, or further along its line. With
// captions, it adds the texts directly above and below, such as "TANK RELIEF".
func (p *page) marksAround(t *text, captions bool) (marks []*text) {
	for _, other := range p.band(t, 3.5*t.Size()) {
		gap := label.Gap(t.seen(t), t.seen(other))
		isNumber := len(other.Words) == 1 && strings.ContainsAny(other.key, "0123456789") &&
			(gap.X < 4*t.Size() || gap.X < 25*t.Size() && len(other.key) > 7)
		isCaption := captions && gap.Len() < 1.5*t.Size() && len(other.key) > 2 && other.isName()
		if other != t && other.key != t.key && (isNumber || isCaption) {
			marks = append(marks, other)
		}
	}
	slices.SortStableFunc(marks, func(a, b *text) int { return cmp.Compare(label.Gap(t.Box, a.Box).Len(), label.Gap(t.Box, b.Box).Len()) })
	return marks[:min(len(marks), 6)]
}
