package browsertest

import (
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"testing"
)

func TestMain(m *testing.M) { Main(m) }

func servePage(t *testing.T, policy, body string) string {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Security-Policy", policy)
		_, _ = io.WriteString(w, `<!doctype html><link rel="icon" href="data:,">`+body)
	}))
	t.Cleanup(server.Close)
	return server.URL + "/"
}

// lenient is a test that notes errors instead of failing.
type lenient struct {
	testing.TB
	errors []string
}

func (l *lenient) Errorf(format string, args ...any) {
	l.errors = append(l.errors, fmt.Sprintf(format, args...))
}

// Every browser test relies on these faults being noticed.
func TestFaultsFailTheTest(t *testing.T) {
	url := servePage(t, "style-src 'none'", `<p style="color: red"><script>console.error("logged"); console.error("excused"); throw new Error("thrown")</script>`)
	var test lenient
	t.Run("page", func(t *testing.T) {
		test.TB = t
		tab := New(&test)
		tab.Allow("excused")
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
	url := servePage(t, "", `<input><script>
		seen = new Set();
		for (const type of ["click", "wheel", "pointermove", "touchmove"]) {
			addEventListener(type, (e) => seen.add(type + (e.touches?.length ?? e.buttons)), {passive: false});
		}</script>`)
	tab := New(t)
	tab.Open(url)
	tab.Click("input")
	tab.Type("Насос/1")
	tab.Wheel(Point{99, 99}, -100)
	tab.Drag(Point{99, 99}, Point{200, 200})
	tab.Phone()
	tab.Touch([2]Point{{150, 300}, {50, 300}}, [2]Point{{200, 300}, {300, 300}})
	tab.Wait(`["click0", "wheel0", "pointermove1", "touchmove2"].every((type) => seen.has(type))`)
	if got := Eval[string](tab, `document.querySelector("input").value`); got != "Насос/1" {
		t.Errorf("typed %q", got)
	}
	tab.Open(url + "#again")
	tab.Wait(`location.hash === "#again" && !seen.has("wheel0")`)
}
