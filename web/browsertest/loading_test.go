package browsertest

import (
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"testing"

	"offpage/web/internal/browser"
	"offpage/web/internal/webtest"
)

// viewHalfRead serves PID-100, and holds back a file.
func viewHalfRead(t *testing.T, first, held string) (v *viewer, release func()) {
	t.Helper()
	server, release := webtest.ServeHeld(t, webtest.TempFolder(t, "a.stp", first, "z.stp", held), "z.stp")
	return newViewer(t, server), release
}

func TestASheetIsShownWhileTheSetIsReadAndStaysInPlace(t *testing.T) {
	t.Parallel()
	for _, zoom := range []bool{false, true} {
		v, release := viewHalfRead(t, webtest.TwoSheets("PID-100"), webtest.TwoSheets("PID-200"))
		const address = "/sheets/pid-100-1?highlight=blue,element:pid-200-2/v-201,Later"
		v.Open(v.server.Origin + address)
		v.waitText(".early-status", "50% read")
		v.waitText(".early .picture", "TO 2")
		if zoom {
			v.Wheel(v.screenPoint(100, 100), -300)
		}
		before := v.settledView()
		v.Screenshot("loading-sheet")
		v.waitURL(address)
		if n := v.count("a[href], .notice"); n > 0 {
			t.Errorf("%d links or notices are shown", n)
		}
		release()
		v.waitSheet("pid-100-1")
		v.waitHidden(".early")
		v.waitView(before)
		v.waitFor(".picture [data-connector]")
		v.Wait(`location.search.includes("element:pid-200-2/v-201,Later") && location.search.includes("view=") === ` + quote(zoom))
		v.waitHidden(".notice")
	}
}

// In these tests the id pid-100-2 passes from revision A to revision B when the second file is read.
func viewOldRevisionFirst(t *testing.T) (*viewer, func()) {
	return viewHalfRead(t, webtest.TwoSheets("PID-100"), webtest.StepCase("two-sheets", "REVISION('A'", "REVISION('B'", "Storage", "Tanks"))
}

func TestAnAddressEndsOnTheSheetThatTheWholeSetGivesIt(t *testing.T) {
	t.Parallel()
	v, release := viewOldRevisionFirst(t)
	v.Open(v.server.Origin + "/sheets/pid-100-2")
	v.waitText(".early h1", "Storage")
	release()
	v.waitSheet("pid-100-2")
	v.waitText(".bar-title", "Tanks")
	v.waitText(".notice", "another sheet than was shown at first")
}

func TestALinkToASheetThatIsLongInComingShowsTheProgressAndThenLands(t *testing.T) {
	t.Parallel()
	v, release := viewHalfRead(t, webtest.TwoSheets("PID-100"), webtest.TwoSheets("PID-200"))
	v.Open(v.server.Origin + "/sheets/pid-200-1#v-101")
	v.waitText(".early-status", "50% read", "The sheet that you asked for is not found yet")
	v.Screenshot("early-awaited")
	release()
	v.waitSheet("pid-200-1")
	v.waitMarks("selection", "v-101")
}

func TestAChosenSheetStaysWhenItsIDChanges(t *testing.T) {
	t.Parallel()
	v, release := viewOldRevisionFirst(t)
	v.Open(v.server.Origin + "/")
	v.Wait(`document.querySelector(".early .card:nth-child(2) img").naturalWidth > 0`)
	v.Screenshot("loading-home")
	v.Click(".early .card:nth-child(2)")
	v.waitText(".early h1", "Storage")
	v.Phone()
	v.settledView()
	v.Screenshot("loading-phone")
	if got := browser.Eval[string](v.Tab, "location.pathname"); got != "/" {
		t.Errorf("the address has become %s, which may yet change its meaning", got)
	}
	release()
	v.waitURL("/sheets/pid-100-2-a")
	v.waitText(".notice.superseded", "Rev. A is superseded")
	v.Back()
	v.waitVisible(".map")
}

func TestASheetFillsATabletWhileTheSetIsRead(t *testing.T) {
	t.Parallel()
	v, release := viewHalfRead(t, webtest.TwoSheets("PID-100"), webtest.TwoSheets("PID-200"))
	v.Resize(1024, 768)
	v.Open(v.server.Origin + "/sheets/pid-100-1")
	v.waitText(".early .picture", "TO 2")
	before := v.settledView()
	release()
	v.waitSheet("pid-100-1")
	v.waitHidden(".early")
	v.waitView(before)
}

func TestAnEarlySheetIsNotTakenForCurrentInAFrameOrInPrint(t *testing.T) {
	t.Parallel()
	v, _ := viewOldRevisionFirst(t)
	v.Resize(800, 560)
	for name, query := range map[string]string{"page": "", "frame": "?embed"} {
		v.Open(v.server.Origin + "/sheets/pid-100-2" + query)
		for _, medium := range []string{"screen", "print"} {
			v.Media(medium)
			v.waitText(".early-status", "This is Rev. A, which may be superseded.")
			v.Wait(`document.querySelector(".early-status").getBoundingClientRect().bottom < 100`)
			v.Screenshot("loading-" + name + "-" + medium)
		}
		v.waitHidden(".early .picture")
	}
	const drag = `new DragEvent("dragover", {bubbles: true, cancelable: true, dataTransfer: new DataTransfer()})`
	if browser.Eval[bool](v.Tab, `document.querySelector(".early .picture").dispatchEvent(`+drag+`)`) {
		t.Error("the browser would open a dropped file")
	}
}

func TestAHostPageMayAskWhileTheSetIsRead(t *testing.T) {
	t.Parallel()
	server, release := webtest.ServeHeld(t, webtest.TempFolder(t, "a.stp", webtest.TwoSheets("PID-100"), "z.stp", webtest.TwoSheets("PID-200")), "z.stp")
	mux := http.NewServeMux()
	mux.Handle("/plant/", http.StripPrefix("/plant", httputil.NewSingleHostReverseProxy(webtest.Must(url.Parse(server.Origin)))))
	mux.HandleFunc("/", func(w http.ResponseWriter, _ *http.Request) {
		_, _ = w.Write([]byte(`<!doctype html><iframe src="/plant/sheets/pid-100-1?embed"></iframe>`))
	})
	host := httptest.NewServer(mux)
	t.Cleanup(host.Close)
	defer release()
	h := newHostTab(t)
	h.Open(host.URL)
	h.Wait(`frames[0].document.querySelector(".early .picture") !== null`)
	h.send(`sheet: "pid-200-2"`)
	h.Do(`frames[0].addEventListener("message", ({data}) => { window.delivered ||= data === "last"; }); frames[0].postMessage("last")`)
	h.Wait(`window.delivered === true && got.length === 0`)
	release()
	h.Wait(`got[0]?.type === "offpage:ready" && got.at(-1).sheet === "pid-200-2"`)
}

func TestThePageSaysSoIfTheServerStopsWhileTheSetIsRead(t *testing.T) {
	t.Parallel()
	v, _ := viewOldRevisionFirst(t)
	v.AllowErrors("Failed to load resource")
	v.Open(v.server.Origin + "/sheets/pid-100-2")
	v.waitText(".early h1", "Storage")
	v.server.Stop()
	v.waitText("body", "The drawings could not be loaded")
}
