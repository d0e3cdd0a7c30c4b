package server

import (
	"bytes"
	"cmp"
	"html/template"
	"net/http"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/labstack/echo/v4"

	"offpage/render"
	"offpage/web/internal/page"
	"offpage/web/internal/resource"
	"offpage/web/internal/snapshot"
)

const (
	// A page waits for the whole set if loading looks like taking less than shortLoad in all.
	shortLoad = 300 * time.Millisecond
	// recheckInterval is how often a page that waits looks for its sheet.
	recheckInterval = 5 * time.Millisecond
	// After a partial set is made, it is kept for restFactor times as long as that took. So larger ones come more rarely,
	// and take only a small share of the time.
	restFactor = 4
)

// longestWait is how long the request for a sheet's page waits for that sheet. Then it gets the home page, whose script
// goes on looking for the sheet. Tests raise it.
var longestWait = 2 * time.Second

// loading is the state of the first load.
type loading struct {
	started time.Time
	done    chan struct{}
	latest  atomic.Pointer[snapshot.Partial] // nil until someone asks, and once the load is done
	// listed is the partial set that a program was last given. Its pictures can be fetched by their ids alone. A tab
	// fetches them by their keys instead, so that an open tab changes no answer to a program that wants the whole set.
	listed atomic.Pointer[snapshot.Partial]

	mu        sync.Mutex      // is held while a partial set is made, and guards the fields below it
	wanted    map[string]bool // the ids that have been asked for
	keptUntil time.Time
}

// Loaded returns a channel that is closed when the whole set has been loaded.
func (s *Server) Loaded() <-chan struct{} { return s.loading.done }

func (s *Server) isLoaded() bool {
	select {
	case <-s.loading.done:
		return true
	default:
		return false
	}
}

func (s *Server) loadFirst() {
	s.Reload()
	s.currentReview()
	close(s.loading.done)
	s.loading.mu.Lock()
	defer s.loading.mu.Unlock()
	s.loading.latest.Store(nil)
	s.loading.listed.Store(nil)
}

// partial returns what has been read, or nil once all is. The sheet with the wanted id, if any, is to be read next.
func (s *Server) partial(wanted string) *snapshot.Partial {
	l := &s.loading
	l.mu.Lock()
	defer l.mu.Unlock()
	if s.isLoaded() {
		return nil
	}
	if start := time.Now(); !start.Before(l.keptUntil) || !l.wanted[wanted] {
		set, share := s.loader.Partial(wanted)
		l.latest.Store(&snapshot.Partial{Set: set, Share: share, Theme: s.config.Theme})
		l.wanted[wanted], l.keptUntil = true, time.Now().Add(restFactor*time.Since(start))
	}
	return l.latest.Load()
}

// whileLoading answers the few requests that ask for a partial set. It makes all others wait for the whole set.
func (h *handler) whileLoading(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		r := c.Request()
		if r.Method == http.MethodGet || r.Method == http.MethodHead {
			if answered, err := h.answerInPart(c); answered || err != nil {
				return err
			}
		}
		if h.isLoaded() || strings.HasPrefix(r.URL.Path, "/static/") {
			return next(c)
		}
		select {
		case <-h.Loaded():
			return next(c)
		case <-r.Context().Done():
			return httpError(http.StatusServiceUnavailable, "The server stopped before the set was read.")
		}
	}
}

func (h *handler) answerInPart(c echo.Context) (answered bool, err error) {
	path := c.Request().URL.Path
	id, isSheet := strings.CutPrefix(path, "/sheets/")
	folder, file, _ := strings.Cut(strings.TrimPrefix(path, "/api/"), "/")
	// A browser that opens a page names this type. A script takes any, and expects the page of the whole set.
	isBrowser := strings.Contains(c.Request().Header.Get("Accept"), "text/html")
	isPicture := (folder == "pictures" || folder == "thumbnails") && snapshot.IsPicture(file)
	pictureID := strings.TrimSuffix(file, ".svg")
	switch key := c.QueryParam("partial"); {
	case isPicture && key != "":
		return true, h.sendPictureByKey(c, folder, pictureID, key)
	case h.isLoaded():
	case isPicture:
		if p := h.loading.listed.Load(); p != nil && p.Set.Sheet(pictureID) != nil {
			return true, h.sendPictureByKey(c, folder, pictureID, snapshot.PictureKey(p.Set.Sheet(pictureID)))
		}
	case isBrowser && path == "/":
		return h.sendPartialViewer(c, "")
	case isBrowser && isSheet && id != "" && !snapshot.IsPicture(id):
		return h.sendPartialViewer(c, id)
	case path == "/api/set" && c.QueryParams().Has("partial"):
		if p := h.partial(""); p != nil {
			if key != "keys" {
				h.loading.listed.Store(p)
			}
			return true, sendJSON(c, p.Report())
		}
	}
	return false, nil
}

// sendPictureByKey sends the picture that a partial set has named, even if its id has since passed to another sheet.
// It never waits, since that would take up one of a browser's few connections.
func (h *handler) sendPictureByKey(c echo.Context, folder, id, key string) (err error) {
	var svg *resource.Resource
	if p := h.loading.latest.Load(); p != nil {
		if sheet := snapshot.FindByKey(p.Set, id, key); sheet != nil {
			svg, err = p.Picture(folder, sheet)
		}
	} else if snap := h.current.Load(); snap != nil {
		if sheet := snapshot.FindByKey(snap.Set, id, key); sheet != nil {
			svg, err = snap.Document(folder + "/" + sheet.ID + ".svg")
		}
	}
	if svg == nil || err != nil {
		return cmp.Or(err, httpError(http.StatusNotFound, "No sheet has the picture %q. /api/set?partial lists the sheets that are read.", key))
	}
	return sendPicture(c, svg)
}

// sendPartialViewer sends the page of a sheet as soon as that is read. If id is "" or the sheet is long in coming, it sends the home page.
// It sends nothing if the whole set is read first.
func (h *handler) sendPartialViewer(c echo.Context, id string) (answered bool, err error) {
	p, asked := h.partial(id), time.Now()
	for ; p != nil && c.Request().Context().Err() == nil; p = h.partial(id) {
		isLong := time.Since(h.loading.started).Seconds() > shortLoad.Seconds()*cmp.Or(p.Share, 1)
		if isLong && (id == "" || p.Set.Sheet(id) != nil || time.Since(asked) > longestWait) {
			break
		}
		time.Sleep(recheckInterval)
	}
	if p == nil || c.Request().Context().Err() != nil {
		return false, nil
	}
	boot := h.bootSettings(c, cmp.Or(p.Theme, render.Paper))
	boot.Partial = true
	viewer := page.Viewer{Title: "Offpage", Partial: true, Head: template.HTML(pageHead(boot) + `<noscript><meta http-equiv="refresh" content="1"></noscript>`)}
	if sheet := p.Set.Sheet(id); sheet != nil {
		svg, err := p.Picture("pictures", sheet)
		if err != nil {
			return false, err
		}
		viewer.Title, viewer.SVG, viewer.Picture = sheet.Label()+" · Offpage", template.HTML(svg.Body), snapshot.PictureKey(sheet)
	}
	var body bytes.Buffer
	if err := viewer.Write(&body); err != nil {
		return false, err
	}
	h.setViewerPolicy(c)
	c.Response().Header().Set("Cache-Control", "no-store") // so that neither a proxy nor the Back button shows it later
	return true, c.Blob(http.StatusOK, typeHTML, body.Bytes())
}
