package schematic_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"offpage/internal/pdfsample"
	"offpage/schematic"
)

// printedChanges compares two prints, and words each sheet that is not the same.
func printedChanges(t *testing.T, before, after []string) (string, *schematic.Comparison) {
	t.Helper()
	c := schematic.Compare(printedSet(t, before...), printedSet(t, after...))
	var lines []string
	for _, s := range c.Sheets {
		if s.Status == schematic.Added || s.Status == schematic.Removed {
			lines = append(lines, s.Title+" "+string(s.Status))
		}
		for _, change := range s.Changes {
			lines = append(lines, fmt.Sprint(s.Title, ": ", change.Status, " ", change.Kind, " ", change.Name, change.Fields))
		}
	}
	return strings.Join(lines, "\n"), c
}

func TestPrintsAreComparedByTextAndInk(t *testing.T) {
	text, line := pdfsample.Text, pdfsample.Line
	const dot = "100.6 57 m 100.6 57.3 100.3 57.6 100 57.6 c 99.7 57.6 99.4 57.3 99.4 57 c 99.4 56.7 99.7 56.4 100 56.4 c 100.3 56.4 100.6 56.7 100.6 57 c f\n"
	cross, valve := line(50, 240, 150, 240)+line(100, 230, 100, 250), "200 50 m 206 53 l 200 56 l h "
	for name, c := range map[string]struct{ before, after, want string }{
		"a line in two strokes": {line(50, 240, 150, 240), line(150, 240, 90, 240) + line(50, 240.05, 90, 240.05), ""},
		"a text set anew":       {text(50, 240, "6 A"), text(50.4, 240.3, "6 A"), ""},
		"a rating":              {text(50, 240, "6 A"), text(50, 240, "10 A"), "Power: changed text 10 A[{text 6 A 10 A}]"},
		"a tag":                 {"", text(50, 240, "-F7"), "Power: added element -F7[]"},
		"a cut wire":            {line(50, 240, 150, 240), line(50, 240, 90, 240) + line(100, 240, 150, 240), "Power: removed ink 9 × 1 mm[]"},
		"a dot on a crossing":   {cross, cross + dot, "Power: added ink dot[]"},
		"a filled valve":        {valve + "S\n", valve + "B\n", "Power: added ink 6 × 6 mm[]"},
		"a dashed line": {
			line(50, 240, 150, 240), "[3 1] 0 d " + line(50, 240, 150, 240),
			"Power: changed ink the style of 1 shape[{form 0.25 mm #000000 0.25 mm #000000 dashed 3 1}]",
		},
		"swapped pins": {
			text(50, 240, "RX") + text(50, 245, "TX"), text(50, 240, "TX") + text(50, 245, "RX"),
			"Power: changed text TX[{text RX TX}]\nPower: changed text RX[{text TX RX}]",
		},
		"hidden text over strokes": {
			"3 Tr " + text(50, 240, "L") + line(50.3, 237.5, 50.3, 240, 52, 240), "3 Tr " + text(50, 240, "V") + line(50, 237.5, 51, 240, 52, 237.5),
			"Power: changed text V[{text L V}]",
		},
	} {
		before, after := pdfsample.Starter(), pdfsample.Starter()
		before[0], after[0] = before[0]+c.before, after[0]+c.after
		got, comparison := printedChanges(t, before, after)
		if got != c.want || comparison.Differs() != (c.want != "") {
			t.Errorf("%s: got\n%s\nwant\n%s", name, got, c.want)
		}
		removed, added := comparison.Sheets[0].Ink()
		if hasInk := len(removed.Placements)+len(added.Placements) > 0; hasInk != (c.want != "") {
			t.Errorf("%s: the overlay has %d and %d graphics", name, len(removed.Placements), len(added.Placements))
		}
	}
}

func TestPrintedPagesArePairedWhereverTheyStand(t *testing.T) {
	sheet := func(number int, title, words string) string {
		content := ""
		for i, word := range strings.Fields(words) {
			content += pdfsample.Text(50, 50+10*float64(i), word)
		}
		return pdfsample.Sheet(fmt.Sprint(number), title, content)
	}
	before := []string{sheet(1, "Wiring", "pump fan heater"), sheet(2, "Wiring", "lamp horn switch"), sheet(3, "Parts", "bolt")}
	after := []string{sheet(1, "Parts", "screw"), sheet(2, "Wiring", "valve motor relay"), sheet(3, "Wiring", "pump fan heater"), sheet(4, "Wiring", "lamp horn key")}
	_, c := printedChanges(t, before, after)
	var pairs []string
	for _, s := range c.Sheets {
		pairs = append(pairs, s.Before+">"+s.ID)
	}
	if want := []string{"starter-3>starter-1", ">starter-2", "starter-1>starter-3", "starter-2>starter-4"}; !slices.Equal(pairs, want) {
		t.Errorf("got %v, want %v", pairs, want)
	}
}
