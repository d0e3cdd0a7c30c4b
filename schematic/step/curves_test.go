package step_test

import (
	"math"
	"testing"

	"offpage/schematic"
	"offpage/schematic/geom"
)

var curveFeatures = []feature{
	{
		name: "trims",
		draw: func(f *fixture) {
			radian := f.add("(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))")
			degree := f.add("(CONVERSION_BASED_UNIT('DEGREE',%s)NAMED_UNIT(*)PLANE_ANGLE_UNIT())",
				f.add("PLANE_ANGLE_MEASURE_WITH_UNIT(PLANE_ANGLE_MEASURE(0.01745),%s)", radian))
			f.context = f.units(f.millimetre, degree)
			both := func(x float64, master string) string {
				return f.add("TRIMMED_CURVE('',%s,(PARAMETER_VALUE(0.),%s),(%s,PARAMETER_VALUE(90.)),.T.,.%s.)",
					f.circle(x, 20, 10), f.point(x-10, 20), f.point(x, 10), master)
			}
			ellipse := f.add("ELLIPSE('',%s,15.,5.)", f.placement(100, 20, 0))
			f.sheet(
				f.stroke(f.trim(f.circle(15, 60, 10), 0, 90, "T")), f.stroke(f.trim(f.circle(45, 60, 10), 0, 90, "F")),
				f.stroke(f.trim(f.circle(75, 60, 10), 0, 360, "T")), f.stroke(f.trim(f.circle(105, 60, 10), 270, 90, "T")),
				f.stroke(both(15, "PARAMETER")), f.stroke(both(45, "CARTESIAN")),
				f.stroke(f.add("TRIMMED_CURVE('',%s,%s,%s,.F.,.CARTESIAN.)", ellipse, f.points(85, 20), f.points(109, 24))),
			)
		},
		ink:   points{{21, 68}, {39, 52}, {37, 66}, {65, 60}, {75, 50}, {115, 60}, {21, 28}, {39, 12}, {100, 25}},
		blank: points{{9, 68}, {51, 68}, {95, 60}, {9, 12}, {51, 28}, {115, 20}, {100, 15}},
		check: func(t *testing.T, sheet *schematic.Sheet) {
			if n := len(shapes(sheet)); n != 7 {
				t.Errorf("%d arcs are drawn, want 7", n)
			}
			for _, shape := range shapes(sheet) {
				for s := range shape.Path.Segments(geom.Identity()) {
					if s.Op == geom.Line || s.Op == geom.Cubic {
						t.Errorf("an arc has the step %v", s)
					}
				}
			}
		},
	},
	{
		name: "splines",
		draw: func(f *fixture) {
			zigzag := func(kind string, degree int, x, y float64, more string) string {
				return f.stroke(f.add("%s('',%d,%s,.UNSPECIFIED.,.F.,.U.%s)", kind, degree, f.points(x, y, x+8, y+24, x+16, y, x+24, y+24, x+32, y), more))
			}
			circle := f.add("(BOUNDED_CURVE()B_SPLINE_CURVE(2,%s,.UNSPECIFIED.,.F.,.F.)BEZIER_CURVE()CURVE()GEOMETRIC_REPRESENTATION_ITEM()"+
				"RATIONAL_B_SPLINE_CURVE((1.,0.70710678,1.,0.70710678,1.))REPRESENTATION_ITEM(''))", f.points(115, 10, 115, 25, 100, 25, 85, 25, 85, 10))
			f.sheet(
				zigzag("UNIFORM_CURVE", 2, 4, 45, ""), zigzag("QUASI_UNIFORM_CURVE", 2, 44, 45, ""), zigzag("BEZIER_CURVE", 2, 84, 45, ""),
				zigzag("BEZIER_CURVE", 4, 4, 10, ""), zigzag("B_SPLINE_CURVE_WITH_KNOTS", 3, 44, 10, ",(4,1,4),(0.,5.,10.),.UNSPECIFIED."),
				f.stroke(f.add("TRIMMED_CURVE('',%s,%s,%s,.T.,.CARTESIAN.)", circle, f.points(112, 19), f.points(85, 10))),
			)
		},
		ink:   points{{8, 57}, {20, 51}, {44, 45}, {60, 51}, {92, 57}, {100, 45}, {20, 22}, {60, 22}, {109, 22}, {88, 19}},
		blank: points{{4, 45}, {60, 45}, {20, 10}, {115, 10}},
	},
	{
		name: "derived-curves",
		draw: func(f *fixture) {
			corner := f.polyline(10, 10, 30, 10, 30, 30)
			arch := f.trim(f.add("ELLIPSE('',%s,12.,6.)", f.placement(60, 15, 0)), 0, math.Pi, "T")
			mirror := f.add("CARTESIAN_TRANSFORMATION_OPERATOR_2D('','',$,%s,%s,%s,0.5)", f.direction(-1, 0), f.direction(0, 1), f.point(110, 5))
			chain := f.add("COMPOSITE_CURVE('',(%s,%s),.F.)",
				f.add("REPARAMETRISED_COMPOSITE_CURVE_SEGMENT(.CONTINUOUS.,.F.,%s,4.)", f.polyline(100, 45, 80, 45)),
				f.add("COMPOSITE_CURVE_SEGMENT(.CONTINUOUS.,.T.,%s)", f.polyline(100, 45, 100, 65)))
			f.sheet(
				f.stroke(f.trim(f.add("PARABOLA('',%s,4.)", f.placement(20, 45, 90)), -2, 2, "T")),
				f.stroke(f.trim(f.add("HYPERBOLA('',%s,4.,8.)", f.placement(50, 58, 0)), -math.Ln2*2, math.Ln2*2, "T")),
				f.stroke(f.trim(chain, 2, 4.5, "T")),
				f.stroke(f.add("GEOMETRIC_CURVE_SET('',(%s,%s))", corner, arch)),
				f.styled(f.add("OFFSET_CURVE_2D('',%s,3.,.F.)", corner), f.solid("red")),
				f.styled(f.add("OFFSET_CURVE_2D('',%s,-4.,.F.)", arch), f.solid("red")),
				f.styled(f.add("CURVE_REPLICA('',%s,%s)", corner, mirror), f.solid("blue")),
				f.stroke(f.trim(f.add("CLOTHOID('',%s,5.)", f.placement(100, 68, 0)), -1, 2, "T")),
			)
		},
		ink:     points{{20, 45}, {28, 49}, {4, 61}, {54, 58}, {55, 64}, {55, 52}, {91, 45}, {100, 54}, {30, 20}, {60, 21}, {106.91, 71.88}},
		blank:   points{{88, 45}, {100, 57}, {29, 13}},
		colours: map[[2]float64]schematic.Colour{{27, 13}: red, {27, 30}: red, {60, 25}: red, {76, 15}: red, {95, 18}: blue, {104, 10}: blue},
	},
	{
		name: "fills",
		draw: func(f *fixture) {
			dashed := f.curveStyle(f.pattern(4, 2), 0.35, f.black)
			scaled := f.subfigure("", f.area(f.hatch(dashed, 0, 0, 40), f.rectangle(-5, -5, 300, 250)))
			tile := f.symbol(f.subfigure("", f.stroke(f.circle(0, 0, 1))), f.target(0, 0, 0, 1, 1))
			yellow := f.add("FILL_AREA_STYLE_COLOUR('',%s)", f.colour("yellow"))
			f.sheet(
				f.area(f.add("FILL_AREA_STYLE_COLOUR('',%s)", f.colour("blue")), f.circle(20, 60, 15), f.rectangle(12, 52, 16, 16), f.circle(20, 60, 4)),
				f.area(f.hatch(f.pen, 45, 0, 4)+","+f.hatch(f.pen, 135, 0, 8)+","+yellow, f.rectangle(44, 45, 32, 30), f.circle(60, 60, 8)),
				f.area(f.hatch(dashed, 0, 3, 4), f.rectangle(83, 45, 32, 30)),
				f.symbol(scaled, f.target(5, 8, 0, 0.1, 0.1)),
				f.area(f.tiles(tile, 6, 2), f.circle(60, 18, 13)),
				f.symbol(f.subfigure("", f.area(f.hatch(f.pen, 0, 0, 2), f.rectangle(-1, -1, 12, 14))), f.target(110, 8, 90, 2, 2)),
			)
		},
		ink:   points{{32, 60}, {20, 60}, {85, 48}, {88, 52}, {7, 12}, {13, 12}, {62, 18}, {54, 14}, {70, 18}, {106, 20}, {102, 20}},
		blank: points{{26, 60}, {60, 60}, {89, 48}, {86, 52}, {10, 12}, {7, 14}, {60, 18}, {74, 18}, {104, 20}},
		colours: map[[2]float64]schematic.Colour{
			{47, 51}: black, {46, 48}: schematic.RGB(255, 255, 0),
		},
	},
}

