package schematic_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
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
	expect(t, "in a circle", sheetIDs(link(f)), "d-1-p3", "d-1")
	expect(t, "in a circle", codes(link(f)), "unclear-revision")

	first, second := newSheet("D", "1", "1"), newSheet("D", "1", "A")
	f = settledFile("f", nil, first, second)
	f.Successions = []schematic.Succession{{Old: first.Sheet, New: second.Sheet}}
	set := link(f, settledFile("g", nil, newSheet("D", "1", "1")))
	expect(t, "replaced in another file too", currentRevisions(set), "A")
	expect(t, "replaced in another file too", codes(set), "duplicate-sheet")
}

func currentRevisions(set *schematic.Set) []string {
	var names []string
	for _, s := range set.Sheets {
		if s.Current {
			names = append(names, s.Revision)
		}
	}
	return names
}

func TestTheCurrentRevisionIsRightOrInDoubt(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, c := range []struct {
		revisions, current string // a revision may be followed by @ and its date
		inDoubt            bool
	}{
		{"Z AA B1", "AA", true},
		{"A A1 B C D", "D", false},
		{"A X1", "X1", true},
		{"B@2024-03-01 0@2025-03-01 1", "1", false},
		{"P01 P02 C01", "C01", false},
		{"B@2024-03-01 0@2026-03-01", "0", false},
		{"B@2026-03-01 0@2024-03-01", "B", false},
		{"A@2024-03-01 B@2024-03-01", "B", false},
		{"A@2024-03-01 B", "B", false},
		{"A B 0", "0", true},
		{"B@2024-03-01 0", "0", true},
		{"A@2026-03-01 B C@2024-03-01", "A", true},
	} {
		var files []*schematic.File
		for i, text := range strings.Fields(c.revisions) {
			s := newSheet("D", "1", "")
			s.Revision, s.Released, _ = strings.Cut(text, "@")
			files = append(files, settledFile(fmt.Sprint("file", i), nil, s))
		}
		for range 8 {
			random.Shuffle(len(files), func(i, j int) { files[i], files[j] = files[j], files[i] })
			set := link(files...)
			expect(t, c.revisions, currentRevisions(set), c.current)
			warned := set.Count(schematic.Warning) == 1 && slices.Equal(codes(set), []string{"unclear-revision"})
			if warned != c.inDoubt || (set.Sheet("d-1").Doubt != "") != c.inDoubt || !warned && len(set.Diagnostics) > 0 {
				t.Errorf("%s: doubt %q, diagnostics %v", c.revisions, set.Sheet("d-1").Doubt, set.Diagnostics)
			}
		}
	}
}

func TestDatesThatOverruleClearNamesAreNoted(t *testing.T) {
	a, b := newSheet("D", "1", "A"), newSheet("D", "1", "B")
	a.Released, b.Released = "2026-03-01", "2024-03-01"
	set := link(settledFile("f", nil, a, b))
	expect(t, "current", currentRevisions(set), "A")
	if set.Count(schematic.Note) != 1 || set.Count(schematic.Warning) != 0 {
		t.Errorf("diagnostics = %v", set.Diagnostics)
	}
}

func TestSpellingsOfANumberAreOneSheet(t *testing.T) {
	for _, old := range [][2]string{{"KÜ-7", "01"}, {"kü-7", "1"}, {"KU\u0308-7", "1"}, {"KÜ–007", "１"}} {
		set := link(settledFile("old", nil, newSheet(old[0], old[1], "A")), settledFile("new", nil, newSheet("KÜ-7", "1", "B")))
		expect(t, old[0], currentRevisions(set), "B")
		expect(t, old[0], codes(set))
	}
	set := link(settledFile("f", nil, newSheet("D", "10", "A"), newSheet("D", "1", "B"), newSheet("D", "100", "C")))
	expect(t, "other zeros count", currentRevisions(set), "B", "A", "C")
}

func TestNoEarlierRevisionReturnsWhenASheetIsDroppedOrReplaced(t *testing.T) {
	dropped := newSheet("D", "2", "B")
	dropped.Withdrawn = true
	expect(t, "withdrawn", currentRevisions(link(settledFile("f", nil, newSheet("D", "2", "A"), dropped))))

	old, replacement := newSheet("D", "2", "B"), newSheet("D", "3", "C")
	f := settledFile("f", nil, newSheet("D", "2", "A"), old, replacement)
	f.Successions = []schematic.Succession{{Old: old.Sheet, New: replacement.Sheet}}
	expect(t, "replaced", currentRevisions(link(f)), "C")
}

func TestTheOriginalKeepsTheIDAndTheLinks(t *testing.T) {
	file := func(path, drawing, other string, kind schematic.Kind) *schematic.File {
		s := newSheet(drawing, "", "A")
		s.connector("7", kind)
		return settledFile(path, []schematic.Pair{{A: schematic.End{File: path, Key: "7"}, B: schematic.End{Drawing: other, Key: "7"}}}, s)
	}
	set := link(file("a.xml", "A", "B", schematic.OffPage), file("b - Copy.xml", "B", "A", schematic.OnPage), file("b.xml", "B", "A", schematic.OnPage))
	expect(t, "sources", []string{set.Sheet("b").Source, set.Sheet("b--2").Source}, "b.xml", "b - Copy.xml")
	expect(t, "links", links(set), "a#7>b#7", "b#7>a#7", "b--2#7>a#7")
	expect(t, "doubts", []string{set.Sheet("b").Doubt, set.Sheet("b--2").Doubt}, "", "This looks like a copy of b.xml.")

	set = link(file("a.xml", "A", "B", schematic.OffPage), file("east/b.xml", "B", "A", schematic.OnPage), file("west/b.xml", "B", "A", schematic.OnPage))
	expect(t, "neither is a copy", links(set), "a#7>b#7", "a#7>b--2#7", "b#7>a#7", "b--2#7>a#7")
}

func TestTheOriginalKeepsTheIDWithoutADrawingNumber(t *testing.T) {
	set := link(settledFile("#recycle/b.xml", nil, newSheet("", "", "")), settledFile("b.xml", nil, newSheet("", "", "")))
	expect(t, "sources", []string{set.Sheet("b").Source, set.Sheet("b--2").Source}, "b.xml", "#recycle/b.xml")
}

func TestAConnectorCanOpenAWholeSheet(t *testing.T) {
	list, old := newSheet("D", "1", "A"), newSheet("D", "2", "A")
	list.connector("detail", schematic.Page)
	list.Connectors[0].LeadsTo = old.Sheet
	set := link(settledFile("f", nil, list, old, newSheet("D", "2", "B")))
	expect(t, "links", links(set), "d-1#detail>d-2")
	expect(t, "codes", codes(set))
}
