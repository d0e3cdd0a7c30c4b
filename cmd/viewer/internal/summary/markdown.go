package summary

import (
	"fmt"
	"net/url"
	"strings"

	"offpage/cmd/viewer/internal/terminal"
	"offpage/internal/lazy"
	"offpage/internal/prose"
	"offpage/schematic"
)

// The summary must fit in a comment on a pull request, which on GitHub holds 65,536 characters.
const (
	maxListItems     = 15
	maxFieldsShown   = 4
	maxValueLength   = 60
	maxMarkdownBytes = 50_000
)

// Markdown returns a short summary. pictureName gives the name of the file that holds the overlay with an id.
func (r *Summary) Markdown(pictureName func(sheetID string) string) string {
	var b strings.Builder
	result := r.result()
	fmt.Fprintf(&b, "## %s\n", result[0])
	for _, line := range result[1:] {
		fmt.Fprintf(&b, "\n%s.\n", strings.Replace(line, "--all", "`--all`", 1))
	}
	if warning := r.Unreliable(); warning != "" {
		fmt.Fprintf(&b, "\n**Warning:** %s.\n", warning)
	}
	left := 0
	write := func(heading, picture string, items []string, last string) {
		if b.Len() > maxMarkdownBytes {
			left++
			return
		}
		fmt.Fprintf(&b, "\n### %s\n%s", heading, prose.If(len(items) > 0 || last != "", "\n"))
		for i, item := range items {
			if i == maxListItems || b.Len() > maxMarkdownBytes {
				fmt.Fprintf(&b, "- and %d more\n", len(items)-i)
				break
			}
			fmt.Fprintf(&b, "- %s\n", item)
		}
		b.WriteString(prose.If(last != "", "- "+last+"\n") + prose.If(picture != "", "\n![Old in orange, new in blue]("+picture+")\n"))
	}
	if len(r.Problems) > 0 {
		write(terminal.Count(len(r.Problems), "new problem"), "", each(r.Problems, func(d schematic.Diagnostic) string {
			return codeSpan(d.String(), 8*maxValueLength)
		}), "")
	}
	common, sheets := r.sections()
	for _, s := range common {
		write("On "+terminal.Count(len(s.sheets), "sheet"), "", each(s.changes, listItem), "the sheets are "+r.describeSheets(s.sheets[:min(len(s.sheets), 500)], code))
	}
	if links := r.linkChanges(); len(links) > 0 {
		write("Links", "", each(links, func(c linkChange) string { return c.describe(code) }), "")
	}
	for _, s := range sheets {
		heading := prose.Join(" ", code(s.sheet.ID), code(s.sheet.Title), describeStatus(s.sheet))
		picture := prose.If(r.isPictured(s.sheet), url.PathEscape(pictureName(pictureID(s.sheet))))
		write(heading, picture, each(s.changes, listItem), prose.If(s.folded > 0, s.describeFolded()))
	}
	if left > 0 {
		fmt.Fprintf(&b, "\nThere is no room here for %s. `viewer diff` prints them all.\n", terminal.Count(left, "more section"))
	}
	return b.String()
}

func describeStatus(sheet *schematic.SheetChange) string {
	if sheet.Status == schematic.Same {
		return "has other links"
	}
	return string(sheet.Status)
}

func listItem(c schematic.Change) string {
	fields := each(c.Fields[:min(len(c.Fields), maxFieldsShown)], func(f schematic.Field) string {
		if max(len(f.Old), len(f.New)) > maxValueLength && (f.Name == "form" || f.Name == "lettering") {
			return f.Name // the picture shows it better
		}
		return describeField(f, plainOrCode, code)
	})
	if more := len(c.Fields) - len(fields); more > 0 {
		fields = append(fields, fmt.Sprintf("and %d more", more))
	}
	if c.Kind == "sheet" && c.Follows == "" {
		return strings.Join(fields, "; ")
	}
	return prose.Join(": ", string(c.Status)+" "+describeThing(c, code, code), strings.Join(fields, "; "))
}

func each[T any](items []T, describe func(T) string) []string {
	list := make([]string, len(items))
	for i, item := range items {
		list[i] = describe(item)
	}
	return list
}

var plainWords = lazy.Regexp(`^[A-Za-z][A-Za-z ]{0,40}$`)

func plainOrCode(text string) string {
	if plainWords().MatchString(text) {
		return text
	}
	return code(text)
}

func code(text string) string { return codeSpan(text, maxValueLength) }

// codeSpan makes text from a file inert: within backticks it can be no markup, link or mention of a person.
func codeSpan(text string, maxLength int) string {
	if text == "" {
		return ""
	}
	if runes := []rune(text); len(runes) > maxLength {
		text = string(runes[:maxLength]) + "…"
	}
	text, fence := terminal.Escape(text), "`"
	for strings.Contains(text, fence) {
		fence += "`"
	}
	padding := prose.If(len(fence) > 1, " ")
	return fence + padding + text + padding + fence
}
