package qet_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"offpage/internal/prose"
	"offpage/schematic"
)

func TestChangedReferencesAreOneFieldOfTheirSheet(t *testing.T) {
	revision := func(going, coming, lamp string) *schematic.Set {
		return read(
			folio("", place("next", "a", 170, 150, linkedTo("b"), shownLabel(going)), place("coil", "k", 290, 300, linkedTo("c"), label("K1")),
				place("lamp", "h", 500, 300, label(lamp))),
			folio("", place("previous", "b", 50, 150, linkedTo("a"), shownLabel(coming)), place("contact", "c", 170, 300, linkedTo("k"), shownLabel(""))))
	}
	c := schematic.Compare(revision("2-B1", "1-B3", "H1"), revision("2-B0", "1-B2", "H2"))
	equal(t, fmt.Sprint(c.Sheets[0].Fields), "[{first column 1 0} {references 2-B1, 2-D3 2-B0, 2-D2}]")
	equal(t, fmt.Sprint(c.Sheets[0].Changed, len(c.Sheets[0].Changes)), "[H2] 1")
	equal(t, fmt.Sprint(c.Sheets[1].Status, c.Sheets[1].Changes), "changed[]")
}

func TestARetypedDestinationIsAChangeOfItsArrow(t *testing.T) {
	c := schematic.Compare(read(arrows(shownLabel("2-G7"), "")...), read(arrows(shownLabel("2-G8"), "")...))
	equal(t, fmt.Sprint(c.Sheets[0].Changed, c.Sheets[0].Fields), "[2-G8] []")
}

// changesOf returns a line for each change to a sheet, and one that starts with "~" for each consequence.
func changesOf(c *schematic.Comparison) string {
	var lines []string
	for _, s := range c.Sheets {
		if s.Status == schematic.Added || s.Status == schematic.Removed {
			lines = append(lines, fmt.Sprint(s.ID, " ", s.Status))
		}
		for _, f := range s.OwnFields {
			lines = append(lines, s.ID+" "+f.Name)
		}
		for _, change := range slices.Concat(s.Changes, s.Consequences) {
			var names []string
			for _, f := range change.Fields {
				names = append(names, f.Name)
			}
			line := fmt.Sprint(s.ID, " ", change.Status, " ", change.Kind, " ", change.Name, " ", names)
			if change.Follows != "" {
				line = "~ " + line + " from " + change.Follows
			}
			lines = append(lines, line)
		}
	}
	return strings.Join(lines, "\n")
}

func compares(t *testing.T, before, after *schematic.Set, want ...string) *schematic.Comparison {
	t.Helper()
	c := schematic.Compare(before, after)
	if got := changesOf(c); got != strings.Join(want, "\n") {
		t.Errorf("got:\n%s\nwant:\n%s", got, strings.Join(want, "\n"))
	}
	return c
}

// relay is a coil with a wire to a lamp, and its contact on the next folio. Its cross stands at the foot of the folio.
func relay(x int, tag, wireAttributes string) *schematic.Set {
	return read(`<newdiagrams><xrefs><xref type="coil" snapto="bottom"/></xrefs></newdiagrams>`,
		folio("", place("coil", "k", x, 300, linkedTo("c"), label(tag)), place("lamp", "h", 290, 450, label("H1")), wire("k.s", "h.n", `num="1" `+wireAttributes)),
		folio("", place("contact", "c", 170, 300, linkedTo("k"), shownLabel(""))))
}

func TestAMovedCoilTakesItsCrossAndItsWiresWithIt(t *testing.T) {
	c := compares(t, relay(290, "K1", ""), relay(410, "K1", ""),
		"p-1 moved element K1 [position]",
		"~ p-1 changed element 1 [form lettering] from the move of K1",
		"~ p-1 changed element K1 [cross references] from the move of K1",
		"~ p-2 changed element K1 [reference] from the place that it refers to")
	equal(t, fmt.Sprintf("%v %v %v %v", c.Sheets[0].Edited(), c.Sheets[1].Edited(), c.Sheets[1].Status, c.Sheets[0].Changed), "true false changed [1]")
}

