package p21

import (
	"bytes"
	"iter"
)

// First returns a list's first item, or what a typed value holds.
func (v Value) First() Value {
	d, open := v.text(), 0
	if isTyped(d) {
		open = bytes.IndexByte(d, '(')
	} else if d[0] != '(' {
		return Value{}
	}
	i := skipBlanks(d, open+1)
	if d[i] == ')' {
		return Value{}
	}
	return v.advance(i)
}

// Next returns the item after this one in its list.
func (v Value) Next() Value {
	if v.file == nil {
		return v
	}
	d := v.text()
	i := skipValue(d, 0)
	if d[i] != ',' {
		return Value{}
	}
	return v.advance(skipBlanks(d, i+1))
}

// At returns a list's item, counting from 0. It scans the items before it, so use [Value.Items] in a loop.
func (v Value) At(index int) Value {
	if v.text()[0] != '(' || index < 0 {
		return Value{}
	}
	return v.after(index)
}

// after returns an item of a list, counting from 0 for the one that follows the bracket or comma at which v stands.
func (v Value) after(index int) Value {
	d, i := v.text(), 1
	for ; index > 0; index-- {
		if i = skipValue(d, i); d[i] != ',' {
			return Value{}
		}
		i++
	}
	if i = skipBlanks(d, i); d[i] == ')' {
		return Value{}
	}
	return v.advance(i)
}

// Items yields a list's items.
func (v Value) Items() iter.Seq[Value] {
	return func(yield func(Value) bool) {
		for item := v.At(0); item.file != nil && yield(item); {
			item = item.Next()
		}
	}
}

// Len counts a list's items.
func (v Value) Len() int {
	n := 0
	for range v.Items() {
		n++
	}
	return n
}

var isDelimiter = [256]bool{'(': true, ')': true, ',': true, ';': true, '\'': true, '<': true}

// skipValue returns the position of the comma, bracket or semicolon that ends the value at i.
// The scanner must have accepted the value.
func skipValue(d []byte, i int) int {
	for depth := 0; ; {
		for !isDelimiter[d[i]] {
			i++
		}
		switch c := d[i]; {
		case c == '\'' && d[i+1] == '\'': // the commonest string; or the start of one, of which the rest reads as another
			i++
		case c == '\'':
			i = skipString(d, i)
			continue
		case c == '<':
			i = skipResource(d, i)
			continue
		case c == '(':
			depth++
		case depth == 0:
			return i
		case c == ')':
			if depth--; depth == 0 {
				return skipBlanks(d, i+1)
			}
		}
		i++
	}
}

// walk calls visit for every value within v that is not a list or a typed value.
func (v Value) walk(visit func(Value)) {
	if kind := v.Kind(); kind != List && kind != Typed {
		visit(v)
		return
	}
	for item := v.First(); item.file != nil; item = item.Next() {
		item.walk(visit)
	}
}
