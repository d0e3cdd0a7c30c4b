// Package export writes a set to disk or to standard output.
//
// Each file is replaced in one step, so a failed or interrupted export leaves every earlier file whole.
// An export never writes over an input and deletes nothing but its own temporary files.
package export

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"offpage/internal/parallel"
	"offpage/render"
	"offpage/render/pdf"
	"offpage/schematic"
	"offpage/web"
)

// Job says what to write and where.
type Job struct {
	Inputs     []string // the paths that the set was loaded from
	Out        string   // a folder, a file, or "-"
	Format     string   // "svg", "html" or "pdf"; empty to go by Out's extension
	Sheets     []string // ids; empty for all
	Theme      render.Theme
	HideLayers []string
	Fonts      []string
	Progress   func(total int) // called after each sheet, from any goroutine
}

// Result says what was written.
type Result struct {
	Path          string
	Sheets        int
	UnknownLayers []string // those to hide that no exported sheet has
	Diagnostics   []schematic.Diagnostic
}

// UsageError is a job that cannot be done as it was asked for. Nothing was written.
type UsageError string

func (e UsageError) Error() string { return string(e) }

type exporter struct {
	Job
	disk
	set    *schematic.Set
	sheets []*schematic.Sheet
	result Result
}

// Run does the job.
func Run(ctx context.Context, set *schematic.Set, job Job) (Result, error) {
	format, folder := job.destination()
	sheets, err := choose(set, job.Sheets, format == "pdf")
	if err != nil {
		return Result{}, err
	}
	e := &exporter{job, newDisk(ctx, job.Inputs, set), set, sheets, Result{Path: job.Out, Sheets: len(sheets)}}
	for _, layer := range job.HideLayers {
		if !slices.ContainsFunc(sheets, func(s *schematic.Sheet) bool { return slices.Contains(s.Layers, layer) }) {
			e.result.UnknownLayers = append(e.result.UnknownLayers, layer)
		}
	}
	switch format {
	case "pdf":
		err = e.pdf(folder)
	case "html":
		err = e.html(folder)
	default:
		err = e.svg(folder)
	}
	return e.result, err
}

// Comparison writes the visual comparison of two sets as one HTML file.
func Comparison(ctx context.Context, before, after *schematic.Set, inputs []string, out string) error {
	return newDisk(ctx, inputs, before, after).write(out, func(w io.Writer) error { return web.WriteComparison(w, before, after) })
}

// destination settles the format, and whether Out is a folder.
func (j Job) destination() (format string, folder bool) {
	named := map[string]string{".svg": "svg", ".html": "html", ".htm": "html", ".pdf": "pdf"}[strings.ToLower(filepath.Ext(j.Out))]
	info, err := os.Stat(j.Out)
	switch {
	case j.Out == "-":
	case err == nil && info.IsDir() || j.Out != "" && os.IsPathSeparator(j.Out[len(j.Out)-1]):
		named, folder = "", true
	case err == nil && !info.Mode().IsRegular():
	default:
		folder = named == "" && j.Format != "pdf"
	}
	if j.Format == "" {
		return named, folder
	}
	return j.Format, folder
}

// choose returns the sheets with the ids, in the set's order. Without ids it returns all, or all current ones.
func choose(set *schematic.Set, ids []string, currentOnly bool) ([]*schematic.Sheet, error) {
	for _, id := range ids {
		if set.Sheet(id) == nil {
			var known []string
			for _, s := range set.Sheets[:min(len(set.Sheets), 12)] {
				known = append(known, s.ID)
			}
			if len(known) < len(set.Sheets) {
				known = append(known, "and more that 'viewer info' lists")
			}
			return nil, UsageError(fmt.Sprintf("there is no sheet %q; the sheets are %s", id, strings.Join(known, ", ")))
		}
	}
	return slices.DeleteFunc(slices.Clone(set.Sheets), func(s *schematic.Sheet) bool {
		if len(ids) > 0 {
			return !slices.Contains(ids, s.ID)
		}
		return currentOnly && !s.Current
	}), nil
}

func (e *exporter) step() {
	if e.Progress != nil {
		e.Progress(len(e.sheets))
	}
}

func (e *exporter) svg(folder bool) error {
	chosen := map[string]*schematic.Sheet{}
	for _, s := range e.sheets {
		chosen[s.ID] = s
	}
	options := render.Options{Theme: e.Theme, HideLayers: e.HideLayers, Sheets: func(id string) *schematic.Sheet { return chosen[id] }}
	draw := func(path string, s *schematic.Sheet) error {
		defer e.step()
		return e.write(path, func(w io.Writer) error { return render.SVG(w, s, options) })
	}
	if !folder {
		if len(e.sheets) > 1 {
			return UsageError(fmt.Sprintf("one SVG holds one sheet, and there are %d; choose one with --sheet, give a folder as -o, or use --format pdf or html", len(e.sheets)))
		}
		return draw(e.Out, e.sheets[0])
	}
	err := parallel.UntilError(len(e.sheets), func(i int) error {
		return draw(filepath.Join(e.Out, e.sheets[i].ID+".svg"), e.sheets[i])
	})
	if err != nil {
		return err
	}
	return e.write(filepath.Join(e.Out, "index.html"), func(w io.Writer) error { return web.WriteIndex(w, e.sheets) })
}

func (e *exporter) html(folder bool) error {
	options := web.ExportOptions{Sheets: e.sheets, Theme: e.Theme, HideLayers: e.HideLayers, Progress: e.step}
	if !folder {
		return e.write(e.Out, func(w io.Writer) error { return web.WritePage(w, e.set, options) })
	}
	return web.WriteSite(func(name string, write func(io.Writer) error) error {
		return e.write(filepath.Join(e.Out, filepath.FromSlash(name)), write)
	}, e.set, options)
}

func (e *exporter) pdf(folder bool) error {
	if folder {
		e.result.Path = filepath.Join(e.Out, "set.pdf")
	}
	return e.write(e.result.Path, func(w io.Writer) (err error) {
		options := pdf.Options{Theme: e.Theme, HideLayers: e.HideLayers, Fonts: e.Fonts, Progress: e.step}
		e.result.Diagnostics, err = pdf.Write(w, e.set, e.sheets, options)
		return err
	})
}
