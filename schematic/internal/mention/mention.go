// Package mention finds drawing numbers in the texts on a sheet. For example, "see pid-100 sh. 2" mentions sheet 2 of
// drawing pid-100. Texts and drawing numbers must have been folded with fold.Text.
package mention

import (
	"cmp"
	"iter"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"offpage/internal/lazy"
)

// Mention is a drawing number that a text names.
type Mention struct {
	Drawing string
	Sheet   string // the sheet number that follows it; empty if none does
}

// Index holds the drawing numbers to look for, by their first word and with the longest first.
type Index map[string][]string

// NewIndex returns an index of folded drawing numbers. It leaves out those that a text may hold by chance.
func NewIndex(drawings []string) Index {
	longestFirst := func(a, b string) int { return cmp.Or(cmp.Compare(len(b), len(a)), strings.Compare(a, b)) }
	index := Index{}
	for _, number := range slices.SortedFunc(slices.Values(drawings), longestFirst) {
		if isDistinctive(number) {
			index[firstWord(number)] = append(index[firstWord(number)], number)
		}
	}
	return index
}

// Find yields each drawing number that stands in a folded text as a whole word, from left to right.
func (index Index) Find(text string) iter.Seq[Mention] {
	return func(yield func(Mention) bool) {
		for i := 0; i < len(text); {
			word := firstWord(text[i:])
			for _, number := range index[word] {
				if rest, ok := strings.CutPrefix(text[i:], number); ok && !wordStartsEarlier(text[:i]) && !wordContinues(rest) {
					if !yield(Mention{Drawing: number, Sheet: SheetNumber(rest)}) {
						return
					}
					word = number
					break
				}
			}
			i += len(word)
		}
	}
}

// sheetNumber matches what may follow a drawing number to pick one of its sheets: "/2", " sh. 2", ", лист 2".
var sheetNumber = lazy.Regexp(`^(?: ?/ ?|,? \(?(?:sheet|sht?\.?|blatt|bl\.|лист|л\.) ?)([\pL\pN]+)`)

// SheetNumber returns the number of the sheet that a folded text starts by naming, or "".
func SheetNumber(text string) string {
	if m := sheetNumber().FindStringSubmatch(text); m != nil {
		return m[1]
	}
	return ""
}

// isDistinctive reports whether a drawing number is unlikely to occur in a text by chance. "1" and "100" are not
// distinctive.
func isDistinctive(number string) bool {
	minLength := 3
	if strings.Trim(number, "0123456789") == "" {
		minLength = 4
	}
	return utf8.RuneCountInString(number) >= minLength && firstWord(number) != ""
}

// isWordCharacter reports whether r is a letter or digit that forms a word with its neighbours. Chinese and Japanese
// characters do not count, since those scripts put no space around a drawing number.
func isWordCharacter(r rune) bool {
	if r < utf8.RuneSelf {
		return r >= 'a' && r <= 'z' || r >= '0' && r <= '9'
	}
	return (unicode.IsLetter(r) || unicode.IsDigit(r)) && !isWrittenWithoutSpaces(r)
}

func isWrittenWithoutSpaces(r rune) bool {
	return r >= 0x2e80 && unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana)
}

// firstWord returns the word that s starts with, or else its first character.
func firstWord(s string) string {
	for i, r := range s {
		if !isWordCharacter(r) {
			if i == 0 {
				_, i = utf8.DecodeRuneInString(s)
			}
			return s[:i]
		}
	}
	return s
}

// wordStartsEarlier reports whether the text before a match belongs to the same word, as "x-" does in "x-pid-100". A
// dot belongs to the word only after a digit, since it may end an abbreviation, as in "dwg.pid-100".
func wordStartsEarlier(before string) bool {
	r, size := utf8.DecodeLastRuneInString(before)
	previous, _ := utf8.DecodeLastRuneInString(before[:len(before)-size])
	return isWordCharacter(r) || (r == '-' || r == '_') && isWordCharacter(previous) || r == '.' && unicode.IsDigit(previous)
}

// wordContinues reports whether the text after a match belongs to the same word, as "-a" does in "pid-100-a".
func wordContinues(after string) bool {
	r, size := utf8.DecodeRuneInString(after)
	if r == '-' || r == '_' || r == '.' {
		r, _ = utf8.DecodeRuneInString(after[size:])
	}
	return isWordCharacter(r)
}
