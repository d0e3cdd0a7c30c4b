package qet_test

import (
	"testing"

	"offpage/schematic/load"
)

func TestSearchFindsACoilBeforeItsContact(t *testing.T) {
	hits, _ := load.Paths([]string{corpus(t, "qet", "industrial.qet")}, load.Options{}).Search("21k1", 2)
	if len(hits) != 2 || hits[0].ElementKind != "DC Relais" || hits[1].ElementKind != "Simple Contact (NO)" {
		t.Errorf("got %+v", hits)
	}
}
