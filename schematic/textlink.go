package schematic

import (
	"cmp"
	"iter"
	"maps"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// sheetNumber matches what may follow a drawing number to pick one of its sheets: "/2", " sh. 2", ", лист 2".
var sheetNumber = regexp.MustCompile(`^(?: ?/ ?|,? \(?(?:sheet|sht?\.?|blatt|bl\.|лист|л\.) ?)([\pL\pN]+)`)

// linkTexts makes a link of each text that names another drawing of the set as a whole word.
func (l *linker) linkTexts() {
	numbers := map[string][]string{} // by their first word, the longest first
	for _, number := range slices.SortedFunc(maps.Keys(l.drawings), func(a, b string) int {
		return cmp.Or(cmp.Compare(len(b), len(a)), strings.Compare(a, b))
	}) {
		if distinctive(number) {
			numbers[firstWord(number)] = append(numbers[firstWord(number)], number)
		}
	}
	for _, s := range l.set.Sheets {
		own := fold(s.Drawing)
		if len(numbers) > 0 && (len(l.drawings) > 1 || l.drawings[own] == nil) {
			l.linkTextsOn(s, own, numbers)
		}
	}
}

func (l *linker) linkTextsOn(s *Sheet, own string, numbers map[string][]string) {
	linked := map[*Element]bool{}
	var taken []*Connector
	for _, c := range s.Connectors {
		if len(c.Targets) > 0 {
			linked[c.Element], taken = true, append(taken, c)
		}
	}
	var links []*Connector
	for i, key := range s.index.labelKeys() {
		text := s.labels[i]
		var targets []Target
		for number, rest := range mentions(key, numbers) {
			if number == own {
				continue
			}
			if target := (Target{Sheet: pickSheet(l.drawings[number], rest).ID, Inferred: true}); !slices.Contains(targets, target) {
				targets = append(targets, target)
			}
		}
		// A text in or over a working connector would hide the better link.
		if len(targets) == 0 || text.element != nil && linked[text.element] ||
			slices.ContainsFunc(taken, func(c *Connector) bool { return c.Box.Contains(text.box.Centre()) }) {
			continue
		}
		slices.SortFunc(targets, func(a, b Target) int { return cmp.Compare(l.set.byID[a.Sheet].order, l.set.byID[b.Sheet].order) })
		c := &Connector{Name: strings.TrimSpace(text.text), Kind: TextLink, Box: text.box, Line: s.Line, Targets: targets}
		if text.element != nil {
			c.Line = text.element.Line
		}
		links = append(links, c)
	}
	slices.SortStableFunc(links, func(a, b *Connector) int { return comparePlaces(a.Box, b.Box) })
	ids := idSpace{}
	for _, c := range links {
		// The suffix keeps these ids, which depend on what else is loaded, from displacing any other.
		c.ID = ids.take(slug(c.Name) + "--text")
	}
	s.Connectors = append(s.Connectors, links...)
}

// distinctive reports whether a drawing number is unlikely to be met by chance, as "1" or "100" would be.
func distinctive(number string) bool {
	least := 3
	if strings.Trim(number, "0123456789") == "" {
		least = 4
	}
	return utf8.RuneCountInString(number) >= least && firstWord(number) != ""
}

// inWord reports whether r continues a word. Scripts that are written without spaces have no words to continue.
func inWord(r rune) bool {
	if r < utf8.RuneSelf {
		return r >= 'a' && r <= 'z' || r >= '0' && r <= '9'
	}
	return (unicode.IsLetter(r) || unicode.IsDigit(r)) && !unspaced(r)
}

func unspaced(r rune) bool {
	return r >= 0x2e80 && unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana)
}

// firstWord returns the word that s starts with, or else its first character.
func firstWord(s string) string {
	for i, r := range s {
		if !inWord(r) {
			if i == 0 {
				_, i = utf8.DecodeRuneInString(s)
			}
			return s[:i]
		}
	}
	return s
}

// mentions yields each of the numbers that stands in a folded text as a whole word, with the text after it.
func mentions(text string, numbers map[string][]string) iter.Seq2[string, string] {
	return func(yield func(number, rest string) bool) {
		for i := 0; i < len(text); {
			step := firstWord(text[i:])
			for _, number := range numbers[step] {
				if rest, ok := strings.CutPrefix(text[i:], number); ok && !leadsIn(text[:i]) && !runsOn(rest) {
					if !yield(number, rest) {
						return
					}
					step = number
					break
				}
			}
			i += len(step)
		}
	}
}

// leadsIn reports whether the text before a match is the start of its word, as "X-" is in X-PID-100.
// A dot joins digits only, since an abbreviation may end right there: "dwg.PID-100".
func leadsIn(before string) bool {
	r, size := utf8.DecodeLastRuneInString(before)
	previous, _ := utf8.DecodeLastRuneInString(before[:len(before)-size])
	return inWord(r) || (r == '-' || r == '_') && inWord(previous) || r == '.' && unicode.IsDigit(previous)
}

// runsOn reports whether the text after a match carries its word on, as "-A" does in PID-100-A.
func runsOn(after string) bool {
	r, size := utf8.DecodeRuneInString(after)
	if r == '-' || r == '_' || r == '.' {
		r, _ = utf8.DecodeRuneInString(after[size:])
	}
	return inWord(r)
}

// pickSheet returns the sheet whose number follows the drawing's in a text, or else the drawing's first.
func pickSheet(sheets []*Sheet, rest string) *Sheet {
	if m := sheetNumber.FindStringSubmatch(rest); m != nil {
		for _, s := range sheets {
			if strings.TrimLeft(fold(s.Number), "0") == strings.TrimLeft(m[1], "0") {
				return s
			}
		}
	}
	return sheets[0]
}
