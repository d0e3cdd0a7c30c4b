package web

import (
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"strings"

	"github.com/labstack/echo/v4"
)

// handler answers requests on one listener.
type handler struct {
	*Server
	guard guard
}

func (s *Server) routes(g guard) http.Handler {
	h := handler{s, g}
	router := echo.New()
	router.Logger.SetOutput(io.Discard)
	router.HTTPErrorHandler = explain
	router.Pre(survive, g.middleware, h.stripBase)
	for path, answer := range map[string]echo.HandlerFunc{
		"/":                  h.home,
		"/sheets/:name":      h.sheet,
		"/static/:name":      h.asset,
		"/favicon.ico":       func(c echo.Context) error { return c.NoContent(http.StatusNoContent) }, // asked for beside an SVG
		"/document":          h.attachment,
		"/download/set.html": h.downloadPage,
		"/download/set.pdf":  h.downloadPDF,
		"/api/search":        h.search,
		"/api/trace":         h.trace,
		"/api/document":      h.attachmentStatus,
		"/api/*":             h.document,
	} {
		router.Match([]string{http.MethodGet, http.MethodHead}, path, answer)
	}
	router.POST("/api/upload", h.upload)
	router.GET("/ws", echo.WrapHandler(s.hub))
	return router
}

// stripBase lets the routes be the same whether or not a proxy has taken the base path off.
func (h handler) stripBase(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		u, base := c.Request().URL, h.options.BasePath
		if base != "" && u.Path == base {
			return c.Redirect(http.StatusFound, (&url.URL{Path: base + "/", RawQuery: u.RawQuery}).String())
		}
		if base != "" && strings.HasPrefix(u.Path, base+"/") {
			u.Path, u.RawPath = u.Path[len(base):], ""
		}
		return next(c)
	}
}

// root returns the URL of the viewer's root. Without a base path it is relative, which suits any proxy.
func (h handler) root(c echo.Context) string {
	if h.options.BasePath != "" {
		return h.escapedBase() + "/"
	}
	return "./" + strings.Repeat("../", strings.Count(c.Request().URL.EscapedPath(), "/")-1)
}

// refuse returns an error that is sent as it is worded.
func refuse(status int, format string, args ...any) error {
	return echo.NewHTTPError(status, fmt.Sprintf(format, args...))
}

// survive turns a panic into an answer that says so.
func survive(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) (err error) {
		defer func() {
			if cause := recover(); cause != nil {
				err = fmt.Errorf("%v", cause)
			}
		}()
		return next(c)
	}
}

// explain sends an error as plain text, in which whatever it quotes stays text.
func explain(err error, c echo.Context) {
	status, message := http.StatusInternalServerError, "Offpage failed: "+err.Error()
	if refusal, ok := errors.AsType[*echo.HTTPError](err); ok {
		status, message = refusal.Code, fmt.Sprint(refusal.Message)
	}
	if !c.Response().Committed {
		http.Error(c.Response(), message, status)
	}
}
