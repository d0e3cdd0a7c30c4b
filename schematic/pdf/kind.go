package pdf

import (
	"bytes"
	"strings"
	"time"
	"unicode"

	"offpage/schematic/pdf/internal/pdfium"
)

// IsExport reports whether Offpage wrote the PDF. It does not need the engine.
func IsExport(data []byte) bool { return bytes.Contains(data, []byte("/Producer (Offpage)")) }

const (
	largestTextPage = 1.05 * 216 * 356 // in square millimetres: a little over legal, and well under A3
	skimmedPages    = 24
	skimTime        = 20 * time.Second
)

// IsRunningText reports whether the PDF is plainly a manual, a report or a letter, and no set of drawings. It looks at
// a few pages only. In doubt, or if the file cannot be read, it says no.
func IsRunningText(data []byte, options Options) (isText bool) {
	if options.Compiling == nil {
		options.Compiling = func(bool) {}
	}
	if !bytes.Contains(data, []byte("endobj")) || pdfium.Start(options.Compiling) != nil {
		return false
	}
	d, err := pdfium.Open(data, skimTime)
	if err != nil {
		return false
	}
	defer d.Close()
	err = d.Do(skimTime, func() { isText = holdsRunningText(d) })
	return err == nil && isText
}

// holdsRunningText reports whether no page is large, and the pages of prose are over twice as many as those that may be
// drawings. A manual with its wiring on fold-out pages is therefore a set of drawings.
func holdsRunningText(d *pdfium.Document) bool {
	for i := range d.PageCount {
		if d.PageArea(i) > largestTextPage {
			return false
		}
	}
	var prose, drawn int
	count := min(d.PageCount, skimmedPages)
	for i := 0; i < count && 3*drawn < count; i++ {
		switch text, hasGraphics := d.Skim((2*i + 1) * d.PageCount / (2 * count)); {
		case isProse(text):
			prose++
		case hasGraphics:
			drawn++
		}
	}
	return prose > 2*drawn
}

// isProse reports whether a page has several lines of sentences, and these hold much of its text.
func isProse(text string) bool {
	const fewestLines = 5
	var lines, length int
	for line := range strings.Lines(text) {
		if isSentence(line) {
			lines, length = lines+1, length+len(line)
		}
	}
	return lines >= fewestLines && 3*length >= len(text)
}

// isSentence reports whether a line is long and mostly of small letters, as tags, ratings and title blocks are not.
// A Chinese or Japanese character counts as two.
func isSentence(line string) bool {
	const fewestLetters = 24
	var small, others int
	for _, r := range line {
		switch {
		case unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Hangul):
			small += 2
		case unicode.IsLetter(r) && !unicode.IsUpper(r):
			small++
		case !unicode.IsSpace(r):
			others++
		}
	}
	return small >= fewestLetters && small >= 3*others
}
