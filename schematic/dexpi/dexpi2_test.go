package dexpi_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"offpage/schematic"
	"offpage/schematic/dexpi"
)

// The functions from here to model write DEXPI 2.0 XML.

func object(class string, children ...string) string {
	class, id, _ := strings.Cut(class, "#")
	return tag(`Object id="`+id+`" type="Core/`+class+`"`, children...)
}

func components(property string, objects ...string) string {
	return tag(`Components property="`+property+`"`, objects...)
}

func references(property, address string) string {
	return `<References property="` + property + `" objects="` + address + `"/>`
}

// data takes properties and values in turn. A []float64 is a list of points.
func data(pairs ...any) (xml string) {
	for p := range slices.Chunk(pairs, 2) {
		value := tag("String", fmt.Sprint(p[1]))
		if xy, ok := p[1].([]float64); ok {
			value = ""
			for point := range slices.Chunk(xy, 2) {
				value += tag("AggregatedDataValue", data("X", point[0], "Y", point[1]))
			}
		}
		xml += tag(fmt.Sprintf(`Data property="%s"`, p[0]), value)
	}
	return xml
}

func model(name, plant string, graphics ...string) string {
	diagram := object("Diagram.Diagram", data("Name", name, "MaxX", 100, "MaxY", 100), components("Groups", object("Diagram.Static", components("Elements", graphics...))))
	flag := object("Diagram.Shape#flag", components("Primitives", object("Diagram.PolyLine", data("Points", []float64{0, 0, 4, 0, 4, 2}))))
	return tag("Model", object("EngineeringModel",
		components("ConceptualModel", object("PlantModel", components("Items", plant))), components("Diagram", diagram), components("ShapeCatalogues", flag)))
}

func TestDEXPI2Graphics(t *testing.T) {
	middle := []float64{50, 50}
	axes := data("Center", middle, "HorizontalSemiAxis", 20, "VerticalSemiAxis", 10)
	usage := func(pairs ...any) string {
		return object("Diagram.ShapeUsage", references("Shape", "#flag"), data("Position", middle), data(pairs...))
	}
	template := components("Template", object("Diagram.TextTemplate", components("Fragments", object("Diagram.LiteralText", data("Text", "tag ")),
		object("Diagram.AttributeRepresentation", data("AttributeName", "Site/TagName"), references("Object", "#pump")))))
	for _, c := range []pictureCase{
		{name: "polygon", body: object("Diagram.Polygon", data("Points", []float64{1, 2, 9, 2, 9, 7})), want: "1,2 9,7"},
		{name: "turned ellipse", body: object("Diagram.Ellipse", axes, data("Rotation", 90)), want: "40,30 60,70"},
		{name: "clockwise arc", body: object("Diagram.EllipseArc", axes, data("StartAngle", 0, "EndAngle", 90)), want: "50,50 70,60"},
		{name: "turned usage", body: usage("Rotation", 90, "ScaleX", 2), want: "48,50 50,58"},
		{name: "mirrored usage", body: usage("IsMirrored", true), want: "46,50 50,52"},
		{name: "text", body: object("Diagram.Text", data("Text", "A", "Position", middle, "Size", 4, "Rotation", 270, "Alignment", "CenterTop")), want: `"A" at 54,50 size 4 turned -90`},
		{name: "template", body: object("Diagram.Text", data("Position", middle), template), want: `"tag P-1" at 50,50 size 3`},
		{name: "unknown primitive", body: object("Diagram.Image"), codes: []string{"unsupported"}},
		{name: "line to nowhere", body: object("Diagram.ConnectorLine", references("Source", "#gone")), codes: []string{"bad-geometry", "dangling-reference"}},
		{name: "bad number", body: usage("Rotation", "INF"), want: "50,50 54,52", codes: []string{"bad-value"}},
		{name: "repeated id", body: object("Diagram.PolyLine#pump", data("Points", []float64{1, 2, 9, 2})), want: "1,2 9,2", codes: []string{"duplicate-instance"}},
		{name: "missing shape", body: object("Diagram.ShapeUsage", references("Shape", "/Rim"), data("Position", middle)),
			want: `46,47.5 54,52.5; "Rim" at 50,51.05 size 3`, codes: []string{"missing-symbol"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			wantEqual(t, picture(onlySheet(t, read(model("D", object("Pump#pump", data("TagName", "P-1")), c.body)), c.codes...)), c.want)
		})
	}
}

