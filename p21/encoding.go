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

// sampleStrings returns the first strings that have bytes beyond ASCII, undecoded and without their line breaks.
func (f *File) sampleStrings() (texts [][]byte) {
	size := 0
	sample := func(v Value) {
		if v.Kind() != String {
			return
		}
		if raw := v.Raw(); nextNonASCII(raw, 0) < len(raw) {
			texts = append(texts, appendWithoutLineBreaks(nil, raw[1:len(raw)-1]))
			size += len(raw)
		}
	}
	for _, r := range f.Header.Records {
		r.Parameters.walk(sample)
	}
	// Only the instances that hold such a byte are decoded.
	for i := nextNonASCII(f.data, 0); i < len(f.data) && size < charset.MaxSample; {
		next := sort.Search(len(f.entries), func(k int) bool { return int(f.entries[k].start) > i })
		if next > 0 {
			f.At(next - 1).walk(sample)
		}
		if next == len(f.entries) {
			break
		}
		i = nextNonASCII(f.data, int(f.entries[next].start))
	}
	return texts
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
