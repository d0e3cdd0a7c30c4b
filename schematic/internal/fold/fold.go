// Package fold reduces names to a form in which they can be compared as people compare them, so that "KUHLER" finds
// "Kühler".
package fold

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
)

// Text returns s in lower case, without accents, with full-width characters made ordinary, and with single spaces
// between its words. The viewer's offline search has the same rules in JavaScript; change both together.
func Text(s string) string {
	if !IsASCII(s) {
		s = strings.Map(removeAccent, norm.NFKD.String(cases.Fold().String(norm.NFKD.String(s))))
	}
	s = strings.TrimSpace(strings.ToLower(s))
	if strings.Contains(s, "  ") || strings.ContainsFunc(s, func(r rune) bool { return r != ' ' && unicode.IsSpace(r) }) {
		s = strings.Join(strings.Fields(s), " ")
	}
	return s
}

// WithoutPunctuation returns s without the spaces and separators that people leave out when they type a tag: "p-101/a"
// becomes "p101a".
func WithoutPunctuation(s string) string {
	kept := make([]byte, 0, 32)
	for i := range len(s) {
		if c := s[i]; c != ' ' && c != '-' && c != '_' && c != '.' && c != '/' {
			kept = append(kept, c)
		}
	}
	return string(kept)
}

// removeAccent is a mapping for [strings.Map]. It drops combining accents, and replaces the letters with a stroke,
// which Unicode does not split into a letter and an accent. It keeps the Japanese voicing marks, which change the
// word.
func removeAccent(r rune) rune {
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

// IsASCII reports whether s holds only ASCII characters.
func IsASCII(s string) bool {
	for i := range len(s) {
		if s[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

// Number returns the form in which two spellings of a drawing, sheet or revision number are equal. It ignores letter
// case, Unicode form, the kind of dash and leading zeros, so "PID–007" gives "pid-7". Unlike [Text], it keeps accents.
func Number(s string) string {
	if !IsASCII(s) {
		s = norm.NFKC.String(cases.Fold().String(norm.NFKC.String(s)))
	}
	runes := []rune(strings.Join(strings.Fields(strings.ToLower(s)), " "))
	isDigit := func(i int) bool { return i < len(runes) && runes[i] >= '0' && runes[i] <= '9' }
	var b strings.Builder
	inNumber := false
	for i, r := range runes {
		if r == '0' && !inNumber && isDigit(i+1) {
			continue
		}
		if inNumber = isDigit(i); unicode.Is(unicode.Pd, r) || r == '−' {
			r = '-'
		}
		b.WriteRune(r)
	}
	return b.String()
}
