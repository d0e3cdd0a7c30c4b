package export

import (
	"context"
	"io"
	"path/filepath"
	"strings"

	"offpage/cmd/viewer/internal/summary"
	"offpage/internal/parallel"
	"offpage/render"
	"offpage/render/pdf"
	"offpage/schematic"
)

// Summary writes a comparison as HTML, Markdown or PDF, as the extension of out says. inputs are the paths that the two
// sets were loaded from. The diagnostics are about the output.
func Summary(ctx context.Context, r *summary.Summary, inputs []string, out string) ([]schematic.Diagnostic, error) {
	files := newFileWriter(ctx, inputs, r.Before, r.After)
	switch strings.ToLower(filepath.Ext(out)) {
	case ".md":
		return nil, writeMarkdown(files, r, out)
	case ".pdf":
		return writeOverlays(files, r, out)
	}
	return nil, Comparison(ctx, r.Before, r.After, inputs, out)
}

// writeMarkdown writes the summary, and before it the pictures that it shows: review-pid-100-2.svg beside review.md.
func writeMarkdown(files fileWriter, r *summary.Summary, out string) error {
	if err := files.refuseInput(out); err != nil {
		return err
	}
	picturePath := func(id string) string { return strings.TrimSuffix(out, filepath.Ext(out)) + "-" + id + ".svg" }
	overlays := r.Overlays()
	err := parallel.UntilError(len(overlays), func(i int) error {
		o := overlays[i]
		return files.write(picturePath(o.Sheet.ID), func(w io.Writer) error { return render.SVG(w, o.Sheet, render.Options{Markup: o.Markup}) })
	})
	if err != nil {
		return err
	}
	return files.write(out, func(w io.Writer) error {
		_, err := io.WriteString(w, r.Markdown(func(id string) string { return filepath.Base(picturePath(id)) }))
		return err
	})
}

// writeOverlays writes a PDF with the result on its first page, and then a page for each sheet that someone changed.
func writeOverlays(files fileWriter, r *summary.Summary, out string) (diagnostics []schematic.Diagnostic, err error) {
	sheets, options := []*schematic.Sheet{r.CoverPage()}, pdf.Options{}
	for _, o := range r.Overlays() {
		sheets, options.Markup = append(sheets, o.Sheet), append(options.Markup, o.Markup...)
	}
	err = files.write(out, func(w io.Writer) (err error) {
		diagnostics, err = pdf.Write(w, r.After, sheets, options)
		return err
	})
	return diagnostics, err
}
