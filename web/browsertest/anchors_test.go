package browsertest

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"offpage/web"
	"offpage/web/internal/browser"
	"offpage/web/internal/webtest"
)

// pumpStation is sheet pid-9-1. A pump has a drain valve above it and a discharge valve on its right, which have one
// type code. The tags are the pump's, the drain valve's and the discharge valve's; an empty one leaves the thing out.
func pumpStation(pump, drain, discharge string, dischargeX int) string {
	d := newStepBuilder()
	p := d.place(pump, d.symbol("pump", d.box(100, 140, 20, 20), d.text(pump, 100, 170)))
	valve := func(name string, x, y int) string {
		return d.place(name, d.symbol("valve", d.box(x, y, 12, 6), d.text(name, x, y-3)))
	}
	if drain != "" {
		d.place("L-1", d.symbol("pipe", d.line("black", "continuous", 110, 140, 110, 86)), p, valve(drain, 104, 80))
	}
	tank := d.place("T-1", d.symbol("tank", d.box(300, 120, 40, 60)))
	if discharge != "" {
		v := valve(discharge, dischargeX, 147)
		d.place("L-2", d.symbol("pipe", d.line("black", "continuous", 120, 150, dischargeX, 150)), p, v)
		d.place("L-3", d.symbol("pipe", d.line("black", "continuous", dischargeX+12, 150, 300, 150)), v, tank)
	}
	return d.file("PID-9", "Pump station")
}

func viewPumpStation(t *testing.T) *viewer {
	return viewFiles(t, "pump.stp", pumpStation("P-1", "KH12", "KH12", 180))
}

// link waits until the URL has so many anchors, and returns what follows its origin.
func (v *viewer) link(anchors int) string {
	v.t.Helper()
	v.Wait(fmt.Sprint(`new URLSearchParams(location.search).getAll("at").length === `, anchors))
	return browser.Eval[string](v.Tab, "location.pathname + location.search + location.hash")
}

// upTo returns the part of a text before a mark, which it must have.
func upTo(text, mark string) string {
	before, _, found := strings.Cut(text, mark)
	if !found {
		panic("the text lacks " + mark)
	}
	return before
}

// reopen opens a link as someone would who was not there when the file was saved: served, and then in an export.
func (v *viewer) reopen(link, content string, check func()) {
	v.t.Helper()
	v.visit("/")
	v.visit(link)
	check()
	sheet, rest, _ := strings.Cut(strings.TrimPrefix(link, "/sheets/"), "?")
	v.Open(fileURL(v.t, "set.html", webtest.ExportPage(v.t, loadFiles(v.t.(*testing.T), "pump.stp", content), web.ExportOptions{})) + "?sheet=" + sheet + "&" + rest)
	check()
}

func TestALinkStaysOnItsValveWhenAnotherChangesItsTypeCode(t *testing.T) {
	t.Parallel()
	v := viewPumpStation(t)
	v.visit("/sheets/pid-9-1?isolate=pid-9-1/kh12--2&highlight=red,element:pid-9-1/kh12--2,lock%20this#kh12--2")
	link, revised := v.link(3), pumpStation("P-1", "KH13", "KH12", 180)
	check := func() {
		v.waitMarks("kept-1", "kh12")
		v.waitMarks("selection", "kh12")
		v.Wait(`location.search.includes("isolate=pid-9-1/kh12&") && location.hash === "#kh12"`)
		v.waitHidden(".notice, .mark-dashed, .highlights .caution")
	}
	v.save("pump.stp", revised)
	check()
	v.reopen(link, revised, check)
}

func TestAMarkFollowsARenamedPump(t *testing.T) {
	t.Parallel()
	v := viewPumpStation(t)
	v.visit("/sheets/pid-9-1?highlight=teal,element:pid-9-1/p-1,")
	link, revised := v.link(2), pumpStation("P-100", "KH12", "KH12", 180)
	check := func() {
		v.waitMarks("kept-1", "p-100")
		v.waitText(`[data-highlight="1"]`, "P-100")
		v.waitHidden(".mark-dashed, .highlights .caution")
	}
	v.save("pump.stp", revised)
	check()
	v.reopen(link, revised, check)
}

