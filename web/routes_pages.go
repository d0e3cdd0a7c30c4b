package web

import (
	"bytes"
	"cmp"
	"fmt"
	"html"
	"io"
	"mime"
	"net/http"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/agnivade/levenshtein"
	"github.com/labstack/echo/v4"

	"offpage/render/pdf"
	"offpage/schematic"
)

const viewerPolicy = basePolicy + "; script-src 'self'; style-src 'self'; connect-src 'self'; img-src 'self' data: blob:"

func (h handler) home(c echo.Context) error { return h.viewer(c, h.current.Load(), nil) }

func (h handler) sheet(c echo.Context) error {
	e := h.current.Load()
	id, exported := strings.CutSuffix(strings.TrimPrefix(c.Request().URL.Path, "/sheets/"), ".svg")
	v := e.byID[id]
	if v == nil {
		return h.missingSheet(c, e, id)
	}
	if !exported {
		return h.viewer(c, e, v)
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

// viewer sends the viewer's page, showing a sheet or, with nil, the set.
func (h handler) viewer(c echo.Context, e *edition, v *sheetView) error {
	front, err := bundled()
	if err != nil {
		return err
	}
	b := boot{Mode: "server", Theme: e.theme, Root: h.root(c), Uploads: h.guard.takesUploads(c.Request())}
	store, name := e.cache, title(e.set.Sheets)
	if v != nil {
		store, name = v.pictures, v.sheet.Label()+" · Offpage"
	}
	page, err := store.get(fmt.Sprint("page ", b), func(w io.Writer) (err error) {
		svg := &resource{}
		if v != nil {
			if svg, err = e.document("pictures/" + v.sheet.ID + ".svg"); err != nil {
				return err
			}
		}
		head := fmt.Sprintf("<link rel=\"stylesheet\" href=\"%[1]sstatic/viewer.css?v=%[2]s\">\n<script type=\"module\" src=\"%[1]sstatic/viewer.js?v=%[3]s\"></script>\n",
			html.EscapeString(b.Root), front.style.tag, front.script.tag)
		return writeViewer(w, name, head+b.element(), svg.body)
	})
	if err != nil {
		return err
	}
	policy := viewerPolicy
	if !c.QueryParams().Has("embed") {
		policy += "; frame-ancestors 'self'"
	}
	c.Response().Header().Set("Content-Security-Policy", policy)
	return page.send(c, typeHTML)
}

// missingSheet answers 404 with the sheets whose ids are most like the one that was asked for.
func (h handler) missingSheet(c echo.Context, e *edition, id string) error {
	const suggestions, longestID = 4, 200
	id = strings.ToValidUTF8(id[:min(len(id), longestID)], "")
	distances := map[*schematic.Sheet]int{}
	for _, s := range e.set.Sheets {
		distances[s] = levenshtein.ComputeDistance(strings.ToLower(id), s.ID)
	}
	nearest := slices.SortedStableFunc(slices.Values(e.set.Sheets), func(a, b *schematic.Sheet) int { return cmp.Compare(distances[a], distances[b]) })
	page := list{Title: "No such sheet · Offpage", Heading: "This set has no sheet “" + id + "”", Home: h.root(c)}
	for _, s := range nearest[:min(len(nearest), suggestions)] {
		page.add(s, page.Home+"sheets/"+s.ID, page.Home+"api/thumbnails/"+s.ID+".svg")
	}
	var body bytes.Buffer
	if err := page.write(&body); err != nil {
		return err
	}
	c.Response().Header().Set("Content-Security-Policy", listPolicy())
	return c.Blob(http.StatusNotFound, typeHTML, body.Bytes())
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
