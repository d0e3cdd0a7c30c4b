package browsertest

import (
	"os"
	"strings"
	"testing"

	"offpage/web/internal/webtest"
)

func starterProject() string {
	return string(webtest.Must(os.ReadFile(webtest.ProjectPath("schematic/qet/testdata/starter.qet"))))
}

func connectorHit(id string) string { return `.stage a[data-connector="` + id + `"] .hit` }

// follow clicks a connector, and waits until its partner is selected.
func (v *viewer) follow(id, sheet, partner string) {
	v.t.Helper()
	v.Click(connectorHit(id))
	v.waitSheet(sheet)
	v.waitMarks("selection", partner)
	v.settledView()
}

// clickFolio clicks a point that is given in QElectroTech's units.
func (v *viewer) clickFolio(x, y float64) {
	v.t.Helper()
	v.settledView()
	v.ClickAt(v.screenPoint(x*25.4/96, y*25.4/96))
}

func TestViewerFollowsArrowsAndCrossReferences(t *testing.T) {
	t.Parallel()
	v := viewFiles(t, "starter.qet", starterProject())
	v.visit("/sheets/starter-3")
	v.Click(connectorHit("lamps"))
	v.waitSheet("starter-1")
	v.settledView()
	v.Hover(connectorHit("2-e1"))
	v.waitText("#connector_preview", "Control", "2-E1")
	v.follow("2-e1", "starter-2", "1-e9")

	v.visit("/sheets/starter-1")
	v.follow("2-c5--2", "starter-2", "1-a4")
	v.follow("1-a2", "starter-1", "2-c5")

	// A click on the coil selects it, and follows none of its links.
	v.visit("/sheets/starter-2")
	v.clickFolio(290, 192)
	v.waitMarks("selection", "k1")
	v.waitText("#panel_body", "K1", "2-C5", "Acme", "Coil and contacts", "1-A2", "1-A4")
	v.Screenshot("qet-coil")
}

func TestViewerTracesAClickedWireThroughASave(t *testing.T) {
	t.Parallel()
	v := viewFiles(t, "starter.qet", starterProject())
	v.visit("/sheets/starter-2")
	v.clickFolio(200, 360)
	v.waitText(".trace-bar", "0V", "2 of 2")
	v.waitText("#panel_body", "Lamps", "Control")

	v.save("starter.qet", strings.ReplaceAll(starterProject(), "H3", "H33"))
	v.waitText(".stage .picture", "H33")
	v.waitText(".trace-bar", "0V", "2 of 2")
}

func TestViewerShowsFiftyFolios(t *testing.T) {
	t.Parallel()
	v := viewFiles(t, "industrial.qet", corpusFile(t, "qet/industrial.qet"))
	v.visit("/")
	v.Wait(queryJS(".card img") + ".naturalWidth > 0")
	v.press("Graph")
	v.waitFor(".graph-edge.reference")
	if n := v.count(`.graph-edge[data-from=industrial-2]`); n > 0 {
		t.Errorf("the list of folios has %d edges", n)
	}
	v.waitText(".graph-node[data-sheet=industrial-9]", "9 V1 Gate Control Circuit")
	v.Wait(queryJS(".graph-row") + ".getBoundingClientRect().height > 10") // all 35 rows fit, and can be read
	v.Screenshot("qet-map")
	v.Hover(".graph-node[data-sheet=industrial-9]")
	v.waitFor(".graph-node.near[data-sheet=industrial-21]")
	v.Screenshot("qet-map-folio")

	v.visit("/sheets/industrial-6")
	v.follow("9-h8", "industrial-9", "6-g10")
	v.visit("/sheets/industrial-9")
	v.Hover(connectorHit("21-h1"))
	v.waitText("#connector_preview", "A1 Output Module", "21-H1")
	v.Screenshot("qet-preview")
	v.follow("21-h1", "industrial-21", "9-b11")
	v.Screenshot("qet-contact-to-coil")

	v.visit("/sheets/industrial-18")
	v.clickFolio(400, 650)
	v.waitText(".trace-bar", "0VDC", "of 26")
	v.Screenshot("qet-net")
}

func TestAClickOnARealFolioReachesWhatIsUnderIt(t *testing.T) {
	t.Parallel()
	v := viewFiles(t, "industrial.qet", corpusFile(t, "qet/industrial.qet"))
	v.visit("/sheets/industrial-6?view=105,175,50,30")
	v.settledView()
	v.Screenshot("qet-overlapping-references")
	v.Do(`[...document.querySelectorAll(".stage text")].find((text) => text.textContent === "6-C14").classList.add("wanted")`)
	v.Click(".wanted")
	v.waitText("#panel_body h2", "6KE1")

	v.visit("/sheets/industrial-31")
	v.settledView()
	v.Screenshot("qet-far-text")
	v.Do(`[...document.querySelectorAll(".stage text")].find((text) => text.textContent === "920").classList.add("wanted")`)
	v.Click(".wanted")
	v.waitText(".trace-bar", "Net 920")
}
