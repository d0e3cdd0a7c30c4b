package server_test

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"io"
	"mime"
	"net/http"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"offpage/render"
	"offpage/schematic/load"
	"offpage/web"
	"offpage/web/internal/webtest"
)

func TestRoutes(t *testing.T) {
	t.Parallel()
	srv := webtest.ServeFolder(t, webtest.TempFolder(t, "a.stp", webtest.StepCase("two-sheets")))
	for _, c := range []struct {
		path              string
		status            int
		contentType, part string
	}{
		{"/", 200, "text/html", `<a href="./sheets/pid-100-2">`},
		{"/sheets/pid-100-1", 200, "text/html", `<a id="to-2" href="pid-100-2#from-1"`},
		{"/sheets/pid-100-1.svg", 200, "image/svg+xml", `href="pid-100-2.svg#from-1"`},
		{"/sheets/pid%2D100-2.svg", 200, "image/svg+xml", `id="from-1"`},
		{"/sheets/PID-100-3", 404, "text/html", `href="./../sheets/pid-100-2"`},
		{"/sheets/nothing.svg", 404, "text/plain", `no sheet "nothing"`},
		{"/favicon.ico", 204, "", ""},
		{"/static/viewer.js", 200, "text/javascript", "offpage_boot"},
		{"/static/viewer.css", 200, "text/css", ".stage"},
		{"/static/main.js", 404, "text/plain", ""},
		{"/api/set", 200, "application/json", `"diagnostics":[]`},
		{"/api/sheets/pid-100-2", 200, "application/json", `"id":"v-201"`},
		{"/api/sheets/nothing", 404, "text/plain", "/api/set"},
		{"/api/sheets/*", 404, "text/plain", ""},
		{"/api/pid-100-1", 404, "text/plain", ""},
		{"/api/pictures/pid-100-1.svg", 200, "image/svg+xml", `data-element="v-101"`},
		{"/api/thumbnails/pid-100-1.svg", 200, "image/svg+xml", "<path"},
		{"/api/catalogue", 200, "application/json", `"parts":[]`},
		{"/api/search?q=v201", 200, "application/json", `"sheet":"pid-100-2","id":"v-201"`},
		{"/api/search?q=v&limit=-1", 400, "text/plain", "limit"},
		{"/api/search?q=" + strings.Repeat("v", 1001), 400, "text/plain", "longer"},
		{"/api/trace?sheet=pid-100-1&id=v-101", 200, "application/json", `"name":"V-201"`},
		{"/api/trace?sheet=pid-100-1&id=nothing", 200, "application/json", "null"},
		{"/api/trace?all=perhaps", 400, "text/plain", "true or false"},
		{"/download/set.html", 200, "text/html", `data-document="pictures/pid-100-2.svg"`},
		{"/download/set.pdf", 200, "application/pdf", "%PDF-"},
		{"/a.stp", 404, "text/plain", ""},
		{"/static/..%2fa.stp", 404, "text/plain", ""},
	} {
		a := srv.Get(c.path)
		if a.StatusCode != c.status || !strings.HasPrefix(a.Header.Get("Content-Type"), c.contentType) || !strings.Contains(a.Text, c.part) {
			t.Errorf("%s: %s, %s, want %d, %s and %q in\n%.500s", c.path, a.Status, a.Header.Get("Content-Type"), c.status, c.contentType, c.part, a.Text)
		}
		if policy := a.Header.Get("Content-Security-Policy"); !strings.HasPrefix(policy, "default-src 'none'") || strings.Contains(policy, "unsafe") {
			t.Errorf("%s has the policy %q", c.path, policy)
		}
		if a.Header.Get("X-Content-Type-Options") != "nosniff" {
			t.Errorf("%s may be sniffed", c.path)
		}
		if head := srv.Request(http.MethodHead, c.path, nil); head.StatusCode != c.status || head.Header.Get("ETag") != a.Header.Get("ETag") {
			t.Errorf("HEAD %s: %s, %v", c.path, head.Status, head.Header)
		}
	}
}

func TestServedFormsAreThoseOfTheLibrary(t *testing.T) {
	t.Parallel()
	loader := load.New([]string{webtest.TempFolder(t, "a.stp", webtest.StepCase("product-data"))}, load.Options{})
	srv := webtest.ServeOn(t, webtest.Listen(), loader, web.Options{Theme: render.Dark})
	var got, want map[string]any
	srv.GetJSON("/api/set", &got)
	delete(got, "version")
	for _, sheet := range got["sheets"].([]any) {
		delete(sheet.(map[string]any), "version")
		delete(sheet.(map[string]any), "picture")
	}
	if err := json.Unmarshal(webtest.Must(json.Marshal(srv.Set().Report(false))), &want); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("/api/set without its versions is\n%v\nwant\n%v (%v)", got, want, err)
	}
	var svg bytes.Buffer
	sheet := srv.Set().Sheets[0]
	if err := render.SVG(&svg, sheet, render.Options{Theme: render.Dark, Sheets: srv.Set().Sheet}); err != nil || srv.Get("/sheets/"+sheet.ID+".svg").Text != svg.String() {
		t.Errorf("the served SVG is not the exported one (%v)", err)
	}
}

func TestOnlyAServedPageListsTheInputFormats(t *testing.T) {
	t.Parallel()
	srv := webtest.ServeFolder(t, t.TempDir())
	type formats struct{ Formats, Extensions []string }
	formatsIn := func(path string) (f formats) {
		boot := regexp.MustCompile(`id="offpage_boot">(\{.*?)</script>`).FindStringSubmatch(srv.Get(path).Text)
		webtest.Check(t, json.Unmarshal([]byte(boot[1]), &f))
		return f
	}
	if f := formatsIn("/"); len(f.Formats) != len(load.Formats()) || !slices.Contains(f.Formats, "DEXPI") || !slices.Equal(f.Extensions, load.Extensions()) {
		t.Errorf("the served page has %v", f)
	}
	if f := formatsIn("/download/set.html"); f.Formats != nil || f.Extensions != nil {
		t.Errorf("the exported page has %v", f)
	}
}

