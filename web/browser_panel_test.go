package web_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

func TestViewerSelectsSymbolsAndThinLines(t *testing.T) {
	r := plantReader(t)
	r.visit("/sheets/pid-7-1")
	r.reads("#panel_body", "Feed", "PID-7", "420 × 297 mm", "feed.stp")

	// L-2 is a dashed hairline; the click misses it by five pixels.
	r.ClickAt(shifted(r.at(290, 220), 0, 5))
	r.marks("selection", "l-2")
	above, _, _ := strings.Cut(feedFile(), "'L-2'")
	line := 1 + strings.Count(above, "\n")
	r.reads("#panel_body", "L-2", "Symbolpipe", "LayerPiping", "Connects to", "V-1", "STEAM", fmt.Sprint("feed.stp:", line))

	r.Click(`#panel_body a[href$="#v-1"]`)
	r.marks("selection", "v-1")
	r.reads("#panel_body h2", "V-1")

	r.Wait(fmt.Sprintf(`document.elementFromPoint(%v, %v).closest("#v-1")`, r.at(160, 150).X, r.at(160, 150).Y)) // as tools that click on a node require

	r.ClickAt(r.at(60, 140)) // within a tank of loose lines
	r.marks("selection", "tk-1")
	r.ClickAt(r.at(290, 180)) // within the bend of L-2, which encloses nothing
	r.marks("selection")
	r.reads("#panel_body h2", "Feed")
}

func TestViewerSelectsLooseLinesAndTexts(t *testing.T) {
	file := func(note string) string {
		d := newDraft()
		for _, y := range []int{100, 110} {
			d.items = append(d.items, d.layer("Kerbs", d.line("black", "dashed", 50, y, 50+y, y)))
		}
		d.items = append(d.items, d.layer("Notes", d.text(note, 50, 200)))
		return d.file("C-1", "Road")
	}
	r := readerOf(t, "road.stp", file("Culvert"))
	r.visit("/sheets/c-1-1")
	r.ClickAt(shifted(r.at(80, 110), 0, 4))
	r.reads("#panel_body", "Loose line", "LayerKerbs", "110 mm", "Pen0.13 mm", "road.stp")
	const mark = `[data-marks=selection] path[d="M50 110h110"]`
	r.has(mark)
	r.save("road.stp", file("Bridge"))
	r.reads(".stage .picture", "Bridge")
	r.has(mark)

	r.Click(".stage .picture text")
	r.reads("#panel_body", "Bridge", "Loose text", "LayerNotes")
	r.Wait(`((box) => Math.abs(box.x - 50) < 1 && box.y < 200 && box.y + box.height > 200)(` + node("[data-marks=selection] path") + ".getBBox())")
	r.save("road.stp", file("Ford"))
	r.reads("#panel_body h2", "Road")
	r.seesNo("[data-marks=selection]")
}

func TestViewerWrapsLongNamesBetweenTheirParts(t *testing.T) {
	r := readerOf(t, "feed.stp", feedFile("gate valve", "SpringLoadedAngleGlobeSafetyValve"))
	r.visit("/sheets/pid-7-1#v-1")
	r.Wait(`((dd) => dd.clientHeight > 30 && [...dd.childNodes].filter((part) => part instanceof Text).every((part) => {
		const range = new Range();
		range.selectNode(part);
		return range.getClientRects().length === 1;
	}))(` + node("#panel_body dd") + ")")
}

func TestViewerSearchesOnCtrlKWithCapsLock(t *testing.T) {
	r := plantReader(t)
	r.visit("/")
	r.Do(`document.dispatchEvent(new KeyboardEvent("keydown", {key: "K", ctrlKey: true}))`)
	r.sees("dialog.search")
}

func TestViewerListsTheProblemsOfTheOpenFileFirst(t *testing.T) {
	r := readerOf(t, "a.stp", feedFile(), "b.stp", feedFile("PID-7", "PID-9"))
	for sheet, file := range map[string]string{"pid-7-1": "a.stp", "pid-9-1": "b.stp"} {
		r.visit("/sheets/" + sheet)
		r.Type("p")
		r.reads("#panel_body .problem", file)
	}
}

func TestViewerSaysThatASheetIsSuperseded(t *testing.T) {
	r := readerOf(t, "a.stp", stepCase("connectors"))
	r.visit("/sheets/pid-200-2")
	r.reads("#panel_body", "Revisions", "Rev. BCurrent", "Rev. ASuperseded")
	r.seesNo(".notice")
	r.Click(`#panel_body a[href*="pid-200-2-"]`)
	r.reads(".notice.superseded", "Rev. A is superseded")
	r.reads("#sheet_list [aria-current]", "Dryer, old")
	r.Click(".notice.superseded a")
	r.isAt("/sheets/pid-200-2")
}

func TestViewerTracesARunAndItsNetwork(t *testing.T) {
	r := plantReader(t)
	r.visit("/sheets/pid-7-1#v-1")
	r.press("Trace run")
	r.marks("trace", "l-1", "l-2", "steam", "tk-1", "v-1")
	r.reads(".trace-bar", "Run of V-1", "1 of 2")
	r.reads("#panel_body .traced-sheets", "Feed", "Steam header", "ends at H-1")
	r.has(`#sheet_list a[href$="pid-8-1"] [aria-label=Traced]`)

	r.press("Next traced sheet")
	r.isOn("pid-8-1")
	r.marks("trace", "h-1", "l-3", "steam")
	r.style("[data-element=l-3] path", "stroke", "rgb(0, 0, 0)")
	r.Wait(`getComputedStyle(` + node("[data-element=l-4] path") + `).stroke !== "rgb(0, 0, 0)"`)

	r.Click(`.trace-bar [aria-label="Whole network"]`)
	r.marks("trace", "h-1", "l-3", "l-4", "l-5", "steam", "v-4", "v-5")
	r.Click("#panel_body .traced-sheets a")
	r.isOn("pid-7-1")
	r.press("End the trace")
	r.marks("trace")
	r.seesNo(".trace-bar")
}

