package dexpi_test

import (
	"strings"
	"testing"

	"offpage/schematic"
)

type pictureCase struct {
	name, system, body, want string
	codes                    []string
}

func comparePictures(t *testing.T, cases []pictureCase) {
	t.Helper()
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			same(t, picture(sheetOf(t, read(drawing(c.system, c.body)), c.codes...)), c.want)
		})
	}
}

func arc(angles, conic string) string { return tag("TrimmedCurve "+angles, conic) }

func TestCurves(t *testing.T) {
	circle := tag(`Circle Radius="10"`, at(50, 50))
	ellipse := tag(`Ellipse PrimaryAxis="20" SecondaryAxis="10"`, facing(50, 50, 0, 1, 1))
	hump := tag("ControlPoints", points(10, 10, 20, 30, 30, 10))
	comparePictures(t, []pictureCase{
		{name: "line with a wrong count", body: tag(`Line NumPoints="7"`, points(10, 20, 30, 40)), want: "10,60 30,80"},
		{name: "circle", body: circle, want: "40,40 60,60"},
		{name: "turned ellipse", body: ellipse, want: "40,30 60,70"},
		{name: "ellipse by diameters", system: "PlantEngineer", body: ellipse, want: "45,40 55,60"},
		{name: "first quadrant", body: arc(`StartAngle="0" EndAngle="90"`, circle), want: "50,40 60,50"},
		{name: "arc over zero", body: arc(`StartAngle="270" EndAngle="90"`, circle), want: "50,40 60,60"},
		{name: "arc past a turn", body: arc(`StartAngle="270" EndAngle="450"`, circle), want: "50,40 60,60"},
		{name: "arc from below zero", body: arc(`StartAngle="-90" EndAngle="90"`, circle), want: "50,40 60,60"},
		{name: "whole turn", body: arc(`StartAngle="0" EndAngle="360"`, circle), want: "40,40 60,60"},
		{name: "elliptical arc", body: arc(`StartAngle="0" EndAngle="90"`, ellipse), want: "40,30 50,50"},
		{name: "composite", body: tag("CompositeCurve", line(60, 50, 70, 50), arc(`StartAngle="0" EndAngle="90"`, circle)), want: "60,50 70,50; 50,40 60,50"},
		{name: "spline without knots", body: tag(`BsplineCurve Degree="2"`, hump), want: "10,80 30,90"},
		{name: "rational spline", want: "10,83.33 30,90", body: tag(`BsplineCurve Degree="2"`, hump,
			"<KnotMultiplicities><Multiplicity>3</Multiplicity><Multiplicity>3</Multiplicity></KnotMultiplicities><Knots><Knot>0</Knot><Knot>1</Knot></Knots>",
			tag("WeightsData", tag("ControlPointWeight", "1"), tag("ControlPointWeight", "0.5"), tag("ControlPointWeight", "1")))},
		{name: "decimal comma", body: `<Line><Coordinate X="1,5" Y="0"/><Coordinate X="2" Y="0"/></Line>`, want: "1.5,100 2,100"},

		{name: "spline short of points", body: tag(`BsplineCurve Degree="3"`, hump), codes: []string{"bad-geometry"}},
		{name: "spline of a huge degree", body: tag(`BsplineCurve Degree="1e9"`, hump), codes: []string{"limit"}},
		{name: "one point", body: line(1, 1), codes: []string{"bad-geometry"}},
		{name: "no centre", body: `<Circle Radius="1"/>`, codes: []string{"bad-geometry"}},
		{name: "not a number", body: `<Line><Coordinate X="NaN" Y="0"/><Coordinate X="2" Y="0"/></Line>` + circle, want: "40,40 60,60", codes: []string{"bad-geometry", "bad-value"}},
		{name: "surface", body: tag("BsplineSurface", hump), codes: []string{"unsupported"}},
		{name: "trimmed line", body: arc(`StartAngle="0" EndAngle="1"`, line(0, 0, 1, 1)), codes: []string{"unsupported"}},
	})
}

