package qet_test

import (
	"fmt"
	"strings"
	"testing"

	"offpage/schematic"
)

// arrows returns two folios with an arrow each: one in the third column of row B, and one in the first.
func arrows(going, coming string) []string {
	return []string{folio("", place("next", "a", 170, 150, going)), folio("", place("previous", "b", 50, 150, coming))}
}

func TestLinkedArrowsShowWhichColumnIsFirst(t *testing.T) {
	for _, c := range []struct{ going, coming, want string }{
		{"2-B1", "1-B3", "off-page 2-B1 > p-2#1-b3; on-page 1-B3 > p-1#2-b1"},
		{"2-B0", "1-B2", "off-page 2-B0 > p-2#1-b2; on-page 1-B2 > p-1#2-b0"},
		{"9-H9", "", "off-page 2-B1 > p-2#1-b3; on-page 1-B3 > p-1#2-b1"}, // out of date
	} {
		set := read(arrows(linkedTo("b")+shownLabel(c.going), linkedTo("a")+shownLabel(c.coming))...)
		equal(t, links(set.Sheets[0])+"; "+links(set.Sheets[1]), c.want)
		equal(t, strings.HasPrefix(words(set.Sheets[0]), "|0|1|"), c.going == "2-B0")
	}
}

func TestArrowsOnOneFolioAreIntraPage(t *testing.T) {
	set := read(folio("", place("next", "a", 170, 150, linkedTo("b")), place("previous", "b", 50, 150, linkedTo("a"))))
	equal(t, links(set.Sheets[0]), "intra-page 1-B1 > p-1#1-b3; intra-page 1-B3 > p-1#1-b1")
}

func TestTypedDestinations(t *testing.T) {
	for _, c := range []struct{ going, coming, want string }{
		{"2-B1", "1-B3", "off-page 2-B1 > p-2#1-b3?"},
		{"2-B1", "", "off-page 2-B1 > p-2#coming-arrow?"},
		{"2-B1", "1-F9", "off-page 2-B1 > p-2?"}, // the arrow there names another place
		{"2-G7", "", "off-page 2-G7 > p-2?"},
		{"7-B1", "", "off-page 7-B1"},
		{"to the pump", "to the pump", "off-page to the pump"},
		{"", "", "off-page Going arrow"},
	} {
		equal(t, links(read(arrows(shownLabel(c.going), shownLabel(c.coming))...).Sheets[0]), c.want)
	}
}

func TestTypedArrowsInOneCellArePairedByTheirWires(t *testing.T) {
	side := func(symbol, terminal, text string, numbers ...string) string {
		items := []string{place("lamp", symbol, 400, 400)}
		for i, number := range numbers {
			id := fmt.Sprint(symbol, i)
			items = append(items, place(symbol, id, 50, 120+20*i, shownLabel(text)), wire(id+"."+terminal, symbol+".n", `num="`+number+`"`))
		}
		return folio("", items...)
	}
	going := side("next", "w", "2-B1", "L1", "L2")
	equal(t, links(read(going, side("previous", "e", "1-B1", "L2", "L1")).Sheets[0]), "off-page 2-B1 > p-2#1-b1--2?; off-page 2-B1 > p-2#1-b1?")
	equal(t, links(read(going, side("previous", "e", "1-B1", "", "")).Sheets[0]), "off-page 2-B1 > p-2?; off-page 2-B1 > p-2?")
}

func TestFaultyLinksAreReported(t *testing.T) {
	equal(t, problems(read(folio("", place("contact", "a", 100, 100, linkedTo("gone"))))), "dangling-reference")
	equal(t, problems(read(folio("", place("contact", "a", 100, 100, linkedTo("b")), place("lamp", "b", 200, 100)))), "wrong-type")
	equal(t, problems(read(folio("", place("lamp", "a", 100, 100), place("lamp", "a", 200, 100)))), "duplicate-instance")
}

func TestEachEntryOfACrossLeadsToItsOwnContact(t *testing.T) {
	set := readText(starter)
	contains(t, links(set.Sheets[0]), "cross-reference (2-C5) > p-2#1-a2; cross-reference (2-C5) > p-2#1-a4")
	contains(t, links(set.Sheets[1]), "cross-reference 1-A2 > p-1#2-c5; cross-reference 1-A4 > p-1#2-c5--2")
	// The cross stands under the coil at the foot of the frame, with the make contact at its left.
	open, closed := set.Sheets[1].Connectors[0].Box, set.Sheets[1].Connectors[1].Box
	equal(t, fmt.Sprintf("%.0f %.0f %.0f", open.Max.X/unit, closed.Min.X/unit, open.Min.Y/unit), "290 290 387")
}

