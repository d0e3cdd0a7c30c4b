package browsertest

import (
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"testing"

	"offpage/web/internal/browser"
)

func servePage(t *testing.T, policy, body string) string {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Security-Policy", policy)
		_, _ = io.WriteString(w, `<!doctype html><link rel="icon" href="data:,">`+body)
	}))
	t.Cleanup(server.Close)
	return server.URL + "/"
}

// errorRecorder is a test that records its errors instead of failing.
type errorRecorder struct {
	testing.TB
	errors []string
}

func (l *errorRecorder) Errorf(format string, args ...any) {
	l.errors = append(l.errors, fmt.Sprintf(format, args...))
}

// Every browser test relies on these errors being noticed.
func TestPageErrorsFailTheTest(t *testing.T) {
	t.Parallel()
	url := servePage(t, "style-src 'none'", `<p style="color: red"><script>console.error("logged"); console.error("excused"); throw new Error("thrown")</script>`)
	var test errorRecorder
	t.Run("page", func(t *testing.T) {
		test.TB = t
		tab := browser.NewTab(&test)
		tab.AllowErrors("excused")
		tab.Open(url)
		if got := tab.Requests(); !slices.Equal(got, []string{url}) {
			t.Errorf("requests = %q", got)
		}
	})
	if test.Skipped() {
		t.Skip("no Chromium")
	}
	got := strings.Join(test.errors, "\n")
	for part, want := range map[string]bool{"logged": true, "thrown": true, "Content Security Policy": true, "excused": false} {
		if strings.Contains(got, part) != want {
			t.Errorf("%q reported: %v; the errors are:\n%s", part, !want, got)
		}
	}
}

func TestInputReachesThePage(t *testing.T) {
	t.Parallel()
	url := servePage(t, "", `<input><script>
		seen = new Set();
		for (const type of ["click", "wheel", "pointermove", "touchmove"]) {
			addEventListener(type, (e) => seen.add(type + (e.touches?.length ?? e.buttons)), {passive: false});
		}</script>`)
	tab := browser.NewTab(t)
	tab.Open(url)
	tab.Click("input")
	tab.Type("Насос/1")
	tab.Wheel(point{X: 99, Y: 99}, -100)
	tab.Drag(point{X: 99, Y: 99}, point{X: 200, Y: 200})
	tab.Phone()
	tab.Touch([2]point{{X: 150, Y: 300}, {X: 50, Y: 300}}, [2]point{{X: 200, Y: 300}, {X: 300, Y: 300}})
	tab.Wait(`["click0", "wheel0", "pointermove1", "touchmove2"].every((type) => seen.has(type))`)
	if got := browser.Eval[string](tab, `document.querySelector("input").value`); got != "Насос/1" {
		t.Errorf("typed %q", got)
	}
	tab.Open(url + "#again")
	tab.Wait(`location.hash === "#again" && !seen.has("wheel0")`)
}

// This test is not parallel, so each of its tabs gets the window that the one before has left.
func TestATabStartsWithEmptyStorage(t *testing.T) {
	for _, address := range []string{servePage(t, "", ""), fileURL(t, "blank.html", "<!doctype html>")} {
		for range 2 {
			t.Run("tab", func(t *testing.T) {
				tab := browser.NewTab(t)
				tab.Open(address)
				tab.Do(`localStorage.visits = Number(localStorage.visits ?? 0) + 1`)
				tab.Open(address)
				if visits := browser.Eval[string](tab, "localStorage.visits"); visits != "1" {
					t.Errorf("%s has counted %s visits", address, visits)
				}
			})
		}
	}
}
