package browsertest

import (
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"strings"
	"testing"

	"offpage/schematic/load"
	"offpage/web"
	"offpage/web/internal/browser"
	"offpage/web/internal/webtest"
)

func TestTheViewerWorksBehindAReverseProxy(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		options web.Options
		proxy   func(target *url.URL) http.Handler
	}{
		"that strips the path and replaces the host": {proxy: func(target *url.URL) http.Handler {
			return &httputil.ReverseProxy{Rewrite: func(req *httputil.ProxyRequest) {
				req.SetURL(target)
				req.SetXForwarded()
			}}
		}},
		"that keeps the path and passes the host on": {web.Options{BasePath: "/some/where"}, func(target *url.URL) http.Handler {
			return httputil.NewSingleHostReverseProxy(webtest.Must(target.Parse("/some/where")))
		}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			folder := webtest.TempFolder(t, "a.stp", webtest.TwoSheets("PID-100"))
			srv := webtest.ServeOn(t, webtest.Listen(), load.New([]string{folder}, load.Options{}), c.options)
			home := serveUnderPath(t, c.proxy(webtest.Must(url.Parse(srv.Origin))))
			tab := browser.NewTab(t)
			useViewer(tab, home)
			webtest.WriteFile(t, folder+"/a.stp", webtest.StepCase("two-sheets", "V-201", "V-202"))
			tab.Wait(`document.querySelector('.stage [data-element="v-202"]')`)
			expectRequestsWithin(t, tab, home)
		})
	}
}

func TestServedSVGsKeepTheirLinksAndStyleUnderThePolicy(t *testing.T) {
	t.Parallel()
	srv := webtest.ServeFolder(t, webtest.TempFolder(t, "a.stp", webtest.TwoSheets("PID-100")))
	tab := browser.NewTab(t)
	tab.Resize(1700, 1200)
	tab.Open(srv.Origin + "/sheets/pid-100-1.svg")
	tab.Click("#to-2")
	tab.Wait(`location.href.endsWith("/sheets/pid-100-2.svg#from-1") && getComputedStyle(document.querySelector(":target .hit")).fill !== "none"`)
}

func TestDocumentsOpenButRunNoScript(t *testing.T) {
	t.Parallel()
	const script = `<script>document.documentElement.id = "ran"</script>`
	pdf := webtest.ServeFolder(t, webtest.TempFolder(t, "a.stp", webtest.TwoSheets("A"))).Get("/download/set.pdf").Text
	for name, c := range map[string]struct{ content, shown string }{
		"page.html": {"<p>text</p>" + script, `origin === "null" && document.querySelector("p")`},
		"plan.svg":  {`<svg xmlns="http://www.w3.org/2000/svg"><path/>` + script + "</svg>", `origin === "null" && document.querySelector("path")`},
		"photo.gif": {"GIF89a\x01\x00\x01\x00\x80\x00\x00\x00\x00\x00\xff\xff\xff,\x00\x00\x00\x00\x01\x00\x01\x00\x00\x02\x02D\x01\x00;", `document.images[0].naturalWidth === 1`},
		"sheet.pdf": {pdf, `document.contentType === "application/pdf"`},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			srv := webtest.ServeFolder(t, webtest.TempFolder(t, "a.stp", webtest.StepCase("product-data", "curve.pdf", name), name, c.content))
			tab := browser.NewCompleteTab(t)
			tab.AllowErrors("Blocked script execution")
			tab.Open(srv.Origin + "/document?sheet=" + srv.Set().Sheets[0].ID + "&location=" + name)
			tab.Wait(c.shown)
			if browser.Eval[string](tab, "document.documentElement.id") == "ran" {
				t.Error("its script ran")
			}
		})
	}
}

func TestViewerEmbeds(t *testing.T) {
	t.Parallel()
	v := viewPlant(t)
	v.visit("/sheets/pid-7-1?embed")
	v.waitHidden(".bar, #sheet_list, #side_panel")
	v.Wait(queryJS("#sheet_view") + ".offsetWidth === innerWidth")
	v.Click("#steam")
	v.waitURL("/sheets/pid-8-1?embed#steam")
	v.waitHidden(".bar, #sheet_list, #side_panel")

	host := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		_, _ = w.Write([]byte(`<!doctype html><link rel="icon" href="data:,"><iframe src="` + v.server.Origin + `/sheets/pid-7-1?embed"></iframe>`))
	}))
	defer host.Close()
	loads := func() int { return strings.Count(strings.Join(v.Requests(), " "), "/ws?since=") }
	before := loads()
	v.Open(host.URL)
	webtest.Eventually(t, "the framed viewer starts", func() bool { return loads() > before })
}
