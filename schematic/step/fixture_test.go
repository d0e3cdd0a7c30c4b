package step_test

import (
	"fmt"
	"math"
	"strings"
)

// fixture writes a Part 21 file. Each method adds instances and returns the reference to the last.
type fixture struct {
	description, schema string
	sections            string // before DATA
	data                strings.Builder
	count               int

	millimetre, context, origin, black, pen string
}

func newFixture() *fixture {
	f := &fixture{schema: "ASSOCIATIVE_DRAUGHTING"}
	f.millimetre = f.add("(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))")
	f.context, f.origin, f.black = f.units(f.millimetre), f.placement(0, 0, 0), f.colour("black")
	f.pen = f.curveStyle(f.lineType("continuous"), 0.35, f.black)
	return f
}

func (f *fixture) bytes() []byte {
	return fmt.Appendf(nil, "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(('%s'),'2;1');\nFILE_NAME('','',(''),(''),'','Test CAD','');\n"+
		"FILE_SCHEMA(('%s'));\nENDSEC;\n%sDATA;\n%sENDSEC;\nEND-ISO-10303-21;\n", f.description, f.schema, f.sections, f.data.String())
}

// reserve returns a reference for an instance that define adds later.
func (f *fixture) reserve() string {
	f.count++
	return fmt.Sprint("#", f.count)
}

func (f *fixture) define(ref, format string, args ...any) string {
	fmt.Fprintf(&f.data, "%s=%s;\n", ref, fmt.Sprintf(format, args...))
	return ref
}

func (f *fixture) add(format string, args ...any) string {
	return f.define(f.reserve(), format, args...)
}

func list(items ...string) string { return "(" + strings.Join(items, ",") + ")" }

func (f *fixture) units(units ...string) string {
	return f.add("(GEOMETRIC_REPRESENTATION_CONTEXT(2)GLOBAL_UNIT_ASSIGNED_CONTEXT(%s)REPRESENTATION_CONTEXT('',''))", list(units...))
}

func (f *fixture) point(x, y float64) string { return f.add("CARTESIAN_POINT('',(%G,%G))", x, y) }

func (f *fixture) points(xy ...float64) string {
	var refs []string
	for i := 0; i < len(xy); i += 2 {
		refs = append(refs, f.point(xy[i], xy[i+1]))
	}
	return list(refs...)
}

func (f *fixture) direction(x, y float64) string { return f.add("DIRECTION('',(%G,%G))", x, y) }

func (f *fixture) vector(x, y float64) string {
	return f.add("VECTOR('',%s,%G)", f.direction(x, y), math.Hypot(x, y))
}

func (f *fixture) placement(x, y, degrees float64) string {
	sin, cos := math.Sincos(degrees * math.Pi / 180)
	return f.add("AXIS2_PLACEMENT_2D('',%s,%s)", f.point(x, y), f.direction(math.Round(cos*1e9)/1e8, math.Round(sin*1e9)/1e8))
}

func (f *fixture) target(x, y, degrees, xScale, yScale float64) string {
	return f.add("SYMBOL_TARGET('',%s,%G,%G)", f.placement(x, y, degrees), xScale, yScale)
}

func (f *fixture) box(x, y, width, height float64) string {
	return f.add("PLANAR_BOX('',%G,%G,%s)", width, height, f.placement(x, y, 0))
}

func (f *fixture) polyline(xy ...float64) string { return f.add("POLYLINE('',%s)", f.points(xy...)) }

func (f *fixture) rectangle(x, y, width, height float64) string {
	return f.polyline(x, y, x+width, y, x+width, y+height, x, y+height, x, y)
}

func (f *fixture) circle(x, y, radius float64) string {
	return f.add("CIRCLE('',%s,%G)", f.placement(x, y, 0), radius)
}

func (f *fixture) trim(basis string, from, to float64, sense string) string {
	return f.add("TRIMMED_CURVE('',%s,(PARAMETER_VALUE(%G)),(PARAMETER_VALUE(%G)),.%s.,.PARAMETER.)", basis, from, to, sense)
}

func (f *fixture) colour(name string) string {
	return f.add("DRAUGHTING_PRE_DEFINED_COLOUR('%s')", name)
}

func (f *fixture) lineType(name string) string {
	return f.add("DRAUGHTING_PRE_DEFINED_CURVE_FONT('%s')", name)
}

func (f *fixture) pattern(lengths ...float64) string {
	var pairs []string
	for i := 0; i < len(lengths); i += 2 {
		pairs = append(pairs, f.add("CURVE_STYLE_FONT_PATTERN(%G,%G)", lengths[i], lengths[i+1]))
	}
	return f.add("CURVE_STYLE_FONT('',%s)", list(pairs...))
}

func (f *fixture) curveStyle(font string, width float64, colour string) string {
	return f.add("CURVE_STYLE('',%s,POSITIVE_LENGTH_MEASURE(%G),%s)", font, width, colour)
}

func (f *fixture) solid(colour string) string {
	return f.curveStyle(f.lineType("continuous"), 0.7, f.colour(colour))
}

func (f *fixture) styles(styles ...string) string {
	if len(styles) == 0 {
		styles = []string{"NULL_STYLE(.NULL.)"}
	}
	return list(f.add("PRESENTATION_STYLE_ASSIGNMENT(%s)", list(styles...)))
}

func (f *fixture) styled(item string, styles ...string) string {
	return f.add("ANNOTATION_OCCURRENCE('',%s,%s)", f.styles(styles...), item)
}

