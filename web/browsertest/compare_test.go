package browsertest

import (
	"bytes"
	"fmt"
	"image/png"
	"net/http"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"offpage/samples"
	"offpage/schematic"
	"offpage/schematic/load"
	"offpage/web"
	"offpage/web/internal/browser"
	"offpage/web/internal/webtest"
)

// revisedFeed returns feedFile with another revision letter. replacements are as for feedFile.
func revisedFeed(revision string, replacements ...string) string {
	return feedFile(append(replacements, "REVISION('A'", "REVISION('"+revision+"'")...)
}

// movedTank is the replacements that put TK-1 10 mm higher.
var movedTank = []string{"(40.,177.)", "(40.,187.)", "(80.,177.)", "(80.,187.)", "(40.,117.)", "(40.,127.)", "(80.,117.)", "(80.,127.)"}

// waitInk waits until just these elements are drawn as "added" or "removed".
// It looks only at elements whose id is a tag, such as pi-201.
func (v *viewer) waitInk(status string, ids ...string) {
	v.t.Helper()
	v.Wait(fmt.Sprintf(`[...new Set([...document.querySelectorAll('.ink[data-status=%s] [data-element]')].map((part) => part.dataset.element))]
		.filter((id) => /^[a-z]+-\d+$/.test(id)).sort().join() === %s.join()`, status, quote(append([]string{}, ids...))))
}

// hueAt names the strongest colour within two pixels of a point of the sheet.
func (v *viewer) hueAt(x, y float64) string {
	v.t.Helper()
	v.settledView()
	at, screen, hue := v.screenPoint(x, y), webtest.Must(png.Decode(bytes.NewReader(v.Capture()))), "paper"
	for i := range 25 {
		red, green, blue, _ := screen.At(int(at.X)-2+i%5, int(at.Y)-2+i/5).RGBA()
		switch {
		case red > blue+0x2000:
			return "orange"
		case blue > red+0x2000:
			return "blue"
		case green < 0xf400:
			hue = "grey"
		}
	}
	return hue
}

func TestTheSamplesRevisionsCompare(t *testing.T) {
	t.Parallel()
	v := newViewer(t, webtest.ServeFS(t, samples.Files))
	v.visit("/sheets/pid-4100-1")
	v.waitVisible(`.sheet-list a[href$="pid-4100-2"] [aria-label=Changed]`)
	if marks, buttons := v.count(".sheet-list .sign"), v.count("[aria-label=Compare]"); marks != 1 || buttons != 0 {
		t.Errorf("%d sheets are marked, and a first revision has %d Compare buttons", marks, buttons)
	}
	v.Click(`.sheet-list a[href$="pid-4100-2"]`)
	v.press("Compare")
	v.waitURL("/sheets/pid-4100-2?compare=pid-4100-2-a")
	v.waitInk("removed", "pi-201", "pi-203", "psv-201", "ti-201")
	v.waitInk("added", "pi-201", "psv-201", "tg-201", "ti-204", "tt-204")
	v.waitFor(`.change-marks [data-change="P-201"] rect`) // only its part changed
	v.waitText(".panel", "Rev. A → Rev. B", "PI-203 removed", "TT-204 added", "PI-201 movedposition 143, 79 → 133, 79", "tag TI-201 → TG-201",
		"text SET 4.0 barg → SET 3.5 barg", "Double mechanical seal", "PI-203 broken", "TT-204 made", "HAZOP actions 14 to 18 added", "revision A → B")

	v.Type("nn")
	v.waitText(".change[aria-current]", "PI-201")
	v.waitText(".shell > [role=status]", "PI-201 moved", "2 of ")
	for want, x := range map[string]float64{"orange": 147.5, "blue": 128.5, "grey": 175, "paper": 120} {
		if got := v.hueAt(x, 82); got != want {
			t.Errorf("at x = %v the overlay is %s, want %s", x, got, want)
		}
	}

	v.press("Side by side")
	v.Wait(`location.search.includes("split")`)
	v.Reload()
	v.waitText(".change[aria-current]", "PI-201")
	v.waitFor(".old-pane .picture [data-element=pi-203]")
	v.waitFor(".old-pane .ink[data-status=removed]")
	v.waitHidden("#sheet_view .ink[data-status=removed]")
	before := v.settledView()
	middle := v.Centre(".old-pane")
	v.Drag(middle, shifted(middle, 60, 30))
	v.waitView(view{before.X + 60, before.Y + 30, before.Scale})
	v.Wait(fmt.Sprintf(`%s.getAttribute("viewBox") === %s.getAttribute("viewBox")`, queryJS(".old-pane .picture"), queryJS("#sheet_view .picture")))

	v.Back()
	v.waitURL("/sheets/pid-4100-2")
	v.waitHidden(".ink, .old-pane, .compare-bar")
	v.waitHidden(".comparing")
}

