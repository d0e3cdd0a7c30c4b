package p21

import "bytes"

// scanNormalized copies the record at i in normal form and calls scan with the copy and the location that it will have.
// If scan accepts it, the copy is kept and the result is the position after the record in the input.
// If not, the result is the position of the fault in s.scratch.
//
// By the standard, the apostrophe in \S\' belongs to the escape and does not end the string. But some programs
// double it, and a path such as 'C:\S\' ends that way. So if the first reading fails, it is tried as an ordinary apostrophe.
func (s *scanner) scanNormalized(i int, scan func(text []byte, base int) (int, fault)) (int, fault) {
	s.normalized = true
	defer func() { s.normalized = false }()
	for shiftEscapes := true; ; shiftEscapes = false {
		end, failure := s.normalize(i, shiftEscapes)
		at := 0
		if failure == noFault {
			if at, failure = scan(s.scratch, len(s.data)+len(s.normalizedRecords)); failure == noFault {
				s.normalizedRecords = append(s.normalizedRecords, s.scratch...)
				return end, noFault
			}
		}
		s.rescanned += end - i
		if !shiftEscapes || !bytes.Contains(s.scratch, []byte(`\S\''`)) {
			return at, failure
		}
	}
}

// normalize copies the record at i to s.scratch without line breaks and comments. For example,
//
//	#1=POI
//	NT(/* x */1.);
//
// becomes "#1=POINT( 1.);". It stops after the semicolon, or where the record is plainly broken, and returns that position.
func (s *scanner) normalize(i int, shiftEscapes bool) (int, fault) {
	d, out := s.data, s.scratch[:0]
	defer func() { s.scratch = out }()
	equals := 0
	for i < len(d) {
		c := d[i]
		switch {
		case isLineBreak(c):
			i++
		case c == '\'':
			var closed bool
			if out, i, closed = normalizeString(out, d, i, shiftEscapes); !closed {
				return i, unclosedString
			}
			if next := peek(d, skipBlanks(d, i)); isWordByte[next] || next == '\\' || next >= 0x80 {
				return i, unclosedString
			}
		case c == '/' && matches(d, i, "/*"):
			text, _ := match(d, i, "/*")
			var closed bool
			if i, closed = skipComment(d, text); !closed {
				return i, unclosedComment
			}
			out = append(out, ' ')
		case c == '<':
			end := max(skipResource(d, i), i+1)
			out, i = appendWithoutLineBreaks(out, d[i:end]), end
		default:
			out = append(out, c)
			i++
			if c == '=' {
				equals++
			}
			if c == ';' || equals > 1 { // a second "=" belongs to the next record
				return i, noFault
			}
		}
	}
	return i, noFault
}

// normalizeString appends the string at d[i]. If shiftEscapes is set, an apostrophe after \S\ is part of the text,
// and the copy has it doubled like any other.
func normalizeString(out, d []byte, i int, shiftEscapes bool) (result []byte, end int, closed bool) {
	out = append(out, '\'')
	for i++; ; {
		quote := nextApostrophe(d, i)
		if quote < 0 {
			return out, len(d), false
		}
		from := len(out)
		out = appendWithoutLineBreaks(out, d[i:quote])
		next := skipLineBreaks(d, quote+1)
		switch {
		case shiftEscapes && endsInShiftEscape(out[from:]):
			i = quote + 1
		case peek(d, next) == '\'':
			i = next + 1
		default:
			return append(out, '\''), quote + 1, true
		}
		out = append(out, "''"...)
	}
}

// endsInShiftEscape reports whether the text ends with the escape \S\.
// The text \X2\3010\X0\S\ does not: the backslash before its S closes \X0\.
func endsInShiftEscape(text []byte) bool {
	if !bytes.HasSuffix(text, []byte(`\S\`)) {
		return false
	}
	var e escapeDecoder
	for len(text) > len(`\S\`) {
		text = text[e.step(text):]
	}
	return len(text) == len(`\S\`)
}

func appendWithoutLineBreaks(out, text []byte) []byte {
	if bytes.IndexByte(text, '\n') < 0 && bytes.IndexByte(text, '\r') < 0 {
		return append(out, text...)
	}
	for _, c := range text {
		if !isLineBreak(c) {
			out = append(out, c)
		}
	}
	return out
}
