package schematic_test

import (
	"testing"

	"offpage/schematic"
)

func sheetIDs(set *schematic.Set) []string {
	var ids []string
	for _, s := range set.Sheets {
		ids = append(ids, s.ID)
	}
	return ids
}

func TestSheetIDsAndRevisions(t *testing.T) {
	expect(t, "AA follows Z", sheetIDs(link(settledFile("f", nil, newSheet("D", "1", "AA"), newSheet("D", "1", "Z")))), "d-1-z", "d-1")
	expect(t, "numbers", sheetIDs(link(settledFile("f", nil, newSheet("D", "1", "10"), newSheet("D", "1", "9")))), "d-1-9", "d-1")
	expect(t, "device names", sheetIDs(link(settledFile("f", nil, newSheet("CON", "", "")))), "con-sheet")

	unnumbered := link(settledFile("x/Plan.stp", nil, newSheet("", "", "A")), settledFile("y/plan.stp", nil, newSheet("", "", "B")))
	expect(t, "no drawing number", sheetIDs(unnumbered), "plan", "plan--2")
	expect(t, "no drawing number", codes(unnumbered))

	twins := link(settledFile("a", nil, newSheet("D", "1", "A")), settledFile("b", nil, newSheet("D", "1", "A")))
	expect(t, "duplicates", sheetIDs(twins), "d-1", "d-1--2")
	expect(t, "duplicates", codes(twins), "duplicate-sheet")
}

func TestASuccessionOverridesRevisionOrder(t *testing.T) {
	draft, issued := newSheet("D", "1", "P3"), newSheet("D", "1", "C1")
	f := settledFile("f", nil, draft, issued)
	f.Successions = []schematic.Succession{{Old: draft.Sheet, New: issued.Sheet}}
	expect(t, "revisions", link(f).Sheet("d-1").Revisions, "d-1-p3", "d-1")

	f.Successions = append(f.Successions, schematic.Succession{Old: issued.Sheet, New: draft.Sheet})
	expect(t, "in a circle", sheetIDs(link(f)), "d-1-c1", "d-1")
}
