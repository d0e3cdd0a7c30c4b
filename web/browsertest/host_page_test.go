package browsertest

import (
	"bufio"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"offpage/web"
	"offpage/web/internal/browser"
	"offpage/web/internal/webtest"
)

// runExample builds and starts web/example, and returns its address.
func runExample(t *testing.T, args ...string) string {
	program := filepath.Join(t.TempDir(), "example.exe")
	if out, err := exec.Command("go", "build", "-o", program, "offpage/web/example").CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	command := exec.CommandContext(t.Context(), program, args...)
	out := webtest.Must(command.StdoutPipe())
	webtest.Check(t, command.Start())
	t.Cleanup(func() { _ = command.Wait() }) // the end of the test has killed it
	return strings.TrimSpace(webtest.Must(bufio.NewReader(out).ReadString('\n')))
}

// exampleHost serves the example's page from an origin of its own. The query of a request is the address of its frame.
func exampleHost(t *testing.T) string {
	page := string(webtest.Must(os.ReadFile(webtest.ProjectPath("web/example/host.html"))))
	page = strings.Replace(page, `"/plant/sheets/pid-4100-1?embed"`, "location.search.slice(1)", 1)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { _, _ = w.Write([]byte(page)) }))
	t.Cleanup(server.Close)
	return server.URL
}

// hostTab is a tab with the example's page. It keeps the messages that the page gets in the variable "got".
type hostTab struct {
	*browser.Tab
	t *testing.T
}

func newHostTab(t *testing.T) hostTab {
	tab := browser.NewTab(t)
	tab.DoInEachPage(`if (window === top) { window.got = []; addEventListener("message", (e) => got.push(e.data)); }`)
	return hostTab{tab, t}
}

func (h hostTab) waitText(id, text string) {
	h.t.Helper()
	h.Wait(fmt.Sprintf(`document.getElementById(%q).textContent === %s`, id, browser.Quote(text)))
}

func (h hostTab) send(fields string) {
	h.Do(`got.length = 0; frames[0].postMessage({type: "offpage:go", ` + fields + `}, new URL(document.querySelector("iframe").src).origin)`)
}

// expectAnswer sends a request, and checks that the first answer, as JSON, has the text.
func (h hostTab) expectAnswer(fields, want string) {
	h.t.Helper()
	h.send(fields)
	h.Wait("got.length > 0")
	if got := browser.Eval[string](h.Tab, "JSON.stringify(got[0])"); !strings.Contains(got, want) {
		h.t.Errorf("%s gives %s, want %s", fields, got, want)
	}
}

func (h hostTab) checkRequests() {
	h.t.Helper()
	h.waitText("selected", "nothing on pid-4100-1")
	for _, c := range [][2]string{
		{`tag: "c-201"`, `{"type":"offpage:selected","sheet":"pid-4100-2","id":"c-201","name":"C-201","current":true}`},
		{`sheet: "pid-4100-2", id: "c-201"`, `"id":"c-201"`},
		{`sheet: "pid-4100-2-a", tag: "C-201"`, `"sheet":"pid-4100-2-a","id":"c-201","name":"C-201","current":false`},
		{`sheet: "pid-4100-3", id: null`, `"sheet":"pid-4100-3","id":null`},
		{`tag: "C-20"`, `"reason":"not-found"`},
		{`sheet: "pid-4100-9"`, `"reason":"not-found"`},
		{`sheet: "pid-4100-1", id: "c-201"`, `"reason":"not-found"`},
		{`sheet: "pid-4100-1", tag: "C-201"`, `"reason":"not-found"`},
		{`tag: "Nitrogen to users", sheet: 7`, `"reason":"invalid"`},
		{`tag: "Feed to C-201", id: "x"`, `"reason":"invalid"`},
		{`id: "c-201"`, `"reason":"invalid"`},
		{`tag: " "`, `"reason":"invalid"`},
		{`tag: "2Q1"`, `"reason":"ambiguous"`},
	} {
		h.expectAnswer(c[0], c[1])
	}
	h.waitText("selected", "nothing on pid-4100-3")
	h.expectAnswer(browser.Eval[string](h.Tab, "JSON.stringify(got[0].places[1]).slice(1, -1)"), `"name":"2Q1"`)
}

func TestTheExampleTalksToItsFrame(t *testing.T) {
	t.Parallel()
	h := newHostTab(t)
	h.AllowErrors("WebSocket connection") // the example ends before the tab closes
	allowed, other := exampleHost(t), exampleHost(t)
	example := runExample(t, "-allow-origin", strings.ToUpper(allowed)+"/")
	framed := "/?" + example + "plant/sheets/pid-4100-1?embed"

	h.Open(example)
	h.waitText("selected", "nothing on pid-4100-1")
	h.Click("button")
	h.waitText("selected", "T-101 on pid-4100-1")
	h.Wait(`document.activeElement.tagName === "BUTTON"`)
	h.Screenshot("example")
	h.expectAnswer(`sheet: "pid-4100-1", id: "feed-to-c-201"`, `"name":"Feed to C-201"`)
	h.Do(`frames[0].document.querySelector("#sheet_view").focus()`)
	h.Type("\r")
	h.waitText("followed", "Feed to C-201, from pid-4100-1 to pid-4100-2")
	h.waitText("selected", "Feed from E-101 on pid-4100-2")

	// A window of the right origin is not heard unless it is the host page.
	h.Do(`frames[0].dispatchEvent(new MessageEvent("message", {source: frames[0], origin, data: {type: "offpage:go", tag: "unheard"}}))`)
	h.expectAnswer(`sheet: "pid-4100-3"`, `"sheet":"pid-4100-3"`)

	h.Open(allowed + framed)
	h.checkRequests()

	// The frame asks for the anchors of each sheet that it has shown.
	asked := func(part string) int { return strings.Count(strings.Join(h.Requests(), " "), part) }
	first, second := asked("/api/anchors/pid-4100-1"), asked("/api/anchors/pid-4100-2")
	h.Open(other + framed + "&allow-origin=" + other)
	webtest.Eventually(t, "the frame shows its sheet", func() bool { return asked("/api/anchors/pid-4100-1") > first })
	h.send(`tag: "unheard"`)
	h.Click("iframe")
	h.Type("]")
	webtest.Eventually(t, "the user reaches the next sheet", func() bool { return asked("/api/anchors/pid-4100-2") > second })
	if got := browser.Eval[string](h.Tab, "JSON.stringify(got)"); got != "[]" || asked("unheard") > 0 {
		t.Errorf("a page that is not allowed got %s, and made the viewer search %d times", got, asked("unheard"))
	}
}

func TestAnExportTalksToItsHostPage(t *testing.T) {
	t.Parallel()
	h, host := newHostTab(t), exampleHost(t)
	options := web.ExportOptions{AllowOrigins: []string{"https://other.test", host}}
	files := webtest.ExportSite(t, webtest.DemoSet(), options)
	files["set.html"] = &fstest.MapFile{Data: []byte(webtest.ExportPage(t, webtest.DemoSet(), options))}
	site := httptest.NewServer(http.FileServerFS(files))
	defer site.Close()
	for _, page := range []string{"/", "/set.html"} {
		h.Open(host + "/?" + site.URL + page + "?sheet=pid-4100-1&embed")
		h.checkRequests()
	}
}
