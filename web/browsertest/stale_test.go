package browsertest

import (
	"testing"

	"github.com/chromedp/chromedp"
)

func TestAStaleSheetSaysSoUntilItIsMended(t *testing.T) {
	t.Parallel()
	project := starterProject()
	v := viewFiles(t, "starter.qet", project)
	v.visit("/sheets/starter-2")
	v.save("starter.qet", project[:len(project)-3000])
	v.waitText(".notice.errors", "starter.qet:", "the rest is missing")
	v.Screenshot("stale-sheet")
	v.Click(`.notice.errors [aria-label="Close"]`)
	v.waitHidden(".notice.errors")
	v.waitText(".live", "Out of date")
	v.waitText(".notice.doubt", "This is not the latest save: starter.qet has errors.")
	v.waitText(".stage .picture", "not the latest save")
	v.Type("m")
	v.waitText(".notice.doubt", "Some sheets are not from the latest save")
	v.Type("L", chromedp.ModifierShift)
	v.waitText(".list-notes", "may not be from the latest save")
	v.Do("HTMLAnchorElement.prototype.click = function () { window.savedAs = this.download }")
	v.press("Save or print")
	v.Click(".menu button:nth-of-type(2)")
	v.Wait(`savedAs.endsWith("-out-of-date.csv")`)

	v.save("starter.qet", project)
	v.waitText(".live", "Live")
	v.waitHidden(".notice")
}
