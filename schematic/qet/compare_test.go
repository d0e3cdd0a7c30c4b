package qet_test

import (
	"fmt"
	"testing"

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
