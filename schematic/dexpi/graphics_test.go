package dexpi_test

import (
	"strings"
	"testing"
)

func arc(angles, conic string) string { return tag("TrimmedCurve "+angles, conic) }

func TestCurves(t *testing.T) {
	circle := tag(`Circle Radius="10"`, at(50, 50))
	ellipse := tag(`Ellipse PrimaryAxis="20" SecondaryAxis="10"`, position(50, 50, 0, 1, 1))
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
		{name: "scaled, then turned", body: place(position(50, 50, 0, 1, 1), `<Scale X="2" Y="3"/>`), want: "44,42 50,50"},
		{name: "zero vectors", body: place(position(50, 50, 0, 0, 0)), want: "50,48 54,50"},
		{name: "mirrored left to right", body: place(position(50, 50, 1, 0, -1)), want: "46,48 50,50"},
		{name: "mirrored by COMOS", system: "Comos", body: place(position(50, 50, 1, 0, -1)), want: "50,50 54,52"},
		{name: "mirrored by AutoCAD", system: "AutoCAD PnID", body: place(position(50, 50, 1, 0, -1)), want: "50,50 54,52"},
		{name: "mirrored and turned", body: place(position(50, 50, 0, 1, -1)), want: "50,46 52,50"},
		{name: "mirrored and turned by COMOS", system: "Comos", body: place(position(50, 50, 0, 1, -1)), want: "50,46 52,50"},
		{name: "symbol and own lines", body: place(at(50, 50), line(1, 1, 2, 2)), want: "50,48 54,50; 1,98 2,99"},
		{name: "symbol in a symbol", want: "60,48 64,50",
			body: flag + catalogue("G", tag(`Symbol ComponentName="F"`, at(10, 0))) + tag(`Equipment ComponentName="G"`, at(50, 50))},
		{name: "text stays readable in a mirror", body: lettered + tag(`Equipment ComponentName="T"`, position(50, 50, 1, 0, -1)), want: `"M" at 47,50 size 2`},
		{name: "no position", body: place(extent(1, 1, 5, 5)), codes: []string{"bad-geometry"}},
	})
}

func TestSymbolsAreStoredOnce(t *testing.T) {
	use := tag(`Equipment ComponentName="F"`, at(50, 50))
	s := onlySheet(t, read(drawing("", catalogue("F", line(0, 0, 4, 2)), use, use)))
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
		wantEqual(t, picture(onlySheet(t, read(xml, siteProfile(t)))), `45,48 55,52; "-V-1" at 50,46 size 3`)
	})
}

func TestAnglesInRadians(t *testing.T) {
	xml := drawing("", arc(`StartAngle="0" EndAngle="1.5707963"`, tag(`Circle Radius="10"`, at(50, 50))))
	wantEqual(t, picture(onlySheet(t, read(strings.Replace(xml, `"mm"/>`, `"mm"><UnitsOfMeasure Angle="rad"/></PlantInformation>`, 1)))), "50,40 60,50")
}

func TestACircleWithoutASizeIsReported(t *testing.T) {
	wantEqual(t, picture(onlySheet(t, read(drawing("", tag(`Circle Radius="0"`, at(5, 5)))), "bad-geometry")), "")
}
