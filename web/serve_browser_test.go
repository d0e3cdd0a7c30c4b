package web_test

import (
	"net/http"
	"net/http/httputil"
	"net/url"
	"testing"

	"offpage/schematic/load"
	"offpage/web"
	"offpage/web/internal/browsertest"
)

func TestTheViewerWorksBehindAReverseProxy(t *testing.T) {
	for name, c := range map[string]struct {
		options web.Options
		proxy   func(target *url.URL) http.Handler
	}{
		"that strips the path and replaces the host": {proxy: func(target *url.URL) http.Handler {
			return &httputil.ReverseProxy{Rewrite: func(r *httputil.ProxyRequest) {
				r.SetURL(target)
				r.SetXForwarded()
			}}
		}},
		"that keeps the path and passes the host on": {web.Options{BasePath: "/some/where"}, func(target *url.URL) http.Handler {
			return httputil.NewSingleHostReverseProxy(must(target.Parse("/some/where")))
		}},
	} {
		t.Run(name, func(t *testing.T) {
			folder := folderOf(t, "a.stp", drawing("PID-100"))
			r := runOn(t, must(web.Listen("127.0.0.1:0", true)), load.New([]string{folder}, load.Options{}), c.options)
			home := underPath(t, c.proxy(must(url.Parse(r.url))))
			tab := browsertest.New(t)
			tour(tab, home)
			putFile(t, folder+"/a.stp", stepCase("two-sheets", "V-201", "V-202"))
			tab.Wait(`document.querySelector('.stage [data-element="v-202"]')`)
			expectRequestsWithin(t, tab, home)
		})
	}
}

func TestServedSVGsKeepTheirLinksAndStyleUnderThePolicy(t *testing.T) {
	r := runFolder(t, folderOf(t, "a.stp", drawing("PID-100")))
	tab := browsertest.New(t)
	tab.Resize(1700, 1200)
	tab.Open(r.url + "/sheets/pid-100-1.svg")
	tab.Click("#to-2")
	tab.Wait(`location.href.endsWith("/sheets/pid-100-2.svg#from-1") && getComputedStyle(document.querySelector(":target .hit")).fill !== "none"`)
}

func TestDocumentsOpenButRunNoScript(t *testing.T) {
	const script = `<script>document.documentElement.id = "ran"</script>`
	pdf := runFolder(t, folderOf(t, "a.stp", drawing("A"))).get("/download/set.pdf").body
	for name, c := range map[string]struct{ content, shown string }{
		"page.html": {"<p>text</p>" + script, `origin === "null" && document.querySelector("p")`},
		"plan.svg":  {`<svg xmlns="http://www.w3.org/2000/svg"><path/>` + script + "</svg>", `origin === "null" && document.querySelector("path")`},
		"photo.gif": {"GIF89a\x01\x00\x01\x00\x80\x00\x00\x00\x00\x00\xff\xff\xff,\x00\x00\x00\x00\x01\x00\x01\x00\x00\x02\x02D\x01\x00;", `document.images[0].naturalWidth === 1`},
		"sheet.pdf": {pdf, `document.contentType === "application/pdf"`},
	} {
		t.Run(name, func(t *testing.T) {
			r := runFolder(t, folderOf(t, "a.stp", stepCase("product-data", "curve.pdf", name), name, c.content))
			tab := browsertest.New(t)
			tab.Allow("Blocked script execution")
			tab.Open(r.url + "/document?sheet=" + r.Set().Sheets[0].ID + "&location=" + name)
			tab.Wait(c.shown)
			if browsertest.Eval[string](tab, "document.documentElement.id") == "ran" {
				t.Error("its script ran")
			}
		})
	}
}
