package browsertest

import (
	"fmt"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/target"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"offpage/samples/synthetic"
	"offpage/web/internal/browser"
	"offpage/web/internal/webtest"
)

func TestViewerFollowsAConnectorAndGoesBack(t *testing.T) {
	t.Parallel()
	v := viewFiles(t, "a.stp", webtest.StepCase("two-sheets"))
	v.visit("/sheets/pid-100-1")
	left := v.zoomIn(370, 150)
	v.waitFor(`a#to-2[href="` + v.server.Origin + `/sheets/pid-100-2#from-1"]`)
	webtest.Eventually(t, "the neighbour is fetched ahead", func() bool { return strings.Contains(strings.Join(v.Requests(), " "), "pictures/pid-100-2") })

	v.Do("window.samePage = true")
	v.Click("#to-2")
	v.waitURL("/sheets/pid-100-2#from-1")
	v.waitCentred("#from-1 .hit")
	v.waitMarks("selection", "from-1")
	v.waitText(".shell > [role=status]", "FROM 1", "Storage")
	v.Wait(`window.samePage && document.title.includes("Storage")`)
	arrived := v.settledView()
	if arrived.Scale < 96/25.4 {
		t.Errorf("the partner is shown at %.1f pixels a millimetre, below true size", arrived.Scale)
	}

	v.Back()
	v.waitSheet("pid-100-1")
	v.waitView(left)
	v.waitMarks("selection")
	v.Do("history.forward()")
	v.waitSheet("pid-100-2")
	v.waitView(arrived)
}

func TestViewerZoomsAtThePointerPansAndFits(t *testing.T) {
	t.Parallel()
	v := viewPlant(t)
	v.visit("/sheets/pid-7-1")
	whole, held := v.settledView(), v.screenPoint(160, 150)
	if zoomed := v.zoomIn(160, 150); zoomed.Scale < 1.5*whole.Scale || distance(v.screenPoint(160, 150), held) > 1.5 {
		t.Errorf("the wheel took the scale from %v to %v, and the point under it from %v to %v", whole.Scale, zoomed.Scale, held, v.screenPoint(160, 150))
	}
	v.press("Fit")
	v.waitView(whole)
	v.waitURL("/sheets/pid-7-1")

	// Each drag starts and ends on something that a click would act on.
	for _, from := range []point{v.Centre("#steam"), shifted(v.screenPoint(100, 150), -40, 30)} {
		before := v.settledView()
		v.Drag(from, shifted(from, -40, 30))
		v.waitView(view{before.X - 40, before.Y + 30, before.Scale})
	}
	v.Wait(`location.search.includes("view=")`)
	v.waitSheet("pid-7-1")
	v.waitMarks("selection")
}

func TestViewerPreviewsThePartner(t *testing.T) {
	t.Parallel()
	v := viewFiles(t, "a.stp", webtest.StepCase("two-sheets"))
	v.visit("/sheets/pid-100-1")
	v.Hover("#to-2")
	v.waitText("#connector_preview", "Storage", "PID-100 / 2", "FROM 1")
	// The partner's middle is at 40, 237; the card shows its surroundings, not the whole sheet.
	v.Wait(`(({x, y, width, height}) => x < 26 && x + width > 54 && y < 233 && y + height > 241 && width < 210)(` + queryJS(".preview .picture") + `.viewBox.baseVal)`)
	v.waitFor(".preview .mark-ring")
	v.HoverAt(v.screenPoint(200, 50))
	v.waitHidden("#connector_preview")

	v.Type("c")
	v.waitFocus("#to-2[aria-describedby=connector_preview]")
	v.waitText("#connector_preview", "Storage")
	v.Type(kb.Escape)
	v.waitHidden("#connector_preview")
}

func TestViewerOffersAChoiceAndKeepsATrail(t *testing.T) {
	t.Parallel()
	v := viewFiles(t, "a.stp", webtest.StepCase("connectors"))
	v.visit("/sheets/pid-200-1")
	start := v.settledView()
	v.Click("#steam")
	v.waitText(".chooser", "Dryer", "Heater")
	if n := v.count(".chooser a[href]"); n != 2 {
		t.Errorf("the chooser has %d links, want 2", n)
	}
	v.Hover(".chooser a:last-child")
	v.waitText("#connector_preview", "Heater")
	v.Click(".chooser a:last-child")
	v.waitURL("/sheets/pid-200-10#steam-10")
	v.waitHidden(".chooser, #connector_preview")

	v.Type("f")
	v.Click("#sump")
	v.waitURL("/sheets/pid-200-1#drain")
	v.Type("f")
	v.Click("#a-out")
	v.waitURL("/sheets/pid-200-1#a-in")
	v.waitCentred("#a-in .hit")
	v.waitText(".trail", "Sheet 1 · STEAMSheet 10 · SUMPSheet 1 · A outSheet 1 · A in")

	v.Click(".trail li:first-child button")
	v.waitURL("/sheets/pid-200-1")
	v.waitView(start)
	v.waitHidden(".trail")
}

