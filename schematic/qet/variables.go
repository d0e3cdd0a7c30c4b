package qet

import (
	"strings"

	"offpage/internal/xmltree"
	"offpage/schematic/qet/internal/draw"
)

// variables holds values by name.
type variables map[string]string

const (
	maxVariableName = 48

	// patternCost is charged to the budget for each byte of a pattern and of its values. It stands for the time taken
	// to look up names and to lay out the result.
	patternCost = 16
)

// readVariables reads the children of a node as values, each named by its attribute name.
func readVariables(n *xmltree.Node) variables {
	if n.First() == nil {
		return nil
	}
	values := variables{}
	for child := range n.Children() {
		values[child.Attr("name")] = child.Text()
	}
	return values
}

// expand replaces each %name and %{name} by its value in the first scope that has it. Without braces the longest known
// name is taken: "%folio-id" is one name, and "%date1" is the date and a 1. An unknown name stays as it is.
//
// QElectroTech replaces longer names first, so a value may use variables whose names are shorter than its own.
func expand(c *draw.Context, pattern string, scopes ...variables) string {
	return expandUpTo(c, pattern, maxVariableName, scopes)
}

// expandUpTo replaces the names that have at most the given length.
func expandUpTo(c *draw.Context, pattern string, longest int, scopes []variables) string {
	if !strings.Contains(pattern, "%") {
		return pattern
	}
	if !c.Spend(patternCost * len(pattern)) {
		return ""
	}
	var out strings.Builder
	for {
		before, after, found := strings.Cut(pattern, "%")
		if out.WriteString(before); !found {
			return out.String()
		}
		value, length := lookUp(after, longest, scopes)
		if name := strings.Trim(after[:length], "{}"); name != "" {
			value = expandUpTo(c, value, len(name)-1, scopes)
		}
		if !c.Spend(patternCost * len(value)) {
			return ""
		}
		out.WriteString(value)
		pattern = after[length:]
	}
}

// lookUp returns the value of the variable that a text starts with, and how much of the text names it.
// If there is none, it returns the percent sign that came before the text.
func lookUp(text string, longest int, scopes []variables) (value string, length int) {
	find := func(name string) bool {
		for _, scope := range scopes {
			if found, ok := scope[name]; ok {
				value = found
				return true
			}
		}
		return false
	}
	text = text[:min(len(text), longest+len("{}"))]
	if end := strings.IndexByte(text, '}'); end > 0 && text[0] == '{' && find(text[1:end]) {
		return value, end + 1
	}
	for length = min(len(text), longest); length > 0; length-- {
		if find(text[:length]) {
			return value, length
		}
	}
	return "%", 0
}
