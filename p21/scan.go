package p21

import (
	"math"
	"slices"
)

// entry is one instance in the index. It has no pointer, so the garbage collector never scans the index.
type entry struct {
	start uint32 // of its "#" in the input
	body  uint32 // for a simple instance, the location of its "("; for a complex one, where it starts in parts
	form  uint16

	// commas says how far from a simple instance's "(" its first and second parameters end. It is 0 where that is not known.
	commas [2]uint8
}

// scanner checks the syntax of records and indexes instances.
//
// It accepts only records in normal form, which have no comments, and no line break inside a token other than a string.
// Any other record is first copied in normal form, so the code that decodes values never meets such things.
//
// A location says where a value is. Below len(data) it is an offset in the input. From there on it is
// len(data) plus an offset in normalizedRecords.
//
// The scan methods return the position after what they read, or on a fault the position of the fault.
type scanner struct {
	data              []byte
	normalizedRecords []byte
	scratch           []byte // the record that was normalized last
	normalized        bool   // whether the text being checked is scratch
	rescanned         int    // how many bytes were read in vain, for records that proved broken

	entries    []entry
	parts      []uint32 // the location of the "(" of each part of each complex instance
	forms      formTable
	referenced numberSet // every number that is referred to
	commas     [2]uint8  // as in entry, for the list that was checked last

	// Most files number their instances in ascending order. For as long as this one does, defined has the numbers.
	defined     numberSet
	first, last uint64
	unordered   bool
}

func newScanner(data []byte, entries []entry) *scanner {
	numbers := numberSet{limit: uint64(len(data)) + 1<<16}
	return &scanner{data: data, entries: entries, forms: newFormTable(), referenced: numbers, defined: numbers}
}

// scanInstances indexes instances from i on, until it reaches stop or something that is not a valid instance.
// It returns that position.
func (s *scanner) scanInstances(i, stop int) int {
	d := s.data
	for {
		i = skipBlanksAndComments(d, i)
		if i >= stop || d[i] != '#' {
			return i
		}
		end, failure := s.scanInstance(d, i, 0, i)
		if failure != noFault {
			if end, failure = s.scanNormalizedInstance(i); failure != noFault {
				return i
			}
		}
		i = end
	}
}

// scanNormalizedInstance indexes the instance at i through a copy in normal form.
func (s *scanner) scanNormalizedInstance(i int) (int, fault) {
	return s.scanNormalized(i, func(text []byte, base int) (int, fault) { return s.scanInstance(text, 0, base, i) })
}

// scanInstance indexes the instance in normal form at d[i]. The location of d[0] is base,
// and start is the offset of the instance in the input.
func (s *scanner) scanInstance(d []byte, i, base, start int) (int, fault) {
	number, end := readDigits(d, i+1)
	if end == i+1 || end-i-1 > maxDigits {
		return i, wantNumber
	}
	if i = skipBlanks(d, end); peek(d, i) != '=' {
		return i, wantEquals
	}
	i = skipBlanks(d, i+1)

	e := entry{start: uint32(start)}
	parts := len(s.parts)
	var form uint32
	var failure fault
	if peek(d, i) == '(' {
		e.body = uint32(parts)
		form, i, failure = s.scanComplex(d, i, base)
	} else if form, i, failure = s.forms.scanKeyword(d, i); failure == noFault {
		e.body = uint32(base + i)
		i, failure = s.scanList(d, i)
		e.commas = s.commas
	}
	if failure == noFault {
		if i = skipBlanks(d, i); peek(d, i) == ';' {
			if s.noteNumbers(number, number); !s.unordered {
				s.defined.add(number)
			}
			s.entries = append(s.entries, entry{e.start, e.body, uint16(form), e.commas})
			return i + 1, noFault
		}
		failure = wantSemicolon
	}
	s.parts = s.parts[:parts]
	return i, failure
}

// noteNumbers notes that instances with ascending numbers from first to last are about to be added to the index.
func (s *scanner) noteNumbers(first, last uint64) {
	if len(s.entries) == 0 {
		s.first = first
	} else if first <= s.last {
		s.unordered = true
	}
	s.last, s.unordered = last, s.unordered || last >= s.defined.limit
}

