package step_test

import (
	"testing"

	"offpage/schematic"
	"offpage/schematic/geom"
)

// cell returns the box of a horizontal text whose capitals are 3.5 high, which is a font size of 5.
func cell(x, baseline, length float64) geom.Box { return geom.Rect(x, baseline-0.75, length, 5) }

var textFeatures = []feature{
	{
		name: "text-alignment",
		draw: func(f *fixture) {
			text := func(value string, y float64, alignment string) string {
				return f.styled(f.literal("_WITH_EXTENT", value, f.placement(60, y, 0), alignment, "RIGHT", f.extent(30, 3.5)), f.textStyle("BOX_HEIGHT(3.5)"))
			}
			pitched := f.textStyle("BOX_HEIGHT(3.5),BOX_WIDTH(3.)")
			f.sheet(
				f.line(60, 25, 60, 78), f.line(25, 40, 95, 40),
				text("Left aligned", 70, "baseline left"), text("По центру", 60, "baseline centre"), text("右揃えの文字", 50, "baseline right"),
				text("From the top", 40, "top left"), text("Middle right", 40, "middle right"),
				f.styled(f.literal("", "PITCH", f.placement(5, 15, 0), "baseline left", "RIGHT"), pitched),
				f.styled(f.literal("", `TWO\X\0ALINES`, f.placement(50, 15, 0), "baseline left", "RIGHT"), pitched),
			)
		},
		texts: map[string]geom.Box{
			"Left aligned": cell(60, 70, 30), "По центру": cell(45, 60, 30), "右揃えの文字": cell(30, 50, 30),
			"From the top": cell(60, 36.5, 30), "Middle right": cell(30, 38.25, 30),
			"PITCH": cell(5, 15, 15), "TWO": cell(50, 15, 9), "LINES": cell(50, 9, 15),
		},
	},
	{
		name: "text-orientation",
		draw: func(f *fixture) {
			text := func(value, place, path, style string) string {
				return f.styled(f.literal("_WITH_EXTENT", value, place, "baseline left", path, f.extent(20, 3.5)), style)
			}
			plain, ink := f.textStyle("BOX_HEIGHT(3.5)"), f.add("TEXT_STYLE_FOR_DEFINED_FONT(%s)", f.colour("blue"))
			turned := f.textStyle("BOX_HEIGHT(3.5),BOX_ROTATE_ANGLE(1.5707963)")
			f.sheet(
				text("Placed", f.placement(10, 50, 90), "RIGHT", plain), text("Styled", f.placement(20, 50, 0), "RIGHT", turned), text("Both", f.placement(30, 50, 90), "RIGHT", turned),
				text("Slanted", f.placement(40, 70, 0), "RIGHT", f.textStyle("BOX_HEIGHT(3.5),BOX_SLANT_ANGLE(0.4636476)")),
				text("Mirrored", f.placement(60, 60, 0), "RIGHT", f.add("TEXT_STYLE_WITH_MIRROR('',%s,%s)", ink, f.placement(0, 0, 90))),
				text("Reflected", f.placement(40, 50, 0), "RIGHT", f.add("TEXT_STYLE_WITH_MIRROR('',%s,%s)", ink, f.placement(40, 49, 0))),
				text("LEFT", f.placement(60, 30, 0), "LEFT", plain),
				f.styled(f.literal("", "縦書き", f.placement(80, 70, 0), "baseline left", "DOWN"), f.textStyle("BOX_HEIGHT(5.)")),
				f.styled(f.literal("", "UP", f.placement(95, 55, 0), "baseline left", "UP"), f.textStyle("BOX_HEIGHT(5.)")),
				f.styled(f.literal("", "00", f.placement(10, 15, 0), "baseline left", "RIGHT"), f.add("TEXT_STYLE_WITH_SPACING('',%s,LENGTH_MEASURE(4.))", ink)),
			)
		},
		texts: map[string]geom.Box{
			"Placed": geom.Rect(5.75, 50, 5, 20), "Styled": geom.Rect(15.75, 50, 5, 20), "Both": geom.Rect(25.75, 50, 5, 20),
			"Slanted": cell(39.625, 70, 22.5), "Mirrored": cell(40, 60, 20), "Reflected": geom.Rect(40, 43.75, 20, 5), "TFEL": cell(40, 30, 20),
			"縦書き": geom.Rect(77.5, 55, 5, 15), "PU": geom.Rect(92.5, 55, 5, 10), "00": cell(10, 15, 9.56),
		},
		check: func(t *testing.T, sheet *schematic.Sheet) {
			if mirrored := texts(sheet)["Mirrored"][0]; mirrored.matrix.Det() >= 0 || mirrored.Colour != blue {
				t.Errorf("got %v", mirrored)
			}
		},
	},
	{
		name: "text-decoration",
		draw: func(f *fixture) {
			style := f.textStyle("BOX_HEIGHT(3.5),BOX_WIDTH(3.)")
			text := func(subtype, value string, x, y float64, more ...string) string {
				return f.literal(subtype, value, f.placement(x, y, 0), "baseline left", "RIGHT", more...)
			}
			words := f.figure("TEXT_STRING_REPRESENTATION", "", text("", "MAPPED", 0, 0))
			glyph := f.add("CHARACTER_GLYPH_SYMBOL('',(%s),%s,%s,0.2)", f.polyline(0, 0, 2, 4, 4, 0), f.context, f.extent(4, 4))
			f.sheet(
				f.styled(text("_WITH_DELINEATION", "UNDER", 5, 70, "'underline'"), style), f.styled(text("_WITH_DELINEATION", "OVER", 35, 70, "'overline'"), style),
				f.area(f.hatch(f.pen, 0, 0, 2), f.rectangle(5, 45, 110, 16)),
				f.styled(text("_WITH_BLANKING_BOX", "BLANK", 10, 51, f.box(8, 49, 19, 8)), style),
				f.styled(f.add("COMPOSITE_TEXT_WITH_BLANKING_BOX('',(%s,%s),%s)", text("", "ONE", 50, 51), text("", "MORE", 62, 51), f.box(48, 49, 28, 8)), style),
				f.styled(text("_WITH_ASSOCIATED_CURVES", "RING", 10, 28, list(f.circle(16, 30, 8))), style),
				f.styled(f.add("COMPOSITE_TEXT_WITH_EXTENT('',(%s,%s),%s)", text("", "WI", 40, 28), text("", "DE", 46, 28), f.extent(24, 3.5)), style),
				f.styled(f.mapped("ANNOTATION_TEXT", words, f.placement(80, 28, 0)), style),
				f.styled(f.add("ANNOTATION_TEXT_CHARACTER('',%s,%s,'baseline left')", f.add("REPRESENTATION_MAP(%s,%s)", f.origin, glyph), f.placement(10, 8, 0)), style),
			)
		},
		ink:   points{{12, 69.25}, {40, 74.25}, {7, 52}, {80, 52}, {24, 30}, {12, 12}},
		blank: points{{12, 74.25}, {9, 52}, {49, 52}},
		texts: map[string]geom.Box{"MORE": cell(62, 51, 12), "WI": cell(40, 28, 12), "DE": cell(52, 28, 12), "MAPPED": cell(80, 28, 18)},
	},
}
