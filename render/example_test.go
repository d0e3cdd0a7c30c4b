package render_test

import (
	"fmt"
	"log"
	"strings"

	"offpage/render"
	"offpage/schematic"
	"offpage/schematic/geom"
)

func ExampleSVG() {
	// A yellow circle, drawn for a black screen. Sheets usually come from package load.
	circle := &schematic.Shape{
		Path: geom.Circle(geom.Pt(50, 40), 10),
		Pen:  &schematic.Pen{Colour: schematic.RGB(255, 255, 0), Width: 0.5},
	}
	use := schematic.Use{Symbol: schematic.NewSymbol("vessel", []schematic.Item{circle}), Matrix: geom.Identity()}
	sheet := &schematic.Sheet{Width: 297, Height: 210, Placements: []schematic.Placement{{Use: use}}}

	var picture strings.Builder
	if err := render.SVG(&picture, sheet, render.Options{Theme: render.Paper}); err != nil {
		log.Fatal(err)
	}
	for line := range strings.Lines(picture.String()) {
		if strings.HasPrefix(line, "<path") {
			fmt.Print(line)
		}
	}
	// Output:
	// <path d="M60 40a10 10 0 0 1-10 10 10 10 0 0 1-10-10 10 10 0 0 1 10-10 10 10 0 0 1 10 10z" stroke="#7a7a00" />
}
