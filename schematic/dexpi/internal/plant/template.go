package plant

import (
	"strings"

	"offpage/schematic"
)

// ExpandTemplate replaces each name between the opening and closing marks with its value: "[Fluid]-[Number]" becomes
// "CW-100". If none of the names has a value, the result is "" and not a lone "-". An empty value at either end
// of a single line leaves no space behind, which would count as an indent.
func ExpandTemplate(template, opening, closing string, value func(name string) string) string {
	var b strings.Builder
	named, filled, padded := false, false, template != strings.TrimSpace(template)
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
	if padded || strings.Contains(b.String()+template, "\n") {
		return b.String() + template
	}
	return strings.Trim(b.String()+template, " ")
}

// FormatAttribute returns the part of an attribute that a label asks for: "Value", "Units" or, by default, both.
func FormatAttribute(a schematic.Attribute, part string) string {
	a.Value = unindent(a.Value)
	switch {
	case part == "Units":
		return a.Unit
	case part == "Value" || a.Unit == "":
		return a.Value
	}
	return a.Value + " " + a.Unit
}

// unindent removes the spaces at the start of a value's further lines. An editor that indents the XML puts them there, and
// they would push a line of a label on to some other item.
func unindent(value string) string {
	if !strings.Contains(value, "\n") {
		return value
	}
	lines := strings.Split(value, "\n")
	for i := range lines {
		lines[i] = strings.TrimLeft(lines[i], " \t")
	}
	return strings.Join(lines, "\n")
}
