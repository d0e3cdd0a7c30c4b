package web

import (
	"context"
	"io"
	"time"

	"offpage/internal/origin"
	"offpage/render"
	"offpage/review"
	"offpage/schematic"
	"offpage/web/internal/offline"
	"offpage/web/internal/page"
	"offpage/web/internal/snapshot"
)

// ExportOptions adjusts [WritePage] and [WriteSite]. Sheets and layers that are left out are
// removed from the output, not merely hidden: see [schematic.Set.Subset]. So are the paths of the sources:
// see [schematic.Set.WithoutPaths].
type ExportOptions struct {
	Sheets     []*schematic.Sheet // nil for all
	Theme      render.Theme       // the theme that the viewer starts in
	HideLayers []string
	Progress   func() // called after each sheet, from any goroutine but never from two at once; may be nil

	// Trace, if set, is shown when the viewer opens. It is kept as it is, and so still knows of the sheets that are left out.
	Trace *schematic.Trace

	// Review has the notes and highlights to show. [review.Review.OnSheets] takes out those of the sheets that are left out.
	Review review.Review

	Title string    // shown on the first page; by default the names of the drawings
	Date  time.Time // the day of issue, shown with the title; the zero time shows none

	AllowOrigins []string // as in [Options]
}

func (o ExportOptions) prepare(set *schematic.Set) (*snapshot.Snapshot, page.Boot) {
	snap := snapshot.New(set.Subset(o.Sheets, o.HideLayers).WithoutPaths(), o.Theme, nil)
	snap.Trace = o.Trace
	return snap, page.Boot{
		Review: page.ReviewOf(o.Review, set), Issue: page.NewIssue(snap.Set.Sheets, o.Title, o.Date), AllowOrigins: o.AllowOrigins,
	}
}

// WritePage writes the viewer and the set as one HTML file, which opens from disk and makes no request.
func WritePage(w io.Writer, set *schematic.Set, options ExportOptions) error {
	if err := origin.Check(options.AllowOrigins); err != nil {
		return err
	}
	snap, boot := options.prepare(set)
	return offline.WritePage(context.Background(), w, snap, boot, options.Progress)
}

// WriteSite writes the viewer as a static site that loads sheets on demand and works under any path.
// It calls create for each file, from several goroutines, with a slash-separated relative name; index.html comes last.
func WriteSite(create func(name string, write func(io.Writer) error) error, set *schematic.Set, options ExportOptions) error {
	if err := origin.Check(options.AllowOrigins); err != nil {
		return err
	}
	snap, boot := options.prepare(set)
	return offline.WriteSite(create, snap, boot, options.Progress)
}

// WriteComparison writes the differences between two sets as one HTML file: the viewer, which opens on the first change.
// As with [WritePage], the file opens from disk, makes no request and names no folder.
func WriteComparison(w io.Writer, before, after *schematic.Set) error {
	snap := snapshot.NewComparison(before, after)
	return offline.WritePage(context.Background(), w, snap, page.Boot{Issue: page.Issue{Title: page.CommonDrawing(snap.Set.Sheets)}}, nil)
}

// WriteIndex writes the index.html for a folder that holds each of the sheets as <id>.svg. The page has no script.
func WriteIndex(w io.Writer, sheets []*schematic.Sheet) error {
	return offline.WriteSVGIndex(w, sheets)
}
