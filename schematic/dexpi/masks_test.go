package dexpi_test

import (
	"strings"
	"testing"

	"offpage/schematic"
)

var black, white = schematic.RGB(0, 0, 0), schematic.RGB(255, 255, 255)

func TestABackgroundInTheColourOfTheInkIsDropped(t *testing.T) {
	s := onlySheet(t, read(fixture(t, "black-on-black.xml")))
	valve := shapes(s)[2]
	wantEqual(t, []schematic.Colour{s.Background, valve.Fill, valve.Pen.Colour}, []schematic.Colour{schematic.None, black, black})
}

func TestColoursFromZeroToOne(t *testing.T) {
	xml := fixture(t, "colours-from-0-to-1.xml")
	s := onlySheet(t, read(xml))
	box := shapes(s)[2]
	wantEqual(t, []schematic.Colour{s.Background, box.Fill, box.Pen.Colour}, []schematic.Colour{white, schematic.Paper, schematic.Ink})
	wantEqual(t, picture(s), `5,20 40,20; 60,20 95,20; 40,10 60,30; "FI" at 47,22 size 5`)

	// One component above 1 shows that the file has the standard's range.
	s = onlySheet(t, read(strings.Replace(xml, "<Integer>0</Integer>", "<Integer>200</Integer>", 1)))
	wantEqual(t, shapes(s)[0].Pen.Colour, schematic.RGB(200, 0, 0))
}

func TestMasksHideNoItemAndNoText(t *testing.T) {
	on := func(background string, body ...string) *schematic.Sheet {
		xml := drawing("", append(body, line(0, 0, 9, 9))...)
		return onlySheet(t, read(strings.Replace(xml, "<Extent>", `<Presentation Color="`+background+`"/><Extent>`, 1)))
	}
	solid := func(colour string) string {
		return tag(`Shape Filled="Solid"`, `<Presentation Color="`+colour+`"/>`, points(40, 40, 60, 40, 60, 60, 40, 60))
	}
	paints := func(s *schematic.Shape) []schematic.Colour { return []schematic.Colour{s.Fill, s.Pen.Colour} }
	ink, paper := schematic.Ink, schematic.Paper

	wantEqual(t, paints(shapes(on("Black", tag("Equipment", solid("Black"))))[1]), []schematic.Colour{ink, ink})
	wantEqual(t, paints(shapes(on("White", tag("Equipment", solid("White"))))[1]), []schematic.Colour{paper, ink})

	// A mask behind an item's own lines stays one, and an earlier text is painted after it.
	s := on("White", tag(`Text String="A" Height="2"`, at(50, 50)), tag("Equipment", solid("White"), line(40, 40, 60, 40)))
	wantEqual(t, paints(shapes(s)[1]), []schematic.Colour{paper, paper})
	wantEqual(t, picture(s), `0,91 9,100; 40,40 60,60; 40,60 60,60; "A" at 50,50 size 2`)
}

func TestMasksThatOnlyNearlyMatchTheBackground(t *testing.T) {
	valve := func(level string) string {
		return tag("Equipment", tag(`Shape Filled="Solid"`, `<Presentation R="`+level+`" G="`+level+`" B="`+level+`"/>`, points(40, 40, 60, 40, 60, 60)))
	}
	// The drawing states no background. An open valve must not vanish, nor turn solid as a closed one is.
	for _, level := range []string{"1", "0.98", "250"} {
		shape := shapes(onlySheet(t, read(drawing("", line(0, 0, 9, 9), valve(level)))))[1]
		wantEqual(t, []any{level, shape.Fill, shape.Pen.Colour}, []any{level, schematic.Paper, schematic.Ink})
	}
	// A fill of any other colour stays, but the text that it would cover is painted after it.
	s := onlySheet(t, read(drawing("", tag(`Text String="A" Height="2"`, at(50, 50)), valve("0.8"))))
	wantEqual(t, []any{shapes(s)[0].Fill, picture(s)}, []any{schematic.RGB(204, 204, 204), `40,40 60,60; "A" at 50,50 size 2`})
}
