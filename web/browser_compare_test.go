package web_test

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
	"offpage/web/internal/browsertest"
)

// revisedFeed is feedFile as a revision, with some texts replaced.
func revisedFeed(revision string, replacements ...string) string {
	return feedFile(append(replacements, "REVISION('A'", "REVISION('"+revision+"'")...)
}

// movedTank is the replacements that put TK-1 10 mm higher.
var movedTank = []string{"(40.,177.)", "(40.,187.)", "(80.,177.)", "(80.,187.)", "(40.,117.)", "(40.,127.)", "(80.,117.)", "(80.,127.)"}

// inks waits until the ink of a status belongs to just these of the elements whose ids hold a digit after one hyphen: the tagged ones.
func (r *reader) inks(status string, ids ...string) {
	r.t.Helper()
	r.Wait(fmt.Sprintf(`[...new Set([...document.querySelectorAll('.ink[data-status=%s] [data-element]')].map((part) => part.dataset.element))]
		.filter((id) => /^[a-z]+-\d+$/.test(id)).sort().join() === %s.join()`, status, quote(append([]string{}, ids...))))
}

// hueAt names the strongest colour within two pixels of a point of the sheet.
func (r *reader) hueAt(x, y float64) string {
	r.t.Helper()
	r.view()
	at, screen, hue := r.at(x, y), must(png.Decode(bytes.NewReader(r.Screenshot("compare")))), "paper"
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
	r := readerAt(t, runOn(t, must(web.Listen("127.0.0.1:0", true)), load.NewFS(samples.Files, load.Options{}), web.Options{}))
	r.visit("/sheets/pid-4100-1")
	r.sees(`.sheet-list a[href$="pid-4100-2"] [aria-label=Changed]`)
	if marks, buttons := r.count(".sheet-list .sign"), r.count("[aria-label=Compare]"); marks != 1 || buttons != 0 {
		t.Errorf("%d sheets are marked, and a first revision has %d Compare buttons", marks, buttons)
	}
	r.Click(`.sheet-list a[href$="pid-4100-2"]`)
	r.press("Compare")
	r.isAt("/sheets/pid-4100-2?compare=pid-4100-2-a")
	r.inks("removed", "pi-201", "pi-203", "psv-201", "ti-201")
	r.inks("added", "pi-201", "psv-201", "tg-201", "ti-204", "tt-204")
	r.has(`.change-marks [data-change="P-201"] rect`) // only its part changed
	r.reads(".panel", "Rev. A → Rev. B", "PI-203 removed", "TT-204 added", "PI-201 movedposition 143, 79 → 133, 79", "tag TI-201 → TG-201",
		"text SET 4.0 barg → SET 3.5 barg", "Double mechanical seal", "PI-203 broken", "TT-204 made", "HAZOP actions 14 to 18 added", "revision A → B")

	r.Type("nn")
	r.reads(".change[aria-current]", "PI-201")
	r.reads(".shell > [role=status]", "PI-201 moved", "2 of ")
	for want, x := range map[string]float64{"orange": 147.5, "blue": 128.5, "grey": 175, "paper": 120} {
		if got := r.hueAt(x, 82); got != want {
			t.Errorf("at x = %v the overlay is %s, want %s", x, got, want)
		}
	}

	r.press("Side by side")
	r.Wait(`location.search.includes("split")`)
	r.Reload()
	r.reads(".change[aria-current]", "PI-201")
	r.has(".old-pane .picture [data-element=pi-203]")
	r.has(".old-pane .ink[data-status=removed]")
	r.seesNo("#sheet_view .ink[data-status=removed]")
	before := r.view()
	middle := r.Centre(".old-pane")
	r.Drag(middle, shifted(middle, 60, 30))
	r.viewIs(view{before.X + 60, before.Y + 30, before.Scale})
	r.Wait(fmt.Sprintf(`%s.getAttribute("viewBox") === %s.getAttribute("viewBox")`, node(".old-pane .picture"), node("#sheet_view .picture")))

	r.Back()
	r.isAt("/sheets/pid-4100-2")
	r.seesNo(".ink, .old-pane, .compare-bar")
	r.seesNo(".comparing")
}

func TestEveryTabIsInSightWhileComparing(t *testing.T) {
	r := demoReader(t, demoDrawing)
	r.visit("/sheets/pid-4100-2?compare")
	r.sees("#tab_changes .chip")
	r.Wait(`((first, last) => first.top === last.top && last.right <= innerWidth)(tab_changes.getBoundingClientRect(), tab_problems.getBoundingClientRect())`)
}

func TestCompareOffersEachEarlierRevisionAndFollowsSaves(t *testing.T) {
	r := readerOf(t, "a.stp", revisedFeed("A", "'V-1'", "'V-0'"), "b.stp", revisedFeed("B"), "c.stp", revisedFeed("C", movedTank...))
	r.Phone()
	r.scheme("dark")
	r.visit("/sheets/pid-7-1")
	r.press("Compare")
	r.reads(".menu", "With Rev. B", "With Rev. A")
	r.Click(".menu button:last-of-type")
	r.inks("removed", "tk-1", "v-0")
	r.press("Next change")
	r.press("Next change")
	r.Click(".compare-count")
	r.reads(".change[aria-current]", "V-0 → V-1")

	saveByRename(t, filepath.Join(r.folder, "c.stp"), revisedFeed("C"))
	r.inks("removed", "v-0")
	r.reads(".compare-count", "1 of 2")
	r.reads(".change[aria-current]", "V-0 → V-1")
	r.press("Side by side")
	r.Wait(node(".old-pane") + ".getBoundingClientRect().bottom <= " + node("#sheet_view") + ".getBoundingClientRect().top")
	r.Wait("document.documentElement.scrollWidth === 390")

	r.visit("/sheets/pid-7-1?compare=pid-7-1-z")
	r.reads(".compare-bar", "no earlier revision “pid-7-1-z”")
	r.Type(kb.Escape)
	r.isAt("/sheets/pid-7-1")
}

