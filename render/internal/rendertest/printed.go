package rendertest

import (
	"offpage/schematic"
	"offpage/schematic/geom"
)

// PrintedList returns the sheets 1, 3 and 17 of a drawing. The first has the printed reference "17,1,3", which lands on
// a box of sheet 3 and on sheet 17 as a whole.
func PrintedList() *schematic.Set {
	var sheets []*schematic.Sheet
	for i, number := range []string{"1", "3", "17"} {
		sheets = append(sheets, &schematic.Sheet{Drawing: "D", Number: number, Page: i + 1, Width: 297, Height: 210})
	}
	set, box := Link(nil, sheets...), [4]float64{20, 30.5, 10, 4}
	set.Sheets[0].Connectors = []*schematic.Connector{{
		ID: "list", Name: "17,1,3", Kind: schematic.Page, Box: geom.Rect(100, 50, 12, 3),
		Targets: []schematic.Target{{Sheet: "d-3", Box: box}, {Sheet: "d-17"}},
	}}
	set.Sheets[1].Landings = [][4]float64{box}
	return set
}
