package browsertest

import (
	"strings"
	"testing"

	"offpage/samples/synthetic"
	"offpage/web/internal/browser"
	"offpage/web/internal/webtest"
)

func TestViewerMapsTheSet(t *testing.T) {
	t.Parallel()
	v := viewFiles(t, "a.stp", webtest.StepCase("connectors"), "feed.stp", feedFile(), "header.stp", headerFile())
	v.visit("/")
	v.waitText(".gallery-head", "5 sheets in 3 drawings", "1 earlier revision")
	v.waitText(".drawing.several", "PID-200", "Boiler", "Dryer", "Heater")
	v.Wait(queryJS(".card img") + ".naturalWidth > 0")
	edges := browser.Eval[string](v.Tab, `[...document.querySelectorAll(".graph-edge")].map((edge) => edge.dataset.from + ">" + edge.dataset.to).sort().join(" ")`)
	if want := "pid-200-1>pid-200-10 pid-200-1>pid-200-2 pid-7-1>pid-8-1"; edges != want {
		t.Errorf("the graph's edges are %s, want %s", edges, want)
	}
	v.waitFor(".graph-edge.inferred[data-from=pid-7-1]")

	v.waitHidden(".graph")
	v.press("Graph")
	v.Reload()
	v.waitVisible(".graph")
	v.Hover(".card[data-sheet=pid-8-1]")
	v.waitFor(".graph-node.near[data-sheet=pid-7-1]")
	v.Click(".graph-node[data-sheet=pid-200-10]")
	v.waitURL("/sheets/pid-200-10")
	v.Back()
	v.Click(".card[data-sheet=pid-7-1]")
	v.waitURL("/sheets/pid-7-1")
}

func TestViewerMapsHundredsOfSheets(t *testing.T) {
	t.Parallel()
	v := viewFiles(t, "a.stp", string(synthetic.Bytes(synthetic.Options{Sheets: 200, Symbols: 2, Connectors: 1})))
	v.visit("/")
	v.Wait(queryJS(".card img") + ".naturalWidth > 0")
	if n := strings.Count(strings.Join(v.Requests(), " "), "thumbnails/"); n > 40 {
		t.Errorf("%d thumbnails were fetched before any scrolling", n)
	}
	v.press("Graph")
	v.Wait(`((boxes, pane) => boxes.length === 200 && boxes.every((a, i) =>
		a.width > 30 && a.left >= pane.left && a.right <= pane.right && a.top >= pane.top && a.bottom <= pane.bottom &&
		boxes.slice(0, i).every((b) => a.right < b.left || b.right < a.left || a.bottom < b.top || b.bottom < a.top))
	)([...document.querySelectorAll(".graph-node rect")].map((rect) => rect.getBoundingClientRect()), ` + queryJS(".graph") + `.getBoundingClientRect())`)

	v.waitText(".graph-node[data-sheet=syn-1000-177] .graph-brief", "177")

	v.Click(".gallery-head input[type=search]")
	v.Type("syn 177")
	v.Wait(`document.querySelectorAll(".card").length === 1 && ` + queryJS(".card img") + ".naturalWidth > 0")
	v.Wait(queryJS(".graph-node:not(.faint)") + ".getBoundingClientRect().width > 130")
	v.Click(".graph-node:not(.faint)")
	v.waitSheet("syn-1000-177")
	v.Wait(`(({top, bottom}) => top > 0 && bottom <= innerHeight)(` + queryJS("#sheet_list [aria-current]") + `.getBoundingClientRect())`)

	v.Click("#sheet_list input")
	v.Type("syn 42")
	v.Wait(`document.querySelectorAll("#sheet_list li").length === 1`) // 42, and not 142
}

func TestViewerTellsNamesakesByTheirFiles(t *testing.T) {
	t.Parallel()
	v := viewFiles(t, "east.stp", feedFile(), "west.stp", feedFile("V-1", "V-2"), "header.stp", headerFile())
	v.visit("/")
	v.waitText(".gallery", "east.stp · Feed", "west.stp · Feed", "1Steam header")
	v.Click(`a[href*="/sheets/"]`) // the first in the page is one that can be seen
	v.waitText("#sheet_list", "east.stp · Feed", "west.stp · Feed", "1Steam header")
}
