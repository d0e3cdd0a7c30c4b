// Package spreadsheet writes CSV files and workbooks that Excel opens as they were meant: in any script, and with every
// value as it was.
package spreadsheet

import (
	"io"
	"strings"
	"unicode"
	"unicode/utf8"

	"offpage/internal/lazy"
)

const months = `(jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|sep(t|tember)?|oct(ober)?|nov(ember)?|dec(ember)?)`

var (
	// converted matches what a spreadsheet would turn into a number, a date, a time or a truth value.
	converted = lazy.Regexp(`(?i)^(` +
		`[$€£(]?[.,]?\d[\d.,:/ -]*[%)$€£]?` + // 007, 1-2, 1/2, 1.10, 12:30, 50%
		`|\d[\d.,]*e[-+]?\d+` + // 4E1
		`|\d\d?(:\d\d)* (a|p|am|pm)` + // "6 A" would become six in the morning
		`|\d\d?[-/ ]?` + months + `([-/ ]?\d+)?|` + months + `[-/ ]?\d+` +
		`|true|false|#[a-z/0]+[!?]?)$`)

	// unchanged matches those of them that come through whole: a whole number, or several with commas between them.
	unchanged = lazy.Regexp(`^(0|[1-9]\d{0,10}|\d+(, \d+)+)$`)
)

// Field returns a value as a field of a CSV file, whether commas or semicolons separate the fields.
// It puts an apostrophe before a value that a spreadsheet would take for a formula, such as "-K1", or would change, such
// as "007".
func Field(value string) string {
	trimmed := strings.TrimFunc(value, func(r rune) bool { return unicode.IsSpace(r) || !unicode.IsGraphic(r) })
	first, _ := utf8.DecodeRuneInString(trimmed)
	if strings.ContainsRune("=+-@＝＋－＠'", first) || converted().MatchString(trimmed) && !unchanged().MatchString(trimmed) {
		value = "'" + value
	}
	value = strings.Map(visible, value)
	if strings.ContainsAny(value, "\",;\n") {
		return `"` + strings.ReplaceAll(value, `"`, `""`) + `"`
	}
	return value
}

// visible replaces a control character with a space, since the file may be written to a terminal. Line breaks stay.
func visible(r rune) rune {
	if r != '\n' && unicode.IsControl(r) {
		return ' '
	}
	return r
}

// Write writes rows of values. The byte order mark at the start tells Excel that the file is UTF-8.
func Write(w io.Writer, rows [][]string, separator string) error {
	var text strings.Builder
	text.WriteString("\uFEFF")
	for _, row := range rows {
		for i, value := range row {
			if i > 0 {
				text.WriteString(separator)
			}
			text.WriteString(Field(value))
		}
		text.WriteString("\r\n")
	}
	_, err := io.WriteString(w, text.String())
	return err
}
