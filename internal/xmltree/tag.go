package xmltree

import (
	"strings"

	"offpage/internal/codes"
)

// The classes of bytes that the scanner tells apart.
const (
	isSpace = 1 << iota
	endsName
	needsUnescaping
)

var byteClasses = func() (table [256]uint8) {
	for class, members := range map[uint8]string{isSpace: " \t\r\n", endsName: " \t\r\n<>/=\"'", needsUnescaping: "&<\t\r\n"} {
		for _, c := range []byte(members) {
			table[c] |= class
		}
	}
	return table
}()

// skipSpace skips white space, and reports whether anything follows it.
func (p *parser) skipSpace() bool {
	src, i := p.src, p.pos
	for i < len(src) && byteClasses[src[i]]&isSpace != 0 {
		i++
	}
	p.pos = i
	return i < len(src)
}

// readName reads a name and returns it without its namespace prefix.
func (p *parser) readName() string {
	src, start, i := p.src, p.pos, p.pos
	for ; i < len(src) && byteClasses[src[i]]&endsName == 0; i++ {
		if src[i] == ':' {
			start = i + 1
		}
	}
	p.pos = i
	return src[start:i]
}

func (p *parser) readEndTag() bool {
	start := p.pos
	p.pos += len("</")
	name := p.readName()
	if !p.skipSpace() {
		return false
	}
	if p.src[p.pos] == '>' {
		p.pos++
	} else {
		p.reportError(codes.Syntax, start, "the end tag of <%.60s> lacks its '>'; add it", name)
	}
	p.closeNode(name, start)
	return true
}

func (p *parser) readStartTag() bool {
	start := p.pos
	p.pos++
	name := p.readName()
	if name == "" {
		p.reportError(codes.Syntax, start, "'<' starts no tag; write it as &lt;")
		return true
	}
	p.tagAttrs = p.tagAttrs[:0]
	for p.budget >= 0 && p.skipSpace() {
		if !p.atTagEnd() {
			if p.readAttribute() {
				continue
			}
			if !p.skipBrokenTag(name) {
				break
			}
		}
		// A tag that runs into the next one counts as empty.
		empty := p.src[p.pos] != '>'
		if p.atTagEnd() {
			p.pos += strings.IndexByte(p.src[p.pos:], '>') + 1
		}
		p.openNode(name, start, empty)
		return true
	}
	return false
}

func (p *parser) atTagEnd() bool {
	return p.src[p.pos] == '>' || strings.HasPrefix(p.src[p.pos:], "/>")
}

// skipBrokenTag reports a bad attribute and moves to where its tag ends. It returns false if the file ends first.
func (p *parser) skipBrokenTag(name string) bool {
	n := strings.IndexAny(p.src[p.pos:], "<>")
	if n < 0 {
		return false
	}
	p.reportError(codes.Syntax, p.pos, "the tag <%.60s> is malformed, and the rest of it is not read; write each attribute as name=\"value\" and end with '>'", name)
	if n > 0 && p.src[p.pos+n-1:p.pos+n+1] == "/>" {
		n--
	}
	p.pos += n
	return true
}

// readAttribute reads name="value" into p.tagAttrs, and reports whether it is well formed.
func (p *parser) readAttribute() bool {
	start := p.pos
	name := p.readName()
	declaresPrefix := strings.HasPrefix(p.src[start:p.pos], "xmlns")
	if name == "" || !p.skipSpace() || p.src[p.pos] != '=' {
		return false
	}
	if p.pos++; !p.skipSpace() || p.src[p.pos] != '"' && p.src[p.pos] != '\'' {
		return false
	}
	quote, rest := p.src[p.pos], p.src[p.pos+1:]
	var seen uint8
	n := 0
	for ; n < len(rest) && rest[n] != quote; n++ {
		seen |= byteClasses[rest[n]]
	}
	if n == len(rest) {
		return false
	}
	value := rest[:n]
	if seen&needsUnescaping != 0 {
		if at := strings.IndexByte(value, '<'); at >= 0 {
			// A '>' before the '<' means that the closing quote is missing, as in <a b="1><c d="2">.
			// Otherwise the writer just failed to escape the '<'.
			if strings.Contains(value[:at], ">") {
				return false
			}
			p.reportError(codes.Syntax, p.pos, "the value of %.60s holds a bare '<'; write it as &lt;", name)
		}
		value = p.unescape(value, p.pos+1, " ")
	}
	p.pos += n + 2
	if !declaresPrefix {
		p.tagAttrs = append(p.tagAttrs, Attr{name, value})
		p.budget--
	}
	return true
}
