package server

import (
	"bytes"
	"html"
	"io"
	"mime"
	"net/http"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/labstack/echo/v4"

	"offpage/internal/lazy"
	"offpage/web/internal/page"
	"offpage/web/internal/resource"
	"offpage/web/internal/snapshot"
)

const (
	typeHTML = "text/html; charset=utf-8"
	typeJSON = "application/json"
	typeSVG  = "image/svg+xml"
	typePDF  = "application/pdf"
	typeText = "text/plain; charset=utf-8"
)

// send answers with a resource, or with 304 if the client already has it.
// Clients are told to check each time, because any save may change it.
func send(c echo.Context, r *resource.Resource, contentType string) error {
	header, body, etag := c.Response().Header(), r.Body, r.Hash
	header.Set("Content-Type", contentType)
	header.Set("Cache-Control", "no-cache")
	header.Add("Vary", "Accept-Encoding")
	if contentType != typePDF && acceptsGzip(c.Request()) && c.Request().Header.Get("Range") == "" {
		body, etag = r.Gzipped(), etag+"-gzip"
		c.Response().Before(func() {
			if c.Response().Status == http.StatusOK {
				header.Set("Content-Encoding", "gzip")
			}
		})
	}
	header.Set("ETag", `"`+etag+`"`)
	http.ServeContent(c.Response(), c.Request(), "", time.Time{}, bytes.NewReader(body))
	return nil
}

func acceptsGzip(r *http.Request) bool {
	for coding := range strings.SplitSeq(strings.ToLower(strings.Join(r.Header.Values("Accept-Encoding"), ",")), ",") {
		name, weight, weighted := strings.Cut(strings.ReplaceAll(coding, " ", ""), ";q=")
		if name == "gzip" {
			q, _ := strconv.ParseFloat(weight, 64)
			return !weighted || q > 0
		}
	}
	return false
}

func sendJSON(c echo.Context, value any) error {
	body, err := resource.Build(func(w io.Writer) error { return snapshot.WriteJSON(w, value) })
	if err != nil {
		return err
	}
	return send(c, body, typeJSON)
}

var styleElement = lazy.Regexp(`(?s)<style[^>]*>(.*?)</style>`)

// sendPicture sends a rendered SVG, with a policy that allows the SVG's own style element and embedded
// pictures, and nothing else.
func sendPicture(c echo.Context, svg *resource.Resource) error {
	policy := page.BasePolicy + "; img-src data:"
	if at := bytes.Index(svg.Body, []byte("<style")); at >= 0 {
		style := string(styleElement().FindSubmatch(svg.Body[at:])[1])
		style = html.UnescapeString(strings.NewReplacer("<![CDATA[", "", "]]>", "").Replace(style))
		policy += "; style-src " + page.HashSource([]byte(style))
	}
	c.Response().Header().Set("Content-Security-Policy", policy)
	return send(c, svg, typeSVG)
}

// setFileName tells the browser to show the response ("inline") or save it ("attachment"), and under what name.
func setFileName(c echo.Context, disposition, name string) {
	c.Response().Header().Set("Content-Disposition", mime.FormatMediaType(disposition, map[string]string{"filename": safeFileName(name)}))
}

// safeFileName replaces the characters that would turn a name into a path, that some systems refuse,
// or that could disguise its extension. It also removes leading dots and spaces.
func safeFileName(name string) string {
	return strings.Map(func(r rune) rune {
		if !unicode.IsGraphic(r) || strings.ContainsRune(`/\:*?"<>|`, r) {
			return '_'
		}
		return r
	}, strings.TrimLeft(name, ". "))
}