func TestPlacement(t *testing.T) {
	flag := catalogue("F", line(0, 0, 4, 0, 4, 2))
	place := func(children ...string) string { return flag + tag(`Nozzle ComponentName="F"`, children...) }
	lettered := catalogue("T", tag(`Text String="M" Height="2"`, at(3, 0)))
	comparePictures(t, []pictureCase{
		{name: "scaled, then turned", body: place(facing(50, 50, 0, 1, 1), `<Scale X="2" Y="3"/>`), want: "44,42 50,50"},
		{name: "zero vectors", body: place(facing(50, 50, 0, 0, 0)), want: "50,48 54,50"},
		{name: "mirrored left to right", body: place(facing(50, 50, 1, 0, -1)), want: "46,48 50,50"},
		{name: "mirrored by COMOS", system: "Comos", body: place(facing(50, 50, 1, 0, -1)), want: "50,50 54,52"},
		{name: "mirrored by AutoCAD", system: "AutoCAD PnID", body: place(facing(50, 50, 1, 0, -1)), want: "50,50 54,52"},
		{name: "mirrored and turned", body: place(facing(50, 50, 0, 1, -1)), want: "50,46 52,50"},
		{name: "mirrored and turned by COMOS", system: "Comos", body: place(facing(50, 50, 0, 1, -1)), want: "50,46 52,50"},
		{name: "symbol and own lines", body: place(at(50, 50), line(1, 1, 2, 2)), want: "50,48 54,50; 1,98 2,99"},
		{name: "symbol in a symbol", want: "60,48 64,50",
			body: flag + catalogue("G", tag(`Symbol ComponentName="F"`, at(10, 0))) + tag(`Equipment ComponentName="G"`, at(50, 50))},
		{name: "text stays readable in a mirror", body: lettered + tag(`Equipment ComponentName="T"`, facing(50, 50, 1, 0, -1)), want: `"M" at 47,50 size 2`},
		{name: "no position", body: place(extent(1, 1, 5, 5)), codes: []string{"bad-geometry"}},
	})
}

func TestSymbolsAreStoredOnce(t *testing.T) {
	use := tag(`Equipment ComponentName="F"`, at(50, 50))
	s := sheetOf(t, read(drawing("", catalogue("F", line(0, 0, 4, 2)), use, use)))
	if len(s.Placements) != 2 || s.Placements[0].Symbol != s.Placements[1].Symbol {
		t.Errorf("got placements %v, want two of one symbol", s.Placements)
	}
}

func TestMissingSymbols(t *testing.T) {
	missing := []string{"missing-symbol"}
	registered := catalogue("V", attributes("SymbolRegistrationNumberAssignmentClass", "Valve"))
	comparePictures(t, []pictureCase{
		{name: "fills the extent", codes: missing, body: tag(`Equipment TagName="T-1" ComponentName="TANK"`, at(50, 50), extent(40, 30, 60, 70)),
			want: `40,30 60,70; "T-1" at 50,49.55 size 3; "TANK" at 50,52.55 size 3`},
		{name: "reaches the ports", codes: missing, body: tag(`Equipment ComponentName="X"`, at(50, 50), nodes(30, 50)), want: `30,47.5 70,52.5; "X" at 50,51.05 size 3`},
		{name: "stays on the paper", codes: missing, body: tag(`Equipment ComponentName="X"`, at(0, 100)), want: `0,0 8,5; "X" at 4,3.55 size 3`},
		{name: "registered, without a profile", codes: missing, body: registered + tag(`Equipment ComponentName="V"`, at(50, 50)),
			want: `46,47.5 54,52.5; "Valve" at 50,51.01 size 2.88`},
		{name: "draws itself", body: tag(`Equipment ComponentName="X"`, at(50, 50), line(1, 1, 2, 2)), want: "1,98 2,99"},
		{name: "a label's kind", body: tag(`Label ComponentName="OffPageReference"`, at(50, 50))},
		{name: "a tee that takes no room", body: tag(`PipingComponent ComponentName="Branch"`, at(5, 5), extent(5, 5, 5, 5), nodes(5, 5))},
	})
	t.Run("registered, with a profile", func(t *testing.T) {
		xml := drawing("", registered, tag(`Equipment ComponentName="V"`, at(50, 50), attributes("ItemTagAssignmentClass", "V-1")))
		same(t, picture(sheetOf(t, read(xml, siteProfile(t)))), `45,48 55,52; "-V-1" at 50,46 size 3`)
	})
}

