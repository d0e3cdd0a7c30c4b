package browsertest

import (
	"testing"

	"offpage/web/internal/browser"
	"offpage/web/internal/webtest"
)

// viewHalfRead serves PID-100, and holds back a file.
func viewHalfRead(t *testing.T, first, held string) (v *viewer, release func()) {
	t.Helper()
	server, release := webtest.ServeHeld(t, webtest.TempFolder(t, "a.stp", first, "z.stp", held), "z.stp")
	return newViewer(t, server), release
}

func TestASheetIsShownWhileTheSetIsReadAndStaysInPlace(t *testing.T) {
	t.Parallel()
	for _, zoom := range []bool{false, true} {
		v, release := viewHalfRead(t, webtest.TwoSheets("PID-100"), webtest.TwoSheets("PID-200"))
		const address = "/sheets/pid-100-1?highlight=blue,element:pid-200-2/v-201,Later"
		v.Open(v.server.Origin + address)
		v.waitText(".early-status", "50% read")
		v.waitText(".early .picture", "TO 2")
		if zoom {
			v.Wheel(v.screenPoint(100, 100), -300)
		}
		before := v.settledView()
		v.Screenshot("loading-sheet")
		v.waitURL(address)
		if n := v.count("a[href], .notice"); n > 0 {
			t.Errorf("%d links or notices are shown", n)
		}
		release()
		v.waitSheet("pid-100-1")
		v.waitHidden(".early")
		v.waitView(before)
		v.waitFor(".picture [data-connector]")
		v.Wait(`location.search.includes("element:pid-200-2/v-201,Later") && location.search.includes("view=") === ` + quote(zoom))
		v.waitHidden(".notice")
	}
}

// In these tests the id pid-100-2 passes from revision A to revision B when the second file is read.
func viewOldRevisionFirst(t *testing.T) (*viewer, func()) {
	return viewHalfRead(t, webtest.TwoSheets("PID-100"), webtest.StepCase("two-sheets", "REVISION('A'", "REVISION('B'", "Storage", "Tanks"))
}

func TestAnAddressEndsOnTheSheetThatTheWholeSetGivesIt(t *testing.T) {
	t.Parallel()
	v, release := viewOldRevisionFirst(t)
	v.Open(v.server.Origin + "/sheets/pid-100-2")
	v.waitText(".early h1", "Storage")
	release()
	v.waitSheet("pid-100-2")
	v.waitText(".bar-title", "Tanks")
	v.waitText(".notice", "another sheet than was shown at first")
}

func TestAChosenSheetStaysWhenItsIDChanges(t *testing.T) {
	t.Parallel()
	v, release := viewOldRevisionFirst(t)
	v.Open(v.server.Origin + "/")
	v.Wait(`document.querySelector(".early .card:nth-child(2) img").naturalWidth > 0`)
	v.Screenshot("loading-home")
	v.Click(".early .card:nth-child(2)")
	v.waitText(".early h1", "Storage")
	v.Phone()
	v.settledView()
	v.Screenshot("loading-phone")
	if got := browser.Eval[string](v.Tab, "location.pathname"); got != "/" {
		t.Errorf("the address has become %s, which may yet change its meaning", got)
	}
	release()
	v.waitURL("/sheets/pid-100-2-a")
	v.waitText(".notice.superseded", "Rev. A is superseded")
	v.Back()
	v.waitVisible(".map")
}

func TestASheetFillsATabletWhileTheSetIsRead(t *testing.T) {
	t.Parallel()
	v, release := viewHalfRead(t, webtest.TwoSheets("PID-100"), webtest.TwoSheets("PID-200"))
	v.Resize(1024, 768)
	v.Open(v.server.Origin + "/sheets/pid-100-1")
	v.waitText(".early .picture", "TO 2")
	before := v.settledView()
	release()
	v.waitSheet("pid-100-1")
	v.waitHidden(".early")
	v.waitView(before)
}
