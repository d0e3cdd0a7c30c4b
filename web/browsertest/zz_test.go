package browsertest

import (
	"fmt"
	"os"
	"testing"

	"github.com/chromedp/cdproto/page"

	"offpage/schematic/load"
	"offpage/web"
	"offpage/web/internal/browser"
	"offpage/web/internal/webtest"
)

func TestZZ(t *testing.T) {
	v := newViewer(t, webtest.ServeOn(t, webtest.Listen(), load.New([]string{"/work/shared/corpus/qet/industrial.qet"}, load.Options{}), web.Options{}))
	v.setColourScheme("dark")
	v.visit("/?list=devices")
	v.waitFor(".list-table tbody tr")
	os.WriteFile("/tmp/w/shots/lists/dev.pdf", browser.Call(v.Tab, page.PrintToPDF, page.PrintToPDFParams{PreferCSSPageSize: new(true)}).Data, 0o644)
	tags := make([]string, 10000)
	for i := range tags {
		tags[i] = fmt.Sprint("T-", i+1)
	}
	v = viewFiles(t, "plant.xml", pumpFile(tags...))
	v.visit("/?list=equipment")
	v.waitFor(".list-table tbody tr")
	t.Log(browser.Eval[string](v.Tab, `(() => { const time = (f) => { const t = performance.now(); f(); document.body.offsetHeight; return Math.round(performance.now() - t) }; const i = document.querySelector(".lists input");
	return [time(() => document.querySelector("button[value=kind]").click()), ...["t", "t1", "t12"].map((q) => time(() => { i.value = q; i.dispatchEvent(new Event("input")) }))].join() })()`))
}
