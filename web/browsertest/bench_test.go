package browsertest

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/cdproto/performance"

	"offpage/samples/synthetic"
	"offpage/web/internal/browser"
	"offpage/web/internal/webtest"
)

// These benchmarks time by the page's own clock, so ns/op, which includes driving the browser, is left out.

// onScreen defines a function that gives the time at which a selector has matched and that frame has been drawn.
// Chromium starts a second frame while the first is being rasterised, but not a third.
const onScreen = `window.onScreen = async (selector) => {
	const frame = () => new Promise(requestAnimationFrame);
	do await frame(); while (!document.querySelector(selector));
	await frame();
	await frame();
	return performance.now();
};`

func reportTimes(b *testing.B, name string, ms []float64) {
	slices.Sort(ms)
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(ms[len(ms)/2], name+"-median-ms")
	b.ReportMetric(ms[len(ms)*95/100], name+"-p95-ms")
	b.ReportMetric(ms[len(ms)-1], name+"-max-ms")
}

// mainThreadTime returns the processor time that the page's main thread has used since the first call, in milliseconds.
// Unlike the clock, it says something on a loaded machine too.
func (v *viewer) mainThreadTime() float64 {
	browser.Call(v.Tab, performance.Enable, performance.EnableParams{TimeDomain: "threadTicks"})
	metrics := browser.Call(v.Tab, performance.GetMetrics, cdp.Empty{}).Metrics
	return 1000 * metrics[slices.IndexFunc(metrics, func(m *performance.Metric) bool { return m.Name == "TaskDuration" })].Value
}

// BenchmarkViewerFollow times from a click on a connector to its partner on screen, on a sheet not seen before.
// It first stays on each sheet for a second, as a person would, and meanwhile the viewer fetches ahead.
func BenchmarkViewerFollow(b *testing.B) {
	const sheets = 60
	v := viewFiles(b, "set.stp", string(synthetic.Bytes(synthetic.Typical(sheets))))
	var times []float64
	var busy float64
	for b.Loop() {
		from := len(times) % (sheets - 1)
		if from == 0 {
			v.visit("/sheets/syn-1000-1")
			v.Do(onScreen)
		}
		next := "syn-1000-" + quote(from+2)
		link := `.stage a[href*="/` + next + `#"]`
		v.Type("f")
		v.Do("new Promise((done) => setTimeout(done, 1000))")
		v.Do(`addEventListener("click", ({timeStamp}) => {
			window.took = onScreen('[data-sheet="` + next + `"] [data-marks=selection]').then((end) => end - timeStamp);
		}, {capture: true, once: true})`)
		at := v.Centre(link)
		before := v.mainThreadTime()
		v.ClickAt(at)
		times = append(times, browser.Eval[float64](v.Tab, "window.took"))
		busy += v.mainThreadTime() - before
	}
	b.ReportMetric(busy/float64(len(times)), "main-thread-ms")
	reportTimes(b, "follow", times)
}

// BenchmarkViewerSaveAmong500 times from the save of one small file in a folder of 500 to its new picture on screen.
func BenchmarkViewerSaveAmong500(b *testing.B) {
	options := synthetic.Options{Sheets: 500, Symbols: 40, Connectors: 2, Segments: 100}
	sheetText := func(number int) string {
		var text strings.Builder
		webtest.Check(b, synthetic.WriteSheet(&text, options, number))
		return text.String()
	}
	var files []string
	for number := 1; number <= options.Sheets; number++ {
		files = append(files, fmt.Sprint(number, ".stp"), sheetText(number))
	}
	v := viewFiles(b, files...)
	original := sheetText(251)
	options.Revision = 1
	file, contents := filepath.Join(v.folder, "251.stp"), [2]string{sheetText(251), original}
	v.visit("/sheets/syn-1000-251")
	v.Do(onScreen)
	var times []float64
	for b.Loop() {
		v.Do("new Promise((done) => setTimeout(done, 500))")
		v.Do(`document.querySelector(".stage .picture").classList.add("old");
			void (window.shown = onScreen(".stage .picture:not(.old)").then(() => Date.now()))`)
		saved := time.Now()
		webtest.WriteFile(b, file, contents[len(times)%2])
		times = append(times, browser.Eval[float64](v.Tab, "window.shown")-float64(saved.UnixMilli()))
	}
	reportTimes(b, "save", times)
}

func viewDenseSheet(b *testing.B) *viewer {
	return viewFiles(b, "dense.stp", string(synthetic.Bytes(synthetic.Options{Sheets: 1, Symbols: 20, Segments: 200_000})))
}

// BenchmarkViewerDenseLoad times from the start of navigation to a sheet of 200,000 segments on screen.
func BenchmarkViewerDenseLoad(b *testing.B) {
	v := viewDenseSheet(b)
	v.DoInEachPage(onScreen + `window.shown = onScreen(".stage .picture")`)
	var times []float64
	for b.Loop() {
		v.Open("about:blank")
		v.Open(v.server.Origin + "/sheets/syn-1000-1")
		times = append(times, browser.Eval[float64](v.Tab, "window.shown"))
	}
	reportTimes(b, "load", times)
}

// BenchmarkViewerDenseGestures times the frames of gestures on a sheet of 200,000 segments,
// and the longest frame after each, in which the sheet is drawn sharp again.
func BenchmarkViewerDenseGestures(b *testing.B) {
	const steps = 40
	middle := point{X: 600, Y: 400}
	zoom := func(v *viewer) {
		for range steps {
			v.Wheel(middle, -26) // eight times in all
		}
	}
	pan := func(v *viewer) {
		mouse := func(kind input.DispatchMouseEventType, step float64) {
			browser.Call(v.Tab, input.DispatchMouseEvent, input.DispatchMouseEventParams{
				Type: kind, X: middle.X - 6*step, Y: middle.Y - 3*step, Button: "left", Buttons: 1, ClickCount: 1,
			})
		}
		mouse("mousePressed", 0)
		for step := range steps {
			mouse("mouseMoved", float64(step+1))
		}
		mouse("mouseReleased", steps)
	}
	for _, gesture := range []struct {
		name string
		run  func(*viewer)
	}{{"zoom", zoom}, {"pan", pan}, {"pan-at-8x", pan}} {
		b.Run(gesture.name, func(b *testing.B) {
			v := viewDenseSheet(b)
			v.visit("/sheets/syn-1000-1")
			v.Do(onScreen + `window.times = [];
				(function record(last) { requestAnimationFrame((now) => { times.push(now - last); record(now); }); })(performance.now())`)
			settle := func() []float64 {
				v.settledView()
				return browser.Eval[[]float64](v.Tab, `new Promise((done) => setTimeout(done, 400)).then(() => onScreen("body")).then(() => times.splice(0))`)
			}
			var frames, redraws []float64
			for b.Loop() {
				v.Type("f")
				if strings.HasSuffix(gesture.name, "8x") {
					zoom(v)
				}
				settle()
				gesture.run(v)
				frames = append(frames, browser.Eval[[]float64](v.Tab, "times.splice(0)")...)
				redraws = append(redraws, slices.Max(settle()))
			}
			reportTimes(b, "frame", frames)
			b.ReportMetric(slices.Max(redraws), "redraw-max-ms")
		})
	}
}
