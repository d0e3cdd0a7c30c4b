package web_test

import (
	"math"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/accessibility"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp/kb"

	"offpage/web/internal/browsertest"
)

func TestViewerWorksByKeyboard(t *testing.T) {
	r := plantReader(t)
	r.visit("/sheets/pid-7-1")
	whole := r.view()
	r.Type(kb.Tab)
	r.focusIsOn(".skip")
	r.Type(kb.Enter)
	r.focusIsOn("#sheet_view")

	r.Type("+")
	near := r.view()
	r.Type(kb.ArrowRight)
	if panned := r.view(); near.Scale <= whole.Scale || panned.X >= near.X {
		t.Errorf("+ and → went from %v through %v to %v", whole, near, panned)
	}
	r.Type("0")
	r.viewIs(whole)

	r.Type("e")
	r.marks("selection", "tk-1")
	r.reads(".shell > [role=status]", "TK-1", "tank", "1 of 5")
	r.Type("eeE")
	r.reads(".shell > [role=status]", "2 of 5")
	r.Type("t")
	r.reads(".trace-bar", "Run of")
	r.Type(kb.Escape + kb.Escape)
	r.seesNo(".trace-bar")

	r.Type(kb.Tab)
	r.focusIsOn(".connector:not(#steam)")
	r.Type("c")
	r.focusIsOn("#steam")
	r.Type(kb.Enter)
	r.isAt("/sheets/pid-8-1#steam")
	r.focusIsOn("#sheet_view")
	r.Type(kb.Enter)
	r.isAt("/sheets/pid-7-1#steam")
	r.Type(kb.Backspace)
	r.isOn("pid-8-1")
	r.Type("[")
	r.isAt("/sheets/pid-7-1")

	r.Type("?")
	r.reads(".help", "Search", "Ctrl+K", "Next or previous element", "Shift+T")
	r.Type(kb.Escape)
	r.seesNo(".help")
	// The key that is M in a Latin layout.
	browsertest.Call(r.Tab, input.DispatchKeyEvent, input.DispatchKeyEventParams{Type: "keyDown", Key: "ь", Code: "KeyM"})
	r.isAt("/")
}

func TestViewerNamesEveryControl(t *testing.T) {
	r := plantReader(t)
	for path, want := range map[string]string{
		"/": "Links between sheets",
		"/sheets/pid-7-1?trace=pid-7-1/v-1#steam": "STEAM, to PID-8 / 1 · Steam header (inferred)",
	} {
		r.visit(path)
		var names []string
		for _, n := range browsertest.Call(r.Tab, accessibility.GetFullAXTree, accessibility.GetFullAXTreeParams{}).Nodes {
			if n.Ignored || n.Role == nil || n.Name == nil {
				continue
			}
			names = append(names, string(n.Name.Value))
			if regexp.MustCompile(`button|link|tab"|box|application`).Match(n.Role.Value) && string(n.Name.Value) == `""` {
				t.Errorf("%s has a %s without a name", path, n.Role.Value)
			}
		}
		if all := strings.ReplaceAll(strings.Join(names, " "), `\u00b7`, "·"); !strings.Contains(all, want) {
			t.Errorf("%s: no name is %q among %s", path, want, all)
		}
	}
}

func TestViewerGlidesUnlessMotionIsReduced(t *testing.T) {
	r := plantReader(t)
	r.visit("/sheets/pid-7-1")
	const movesAtOnce = `(() => {
		const before = ` + viewNow + `.Scale;
		document.querySelector('.stage [aria-label="Zoom in"]').click();
		return ` + viewNow + `.Scale > before;
	})()`
	if !browsertest.Eval[bool](r.Tab, movesAtOnce) {
		t.Error("with reduced motion, zooming is not immediate")
	}
	before := r.view()
	r.Media("", "prefers-reduced-motion", "no-preference")
	if browsertest.Eval[bool](r.Tab, movesAtOnce) {
		t.Error("without reduced motion, zooming does not glide")
	}
	r.Wait("Math.abs(" + viewNow + ".Scale / " + quote(before.Scale) + " - 1.5) < 0.001")
}

func TestViewerWorksOnAPhone(t *testing.T) {
	r := readerOf(t, "feed.stp", feedFile("Feed", strings.Repeat("Насосная станция 給水ポンプ室", 4)), "header.stp", headerFile())
	r.Phone()
	const fits = `[...document.querySelectorAll(".bar > *, .panel, .card, .floating")].every((node) => node.getBoundingClientRect().right <= 390)`
	r.visit("/")
	r.Wait(fits)
	r.Tap(r.Centre(".map-switch [value=links]"))
	r.Tap(r.Centre(".graph-node[data-sheet=pid-7-1]"))
	r.isOn("pid-7-1")
	r.seesNo("#sheet_list, #side_panel")

	whole, middle := r.view(), r.at(210, 150)
	r.Touch([2]point{shifted(middle, -30, 0), shifted(middle, -60, 0)}, [2]point{shifted(middle, 30, 0), shifted(middle, 60, 0)})
	pinched := r.view()
	if math.Abs(pinched.Scale/whole.Scale-2) > 0.05 || apart(r.at(210, 150), middle) > 2 {
		t.Errorf("spreading two fingers to twice their distance went from %v to %v", whole, pinched)
	}
	r.Touch([2]point{middle, shifted(middle, -150, 0)})
	r.viewIs(view{pinched.X - 150, pinched.Y, pinched.Scale})

	r.Tap(shifted(r.at(290, 220), 0, 12))
	r.reads("#panel_body", "L-2")
	r.Wait(fits)
	r.Tap(r.Centre(`[aria-label="Close the panel"]`))
	r.Tap(r.Centre(`.stage [aria-label="Fit"]`))
	r.viewIs(whole)
	r.Tap(r.Centre("#steam"))
	r.isAt("/sheets/pid-8-1#steam")

	r.Tap(r.Centre(`[aria-label="Sheet list"]`))
	r.Tap(r.Centre(`#sheet_list a[href$="pid-7-1"]`))
	r.isOn("pid-7-1")
	r.seesNo("#sheet_list")
}