func TestAnEditToAWireIsNotLostAmongTheConsequences(t *testing.T) {
	for _, edit := range []string{`color="#ff0000"`, `conductor_section="4"`} {
		got := changesOf(schematic.Compare(relay(290, "K1", ""), relay(410, "K1", edit)))
		if !strings.HasPrefix(got, "p-1 changed element 1 [") {
			t.Errorf("with %s:\n%s", edit, got)
		}
	}
}

func TestAContactIsRenamedWithItsCoil(t *testing.T) {
	compares(t, relay(290, "K1", ""), relay(290, "K7", ""),
		"p-1 changed element K7 [tag text]", "~ p-2 changed element K7 [tag text] from the change to K7")
}

func TestAContactThatGoesToAnotherCoilIsAChange(t *testing.T) {
	revision := func(master string) *schematic.Set {
		links := map[string]string{master: linkedTo("c")}
		return read(folio("", place("coil", "a", 290, 300, links["a"], label("K1")), place("coil", "b", 500, 300, links["b"], label("K2"))),
			folio("", place("contact", "c", 170, 300, linkedTo(master), shownLabel(""))))
	}
	c := schematic.Compare(revision("a"), revision("b"))
	if got := changesOf(c); !strings.Contains(got, "\np-2 changed element K2 [tag text]") || len(c.Links.Added) != 1 {
		t.Errorf("%s\n%v", got, c.Links)
	}
}

const listOfFolios = "SELECT title, author FROM project_summary_view"

func TestARetitledFolioIsOneChange(t *testing.T) {
	revision := func(title, query string) *schematic.Set {
		return read(folio(`title="List"`, table("", query)), folio(`author="IM" title="`+title+`"`), folio(`author="IM" title="Lamps"`))
	}
	c := compares(t, revision("Motor", listOfFolios), revision("Motor and its brake", listOfFolios),
		"~ p-1 changed table Title | Author [column widths] from changes to what the table lists",
		"~ p-1 changed row Motor and its brake | IM [Title] from changes to what the table lists",
		"p-2 title", "~ p-2 changed text Motor and its brake [text] from the sheet's title")
	equal(t, fmt.Sprint(c.Links), "{[] []}")

	compares(t, revision("Motor", listOfFolios), revision("Motor", listOfFolios+" WHERE author IS NOT NULL AND title = 'Motor'"),
		"p-1 changed table Title | Author [contents]",
		"~ p-1 changed table Title | Author [column widths] from changes to what the table lists",
		"~ p-1 removed row List [] from changes to what the table lists",
		"~ p-1 removed row Lamps | IM [] from changes to what the table lists")
}

func TestARenumberedEmptyFolioIsTheSameFolio(t *testing.T) {
	note := func(text string) string { return `<input x="100" y="100" text="` + text + `"/>` }
	pairs := func(before, after []string) (list []string) {
		for _, s := range schematic.Compare(read(before...), read(after...)).Sheets {
			list = append(list, fmt.Sprint(s.Before, ">", prose.If(s.Status != schematic.Removed, s.ID), prose.If(s.Edited(), "!")))
		}
		return list
	}
	lamp, spare, blank := folio(`title="Lamp"`, place("lamp", "h", 100, 100)), folio(`title="Spare"`), folio("")
	for _, c := range []struct {
		before, after []string
		want          string
	}{
		{[]string{lamp, spare}, []string{blank, lamp, spare}, "[>p-1! p-1>p-2 p-2>p-3]"},
		{[]string{spare, lamp, spare, spare}, []string{lamp, spare, spare}, "[p-2>p-1 p-1>! p-3>p-2 p-4>p-3]"},
		{[]string{lamp, blank}, []string{spare, lamp, folio(`title="Later"`)}, "[>p-1! p-1>p-2 p-2>p-3!]"},
		{[]string{folio("", note("a")), folio("", note("b"))}, []string{folio("", note("b"))}, "[p-2>p-1 p-1>!]"},
		{[]string{lamp, blank, spare}, []string{spare, lamp, blank}, "[p-3>p-1! p-1>p-2 p-2>p-3]"},
	} {
		equal(t, fmt.Sprint(pairs(c.before, c.after)), c.want)
	}
}

