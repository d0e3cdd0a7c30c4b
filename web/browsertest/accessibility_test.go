package browsertest

import (
	"regexp"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/accessibility"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp/kb"

	"offpage/web/internal/browser"
)

func TestViewerWorksByKeyboard(t *testing.T) {
	t.Parallel()
	v := viewPlant(t)
	v.visit("/sheets/pid-7-1")
	whole := v.settledView()
	v.Type(kb.Tab)
	v.waitFocus(".skip")
	v.Type(kb.Enter)
	v.waitFocus("#sheet_view")

	v.Type("+")
	near := v.settledView()
	v.Type(kb.ArrowRight)
	if panned := v.settledView(); near.Scale <= whole.Scale || panned.X >= near.X {
		t.Errorf("+ and → went from %v through %v to %v", whole, near, panned)
	}
	v.Type("0")
	v.waitView(whole)

	v.Type("e")
	v.waitMarks("selection", "tk-1")
	v.waitText(".shell > [role=status]", "TK-1", "tank", "1 of 5")
	v.Type("eeE")
	v.waitText(".shell > [role=status]", "2 of 5")
	v.Type("t")
	v.waitText(".trace-bar", "Run of")
	v.Type(kb.Escape + kb.Escape)
	v.waitHidden(".trace-bar")

	v.Type(kb.Tab)
	v.waitFocus(".connector:not(#steam)")
	v.Type("c")
	v.waitFocus("#steam")
	v.Type(kb.Enter)
	v.waitURL("/sheets/pid-8-1#steam")
	v.waitFocus("#steam")
	v.Type(kb.Enter)
	v.waitURL("/sheets/pid-7-1#steam")
	v.Type(kb.Backspace)
	v.waitSheet("pid-8-1")
	v.Type("[")
	v.waitURL("/sheets/pid-7-1")

	v.Type("?")
	v.waitText(".help", "Search", "Ctrl+K", "Next or previous element", "Shift+T")
	v.Type(kb.Escape)
	v.waitHidden(".help")
	// The key that is M in a Latin layout.
	browser.Call(v.Tab, input.DispatchKeyEvent, input.DispatchKeyEventParams{Type: "keyDown", Key: "ь", Code: "KeyM"})
	v.waitURL("/")
}

func TestViewerNamesEveryControl(t *testing.T) {
	t.Parallel()
	v := viewPlant(t)
	controlRole := regexp.MustCompile(`button|link|tab"|box|application`)
	for path, want := range map[string]string{
		"/": "Graph",
		"/sheets/pid-7-1?trace=pid-7-1/v-1#steam": "STEAM, to PID-8 / 1 · Steam header (inferred)",
	} {
		v.visit(path)
		var names []string
		controls := 0
		for _, n := range browser.Call(v.Tab, accessibility.GetFullAXTree, accessibility.GetFullAXTreeParams{}).Nodes {
			if n.Ignored || n.Role == nil || n.Name == nil {
				continue
			}
			names = append(names, string(n.Name.Value))
			if !controlRole.Match(n.Role.Value) {
				continue
			}
			controls++
			if string(n.Name.Value) == `""` {
				t.Errorf("%s has a %s without a name", path, n.Role.Value)
			}
		}
		if controls < 5 {
			t.Errorf("%s has only %d controls", path, controls)
		}
		if all := strings.ReplaceAll(strings.Join(names, " "), `\u00b7`, "·"); !strings.Contains(all, want) {
			t.Errorf("%s: no name is %q among %s", path, want, all)
		}
	}
}

func TestViewerGlidesUnlessMotionIsReduced(t *testing.T) {
	t.Parallel()
	v := viewPlant(t)
	v.visit("/sheets/pid-7-1")
	const movesAtOnce = `(() => {
		const before = ` + currentViewJS + `.Scale;
		document.querySelector('.stage-foot [aria-label="Zoom in"]').click();
		return ` + currentViewJS + `.Scale > before;
	})()`
	if !browser.Eval[bool](v.Tab, movesAtOnce) {
		t.Error("with reduced motion, zooming is not immediate")
	}
	before := v.settledView()
	v.Media("", "prefers-reduced-motion", "no-preference")
	if browser.Eval[bool](v.Tab, movesAtOnce) {
		t.Error("without reduced motion, zooming does not glide")
	}
	v.Wait("Math.abs(" + currentViewJS + ".Scale / " + quote(before.Scale) + " - 1.5) < 0.001")
}
