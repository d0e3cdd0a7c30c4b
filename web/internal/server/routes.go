package server

import (
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"path"
	"strings"

	"github.com/labstack/echo/v4"

	"offpage/internal/origin"
)

// handler answers requests on one listener.
type handler struct {
	*Server
	guard guard
}

// Handler returns the routes for one listener. loopback says whether only this machine can reach it.
func (s *Server) Handler(loopback bool) http.Handler {
	return s.routes(guard{loopback: loopback, allowedHosts: s.config.AllowHosts})
}

// MountedHandler returns the routes for another program's server, whose listener is not known.
func (s *Server) MountedHandler() http.Handler {
	return s.routes(guard{mounted: true, allowedHosts: s.config.AllowHosts})
}

func (s *Server) routes(g guard) http.Handler {
	if err := origin.Check(s.config.AllowOrigins); err != nil {
		return http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
			http.Error(w, "Options.AllowOrigins: "+err.Error()+".", http.StatusInternalServerError)
		})
	}
	h := &handler{s, g}
	router := echo.New()
	router.Logger.SetOutput(io.Discard)
	router.HTTPErrorHandler = handleError
	router.Pre(recoverPanics, h.guard.middleware, h.stripBasePath, h.whileLoading)
	for route, handle := range map[string]echo.HandlerFunc{
		"/":                      h.homePage,
		"/sheets/:name":          h.sheetPageOrSVG,
		"/static/:name":          h.asset,
		"/favicon.ico":           func(c echo.Context) error { return c.NoContent(http.StatusNoContent) }, // browsers ask for it when they show an SVG file
		"/document":              h.attachment,
		"/download/set.html":     h.downloadPage,
		"/download/set.pdf":      h.downloadPDF,
		"/download/sheets/:name": h.downloadSVG,
		"/api/search":            h.search,
		"/api/trace":             h.trace,
		"/api/document":          h.attachmentStatus,
		"/api/upload":            h.listUploads,
		"/api/review":            h.getReview,
		"/api/*":                 h.document,
	} {
		router.Match([]string{http.MethodGet, http.MethodHead}, route, handle)
	}
	router.POST("/download/marked.pdf", h.downloadMarkedPDF)
	router.POST("/api/review", h.addToReview)
	router.POST("/api/upload", h.upload)
	router.DELETE("/api/upload", h.removeUploads)
	router.GET("/ws", echo.WrapHandler(s.hub))
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		router.ServeHTTP(w, r.Clone(r.Context())) // the path is changed, and a handler must leave its caller's request alone
	})
}

// stripBasePath removes the base path from a request, so that the same routes match whether or not a proxy
// or [http.StripPrefix] has removed it. It redirects a request for the home that lacks the last slash.
func (h *handler) stripBasePath(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		r, base := c.Request(), h.config.BasePath
		asked, _, _ := strings.Cut(r.RequestURI, "?")
		home := ""
		switch {
		case base != "" && r.URL.Path == base:
			home = h.HomePath()
		case r.URL.Path == "" && strings.HasPrefix(asked, "/") && !strings.HasSuffix(asked, "/"):
			home = "./" + path.Base(asked) + "/"
		}
		if home != "" {
			return c.Redirect(http.StatusFound, home+(&url.URL{RawQuery: r.URL.RawQuery}).String())
		}
		if u := r.URL; !strings.HasPrefix(u.Path, "/") { // the stripped prefix ended in a slash
			u.Path, u.RawPath = "/"+u.Path, ""
		} else if base != "" && strings.HasPrefix(u.Path, base+"/") {
			u.Path, u.RawPath = u.Path[len(base):], ""
		}
		return next(c)
	}
}

// homeURL returns the URL of the viewer's home. Without a base path it is relative, so it works behind any proxy:
// for a request for /sheets/a it is "./../".
func (h *handler) homeURL(c echo.Context) string {
	if h.config.BasePath != "" {
		return h.HomePath()
	}
	return "./" + strings.Repeat("../", strings.Count(c.Request().URL.EscapedPath(), "/")-1)
}

// httpError returns an error whose status and message are sent to the client unchanged.
func httpError(status int, format string, args ...any) error {
	return echo.NewHTTPError(status, fmt.Sprintf(format, args...))
}

// recoverPanics turns a panic in a handler into an error, so that it fails only that request.
func recoverPanics(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) (err error) {
		defer func() {
			if cause := recover(); cause != nil {
				err = fmt.Errorf("%v", cause)
			}
		}()
		return next(c)
	}
}

// handleError sends an error as plain text, so that nothing quoted in it can be taken for markup.
func handleError(err error, c echo.Context) {
	status, message := http.StatusInternalServerError, "Offpage failed: "+err.Error()
	if httpErr, ok := errors.AsType[*echo.HTTPError](err); ok {
		status, message = httpErr.Code, fmt.Sprint(httpErr.Message)
	}
	if !c.Response().Committed {
		http.Error(c.Response(), message, status)
	}
}
