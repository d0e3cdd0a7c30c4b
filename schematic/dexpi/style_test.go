package dexpi_test

import (
	"strings"
	"testing"

	"offpage/schematic"
)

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
			s := onlySheet(t, read(drawing("", tag("Line", tag("Presentation "+c.presentation), points(0, 0, 9, 9)))), c.codes...)
			wantEqual(t, *shapes(s)[0].Pen, c.want)
		})
	}
}

func TestFills(t *testing.T) {
	square := func(fill, colour string) string {
		return tag(`Shape Filled="`+fill+`"`, tag(`Presentation Layer="Areas" Color="`+colour+`"`), points(10, 10, 20, 10, 20, 20, 10, 20))
	}
	xml := drawing("", square("Solid", "Red"), square("Solid", "Black"), square("Hatch", "Red"))
	s := onlySheet(t, read(strings.Replace(xml, "<Extent>", `<Presentation R="0" G="0" B="0"/><Extent>`, 1)))
	wantEqual(t, s.Background, schematic.RGB(0, 0, 0))
	wantEqual(t, s.Layers, "[Areas]")
	got := shapes(s)
	wantEqual(t, []schematic.Colour{got[0].Fill, got[1].Fill, got[3].Fill}, []schematic.Colour{schematic.RGB(255, 0, 0), schematic.Paper, schematic.None})
	// The square's diagonal of 14.1 mm crosses nine or ten lines that are 1.5 mm apart.
	if lines := got[2].Path.Len() / 2; lines != 9 && lines != 10 {
		t.Errorf("got %d hatch lines", lines)
	}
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
			wantEqual(t, len(shapes(onlySheet(t, read(drawing(c.system, c.body))))[0].Pen.Dash) > 0, c.dashed)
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
