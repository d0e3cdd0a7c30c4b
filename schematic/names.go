package schematic

import (
	"cmp"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
)

// fold returns s without case, accents or character width, and with single spaces between its words.
// The viewer's offline search has the same rules.
func fold(s string) string {
	if !isASCII(s) {
		s = strings.Map(plainLetter, norm.NFKD.String(cases.Fold().String(norm.NFKD.String(s))))
	}
	s = strings.TrimSpace(strings.ToLower(s))
	if strings.Contains(s, "  ") || strings.ContainsFunc(s, func(r rune) bool { return r != ' ' && unicode.IsSpace(r) }) {
		s = strings.Join(strings.Fields(s), " ")
	}
	return s
}

// plainLetter drops accents, and the strokes that Unicode does not decompose.
// The voicing marks of kana lie outside the range and stay: they change the word.
func plainLetter(r rune) rune {
	switch {
	case r >= 0x300 && r <= 0x36f:
		return -1
	case r == 'ø':
		return 'o'
	case r == 'ł':
		return 'l'
	case r == 'đ':
		return 'd'
	}
	return r
}

func isASCII(s string) bool {
	for i := range len(s) {
		if s[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

func isDigit(b byte) bool { return b >= '0' && b <= '9' }

// compareNatural orders names as people do: 2 before 10, and without regard to ASCII case.
// It is zero only for equal strings.
func compareNatural(a, b string) int {
	x, y := a, b
	for x != "" && y != "" {
		if isDigit(x[0]) && isDigit(y[0]) {
			var m, n string
			m, x = cutNumber(x)
			n, y = cutNumber(y)
			if c := cmp.Or(cmp.Compare(len(m), len(n)), strings.Compare(m, n)); c != 0 {
				return c
			}
			continue
		}
		if c := cmp.Compare(lowerASCII(x[0]), lowerASCII(y[0])); c != 0 {
			return c
		}
		x, y = x[1:], y[1:]
	}
	return cmp.Or(cmp.Compare(len(x), len(y)), strings.Compare(a, b))
}

// cutNumber splits off the digits that s starts with, less their leading zeros.
func cutNumber(s string) (digits, rest string) {
	rest = strings.TrimLeft(s, "0123456789")
	return strings.TrimLeft(s[:len(s)-len(rest)], "0"), rest
}

func lowerASCII(b byte) byte {
	if b >= 'A' && b <= 'Z' {
		return b + 'a' - 'A'
	}
	return b
}

// joinWords joins those of the words that are not empty.
func joinWords(separator string, words ...string) string {
	return strings.Join(without(words, func(w string) bool { return w == "" }), separator)
}
