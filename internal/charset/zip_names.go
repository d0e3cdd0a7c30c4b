package charset

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
)

// dosCodePages gives the code page in which Windows writes the names in a zip, by the one in which it writes text.
// For Chinese, Japanese and Korean the two are the same.
var dosCodePages = map[string]string{"windows-1250": "ibm852", "windows-1251": "ibm866", "windows-1252": "ibm850", "windows-1255": "ibm862"}

// nameCandidates are the code pages that names may be guessed to be in. Those of DOS come first, and so win a tie.
var nameCandidates = append([]candidate{
	{"ibm850", func(text []byte) int { return westernCost(recode(text, charmap.CodePage850, charmap.Windows1252)) }},
	{"ibm866", func(text []byte) int { return cyrillicCost(recode(text, charmap.CodePage866, charmap.Windows1251)) }},
	{"ibm852", centralCost},
}, textCandidates...)

// DecodeNames returns the names of an archive's entries in valid UTF-8. Each name that is valid UTF-8 stays as it is,
// because an archive may mix encodings freely. The others are in the chosen encoding or its DOS counterpart,
// or else in one that is guessed from them all.
func DecodeNames(names []string, chosen string) []string {
	var legacy [][]byte
	for _, name := range names {
		if !utf8.ValidString(name) {
			legacy = append(legacy, []byte(name))
		}
	}
	if len(legacy) == 0 {
		return names
	}
	decoder := Decoder{codePage: codePageOfNames(legacy, chosen)}
	decoded := slices.Clone(names)
	for i, name := range names {
		if !utf8.ValidString(name) {
			decoded[i] = strings.ToValidUTF8(string(decoder.Decode([]byte(name))), "\uFFFD")
		}
	}
	return decoded
}

// codePageOfNames returns nil if UTF-8 was chosen.
func codePageOfNames(names [][]byte, chosen string) encoding.Encoding {
	name, codePage := lookup(chosen)
	if codePage == nil && name != UTF8 {
		_, codePage = lookup(bestOf(nameCandidates, names, ""))
	} else if _, dos := lookup(dosCodePages[name]); dos != nil && oddness(names, dos) <= oddness(names, codePage) {
		return dos
	}
	return codePage
}

// oddness measures how unlike words the names are in a code page, whatever their language.
func oddness(names [][]byte, codePage encoding.Encoding) (total int) {
	for _, name := range names {
		previous := ' '
		for _, r := range string(convert(name, codePage)) {
			switch {
			case r == utf8.RuneError, r >= '─' && r <= '■': // DOS has pieces of frames where Windows has letters
				total += 3
			case r >= utf8.RuneSelf && !unicode.IsLetter(r), unicode.IsUpper(r) && unicode.IsLower(previous):
				total++
			}
			previous = r
		}
	}
	return total
}

// recode converts a text from a DOS code page to the Windows one for the same languages.
func recode(text []byte, from, to *charmap.Charmap) []byte {
	recoded := make([]byte, len(text))
	for i, c := range text {
		var ok bool
		if recoded[i], ok = to.EncodeRune(from.DecodeByte(c)); !ok {
			recoded[i] = 0x98 // no letter in either Windows code page
		}
	}
	return recoded
}
