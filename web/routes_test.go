package web_test

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"io"
	"mime"
	"net"
	"net/http"
	"reflect"
	"strings"
	"testing"

	"offpage/render"
	"offpage/schematic/load"
	"offpage/web"
)

func TestRoutes(t *testing.T) {
	r := runFolder(t, folderOf(t, "a.stp", stepCase("two-sheets")))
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
		{"/static/viewer.js", 200, "text/javascript", ""},
		{"/static/viewer.css", 200, "text/css", ""},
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
		a := r.get(c.path)
		if a.StatusCode != c.status || !strings.HasPrefix(a.Header.Get("Content-Type"), c.contentType) || !strings.Contains(a.body, c.part) {
			t.Errorf("%s: %s, %s, want %d, %s and %q in\n%.500s", c.path, a.Status, a.Header.Get("Content-Type"), c.status, c.contentType, c.part, a.body)
		}
		if policy := a.Header.Get("Content-Security-Policy"); !strings.HasPrefix(policy, "default-src 'none'") || strings.Contains(policy, "unsafe") {
			t.Errorf("%s has the policy %q", c.path, policy)
		}
		if a.Header.Get("X-Content-Type-Options") != "nosniff" {
			t.Errorf("%s may be sniffed", c.path)
		}
		if head := r.ask(http.MethodHead, c.path, nil); head.StatusCode != c.status || head.Header.Get("ETag") != a.Header.Get("ETag") {
			t.Errorf("HEAD %s: %s, %v", c.path, head.Status, head.Header)
		}
	}
}

func TestServedFormsAreThoseOfTheLibrary(t *testing.T) {
	loader := load.New([]string{folderOf(t, "a.stp", stepCase("product-data"))}, load.Options{})
	r := runOn(t, must(web.Listen("127.0.0.1:0", true)), loader, web.Options{Theme: render.Dark})
	var got, want map[string]any
	r.decode("/api/set", &got)
	delete(got, "version")
	for _, sheet := range got["sheets"].([]any) {
		delete(sheet.(map[string]any), "version")
		delete(sheet.(map[string]any), "picture")
	}
	if err := json.Unmarshal(must(json.Marshal(r.Set().Report(false))), &want); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("/api/set without its versions is\n%v\nwant\n%v (%v)", got, want, err)
	}
	var svg bytes.Buffer
	sheet := r.Set().Sheets[0]
	if err := render.SVG(&svg, sheet, render.Options{Theme: render.Dark, Sheets: r.Set().Sheet}); err != nil || r.get("/sheets/"+sheet.ID+".svg").body != svg.String() {
		t.Errorf("the served SVG is not the exported one (%v)", err)
	}
}

func TestAnEmptyFolderIsServed(t *testing.T) {
	r := runFolder(t, t.TempDir())
	if body := r.get("/api/set").body; !strings.HasPrefix(body, `{"files":[],"sheets":[],`) {
		t.Errorf("/api/set = %s", body)
	}
	for path, want := range map[string]int{"/": 200, "/sheets/a": 404, "/download/set.html": 200, "/download/set.pdf": 404} {
		if a := r.get(path); a.StatusCode != want {
			t.Errorf("%s: %s", path, a.Status)
		}
	}
}

func TestCompressionAndETags(t *testing.T) {
	folder := folderOf(t, "a.stp", stepCase("two-sheets"))
	r := runFolder(t, folder)
	tags := map[string]string{}
	stale := map[string]bool{"/api/set": true, "/sheets/pid-100-2": true, "/sheets/pid-100-2.svg": true, "/sheets/pid-100-1.svg": false, "/static/viewer.js": false}
	for path := range stale {
		plain, packed := r.get(path, "Accept-Encoding", "gzip;q=0"), r.get(path, "Accept-Encoding", "br, gzip")
		if plain.Header.Get("Content-Encoding") != "" || packed.Header.Get("Content-Encoding") != "gzip" || packed.Header.Get("Vary") != "Accept-Encoding" {
			t.Fatalf("%s: %v and %v", path, plain.Header, packed.Header)
		}
		if unpacked := must(io.ReadAll(must(gzip.NewReader(strings.NewReader(packed.body))))); string(unpacked) != plain.body {
			t.Errorf("%s differs when compressed", path)
		}
		tags[path] = packed.Header.Get("ETag")
		if tags[path] == plain.Header.Get("ETag") {
			t.Errorf("%s has one ETag for two encodings", path)
		}
	}
	conn := r.dial(r.report().Version)
	saveByRename(t, folder+"/a.stp", stepCase("two-sheets", "V-201", "V-202"))
	nextMessage(t, conn)
	for path, changed := range stale {
		if a := r.get(path, "Accept-Encoding", "gzip", "If-None-Match", tags[path]); (a.StatusCode == http.StatusNotModified) == changed {
			t.Errorf("%s after the save: %s", path, a.Status)
		}
	}
}

