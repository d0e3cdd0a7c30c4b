package browsertest

import (
	"fmt"
	"strings"
	"testing"

	"offpage/samples"
	"offpage/web"
	"offpage/web/internal/browser"
	"offpage/web/internal/webtest"
)

func TestViewerTracesARunAndItsNetwork(t *testing.T) {
	t.Parallel()
	v := viewPlant(t)
	v.visit("/sheets/pid-7-1#v-1")
	v.press("Trace run")
	v.waitMarks("trace", "l-1", "l-2", "steam", "tk-1", "v-1")
	v.waitText(".trace-bar", "Run of V-1", "1 of 2")
	v.waitText("#panel_body .traced-sheets", "Feed", "Steam header")
	v.waitText("#panel_body", "Ends at", "H-1", "a junction")
	v.waitFor(`#sheet_list a[href$="pid-8-1"] [aria-label=Traced]`)

	v.press("Next traced sheet")
	v.waitSheet("pid-8-1")
	v.waitMarks("trace", "h-1", "l-3", "steam")
	v.waitStyle("[data-element=l-3] path", "stroke", "rgb(0, 0, 0)")
	v.Wait(`getComputedStyle(` + queryJS("[data-element=l-4] path") + `).stroke !== "rgb(0, 0, 0)"`)

	v.Click(".trace-name")
	v.waitText(".menu [aria-current]", "Run")
	v.Click(".menu [data-trace=network]")
	v.waitMarks("trace", "h-1", "l-3", "l-4", "l-5", "steam", "v-4", "v-5")
	v.Click("#panel_body .traced-sheets a")
	v.waitSheet("pid-7-1")
	v.press("End the trace")
	v.waitMarks("trace")
	v.waitHidden(".trace-bar")
}

func viewDemo(t *testing.T, path string) *viewer {
	t.Helper()
	v := newViewer(t, webtest.ServeFS(t, samples.Files))
	v.visit(path)
	return v
}

// chooseTrace starts a trace from the menu of the selected element.
func (v *viewer) chooseTrace(label string) {
	v.t.Helper()
	v.press("More traces")
	item := fmt.Sprintf(`[...document.querySelectorAll(":popover-open .row")].find((row) => row.textContent.startsWith(%s))`, quote(label))
	v.Wait(item)
	v.Do(item + ".click()")
}

func tracedMark(id string) string { return `.stage [data-marks=trace] [data-mark="` + id + `"]` }

func TestEachKindOfTraceIsInTheURLAndSurvivesAReload(t *testing.T) {
	t.Parallel()
	v := newViewer(t, webtest.ServeFS(t, samples.Files))
	for _, c := range []struct{ choice, id, parameter, title, marked, unmarked string }{
		{"Line 50-P-1003-A1", "50-p-1003-a1-9", "line", "Line 50-P-1003-A1", "fv-101", "t-101"},
		{"Upstream", "p-101a", "upstream", "Upstream of P-101A", "t-101", "fv-101"},
		{"Downstream", "fv-101", "downstream", "Downstream of FV-101", "e-101", "p-101a"},
		{"Isolate", "p-101a", "isolate", "Isolation of P-101A", "hv-1004", "p-101b"},
		{"Isolate", "50-p-1003-a1-9", "isolate", "Isolation of part of line 50-P-1003-A1", "50-p-1003-a1-9", "p-101b"},
		{"Isolate the whole line", "50-p-1003-a1-9", "isolate-line", "Isolation of line 50-P-1003-A1", "hv-1004", "c-201"},
		{"Run", "fv-101", "trace", "Run of FV-101", "hv-1011", "fic-101"},
		{"Run", "fic-101", "trace", "Loop of FIC-101", "fv-101", "hv-1011"},
		{"Whole network", "fv-101", "network", "Network of FV-101", "fic-101", "nothing"},
	} {
		v.visit("/sheets/pid-4100-1?view=fit#" + c.id)
		v.chooseTrace(c.choice)
		v.Wait(fmt.Sprintf(`new URLSearchParams(location.search).get(%q) === "pid-4100-1/%s"`, c.parameter, c.id))
		v.Reload()
		v.waitText(".trace-bar", c.title)
		if v.waitFor(tracedMark(c.marked)); v.count(tracedMark(c.unmarked)) > 0 {
			t.Errorf("%s marks %s", c.title, c.unmarked)
		}
		alongFlow := strings.HasSuffix(c.parameter, "stream")
		if arrows := v.count(".stage .mark-arrow"); arrows > 0 != alongFlow {
			t.Errorf("%s has %d arrows", c.title, arrows)
		}
		v.Screenshot("trace-" + strings.ToLower(strings.Fields(c.title)[0]))
	}
}

