package step_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"offpage/schematic"
)

// nest wraps an instance again and again.
func nest(times int, inner string, wrap func(string) string) string {
	for range times {
		inner = wrap(inner)
	}
	return inner
}

func tenfold(ref string) []string { return slices.Repeat([]string{ref}, 10) }

func (f *fixture) assemblies(depth, copies int, leaf string) string {
	return f.place(nest(depth-1, f.occurrenceOf("leaf", f.definition("leaf", leaf)), func(inner string) string {
		return f.occurrenceOf("level", f.definition("level", slices.Repeat([]string{f.place(inner, 0, 0)}, copies)...))
	}), 0, 0)
}

// selfReferring defines an instance through itself.
func (f *fixture) selfReferring(format string) string {
	self := f.reserve()
	return f.define(self, "%s", strings.ReplaceAll(format, "SELF", self))
}

// badItems lists items that cannot be drawn, each with the code that reports it. The rest of the sheet must still be
// drawn.
var badItems = map[string]struct {
	code string
	item func(f *fixture) string
}{
	"ten copies thirty deep":          {"limit", func(f *fixture) string { return f.assemblies(30, 10, f.flag()) }},
	"many elements that draw nothing": {"limit", func(f *fixture) string { return f.assemblies(7, 10, f.origin) }},
	"65 assemblies":                   {"limit", func(f *fixture) string { return f.assemblies(65, 1, f.flag()) }},
	"1000 assemblies":                 {"limit", func(f *fixture) string { return f.assemblies(1000, 1, f.flag()) }},
	"subfigures that multiply": {"limit", func(f *fixture) string {
		return nest(30, f.flag(), func(inner string) string { return f.symbol(f.subfigure("", tenfold(inner)...), f.origin) })
	}},
	"sets that multiply": {"limit", func(f *fixture) string {
		return f.stroke(nest(30, f.circle(0, 0, 5), func(inner string) string { return f.add("GEOMETRIC_SET('',%s)", list(tenfold(inner)...)) }))
	}},
	"composite curves that multiply": {"limit", func(f *fixture) string {
		return f.stroke(nest(30, f.circle(0, 0, 5), func(inner string) string {
			return f.add("COMPOSITE_CURVE('',%s,.F.)", list(tenfold(f.add("COMPOSITE_CURVE_SEGMENT(.CONTINUOUS.,.T.,%s)", inner))...))
		}))
	}},
	"offsets of offsets": {"limit", func(f *fixture) string {
		return f.stroke(nest(20, f.add("ELLIPSE('',%s,9.,2.)", f.origin), func(inner string) string { return f.add("OFFSET_CURVE_2D('',%s,1.,.F.)", inner) }))
	}},
	"an alias whose definition places its own assembly": {"limit", func(f *fixture) string {
		whole, inner := f.reserve(), f.occurrence("inner")
		alias := f.occurrenceOf("alias", inner, f.relation("DEFINITION", f.definition("form", f.place(whole, 0, 0))))
		items := list(f.relation("DEFINITION", f.definition("unit", f.place(inner, 0, 0))), f.relation("COMPOSITION", alias))
		return f.place(f.define(whole, "SCHEMATIC_ELEMENT_OCCURRENCE('',%s,%s)", items, f.context), 0, 0)
	}},
	"connections that multiply": {"limit", func(f *fixture) string {
		many := func(one string) string {
			return f.place(f.occurrenceOf("", f.definition("", slices.Repeat([]string{f.place(one, 0, 0)}, 1500)...)), 0, 0)
		}
		end := f.occurrence("end")
		return many(end) + "," + many(f.occurrence("start", f.relation("CONNECTION", end)))
	}},
	"deep styled items": {"limit", func(f *fixture) string { return nest(100, f.flag(), f.stroke) }},
	"hatch lines":       {"limit", func(f *fixture) string { return f.area(f.hatch(f.pen, 0, 0, 1e-9), f.circle(0, 0, 9)) }},
	"hatch dashes": {"limit", func(f *fixture) string {
		return f.area(f.hatch(f.curveStyle(f.pattern(1e-9, 1e-9), 1, f.black), 0, 0, 1), f.circle(0, 0, 9))
	}},
	"tiles": {"limit", func(f *fixture) string { return f.area(f.tiles(f.flag(), 1e-3, 1), f.circle(0, 0, 9)) }},
	"spline degree": {"limit", func(f *fixture) string {
		return f.stroke(f.add("BEZIER_CURVE('',1000,%s,$,.F.,.F.)", f.points(0, 0, 1, 1)))
	}},
	"dashes in a line type": {"limit", func(f *fixture) string {
		return f.styled(f.polyline(20, 20, 30, 20), f.curveStyle(f.pattern(slices.Repeat([]float64{1}, 200)...), 1, f.black))
	}},

	"subfigure in itself": {"cycle", func(f *fixture) string {
		self := f.reserve()
		item := f.symbol(self, f.origin)
		f.define(self, "SYMBOL_REPRESENTATION('',(%s),%s)", item, f.context)
		return item
	}},
	"occurrence defined by itself": {"cycle", func(f *fixture) string {
		self := f.reserve()
		return f.place(f.define(self, "SCHEMATIC_ELEMENT_OCCURRENCE('',(%s),%s)", f.relation("DEFINITION", self), f.context), 0, 0)
	}},
	"tile of itself": {"cycle", func(f *fixture) string {
		self := f.reserve()
		return f.define(self, "STYLED_ITEM('',(),%s)", f.area(f.tiles(self, 5, 1), f.circle(50, 20, 9)))
	}},
	"curve":       {"cycle", func(f *fixture) string { return f.stroke(f.selfReferring("OFFSET_CURVE_2D('',SELF,1.,.F.)")) }},
	"text":        {"cycle", func(f *fixture) string { return f.styled(f.selfReferring("COMPOSITE_TEXT('',(SELF,SELF))")) }},
	"styled item": {"cycle", func(f *fixture) string { return f.selfReferring("STYLED_ITEM('',(),SELF)") }},
	"override": {"cycle", func(f *fixture) string {
		return f.selfReferring("OVER_RIDING_STYLED_ITEM('',()," + f.circle(50, 20, 5) + ",SELF)")
	}},
	"line type": {"cycle", func(f *fixture) string {
		return f.styled(f.circle(50, 20, 5), f.curveStyle(f.selfReferring("CURVE_STYLE_FONT_AND_SCALING('',SELF,2.)"), 1, f.black))
	}},
	"point": {"cycle", func(f *fixture) string {
		return f.styled(f.selfReferring("POINT_REPLICA('',SELF," + f.add("CARTESIAN_TRANSFORMATION_OPERATOR_2D('',$,$,%s,$)", f.point(0, 0)) + ")"))
	}},
	"unit": {"cycle", func(f *fixture) string {
		unit := f.reserve()
		f.define(unit, "(CONVERSION_BASED_UNIT('',%s)LENGTH_UNIT()NAMED_UNIT(*))", f.add("LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(2.),%s)", unit))
		return f.symbol(f.add("SYMBOL_REPRESENTATION('',(),%s)", f.units(unit)), f.origin)
	}},

	"no length": {"bad-geometry", func(f *fixture) string { return f.line(0, 8, 0, 8) }},
	"no radius": {"bad-geometry", func(f *fixture) string { return f.stroke(f.circle(0, 8, 0)) }},
	"no ends":   {"bad-geometry", func(f *fixture) string { return f.stroke(f.add("LINE('',%s,%s)", f.point(0, 0), f.vector(0, 1))) }},
	"no scale":  {"bad-geometry", func(f *fixture) string { return f.symbol(f.subfigure("", f.flag()), f.target(0, 0, 0, 0, 1)) }},
	"overflow": {"bad-geometry", func(f *fixture) string {
		return f.stroke(f.trim(f.add("HYPERBOLA('',%s,1.,1.)", f.origin), 0, 1e4, "T"))
	}},
	"hatch lines that coincide": {"bad-geometry", func(f *fixture) string { return f.area(f.hatch(f.pen, 0, 1, 0), f.circle(0, 0, 9)) }},
	"knots": {"bad-geometry", func(f *fixture) string {
		return f.stroke(f.add("B_SPLINE_CURVE_WITH_KNOTS('',1,%s,$,.F.,.F.,(2,999999999),(0.,1.),$)", f.points(0, 0, 0, 9)))
	}},
	"missing point": {"dangling-reference", func(f *fixture) string { return f.stroke(f.add("POLYLINE('',(%s,#99999))", f.point(0, 8))) }},
	"not a point":   {"wrong-type", func(f *fixture) string { return f.stroke(f.add("POLYLINE('',(%s,%s))", f.point(0, 8), f.black)) }},
	"not a number":  {"bad-value", func(f *fixture) string { return f.stroke(f.add("CIRCLE('',%s,'8')", f.origin)) }},
}