func TestViewerExplainsAnUnlinkedConnector(t *testing.T) {
	t.Parallel()
	v := viewFiles(t, "feed.stp", feedFile())
	v.visit("/sheets/pid-7-1")
	v.waitStyle("#steam.unlinked .hit", "stroke", "rgb(229, 72, 77)")
	v.Hover("#steam")
	v.waitText("#connector_preview", "STEAM is not linked", "partner")
	v.Click("#steam")
	v.waitText("#panel_body", "Not linked", "partner")
}

func TestViewerShowsInferredLinksAsSuch(t *testing.T) {
	t.Parallel()
	v := viewPlant(t)
	v.visit("/sheets/pid-7-1")
	v.Wait(`getComputedStyle(` + queryJS("#steam.inferred .hit") + `).strokeDasharray !== "none"`)
	v.Hover("#steam")
	v.waitText("#connector_preview", "Steam header", "Inferred")
	v.Click("#steam")
	v.waitURL("/sheets/pid-8-1#steam")
	v.waitText("#panel_body", "Inferred, since")

	v.Back()
	v.waitSheet("pid-7-1")
	v.Click("a.inferred:not(#steam)")
	v.waitURL("/sheets/pid-8-1")
}

func TestViewerLeavesModifiedClicksToTheBrowser(t *testing.T) {
	t.Parallel()
	v := viewFiles(t, "a.stp", webtest.StepCase("two-sheets"))
	v.visit("/sheets/pid-100-1")
	// Ctrl is for Linux and Windows, Meta for macOS.
	modifier := chromedp.ModifierCtrl
	if browser.Eval[bool](v.Tab, `navigator.platform.startsWith("Mac")`) {
		modifier = chromedp.ModifierMeta
	}
	for i, click := range []chromedp.MouseOption{chromedp.ButtonMiddle, chromedp.ButtonModifiers(modifier)} {
		v.Click("#to-2", click)
		webtest.Eventually(t, "a tab opens", func() bool {
			opened := 0
			for _, tab := range browser.Call(v.Tab, target.GetTargets, target.GetTargetsParams{}).TargetInfos {
				if strings.HasPrefix(tab.URL, v.server.Origin+"/sheets/pid-100-2") && strings.HasSuffix(tab.URL, "#from-1") {
					opened++
				}
			}
			return opened == i+1
		})
	}
	v.waitURL("/sheets/pid-100-1")
}

func TestViewerRestoresItsURL(t *testing.T) {
	t.Parallel()
	v := viewPlant(t)
	v.visit("/sheets/pid-7-1#v-1")
	v.waitMarks("selection", "v-1")
	v.waitCentred("[data-element=v-1]")
	v.Type("tl")
	v.Click(`input[value="Notes"]`)
	v.Wait(`location.search.includes("hide=Notes")`)
	want := v.zoomIn(170, 160)
	address := browser.Eval[string](v.Tab, "location.pathname + location.search + location.hash")

	v.visit("/")
	v.visit(address)
	v.waitView(want)
	v.waitMarks("selection", "v-1")
	v.waitMarks("trace", "l-1", "l-2", "steam", "tk-1", "v-1")
	v.waitHidden("[data-layer=Notes]")

	v.Do(`location.hash = "tk-1"`)
	v.waitMarks("selection", "tk-1")
	v.waitCentred("[data-element=tk-1]")

	v.visit("/sheets/pid-7-1?view=1,NaN,0&trace=nonsense#gone")
	v.waitText(".notice.message", "gone")
	v.waitVisible("[data-element=tk-1]")
}

func TestViewerShowsWhatIsInSightFirstAndThenTheRest(t *testing.T) {
	t.Parallel()
	v := viewFiles(t, "set.stp", string(synthetic.Bytes(synthetic.Typical(2))))
	v.visit("/sheets/syn-1000-1")
	const elements = `document.querySelectorAll(".stage .picture [data-element]").length`
	v.Do(`new MutationObserver(() => { window.first ??= ` + elements + ` }).observe(` + queryJS(".stage .surface-plane") + `, {childList: true})`)
	v.Click(`.stage a[href*="/syn-1000-2#"]`)
	v.waitSheet("syn-1000-2")
	all := strings.Count(v.server.Get("/api/pictures/syn-1000-2.svg").Text, "data-element=")
	v.Wait(fmt.Sprint(elements, " === ", all))
	if first := browser.Eval[int](v.Tab, "window.first"); first == 0 || first > all/2 {
		t.Errorf("%d of %d elements were shown first", first, all)
	}
}
