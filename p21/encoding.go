package p21

import (
	"bytes"
	"encoding/binary"
	"sort"
	"unicode"

	"offpage/internal/charset"
)

// EncodingName returns the standard name of an encoding, given its WHATWG label, its IANA name or its Windows
// code page: "cp1251", "1251" and "Windows-1251" all give "windows-1251".
//
// Deprecated: [Parse] takes any of these names, refuses others, and puts the standard name in [File.Encoding].
func EncodingName(name string) (string, error) { return charset.Name(name) }

// GuessEncoding names the legacy code page in which the texts read best:
// "windows-1252", "windows-1251", "gbk" or "shift_jis".
//
// Deprecated: [Parse] guesses by itself; see [File.Encoding] and [File.Guessed].
func GuessEncoding(texts [][]byte) string { return charset.Guess(texts, "") }

// chooseDecoder settles the encoding of the file's strings. The file must be indexed first.
func (f *File) chooseDecoder(detected, chosen string) {
	f.decoder = charset.Choose(charset.Input{
		Data: f.data, Detected: detected, Chosen: chosen,
		Sample: f.sampleStrings, Hint: func() string { return codePageOfEscapes(f.data) },
	})
	f.Encoding, f.Guessed = f.decoder.Name, f.decoder.Guessed
}

// Undecodable finds the first string with bytes that mean nothing in [File.Encoding], and returns the line on which
// its record starts. Such bytes are read as U+FFFD.
func (f *File) Undecodable() (line int, found bool) {
	if f.decoder.AllValid {
		return 0, false
	}
	for offset, text := range f.nonASCIIStrings {
		if !f.decoder.CanDecode(text) {
			return f.Line(offset), true
		}
	}
	return 0, false
}

// sampleStrings returns the first strings that have bytes beyond ASCII.
func (f *File) sampleStrings() (texts [][]byte) {
	size := 0
	for _, text := range f.nonASCIIStrings {
		texts = append(texts, text)
		if size += len(text); size >= charset.MaxSample {
			break
		}
	}
	return texts
}

// nonASCIIStrings yields the strings that have bytes beyond ASCII, undecoded and without their line breaks.
// Each comes with the offset of its instance, or in the header with that of the first such byte in the file.
func (f *File) nonASCIIStrings(yield func(offset int, text []byte) bool) {
	offset, more := nextNonASCII(f.data, 0), true
	visit := func(v Value) {
		if !more || v.Kind() != String {
			return
		}
		if raw := v.Raw(); nextNonASCII(raw, 0) < len(raw) {
			more = yield(offset, appendWithoutLineBreaks(nil, raw[1:len(raw)-1]))
		}
	}
	for _, r := range f.Header.Records {
		r.Parameters.walk(visit)
	}
	// Only the instances that hold such a byte are decoded.
	for i := offset; i < len(f.data) && more; {
		next := sort.Search(len(f.entries), func(k int) bool { return int(f.entries[k].start) > i })
		if next > 0 {
			offset = f.At(next - 1).Offset()
			f.At(next - 1).walk(visit)
		}
		if next == len(f.entries) {
			break
		}
		i = nextNonASCII(f.data, int(f.entries[next].start))
	}
}

// nextNonASCII returns the position of the first byte beyond ASCII from i on, or len(d).
func nextNonASCII(d []byte, i int) int {
	for i+8 <= len(d) && binary.LittleEndian.Uint64(d[i:])&0x8080808080808080 == 0 {
		i += 8
	}
	for i < len(d) && d[i] < 0x80 {
		i++
	}
	return i
}

// codePageOfEscapes returns the code page for the script of the first \X2\ escape in Cyrillic or kana, or "".
// A file that escapes some of its text is likely to have the rest in the same script.
func codePageOfEscapes(d []byte) string {
	for range 100 {
		_, rest, found := bytes.Cut(d, []byte(`\X2\`))
		if !found {
			break
		}
		switch r, _ := readHex(rest, 4); {
		case unicode.Is(unicode.Cyrillic, r):
			return "windows-1251"
		case unicode.In(r, unicode.Hiragana, unicode.Katakana):
			return "shift_jis"
		}
		d = rest
	}
	return ""
}
