package p21

import "slices"

// entry is one instance in the index. It has no pointer, so the collector never looks at the index.
type entry struct {
	number uint32 // or bigNumber
	start  uint32 // of its "#" in the input
	form   uint32
	body   uint32 // simple: the place of its "("; complex: the index of its first part
}

// bigNumber stands in an entry for a number that must be read from the input.
const bigNumber = 1<<32 - 1

// scanner checks records and indexes instances. It accepts only plain records: those without comments,
// whose line breaks stand between tokens or well inside strings. Any other is first made plain
// by tidy, so that reading a value later never has to care.
//
// A place is an offset in the input or, from len(data) on, in the tidied copies.
type scanner struct {
	data    []byte
	copies  []byte
	scratch []byte // the record that tidy made last
	tidied  bool   // whether the text being checked is scratch
	wasted  int    // bytes looked at in failed attempts

	entries []entry
	parts   []uint32 // the places of the "(" of complex instances' parts
	names   names
	used    numberSet // every number that is referred to
}

func newScanner(data []byte, entries []entry) *scanner {
	return &scanner{data: data, entries: entries, names: newNames(), used: numberSet{limit: uint64(len(data)) + 1<<16}}
}

// instances indexes sound instances from i on. It returns the start of the first thing that is none, or is at or past stop.
func (s *scanner) instances(i, stop int) int {
	d := s.data
	for {
		i = skipGap(d, i)
		if i >= stop || d[i] != '#' {
			return i
		}
		end, problem := s.instance(d, i, 0, i)
		if problem != sound {
			if end, problem = s.untidyInstance(i); problem != sound {
				return i
			}
		}
		i = end
	}
}

// untidyInstance indexes the instance at i through a plain copy.
func (s *scanner) untidyInstance(i int) (int, fault) {
	return s.attempt(i, func(text []byte, base int) (int, fault) { return s.instance(text, 0, base, i) })
}

// instance indexes the plain instance at d[i], where d starts at the place base.
// Like the other methods, it returns the position after what it read, or that of the fault.
func (s *scanner) instance(d []byte, i, base, start int) (int, fault) {
	number, end := readDigits(d, i+1)
	if end == i+1 || end-i-1 > maxDigits {
		return i, wantNumber
	}
	if i = skipBlanks(d, end); peek(d, i) != '=' {
		return i, wantEquals
	}
	i = skipBlanks(d, i+1)

	e := entry{number: uint32(min(number, bigNumber)), start: uint32(start)}
	parts := len(s.parts)
	var problem fault
	if peek(d, i) == '(' {
		e.body = uint32(parts)
		e.form, i, problem = s.complex(d, i, base)
	} else if e.form, i, problem = s.names.keyword(d, i); problem == sound {
		e.body = uint32(base + i)
		i, problem = s.list(d, i)
	}
	if problem == sound {
		if i = skipBlanks(d, i); peek(d, i) == ';' {
			s.entries = append(s.entries, e)
			return i + 1, sound
		}
		problem = wantSemicolon
	}
	s.parts = s.parts[:parts]
	return i, problem
}

// complex reads the parts of a complex instance.
func (s *scanner) complex(d []byte, i, base int) (form uint32, end int, problem fault) {
	form = emptyForm
	for i = skipBlanks(d, i+1); form == emptyForm || peek(d, i) != ')'; i = skipBlanks(d, i) {
		var keyword uint32
		if keyword, i, problem = s.names.keyword(d, i); problem != sound {
			return 0, i, problem
		}
		if form = s.names.extend(form, keyword); form == emptyForm {
			return 0, i, tooManyNames
		}
		if len(s.parts) == cap(s.parts) { // append alone grows in steps that leave five times the result as garbage
			s.parts = slices.Grow(s.parts, max(len(s.parts), 256))
		}
		s.parts = append(s.parts, uint32(base+i))
		if peek(d, i+1) == ')' {
			i += 2
		} else if i, problem = s.list(d, i); problem != sound {
			return 0, i, problem
		}
	}
	return form, i + 1, sound
}

// list checks the list whose "(" is at i.
func (s *scanner) list(d []byte, i int) (int, fault) {
	var typed uint64 // a bit for each open bracket: set if it holds a typed value, and so just one
	depth, first := 1, true
	for i++; ; {
		var problem fault
		switch c := peek(d, i); {
		case c == '#' && isDigit(peek(d, i+1)):
			n, end := readDigits(d, i+1)
			if end-i-1 > maxDigits {
				return i, wantNumber
			}
			s.used.add(n)
			i = end
		case c == '(' || c == '!' || isLetter(c):
			typed <<= 1
			if c != '(' {
				if _, i, problem = s.names.keyword(d, i); problem != sound {
					return i, problem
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
			if i, problem = scanScalar(d, i, s.tidied); problem != sound {
				return i, problem
			}
		}

		for i = skipBlanks(d, i); peek(d, i) == ')'; i = skipBlanks(d, i+1) {
			if depth--; depth == 0 {
				return i + 1, sound
			}
			typed >>= 1
		}
		if typed&1 != 0 {
			return i, wantClose
		}
		if peek(d, i) != ',' {
			return i, wantSeparator
		}
		i, first = i+1, false
	}
}

// scanScalar checks a value that is no list, typed value or reference to an instance.
func scanScalar(d []byte, i int, tidied bool) (int, fault) {
	end := i
	switch c := peek(d, i); c {
	case '\'':
		return scanString(d, i, tidied)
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
	return end, sound
}

// scanString checks a string. In the input it refuses one with an apostrophe that may belong
// to a \S\ escape; tidy doubles such an apostrophe like any other.
func scanString(d []byte, i int, tidied bool) (int, fault) {
	start := i
	for peek(d, i) == '\'' {
		if i = nextQuote(d, i+1); i < 0 {
			return start, openString
		}
		if c := d[i-1]; !tidied && (isBreak(c) || c == '\\' && (d[i-2] == 'S' || isBreak(d[i-2]))) {
			return start, openString
		}
		i++
	}
	return i, sound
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
