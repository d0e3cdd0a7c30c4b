package browsertest

import (
	"testing"
)

// layeredFile has a valve whose tag is drawn first and on a layer of its own, and a connector that lies on its pipe.
func layeredFile() string {
	d := newStepBuilder()
	tank := d.place("TK-1", d.symbol("tank", d.box(40, 120, 40, 60)))
	valve := d.place("V-1", d.symbol("gate valve", d.layer("Labels", d.text("V-1", 154, 140)), d.layer("Valves", d.box(154, 147, 12, 6))))
	d.place("L-1", d.symbol("pipe", d.line("black", "continuous", 80, 150, 154, 150)), tank, valve)
	d.place("STEAM", d.connector("OFF_PAGE_CONNECTOR", "STEAM", 100, 146))
	d.layer("Flags", d.items[len(d.items)-1])
	return d.file("PID-7", "Feed")
}

func TestHidingALayerTakesNoMarkOffWhatIsStillDrawn(t *testing.T) {
	t.Parallel()
	servedAndOffline(t, []string{"a.stp", layeredFile()}, func(v *viewer, open func(sheet, rest string)) {
		for hidden, isMarked := range map[string]bool{"hide=Labels": true, "hide=Valves": true, "hide=Labels&hide=Valves": false} {
			v.setColourScheme("light")
			open("pid-7-1", "isolate=pid-7-1/tk-1&"+hidden)
			v.waitFor(tracedMark("l-1"))
			onScreen := v.count(tracedMark("v-1")+" .mark-badge") == 1
			v.Media("print")
			v.waitFor(".printout .paper-marks")
			if inPrint := v.count(`.printout .paper-marks [data-badge="1"]`) == 1; onScreen != isMarked || inPrint != isMarked {
				v.t.Errorf("with %s, the valve is marked on the screen: %v, and in print: %v", hidden, onScreen, inPrint)
			}
		}
	})
}

func TestAHiddenLinkTakesNoClick(t *testing.T) {
	t.Parallel()
	v := viewFiles(t, "a.stp", layeredFile())
	for query, want := range map[string]string{"": "steam", "hide=Flags": "l-1"} {
		v.visit("/sheets/pid-7-1?" + query)
		v.settledView()
		v.ClickAt(v.screenPoint(114, 150))
		v.waitMarks("selection", want)
	}
}

func TestARealDrawingKeepsItsMarksWithoutItsLabels(t *testing.T) {
	t.Parallel()
	v := viewFiles(t, "a.xml", corpusFile(t, "dexpi/vendors/C01V01-HEX.EX03.xml"))
	set := v.server.Set()
	v.visit("/sheets/" + set.Sheets[0].ID + "?hide=Labels&isolate=" + set.Sheets[0].ID + "/p4712")
	v.Wait(`[...document.querySelectorAll(".stage [data-marks=trace] .mark-badge")].filter((badge) => /^\d$/.test(badge.textContent)).length === 3`)
	v.Screenshot("marks-without-labels")
}