func TestViewerSearchesAsOneTypes(t *testing.T) {
	r := plantReader(t)
	r.visit("/")
	r.Type("/")
	r.focusIsOn(".search input")
	r.Type("v-")
	r.reads("#search_results", "V-1", "V-4", "V-5")
	r.Type("5")
	r.reads(".search [role=status]", "1 result")
	r.Type(kb.Enter)
	r.isAt("/sheets/pid-8-1#v-5")
	r.isCentred("[data-element=v-5]")

	r.Type("k", chromedp.ModifierCtrl)
	r.Type("CAFE abc")
	r.reads("#search_results mark", "Café ＡＢＣ")
	r.reads("#search_results", "<b>&")
	r.Click("#search_results a")
	r.isOn("pid-7-1")
	r.isCentred(".stage [data-marks=selection] .mark-ring")

	r.Type("/steam")
	r.reads("#search_results", "connector", "Steam header")
	r.Type(kb.ArrowUp)
	r.has("#search_results a:last-child[aria-selected=true]")
	r.Type("zz")
	r.reads(".search .empty", "Nothing matches")
	r.Type(kb.Escape)
	r.seesNo(".search")
}

func TestViewerSwitchesLayers(t *testing.T) {
	r := plantReader(t)
	r.visit("/sheets/pid-7-1")
	r.Click("#tab_layers")
	r.Click(`input[value="Piping"]`)
	r.seesNo("[data-layer=Piping]")
	r.sees("[data-layer=Notes]")
	r.reads("#tab_layers", "1 off")

	r.ClickAt(r.at(60, 140))
	r.marks("selection", "tk-1")
	r.ClickAt(r.at(120, 150)) // where L-1 is hidden
	r.marks("selection")

	r.Type("]l")
	r.isOn("pid-8-1")
	r.seesNo("[data-layer=Piping]")
	r.press("Show all")
	r.sees("[data-layer=Piping]")
}

func TestViewerJumpsToAProblem(t *testing.T) {
	r := readerOf(t, "feed.stp", feedFile())
	r.visit("/")
	r.press("1 problem")
	r.reads("#panel_body", "1 warning", "unlinked-connector", "feed.stp:")
	r.Click("a.problem")
	r.isOn("pid-7-1")
	r.marks("selection", "steam")
	r.isCentred("#steam .hit")
	r.sees("a.problem")
}

func TestViewerShowsAttributesWithUnits(t *testing.T) {
	r := readerOf(t, "pump.xml", `<PlantModel><PlantInformation SchemaVersion="4.1.1" Units="mm"/>
		<Drawing Name="P-9"><Extent><Min X="0" Y="0"/><Max X="420" Y="297"/></Extent></Drawing>
		<Equipment ID="E1" TagName="P-1" ComponentClass="CentrifugalPump">
			<PolyLine NumPoints="2"><Coordinate X="100" Y="100"/><Coordinate X="120" Y="120"/></PolyLine>
			<GenericAttributes Number="1" Set="DexpiAttributes">
				<GenericAttribute Name="DesignShaftPower" Value="7.5" Units="kW" Format="double"/>
			</GenericAttributes>
		</Equipment></PlantModel>`)
	r.visit("/sheets/p-9#p-1")
	r.reads("#panel_body", "Attributes", "7.5\u00a0kW")
}

func TestViewerKeepsHairlinesVisible(t *testing.T) {
	r := plantReader(t)
	r.visit("/sheets/pid-7-1")
	width := "parseFloat(getComputedStyle(" + node("[data-element=l-1] path") + ").strokeWidth)"
	r.Wait(width + " * " + viewNow + ".Scale > 0.45")
	r.visit("/sheets/pid-7-1?view=100,140,20,20")
	r.Wait(width + " === 0.13")
}

func TestViewerChangesTheme(t *testing.T) {
	const yellow, white, black = "rgb(255, 255, 0)", "rgb(255, 255, 255)", "rgb(0, 0, 0)"
	const pipe, tank, paper = "[data-element=l-1] path", "[data-element=tk-1] path", ".stage .paper"
	r := plantReader(t)
	r.visit("/sheets/pid-7-1")
	r.style("body", "backgroundColor", white)
	r.style(tank, "stroke", black)
	r.Wait(`getComputedStyle(` + node(pipe) + `).stroke !== ` + quote(yellow))

	r.scheme("dark")
	brightness := func(selector, property string) string {
		return fmt.Sprintf(`Number(getComputedStyle(%s).%s.match(/\d+/))`, node(selector), property)
	}
	r.Wait(brightness("body", "backgroundColor") + "< 60 &&" + brightness(paper, "fill") + "< 60 &&" + brightness(tank, "stroke") + "> 160")

	r.press("Appearance")
	r.Click("[name=theme][value=original]")
	r.style(pipe, "stroke", yellow)
	r.Click("[name=theme][value=mono]")
	r.style(pipe, "stroke", black)
	r.Click(".menu button[value=light]")
	r.style("body", "backgroundColor", white)

	r.visit("/sheets/pid-7-1")
	r.style("body", "backgroundColor", white)
	r.style(pipe, "stroke", black)
	r.style(paper, "fill", white)
}
