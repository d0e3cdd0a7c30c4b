// Package terminal prints for people and scripts. Whatever it is given stays text:
// no name in a file can move the cursor, retitle the window or forge a line.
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

// acts reports whether a terminal would act on r rather than show it.
func acts(r rune) bool {
	return unicode.IsControl(r) || r >= 0x600 && unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
}

// Safe returns s with control characters and invalid bytes written as escapes.
func Safe(s string) string {
	if utf8.ValidString(s) && !strings.ContainsFunc(s, acts) {
		return s
	}
	var b strings.Builder
	for len(s) > 0 {
		r, size := utf8.DecodeRuneInString(s)
		switch {
		case size == 1 && (r == utf8.RuneError || acts(r)):
			fmt.Fprintf(&b, `\x%02x`, s[0])
		case acts(r):
			fmt.Fprintf(&b, `\u%04x`, r)
		default:
			b.WriteString(s[:size])
		}
		s = s[size:]
	}
	return b.String()
}

// Complain prints a problem that has no place in an input file on standard error.
func Complain(format string, args ...any) {
	fmt.Fprintln(os.Stderr, "viewer:", Safe(fmt.Sprintf(format, args...)))
}

// Say prints a remark on standard error if a person is watching.
func Say(format string, args ...any) {
	if watched() {
		fmt.Fprintln(os.Stderr, Safe(fmt.Sprintf(format, args...)))
	}
}

// Log prints an event with the time of day on standard error.
func Log(format string, args ...any) {
	fmt.Fprintln(os.Stderr, time.Now().Format(time.TimeOnly), Safe(fmt.Sprintf(format, args...)))
}

func watched() bool { return term.IsTerminal(int(os.Stderr.Fd())) }

// Diagnostics prints a line for each.
func Diagnostics(w io.Writer, diagnostics []schematic.Diagnostic) {
	for _, d := range diagnostics {
		_, _ = fmt.Fprintln(w, Safe(d.String()))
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

// escapeControls escapes the controls that JSON allows raw, which can stand only in its strings.
func escapeControls(encoded []byte) []byte {
	var out []byte
	for {
		i := bytes.IndexFunc(encoded, func(r rune) bool { return r >= 0x7f && acts(r) })
		if i < 0 {
			return append(out, encoded...)
		}
		r, size := utf8.DecodeRune(encoded[i:])
		out = fmt.Appendf(append(out, encoded[:i]...), `\u%04x`, r)
		encoded = encoded[i+size:]
	}
}
