package server

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"net/http"
	"strings"

	"github.com/labstack/echo/v4"

	"offpage/render/markup"
)

// The limits on a request for a marked PDF. A few bytes of it can stand for much: "{}" is a highlight on every page, and
// an id is all the lines of its element.
const (
	maxMarkupBytes   = 16 << 20
	maxMarkupObjects = 250_000
	stringsPerObject = 6 // so many take as much memory
	maxTableColumns  = 12
	maxTitlesBytes   = 200 // of a table's first row, which is on every page
	maxHighlights    = 2000
	maxMarksOnAThing = 32
	maxBadgeBytes    = 32
	maxLegendBytes   = 1_000_000 // on all pages together
	legendRowBytes   = 40        // what a row counts as besides its text
)

func tooManyMarks(format string, args ...any) error {
	return httpError(http.StatusRequestEntityTooLarge, format+" Mark less at a time.", args...)
}

func readMarkedRequest(c echo.Context) (request markedRequest, err error) {
	body, err := io.ReadAll(requestBody(c, maxMarkupBytes))
	if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge {
		return request, tooManyMarks("The marks take more than %d MiB.", maxMarkupBytes>>20)
	}
	// They are counted before each takes its hundred bytes. A null in a list makes an object too.
	if bytes.Count(body, []byte("{"))+bytes.Count(body, []byte("null"))+bytes.Count(body, []byte("["))+bytes.Count(body, []byte(`",`))/stringsPerObject > maxMarkupObjects {
		return request, tooManyMarks("There are more than %d marks, arrows and notes.", maxMarkupObjects)
	}
	if err == nil {
		err = json.Unmarshal(body, &request)
	}
	if err != nil {
		return request, httpError(http.StatusBadRequest, "The marks could not be read as JSON: %v.", err)
	}
	return request, nil
}

// checkMarkupCost refuses highlights that would take too long to draw on that many pages.
func checkMarkupCost(highlights markup.Markup, pages int) error {
	if len(highlights) > maxHighlights {
		return tooManyMarks("There are more than %d highlights.", maxHighlights)
	}
	legendBytes, longestBadge, marksOn := 0, 0, map[[2]string]int{}
	for _, h := range highlights {
		size := legendRowBytes + len(h.Name)
		longestBadge = max(longestBadge, len(h.Key))
		for _, note := range h.Notes {
			size, longestBadge = size+legendRowBytes+len(note.Text), max(longestBadge, len(note.Badge))
		}
		if len(h.Marks) == 0 {
			legendBytes += size * pages
		}
		for sheet, marks := range h.Marks {
			legendBytes += size
			for _, mark := range marks {
				thing := [2]string{sheet, mark.ID}
				if marksOn[thing]++; mark.ID != "" && marksOn[thing] > maxMarksOnAThing {
					return tooManyMarks("%q on the sheet %q is marked more than %d times.", mark.ID, sheet, maxMarksOnAThing)
				}
				longestBadge = max(longestBadge, len(mark.Badge))
			}
		}
		if legendBytes > maxLegendBytes {
			return tooManyMarks("The legends of all pages come to more than %d bytes of text.", maxLegendBytes)
		}
	}
	if longestBadge > maxBadgeBytes {
		return httpError(http.StatusBadRequest, "A key or a badge has more than %d bytes. Put long texts in names and notes.", maxBadgeBytes)
	}
	return nil
}

// checkTableCost refuses a table that would not fit across a page, or would fill too many.
func checkTableCost(table markup.Table) error {
	size := 0
	for _, paragraph := range table.Heading {
		size += legendRowBytes + len(paragraph)
	}
	for i, row := range table.Rows {
		length := len(strings.Join(row, ""))
		if len(row) > maxTableColumns || i == 0 && length > maxTitlesBytes {
			return httpError(http.StatusBadRequest, "A table may have %d columns, whose titles may take %d bytes.", maxTableColumns, maxTitlesBytes)
		}
		size += maxTableColumns*legendRowBytes + length
	}
	if size > maxLegendBytes {
		return tooManyMarks("The table comes to more than %d bytes of text.", maxLegendBytes)
	}
	return nil
}
