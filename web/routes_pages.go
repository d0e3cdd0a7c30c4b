package web

import (
	"bytes"
	"cmp"
	"fmt"
	"html"
	"html/template"
	"io"
	"mime"
	"net/http"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/labstack/echo/v4"

	"offpage/render/pdf"
	"offpage/schematic"
)

const viewerPolicy = basePolicy + "; script-src 'self'; style-src 'self'; connect-src 'self'; img-src 'self' data: blob:"

// mostEmbedded is the size in bytes up to which a page holds the set's document. Each sheet's page is cached
// with a copy, so the memory grows with the square of the set.
const mostEmbedded = 256 << 10

func (h handler) home(c echo.Context) error { return h.viewer(c, h.current.Load(), nil, true) }

func (h handler) sheet(c echo.Context) error {
	e := h.current.Load()
	id, exported := strings.CutSuffix(strings.TrimPrefix(c.Request().URL.Path, "/sheets/"), ".svg")
	v := e.byID[id]
	if !exported {
		return h.viewer(c, e, v, v != nil)
	}
	if v == nil {
		return refuse(http.StatusNotFound, "This set has no sheet %q. /api/set lists its sheets.", id)
	}
	svg, err := v.pictures.get("exported", func(w io.Writer) error { return e.writeExported(w, v) })
	if err != nil {
		return err
	}
	return sendPicture(c, svg)
}

var styleElement = regexp.MustCompile(`(?s)<style[^>]*>(.*?)</style>`)

// sendPicture sends an SVG of our own making, whose one style element is all that its policy allows.
func sendPicture(c echo.Context, svg *resource) error {
	if at := bytes.Index(svg.body, []byte("<style")); at >= 0 {
		style := string(styleElement.FindSubmatch(svg.body[at:])[1])
		style = html.UnescapeString(strings.NewReplacer("<![CDATA[", "", "]]>", "").Replace(style))
		c.Response().Header().Set("Content-Security-Policy", basePolicy+"; style-src "+hashSource([]byte(style)))
	}
	return svg.send(c, typeSVG)
}

// viewer sends the viewer's page, showing a sheet or, with nil, the set. A sheet that is not found gets
// the viewer too, with status 404, so that its tab shows the sheet as soon as a save brings it.
func (h handler) viewer(c echo.Context, e *edition, v *sheetView, found bool) error {
	b := boot{Mode: "server", Theme: e.theme, Root: h.root(c), Uploads: h.guard.takesUploads(c.Request())}
	name := fmt.Sprint("page ", b)
	if v != nil {
		name += v.sheet.ID
	}
	write := func(w io.Writer) error { return e.writeServed(w, b, v) }
	policy := viewerPolicy
	if !c.QueryParams().Has("embed") {
		policy += "; frame-ancestors 'self'"
	}
	c.Response().Header().Set("Content-Security-Policy", policy)
	if !found {
		// It is not cached, since any number of paths lead here.
		var body bytes.Buffer
		if err := write(&body); err != nil {
			return err
		}
		return c.Blob(http.StatusNotFound, typeHTML, body.Bytes())
	}
	answer, err := e.cache.get(name, write)
	if err != nil {
		return err
	}
	return answer.send(c, typeHTML)
}

// writeServed writes a page that holds what the viewer needs to start, so that it is ready when the page has loaded.
func (e *edition) writeServed(w io.Writer, b boot, v *sheetView) error {
	front, err := bundled()
	if err != nil {
		return err
	}
	p, embedded := page{Title: title(e.set.Sheets), Root: b.Root, Sheets: e.set.Sheets}, []string{"set"}
	if v != nil {
		svg, err := e.document("pictures/" + v.sheet.ID + ".svg")
		if err != nil {
			return err
		}
		p = page{Title: v.sheet.Label() + " · Offpage", SVG: template.HTML(svg.body), Picture: v.picture}
		embedded = append(embedded, "sheets/"+v.sheet.ID)
	}
	head := fmt.Sprintf("<link rel=\"stylesheet\" href=\"%[1]sstatic/viewer.css?v=%[2]s\">\n<script type=\"module\" src=\"%[1]sstatic/viewer.js?v=%[3]s\"></script>\n",
		html.EscapeString(b.Root), front.style.tag, front.script.tag) + b.element()
	for _, name := range embedded {
		found, err := e.document(name)
		if err != nil {
			return err
		}
		// The sheet's data goes only with the set that it belongs to.
		if name == "set" && len(found.body) > mostEmbedded {
			break
		}
		head += fmt.Sprintf("<script type=\"application/json\" data-document=\"%s\">%s</script>\n", name, found.body)
	}
	p.Head = template.HTML(head)
	return p.write(w)
}

func (h handler) asset(c echo.Context) error {
	front, err := bundled()
	switch name := c.Param("name"); {
	case err != nil:
		return err
	case name == "viewer.js":
		return front.script.send(c, "text/javascript; charset=utf-8")
	case name == "viewer.css":
		return front.style.send(c, "text/css; charset=utf-8")
	}
	return echo.ErrNotFound
}

func (h handler) downloadPage(c echo.Context) error {
	e := h.current.Load()
	return e.download(c, ".html", typeHTML, func(w io.Writer) error { return e.writePage(w, nil) })
}

func (h handler) downloadPDF(c echo.Context) error {
	e := h.current.Load()
	current := slices.DeleteFunc(slices.Clone(e.set.Sheets), func(s *schematic.Sheet) bool { return !s.Current })
	if len(current) == 0 {
		return refuse(http.StatusNotFound, "This set has no sheets to make a PDF of.")
	}
	return e.download(c, ".pdf", typePDF, func(w io.Writer) error {
		problems, err := pdf.Write(w, e.set, current, pdf.Options{Theme: e.theme, Fonts: h.options.Fonts})
		if len(problems) > 0 && h.options.Report != nil {
			h.options.Report(problems)
		}
		return err
	})
}

// download sends the whole set as a file to save, named after its drawing if it has only one.
func (e *edition) download(c echo.Context, extension, contentType string, write func(io.Writer) error) error {
	file, err := e.cache.get("download"+extension, write)
	if err != nil {
		return err
	}
	setFileName(c, "attachment", cmp.Or(onlyDrawing(e.set.Sheets), "set")+extension)
	return file.send(c, contentType)
}

// setFileName says whether to show the response ("inline") or save it ("attachment"), and under what name.
func setFileName(c echo.Context, disposition, name string) {
	c.Response().Header().Set("Content-Disposition", mime.FormatMediaType(disposition, map[string]string{"filename": plainFileName(name)}))
}

// plainFileName replaces what would make a name a path, be refused by some system, or disguise its extension.
func plainFileName(name string) string {
	return strings.Map(func(r rune) rune {
		if !unicode.IsGraphic(r) || strings.ContainsRune(`/\:*?"<>|`, r) {
			return '_'
		}
		return r
	}, strings.TrimLeft(name, ". "))
}
