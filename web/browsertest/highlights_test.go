package browsertest

import (
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"offpage/web/internal/browser"
	"offpage/web/internal/webtest"
)

// awkwardName would break a URL, a page or a file that did not treat it as text.
const awkwardName = `Узел 1, <b>&"a"+50%#/../x`

func TestHighlightsAreKeptInTheURL(t *testing.T) {
	t.Parallel()
	servedAndOffline(t, plantFiles(), func(v *viewer, open func(sheet, rest string)) {
		open("pid-7-1", "#v-1")
		v.waitHidden(".legend")
		v.press("Trace run")
		v.Click(".trace-name")
		v.Click(".menu [data-keep]")
		v.waitFocus(".menu input[aria-label=Name]")
		v.Type(awkwardName)
		v.Click(".menu input[value=pink]")
		v.Click(".menu input[aria-label=Name]")
		v.Type(kb.Enter)
		v.waitMarks("kept-1", "l-1", "l-2", "steam", "tk-1", "v-1")
		v.waitStyle("[data-marks=kept-1]", "color", "rgb(219, 47, 141)")
		v.waitHidden(".trace-bar")

		v.Type("]")
		v.waitSheet("pid-8-1")
		v.waitMarks("kept-1", "h-1", "l-3", "steam")
		v.ClickAt(v.screenPoint(230, 80))
		v.waitMarks("selection", "l-4")
		v.Type("h")
		v.Type(kb.Enter) // "New highlight"
		v.waitFocus(".menu input[aria-label=Name]")
		v.Type(kb.Enter)
		v.ClickAt(v.screenPoint(230, 120))
		v.waitMarks("selection", "l-5")
		v.Type("h")
		v.Click(".menu .row:last-child")
		v.waitMarks("kept-2", "l-4", "l-5")
		v.waitText("[data-marks=kept-2] .mark-key", "2")

		v.Wait(`location.search.includes("highlight=purple,element:pid-8-1/l-4+element:pid-8-1/l-5,")`)
		v.Reload()
		v.waitMarks("kept-2", "l-4", "l-5")
		v.waitText(`[data-highlight="1"]`, awkwardName)
		v.waitText(`[data-highlight="2"]`, "L-4 and 1 more")
		v.Back()
		v.waitSheet("pid-7-1")
		v.waitText(`[data-highlight="2"]`, "On other sheets")
		v.Wait(`new URLSearchParams(location.search).getAll("highlight").length === 2`)
		v.Do("history.forward()")
		v.waitMarks("kept-2", "l-4", "l-5")

		v.Click(`[data-highlight="1"]`)
		v.Click(".menu [data-remove]")
		v.waitMarks("kept-1")
		v.waitMarks("kept-2", "l-4", "l-5")
		v.Wait(`new URLSearchParams(location.search).getAll("highlight").length === 1`)

		// The browser has kept what is left, and a link adds to that.
		v.Wait(`JSON.stringify(localStorage).includes("remove")`)
		open("pid-8-1", "highlight=red,element:pid-8-1/h-1,Linked")
		v.waitMarks("kept-1", "h-1")
		v.waitMarks("kept-2", "l-4", "l-5")
		open("pid-8-1", "")
		v.waitMarks("kept-1", "l-4", "l-5")
		v.waitMarks("kept-2")
	})
}

func TestAHighlightSaysWhatItCannotMark(t *testing.T) {
	t.Parallel()
	servedAndOffline(t, plantFiles(), func(v *viewer, open func(sheet, rest string)) {
		open("pid-7-1", "highlight=teal,element:pid-7-1/v-1+run:pid-7-1/v-9,A&highlight=url(x),line:old/l-1,B&highlight=blue,what:pid-7-1,C")
		v.waitMarks("kept-1", "v-1")
		v.waitText(`[data-highlight="1"]`, "“v-9” is no longer in the set")
		v.waitText(`[data-highlight="2"]`, "the sheet “old”, which is no longer in the set")
		v.waitText(`[data-highlight="3"]`, "“what:pid-7-1” cannot be read")
		v.Media("print")
		v.waitLegend("A", "Not marked: “v-9” is no longer in the set.", "Not marked: “l-1” was on")
	})
}

