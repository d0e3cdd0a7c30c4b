package web_test

import (
	"strings"
	"testing"

	"offpage/samples/synthetic"
	"offpage/web/internal/browsertest"
)

func TestViewerMapsTheSet(t *testing.T) {
	r := readerOf(t, "a.stp", stepCase("connectors"), "feed.stp", feedFile(), "header.stp", headerFile())
	r.visit("/")
	r.reads(".gallery-head", "5 sheets in 3 drawings", "1 earlier revision")
	r.reads(".drawing.several", "PID-200", "Boiler", "Dryer", "Heater")
	r.Wait(node(".card img") + ".naturalWidth > 0")
	edges := browsertest.Eval[string](r.Tab, `[...document.querySelectorAll(".graph-edge")].map((edge) => edge.dataset.from + ">" + edge.dataset.to).sort().join(" ")`)
	if want := "pid-200-1>pid-200-10 pid-200-1>pid-200-2 pid-7-1>pid-8-1"; edges != want {
		t.Errorf("the graph's edges are %s, want %s", edges, want)
	}
	r.has(".graph-edge.inferred[data-from=pid-7-1]")

	r.Hover(".card[data-sheet=pid-8-1]")
	r.has(".graph-node.near[data-sheet=pid-7-1]")
	r.Click(".graph-node[data-sheet=pid-200-10]")
	r.isAt("/sheets/pid-200-10")
	r.Back()
	r.Click(".card[data-sheet=pid-7-1]")
	r.isAt("/sheets/pid-7-1")
}

func TestViewerMapsHundredsOfSheets(t *testing.T) {
	r := readerOf(t, "a.stp", string(synthetic.Bytes(synthetic.Options{Sheets: 200, Symbols: 2, Connectors: 1})))
	r.visit("/")
	r.Wait(node(".card img") + ".naturalWidth > 0")
	if n := strings.Count(strings.Join(r.Requests(), " "), "thumbnails/"); n > 40 {
		t.Errorf("%d thumbnails were fetched before any scrolling", n)
	}
	r.Wait(`((boxes, pane) => boxes.length === 200 && boxes.every((a, i) =>
		a.width > 30 && a.left >= pane.left && a.right <= pane.right && a.top >= pane.top && a.bottom <= pane.bottom &&
		boxes.slice(0, i).every((b) => a.right < b.left || b.right < a.left || a.bottom < b.top || b.bottom < a.top))
	)([...document.querySelectorAll(".graph-node rect")].map((rect) => rect.getBoundingClientRect()), ` + node(".graph") + `.getBoundingClientRect())`)

	r.reads(".graph-node[data-sheet=syn-1000-177] .graph-brief", "177")

	r.Click(".gallery-head input[type=search]")
	r.Type("syn 177")
	r.Wait(`document.querySelectorAll(".card").length === 1 && ` + node(".card img") + ".naturalWidth > 0")
	r.Wait(node(".graph-node:not(.faint)") + ".getBoundingClientRect().width > 130")
	r.Click(".graph-node:not(.faint)")
	r.isOn("syn-1000-177")
	r.Wait(`(({top, bottom}) => top > 0 && bottom <= innerHeight)(` + node("#sheet_list [aria-current]") + `.getBoundingClientRect())`)

	r.Click("#sheet_list input")
	r.Type("syn 42")
	r.Wait(`document.querySelectorAll("#sheet_list li").length === 2`) // 42 and 142
}

func TestViewerTellsNamesakesByTheirFiles(t *testing.T) {
	r := readerOf(t, "east.stp", feedFile(), "west.stp", feedFile("V-1", "V-2"), "header.stp", headerFile())
	r.visit("/")
	r.reads(".gallery", "east.stp · Feed", "west.stp · Feed", "1Steam header")
	r.Click(`a[href*="/sheets/"]`) // the first in the page is one that can be seen
	r.reads("#sheet_list", "east.stp · Feed", "west.stp · Feed", "1Steam header")
}
