package server

import (
	"bytes"
	"cmp"
	"encoding/json"
	"net/http"
	"slices"

	"github.com/labstack/echo/v4"

	"offpage/render"
	"offpage/render/markup"
	"offpage/render/pdf"
	"offpage/review"
	"offpage/schematic"
	"offpage/web/internal/page"
)

// markedRequest asks for a PDF of the sheets that have marks. The viewer sends the marks that it shows,
// so that the PDF cannot differ from the screen.
type markedRequest struct {
	Version    string          `json:"version"` // of the set that the marks were made for; may be empty
	Theme      render.Theme    `json:"theme"`
	Hide       []string        `json:"hide"`
	Highlights markup.Markup   `json:"highlights"`
	Table      markup.Table    `json:"table"`  // such as a schedule; may be empty
	Review     json.RawMessage `json:"review"` // a review file, whose notes become annotations
}

func (h *handler) downloadMarkedPDF(c echo.Context) error {
	request, err := readMarkedRequest(c)
	if err != nil {
		return err
	}
	snap := h.Snapshot()
	if request.Version != "" && request.Version != snap.Version {
		return httpError(http.StatusConflict, "The files have changed since the marks were made. Look at them again, and then download.")
	}
	theme, err := render.ParseTheme(string(cmp.Or(request.Theme, snap.Theme)))
	if err != nil {
		return httpError(http.StatusBadRequest, "The PDF cannot be made: %v.", err)
	}
	notes, err := review.Parse("the review", bytes.TrimPrefix(request.Review, []byte("null")))
	if err != nil {
		return httpError(http.StatusBadRequest, "The PDF cannot be made: %v.", err)
	}
	comments := notes.Comments(snap.Set)
	sheets, err := markedSheets(snap.Set, request.Highlights, comments)
	if err != nil {
		return err
	}
	if err := cmp.Or(checkMarkupCost(request.Highlights, len(sheets)), checkTableCost(request.Table)); err != nil {
		return err
	}
	set := snap.Set.Subset(sheets, layersAmong(request.Hide, sheets))
	var file bytes.Buffer
	if err := h.writePDF(c, &file, set, set.Sheets, pdf.Options{Theme: theme, Markup: request.Highlights, Comments: comments, Table: request.Table}); err != nil {
		return err
	}
	setFileName(c, "attachment", cmp.Or(page.CommonDrawing(sheets), "set")+"-marked.pdf")
	return c.Blob(http.StatusOK, typePDF, file.Bytes())
}

// markedSheets returns the sheets that have marks or comments. It refuses a mark on something that the set lacks, since the PDF would
// look complete without it.
func markedSheets(set *schematic.Set, highlights markup.Markup, comments []markup.Comment) ([]*schematic.Sheet, error) {
	known := map[string]map[string]bool{}
	for _, highlight := range highlights {
		for id, marks := range highlight.Marks {
			sheet := set.Sheet(id)
			if sheet == nil {
				return nil, httpError(http.StatusBadRequest, "This set has no sheet %q. /api/set lists its sheets.", id)
			}
			if known[id] == nil {
				known[id] = idsOn(sheet)
			}
			for _, mark := range marks {
				if mark.ID != "" && !known[id][mark.ID] {
					return nil, httpError(http.StatusBadRequest, "The sheet %q has nothing with the id %q.", id, mark.ID)
				}
			}
		}
	}
	for _, comment := range comments {
		if comment.Sheet != "" {
			known[comment.Sheet] = map[string]bool{}
		}
	}
	if len(known) == 0 && len(comments) > 0 && len(set.Sheets) > 0 {
		return set.Sheets[:1], nil // for the notes whose sheets are gone
	}
	if len(known) == 0 {
		return nil, httpError(http.StatusBadRequest, "Nothing is marked, so there is no sheet to put in the PDF.")
	}
	return slices.DeleteFunc(slices.Clone(set.Sheets), func(s *schematic.Sheet) bool { return known[s.ID] == nil }), nil
}

func idsOn(sheet *schematic.Sheet) map[string]bool {
	ids := map[string]bool{}
	for _, e := range sheet.Elements {
		ids[e.ID] = true
	}
	for _, c := range sheet.Connectors {
		ids[c.ID] = true
	}
	return ids
}

// layersAmong returns those of the names that are layers of the sheets, each once.
func layersAmong(names []string, sheets []*schematic.Sheet) []string {
	layers := map[string]bool{}
	for _, sheet := range sheets {
		for _, name := range sheet.Layers {
			layers[name] = true
		}
	}
	return slices.Compact(slices.Sorted(slices.Values(slices.DeleteFunc(names, func(name string) bool { return !layers[name] }))))
}