func TestStyles(t *testing.T) {
	for _, c := range []struct {
		name, presentation string
		want               schematic.Pen
		codes              []string
	}{
		{name: "none", want: schematic.Pen{Colour: schematic.Ink, Width: 0.25}},
		{name: "empty", presentation: `LineWeight="" LineType="" R=""`, want: schematic.Pen{Colour: schematic.Ink, Width: 0.25}},
		{name: "components", presentation: `R="1" G="0.5" B="0" Color="Blue" LineWeight="0.5"`, want: schematic.Pen{Colour: schematic.RGB(255, 128, 0), Width: 0.5}},
		{name: "colour by name", presentation: `Color="Olive" LineWeight="0"`, want: schematic.Pen{Colour: schematic.RGB(128, 128, 0)}},
		{name: "dashes by number", presentation: `LineType="2" LineWeight="0.5"`, want: schematic.Pen{Colour: schematic.Ink, Width: 0.5, Dash: []float64{3, 3}}},
		{name: "dashes by name", presentation: `LineType="Long Dash"`, want: schematic.Pen{Colour: schematic.Ink, Width: 0.25, Dash: []float64{3, 3}}},
		{name: "unknown dashes", presentation: `LineType="Zigzag"`, want: schematic.Pen{Colour: schematic.Ink, Width: 0.25}, codes: []string{"unsupported"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			s := sheetOf(t, read(drawing("", tag("Line", tag("Presentation "+c.presentation), points(0, 0, 9, 9)))), c.codes...)
			same(t, *shapes(s)[0].Pen, c.want)
		})
	}
}

func TestFills(t *testing.T) {
	square := func(fill, colour string) string {
		return tag(`Shape Filled="`+fill+`"`, tag(`Presentation Layer="Areas" Color="`+colour+`"`), points(10, 10, 20, 10, 20, 20, 10, 20))
	}
	xml := drawing("", square("Solid", "Red"), square("Solid", "Black"), square("Hatch", "Red"))
	s := sheetOf(t, read(strings.Replace(xml, "<Extent>", `<Presentation R="0" G="0" B="0"/><Extent>`, 1)))
	same(t, s.Background, schematic.RGB(0, 0, 0))
	same(t, s.Layers, "[Areas]")
	got := shapes(s)
	same(t, []schematic.Colour{got[0].Fill, got[1].Fill, got[3].Fill}, []schematic.Colour{schematic.RGB(255, 0, 0), schematic.Paper, schematic.None})
	// The square's diagonal of 14.1 mm crosses nine or ten lines that are 1.5 mm apart.
	if lines := got[2].Path.Len() / 2; lines != 9 && lines != 10 {
		t.Errorf("got %d hatch lines", lines)
	}
}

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
			s := sheetOf(t, read(tag("PlantModel", `<PlantInformation Units="`+c.units+`"/>`, tag("Drawing", c.extent, c.body))), c.codes...)
			same(t, []float64{round(s.Width), round(s.Height), round(shapes(s)[0].Pen.Width)}, []float64{c.width, c.height, c.weight})
		})
	}
}

func TestExtentOffTheOriginIsPaperButInAutoCAD(t *testing.T) {
	body := tag("Drawing", extent(-10, -10, 90, 40), line(0, 0, 9, 9)) + tag("Equipment", line(5, 5, 9, 20)) + tag("Label", line(80, 0, 100, 0))
	in := func(system string) *schematic.File {
		return read(tag("PlantModel", `<PlantInformation Units="mm" OriginatingSystem="`+system+`"/>`, body))
	}
	same(t, sheetOf(t, in("Any"), "outside-sheet").Width, 100)
	same(t, sheetOf(t, in("AutoCAD PnID"), "sheet-fitted").Width, 112)
}

func TestAnglesInRadians(t *testing.T) {
	xml := drawing("", arc(`StartAngle="0" EndAngle="1.5707963"`, tag(`Circle Radius="10"`, at(50, 50))))
	same(t, picture(sheetOf(t, read(strings.Replace(xml, `"mm"/>`, `"mm"><UnitsOfMeasure Angle="rad"/></PlantInformation>`, 1)))), "50,40 60,50")
}

func TestPlantDataAloneHasNoSheet(t *testing.T) {
	file := read(tag("PlantModel", tag(`Equipment TagName="T-1"`)))
	wantCodes(t, file.Diagnostics, "no-sheets")
	same(t, len(file.Sheets), 0)
}

