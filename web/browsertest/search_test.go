package browsertest

import (
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

func TestViewerSearchesAsOneTypes(t *testing.T) {
	t.Parallel()
	v := viewPlant(t)
	v.visit("/")
	v.Type("/")
	v.waitFocus(".search input")
	v.Type("v-")
	v.waitText("#search_results", "V-1", "V-4", "V-5")
	v.Type("5")
	v.waitText(".search [role=status]", "1 result")
	v.Type(kb.Enter)
	v.waitURL("/sheets/pid-8-1#v-5")
	v.waitCentred("[data-element=v-5]")

	v.Type("k", chromedp.ModifierCtrl)
	v.Type("CAFE abc")
	v.waitText("#search_results mark", "Café ＡＢＣ")
	v.waitText("#search_results", "<b>&")
	v.Click("#search_results a")
	v.waitSheet("pid-7-1")
	v.waitCentred(".stage [data-marks=selection] .mark-ring")

	v.Type("/steam")
	v.waitText("#search_results", "connector", "Steam header")
	v.Type(kb.ArrowUp)
	v.waitFor("#search_results a:last-child[aria-selected=true]")
	v.Type("zz")
	v.waitText(".search .empty", "Nothing matches")
	v.Type(kb.Escape)
	v.waitHidden(".search")
}

func TestViewerSearchesOnCtrlKWithCapsLock(t *testing.T) {
	t.Parallel()
	v := viewPlant(t)
	v.visit("/")
	v.Do(`document.dispatchEvent(new KeyboardEvent("keydown", {key: "K", ctrlKey: true}))`)
	v.waitVisible("dialog.search")
}
