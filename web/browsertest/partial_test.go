package browsertest

// These tests cover what the viewer says when a sheet is not whole, not certainly current, or cannot be shown.

import (
	"archive/zip"
	"bytes"
	"html"
	"io"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"offpage/web"
	"offpage/web/internal/browser"
	"offpage/web/internal/webtest"
)

func TestTheStageSaysWhileLayersAreHidden(t *testing.T) {
	t.Parallel()
	v := viewPlant(t)
	v.visit("/sheets/pid-7-1?hide=Notes&hide=Piping")
	v.waitText(".notice.layers-off", "Not the whole drawing", "Notes, Piping")
	v.Screenshot("hidden-layers")

	for query, layer := range map[string]string{"Café": "Notes", "L-2": "Piping"} {
		v.Type("/")
		v.waitFocus("[role=combobox]")
		v.Type(query + kb.Enter)
		v.waitText(".notice.layers-off", "on a hidden layer: "+layer)
		v.Click(".notice.layers-off button")
		v.waitVisible(".stage [data-layer=" + layer + "]")
	}
	v.waitHidden(".notice.layers-off")
}

func TestADoubtfulRevisionSaysSo(t *testing.T) {
	t.Parallel()
	v := viewFiles(t, "a.stp", feedFile(), "zero.stp", feedFile("REVISION('A'", "REVISION('0'"))
	v.visit("/sheets/pid-7-1")
	v.waitText(".notice.doubt", "revision A may be later")
	v.Click(".notice.doubt button")
	v.waitText(".panel", "give both a release date")
}

func TestASupersededSheetIsStampedInPrint(t *testing.T) {
	t.Parallel()
	v := viewFiles(t, "a.stp", feedFile(), "b.stp", revisedFeed("B"))
	v.visit("/sheets/pid-7-1-a")
	v.Media("print", "prefers-color-scheme", "light")
	v.waitVisible(".printout .sheet-stamp")
	v.waitText(".printout", "SUPERSEDED: this is not the current sheet.")
	v.Screenshot("superseded-print")
}

// expectOnPaper checks that the sheet that is shown has a warning in each form in which it can leave the viewer.
func (v *viewer) expectOnPaper(warning string) {
	v.t.Helper()
	_, view := v.download("svg")
	expectAll(v.t, "the view's SVG", textOf(v.t, view), warning)
	v.press("Download or print")
	v.waitFor(`.menu a[download$=".svg"]:not([href="#"])`)
	if v.server != nil {
		plain := v.server.Get(browser.Eval[string](v.Tab, queryJS(`.menu a[download$=".svg"]`)+".pathname")).Text
		expectAll(v.t, "the sheet's SVG", textOf(v.t, []byte(plain)), warning)
	}
	v.Media("print")
	v.Wait(`[...document.querySelectorAll(".printout text, .printout-note")].map((line) => line.textContent).join(" ").includes(` + quote(warning) + `)`)
}

func TestACutOffSheetSaysSoOnPaper(t *testing.T) {
	t.Parallel()
	cut, _, _ := strings.Cut(feedFile(), "END-ISO")
	servedAndOffline(t, []string{"feed.stp", cut}, func(v *viewer, open func(sheet, rest string)) {
		open("pid-7-1", "")
		v.expectOnPaper("INCOMPLETE: the file is cut off.")
	})
}

func TestTheLastGoodSaveSaysSoOnPaper(t *testing.T) {
	t.Parallel()
	var archive bytes.Buffer
	packer := zip.NewWriter(&archive)
	webtest.Must(io.WriteString(webtest.Must(packer.Create("feed.stp")), feedFile()))
	webtest.Check(t, packer.Close())
	for name, content := range map[string]string{"feed.stp": feedFile(), "feed.zip": archive.String()} {
		t.Run(name, func(t *testing.T) {
			v := viewFiles(t, name, content)
			v.visit("/sheets/pid-7-1")
			v.save(name, content[:len(content)/2])
			v.waitFor(".stage .sheet-stamp")
			v.expectOnPaper("This is not the latest save: " + name + " has errors.")
		})
	}
}

func TestThePageFollowsConnectorsInASrcdocFrame(t *testing.T) {
	t.Parallel()
	page := webtest.ExportPage(t, webtest.LoadText(webtest.TwoSheets("PID-100")), web.ExportOptions{})
	tab := browser.NewTab(t)
	tab.Open(fileURL(t, "wiki.html", `<iframe width="1100" height="700" srcdoc="`+html.EscapeString(page)+`"></iframe>`))
	click := func(selector string) {
		target := "frames[0]." + queryJS(selector)
		tab.Wait(target)
		tab.Do(target + `.dispatchEvent(new frames[0].MouseEvent("click", {bubbles: true, cancelable: true}))`)
	}
	waitSheet := func(id string) {
		tab.Wait("frames[0]." + queryJS(`.shell[data-sheet="`+id+`"] .main[aria-busy=false]`))
	}
	click(`main a[href*="pid-100-1"]`)
	waitSheet("pid-100-1")
	click(`.stage [data-connector="to-2"]`)
	waitSheet("pid-100-2")
	click(`button[aria-label="Back"]`)
	waitSheet("pid-100-1")
}

func TestThePageSaysWhatToDoWithoutJavaScript(t *testing.T) {
	t.Parallel()
	page := webtest.ExportPage(t, webtest.LoadText(webtest.TwoSheets("PID-100")), web.ExportOptions{})
	tab := browser.NewTab(t)
	tab.AllowErrors("Blocked script execution")
	// A sandboxed frame without allow-scripts is how previews show an attachment.
	tab.Open(fileURL(t, "preview.html", `<iframe sandbox="allow-same-origin" srcdoc="`+html.EscapeString(page)+`"></iframe>`))
	tab.Wait(`frames[0].document.body.innerText.includes("open it in a web browser")`)
}
