package dexpi_test

import (
	"testing"

	"offpage/schematic"
)

func TestSheetSize(t *testing.T) {
	stroke := func(x, y, weight string) string {
		return `<Line><Presentation LineWeight="` + weight + `"/><Coordinate X="0" Y="0"/><Coordinate X="` + x + `" Y="` + y + `"/></Line>`
	}
	for _, c := range []struct {
		name, units, extent, body string
		width, height, weight     float64
		codes                     []string
	}{
		{"metres", "Metre", extent(0, 0, 0.42, 0.297), stroke("0.1", "0.1", "0.0005"), 420, 297, 0.5, nil},
		{"inches", "in", extent(0, 0, 17, 11), stroke("1", "1", "0.02"), 431.8, 279.4, 0.51, nil},
		{"below zero", "Millimetre", extent(-50, -20, 50, 30), stroke("9", "9", "1"), 100, 50, 1, nil},
		{"no extent", "mm", "", stroke("80", "30", "1"), 100, 50, 1, nil},
		{"flat extent", "mm", extent(0, 0, 0, 0), stroke("80", "30", "1"), 100, 50, 1, []string{"sheet-fitted"}},
		{"vast extent", "mm", extent(0, 0, 1e9, 1e9), stroke("80", "30", "1"), 100, 50, 1, []string{"sheet-fitted"}},
		{"extent elsewhere", "mm", extent(500, 500, 600, 600), stroke("80", "30", "1"), 100, 50, 1, []string{"sheet-fitted"}},
		{"tight box", "mm", extent(-2, -2, 40, 20), stroke("80", "30", "1"), 84, 34, 1, []string{"sheet-fitted"}},
		{"stray line on paper", "mm", extent(0, 0, 99, 50), stroke("9", "9", "1") + tag("Label", line(0, -90, 1, -90)), 99, 50, 1, []string{"outside-sheet"}},
		{"metres called mm", "mm", extent(0, 0, 0.3, 0.2), stroke("0.08", "0.03", "0.5"), 100, 50, 0.5, []string{"sheet-fitted"}},
		{"mm called Angstrom", "Angstrom", extent(0, 0, 80, 30), stroke("80", "30", "0.5"), 100, 50, 0.5, []string{"sheet-fitted"}},
		{"unknown unit", "cubit", extent(0, 0, 100, 50), stroke("9", "9", "1"), 100, 50, 1, []string{"bad-value"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			s := onlySheet(t, read(tag("PlantModel", `<PlantInformation Units="`+c.units+`"/>`, tag("Drawing", c.extent, c.body))), c.codes...)
			wantEqual(t, []float64{round(s.Width), round(s.Height), round(shapes(s)[0].Pen.Width)}, []float64{c.width, c.height, c.weight})
		})
	}
}

func TestOnlyAutoCADExtentsGrowToHoldLabels(t *testing.T) {
	body := tag("Drawing", extent(-10, -10, 90, 40), line(0, 0, 9, 9)) + tag("Equipment", line(5, 5, 9, 20)) + tag("Label", line(80, 0, 100, 0))
	in := func(system string) *schematic.File {
		return read(tag("PlantModel", `<PlantInformation Units="mm" OriginatingSystem="`+system+`"/>`, body))
	}
	wantEqual(t, onlySheet(t, in("Any"), "outside-sheet").Width, 100)
	wantEqual(t, onlySheet(t, in("AutoCAD PnID"), "sheet-fitted").Width, 112)

	// No line is left on the edge, where half of it would be cut off.
	body = tag("Drawing", extent(-10, -10, 90, 40), line(-10, -10, 90, 40))
	wantEqual(t, picture(onlySheet(t, in("AutoCAD PnID"))), "2,2 102,52")
}

func TestPlantDataAloneHasNoSheet(t *testing.T) {
	file := read(tag("PlantModel", tag(`Equipment TagName="T-1"`)))
	wantCodes(t, file.Diagnostics, "no-sheets")
	wantEqual(t, len(file.Sheets), 0)
}

func TestReleaseDate(t *testing.T) {
	for want, pairs := range map[string][]string{
		"2024-03-31": {"ApprovalDateRepresentationAssignmentClass", "2024-03-31", "CreationDateRepresentation", "2025-01-01"},
		"2024-04-02": {"ApprovalDate", "2024-05-01", "DWG_RELEASED_DATE", "2024-04-02T10:00:00"},
		"":           {"ApprovalDate", "03/04/2024", "ReleaseDate", "2024-13-01", "IssueDate", "1900-01-01", "ExportDateTime", "2024-01-01"},
	} {
		wantEqual(t, onlySheet(t, read(drawing("", tag("MetaData", attributes(pairs...))))).Released, want)
	}
}
