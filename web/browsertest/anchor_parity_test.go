package browsertest

import (
	"fmt"
	"strings"
	"testing"

	"offpage/schematic"
	"offpage/web/internal/browser"
)

// anchorsIn anchors every sheet, element and connector of a set, and some areas.
func anchorsIn(set *schematic.Set) (all []schematic.PlaceAnchor) {
	add := func(a schematic.PlaceAnchor, _ bool) { all = append(all, a) }
	for _, s := range set.Sheets {
		add(set.Anchor(s.ID, ""))
		for i, e := range s.Elements {
			if add(set.Anchor(s.ID, e.ID)); i%7 == 0 && !e.Box.Empty() {
				add(set.AnchorArea(s.ID, [4]float64{e.Box.Min.X - 9, e.Box.Min.Y - 9, e.Box.Width() + 18, e.Box.Height() + 18}))
			}
		}
		for _, c := range s.Connectors {
			add(set.Anchor(s.ID, c.ID))
		}
		all = append(all, schematic.PlaceAnchor{Sheet: s.ID}, schematic.PlaceAnchor{Sheet: s.ID, ID: "k1"},
			schematic.PlaceAnchor{Sheet: s.ID, ID: "k1", Signs: "9~a~b"}, schematic.PlaceAnchor{Sheet: s.ID, ID: "k1", Signs: "1~~"})
	}
	return all
}

func TestTheViewerFindsAnchorsAsGoDoes(t *testing.T) {
	t.Parallel()
	demo, project := sampleFile(demoDrawing), starterProject()
	const lamps, x1, h3 = `<diagram title="Lamps"`, `<element type="embed://import/terminal.elmt"`, `<element type="embed://import/lamp.elmt" uuid="{h3}"`
	lamp := upTo(project[len(upTo(project, h3)):], "</element>") + "</element>"
	states := []*schematic.Set{
		loadFiles(t, "demo.stp", demo, "starter.qet", project, "pump.stp", pumpStation("P-1", "KH12", "KH12", 180)),
		loadFiles(t, "demo.stp", strings.NewReplacer("PID-4100", "PID-5", "HV-1001", "HV-1002", "HV-1002", "HV-1001", "P-101A", "P-9").Replace(demo),
			"starter.qet", strings.NewReplacer(lamps, `<diagram title="Cover"/>`+lamps, lamp, "", x1, lamp+x1).Replace(project),
			"pump.stp", pumpStation("P-2", "", "KH12", 220)),
		loadFiles(t, "demo.stp", upTo(demo, "DRAWING_SHEET_REVISION('B')"), "copy.qet", strings.ReplaceAll(project, "{h", "{lamp"),
			"pump.stp", pumpStation("P-1", "KH12", "KH12", 220)),
	}
	seen := map[string]int{}
	for i, set := range states {
		tab := openOfflineSource(t, set)
		tab.Do(`import("/state/anchors.js").then(({Anchors}) => { window.anchors = new Anchors(source); })`)
		anchors := anchorsIn(states[(i+len(states)-1)%len(states)])
		answers := browser.Eval[[]schematic.FoundAnchor](tab, fmt.Sprintf("Promise.all(%s.map((a) => anchors.find(a)))", quote(anchors)))
		for j, a := range anchors {
			want := set.FindAnchor(a)
			if seen[fmt.Sprint(want.Certainty, a.Area != nil, want.Moved)]++; answers[j] != want {
				t.Fatalf("in state %d, the viewer finds %+v at %+v, but Go at %+v", i, a, answers[j], want)
			}
		}
		for _, box := range [][4]float64{{90, 70, 200, 100}, {170.5, 135, 70, 25.25}, {5, 5, 10, 10}} {
			want, _ := set.AnchorArea("pid-9-1", box)
			got := browser.Eval[schematic.PlaceAnchor](tab, `anchors.makeArea("pid-9-1", `+quote(box)+`)`)
			if got.Name = want.Name; quote(got) != quote(want) {
				t.Errorf("the viewer makes %s, but Go %s", quote(got), quote(want))
			}
		}
		want, _ := set.Anchor("pid-9-1", "t-1")
		if got := browser.Eval[schematic.PlaceAnchor](tab, `anchors.make("pid-9-1", "t-1")`); got.Signs != want.Signs {
			t.Errorf("the viewer makes %+v, but Go %+v", got, want)
		}
	}
	if len(seen) < 9 {
		t.Errorf("too few kinds of answer were compared: %v", seen)
	}
}
