package browsertest

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"offpage/web/internal/webtest"
)

func TestViewerSelectsSymbolsAndThinLines(t *testing.T) {
	t.Parallel()
	v := viewPlant(t)
	v.visit("/sheets/pid-7-1")
	v.waitText("#panel_body", "Feed", "PID-7", "420 × 297 mm", "feed.stp")

	// L-2 is a dashed hairline; the click misses it by five pixels.
	v.ClickAt(shifted(v.screenPoint(290, 220), 0, 5))
	v.waitMarks("selection", "l-2")
	above, _, _ := strings.Cut(feedFile(), "'L-2'")
	line := 1 + strings.Count(above, "\n")
	v.waitText("#panel_body", "L-2", "Pipe", "LayerPiping", "Connects to", "V-1", "STEAM", fmt.Sprint("feed.stp:", line))

	v.Click(`#panel_body a[href$="#v-1"]`)
	v.waitMarks("selection", "v-1")
	v.waitText("#panel_body h2", "V-1")

	v.Wait(fmt.Sprintf(`document.elementFromPoint(%v, %v).closest("#v-1")`, v.screenPoint(160, 150).X, v.screenPoint(160, 150).Y)) // automation tools click on a node only if it is on top

	v.ClickAt(v.screenPoint(60, 140)) // within a tank of loose lines
	v.waitMarks("selection", "tk-1")
	v.ClickAt(v.screenPoint(290, 180)) // within the bend of L-2, which encloses nothing
	v.waitMarks("selection")
	v.waitText("#panel_body h2", "Feed")
}

func TestViewerSelectsLooseLinesAndTexts(t *testing.T) {
	t.Parallel()
	file := func(note string) string {
		d := newStepBuilder()
		for _, y := range []int{100, 110} {
			d.items = append(d.items, d.layer("Kerbs", d.line("black", "dashed", 50, y, 50+y, y)))
		}
		d.items = append(d.items, d.layer("Notes", d.text(note, 50, 200)))
		return d.file("C-1", "Road")
	}
	v := viewFiles(t, "road.stp", file("Culvert"))
	v.visit("/sheets/c-1-1")
	v.ClickAt(shifted(v.screenPoint(80, 110), 0, 4))
	v.waitText("#panel_body", "Loose line", "LayerKerbs", "110 mm", "Pen0.13 mm", "road.stp")
	const mark = `[data-marks=selection] path[d="M50 110h110"]`
	v.waitFor(mark)
	v.save("road.stp", file("Bridge"))
	v.waitText(".stage .picture", "Bridge")
	v.waitFor(mark)

	v.Click(".stage .picture text")
	v.waitText("#panel_body", "Bridge", "Loose text", "LayerNotes")
	v.Wait(`((box) => Math.abs(box.x - 50) < 1 && box.y < 200 && box.y + box.height > 200)(` + queryJS("[data-marks=selection] path") + ".getBBox())")
	v.save("road.stp", file("Ford"))
	v.waitText("#panel_body h2", "Road")
	v.waitHidden("[data-marks=selection]")
}

func TestViewerWrapsLongNamesBetweenTheirParts(t *testing.T) {
	t.Parallel()
	v := viewFiles(t, "feed.stp", feedFile("Piping", "SpringLoadedAngleGlobeSafetyValve"))
	v.visit("/sheets/pid-7-1#l-2")
	v.Wait(`((dd) => dd.clientHeight > 30 && dd.firstChild instanceof Text && dd.textContent.includes("GlobeSafety") && [...dd.childNodes].filter((part) => part instanceof Text).every((part) => {
		const range = new Range();
		range.selectNode(part);
		return range.getClientRects().length === 1;
	}))(` + queryJS("#panel_body dd") + ")")
}

func TestViewerListsTheProblemsOfTheOpenFileFirst(t *testing.T) {
	t.Parallel()
	v := viewFiles(t, "a.stp", feedFile(), "b.stp", feedFile("PID-7", "PID-9"))
	for sheet, file := range map[string]string{"pid-7-1": "a.stp", "pid-9-1": "b.stp"} {
		v.visit("/sheets/" + sheet)
		v.Type("p")
		v.waitText("#panel_body .problem", file)
	}
}