func TestDEXPI2WithProfile(t *testing.T) {
	file := read(fixture(t, "storage.xml"), siteProfile(t))
	s := onlySheet(t, file)
	wantEqual(t, []string{file.Schema, file.System, s.Drawing, s.Title}, "[DEXPI 2.0 Offpage tests PID-2 Storage]")
	wantEqual(t, picture(s), `20,57 40,63; "PID-1" at 29,61 size 3; 95,58 105,62; "40-V-202 NC" at 100,56 size 3; 40,60 95,60; 105,60 150,60; 150,30 180,70`)
	wantEqual(t, connections(s), "7/l-200 l-200--2/n1 l-200--2/v-202 l-200/v-202 n1/t-201")
	wantEqual(t, element(t, s, "t-201").Data.Attributes[1], schematic.Attribute{Name: "NominalCapacityVolume", Value: "12", Unit: "m³"})
	wantEqual(t, element(t, s, "v-202").Data.Classes[0].Superclasses, "[ManualValve OperatedValve]")
	wantEqual(t, element(t, s, "v-202").Data.Classes[0].Hierarchy, "map[DrainValve:[ManualValve] ManualValve:[OperatedValve]]")
	wantEqual(t, shapes(s)[1].Fill, schematic.Ink)

	open := onlySheet(t, read(strings.Replace(fixture(t, "storage.xml"), "NormallyClose", "NormallyOpen", 1), siteProfile(t)))
	wantEqual(t, shapes(open)[1].Fill, schematic.None)
}

func TestDEXPI2WithoutProfile(t *testing.T) {
	s := onlySheet(t, read(fixture(t, "storage.xml")), "missing-symbol")
	wantEqual(t, texts(s), "[7 Arrow V-202 Valve]")
}

func TestImportAddressChoosesAmongProfiles(t *testing.T) {
	other := strings.NewReplacer("site-profile", "other", "ReferencedDrawingNumber", "Nothing").Replace(fixture(t, "profile.xml"))
	rival, _ := dexpi.ReadProfile("other.xml", []byte(other), dexpi.Options{})
	wantEqual(t, texts(onlySheet(t, read(fixture(t, "storage.xml"), rival, siteProfile(t)))), "[PID-1 40-V-202 NC]")
	wantEqual(t, texts(onlySheet(t, read(fixture(t, "storage.xml"), rival))), "[40-V-202 NC]")
}

func TestAlarmLabel(t *testing.T) {
	xml := strings.Replace(fixture(t, "profile.xml"), "&lt;ReferencedDrawingNumber&gt;", "HH=' &amp; SignalConveyingFunction:&lt;AlarmValue&gt;", 1)
	profile, _ := dexpi.ReadProfile("profile.xml", []byte(xml), dexpi.Options{})
	alarm := func(status, value string) string {
		return object("SignalConveyingFunction", data("PortStatus", status, "AlarmValue", value))
	}
	signals := components("Signals", alarm("StatusHighPort", "70"), alarm("StatusHighHighPort", "90"))
	drawing := strings.Replace(fixture(t, "storage.xml"), `<Components property="ConnectorReference">`, signals+`<Components property="ConnectorReference">`, 1)
	wantEqual(t, texts(onlySheet(t, read(drawing, profile)))[0], "HH=90")
}

func TestDEXPI2SignalsPairAndConnect(t *testing.T) {
	connector := func(flow, id, reference string) string {
		return object(flow+"SignalOffPageConnector#"+id, data("SignalConnectorNumber", id), components("ConnectorReference", reference))
	}
	byNumber := object("SignalOffPageConnectorReferenceByNumber", data("ReferencedDrawingNumber", "B", "ReferencedConnectorNumber", "in"))
	byObject := object("SignalOffPageConnectorObjectReference", references("ReferencedConnector", "#y"))
	signal := object("SignalConveyingFunction", references("Source", "#sensor"), references("Target", "#out")) +
		object("ProcessSignalGeneratingFunction#sensor", references("SensingLocation", "#valve")) + object("Valve#valve", data("TagName", "V"))
	set := linkDocuments(t, model("A", connector("FlowOut", "out", byNumber)+signal),
		model("B", connector("FlowIn", "in", "")+connector("FlowOut", "x", byObject)+connector("FlowIn", "y", "")))
	wantCodes(t, set.Diagnostics)
	wantEqual(t, connectorTargets(set), "a#out off-page > b#in; b#in on-page > a#out; b#x intra-page > b#y; b#y intra-page > b#x")
	wantEqual(t, connections(set.Sheets[0]), "out/signalconveyingfunction signalconveyingfunction/v")
}
