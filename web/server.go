package web

import (
	"context"
	"errors"
	"io"
	"log"
	"net"
	"net/http"
	"net/url"
	"path"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"golang.org/x/sync/errgroup"

	"offpage/render"
	"offpage/schematic"
	"offpage/schematic/load"
)

// Options adjusts a [Server]. The zero value is the default.
type Options struct {
	Theme render.Theme // the one that sheets start in

	// BasePath is the path that the viewer has behind a reverse proxy. One that strips the path does not need it.
	BasePath string

	// AllowHosts are further names, with any port, to accept in Host and Origin headers: those of a reverse proxy.
	// Giving any turns uploads off.
	AllowHosts []string

	Fonts []string // font files for the PDF download

	// Report receives the problems met in making the PDF download, such as glyphs that no font has. It may be nil.
	Report func([]schematic.Diagnostic)
}

// Server shows a loader's set and keeps every open tab up to date.
type Server struct {
	loader  *load.Loader
	options Options
	current atomic.Pointer[edition]
	hub     *hub
	uploads uploads

	reloading sync.Mutex    // keeps editions in the order of their loads
	unindexed chan struct{} // has a value when the search index may be cold
}

// NewServer loads the set. Nothing is watched or served until [Server.Serve].
func NewServer(loader *load.Loader, options Options) *Server {
	options.BasePath = strings.TrimSuffix(path.Clean("/"+options.BasePath), "/")
	s := &Server{loader: loader, options: options, hub: &hub{pingEvery: pingInterval}, unindexed: make(chan struct{}, 1)}
	s.reload()
	return s
}

// Set returns the set as it is now.
func (s *Server) Set() *schematic.Set { return s.current.Load().set }

func (s *Server) escapedBase() string { return (&url.URL{Path: s.options.BasePath}).EscapedPath() }

// reload reads what changed and tells the tabs.
func (s *Server) reload() {
	s.reloading.Lock()
	defer s.reloading.Unlock()
	set, old := s.loader.Load(), s.current.Load()
	if old != nil && old.set == set {
		return
	}
	e := newEdition(set, s.options.Theme, old)
	s.current.Store(e)
	s.hub.publish(e)
	select {
	case s.unindexed <- struct{}{}:
	default:
	}
}

// warm does ahead of time what would delay the first page and the first search.
func (s *Server) warm(ctx context.Context) {
	_, _ = bundled() // a failure is reported to whoever asks for the page
	for {
		select {
		case <-ctx.Done():
			return
		case <-s.unindexed:
			s.Set().Search("", 0)
		}
	}
}

// stopGrace is how long requests have to finish when the server stops. Browsers hold idle connections open for longer.
const stopGrace = 500 * time.Millisecond

// Serve watches the files and answers requests until ctx ends; then it closes the listener and
// every connection and returns nil. Call it once.
func (s *Server) Serve(ctx context.Context, l net.Listener) error {
	group, ctx := errgroup.WithContext(ctx)
	server := &http.Server{
		Handler:           s.routes(guard{loopback: IsLoopback(l), hosts: s.options.AllowHosts}),
		BaseContext:       func(net.Listener) context.Context { return ctx },
		ReadHeaderTimeout: 30 * time.Second,
		IdleTimeout:       2 * time.Minute,
		ErrorLog:          log.New(io.Discard, "", 0),
	}
	group.Go(func() error {
		watch(ctx, s.loader, s.reload)
		return nil
	})
	group.Go(func() error {
		s.warm(ctx)
		return nil
	})
	group.Go(func() error {
		if err := server.Serve(l); !errors.Is(err, http.ErrServerClosed) {
			return err
		}
		return nil
	})
	<-ctx.Done()
	grace, cancel := context.WithTimeout(context.WithoutCancel(ctx), stopGrace)
	defer cancel()
	if server.Shutdown(grace) != nil {
		_ = server.Close() // it can only repeat the listener's error
	}
	s.hub.wait()
	return group.Wait()
}
