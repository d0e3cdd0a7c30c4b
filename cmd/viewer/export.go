package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"time"

	"offpage/cmd/viewer/internal/export"
	"offpage/cmd/viewer/internal/terminal"
	"offpage/internal/watch"
	"offpage/render"
	"offpage/schematic"
	"offpage/schematic/load"
)

type exportCommand struct {
	Paths     []string   `arg:"" name:"path" help:"What to export."`
	Out       string     `short:"o" required:"" placeholder:"OUT" help:"The folder or file to write; - is standard output."`
	Format    string     `enum:",${outputFormats}" default:"" placeholder:"${outputFormatChoice}" help:"The format (default: by OUT's extension, else ${defaultOutputFormat})."`
	Sheet     []string   `placeholder:"ID" help:"Export only this sheet; repeat for more. 'viewer info' lists the ids."`
	Theme     string     `enum:"paper,original,dark,mono" default:"paper" help:"The colours: ${enum}."`
	HideLayer []string   `placeholder:"NAME" sep:"none" help:"Leave this layer out; repeat for more."`
	Font      []string   `placeholder:"FILE" sep:"none" type:"existingfile" help:"A font for the PDF, for scripts other than Latin and Cyrillic."`
	Review    reviewPath `placeholder:"FILE" help:"Add the notes and highlights of this review file. In a PDF, notes are annotations."`
	Watch     bool       `help:"Keep running, and export again on each save."`

	publishFlags `embed:""`
}

func (*exportCommand) Help() string {
	return `Examples:

	viewer export plant/ -o svg/                  an SVG per sheet, and index.html
	viewer export plant/ -o set.html              the whole viewer in one file
	viewer export plant/ -o site/ --format html   a static site
	viewer export plant/ -o set.pdf --theme mono
	viewer export plant/ -o - --sheet pid-100-1`
}

func (c *exportCommand) Run(input *inputFlags) error {
	if c.Watch {
		return c.watch(input)
	}
	set := input.loadAndReport(c.Paths...)
	ctx, stop := untilInterrupt()
	defer stop()
	return c.write(ctx, set)
}

func (c *exportCommand) write(ctx context.Context, set *schematic.Set) error {
	if len(set.Sheets) == 0 {
		return errors.New("nothing was written: the input has no sheets")
	}
	report := terminal.Status
	if c.Watch {
		report = terminal.Log
	}
	notes, err := c.Review.read()
	if err != nil {
		return fmt.Errorf("nothing was written: %w", err)
	}
	job := export.Job{
		Inputs: c.Review.amongInputs(c.Paths), Review: notes, Out: c.Out, Format: c.Format, Sheets: c.Sheet,
		Theme: render.Theme(c.Theme), HideLayers: c.HideLayer, Fonts: c.Font,
		Title: c.Title, Date: time.Time(c.Date), AllowOrigins: c.AllowOrigin,
	}
	return cmp.Or(runExport(ctx, set, job, report), inputError(set))
}

// runExport does a job, shows its progress and its problems, and reports what it wrote.
func runExport(ctx context.Context, set *schematic.Set, job export.Job, report func(format string, args ...any)) error {
	progress := terminal.NewProgress()
	job.Progress = progress.Step
	result, err := export.Run(ctx, set, job)
	progress.Clear()
	terminal.Diagnostics(os.Stderr, result.Diagnostics)
	for _, layer := range result.UnknownLayers {
		terminal.Warn("no exported sheet has a layer %q; 'viewer info' lists the layers", layer)
	}
	if _, ok := errors.AsType[export.UsageError](err); ok {
		return usageError(err)
	} else if err != nil {
		return err
	}
	if result.NotesLeftOut > 0 {
		terminal.Warn("left out with the sheets that are not exported: %s", terminal.Count(result.NotesLeftOut, "note"))
	}
	if job.Out != "-" {
		report("Wrote %s to %s", terminal.Count(result.Sheets, "sheet"), result.Path)
	}
	return nil
}

// watch exports now and after each save. Wrong usage ends it at the start. Any other failure is reported,
// and the next save tries again.
func (c *exportCommand) watch(input *inputFlags) error {
	if c.Out == "-" {
		return usageError(errors.New("--watch needs a file or folder as -o, not standard output"))
	}
	loader := load.New(c.Paths, input.options())
	first := loader.Load()
	ctx, stop := untilInterrupt()
	defer stop()
	exportSet := func(set *schematic.Set) (status int) {
		terminal.Diagnostics(os.Stderr, set.Diagnostics)
		return reportError(c.write(ctx, set))
	}
	if exportSet(first) == statusUsage {
		return exitError{status: statusUsage}
	}
	terminal.Status("Watching for saves. Ctrl+C stops.")
	watch.Sets(ctx, loader, first, func(set *schematic.Set) { exportSet(set) })
	return nil
}
