package web

import (
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"offpage/samples"
	"offpage/schematic/load"
)

func TestAPanicWhileDrawingCostsOnlyItsRequest(t *testing.T) {
	s := NewServer(load.NewFS(samples.Files, load.Options{}), Options{})
	whole := documents
	t.Cleanup(func() { documents = whole })
	documents = []document{{name: "broken/*", write: func(io.Writer, *edition, *sheetView) error { panic("out of ink") }}}
	answer := httptest.NewRecorder()
	s.routes(guard{}).ServeHTTP(answer, httptest.NewRequest(http.MethodGet, "/download/set.html", nil))
	if answer.Code != http.StatusInternalServerError || !strings.Contains(answer.Body.String(), "out of ink") {
		t.Errorf("answer = %d %s", answer.Code, answer.Body)
	}
}
