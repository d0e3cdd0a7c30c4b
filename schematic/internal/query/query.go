// Package query says how well a text answers a search query. web/static/source/search-match.js is its twin.
package query

import (
	"slices"
	"strings"

	"offpage/schematic/internal/fold"
)

// Quality is how closely a text matches. A lower value is closer.
type Quality uint8

// The qualities, with examples for the query "k11". A word ends at punctuation, and between a letter and a digit.
const (
	Exact      Quality = iota // K11
	Whole                     // -K11, K 11
	Regrouped                 // K1.1: the whole text, but with its digits grouped in another way
	Value                     // Tag: K11
	FirstWords                // K11A
	Words                     // =A1+B2-K11
	Start                     // K112
	WordStart                 // =A1+B2-K112
	Within                    // SK11
	AllWords                  // each word of a query that has several, in any order
	Scattered                 // SK-1.12: the letters and digits follow each other, but no more can be said
	None
)

// Key returns the form of a text that queries are matched against.
func Key(text string) string { return fold.Dashes(fold.Text(text)) }

// Query is what someone has typed, prepared for matching.
type Query struct {
	key   string
	parts []part  // what lies before, between and after its wildcards
	words []Query // nil unless it has several
	bare  *Query  // the same without the signs around its words; nil if it has none
}

// part is a piece of a query that has no wildcard.
type part struct {
	letters string // all but its separators
	gaps    []bool // gaps[i] is true if a separator was typed before letters[i]; the last is for the end
}

// Parse prepares a query. In it, * stands for any characters.
func Parse(typed string) Query {
	q := Query{key: strings.Trim(Key(typed), " ")}
	for text := range strings.SplitSeq(q.key, "*") {
		letters, gaps := []byte{}, []bool{false}
		for _, c := range []byte(text) {
			if isSeparator(c) {
				gaps[len(letters)] = true
			} else {
				letters, gaps = append(letters, c), append(gaps, false)
			}
		}
		q.parts = append(q.parts, part{string(letters), gaps})
	}
	if words := strings.Fields(q.key); len(words) > 1 {
		for _, word := range words {
			q.words = append(q.words, Parse(word))
		}
	}
	if bare := withoutSigns(q.key); bare != "" && bare != q.key {
		parsed := Parse(bare)
		q.bare = &parsed
	}
	return q
}

// withoutSigns removes the brackets, quotes and punctuation that come along when a tag is copied from a sentence.
// The mark of a size in inches, as in 2", stays.
func withoutSigns(key string) string {
	var words []string
	for word := range strings.FieldsSeq(key) {
		if size, inInches := strings.CutSuffix(word, `"`); !inInches || size == "" || strings.Trim(size, "0123456789./") != "" {
			word = strings.TrimRight(strings.TrimLeft(word, "([{<\"'`“”‘’„«»‹›「『【"), ")]}>\"'`“”‘’«»‹›」』】,;.:!?、。")
		}
		if word != "" {
			words = append(words, word)
		}
	}
	return strings.Join(words, " ")
}

// ForName returns what the query asks of the name of a thing whose kind is given as a [Key]. For "pump p101" and
// "centrifugal pump" that is "p101". It returns nil unless some of its words, but not all, are words of the kind.
func (q *Query) ForName(kind string) *Query {
	if q.words == nil || !slices.ContainsFunc(q.words, func(word Query) bool { return word.isWordOf(kind) }) {
		return nil
	}
	var rest []string
	for _, word := range q.words {
		if !word.isWordOf(kind) {
			rest = append(rest, word.key)
		}
	}
	if rest == nil {
		return nil
	}
	name := Parse(strings.Join(rest, " "))
	return &name
}

func (q *Query) isWordOf(key string) bool { return q.Match(key) <= Words }

// IsEmpty reports whether nothing was typed.
func (q *Query) IsEmpty() bool { return q.key == "" }

// Match returns how well a text, given as its [Key], matches.
func (q *Query) Match(key string) Quality {
	if q.bare != nil {
		return min(q.matchAsTyped(key), max(Whole, q.bare.Match(key)))
	}
	return q.matchAsTyped(key)
}

func (q *Query) matchAsTyped(key string) Quality {
	if key == q.key {
		return Exact
	}
	if q.words != nil && !q.words[0].parts[0].occursIn(key) { // a quick way out for most texts
		return None
	}
	var quality Quality
	if len(q.parts) == 1 {
		quality = q.parts[0].bestMatch(key)
	} else {
		quality = q.matchWildcards(key)
	}
	switch {
	case quality < Within:
		return quality
	case strings.Contains(key, q.key):
		return Within
	case q.words == nil:
		return quality
	}
	for i := range q.words {
		if word := q.words[i].Match(key); word > Within || word == Regrouped {
			return quality
		}
	}
	return AllWords
}