func TestViewerPrintsAtTrueSizeInBlackAndWhite(t *testing.T) {
	r := plantReader(t)
	r.scheme("dark")
	r.visit("/sheets/pid-7-1?hide=Notes#v-1")
	want := r.view()
	pdf := browsertest.Call(r.Tab, page.PrintToPDF, page.PrintToPDFParams{PreferCSSPageSize: new(true)}).Data
	pages := regexp.MustCompile(`/MediaBox \[0 0 ([\d.]+) ([\d.]+)\]`).FindAllSubmatch(pdf, -1)
	if len(pages) != 1 {
		t.Fatalf("printed %d pages, want 1", len(pages))
	}
	for i, want := range []float64{420, 297} {
		if got := must(strconv.ParseFloat(string(pages[0][i+1]), 64)) * 25.4 / 72; math.Abs(got-want) > 0.5 {
			t.Errorf("a side of the page is %.1f mm, want %v", got, want)
		}
	}
	r.viewIs(want)

	r.Media("print", "prefers-color-scheme", "dark")
	r.seesNo(".shell, [data-layer=Notes]")
	r.style(".printout [data-element=l-2] path", "stroke", "rgb(0, 0, 0)")
	r.style(".printout .paper", "fill", "rgb(255, 255, 255)")
	r.sees(".printout [data-element=steam]")
	r.Wait("Math.abs(" + node(".printout") + ".getScreenCTM().a - 96 / 25.4) < 0.001")
}

func TestViewerOffersDownloads(t *testing.T) {
	r := plantReader(t)
	r.visit("/sheets/pid-7-1")
	r.press("Download or print")
	r.has(`.menu a[download="pid-7-1.svg"][href$=".svg"]`)
	links := browsertest.Eval[[]string](r.Tab, `[...document.querySelectorAll(".menu a[download]")].map((link) => link.pathname)`)
	if len(links) != 3 {
		t.Fatalf("the menu offers %q, want SVG, PDF and HTML", links)
	}
	for i, start := range []string{"<?xml", "%PDF", "<!doctype html>"} {
		if a := r.server.get(links[i]); !strings.HasPrefix(a.body, start) {
			t.Errorf("%s: %s, starting %.20q, want %q", links[i], a.Status, a.body, start)
		}
	}
	r.Type(kb.Escape)
	r.seesNo(".menu")
	r.focusIsOn(`[aria-label="Download or print"]`)
}

func TestViewerEmbeds(t *testing.T) {
	r := plantReader(t)
	r.visit("/sheets/pid-7-1?embed")
	r.seesNo(".bar, #sheet_list, #side_panel")
	r.Wait(node("#sheet_view") + ".offsetWidth === innerWidth")
	r.Click("#steam")
	r.isAt("/sheets/pid-8-1?embed#steam")
	r.seesNo(".bar, #sheet_list, #side_panel")

	host := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		_, _ = w.Write([]byte(`<!doctype html><link rel="icon" href="data:,"><iframe src="` + r.server.url + `/sheets/pid-7-1?embed"></iframe>`))
	}))
	defer host.Close()
	loads := func() int { return strings.Count(strings.Join(r.Requests(), " "), "/ws?since=") }
	before := loads()
	r.Open(host.URL)
	eventually(t, "the framed viewer starts", func() bool { return loads() > before })
}

func TestViewerOpensDroppedFiles(t *testing.T) {
	r := readerOf(t, "notes.txt", "no drawing here")
	r.visit("/")
	r.reads(".gallery .empty", "No sheets yet", "Drop")
	elsewhere := folderOf(t, "насос.stp", feedFile(), "scan.stp", "%PDF-1.7",
		"site/north/a.stp", drawing("N"), "site/south/a.stp", drawing("S"), "site/photo.jpg", "JFIF", "bare/photo.jpg", "JFIF")
	drag := func(kind input.DispatchDragEventType, name string) {
		data := &input.DragData{Items: []*input.DragDataItem{}, Files: []string{filepath.Join(elsewhere, name)}, DragOperationsMask: 1}
		browsertest.Call(r.Tab, input.DispatchDragEvent, input.DispatchDragEventParams{Type: kind, X: 400, Y: 400, Data: data})
	}
	drop := func(name string) {
		drag("dragEnter", name)
		r.reads(".drop", "Drop to open")
		drag("drop", name)
		r.seesNo(".drop")
	}
	drop("насос.stp")
	r.isAt("/sheets/pid-7-1")
	r.reads("#panel_body", "насос.stp")
	if entries := must(os.ReadDir(r.folder)); len(entries) != 1 {
		t.Errorf("the served folder now holds %v", entries)
	}

	drop("site")
	r.reads(".notice.message", "Opened 4 sheets from 2 files")
	r.reads("#panel_body", "site/north/a.stp")
	drop("bare")
	r.reads(".notice.message", "no STEP or DEXPI file")

	drop("scan.stp")
	r.reads(".notice.message", "No sheet was found in scan.stp")
	r.reads("#panel_body", "PDF")
}
