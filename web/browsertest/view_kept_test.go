package browsertest

import (
	"strings"
	"testing"

	"github.com/chromedp/cdproto/target"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"offpage/web/internal/browser"
	"offpage/web/internal/webtest"
)

func TestTheViewIsKeptThoughTheURLNamesAConnector(t *testing.T) {
	t.Parallel()
	v := viewSamples(t, demoDrawing)
	v.visit("/sheets/pid-4100-1#feed-to-c-201")
	v.Do(queryJS("#feed-to-c-201") + ".focus()")
	v.Type(kb.Enter)
	v.waitURL("/sheets/pid-4100-2#feed-from-e-101")
	arrived := v.settledView()
	v.Type(strings.Repeat(kb.ArrowRight, 5))
	v.Wait(`location.search.includes("view=")`)
	panned := v.settledView()
	if arrived.X-panned.X < 400 {
		t.Fatalf("the view has moved only from %v to %v", arrived, panned)
	}
	stays := func(how string) {
		t.Helper()
		v.waitSheet("pid-4100-2")
		v.waitView(panned)
		if v.settledView(); v.count("#connector_preview:popover-open") > 0 {
			t.Errorf("%s shows a preview", how)
		}
		v.waitView(panned)
	}
	v.Do(queryJS(".stage a.connector[href*='pid-4100-3']") + `.dispatchEvent(new MouseEvent("click", {bubbles: true, cancelable: true}))`)
	v.waitSheet("pid-4100-3")
	v.Type(kb.Backspace)
	stays("Back")

	link := v.link(1)
	v.visit("/")
	v.visit(link)
	stays("a new tab")
}

func TestTheFocusFollowsAJump(t *testing.T) {
	t.Parallel()
	v := viewFiles(t, "a.stp", webtest.StepCase("connectors"))
	v.visit("/sheets/pid-200-1")
	v.Do(queryJS("#a-out") + ".focus()")
	v.Type(kb.Enter)
	v.waitURL("/sheets/pid-200-1#a-in")
	v.waitFocus("#a-in")
	v.waitCentred("#a-in .hit")
	v.Type(kb.Enter)
	v.waitFocus("#a-out")
}

func TestADoubleClickOnAConnectorIsOneClick(t *testing.T) {
	t.Parallel()
	v := viewFiles(t, "a.stp", webtest.StepCase("two-sheets"))
	v.visit("/sheets/pid-100-1")
	at := v.Centre("#to-2")
	v.ClickAt(at)
	v.waitURL("/sheets/pid-100-2#from-1")
	// The second click lands on the paper, or on the partner.
	for _, p := range []point{at, v.Centre("#from-1")} {
		v.ClickAt(p, chromedp.ClickCount(2))
		v.settledView()
		v.waitMarks("selection", "from-1")
		v.waitSheet("pid-100-2")
	}
	if n := v.count(".trail li"); n != 2 {
		t.Errorf("the trail has %d stops", n)
	}
}

func TestALinkThatOpensInANewTabKeepsTheHighlights(t *testing.T) {
	t.Parallel()
	v := viewPlant(t)
	v.visit("/sheets/pid-7-1?hide=Notes&highlight=teal,run:pid-7-1/v-1,Steam")
	v.link(2)
	var opened string
	v.Click("#steam", chromedp.ButtonModifiers(chromedp.ModifierCtrl))
	webtest.Eventually(t, "a tab opens", func() bool {
		for _, tab := range browser.Call(v.Tab, target.GetTargets, target.GetTargetsParams{}).TargetInfos {
			if link, ok := strings.CutPrefix(tab.URL, v.server.Origin); ok && strings.HasPrefix(link, "/sheets/pid-8-1") {
				opened = link
			}
		}
		return opened != ""
	})
	expectAll(t, "the new tab's URL", opened, "hide=Notes", "highlight=teal,run:pid-7-1/v-1,Steam", "at=pid-7-1/v-1~", "#steam")
}

func TestARefusedHistoryWriteIsTriedAgain(t *testing.T) {
	t.Parallel()
	for name, refuse := range map[string]string{"with an error": `throw new DOMException("", "SecurityError")`, "silently": ""} {
		t.Run(name, func(t *testing.T) {
			v := viewFiles(t, "a.stp", webtest.StepCase("two-sheets"))
			v.visit("/sheets/pid-100-1")
			left := v.zoomIn(370, 150)
			v.Do(`history.pushState = history.replaceState = () => {` + refuse + `}`)
			v.Click("#to-2")
			v.waitSheet("pid-100-2")
			v.Wait(`location.pathname === "/sheets/pid-100-1"`)
			v.Do(`delete history.pushState; delete history.replaceState`)
			v.waitURL("/sheets/pid-100-2#from-1")
			v.Back()
			v.waitSheet("pid-100-1")
			v.waitView(left)
		})
	}
}

func TestRemovingAHighlightCanBeUndoneAndRenumbersNothing(t *testing.T) {
	t.Parallel()
	servedAndOffline(t, plantFiles(), func(v *viewer, open func(sheet, rest string)) {
		open("pid-7-1", "highlight=purple,element:pid-7-1/tk-1+element:pid-7-1/l-1,Tank&highlight=teal,element:pid-7-1/v-1,Valve")
		v.link(4)
		remove := func(selector string) {
			v.Click(`[data-highlight="1"]`)
			v.Click(".menu " + selector)
		}
		remove(`button[aria-label="Take out L-1"]`)
		v.waitMarks("kept-1", "tk-1")
		v.Type("z", chromedp.ModifierCtrl)
		v.waitMarks("kept-1", "l-1", "tk-1")

		remove("[data-remove]")
		v.waitText(".notice.undo", "Removed “Tank”")
		v.waitMarks("kept-1")
		v.waitText("[data-marks=kept-2] .mark-key", "2")
		v.Screenshot("highlight-undo")
		v.press("Undo")
		v.waitMarks("kept-1", "l-1", "tk-1")
		v.waitText(".legend.highlights", "1Tank2Valve")
		v.waitHidden(".notice")

		remove("[data-remove]")
		v.Wait(`location.search.includes("highlight=teal:2,")`)
		v.Reload()
		v.waitMarks("kept-2", "v-1")
		v.Media("print")
		v.waitLegend("2 Valve")
		v.waitFor(".paper-marks > [stroke-dasharray]") // the first pattern is solid
	})
}

func TestTheTrailNamesSheetsByNumberAndPlace(t *testing.T) {
	t.Parallel()
	v := viewFiles(t, "starter.qet", strings.NewReplacer(`title="Lamps"`, `title="Stop"`, `title="Control"`, `title="Stop"`).Replace(starterProject()))
	v.visit("/sheets/starter-1")
	v.follow("2-e1", "starter-2", "1-e9")
	v.Type("f")
	v.follow("1-a2", "starter-1", "2-c5")
	v.waitText(".trail ol", "1-E92-C51-A2")
	v.Screenshot("trail")
}