func (p *part) occursIn(key string) bool {
	_, ok := p.find(key, 0)
	return ok || p.letters == ""
}

func (p *part) bestMatch(key string) Quality {
	best := None
	for at, ok := p.find(key, 0); ok; at, ok = p.find(key, at.start+1) {
		best = min(best, at.quality(key))
	}
	return best
}

// matchWildcards returns Whole if the query's parts span the text, and Words if they span some of its words.
func (q *Query) matchWildcards(key string) Quality {
	switch {
	case !q.spans(key, false):
		return None
	case q.spans(key, true):
		return Whole
	}
	return Words
}

// spans reports whether the parts occur in order, from the start of a word to the end of one, or of the whole text.
// A separator beside a wildcard stands for the edge of a word too, so "p-*" finds P-101 and not PI-101.
func (q *Query) spans(key string, whole bool) bool {
	from := 0
	for i := range q.parts {
		p, first, last := &q.parts[i], i == 0, i == len(q.parts)-1
		if p.letters == "" {
			continue
		}
		fits := func(at occurrence) bool {
			return !at.regrouped &&
				(!first && !p.gaps[0] || isWordEdge(key, at.start)) && (!last && !p.gaps[len(p.letters)] || isWordEdge(key, at.end)) &&
				(!whole || (!first || isBlank(key[:at.start])) && (!last || isBlank(key[at.end:])))
		}
		at, ok := p.find(key, from)
		for ok && !fits(at) {
			at, ok = p.find(key, at.start+1)
		}
		if !ok {
			return false
		}
		from = at.end
	}
	return true
}

// occurrence is a stretch of a text that has a part's letters, with or without separators between them.
type occurrence struct {
	start, end int
	regrouped  bool // two digits have a separator between them in only one of the text and the query
}

// find returns the first occurrence that starts at or after an offset.
func (p *part) find(key string, from int) (occurrence, bool) {
	for p.letters != "" {
		skipped := strings.IndexByte(key[from:], p.letters[0])
		if skipped < 0 {
			break
		}
		if at, ok := p.occursAt(key, from+skipped); ok {
			return at, true
		}
		from += skipped + 1
	}
	return occurrence{}, false
}

func (p *part) occursAt(key string, start int) (at occurrence, ok bool) {
	at = occurrence{start: start, end: start + 1}
	for i := 1; i < len(p.letters); i++ {
		next := at.end
		for next < len(key) && isSeparator(key[next]) {
			next++
		}
		if next == len(key) || key[next] != p.letters[i] {
			return at, false
		}
		if isDigit(p.letters[i-1]) && isDigit(p.letters[i]) && p.gaps[i] != (next > at.end) {
			at.regrouped = true
		}
		at.end = next + 1
	}
	return at, true
}

func (at occurrence) quality(key string) Quality {
	isFirst := isBlank(key[:at.start])
	isWhole, endsWord := isFirst && isBlank(key[at.end:]), isWordEdge(key, at.end)
	switch {
	case isWhole && at.regrouped:
		return Regrouped
	case isWhole:
		return Whole
	case at.regrouped || !isWordEdge(key, at.start):
		return Scattered
	case at.end == len(key) && strings.HasSuffix(key[:at.start], ": "):
		return Value
	case isFirst && endsWord:
		return FirstWords
	case endsWord:
		return Words
	case isFirst:
		return Start
	}
	return WordStart
}

// isBlank reports whether s holds nothing but separators.
func isBlank(s string) bool {
	for i := range len(s) {
		if !isSeparator(s[i]) {
			return false
		}
	}
	return true
}

// isWordEdge reports whether a word can start or end at an offset. All that is not ASCII counts as a letter.
func isWordEdge(key string, at int) bool {
	if at == 0 || at == len(key) {
		return true
	}
	before, after := key[at-1], key[at]
	sameKind := isDigit(before) && isDigit(after) || isLetter(before) && isLetter(after)
	return !sameKind
}

// isSeparator reports whether c is one of the characters that people leave out of a tag, or swap for one another.
func isSeparator(c byte) bool {
	return c == ' ' || c == '-' || c == '.' || c == '_' || c == '/' || c == ':' || c == '+' || c == '='
}

func isDigit(c byte) bool { return c >= '0' && c <= '9' }

func isLetter(c byte) bool { return c >= 'a' && c <= 'z' || c >= 0x80 }
