// Package export writes a set to disk or to standard output.
//
// Each file is replaced in one step, so a failed or interrupted export leaves every earlier file whole.
// A file that cannot be replaced, such as one that is mounted, is written in place once its content is complete.
// An export never writes over an input and deletes nothing but its own temporary files.
//
// export.go chooses the sheets and hides layers. formats.go is the table of output formats, and each format has
// its writer in a file format_NAME.go. filewriter.go replaces files, and inputs.go finds those that it must not.
package export

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"offpage/render"
	"offpage/render/markup"
	"offpage/review"
	"offpage/schematic"
)

// Job says what to write and where.
type Job struct {
	Inputs     []string // the paths that the set was loaded from
	Out        string   // a folder, a file, or "-"
	Format     string   // one of [FormatNames]; empty to go by Out's extension
	Sheets     []string // ids; empty for all
	Theme      render.Theme
	HideLayers []string
	Fonts      []string
	Trace      *schematic.Trace // if set, the sheets that it reaches are written, with it marked, in place of Sheets
	Schedule   markup.Table     // of the trace, if it is an isolation; a PDF starts with it
	Review     review.Review
	Progress   func(total int) // called after each sheet, from any goroutine

	// Only HTML takes these. They are described at web.ExportOptions, but a zero Date is today.
	Title        string
	Date         time.Time
	AllowOrigins []string
}

// Result says what was written.
type Result struct {
	Path          string
	Sheets        int
	UnknownLayers []string // the names in HideLayers that no exported sheet has
	NotesLeftOut  int      // because they are on sheets that were not written
	Diagnostics   []schematic.Diagnostic
}

// UsageError is a job that cannot be done as it was asked for. Nothing was written.
type UsageError string

func (e UsageError) Error() string { return string(e) }

// exporter is what a format's writer is given.
type exporter struct {
	set    *schematic.Set     // without the hidden layers
	sheets []*schematic.Sheet // the sheets of set to write
	theme  render.Theme
	fonts  []string
	trace  *schematic.Trace // may be nil
	markup markup.Markup    // of the trace, and the review's highlights

	schedule markup.Table
	review   review.Review    // without what is on other sheets
	comments []markup.Comment // its notes

	title        string
	date         time.Time
	allowOrigins []string

	out      string
	toFolder bool // out is a folder
	files    fileWriter

	sheetDone func()  // to be called after each sheet, from any goroutine
	result    *Result // the writer may change Path and add Diagnostics
}

// Run does the job.
func Run(ctx context.Context, set *schematic.Set, job Job) (Result, error) {
	// The file writer gets the whole set, so that it also protects a document that only a hidden element names.
	files := newFileWriter(ctx, job.Inputs, set)
	outFormat, toFolder, err := job.destination()
	if err != nil {
		return Result{}, cmp.Or(files.refuseInput(job.Out), err) // the graver mistake first
	}
	if outFormat.name != htmlFormat.name && (job.Title != "" || !job.Date.IsZero() || len(job.AllowOrigins) > 0) {
		return Result{}, UsageError("--title, --date and --allow-origin are only for HTML; add --format html, or end -o with .html")
	}
	var marks markup.Markup
	if job.Trace != nil {
		job.Sheets, marks = nil, markup.OfTrace(set, *job.Trace)
		for _, sheet := range job.Trace.Sheets {
			job.Sheets = append(job.Sheets, sheet.ID)
		}
	}
	if err := checkSheetIDs(set, job.Sheets); err != nil {
		return Result{}, err
	}
	sheets := chooseSheets(set, job.Sheets, outFormat.currentOnly)
	result := Result{Path: job.Out, Sheets: len(sheets), UnknownLayers: unknownLayers(sheets, job.HideLayers)}
	notes, leftOut := job.Review.OnSheets(set, sheets)
	comments := notes.Comments(set)
	result.NotesLeftOut, marks = leftOut, append(marks, notes.Highlights(set)...)

	// Layers are hidden here, for all formats alike. No writer is told of them.
	if len(job.HideLayers) > 0 {
		set = set.Subset(nil, job.HideLayers)
		sheets = chooseSheets(set, job.Sheets, outFormat.currentOnly)
	}
	err = outFormat.write(&exporter{
		set: set, sheets: sheets, theme: job.Theme, fonts: job.Fonts, trace: job.Trace, markup: marks, schedule: job.Schedule, review: notes, comments: comments,
		title: job.Title, date: job.Date, allowOrigins: job.AllowOrigins,
		out: job.Out, toFolder: toFolder, files: files, result: &result,
		sheetDone: func() {
			if job.Progress != nil {
				job.Progress(len(sheets))
			}
		},
	})
	return result, err
}

// checkSheetIDs returns an error, with some valid ids, if the set has no sheet with one of the ids.
func checkSheetIDs(set *schematic.Set, ids []string) error {
	const maxListed = 12
	unknown := slices.IndexFunc(ids, func(id string) bool { return set.Sheet(id) == nil })
	if unknown < 0 {
		return nil
	}
	var known []string
	for _, s := range set.Sheets[:min(len(set.Sheets), maxListed)] {
		known = append(known, s.ID)
	}
	if len(known) < len(set.Sheets) {
		known = append(known, "and more that 'viewer info' lists")
	}
	return UsageError(fmt.Sprintf("there is no sheet %q; the sheets are %s", ids[unknown], strings.Join(known, ", ")))
}

// chooseSheets returns the sheets with the ids, in the set's order. Without ids it returns all, or all current ones.
func chooseSheets(set *schematic.Set, ids []string, currentOnly bool) []*schematic.Sheet {
	return slices.DeleteFunc(slices.Clone(set.Sheets), func(s *schematic.Sheet) bool {
		if len(ids) > 0 {
			return !slices.Contains(ids, s.ID)
		}
		return currentOnly && !s.Current
	})
}

// unknownLayers returns the layers that none of the sheets has.
func unknownLayers(sheets []*schematic.Sheet, layers []string) []string {
	return slices.DeleteFunc(slices.Clone(layers), func(layer string) bool {
		return slices.ContainsFunc(sheets, func(s *schematic.Sheet) bool { return slices.Contains(s.Layers, layer) })
	})
}
