package p21

import (
	"bytes"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// isPlain has the bytes that stand for themselves in a string.
var isPlain = func() (is [256]bool) {
	for c := ' '; c < 0x80; c++ {
		is[c] = c != '\\' && c != '\''
	}
	return is
}()

// decodeString turns what stands between a string's apostrophes into UTF-8.
func (f *File) decodeString(raw []byte) string {
	// The code page comes before the escapes, since the second byte of a character can be a backslash.
	text := f.decoder.Decode(appendWithoutLineBreaks(make([]byte, 0, len(raw)), raw))
	if bytes.IndexByte(text, '\'') >= 0 {
		text = bytes.ReplaceAll(text, []byte("''"), []byte("'"))
	}
	e := escapeDecoder{out: make([]byte, 0, len(text))}
	for len(text) > 0 {
		text = text[e.step(text):]
	}
	return strings.ToValidUTF8(string(e.out), "\uFFFD")
}

// escapeDecoder resolves the escapes of one string.
type escapeDecoder struct {
	out  []byte
	page int // an index in iso8859Parts
}

// iso8859Parts are the parts of ISO 8859 that \PA\ to \PI\ choose.
var iso8859Parts = [...]*charmap.Charmap{
	charmap.ISO8859_1, charmap.ISO8859_2, charmap.ISO8859_3, charmap.ISO8859_4, charmap.ISO8859_5,
	charmap.ISO8859_6, charmap.ISO8859_7, charmap.ISO8859_8, charmap.ISO8859_9,
}

// step decodes the escape or byte at the start of the text and returns its length. A broken escape stays as typed.
func (e *escapeDecoder) step(text []byte) int {
	if text[0] == '\\' {
		if n := e.escape(text); n > 0 {
			return n
		}
	}
	e.out = append(e.out, text[0])
	return 1
}

// escape decodes the escape at the start of the text and returns its length, or 0 if it is not valid.
func (e *escapeDecoder) escape(text []byte) int {
	starts := func(prefix string) bool { return len(text) >= len(prefix) && string(text[:len(prefix)]) == prefix }
	switch {
	case starts(`\\`):
		e.out = append(e.out, '\\')
		return 2
	case starts(`\X2\`):
		return e.hexRun(text, 4)
	case starts(`\X4\`):
		return e.hexRun(text, 8)
	case starts(`\X\`):
		if r, ok := readHex(text[3:], 2); ok {
			e.out = utf8.AppendRune(e.out, r)
			return 5
		}
	case starts(`\S\`):
		if c := peek(text, 3); c >= ' ' && c < 0x7F {
			e.out = utf8.AppendRune(e.out, iso8859Parts[e.page].DecodeByte(c+0x80))
			return 4
		}
	case starts(`\P`):
		if page := int(peek(text, 2) - 'A'); page < len(iso8859Parts) && peek(text, 3) == '\\' {
			e.page = page
			return 4
		}
	}
	return 0
}

// hexRun decodes \X2\ or \X4\ up to its \X0\, given the number of hexadecimal digits for each character.
func (e *escapeDecoder) hexRun(text []byte, digits int) int {
	const terminator = `\X0\`
	from, i := len(e.out), len(`\X2\`)
	for {
		r, ok := readHex(text[i:], digits)
		if !ok {
			break
		}
		i += digits
		if low, ok := readHex(text[i:], digits); ok && utf16.DecodeRune(r, low) != utf8.RuneError {
			r, i = utf16.DecodeRune(r, low), i+digits
		}
		e.out = utf8.AppendRune(e.out, r)
	}
	if !bytes.HasPrefix(text[i:], []byte(terminator)) {
		e.out = e.out[:from]
		return 0
	}
	return i + len(terminator)
}

func readHex(text []byte, digits int) (r rune, ok bool) {
	if len(text) < digits {
		return 0, false
	}
	for _, c := range text[:digits] {
		v := hexValue(c)
		if v < 0 {
			return 0, false
		}
		r = r<<4 | rune(v)
	}
	return r, true
}

func hexValue(c byte) int {
	switch {
	case isDigit(c):
		return int(c - '0')
	case (c|0x20)-'a' < 6:
		return int((c|0x20)-'a') + 10
	}
	return -1
}
