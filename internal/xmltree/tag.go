package xmltree

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"offpage/internal/codes"
	"offpage/schematic"
)

// The classes of bytes that the scanner tells apart.
const (
	space   = 1 << iota
	notName // ends a name
	special // keeps a value from being used as it is written
)

var classes = func() (table [256]uint8) {
	for class, members := range map[uint8]string{space: " \t\r\n", notName: " \t\r\n<>/=\"'", special: "&<\t\r\n"} {
		for _, c := range []byte(members) {
			table[c] |= class
		}
	}
	return table
}()

// skipSpace reports whether anything follows.
func (p *parser) skipSpace() bool {
	for p.pos < len(p.src) && classes[p.src[p.pos]]&space != 0 {
		p.pos++
	}
	return p.pos < len(p.src)
}

// name reads a name and returns it without its prefix.
func (p *parser) name() string {
	start, i := p.pos, p.pos
	for ; i < len(p.src) && classes[p.src[i]]&notName == 0; i++ {
		if p.src[i] == ':' {
			start = i + 1
		}
	}
	p.pos = i
	return p.src[start:i]
}

func (p *parser) endTag() bool {
	start := p.pos
	p.pos += len("</")
	name := p.name()
	if !p.skipSpace() {
		return false
	}
	if p.src[p.pos] == '>' {
		p.pos++
	} else {
		p.fail(codes.Syntax, start, "the end tag of <%.60s> lacks its '>'; add it", name)
	}
	p.end(name, start)
	return true
}

func (p *parser) startTag() bool {
	start := p.pos
	p.pos++
	name := p.name()
	if name == "" {
		p.fail(codes.Syntax, start, "'<' starts no tag; write it as &lt;")
		return true
	}
	p.pending = p.pending[:0]
	for p.room >= 0 && p.skipSpace() {
		if !p.atTagEnd() {
			if p.attribute() {
				continue
			}
			if !p.recoverTag(name) {
				break
			}
		}
		// A tag that runs into the next one counts as empty.
		empty := p.src[p.pos] != '>'
		if p.atTagEnd() {
			p.pos += strings.IndexByte(p.src[p.pos:], '>') + 1
		}
		p.begin(name, start, empty)
		return true
	}
	return false
}

func (p *parser) atTagEnd() bool {
	return p.src[p.pos] == '>' || strings.HasPrefix(p.src[p.pos:], "/>")
}

// recoverTag reports a bad attribute and moves to where its tag ends. It returns false if the file ends first.
func (p *parser) recoverTag(name string) bool {
	n := strings.IndexAny(p.src[p.pos:], "<>")
	if n < 0 {
		return false
	}
	p.fail(codes.Syntax, p.pos, "the tag <%.60s> is malformed, and the rest of it is not read; write each attribute as name=\"value\" and end with '>'", name)
	if n > 0 && p.src[p.pos+n-1:p.pos+n+1] == "/>" {
		n--
	}
	p.pos += n
	return true
}

// attribute reads name="value" into pending, and reports whether it is well formed.
func (p *parser) attribute() bool {
	start := p.pos
	name := p.name()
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
		seen |= classes[rest[n]]
	}
	if n == len(rest) {
		return false
	}
	value := rest[:n]
	if seen&special != 0 {
		if at := strings.IndexByte(value, '<'); at >= 0 {
			// With a tag's end before it, the closing quote is missing; alone, it is a slip in the text.
			if strings.Contains(value[:at], ">") {
				return false
			}
			p.fail(codes.Syntax, p.pos, "the value of %.60s holds a bare '<'; write it as &lt;", name)
		}
		value = p.unescape(value, p.pos+1, " ")
	}
	p.pos += n + 2
	if !declaresPrefix {
		p.pending = append(p.pending, Attr{name, value})
		p.room--
	}
	return true
}

// unescape replaces the references in s, which starts at the offset, and turns its line ends into newline.
func (p *parser) unescape(s string, offset int, newline string) string {
	changed := "&\r"
	if newline != "\n" {
		changed = "&\r\n\t"
	}
	if !strings.ContainsAny(s, changed) {
		return s
	}
	var b strings.Builder
	for i := 0; i < len(s); i++ {
		switch c := s[i]; {
		case c == '&':
			text, length := p.reference(s[i:], offset+i)
			b.WriteString(text)
			i += length - 1
		case c == '\r' && strings.HasPrefix(s[i:], "\r\n"):
		case c == '\r' || c == '\n' || c == '\t' && newline != "\n":
			b.WriteString(newline)
		default:
			b.WriteByte(c)
		}
	}
	return b.String()
}

var predefined = map[string]string{"lt": "<", "gt": ">", "amp": "&", "quot": `"`, "apos": "'"}

// maxReference is the length of the longest text that is taken for a reference.
const maxReference = 64

// reference returns what the reference that starts s stands for, and its length.
func (p *parser) reference(s string, offset int) (text string, length int) {
	name, _, ended := strings.Cut(s[1:min(len(s), maxReference)], ";")
	if !ended || name == "" || strings.ContainsAny(name, " \t\r\n&") {
		p.fail(codes.Syntax, offset, "'&' starts no reference; write it as &amp;")
		return "&", 1
	}
	length = len(name) + len("&;")
	if text, ok := predefined[name]; ok {
		return text, length
	}
	digits, numeric := strings.CutPrefix(name, "#")
	if !numeric {
		p.report(schematic.Warning, codes.Unsupported, offset,
			"the entity &%s; is left as it is, because no DTD or declared entity is read; write its text in its place", name)
		return s[:length], length
	}
	base := 10
	if hex, ok := strings.CutPrefix(digits, "x"); ok {
		digits, base = hex, 16
	}
	code, err := strconv.ParseInt(digits, base, 32)
	if err != nil || code == 0 || !utf8.ValidRune(rune(code)) {
		p.fail(codes.Syntax, offset, "&%s; names no character; correct its number", name)
		code = utf8.RuneError
	}
	return string(rune(code)), length
}
