package server_test

import (
	"context"
	"io"
	"net/http"
	"net/http/httptest"
	"net/url"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/gorilla/websocket"

	"offpage/schematic/load"
	"offpage/web"
	"offpage/web/internal/webtest"
)

func TestAMountedServerWorksUnderItsPath(t *testing.T) {
	t.Parallel()
	folder := webtest.TempFolder(t, "a.stp", webtest.TwoSheets("A"))
	for _, c := range []struct{ strip, base string }{{"/my/plant", ""}, {"/my/plant/", ""}, {"", "/my/plant"}, {"/my/plant", "/my/plant"}, {"/my/plant/", "/my/plant/"}} {
		server := web.NewServer(load.New([]string{folder}, load.Options{}), web.Options{BasePath: c.base})
		mux := http.NewServeMux()
		mux.Handle("/my/plant/", http.StripPrefix(c.strip, server))
		if !strings.HasSuffix(c.strip, "/") { // otherwise the mux redirects
			mux.Handle("/my/plant", http.StripPrefix(c.strip, server))
		}
		host := httptest.NewServer(mux)
		defer host.Close()
		get := func(address string) (*url.URL, string) {
			response := webtest.Must(host.Client().Get(address))
			defer response.Body.Close()
			if response.StatusCode != http.StatusOK {
				t.Fatalf("%v: %s gives %s", c, address, response.Status)
			}
			return response.Request.URL, string(webtest.Must(io.ReadAll(response.Body)))
		}
		for asked, want := range map[string]string{"?embed": "/?embed", "/": "/", "/sheets/a-1": "/sheets/a-1"} {
			at, page := get(host.URL + "/my/plant" + asked)
			if at.RequestURI() != "/my/plant"+want {
				t.Errorf("%v: %q leads to %s", c, asked, at)
			}
			root := webtest.Must(at.Parse(regexp.MustCompile(`"root":"(.*?)"`).FindStringSubmatch(page)[1]))
			if root.Path != "/my/plant/" {
				t.Errorf("%v: the home of %s is %s", c, at, root)
			}
			get(root.String() + "static/viewer.js")
			get(root.String() + "api/sheets/a-2")
		}
		request := httptest.NewRequest(http.MethodGet, "https://docs.test/my/plant/api/set", nil)
		answer := httptest.NewRecorder()
		if mux.ServeHTTP(answer, request); answer.Code != http.StatusOK || request.URL.Path != "/my/plant/api/set" {
			t.Errorf("%v: status %d, and the request's path is now %s", c, answer.Code, request.URL.Path)
		}
	}
}

func TestGuardsOfAMountedServer(t *testing.T) {
	t.Parallel()
	start := func(options web.Options) *webtest.Server {
		options.Review = filepath.Join(t.TempDir(), "review.json")
		host := httptest.NewServer(web.NewServer(load.New([]string{t.TempDir()}, load.Options{}), options))
		t.Cleanup(host.Close)
		return &webtest.Server{Addr: host.Listener.Addr().String(), Origin: host.URL}
	}
	plain, named := start(web.Options{}), start(web.Options{AllowHosts: []string{"plant.test"}, AllowNotes: true})
	rebound := strings.Replace(plain.Addr, "127.0.0.1", "other.test", 1)
	for _, c := range []struct {
		name    string
		server  *webtest.Server
		headers []string
		want    int
	}{
		{"this machine", plain, nil, http.StatusOK},
		{"own domain", plain, []string{"Host", "plant.test", "Origin", "https://plant.test"}, http.StatusOK},
		{"foreign origin", plain, []string{"Host", "plant.test", "Origin", "https://other.test"}, http.StatusForbidden},
		{"rebound name", plain, []string{"Host", rebound, "Origin", "http://" + rebound, "X-Forwarded-For", "127.0.0.1"}, http.StatusForbidden},
		{"allowed host", named, []string{"Host", "plant.test"}, http.StatusOK},
		{"host that is not allowed", named, []string{"Host", "other.test"}, http.StatusForbidden},
	} {
		if got := c.server.Get("/api/set", c.headers...).StatusCode; got != c.want {
			t.Errorf("%s: status %d, want %d", c.name, got, c.want)
		}
	}
	if got := upload(plain, []string{"a.stp", webtest.TwoSheets("A")}).StatusCode; got != http.StatusForbidden {
		t.Errorf("an upload gives %d", got)
	}
	if got := plain.Request(http.MethodPost, "/api/review", nil).StatusCode; got != http.StatusForbidden {
		t.Errorf("a note gives %d", got)
	}
	if got := named.Get("/api/review").Text; !strings.Contains(got, `"writable":true`) {
		t.Errorf("with AllowNotes, the review is %s", got)
	}
}

func TestAMountedServerWatchesAndStops(t *testing.T) {
	t.Parallel()
	folder := webtest.TempFolder(t, "a.stp", webtest.TwoSheets("A"))
	server := web.NewServer(load.New([]string{folder}, load.Options{}), web.Options{})
	host := httptest.NewServer(http.StripPrefix("/plant", server))
	defer host.Close()
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	stopped := make(chan struct{})
	go func() {
		defer close(stopped)
		server.Watch(ctx)
	}()
	conn, _, err := (&websocket.Dialer{}).Dial("ws://"+host.Listener.Addr().String()+"/plant/ws", nil)
	webtest.Check(t, err)
	defer conn.Close()
	webtest.SaveByRename(t, filepath.Join(folder, "a.stp"), webtest.TwoSheets("B"))
	if update := webtest.NextUpdate(t, conn); len(update.Removed) != 2 {
		t.Errorf("after a save: %+v", update)
	}
	stop()
	<-stopped
	if _, _, err := conn.ReadMessage(); !websocket.IsCloseError(err, websocket.CloseGoingAway) {
		t.Errorf("after stopping: %v", err)
	}
}
