package server

import (
	"context"
	"fmt"
	"net"
	"net/http"
	"net/http/httptest"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/gorilla/websocket"

	"offpage/schematic"
	"offpage/web/internal/snapshot"
)

func serveHub(t *testing.T, h *hub) (dial func() *websocket.Conn, stop func()) {
	ctx, stop := context.WithCancel(t.Context())
	server := httptest.NewUnstartedServer(h)
	server.Config.BaseContext = func(net.Listener) context.Context { return ctx }
	server.Config.ConnState = func(conn net.Conn, _ http.ConnState) { _ = conn.(*net.TCPConn).SetWriteBuffer(128 << 10) }
	server.Start()
	t.Cleanup(server.Close)
	return func() *websocket.Conn {
		conn, _, err := (&websocket.Dialer{}).Dial("ws"+strings.TrimPrefix(server.URL, "http"), nil)
		if err != nil {
			t.Fatal(err)
		}
		t.Cleanup(func() { conn.Close() })
		_ = conn.SetReadDeadline(time.Now().Add(5 * time.Minute))
		return conn
	}, stop
}

func TestAClientStaysOnlyWhileItAnswersPings(t *testing.T) {
	h := &hub{pingInterval: 10 * time.Millisecond, stopping: make(chan struct{})}
	h.publish(&snapshot.Snapshot{})
	dial, _ := serveHub(t, h)
	const answered = 2 * maxMissedPings
	// On a loaded machine a client may answer too late and be dropped, so the test tries until one is kept.
	for range 500 {
		conn, pings := dial(), 0
		conn.SetPingHandler(func(string) error {
			if pings++; pings > answered {
				return nil
			}
			return conn.WriteMessage(websocket.PongMessage, nil)
		})
		if _, _, err := conn.ReadMessage(); os.IsTimeout(err) {
			t.Fatal("a silent client was kept")
		}
		if pings > answered {
			return
		}
	}
	t.Error("a client that answered was always dropped")
}

// Messages here are large and the send buffer small, so a client that does not read soon has its writer blocked.
func TestAStuckClientDelaysNoOneAndSkipsAhead(t *testing.T) {
	const snapshots = 40
	h := &hub{pingInterval: time.Hour, stopping: make(chan struct{})}
	publish := func(n int) {
		sheet := &snapshot.Sheet{Sheet: &schematic.Sheet{ID: strings.Repeat("x", 64<<10)}, Version: fmt.Sprint(n)}
		h.publish(&snapshot.Snapshot{Version: fmt.Sprint(n), Sheets: []*snapshot.Sheet{sheet}})
	}
	publish(0)
	dial, stop := serveHub(t, h)
	prompt, late := dial(), dial()
	dial() // never reads
	read := func(conn *websocket.Conn) string {
		var u struct{ Version string }
		if err := conn.ReadJSON(&u); err != nil {
			t.Fatal(err)
		}
		return u.Version
	}
	for n := 1; n <= snapshots; n++ {
		publish(n)
		if got := read(prompt); got != fmt.Sprint(n) {
			t.Fatalf("got version %s, want %d", got, n)
		}
	}
	messages := 1
	for read(late) != fmt.Sprint(snapshots) {
		messages++
	}
	if messages == snapshots {
		t.Error("the late client was sent every state")
	}
	stop()
	h.stopAndWait()
}