func TestContactsAreSketchedUnderTheLabel(t *testing.T) {
	set := read(`<newdiagrams><xrefs><xref type="coil" displayhas="contacts" snapto="label" master_label="%l%c" slave_label="at %l%c"/></xrefs></newdiagrams>`,
		folio("", place("coil", "k", 100, 100, label("K1"), linkedTo("b", "a")),
			place("contact", "b", 300, 300, shownLabel("old"), linkedTo("k")), place("break", "a", 400, 200, shownLabel("old"), linkedTo("k"))))
	contains(t, words(set.Sheets[0]), "|K1|C7|D5|K1|at A2|K1|at A2|")
	first, second := set.Sheets[0].Connectors[2].Box, set.Sheets[0].Connectors[3].Box
	equal(t, fmt.Sprintf("%.0f %.0f", first.Min.Y/unit, second.Min.Y/unit), "123 133")
}

func TestRowsOfTheListOfFoliosLeadToThem(t *testing.T) {
	s := readText(starter).Sheets[2]
	equal(t, links(s), "text Control > p-2; text Lamps > p-1")
	contains(t, words(s), "|Position|Title|1|Lamps|2|Control|3|Contents|")
}

func TestPartsTables(t *testing.T) {
	parts := folio("", place("lamp", "a", 100, 100, label("H2", "manufacturer", "Acme")), place("coil", "b", 200, 100, label("K1", "manufacturer", "Best")),
		place("lamp", "c", 300, 100, label("H1", "manufacturer", "Acme")), place("contact", "d", 400, 100, linkedTo("b")), place("terminal", "e", 500, 100, label("X1")))
	for query, want := range map[string]string{
		"label, position FROM %s ORDER BY label":                                                                 "Label|Position|H1|A5|H2|A2|K1|A3|X1|A8",
		"label FROM %s WHERE (element_type = 'Simple' OR label LIKE 'k_') AND label != 'H1'":                     "Label|H2|K1",
		"manufacturer, COUNT(*) AS designation_qty FROM %s WHERE manufacturer IS NOT NULL GROUP BY manufacturer": "Manufacturer|Quantity|Acme|2|Best|1",
		"label FROM %s WHERE label NOT IN ('X1') ORDER BY label DESC LIMIT 2":                                    "Label|K1|H2",
	} {
		set := read(parts, folio("", table("", "SELECT "+fmt.Sprintf(query, "element_nomenclature_view"))))
		_, cells, _ := strings.Cut(words(set.Sheets[1]), "|Folio:|")
		equal(t, cells, want+"|")
	}
	equal(t, problems(read(folio("", table("", "DROP TABLE element")))), "unsupported")
}

func TestATableRunsOnInTheNext(t *testing.T) {
	first := folio(`title="A"`, table(`uuid="{t}" display_n_row="2"`, "SELECT title FROM project_summary_view"))
	set := read(first, folio(`title="B"`, `<graphics_table x="50" y="100"><previous_table uuid="{t}"/></graphics_table>`), folio(`title="C"`))
	contains(t, words(set.Sheets[0]), "|Title|A|B|")
	contains(t, words(set.Sheets[1]), "|Title|C|")
	equal(t, problems(set), "")
	equal(t, problems(read(first, folio(""), folio(""))), "outside-sheet")
}

func TestCompareGoesByUUID(t *testing.T) {
	edited := strings.NewReplacer("H3", "H9", `uuid="{h3}" x="290"`, `uuid="{h3}" x="350"`).Replace(starter)
	var got []string
	for _, s := range schematic.Compare(readText(starter), readText(edited)).Sheets {
		got = append(got, fmt.Sprint(s.Added, s.Removed, s.Moved, s.Changed))
	}
	equal(t, strings.Join(got, "; "), "[] [] [] []; [] [] [H9] [21 H9]; [] [] [] []")
}

func TestATypedArrowIsNotPairedWithASilentOneOnAnotherWire(t *testing.T) {
	going := folio("", place("lamp", "h", 400, 400), place("next", "a", 170, 150, shownLabel("2-B1")), wire("a.w", "h.n", `num="L1"`))
	for _, c := range []struct{ text, number, want string }{
		{"", "L1", "p-2#coming-arrow?"}, {"", "PE", "p-2?"}, {"1-B3", "201", "p-2#1-b3?"},
	} {
		coming := folio("", place("lamp", "i", 400, 400), place("previous", "b", 50, 150, shownLabel(c.text)), wire("b.e", "i.n", `num="`+c.number+`"`))
		equal(t, links(read(going, coming).Sheets[0]), "off-page 2-B1 > "+c.want)
	}
}
