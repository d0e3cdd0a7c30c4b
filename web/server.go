package web

import (
	"context"
	"errors"
	"io"
	"log"
	"net"
	"net/http"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"offpage/internal/watch"
	"offpage/render"
	"offpage/schematic"
	"offpage/schematic/load"
	"offpage/web/internal/server"
)

// Options adjusts a [Server]. The zero value is the default.
type Options struct {
	Theme render.Theme // the theme that sheets start in

	// BasePath is the path that the viewer has behind a reverse proxy, or in another program's server.
	// It is not needed if the proxy, or [http.StripPrefix], strips that path from requests.
	BasePath string

	// AllowHosts are the names of a reverse proxy. They are accepted, with any port, in Host and Origin headers.
	// Giving any turns uploads off.
	AllowHosts []string

	Fonts []string // font files for the PDF download

	// Report receives the problems found while making the PDF download, such as glyphs that no font has. It may be nil.
	Report func([]schematic.Diagnostic)

	// Review is the path of a review file, in which the server saves notes and highlights. It is made with the first of them.
	// Only someone at this machine may add to it, unless AllowNotes is set.
	Review     string
	AllowNotes bool

	// AllowOrigins are the origins, such as "https://host.example", of the pages that the viewer talks to when they
	// show it in a frame. Its own origin is always allowed. If one is malformed, every request gets an error that names it.
	AllowOrigins []string

	// LoadInBackground makes [NewServer] return at once. The viewer then shows each sheet as soon as it is read,
	// with a warning that it may be superseded. [Server.Set] and the requests of scripts wait for the whole set.
	LoadInBackground bool
}

// Server shows a loader's set and keeps every open tab up to date.
// Give it a listener with [Server.Serve], or mount it as an [http.Handler] and call [Server.Watch].
type Server struct {
	loader  *load.Loader
	server  *server.Server
	mounted http.Handler
}

// NewServer loads the set, or with [Options.LoadInBackground] starts to.
// Nothing is watched until [Server.Serve] or [Server.Watch].
func NewServer(loader *load.Loader, options Options) *Server {
	s := server.New(loader, server.Config(options))
	return &Server{loader, s, s.MountedHandler()}
}

// ServeHTTP answers a request in another program's server, under any path:
//
//	mux.Handle("/plant/", http.StripPrefix("/plant", server))
//
// Without [http.StripPrefix], give the path as [Options.BasePath].
//
// It cannot know who else reaches that server, so it takes no uploads, and no notes unless [Options.AllowNotes] is set.
// It refuses requests from pages of other origins. If [Options.AllowHosts] is empty, it answers to any host name,
// unless a request comes straight to a loopback port: then the name must be a local one, to prevent DNS rebinding.
// A login is up to the program.
func (s *Server) ServeHTTP(w http.ResponseWriter, r *http.Request) { s.mounted.ServeHTTP(w, r) }

// Watch reloads the set when its files change, until ctx ends; then it closes the websockets of open tabs,
// which [http.Server.Shutdown] leaves open, and returns. Without it, the server shows the set as it was first loaded.
// Call it once, and not together with [Server.Serve], which calls it.
func (s *Server) Watch(ctx context.Context) {
	var tasks sync.WaitGroup
	select {
	case <-s.server.Loaded(): // the watcher's first look finds the saves that came meanwhile
		tasks.Go(func() { watch.Files(ctx, s.loader, s.server.Reload) })
		tasks.Go(func() { s.server.KeepSearchIndexed(ctx) })
		tasks.Go(func() { s.server.WatchReview(ctx) })
	case <-ctx.Done():
	}
	<-ctx.Done()
	s.server.CloseWebsockets()
	tasks.Wait()
}

// Set returns the whole set as it is now. It waits until that has been loaded.
func (s *Server) Set() *schematic.Set { return s.server.Snapshot().Set }

// shutdownTimeout is how long requests have to finish when the server stops.
// Without a limit, the connections that browsers keep open would hold it up.
const shutdownTimeout = 500 * time.Millisecond

// Serve watches the files and answers requests until ctx ends; then it closes the listener and
// every connection and returns nil. Call it once.
func (s *Server) Serve(ctx context.Context, l net.Listener) error {
	group, ctx := errgroup.WithContext(ctx)
	httpServer := &http.Server{
		Handler:           s.server.Handler(IsLoopback(l)),
		BaseContext:       func(net.Listener) context.Context { return ctx },
		ReadHeaderTimeout: 30 * time.Second,
		IdleTimeout:       2 * time.Minute,
		ErrorLog:          log.New(io.Discard, "", 0),
	}
	group.Go(func() error {
		s.Watch(ctx)
		return nil
	})
	group.Go(func() error {
		if err := httpServer.Serve(l); !errors.Is(err, http.ErrServerClosed) {
			return err
		}
		return nil
	})
	<-ctx.Done()
	grace, cancel := context.WithTimeout(context.WithoutCancel(ctx), shutdownTimeout)
	defer cancel()
	if httpServer.Shutdown(grace) != nil {
		_ = httpServer.Close() // it can only repeat the listener's error
	}
	return group.Wait()
}