func TestThousandsOfChangesAreListedInParts(t *testing.T) {
	file := func(revision string) string {
		d := newDraft()
		for i := range 2000 {
			d.items = append(d.items, d.text(fmt.Sprint(revision, i), 10+i%50*8, 20+i/50*6))
		}
		return strings.ReplaceAll(d.file("D", ""), "REVISION('A'", "REVISION('"+revision+"'")
	}
	r := readerOf(t, "a.stp", file("A"), "b.stp", file("B"))
	r.visit("/sheets/d-1?compare&change=1500")
	r.reads(".change[aria-current]", "A1499 → B1499")
	r.Type("n")
	r.reads(".change-list", "1,500 changes before these", "A1500 → B1500", "401 changes after these")
	if rows := r.count(".change"); rows != 100 {
		t.Errorf("%d rows are in the page", rows)
	}
}

func TestASaveIsBrieflyMarked(t *testing.T) {
	r := plantReader(t)
	r.visit("/sheets/pid-7-1")
	// The marks may come and go between two looks, so the page keeps a record.
	r.Do(`new MutationObserver(() => {
		const marks = [...document.querySelectorAll("[data-marks=saved] [data-mark]")];
		const dotted = document.querySelector('.sheet-list a:has([aria-label="Just changed"])');
		if (marks.length > 0 && dotted) window.marked = [marks.map((mark) => mark.dataset.mark), dotted.pathname, document.getAnimations().length].join(" ");
	}).observe(document.body, {childList: true, subtree: true})`)
	saveByRename(t, filepath.Join(r.folder, "feed.stp"), feedFile(append(movedTank, "Café", "Tea")...))
	r.Wait(`window.marked === "tk-1, /sheets/pid-7-1 0"`) // the loose text has no id, and nothing moves
	r.seesNo(`[data-marks=saved], [aria-label="Just changed"]`)
}

func setOfFiles(t *testing.T, files ...string) *schematic.Set {
	t.Helper()
	return load.Paths([]string{folderOf(t, files...)}, load.Options{})
}

func comparisonURL(t *testing.T, before, after *schematic.Set) string {
	t.Helper()
	var page strings.Builder
	succeed(t, web.WriteComparison(&page, before, after))
	return fileURL(t, "diff.html", page.String())
}

func TestAComparisonOfTwoSetsOpensFromDisk(t *testing.T) {
	plain := func(drawing string) string {
		d := newDraft()
		d.place("E-1", d.symbol("vessel", d.box(100, 100, 50, 50)))
		return d.file(drawing, "")
	}
	before := setOfFiles(t, "same.stp", plain("A"), "feed.stp", feedFile(), "header.stp", headerFile())
	after := setOfFiles(t, "same.stp", plain("A"), "feed.stp", feedFile(movedTank...), "new.stp", plain("Z"))
	r := readerAt(t, nil)
	r.Open(comparisonURL(t, before, after))

	r.isOn("pid-7-1")
	r.inks("added", "tk-1")
	r.reads(".panel", "Before → After", "TK-1 moved", "STEAM – STEAM on PID-8 sheet 1: Steam header broken", "1 unchanged · 1 changed · 1 removed · 1 added")
	marks := browsertest.Eval[[]string](r.Tab, `[...document.querySelectorAll(".sheet-list li")].map((line) => line.querySelector(".sign")?.title ?? "")`)
	if want := []string{"", "Changed", "Removed", "Added"}; !slices.Equal(marks, want) {
		t.Errorf("the list marks its sheets %q, want %q", marks, want)
	}
	r.Type("v")
	r.has(".old-pane .picture [data-element=tk-1]")

	r.Type("Nn") // past the last change is the next sheet that differs
	r.isOn("pid-8-1-removed")
	r.inks("removed", "h-1", "l-3", "l-4", "l-5", "v-4", "v-5")
	r.reads(".change[aria-current]", "The whole sheet removed")
	r.Type("]")
	r.inks("added", "e-1")
	r.Click(".sheet-list li a")
	r.reads(".panel", "No changes")
	if requests := r.Requests(); len(requests) != 1 {
		t.Errorf("requests: %q", requests)
	}

	r.Open(comparisonURL(t, before, before))
	r.reads(".gallery", "3 sheets")
	r.reads(".notices", "No differences in 3 sheets")
}

func TestCompareWorksInExports(t *testing.T) {
	set := setOfFiles(t, "a.stp", revisedFeed("A"), "b.stp", revisedFeed("B", movedTank...))
	site := underPath(t, http.FileServerFS(siteOf(t, set, web.ExportOptions{})))
	r := readerAt(t, nil)
	for _, home := range []string{site, fileURL(t, "set.html", pageOf(t, set, web.ExportOptions{}))} {
		r.Open(home + "?sheet=pid-7-1")
		r.press("Compare")
		r.inks("added", "tk-1")
		r.Type("v")
		r.has(".old-pane .picture")
		r.has(".sheet-list [aria-label=Changed]")
	}
}
