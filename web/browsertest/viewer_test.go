package browsertest

import (
	"fmt"
	"math"
	"path/filepath"
	"testing"

	"offpage/web"
	"offpage/web/internal/browser"
	"offpage/web/internal/webtest"
)

type point = browser.Point

var quote = browser.Quote

// viewer is a tab that shows the viewer. Its wait methods are assertions: they fail the test if the wait times out.
type viewer struct {
	*browser.Tab
	t      testing.TB
	server *webtest.Server
	folder string
}

// viewFiles serves files, which are pairs of name and content, and opens a blank tab for them.
func viewFiles(t testing.TB, files ...string) *viewer {
	t.Helper()
	folder := webtest.TempFolder(t, files...)
	v := newViewer(t, webtest.ServeFolder(t, folder))
	v.folder = folder
	return v
}

// newViewer opens a blank tab that asks for reduced motion. server is nil for tests of exported pages.
func newViewer(t testing.TB, server *webtest.Server) *viewer {
	t.Helper()
	v := &viewer{Tab: browser.NewTab(t), t: t, server: server}
	v.setColourScheme("light")
	return v
}

// viewPlant serves feedFile and headerFile.
func viewPlant(t testing.TB) *viewer {
	t.Helper()
	return viewFiles(t, plantFiles()...)
}

// servedAndOffline runs a test on a server and on an exported file. The files are pairs of name and content.
// open shows a sheet; the rest of the address is a query without its "?", a fragment, or both.
func servedAndOffline(t *testing.T, files []string, test func(v *viewer, open func(sheet, rest string))) {
	t.Run("served", func(t *testing.T) {
		t.Parallel()
		v := viewFiles(t, files...)
		test(v, func(sheet, rest string) { v.visit("/sheets/" + sheet + "?" + rest) })
	})
	t.Run("offline", func(t *testing.T) {
		t.Parallel()
		home := fileURL(t, "set.html", webtest.ExportPage(t, loadFiles(t, files...), web.ExportOptions{}))
		v := newViewer(t, nil)
		test(v, func(sheet, rest string) {
			v.Open(home + "?sheet=" + sheet + "&" + rest)
			v.waitSheet(sheet)
		})
	})
}

func plantFiles() []string { return []string{"feed.stp", feedFile(), "header.stp", headerFile()} }

func (v *viewer) setColourScheme(name string) {
	v.t.Helper()
	v.Media("", "prefers-color-scheme", name, "prefers-reduced-motion", "reduce")
}

// visit loads a path and waits until the viewer has shown it and is listening for saves.
func (v *viewer) visit(path string) {
	v.t.Helper()
	v.Open(v.server.Origin + path)
	v.waitFor(`.main[aria-busy=false]`)
	v.waitFor(`.live[data-status=live]`)
}

// queryJS returns the JavaScript expression for the first element that matches a selector.
func queryJS(selector string) string { return "document.querySelector(" + quote(selector) + ")" }

func (v *viewer) waitFor(selector string) {
	v.t.Helper()
	v.Wait(queryJS(selector))
}

func (v *viewer) waitVisible(selector string) {
	v.t.Helper()
	v.Wait(queryJS(selector) + ".checkVisibility()")
}

func (v *viewer) waitHidden(selector string) {
	v.t.Helper()
	v.Wait("![...document.querySelectorAll(" + quote(selector) + ")].some((node) => node.checkVisibility())")
}

// waitText waits until an element is visible and has all the texts.
func (v *viewer) waitText(selector string, texts ...string) {
	v.t.Helper()
	v.Wait(fmt.Sprintf("%[1]s.checkVisibility() && %s.every((text) => %[1]s.textContent.includes(text))", queryJS(selector), quote(texts)))
}

func (v *viewer) waitFocus(selector string) {
	v.t.Helper()
	v.Wait("document.activeElement.matches(" + quote(selector) + ")")
}

func (v *viewer) waitSheet(sheet string) {
	v.t.Helper()
	v.waitFor(`.shell[data-sheet="` + sheet + `"] .main[aria-busy=false]`)
}

// waitURL waits for a URL: its path, query and fragment, but for the signs of anchors.
func (v *viewer) waitURL(address string) {
	v.t.Helper()
	v.Wait(`location.href.replace(/[?&]at=[^&#]*/g, "") === ` + quote(v.server.Origin+address))
}

