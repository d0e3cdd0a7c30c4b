package p21

import "bytes"

// attempt makes a plain copy of the record at i and has check read it as if it stood at the place base.
// If it is sound, the copy is kept and the result is the position after the record in the input.
// If not, the result is the position of the fault in s.scratch.
//
// The apostrophe in \S\' is the escape's character by the standard, but some programs double it,
// and a path can end that way; so the other reading is tried too.
func (s *scanner) attempt(i int, check func(text []byte, base int) (int, fault)) (int, fault) {
	s.tidied = true
	defer func() { s.tidied = false }()
	for escapes := true; ; escapes = false {
		end, problem := s.tidy(i, escapes)
		at := 0
		if problem == sound {
			if at, problem = check(s.scratch, len(s.data)+len(s.copies)); problem == sound {
				s.copies = append(s.copies, s.scratch...)
				return end, sound
			}
		}
		s.wasted += end - i
		if !escapes || !bytes.Contains(s.scratch, []byte(`\S\''`)) {
			return at, problem
		}
	}
}

// tidy copies the record at i to s.scratch without line breaks and comments. It stops after the
// semicolon, or where the record is plainly broken, and returns how far it looked.
func (s *scanner) tidy(i int, escapes bool) (int, fault) {
	d, out := s.data, s.scratch[:0]
	defer func() { s.scratch = out }()
	equals := 0
	for i < len(d) {
		c := d[i]
		switch {
		case isBreak(c):
			i++
		case c == '\'':
			var closed bool
			if out, i, closed = tidyString(out, d, i, escapes); !closed {
				return i, openString
			}
			if next := peek(d, skipBlanks(d, i)); wordByte[next] || next == '\\' || next >= 0x80 {
				return i, openString
			}
		case c == '/' && matches(d, i, "/*"):
			text, _ := match(d, i, "/*")
			var closed bool
			if i, closed = skipComment(d, text); !closed {
				return i, openComment
			}
			out = append(out, ' ')
		case c == '<':
			end := max(skipResource(d, i), i+1)
			out, i = appendUnbroken(out, d[i:end]), end
		default:
			out = append(out, c)
			i++
			if c == '=' {
				equals++
			}
			if c == ';' || equals > 1 {
				return i, sound
			}
		}
	}
	return i, sound
}

// tidyString appends the string at d[i]. With escapes, an apostrophe after \S\ is content.
func tidyString(out, d []byte, i int, escapes bool) (result []byte, end int, closed bool) {
	out = append(out, '\'')
	for i++; ; {
		quote := nextQuote(d, i)
		if quote < 0 {
			return out, len(d), false
		}
		from := len(out)
		out = appendUnbroken(out, d[i:quote])
		next := skipBreaks(d, quote+1)
		switch {
		case escapes && endsInShift(out[from:]):
			i = quote + 1
		case peek(d, next) == '\'':
			i = next + 1
		default:
			return append(out, '\''), quote + 1, true
		}
		out = append(out, "''"...)
	}
}

// endsInShift reports whether the text ends with a \S\ whose backslash is not the end of another escape.
func endsInShift(text []byte) bool {
	if !bytes.HasSuffix(text, []byte(`\S\`)) {
		return false
	}
	var e unescaper
	for len(text) > len(`\S\`) {
		text = text[e.step(text):]
	}
	return len(text) == len(`\S\`)
}

func appendUnbroken(out, text []byte) []byte {
	if bytes.IndexByte(text, '\n') < 0 && bytes.IndexByte(text, '\r') < 0 {
		return append(out, text...)
	}
	for _, c := range text {
		if !isBreak(c) {
			out = append(out, c)
		}
	}
	return out
}
