package web_test

import (
	"path/filepath"
	"strings"
	"testing"

	"offpage/samples"
	"offpage/web/internal/browsertest"
)

const (
	demoDrawing = "methanol-recovery.stp"
	demoCircuit = "motor-control.stp"
	demoPage    = "documents/cp-50-160-data-sheet.svg"
)

func demoFile(name string) string { return string(must(samples.Files.ReadFile(name))) }

func demoReader(t *testing.T, names ...string) *reader {
	t.Helper()
	var files []string
	for _, name := range names {
		files = append(files, name, demoFile(name))
	}
	return readerOf(t, files...)
}

func TestViewerGoesFromAPumpToItsDataSheet(t *testing.T) {
	r := demoReader(t, demoDrawing, demoPage)
	r.visit("/sheets/pid-4100-1")
	r.reads("#panel_body", "Process flow diagram", "version C", "From its drawing: PID-4100")
	r.has(`#panel_body a.document[href^="https://"][rel~=noopener]`)

	r.ClickAt(r.at(182, 166)) // the top of P-101A
	r.marks("selection", "p-101a")
	r.reads("#panel_body", "CP-50-160", "Double mechanical seal", "hydraulic", "design stage · process design", "Portion: Performance curve",
		"From its part: CP-50-160, version 3", "From its symbol: Centrifugal pump", "A kind of pump, rotating equipment, equipment",
		"Ascribed to worn bearing; cavitating", "Caused by rattling noise, high pressure drop", "Predicted", "cavitating → tripped")
	r.Screenshot("product-pump")

	r.reads("#panel_body a.document", "Pump data sheet")
	r.Open(browsertest.Eval[string](r.Tab, node("#panel_body a.document")+".href"))
	r.Wait(`document.documentElement.textContent.includes("Rated point: 12 m³/h") && origin === "null"`)
}

func TestViewerSaysThatADocumentIsMissing(t *testing.T) {
	r := demoReader(t, demoDrawing)
	r.visit("/sheets/pid-4100-1#p-101b")
	r.reads("#panel_body", demoPage+": not found in the served folder")
	r.seesNo("#panel_body a.document")
}

func TestViewerFindsAPartOnAnotherDrawing(t *testing.T) {
	r := demoReader(t, demoDrawing, demoCircuit)
	r.visit("/sheets/pid-4100-1#m-101a")
	r.reads("#panel_body", "Also drawn as")
	r.seesNo(`#panel_body a[href$="pid-4100-1#m-101a"]`)
	r.Click(`#panel_body a[href$="em-4101-1#m1"]`)
	r.isOn("em-4101-1")
	r.marks("selection", "m1")
}

func TestViewerColoursByStateAndFollowsSaves(t *testing.T) {
	r := demoReader(t, demoDrawing)
	r.visit("/sheets/pid-4100-1")
	r.press("Colour by state")
	r.marks("states", "e-101", "fv-101", "p-101a", "p-101b", "st-101a", "t-101")
	r.reads(".legend [data-state=tripped]", "Ttripped1 of 1")
	r.reads(".legend [data-state='in service']", "ISin service3 of 11")
	const pump = "[data-marks=states] > [data-mark=p-101a]"
	r.reads(pump+" .mark-badge", "T")
	r.style(pump, "color", "rgb(217, 45, 32)")
	r.Screenshot("product-states")

	saveByRename(t, filepath.Join(r.folder, demoDrawing), strings.Replace(demoFile(demoDrawing), "STATE_TYPE('tripped'", "STATE_TYPE('restarting'", 1))
	r.reads(pump+" .mark-badge", "R")
	r.sees(".legend [data-state=restarting]")
	r.seesNo(".legend [data-state=tripped]")

	r.Click(".legend [data-state=standby]")
	r.Click(`.menu a[href$="#p-401"]`)
	r.isOn("pid-4100-4")
	r.isAt("/sheets/pid-4100-4?states#p-401")
	r.Reload()
	r.marks("states", "p-401", "v-401")
	r.Type("o")
	r.marks("states")
	r.seesNo(".legend")
	r.isAt("/sheets/pid-4100-4#p-401")
	r.visit("/sheets/pid-4100-4?states")
	r.marks("states", "p-401", "v-401")
}

func TestViewerHighlightsAClassWithItsSubclasses(t *testing.T) {
	r := demoReader(t, demoDrawing)
	r.visit("/sheets/pid-4100-1")
	r.Click("#tab_classes")
	r.press("Subclasses of equipment")
	r.Click(`[data-class="rotating equipment"]`)
	r.marks("class", "m-101a", "m-101b", "p-101a", "p-101b")
	r.reads(".class-bar", "rotating equipment", "12 members on 4 sheets")
	r.has(`#sheet_list a[href$="pid-4100-4"] [aria-label="Class rotating equipment"]`)
	r.Screenshot("product-classes")

	r.Click("#panel_body input")
	r.Type("safety")
	r.seesNo(`[data-class="equipment"]`)
	r.Click(`[data-class="safety critical"]`)
	r.marks("class", "i-101", "lt-101", "psv-101")
	r.Type("]")
	r.marks("class", "psv-201")
	r.press("End the highlight")
	r.marks("class")
}
