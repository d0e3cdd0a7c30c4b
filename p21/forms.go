package p21

import (
	"bytes"
	"encoding/binary"
	"slices"
	"strings"
)

// formTable numbers the forms of a file's instances. A form is the keyword of a simple instance,
// or the sequence of keywords of a complex one.
//
// A sequence is stored as a shorter sequence and one more keyword. For example, #1=(A()B()) adds the keywords A and B,
// the sequence (A), which is emptyForm and A, and the sequence (A B), which is (A) and B.
type formTable struct {
	list      []form
	keywords  map[string]uint32    // the number of each keyword, by every spelling that the file has
	sequences map[[2]uint32]uint32 // the number of each sequence, by its prefix and last keyword
	cache     *[1 << cacheBits]cachedKeyword
}

// form is a keyword if it has a name, and otherwise a sequence.
type form struct {
	name                     string // of a keyword, in upper case
	prefix, last             uint32 // of a sequence
	cachedNext, cachedResult uint32 // the keyword that it was last extended with, and the sequence that this gave
}

// cachedKeyword is the text from the start of a keyword up to its "(", with the number of that keyword.
type cachedKeyword struct {
	text    string
	keyword uint32
}

const (
	emptyForm       = 0 // the sequence of no keywords
	cacheBits       = 9
	maxCachedLength = 96 // bytes; longer keywords are not cached
)

func newFormTable() formTable {
	return formTable{
		list: make([]form, 1, 128), keywords: map[string]uint32{}, sequences: map[[2]uint32]uint32{},
		cache: new([1 << cacheBits]cachedKeyword),
	}
}

// scanKeyword reads the keyword at i and returns its number and the position of the "(" that follows it.
// Keywords are half of a file, so it first tries the cache, which takes one comparison instead of a test of each byte.
func (t *formTable) scanKeyword(d []byte, i int) (keyword uint32, open int, failure fault) {
	var slot *cachedKeyword
	if length := bytes.IndexByte(d[i:min(i+maxCachedLength, len(d))], '('); length > 0 {
		text := d[i : i+length]
		slot = &t.cache[cacheSlot(text)]
		if slot.text == string(text) {
			return slot.keyword, i + length, noFault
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
	keyword, known := t.keywords[string(d[i:end])]
	if !known {
		if t.size() >= maxForms {
			return 0, i, tooManyForms
		}
		keyword = t.intern(string(d[i:end]))
	}
	// A slot is never replaced: two keywords that share one would evict each other, and allocate each time.
	if slot != nil && slot.text == "" {
		*slot = cachedKeyword{string(d[i:open]), keyword}
	}
	return keyword, open, noFault
}

func (t *formTable) size() int { return len(t.list) + len(t.keywords) }

func cacheSlot(text []byte) uint64 {
	h := uint64(len(text))
	if len(text) >= 8 {
		h += binary.LittleEndian.Uint64(text)*31 + binary.LittleEndian.Uint64(text[len(text)-8:])
	} else {
		for _, c := range text {
			h = h<<8 | uint64(c)
		}
	}
	return h * 0x9E3779B97F4A7C15 >> (64 - cacheBits)
}

// intern returns the number of a keyword in any letter case, and adds the keyword if it is new.
func (t *formTable) intern(written string) uint32 {
	name := strings.ToUpper(written)
	keyword, known := t.keywords[name]
	if !known {
		keyword = uint32(len(t.list))
		t.list = append(t.list, form{name: name})
		t.keywords[name] = keyword
	}
	t.keywords[written] = keyword
	return keyword
}

// extend returns the sequence made of the prefix and one more keyword, or emptyForm if the table is full.
func (t *formTable) extend(prefix, keyword uint32) uint32 {
	if f := &t.list[prefix]; f.cachedNext == keyword {
		return f.cachedResult
	}
	result, known := t.sequences[[2]uint32{prefix, keyword}]
	if !known {
		if t.size() >= maxForms {
			return emptyForm
		}
		result = uint32(len(t.list))
		t.list = append(t.list, form{prefix: prefix, last: keyword})
		t.sequences[[2]uint32{prefix, keyword}] = result
	}
	t.list[prefix].cachedNext, t.list[prefix].cachedResult = keyword, result
	return result
}

// merge adds another table's forms. It returns the new number of each, indexed by its number in that table.
func (t *formTable) merge(other *formTable) []uint32 {
	renumbered := make([]uint32, len(other.list))
	for i, f := range other.list {
		if f.name != "" {
			renumbered[i] = t.intern(f.name)
		} else if i != emptyForm {
			renumbered[i] = t.extend(renumbered[f.prefix], renumbered[f.last])
		}
	}
	for written, keyword := range other.keywords {
		t.keywords[written] = renumbered[keyword]
	}
	return renumbered
}

func (t *formTable) isComplex(form uint32) bool { return t.list[form].name == "" }

// keywordsOf returns a form's keywords.
func (t *formTable) keywordsOf(form uint32) []string {
	if !t.isComplex(form) {
		return []string{t.list[form].name}
	}
	var list []string
	for ; form != emptyForm; form = t.list[form].prefix {
		list = append(list, t.list[t.list[form].last].name)
	}
	slices.Reverse(list)
	return list
}

// keywordCount counts a form's keywords.
func (t *formTable) keywordCount(form uint32) int {
	count := 0
	for ; form != emptyForm; form = t.list[form].prefix {
		count++
	}
	return count
}
