package server

import (
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"offpage/samples"
	"offpage/schematic/load"
	"offpage/web/internal/snapshot"
)

func TestAPanicWhileDrawingCostsOnlyItsRequest(t *testing.T) {
	s := New(load.NewFS(samples.Files, load.Options{}), Config{})
	original := snapshot.Documents
	t.Cleanup(func() { snapshot.Documents = original })
	snapshot.Documents = []snapshot.Document{{Pattern: "broken/*", Write: func(io.Writer, *snapshot.Snapshot, *snapshot.Sheet) error { panic("out of ink") }}}
	answer := httptest.NewRecorder()
	s.Handler(false).ServeHTTP(answer, httptest.NewRequest(http.MethodGet, "/download/set.html", nil))
	if answer.Code != http.StatusInternalServerError || !strings.Contains(answer.Body.String(), "out of ink") {
		t.Errorf("answer = %d %s", answer.Code, answer.Body)
	}
}
