package server_test

import (
	"fmt"
	"net/http"
	"os"
	"strings"
	"testing"

	"github.com/gorilla/websocket"

	"offpage/web/internal/webtest"
)

func TestTabsAreToldWhichSheetsChanged(t *testing.T) {
	folder := webtest.TempFolder(t, "a.stp", webtest.TwoSheets("PID-100"), "b.stp", webtest.StepCase("two-sheets", "PID-100", "B", "50", "see PID-300 50"))
	srv := webtest.ServeFolder(t, folder)
	conn := srv.Dial(srv.SetReport().Version)
	expect := func(step, want string) {
		t.Helper()
		if m := webtest.NextUpdate(t, conn); fmt.Sprint(m.Changed, m.Removed) != want || m.Version != srv.SetReport().Version {
			t.Errorf("%s: %+v, want %s", step, m, want)
		}
	}
	webtest.SaveByRename(t, folder+"/a.stp", webtest.StepCase("two-sheets", "(200.,66.)", "(200.,67.)"))
	expect("a valve moves", "[pid-100-2] []")
	webtest.SaveByRename(t, folder+"/a.stp", webtest.StepCase("two-sheets", "Storage", "Tanks"))
	expect("a sheet that another links to gets a new title", "[pid-100-1 pid-100-2] []")
	webtest.SaveByRename(t, folder+"/c.stp", webtest.TwoSheets("PID-300"))
	expect("a drawing that a text names appears", "[b-1 pid-300-1 pid-300-2] []")
	webtest.Check(t, os.Remove(folder+"/c.stp"))
	expect("it goes again", "[b-1] [pid-300-1 pid-300-2]")

	before := srv.SetReport().Sheets[2]
	webtest.SaveByRename(t, folder+"/a.stp", webtest.StepCase("two-sheets", "Storage", "Tanks", "DATA;", "DATA;\n"))
	expect("lines shift", "[pid-100-1 pid-100-2] []")
	if after := srv.SetReport().Sheets[2]; after.Picture != before.Picture {
		t.Errorf("the picture of %s has a new version", after.ID)
	}
}

func TestABrokenSaveKeepsThePictureWithAStamp(t *testing.T) {
	good := webtest.TwoSheets("PID-100")
	folder := webtest.TempFolder(t, "a.stp", good)
	srv := webtest.ServeFolder(t, folder)
	version := srv.SetReport().Version
	conn := srv.Dial(version)
	webtest.SaveByRename(t, folder+"/a.stp", good[:len(good)/2])
	m := webtest.NextUpdate(t, conn)
	if problems := srv.SetReport().Diagnostics; fmt.Sprint(m.Changed, m.Removed) != "[pid-100-1 pid-100-2] []" || len(problems) == 0 {
		t.Errorf("message %+v, diagnostics %v", m, problems)
	}
	for path, content := range map[string]string{
		"/sheets/pid-100-2.svg": "v-201", "/sheets/pid-100-2": "v-201", "/api/pictures/pid-100-2.svg": "v-201", "/api/sheets/pid-100-2": "v-201",
		"/api/trace?sheet=pid-100-2&id=v-201&kind=run": "v-201", "/api/lists": "TO 2",
	} {
		if text := srv.Get(path).Text; !strings.Contains(text, content) || !strings.Contains(text, "the latest save") {
			t.Errorf("%s lacks the last good save, or does not say that it is stale: %s", path, text)
		}
	}
	webtest.SaveByRename(t, folder+"/a.stp", good)
	if m := webtest.NextUpdate(t, conn); m.Version != version {
		t.Errorf("once mended, the set has version %s, want %s", m.Version, version)
	}
}

func TestDownloadsOfTheLastGoodSaveAreStamped(t *testing.T) {
	good := webtest.TwoSheets("PID-100")
	folder := webtest.TempFolder(t, "a.stp", good, "a.stp.stp", webtest.TwoSheets("PID-200"))
	srv := webtest.ServeFolder(t, folder)
	download := func() map[string]string {
		const marks = `{"highlights": [{"marks": {"pid-100-1": [{"id": "v-101"}]}}]}`
		files := map[string]string{"marked.pdf": srv.Request(http.MethodPost, "/download/marked.pdf", strings.NewReader(marks)).Text}
		for _, name := range []string{"set.pdf", "sheets/pid-100-1.svg", "sheets/pid-200-1.svg"} {
			files[name] = srv.Get("/download/" + name).Text
		}
		return files
	}
	before, conn := download(), srv.Dial(srv.SetReport().Version)
	webtest.SaveByRename(t, folder+"/a.stp", good[:len(good)/2])
	webtest.NextUpdate(t, conn)
	after := download()
	for name, file := range after {
		isStamped, isOfTheOtherFile := len(file) > len(before[name]), strings.Contains(name, "pid-200")
		if isStamped == isOfTheOtherFile {
			t.Errorf("%s: stamped = %v", name, isStamped)
		}
	}
	if svg := after["sheets/pid-100-1.svg"]; !strings.Contains(svg, "not the latest save") || strings.Contains(svg, "cut off") {
		t.Errorf("the SVG has no stamp or the wrong one: %s", svg)
	}
}

func TestTabsCatchUpAfterARestart(t *testing.T) {
	folder := webtest.TempFolder(t, "a.stp", webtest.TwoSheets("A"))
	first := webtest.ServeFolder(t, folder)
	version := first.SetReport().Version
	conn := first.Dial(version)
	first.Stop()
	if _, _, err := conn.ReadMessage(); !websocket.IsCloseError(err, websocket.CloseGoingAway) {
		t.Errorf("the connection ended with %v", err)
	}
	if again := webtest.ServeFolder(t, folder).SetReport().Version; again != version {
		t.Errorf("the same files have version %s after %s", again, version)
	}
	webtest.WriteFile(t, folder+"/a.stp", webtest.TwoSheets("B"))
	last := webtest.ServeFolder(t, folder)
	if m := webtest.NextUpdate(t, last.Dial(version)); m.Version != last.SetReport().Version {
		t.Errorf("message = %+v", m)
	}
}
