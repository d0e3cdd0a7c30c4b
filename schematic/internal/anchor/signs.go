package anchor

import (
	"slices"
	"strings"
)

// hash is a hash of some values. A sum of hashes stands for a collection in any order, and so the hash of "all the
// others" is the sum of all, less one's own. Zero stands for nothing.
type hash uint64

func hashOf(texts ...string) hash {
	h := hash(14695981039346656037) // FNV-1a
	for _, text := range texts {
		for i := range len(text) {
			h = (h ^ hash(text[i])) * 1099511628211
		}
		h = (h ^ 0xff) * 1099511628211
	}
	return h.with(0)
}

// with returns the hash of the pair. It mixes as SplitMix64 does.
func (h hash) with(other hash) hash {
	h = h*0x9e3779b97f4a7c15 + other + 1
	h = (h ^ h>>30) * 0xbf58476d1ce4e5b9
	h = (h ^ h>>27) * 0x94d049bb133111eb
	return h ^ h>>31
}

// hashIf returns h if the condition holds, and else zero.
func hashIf(condition bool, h hash) hash {
	if condition {
		return h
	}
	return 0
}

// sign writes the hash in four letters or digits, which is enough for a sign that is only used together with others.
func (h hash) sign() string { return h.letters(4) }

// longSign is for a sign that identifies a thing by itself.
func (h hash) longSign() string { return h.letters(8) }

func (h hash) letters(count int) string {
	const alphabet = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
	if h == 0 {
		return ""
	}
	var text [8]byte
	for i := range count {
		text[i], h = alphabet[h%62], h/62
	}
	return string(text[:count])
}

// signs are those of one sheet or thing, by their position. One that does not apply is empty.
type signs []string

func (s signs) String() string { return strings.Join(s, ".") }

// MarshalText keeps the viewer's documents small.
func (s signs) MarshalText() ([]byte, error) { return []byte(s.String()), nil }

// at is safe for signs that come from outside, which may be too few.
func (s signs) at(i int) string {
	if i < len(s) {
		return s[i]
	}
	return ""
}

// clue lists signs that must all agree. The first must not be empty.
type clue []int

// rule finds the candidate that fits a clue. If several do, a proof finds none and a hint the first. The first rule of
// a table that finds one decides.
type rule struct {
	Clue   clue   `json:"clue"`
	Proves bool   `json:"proves,omitempty"`
	Unless []clue `json:"unless,omitempty"` // it proves nothing if one of these fits only other candidates
}

func proof(c clue, unless ...clue) rule { return rule{c, true, unless} }

func hint(signs ...int) rule { return rule{Clue: signs} }

// fits reports whether a candidate has the wanted signs.
func (c clue) fits(wanted, candidate signs) bool {
	if wanted.at(c[0]) == "" {
		return false
	}
	for _, i := range c {
		if a, b := wanted.at(i), candidate.at(i); a != b && sharedSamples(a, b) < alikeSamples {
			return false
		}
	}
	return true
}

// choose applies a table of rules. It returns nil if none finds a candidate.
func choose[T any](rules []rule, wanted signs, candidates []*T, signsOf func(*T) signs) (*T, Certainty) {
	fitting := func(c clue) (list []*T) {
		for _, candidate := range candidates {
			if c.fits(wanted, signsOf(candidate)) {
				list = append(list, candidate)
			}
		}
		return list
	}
	for _, r := range rules {
		found := fitting(r.Clue)
		if len(found) == 0 || r.Proves && len(found) > 1 {
			continue
		}
		contradicts := func(c clue) bool {
			others := fitting(c)
			return len(others) > 0 && !slices.Contains(others, found[0])
		}
		if r.Proves && !slices.ContainsFunc(r.Unless, contradicts) {
			return found[0], Sure
		}
		return found[0], Doubtful
	}
	return nil, Lost
}

// A sketch is the one sign that may agree in part. It holds samples of a collection, chosen as MinHash does, so two
// sketches share about as great a part of their samples as the collections do of their members.
const (
	samples        = 8
	sampleLength   = 2
	alikeSamples   = 5 // sketches agree if they share this many
	relatedSamples = 3 // well below that, so that a small edit cannot make strangers agree
)

func sketchOf(members []hash) string {
	var sketch strings.Builder
	for i := range hash(min(samples, samples*len(members))) {
		least := ^hash(0)
		for _, member := range members {
			least = min(least, member.with(i))
		}
		sketch.WriteString(least.letters(sampleLength))
	}
	return sketch.String()
}

// sharedSamples is zero unless both signs are sketches, which are told by their length.
func sharedSamples(a, b string) (count int) {
	if len(a) != samples*sampleLength || len(b) != len(a) {
		return 0
	}
	for i := 0; i < len(a); i += sampleLength {
		if a[i:i+sampleLength] == b[i:i+sampleLength] {
			count++
		}
	}
	return count
}
