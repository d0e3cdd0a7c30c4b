package browsertest

import (
	"bytes"
	"encoding/json"
	"reflect"
	"regexp"
	"testing"

	"github.com/chromedp/cdproto/page"

	"offpage/render/markup"
	"offpage/schematic"
	"offpage/web"
	"offpage/web/internal/browser"
	"offpage/web/internal/webtest"
)

func TestAnIsolationGrowsRejectsAValveAndPrintsItsSchedule(t *testing.T) {
	t.Parallel()
	const sheet = "pid-4100-1"
	files := []string{demoDrawing, sampleFile(demoDrawing)}
	set, place := loadFiles(t, files...), func(id string) schematic.Place { return schematic.Place{Sheet: sheet, ID: id} }
	trace, _ := set.FollowWith(schematic.TraceRequest{Kind: schematic.TraceIsolate, From: place("p-101a")},
		schematic.TraceExtra{Kind: schematic.TraceAlso, Place: place("e-101")}, schematic.TraceExtra{Kind: schematic.TraceNot, Place: place("hv-1004")})

	servedAndOffline(t, files, func(v *viewer, open func(sheet, rest string)) {
		open(sheet, "view=fit&isolate=pid-4100-1/p-101a#e-101")
		v.waitText(".trace-bar", "Isolation of P-101A")
		v.chooseTrace("Isolate this too")
		v.waitText(".trace-bar", "Isolation of P-101A and E-101")
		v.press("Reject HV-1004")
		v.Wait(`location.search.includes("isolate=pid-4100-1/p-101a&also=pid-4100-1/e-101&not=pid-4100-1/hv-1004")`)
		v.Reload()
		v.waitText("#panel_body", "Rejected", "goes on past it", "HV-1007")
		v.Screenshot("schedule-panel")

		if name, content := v.downloadFrom("Schedule", "[data-schedule=xlsx]"); name != "isolation-p-101a.xlsx" || !bytes.HasPrefix(content, []byte("PK")) {
			v.t.Errorf("the workbook %s starts with %.10q", name, content)
		}
		v.Do(`window.print = () => dispatchEvent(new Event("beforeprint"))`)
		v.press("Schedule")
		v.Click(".menu [data-schedule=print]")
		v.waitFor(".printout.schedule")
		got := browser.Eval[markup.Table](v.Tab, `({
			heading: [...document.querySelectorAll(".schedule > :is(h1, p)")].map((line) => line.textContent),
			rows: [...document.querySelectorAll(".schedule tr")].map((row) => [...row.cells].map((cell) => cell.textContent)),
		})`)
		date := regexp.MustCompile(`\d{4}-\d\d-\d\d`).FindString(got.Heading[1])
		if want := markup.Schedule(set, trace, date); date == "" || !reflect.DeepEqual(got, want) {
			v.t.Errorf("the viewer has\n%q\nand the command has\n%q", got, want)
		}
		printed := browser.Call(v.Tab, page.PrintToPDF, page.PrintToPDFParams{PreferCSSPageSize: new(true)}).Data
		if saveOutput(v.t, "schedule-printed.pdf", printed); !regexp.MustCompile(`/MediaBox \[0 0 84[12][.\d]* 59[45]`).Match(printed) {
			v.t.Error("the schedule is not printed on A4")
		}
		v.Wait(`!document.querySelector(".printout")`)

		// A kept isolation keeps all of its question.
		v.Type("h")
		v.Wait(`location.search.includes("isolate:pid-4100-1/p-101a:also/pid-4100-1/e-101:not/pid-4100-1/hv-1004")`)
		v.Reload()
		v.waitText("[data-marks=kept-1] [data-mark=hv-1007] .mark-badge", "×")
	})
}

func TestAnExportedIsolationOpensWithAllOfItsQuestion(t *testing.T) {
	t.Parallel()
	set, place := webtest.DemoSet(), func(id string) schematic.Place { return schematic.Place{Sheet: "pid-4100-1", ID: id} }
	trace, _ := set.FollowWith(schematic.TraceRequest{Kind: schematic.TraceIsolate, From: place("50-p-1003-a1-9"), FromLine: true},
		schematic.TraceExtra{Kind: schematic.TraceAlso, Place: place("t-101")}, schematic.TraceExtra{Kind: schematic.TraceNot, Place: place("hv-1002")})
	v := newViewer(t, nil)
	v.Open(fileURL(t, "set.html", webtest.ExportPage(t, set, web.ExportOptions{Trace: &trace})))
	v.waitText("#panel_body", "Isolation of line 50-P-1003-A1 and T-101", "goes on past it")
	v.press("Restore HV-1002")
	v.waitFor(`[aria-label="Reject HV-1002"]`)
	v.waitText(".trace-bar", "Isolation of line 50-P-1003-A1 and T-101")
}

func TestTheSchedulesPDFHasTheTableAndOnlyItsOwnMarks(t *testing.T) {
	t.Parallel()
	v := viewDemo(t, "/sheets/pid-4100-1?isolate=pid-4100-1/p-101a&isolate=pid-4100-1/p-101b&highlight=teal,element:pid-4100-2/c-201,")
	v.waitText(".trace-bar", "Isolation of P-101A and P-101B")
	_, pdf := v.downloadFrom("Schedule", "[data-schedule=pdf]")
	var posted struct{ Highlights markup.Markup }
	webtest.Check(t, json.Unmarshal([]byte(browser.Eval[string](v.Tab, "window.posted")), &posted))
	if len(posted.Highlights) != 1 || !bytes.Contains(pdf, []byte("/Count 2 /Kids")) {
		t.Errorf("%d highlights were sent, or the PDF is not the table and one sheet", len(posted.Highlights))
	}
}

func TestTheNumbersOfAnIsolationCoverNoText(t *testing.T) {
	t.Parallel()
	v := viewDemo(t, "/sheets/pid-4100-1?view=fit&isolate=pid-4100-1/p-101a&also=pid-4100-1/p-101b&also=pid-4100-1/fv-101&also=pid-4100-1/t-101")
	v.waitFor(tracedMark("hv-1005") + " .mark-badge")
	covered := browser.Eval[[]string](v.Tab, `[...document.querySelectorAll(".stage .mark-badge rect")].flatMap((badge) => {
		const a = badge.getBoundingClientRect();
		return [...document.querySelectorAll(".stage text:not(.mark-badge *)")].filter((text) => {
			const b = text.getBoundingClientRect(), blank = Math.min(b.width, b.height) / 4;
			return a.left < b.right - blank && a.right > b.left + blank && a.top < b.bottom - blank && a.bottom > b.top + blank;
		}).map((text) => text.textContent);
	})`)
	if len(covered) > 0 {
		t.Errorf("badges cover %q", covered)
	}
}
