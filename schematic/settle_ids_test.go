package schematic_test

import (
	"regexp"
	"strings"
	"testing"
)

func TestIDsFromNames(t *testing.T) {
	for name, want := range map[string]string{
		"V-101": "v-101", " TO  2 ": "to-2", "Kühler Ø5": "kuhler-o5", "Двигатель Й": "dvigatel-y", "ＦＴ１": "ft1",
		"../../etc": "etc", "<b>": "b", "": "square", "+": "square",
	} {
		p := newSheet("D", "", "")
		e := p.element(name, 0, 0)
		if settledFile("f", nil, p); e.ID != want {
			t.Errorf("%q has the id %q, want %q", name, e.ID, want)
		}
	}
}

func TestIDsAreUniqueWhateverTheOrder(t *testing.T) {
	names := []string{"A", "a", "A", "A 2", "弁", "管", strings.Repeat("x", 300) + "1", strings.Repeat("x", 300) + "2"}
	forward, backward := newSheet("D", "", ""), newSheet("D", "", "")
	for i := range names {
		j := len(names) - 1 - i
		forward.element(names[i], float64(i), 0)
		backward.element(names[j], float64(j), 0)
	}
	settledFile("f", nil, forward, backward)
	expect(t, "the ids of A, a and A", []string{forward.Elements[0].ID, forward.Elements[1].ID, forward.Elements[2].ID}, "a", "a--3", "a--2")
	seen := map[string]bool{}
	for i, e := range forward.Elements {
		if seen[e.ID] || e.ID != backward.Elements[len(names)-1-i].ID || !regexp.MustCompile(`^[a-z0-9-]{1,80}$`).MatchString(e.ID) {
			t.Errorf("%q has the id %q", e.Name, e.ID)
		}
		seen[e.ID] = true
	}
}
