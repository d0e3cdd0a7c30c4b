package p21

import (
	"bytes"

	"offpage/internal/charset"
)

// detectLength is how much of a file's start [Detect] looks at.
const detectLength = 16 << 10

// Detect reports whether a file that starts with these bytes is an exchange structure.
// Up to 16 KiB of blank lines, comments or a title may come before "ISO-10303-21;".
func Detect(start []byte) bool {
	start, _ = charset.FromUnicode(start[:min(len(start), detectLength)])
	_, ok := findStart(start)
	return ok
}

// findStart returns the position after "ISO-10303-21;". If other text comes first, the keyword must start a line
// and be followed by the header, so that prose about the format is not mistaken for a file in it.
func findStart(d []byte) (int, bool) {
	first := skipBlanksAndComments(d, len(d)-len(bytes.TrimPrefix(d, []byte(charset.ByteOrderMark))))
	if end, ok := matchStatement(d, first, startKeyword); ok {
		return end, true
	}
	d = d[:min(len(d), detectLength)]
	for i := 0; i < len(d); i++ {
		if isLineBreak(d[i]) {
			i = skipBlanks(d, i)
			if end, ok := matchStatement(d, i, startKeyword); ok && matches(d, skipBlanksAndComments(d, end), "HEADER") {
				return end, true
			}
		}
	}
	return 0, false
}
