package web_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/target"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"offpage/samples/synthetic"
	"offpage/web/internal/browsertest"
)

func TestViewerFollowsAConnectorAndGoesBack(t *testing.T) {
	r := readerOf(t, "a.stp", stepCase("two-sheets"))
	r.visit("/sheets/pid-100-1")
	left := r.zoomIn(370, 150)
	r.has(`a#to-2[href="` + r.server.url + `/sheets/pid-100-2#from-1"]`)
	eventually(t, "the neighbour is fetched ahead", func() bool { return strings.Contains(strings.Join(r.Requests(), " "), "pictures/pid-100-2") })

	r.Do("window.samePage = true")
	r.Click("#to-2")
	r.isAt("/sheets/pid-100-2#from-1")
	r.isCentred("#from-1 .hit")
	r.marks("selection", "from-1")
	r.reads(".shell > [role=status]", "FROM 1", "Storage")
	r.Wait(`window.samePage && document.title.includes("Storage")`)
	arrived := r.view()
	if arrived.Scale < 96/25.4 {
		t.Errorf("the partner is shown at %.1f pixels a millimetre, below true size", arrived.Scale)
	}

	r.Back()
	r.isOn("pid-100-1")
	r.viewIs(left)
	r.marks("selection")
	r.Do("history.forward()")
	r.isOn("pid-100-2")
	r.viewIs(arrived)
}

func TestViewerZoomsAtThePointerPansAndFits(t *testing.T) {
	r := plantReader(t)
	r.visit("/sheets/pid-7-1")
	whole, held := r.view(), r.at(160, 150)
	if zoomed := r.zoomIn(160, 150); zoomed.Scale < 1.5*whole.Scale || apart(r.at(160, 150), held) > 1.5 {
		t.Errorf("the wheel took the scale from %v to %v, and the point under it from %v to %v", whole.Scale, zoomed.Scale, held, r.at(160, 150))
	}
	r.press("Fit")
	r.viewIs(whole)
	r.isAt("/sheets/pid-7-1")

	// Each drag starts and ends on something that a click would act on.
	for _, from := range []point{r.Centre("#steam"), shifted(r.at(100, 150), -40, 30)} {
		before := r.view()
		r.Drag(from, shifted(from, -40, 30))
		r.viewIs(view{before.X - 40, before.Y + 30, before.Scale})
	}
	r.Wait(`location.search.includes("view=")`)
	r.isOn("pid-7-1")
	r.marks("selection")
}

func TestViewerPreviewsThePartner(t *testing.T) {
	r := readerOf(t, "a.stp", stepCase("two-sheets"))
	r.visit("/sheets/pid-100-1")
	r.Hover("#to-2")
	r.reads("#connector_preview", "Storage", "PID-100 / 2", "FROM 1")
	// The partner's middle is at 40, 237; the card shows its surroundings, not the whole sheet.
	r.Wait(`(({x, y, width, height}) => x < 26 && x + width > 54 && y < 233 && y + height > 241 && width < 210)(` + node(".preview .picture") + `.viewBox.baseVal)`)
	r.has(".preview .mark-ring")
	r.HoverAt(r.at(200, 50))
	r.seesNo("#connector_preview")

	r.Type("c")
	r.focusIsOn("#to-2[aria-describedby=connector_preview]")
	r.reads("#connector_preview", "Storage")
	r.Type(kb.Escape)
	r.seesNo("#connector_preview")
}

func TestViewerOffersAChoiceAndKeepsATrail(t *testing.T) {
	r := readerOf(t, "a.stp", stepCase("connectors"))
	r.visit("/sheets/pid-200-1")
	start := r.view()
	r.Click("#steam")
	r.reads(".chooser", "Dryer", "Heater")
	if n := r.count(".chooser a[href]"); n != 2 {
		t.Errorf("the chooser has %d links, want 2", n)
	}
	r.Hover(".chooser a:last-child")
	r.reads("#connector_preview", "Heater")
	r.Click(".chooser a:last-child")
	r.isAt("/sheets/pid-200-10#steam-10")
	r.seesNo(".chooser, #connector_preview")

	r.Type("f")
	r.Click("#sump")
	r.isAt("/sheets/pid-200-1#drain")
	r.Type("f")
	r.Click("#a-out")
	r.isAt("/sheets/pid-200-1#a-in")
	r.isCentred("#a-in .hit")
	r.reads(".trail", "BoilerHeaterBoilerBoiler")

	r.Click(".trail li:first-child button")
	r.isAt("/sheets/pid-200-1")
	r.viewIs(start)
	r.seesNo(".trail")
}