func TestHighlightsFollowSaves(t *testing.T) {
	t.Parallel()
	v := viewPlant(t)
	v.visit("/sheets/pid-7-1?highlight=teal,run:pid-7-1/v-1," + url.QueryEscape(awkwardName))
	v.waitMarks("kept-1", "l-1", "l-2", "steam", "tk-1", "v-1")
	v.save("feed.stp", feedFile("'V-1'", "'V-2'"))
	v.waitMarks("kept-1", "l-1", "l-2", "steam", "tk-1", "v-2")
	v.save("feed.stp", feedFile("'L-1'", "'L-9'"))
	v.waitMarks("kept-1", "l-2", "l-9", "steam", "tk-1", "v-1")
	v.save("feed.stp", feedFile("'PID-7'", "'PID-6'"))
	v.waitSheet("pid-6-1")
	v.waitMarks("kept-1", "l-1", "l-2", "steam", "tk-1", "v-1")

	v.save("feed.stp", feedFile()[:2000])
	v.waitFor(".stage .sheet-stamp")
	v.expectOnPaper("This is not the latest save: feed.stp has errors.")
}

// fluidFile is a DEXPI drawing with a pipe for each fluid.
func fluidFile(drawing string, fluids ...string) string {
	var pipes strings.Builder
	for i, fluid := range fluids {
		pipes.WriteString(strings.NewReplacer("$N", string(rune('1'+i)), "$FLUID", fluid).Replace(`
<PipingNetworkSystem ID="system-$N"><PipingNetworkSegment ID="segment-$N" TagName="L-$N">
<GenericAttributes Set="DexpiAttributes"><GenericAttribute Name="FluidCodeAssignmentClass" Value="$FLUID"/></GenericAttributes>
<CenterLine NumPoints="2"><Coordinate X="40" Y="1$N0"/><Coordinate X="300" Y="1$N0"/></CenterLine>
</PipingNetworkSegment></PipingNetworkSystem>`))
	}
	return `<PlantModel><PlantInformation SchemaVersion="4.1.1" Units="mm"/><Drawing Name="` + drawing +
		`"><Extent><Min X="0" Y="0"/><Max X="420" Y="297"/></Extent></Drawing>` + pipes.String() + `</PlantModel>`
}

func TestColouringByAnAttribute(t *testing.T) {
	t.Parallel()
	files := []string{"a.xml", fluidFile("A", "MNb", "QSa", "MNb"), "b.xml", fluidFile("B", "QSa", "WK")}
	servedAndOffline(t, files, func(v *viewer, open func(sheet, rest string)) {
		const colours = `[...new Set([...document.querySelectorAll("[data-marks=values] .mark-key")].map((key) => key.textContent + " " + getComputedStyle(key).color))].sort().join()`
		open("a", "")
		v.press("Appearance")
		v.Click(".menu button.row")
		v.waitFocus(".attribute-menu input")
		v.Type("fluid" + kb.Enter)
		v.waitText(".legend.values", "Fluid", "MNb2 of 2", "QSa1 of 2", "WK0 of 1")
		v.Wait(colours + ` === "MNb rgb(41, 112, 224),QSa rgb(217, 95, 2)"`)
		v.Wait(`location.search.includes("colour=Fluid")`)

		open("b", "colour=Fluid")
		v.Wait(colours + ` === "QSa rgb(217, 95, 2),WK rgb(22, 135, 74)"`)
		if v.server != nil {
			v.save("b.xml", fluidFile("B", "AA", "WK"))
			v.Wait(colours + ` === "AA rgb(207, 47, 135),WK rgb(22, 135, 74)"`)
		}
		v.Media("print")
		v.waitLegend("Fluid: WK")
		if text := browser.Eval[string](v.Tab, queryJS(".paper-legend")+".textContent"); strings.Contains(text, "MNb") {
			v.t.Errorf("the legend has a value of another sheet: %s", text)
		}
		v.Media("")
		v.press("Stop colouring")
		v.waitMarks("values")

		open("b", "colour=Taste")
		v.waitText(".legend.values", "Taste", "Nothing in the set has this attribute")
	})
}

// saveOutput leaves a file beside the screenshots, if those are wanted.
func saveOutput(t testing.TB, name string, content []byte) {
	if folder := os.Getenv("OFFPAGE_SCREENSHOTS"); folder != "" {
		webtest.Check(t, os.WriteFile(filepath.Join(folder, name), content, 0o644))
	}
}

func TestTheNumbersOfOverlappingHighlightsAreAllInSight(t *testing.T) {
	t.Parallel()
	v := viewSamples(t, demoDrawing)
	v.visit("/sheets/pid-4100-1?highlight=purple,line:pid-4100-1/hv-1001,&highlight=teal,line:pid-4100-1/hv-1001,")
	v.waitFor("[data-marks=kept-2] .mark-key")
	v.Wait(`((keys) => new Set(keys.map((key) => key.getAttribute("transform"))).size === keys.length)([...document.querySelectorAll(".mark-key")])`)
}
