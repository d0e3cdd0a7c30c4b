package web_test

import (
	"testing"

	"github.com/gorilla/websocket"

	"offpage/web/internal/webtest"
)

// This file gives watch_test.go short names for what it uses of package webtest.

const longEnough = webtest.Timeout

var (
	stepCase     = webtest.StepCase
	putFile      = webtest.WriteFile
	folderOf     = webtest.TempFolder
	saveByRename = webtest.SaveByRename
	eventually   = webtest.Eventually
	nextMessage  = webtest.NextUpdate
)

func must[T any](value T, err error) T { return webtest.Must(value, err) }

type running struct{ *webtest.Server }

type response struct{ body string }

func runFolder(t testing.TB, folder string) *running { return &running{webtest.ServeFolder(t, folder)} }

func (r *running) get(path string, headers ...string) response {
	return response{r.Get(path, headers...).Text}
}

func (r *running) report() webtest.SetReport { return r.SetReport() }

func (r *running) dial(since string) *websocket.Conn { return r.Dial(since) }

func (r *running) stop() { r.Stop() }