func TestAWayEndsAtTheNextSelection(t *testing.T) {
	t.Parallel()
	v := viewPlant(t)
	v.visit("/sheets/pid-7-1?view=fit#v-1")
	v.chooseTrace("Shortest way")
	v.waitText(".trace-bar", "Select where the way ends")
	v.Click(`#sheet_list a[href*="pid-8-1"]`)
	v.waitSheet("pid-8-1")
	v.settledView()
	v.ClickAt(v.screenPoint(230, 120))
	v.Wait(`location.search.includes("from=pid-7-1/v-1&to=pid-8-1/l-5")`)
	v.Reload()
	v.waitText(".trace-bar", "Way from V-1 to L-5", "2 of 2")
	v.waitMarks("trace", "h-1", "l-3", "l-5", "steam")
	v.Screenshot("trace-way")
}

func TestAnIsolationSaysWhatToShutWhatIsOpenAndWhatToCheck(t *testing.T) {
	t.Parallel()
	v := viewDemo(t, "/sheets/pid-4100-2?view=fit&isolate=pid-4100-2/c-201#c-201")
	v.waitText("#panel_body", "Verify it", "Shut", "HV-2002", "HV-3007", "Still open", "PSV-201", "a relief valve", "other chambers are not isolated")
	v.waitText(".trace-bar", "1 open", "2 to check")
	v.waitText(tracedMark("hv-2002")+" .mark-badge", "1")
	v.waitText(tracedMark("psv-201")+" .mark-badge", "!")
	v.Screenshot("trace-isolation-open")
}

func TestAnIsolationSaysWhatItEndangers(t *testing.T) {
	t.Parallel()
	v := viewDemo(t, "/sheets/pid-4100-4?view=fit&isolate=pid-4100-4/v-401#v-401")
	v.waitText("#panel_body", "HV-2003", "locked open", "relief path of PSV-201")
	v.Screenshot("trace-isolation-relief")
	v.visit("/sheets/pid-4100-1?isolate=pid-4100-1/p-101a#p-101a")
	v.waitText("#panel_body", "To check", "M-101A", "drives P-101A")
	v.Type("/hv-2003")
	v.waitText("#search_result_0", "HV-2003", "valve")
	v.Screenshot("search-kinds")
}

// A hidden layer changes the drawing, and must not change the answer.
func TestAnIsolationLooksThroughHiddenLayers(t *testing.T) {
	t.Parallel()
	v := viewPlant(t)
	v.visit("/sheets/pid-7-1?hide=Piping&isolate=pid-7-1/tk-1#tk-1")
	v.waitText("#panel_body", "Shut", "V-1", "Layers are hidden (Piping)")
}

func TestAPieceOffersItsLine(t *testing.T) {
	t.Parallel()
	v := viewDemo(t, "/sheets/pid-4100-1#hv-1014")
	v.chooseTrace("Line 50-P-1005-A1")
	v.waitText(".trace-bar", "Line 50-P-1005-A1", "1 of 2")

	v.visit("/sheets/pid-4100-1#50-p-1003-a1-9")
	v.Type("t")
	v.waitText(".trace-bar", "Line 50-P-1003-A1")
	v.waitText("#panel_body", "Ends at", "P-101A", "equipment", "another line, 25-P-1004-A1")
	if v.waitFor(tracedMark("fv-101")); v.count(tracedMark("25-p-1004-a1")) > 0 {
		t.Error("a piece of another line is marked")
	}
}

func TestAClickOnAWireTracesItsNet(t *testing.T) {
	t.Parallel()
	set := webtest.DemoSet()
	wire := set.FindLines("N")[0].Start
	v := viewDemo(t, "/sheets/"+wire.Sheet+"?view=fit")
	v.settledView()
	v.ClickAt(browser.Eval[point](v.Tab, fmt.Sprintf(`((path) => DOMPoint.fromPoint(path.getPointAtLength(path.getTotalLength() / 17)).matrixTransform(path.getScreenCTM()).toJSON())(%s)`,
		queryJS(`.stage [data-element="`+wire.ID+`"] path`))))
	v.waitText(".trace-bar", "Net N")
	v.waitFor(tracedMark(wire.ID))
	v.Screenshot("trace-net")
}

func TestAnExportedPageTracesFromItsURL(t *testing.T) {
	t.Parallel()
	v := newViewer(t, nil)
	v.Open(fileURL(t, "set.html", webtest.ExportPage(t, webtest.DemoSet(), web.ExportOptions{})) + "?sheet=pid-4100-1&isolate=pid-4100-1/p-101a#p-101a")
	v.waitText("#panel_body", "Isolation of P-101A", "HV-1004", "HV-1006")
	v.waitFor(tracedMark("hv-1004"))
}
