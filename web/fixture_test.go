package web_test

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/gorilla/websocket"

	"offpage/schematic"
	"offpage/schematic/load"
	"offpage/web"
)

// longEnough bounds every wait. Nothing should come near it.
const longEnough = 90 * time.Second

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// stepCase returns one of the STEP reader's cases, with each of some texts replaced by the next.
// "two-sheets" is drawing PID-100: V-101 leads through TO 2 to FROM 1 and V-201 on the sheet "Storage".
func stepCase(name string, replacements ...string) string {
	text := must(os.ReadFile("../schematic/step/testdata/cases/" + name + ".stp"))
	return strings.NewReplacer(replacements...).Replace(string(text))
}

func putFile(t testing.TB, path, content string) {
	t.Helper()
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o755), os.WriteFile(path, []byte(content), 0o644)); err != nil {
		t.Fatal(err)
	}
}

// folderOf makes a folder of files, given as names and contents in turn.
func folderOf(t testing.TB, files ...string) string {
	t.Helper()
	folder := filepath.Join(t.TempDir(), "plant")
	for i := 0; i < len(files); i += 2 {
		putFile(t, filepath.Join(folder, files[i]), files[i+1])
	}
	return folder
}

func eventually(t testing.TB, what string, met func() bool) {
	t.Helper()
	for deadline := time.Now().Add(longEnough); !met(); time.Sleep(10 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("gave up waiting until %s", what)
		}
	}
}

// running is a server on loopback that stops when its test ends.
type running struct {
	*web.Server
	t    testing.TB
	addr string
	url  string // without a slash at the end
	stop func()
}

func runFolder(t testing.TB, folder string) *running {
	t.Helper()
	return runOn(t, must(web.Listen("127.0.0.1:0", true)), load.New([]string{folder}, load.Options{}), web.Options{})
}

func runOn(t testing.TB, l net.Listener, loader *load.Loader, options web.Options) *running {
	t.Helper()
	_, port, _ := net.SplitHostPort(l.Addr().String())
	r := &running{Server: web.NewServer(loader, options), t: t, addr: "127.0.0.1:" + port, url: "http://127.0.0.1:" + port}
	ctx, cancel := context.WithCancel(context.Background())
	done := make(chan error)
	go func() { done <- r.Serve(ctx, l) }()
	r.stop = sync.OnceFunc(func() {
		cancel()
		if err := <-done; err != nil {
			t.Errorf("Serve: %v", err)
		}
	})
	t.Cleanup(r.stop)
	return r
}

type answer struct {
	*http.Response
	body string
}

// plainClient shows responses as they are sent.
var plainClient = &http.Client{
	Transport:     &http.Transport{DisableCompression: true, DisableKeepAlives: true},
	CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
}

// ask sends a request with headers given as names and values in turn.
func (r *running) ask(method, path string, body io.Reader, headers ...string) answer {
	request := must(http.NewRequest(method, r.url+path, body))
	for i := 0; i < len(headers); i += 2 {
		request.Header.Set(headers[i], headers[i+1])
	}
	request.Host = request.Header.Get("Host")
	response := must(plainClient.Do(request))
	defer response.Body.Close()
	return answer{response, string(must(io.ReadAll(response.Body)))}
}

func (r *running) get(path string, headers ...string) answer {
	return r.ask(http.MethodGet, path, nil, headers...)
}

func (r *running) decode(path string, into any) {
	r.t.Helper()
	if a := r.get(path); a.StatusCode != http.StatusOK || json.Unmarshal([]byte(a.body), into) != nil {
		r.t.Fatalf("%s: %s: %s", path, a.Status, a.body)
	}
}

type servedSet struct {
	Version     string
	Sheets      []struct{ ID, Version, Picture string }
	Diagnostics []schematic.Diagnostic
}

func (r *running) report() (set servedSet) {
	r.t.Helper()
	r.decode("/api/set", &set)
	return set
}

// dial opens the websocket, as a tab that has the version.
func (r *running) dial(since string) *websocket.Conn {
	r.t.Helper()
	conn, _, err := (&websocket.Dialer{}).Dial("ws://"+r.addr+"/ws?since="+since, nil)
	if err != nil {
		r.t.Fatal(err)
	}
	r.t.Cleanup(func() { conn.Close() })
	return conn
}

type message struct {
	Version          string
	Changed, Removed []string
}

func nextMessage(t testing.TB, conn *websocket.Conn) (m message) {
	t.Helper()
	if err := errors.Join(conn.SetReadDeadline(time.Now().Add(longEnough)), conn.ReadJSON(&m)); err != nil {
		t.Fatal(err)
	}
	return m
}

// saveByRename saves as careful editors do, so that no half-written file is ever seen.
func saveByRename(t testing.TB, path, content string) {
	t.Helper()
	draft := filepath.Join(t.TempDir(), "draft")
	putFile(t, draft, content)
	if err := os.Rename(draft, path); err != nil {
		t.Fatal(err)
	}
}
