package browsertest

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"offpage/samples/synthetic"
	"offpage/web"
	"offpage/web/internal/browser"
	"offpage/web/internal/webtest"
)

func TestViewerSearchesAsOneTypes(t *testing.T) {
	t.Parallel()
	v := viewPlant(t)
	v.visit("/")
	v.Type("/")
	v.waitFocus(".search input")
	v.Type("v-")
	v.waitText("#search_results", "V-1", "V-4", "V-5")
	v.Type("5")
	v.waitText(".search [role=status]", "1 result")
	v.Type(kb.Enter)
	v.waitURL("/sheets/pid-8-1#v-5")
	v.waitCentred("[data-element=v-5]")

	v.Type("k", chromedp.ModifierCtrl)
	v.Type("CAFE abc")
	v.waitText("#search_results mark", "Café ＡＢＣ")
	v.waitText("#search_results", "<b>&")
	v.Click("#search_results a")
	v.waitSheet("pid-7-1")
	v.waitCentred(".stage [data-marks=selection] .mark-ring")

	v.Type("/steam")
	v.waitText("#search_results", "connector", "Steam header")
	v.Type(kb.ArrowUp)
	v.waitFor("#search_results a:last-child[aria-selected=true]")
	v.Type("zz")
	v.waitText(".search .empty", "Nothing matches")
	v.Type(kb.Escape)
	v.waitHidden(".search")
}

func TestViewerSearchesOnCtrlKWithCapsLock(t *testing.T) {
	t.Parallel()
	v := viewPlant(t)
	v.visit("/")
	v.Do(`document.dispatchEvent(new KeyboardEvent("keydown", {key: "K", ctrlKey: true}))`)
	v.waitVisible("dialog.search")
}

// search replaces the query, and waits until the first results are these, in this order.
func (v *viewer) search(query string, first ...string) {
	v.t.Helper()
	v.Type("k", chromedp.ModifierCtrl)
	v.waitFocus(".search input")
	v.Type(query)
	v.Wait(fmt.Sprintf(`%s.every((text, i) => document.querySelectorAll("#search_results .row-text > :first-child")[i].textContent === text)`, quote(append([]string{}, first...))))
}

func TestViewerFindsATagHoweverItIsTyped(t *testing.T) {
	t.Parallel()
	files := []string{
		"dashes.xml", string(webtest.Must(os.ReadFile(webtest.ProjectPath("schematic/dexpi/testdata/faults/dashes-in-tags.xml")))),
		"feed.stp", feedFile("TK-1", "FE-101", "V-1", "E-101", "See PID-8 for the header", "MNc 47126"),
	}
	servedAndOffline(t, files, func(v *viewer, open func(sheet, rest string)) {
		open("pid-7-1", "")
		v.search("e101", "E-101", "FE-101")
		v.waitText("#search_results mark", "E-101")
		v.search("MNc-47126", "MNc 47126")
		for query, tag := range map[string]string{"P–101": "P-101", "P-102": "P–102", "p103": "P−103", "p 104": "P‐104", "P-105": "P‑105"} {
			v.search(query, tag)
		}
		v.search("*-101", "FE-101", "E-101", "P-101")
		v.search("p-1*", "P-101", "P–102", "P−103", "P‐104", "P‑105")
		v.waitText(".search [role=status]", "5 results")
	})
}

func TestViewerLightsALineThatIsFound(t *testing.T) {
	t.Parallel()
	servedAndOffline(t, []string{demoDrawing, sampleFile(demoDrawing)}, func(v *viewer, open func(sheet, rest string)) {
		open("pid-4100-4", "")
		v.search("80p1001a1", "80-P-1001-A1")
		v.waitText(".search [role=status]", "1 result")
		v.Type(kb.Enter)
		v.waitSheet("pid-4100-1")
		v.waitText(".trace-bar", "80-P-1001-A1")
		v.waitFor(`.stage [data-marks=trace] [data-mark="80-p-1001-a1-2"]`)

		v.search("v401", "V-401")
		v.Type(kb.Enter)
		v.waitSheet("pid-4100-4")
		v.waitHidden(".trace-bar")
	})
}

