package web_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"mime/multipart"
	"net"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/gorilla/websocket"

	"offpage/schematic/load"
	"offpage/web"
)

// post uploads files, given as names and contents in turn.
func (r *running) post(files []string, headers ...string) answer {
	var body bytes.Buffer
	form := multipart.NewWriter(&body)
	for i := 0; i < len(files); i += 2 {
		must(io.WriteString(must(form.CreateFormFile("file", files[i])), files[i+1]))
	}
	form.Close()
	return r.ask(http.MethodPost, "/api/upload", &body, append(headers, "Content-Type", form.FormDataContentType())...)
}

// publicListener is on loopback but says that it is on every address.
type publicListener struct{ net.Listener }

func (l publicListener) Addr() net.Addr {
	return &net.TCPAddr{IP: net.IPv4zero, Port: l.Listener.Addr().(*net.TCPAddr).Port}
}

func TestGuards(t *testing.T) {
	start := func(l net.Listener, hosts ...string) *running {
		return runOn(t, l, load.New([]string{t.TempDir()}, load.Options{}), web.Options{AllowHosts: hosts})
	}
	loopback := func() net.Listener { return must(web.Listen("127.0.0.1:0", true)) }
	local, proxied, public := start(loopback()), start(loopback(), "Plant.test"), start(publicListener{loopback()})
	for _, c := range []struct {
		name           string
		server         *running
		headers        []string
		reads, uploads bool
	}{
		{"no origin", local, nil, true, true},
		{"own origin", local, []string{"Origin", local.url}, true, true},
		{"localhost", local, []string{"Host", "LocalHost:1", "Origin", "http://localhost:1"}, true, true},
		{"IPv6", local, []string{"Host", "[::1]:1"}, true, true},
		{"foreign host", local, []string{"Host", "other.test"}, false, false},
		{"rebound name", local, []string{"Host", "other.test", "Origin", "http://other.test", "Sec-Fetch-Site", "same-origin"}, false, false},
		{"host that starts well", local, []string{"Host", "127.0.0.1.other.test"}, false, false},
		{"host that ends well", local, []string{"Host", "notlocalhost"}, false, false},
		{"forwarded host", local, []string{"Host", "other.test", "X-Forwarded-Host", "localhost"}, false, false},
		{"foreign origin", local, []string{"Origin", "http://other.test"}, false, false},
		{"origin on another port", local, []string{"Origin", "http://127.0.0.1:1", "Sec-Fetch-Site", "same-site"}, false, false},
		{"opaque origin", local, []string{"Origin", "null"}, false, false},
		{"proxy that names itself", local, []string{"Origin", "https://plant.test", "X-Forwarded-Host", "plant.test"}, true, false},
		{"any proxy", local, []string{"X-Forwarded-For", "127.0.0.1"}, true, false},
		{"allowed host", proxied, []string{"Host", "plant.test:8443", "Origin", "https://plant.test:8443"}, true, false},
		{"allowed origin", proxied, []string{"Origin", "https://plant.test"}, true, false},
		{"host that is not allowed", proxied, []string{"Host", "other.test"}, false, false},
		{"public", public, []string{"Host", "plant.test", "Origin", "http://plant.test"}, true, false},
		{"public, foreign origin", public, []string{"Host", "plant.test", "Origin", "http://other.test"}, false, false},
	} {
		check := func(what string, got int, allowed bool, success int) {
			if !allowed {
				success = http.StatusForbidden
			}
			if got != success {
				t.Errorf("%s: %s gives %d, want %d", c.name, what, got, success)
			}
		}
		page := c.server.get("/", c.headers...)
		check("the page", page.StatusCode, c.reads, http.StatusOK)
		check("the API", c.server.get("/api/set", c.headers...).StatusCode, c.reads, http.StatusOK)
		check("the websocket", c.server.handshake(c.headers), c.reads, http.StatusSwitchingProtocols)
		check("an upload", c.server.post([]string{"a.stp", stepCase("two-sheets")}, c.headers...).StatusCode, c.uploads, http.StatusOK)
		if strings.Contains(page.body, `"uploads":true`) != c.uploads {
			t.Errorf("%s: the page is wrong about uploads", c.name)
		}
	}
}

func (r *running) handshake(headers []string) int {
	header := http.Header{}
	for i := 0; i < len(headers); i += 2 {
		header.Set(headers[i], headers[i+1])
	}
	conn, response, err := (&websocket.Dialer{}).Dial("ws://"+r.addr+"/ws", header)
	if err == nil {
		conn.Close()
	}
	return response.StatusCode
}

