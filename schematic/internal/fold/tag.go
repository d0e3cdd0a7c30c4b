package fold

import "strings"

// Dashes returns s with every kind of dash written as "-", and without the invisible characters that come along when
// text is pasted. The viewer's offline search has the same rules in JavaScript; change both together.
func Dashes(s string) string {
	if IsASCII(s) {
		return s
	}
	afterASCII := false
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\u00ad' || r == '\u200b' || r == '\u2060' || r == '\ufeff':
			return -1
		// On a Japanese keyboard the dash key types the mark for a long vowel.
		case r >= '\u2010' && r <= '\u2015' || r == '\u2043' || r == '\u2212' || r == 'ー' && afterASCII:
			r = '-'
		}
		afterASCII = r < 0x80
		return r
	}, s)
}

// Tag returns the form in which two spellings of a tag are equal, so that "p101", "P 101" and "P–101" all give "p101".
// It keeps the separators that can tell two tags apart: "K1.1" is not "K11", "L-" is not "L", and "-24V" is not "24V".
func Tag(s string) string {
	s = Dashes(Text(s))
	isDigit := func(c byte) bool { return c >= '0' && c <= '9' }
	kept, gap := make([]byte, 0, len(s)), ""
	for i := range len(s) {
		if strings.IndexByte(" -_./", s[i]) >= 0 {
			gap += s[i : i+1]
			continue
		}
		if gap != "" && isDigit(s[i]) && (len(kept) == 0 || isDigit(kept[len(kept)-1])) {
			kept = append(kept, '-')
		}
		kept, gap = append(kept, s[i]), ""
	}
	if strings.Contains(gap, "-") {
		kept = append(kept, '-')
	}
	return string(kept)
}