func TestVendorHabits(t *testing.T) {
	const comos, autoCAD = "Comos", "AutoCAD PnID"
	comparePictures(t, []pictureCase{
		{name: "COMOS leaves radii unscaled", system: comos, want: "30,45 70,55",
			body: tag("Equipment", at(50, 50), `<Scale X="4" Y="1"/>`, tag(`Circle Radius="5"`, at(50, 50)))},
		{name: "COMOS names a symbol by its id", system: comos, want: "50,48 54,50",
			body: tag("ShapeCatalogue", tag(`Equipment ID="C1" ComponentName="C1"`, line(0, 0, 4, 2))) + tag(`Equipment ID="P9" ComponentName="P9"`, at(50, 50))},
		{name: "COMOS hangs frame texts", system: comos, want: `"Date" at 10,91.81 size 2`,
			body: tag("DrawingBorder", tag(`Text String="Date" Height="2" Justification="LeftCenter"`, at(10, 10)))},
		{name: "AutoCAD underlines a tag", system: autoCAD, want: `40,54 60,54; "T" at 50,53.5 size 10`,
			body: tag("Label", extent(40, 46, 60, 46), at(50, 50), line(-10, -4, 10, -4), tag(`Text String="T" Height="7" Justification="CenterCenter"`, at(20, 20)))},
		{name: "AutoCAD letters a bubble", system: autoCAD, want: `"A" at 50,46 size 4; "B" at 50,54 size 4`,
			body: tag("ProcessInstrumentationFunction", at(50, 50), `<Scale X="2" Y="2"/>`,
				tag("Label", tag(`Text String="A" Height="1.4"`, at(0, 2))), tag("Label", tag(`Text String="B" Height="1.4"`, at(50, 48))))},
		{name: "AutoCAD keeps an imported symbol in place", system: autoCAD, want: "48,49 52,51",
			body: catalogue("F", line(80, 80, 84, 82)) + tag(`Equipment ComponentName="F"`, at(50, 50))},
		{name: "X-Visual shifts a symbol", system: "PlantEngineer", want: "48,49 52,51",
			body: catalogue("F", extent(-2, -1, 2, 1), line(5, 5, 9, 7)) + tag(`Equipment ComponentName="F"`, at(50, 50))},
		{name: "X-Visual runs an arc backwards", system: "PlantEngineer", want: "45,40 55,41.34",
			body: arc(`StartAngle="120" EndAngle="60"`, tag(`Circle Radius="10"`, at(50, 50)))},
		{name: "SmartPlant hides a layer", system: "SPPID", codes: []string{"hidden-layer"},
			body: tag(`Text String="old"`, `<Presentation Layer="HiddenObjects"/>`, at(5, 5))},
		{name: "SmartPlant writes a text twice", system: "SPPID", want: `"V" at 50,49.06 size 2`,
			body: catalogue("T", tag(`Text String="V" Height="2"`, at(0, 0))) + tag(`Equipment ComponentName="T"`, at(50, 50), tag("Label", tag(`Text String="V" Height="2"`, at(50, 50))))},
	})
}

func TestWhichLinesAreDashed(t *testing.T) {
	typed := func(head, kind string) string {
		return tag(head, `<Presentation LineType="`+kind+`"/>`, points(0, 0, 9, 9))
	}
	flow := func(from string) string {
		return `<ProcessInstrumentationFunction ID="i"/><Nozzle ID="n"/>` + tag("InformationFlow", typed("CenterLine", "0"), `<Connection FromID="`+from+`"/>`)
	}
	for _, c := range []struct {
		name, system, body string
		dashed             bool
	}{
		{"a signal with no style", "", tag(`InformationFlow ComponentClass="SignalConveyingFunction"`, pipe(0, 0, 9, 9)), true},
		{"a measuring line with no style", "", tag(`InformationFlow ComponentClass="MeasuringLineFunction"`, pipe(0, 0, 9, 9)), false},
		{"a COMOS frame", "Comos", typed("Line", "1"), false},
		{"a COMOS centre line", "Comos", tag("SignalLine", typed("CenterLine", "1")), true},
		{"a COMOS signal", "Comos", flow("i"), true},
		{"a COMOS measuring line", "Comos", flow("n"), false},
	} {
		t.Run(c.name, func(t *testing.T) {
			same(t, len(shapes(sheetOf(t, read(drawing(c.system, c.body))))[0].Pen.Dash) > 0, c.dashed)
		})
	}
}

func TestDISCLineStyles(t *testing.T) {
	signal := func(kind string) string {
		return tag("InformationFlow", attributes("SignalConveyingFunctionTypeRepresentation", kind), pipe(10, 50, 30, 50))
	}
	comparePictures(t, []pictureCase{
		{name: "electrical", body: signal("ElectricalSignalConveying"), want: "10,50 30,50; 12.5,48.75 26.75,51.25"},
		{name: "bus", body: signal("BusSignalConveying"), want: "10,50 30,50; 13.75,48.75 23.75,51.25"},
		{name: "heat tracing", want: "10,50 30,50; 10,51 30,51", body: tag("PipingNetworkSegment",
			attributes("SegmentLineTypeRepresentation", "Primary", "HeatTracingTypeSpecialization", "HeatTracingSystem"), pipe(10, 50, 30, 50))},
	})
}
