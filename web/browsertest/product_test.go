package browsertest

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"offpage/samples"
	"offpage/schematic"
	"offpage/web"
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

const formsFolder = "../../schematic/step/testdata/ap221"

func formFile(name string) string {
	return string(webtest.Must(os.ReadFile(filepath.Join(formsFolder, name))))
}

// The page is an export, which has the same panel as the served viewer and has to carry all the data itself.
func TestPanelShowsEveryMarkedString(t *testing.T) {
	t.Parallel()
	v := newViewer(t, nil)
	marked, count := regexp.MustCompile(`'(MARK[^']*)'`), 0
	for _, path := range webtest.Must(filepath.Glob(formsFolder + "/*.stp")) {
		name := filepath.Base(path)
		marks := marked.FindAllStringSubmatch(formFile(name), -1)
		if len(marks) == 0 {
			continue
		}
		set := webtest.LoadText(formFile(name))
		home := fileURL(t, "set.html", webtest.ExportPage(t, set, web.ExportOptions{}))
		var seen strings.Builder
		for _, sheet := range set.Sheets {
			v.Open(home + "?sheet=" + sheet.ID)
			v.waitText("#panel_body", "Size")
			seen.WriteString(browser.Eval[string](v.Tab, queryJS("#panel_body")+".textContent"))
			for _, e := range sheet.Elements {
				browser.Eval[string](v.Tab, "location.hash = "+quote(e.ID))
				v.Wait(queryJS("#panel_body .subject") + `?.querySelector("button") && ` + queryJS("#panel_body h2") + ".textContent === " + quote(panelTitle(sheet, e)))
				seen.WriteString(browser.Eval[string](v.Tab, queryJS("#panel_body")+".textContent"))
			}
		}
		for _, mark := range marks {
			if count++; !strings.Contains(seen.String(), mark[1]) {
				t.Errorf("%s: the panel lacks %q", name, mark[1])
			}
		}
	}
	if count < 400 {
		t.Errorf("only %d marks were found", count)
	}
}

func panelTitle(sheet *schematic.Sheet, e *schematic.Element) string {
	for _, c := range sheet.Connectors {
		if c.Element == e {
			return c.Name
		}
	}
	return e.Name
}

func TestViewerShowsWhatASymbolStandsFor(t *testing.T) {
	t.Parallel()
	unmarked := regexp.MustCompile(`'MARK\d\d\d [^']*'`)
	for _, c := range []struct {
		file, element string
		texts         []string
	}{
		{"all-individuals", "p-1", []string{"Realised individual", "Serial number: SN-1", "Built to", "CP-50", "Part of", "unit 100"}},
		{"all-activities", "r-1", []string{"Stands for", "distil", "Activity", "2 MW", "Involves", "column 1"}},
		{"all-properties", "p-1", []string{"Flow", "m³/h", "rating: 10 to 40 bar"}},
		{"doc-location-version", "p-101", []string{"version MARK-file-v3", "MARK shelf 4 (archive)"}},
	} {
		v := viewFiles(t, "a.stp", unmarked.ReplaceAllString(formFile(c.file+".stp"), "''"))
		v.visit("/sheets/d-100-1#" + c.element)
		v.waitText("#panel_body", c.texts...)
		v.Screenshot("product-" + c.file)
	}
}

func TestViewerSaysThatAStateIsUnclear(t *testing.T) {
	t.Parallel()
	v := viewFiles(t, "a.stp", regexp.MustCompile(`#42=.*`).ReplaceAllString(formFile("state-direction.stp"), ""))
	v.visit("/sheets/d-100-1#p-101")
	v.waitText(".state-now", "unclear: cavitating or tripped")
	v.Screenshot("product-unclear")
}

func TestViewerListsASharedSheetUnderBothDrawings(t *testing.T) {
	t.Parallel()
	v := viewFiles(t, "a.stp", formFile("sheet-shared.stp"))
	v.visit("/sheets/d-100-1")
	v.waitText("#panel_body", "D-200 sheet 7")
	v.Click(`#sheet_list a[href$="d-200-7"]`)
	v.waitText("#panel_body", "Legend", "D-100 sheet 1")
	v.Screenshot("product-shared-sheet")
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

func TestADocumentsApprovalIsNotFoldedAway(t *testing.T) {
	t.Parallel()
	const document = "=DOCUMENT('WI-031',"
	above, _, _ := strings.Cut(sampleFile(demoDrawing), document)
	number := above[strings.LastIndex(above, "#"):]
	approval := "#900001=APPROVAL_STATUS('withdrawn');\n#900002=APPROVAL(#900001,'');\n#900003=APPLIED_APPROVAL_ASSIGNMENT(#900002,(" + number + "));\n"
	v := viewFiles(t, demoDrawing, strings.Replace(sampleFile(demoDrawing), number+document, approval+number+document, 1))
	v.visit("/sheets/pid-4100-1#p-101a")
	v.waitShown("Starting a centrifugal pump", "Approval: withdrawn")
}

func TestViewerFindsAPartOnAnotherDrawing(t *testing.T) {
	t.Parallel()
	v := viewSamples(t, demoDrawing, demoCircuit)
	v.visit("/sheets/pid-4100-1#m-101a")
	v.waitText("#panel_body", "Also drawn as", "Matched between files by the tag alone: M-101A.")
	v.waitHidden(`#panel_body a[href$="pid-4100-1#m-101a"]`)
	v.Click(`#panel_body a[href$="em-4101-1#m1"]`)
	v.waitSheet("em-4101-1")
	v.waitMarks("selection", "m1")
	v.Screenshot("also-drawn-in-another-file")

	v.visit("/sheets/pid-4100-1#100-v-1008-a1")
	v.waitShown("100-V-1008-A1", "Also drawn as")
	v.Wait(`!` + shownInPanel + `.includes("by the tag alone")`)
}

func TestViewerColoursByStateAndFollowsSaves(t *testing.T) {
	t.Parallel()
	v := viewSamples(t, demoDrawing)
	v.visit("/sheets/pid-4100-1")
	v.press("Appearance")
	v.Click(".menu .row[aria-pressed=false]")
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
