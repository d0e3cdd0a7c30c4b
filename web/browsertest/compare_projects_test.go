package browsertest

import (
	"strings"
	"testing"
)

func TestTwoSavesOfAProjectCanBeCompared(t *testing.T) {
	t.Parallel()
	later := strings.Replace(starterProject(), "<diagram ", `<diagram title="Cover"/><diagram `, 1)
	v := viewFiles(t, "before.qet", starterProject(), "later.qet", strings.ReplaceAll(later, ">H1<", ">H7<"))
	v.visit("/sheets/later-3?compare")
	v.waitVisible(`.sheet-list a[href$="later-1"] [aria-label="Not in before.qet"]`)
	v.waitText(".panel", "Only indirect changes", "1 added")
	v.Screenshot("compare-only-indirect")

	v.Type("n") // goes on to the folio that someone changed
	v.waitText(".panel", "before.qet → later.qet")
	v.waitText(".change[aria-current=true]", "tag H1 → H7")
	v.waitText(".compare-count", "1 of 1")
	v.Click("#fold_changes")
	v.waitText(".change-list", "Indirect changes", "Follows from sheets that were added, removed or moved")
	v.Type("n")
	v.waitText(".change[aria-current=true]", "Follows from")
	v.Wait(`location.search.includes("change=2")`)
	v.Reload()
	v.waitText(".change[aria-current=true]", "Follows from")
	v.Screenshot("compare-indirect")
	v.Click("#fold_changes")
	v.waitText(".compare-count", "1 change")

	v.visit("/sheets/before-1")
	v.press("Compare")
	v.waitURL("/sheets/before-1?compare=later-2")
	v.waitText(".overview", "1 removed")
}