// scanComplex reads the parts of a complex instance.
func (s *scanner) scanComplex(d []byte, i, base int) (form uint32, end int, failure fault) {
	form = emptyForm
	for i = skipBlanks(d, i+1); form == emptyForm || peek(d, i) != ')'; i = skipBlanks(d, i) {
		var keyword uint32
		if keyword, i, failure = s.forms.scanKeyword(d, i); failure != noFault {
			return 0, i, failure
		}
		if form = s.forms.extend(form, keyword); form == emptyForm {
			return 0, i, tooManyForms
		}
		if len(s.parts) == cap(s.parts) { // large steps leave far less garbage than those of append
			s.parts = slices.Grow(s.parts, max(len(s.parts), cap(s.entries), 256))
		}
		s.parts = append(s.parts, uint32(base+i))
		if peek(d, i+1) == ')' {
			i += 2
		} else if i, failure = s.scanList(d, i); failure != noFault {
			return 0, i, failure
		}
	}
	return form, i + 1, noFault
}

// scanList checks the list whose "(" is at i.
func (s *scanner) scanList(d []byte, i int) (int, fault) {
	var typed uint64 // a stack of bits, one for each open bracket; set for a typed value, which holds exactly one item
	depth, first, open, commas := 1, true, i, 0
	s.commas = [2]uint8{}
	for i++; ; {
		var failure fault
		switch c := peek(d, i); {
		case c == '#' && isDigit(peek(d, i+1)):
			n, end := readDigits(d, i+1)
			if end-i-1 > maxDigits {
				return i, wantNumber
			}
			s.referenced.add(n)
			i = end
		case c == '(' || c == '!' || isLetter(c):
			typed <<= 1
			if c != '(' {
				if _, i, failure = s.forms.scanKeyword(d, i); failure != noFault {
					return i, failure
				}
				typed |= 1
			}
			if depth++; depth > MaxDepth {
				return i, tooDeep
			}
			i, first = i+1, true
			continue
		case c == ')' && first && typed&1 == 0:
		case c <= ' ' && i < len(d):
			i++
			continue
		default:
			if i, failure = scanScalar(d, i, s.normalized); failure != noFault {
				return i, failure
			}
		}

		for i = skipBlanks(d, i); peek(d, i) == ')'; i = skipBlanks(d, i+1) {
			if depth--; depth == 0 {
				return i + 1, noFault
			}
			typed >>= 1
		}
		if typed&1 != 0 {
			return i, wantClose
		}
		if peek(d, i) != ',' {
			return i, wantSeparator
		}
		if depth == 1 && commas < len(s.commas) && i-open <= math.MaxUint8 {
			s.commas[commas] = uint8(i - open)
			commas++
		}
		i, first = i+1, false
	}
}

// scanScalar checks a value other than a list, a typed value or a reference to an instance.
func scanScalar(d []byte, i int, normalized bool) (int, fault) {
	end := i
	switch c := peek(d, i); c {
	case '\'':
		return scanString(d, i, normalized)
	case '$', '*':
		end++
	case '.':
		if !isLetter(peek(d, i+1)) {
			end = skipNumber(d, i)
		} else if last := skipWord(d, i+1); peek(d, last) == '.' {
			end = last + 1
		}
	case '"':
		if last := skipWord(d, i+1); peek(d, last) == '"' && isBinary(d[i+1:last]) {
			end = last + 1
		}
	case '#', '@':
		if last := skipWord(d, i+1); last > i+1 {
			end = last
		}
	case '<':
		end = skipResource(d, i)
	case '+', '-', '0', '1', '2', '3', '4', '5', '6', '7', '8', '9':
		end = skipNumber(d, i)
	}
	if end == i {
		return i, wantValue
	}
	return end, noFault
}

// scanString checks a string. Unless it is normalized, it refuses one with an apostrophe that may be part of
// a \S\ escape or follows a line break. Normalizing settles what that apostrophe means.
func scanString(d []byte, i int, normalized bool) (int, fault) {
	start := i
	for peek(d, i) == '\'' {
		if i = nextApostrophe(d, i+1); i < 0 {
			return start, unclosedString
		}
		if c := d[i-1]; !normalized && (isLineBreak(c) || c == '\\' && (d[i-2] == 'S' || isLineBreak(d[i-2]))) {
			return start, unclosedString
		}
		i++
	}
	return i, noFault
}

// isBinary reports whether the text is a count of unused bits and hexadecimal digits.
func isBinary(text []byte) bool {
	for _, c := range text {
		if hexValue(c) < 0 {
			return false
		}
	}
	return len(text) > 0 && text[0] <= '3'
}
