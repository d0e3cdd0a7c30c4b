package server

import (
	"io"
	"io/fs"
	"net/http"
	"path"
	"slices"
	"strings"
	"time"

	"github.com/labstack/echo/v4"

	"offpage/schematic"
	"offpage/web/internal/page"
)

// inlineTypes gives the content types of the attachments that open in the browser; any other is saved to disk.
// It must never hold a type that a page could load as a script or a style sheet.
var inlineTypes = map[string]string{
	".pdf": typePDF, ".svg": typeSVG, ".html": "text/html", ".htm": "text/html",
	".png": "image/png", ".jpg": "image/jpeg", ".jpeg": "image/jpeg", ".gif": "image/gif", ".webp": "image/webp", ".bmp": "image/bmp",
	".txt": typeText, ".md": typeText, ".csv": typeText, ".log": typeText, ".json": typeText, ".xml": typeText,
}

// openAttachment opens the file that a request asks for, such as a pump's data sheet.
// The sheet or one of its elements must name the file, and the loader must be allowed to read it.
func (h *handler) openAttachment(c echo.Context) (fs.File, bool) {
	sheet, location := h.Snapshot().Set.Sheet(c.QueryParam("sheet")), c.QueryParam("location")
	namesFile := func(d *schematic.Data) bool {
		return d != nil && slices.ContainsFunc(d.Documents, func(doc schematic.Document) bool { return doc.Location == location })
	}
	if sheet == nil || location == "" ||
		!namesFile(sheet.Data) && !slices.ContainsFunc(sheet.Elements, func(e *schematic.Element) bool { return namesFile(e.Data) }) {
		return nil, false
	}
	file, err := h.loader.OpenDocument(sheet.Source, location)
	return file, err == nil
}

func (h *handler) attachmentStatus(c echo.Context) error {
	file, ok := h.openAttachment(c)
	if ok {
		defer file.Close()
	}
	return sendJSON(c, map[string]bool{"available": ok})
}

func (h *handler) attachment(c echo.Context) error {
	file, ok := h.openAttachment(c)
	if !ok {
		return httpError(http.StatusNotFound, "No such document: only a file that a sheet names and that lies in the served folder can be opened.")
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return err
	}
	contentType, disposition := inlineTypes[strings.ToLower(path.Ext(info.Name()))], "inline"
	if contentType == "" {
		contentType, disposition = "application/octet-stream", "attachment"
	}
	header := c.Response().Header()
	header.Set("Content-Type", contentType)
	header.Set("Cache-Control", "no-store")
	setFileName(c, disposition, info.Name())
	// The sandbox gives the file an origin of its own and no scripts. A PDF gets no sandbox, because browsers'
	// PDF readers do not start in one. They keep a PDF's scripts away from the page's origin themselves.
	policy := "; sandbox; style-src 'unsafe-inline'; img-src data:"
	if contentType == typePDF {
		policy = "; object-src 'self'"
	}
	header.Set("Content-Security-Policy", page.BasePolicy+policy)
	if seeker, ok := file.(io.ReadSeeker); ok {
		http.ServeContent(c.Response(), c.Request(), "", time.Time{}, seeker)
		return nil
	}
	return c.Stream(http.StatusOK, contentType, file)
}
