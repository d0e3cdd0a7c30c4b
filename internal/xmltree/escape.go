package xmltree

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"offpage/internal/codes"
)

// unescape replaces the references in s, which starts at the offset in the document. It turns each line end into newline,
// which is "\n" for text and " " for an attribute value. In an attribute value a tab becomes a space too.
func (p *parser) unescape(s string, offset int, newline string) string {
	if !strings.Contains(s, "&") && !strings.Contains(s, "\r") && (newline == "\n" || !strings.ContainsAny(s, "\n\t")) {
		return s
	}
	var b strings.Builder
	b.Grow(len(s))
	for i := 0; i < len(s); i++ {
		switch c := s[i]; {
		case c == '&':
			text, length := p.resolveReference(s[i:], offset+i)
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

var predefinedEntities = map[string]string{"lt": "<", "gt": ">", "amp": "&", "quot": `"`, "apos": "'"}

// maxReferenceLength is the length of the longest text that is taken for a reference.
const maxReferenceLength = 64

// resolveReference returns the text for the reference at the start of s, and the length of that reference.
func (p *parser) resolveReference(s string, offset int) (text string, length int) {
	name, _, ended := strings.Cut(s[1:min(len(s), maxReferenceLength)], ";")
	if !ended || name == "" || strings.ContainsAny(name, " \t\r\n&") {
		p.reportError(codes.Syntax, offset, "'&' starts no reference; write it as &amp;")
		return "&", 1
	}
	length = len(name) + len("&;")
	if text, ok := predefinedEntities[name]; ok {
		return text, length
	}
	digits, numeric := strings.CutPrefix(name, "#")
	if !numeric {
		p.report(codes.Warning, codes.Unsupported, offset,
			"the entity &%s; is left as it is, because no DTD or declared entity is read; write its text in its place", name)
		return s[:length], length
	}
	base := 10
	if hex, ok := strings.CutPrefix(digits, "x"); ok {
		digits, base = hex, 16
	}
	code, err := strconv.ParseInt(digits, base, 32)
	if err != nil || code == 0 || !utf8.ValidRune(rune(code)) {
		p.reportError(codes.Syntax, offset, "&%s; names no character; correct its number", name)
		code = utf8.RuneError
	}
	return string(rune(code)), length
}
