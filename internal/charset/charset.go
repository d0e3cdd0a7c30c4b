// Package charset decides which encoding an input is in, and converts its text to UTF-8.
//
// # The rule
//
// Every reader follows one rule, so that --encoding means the same for every format. The first step that applies decides:
//
//  1. A byte-order mark, or the zero bytes of UTF-16 and UTF-32, gives the encoding.
//  2. The encoding that the user chose applies, but text that is already UTF-8 stays UTF-8:
//     one choice covers a whole set of files, and seldom are all of them in the code page.
//     Choosing UTF-16 changes nothing, because step 1 finds every file that is in it.
//  3. The code page that the file declares applies.
//  4. Valid UTF-8 is UTF-8.
//  5. The code page is guessed, and the reader says so.
//
// Chinese, Japanese or Korean text of a few characters can be valid UTF-8 by accident. Step 2 reads it in
// the chosen code page if as UTF-8 it would be rare characters. If it would be common ones, it stays UTF-8.
//
// # Files
//
// charset.go holds the rule, names.go the names of encodings, unicode.go step 1, and guess.go step 5.
package charset

import (
	"bytes"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
)

// UTF8 is the standard name of UTF-8.
const UTF8 = "utf-8"

// MaxSample is how many bytes of texts are worth giving to [Choose]. Far fewer usually settle the choice.
const MaxSample = 1 << 20

// Input is what a reader knows about the encoding of one file.
type Input struct {
	Data     []byte // the whole file, as FromUnicode returns it
	Detected string // the name that FromUnicode returns
	Chosen   string // the name that the user gave, if any
	Declared string // the name that the file gives, if any

	// Sample returns the file's texts that are not ASCII, up to about MaxSample bytes. It is called only if needed.
	Sample func() [][]byte
	// Hint, which may be nil, returns a code page that a guess should prefer, or "".
	Hint func() string
}

// Decoder converts the texts of one file to UTF-8. The zero value leaves them as they are.
type Decoder struct {
	Name    string // of the file's encoding
	Guessed bool

	codePage encoding.Encoding // nil for UTF-8
	// mixed is set for a file that is mostly UTF-8. Programs that write UTF-8 may still
	// copy a file name or a user name from the system in its code page.
	mixed bool
}

// Choose applies the package's rule to a file. It ignores names that it does not know.
func Choose(in Input) Decoder {
	if in.Detected != "" {
		return Decoder{Name: in.Detected}
	}
	name, codePage := lookup(in.Chosen)
	switch {
	case name == UTF8:
		return Decoder{Name: UTF8}
	case codePage != nil:
		_, singleByte := codePage.(*charmap.Charmap)
		_, mostlyUTF8 := findLegacy(in.Sample(), !singleByte)
		if mostlyUTF8 && utf8.Valid(in.Data) {
			return Decoder{Name: UTF8}
		}
		return Decoder{Name: name, codePage: codePage, mixed: mostlyUTF8}
	}
	if _, codePage := lookup(in.Declared); codePage != nil {
		return Decoder{Name: strings.ToLower(in.Declared), codePage: codePage}
	}
	if utf8.Valid(in.Data) {
		return Decoder{Name: UTF8}
	}
	return guessDecoder(in)
}

func guessDecoder(in Input) Decoder {
	texts := in.Sample()
	if !slices.ContainsFunc(texts, func(text []byte) bool { return !utf8.Valid(text) }) {
		return Decoder{Name: UTF8} // the invalid bytes are outside the texts, such as in a comment
	}
	legacy, mostlyUTF8 := findLegacy(texts, true)
	if mostlyUTF8 {
		texts = legacy
	}
	hint := ""
	if in.Hint != nil {
		hint = in.Hint()
	}
	name, codePage := lookup(Guess(texts, hint))
	return Decoder{Name: name, Guessed: true, codePage: codePage, mixed: mostlyUTF8}
}

// findLegacy returns the texts that are not UTF-8, and whether the others have more bytes.
// If the code page may have two bytes to a character, texts that are valid only by accident count as not UTF-8.
func findLegacy(texts [][]byte, doubleByte bool) (legacy [][]byte, mostlyUTF8 bool) {
	balance := 0
	for _, text := range texts {
		if utf8.Valid(text) && (!doubleByte || !bytes.ContainsFunc(text, isRare)) {
			balance += len(text)
		} else {
			balance -= len(text)
			legacy = append(legacy, text)
		}
	}
	return legacy, balance > 0
}

// isRare reports whether r takes two bytes in UTF-8 and is not a common Latin, Greek or Cyrillic character.
// For example, the GBK bytes of 图纸 are valid UTF-8 for a Greek editorial sign and a Hebrew accent.
func isRare(r rune) bool {
	return r >= 0x180 && r < 0x391 || r > 0x3C9 && r < 0x400 || r > 0x491 && r < 0x800
}

// Mixed reports whether the file has both UTF-8 and a code page, so that each text must be decoded by itself.
func (d Decoder) Mixed() bool { return d.mixed }

// Decode converts a text from the file's code page. It returns a text that needs no conversion as it is,
// so the result of a UTF-8 file may hold invalid bytes.
func (d Decoder) Decode(text []byte) []byte {
	if d.codePage == nil || d.mixed && utf8.Valid(text) {
		return text
	}
	return convert(text, d.codePage)
}

// DecodeNames returns the names of an archive's entries in valid UTF-8. Each name that is valid UTF-8 stays as it is,
// because an archive may mix encodings freely. The others are in the chosen encoding, or in one guessed from them all.
func DecodeNames(names []string, chosen string) []string {
	var legacy [][]byte
	for _, name := range names {
		if !utf8.ValidString(name) {
			legacy = append(legacy, []byte(name))
		}
	}
	decoder := Choose(Input{Data: bytes.Join(legacy, []byte("\n")), Chosen: chosen, Sample: func() [][]byte { return legacy }})
	decoded := slices.Clone(names)
	for i, name := range names {
		if !utf8.ValidString(name) {
			decoded[i] = strings.ToValidUTF8(string(decoder.Decode([]byte(name))), "\uFFFD")
		}
	}
	return decoded
}

func convert(text []byte, from encoding.Encoding) []byte {
	converted, _ := from.NewDecoder().Bytes(text) // these decoders replace bad bytes and never fail
	return converted
}