func TestOnlyEmbeddedPagesCanBeFramed(t *testing.T) {
	r := runFolder(t, folderOf(t, "a.stp", stepCase("two-sheets")))
	for path, want := range map[string]bool{"/": false, "/sheets/pid-100-1": false, "/?embed": true, "/sheets/pid-100-1?embed": true} {
		if policy := r.get(path).Header.Get("Content-Security-Policy"); strings.Contains(policy, "frame-ancestors") == want {
			t.Errorf("%s has the policy %q", path, policy)
		}
	}
}

func TestBasePath(t *testing.T) {
	l := must(web.Listen("127.0.0.1:0", true))
	r := runOn(t, l, load.New([]string{folderOf(t, "a.stp", stepCase("two-sheets"))}, load.Options{}), web.Options{BasePath: "my plant/"})
	if got, want := r.URL(l), r.url+"/my%20plant/"; got != want {
		t.Errorf("URL = %s, want %s", got, want)
	}
	if a := r.get("/my%20plant?embed"); a.Header.Get("Location") != "/my%20plant/?embed" {
		t.Errorf("the bare base path gives %s, %v", a.Status, a.Header)
	}
	for _, path := range []string{"/my%20plant/sheets/pid-100-1", "/sheets/pid-100-1"} {
		if a := r.get(path); !strings.Contains(a.body, `src="/my%20plant/static/viewer.js`) {
			t.Errorf("%s: %.600s", path, a.body)
		}
	}
}

func TestListen(t *testing.T) {
	taken := must(web.Listen("127.0.0.1:0", true))
	defer taken.Close()
	addr := taken.Addr().(*net.TCPAddr)
	if _, err := web.Listen(addr.String(), true); err == nil || !strings.Contains(err.Error(), "already in use") {
		t.Errorf("a port that is taken: %v", err)
	}
	next := must(web.Listen(addr.String(), false))
	defer next.Close()
	if port := next.Addr().(*net.TCPAddr).Port; port == addr.Port || !web.IsLoopback(next) {
		t.Errorf("after %s comes %s", addr, next.Addr())
	}
	if _, err := web.Listen("8080", true); err == nil || !strings.Contains(err.Error(), "HOST:PORT") {
		t.Errorf("a bare port: %v", err)
	}
}

func TestServeReportsABrokenListener(t *testing.T) {
	l := must(web.Listen("127.0.0.1:0", true))
	l.Close()
	if err := web.NewServer(load.New([]string{t.TempDir()}, load.Options{}), web.Options{}).Serve(t.Context(), l); err == nil {
		t.Error("no error")
	}
}

// hostile is a text that would do harm if any output took it for markup, a path or a header.
const hostile = `</script></title><img src=x onerror=window.hacked=1>"../..;javascript:`

func hostileSet() string {
	return stepCase("two-sheets", "PID-100", hostile+`\X\0D\X\0ASet-Cookie: x`, "Storage", hostile, "V-101", hostile, "FROM 1", hostile)
}

func TestHostileTextStaysText(t *testing.T) {
	r := runFolder(t, folderOf(t, "<img src=x>.stp", hostileSet()))
	var index strings.Builder
	if err := web.WriteIndex(&index, r.Set().Sheets); err != nil {
		t.Fatal(err)
	}
	id := r.Set().Sheets[1].ID
	outputs := map[string]string{"index": index.String()}
	for _, path := range []string{"/", "/sheets/" + id, "/sheets/" + id + ".svg", "/sheets/%3Cimg%20src=x%3E", "/api/set", "/api/search?q=img", "/download/set.html"} {
		outputs[path] = r.get(path).body
	}
	for name, body := range outputs {
		if strings.Contains(body, "<img src=x") || !strings.Contains(body, "img src=x") {
			t.Errorf("%s lacks the text, or has it as markup:\n%.1000s", name, body)
		}
	}
	a := r.get("/download/set.html")
	_, parameters, err := mime.ParseMediaType(a.Header.Get("Content-Disposition"))
	if name := parameters["filename"]; err != nil || !strings.HasSuffix(name, ".html") || strings.ContainsAny(name, "/<\"\r\n") || len(a.Cookies()) > 0 {
		t.Errorf("the download has the headers %v (%v)", a.Header, err)
	}
}
