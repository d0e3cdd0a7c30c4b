// Package server answers the viewer's HTTP and websocket requests.
//
//   - server.go holds the current snapshot of the set, and replaces it on a reload.
//   - routes.go lists the routes. They are answered in routes_pages.go (HTML and SVG), routes_api.go (JSON),
//     download.go (the whole set as a file), attachment.go (files that a sheet names) and upload.go (dropped files).
//   - loading.go answers what it can before the whole set is read, and makes the other requests wait.
//   - review.go follows the review file, and adds to it.
//   - websocket.go tells open tabs about reloads over the websocket.
//   - guard.go refuses requests from other sites.
//   - request_body.go reads bodies within limits, and response.go sends them, with ETags and compression.
package server

import (
	"context"
	"net/url"
	"path"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"offpage/render"
	"offpage/schematic"
	"offpage/schematic/load"
	"offpage/web/internal/snapshot"
)

// Config is a server's settings. The fields are described at web.Options.
type Config struct {
	Theme      render.Theme
	BasePath   string
	AllowHosts []string
	Fonts      []string
	Report     func([]schematic.Diagnostic)
	Review     string
	AllowNotes bool

	AllowOrigins     []string
	LoadInBackground bool
}

// Server is the state that all requests share.
type Server struct {
	loader  *load.Loader
	config  Config
	current atomic.Pointer[snapshot.Snapshot]
	hub     *hub
	uploads uploadQuota
	review  reviewFile
	loading loading

	reloading  sync.Mutex    // keeps snapshots in the order in which they were loaded
	needsIndex chan struct{} // holds a value when a reload has brought a set that has no search index yet
}

// New loads the set, or starts to, and returns a server for it.
func New(loader *load.Loader, config Config) *Server {
	config.BasePath = strings.TrimSuffix(path.Clean("/"+config.BasePath), "/")
	s := &Server{loader: loader, config: config, hub: &hub{pingInterval: defaultPingInterval, stopping: make(chan struct{})}, needsIndex: make(chan struct{}, 1)}
	s.loading.started, s.loading.done, s.loading.wanted = time.Now(), make(chan struct{}), map[string]bool{}
	if config.LoadInBackground {
		go s.loadFirst()
	} else {
		s.loadFirst()
	}
	return s
}

// Snapshot returns the latest snapshot. It waits for the first.
func (s *Server) Snapshot() *snapshot.Snapshot {
	<-s.Loaded()
	return s.current.Load()
}

// HomePath returns the path of the viewer's home, escaped for a URL: "/" or, with a base path, "/my%20plant/".
func (s *Server) HomePath() string { return (&url.URL{Path: s.config.BasePath}).EscapedPath() + "/" }

// Reload reads the files that have changed. If that gives a new set, it tells the open tabs.
func (s *Server) Reload() {
	s.reloading.Lock()
	defer s.reloading.Unlock()
	set, previous := s.loader.Load(), s.current.Load()
	if previous != nil && previous.Set == set {
		return
	}
	snap := snapshot.New(set, s.config.Theme, previous)
	s.current.Store(snap)
	s.hub.publish(snap)
	if previous == nil {
		return
	}
	select {
	case s.needsIndex <- struct{}{}:
	default:
	}
}

// indexDelay is how long the search index waits after a reload, so that showing a save has the processors first.
const indexDelay = 250 * time.Millisecond

// KeepSearchIndexed builds the search index now and after each reload, so that the first search or trace need not wait.
// It returns when ctx ends.
func (s *Server) KeepSearchIndexed(ctx context.Context) {
	due := time.NewTimer(0)
	defer due.Stop()
	for {
		select {
		case <-ctx.Done():
			return
		case <-s.needsIndex:
			due.Reset(indexDelay)
		case <-due.C:
			s.buildSearchIndex()
		}
	}
}

func (s *Server) buildSearchIndex() {
	// A panic must not end the server. Searches in this set will fail too, and the user is told then.
	defer func() { _ = recover() }()
	set := s.Snapshot().Set
	set.Search("", 0)
	for _, sheet := range set.Sheets { // the first supply trace works out the whole set's supply
		if i := slices.IndexFunc(sheet.Elements, func(e *schematic.Element) bool { return e.Role == schematic.RoleDevice }); i >= 0 {
			set.Follow(schematic.TraceRequest{Kind: schematic.TraceSupply, From: schematic.Place{Sheet: sheet.ID, ID: sheet.Elements[i].ID}})
			return
		}
	}
}

// CloseWebsockets refuses new websocket clients, disconnects the others and waits until they have gone.
func (s *Server) CloseWebsockets() { s.hub.stopAndWait() }
