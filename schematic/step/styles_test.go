package step_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"offpage/schematic"
	"offpage/schematic/geom"
)

var styleFeatures = []feature{
	{
		name: "line-types",
		draw: func(f *fixture) {
			var items []string
			row := func(name, font string, width float64) {
				y := 76 - 2*float64(len(items))
				items = append(items, f.label(name, 2, y-1), f.styled(f.polyline(48, y, 118, y), f.curveStyle(font, width, f.black)))
			}
			for name := range strings.SplitSeq("continuous,dashed,dashed spaced,dotted,chain,chain double dash,long dashed dotted,"+
				"long dashed double-dotted,long dashed triplicate-dotted,dashed dotted,double-dashed dotted,dashed double-dotted,"+
				"double-dashed double-dotted,dashed triplicate-dotted,double-dashed triplicate-dotted", ",") {
				row(name, f.lineType(name), 0.5)
			}
			row("thin dashed", f.lineType("DASHED"), 0.25)
			row("own", f.pattern(5, 1, 1, 3), 1)
			row("own, doubled", f.add("CURVE_STYLE_FONT_AND_SCALING('',%s,2.)", f.pattern(5, 1, 1, 3)), 1)
			f.sheet(items...)
		},
		check: func(t *testing.T, sheet *schematic.Sheet) {
			for i, want := range map[int]string{
				0: "[]", 1: "[6 1.5]", 2: "[6 6]", 3: "[0.25 1.5]", 4: "[12 1.5 3.5 1.5]", 7: "[12 1.5 0.25 1.5 0.25 1.5]",
				10: "[6 1.5 6 1.5 0.25 1.5]", 15: "[3 0.75]", 16: "[5 1 1 3]", 17: "[10 2 2 6]",
			} {
				if got := fmt.Sprint(shapes(sheet)[i].Pen.Dash); got != want {
					t.Errorf("line %d has the dashes %s, want %s", i, got, want)
				}
			}
		},
	},
	{
		name: "colours",
		draw: func(f *fixture) {
			var items []string
			patch := func(name, colour string) {
				x, y := float64(2+10*(len(items)%12)), float64(60-len(items)/12*25)
				items = append(items, f.label(name, x, y-4), f.area(f.add("FILL_AREA_STYLE_COLOUR('',%s)", colour), f.rectangle(x, y, 16, 14)))
			}
			for name := range strings.FieldsSeq("black red green blue yellow magenta cyan white deeppink brown orange lightgreen lightblue lavender lightgray darkgray") {
				patch(name, f.colour(name))
			}
			patch("RGB", f.add("COLOUR_RGB('',0.2,0.4,0.6)"))
			patch("unknown", f.colour("puce"))
			f.sheet(items...)
		},
		colours: map[[2]float64]schematic.Colour{
			{30, 65}: red, {50, 40}: schematic.RGB(192, 0, 128), {90, 15}: schematic.RGB(51, 102, 153), {110, 15}: schematic.Ink,
		},
		codes: []string{"unsupported"},
	},
	{
		name: "terminators",
		draw: func(f *fixture) {
			var items []string
			for i, name := range strings.Split("blanked arrow,blanked box,blanked dot,filled arrow,filled box,filled dot,"+
				"open arrow,unfilled arrow,dimension origin,integral symbol,slash,filled triangle", ",") {
				x, y := float64(5+i%3*40), float64(70-i/3*14)
				line := f.line(x, y, x+25, y)
				end := f.add("TERMINATOR_SYMBOL('',%s,%s,%s)", f.styles(), f.predefined("TERMINATOR", name, f.target(x+25, y, 0, 0.6, 0.6)), line)
				items = append(items, f.label(name, x, y+3), f.add("DRAUGHTING_CALLOUT('',(%s,%s))", line, end))
			}
			leader := f.line(50, 100, 300, 100, 350, 150)
			tip := f.add("LEADER_TERMINATOR('',%s,%s,%s)", f.styles(f.add("SYMBOL_STYLE('',%s)", f.add("SYMBOL_COLOUR(%s)", f.colour("red")))),
				f.predefined("TERMINATOR", "filled arrow", f.target(50, 100, 0, 0.6, 0.6)), leader)
			vector := f.add("VECTOR_STYLE('filled arrow','',%s,POSITIVE_LENGTH_MEASURE(0.35),%s)", f.lineType("continuous"), f.colour("blue"))
			f.sheet(append(items, f.symbol(f.subfigure("", leader, tip), f.target(0, 0, 0, 0.1, 0.1)), f.styled(f.polyline(50, 5, 70, 5, 70, 15), vector))...)
		},
		ink:     points{{25, 56.8}, {65, 42}, {24, 43.6}},
		blank:   points{{25, 70}, {70, 70}, {22, 56.8}, {3, 10}},
		colours: map[[2]float64]schematic.Colour{{10.5, 11}: red, {70.6, 12}: blue},
	},
	{
		name: "markers",
		draw: func(f *fixture) {
			var items []string
			for i, name := range strings.Fields("asterisk circle dot plus square triangle x") {
				x := float64(12 + 16*i)
				style := f.add("POINT_STYLE('',%s,POSITIVE_LENGTH_MEASURE(6.),%s)", f.add("PRE_DEFINED_MARKER('%s')", name), f.colour("blue"))
				items = append(items, f.styled(f.point(x, 65), style), f.label(name, x-4, 55),
					f.styled(f.predefined("POINT_MARKER", name, f.target(x, 45, 0, 2, 2))))
			}
			ring := f.add("POINT_STYLE('',MARKER_TYPE(.RING.),POSITIVE_LENGTH_MEASURE(6.),%s)", f.black)
			onArc := f.add("POINT_ON_CURVE('',%s,0.)", f.circle(10, 20, 10))
			moved := f.add("POINT_REPLICA('',%s,%s)", onArc, f.add("CARTESIAN_TRANSFORMATION_OPERATOR_2D('',$,$,%s,$)", f.point(20, 0)))
			f.sheet(append(items, f.styled(onArc, ring), f.styled(moved, ring), f.point(100, 20),
				f.symbol(f.subfigure("", f.styled(f.point(1, 1), ring)), f.target(50, 0, 0, 10, 20)))...)
		},
		ink:   points{{31, 65}, {44, 65}, {60, 67.5}, {79, 68}, {110, 67}, {30.5, 45}, {23, 20}, {43, 20}, {63, 20}, {60, 23}},
		blank: points{{28, 65}, {62, 67}, {108, 67}, {100, 20}},
	},
	{
		name: "symbols",
		draw: func(f *fixture) {
			var items []string
			row := func(kind, names string, y float64) {
				for i, name := range strings.Split(names, ",") {
					items = append(items, f.styled(f.predefined(kind, name, f.target(float64(4+i%11*10), y-float64(i/11*10), 0, 1, 1))))
				}
			}
			row("DIMENSION", "arc length,conical taper,counterbore,countersink,depth,diameter,plus minus,slope,spherical diameter,spherical radius,square", 70)
			row("GEOMETRICAL_TOLERANCE", "angularity,basic dimension,blanked datum reference,circular runout,circularity,concentricity,cylindricity,"+
				"datum target identification,filled datum reference,flatness,least material condition,maximum material condition,parallelism,"+
				"perpendicularity,position,profile of a line,profile of a surface,projected tolerance zone,regardless of feature size,"+
				"straightness,symmetry,total runout", 55)
			f.sheet(items...)
		},
		check: func(t *testing.T, sheet *schematic.Sheet) {
			drawn := texts(sheet)
			if len(drawn["⌀"]) != 1 || len(drawn["⌖"]) != 1 || !near(drawn["±"][0].box.Min.X, 64) {
				t.Errorf("got %v", drawn)
			}
		},
	},
	{
		name: "not-drawn",
		draw: func(f *fixture) {
			library := f.add("EXTERNAL_SOURCE(IDENTIFIER('library'))")
			outside := f.add("DEFINED_SYMBOL('',%s,%s)", f.add("EXTERNALLY_DEFINED_SYMBOL(IDENTIFIER('north arrow'),%s)", library), f.target(20, 50, 0, 1, 1))
			camera := f.add("CAMERA_USAGE(%s,%s)", f.add("CAMERA_MODEL_D3('',$,$)"), f.subfigure("", f.line(0, 0, 9, 9)))
			f.sheet(
				f.styled(outside), f.styled(f.predefined("SURFACE_CONDITION", "010", f.target(50, 45, 0, 1, 1))),
				f.area(f.add("EXTERNALLY_DEFINED_HATCH_STYLE(IDENTIFIER('concrete'),%s,'')", library), f.rectangle(80, 40, 20, 20)),
				f.add("CAMERA_IMAGE('',%s,%s)", camera, f.box(0, 0, 9, 9)), f.styled(f.add("RASTER('')")),
				f.symbol(f.subfigure("$$SXF_G_$$ATRU$$1$$画像$$ファイル名$$site.tif", f.stroke(f.rectangle(15, 10, 30, 20))), f.origin),
			)
		},
		ink: points{{20, 50}, {23, 50}, {50, 45}, {80, 50}}, blank: points{{5, 5}, {90, 50}},
		codes: []string{"unsupported"},
		check: func(t *testing.T, sheet *schematic.Sheet) {
			if texts(sheet)["north arrow"] == nil {
				t.Error("the placeholder has no label")
			}
		},
	},
	{
		name: "overrides",
		draw: func(f *fixture) {
			override := func(kind, item, original, colour, more string) string {
				return f.add("%sOVER_RIDING_STYLED_ITEM('',%s,%s,%s%s)", kind, f.styles(f.solid(colour)), item, original, more)
			}
			line, first, second, alone := f.polyline(5, 70, 35, 70), f.polyline(45, 70, 75, 70), f.polyline(45, 65, 75, 65), f.polyline(85, 70, 115, 70)
			styledLine, set := f.stroke(line), f.stroke(f.add("GEOMETRIC_CURVE_SET('',(%s,%s))", first, second))

			ring := f.circle(0, 0, 8)
			styledRing := f.stroke(ring)
			symbol := f.subfigure("", styledRing)
			chosen := f.mapped("MAPPED_ITEM", symbol, f.placement(45, 40, 0))
			tint := f.add("SYMBOL_STYLE('',%s)", f.add("SYMBOL_COLOUR(%s)", f.colour("blue")))

			bare := f.figure("SHAPE_REPRESENTATION", "", f.circle(0, 0, 5))
			view := f.reserve()
			byView := f.add("ANNOTATION_OCCURRENCE('',(%s,%s),%s)", f.add("PRESENTATION_STYLE_ASSIGNMENT((%s))", f.pen),
				f.add("PRESENTATION_STYLE_BY_CONTEXT((%s),%s)", f.solid("red"), view), f.circle(0, 0, 5))
			f.define(view, "PRESENTATION_VIEW('',(%s),%s)", byView, f.context)
			f.sheet(
				override("", line, styledLine, "red", ""), styledLine, set, override("", second, set, "green", ""), override("", alone, f.stroke(alone), "blue", ""),
				f.symbol(symbol, f.placement(20, 40, 0)), chosen, override("CONTEXT_DEPENDENT_", ring, styledRing, "red", ","+list(chosen)), f.symbol(symbol, f.placement(70, 40, 0), tint),
				f.symbol(bare, f.placement(20, 15, 0), f.solid("green")), f.mapped("MAPPED_ITEM", view, f.placement(45, 15, 0)), f.symbol(f.subfigure("", byView), f.placement(70, 15, 0)),
			)
		},
		colours: map[[2]float64]schematic.Colour{
			{20, 70}: red, {60, 70}: black, {60, 65}: green, {100, 70}: blue,
			{28, 40}: black, {53, 40}: red, {78, 40}: blue, {25, 15}: green, {50, 15}: red, {75, 15}: black,
		},
		blank: points{{8, 0}},
		check: func(t *testing.T, sheet *schematic.Sheet) {
			if n := len(shapes(sheet)); n != 10 {
				t.Errorf("%d shapes are drawn, want 10", n)
			}
		},
	},
	{
		name: "layers",
		draw: func(f *fixture) {
			layer := func(name string, items ...string) string {
				return f.add("PRESENTATION_LAYER_ASSIGNMENT('%s','',%s)", name, list(items...))
			}
			row := func(y float64) string { return f.line(10, y, 110, y) }
			shown, hidden, onHidden, inner, elsewhere, notHere, shared := row(70), row(65), row(60), row(50), row(40), row(35), row(20)
			hiddenFigure, placed := f.subfigure("", row(55)), f.symbol(f.subfigure("", inner, row(45)), f.origin)
			note := f.add("DRAUGHTING_CALLOUT('',(%s))", shared)
			sheet := f.sheet(shown, hidden, onHidden, f.symbol(hiddenFigure, f.origin), placed, elsewhere, notHere,
				note, f.add("DRAUGHTING_CALLOUT('',(%s))", shared), shared)
			layer("second", shown)
			layer("first", shown)
			layer("inner", inner)
			layer("outer", placed)
			layer("notes", note)
			f.add("INVISIBILITY((%s,%s,%s))", hidden, layer("off", onHidden), hiddenFigure)
			f.add("CONTEXT_DEPENDENT_INVISIBILITY((%s),%s)", elsewhere, f.namedSheet("Z", elsewhere))
			f.add("CONTEXT_DEPENDENT_INVISIBILITY((%s),%s)", notHere, sheet)
		},
		ink: points{{50, 70}, {50, 50}, {50, 45}, {50, 40}, {50, 20}}, blank: points{{50, 65}, {50, 60}, {50, 55}, {50, 35}},
		check: func(t *testing.T, sheet *schematic.Sheet) {
			var got []string
			sheet.Walk(func(p *schematic.Primitive) { got = append(got, p.Layer) })
			if want := []string{"first", "inner", "outer", "", "notes"}; !slices.Equal(got, want) {
				t.Errorf("got the layers %q, want %q", got, want)
			}
		},
	},
	{
		name: "sxf",
		draw: func(f *fixture) {
			f.description = "SCADEC level2 AP202_mode"
			white := f.colour("white")
			f.black, f.pen = white, f.curveStyle(f.lineType("continuous"), 0.25, f.colour("yellow"))
			font := f.add("EXTERNALLY_DEFINED_TEXT_FONT(IDENTIFIER('ＭＳ ゴシック'),%s)", f.add("EXTERNAL_SOURCE(IDENTIFIER('scadec'))"))
			text := func(anchor, value, place, path string, width, height, angle float64) string {
				literal := f.add("TEXT_LITERAL_WITH_EXTENT('$$SXF_%s left','%s',%s,'baseline left',.%s.,%s,%s)", anchor, value, place, path, font, f.extent(width, height))
				return f.styled(literal, f.textStyle(fmt.Sprintf("BOX_HEIGHT(%G),BOX_WIDTH(%G),BOX_SLANT_ANGLE(0.),BOX_ROTATE_ANGLE(%G)", height, 0.8*height, angle)))
			}
			empty := f.add("EXTERNALLY_DEFINED_HATCH_STYLE(IDENTIFIER('Area_control'),%s,' ')", f.add("EXTERNAL_SOURCE(IDENTIFIER('scadec'))"))
			manhole := f.subfigure("$$SXF_P_人孔", f.stroke(f.circle(0, 0, 40)))
			road := f.stroke(f.trim(f.add("CLOTHOID('1',%s,100.)", f.placement(300, 250, 0)), 0, 177.245, "T"))
			view := f.symbol(f.subfigure("$$SXF_FM_plan", f.symbol(manhole, f.target(100, 200, 0, 1, 1)), road), f.target(0, 0, 0, 0.1, 0.1))
			f.add("PRESENTATION_LAYER_ASSIGNMENT('$$SXF_dummy_layer_for_subfigure',' ',(%s))", view)
			f.sheet(
				view, f.symbol(f.subfigure("$$SXF_G_$$ATRU$$1$$背景色$$色$$0_0_64", f.area(empty, f.rectangle(1, 1, 9, 9))), f.target(0, 0, 0, 1, 1)),
				f.line(5, 65, 75, 65), text("baseline", "下", f.placement(5, 68, 0), "RIGHT", 6, 6, 0), text("middleline", "中", f.placement(15, 62, 0), "RIGHT", 6, 6, 0),
				text("topline", "上ABC", f.placement(25, 59, 0), "RIGHT", 15, 6, 0), text("topline", "90", f.placement(60, 60, 90), "RIGHT", 6, 6, 1.57079632679),
				text("topline", "縦書き", f.placement(65, 47, 0), "DOWN", 6, 18, 0),
				f.symbol(f.subfigure("$$SXF_FG_survey", f.line(20, 0, 0, 0, 0, 5), text("baseline", "N", f.placement(19, 2, 90), "RIGHT", 4, 6, 1.57079632679)),
					f.target(95, 20, 0, 1, 1)),
			)
		},
		ink: points{{14, 20}, {95, 39}, {99, 20}, {43.82, 17.23}}, blank: points{{5, 1}, {110, 20}},
		texts: map[string]geom.Box{
			"下": geom.Rect(5, 65, 6, 6), "中": geom.Rect(15, 62, 6, 6), "上ABC": geom.Rect(25, 59, 15, 6),
			"90": geom.Rect(54, 60, 6, 6), "縦書き": geom.Rect(65, 47, 6, 18), "N": geom.Rect(97, 42, 4, 6),
		},
		check: func(t *testing.T, sheet *schematic.Sheet) {
			if len(sheet.Elements) != 1 || sheet.Elements[0].Name != "人孔" || len(sheet.Layers) != 0 || sheet.Background != schematic.RGB(0, 0, 64) {
				t.Errorf("got the elements %v and the layers %q on %x", sheet.Elements, sheet.Layers, sheet.Background)
			}
			if north := texts(sheet)["N"][0]; north.matrix.A <= 0 || north.matrix.D <= 0 || north.Font != "ＭＳ ゴシック" {
				t.Errorf("the geodetic text is %v", north)
			}
		},
	},
}

func TestEachSpellingOfAnSXFRasterIsReported(t *testing.T) {
	for name, codes := range map[string][]string{
		"$$ATRU$$7$$site$$画像$$site.tif": {"unsupported"}, "$$RASTER$$site.tif": {"unsupported"}, "$$ATRU$$7$$pipe$$材料$$鋼": nil, "$$ATRU": nil,
	} {
		f := newFixture()
		f.sheet(f.symbol(f.subfigure("$$SXF_G_"+name, f.stroke(f.rectangle(15, 10, 30, 20))), f.origin))
		wantCodes(t, readAndLink(f.bytes()), codes...)
	}
}
