package browsertest

import (
	"fmt"
	"testing"

	"github.com/chromedp/chromedp"

	"offpage/web/internal/browser"
)

// controls names the visible controls within an element. What only presents the files is left out: the drawing, the
// links to sheets, and the rows and folds of the side panel.
func (v *viewer) controls(within string) []string {
	v.t.Helper()
	return browser.Eval[[]string](v.Tab, `[...`+queryJS(within)+`.querySelectorAll("button, a[href], input, summary")]
		.filter((node) => node.checkVisibility() && !node.closest("svg, .skip, .card, .sheet-groups section"))
		.filter((node) => !node.matches(".panel-body :is(a, .row, summary)"))
		.map((node) => node.ariaLabel ?? node.textContent)`)
}

func TestANewcomerSeesFewControls(t *testing.T) {
	t.Parallel()
	v := viewDemo(t, "/")
	v.Resize(1440, 900)
	expect := func(what, within string, most int) {
		t.Helper()
		if got := v.controls(within); len(got) > most || len(got) < most/2 {
			t.Errorf("%s has %d controls, want at most %d: %q", what, len(got), most, got)
		}
	}
	expect("the home page", ".shell", 10)
	v.visit("/sheets/pid-4100-1")
	expect("a sheet", ".shell", 15)
	v.Wait(`[...panel_body.querySelectorAll("a, button, summary")].filter((node) => node.checkVisibility()).length === 2`) // a document and the fold
	v.visit("/sheets/pid-4100-1#p-101a")
	expect("a pump", ".shell", 18)
	v.press("Trace run")
	v.waitVisible(".trace-bar")
	expect("a trace", ".shell", 20)
	v.press("End the trace")
	v.press("Download or print")
	v.waitVisible(".menu")
	expect("the download menu", ".menu", 7)
}

func TestATabletOpensOnTheDrawing(t *testing.T) {
	t.Parallel()
	v := viewPlant(t)
	for _, size := range [][2]int64{{820, 1180}, {1366, 1024}, {1024, 768}} {
		browser.Run(v.Tab, chromedp.EmulateViewport(size[0], size[1], chromedp.EmulateMobile, chromedp.EmulateTouch))
		v.visit("/sheets/pid-7-1")
		v.Wait(`sheet_view.offsetWidth === innerWidth && sheet_view.getBoundingClientRect().bottom === innerHeight`)
	}
	v.Do(`localStorage["offpage.panel"] = "open"`)
	v.Reload()
	v.waitVisible("#side_panel")
	v.waitHidden("#sheet_list")
}

func TestLegendsFoldAndCoverNothingOnAPhone(t *testing.T) {
	t.Parallel()
	v := viewDemo(t, "/")
	v.Phone()
	v.visit("/sheets/pid-4100-2?states&highlight=teal,isolate:pid-4100-1/e-101,Job&isolate=pid-4100-2/c-201#c-201")
	v.waitText(".trace-caution", "1 open", "2 to check")
	v.waitText(".highlights .legend-brief", "To be verified")
	v.waitText(".states .legend-brief", "ISin service")
	v.waitVisible(".states summary")
	v.waitHidden(".legend .row")
	const bars = `[...document.querySelectorAll(".stage-corner > :not([hidden])")].map((bar) => bar.getBoundingClientRect())`
	const uncovered = bars + `.every(({top, right}) => top >= sheet_view.getBoundingClientRect().bottom && right <= innerWidth)`
	v.Wait(uncovered + ` && ` + bars + `.every(({height}) => height < 50)`)
	v.Wait(fmt.Sprintf("%[1]s.scrollWidth <= %[1]s.clientWidth", queryJS(".trace-bar")))

	v.Tap(v.Centre(".highlights summary"))
	v.waitText(`[data-highlight="1"]`, "Job", "To be verified")
	v.Wait(uncovered)
	v.waitCentred(`.stage [data-element="c-201"]`)
}

func TestAFoldedLegendSaysThatAnIsolationIsOpen(t *testing.T) {
	t.Parallel()
	v := viewDemo(t, "/")
	v.Phone()
	v.visit("/sheets/pid-4100-2?highlight=teal,isolate:pid-4100-2/c-201,Job")
	v.waitText(".highlights .legend-brief", "1 open")
	v.waitHidden(".legend .row")
}

func TestACautionLeadsToWhatIsStillOpen(t *testing.T) {
	t.Parallel()
	v := viewDemo(t, "/")
	v.Phone()
	for _, embed := range []string{"", "&embed"} {
		v.visit("/sheets/pid-4100-2?isolate=pid-4100-2/c-201" + embed + "#c-201")
		v.waitText(".trace-caution", "1 open")
		v.Tap(v.Centre(".trace-caution"))
		v.waitFocus(`.against a[href$="#psv-201"]`)
		v.Wait(`(({x, bottom}) => document.activeElement.contains(document.elementFromPoint(x + 20, bottom - 5)))(document.activeElement.getBoundingClientRect())`)
	}
	v.Do(`[...document.querySelectorAll(".menu button")].find((button) => button.textContent === "Reject").click()`)
	v.waitHidden(".menu")
}

func TestTheKeyboardKeepsItsPlaceWhenATraceIsExtended(t *testing.T) {
	t.Parallel()
	servedAndOffline(t, plantFiles(), func(v *viewer, open func(sheet, rest string)) {
		open("pid-7-1", "#v-1")
		v.press("Trace run")
		v.Click(".trace-name")
		v.waitFocus(".menu [data-trace=line]")
		v.Click(".menu [data-trace=network]")
		v.waitText(".trace-name", "etwork")
		v.waitFocus(".trace-name")
	})
}

func TestAHighlightIsNamedThoughItsLegendIsFolded(t *testing.T) {
	t.Parallel()
	v := viewPlant(t)
	v.Phone()
	v.visit("/sheets/pid-7-1?trace=pid-7-1/v-1")
	v.Tap(v.Centre(".trace-name"))
	v.Tap(v.Centre(".menu [data-keep]"))
	v.waitFocus(".menu input[aria-label=Name]")
}

func TestAnEmptyTabIsNotOffered(t *testing.T) {
	t.Parallel()
	v := viewPlant(t)
	v.visit("/sheets/pid-7-1")
	v.waitVisible("#tab_layers")
	v.waitHidden("#tab_classes, #tab_notes, #tab_problems")
	v.Type("p")
	v.waitText(".notices", "No problems")

	v.save("header.stp", "ISO-10303-21;\nbroken")
	v.Click("#tab_problems")
	v.waitText("#panel_body", "header.stp")
	v.save("header.stp", headerFile())
	v.waitHidden("#tab_problems")
	v.waitFocus("#tab_details[aria-selected=true]")
	v.Type("i")
	v.waitHidden("#side_panel")
}

func TestListsAreBesideTheSheets(t *testing.T) {
	t.Parallel()
	servedAndOffline(t, plantFiles(), func(v *viewer, open func(sheet, rest string)) {
		open("pid-7-1", "")
		v.Click(`#sheet_list a[href*="list"]`)
		v.waitVisible(".lists")
	})
}
