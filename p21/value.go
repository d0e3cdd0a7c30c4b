package p21

import (
	"bytes"
	"math"
	"strconv"
	"strings"
)

// Kind is the kind of a [Value].
type Kind uint8

// The kinds of value.
const (
	Missing  Kind = iota // the zero Value: past the end of a list
	Unset                // $
	Derived              // *
	Integer              // 12
	Real                 // 1.5E3
	String               // 'text'
	Enum                 // .NAME.
	Binary               // "0FF"
	Ref                  // #12
	List                 // (1,2)
	Typed                // LENGTH_MEASURE(1.)
	Name                 // edition 3: @12, or a constant such as #PI
	Resource             // edition 3: <other.stp#name>
)

// String returns the kind's name in lower case.
func (k Kind) String() string {
	return [...]string{
		"missing", "unset", "derived", "integer", "real", "string", "enumeration",
		"binary", "reference", "list", "typed value", "name", "resource",
	}[k]
}

// Value is a parameter that has not been decoded yet.
// A method for another kind of value, such as Float on a string, returns zero and false.
type Value struct {
	file     *File
	location uint32 // of its first byte; see scanner
}

// missingText is the text of the zero Value.
var missingText = []byte{0}

// text returns the file's text from the value's first byte on. It is never empty. The scanner has checked
// that the value's record ends within it, so callers can read on without testing its length.
func (v Value) text() []byte {
	if v.file == nil {
		return missingText
	}
	if d := v.file.data; int(v.location) < len(d) {
		return d[v.location:]
	}
	return v.file.normalizedRecords[int(v.location)-len(v.file.data):]
}

func (v Value) advance(n int) Value { return Value{v.file, v.location + uint32(n)} }

// Kind returns the value's kind.
func (v Value) Kind() Kind {
	d := v.text()
	switch c := d[0]; c {
	case 0:
		return Missing
	case '$':
		return Unset
	case '*':
		return Derived
	case '\'':
		return String
	case '"':
		return Binary
	case '(':
		return List
	case '<':
		return Resource
	case '#', '@':
		if c == '#' && isDigit(d[1]) {
			return Ref
		}
		return Name
	}
	switch {
	case isTyped(d):
		return Typed
	case !isNumber(d):
		return Enum
	}
	if after := d[skipDigits(d, 1)]; d[0] == '.' || after == '.' || after|0x20 == 'e' {
		return Real
	}
	return Integer
}

func isTyped(d []byte) bool { return isLetter(d[0]) || d[0] == '!' }

func isNumber(d []byte) bool {
	c := d[0]
	return isDigit(c) || c == '-' || c == '+' || c == '.' && isDigit(d[1])
}

// Raw returns the value as it is written, but perhaps without comments and line breaks. Do not change it.
func (v Value) Raw() []byte {
	if v.file == nil {
		return nil
	}
	d := v.text()
	end := skipValue(d, 0)
	for d[end-1] <= ' ' {
		end--
	}
	return d[:end:end]
}

// Ref returns the number of the instance that the value refers to.
func (v Value) Ref() (number uint64, ok bool) {
	d := v.text()
	if d[0] != '#' {
		return 0, false
	}
	number, end := readDigits(d, 1)
	return number, end > 1
}

// Float returns an integer or a real, also from within a typed value. It refuses one that overflows.
func (v Value) Float() (x float64, ok bool) {
	d := v.text()
	if isNumber(d) {
		return parseFloat(d)
	}
	if !isTyped(d) {
		return 0, false
	}
	// Some programs write PARAMETER_VALUE((0.0)).
	if v = v.Untyped(); v.Kind() == List && v.Len() == 1 {
		v = v.First()
	}
	return v.Float()
}

// Int returns an integer, or a real without a fraction, also from within a typed value.
func (v Value) Int() (n int64, ok bool) {
	x, ok := v.Float()
	if !ok || x != math.Trunc(x) {
		return 0, false
	}
	if math.Abs(x) < 1<<53 {
		return int64(x), true
	}
	if n, err := strconv.ParseInt(string(v.Untyped().Raw()), 10, 64); err == nil {
		return n, true
	}
	return 0, false
}

// Text returns a string, decoded, also from within a typed value.
func (v Value) Text() (text string, ok bool) {
	d := v.Untyped().text()
	if d[0] != '\'' {
		return "", false
	}
	end := 1
	for isPlain[d[end]] {
		end++
	}
	if d[end] == '\'' && d[end+1] != '\'' {
		return string(d[1:end]), true
	}
	return v.file.decodeString(d[1 : skipString(d, 0)-1]), true
}

// Enum returns an enumeration's name in upper case and without its dots, also from within a typed value.
func (v Value) Enum() (name string, ok bool) {
	d := v.Untyped().text()
	if d[0] != '.' || isDigit(d[1]) {
		return "", false
	}
	return strings.ToUpper(string(d[1:skipWord(d, 1)])), true
}

// Bool returns .T. or .F., which may be spelt out. It refuses .U., the unknown logical value.
func (v Value) Bool() (value, ok bool) {
	d := v.Untyped().text()
	value = matches(d, 0, ".T.") || matches(d, 0, ".TRUE.")
	return value, value || matches(d, 0, ".F.") || matches(d, 0, ".FALSE.")
}

// Binary returns a binary value's bits, the last in the lowest bit of the last byte, and their number.
func (v Value) Binary() (data []byte, bits int, ok bool) {
	d := v.Untyped().text()
	if d[0] != '"' {
		return nil, 0, false
	}
	digits := d[2:skipWord(d, 1)]
	data = make([]byte, (len(digits)+1)/2)
	for i, c := range digits {
		at := (i + len(digits)%2) / 2
		data[at] = data[at]<<4 | byte(hexValue(c))
	}
	return data, max(4*len(digits)-hexValue(d[1]), 0), true
}

// Type returns a typed value's keyword in upper case, or "".
func (v Value) Type() string {
	d := v.text()
	if !isTyped(d) {
		return ""
	}
	written := d[:skipWord(d, 1)]
	if keyword, known := v.file.forms.keywords[string(written)]; known {
		return v.file.forms.list[keyword].name
	}
	return strings.ToUpper(string(written))
}

// Untyped returns what a typed value holds, through any number of types; and any other value as it is.
func (v Value) Untyped() Value {
	for d := v.text(); isTyped(d); d = v.text() {
		v = v.advance(skipBlanks(d, bytes.IndexByte(d, '(')+1))
	}
	return v
}