func TestViewerExplainsAnUnlinkedConnector(t *testing.T) {
	r := readerOf(t, "feed.stp", feedFile())
	r.visit("/sheets/pid-7-1")
	r.style("#steam.unlinked .hit", "stroke", "rgb(229, 72, 77)")
	r.Hover("#steam")
	r.reads("#connector_preview", "STEAM is not linked", "partner")
	r.Click("#steam")
	r.reads("#panel_body", "Not linked", "partner")
}

func TestViewerShowsInferredLinksAsSuch(t *testing.T) {
	r := plantReader(t)
	r.visit("/sheets/pid-7-1")
	r.Wait(`getComputedStyle(` + node("#steam.inferred .hit") + `).strokeDasharray !== "none"`)
	r.Hover("#steam")
	r.reads("#connector_preview", "Steam header", "Inferred")
	r.Click("#steam")
	r.isAt("/sheets/pid-8-1#steam")
	r.reads("#panel_body", "Inferred", "not stated")

	r.Back()
	r.isOn("pid-7-1")
	r.Click("a.inferred:not(#steam)")
	r.isAt("/sheets/pid-8-1")
}

func TestViewerLeavesModifiedClicksToTheBrowser(t *testing.T) {
	r := readerOf(t, "a.stp", stepCase("two-sheets"))
	r.visit("/sheets/pid-100-1")
	// Ctrl is for Linux and Windows, Meta for macOS.
	modifier := chromedp.ModifierCtrl
	if browsertest.Eval[bool](r.Tab, `navigator.platform.startsWith("Mac")`) {
		modifier = chromedp.ModifierMeta
	}
	for i, click := range []chromedp.MouseOption{chromedp.ButtonMiddle, chromedp.ButtonModifiers(modifier)} {
		r.Click("#to-2", click)
		eventually(t, "a tab opens", func() bool {
			opened := 0
			for _, tab := range browsertest.Call(r.Tab, target.GetTargets, target.GetTargetsParams{}).TargetInfos {
				if tab.URL == r.server.url+"/sheets/pid-100-2#from-1" {
					opened++
				}
			}
			return opened == i+1
		})
	}
	r.isAt("/sheets/pid-100-1")
}

func TestViewerRestoresItsURL(t *testing.T) {
	r := plantReader(t)
	r.visit("/sheets/pid-7-1#v-1")
	r.marks("selection", "v-1")
	r.isCentred("[data-element=v-1]")
	r.Type("tl")
	r.Click(`input[value="Notes"]`)
	r.Wait(`location.search.includes("hide=Notes")`)
	want := r.zoomIn(170, 160)
	address := browsertest.Eval[string](r.Tab, "location.pathname + location.search + location.hash")

	r.visit("/")
	r.visit(address)
	r.viewIs(want)
	r.marks("selection", "v-1")
	r.marks("trace", "l-1", "l-2", "steam", "tk-1", "v-1")
	r.seesNo("[data-layer=Notes]")

	r.Do(`location.hash = "tk-1"`)
	r.marks("selection", "tk-1")
	r.isCentred("[data-element=tk-1]")

	r.visit("/sheets/pid-7-1?view=1,NaN,0&trace=nonsense#gone")
	r.reads(".notice.message", "gone")
	r.sees("[data-element=tk-1]")
}

func TestViewerShowsWhatIsInSightFirstAndThenTheRest(t *testing.T) {
	r := readerOf(t, "set.stp", string(synthetic.Bytes(synthetic.Typical(2))))
	r.visit("/sheets/syn-1000-1")
	const elements = `document.querySelectorAll(".stage .picture [data-element]").length`
	r.Do(`new MutationObserver(() => { window.first ??= ` + elements + ` }).observe(` + node(".stage .surface-plane") + `, {childList: true})`)
	r.Click(`.stage a[href*="/syn-1000-2#"]`)
	r.isOn("syn-1000-2")
	all := strings.Count(r.server.get("/api/pictures/syn-1000-2.svg").body, "data-element=")
	r.Wait(fmt.Sprint(elements, " === ", all))
	if first := browsertest.Eval[int](r.Tab, "window.first"); first == 0 || first > all/2 {
		t.Errorf("%d of %d elements were shown first", first, all)
	}
}
