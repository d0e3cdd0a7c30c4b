package browsertest

import (
	"math"
	"strings"
	"testing"
)

func TestViewerWorksOnAPhone(t *testing.T) {
	t.Parallel()
	v := viewFiles(t, "feed.stp", feedFile("Feed", strings.Repeat("Насосная станция 給水ポンプ室", 4)), "header.stp", headerFile())
	v.Phone()
	const fits = `document.querySelector(".bar > *") && [...document.querySelectorAll(".bar > *, .panel, .card, .floating")].every((node) => node.getBoundingClientRect().right <= 390)`
	v.visit("/")
	v.Wait(fits)
	v.Tap(v.Centre(`[aria-label="Graph"]`))
	v.Tap(v.Centre(".graph-node[data-sheet=pid-7-1]"))
	v.waitSheet("pid-7-1")
	v.waitHidden("#sheet_list, #side_panel")

	whole, middle := v.settledView(), v.screenPoint(210, 150)
	v.Touch([2]point{shifted(middle, -30, 0), shifted(middle, -60, 0)}, [2]point{shifted(middle, 30, 0), shifted(middle, 60, 0)})
	pinched := v.settledView()
	if math.Abs(pinched.Scale/whole.Scale-2) > 0.05 || distance(v.screenPoint(210, 150), middle) > 2 {
		t.Errorf("spreading two fingers to twice their distance went from %v to %v", whole, pinched)
	}
	v.Touch([2]point{middle, shifted(middle, -150, 0)})
	v.waitView(view{pinched.X - 150, pinched.Y, pinched.Scale})

	v.Tap(shifted(v.screenPoint(290, 220), 0, 12))
	v.waitText("#panel_body", "L-2")
	v.Wait(fits)
	v.Tap(v.Centre(`[aria-label="Close the panel"]`))
	v.Tap(v.Centre(`.stage-foot [aria-label="Fit"]`))
	v.waitView(whole)
	v.Tap(v.Centre("#steam"))
	v.waitURL("/sheets/pid-8-1#steam")

	v.Tap(v.Centre(`[aria-label="Sheet list"]`))
	v.Tap(v.Centre(`#sheet_list a[href$="pid-7-1"]`))
	v.waitSheet("pid-7-1")
	v.waitHidden("#sheet_list")
}

func TestTheTraceBarFitsAPhone(t *testing.T) {
	t.Parallel()
	v := viewSamples(t, demoDrawing)
	v.Phone()
	v.visit("/sheets/pid-4100-1?isolate=pid-4100-1/e-101")
	v.waitText(".trace-bar", "To be verified", "1 of 2")
	v.Wait(`((bar) => bar.scrollWidth <= bar.clientWidth && [...bar.children].every((part) => part.scrollWidth <= part.clientWidth))(` + queryJS(".trace-bar") + `)`)
	v.Screenshot("phone-trace-bar")
}
