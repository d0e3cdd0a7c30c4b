package server_test

import (
	"encoding/json"
	"fmt"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"offpage/review"
	"offpage/samples"
	"offpage/schematic"
	"offpage/schematic/load"
	"offpage/web"
	"offpage/web/internal/webtest"
)

type reviewAnswer struct {
	Revision, Problem string
	Writable          bool
	Entries           []json.RawMessage
}

func serveReview(t *testing.T, options web.Options) (server *webtest.Server, path string) {
	folder := webtest.TempFolder(t, "a.stp", webtest.TwoSheets("PID-100"))
	options.Review = filepath.Join(folder, "review.json")
	return webtest.ServeOn(t, webtest.Listen(), load.New([]string{folder}, load.Options{}), options), options.Review
}

func noteFile(text string) string {
	return string(webtest.Must(review.NewNote(schematic.PlaceAnchor{Sheet: "pid-100-2", ID: "v-201"}, "Operations", text)).Bytes())
}

func expectStatus(t *testing.T, got webtest.Response, status int, want string) {
	t.Helper()
	if got.StatusCode != status || !strings.Contains(got.Text, want) {
		t.Errorf("%s: got %s, %.200q; want %d, %q", got.Request.URL.Path, got.Status, got.Text, status, want)
	}
}

func TestTheReviewFileIsSavedAndFollowed(t *testing.T) {
	t.Parallel()
	server, path := serveReview(t, web.Options{})
	post := func(body string) webtest.Response {
		return server.Request(http.MethodPost, "/api/review", strings.NewReader(body))
	}
	tab := server.Dial(server.SetReport().Version)
	announced := func() (answer reviewAnswer) {
		t.Helper()
		revision := webtest.NextUpdate(t, tab).Review
		if server.GetJSON("/api/review", &answer); answer.Revision != revision {
			t.Errorf("the tab was told of revision %q, and the review has %q", revision, answer.Revision)
		}
		return answer
	}
	if first := announced(); !first.Writable || first.Entries == nil || len(first.Entries) > 0 {
		t.Errorf("without a file the review is %+v", first)
	}
	expectStatus(t, server.Get("/"), http.StatusOK, `"review":{"name":"review.json"}`)
	expectStatus(t, server.Get("/download/set.pdf"), http.StatusOK, "%PDF-")

	note := noteFile(webtest.HostileText)
	expectStatus(t, post(note), http.StatusOK, `"added":1`)
	expectStatus(t, post(note), http.StatusOK, `"added":0`)
	if saved := string(webtest.Must(os.ReadFile(path))); saved != note || len(announced().Entries) != 1 {
		t.Errorf("the file holds %s", saved)
	}
	expectStatus(t, server.Get("/download/set.pdf"), http.StatusOK, "/Subtype /Text")
	expectStatus(t, server.Get("/download/set.html"), http.StatusOK, `"text":"\u003c/script\u003e`)
	expectStatus(t, post("{"), http.StatusBadRequest, "not JSON")

	webtest.SaveByRename(t, path, note+"x")
	if broken := announced(); broken.Writable || !strings.Contains(broken.Problem, "review.json:36: ") || len(broken.Entries) != 1 {
		t.Errorf("with a broken file the review is %+v", broken)
	}
	expectStatus(t, post(noteFile("two")), http.StatusConflict, "review.json:36: ")
	expectStatus(t, server.Get("/download/set.pdf"), http.StatusConflict, "would lack the notes")

	webtest.SaveByRename(t, path, noteFile("from outside"))
	if mended := announced(); !mended.Writable || !strings.Contains(string(mended.Entries[0]), "from outside") {
		t.Errorf("with a mended file the review is %+v", mended)
	}
}

func TestWhoMayWriteNotes(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		options web.Options
		headers []string
		status  int
	}{
		"behind a proxy":             {web.Options{AllowHosts: []string{"plant.example"}}, nil, http.StatusForbidden},
		"through an unnamed proxy":   {web.Options{}, []string{"X-Forwarded-For", "127.0.0.2"}, http.StatusForbidden},
		"from another site":          {web.Options{AllowNotes: true}, []string{"Origin", "https://other.example"}, http.StatusForbidden},
		"behind a proxy, if allowed": {web.Options{AllowHosts: []string{"plant.example"}, AllowNotes: true}, nil, http.StatusOK},
	} {
		server, path := serveReview(t, c.options)
		got := server.Request(http.MethodPost, "/api/review", strings.NewReader(noteFile("one")), c.headers...)
		if _, err := os.Stat(path); got.StatusCode != c.status || (err == nil) != (c.status == http.StatusOK) {
			t.Errorf("%s: got %s, want %d; the file: %v", name, got.Status, c.status, err)
		}
	}
}

func TestAMarkedPDFHasTheSheetsOfItsNotes(t *testing.T) {
	t.Parallel()
	server := webtest.ServeFolder(t, webtest.TempFolder(t, "a.stp", webtest.TwoSheets("PID-100")))
	expectStatus(t, server.Get("/api/review"), http.StatusNotFound, "--review")
	got := server.Request(http.MethodPost, "/download/marked.pdf", strings.NewReader(`{"review": `+noteFile("one")+`}`))
	expectStatus(t, got, http.StatusOK, "/Subtype /Text")
	expectStatus(t, got, http.StatusOK, "/Count 1 /Kids")
}

func TestThePDFHasTheNotesOfSupersededSheets(t *testing.T) {
	t.Parallel()
	path := filepath.Join(t.TempDir(), "review.json")
	on, _ := webtest.DemoSet().Anchor("pid-4100-2-a", "c-201")
	webtest.WriteFile(t, path, string(webtest.Must(review.NewNote(on, "Operations", "Check the trays")).Bytes()))
	server := webtest.ServeOn(t, webtest.Listen(), load.NewFS(samples.Files, load.Options{}), web.Options{Review: path})
	var want strings.Builder
	for _, letter := range "revision A, which is not current and not in this PDF.] Check the trays" {
		fmt.Fprintf(&want, "%04X", letter)
	}
	expectStatus(t, server.Get("/download/set.pdf"), http.StatusOK, want.String())
}

func TestThePDFNamesTheHighlightsOfSupersededSheets(t *testing.T) {
	t.Parallel()
	pdftotext, err := exec.LookPath("pdftotext")
	if err != nil {
		t.Skip("pdftotext is not installed")
	}
	path := filepath.Join(t.TempDir(), "review.json")
	on, _ := webtest.DemoSet().Anchor("pid-4100-2-a", "c-201")
	webtest.WriteFile(t, path, fmt.Sprintf(`{"format": "offpage-review", "version": 1, "entries": [
{"id":"h","type":"highlight","author":"A","date":"2026-03-01T09:11:00Z","text":"Node 7","colour":2},
{"id":"m","type":"mark","of":"h","author":"A","date":"2026-03-01T09:12:00Z","kind":"element","on":%s}]}`, webtest.Must(json.Marshal(on))))
	server := webtest.ServeOn(t, webtest.Listen(), load.NewFS(samples.Files, load.Options{}), web.Options{Review: path})
	read := exec.Command(pdftotext, "-l", "1", "-", "-")
	read.Stdin = strings.NewReader(server.Get("/download/set.pdf").Text)
	text := strings.Join(strings.Fields(string(webtest.Must(read.Output()))), " ")
	for _, want := range []string{"Node 7", "Not shown: the marks on PID-4100", "revision A, which is not current"} {
		if !strings.Contains(text, want) {
			t.Errorf("the first page lacks %q", want)
		}
	}
}
