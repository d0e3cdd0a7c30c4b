package web_test

import (
	"net"
	"strings"
	"testing"

	"offpage/schematic/load"
	"offpage/web"
	"offpage/web/internal/webtest"
)

func TestListen(t *testing.T) {
	taken := webtest.Listen()
	defer taken.Close()
	addr := taken.Addr().(*net.TCPAddr)
	if _, err := web.Listen(addr.String(), true); err == nil || !strings.Contains(err.Error(), "already in use") {
		t.Errorf("a port that is taken: %v", err)
	}
	next := webtest.Must(web.Listen(addr.String(), false))
	defer next.Close()
	if port := next.Addr().(*net.TCPAddr).Port; port == addr.Port || !web.IsLoopback(next) {
		t.Errorf("after %s comes %s", addr, next.Addr())
	}
	if _, err := web.Listen("8080", true); err == nil || !strings.Contains(err.Error(), "HOST:PORT") {
		t.Errorf("a bare port: %v", err)
	}
}

func TestServeReportsABrokenListener(t *testing.T) {
	l := webtest.Listen()
	l.Close()
	if err := web.NewServer(load.New([]string{t.TempDir()}, load.Options{}), web.Options{}).Serve(t.Context(), l); err == nil {
		t.Error("no error")
	}
}
