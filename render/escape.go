package render

import (
	"unicode/utf8"
)

// attribute returns name="value" with the value escaped. svgo does not escape attributes, so every one that holds a
// user's text is made here.
func attribute(name, value string) string { return string(appendAttribute(nil, name, value)[1:]) }

// appendAttribute adds a space and an attribute.
func appendAttribute(b []byte, name, value string) []byte {
	b = append(append(append(b, ' '), name...), `="`...)
	return append(appendEscaped(b, value), '"')
}

var entities = [...]string{'\t': "&#9;", '\n': "&#10;", '\r': "&#13;", '"': "&quot;", '&': "&amp;", '<': "&lt;", '>': "&gt;"}

// appendEscaped adds text, escaped so that it is safe both as content and as a quoted value, in XML and in HTML.
// Characters that XML cannot hold become U+FFFD.
func appendEscaped(b []byte, s string) []byte {
	for _, r := range s {
		switch {
		case int(r) < len(entities) && entities[r] != "":
			b = append(b, entities[r]...)
		case r < ' ' || r == 0xfffe || r == 0xffff:
			b = utf8.AppendRune(b, utf8.RuneError)
		default:
			b = utf8.AppendRune(b, r)
		}
	}
	return b
}
