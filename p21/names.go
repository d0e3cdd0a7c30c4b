package p21

import (
	"bytes"
	"encoding/binary"
	"slices"
	"strings"
)

// names gives small numbers to keywords and to the sequences of them that complex instances have.
// Both are forms, and a keyword's number is the form of its simple instances.
type names struct {
	forms    []form
	keywords map[string]uint32 // by every spelling met
	longer   map[[2]uint32]uint32
	recent   *[1 << recentBits]spelling
}

// form is a keyword, or a shorter sequence with one more keyword.
type form struct {
	name          string // of a keyword, in upper case
	before, last  uint32 // of a sequence
	guess, result uint32 // the last call of extend on it
}

// spelling is the text from a keyword's start up to its "(".
type spelling struct {
	text    string
	keyword uint32
}

const (
	emptyForm   = 0 // the sequence of no keywords
	recentBits  = 9
	maxSpelling = 96 // bytes; longer keywords take the slow way
)

func newNames() names {
	return names{
		forms: make([]form, 1, 128), keywords: map[string]uint32{}, longer: map[[2]uint32]uint32{},
		recent: new([1 << recentBits]spelling),
	}
}

// keyword reads the keyword at i and returns the position of the "(" that follows it.
// Keywords are half of a file, so one that was met before is known by comparison, not byte by byte.
func (n *names) keyword(d []byte, i int) (keyword uint32, open int, problem fault) {
	var slot *spelling
	if length := bytes.IndexByte(d[i:min(i+maxSpelling, len(d))], '('); length > 0 {
		text := d[i : i+length]
		slot = &n.recent[hash(text)]
		if slot.text == string(text) {
			return slot.keyword, i + length, sound
		}
	}
	first := i
	if peek(d, i) == '!' {
		first++
	}
	if !isLetter(peek(d, first)) {
		return 0, i, wantKeyword
	}
	end := skipWord(d, first)
	if open = skipBlanks(d, end); peek(d, open) != '(' {
		return 0, open, wantOpen
	}
	keyword, known := n.keywords[string(d[i:end])]
	if !known {
		if n.size() >= maxNames {
			return 0, i, tooManyNames
		}
		keyword = n.intern(string(d[i:end]))
	}
	// The first to come keeps a slot, so that two that share one do not allocate in turn.
	if slot != nil && slot.text == "" {
		*slot = spelling{string(d[i:open]), keyword}
	}
	return keyword, open, sound
}

func (n *names) size() int { return len(n.forms) + len(n.keywords) }

func hash(text []byte) uint64 {
	h := uint64(len(text))
	if len(text) >= 8 {
		h += binary.LittleEndian.Uint64(text)*31 + binary.LittleEndian.Uint64(text[len(text)-8:])
	} else {
		for _, c := range text {
			h = h<<8 | uint64(c)
		}
	}
	return h * 0x9E3779B97F4A7C15 >> (64 - recentBits)
}

func (n *names) intern(spelt string) uint32 {
	name := strings.ToUpper(spelt)
	keyword, known := n.keywords[name]
	if !known {
		keyword = uint32(len(n.forms))
		n.forms = append(n.forms, form{name: name})
		n.keywords[name] = keyword
	}
	n.keywords[spelt] = keyword
	return keyword
}

// extend returns the form that has the keyword after those of the given one, or emptyForm if there is no room for it.
func (n *names) extend(before, keyword uint32) uint32 {
	if f := &n.forms[before]; f.guess == keyword {
		return f.result
	}
	result, known := n.longer[[2]uint32{before, keyword}]
	if !known {
		if n.size() >= maxNames {
			return emptyForm
		}
		result = uint32(len(n.forms))
		n.forms = append(n.forms, form{before: before, last: keyword})
		n.longer[[2]uint32{before, keyword}] = result
	}
	n.forms[before].guess, n.forms[before].result = keyword, result
	return result
}

// merge takes in another's forms and returns the number that each has here.
func (n *names) merge(other *names) []uint32 {
	here := make([]uint32, len(other.forms))
	for i, f := range other.forms {
		if f.name != "" {
			here[i] = n.intern(f.name)
		} else if i != emptyForm {
			here[i] = n.extend(here[f.before], here[f.last])
		}
	}
	for spelt, keyword := range other.keywords {
		n.keywords[spelt] = here[keyword]
	}
	return here
}

func (n *names) isComplex(form uint32) bool { return n.forms[form].name == "" }

// spell returns a form's keywords.
func (n *names) spell(form uint32) []string {
	if !n.isComplex(form) {
		return []string{n.forms[form].name}
	}
	var list []string
	for ; form != emptyForm; form = n.forms[form].before {
		list = append(list, n.forms[n.forms[form].last].name)
	}
	slices.Reverse(list)
	return list
}

// length counts a form's keywords.
func (n *names) length(form uint32) int {
	count := 0
	for ; form != emptyForm; form = n.forms[form].before {
		count++
	}
	return count
}
