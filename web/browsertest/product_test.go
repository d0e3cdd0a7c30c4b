package browsertest

import (
	"path/filepath"
	"strings"
	"testing"

	"offpage/samples"
	"offpage/web/internal/browser"
	"offpage/web/internal/webtest"
)

const (
	demoDrawing   = "methanol-recovery.stp"
	demoCircuit   = "motor-control.stp"
	demoDataSheet = "documents/cp-50-160-data-sheet.svg"
)

func sampleFile(name string) string { return string(webtest.Must(samples.Files.ReadFile(name))) }

func viewSamples(t *testing.T, names ...string) *viewer {
	t.Helper()
	var files []string
	for _, name := range names {
		files = append(files, name, sampleFile(name))
	}
	return viewFiles(t, files...)
}

func TestViewerGoesFromAPumpToItsDataSheet(t *testing.T) {
	t.Parallel()
	v := viewSamples(t, demoDrawing, demoDataSheet)
	v.visit("/sheets/pid-4100-1")
	v.waitText("#panel_body", "Process flow diagram", "version C", "From its drawing: PID-4100")
	v.waitFor(`#panel_body a.document[href^="https://"][rel~=noopener]`)

	v.ClickAt(v.screenPoint(182, 166)) // the top of P-101A
	v.waitMarks("selection", "p-101a")
	v.waitText("#panel_body", "CP-50-160", "Double mechanical seal", "hydraulic", "design stage · process design", "Portion: Performance curve",
		"From its part: CP-50-160, version 3", "From its symbol: Centrifugal pump", "A kind of pump, rotating equipment, equipment",
		"Ascribed to worn bearing; cavitating", "Caused by rattling noise, high pressure drop", "Predicted", "cavitating → tripped")
	v.Screenshot("product-pump")

	v.waitText("#panel_body a.document", "Pump data sheet")
	v.Open(browser.Eval[string](v.Tab, queryJS("#panel_body a.document")+".href"))
	v.Wait(`document.documentElement.textContent.includes("Rated point: 12 m³/h") && origin === "null"`)
}

func TestViewerSaysThatADocumentIsMissing(t *testing.T) {
	t.Parallel()
	v := viewSamples(t, demoDrawing)
	v.visit("/sheets/pid-4100-1#p-101b")
	v.waitText("#panel_body", demoDataSheet+": not found in the served folder")
	v.waitHidden("#panel_body a.document")
}

func TestViewerFindsAPartOnAnotherDrawing(t *testing.T) {
	t.Parallel()
	v := viewSamples(t, demoDrawing, demoCircuit)
	v.visit("/sheets/pid-4100-1#m-101a")
	v.waitText("#panel_body", "Also drawn as")
	v.waitHidden(`#panel_body a[href$="pid-4100-1#m-101a"]`)
	v.Click(`#panel_body a[href$="em-4101-1#m1"]`)
	v.waitSheet("em-4101-1")
	v.waitMarks("selection", "m1")
}

func TestViewerColoursByStateAndFollowsSaves(t *testing.T) {
	t.Parallel()
	v := viewSamples(t, demoDrawing)
	v.visit("/sheets/pid-4100-1")
	v.press("Colour by state")
	v.waitMarks("states", "e-101", "fv-101", "p-101a", "p-101b", "st-101a", "t-101")
	v.waitText(".legend [data-value=tripped]", "Ttripped1 of 1")
	v.waitText(".legend [data-value='in service']", "ISin service3 of 11")
	const pump = "[data-marks=states] > [data-mark=p-101a]"
	v.waitText(pump+" .mark-badge", "T")
	v.waitStyle(pump, "color", "rgb(217, 45, 32)")
	v.Screenshot("product-states")

	webtest.SaveByRename(t, filepath.Join(v.folder, demoDrawing), strings.Replace(sampleFile(demoDrawing), "STATE_TYPE('tripped'", "STATE_TYPE('restarting'", 1))
	v.waitText(pump+" .mark-badge", "R")
	v.waitVisible(".legend [data-value=restarting]")
	v.waitHidden(".legend [data-value=tripped]")

	v.Click(".legend [data-value=standby]")
	v.Click(`.menu a[href$="#p-401"]`)
	v.waitSheet("pid-4100-4")
	v.waitURL("/sheets/pid-4100-4?states#p-401")
	v.Reload()
	v.waitMarks("states", "p-401", "v-401")
	v.Type("o")
	v.waitMarks("states")
	v.waitHidden(".legend")
	v.waitURL("/sheets/pid-4100-4#p-401")
	v.visit("/sheets/pid-4100-4?states")
	v.waitMarks("states", "p-401", "v-401")
}

func TestViewerHighlightsAClassWithItsSubclasses(t *testing.T) {
	t.Parallel()
	v := viewSamples(t, demoDrawing)
	v.visit("/sheets/pid-4100-1")
	v.Click("#tab_classes")
	v.press("Subclasses of equipment")
	v.Click(`[data-class="rotating equipment"]`)
	v.waitMarks("class", "m-101a", "m-101b", "p-101a", "p-101b")
	v.waitText(".class-bar", "rotating equipment", "12 members on 4 sheets")
	v.waitFor(`#sheet_list a[href$="pid-4100-4"] [aria-label="Class rotating equipment"]`)
	v.Screenshot("product-classes")

	v.Click("#panel_body input")
	v.Type("safety")
	v.waitHidden(`[data-class="equipment"]`)
	v.Click(`[data-class="safety critical"]`)
	v.waitMarks("class", "i-101", "lt-101", "psv-101")
	v.Type("]")
	v.waitMarks("class", "psv-201")
	v.press("End the highlight")
	v.waitMarks("class")
}
