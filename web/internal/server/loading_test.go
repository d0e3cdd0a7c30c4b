package server_test

import (
	"net/http"
	"strings"
	"sync"
	"testing"

	"offpage/web/internal/webtest"
)

var asBrowser = []string{"Accept", "text/html,*/*;q=0.8"}

// serveHalf serves PID-100 and holds PID-200 back. It asks for the partial set as a tab does.
func serveHalf(t *testing.T) (srv *webtest.Server, folder string, release func()) {
	folder = webtest.TempFolder(t, "a.stp", webtest.TwoSheets("PID-100"), "z.stp", webtest.TwoSheets("PID-200"))
	srv, release = webtest.ServeHeld(t, folder, "z.stp")
	webtest.Eventually(t, "the first file", func() bool { return strings.Contains(srv.Get("/api/set?partial=keys").Text, "pid-100-2") })
	return srv, folder, release
}

func TestAPartialSetHasNamesAndPicturesAndNoJudgements(t *testing.T) {
	srv, _, _ := serveHalf(t)
	var set struct {
		Partial     bool
		Progress    float64
		Sheets      []map[string]any
		Diagnostics any
	}
	srv.GetJSON("/api/set?partial", &set)
	if !set.Partial || set.Progress != 0.5 || len(set.Sheets) != 2 || set.Diagnostics != nil {
		t.Fatalf("%+v", set)
	}
	sheet := set.Sheets[1]
	if sheet["title"] != "Storage" || sheet["current"] != nil || sheet["connectors"] != nil {
		t.Errorf("%v", sheet)
	}
	key := "?partial=" + sheet["picture"].(string)
	for _, path := range []string{"/sheets/pid-100-2", "/api/pictures/pid-100-2.svg" + key, "/api/pictures/pid-100-2.svg"} {
		if a := srv.Get(path, asBrowser...); !strings.Contains(a.Text, "FROM 1") || strings.Contains(a.Text, "data-connector") || strings.Contains(a.Text, "SUPERSEDED") {
			t.Errorf("%s: %s: %s", path, a.Status, a.Text)
		}
	}
	for path, want := range map[string]int{
		"/": http.StatusOK, "/static/viewer.js": http.StatusOK, "/api/thumbnails/pid-100-2.svg" + key: http.StatusOK,
		"/api/pictures/pid-100-1.svg?partial=none": http.StatusNotFound,
	} {
		if a := srv.Get(path, asBrowser...); a.StatusCode != want {
			t.Errorf("%s: %s", path, a.Status)
		}
	}
	page := srv.Get("/sheets/pid-100-2", asBrowser...)
	if page.Header.Get("Cache-Control") != "no-store" || page.Header.Get("ETag") != "" || !strings.Contains(page.Text, "may turn out to be superseded") {
		t.Errorf("an early page may be kept, or has no caution without scripts: %v", page.Header)
	}
}

func TestAPictureOfAPartialSetStaysWithItsSheet(t *testing.T) {
	newer := webtest.StepCase("two-sheets", "REVISION('A'", "REVISION('B'", "FROM 1", "FROM ONE")
	srv, release := webtest.ServeHeld(t, webtest.TempFolder(t, "a.stp", webtest.TwoSheets("PID-100"), "z.stp", newer), "z.stp")
	var set webtest.SetReport
	webtest.Eventually(t, "the first file", func() bool {
		srv.GetJSON("/api/set?partial", &set)
		return len(set.Sheets) == 2
	})
	release()
	srv.Get("/api/set") // which waits for the whole set
	if !strings.Contains(srv.Get("/api/pictures/pid-100-2.svg").Text, "FROM ONE") {
		t.Error("the id has not passed to revision B")
	}
	if a := srv.Get("/api/pictures/pid-100-2.svg?partial=" + set.Sheets[1].Picture); !strings.Contains(a.Text, "FROM 1") {
		t.Errorf("it is not revision A: %s: %s", a.Status, a.Text)
	}
}

func TestOtherRoutesAnswerForTheWholeSet(t *testing.T) {
	srv, _, release := serveHalf(t)
	paths := []string{
		"/api/set", "/api/sheets/pid-100-1", "/api/search?q=V-101", "/api/lists", "/api/trace?sheet=pid-100-1&id=v-101", "/api/review",
		"/sheets/pid-100-1.svg", "/download/sheets/pid-100-1.svg", "/download/set.html", "/sheets/none", "/api/pictures/none.svg",
		"/", "/sheets/pid-100-1", "/api/pictures/pid-100-1.svg", "/api/thumbnails/pid-100-1.svg?v=1",
	}
	answers := make([]webtest.Response, len(paths))
	var requests sync.WaitGroup
	for i, path := range paths {
		requests.Go(func() { answers[i] = srv.Get(path) })
	}
	requests.Go(func() {
		if a := srv.Get("/sheets/pid-200-2", asBrowser...); a.StatusCode != http.StatusOK || !strings.Contains(a.Text, "FROM 1") {
			t.Errorf("a sheet that was still to be read: %s", a.Status)
		}
	})
	requests.Go(func() {
		if n := len(srv.Set().Sheets); n != 4 {
			t.Errorf("Set gave %d sheets", n)
		}
	})
	srv.Get("/", asBrowser...) // by the time that this is answered, the other requests have most likely come
	release()
	requests.Wait()
	for i, path := range paths {
		if now := srv.Get(path); now.StatusCode != answers[i].StatusCode || now.Text != answers[i].Text {
			t.Errorf("%s gave %s and %d bytes, and now %s and %d", path, answers[i].Status, len(answers[i].Text), now.Status, len(now.Text))
		}
	}
	if srv.Get("/api/set?partial").Text != srv.Get("/api/set").Text {
		t.Error("the partial set is not the whole one in the end")
	}
	if changes := srv.Get("/api/saved/pid-100-1").Text; changes != "[]\n" {
		t.Errorf("growth is shown as a save: %s", changes)
	}
}

func TestASaveDuringTheFirstLoadIsShown(t *testing.T) {
	srv, folder, release := serveHalf(t)
	webtest.SaveByRename(t, folder+"/a.stp", webtest.StepCase("two-sheets", "Storage", "Tanks"))
	release()
	webtest.Eventually(t, "the save", func() bool { return srv.Set().Sheet("pid-100-2").Title == "Tanks" })
}

func TestAServerStopsDuringTheFirstLoad(t *testing.T) {
	srv, _, _ := serveHalf(t)
	srv.Stop()
	if _, err := http.Get(srv.Origin); err == nil { //nolint:bodyclose // there is none
		t.Error("it still answers")
	}
}
