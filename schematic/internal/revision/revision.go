// Package revision orders revisions by their names.
//
// The order is total, so it never depends on which file came first. From the earliest to the latest:
//
//	no name, or a dash
//	A, A1, A2, B, ... Z, AA, AB    letters, perhaps with a number
//	P01, P02, C01, C02             preliminary, then for construction; they stand between C and D
//	0, 1, 1A, 1.1, 2, 10           numbers
//	DRAFT, 31.01.2024              anything else, in natural order
//
// Any two names have an order, but it can be trusted only where [Clear] says so.
package revision

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"offpage/internal/lazy"
	"offpage/schematic/internal/fold"
	"offpage/schematic/internal/sorting"
)

type scheme uint8

const (
	unnamed scheme = iota
	dash           // the first issue, in American practice
	lettered
	staged // P or C, and a number
	numbered
	unknown
)

// name is a parsed revision: "Rev. B2" has the letters "b" and the rest "2".
type name struct {
	scheme        scheme
	letters, rest string
}

func parse(text string) name {
	text = fold.Number(text)
	for _, prefix := range []string{"revision", "rev"} {
		if rest, ok := strings.CutPrefix(text, prefix); ok {
			text = strings.TrimLeft(rest, " .:-_")
			break
		}
	}
	rest := strings.TrimLeftFunc(text, unicode.IsLetter)
	letters := text[:len(text)-len(rest)]
	rest = strings.TrimLeft(rest, " .-_")
	switch {
	case text == "":
		return name{scheme: unnamed}
	case strings.Trim(text, "-") == "":
		return name{scheme: dash}
	case letters == "" && rest == text && isNumber(strings.TrimRightFunc(rest, unicode.IsLetter)):
		return name{numbered, "", rest}
	case (letters == "p" || letters == "c") && isNumber(rest):
		return name{staged, letters, rest}
	case letters != "" && utf8.RuneCountInString(letters) <= 2 && (rest == "" || isNumber(rest)):
		return name{lettered, letters, rest}
	}
	return name{unknown, "", text}
}

// isNumber accepts "2", "1.10" and "2024-3-31". It refuses "31.1.2024", in which the last part counts most.
func isNumber(text string) bool {
	parts := strings.FieldsFunc(text, func(r rune) bool { return r == '.' || r == '-' })
	if len(parts) == 0 || strings.Trim(strings.Join(parts, ""), "0123456789") != "" {
		return false
	}
	return len(parts) < 3 || len(parts[0]) == 4
}

// Compare returns a negative number if revision a comes before b, and a positive one if it comes after. It returns
// zero if they are two spellings of one revision, such as "01" and "Rev. 1".
func Compare(a, b string) int {
	if a == b {
		return 0
	}
	x, y := parse(a), parse(b)
	xScheme, xLetters, xStage := x.position()
	yScheme, yLetters, yStage := y.position()
	return cmp.Or(
		cmp.Compare(xScheme, yScheme),
		cmp.Compare(utf8.RuneCountInString(xLetters), utf8.RuneCountInString(yLetters)),
		strings.Compare(xLetters, yLetters),
		cmp.Compare(xStage, yStage),
		sorting.Natural(x.rest, y.rest),
	)
}

// position files P and C revisions under the letter C, so that B1, C1, D1 are in order too.
func (n name) position() (s scheme, letters string, stage int) {
	if n.scheme == staged {
		return lettered, "c", strings.Index(" pc", n.letters)
	}
	return n.scheme, n.letters, 0
}

// Clear reports whether the names alone show which of two different revisions is later. That is so for A and B, and
// for P03 and C01. It is not so for B and 0, since drawing offices go from letters to numbers or the other way.
func Clear(a, b string) bool {
	if Compare(a, b) > 0 {
		a, b = b, a
	}
	earlier, later := parse(a), parse(b)
	switch {
	case earlier.scheme == unnamed || later.scheme == unknown:
		return false
	case earlier.scheme == dash:
		return true
	case earlier.scheme == lettered && later.scheme == staged:
		return earlier.rest != "" && later.letters == "c" // B1 and C1
	case earlier.scheme == staged && later.scheme == lettered:
		return earlier.letters == "c" && later.letters == "d" && later.rest == "" // C1 and D
	case earlier.scheme == lettered && later.scheme == lettered:
		return lettersAreClear(earlier, later)
	}
	return earlier.scheme == later.scheme
}

// lettersAreClear is [Clear] for two names of letters, each perhaps with a number.
func lettersAreClear(earlier, later name) bool {
	a, b := []rune(earlier.letters), []rune(later.letters)
	switch {
	case fold.IsASCII(earlier.letters) != fold.IsASCII(later.letters), mayBeRoman(earlier.letters, later.letters):
		return false
	case earlier.letters == "c" && later.letters == "p": // P may stand for preliminary
		return false
	case earlier.rest == "" && later.rest == "", earlier.letters == later.letters:
		return true
	}
	// A1 and B are steps of one scheme. In A and X1, or D1 and T1, a letter is more likely to name a stage.
	return len(a) == 1 && len(b) == 1 && b[0]-a[0] == 1
}

// mayBeRoman reports whether two names may be Roman numerals in the other order, as V and IV are.
func mayBeRoman(earlier, later string) bool {
	const ascending = " i ii iv v vi ix x xi xv xx "
	e, l := strings.Index(ascending, " "+earlier+" "), strings.Index(ascending, " "+later+" ")
	return l >= 0 && e > l
}

// Key returns letters and digits that sort as the revisions do, for where [Compare] is not at hand. It is empty for a
// revision without a name.
func Key(text string) string {
	n := parse(text)
	if n.scheme == unnamed {
		return ""
	}
	s, letters, stage := n.position()
	key := fmt.Sprintf("%d%d", s, utf8.RuneCountInString(letters))
	for _, r := range letters {
		key += fmt.Sprintf("%03s", strconv.FormatInt(int64(r), 36))
	}
	key += strconv.Itoa(stage)
	for _, part := range numbersAndLetters().FindAllString(n.rest, -1) {
		if number := strings.TrimLeft(part, "0"); part[0] <= '9' {
			part = strconv.Itoa(min(len(number), 9)) + number
		}
		key += part
	}
	return key
}

var numbersAndLetters = lazy.Regexp(`[0-9]+|[a-z]+`)
