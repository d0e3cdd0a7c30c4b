package browsertest

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"offpage/schematic/load"
	"offpage/web"
	"offpage/web/internal/browser"
	"offpage/web/internal/webtest"
)

func TestViewerKeepsItsStateThroughALiveReload(t *testing.T) {
	t.Parallel()
	v := viewPlant(t)
	v.visit("/sheets/pid-7-1?trace=pid-7-1/l-1&hide=Notes#v-1")
	want := v.zoomIn(150, 150)
	v.Do(`window.blank = false;
		(function watch() { window.blank ||= !document.querySelector(".stage .picture"); requestAnimationFrame(watch); })()`)

	v.save("feed.stp", feedFile("'V-1',#", "'V-1 new',#", "TK-1", "TK-2"))
	v.waitText(".stage .picture", "V-1 new")
	v.waitView(want)
	v.waitMarks("selection", "v-1")
	v.waitMarks("trace", "l-1", "l-2", "steam", "tk-2", "v-1")
	v.waitHidden("[data-layer=Notes]")
	v.Wait("window.blank === false")

	// A sheet that was fetched ahead must not be shown stale.
	v.save("header.stp", strings.ReplaceAll(headerFile(), "V-4", "V-44"))
	v.save("other.stp", webtest.StepCase("two-sheets"))
	v.waitText("#sheet_list", "Storage")
	v.Click(`#sheet_list a[href$="pid-8-1"]`)
	v.waitFor("[data-element=v-44]")
}

func TestViewerShowsABrokenSaveOverTheLastPicture(t *testing.T) {
	t.Parallel()
	v := viewPlant(t)
	v.visit("/sheets/pid-7-1")
	half, _, _ := strings.Cut(feedFile(), "'L-1'")
	v.save("feed.stp", half)
	v.waitText(".notice.errors", "feed.stp:"+strconv.Itoa(1+strings.Count(half, "\n")))
	v.waitVisible("[data-element=l-2]")

	v.save("feed.stp", feedFile("See PID-8", "Mended, see PID-8"))
	v.waitText(".stage .picture", "Mended")
	v.waitHidden(".notice")
}

func TestViewerCopesWithARenamedOrDeletedSheet(t *testing.T) {
	t.Parallel()
	v := viewPlant(t)
	v.AllowErrors("404") // a sheet may go just as it is fetched ahead
	v.visit("/sheets/pid-7-1?trace=pid-7-1/l-1#v-1")
	want := v.zoomIn(150, 150)
	v.save("feed.stp", feedFile("PID-7", "PID-9"))
	v.waitSheet("pid-9-1")
	v.Wait(`location.pathname === "/sheets/pid-9-1" && location.search.includes("trace=pid-9-1/l-1")`)
	v.waitView(want)
	v.waitMarks("selection", "v-1")
	v.waitMarks("trace", "l-1", "l-2", "steam", "tk-1", "v-1")

	if err := os.Remove(filepath.Join(v.folder, "feed.stp")); err != nil {
		t.Fatal(err)
	}
	v.waitText(".notice.removed", "no longer in the set")
	v.waitVisible("[data-element=v-1]")

	v.save("feed.stp", feedFile("PID-7", "PID-9"))
	v.waitHidden(".notice")
	v.waitView(want)
	v.waitMarks("trace", "l-1", "l-2", "steam", "tk-1", "v-1")
}

func TestViewerGoesBackToASheetThatIsGone(t *testing.T) {
	t.Parallel()
	v := viewPlant(t)
	v.AllowErrors("404")
	v.visit("/sheets/pid-7-1#v-1")
	want := v.settledView()
	v.Type("]")
	v.waitSheet("pid-8-1")
	if err := os.Remove(filepath.Join(v.folder, "feed.stp")); err != nil {
		t.Fatal(err)
	}
	v.waitHidden(`#sheet_list a[href$="pid-7-1"]`)
	v.Back()
	v.waitText(".failure", "No such sheet", "pid-7-1")

	v.save("feed.stp", feedFile())
	v.waitMarks("selection", "v-1")
	v.waitView(want)
	v.waitHidden(".failure")
}

func TestViewerWaitsForASheetThatIsNotThereYet(t *testing.T) {
	t.Parallel()
	v := viewFiles(t, "header.stp", headerFile())
	v.AllowErrors("404")
	v.visit("/sheets/pid-7-1#v-1")
	v.waitText(".failure", "No such sheet", "pid-7-1")
	v.waitText(`.failure a[href$="/sheets/pid-8-1"]`, "Steam header")
	v.save("feed.stp", feedFile())
	v.waitMarks("selection", "v-1")
}

func TestViewerStartsFromWhatThePageHolds(t *testing.T) {
	t.Parallel()
	v := viewPlant(t)
	v.DoInEachPage(`addEventListener("load", () => { window.ready = document.querySelector(".stage a#steam")?.checkVisibility() })`)
	v.visit("/sheets/pid-7-1")
	if !browser.Eval[bool](v.Tab, "window.ready === true") || v.count("#steam") != 1 {
		t.Error("the sheet was not on the stage, once, when the page had loaded")
	}
	for _, url := range v.Requests() {
		if strings.HasSuffix(url, "/api/set") || strings.Contains(url, "/api/") && !strings.Contains(url, "/anchors/") && strings.Contains(url, "pid-7-1") {
			t.Errorf("%s was fetched again", url)
		}
	}
}

func TestViewerRemakesTheSheetListOnlyIfASaveChangesIt(t *testing.T) {
	t.Parallel()
	v := viewPlant(t)
	v.visit("/sheets/pid-7-1")
	v.Do(queryJS("#sheet_list [aria-current]") + `.classList.add("first")`)
	v.save("feed.stp", feedFile("V-1", "V-2"))
	v.waitFor(".stage #v-2")
	v.waitFor("#sheet_list .first")
	v.save("feed.stp", feedFile("'Feed'", "'Supply'"))
	v.waitText("#sheet_list [aria-current]", "Supply")
}

func TestViewerReconnects(t *testing.T) {
	t.Parallel()
	v := viewPlant(t)
	v.AllowErrors("WebSocket", "net::ERR_")
	v.visit("/sheets/pid-7-1")
	want := v.zoomIn(150, 150)
	v.server.Stop()
	v.waitText(".notice.offline", "does not answer")

	v.save("feed.stp", feedFile("See PID-8", "Meanwhile, see PID-8"))
	webtest.ServeOn(t, webtest.Must(web.Listen(v.server.Addr, true)), load.New([]string{v.folder}, load.Options{}), web.Options{})
	v.waitText(".stage .picture", "Meanwhile")
	v.waitHidden(".notice")
	v.waitView(want)
}