func TestViewerKeepsResultsOpen(t *testing.T) {
	t.Parallel()
	servedAndOffline(t, plantFiles(), func(v *viewer, open func(sheet, rest string)) {
		open("pid-8-1", "")
		v.waitHidden(".search-bar, #tab_results")
		v.search("v-*", "V-1", "V-4", "V-5")
		v.press("Mark all and keep open")
		v.waitSheet("pid-7-1")
		v.waitText(".search-bar", "v-*", "1 of 3")
		v.waitMarks("search", "v-1")

		v.Type("n")
		v.waitSheet("pid-8-1")
		v.waitMarks("search", "v-4", "v-5")
		v.waitMarks("selection", "v-4")
		v.press("Next result")
		v.waitText(".kept-results [aria-current]", "V-5")
		v.Type("N")
		v.waitText(".search-bar", "2 of 3")
		v.Click(".kept-results a")
		v.waitMarks("selection", "v-1")

		v.Type(kb.Escape + kb.Escape)
		v.waitHidden(".search-bar, #tab_results")
		v.waitMarks("search")
	})
}

func TestKeptResultsFollowASave(t *testing.T) {
	t.Parallel()
	v := viewPlant(t)
	v.visit("/")
	v.search("v-*", "V-1", "V-4", "V-5")
	v.Type(kb.ArrowDown)
	v.Type(kb.Enter, chromedp.ModifierShift)
	v.waitText(".search-bar", "2 of 3")
	v.save("header.stp", strings.ReplaceAll(headerFile(), "V-5", "X-5"))
	v.waitText(".search-bar", "2 of 2")
	v.waitMarks("search", "v-4")
}

func TestOnAPhoneAResultOpensItsDetails(t *testing.T) {
	t.Parallel()
	v := viewPlant(t)
	v.Phone()
	v.visit("/")
	v.Tap(v.Centre(".bar-search"))
	v.Type("tk1")
	v.waitText("#search_results a", "TK-1")
	v.Tap(v.Centre("#search_results a"))
	v.waitText("#panel_body h2", "TK-1")
	v.waitCentred("[data-element=tk-1]")

	v.search("v-*", "V-1")
	v.Tap(v.Centre(`[aria-label="Mark all and keep open"]`))
	v.waitText(".kept-results [aria-current]", "V-1")
	v.Tap(v.Centre(".kept-results li:last-child a"))
	v.waitText("#panel_body h2", "V-5")
}

// BenchmarkViewerFirstOfflineSearch times the first search in a one-file export of 200 sheets, from opening the dialog
// with the query already in it, so that nothing is prepared while the user types, to its results on screen.
func BenchmarkViewerFirstOfflineSearch(b *testing.B) {
	set := webtest.LoadText(string(synthetic.Bytes(synthetic.Typical(200))))
	page := fileURL(b, "set.html", webtest.ExportPage(b, set, web.ExportOptions{}))
	for name, query := range map[string]string{"tag": "hv1002", "letter": "v", "words": "gate valve", "many-sheets": "*002"} {
		b.Run(name, func(b *testing.B) {
			v := newViewer(b, nil)
			var times []float64
			var busy float64
			for b.Loop() {
				v.Open(page + "?sheet=syn-1000-1")
				v.waitSheet("syn-1000-1")
				v.Do(onScreen + "new Promise((done) => setTimeout(done, 1000))")
				before := v.mainThreadTime()
				times = append(times, browser.Eval[float64](v.Tab, `(async (start) => {
					document.querySelector(".search input").value = `+quote(query)+`;
					document.querySelector(".bar-search").click();
					return await onScreen("#search_results a") - start;
				})(performance.now())`))
				busy += v.mainThreadTime() - before
			}
			b.ReportMetric(busy/float64(len(times)), "main-thread-ms")
			reportTimes(b, "search", times)
		})
	}
}