func TestTilesOfCurvesAndRegions(t *testing.T) {
	f := newFixture()
	shapes := list(f.add("FILL_AREA_STYLE_TILE_CURVE_WITH_STYLE('',%s)", f.line(0, 2, 8, 2)),
		f.add("FILL_AREA_STYLE_TILE_COLOURED_REGION('',%s,%s)", f.rectangle(0, 0, 4, 4), f.colour("red")),
		f.add("FILL_AREA_STYLE_TILE_COLOURED_REGION('',%s,%s)", f.stroke(f.circle(7, 7, 1)), f.colour("blue")))
	lattice := f.add("TWO_DIRECTION_REPEAT_FACTOR('',%s,%s)", f.vector(10, 0), f.vector(0, 10))
	f.sheet(f.area(f.add("FILL_AREA_STYLE_TILES('',%s,%s,1.)", lattice, shapes), f.rectangle(10, 10, 32, 30)))
	set := readAndLink(f.bytes())
	wantCodes(t, set)
	for p, want := range map[[2]float64]schematic.Colour{
		{21, 23}: red, {21, 22}: black, {27, 22}: black, {37, 17}: blue, {25, 25}: schematic.Paper, {43, 23}: schematic.Paper,
	} {
		if got := colourAt(set.Sheets[0], p[0], p[1]); got != want {
			t.Errorf("the colour at %v is %x, want %x", p, got, want)
		}
	}
}

func TestClothoidAsAComplexInstance(t *testing.T) {
	f := newFixture()
	road := f.add("(CLOTHOID(%s,20.)CURVE()GEOMETRIC_REPRESENTATION_ITEM()REPRESENTATION_ITEM(''))", f.placement(10, 10, 0))
	f.sheet(f.stroke(f.trim(road, 0, 1, "T")), f.stroke(f.trim(f.add("CLOTHOID('',%s,0.)", f.origin), 0, 1, "T")))
	set := readAndLink(f.bytes())
	wantCodes(t, set, "bad-geometry")
	// 20 √π times the Fresnel integrals at 1.
	wantInk(t, set.Sheets[0], points{{37.65, 25.5}}, points{{37.65, 10}})
}

func TestTerminatorGrowsWithItsScale(t *testing.T) {
	f := newFixture()
	f.sheet(f.styled(f.predefined("TERMINATOR", "filled arrow", f.target(50, 40, 0, 3, 3))))
	wantInk(t, readAndLink(f.bytes()).Sheets[0], points{{21, 40}}, points{{19, 40}})
}
