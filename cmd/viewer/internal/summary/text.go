package summary

import (
	"cmp"
	"fmt"
	"strings"

	"offpage/cmd/viewer/internal/terminal"
	"offpage/internal/prose"
	"offpage/schematic"
)

// Text returns the summary as groups of lines for a terminal, without the problems. The lines are not escaped.
func (r *Summary) Text() [][]string {
	groups := [][]string{r.result()}
	common, sheets := r.sections()
	for _, s := range common {
		heading := fmt.Sprintf("On %s: %s", terminal.Count(len(s.sheets), "sheet"), r.describeSheets(s.sheets, asItIs))
		groups = append(groups, s.lines(heading))
	}
	for _, s := range sheets {
		if s.hasList() {
			groups = append(groups, s.lines(prose.Join(" ", s.sheet.ID, prose.If(s.sheet.Title != "", quoted(s.sheet.Title)), string(s.sheet.Status))))
		}
	}
	var links []string
	for _, link := range r.linkChanges() {
		links = append(links, link.describe(asItIs))
	}
	return append(groups, links)
}

func (s section) lines(heading string) []string {
	lines := []string{heading}
	for _, c := range s.changes {
		indent := "  "
		if c.Kind != "sheet" || c.Follows != "" {
			lines, indent = append(lines, fmt.Sprintf("  %-8s %s", c.Status, describeThing(c, asItIs, quoted))), strings.Repeat(" ", 13)
		}
		for _, f := range c.Fields {
			lines = append(lines, indent+describeField(f, asItIs, quoted))
		}
	}
	if s.folded > 0 {
		lines = append(lines, "  "+s.describeFolded())
	}
	return lines
}

func (s section) describeFolded() string {
	return fmt.Sprintf("and %s that %s from other changes", terminal.Count(s.folded, "difference"), follow(s.folded))
}

// describeThing says what a change is about. All text from the files goes through name or value.
func describeThing(c schematic.Change, name, value func(string) string) string {
	what := c.Kind
	switch {
	case c.Kind == "element":
		what = name(c.Name)
	case c.Kind == "text" || c.Kind == "row" || c.Kind == "table":
		what += " " + value(c.Name)
	case c.Name != "" && c.Kind != "sheet":
		what += " " + name(c.Name)
	}
	return what + prose.If(c.Where != "", " ("+name(c.Where)+")") + prose.If(c.Follows != "", ", following from "+name(c.Follows))
}

func describeField(f schematic.Field, name, value func(string) string) string {
	orNone := func(text string) string { return cmp.Or(prose.If(text != "", value(text)), "none") }
	return fmt.Sprintf("%s: %s → %s", name(f.Name), orNone(f.Old), orNone(f.New))
}

func (c linkChange) describe(name func(string) string) string {
	end := func(p schematic.Place) string { return name(cmp.Or(p.Name, p.ID)) + " on " + name(p.Sheet) }
	return fmt.Sprintf("%s: %s – %s", c.verb, end(c.From), end(c.To))
}

func asItIs(text string) string { return text }

func quoted(text string) string { return `"` + text + `"` }
