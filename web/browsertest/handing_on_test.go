package browsertest

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"image/png"
	"io"
	"net/url"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/page"

	"offpage/samples"
	"offpage/schematic"
	"offpage/schematic/load"
	"offpage/web"
	"offpage/web/internal/browser"
	"offpage/web/internal/webtest"
)

// waitLegend waits until the printed page's legend has all the texts.
func (v *viewer) waitLegend(texts ...string) {
	v.t.Helper()
	v.Wait(fmt.Sprintf(`%s.every((text) => [...document.querySelectorAll(".printout .paper-legend text")].map((line) => line.textContent).join(" ").includes(text))`, quote(texts)))
}

// download chooses a format in the download menu, and returns the file that the browser is given.
// What the page last posted is left in window.posted.
func (v *viewer) download(format string) (name string, content []byte) {
	v.t.Helper()
	return v.downloadFrom("Download or print", "[data-download="+format+"]")
}

// downloadFrom presses a button, and returns the file that a row of its menu saves.
func (v *viewer) downloadFrom(button, row string) (name string, content []byte) {
	v.t.Helper()
	return v.saved(func() {
		v.press(button)
		v.Click(".menu " + row)
	})
}

// saved returns the file that the browser is given after an action.
func (v *viewer) saved(action func()) (name string, content []byte) {
	v.t.Helper()
	v.Do(`{
		window.saved = null;
		const [{createObjectURL}, {fetch}] = window.originals ??= [{...URL, createObjectURL: URL.createObjectURL}, {fetch: window.fetch}];
		let blob;
		URL.createObjectURL = (made) => createObjectURL(blob = made);
		window.fetch = (address, options) => { window.posted = options?.body ?? window.posted; return fetch(address, options) };
		HTMLAnchorElement.prototype.click = function () {
			const reader = new FileReader();
			reader.onload = () => window.saved = {Name: this.download, Content: reader.result.split("base64,")[1]};
			reader.readAsDataURL(blob);
		};
	}`)
	action()
	v.Wait("window.saved")
	file := browser.Eval[struct {
		Name    string
		Content []byte
	}](v.Tab, "window.saved")
	return file.Name, file.Content
}

// textOf returns the text of an SVG file, which must be well-formed.
func textOf(t testing.TB, svg []byte) string {
	t.Helper()
	var words []string
	for decoder := xml.NewDecoder(bytes.NewReader(svg)); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return strings.Join(words, " ")
		}
		webtest.Check(t, err)
		if text, ok := token.(xml.CharData); ok {
			words = append(words, strings.Fields(string(text))...)
		}
	}
}

func expectAll(t testing.TB, what, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%s lacks %q", what, part)
		}
	}
}

func TestAHazardStudyIsPrintedAndDownloaded(t *testing.T) {
	t.Parallel()
	nodes := "highlight=purple,element:pid-4100-1/t-101+line:pid-4100-1/hv-1001+line:pid-4100-1/psv-101,Node 1: storage" +
		"&highlight=teal,line:pid-4100-1/hv-1004+line:pid-4100-1/hv-1006+element:pid-4100-1/p-101a+element:pid-4100-1/p-101b,Node 2: feed pumps" +
		"&highlight=pink,isolate:pid-4100-1/e-101,Node 3: preheater&highlight=olive,element:pid-4100-2/c-201,Node 4: column"
	servedAndOffline(t, []string{demoDrawing, sampleFile(demoDrawing)}, func(v *viewer, open func(sheet, rest string)) {
		open("pid-4100-1", nodes)
		v.waitText(`[data-highlight="3"]`, "To be verified")
		v.waitText(`[data-highlight="4"]`, "On other sheets")
		v.Wait(`!document.querySelector("[data-marks=kept-2] :is([data-mark=t-101], [data-mark=e-101])")`) // where its lines end
		v.Screenshot("hazard-study")
		legend := []string{
			"1 Node 1: storage", "2 Node 2: feed pumps", "3 Node 3: preheater", "Isolation of E-101:", "Verify it against the drawings",
			"× Shut: HV-1014 (PID-4100 / 1)", "× Shut: HV-2016 (PID-4100 / 2)", "Still open:",
		}
		name, svg := v.download("svg")
		saveOutput(v.t, "hazard-study.svg", svg)
		expectAll(v.t, "the SVG's name", name, "pid-4100-1-view.svg")
		expectAll(v.t, "the SVG", textOf(v.t, svg), legend...)
		if v.server != nil {
			_, pdf := v.download("pdf")
			saveOutput(v.t, "hazard-study.pdf", pdf)
			expectAll(v.t, "the PDF", string(pdf), "%PDF-", "/Count 3 /Kids")
		}

		printed := browser.Call(v.Tab, page.PrintToPDF, page.PrintToPDFParams{PreferCSSPageSize: new(true)}).Data
		saveOutput(v.t, "hazard-study-printed.pdf", printed)
		pages := regexp.MustCompile(`/MediaBox \[0 0 [\d.]+ ([\d.]+)\]`).FindAllSubmatch(printed, -1)
		if len(pages) != 1 || webtest.Must(strconv.ParseFloat(string(pages[0][1]), 64))*25.4/72 < 320 {
			v.t.Errorf("printed %q, want one page with room for the legend", pages)
		}
		v.Media("print")
		v.waitLegend(legend...)
		// The legend lies below the sheet, and each node has its own dashes and its number on the drawing.
		v.Wait(`[...document.querySelectorAll(".legend-row")].every((row) => row.getBBox().y > 297)`)
		v.Wait(`new Set([...document.querySelectorAll(".paper-marks > [stroke]")].map((path) => path.getAttribute("stroke-dasharray"))).size === 3`)
		v.Wait(`[...new Set([...document.querySelectorAll(".paper-marks [data-badge]")].map((badge) => badge.textContent))].sort().join() === "1,2,3,×"`)
	})
}

