package dexpi_test

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"offpage/schematic"
	"offpage/schematic/geom"
)

var pointAttributes = regexp.MustCompile(`<(Coordinate|Location|Reference|Min|Max) X="([^"]*)" Y="([^"]*)"`)

// inMetres rewrites a Proteus file that is in millimetres.
func inMetres(xml string) string {
	xml = strings.NewReplacer(`Units="mm"`, `Units="Metre"`, `LineWeight="0.35"`, `LineWeight="0.00035"`, `Radius="1"`, `Radius="0.001"`).Replace(xml)
	return pointAttributes.ReplaceAllStringFunc(xml, func(point string) string {
		parts := pointAttributes.FindStringSubmatch(point)
		if parts[1] == "Reference" {
			return point
		}
		x, _ := strconv.ParseFloat(parts[2], 64)
		y, _ := strconv.ParseFloat(parts[3], 64)
		return fmt.Sprintf(`<%s X="%g" Y="%g"`, parts[1], x/1000, y/1000)
	})
}

var originatingSystem = regexp.MustCompile(`OriginatingSystem="[^"]*"`)

// forEachExporter calls check with the file as each program would name itself in it, in two units.
func forEachExporter(t *testing.T, xml string, check func(t *testing.T, xml string)) {
	t.Helper()
	for _, system := range []string{"SPPID", "Comos", "AVEVAPID", "AutoCAD PnID", "PlantEngineer", "another program"} {
		named := originatingSystem.ReplaceAllString(xml, `OriginatingSystem="`+system+`"`)
		t.Run(system, func(t *testing.T) { check(t, named) })
		t.Run(system+" in metres", func(t *testing.T) { check(t, inMetres(named)) })
	}
}

func isolation(t *testing.T, xml, id string) string {
	t.Helper()
	trace := traced{t, linkDocuments(t, xml)}.follow(schematic.TraceIsolate, id)
	return "shut " + findings(trace.Close, "") + ", open " + findings(trace.Open, "")
}

func TestABreakNeverPartsAValveFromItsPipe(t *testing.T) {
	xml := fixture(t, "faults/property-break.xml")
	mark := regexp.MustCompile(`<PropertyBreak.*</PropertyBreak>`).FindString(xml)
	withPorts := strings.Replace(mark, "</PropertyBreak>", nodes(105, 30, 105, 30)+"</PropertyBreak>", 1)
	for _, variant := range []string{mark, withPorts} {
		for name, edits := range map[string][]string{
			"beside the segments":       {mark, variant},
			"last in the first segment": {mark, "", "</PipingComponent>", "</PipingComponent>" + variant},
			"first in the second":       {mark, "", `ToNode="1"/>`, `ToNode="1"/>` + variant},
			"named by the first":        {mark, variant, `FromNode="1"`, `FromNode="1" ToID="PB"`},
			"named by the second":       {mark, variant, `ToNode="1"`, `ToNode="1" FromID="PB"`},
			"named by both":             {mark, variant, `FromNode="1"`, `FromNode="1" ToID="PB"`, `ToNode="1"`, `ToNode="1" FromID="PB"`},
		} {
			t.Run(name, func(t *testing.T) {
				forEachExporter(t, strings.NewReplacer(edits...).Replace(xml), func(t *testing.T, xml string) {
					wantEqual(t, isolation(t, xml, "t-1")+"; "+isolation(t, xml, "t-2"), "shut v-1, open ; shut v-1, open ")
				})
			})
		}
	}
}

func TestConnectionFaultsFromEveryExporter(t *testing.T) {
	for name, c := range map[string]struct{ from, want string }{
		"nozzle-without-ports": {"t-1", "t-1 t-2"}, "control-valve": {"t-1", "fv-1 t-1 t-2"}, "valve-reference": {"fic-1", "fv-1"},
	} {
		t.Run(name, func(t *testing.T) {
			forEachExporter(t, fixture(t, "faults/"+name+".xml"), func(t *testing.T, xml string) {
				wantEqual(t, traced{t, linkDocuments(t, xml)}.reached(schematic.TraceRun, c.from, schematic.RoleEquipment, schematic.RoleControlValve), c.want)
			})
		})
	}
}

func TestAMisplacedColumnIsMovedHoweverItIsPlaced(t *testing.T) {
	xml := fixture(t, "xvisual-column.xml")
	const upright = `<Extent><Min X="82.5" Y="20"/><Max X="117.5" Y="140"/></Extent><Position><Location X="100" Y="80" Z="0"/>` +
		`<Axis X="0" Y="0" Z="1"/><Reference X="1" Y="0" Z="0"/></Position><Scale X="1" Y="1" Z="1"/>`
	for name, c := range map[string]struct {
		dx, dy, axis, scale float64
		half                geom.Point
	}{
		"upright": {1, 0, 1, 1, geom.Pt(17.5, 60)}, "lying": {0, 1, 1, 1, geom.Pt(60, 17.5)}, "upside down": {-1, 0, 1, 1, geom.Pt(17.5, 60)},
		"mirrored": {1, 0, -1, 1, geom.Pt(17.5, 60)}, "mirrored and lying": {0, -1, -1, 1, geom.Pt(60, 17.5)}, "halved": {1, 0, 1, 0.5, geom.Pt(8.75, 30)},
	} {
		placed := extent(100-c.half.X, 80-c.half.Y, 100+c.half.X, 80+c.half.Y) + position(100, 80, c.dx, c.dy, c.axis) + fmt.Sprintf(`<Scale X="%g" Y="%[1]g"/>`, c.scale)
		t.Run(name, func(t *testing.T) {
			forEachExporter(t, strings.Replace(xml, upright, placed, 1), func(t *testing.T, xml string) {
				shell, _, _ := strings.Cut(picture(onlySheet(t, read(xml), "symbol-moved")), ";")
				wantEqual(t, shell, corners(geom.Box{Min: geom.Pt(100, 120).Sub(c.half), Max: geom.Pt(100, 120).Add(c.half)}))
			})
		})
	}
	wantEqual(t, connections(onlySheet(t, read(xml), "symbol-moved")), "co-1/l-100 co-1/l-100--2")
}
