package p21

// section is the part of the file that the parser is in.
type section uint8

const (
	outsideSections section = iota
	inHeader
	inAnchors
	inReferences
	inData
)

const (
	startKeyword = "ISO-10303-21"
	endKeyword   = "END-ISO-10303-21"
)

// matchStatement reads a keyword and its semicolon, and returns the position after them.
func matchStatement(d []byte, i int, word string) (end int, ok bool) {
	if i, ok = match(d, i, word); ok {
		i = skipBlanksAndComments(d, i)
	}
	return i + 1, ok && peek(d, i) == ';'
}

var sectionKeywords = [...]struct {
	word  string
	opens section
}{{"ENDSEC", outsideSections}, {"HEADER", inHeader}, {"ANCHOR", inAnchors}, {"REFERENCE", inReferences}}

// startsStatement reports whether something other than an instance seems to start at i.
func (p *parser) startsStatement(i int) bool {
	d := p.data
	if end, ok := match(d, i, "DATA"); ok {
		next := peek(d, skipBlanks(d, end))
		return next == ';' || next == '(' && p.section != inData
	}
	return matches(d, i, "ENDSEC") || matches(d, i, endKeyword) ||
		p.section == inHeader && matches(d, i, "FILE_") ||
		p.section == inAnchors && peek(d, i) == '<' ||
		p.section == inReferences && peek(d, i) == '@'
}

// readStatement reads whatever stands at i. Its results are those of scanNormalized.
func (p *parser) readStatement(i int) (int, fault) {
	d := p.data
	for _, s := range sectionKeywords {
		if end, ok := matchStatement(d, i, s.word); ok {
			p.section = s.opens
			return end, noFault
		}
	}
	if end, ok := match(d, i, endKeyword); ok {
		p.ended = true
		if end = skipBlanksAndComments(d, end); peek(d, end) == ';' {
			end++
		}
		return end, noFault
	}
	if end, ok := p.readSignature(i); ok {
		return end, noFault
	}
	if d[i] == '#' && p.section != inData && p.section != inReferences {
		p.report(Syntax, i, 0, `instances stand outside a data section; put "DATA;" before them`)
		p.section = inData
		return i, noFault
	}
	return p.scanNormalized(i, func(text []byte, base int) (int, fault) {
		c := peek(text, 0)
		if c == '#' && p.section == inData {
			return p.scanInstance(text, 0, base, i)
		}
		if p.metadataSize += len(text); p.metadataSize > maxMetadata {
			return 0, tooMuchMetadata
		}
		switch {
		case p.section == inReferences && (c == '#' || c == '@'):
			return p.readReference(text, i)
		case c == '<' && p.section == inAnchors:
			return p.readAnchor(text, base, i)
		case matches(text, 0, "DATA") && skipWord(text, 0) == len("DATA"):
			return p.readDataSection(text, base, i)
		case p.section == inHeader:
			return p.readHeaderRecord(text, base)
		}
		return 0, wantRecord
	})
}

// expectSemicolon checks that only the semicolon is left of a normalized statement. It passes an earlier fault on.
func expectSemicolon(text []byte, i int, failure fault) (int, fault) {
	if failure != noFault {
		return i, failure
	}
	if i = skipBlanks(text, i); peek(text, i) != ';' {
		return i, wantSemicolon
	}
	return i + 1, noFault
}

func (p *parser) value(location int) Value { return Value{p.file, uint32(location)} }

func (p *parser) readHeaderRecord(text []byte, base int) (int, fault) {
	keyword, open, failure := p.forms.scanKeyword(text, 0)
	if failure != noFault {
		return open, failure
	}
	end, failure := p.scanList(text, open)
	if end, failure = expectSemicolon(text, end, failure); failure == noFault {
		h := &p.file.Header
		h.Records = append(h.Records, Record{p.forms.list[keyword].name, p.value(base + open)})
	}
	return end, failure
}

func (p *parser) readDataSection(text []byte, base, start int) (int, fault) {
	p.section = inData // even if the parameters are broken
	var parameters Value
	end, failure := skipBlanks(text, len("DATA")), noFault
	if peek(text, end) == '(' {
		parameters = p.value(base + end)
		end, failure = p.scanList(text, end)
	}
	if end, failure = expectSemicolon(text, end, failure); failure == noFault {
		p.file.Sections = append(p.file.Sections, Section{start: start})
		p.dataParameters = append(p.dataParameters, parameters)
	}
	return end, failure
}
