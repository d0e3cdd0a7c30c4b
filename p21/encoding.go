package p21

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"slices"
	"sort"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

var utf8Mark = []byte("\xEF\xBB\xBF")

// windowsPages are the Windows code pages that the WHATWG's labels know by another name only.
var windowsPages = map[string]string{
	"932": "shift_jis", "936": "gbk", "949": "euc-kr", "950": "big5", "65001": "utf-8", "874": "windows-874",
}

// EncodingName returns the standard name of an encoding, given any of its WHATWG labels or its Windows
// code page: "cp1251", "1251" and "Windows-1251" all give "windows-1251".
func EncodingName(name string) (string, error) {
	label := strings.ToLower(strings.TrimSpace(name))
	page := strings.TrimLeft(strings.TrimPrefix(strings.TrimPrefix(label, "cp"), "windows"), "-_")
	dashed := strings.ReplaceAll(label, "_", "-")
	for _, try := range []string{label, dashed, strings.ReplaceAll(dashed, "-", ""), windowsPages[page], "cp" + page} {
		if e, err := htmlindex.Get(try); err == nil && e != encoding.Replacement {
			return htmlindex.Name(e)
		}
	}
	return "", fmt.Errorf("unknown encoding %q; use a name such as utf-8, windows-1251, windows-1252, gbk or shift_jis", name)
}

// fromUnicode converts UTF-16 and UTF-32 to UTF-8, and names the encoding if the data shows it.
// Without a byte-order mark the zero bytes of the first characters do.
func fromUnicode(data []byte) (converted []byte, name string) {
	if bytes.HasPrefix(data, utf8Mark) {
		return data, "utf-8"
	}
	if len(data) < 4 {
		return data, ""
	}
	var zeros [4]byte
	for i, c := range data[:4] {
		zeros[i] = '0' + min(c, 1)
	}
	var e encoding.Encoding
	switch start, zeros := string(data[:4]), string(zeros[:]); {
	case start == "\xFF\xFE\x00\x00", zeros == "1000":
		e, name = utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), "utf-32le"
	case start == "\x00\x00\xFE\xFF", zeros == "0001":
		e, name = utf32.UTF32(utf32.BigEndian, utf32.UseBOM), "utf-32be"
	case start[:2] == "\xFF\xFE", zeros == "1010":
		e, name = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "utf-16le"
	case start[:2] == "\xFE\xFF", zeros == "0101":
		e, name = unicode.UTF16(unicode.BigEndian, unicode.UseBOM), "utf-16be"
	default:
		return data, ""
	}
	converted, err := e.NewDecoder().Bytes(data)
	if err != nil {
		return data, ""
	}
	return converted, name
}

// charset decodes the raw bytes of strings. The zero value is UTF-8.
type charset struct {
	legacy encoding.Encoding
	mixed  bool // strings that are valid UTF-8 are UTF-8
}

func (c charset) decode(raw []byte) []byte {
	if c.legacy == nil || c.mixed && utf8.Valid(raw) {
		return raw
	}
	if text, err := c.legacy.NewDecoder().Bytes(raw); err == nil {
		return text
	}
	return raw
}

// chooseCharset settles the encoding, given the one that the data showed, if any, and the caller's in f.Encoding.
func (f *File) chooseCharset(marked string) {
	switch {
	case marked != "":
		f.Encoding = marked
		return
	case f.Encoding != "" && !strings.HasPrefix(f.Encoding, "utf-16"): // the file was read, so it is not UTF-16
	case utf8.Valid(f.data):
		f.Encoding = "utf-8"
	default:
		f.guessCharset()
	}
	if f.Encoding != "utf-8" {
		f.charset.legacy, _ = htmlindex.Get(f.Encoding)
	}
}

func (f *File) guessCharset() {
	var all, invalid [][]byte
	balance := 0 // bytes in strings that are valid UTF-8, less those in the others
	f.rawStrings(func(raw []byte) {
		all = append(all, raw)
		if utf8.Valid(raw) && plausible(raw) {
			balance += len(raw)
		} else {
			balance -= len(raw)
			invalid = append(invalid, raw)
		}
	})
	if !slices.ContainsFunc(invalid, func(raw []byte) bool { return !utf8.Valid(raw) }) {
		f.Encoding = "utf-8" // the bad bytes are in comments, or are characters that a line break parts
		return
	}
	// Programs that write UTF-8 can still take the file's or the user's name from the system as it is.
	if f.charset.mixed = balance > 0; f.charset.mixed {
		all = invalid
	}
	f.Encoding, f.Guessed = guess(all, escapedScript(f.data)), true
}

// maxSample is how many bytes of strings a guess is made from; far fewer settle it.
const maxSample = 1 << 20

// rawStrings calls visit with the strings that have bytes beyond ASCII, without their line breaks.
func (f *File) rawStrings(visit func([]byte)) {
	size := 0
	sample := func(v Value) {
		if v.Kind() != String {
			return
		}
		if raw := v.Raw(); nextWide(raw, 0) < len(raw) {
			visit(appendUnbroken(nil, raw[1:len(raw)-1]))
			size += len(raw)
		}
	}
	for _, r := range f.Header.Records {
		r.Parameters.walk(sample)
	}
	for i := nextWide(f.data, 0); i < len(f.data) && size < maxSample; {
		next := sort.Search(len(f.entries), func(k int) bool { return int(f.entries[k].start) > i })
		if next > 0 {
			f.At(next - 1).walk(sample)
		}
		if next == len(f.entries) {
			return
		}
		i = nextWide(f.data, int(f.entries[next].start))
	}
}

// nextWide returns the position of the first byte beyond ASCII from i on, or len(d).
func nextWide(d []byte, i int) int {
	for i+8 <= len(d) && binary.LittleEndian.Uint64(d[i:])&0x8080808080808080 == 0 {
		i += 8
	}
	for i < len(d) && d[i] < 0x80 {
		i++
	}
	return i
}