func TestViewerSaysThatASheetIsSuperseded(t *testing.T) {
	t.Parallel()
	v := viewFiles(t, "a.stp", webtest.StepCase("connectors"))
	v.visit("/sheets/pid-200-2")
	v.waitText("#panel_body", "Revisions", "Rev. BCurrent", "Rev. ASuperseded")
	v.waitHidden(".notice")
	v.Click(`#panel_body a[href*="pid-200-2-"]`)
	v.waitText(".notice.superseded", "Rev. A is superseded")
	v.waitText("#sheet_list [aria-current]", "Dryer, old")
	v.Click(".notice.superseded a")
	v.waitURL("/sheets/pid-200-2")
}

func TestViewerSaysThatASheetIsWithdrawn(t *testing.T) {
	t.Parallel()
	data, err := os.ReadFile("../../schematic/step/testdata/ap221/sheet-dropped-in-revision.stp")
	if err != nil {
		t.Fatal(err)
	}
	v := viewFiles(t, "a.stp", string(data))
	v.visit("/sheets/d-100-2-a")
	v.waitText("#panel_body", "A · withdrawn")
}

func TestViewerJumpsToAProblem(t *testing.T) {
	t.Parallel()
	v := viewFiles(t, "feed.stp", feedFile())
	v.visit("/")
	v.press("1 problem")
	v.waitText("#panel_body", "1 warning", "unlinked-connector", "feed.stp:")
	v.Click("a.problem")
	v.waitSheet("pid-7-1")
	v.waitMarks("selection", "steam")
	v.waitCentred("#steam .hit")
	v.waitVisible("a.problem")
}

// shownInPanel is the text of the panel that is in sight, without what is folded away.
var shownInPanel = queryJS("#panel_body") + ".innerText"

func TestThePanelShowsAFewPlainFieldsAndFoldsTheRest(t *testing.T) {
	t.Parallel()
	v := viewSamples(t, demoDrawing, demoCircuit)
	v.visit("/sheets/pid-4100-1#p-101a")
	v.waitShown("Centrifugal pump", "tripped", "stopped on overload · 06:42", "Design pressure", "16 barg", "50-P-1003-A1", "Pump data sheet", "not found in the served folder")
	v.Wait(shownInPanel + `.split(/\n+/).length < 45 && !/also drawn as|P-101B|hydraulic/i.test(` + shownInPanel + ")")
	v.Screenshot("panel-pump")
	v.Click("#panel_body .more-details > summary")
	v.waitShown("hydraulic", "Others of this design", "P-101B", "cavitating → tripped")

	v.Click(`#panel_body a[href$="#m-101a"]`)
	v.waitShown("Also drawn as")
	v.Wait(`[...document.querySelectorAll("#panel_body > .section a[href*='em-4101']")].map((a) => a.hash).join() === "#m1"`)

	v.visit("/sheets/pid-4100-1")
	v.waitShown("Approved on", "2026-01-12")
	v.Wait(`!` + shownInPanel + `.includes("Drawing type") && ` + queryJS(".more-details") + `.textContent.includes("Drawing type")`)
}

func TestOnlyLinkedConnectorsAreFoldedAway(t *testing.T) {
	t.Parallel()
	v := viewFiles(t, "feed.stp", feedFile())
	v.visit("/sheets/pid-7-1")
	v.waitShown("1 connector not linked", "STEAM")

	v = viewSamples(t, demoDrawing, demoCircuit)
	v.visit("/sheets/pid-4100-1")
	v.Click("#panel_body .more-details > summary")
	v.waitShown("Linked connectors", "Feed to C-201")
	v.Wait(queryJS(".more-details .section") + ".getBoundingClientRect().bottom < innerHeight + 1")
}

// waitShown waits until the texts are in sight in the panel. Captions are drawn in capitals, so case does not count.
func (v *viewer) waitShown(texts ...string) {
	v.t.Helper()
	v.Wait(quote(texts) + ".every((text) => " + shownInPanel + ".toLowerCase().includes(text.toLowerCase()))")
}