// press clicks the button that has a label.
func (v *viewer) press(label string) {
	v.t.Helper()
	v.Click(`button[aria-label="` + label + `"]`)
}

// waitMarks waits until a set of marks is on just these ids, given in alphabetical order.
func (v *viewer) waitMarks(name string, ids ...string) {
	v.t.Helper()
	v.Wait(fmt.Sprintf(`[...new Set([...document.querySelectorAll('.stage [data-marks=%s] [data-mark]')].map((mark) => mark.dataset.mark))].sort().join() === %s.join()`,
		name, quote(append([]string{}, ids...))))
}

// screenPoint returns where a point of the sheet is on the screen.
func (v *viewer) screenPoint(x, y float64) point {
	v.t.Helper()
	return browser.Eval[point](v.Tab, fmt.Sprintf("new DOMPoint(%v, %v).matrixTransform(%s.getScreenCTM()).toJSON()", x, y, queryJS(".stage .picture")))
}

// view is the position of the sheet's top left corner on the screen, and its scale in pixels per millimetre.
type view struct{ X, Y, Scale float64 }

const currentViewJS = `(({e, f, a}) => ({X: e, Y: f, Scale: a}))(document.querySelector(".stage .picture").getScreenCTM())`

// settledView waits until the camera rests, and returns what it shows.
func (v *viewer) settledView() view {
	v.t.Helper()
	v.Wait(`await (async () => {
		const before = JSON.stringify(` + currentViewJS + `);
		await new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
		return before === JSON.stringify(` + currentViewJS + `) && ` + queryJS(".stage .surface-plane") + `.style.transform.endsWith("scale(1)");
	})()`)
	return browser.Eval[view](v.Tab, currentViewJS)
}

// waitView waits for a view, to the pixel.
func (v *viewer) waitView(want view) {
	v.t.Helper()
	v.Wait(fmt.Sprintf("(({X, Y, Scale}) => Math.hypot(X - %v, Y - %v) < 1 && Math.abs(Scale / %v - 1) < 1e-3)(%s)", want.X, want.Y, want.Scale, currentViewJS))
}

// zoomIn turns the wheel at a point of the sheet, and returns the view once the URL has it.
func (v *viewer) zoomIn(x, y float64) view {
	v.t.Helper()
	before := browser.Eval[string](v.Tab, "location.search")
	v.Wheel(v.screenPoint(x, y), -300)
	v.Wait(`/view=-?\d/.test(location.search) && location.search !== ` + quote(before))
	return v.settledView()
}

// waitCentred waits for a close-up of an element: it is in sight, and as near to the middle of the stage as the edges
// of the sheet allow.
func (v *viewer) waitCentred(selector string) {
	v.t.Helper()
	v.Wait(fmt.Sprintf(`((a, stage, paper) => [["left", "right", 25], ["top", "bottom", 65]].every(([start, end, margin]) => {
		const offset = (a[start] + a[end] - stage[start] - stage[end]) / 2, desk = [paper[start] - stage[start], stage[end] - paper[end]];
		const isPlaced = desk[0] + desk[1] < 2 * margin
			? Math.abs(offset) < 3 || Math.abs(desk[offset < 0 ? 0 : 1] - margin) < 3
			: Math.abs(desk[0] - desk[1]) < 3; // all of the sheet fits in this direction
		return a[start] >= stage[start] && a[end] <= stage[end] && isPlaced;
	}))(%s.getBoundingClientRect(), %s.getBoundingClientRect(), %s.getBoundingClientRect())`,
		queryJS(selector), queryJS("#sheet_view"), queryJS(".stage .surface-paper")))
}

// waitStyle waits for a computed style.
func (v *viewer) waitStyle(selector, property, want string) {
	v.t.Helper()
	v.Wait(fmt.Sprintf("getComputedStyle(%s).%s === %s", queryJS(selector), property, quote(want)))
}

func (v *viewer) count(selector string) int {
	v.t.Helper()
	return browser.Eval[int](v.Tab, "document.querySelectorAll("+quote(selector)+").length")
}

func distance(a, b point) float64 { return math.Hypot(a.X-b.X, a.Y-b.Y) }

func shifted(p point, dx, dy float64) point { return point{X: p.X + dx, Y: p.Y + dy} }

func (v *viewer) save(name, content string) {
	v.t.Helper()
	webtest.SaveByRename(v.t, filepath.Join(v.folder, name), content)
}
