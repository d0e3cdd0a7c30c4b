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
// charset.go holds the rule, names.go the names of encodings, unicode.go step 1, and guess.go and cost.go step 5.
// zip_names.go decodes the names in a zip, which have code pages of their own.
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
	// AllValid says that the whole file is known to be valid UTF-8, so that no text needs [Decoder.CanDecode].
	AllValid bool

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
		return Decoder{Name: UTF8, AllValid: true}
	}
	return guessDecoder(in)
}

func guessDecoder(in Input) Decoder {
	texts := in.Sample()
	if !slices.ContainsFunc(texts, func(text []byte) bool { return !utf8.Valid(text) }) {
		return Decoder{Name: UTF8} // the invalid bytes are outside the texts, such as in a comment
	}
	if isDamagedUTF8(texts) {
		return Decoder{Name: UTF8}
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

// isDamagedUTF8 reports whether the texts are UTF-8 with a few broken bytes. Then none of them has more such bytes
// than common characters beyond ASCII, and together they clearly have fewer.
func isDamagedUTF8(texts [][]byte) bool {
	total := 0
	for _, text := range texts {
		balance := 0
		for _, r := range string(text) {
			if r == utf8.RuneError || isRare(r) {
				balance--
			} else if r >= utf8.RuneSelf {
				balance++
			}
		}
		if balance < 0 && !utf8.Valid(text) {
			return false
		}
		total += balance
	}
	return total >= 2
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

// CanDecode reports whether all the bytes of a text mean something in the file's encoding.
func (d Decoder) CanDecode(text []byte) bool {
	if d.codePage == nil || d.mixed && utf8.Valid(text) {
		return utf8.Valid(text)
	}
	return !bytes.ContainsRune(convert(text, d.codePage), utf8.RuneError)
}

func convert(text []byte, from encoding.Encoding) []byte {
	converted, _ := from.NewDecoder().Bytes(text) // these decoders replace bad bytes and never fail
	return converted
}
