package server_test

import (
	"net"
	"net/http"
	"strings"
	"testing"

	"github.com/gorilla/websocket"

	"offpage/schematic/load"
	"offpage/web"
	"offpage/web/internal/webtest"
)

// publicListener listens on loopback but reports that it listens on every address.
type publicListener struct{ net.Listener }

func (l publicListener) Addr() net.Addr {
	return &net.TCPAddr{IP: net.IPv4zero, Port: l.Listener.Addr().(*net.TCPAddr).Port}
}

func TestGuards(t *testing.T) {
	t.Parallel()
	start := func(l net.Listener, hosts ...string) *webtest.Server {
		return webtest.ServeOn(t, l, load.New([]string{t.TempDir()}, load.Options{}), web.Options{AllowHosts: hosts})
	}
	local, proxied, public := start(webtest.Listen()), start(webtest.Listen(), "Plant.test"), start(publicListener{webtest.Listen()})
	for _, c := range []struct {
		name           string
		server         *webtest.Server
		headers        []string
		reads, uploads bool
	}{
		{"no origin", local, nil, true, true},
		{"own origin", local, []string{"Origin", local.Origin}, true, true},
		{"localhost", local, []string{"Host", "LocalHost:1", "Origin", "http://localhost:1"}, true, true},
		{"IPv6", local, []string{"Host", "[::1]:1"}, true, true},
		{"foreign host", local, []string{"Host", "other.test"}, false, false},
		{"rebound name", local, []string{"Host", "other.test", "Origin", "http://other.test", "Sec-Fetch-Site", "same-origin"}, false, false},
		{"host that starts well", local, []string{"Host", "127.0.0.1.other.test"}, false, false},
		{"host that ends well", local, []string{"Host", "notlocalhost"}, false, false},
		{"forwarded host", local, []string{"Host", "other.test", "X-Forwarded-Host", "localhost"}, false, false},
		{"foreign origin", local, []string{"Origin", "http://other.test"}, false, false},
		{"origin on another port", local, []string{"Origin", "http://127.0.0.1:1", "Sec-Fetch-Site", "same-site"}, false, false},
		{"opaque origin", local, []string{"Origin", "null"}, false, false},
		{"proxy that names itself", local, []string{"Origin", "https://plant.test", "X-Forwarded-Host", "plant.test"}, true, false},
		{"any proxy", local, []string{"X-Forwarded-For", "127.0.0.1"}, true, false},
		{"allowed host", proxied, []string{"Host", "plant.test:8443", "Origin", "https://plant.test:8443"}, true, false},
		{"allowed origin", proxied, []string{"Origin", "https://plant.test"}, true, false},
		{"host that is not allowed", proxied, []string{"Host", "other.test"}, false, false},
		{"public", public, []string{"Host", "plant.test", "Origin", "http://plant.test"}, true, false},
		{"public, foreign origin", public, []string{"Host", "plant.test", "Origin", "http://other.test"}, false, false},
	} {
		check := func(what string, got int, allowed bool, success int) {
			if !allowed {
				success = http.StatusForbidden
			}
			if got != success {
				t.Errorf("%s: %s gives %d, want %d", c.name, what, got, success)
			}
		}
		page := c.server.Get("/", c.headers...)
		check("the page", page.StatusCode, c.reads, http.StatusOK)
		check("the API", c.server.Get("/api/set", c.headers...).StatusCode, c.reads, http.StatusOK)
		check("the websocket", websocketStatus(c.server, c.headers), c.reads, http.StatusSwitchingProtocols)
		check("an upload", upload(c.server, []string{"a.stp", webtest.StepCase("two-sheets")}, c.headers...).StatusCode, c.uploads, http.StatusOK)
		if strings.Contains(page.Text, `"uploads":true`) != c.uploads {
			t.Errorf("%s: the page is wrong about uploads", c.name)
		}
	}
}

// websocketStatus returns the status with which the server answers a websocket handshake.
func websocketStatus(srv *webtest.Server, headers []string) int {
	header := http.Header{}
	for i := 0; i < len(headers); i += 2 {
		header.Set(headers[i], headers[i+1])
	}
	conn, response, err := (&websocket.Dialer{}).Dial("ws://"+srv.Addr+"/ws", header)
	if err == nil {
		conn.Close()
	}
	return response.StatusCode
}
