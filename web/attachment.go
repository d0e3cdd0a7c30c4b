package web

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
)

// shownTypes are the documents that open in the browser. Any other is saved, and none has a type
// that a page could load as a script or a style.
var shownTypes = map[string]string{
	".pdf": typePDF, ".svg": typeSVG, ".html": "text/html", ".htm": "text/html",
	".png": "image/png", ".jpg": "image/jpeg", ".jpeg": "image/jpeg", ".gif": "image/gif", ".webp": "image/webp", ".bmp": "image/bmp",
	".txt": typeText, ".md": typeText, ".csv": typeText, ".log": typeText, ".json": typeText, ".xml": typeText,
}

// openAttachment opens the document that a request names, if its sheet names it too and the loader may read it.
func (h handler) openAttachment(c echo.Context) (fs.File, bool) {
	sheet, location := h.Set().Sheet(c.QueryParam("sheet")), c.QueryParam("location")
	names := func(d *schematic.Data) bool {
		return d != nil && slices.ContainsFunc(d.Documents, func(doc schematic.Document) bool { return doc.Location == location })
	}
	if sheet == nil || location == "" ||
		!names(sheet.Data) && !slices.ContainsFunc(sheet.Elements, func(e *schematic.Element) bool { return names(e.Data) }) {
		return nil, false
	}
	file, err := h.loader.OpenDocument(sheet.Source, location)
	return file, err == nil
}

func (h handler) attachmentStatus(c echo.Context) error {
	file, ok := h.openAttachment(c)
	if ok {
		defer file.Close()
	}
	return sendJSON(c, map[string]bool{"available": ok})
}

func (h handler) attachment(c echo.Context) error {
	file, ok := h.openAttachment(c)
	if !ok {
		return refuse(http.StatusNotFound, "No such document: only a file that a sheet names and that lies in the served folder can be opened.")
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return err
	}
	contentType, disposition := shownTypes[strings.ToLower(path.Ext(info.Name()))], "inline"
	if contentType == "" {
		contentType, disposition = "application/octet-stream", "attachment"
	}
	header := c.Response().Header()
	header.Set("Content-Type", contentType)
	header.Set("Cache-Control", "no-store")
	setFileName(c, disposition, info.Name())
	// The sandbox gives the file an origin of its own and no scripts. Browsers' PDF readers do not start in one,
	// and keep a PDF's scripts from the page's origin anyway.
	policy := "; sandbox; style-src 'unsafe-inline'; img-src data:"
	if contentType == typePDF {
		policy = "; object-src 'self'"
	}
	header.Set("Content-Security-Policy", basePolicy+policy)
	if seeker, ok := file.(io.ReadSeeker); ok {
		http.ServeContent(c.Response(), c.Request(), "", time.Time{}, seeker)
		return nil
	}
	return c.Stream(http.StatusOK, contentType, file)
}
