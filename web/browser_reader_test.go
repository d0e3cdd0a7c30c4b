package web_test

import (
	"fmt"
	"math"
	"testing"

	"offpage/web/internal/browsertest"
)

type point = browsertest.Point

var quote = browsertest.Quote

// reader is someone at the viewer. Its methods wait for what the page should come to show.
type reader struct {
	*browsertest.Tab
	t      testing.TB
	server *running
	folder string
}

// readerOf serves files, given as names and contents in turn, and opens a blank tab that asks for reduced motion.
func readerOf(t testing.TB, files ...string) *reader {
	t.Helper()
	folder := folderOf(t, files...)
	r := readerAt(t, runFolder(t, folder))
	r.folder = folder
	return r
}

func readerAt(t testing.TB, server *running) *reader {
	t.Helper()
	r := &reader{Tab: browsertest.New(t), t: t, server: server}
	r.scheme("light")
	return r
}

// plantReader reads feedFile and headerFile.
func plantReader(t testing.TB) *reader {
	t.Helper()
	return readerOf(t, "feed.stp", feedFile(), "header.stp", headerFile())
}

func (r *reader) scheme(name string) {
	r.t.Helper()
	r.Media("", "prefers-color-scheme", name, "prefers-reduced-motion", "reduce")
}

// visit loads a path and waits until the viewer has shown it and is listening for saves.
func (r *reader) visit(path string) {
	r.t.Helper()
	r.Open(r.server.url + path)
	r.has(`.main[aria-busy=false]`)
	r.has(`.live[data-status=live]`)
}

func node(selector string) string { return "document.querySelector(" + quote(selector) + ")" }

func (r *reader) has(selector string) {
	r.t.Helper()
	r.Wait(node(selector))
}

func (r *reader) sees(selector string) {
	r.t.Helper()
	r.Wait(node(selector) + ".checkVisibility()")
}

func (r *reader) seesNo(selector string) {
	r.t.Helper()
	r.Wait("![...document.querySelectorAll(" + quote(selector) + ")].some((node) => node.checkVisibility())")
}

// reads waits until an element is visible and has all the texts.
func (r *reader) reads(selector string, texts ...string) {
	r.t.Helper()
	r.Wait(fmt.Sprintf("%[1]s.checkVisibility() && %s.every((text) => %[1]s.textContent.includes(text))", node(selector), quote(texts)))
}

func (r *reader) focusIsOn(selector string) {
	r.t.Helper()
	r.Wait("document.activeElement.matches(" + quote(selector) + ")")
}

func (r *reader) isOn(sheet string) {
	r.t.Helper()
	r.has(`.shell[data-sheet="` + sheet + `"] .main[aria-busy=false]`)
}

// isAt waits for a URL: its path, query and fragment.
func (r *reader) isAt(address string) {
	r.t.Helper()
	r.Wait("location.href === " + quote(r.server.url+address))
}

// press clicks the button that has a label.
func (r *reader) press(label string) {
	r.t.Helper()
	r.Click(`button[aria-label="` + label + `"]`)
}

// marks waits until a set of marks is on just these ids, given in alphabetical order.
func (r *reader) marks(name string, ids ...string) {
	r.t.Helper()
	r.Wait(fmt.Sprintf(`[...new Set([...document.querySelectorAll('.stage [data-marks=%s] [data-mark]')].map((mark) => mark.dataset.mark))].sort().join() === %s.join()`,
		name, quote(append([]string{}, ids...))))
}

// at returns where a point of the sheet is on the screen.
func (r *reader) at(x, y float64) point {
	r.t.Helper()
	return browsertest.Eval[point](r.Tab, fmt.Sprintf("new DOMPoint(%v, %v).matrixTransform(%s.getScreenCTM()).toJSON()", x, y, node(".stage .picture")))
}

// view is where the sheet's corner is on the screen, and the pixels for a millimetre.
type view struct{ X, Y, Scale float64 }

const viewNow = `(({e, f, a}) => ({X: e, Y: f, Scale: a}))(document.querySelector(".stage .picture").getScreenCTM())`

// view waits until the camera rests, and returns what it shows.
func (r *reader) view() view {
	r.t.Helper()
	r.Wait(`await (async () => {
		const before = JSON.stringify(` + viewNow + `);
		await new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
		return before === JSON.stringify(` + viewNow + `) && ` + node(".stage .surface-plane") + `.style.transform.endsWith("scale(1)");
	})()`)
	return browsertest.Eval[view](r.Tab, viewNow)
}

// viewIs waits for a view, to the pixel.
func (r *reader) viewIs(want view) {
	r.t.Helper()
	r.Wait(fmt.Sprintf("(({X, Y, Scale}) => Math.hypot(X - %v, Y - %v) < 1 && Math.abs(Scale / %v - 1) < 1e-3)(%s)", want.X, want.Y, want.Scale, viewNow))
}

// zoomIn turns the wheel at a point of the sheet, and returns the view once the URL has it.
func (r *reader) zoomIn(x, y float64) view {
	r.t.Helper()
	before := browsertest.Eval[string](r.Tab, "location.search")
	r.Wheel(r.at(x, y), -300)
	r.Wait(`/view=-?\d/.test(location.search) && location.search !== ` + quote(before))
	return r.view()
}

// isCentred waits until an element's middle is that of the stage.
func (r *reader) isCentred(selector string) {
	r.t.Helper()
	r.Wait(fmt.Sprintf(`((a, b) => Math.hypot(a.x + a.width / 2 - b.x - b.width / 2, a.y + a.height / 2 - b.y - b.height / 2) < 3)(%s.getBoundingClientRect(), %s.getBoundingClientRect())`,
		node(selector), node("#sheet_view")))
}

// style waits for a computed style.
func (r *reader) style(selector, property, want string) {
	r.t.Helper()
	r.Wait(fmt.Sprintf("getComputedStyle(%s).%s === %s", node(selector), property, quote(want)))
}

func (r *reader) count(selector string) int {
	r.t.Helper()
	return browsertest.Eval[int](r.Tab, "document.querySelectorAll("+quote(selector)+").length")
}

func apart(a, b point) float64 { return math.Hypot(a.X-b.X, a.Y-b.Y) }

func shifted(p point, dx, dy float64) point { return point{X: p.X + dx, Y: p.Y + dy} }