func TestANoteIsNotTakenForTheFoliosNumber(t *testing.T) {
	withNote := func(text string) string {
		return folio(`title="Valves" folio="%id/%total"`, `<input x="100" y="100" text="`+text+`"/>`)
	}
	compares(t, read(withNote("Set to 1 bar")), read(folio(""), withNote("Set to 2 bar")),
		"p-1 added", "p-2 changed text Set to 2 bar [text]",
		"~ p-2 changed sheet Title data [number attribute Folio] from sheets that were added, removed or moved",
		"~ p-2 changed text Folio: 2/2 [text] from the sheet's number")
}

func TestATagFollowsItsFormula(t *testing.T) {
	lamp := func(formula string) string {
		return folio(`title="Lamp"`, place("lamp", "h", 100, 100, label("1H1", "formula", formula)))
	}
	const renumbered = "~ p-2 changed sheet Title data [number] from sheets that were added, removed or moved"
	compares(t, read(lamp("%{id}H1")), read(folio(""), lamp("%{id}H1")), "p-1 added", renumbered, "~ p-2 changed element 2H1 [tag text] from its formula %{id}H1")
	compares(t, read(lamp("%{id}H1")), read(folio(""), lamp("%{id}H2")), "p-1 added", "p-2 changed element 2H2 [tag text]", renumbered)
}

func TestTheDefaultFontsNameIsNoChange(t *testing.T) {
	inFont := func(font string) *schematic.Set {
		attribute := prose.If(font != "", `font="`+font+`"`)
		return read(folio("", strings.Replace(place("lamp", "h", 100, 100, label("H1")), `y="0"`, `y="0" `+attribute, 1), `<input x="9" y="99" text="Note" `+attribute+`/>`))
	}
	for font, differs := range map[string]bool{
		"Sans Serif,9,-1,5,50,0,0,0,0,0,Condensed": false, "MS Shell Dlg 2,9,-1,5,50,0,0,0,0,0,Normal": false,
		"Sans Serif,12,-1,5,50,0,0,0,0,0": true, "Sans Serif,9,-1,5,75,0,0,0,0,0": true, "Sans Serif,9,-1,5,50,1,0,0,0,0": true, "Comic Sans MS,9": true,
	} {
		sheet := schematic.Compare(inFont(""), inFont(font)).Sheets[0]
		if removed, _ := sheet.Ink(); (len(sheet.Changes) == 2) != differs || (len(removed.Placements) > 0) != differs {
			t.Errorf("%s: %+v", font, sheet.Changes)
		}
	}
}

func TestCorpusComparisonsHaveOnlyRealChanges(t *testing.T) {
	if testing.Short() {
		t.Skip("reads four large projects")
	}
	text := string(readFile(t, corpus(t, "qet", "industrial.qet")))
	retitled := schematic.Compare(readText(text), readText(strings.Replace(text, `title="V1 Gate Control Circuit"`, `title="Control circuit of the first gate valve, V1"`, 1)))
	for line := range strings.Lines(changesOf(retitled)) {
		if line[0] != '~' && strings.TrimSpace(line) != "p-9 title" {
			t.Errorf("after retitling one folio: %s", line)
		}
	}
	equal(t, fmt.Sprint(retitled.Sheets[8].OwnFields, retitled.Links), "[{title V1 Gate Control Circuit Control circuit of the first gate valve, V1}] {[] []}")

	// A newer editor saved the project. It writes its version into the title block, and no longer knows %{machine}.
	history := func(date string) *schematic.Set {
		return open(t, corpus(t, "qet", "history", "industrial-"+date+".qet"))
	}
	for _, s := range schematic.Compare(history("2018-09-14"), history("2020-06-21")).Sheets {
		for _, change := range s.Changes {
			if change.Name != "QET 0.8" && change.Name != "%{machine}" {
				t.Errorf("%s: %+v", s.ID, change)
			}
		}
		if s.Status == schematic.Removed {
			t.Errorf("%s is taken as removed", s.ID)
		}
	}
}
