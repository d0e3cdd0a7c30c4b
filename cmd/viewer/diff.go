package main

import (
	"cmp"
	"errors"
	"os"
	"strings"
	"sync"

	"offpage/cmd/viewer/internal/export"
	"offpage/cmd/viewer/internal/terminal"
	"offpage/internal/codes"
	"offpage/schematic"
	"offpage/schematic/load"
)

// The exit statuses of diff are those of diff(1).
const (
	statusDifferent = 1
	statusTrouble   = 2
)

type diffCommand struct {
	Old  string `arg:"" help:"The earlier file, folder or archive."`
	New  string `arg:"" help:"The later one."`
	JSON bool   `help:"Print JSON."`
	Out  string `short:"o" placeholder:"FILE.html" help:"Also write the visual comparison as one offline file; - writes it to standard output instead."`
}

func (*diffCommand) Help() string {
	return `The exit status is 0 if nothing differs, 1 if something does, and 2 for trouble.

Examples:

	viewer diff rev-a.stp rev-b.stp
	viewer diff old/ new/ -o diff.html
	git difftool -y -x 'viewer diff' -- plant.stp`
}

func (c *diffCommand) Run(input *inputFlags) error {
	if c.Old == "-" && c.New == "-" {
		return usageError(errors.New("only one side can be standard input"))
	}
	if c.JSON && c.Out == "-" {
		return usageError(errors.New("--json and -o - cannot share standard output"))
	}
	var before, after *schematic.Set
	var loading sync.WaitGroup
	loading.Go(func() { before = loadSide(c.Old, input) })
	after = loadSide(c.New, input)
	loading.Wait()
	terminal.Diagnostics(os.Stderr, before.Diagnostics)
	terminal.Diagnostics(os.Stderr, after.Diagnostics)
	hasErrors := inputError(before) != nil || inputError(after) != nil
	// Against a side that could not be read at all, every sheet would seem added or removed.
	if inputError(before) != nil && len(before.Sheets) == 0 || inputError(after) != nil && len(after.Sheets) == 0 {
		return exitError{status: statusTrouble}
	}
	if len(before.Sheets)+len(after.Sheets) == 0 {
		return exitError{statusTrouble, errors.New("neither side holds a drawing; check the two paths")}
	}
	comparison := schematic.Compare(before, after)
	if err := c.write(comparison, before, after); err != nil || hasErrors {
		return exitError{statusTrouble, err}
	}
	if comparison.Differs() {
		return exitError{status: statusDifferent}
	}
	return nil
}

// loadSide loads the old or the new side. The null device and a folder without drawings give an empty set,
// because Git passes those for files that were added or deleted.
func loadSide(path string, input *inputFlags) *schematic.Set {
	empty := schematic.Link(nil, schematic.LinkOptions{})
	if path == os.DevNull || path == "/dev/null" {
		return empty
	}
	set := load.Paths([]string{path}, input.options())
	if len(set.Files) == 0 && len(set.Diagnostics) == 1 && set.Diagnostics[0].Code == codes.NoSheets {
		if info, err := os.Stat(path); err == nil && info.IsDir() {
			return empty
		}
	}
	return set
}

func (c *diffCommand) write(comparison *schematic.Comparison, before, after *schematic.Set) error {
	if c.Out != "" {
		ctx, stop := untilInterrupt()
		defer stop()
		if err := export.Comparison(ctx, before, after, []string{c.Old, c.New}, c.Out); err != nil || c.Out == "-" {
			return err
		}
	}
	if c.JSON {
		return terminal.JSON(comparison)
	}
	page := terminal.NewPage()
	counts := map[schematic.Status]int{}
	for _, sheet := range comparison.Sheets {
		if counts[sheet.Status]++; sheet.Status != schematic.Same {
			listChanges(page, sheet)
		}
	}
	listLinkChanges(page, "link made", comparison.Links.Added)
	listLinkChanges(page, "link broken", comparison.Links.Removed)
	page.EndGroup()
	if comparison.Differs() {
		page.Line("%s changed, %d added, %d removed, %d the same",
			terminal.Count(counts[schematic.Changed], "sheet"), counts[schematic.Added], counts[schematic.Removed], counts[schematic.Same])
		if counts[schematic.Changed]+counts[schematic.Same] == 0 && counts[schematic.Added] > 0 && counts[schematic.Removed] > 0 {
			page.Line("No sheet has the same drawing and sheet number on both sides, so none was compared")
		}
	} else {
		page.Line("No differences in %s", terminal.Count(len(comparison.Sheets), "sheet"))
	}
	return page.Flush()
}

func listChanges(page *terminal.Page, sheet schematic.SheetChange) {
	page.Line("%s %s", strings.TrimSpace(sheet.ID+" "+quoted(sheet.Title, "")), sheet.Status)
	listFields(page, "  ", sheet.Fields)
	lines := map[schematic.Status]int{}
	for _, change := range sheet.Changes {
		where := ""
		if change.Where != "" {
			where = " (" + change.Where + ")"
		}
		switch change.Kind {
		case "line":
			lines[change.Status]++
			continue
		case "element":
			page.Line("  %-8s %s%s", change.Status, change.Name, where)
		case "text":
			page.Line("  %-8s text %s%s", change.Status, quoted(change.Name, ""), where)
		default:
			page.Line("  %-8s %s %s%s", change.Status, change.Kind, change.Name, where)
		}
		listFields(page, strings.Repeat(" ", 13), change.Fields)
	}
	for _, status := range []schematic.Status{schematic.Added, schematic.Removed, schematic.Changed} {
		if lines[status] > 0 {
			page.Line("  %-8s %s", status, terminal.Count(lines[status], "loose line"))
		}
	}
	page.EndGroup()
}

func listFields(page *terminal.Page, indent string, fields []schematic.Field) {
	for _, f := range fields {
		page.Line("%s%s: %s → %s", indent, f.Name, quoted(f.Old, "none"), quoted(f.New, "none"))
	}
}

func listLinkChanges(page *terminal.Page, what string, joins []schematic.Join) {
	for _, j := range joins {
		page.Line("%s: %s on %s – %s on %s", what, cmp.Or(j.From.Name, j.From.ID), j.From.Sheet, cmp.Or(j.To.Name, j.To.ID), j.To.Sheet)
	}
}

func quoted(text, ifEmpty string) string {
	if text == "" {
		return ifEmpty
	}
	return `"` + text + `"`
}