func TestADownloadedViewKeepsItsWarnings(t *testing.T) {
	t.Parallel()
	files := []string{"a.stp", feedFile(), "b.stp", revisedFeed("B")}
	old := loadFiles(t, files...).Sheets[0].ID
	servedAndOffline(t, files, func(v *viewer, open func(sheet, rest string)) {
		open(old, "view=70,130,100,40&hide=Notes&highlight=red,element:"+old+"/l-1,"+url.QueryEscape(awkwardName+"\x01"))
		v.waitMarks("kept-1", "l-1")
		_, svg := v.download("svg")
		text := textOf(v.t, svg)
		_, legend, _ := strings.Cut(text, "Part of PID-7 / 1")
		expectAll(v.t, "the legend", legend, "SUPERSEDED: this is not the current sheet.", "Hidden layer: Notes", awkwardName)
		if strings.Contains(text, "See PID-8") {
			v.t.Error("the SVG has the text of a hidden layer")
		}

		name, file := v.download("png")
		saveOutput(v.t, "view.png", file)
		picture := webtest.Must(png.Decode(bytes.NewReader(file)))
		var x, y, width, height float64
		_, err := fmt.Sscan(string(regexp.MustCompile(`viewBox="([^"]*)"`).FindSubmatch(svg)[1]), &x, &y, &width, &height)
		webtest.Check(v.t, err)
		scale := float64(picture.Bounds().Dx()) / width
		// This point is on the highlight, just beside the line.
		if red, green, _, _ := picture.At(int((85-x)*scale), int((150.7-y)*scale)).RGBA(); red < green+0x3000 || width > 110 {
			v.t.Errorf("%s shows %v mm, and has red %x and green %x on the highlight", name, width, red, green)
		}
	})
}

func TestAComparisonIsPrinted(t *testing.T) {
	t.Parallel()
	files := []string{"a.stp", feedFile(), "b.stp", revisedFeed("B", append([]string{"See PID-8", "Ask PID-8"}, movedTank...)...)}
	servedAndOffline(t, files, func(v *viewer, open func(sheet, rest string)) {
		open("pid-7-1", "compare")
		v.waitInk("added", "tk-1")
		v.Media("print")
		v.waitLegend("Comparison: Rev. A → Rev. B", "→ Moved TK-1 moved", "dashed or struck through")
		v.waitFor(".printout [data-status=removed] [data-element=tk-1] path[stroke-dasharray]")
		v.waitFor(".printout [data-status=removed] text[text-decoration=line-through]")
		v.waitFor(".printout [data-status=added] [data-element=tk-1] path:not([stroke-dasharray])")
		v.waitFor(`.printout .paper-marks [data-badge="→"]`)
	})
}

func TestAnExportedTraceOpensMarked(t *testing.T) {
	t.Parallel()
	set := load.NewFS(samples.Files, load.Options{}).Load()
	trace, _ := set.Follow(schematic.TraceRequest{Kind: schematic.TraceIsolate, From: schematic.Place{Sheet: "pid-4100-1", ID: "e-101"}})
	// The file holds one sheet of the two, on which the trace could not be done again.
	options := web.ExportOptions{Sheets: []*schematic.Sheet{set.Sheet("pid-4100-1")}, Trace: &trace}
	v := newViewer(t, nil)
	v.Open(fileURL(t, "isolation.html", webtest.ExportPage(t, set, options)))
	for range 2 {
		v.waitText(".trace-bar", "Isolation of E-101", "1 of 2")
		v.waitText("#panel_body", "HV-1014", "HV-2016", "Verify it")
		v.waitFor("[data-marks=trace] [data-mark=hv-1014] .mark-badge")
		v.Reload()
	}
}