func (f *fixture) stroke(curve string) string { return f.styled(curve, f.pen) }

func (f *fixture) line(xy ...float64) string { return f.stroke(f.polyline(xy...)) }

func (f *fixture) textStyle(characteristics string) string {
	return f.add("TEXT_STYLE_WITH_BOX_CHARACTERISTICS('',%s,(%s))", f.add("TEXT_STYLE_FOR_DEFINED_FONT(%s)", f.black), characteristics)
}

// literal writes a text_literal, or with more parameters one of its subtypes.
func (f *fixture) literal(subtype, value, place, alignment, path string, more ...string) string {
	font := f.add("DRAUGHTING_PRE_DEFINED_TEXT_FONT('ISO 3098')")
	return f.add("TEXT_LITERAL%s('','%s',%s,'%s',.%s.,%s)", subtype, value, place, alignment, path, strings.Join(append([]string{font}, more...), ","))
}

func (f *fixture) label(value string, x, y float64) string {
	return f.styled(f.literal("", value, f.placement(x, y, 0), "baseline left", "RIGHT"), f.textStyle("BOX_HEIGHT(2.)"))
}

func (f *fixture) extent(width, height float64) string {
	return f.add("PLANAR_EXTENT('',%G,%G)", width, height)
}

func (f *fixture) area(style string, boundaries ...string) string {
	return f.add("ANNOTATION_FILL_AREA_OCCURRENCE('',%s,%s,%s)",
		f.styles(f.add("FILL_AREA_STYLE('',(%s))", style)), f.add("ANNOTATION_FILL_AREA('',%s)", list(boundaries...)), f.point(0, 0))
}

func (f *fixture) hatch(pen string, degrees, dx, dy float64) string {
	repeat, through := f.add("ONE_DIRECTION_REPEAT_FACTOR('',%s)", f.vector(dx, dy)), f.point(0, 0)
	return f.add("FILL_AREA_STYLE_HATCHING('',%s,%s,%s,%s,%G)", pen, repeat, through, through, degrees*math.Pi/180)
}

func (f *fixture) tiles(tile string, pitch, scale float64) string {
	return f.add("FILL_AREA_STYLE_TILES('',%s,(%s),%G)", f.add("TWO_DIRECTION_REPEAT_FACTOR('',%s,%s)", f.vector(pitch, 0), f.vector(0, pitch)),
		f.add("FILL_AREA_STYLE_TILE_SYMBOL_WITH_STYLE('',%s)", tile), scale)
}

func (f *fixture) predefined(kind, name, target string) string {
	return f.add("DEFINED_SYMBOL('',%s,%s)", f.add("PRE_DEFINED_%s_SYMBOL('%s')", kind, name), target)
}

func (f *fixture) figure(kind, name string, items ...string) string {
	return f.add("%s('%s',%s,%s)", kind, name, list(items...), f.context)
}

func (f *fixture) subfigure(name string, items ...string) string {
	return f.figure("DRAUGHTING_SUBFIGURE_REPRESENTATION", name, items...)
}

func (f *fixture) mapped(kind, inner, target string) string {
	return f.add("%s('',%s,%s)", kind, f.add("REPRESENTATION_MAP(%s,%s)", f.origin, inner), target)
}

func (f *fixture) symbol(inner, target string, styles ...string) string {
	return f.add("ANNOTATION_SYMBOL_OCCURRENCE('',%s,%s)", f.styles(styles...), f.mapped("ANNOTATION_SYMBOL", inner, target))
}

func (f *fixture) element(kind, name string, items ...string) string {
	return f.add("%s('%s',$,'',%s,%s)", kind, name, list(items...), f.context)
}

func (f *fixture) definition(name string, items ...string) string {
	return f.element("SCHEMATIC_ELEMENT_DEFINITION", name, items...)
}

func (f *fixture) occurrence(name string, items ...string) string {
	return f.element("SCHEMATIC_ELEMENT_OCCURRENCE", name, items...)
}

// relation writes the mapped item of an occurrence that refers to another element: a DEFINITION, CONNECTION or COMPOSITION.
func (f *fixture) relation(kind, other string) string {
	return f.mapped(kind+"_OF_SCHEMATIC_ELEMENT_OCCURRENCE", other, f.origin)
}

func (f *fixture) occurrenceOf(name, definition string, more ...string) string {
	return f.occurrence(name, append(more, f.relation("DEFINITION", definition))...)
}

func (f *fixture) place(occurrence string, x, y float64) string {
	return f.mapped("USAGE_OF_SCHEMATIC_ELEMENT_OCCURRENCE", occurrence, f.placement(x, y, 0))
}

// sheet writes a sheet of 120 by 80 millimetres.
func (f *fixture) sheet(items ...string) string { return f.namedSheet("Test", items...) }

func (f *fixture) namedSheet(name string, items ...string) string {
	return f.add("SCHEMATIC_DRAWING('%s',%s,%s,'A')", name, list(append(items, f.box(0, 0, 120, 80))...), f.context)
}

func (f *fixture) revision(number, issue string) string {
	return f.add("DRAWING_REVISION('%s',%s,$)", issue, f.add("DRAWING_DEFINITION('%s',$)", number))
}

func (f *fixture) addToDrawing(sheet, revision, number string) string {
	return f.add("DRAWING_SHEET_REVISION_USAGE(%s,%s,'%s')", sheet, revision, number)
}
