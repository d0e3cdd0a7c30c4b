package main

import (
	"errors"
	"os"
	"slices"
	"sync"

	"offpage/cmd/viewer/internal/export"
	"offpage/cmd/viewer/internal/summary"
	"offpage/cmd/viewer/internal/terminal"
	"offpage/schematic"
)

// The exit statuses of diff are those of diff(1).
const (
	statusDifferent = 1
	statusTrouble   = 2
)

type diffCommand struct {
	Paths []string `arg:"" name:"path" help:"The earlier file, folder or archive, and then the later one. With --git, what to compare."`
	Git   *string  `placeholder:"OLD[..NEW]" help:"Compare the paths in two Git revisions, or in one with the files as they are."`
	All   bool     `help:"List the differences that only follow from other changes too."`
	JSON  bool     `help:"Print JSON."`
	Out   string   `short:"o" placeholder:"FILE" help:"Also write the comparison: .html for the offline viewer, .md for a summary with pictures beside it, .pdf for the overlays; - writes the HTML to standard output instead."`
}

func (*diffCommand) Help() string {
	return `The exit status is 0 if nothing differs, 1 if something does, and 2 for trouble.

Examples:

	viewer diff rev-a.stp rev-b.stp
	viewer diff old/ new/ -o diff.html
	viewer diff --git HEAD plant/
	viewer diff --git main..my-branch plant/ -o review.md`
}

func (c *diffCommand) Run(input *inputFlags) error {
	if c.JSON && c.Out == "-" {
		return usageError(errors.New("--json and -o - cannot share standard output"))
	}
	sides, err := c.load(input)
	if err != nil {
		return exitError{statusTrouble, err}
	}
	before, after := sides.before, sides.after
	// Against a side that could not be read at all, every sheet would seem added or removed.
	unread := slices.DeleteFunc([]*schematic.Set{before, after}, func(s *schematic.Set) bool { return inputError(s) == nil || len(s.Sheets) > 0 })
	for _, set := range unread {
		terminal.Diagnostics(os.Stderr, set.Diagnostics)
	}
	if len(unread) > 0 {
		return exitError{status: statusTrouble}
	}
	if len(before.Sheets)+len(after.Sheets) == 0 {
		return exitError{statusTrouble, errors.New("neither side holds a drawing; check the paths")}
	}
	r := summary.New(before, after)
	r.All = c.All
	err = c.write(r, sides.inputs)
	terminal.Diagnostics(os.Stderr, r.Problems)
	if warning := r.Unreliable(); warning != "" {
		if inputError(after) == nil { // they are not new, but nothing else would say what the trouble is
			terminal.Diagnostics(os.Stderr, slices.DeleteFunc(slices.Clone(before.Diagnostics), func(d schematic.Diagnostic) bool { return d.Severity != schematic.Error }))
		}
		terminal.Warn("%s. 'viewer check' lists all the problems of one revision", warning)
		return exitError{statusTrouble, err}
	}
	if err != nil {
		return exitError{statusTrouble, err}
	}
	if r.Differs() {
		return exitError{status: statusDifferent}
	}
	return nil
}

func (c *diffCommand) load(input *inputFlags) (revisions, error) {
	switch {
	case c.Git != nil:
		return input.loadFromGit(*c.Git, c.Paths)
	case len(c.Paths) != 2:
		return revisions{}, errors.New("give the old path and then the new one, or use --git; see viewer diff --help")
	case c.Paths[0] == "-" && c.Paths[1] == "-":
		return revisions{}, errors.New("only one side can be standard input")
	}
	r := revisions{inputs: c.Paths}
	var loading sync.WaitGroup
	loading.Go(func() { r.before = input.loadSide(c.Paths[0]) })
	r.after = input.loadSide(c.Paths[1])
	loading.Wait()
	return r, nil
}

func (c *diffCommand) write(r *summary.Summary, inputs []string) error {
	if c.Out != "" {
		ctx, stop := untilInterrupt()
		defer stop()
		diagnostics, err := export.Summary(ctx, r, inputs, c.Out)
		defer terminal.Diagnostics(os.Stderr, diagnostics)
		if err != nil || c.Out == "-" {
			return err
		}
	}
	if c.JSON {
		return terminal.JSON(r.Comparison)
	}
	page := terminal.NewPage()
	for _, group := range r.Text() {
		for _, line := range group {
			page.Line("%s", line)
		}
		page.EndGroup()
	}
	return page.Flush()
}
