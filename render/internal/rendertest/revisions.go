package rendertest

import "offpage/schematic"

// RevisedFreeFrom is the Y below which the sheets of Revised are empty.
const RevisedFreeFrom = 80

// Revised returns revisions A and B of one sheet. Both have the same close lines.
func Revised() *schematic.Set {
	var sheets []*schematic.Sheet
	for _, revision := range []string{"A", "B"} {
		sheet := Sheet()
		sheet.Revision = revision
		for y := 2.0; y <= RevisedFreeFrom; y += 3 {
			Place(sheet, nil, Line(1, y, 199, y, Black))
		}
		sheets = append(sheets, sheet)
	}
	return Link(nil, sheets...)
}