func TestEveryTabIsInSightWhileComparing(t *testing.T) {
	t.Parallel()
	v := viewSamples(t, demoDrawing)
	v.visit("/sheets/pid-4100-2?compare")
	v.waitVisible("#tab_changes .chip")
	v.Wait(`((first, last) => first.top === last.top && last.right <= innerWidth)(tab_changes.getBoundingClientRect(), document.querySelector(".tabs > :last-child").getBoundingClientRect())`)
}

func TestCompareOffersEachEarlierRevisionAndFollowsSaves(t *testing.T) {
	t.Parallel()
	v := viewFiles(t, "a.stp", revisedFeed("A", "'V-1'", "'V-0'"), "b.stp", revisedFeed("B"), "c.stp", revisedFeed("C", movedTank...))
	v.Phone()
	v.setColourScheme("dark")
	v.visit("/sheets/pid-7-1")
	v.press("Compare")
	v.waitText(".menu", "With Rev. B", "With Rev. A")
	v.Click(".menu button:last-of-type")
	v.waitInk("removed", "tk-1", "v-0")
	v.press("Next change")
	v.press("Next change")
	v.Click(".compare-count")
	v.waitText(".change[aria-current]", "V-0 → V-1")

	webtest.SaveByRename(t, filepath.Join(v.folder, "c.stp"), revisedFeed("C"))
	v.waitInk("removed", "v-0")
	v.waitText(".compare-count", "1 of 2")
	v.waitText(".change[aria-current]", "V-0 → V-1")
	v.press("Side by side")
	v.Wait(queryJS(".old-pane") + ".getBoundingClientRect().bottom <= " + queryJS("#sheet_view") + ".getBoundingClientRect().top")
	v.Wait("document.documentElement.scrollWidth === 390")

	v.visit("/sheets/pid-7-1?compare=pid-7-1-z")
	v.waitText(".compare-bar", "no earlier revision “pid-7-1-z”")
	v.Type(kb.Escape)
	v.waitURL("/sheets/pid-7-1")
}

func TestThousandsOfChangesAreListedInParts(t *testing.T) {
	t.Parallel()
	file := func(revision string) string {
		d := newStepBuilder()
		for i := range 2000 {
			d.items = append(d.items, d.text(fmt.Sprint(revision, i), 10+i%50*8, 20+i/50*6))
		}
		return strings.ReplaceAll(d.file("D", ""), "REVISION('A'", "REVISION('"+revision+"'")
	}
	v := viewFiles(t, "a.stp", file("A"), "b.stp", file("B"))
	v.visit("/sheets/d-1?compare&change=1500")
	v.waitText(".change[aria-current]", "A1499 → B1499")
	v.Type("n")
	v.waitText(".change-list", "1,500 changes before these", "A1500 → B1500", "401 changes after these")
	if rows := v.count(".change"); rows != 100 {
		t.Errorf("%d rows are in the page", rows)
	}
}

