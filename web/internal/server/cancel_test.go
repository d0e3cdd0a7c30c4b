package server

import (
	"context"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"offpage/samples"
	"offpage/schematic/load"
)

func TestACancelledDownloadStopsAndSparesTheNext(t *testing.T) {
	t.Parallel()
	handler := New(load.NewFS(samples.Files, load.Options{}), Config{}).Handler(false)
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for path, method := range map[string]string{"set.pdf": http.MethodGet, "set.html": http.MethodGet, "marked.pdf": http.MethodPost} {
		for _, ctx := range []context.Context{cancelled, t.Context()} {
			marks, answer := strings.NewReader(`{"highlights": [{"marks": {"pid-4100-1": [{"id": "t-101"}]}}]}`), httptest.NewRecorder()
			handler.ServeHTTP(answer, httptest.NewRequestWithContext(ctx, method, "/download/"+path, marks))
			if wasMade := answer.Code == http.StatusOK; wasMade != (ctx != cancelled) {
				t.Errorf("%s, with the context's error %v: status %d", path, ctx.Err(), answer.Code)
			}
		}
	}
}

const (
	formType  = "multipart/form-data; boundary=b"
	formStart = "--b\r\nContent-Disposition: form-data; name=file; filename=a.stp\r\n\r\n"
)

// stallUpload starts a server, and returns once it has read the start of an upload that goes no further.
func stallUpload(t *testing.T) (url string, stalled net.Conn) {
	s := New(load.New(nil, load.Options{}), Config{})
	listener := httptest.NewServer(s.Handler(true))
	t.Cleanup(listener.Close)
	stalled, err := net.Dial("tcp", listener.Listener.Addr().String())
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { stalled.Close() })
	fmt.Fprintf(stalled, "POST /api/upload HTTP/1.1\r\nHost: localhost\r\nContent-Type: %s\r\nContent-Length: 999\r\n\r\n%s", formType, formStart)
	for s.uploads.arriving.Load() == 0 && maxStall > time.Second {
		time.Sleep(time.Millisecond)
	}
	return listener.URL, stalled
}

func TestAStalledUploadBlocksNoOther(t *testing.T) {
	t.Parallel()
	url, _ := stallUpload(t)
	answer, err := (&http.Client{Timeout: maxStall / 2}).Post(url+"/api/upload", formType, strings.NewReader(formStart+"text\r\n--b--\r\n"))
	if err != nil {
		t.Fatal(err)
	}
	if answer.Body.Close(); answer.StatusCode != http.StatusOK {
		t.Error(answer.Status)
	}
}

// This test is not parallel, because it changes maxStall.
func TestAStalledUploadIsDropped(t *testing.T) {
	usual := maxStall
	t.Cleanup(func() { maxStall = usual })
	maxStall = 20 * time.Millisecond
	_, stalled := stallUpload(t)
	_ = stalled.SetReadDeadline(time.Now().Add(usual))
	if answer, err := io.ReadAll(stalled); err != nil || !strings.Contains(string(answer), "No whole file arrived") {
		t.Errorf("answer %q, error %v", answer, err)
	}
}
