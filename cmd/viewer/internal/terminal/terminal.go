// Package terminal prints the commands' results and messages. It escapes control characters,
// so that no name in a file can move the cursor, retitle the window or forge a line.
//
// terminal.go has messages and JSON, page.go lines and tables, and progress.go the progress bar.
package terminal

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"golang.org/x/term"

	"offpage/schematic"
)

// isControl reports whether a terminal would act on r rather than show it.
// That includes line separators and the characters that change the direction of text.
func isControl(r rune) bool {
	return unicode.IsControl(r) || r >= 0x600 && unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
}

// Escape returns s with control characters and invalid bytes written as escapes.
func Escape(s string) string {
	if utf8.ValidString(s) && !strings.ContainsFunc(s, isControl) {
		return s
	}
	var b strings.Builder
	for len(s) > 0 {
		r, size := utf8.DecodeRuneInString(s)
		switch {
		case size == 1 && (r == utf8.RuneError || isControl(r)):
			fmt.Fprintf(&b, `\x%02x`, s[0])
		case isControl(r):
			fmt.Fprintf(&b, `\u%04x`, r)
		default:
			b.WriteString(s[:size])
		}
		s = s[size:]
	}
	return b.String()
}

// Warn prints a problem on standard error. It is for problems that are not diagnostics of an input file.
func Warn(format string, args ...any) {
	fmt.Fprintln(os.Stderr, "viewer:", Escape(fmt.Sprintf(format, args...)))
}

// Status prints a remark on standard error if that is a terminal, so scripts never see it.
func Status(format string, args ...any) {
	if stderrIsTerminal() {
		fmt.Fprintln(os.Stderr, Escape(fmt.Sprintf(format, args...)))
	}
}

// Log prints an event with the time of day on standard error.
func Log(format string, args ...any) {
	fmt.Fprintln(os.Stderr, time.Now().Format(time.TimeOnly), Escape(fmt.Sprintf(format, args...)))
}

func stderrIsTerminal() bool { return term.IsTerminal(int(os.Stderr.Fd())) }

// Diagnostics prints each diagnostic on a line.
func Diagnostics(w io.Writer, diagnostics []schematic.Diagnostic) {
	for _, d := range diagnostics {
		_, _ = fmt.Fprintln(w, Escape(d.String()))
	}
}

// Count returns "1 sheet" or "2 sheets".
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// JSON prints a value on standard output.
func JSON(value any) error {
	var encoded bytes.Buffer
	encoder := json.NewEncoder(&encoded)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	if err := encoder.Encode(value); err != nil {
		return err
	}
	_, err := os.Stdout.Write(escapeControls(encoded.Bytes()))
	return err
}

// escapeControls escapes the control characters that the JSON encoder leaves as they are.
// They can stand only within strings, so the JSON need not be parsed.
func escapeControls(encoded []byte) []byte {
	var out []byte
	for {
		i := bytes.IndexFunc(encoded, func(r rune) bool { return r >= 0x7f && isControl(r) })
		if i < 0 {
			return append(out, encoded...)
		}
		r, size := utf8.DecodeRune(encoded[i:])
		out = fmt.Appendf(append(out, encoded[:i]...), `\u%04x`, r)
		encoded = encoded[i+size:]
	}
}
