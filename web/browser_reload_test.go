package web_test

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/page"

	"offpage/schematic/load"
	"offpage/web"
	"offpage/web/internal/browsertest"
)

func (r *reader) save(name, content string) {
	r.t.Helper()
	saveByRename(r.t, filepath.Join(r.folder, name), content)
}

func TestViewerKeepsItsStateThroughALiveReload(t *testing.T) {
	r := plantReader(t)
	r.visit("/sheets/pid-7-1?trace=pid-7-1/l-1&hide=Notes#v-1")
	want := r.zoomIn(150, 150)
	r.Do(`window.blank = false;
		(function watch() { window.blank ||= !document.querySelector(".stage .picture"); requestAnimationFrame(watch); })()`)

	r.save("feed.stp", feedFile("'V-1',#", "'V-1 new',#", "TK-1", "TK-2"))
	r.reads(".stage .picture", "V-1 new")
	r.viewIs(want)
	r.marks("selection", "v-1")
	r.marks("trace", "l-1", "l-2", "steam", "tk-2", "v-1")
	r.seesNo("[data-layer=Notes]")
	r.Wait("window.blank === false")

	// A sheet that was fetched ahead must not be shown stale.
	r.save("header.stp", strings.ReplaceAll(headerFile(), "V-4", "V-44"))
	r.save("other.stp", stepCase("two-sheets"))
	r.reads("#sheet_list", "Storage")
	r.Click(`#sheet_list a[href$="pid-8-1"]`)
	r.has("[data-element=v-44]")
}

func TestViewerShowsABrokenSaveOverTheLastPicture(t *testing.T) {
	r := plantReader(t)
	r.visit("/sheets/pid-7-1")
	half, _, _ := strings.Cut(feedFile(), "'L-1'")
	r.save("feed.stp", half)
	r.reads(".notice.errors", "feed.stp:"+strconv.Itoa(1+strings.Count(half, "\n")))
	r.sees("[data-element=l-2]")

	r.save("feed.stp", feedFile("See PID-8", "Mended, see PID-8"))
	r.reads(".stage .picture", "Mended")
	r.seesNo(".notice")
}

func TestViewerCopesWithARenamedOrDeletedSheet(t *testing.T) {
	r := plantReader(t)
	r.Allow("404") // a sheet may go just as it is fetched ahead
	r.visit("/sheets/pid-7-1?trace=pid-7-1/l-1#v-1")
	want := r.zoomIn(150, 150)
	r.save("feed.stp", feedFile("PID-7", "PID-9"))
	r.isOn("pid-9-1")
	r.Wait(`location.pathname === "/sheets/pid-9-1" && location.search.includes("trace=pid-9-1/l-1")`)
	r.viewIs(want)
	r.marks("selection", "v-1")
	r.marks("trace", "l-1", "l-2", "steam", "tk-1", "v-1")

	if err := os.Remove(filepath.Join(r.folder, "feed.stp")); err != nil {
		t.Fatal(err)
	}
	r.reads(".notice.removed", "no longer in the set")
	r.sees("[data-element=v-1]")

	r.save("feed.stp", feedFile("PID-7", "PID-9"))
	r.seesNo(".notice")
	r.viewIs(want)
	r.marks("trace", "l-1", "l-2", "steam", "tk-1", "v-1")
}

func TestViewerGoesBackToASheetThatIsGone(t *testing.T) {
	r := plantReader(t)
	r.Allow("404")
	r.visit("/sheets/pid-7-1#v-1")
	want := r.view()
	r.Type("]")
	r.isOn("pid-8-1")
	if err := os.Remove(filepath.Join(r.folder, "feed.stp")); err != nil {
		t.Fatal(err)
	}
	r.seesNo(`#sheet_list a[href$="pid-7-1"]`)
	r.Back()
	r.reads(".failure", "No such sheet", "pid-7-1")

	r.save("feed.stp", feedFile())
	r.marks("selection", "v-1")
	r.viewIs(want)
	r.seesNo(".failure")
}

func TestViewerWaitsForASheetThatIsNotThereYet(t *testing.T) {
	r := readerOf(t, "header.stp", headerFile())
	r.Allow("404")
	r.visit("/sheets/pid-7-1#v-1")
	r.reads(".failure", "No such sheet", "pid-7-1")
	r.reads(`.failure a[href$="/sheets/pid-8-1"]`, "Steam header")
	r.save("feed.stp", feedFile())
	r.marks("selection", "v-1")
}

func TestViewerStartsFromWhatThePageHolds(t *testing.T) {
	r := plantReader(t)
	browsertest.Call(r.Tab, page.AddScriptToEvaluateOnNewDocument, page.AddScriptToEvaluateOnNewDocumentParams{
		Source: `addEventListener("load", () => { window.ready = document.querySelector(".stage a#steam")?.checkVisibility() })`,
	})
	r.visit("/sheets/pid-7-1")
	if !browsertest.Eval[bool](r.Tab, "window.ready === true") || r.count("#steam") != 1 {
		t.Error("the sheet was not on the stage, once, when the page had loaded")
	}
	for _, url := range r.Requests() {
		if strings.HasSuffix(url, "/api/set") || strings.Contains(url, "/api/") && strings.Contains(url, "pid-7-1") {
			t.Errorf("%s was fetched again", url)
		}
	}
}

func TestViewerRemakesTheSheetListOnlyIfASaveChangesIt(t *testing.T) {
	r := plantReader(t)
	r.visit("/sheets/pid-7-1")
	r.Do(node("#sheet_list [aria-current]") + `.classList.add("first")`)
	r.save("feed.stp", feedFile("V-1", "V-2"))
	r.has(".stage #v-2")
	r.has("#sheet_list .first")
	r.save("feed.stp", feedFile("'Feed'", "'Supply'"))
	r.reads("#sheet_list [aria-current]", "Supply")
}

func TestViewerReconnects(t *testing.T) {
	r := plantReader(t)
	r.Allow("WebSocket", "net::ERR_")
	r.visit("/sheets/pid-7-1")
	want := r.zoomIn(150, 150)
	r.server.stop()
	r.reads(".notice.offline", "does not answer")

	r.save("feed.stp", feedFile("See PID-8", "Meanwhile, see PID-8"))
	runOn(t, must(web.Listen(r.server.addr, true)), load.New([]string{r.folder}, load.Options{}), web.Options{})
	r.reads(".stage .picture", "Meanwhile")
	r.seesNo(".notice")
	r.viewIs(want)
}
