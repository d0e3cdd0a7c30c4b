package server

import (
	"cmp"
	"context"
	"errors"
	"io"
	"net/http"
	"slices"
	"strings"
	"time"

	"github.com/labstack/echo/v4"

	"offpage/internal/cancel"
	"offpage/internal/prose"
	"offpage/render/markup"
	"offpage/render/pdf"
	"offpage/review"
	"offpage/schematic"
	"offpage/web/internal/offline"
	"offpage/web/internal/page"
	"offpage/web/internal/resource"
	"offpage/web/internal/snapshot"
)

func (h *handler) downloadPage(c echo.Context) error {
	snap := h.Snapshot()
	issue := page.NewIssue(snap.Set.Sheets, "", time.Now())
	return h.sendDownload(c, snap, ".html", issue.Date, typeHTML, func(w io.Writer, r review.Review) error {
		published := snapshot.New(snap.Set.WithoutPaths(), snap.Theme, nil)
		return offline.WritePage(c.Request().Context(), w, published, page.Boot{Review: page.ReviewOf(r, snap.Set), Issue: issue}, nil)
	})
}

func (h *handler) downloadSVG(c echo.Context) error {
	return sendSVGFile(c, h.Snapshot(), strings.TrimSuffix(c.Param("name"), ".svg"))
}

func (h *handler) downloadPDF(c echo.Context) error {
	snap := h.Snapshot()
	current := slices.DeleteFunc(slices.Clone(snap.Set.Sheets), func(s *schematic.Sheet) bool { return !s.Current })
	if len(current) == 0 {
		return httpError(http.StatusNotFound, "This set has no sheets to make a PDF of.")
	}
	return h.sendDownload(c, snap, ".pdf", "", typePDF, func(w io.Writer, r review.Review) error {
		return h.writePDF(c, w, snap.Set, current, pdf.Options{Theme: snap.Theme, Markup: highlightsForCurrentSheets(r, snap.Set), Comments: commentsForCurrentSheets(r, snap.Set)})
	})
}

// commentsForCurrentSheets returns all the notes, for a PDF that has only the current sheets.
// Those on other sheets go on its first page, and say where they belong.
func commentsForCurrentSheets(r review.Review, set *schematic.Set) []markup.Comment {
	comments := r.Comments(set)
	for i := range comments {
		c := &comments[i]
		if sheet := set.Sheet(c.Sheet); sheet != nil && !sheet.Current {
			c.Posts[0].Text = "[This is on " + nameLeftOut(sheet) + "] " + c.Posts[0].Text
			c.Sheet, c.Mark = "", markup.Mark{Colour: c.Mark.Colour, Badge: c.Mark.Badge, Dashed: true}
		}
	}
	return comments
}

// highlightsForCurrentSheets returns all the highlights, for a PDF that has only the current sheets. Their legend names
// the other sheets that they mark. One that is left without marks is in the legend of every page.
func highlightsForCurrentSheets(r review.Review, set *schematic.Set) markup.Markup {
	highlights := r.Highlights(set)
	for i := range highlights {
		h := &highlights[i]
		for _, sheet := range set.Sheets {
			if len(h.Marks[sheet.ID]) > 0 && !sheet.Current {
				delete(h.Marks, sheet.ID)
				h.Notes = append(h.Notes, markup.Note{Text: "Not shown: the marks on " + nameLeftOut(sheet), Bold: true})
			}
		}
	}
	return highlights
}

func nameLeftOut(sheet *schematic.Sheet) string {
	return prose.Join(", revision ", sheet.Label(), sheet.Revision) + ", which is not current and not in this PDF."
}

// writePDF writes a PDF with the server's fonts, and reports the characters that they lack.
// It stops if the request is cancelled.
func (h *handler) writePDF(c echo.Context, w io.Writer, set *schematic.Set, sheets []*schematic.Sheet, options pdf.Options) error {
	options.Fonts = h.config.Fonts
	problems, err := pdf.Write(cancel.Writer(c.Request().Context(), w), set, sheets, options)
	if len(problems) > 0 && h.config.Report != nil {
		h.config.Report(problems)
	}
	return err
}

// sendDownload sends the whole set as a file to save, with the server's review. If the set is one drawing, the file is named after it.
// A file that holds a date is made anew when that changes.
func (h *handler) sendDownload(c echo.Context, snap *snapshot.Snapshot, extension, date, contentType string, write func(io.Writer, review.Review) error) error {
	r, err := h.wholeReview()
	if err != nil {
		return err
	}
	cache, fill := snap.Cache, func(w io.Writer) error { return write(w, r) }
	if h.config.Review != "" {
		cache = &resource.Cache{} // the review changes while the snapshot stays
	}
	file, err := cache.Get("download"+date+extension, fill)
	for errors.Is(err, context.Canceled) && c.Request().Context().Err() == nil { // it was being made for another request
		file, err = cache.Get("download"+date+extension, fill)
	}
	if err != nil {
		return err
	}
	setFileName(c, "attachment", cmp.Or(page.CommonDrawing(snap.Set.Sheets), "set")+extension)
	return send(c, file, contentType)
}
