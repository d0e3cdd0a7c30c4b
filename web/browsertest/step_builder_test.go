package browsertest

import (
	"fmt"
	"strings"
)

// stepBuilder writes a small AP221 file of one A3 sheet. Coordinates are as in the SVG: millimetres, Y down.
// Most methods add records and return the name of the last one, such as "#12".
type stepBuilder struct {
	records []string
	items   []string // the records that are placed on the sheet
	context string
	origin  string
	unit    string
}

func newStepBuilder() *stepBuilder {
	d := &stepBuilder{}
	d.unit = d.add("(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))")
	angle := d.add("(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))")
	d.context = d.add("(GEOMETRIC_REPRESENTATION_CONTEXT(2)GLOBAL_UNIT_ASSIGNED_CONTEXT((%s,%s))REPRESENTATION_CONTEXT('2D',''))", d.unit, angle)
	d.origin = d.add("AXIS2_PLACEMENT_2D('',%s,$)", d.point(0, 297))
	return d
}

func (d *stepBuilder) add(format string, args ...any) string {
	name := fmt.Sprint("#", len(d.records)+1)
	d.records = append(d.records, name+"="+fmt.Sprintf(format, args...)+";")
	return name
}

func (d *stepBuilder) point(x, y int) string { return d.add("CARTESIAN_POINT('',(%d.,%d.))", x, 297-y) }

// line returns a hairline through points, given as pairs of x and y.
func (d *stepBuilder) line(colour, font string, xy ...int) string {
	var points []string
	for i := 0; i < len(xy); i += 2 {
		points = append(points, d.point(xy[i], xy[i+1]))
	}
	pen := d.add("CURVE_STYLE('',%s,%s,%s)", d.add("DRAUGHTING_PRE_DEFINED_CURVE_FONT('%s')", font),
		d.add("LENGTH_MEASURE_WITH_UNIT(POSITIVE_LENGTH_MEASURE(0.13),%s)", d.unit), d.add("DRAUGHTING_PRE_DEFINED_COLOUR('%s')", colour))
	return d.add("ANNOTATION_CURVE_OCCURRENCE('',(%s),%s)", d.add("PRESENTATION_STYLE_ASSIGNMENT((%s))", pen), d.add("POLYLINE('',(%s))", strings.Join(points, ",")))
}

func (d *stepBuilder) box(x, y, width, height int) string {
	return d.line("black", "continuous", x, y, x+width, y, x+width, y+height, x, y+height, x, y)
}

func (d *stepBuilder) text(text string, x, y int) string {
	style := d.add("TEXT_STYLE_WITH_BOX_CHARACTERISTICS('',%s,(BOX_HEIGHT(5.)))", d.add("TEXT_STYLE_FOR_DEFINED_FONT(%s)", d.add("DRAUGHTING_PRE_DEFINED_COLOUR('black')")))
	literal := d.add("TEXT_LITERAL('','%s',%s,'baseline left',.RIGHT.,%s)", text, d.add("AXIS2_PLACEMENT_2D('',%s,$)", d.point(x, y)), d.add("DRAUGHTING_PRE_DEFINED_TEXT_FONT('ISO 3098')"))
	return d.add("ANNOTATION_TEXT_OCCURRENCE('',(%s),%s)", d.add("PRESENTATION_STYLE_ASSIGNMENT((%s))", style), literal)
}

func (d *stepBuilder) mapped(entity, representation string) string {
	return d.add("%s('',%s,%s)", entity, d.add("REPRESENTATION_MAP(%s,%s)", d.origin, representation), d.origin)
}

// place puts an occurrence of a definition on the sheet, connected to earlier ones.
func (d *stepBuilder) place(name, definition string, connects ...string) string {
	items := []string{d.origin, d.mapped("DEFINITION_OF_SCHEMATIC_ELEMENT_OCCURRENCE", definition)}
	for _, other := range connects {
		items = append(items, d.mapped("CONNECTION_OF_SCHEMATIC_ELEMENT_OCCURRENCE", other))
	}
	occurrence := d.add("SCHEMATIC_ELEMENT_OCCURRENCE('%[1]s',$,'%[1]s',(%s),%s)", name, strings.Join(items, ","), d.context)
	d.items = append(d.items, d.mapped("USAGE_OF_SCHEMATIC_ELEMENT_OCCURRENCE", occurrence))
	return occurrence
}

func (d *stepBuilder) symbol(name string, graphics ...string) string {
	return d.add("EXPLICIT_SCHEMATIC_ELEMENT_DEFINITION('%[1]s',$,'%[1]s',(%s,%s),%s)", name, d.origin, strings.Join(graphics, ","), d.context)
}

