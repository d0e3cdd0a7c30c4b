package p21

import (
	"bytes"
	"slices"
	"strings"
)

// readAnchor reads "<name>=value{tag:value};".
func (p *parser) readAnchor(text []byte, base, start int) (int, fault) {
	i := skipResource(text, 0)
	if i == 0 {
		return 0, wantAddress
	}
	a := Anchor{Name: addressOf(text[:i]), Line: p.file.Line(start)}
	if i = skipBlanks(text, i); peek(text, i) != '=' {
		return i, wantEquals
	}
	var failure fault
	a.Value, i, failure = p.readAnchorValue(text, i+1, base)
	for failure == noFault && peek(text, i) == '{' {
		text[i] = ';' // skipValue stops at a semicolon but not at a brace
		name := skipBlanks(text, i+1)
		end := skipWord(text, name)
		if i = skipBlanks(text, end); end == name || peek(text, i) != ':' {
			return i, wantValue
		}
		if a.Tags == nil {
			a.Tags = map[string]Value{}
		}
		if a.Tags[string(text[name:end])], i, failure = p.readAnchorValue(text, i+1, base); failure == noFault {
			if peek(text, i) != '}' {
				return i, wantValue
			}
			text[i] = ';'
			i = skipBlanks(text, i+1)
		}
	}
	if i, failure = expectSemicolon(text, i, failure); failure != noFault {
		return i, failure
	}
	if line, taken := p.anchorLines[a.Name]; taken {
		p.report(Duplicate, start, 0, duplicateMessage("anchor name", line))
		return i, noFault
	}
	if p.anchorLines == nil {
		p.anchorLines = map[string]int{}
	}
	p.anchorLines[a.Name] = a.Line
	p.file.Anchors = append(p.file.Anchors, a)
	return i, noFault
}

// readAnchorValue reads the value of an anchor or of one of its tags, and the blanks around it.
func (p *parser) readAnchorValue(text []byte, i, base int) (v Value, end int, failure fault) {
	i = skipBlanks(text, i)
	if peek(text, i) == '(' {
		end, failure = p.scanList(text, i)
	} else {
		end, failure = scanScalar(text, i, true)
	}
	return p.value(base + i), skipBlanks(text, end), failure
}

// readReference reads "#12=<address>;" or "@12=<address>;".
func (p *parser) readReference(text []byte, start int) (int, fault) {
	number, i := readDigits(text, 1)
	if i == 1 || i-1 > maxDigits {
		return 0, wantNumber
	}
	if i = skipBlanks(text, i); peek(text, i) != '=' {
		return i, wantEquals
	}
	i = skipBlanks(text, i+1)
	last := skipResource(text, i)
	if last == i {
		return i, wantAddress
	}
	end, failure := expectSemicolon(text, last, noFault)
	if failure != noFault {
		return end, failure
	}
	f := p.file
	r := Reference{Number: number, IsValue: text[0] == '@', Address: addressOf(text[i:last]), Line: f.Line(start)}
	if !r.IsValue {
		if first, taken := f.External(number); taken {
			p.report(Duplicate, start, number, duplicateMessage("number", first.Line))
			return end, noFault
		}
		if f.referenceIndex == nil {
			f.referenceIndex = map[uint64]int{}
		}
		f.referenceIndex[number] = len(f.References)
	}
	f.References = append(f.References, r)
	return end, noFault
}

// addressOf returns what stands between "<" and ">".
func addressOf(resource []byte) string {
	return strings.ToValidUTF8(string(resource[1:len(resource)-1]), "\uFFFD")
}

// readSignature reads "SIGNATURE base64 ENDSEC;", if that stands at i.
func (p *parser) readSignature(i int) (end int, ok bool) {
	d := p.data
	if i, ok = match(d, i, "SIGNATURE"); !ok {
		return 0, false
	}
	if next := skipBlanks(d, i); peek(d, next) == ';' {
		i = next + 1
	}
	n := bytes.IndexByte(d[i:], ';')
	if n < 0 {
		p.rescanned += len(d) - i
		return 0, false
	}
	if p.metadataSize+n > maxMetadata {
		p.rescanned += n
		return 0, false
	}
	content := slices.DeleteFunc(bytes.Clone(d[i:i+n]), func(c byte) bool { return c <= ' ' })
	last := len(content) - len("ENDSEC")
	if last < 0 || !matches(content, last, "ENDSEC") {
		p.rescanned += n
		return 0, false
	}
	p.metadataSize += n
	p.file.Signatures = append(p.file.Signatures, strings.ToValidUTF8(string(content[:last]), "\uFFFD"))
	return i + n + 1, true
}

// readTrailer reads the signatures after the end of the file. It ignores other text there, but reports a second file.
func (p *parser) readTrailer(i int) {
	for {
		i = skipBlanksAndComments(p.data, i)
		end, ok := p.readSignature(i)
		if !ok {
			break
		}
		i = end
	}
	if _, ok := matchStatement(p.data, i, startKeyword); ok {
		p.report(Syntax, i, 0, "a second file follows the end of the first and was not read; save each as a file of its own")
	}
}
