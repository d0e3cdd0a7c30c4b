package charset

import (
	"bytes"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// ByteOrderMark is the mark as it is written in UTF-8.
const ByteOrderMark = "\uFEFF"

// wideEncodings lists UTF-32 before UTF-16, because the mark of the one starts with that of the other.
var wideEncodings = []struct {
	name     string
	encoding encoding.Encoding
	// A file is in the encoding if it starts in one of these ways: with a byte-order mark, with ASCII
	// characters, or with the '<' of an XML tag in any script. A '?' stands for any byte but zero.
	starts []string
}{
	{"utf-32le", utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), []string{"\xFF\xFE\x00\x00", "?\x00\x00\x00"}},
	{"utf-32be", utf32.UTF32(utf32.BigEndian, utf32.UseBOM), []string{"\x00\x00\xFE\xFF", "\x00\x00\x00?"}},
	{"utf-16le", unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), []string{"\xFF\xFE", "?\x00?\x00", "<\x00"}},
	{"utf-16be", unicode.UTF16(unicode.BigEndian, unicode.UseBOM), []string{"\xFE\xFF", "\x00?\x00?", "\x00<"}},
}

// FromUnicode names the encoding that a file's first bytes show, or returns "". It converts UTF-16 and UTF-32
// to UTF-8, so that the file's syntax can be read as ASCII. It returns any other file as it is,
// even with a UTF-8 byte-order mark, so that offsets into it still hold.
func FromUnicode(data []byte) (converted []byte, name string) {
	if bytes.HasPrefix(data, []byte(ByteOrderMark)) {
		return data, UTF8
	}
	for _, wide := range wideEncodings {
		for _, start := range wide.starts {
			if startsLike(data, start) {
				return convert(data, wide.encoding), wide.name
			}
		}
	}
	return data, ""
}

func startsLike(data []byte, pattern string) bool {
	if len(data) < len(pattern) {
		return false
	}
	for i, want := range []byte(pattern) {
		if data[i] != want && (want != '?' || data[i] == 0) {
			return false
		}
	}
	return true
}