func TestAnEmptyFolderIsServed(t *testing.T) {
	t.Parallel()
	srv := webtest.ServeFolder(t, t.TempDir())
	if body := srv.Get("/api/set").Text; !strings.HasPrefix(body, `{"files":[],"sheets":[],`) {
		t.Errorf("/api/set = %s", body)
	}
	for path, want := range map[string]int{"/": 200, "/sheets/a": 404, "/download/set.html": 200, "/download/set.pdf": 404} {
		if a := srv.Get(path); a.StatusCode != want {
			t.Errorf("%s: %s", path, a.Status)
		}
	}
}

func TestCompressionAndETags(t *testing.T) {
	t.Parallel()
	folder := webtest.TempFolder(t, "a.stp", webtest.StepCase("two-sheets"))
	srv := webtest.ServeFolder(t, folder)
	tags := map[string]string{}
	stale := map[string]bool{"/api/set": true, "/sheets/pid-100-2": true, "/sheets/pid-100-2.svg": true, "/sheets/pid-100-1.svg": false, "/static/viewer.js": false}
	for path := range stale {
		plain, packed := srv.Get(path, "Accept-Encoding", "gzip;q=0"), srv.Get(path, "Accept-Encoding", "br, gzip")
		if plain.Header.Get("Content-Encoding") != "" || packed.Header.Get("Content-Encoding") != "gzip" || packed.Header.Get("Vary") != "Accept-Encoding" {
			t.Fatalf("%s: %v and %v", path, plain.Header, packed.Header)
		}
		if unpacked := webtest.Must(io.ReadAll(webtest.Must(gzip.NewReader(strings.NewReader(packed.Text))))); string(unpacked) != plain.Text {
			t.Errorf("%s differs when compressed", path)
		}
		tags[path] = packed.Header.Get("ETag")
		if tags[path] == plain.Header.Get("ETag") {
			t.Errorf("%s has one ETag for two encodings", path)
		}
	}
	conn := srv.Dial(srv.SetReport().Version)
	webtest.SaveByRename(t, folder+"/a.stp", webtest.StepCase("two-sheets", "V-201", "V-202"))
	webtest.NextUpdate(t, conn)
	for path, changed := range stale {
		if a := srv.Get(path, "Accept-Encoding", "gzip", "If-None-Match", tags[path]); (a.StatusCode == http.StatusNotModified) == changed {
			t.Errorf("%s after the save: %s", path, a.Status)
		}
	}
}

func TestOnlyEmbeddedPagesCanBeFramed(t *testing.T) {
	t.Parallel()
	srv := webtest.ServeFolder(t, webtest.TempFolder(t, "a.stp", webtest.StepCase("two-sheets")))
	for path, want := range map[string]bool{"/": false, "/sheets/pid-100-1": false, "/?embed": true, "/sheets/pid-100-1?embed": true} {
		if policy := srv.Get(path).Header.Get("Content-Security-Policy"); strings.Contains(policy, "frame-ancestors") == want {
			t.Errorf("%s has the policy %q", path, policy)
		}
	}
}

func TestBasePath(t *testing.T) {
	t.Parallel()
	l := webtest.Listen()
	srv := webtest.ServeOn(t, l, load.New([]string{webtest.TempFolder(t, "a.stp", webtest.StepCase("two-sheets"))}, load.Options{}), web.Options{BasePath: "my plant/"})
	if got, want := srv.URL(l), srv.Origin+"/my%20plant/"; got != want {
		t.Errorf("URL = %s, want %s", got, want)
	}
	if a := srv.Get("/my%20plant?embed"); a.Header.Get("Location") != "/my%20plant/?embed" {
		t.Errorf("the bare base path gives %s, %v", a.Status, a.Header)
	}
	for _, path := range []string{"/my%20plant/sheets/pid-100-1", "/sheets/pid-100-1"} {
		if a := srv.Get(path); !strings.Contains(a.Text, `src="/my%20plant/static/viewer.js`) {
			t.Errorf("%s: %.600s", path, a.Text)
		}
	}
}

func TestHostileTextStaysText(t *testing.T) {
	t.Parallel()
	srv := webtest.ServeFolder(t, webtest.TempFolder(t, "<img src=x>.stp", webtest.HostileFile()))
	var index strings.Builder
	if err := web.WriteIndex(&index, srv.Set().Sheets); err != nil {
		t.Fatal(err)
	}
	id := srv.Set().Sheets[1].ID
	outputs := map[string]string{"index": index.String()}
	for _, path := range []string{"/", "/sheets/" + id, "/sheets/" + id + ".svg", "/sheets/%3Cimg%20src=x%3E", "/api/set", "/api/search?q=img", "/download/set.html"} {
		outputs[path] = srv.Get(path).Text
	}
	for name, body := range outputs {
		if strings.Contains(body, "<img src=x") || !strings.Contains(body, "img src=x") {
			t.Errorf("%s lacks the text, or has it as markup:\n%.1000s", name, body)
		}
	}
	a := srv.Get("/download/set.html")
	_, parameters, err := mime.ParseMediaType(a.Header.Get("Content-Disposition"))
	if name := parameters["filename"]; err != nil || !strings.HasSuffix(name, ".html") || strings.ContainsAny(name, "/<\"\r\n") || len(a.Cookies()) > 0 {
		t.Errorf("the download has the headers %v (%v)", a.Header, err)
	}
}
