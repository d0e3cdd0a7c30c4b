package main

import (
	"cmp"
	"fmt"
	"strings"

	"offpage/cmd/viewer/internal/terminal"
	"offpage/schematic"
)

const maxSuggestions = 8

type traceCommand struct {
	Paths []string `arg:"" name:"path" help:"The set to trace in."`
	From  string   `required:"" placeholder:"NAME" help:"Where to start: a tag, a connector's name, an id, or SHEET#ID."`
	All   bool     `help:"Follow the whole network, not just the run."`
	JSON  bool     `help:"Print JSON."`
}

func (*traceCommand) Help() string {
	return `A run passes elements that have at most two connections, and stops at the rest.

Examples:

	viewer trace plant/ --from P-101
	viewer trace plant/ --from pid-100-1#p-101 --all --json`
}

func (c *traceCommand) Run(input *inputFlags) error {
	set := input.loadAndReport(c.Paths...)
	if len(set.Sheets) == 0 && inputError(set) != nil {
		return errBadInput
	}
	start, err := c.findStart(set)
	if err != nil {
		return usageError(err)
	}
	trace, _ := set.Trace(start.Sheet, start.ID, c.All)
	if c.JSON {
		return cmp.Or(terminal.JSON(trace), inputError(set))
	}
	page, elements := terminal.NewPage(), 0
	for _, sheet := range trace.Sheets {
		page.Line("%s (%s)", set.Sheet(sheet.ID).Label(), sheet.ID)
		for _, e := range sheet.Elements {
			remark := ""
			if e.Stop {
				remark = "  (the run stops here)"
			} else if sheet.ID == start.Sheet && e.ID == start.ID {
				remark = "  (start)"
			}
			page.Line("  %s%s", cmp.Or(e.Name, e.ID), remark)
		}
		elements += len(sheet.Elements)
		page.EndGroup()
	}
	page.Line("%s on %s", terminal.Count(elements, "element"), terminal.Count(len(trace.Sheets), "sheet"))
	return cmp.Or(page.Flush(), inputError(set))
}

// findStart returns the one element that --from names, or an error with suggestions.
func (c *traceCommand) findStart(set *schematic.Set) (schematic.Place, error) {
	found := set.Find(c.From)
	if len(found) == 1 {
		return found[0], nil
	}
	if len(found) > 1 {
		var choices []string
		for _, place := range found[:min(len(found), maxSuggestions)] {
			choices = append(choices, place.Sheet+"#"+place.ID)
		}
		return schematic.Place{}, fmt.Errorf("%q is ambiguous: %d elements have that name; give --from one of %s", c.From, len(found), strings.Join(choices, ", "))
	}
	if similar := set.Suggest(c.From, maxSuggestions); len(similar) > 0 {
		return schematic.Place{}, fmt.Errorf("no element is named %q; did you mean %s?", c.From, strings.Join(similar, ", "))
	}
	return schematic.Place{}, fmt.Errorf("no element is named %q; 'viewer info --elements' lists the names", c.From)
}