func TestWhatIsDeletedIsLostThoughItsTwinTakesItsID(t *testing.T) {
	t.Parallel()
	v := viewPumpStation(t)
	v.visit("/sheets/pid-9-1?trace=pid-9-1/kh12&highlight=red,element:pid-9-1/kh12,Drain&highlight=teal,element:pid-9-1/kh12--2,Discharge#kh12")
	v.link(4)
	revised := pumpStation("P-1", "", "KH12", 180)
	check := func() {
		v.waitText(`[data-highlight="1"]`, "“kh12” is no longer in the set")
		v.waitText(".trace-bar", "“kh12” is no longer in the set")
		v.waitText(".notice.anchor", "“kh12” was selected")
		v.waitMarks("kept-2", "kh12")
		v.waitHidden("[data-marks=kept-1], [data-marks=selection], [data-marks=trace]")
	}
	v.save("pump.stp", revised)
	check()
	v.Screenshot("anchor-lost")
	// The link now has one id for two things.
	v.Wait(`location.search.includes("highlight=teal,element:pid-9-1/kh12,")`)
	link := v.link(4)

	v.save("pump.stp", pumpStation("P-1", "KH12", "KH12", 180))
	v.waitMarks("kept-2", "kh12--2")
	v.waitMarks("kept-1", "kh12")
	v.waitMarks("selection", "kh12")
	v.waitHidden(".notice")

	v.save("pump.stp", revised)
	check()
	v.reopen(link, revised, check)
}

func TestADoubtfulMarkLooksSoOnTheScreenAndOnPaper(t *testing.T) {
	t.Parallel()
	v := viewFiles(t, "pump.stp", pumpStation("P-1", "V-1", "V-2", 180))
	v.visit("/sheets/pid-9-1?view=fit&trace=pid-9-1/v-2&highlight=purple,element:pid-9-1/v-1,Lock#v-2")
	link, swapped := v.link(3), pumpStation("P-1", "V-2", "V-1", 180)
	const doubt = "may not be what was meant"
	check := func() {
		v.waitText(`[data-highlight="1"]`, "May be on the wrong thing")
		v.waitText("[data-marks=kept-1] .mark-badge", "1?")
		v.waitFor("[data-marks=kept-1] .mark-dashed")
		v.waitText(".trace-bar", "May be the wrong thing")
		v.waitText("[data-marks=trace] .mark-badge", "?")
		v.waitText("#panel_body", "In doubt", doubt)
		v.waitText(".notice.anchor", doubt)
		_, svg := v.download("svg")
		saveOutput(t, "anchor-doubtful.svg", svg)
		expectAll(t, "the SVG", textOf(t, svg), "1?", "In doubt:", doubt)
		v.Media("print")
		v.waitLegend("Lock", "In doubt:", doubt)
		v.waitFor(`.paper-marks [data-badge="1?"]`)
		v.setColourScheme("light")
	}
	v.save("pump.stp", swapped)
	check()
	v.Screenshot("anchor-doubtful")
	_, pdf := v.download("pdf")
	saveOutput(t, "anchor-doubtful.pdf", pdf)
	if extract := exec.Command("pdftotext", "-", "-"); extract.Err == nil {
		extract.Stdin = strings.NewReader(string(pdf))
		expectAll(t, "the PDF", string(webtest.Must(extract.Output())), "1?", "In doubt:")
	}
	v.reopen(link, swapped, check)

	// The doubt lasts until someone settles it.
	v.Reload()
	v.press("It is right")
	v.waitHidden(".notice.anchor")
	v.Click(`[data-highlight="1"]`)
	v.waitText(".menu", doubt)
	v.Screenshot("anchor-confirm")
	v.Click(`.menu button[aria-label$="is right"]`)
	v.waitHidden(".highlights .caution, [data-marks=kept-1] .mark-dashed")
}

