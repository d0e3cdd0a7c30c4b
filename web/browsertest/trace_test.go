package browsertest

import "testing"

func TestViewerTracesARunAndItsNetwork(t *testing.T) {
	t.Parallel()
	v := viewPlant(t)
	v.visit("/sheets/pid-7-1#v-1")
	v.press("Trace run")
	v.waitMarks("trace", "l-1", "l-2", "steam", "tk-1", "v-1")
	v.waitText(".trace-bar", "Run of V-1", "1 of 2")
	v.waitText("#panel_body .traced-sheets", "Feed", "Steam header")
	v.waitText("#panel_body", "Ends at", "H-1", "a junction")
	v.waitFor(`#sheet_list a[href$="pid-8-1"] [aria-label=Traced]`)

	v.press("Next traced sheet")
	v.waitSheet("pid-8-1")
	v.waitMarks("trace", "h-1", "l-3", "steam")
	v.waitStyle("[data-element=l-3] path", "stroke", "rgb(0, 0, 0)")
	v.Wait(`getComputedStyle(` + queryJS("[data-element=l-4] path") + `).stroke !== "rgb(0, 0, 0)"`)

	v.Click(`.trace-bar [aria-label="Whole network"]`)
	v.waitMarks("trace", "h-1", "l-3", "l-4", "l-5", "steam", "v-4", "v-5")
	v.Click("#panel_body .traced-sheets a")
	v.waitSheet("pid-7-1")
	v.press("End the trace")
	v.waitMarks("trace")
	v.waitHidden(".trace-bar")
}
