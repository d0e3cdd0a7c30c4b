package export

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"time"

	"offpage/schematic"
	"offpage/web"
)

var htmlFormat = format{name: "html", summary: "one HTML file, a static site", extensions: []string{".html", ".htm"}, write: writeHTML}

// writeHTML writes the viewer with the sheets: in a folder as a static site, or else as one file.
func writeHTML(e *exporter) error {
	date, err := dateOfIssue(e.date)
	if err != nil {
		return err
	}
	options := web.ExportOptions{
		Sheets: e.sheets, Theme: e.theme, Trace: e.trace, Review: e.review, Progress: e.sheetDone,
		Title: e.title, Date: date, AllowOrigins: e.allowOrigins,
	}
	if !e.toFolder {
		return e.files.writeAtEnd(e.out, func(w io.Writer) error { return web.WritePage(w, e.set, options) })
	}
	return web.WriteSite(func(name string, fill func(io.Writer) error) error {
		return e.files.write(filepath.Join(e.out, filepath.FromSlash(name)), fill)
	}, e.set, options)
}

// dateOfIssue returns the given date, or else the one that a reproducible build sets, or else today.
func dateOfIssue(given time.Time) (time.Time, error) {
	const maxSeconds = 253402300799 // the end of the year 9999
	epoch := os.Getenv("SOURCE_DATE_EPOCH")
	if !given.IsZero() {
		return given, nil
	} else if epoch == "" {
		return time.Now(), nil
	}
	seconds, err := strconv.ParseInt(epoch, 10, 64)
	if err != nil || seconds < 0 || seconds > maxSeconds {
		return given, UsageError(fmt.Sprintf("SOURCE_DATE_EPOCH is %q, which is not a time in seconds since 1970; correct it, or unset it", epoch))
	}
	return time.Unix(seconds, 0).UTC(), nil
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
