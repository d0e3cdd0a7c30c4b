package webtest

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"io/fs"
	"net"
	"net/http"
	"sync"
	"testing"
	"time"

	"github.com/gorilla/websocket"

	"offpage/schematic"
	"offpage/schematic/load"
	"offpage/web"
)

// Server is a server on loopback that stops when its test ends.
type Server struct {
	*web.Server
	t      testing.TB
	Addr   string // such as "127.0.0.1:8080"
	Origin string // such as "http://127.0.0.1:8080"
	Stop   func() // stops the server early
}

// Listen opens a free port on loopback.
func Listen() net.Listener { return Must(web.Listen("127.0.0.1:0", true)) }

// ServeFS serves files that do not change.
func ServeFS(t testing.TB, files fs.FS) *Server {
	t.Helper()
	return ServeOn(t, Listen(), load.NewFS(files, load.Options{}), web.Options{})
}

// ServeFolder serves a folder and watches it.
func ServeFolder(t testing.TB, folder string) *Server {
	t.Helper()
	return ServeOn(t, Listen(), load.New([]string{folder}, load.Options{}), web.Options{})
}

// ServeOn serves a loader's set on a listener.
func ServeOn(t testing.TB, l net.Listener, loader *load.Loader, options web.Options) *Server {
	t.Helper()
	_, port, _ := net.SplitHostPort(l.Addr().String())
	s := &Server{Server: web.NewServer(loader, options), t: t, Addr: "127.0.0.1:" + port, Origin: "http://127.0.0.1:" + port}
	ctx, cancel := context.WithCancel(context.Background())
	done := make(chan error)
	go func() { done <- s.Serve(ctx, l) }()
	s.Stop = sync.OnceFunc(func() {
		cancel()
		if err := <-done; err != nil {
			t.Errorf("Serve: %v", err)
		}
	})
	t.Cleanup(s.Stop)
	return s
}

// Response is an HTTP response whose body has been read.
type Response struct {
	*http.Response
	Text string
}

// plainClient neither unpacks responses nor follows redirects.
var plainClient = &http.Client{
	Transport:     &http.Transport{DisableCompression: true, DisableKeepAlives: true},
	CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
}

// Request sends a request. headers are pairs of name and value.
func (s *Server) Request(method, path string, body io.Reader, headers ...string) Response {
	request := Must(http.NewRequest(method, s.Origin+path, body))
	for i := 0; i < len(headers); i += 2 {
		request.Header.Set(headers[i], headers[i+1])
	}
	request.Host = request.Header.Get("Host")
	response := Must(plainClient.Do(request))
	defer response.Body.Close()
	return Response{response, string(Must(io.ReadAll(response.Body)))}
}

// Get sends a GET request.
func (s *Server) Get(path string, headers ...string) Response {
	return s.Request(http.MethodGet, path, nil, headers...)
}

// GetJSON decodes the answer to a GET request, which must succeed.
func (s *Server) GetJSON(path string, into any) {
	s.t.Helper()
	if a := s.Get(path); a.StatusCode != http.StatusOK || json.Unmarshal([]byte(a.Text), into) != nil {
		s.t.Fatalf("%s: %s: %s", path, a.Status, a.Text)
	}
}

// SetReport is the part of /api/set that tests look at.
type SetReport struct {
	Version     string
	Sheets      []struct{ ID, Version, Picture string }
	Diagnostics []schematic.Diagnostic
}

// SetReport fetches /api/set.
func (s *Server) SetReport() (set SetReport) {
	s.t.Helper()
	s.GetJSON("/api/set", &set)
	return set
}

// Dial opens the websocket as a tab would that shows the version since.
func (s *Server) Dial(since string) *websocket.Conn {
	s.t.Helper()
	conn, _, err := (&websocket.Dialer{}).Dial("ws://"+s.Addr+"/ws?since="+since, nil)
	if err != nil {
		s.t.Fatal(err)
	}
	s.t.Cleanup(func() { conn.Close() })
	return conn
}

// Update is a message on the websocket.
type Update struct {
	Version, Review  string
	Changed, Removed []string
}

// NextUpdate waits for a message on the websocket.
func NextUpdate(t testing.TB, conn *websocket.Conn) (m Update) {
	t.Helper()
	if err := errors.Join(conn.SetReadDeadline(time.Now().Add(Timeout)), conn.ReadJSON(&m)); err != nil {
		t.Fatal(err)
	}
	return m
}
