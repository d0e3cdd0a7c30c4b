package p21

import (
	"bytes"
	"slices"
	"strings"
)

// anchor reads "<name>=value{tag:value};".
func (p *parser) anchor(text []byte, base, start int) (int, fault) {
	i := skipResource(text, 0)
	if i == 0 {
		return 0, wantAddress
	}
	a := Anchor{Name: address(text[:i]), Line: p.file.Line(start)}
	if i = skipBlanks(text, i); peek(text, i) != '=' {
		return i, wantEquals
	}
	var problem fault
	a.Value, i, problem = p.anchorItem(text, i+1, base)
	for problem == sound && peek(text, i) == '{' {
		text[i] = ';' // ends the value before it, for those who read it
		name := skipBlanks(text, i+1)
		end := skipWord(text, name)
		if i = skipBlanks(text, end); end == name || peek(text, i) != ':' {
			return i, wantValue
		}
		if a.Tags == nil {
			a.Tags = map[string]Value{}
		}
		if a.Tags[string(text[name:end])], i, problem = p.anchorItem(text, i+1, base); problem == sound {
			if peek(text, i) != '}' {
				return i, wantValue
			}
			text[i] = ';'
			i = skipBlanks(text, i+1)
		}
	}
	if i, problem = finish(text, i, problem); problem != sound {
		return i, problem
	}
	if line, taken := p.anchorLines[a.Name]; taken {
		p.report(Duplicate, start, 0, definedBefore("anchor name", line))
		return i, sound
	}
	if p.anchorLines == nil {
		p.anchorLines = map[string]int{}
	}
	p.anchorLines[a.Name] = a.Line
	p.file.Anchors = append(p.file.Anchors, a)
	return i, sound
}

// anchorItem reads a value that stands in no list, and the blanks around it.
func (p *parser) anchorItem(text []byte, i, base int) (v Value, end int, problem fault) {
	i = skipBlanks(text, i)
	if peek(text, i) == '(' {
		end, problem = p.list(text, i)
	} else {
		end, problem = scanScalar(text, i, true)
	}
	return p.value(base + i), skipBlanks(text, end), problem
}

// reference reads "#12=<address>;" or "@12=<address>;".
func (p *parser) reference(text []byte, start int) (int, fault) {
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
	end, problem := finish(text, last, sound)
	if problem != sound {
		return end, problem
	}
	f := p.file
	r := Reference{Number: number, IsValue: text[0] == '@', Address: address(text[i:last]), Line: f.Line(start)}
	if !r.IsValue {
		if first, taken := f.External(number); taken {
			p.report(Duplicate, start, number, definedBefore("number", first.Line))
			return end, sound
		}
		if f.external == nil {
			f.external = map[uint64]int{}
		}
		f.external[number] = len(f.References)
	}
	f.References = append(f.References, r)
	return end, sound
}

// address returns what stands between "<" and ">".
func address(resource []byte) string {
	return strings.ToValidUTF8(string(resource[1:len(resource)-1]), "\uFFFD")
}

// signature reads "SIGNATURE base64 ENDSEC;", if that stands at i.
func (p *parser) signature(i int) (end int, ok bool) {
	d := p.data
	if i, ok = match(d, i, "SIGNATURE"); !ok {
		return 0, false
	}
	if next := skipBlanks(d, i); peek(d, next) == ';' {
		i = next + 1
	}
	n := bytes.IndexByte(d[i:], ';')
	if n < 0 {
		p.wasted += len(d) - i
		return 0, false
	}
	if p.other+n > maxOther {
		p.wasted += n
		return 0, false
	}
	content := slices.DeleteFunc(bytes.Clone(d[i:i+n]), func(c byte) bool { return c <= ' ' })
	last := len(content) - len("ENDSEC")
	if last < 0 || !matches(content, last, "ENDSEC") {
		p.wasted += n
		return 0, false
	}
	p.other += n
	p.file.Signatures = append(p.file.Signatures, strings.ToValidUTF8(string(content[:last]), "\uFFFD"))
	return i + n + 1, true
}

// trailer reads the signatures after the end. Other text there is no part of the file, unless it is another file.
func (p *parser) trailer(i int) {
	for {
		i = skipGap(p.data, i)
		end, ok := p.signature(i)
		if !ok {
			break
		}
		i = end
	}
	if _, ok := matchStatement(p.data, i, startWord); ok {
		p.report(Syntax, i, 0, "a second file follows the end of the first and was not read; save each as a file of its own")
	}
}
