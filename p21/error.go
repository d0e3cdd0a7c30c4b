package p21

import (
	"fmt"
	"strings"
)

// Cause is the kind of an [Error].
type Cause uint8

// The causes.
const (
	Syntax    Cause = iota + 1 // a record is broken and was left out
	Truncated                  // the file ends early
	Duplicate                  // a number or anchor is defined again; the first definition holds
	Limit                      // the file goes past one of the package's limits
)

// String returns the cause's name in lower case.
func (c Cause) String() string {
	return [...]string{"", "syntax", "truncated", "duplicate", "limit"}[c]
}

// Error is a fault in a file that was read nevertheless.
type Error struct {
	Cause    Cause
	Line     int    // where the record starts, from 1
	Instance uint64 // the record's number, or 0
	Message  string // what is wrong and how to mend it

	offset int
}

func (e Error) Error() string {
	if e.Instance != 0 {
		return fmt.Sprintf("line %d: #%d: %s", e.Line, e.Instance, e.Message)
	}
	return fmt.Sprintf("line %d: %s", e.Line, e.Message)
}

// fault says why the scanner refused a record. It is a number and not an error, so that a refusal allocates nothing.
type fault uint8

const (
	noFault fault = iota
	wantNumber
	wantEquals
	wantKeyword
	wantOpen
	wantValue
	wantSeparator
	wantClose
	wantSemicolon
	wantAddress
	wantRecord
	unclosedString
	unclosedComment
	tooDeep
	tooManyForms
	tooMuchMetadata
)

var expected = [...]string{
	wantNumber:    "an instance number of up to 19 digits",
	wantEquals:    `"="`,
	wantKeyword:   "an entity's name",
	wantOpen:      `"("`,
	wantValue:     "a value ($ for none)",
	wantSeparator: `"," or ")"`,
	wantClose:     `")" after a typed value`,
	wantSemicolon: `";"`,
	wantAddress:   `an address in "<" and ">"`,
	wantRecord:    `a record such as "#1=NAME(...);"`,
}

// describe returns the cause and the message for a fault at text[at].
func (f fault) describe(text []byte, at int) (Cause, string) {
	at = min(at, len(text))
	switch {
	case f == tooDeep:
		return Limit, fmt.Sprintf("lists nest more than %d deep; flatten them", MaxDepth)
	case f == tooManyForms:
		return Limit, "the file has far more different entity names than any schema, and the rest of it was not read; export it again"
	case f == tooMuchMetadata:
		return Limit, fmt.Sprintf("the header, anchors and references come to more than %d MiB, and the rest of the file was not read; split it", maxMetadata>>20)
	case f == unclosedComment:
		return Syntax, `a comment is not closed; end it with "*/"`
	case f == unclosedString, f == wantSeparator && at > 0 && text[at-1] == '\'' && at < len(text) && text[at] != ';':
		return Syntax, "a string is not closed where it should be; end it with an apostrophe, and write one inside it twice"
	}
	found := "the end of the record"
	if at < len(text) {
		found = fmt.Sprintf("%q", strings.ToValidUTF8(string(text[at:min(at+16, len(text))]), "?"))
	}
	return Syntax, fmt.Sprintf("expected %s but found %s; correct the record or export the file again", expected[f], found)
}
