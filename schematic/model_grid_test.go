package schematic_test

import (
	"math"
	"testing"

	"offpage/schematic"
	"offpage/schematic/geom"
)

func TestGridReferences(t *testing.T) {
	sheet := schematic.Sheet{Number: "5", Grid: &schematic.Grid{Area: geom.Rect(10, 10, 100, 300), CellWidth: 20, CellHeight: 10, FirstColumn: 1}}
	for at, want := range map[geom.Point]string{
		{X: 10, Y: 10}:         "5-A1",
		{X: 30, Y: 20}:         "5-A1", // on the line between cells
		{X: 30.1, Y: 20.1}:     "5-B2",
		{X: 110, Y: 275}:       "5-AA5",
		{X: 9, Y: 15}:          "",
		{X: 111, Y: 15}:        "",
		{X: math.NaN(), Y: 15}: "",
	} {
		if got := sheet.GridReference(sheet.Grid.Cell(at)); got != want {
			t.Errorf("%v is in %q, want %q", at, got, want)
		}
	}
	if got := (&schematic.Sheet{}).Grid.Cell(geom.Point{}); got != "" {
		t.Errorf("a sheet without a grid has the cell %q", got)
	}
}
