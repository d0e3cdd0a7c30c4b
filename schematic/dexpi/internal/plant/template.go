package plant

import (
	"strings"

	"offpage/schematic"
)

// Expand replaces each name between opening and closing marks with its value.
// If the template has names and none has a value, it gives "", not the punctuation between them.
func Expand(template, opening, closing string, value func(name string) string) string {
	var b strings.Builder
	named, filled := false, false
	for {
		before, rest, opened := strings.Cut(template, opening)
		name, after, closed := strings.Cut(rest, closing)
		if !opened || !closed {
			break
		}
		text := value(name)
		b.WriteString(before)
		b.WriteString(text)
		template, named, filled = after, true, filled || text != ""
	}
	if named && !filled {
		return ""
	}
	return b.String() + template
}

// fieldCost weighs a byte of a template's value by the time that it takes to measure and search.
const fieldCost = 16

// Field returns a value for a template, or "" if the file cannot afford it.
func (m *Model) Field(value string, line int) string {
	if !m.Afford(fieldCost*len(value), line) {
		return ""
	}
	return value
}

// Show returns the part of an attribute that a label asks for: "Value", "Units" or, by default, both.
func Show(a schematic.Attribute, part string) string {
	switch {
	case part == "Units":
		return a.Unit
	case part == "Value" || a.Unit == "":
		return a.Value
	}
	return a.Value + " " + a.Unit
}
