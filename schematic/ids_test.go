package schematic_test

import (
	"regexp"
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

func TestIDsFromNames(t *testing.T) {
	for name, want := range map[string]string{
		"V-101": "v-101", " TO  2 ": "to-2", "Kühler Ø5": "kuhler-o5", "Двигатель Й": "dvigatel-y", "ＦＴ１": "ft1",
		"../../etc": "etc", "<b>": "b", "": "square", "+": "square",
	} {
		p := newPage("D", "", "")
		e := p.element(name, 0, 0)
		if settle("f", nil, p); e.ID != want {
			t.Errorf("%q has the id %q, want %q", name, e.ID, want)
		}
	}
}

func TestIDsAreUniqueWhateverTheOrder(t *testing.T) {
	names := []string{"A", "a", "A", "A 2", "弁", "管", strings.Repeat("x", 300) + "1", strings.Repeat("x", 300) + "2"}
	forward, backward := newPage("D", "", ""), newPage("D", "", "")
	for i := range names {
		j := len(names) - 1 - i
		forward.element(names[i], float64(i), 0)
		backward.element(names[j], float64(j), 0)
	}
	settle("f", nil, forward, backward)
	seen := map[string]bool{}
	for i, e := range forward.Elements {
		if seen[e.ID] || e.ID != backward.Elements[len(names)-1-i].ID || !regexp.MustCompile(`^[a-z0-9-]{1,80}$`).MatchString(e.ID) {
			t.Errorf("%q has the id %q", e.Name, e.ID)
		}
		seen[e.ID] = true
	}
}

func TestSheetIDsAndRevisions(t *testing.T) {
	expect(t, "letters count on", sheetIDs(link(settle("f", nil, newPage("D", "1", "AA"), newPage("D", "1", "Z")))), "d-1-z", "d-1")
	expect(t, "numbers", sheetIDs(link(settle("f", nil, newPage("D", "1", "10"), newPage("D", "1", "9")))), "d-1-9", "d-1")
	expect(t, "device names", sheetIDs(link(settle("f", nil, newPage("CON", "", "")))), "con-sheet")

	unnumbered := link(settle("x/Plan.stp", nil, newPage("", "", "A")), settle("y/plan.stp", nil, newPage("", "", "B")))
	expect(t, "no drawing number", sheetIDs(unnumbered), "plan", "plan--2")
	expect(t, "no drawing number", codes(unnumbered))

	twins := link(settle("a", nil, newPage("D", "1", "A")), settle("b", nil, newPage("D", "1", "A")))
	expect(t, "duplicates", sheetIDs(twins), "d-1", "d-1--2")
	expect(t, "duplicates", codes(twins), "duplicate-sheet")
}

func TestASequenceOutranksTheRevision(t *testing.T) {
	draft, issued := newPage("D", "1", "P3"), newPage("D", "1", "C1")
	f := settle("f", nil, draft, issued)
	f.Successions = []schematic.Succession{{Old: draft.Sheet, New: issued.Sheet}}
	expect(t, "revisions", link(f).Sheet("d-1").Revisions, "d-1-p3", "d-1")

	f.Successions = append(f.Successions, schematic.Succession{Old: issued.Sheet, New: draft.Sheet})
	expect(t, "in a circle", sheetIDs(link(f)), "d-1-c1", "d-1")
}
