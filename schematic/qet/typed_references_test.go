package qet_test

import (
	"strings"
	"testing"
)

func TestAReferenceThatIsOnlyTypedLandsOnItsName(t *testing.T) {
	note := func(x, y, text string) string { return `<input x="` + x + `" y="` + y + `" text="` + text + `"/>` }
	set := read(
		folio("", note("100", "100", "-K7"), note("100", "115", "2-B3"), note("400", "300", "2-4A")),
		folio("", note("160", "120", "-K7")))
	equal(t, links(set.Sheets[0]), "text 2-B3 > p-2?")
	contains(t, set.Sheets[0].Connectors[0].Targets[0].Reason, "-K7 stands")
}

func TestCorpusTerminalPlansAreLinked(t *testing.T) {
	linked, onPartner := 0, 0
	for _, s := range open(t, corpus(t, "qet", "industrial.qet")).Sheets {
		for _, c := range s.Connectors {
			if !strings.Contains(c.ID, "--ref") {
				continue
			}
			if linked += len(c.Targets); strings.Contains(c.Targets[0].Reason, " stands ") {
				onPartner++
			}
			if c.ID == "9-d2--ref" {
				equal(t, c.Targets[0].Sheet, "industrial-9")
				contains(t, c.Targets[0].Reason, "X2:1 ")
			}
		}
	}
	equal(t, linked, 99)
	equal(t, onPartner, 91) // the other eight name folio 3, which is empty
}
