package browsertest

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/url"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp/kb"

	"offpage/web"
	"offpage/web/internal/browser"
	"offpage/web/internal/webtest"
)

func fileURL(t testing.TB, name, content string) string {
	path := filepath.Join(webtest.TempFolder(t, name, content), name)
	return (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}).String()
}

// serveUnderPath serves a handler at /some/where/, stripping that path, and returns its URL.
func serveUnderPath(t *testing.T, handler http.Handler) string {
	mux := http.NewServeMux()
	mux.Handle("/some/where/", http.StripPrefix("/some/where", handler))
	server := httptest.NewServer(mux)
	t.Cleanup(server.Close)
	return server.URL + "/some/where/"
}

func waitForElementOnSheet(tab *browser.Tab, sheet, id string) {
	tab.Wait(fmt.Sprintf(`location.href.includes(%q) && location.hash === "#%s" && document.querySelector('.stage [data-element="%[2]s"], .stage [data-connector="%[2]s"]')`, sheet, id))
}

// useViewer starts at the map of the set "two-sheets", follows a connector, goes back and forth, searches and traces.
func useViewer(tab *browser.Tab, home string) {
	tab.Open(home)
	tab.Wait(`[...document.images].filter((image) => image.naturalWidth > 0).length >= 2`)
	tab.Click(`main a[href*="pid-100-1"]`)
	tab.Click(`.stage [data-connector="to-2"]`)
	waitForElementOnSheet(tab, "pid-100-2", "from-1")
	tab.Back()
	tab.Wait(`location.href.includes("pid-100-1") && document.querySelector('.stage [data-connector="to-2"]')`)
	tab.Do(`history.forward()`)
	waitForElementOnSheet(tab, "pid-100-2", "from-1")
	tab.Reload()
	waitForElementOnSheet(tab, "pid-100-2", "from-1")

	tab.Type("/")
	tab.Wait(`document.activeElement.role === "combobox"`)
	tab.Type("v101" + kb.Enter)
	waitForElementOnSheet(tab, "pid-100-1", "v-101")
	tab.Type("t")
	tab.Wait(`document.querySelector(".trace-bar").textContent.includes("1 of 2")`)
	tab.Type(".")
	tab.Wait(`location.href.includes("pid-100-2") && document.querySelector('.stage [data-element="v-201"]')`)
}

func expectRequestsWithin(t *testing.T, tab *browser.Tab, prefix string) {
	t.Helper()
	if len(tab.Requests()) == 0 {
		t.Error("no request was recorded, not even that for the page")
	}
	for _, request := range tab.Requests() {
		if !strings.HasPrefix(strings.Replace(request, "ws:", "http:", 1), prefix) {
			t.Errorf("the page asked for %s", request)
		}
	}
}

func TestThePageWorksFromDiskWithNoRequest(t *testing.T) {
	t.Parallel()
	page := fileURL(t, "my set.html", webtest.ExportPage(t, webtest.LoadText(webtest.TwoSheets("PID-100")), web.ExportOptions{}))
	tab := browser.NewTab(t)
	useViewer(tab, page)
	expectRequestsWithin(t, tab, page)
}

func TestTheSiteWorksUnderASubPath(t *testing.T) {
	t.Parallel()
	home := serveUnderPath(t, http.FileServerFS(webtest.ExportSite(t, webtest.LoadText(webtest.TwoSheets("PID-100")), web.ExportOptions{})))
	tab := browser.NewTab(t)
	tab.Open(home + "?sheet=pid-100-2#v-201")
	waitForElementOnSheet(tab, "pid-100-2", "v-201")
	isSearchIndex := func(request string) bool { return strings.Contains(request, "search-index") }
	if slices.ContainsFunc(tab.Requests(), isSearchIndex) {
		t.Errorf("the search index was loaded before it was needed: %q", tab.Requests())
	}
	useViewer(tab, home)
	if !slices.ContainsFunc(tab.Requests(), isSearchIndex) {
		t.Errorf("the search did not load the index: %q", tab.Requests())
	}
	expectRequestsWithin(t, tab, home)
}

