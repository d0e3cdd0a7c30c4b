package xmltree

import (
	"bytes"
	"slices"
	"strings"
	"unicode/utf8"

	"offpage/internal/charset"
	"offpage/internal/codes"
	"offpage/internal/lazy"
)

// Narrow returns a UTF-16 or UTF-32 document in UTF-8, with the name of its encoding.
// It returns any other document as it is, with no name. Either way, the markup can then be read as ASCII.
func Narrow(data []byte) (narrow []byte, name string) {
	if narrow, name = charset.FromUnicode(data); name == charset.UTF8 {
		name = ""
	}
	return narrow, name
}

// Decode returns a document in valid UTF-8, and the name of the encoding that it was in. It follows the rule of
// package charset, where chosen is the encoding that the user named, or "". It reports guesses and invalid bytes.
func Decode(data []byte, chosen string, problems Reporter) (text, name string) {
	data, detected := charset.FromUnicode(data)
	data = bytes.TrimPrefix(data, []byte(charset.ByteOrderMark))
	invalidAt := firstInvalid(data)
	if !utf8.FullRune(data[invalidAt:]) {
		data = data[:invalidAt] // a file that is cut off inside its last character is still UTF-8
	}
	declared := declaredEncoding(data)
	decoder := charset.Choose(charset.Input{
		Data: data, Detected: detected, Chosen: chosen, Declared: declared,
		Sample: func() [][]byte { return sampleTexts(data) },
	})
	invalidLine := func() int { return 1 + bytes.Count(data[:invalidAt], []byte("\n")) }
	switch {
	case invalidAt < len(data) && (decoder.Name == charset.UTF8 || decoder.Guessed && isDamagedUTF8(data)):
		problems.Addf(codes.Warning, codes.BadValue, invalidLine(),
			"some bytes are not UTF-8 and are shown as \ufffd; save the file again as UTF-8, or name its encoding with --encoding")
		return strings.ToValidUTF8(string(data), "\ufffd"), charset.UTF8
	case decoder.Guessed:
		problems.Addf(codes.Note, codes.EncodingGuessed, invalidLine(),
			"the file is not UTF-8 and declares no other known encoding, so it is read as %s; if its text looks wrong, name the encoding with --encoding", decoder.Name)
	case detected == "" && chosen == "" && isUnknownEncoding(declared):
		problems.Addf(codes.Note, codes.EncodingGuessed, 1,
			"the declared encoding %q is unknown, so the file is read as UTF-8; name the right one with --encoding", declared)
	}
	reportUndecodable(data, decoder, problems)
	if decoder.Mixed() {
		return decodeEachText(data, decoder), decoder.Name
	}
	return string(decoder.Decode(data)), decoder.Name
}

// reportUndecodable reports the first text with bytes that mean nothing in the file's code page.
func reportUndecodable(data []byte, decoder charset.Decoder, problems Reporter) {
	if decoder.Name == charset.UTF8 || decoder.CanDecode(data) {
		return
	}
	for rest := data; len(rest) > 0; {
		offset := len(data) - len(rest)
		var text []byte
		if text, _, rest = cutText(rest); !decoder.CanDecode(text) {
			problems.Addf(codes.Warning, codes.BadValue, 1+bytes.Count(data[:offset], []byte("\n")),
				"some bytes are not %s and are shown as \ufffd; name the file's encoding with --encoding", decoder.Name)
			return
		}
	}
}

var declaration = lazy.Regexp(`^\s*<\?xml[^>]*\sencoding\s*=\s*["']([^"']+)["']`)

// declaredEncoding returns the encoding that the XML declaration names, or "" if that is none or one of Unicode's.
// Those say nothing: .NET, for one, declares UTF-16 on text that is then saved as UTF-8.
func declaredEncoding(data []byte) string {
	match := declaration().FindSubmatch(data[:min(len(data), 512)])
	if match == nil {
		return ""
	}
	if label := strings.ToLower(string(match[1])); strings.HasPrefix(label, "utf") || strings.HasPrefix(label, "ucs") {
		return ""
	}
	return string(match[1])
}

func isUnknownEncoding(label string) bool {
	_, err := charset.Name(label)
	return label != "" && err != nil
}

// firstInvalid returns the offset of the first byte that is not UTF-8, or len(data).
func firstInvalid(data []byte) int {
	if utf8.Valid(data) {
		return len(data)
	}
	for i := 0; ; {
		r, size := utf8.DecodeRune(data[i:])
		if r == utf8.RuneError && size == 1 {
			return i
		}
		i += size
	}
}

// isDamagedUTF8 reports whether the data has at least as many valid characters beyond ASCII as invalid bytes.
func isDamagedUTF8(data []byte) bool {
	balance := 0
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if size > 1 {
			balance++
		} else if r == utf8.RuneError {
			balance--
		}
		data = data[size:]
	}
	return balance >= 0
}

// cutText splits the data after its first quote or angle bracket, which is where an attribute value or a text ends.
// No code page has one of these as the second byte of a character.
func cutText(data []byte) (text, delimiter, rest []byte) {
	for i, c := range data {
		if c == '"' || c == '\'' || c == '<' || c == '>' {
			return data[:i], data[i : i+1], data[i+1:]
		}
	}
	return data, nil, nil
}

// sampleTexts returns the first attribute values and texts that are not ASCII.
func sampleTexts(data []byte) (texts [][]byte) {
	for remaining := charset.MaxSample; remaining > 0 && len(data) > 0; {
		var text []byte
		text, _, data = cutText(data)
		if slices.ContainsFunc(text, func(c byte) bool { return c >= utf8.RuneSelf }) {
			texts, remaining = append(texts, text), remaining-len(text)
		}
	}
	return texts
}

// decodeEachText converts a document in which some texts are UTF-8 and others are in a code page.
func decodeEachText(data []byte, decoder charset.Decoder) string {
	var out strings.Builder
	out.Grow(len(data))
	for len(data) > 0 {
		var text, delimiter []byte
		text, delimiter, data = cutText(data)
		out.Write(decoder.Decode(text))
		out.Write(delimiter)
	}
	return out.String()
}
