package main

import (
	"cmp"
	"maps"
	"slices"
	"strconv"

	"offpage/cmd/viewer/internal/summary"
	"offpage/cmd/viewer/internal/terminal"
	"offpage/schematic"
)

type checkCommand struct {
	Paths  []string `arg:"" name:"path" help:"What to check."`
	JSON   bool     `help:"Print JSON, in the shape of 'viewer info --json'."`
	Strict bool     `help:"Exit with status 1 for warnings too."`
	Git    *string  `placeholder:"OLD[..NEW]" help:"Report only the problems that are new since this Git revision."`
}

func (*checkCommand) Help() string {
	return `Examples:

	viewer check plant/
	viewer check plant/ --strict --json
	viewer check plant/ --strict --git main`
}

func (c *checkCommand) Run(input *inputFlags) error {
	set, err := c.load(input)
	if err != nil {
		return err
	}
	result := inputError(set)
	if c.Strict && set.Count(schematic.Warning) > 0 {
		result = errBadInput
	}
	if c.JSON {
		return cmp.Or(terminal.JSON(set.Report(false)), result)
	}
	page := terminal.NewPage()
	for i, d := range set.Diagnostics {
		if i > 0 && d.File != set.Diagnostics[i-1].File {
			page.EndGroup()
		}
		page.Line("%s", d)
	}
	listTotals(page, set)
	if c.Git != nil {
		page.Line("Problems that the earlier revision has too are left out")
	}
	return cmp.Or(page.Flush(), result)
}

// load returns the set, with only the problems that are to be reported.
func (c *checkCommand) load(input *inputFlags) (*schematic.Set, error) {
	if c.Git == nil {
		return input.load(c.Paths), nil
	}
	sides, err := input.loadFromGit(*c.Git, c.Paths)
	if err != nil {
		return nil, usageError(err)
	}
	set := sides.after.Subset(nil, nil)
	set.Diagnostics = summary.New(sides.before, sides.after).Problems
	return set, nil
}

// listTotals prints how often each code occurs, errors first, and then the totals.
func listTotals(page *terminal.Page, set *schematic.Set) {
	var rows [][]string
	var totals []any
	for _, severity := range []schematic.Severity{schematic.Error, schematic.Warning, schematic.Note} {
		counts, total := map[string]int{}, 0
		for _, d := range set.Diagnostics {
			if d.Severity == severity {
				counts[d.Code] += max(d.Count, 1)
				total += max(d.Count, 1)
			}
		}
		for _, code := range slices.Sorted(maps.Keys(counts)) {
			rows = append(rows, []string{code, string(severity), strconv.Itoa(counts[code])})
		}
		totals = append(totals, terminal.Count(total, string(severity)))
	}
	page.Table([]string{"CODE", "SEVERITY", "COUNT"}, rows)
	page.EndGroup()
	page.Line("%s, %s, %s in %s with %s",
		append(totals, terminal.Count(len(set.Files), "file"), terminal.Count(len(set.Sheets), "sheet"))...)
}
