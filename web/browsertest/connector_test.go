package browsertest

import (
	"testing"

	"offpage/samples"
	"offpage/web/internal/webtest"
)

func TestFollowingAConnectorFillsTheStageWithTheDrawing(t *testing.T) {
	t.Parallel()
	v := viewPlant(t)
	v.visit("/sheets/pid-7-1")
	v.Click("#steam")
	v.waitURL("/sheets/pid-8-1#steam")
	v.waitCentred("#steam .hit")
	stage, edge := v.Centre("#sheet_view"), v.screenPoint(0, 100)
	if partner := v.Centre("#steam .hit"); partner.X > stage.X-100 || edge.X > partner.X-100 {
		t.Errorf("the partner is at %v, the sheet's edge at %v and the middle of the stage at %v", partner, edge, stage)
	}
}

func TestAPartnerStaysInSightWhenThePanelOpens(t *testing.T) {
	t.Parallel()
	v := viewPlant(t)
	v.visit("/sheets/pid-8-1")
	v.Type("i")
	v.waitHidden("#side_panel")
	v.Click("#steam")
	v.waitURL("/sheets/pid-7-1#steam")
	v.Type("i")
	v.waitVisible("#side_panel")
	v.waitCentred("#steam .hit")
}

func TestAConnectorsNameHasItsDrawnText(t *testing.T) {
	t.Parallel()
	v := newViewer(t, webtest.ServeFS(t, samples.Files))
	v.visit("/sheets/pid-4100-1")
	v.waitFor(`#minimum-flow-to-t-101[aria-label^="Minimum flow to T-101: A TO T-101, to PID-4100"]`)
	v.visit("/sheets/pid-4100-1#minimum-flow-to-t-101")
	v.waitText("#panel_body .drawn-text", "A\nTO T-101")
}

func TestALinksOutlineStandsOffItsText(t *testing.T) {
	t.Parallel()
	v := viewPlant(t)
	v.visit("/sheets/pid-7-1?view=20,20,100,40")
	v.Wait(`((outline, text) => outline.left < text.left - 3 && outline.right > text.right + 3)(
		document.querySelector(".stage .inferred[id$=--text] .hit").getBoundingClientRect(),
		[...document.querySelectorAll(".stage text")].find((text) => text.textContent.startsWith("See")).getBoundingClientRect())`)
}