func (d *stepBuilder) connector(kind, name string, x, y int) string {
	return d.add("(CLASS()DRAUGHTING_MODEL()EXPLICIT_SCHEMATIC_ELEMENT_DEFINITION()GROUP('%[1]s',$)%s()PAGE_CONNECTOR()PRESENTATION_REPRESENTATION()"+
		"REPRESENTATION('%[1]s',(%[3]s,%s),%s)SCHEMATIC_ELEMENT()SCHEMATIC_ELEMENT_DEFINITION())", name, kind, d.origin, d.box(x, y, 28, 8), d.context)
}

func (d *stepBuilder) layer(name, item string) string {
	d.add("PRESENTATION_LAYER_ASSIGNMENT('%s','',(%s))", name, item)
	return item
}

func (d *stepBuilder) file(drawing, title string) string {
	size := d.add("PLANAR_BOX('',420.,297.,%s)", d.origin)
	sheet := d.add("(CLASS()DRAUGHTING_MODEL()DRAWING_SHEET_REVISION('A')GROUP('%[1]s',$)IMPLICIT_SCHEMATIC_ELEMENT_DEFINITION()PRESENTATION_AREA()"+
		"PRESENTATION_REPRESENTATION()REPRESENTATION('%[1]s',(%s,%s,%s),%s)SCHEMATIC_DRAWING()SCHEMATIC_ELEMENT()SCHEMATIC_ELEMENT_DEFINITION())",
		title, d.origin, size, strings.Join(d.items, ","), d.context)
	d.add("PRESENTATION_SIZE(%s,%s)", sheet, size)
	d.add("DRAWING_SHEET_REVISION_USAGE(%s,%s,'1')", sheet, d.add("DRAWING_REVISION('A',%s,$)", d.add("DRAWING_DEFINITION('%s','P&ID')", drawing)))
	d.add("DRAUGHTING_TITLE((%s),'en','%s')", sheet, title)
	return "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'3;1');\nFILE_NAME('','',(''),(''),'','','');\n" +
		"FILE_SCHEMA(('FUNCTIONAL_DATA_AND_SCHEMATIC_REPRESENTATION_MIM_LF'));\nENDSEC;\nDATA;\n" +
		strings.Join(d.records, "\n") + "\nENDSEC;\nEND-ISO-10303-21;\n"
}

// feedFile is sheet pid-7-1. replacements are pairs of old and new text.
// TK-1, L-1, V-1, L-2 and the connector STEAM lie in a row at y = 150, and a note names PID-8.
func feedFile(replacements ...string) string {
	d := newStepBuilder()
	side := func(xy ...int) string { return d.line("black", "continuous", xy...) }
	tank := d.place("TK-1", d.symbol("tank", side(40, 120, 80, 120), side(40, 180, 80, 180), side(40, 120, 40, 180), side(80, 120, 80, 180)))
	valve := d.place("V-1", d.symbol("gate valve", side(154, 147, 166, 153, 166, 147, 154, 153, 154, 147), d.text("V-1", 154, 140)))
	steam := d.place("STEAM", d.connector("OFF_PAGE_CONNECTOR", "STEAM", 366, 146))
	d.place("L-1", d.symbol("pipe", d.layer("Piping", d.line("yellow", "continuous", 80, 150, 154, 150))), tank, valve)
	d.place("L-2", d.symbol("pipe", d.layer("Piping", d.line("blue", "dashed", 166, 150, 250, 150, 250, 220, 330, 220, 330, 150, 366, 150))), valve, steam)
	d.items = append(d.items, d.layer("Notes", d.text("See PID-8 for the header", 40, 40)), d.layer("Notes", d.text("Café ＡＢＣ ポンプ室 <b>&", 40, 270)))
	return strings.NewReplacer(replacements...).Replace(d.file("PID-7", "Feed"))
}

// headerFile is sheet pid-8-1. STEAM leads through L-3 to H-1, which branches to V-4 and V-5.
func headerFile() string {
	d := newStepBuilder()
	pipe := func(xy ...int) string {
		return d.symbol("pipe", d.layer("Piping", d.line("black", "continuous", xy...)))
	}
	steam := d.place("STEAM", d.connector("ON_PAGE_CONNECTOR", "STEAM", 26, 96))
	header := d.place("H-1", d.symbol("header", d.box(150, 70, 10, 60)))
	d.place("L-3", pipe(54, 100, 150, 100), steam, header)
	d.place("L-4", pipe(160, 80, 300, 80), header, d.place("V-4", d.symbol("valve", d.box(300, 77, 12, 6))))
	d.place("L-5", pipe(160, 120, 300, 120), header, d.place("V-5", d.symbol("valve", d.box(300, 117, 12, 6))))
	return d.file("PID-8", "Steam header")
}
