package xmltree

import (
	"bytes"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"offpage/internal/codes"
	"offpage/p21"
	"offpage/schematic"
)

const byteOrderMark = "\ufeff"

// wide lists the encodings that a document's first bytes give away: a byte-order mark, or '<' padded with zeros.
var wide = []struct {
	mark, bracket, name string
	encoding            encoding.Encoding
}{
	{"\xff\xfe\x00\x00", "<\x00\x00\x00", "utf-32le", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
	{"\x00\x00\xfe\xff", "\x00\x00\x00<", "utf-32be", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
	{"\xff\xfe", "<\x00", "utf-16le", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)},
	{"\xfe\xff", "\x00<", "utf-16be", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)},
}

var declaration = regexp.MustCompile(`^\s*<\?xml[^>]*\sencoding\s*=\s*["']([^"']+)["']`)

// Narrow returns a UTF-16 or UTF-32 document in UTF-8, with the name of its encoding.
// It returns any other as it is, with no name. Either way, its markup is then ASCII.
func Narrow(data []byte) (narrow []byte, name string) {
	for _, w := range wide {
		if bytes.HasPrefix(data, []byte(w.mark)) || bytes.HasPrefix(data, []byte(w.bracket)) {
			return convert(data, w.encoding), w.name
		}
	}
	return data, ""
}

// Decode returns a document's text and the name of its encoding. A byte-order mark or valid UTF-8 speaks
// for itself, unless the declaration names a code page; the encoding that the user chose overrules the declared one.
func Decode(data []byte, chosen string, problems *schematic.Problems) (text, name string) {
	data, name = Narrow(data)
	data, marked := bytes.CutPrefix(data, []byte(byteOrderMark))
	if name != "" {
		return string(data), name
	}
	declared := ""
	if match := declaration.FindSubmatch(data[:min(len(data), 512)]); match != nil && !marked {
		declared = string(match[1])
	}
	if (declared == "" || isUnicode(declared)) && utf8.Valid(data) {
		return string(data), "utf-8"
	}
	for _, label := range []string{chosen, declared} {
		if e := codePage(label); e != nil && !marked {
			return string(convert(data, e)), strings.ToLower(label)
		}
	}
	return guess(data, marked || isUnicode(chosen), declared, problems)
}

// guess decodes a document whose encoding is unknown, or not the one that it claims.
func guess(data []byte, unicodeKnown bool, declared string, problems *schematic.Problems) (text, name string) {
	valid, letters, bad := len(data), 0, 0
	for i := 0; i < len(data); {
		r, size := utf8.DecodeRune(data[i:])
		if r == utf8.RuneError && size == 1 {
			valid, bad = min(valid, i), bad+1
		}
		i, letters = i+size, letters+min(size-1, 1)
	}
	line := 1 + bytes.Count(data[:valid], []byte("\n"))
	switch {
	case !utf8.FullRune(data[valid:]):
		// Valid to the end, or cut off inside its last character.
		if declared != "" && !isUnicode(declared) && !unicodeKnown {
			problems.Addf(schematic.Note, codes.EncodingGuessed, 1, "the declared encoding %q is unknown, so the file is read as UTF-8; name the right one with --encoding", declared)
		}
		return string(data[:valid]), "utf-8"
	case unicodeKnown || letters >= bad:
		problems.Addf(schematic.Warning, codes.BadValue, line, "some bytes are not UTF-8 and are shown as \ufffd; save the file again as UTF-8, or name its encoding with --encoding")
		return strings.ToValidUTF8(string(data), "\ufffd"), "utf-8"
	}
	name = p21.GuessEncoding(legacyTexts(data))
	problems.Addf(schematic.Note, codes.EncodingGuessed, line,
		"the file is not UTF-8 and declares no other known encoding, so it is read as %s; if its text looks wrong, name the encoding with --encoding", name)
	return string(convert(data, codePage(name))), name
}

// legacyTexts returns a sample of the values and texts that are not ASCII. No code page has
// a quote or an angle bracket as the second byte of a character.
func legacyTexts(data []byte) (texts [][]byte) {
	room := 64 << 10
	for text := range bytes.FieldsFuncSeq(data, func(r rune) bool { return r == '"' || r == '\'' || r == '<' || r == '>' }) {
		if room > 0 && slices.ContainsFunc(text, func(b byte) bool { return b >= utf8.RuneSelf }) {
			texts, room = append(texts, text[:min(len(text), room)]), room-len(text)
		}
	}
	return texts
}

// isUnicode is true of UTF-16 as well: .NET declares it on text that is then saved as UTF-8.
func isUnicode(label string) bool {
	label = strings.ToLower(label)
	return strings.HasPrefix(label, "utf") || strings.HasPrefix(label, "ucs") || label == "unicode"
}

// codePage returns the legacy encoding that has the label, or nil.
func codePage(label string) encoding.Encoding {
	if label == "" || isUnicode(label) {
		return nil
	}
	if e, err := htmlindex.Get(label); err == nil && e != encoding.Replacement {
		return e
	}
	e, _ := ianaindex.IANA.Encoding(label)
	return e
}

func convert(data []byte, e encoding.Encoding) []byte {
	// These decoders replace bad bytes and never fail.
	text, _ := e.NewDecoder().Bytes(data)
	return text
}
