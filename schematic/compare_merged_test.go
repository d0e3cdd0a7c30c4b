package schematic_test

import (
	"fmt"
	"testing"

	"offpage/schematic"
)

func TestMergedHoldsBothSides(t *testing.T) {
	build := func(partner string, x float64) *schematic.Set {
		one, other, edited := newSheet("D", "1", ""), newSheet("D", partner, ""), newSheet("D", "8", "")
		one.connector("out", schematic.OffPage)
		other.connector("in", schematic.OnPage)
		edited.element("V", x, 10)
		return link(settledFile("f", []schematic.Pair{pair("f", "out", "in")}, one, other, edited, newSheet("D", "9", "")))
	}
	set, changes := schematic.Compare(build("2", 10), build("3", 20)).Merged()
	var got []string
	for _, s := range set.Sheets {
		text := fmt.Sprint(s.ID, " ", s.Revisions)
		if change := changes[s.ID]; s.Current {
			text += fmt.Sprint(" ", change.Status, " ", len(change.Links))
		}
		for _, c := range s.Connectors {
			text += " to " + c.Targets[0].Sheet
		}
		got = append(got, text)
	}
	expect(t, "sheets", got,
		"d-1-before [d-1-before d-1] to d-2-removed", "d-1 [d-1-before d-1] same 2 to d-3",
		"d-2-removed [] removed 1 to d-1-before", "d-3 [] added 1 to d-1",
		"d-8-before [d-8-before d-8]", "d-8 [d-8-before d-8] changed 0", "d-9 [] same 0")
}