func TestAHighlightURLOfRelease98d03acStillOpens(t *testing.T) {
	t.Parallel()
	servedAndOffline(t, []string{demoDrawing, sampleFile(demoDrawing)}, func(v *viewer, open func(sheet, rest string)) {
		const highlights = "highlight=purple,element:pid-4100-1/t-101+element:pid-4100-1/tee--2,Node%201" +
			"&highlight=teal,to:pid-4100-1/t-101:pid-4100-1/hv-1001,"
		open("pid-4100-1", "view=20,30,200,120&trace=pid-4100-1/hv-1004&"+highlights+"#p-101a")
		v.waitMarks("kept-1", "t-101", "tee--2")
		v.waitFor("[data-marks=kept-2] [data-mark=hv-1001]")
		v.waitFor("[data-marks=trace] [data-mark=hv-1004]")
		v.waitMarks("selection", "p-101a")
		v.waitText(`[data-highlight="1"]`, "Node 1")
		v.waitHidden(".notice, .mark-dashed, .highlights .caution")
		// It keeps its form, and gains anchors.
		v.Wait(`location.search.includes(` + quote(highlights+"&at=") + `) && location.search.split("at=").length === 7`)
	})
}

func TestALinkThatWasCutShortIsNotSure(t *testing.T) {
	t.Parallel()
	v := viewPumpStation(t)
	v.visit("/sheets/pid-9-1?highlight=teal,element:pid-9-1/p-1,")
	link := v.link(2)
	for _, cut := range []string{link[:len(link)-20], link[:strings.LastIndex(link, "~~")]} {
		v.visit("/")
		v.visit(cut)
		v.waitText(`[data-highlight="1"]`, "May be on the wrong thing")
	}
}

func TestBackAndTheTrailFollowANewDrawingNumber(t *testing.T) {
	t.Parallel()
	v := viewFiles(t, "a.stp", webtest.TwoSheets("PID-100"))
	v.AllowErrors("404") // a sheet may go just as it is fetched ahead
	v.visit("/sheets/pid-100-1")
	left := v.zoomIn(370, 150)
	v.link(1)
	v.Click("#to-2")
	v.waitURL("/sheets/pid-100-2#from-1")
	v.link(1)
	v.save("a.stp", webtest.TwoSheets("PID-200"))
	v.waitURL("/sheets/pid-200-2#from-1")
	v.waitText(".trail", "Sheet 1 · TO 2", "Sheet 2 · FROM 1")
	v.Type(kb.Backspace)
	v.waitSheet("pid-200-1")
	v.waitView(left)
}

func TestATabStaysOnItsFolio(t *testing.T) {
	t.Parallel()
	v := viewFiles(t, "starter.qet", starterProject())
	v.AllowErrors("404")
	v.visit("/sheets/starter-2")
	v.Wait("history.state.entry.anchor.signs")
	const lamps, control, contents = `<diagram title="Lamps"`, `<diagram title="Control"`, `<diagram title="Contents"`
	inserted := strings.Replace(starterProject(), lamps, `<diagram title="Cover" cols="10" colsize="60" rows="5" rowsize="80"/>`+lamps, 1)
	v.save("starter.qet", inserted)
	v.waitURL("/sheets/starter-3")
	v.waitText("#sheet_list [aria-current]", "Control")
	v.waitHidden(".notice.anchor")

	v.save("starter.qet", upTo(inserted, control)+inserted[len(upTo(inserted, contents)):])
	v.waitText(".failure", "The sheet that was “starter-3” is no longer in the set")
	v.Screenshot("anchor-lost-sheet")
	v.save("starter.qet", starterProject())
	v.waitURL("/sheets/starter-2")
	v.waitText("#sheet_list [aria-current]", "Control")
}

