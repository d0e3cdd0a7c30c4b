package step_test

import (
	"fmt"
	"testing"

	"offpage/schematic"
	"offpage/schematic/geom"
)

// flag draws a small flag. It is asymmetric, so that every rotation and mirroring shows.
func (f *fixture) flag() string { return f.line(0, 0, 0, 10, 6, 8, 0, 6) }

var placementFeatures = []feature{
	{
		name: "targets",
		draw: func(f *fixture) {
			dashed := f.styled(f.circle(0, 0, 3), f.curveStyle(f.pattern(2, 1), 0.35, f.colour("red")))
			flag := f.subfigure("", f.flag(), dashed, f.label("F", 2, 1))
			down := f.add("AXIS2_PLACEMENT_3D('',%s,%s,%s)", f.add("CARTESIAN_POINT('',(20.,30.,7.))"), f.add("DIRECTION('',(0.,0.,-1.))"), f.add("DIRECTION('',(1.,0.,0.))"))
			mirror := f.add("CARTESIAN_TRANSFORMATION_OPERATOR_2D('','',$,%s,%s,%s,2.)", f.direction(-1, 0), f.direction(0, 1), f.point(60, 12))
			shifted := f.add("MAPPED_ITEM('',%s,%s)", f.add("REPRESENTATION_MAP(%s,%s)", f.placement(0, 10, 90), flag), f.placement(105, 25, 0))
			f.sheet(
				f.symbol(flag, f.placement(10, 55, 0)), f.symbol(flag, f.target(40, 52, 0, 3, 2)), f.symbol(flag, f.target(105, 55, 90, 1, 2)),
				f.symbol(flag, down), f.symbol(flag, mirror), shifted,
				f.symbol(f.figure("DRAWING_SHEET_LAYOUT", "frame", f.stroke(f.rectangle(2, 2, 116, 76))), f.target(0, 0, 0, 1, 1)),
			)
		},
		ink:   points{{16, 63}, {58, 68}, {89, 61}, {26, 22}, {48, 28}, {103, 19}, {2, 40}},
		blank: points{{26, 38}, {72, 28}},
		check: func(t *testing.T, sheet *schematic.Sheet) {
			if all := shapes(sheet); all[0] != all[2] || all[3].Pen.Width != 0.35 || fmt.Sprint(all[3].Pen.Dash) != "[2 1]" || len(sheet.Elements) != 0 {
				t.Errorf("the symbol is not stored once with its pens, or is an element: %v %v", all, sheet.Elements)
			}
		},
	},
	{
		name: "views",
		draw: func(f *fixture) {
			model := f.figure("DRAUGHTING_MODEL", "", f.stroke(f.circle(1000, 1000, 300)), f.line(600, 1000, 1400, 1000))
			view := func(window, port, clipped string) string {
				camera := f.add("CAMERA_USAGE(%s,%s)", f.add("CAMERA_MODEL_D2('',%s,.%s.)", window, clipped), model)
				return f.figure("PRESENTATION_VIEW", "", f.add("CAMERA_IMAGE_2D_WITH_SCALE('',%s,%s)", camera, port), f.styled(port, f.solid("blue")))
			}
			corner := f.box(900, 900, 450, 300)
			sheet := f.sheet(
				f.mapped("MAPPED_ITEM", view(corner, f.box(0, 0, 45, 30), "T"), f.placement(5, 45, 0)),
				f.mapped("MAPPED_ITEM", view(corner, f.box(0, 0, 22.5, 15), "F"), f.placement(85, 50, 0)),
			)
			f.add("REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION('',$,%s,%s,%s)", sheet, view(corner, f.box(0, 0, 22.5, 15), "T"),
				f.add("ITEM_DEFINED_TRANSFORMATION('',$,%s,%s)", f.placement(40, 10, 0), f.origin))
		},
		ink:   points{{39, 73}, {48, 55}, {90, 70}, {71, 55}, {57, 24}},
		blank: points{{53, 55}, {15, 25}, {2, 55}, {64, 15}},
	},
	{
		name: "units",
		draw: func(f *fixture) {
			metre := f.add("(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT($,.METRE.))")
			inch := f.add("(CONVERSION_BASED_UNIT('INCH',%s)LENGTH_UNIT()NAMED_UNIT(*))", f.add("LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(0.0254),%s)", metre))
			width := f.add("LENGTH_MEASURE_WITH_UNIT(POSITIVE_LENGTH_MEASURE(0.5),%s)", f.millimetre)
			f.context = f.units(inch)
			square := f.subfigure("", f.styled(f.rectangle(1, 1, 1, 1), f.add("CURVE_STYLE('',%s,%s,%s)", f.pattern(0.1, 0.05), width, f.black)))
			f.context = f.add("GEOMETRIC_REPRESENTATION_CONTEXT('','',2)")
			plain := f.subfigure("", f.stroke(f.circle(0, 0, 10)))
			sheet := f.add("DRAWING_SHEET_REVISION('',(%s,%s,%s),%s,'')",
				f.add("MAPPED_ITEM('',%s,%s)", f.add("REPRESENTATION_MAP(%s,%s)", f.placement(1, 1, 0), square), f.placement(0, 0, 0)),
				f.symbol(plain, f.placement(6, 1, 0)), f.styled(f.polyline(0, 4, 8, 4), f.curveStyle(f.lineType("continuous"), 0.1, f.black)),
				f.units(f.add("(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.CENTI.,.METRE.))")))
			f.add("PRESENTATION_SIZE(%s,%s)", f.addToDrawing(sheet, f.revision("U", "A"), "1"), f.box(-1, -2, 12, 8))
		},
		ink: points{{11, 20}, {35, 20}, {80, 30}, {50, 60.4}}, blank: points{{13.2, 20}, {50, 61}},
		check: func(t *testing.T, sheet *schematic.Sheet) {
			if pen := shapes(sheet)[0].Pen; sheet.Width != 120 || sheet.Height != 80 || sheet.Revision != "A" || pen.Width != 0.5 {
				t.Errorf("got revision %q, %v x %v, with the pen %v", sheet.Revision, sheet.Width, sheet.Height, pen)
			}
		},
	},
	{
		name:  "assemblies",
		codes: []string{"ambiguous-copy"},
		draw: func(f *fixture) {
			nozzle := f.definition("nozzle", f.stroke(f.circle(0, 0, 2)))
			n1, n2 := f.occurrenceOf("N1", nozzle), f.occurrenceOf("N2", nozzle)
			shell := f.occurrenceOf("shell", f.definition("shell", f.stroke(f.rectangle(2, -8, 26, 16))), f.relation("CONNECTION", n1), f.relation("CONNECTION", n2))
			unit := f.definition("unit", f.place(shell, 0, 0), f.place(n1, 0, 0), f.place(n2, 30, 0))

			outlet, inlet := f.occurrenceOf("A outlet", n2), f.occurrenceOf("B inlet", n1, f.relation("DEFINITION", f.definition("flange", f.stroke(f.rectangle(-2, -4, 4, 8)))))
			pipe := f.occurrenceOf("pipe", f.definition("route", f.line(42, 60, 78, 60)), f.relation("CONNECTION", outlet), f.relation("CONNECTION", inlet))
			a, b := f.occurrenceOf("A", unit, f.relation("COMPOSITION", outlet)), f.occurrenceOf("B", unit, f.relation("COMPOSITION", inlet))
			group := f.occurrence("train", f.relation("COMPOSITION", a), f.relation("COMPOSITION", pipe))
			f.sheet(
				f.place(outlet, 60, 5), f.place(pipe, 0, 0), f.place(a, 10, 60), f.place(b, 80, 60), f.place(group, 0, 0),
				f.place(f.occurrenceOf("C", unit), 10, 25), f.place(f.occurrenceOf("C vent", n2, f.label("vent", 3, -1)), 41, 25),
			)
		},
		ink: points{{12, 60}, {40, 62}, {80, 64}, {110, 62}, {40, 27}}, blank: points{{80, 62}, {62, 5}, {43, 25}},
		check: func(t *testing.T, sheet *schematic.Sheet) {
			wantElements(t, sheet, map[string]string{
				"pipe": "route; a-outlet b-inlet; ", "a": "unit; ; shell n1 a-outlet", "b": "unit; ; shell--2 b-inlet n2",
				"shell": "shell; a-outlet n1; ", "shell--2": "shell; b-inlet n2; ", "shell--3": "shell; c-vent n1--2; ",
				"a-outlet": "nozzle; pipe shell; ", "b-inlet": "flange; pipe shell--2; ", "train": "; ; a pipe",
				"n1": "nozzle; shell; ", "n2": "nozzle; shell--2; ", "n1--2": "nozzle; shell--3; ",
				"c": "unit; ; shell--3 n1--2 c-vent", "c-vent": "nozzle; shell--3; ",
			})
		},
	},
	{
		name: "missing-sheet",
		draw: func(f *fixture) {
			symbol := f.subfigure("flag", f.flag())
			f.figure("DRAUGHTING_MODEL", "Sketch", f.stroke(f.rectangle(-500, 1000, 110, 70)), f.symbol(symbol, f.placement(-450, 1020, 0)))
		},
		ink: points{{5, 40}, {115, 40}, {61, 33}}, codes: []string{"missing-sheet"},
		check: func(t *testing.T, sheet *schematic.Sheet) {
			if e := sheet.Elements[0]; sheet.Width != 120 || sheet.Title != "Sketch" || e.Symbol != "flag" || !nearBox(flipBoxY(sheet, e.Box), geom.Rect(55, 25, 6, 10)) {
				t.Errorf("got %q, %v wide, with %v", sheet.Title, sheet.Width, e)
			}
		},
	},
	{
		name: "loose-annotation",
		draw: func(f *fixture) {
			f.line(0, 0, 110, 70)
			f.styled(f.polyline(0, 70, 110, 0), f.solid("red"))
			f.add("DRAUGHTING_CALLOUT('',(%s))", f.label("Note", 50, 60))
		},
		ink: points{{5, 5}, {115, 5}}, codes: []string{"missing-sheet"},
	},
}
