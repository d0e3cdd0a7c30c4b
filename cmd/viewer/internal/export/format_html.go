package export

import (
	"cmp"
	"context"
	"io"
	"path/filepath"

	"offpage/schematic"
	"offpage/web"
)

var htmlFormat = format{name: "html", summary: "one HTML file, a static site", extensions: []string{".html", ".htm"}, write: writeHTML}

// writeHTML writes the viewer with the sheets: in a folder as a static site, or else as one file.
func writeHTML(e *exporter) error {
	options := web.ExportOptions{Sheets: e.sheets, Theme: e.theme, Trace: e.trace, Review: e.review, Progress: e.sheetDone}
	if !e.toFolder {
		return e.files.writeAtEnd(e.out, func(w io.Writer) error { return web.WritePage(w, e.set, options) })
	}
	return web.WriteSite(func(name string, fill func(io.Writer) error) error {
		return e.files.write(filepath.Join(e.out, filepath.FromSlash(name)), fill)
	}, e.set, options)
}

// Comparison writes the visual comparison of two sets as one HTML file. inputs are the paths that they were loaded from.
func Comparison(ctx context.Context, before, after *schematic.Set, inputs []string, out string) error {
	files := newFileWriter(ctx, inputs, before, after)
	if _, _, err := (Job{Out: out, Format: "html"}).destination(); err != nil {
		return cmp.Or[error](files.refuseInput(out), UsageError("a comparison is written as HTML, Markdown or PDF; end the name "+out+" with .html, .md or .pdf"))
	}
	return files.writeAtEnd(out, func(w io.Writer) error { return web.WriteComparison(w, before, after) })
}

// writeAtEnd is like write, for a fill that works long before it writes, and so would not notice an interruption.
// It then returns without waiting for fill, which ends with the program.
func (fw fileWriter) writeAtEnd(path string, fill func(io.Writer) error) error {
	return fw.write(path, func(w io.Writer) error {
		done := make(chan error, 1)
		go func() { done <- fill(w) }()
		select {
		case err := <-done:
			return err
		case <-fw.ctx.Done():
			return fw.ctx.Err()
		}
	})
}