func TestASaveIsBrieflyMarked(t *testing.T) {
	t.Parallel()
	v := viewPlant(t)
	v.visit("/sheets/pid-7-1")
	// The marks may come and go between two looks, so the page keeps a record.
	v.Do(`new MutationObserver(() => {
		const marks = [...document.querySelectorAll("[data-marks=saved] [data-mark]")];
		const dotted = document.querySelector('.sheet-list a:has([aria-label="Just changed"])');
		if (marks.length > 0 && dotted) window.marked = [marks.map((mark) => mark.dataset.mark), dotted.pathname, document.getAnimations().length].join(" ");
	}).observe(document.body, {childList: true, subtree: true})`)
	webtest.SaveByRename(t, filepath.Join(v.folder, "feed.stp"), feedFile(append(movedTank, "Café", "Tea")...))
	v.Wait(`window.marked === "tk-1, /sheets/pid-7-1 0"`) // the loose text has no id, and nothing moves
	v.waitHidden(`[data-marks=saved], [aria-label="Just changed"]`)
}

func loadFiles(t *testing.T, files ...string) *schematic.Set {
	t.Helper()
	return load.Paths([]string{webtest.TempFolder(t, files...)}, load.Options{})
}

func comparisonURL(t *testing.T, before, after *schematic.Set) string {
	t.Helper()
	var page strings.Builder
	webtest.Check(t, web.WriteComparison(&page, before, after))
	return fileURL(t, "diff.html", page.String())
}

func TestAComparisonOfTwoSetsOpensFromDisk(t *testing.T) {
	t.Parallel()
	plain := func(drawing string) string {
		d := newStepBuilder()
		d.place("E-1", d.symbol("vessel", d.box(100, 100, 50, 50)))
		return d.file(drawing, "")
	}
	before := loadFiles(t, "same.stp", plain("A"), "feed.stp", feedFile(), "header.stp", headerFile())
	after := loadFiles(t, "same.stp", plain("A"), "feed.stp", feedFile(movedTank...), "new.stp", plain("Z"))
	v := newViewer(t, nil)
	v.Open(comparisonURL(t, before, after))

	v.waitSheet("pid-7-1")
	v.waitInk("added", "tk-1")
	v.waitText(".panel", "Before → After", "TK-1 moved", "STEAM – STEAM on PID-8 sheet 1: Steam header broken", "1 unchanged · 1 changed · 1 removed · 1 added")
	marks := browser.Eval[[]string](v.Tab, `[...document.querySelectorAll(".sheet-list li")].map((line) => line.querySelector(".sign")?.title ?? "")`)
	if want := []string{"", "Changed", "Removed", "Added"}; !slices.Equal(marks, want) {
		t.Errorf("the list marks its sheets %q, want %q", marks, want)
	}
	v.Type("v")
	v.waitFor(".old-pane .picture [data-element=tk-1]")

	v.Type("Nn") // past the last change is the next sheet that differs
	v.waitSheet("pid-8-1-removed")
	v.waitInk("removed", "h-1", "l-3", "l-4", "l-5", "v-4", "v-5")
	v.waitText(".change[aria-current]", "The whole sheet removed")
	v.Type("]")
	v.waitInk("added", "e-1")
	v.Click(".sheet-list li a")
	v.waitText(".panel", "No changes")
	if requests := v.Requests(); len(requests) != 1 {
		t.Errorf("requests: %q", requests)
	}

	v.Open(comparisonURL(t, before, before))
	v.waitText(".gallery", "3 sheets")
	v.waitText(".notices", "No differences in 3 sheets")
}

func TestCompareWorksInExports(t *testing.T) {
	t.Parallel()
	set := loadFiles(t, "a.stp", revisedFeed("A"), "b.stp", revisedFeed("B", movedTank...))
	site := serveUnderPath(t, http.FileServerFS(webtest.ExportSite(t, set, web.ExportOptions{})))
	v := newViewer(t, nil)
	for _, home := range []string{site, fileURL(t, "set.html", webtest.ExportPage(t, set, web.ExportOptions{}))} {
		v.Open(home + "?sheet=pid-7-1")
		v.press("Compare")
		v.waitInk("added", "tk-1")
		v.Type("v")
		v.waitFor(".old-pane .picture")
		v.waitFor(".sheet-list [aria-label=Changed]")
	}
}
