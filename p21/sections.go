package p21

import (
	"bytes"
	"strings"

	"offpage/internal/charset"
)

type section uint8

const (
	outside section = iota
	inHeader
	inAnchors
	inReferences
	inData
)

const (
	startWord = "ISO-10303-21"
	endWord   = "END-ISO-10303-21"
)

// sniffLen is how much of a file's start [Detect] looks at.
const sniffLen = 16 << 10

// Detect reports whether a file that starts with these bytes is an exchange structure.
// Up to 16 KiB of blank lines, comments or a title may come before "ISO-10303-21;".
func Detect(start []byte) bool {
	start, _ = charset.FromUnicode(start[:min(len(start), sniffLen)])
	_, ok := findStart(start)
	return ok
}

// findStart returns the position after "ISO-10303-21;". After a title, that must start a line
// and be followed by the header, so that prose about the format is not taken for it.
func findStart(d []byte) (int, bool) {
	first := skipGap(d, len(d)-len(bytes.TrimPrefix(d, []byte(charset.ByteOrderMark))))
	if end, ok := matchStatement(d, first, startWord); ok {
		return end, true
	}
	d = d[:min(len(d), sniffLen)]
	for i := 0; i < len(d); i++ {
		if isBreak(d[i]) {
			i = skipBlanks(d, i)
			if end, ok := matchStatement(d, i, startWord); ok && matches(d, skipGap(d, end), "HEADER") {
				return end, true
			}
		}
	}
	return 0, false
}

// matchStatement passes a word and its semicolon.
func matchStatement(d []byte, i int, word string) (end int, ok bool) {
	if i, ok = match(d, i, word); ok {
		i = skipGap(d, i)
	}
	return i + 1, ok && peek(d, i) == ';'
}

var sectionWords = [...]struct {
	word  string
	opens section
}{{"ENDSEC", outside}, {"HEADER", inHeader}, {"ANCHOR", inAnchors}, {"REFERENCE", inReferences}}

// startsStatement reports whether something other than an instance seems to start at i.
func (p *parser) startsStatement(i int) bool {
	d := p.data
	if end, ok := match(d, i, "DATA"); ok {
		next := peek(d, skipBlanks(d, end))
		return next == ';' || next == '(' && p.section != inData
	}
	return matches(d, i, "ENDSEC") || matches(d, i, endWord) ||
		p.section == inHeader && matches(d, i, "FILE_") ||
		p.section == inAnchors && peek(d, i) == '<' ||
		p.section == inReferences && peek(d, i) == '@'
}

// statement reads whatever stands at i. It returns as scanner.attempt does.
func (p *parser) statement(i int) (int, fault) {
	d := p.data
	for _, s := range sectionWords {
		if end, ok := matchStatement(d, i, s.word); ok {
			p.section = s.opens
			return end, sound
		}
	}
	if end, ok := match(d, i, endWord); ok {
		p.ended = true
		if end = skipGap(d, end); peek(d, end) == ';' {
			end++
		}
		return end, sound
	}
	if end, ok := p.signature(i); ok {
		return end, sound
	}
	if d[i] == '#' && p.section != inData && p.section != inReferences {
		p.report(Syntax, i, 0, `instances stand outside a data section; put "DATA;" before them`)
		p.section = inData
		return i, sound
	}
	return p.attempt(i, func(text []byte, base int) (int, fault) {
		c := peek(text, 0)
		if c == '#' && p.section == inData {
			return p.instance(text, 0, base, i)
		}
		if p.other += len(text); p.other > maxOther {
			return 0, tooMuchOther
		}
		switch {
		case p.section == inReferences && (c == '#' || c == '@'):
			return p.reference(text, i)
		case c == '<' && p.section == inAnchors:
			return p.anchor(text, base, i)
		case matches(text, 0, "DATA") && skipWord(text, 0) == len("DATA"):
			return p.dataSection(text, base, i)
		case p.section == inHeader:
			return p.headerRecord(text, base)
		}
		return 0, wantRecord
	})
}

// finish checks that only the semicolon is left of a tidied statement.
func finish(text []byte, i int, problem fault) (int, fault) {
	if problem != sound {
		return i, problem
	}
	if i = skipBlanks(text, i); peek(text, i) != ';' {
		return i, wantSemicolon
	}
	return i + 1, sound
}

func (p *parser) value(place int) Value { return Value{p.file, uint32(place)} }

func (p *parser) headerRecord(text []byte, base int) (int, fault) {
	keyword, open, problem := p.names.keyword(text, 0)
	if problem != sound {
		return open, problem
	}
	end, problem := p.list(text, open)
	if end, problem = finish(text, end, problem); problem == sound {
		h := &p.file.Header
		h.Records = append(h.Records, Record{p.names.forms[keyword].name, p.value(base + open)})
	}
	return end, problem
}

func (p *parser) dataSection(text []byte, base, start int) (int, fault) {
	p.section = inData // even if the parameters are broken
	var parameters Value
	end, problem := skipBlanks(text, len("DATA")), sound
	if peek(text, end) == '(' {
		parameters = p.value(base + end)
		end, problem = p.list(text, end)
	}
	if end, problem = finish(text, end, problem); problem == sound {
		p.file.Sections = append(p.file.Sections, Section{start: start})
		p.sections = append(p.sections, parameters)
	}
	return end, problem
}

// decodeSections fills in the strings of the header and the sections, once the encoding is known.
func (p *parser) decodeSections() {
	h := &p.file.Header
	for _, r := range h.Records {
		at := r.Parameters.At
		switch r.Keyword {
		case "FILE_DESCRIPTION":
			h.Description, h.ImplementationLevel = texts(at(0)), oneText(at(1))
		case "FILE_NAME":
			h.Name, h.TimeStamp, h.Author, h.Organization = oneText(at(0)), oneText(at(1)), texts(at(2)), texts(at(3))
			h.PreprocessorVersion, h.OriginatingSystem, h.Authorization = oneText(at(4)), oneText(at(5)), oneText(at(6))
		case "FILE_SCHEMA":
			h.Schemas = texts(at(0))
		}
	}
	for i, parameters := range p.sections {
		s := &p.file.Sections[i]
		s.Name, s.Schemas = oneText(parameters.At(0)), texts(parameters.At(1))
	}
}

// texts returns the strings within a value. Programs write a string for a list of them, and the reverse.
func texts(v Value) (list []string) {
	v.walk(func(v Value) {
		if text, ok := v.Text(); ok {
			list = append(list, text)
		}
	})
	return list
}

func oneText(v Value) string { return strings.Join(texts(v), ", ") }