func TestUploadsJoinTheSetInMemory(t *testing.T) {
	folder := folderOf(t, "a.stp", stepCase("two-sheets"))
	r := runFolder(t, folder)
	conn := r.dial("")
	a := r.post([]string{`..\..\b.stp`, stepCase("two-sheets", "PID-100", "NEW")})
	if want := `{"sheets":["new-1","new-2"]}`; strings.TrimSpace(a.body) != want {
		t.Errorf("answer = %s, want %s", a.body, want)
	}
	if m := nextMessage(t, conn); fmt.Sprint(m.Changed) != "[new-1 new-2]" {
		t.Errorf("message = %+v", m)
	}
	r.post([]string{"../b.stp", stepCase("two-sheets", "PID-100", "NEWER")})
	if m := nextMessage(t, conn); fmt.Sprint(m.Changed, m.Removed) != "[newer-1 newer-2] [new-1 new-2]" {
		t.Errorf("after a file of the same name, message = %+v", m)
	}
	if files := must(filepath.Glob(filepath.Dir(folder) + "/*")); len(files) != 1 || len(must(os.ReadDir(folder))) != 1 {
		t.Errorf("something was written: %v", files)
	}
	var archive bytes.Buffer
	zipper := zip.NewWriter(&archive)
	must(io.WriteString(must(zipper.Create("in/c.stp")), drawing("ZIPPED")))
	succeed(t, zipper.Close())
	if a := r.post([]string{"схемы.zip", archive.String()}); !strings.Contains(a.body, `["zipped-1","zipped-2"]`) {
		t.Errorf("an archive gives %s", a.body)
	}
	r.post([]string{"photo.pdf", "%PDF-1.7"})
	if problems := r.report().Diagnostics; len(problems) != 1 || !strings.Contains(problems[0].File, "photo.pdf") {
		t.Errorf("a file that is no schematic gives %v", problems)
	}
}

type zeros struct{}

func (zeros) Read(p []byte) (int, error) {
	clear(p)
	return len(p), nil
}

func TestBadUploadsChangeNothing(t *testing.T) {
	r := runFolder(t, t.TempDir())
	before := r.report().Version
	const form, start = "multipart/form-data; boundary=b", "--b\r\nContent-Disposition: form-data; name=file; filename=a.stp\r\n\r\n"
	many := make([]string, 2*2001)
	for i := range many {
		many[i] = fmt.Sprint(i)
	}
	for name, c := range map[string]struct {
		answer answer
		status int
	}{
		"no form":   {r.ask(http.MethodPost, "/api/upload", strings.NewReader("text")), 400},
		"no file":   {r.post(nil), 400},
		"cut short": {r.ask(http.MethodPost, "/api/upload", strings.NewReader(start+stepCase("two-sheets")), "Content-Type", form), 400},
		"too many":  {r.post(many), 413},
		"too large": {r.ask(http.MethodPost, "/api/upload", io.MultiReader(strings.NewReader("--b\r\n\r\n"), io.LimitReader(zeros{}, 256<<20)), "Content-Type", form), 413},
	} {
		if c.answer.StatusCode != c.status {
			t.Errorf("%s: %s: %s", name, c.answer.Status, c.answer.body)
		}
	}
	if r.report().Version != before {
		t.Error("the set changed")
	}
}

func TestOnlyNamedDocumentsWithinTheFolderAreServed(t *testing.T) {
	const sandboxed = "; sandbox;"
	for _, c := range []struct{ location, contentType, policy, disposition string }{
		{"curve.pdf", "application/pdf", "default-src 'none'", "inline"},
		{"docs/page.html", "text/html", sandboxed, "inline"},
		{"docs/plan.SVG", "image/svg+xml", sandboxed, "inline"},
		{"docs/code.js", "application/octet-stream", sandboxed, "attachment"},
		{location: "absent.pdf"},
		{location: "docs"},
		{location: "../outside.pdf"},
		{location: "link.pdf"},
	} {
		t.Run(c.location, func(t *testing.T) {
			folder := folderOf(t, "a.stp", stepCase("product-data", "curve.pdf", c.location), "../outside.pdf", "private", "unnamed.pdf", "private",
				"curve.pdf", "content", "docs/page.html", "content", "docs/plan.SVG", "content", "docs/code.js", "content")
			if err := os.Symlink("../outside.pdf", folder+"/link.pdf"); err != nil {
				t.Skip(err)
			}
			r := runFolder(t, folder)
			open := func(location string) (a answer, available bool) {
				query := "document?" + url.Values{"sheet": {r.Set().Sheets[0].ID}, "location": {location}}.Encode()
				var status struct{ Available bool }
				r.decode("/api/"+query, &status)
				return r.get("/" + query), status.Available
			}
			if a, available := open("unnamed.pdf"); available || a.StatusCode != http.StatusNotFound {
				t.Errorf("a file that the set does not name: %s", a.Status)
			}
			a, available := open(c.location)
			if want := c.contentType != ""; available != want || (a.body == "content") != want || strings.Contains(a.body, "private") {
				t.Fatalf("available: %v; %s: %s", available, a.Status, a.body)
			}
			if available && (a.Header.Get("Content-Type") != c.contentType || !strings.Contains(a.Header.Get("Content-Security-Policy"), c.policy) ||
				!strings.HasPrefix(a.Header.Get("Content-Disposition"), c.disposition)) {
				t.Errorf("headers = %v", a.Header)
			}
		})
	}
}