func TestHostileTextRunsNothingInThePage(t *testing.T) {
	t.Parallel()
	set := webtest.LoadText(webtest.HostileFile())
	tab := browser.NewTab(t)
	tab.Open(fileURL(t, "set.html", webtest.ExportPage(t, set, web.ExportOptions{})) + "?sheet=" + set.Sheets[1].ID)
	tab.Wait(`document.querySelector(".stage [data-connector]") && document.body.innerText.includes(` + browser.Quote(webtest.HostileText) + `)`)
	if browser.Eval[bool](tab, `Boolean(window.hacked || document.querySelector('img[src="x"]'))`) {
		t.Error("the text became markup")
	}
}

func TestTheIndexShowsItsNeighbours(t *testing.T) {
	t.Parallel()
	set := webtest.LoadText(webtest.TwoSheets("PID-100"))
	var index strings.Builder
	webtest.Check(t, web.WriteIndex(&index, set.Sheets))
	address := fileURL(t, "index.html", index.String())
	for name, file := range webtest.ExportSite(t, set, web.ExportOptions{}) {
		if name, ok := strings.CutPrefix(name, "sheets/"); ok {
			webtest.WriteFile(t, filepath.Join(filepath.Dir(webtest.Must(url.Parse(address)).Path), name), string(file.Data))
		}
	}
	tab := browser.NewTab(t)
	tab.Open(address)
	tab.Wait(`[...document.images].filter((image) => image.naturalWidth > 0).length === 2`)
	tab.Screenshot("index")
	tab.Click(`a[href="pid-100-2.svg"]`)
	tab.Wait(`document.getElementById("from-1")`)
}

func TestThePageOffersASheetWithTheLinksOfAnExport(t *testing.T) {
	t.Parallel()
	tab := browser.NewTab(t)
	tab.Open(fileURL(t, "set.html", webtest.ExportPage(t, webtest.LoadText(webtest.TwoSheets("PID-100")), web.ExportOptions{})) + "?sheet=pid-100-1#to-2")
	waitForElementOnSheet(tab, "pid-100-1", "to-2")
	tab.Do(`window.blobs = []; { const make = URL.createObjectURL; URL.createObjectURL = (blob) => (blobs.push(blob), make(blob)); }
		addEventListener("click", (event) => event.target.download && event.preventDefault(), true)`)
	tab.Click(`button[aria-label^="Download"]`)
	tab.Do(`[...document.querySelectorAll("a, button")].find((item) => item.checkVisibility() && item.textContent.includes("SVG")).click()`)
	tab.Wait(`(await Promise.all(blobs.map((blob) => blob.text()))).some((svg) => svg.includes('href="pid-100-2.svg#from-1"'))`)
}

func TestAnExportShowsItsTitleAndDate(t *testing.T) {
	t.Parallel()
	options := web.ExportOptions{Title: "Unit <41>", Date: time.Date(2026, 3, 31, 0, 0, 0, 0, time.UTC)}
	page := fileURL(t, "set.html", webtest.ExportPage(t, webtest.LoadText(webtest.TwoSheets("PID-100")), options))
	tab := browser.NewTab(t)
	tab.Open(page)
	tab.Wait(`document.querySelector(".map h1")?.textContent === "Unit <41>" && document.body.innerText.includes("Issued 2026-03-31")`)
	tab.Screenshot("issue")
	tab.Open(page + "?sheet=pid-100-2#v-201")
	tab.Wait(`/Storage · Unit <41> · 2026-03-31/.test(document.title) && document.querySelector("#side_panel").textContent.includes("V-201")`)
	tab.Wait(`!/a\.stp:\d/.test(document.body.textContent)`)
}