func sheetWithItem(item func(f *fixture) string) []byte {
	f := newFixture()
	f.sheet(f.line(10, 70, 50, 70), item(f), f.line(10, 60, 50, 60))
	return f.bytes()
}

func TestABadItemSparesTheRestOfTheSheet(t *testing.T) {
	if testing.Short() {
		t.Skip("slow")
	}
	t.Parallel()
	for name, c := range badItems {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			set := readAndLink(sheetWithItem(c.item))
			wantCodes(t, set, c.code)
			if slices.ContainsFunc(set.Diagnostics, func(d schematic.Diagnostic) bool { return d.Line == 0 }) {
				t.Errorf("a line is missing in %v", set.Diagnostics)
			}
			wantInk(t, set.Sheets[0], points{{30, 70}, {30, 60}}, points{{0, 8}})
		})
	}
}

func TestSixtyFourAssembliesAreDrawn(t *testing.T) {
	set := readAndLink(sheetWithItem(func(f *fixture) string { return f.assemblies(schematic.MaxDepth, 1, f.flag()) }))
	wantCodes(t, set)
	wantInk(t, set.Sheets[0], points{{0, 8}}, nil)
}

func TestWorkOnAFileIsBounded(t *testing.T) {
	t.Parallel()
	f := newFixture()
	heavy := f.styled(f.literal("", strings.Repeat(" ", 1<<20), f.origin, "", "RIGHT"))
	for range 20 {
		f.sheet(heavy, f.flag())
	}
	set := readAndLink(f.bytes())
	wantCodes(t, set, "limit")
	drawn := slices.DeleteFunc(slices.Clone(set.Sheets), func(s *schematic.Sheet) bool { return len(s.Placements) == 0 })
	if len(drawn) != 9 {
		t.Errorf("%d sheets are drawn, want the 9 that fit", len(drawn))
	}
}

func TestAllThatIsNotDrawnIsNamed(t *testing.T) {
	at := slices.IndexFunc(features, func(c feature) bool { return c.name == "not-drawn" })
	report := fmt.Sprint(readAndLink(features[at].bytes()).Diagnostics)
	for _, want := range []string{"externally_defined_symbol", "surface texture", "externally_defined_hatch_style", "3D camera", "(raster)", "raster image"} {
		if !strings.Contains(report, want) {
			t.Errorf("%q is not in %s", want, report)
		}
	}
}

func TestUnsupportedItemsAreCounted(t *testing.T) {
	f := newFixture()
	f.sheet(f.styled(f.add("RASTER('')")), f.styled(f.add("RASTER('')")))
	if d := readAndLink(f.bytes()).Diagnostics; len(d) != 1 || d[0].Count != 2 || !strings.Contains(d[0].Message, "raster") {
		t.Errorf("got %v", d)
	}
}