func TestATabDoesNotSettleOnASupersededRevision(t *testing.T) {
	t.Parallel()
	v := viewSamples(t, demoDrawing)
	v.AllowErrors("404")
	v.visit("/sheets/pid-4100-2#c-201")
	v.link(1)
	webtest.Check(t, os.Remove(filepath.Join(v.folder, demoDrawing)))
	v.waitText(".notice.removed", "no longer in the set")

	whole := sampleFile(demoDrawing)
	start := upTo(whole, "DRAWING_SHEET_REVISION('B')")
	v.save(demoDrawing, start)
	v.waitFor(`#sheet_list a[href$="pid-4100-1"]`)
	v.waitText(".notice.removed", "no longer in the set")
	v.waitText("header.bar", "Rev. B")
	v.Type("e") // what is selected on the sheet as it last looked is anchored too
	v.Wait(`location.hash !== "#c-201" && location.search.includes("at=pid-4100-2/" + location.hash.slice(1) + "~")`)
	selected := browser.Eval[string](v.Tab, "location.hash.slice(1)")

	// If nothing says that there is a revision B, then A is current, and has the id that B had.
	v.save(demoDrawing, regexp.MustCompile(`(?m)^.*DRAWING_SHEET_REVISION_USAGE\(#\d+,#5,.*$`).ReplaceAllString(start, ""))
	v.waitText(".notice.anchor", "an earlier revision")
	v.waitText("header.bar", "Rev. A")
	v.Screenshot("anchor-earlier-revision")
	v.save(demoDrawing, whole)
	v.waitHidden(".notice")
	v.waitSheet("pid-4100-2")
	v.waitText("header.bar", "Rev. B")
	v.waitMarks("selection", selected)
}

func TestTheSelectionStaysOnItsContact(t *testing.T) {
	t.Parallel()
	v := viewFiles(t, "starter.qet", starterProject())
	v.visit("/sheets/starter-1#k1")
	v.waitText("#panel_body", "Make contact")
	v.link(1)
	// Both contacts are labelled K1, and the ids count from the top.
	v.save("starter.qet", strings.Replace(starterProject(), `uuid="{make}" x="110" y="100"`, `uuid="{make}" x="110" y="140"`, 1))
	v.waitMarks("selection", "k1--2")
	v.waitText("#panel_body", "Make contact")
	v.waitHidden(".notice")
}

func TestACopiedUUIDProvesNothing(t *testing.T) {
	t.Parallel()
	v := viewFiles(t, "starter.qet", starterProject())
	v.visit("/sheets/starter-2?highlight=teal,element:starter-2/h3,")
	v.link(2)
	const lamp = `<element type="embed://import/lamp.elmt" uuid="{h3}"`
	v.save("starter.qet", strings.Replace(starterProject(), lamp, lamp+` x="400" y="250"/>`+lamp, 1))
	v.waitText(`[data-highlight="1"]`, "May be on the wrong thing")
	v.waitMarks("kept-1", "h3")
}

func corpusFile(t *testing.T, name string) string {
	corpus := os.Getenv("OFFPAGE_CORPUS")
	if corpus == "" {
		t.Skip("set OFFPAGE_CORPUS to the folder of real files to run this")
	}
	return string(webtest.Must(os.ReadFile(filepath.Join(corpus, name))))
}

func TestMarksStayOnTheirThingsInRealFiles(t *testing.T) {
	t.Parallel()
	project, plant := corpusFile(t, "qet/industrial.qet"), corpusFile(t, "dexpi/reference/C01V04-VER.EX01.xml")
	v := viewFiles(t, "industrial.qet", project, "plant.xml", plant)
	v.visit("/sheets/industrial-33?highlight=teal,element:industrial-33/wire--10+element:123-a93-2a/73kh12--4+element:industrial-6/6ke1,")
	v.link(4)

	lines := strings.SplitAfter(project, "\n")
	lines[2163] = strings.Replace(lines[2163], `y="190"`, `y="330"`, 1)                       // 6KE1 goes below 6KE2
	v.save("industrial.qet", strings.Join(lines[:19851], "")+strings.Join(lines[19854:], "")) // wire--9 is deleted
	v.waitMarks("kept-1", "wire--9")

	lines = strings.SplitAfter(plant, "\n")
	lines[1355] = strings.Replace(lines[1355], "73KH12", "73KH13", 1)
	v.save("plant.xml", strings.Join(lines, ""))
	v.Wait(`location.search.includes("/wire--9+element:123-a93-2a/73kh12--3+element:industrial-6/6ke1,")`)
	v.waitHidden(".highlights .caution")
}
