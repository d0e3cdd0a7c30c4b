package server

import (
	"bytes"
	"fmt"
	"html"
	"html/template"
	"io"
	"net/http"
	"path/filepath"
	"strings"
	"sync"

	"github.com/labstack/echo/v4"

	"offpage/render"
	"offpage/schematic/load"
	"offpage/web/internal/assets"
	"offpage/web/internal/page"
	"offpage/web/internal/resource"
	"offpage/web/internal/snapshot"
)

const viewerPolicy = page.BasePolicy + "; script-src 'self'; style-src 'self'; connect-src 'self'; img-src 'self' data: blob:"

// maxEmbeddedSetBytes is the largest size at which the document "set" is embedded in a page. Each sheet's page
// is cached with its own copy, so without a limit the memory would grow with the square of the number of sheets.
const maxEmbeddedSetBytes = 256 << 10

// The front end's script and style sheet. They are hashed on first use, so that other commands start no slower.
var (
	viewerScript = sync.OnceValue(func() *resource.Resource { return resource.New(assets.Script) })
	viewerStyle  = sync.OnceValue(func() *resource.Resource { return resource.New(assets.Style) })
)

func (h *handler) asset(c echo.Context) error {
	switch c.Param("name") {
	case "viewer.js":
		return send(c, viewerScript(), "text/javascript; charset=utf-8")
	case "viewer.css":
		return send(c, viewerStyle(), "text/css; charset=utf-8")
	}
	return echo.ErrNotFound
}

func (h *handler) homePage(c echo.Context) error {
	return h.sendViewer(c, h.Snapshot(), nil, http.StatusOK)
}

// sheetPageOrSVG answers /sheets/<id> and /sheets/<id>.svg.
func (h *handler) sheetPageOrSVG(c echo.Context) error {
	snap := h.Snapshot()
	id, wantsSVG := strings.CutSuffix(strings.TrimPrefix(c.Request().URL.Path, "/sheets/"), ".svg")
	if wantsSVG {
		return sendSVGFile(c, snap, id)
	}
	if sheet := snap.Sheet(id); sheet != nil {
		return h.sendViewer(c, snap, sheet, http.StatusOK)
	}
	// The tab still gets the viewer, so that it shows the sheet as soon as a save adds it.
	return h.sendViewer(c, snap, nil, http.StatusNotFound)
}

func sendSVGFile(c echo.Context, snap *snapshot.Snapshot, id string) error {
	sheet := snap.Sheet(id)
	if sheet == nil {
		return httpError(http.StatusNotFound, "This set has no sheet %q. /api/set lists its sheets.", id)
	}
	svg, err := snap.SVGFile(sheet)
	if err != nil {
		return err
	}
	return sendPicture(c, svg)
}

func (h *handler) setViewerPolicy(c echo.Context) {
	policy := viewerPolicy
	if !c.QueryParams().Has("embed") {
		policy += "; frame-ancestors 'self'"
	}
	c.Response().Header().Set("Content-Security-Policy", policy)
}

// sendViewer sends the viewer's page. It shows the sheet, or the whole set if sheet is nil.
func (h *handler) sendViewer(c echo.Context, snap *snapshot.Snapshot, sheet *snapshot.Sheet, status int) error {
	h.setViewerPolicy(c)
	boot := h.bootSettings(c, snap.Theme)
	write := func(w io.Writer) error { return writeViewer(w, snap, sheet, boot) }
	if status != http.StatusOK {
		// This page is not cached, because any number of paths lead to it.
		var body bytes.Buffer
		if err := write(&body); err != nil {
			return err
		}
		return c.Blob(status, typeHTML, body.Bytes())
	}
	cacheKey := fmt.Sprint("page ", boot)
	if sheet != nil {
		cacheKey += sheet.ID
	}
	body, err := snap.Cache.Get(cacheKey, write)
	if err != nil {
		return err
	}
	return send(c, body, typeHTML)
}

func (h *handler) bootSettings(c echo.Context, theme render.Theme) page.Boot {
	boot := page.Boot{
		Mode: "server", Theme: theme, Root: h.homeURL(c),
		Uploads: h.guard.allowsUploads(c.Request()), Extensions: load.Extensions(), AllowOrigins: h.config.AllowOrigins,
	}
	if h.config.Review != "" {
		boot.Review.Name = filepath.Base(h.config.Review)
	}
	if boot.Uploads {
		boot.Dropped = h.uploads.names()
	}
	for _, format := range load.Formats() {
		boot.Formats = append(boot.Formats, format.Title)
	}
	return boot
}

// writeViewer writes the viewer's page with the picture and data that it shows first,
// so that it is ready without further requests.
func writeViewer(w io.Writer, snap *snapshot.Snapshot, sheet *snapshot.Sheet, boot page.Boot) error {
	viewer := page.Viewer{Title: page.Title(snap.Set.Sheets), Root: boot.Root, Sheets: snap.Set.Sheets}
	embedded := []string{"set"}
	if sheet != nil {
		svg, err := snap.Document("pictures/" + sheet.ID + ".svg")
		if err != nil {
			return err
		}
		viewer = page.Viewer{Title: sheet.Label() + " · Offpage", SVG: template.HTML(svg.Body), Picture: sheet.PictureVersion}
		embedded = append(embedded, "sheets/"+sheet.ID)
	}
	head := pageHead(boot)
	for _, name := range embedded {
		document, err := snap.Document(name)
		if err != nil {
			return err
		}
		if name == "set" && len(document.Body) > maxEmbeddedSetBytes {
			break // the sheet's data is left out too, since it might not match a set that is fetched later
		}
		head += fmt.Sprintf("<script type=\"application/json\" data-document=\"%s\">%s</script>\n", name, document.Body)
	}
	viewer.Head = template.HTML(head)
	return viewer.Write(w)
}

// pageHead returns the elements that start the front end.
func pageHead(boot page.Boot) string {
	return fmt.Sprintf("<link rel=\"stylesheet\" href=\"%[1]sstatic/viewer.css?v=%[2]s\">\n<script type=\"module\" src=\"%[1]sstatic/viewer.js?v=%[3]s\"></script>\n",
		html.EscapeString(boot.Root), viewerStyle().Hash, viewerScript().Hash) + boot.ScriptElement()
}
