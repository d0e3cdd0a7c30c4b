package web

import (
	"context"
	"fmt"
	"net"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"github.com/gorilla/websocket"

	"offpage/schematic"
)

// Each message here is a megabyte, so a client that does not read soon has its writer blocked.
func TestAStuckClientDelaysNoOneAndSkipsAhead(t *testing.T) {
	const editions = 40
	h := &hub{}
	publish := func(n int) {
		sheet := &sheetView{sheet: &schematic.Sheet{ID: strings.Repeat("x", 1<<20)}, version: fmt.Sprint(n)}
		h.publish(&edition{version: fmt.Sprint(n), sheets: []*sheetView{sheet}})
	}
	publish(0)
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	server := httptest.NewUnstartedServer(h)
	server.Config.BaseContext = func(net.Listener) context.Context { return ctx }
	server.Start()
	defer server.Close()
	var conns [3]*websocket.Conn
	for i := range conns {
		conn, _, err := (&websocket.Dialer{}).Dial("ws"+strings.TrimPrefix(server.URL, "http"), nil)
		if err != nil {
			t.Fatal(err)
		}
		defer conn.Close()
		conns[i] = conn
	}
	read := func(conn *websocket.Conn) string {
		var u struct{ Version string }
		_ = conn.SetReadDeadline(time.Now().Add(time.Minute))
		if err := conn.ReadJSON(&u); err != nil {
			t.Fatal(err)
		}
		return u.Version
	}
	lively, late := conns[0], conns[1] // the third never reads
	for n := 1; n <= editions; n++ {
		publish(n)
		if got := read(lively); got != fmt.Sprint(n) {
			t.Fatalf("got version %s, want %d", got, n)
		}
	}
	messages := 1
	for read(late) != fmt.Sprint(editions) {
		messages++
	}
	if messages == editions {
		t.Error("the late client was sent every state")
	}
	stop()
	h.wait()
}
