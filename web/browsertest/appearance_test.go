package browsertest

import (
	"fmt"
	"testing"
)

func TestViewerSwitchesLayers(t *testing.T) {
	t.Parallel()
	v := viewPlant(t)
	v.visit("/sheets/pid-7-1")
	v.Click("#tab_layers")
	v.Click(`input[value="Piping"]`)
	v.waitHidden("[data-layer=Piping]")
	v.waitVisible("[data-layer=Notes]")
	v.waitText("#tab_layers", "1 off")

	v.ClickAt(v.screenPoint(60, 140))
	v.waitMarks("selection", "tk-1")
	v.ClickAt(v.screenPoint(120, 150)) // where L-1 is hidden
	v.waitMarks("selection")

	v.Type("]l")
	v.waitSheet("pid-8-1")
	v.waitHidden("[data-layer=Piping]")
	v.press("Show all")
	v.waitVisible("[data-layer=Piping]")
}

func TestViewerKeepsHairlinesVisible(t *testing.T) {
	t.Parallel()
	v := viewPlant(t)
	v.visit("/sheets/pid-7-1")
	width := "parseFloat(getComputedStyle(" + queryJS("[data-element=l-1] path") + ").strokeWidth)"
	v.Wait(width + " * " + currentViewJS + ".Scale > 0.45")
	v.visit("/sheets/pid-7-1?view=100,140,20,20")
	v.Wait(width + " === 0.13")
}

func TestViewerChangesTheme(t *testing.T) {
	t.Parallel()
	const yellow, white, black = "rgb(255, 255, 0)", "rgb(255, 255, 255)", "rgb(0, 0, 0)"
	const pipe, tank, paper = "[data-element=l-1] path", "[data-element=tk-1] path", ".stage .paper"
	v := viewPlant(t)
	v.visit("/sheets/pid-7-1")
	v.waitStyle("body", "backgroundColor", white)
	v.waitStyle(tank, "stroke", black)
	v.Wait(`getComputedStyle(` + queryJS(pipe) + `).stroke !== ` + quote(yellow))

	v.setColourScheme("dark")
	brightness := func(selector, property string) string {
		return fmt.Sprintf(`Number(getComputedStyle(%s).%s.match(/\d+/))`, queryJS(selector), property)
	}
	v.Wait(brightness("body", "backgroundColor") + "< 60 &&" + brightness(paper, "fill") + "< 60 &&" + brightness(tank, "stroke") + "> 160")

	v.press("Appearance")
	v.Click("[name=theme][value=original]")
	v.waitStyle(pipe, "stroke", yellow)
	v.Click("[name=theme][value=mono]")
	v.waitStyle(pipe, "stroke", black)
	v.Click(".menu button[value=light]")
	v.waitStyle("body", "backgroundColor", white)

	v.visit("/sheets/pid-7-1")
	v.waitStyle("body", "backgroundColor", white)
	v.waitStyle(pipe, "stroke", black)
	v.waitStyle(paper, "fill", white)
}

// These names and values are in users' browsers, so they can never change.
func TestReleasedPreferencesAreKept(t *testing.T) {
	t.Parallel()
	v := viewSamples(t, demoDrawing)
	v.visit("/")
	v.Do(`for (const [name, value] of Object.entries({scheme: "dark", theme: "mono", list: "closed", panel: "closed", states: "on"})) {
		localStorage.setItem("offpage." + name, value);
	}`)
	v.visit("/sheets/pid-4100-1")
	v.waitFor("html[data-scheme=dark]")
	v.waitHidden("#sheet_list, #side_panel")
	v.Wait(`new URLSearchParams(location.search).has("states")`)
	v.press("Appearance")
	v.waitFor("input[name=theme][value=mono]:checked")
}
