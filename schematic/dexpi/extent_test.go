package dexpi_test

import (
	"slices"
	"strings"
	"testing"

	"offpage/schematic"
)

func TestAColumnStandsInItsExtent(t *testing.T) {
	for _, system := range []string{"PlantEngineer", "another program"} {
		file := read(strings.Replace(fixture(t, "xvisual-column.xml"), "PlantEngineer", system, 1))
		s := onlySheet(t, file, "symbol-moved")
		wantEqual(t, picture(s), "82.5,60 117.5,180; 80,90 82.5,120; 117.5,90 120,120; 20,170 82.5,170; 117.5,170 180,170")
		wantEqual(t, addedTags(s), "[CO-1 L-100]")
		if !slices.ContainsFunc(file.Diagnostics, func(d schematic.Diagnostic) bool { return d.Code == "tags-added" }) {
			t.Errorf("no note of the tags in %v", file.Diagnostics)
		}
	}
}

func TestGraphicsAwayFromTheirExtent(t *testing.T) {
	const xVisual = "PlantEngineer"
	item := func(parts ...string) string { return tag(`Equipment ComponentName="F"`, parts...) }
	moved, reported := []string{"symbol-moved"}, []string{"bad-geometry"}
	comparePictures(t, []pictureCase{
		{name: "the entry's extent", system: xVisual, want: "48,49 52,51", codes: moved,
			body: catalogue("F", extent(-2, -1, 2, 1), line(5, 5, 9, 7)) + item(at(50, 50))},
		{name: "a little off", want: "49,48 53,50",
			body: catalogue("F", line(-1, 0, 3, 2)) + item(extent(48, 49, 52, 51), at(50, 50))},
		{name: "own shapes", want: "48,49 52,51", codes: moved,
			body: tag("Equipment", extent(48, 49, 52, 51), at(50, 50), line(3e10, 5, 3e10+4, 7))},
		{name: "of another size", want: "70,25 79,30", codes: reported,
			body: catalogue("F", line(20, 20, 29, 25)) + item(extent(48, 49, 52, 51), at(50, 50))},
		{name: "the position is with the graphics", want: "18,79 22,81", codes: reported,
			body: catalogue("F", line(-2, -1, 2, 1)) + item(extent(48, 49, 52, 51), at(20, 20))},
		{name: "the ports are with the graphics", system: xVisual, want: "45,50 55,50; 50,35 50,55",
			body: catalogue("F", line(-5, 0, 5, 0), line(0, -5, 0, 15)) + item(extent(45, 40, 55, 60), at(50, 50), nodes(45, 50, 55, 50))},
	})
}
