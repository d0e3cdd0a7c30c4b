package load

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"offpage/schematic"
)

const (
	stepHead       = "ISO-10303-21;\nHEADER;FILE_NAME('','',(''),(''),'','Modeller 9','');FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));ENDSEC;\n"
	stepTail       = "ENDSEC;\nEND-ISO-10303-21;\n"
	solidModel     = stepHead + "DATA;\n#1=MANIFOLD_SOLID_BREP('',$);\n" + stepTail
	lfsPointerText = "version https://git-lfs.github.com/spec/v1\noid sha256:4d7a\nsize 12345\n"
	sfc            = "ISO-10303-21;HEADER;FILE_DESCRIPTION(('SCADEC level2 feature_mode'),'2;1');ENDSEC;DATA;\n/*SXF\n#10 = line_feature()\nSXF*/\n" + stepTail
)

// drawing returns a STEP file with one empty sheet.
func drawing(title string) string {
	return stepHead + `DATA;
#1=CARTESIAN_POINT('',(0.,0.));
#2=AXIS2_PLACEMENT_2D('',#1,$);
#3=PLANAR_BOX('',420.,297.,#2);
#4=GEOMETRIC_REPRESENTATION_CONTEXT('','',2);
#5=DRAWING_SHEET_REVISION('` + title + `',(#3),#4,'A');
` + stepTail
}

const proteus = `<?xml version="1.0"?>
<PlantModel><PlantInformation SchemaVersion="4.1.1" Units="mm"/>
<Drawing Name="P" Title="Proteus"><Extent><Min X="0" Y="0"/><Max X="420" Y="297"/></Extent>
<Line><Coordinate X="10" Y="10"/><Coordinate X="400" Y="280"/></Line></Drawing></PlantModel>`

func pointAtOrigin(property string) string {
	return `<Data property="` + property + `"><AggregatedDataValue type="Core/Diagram.Point">
<Data property="X"><Double>0</Double></Data><Data property="Y"><Double>0</Double></Data></AggregatedDataValue></Data>`
}

var (
	dexpiDiagram = `<Model name="D"><Import prefix="Core" source="https://data.dexpi.org/models/2.0.0/Core.xml"/>
<Object type="Core/EngineeringModel"><Components property="Diagram"><Object type="Core/Diagram.Diagram">
<Components property="Groups"><Object type="Core/Diagram.RepresentationGroup"><Components property="Elements">
<Object type="Profile/SymbolUsage">` + pointAtOrigin("Position") + `<References property="Symbol" objects="Lib/PUMP"/></Object>
</Components></Object></Components></Object></Components></Object></Model>`
	dexpiProfile = `<Model name="Lib"><Object name="PUMP" type="Profile/Symbol"><Components property="Variants">
<Object type="Profile/SymbolVariant"><Components property="Primitives"><Object type="Core/Diagram.Ellipse">
` + pointAtOrigin("Center") + `<Data property="HorizontalSemiAxis"><Double>5</Double></Data><Data property="VerticalSemiAxis"><Double>5</Double></Data>
</Object></Components></Object></Components></Object></Model>`
)

func gzipped(text string) string {
	var b bytes.Buffer
	w, _ := gzip.NewWriterLevel(&b, gzip.BestSpeed)
	_, _ = w.Write([]byte(text))
	w.Close()
	return b.String()
}

// zipped returns a zip. Its arguments are the name and the content of each entry in turn.
func zipped(entries ...string) string {
	var b bytes.Buffer
	w := zip.NewWriter(&b)
	for i := 0; i < len(entries); i += 2 {
		header := &zip.FileHeader{Name: entries[i], Method: zip.Deflate}
		if entries[i+1] == "" {
			header.Method = zip.Store
		}
		f, _ := w.CreateHeader(header)
		_, _ = f.Write([]byte(entries[i+1]))
	}
	w.Close()
	return b.String()
}

// inNewFolder moves the test to a new folder and writes files there, given names and contents in turn.
func inNewFolder(t *testing.T, files ...string) {
	t.Helper()
	t.Chdir(t.TempDir())
	writeFiles(t, files...)
}

func writeFiles(t *testing.T, files ...string) {
	t.Helper()
	for i := 0; i < len(files); i += 2 {
		must(t, os.MkdirAll(filepath.Dir(files[i]), 0o755))
		must(t, os.WriteFile(files[i], []byte(files[i+1]), 0o644))
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func makeSymlink(t *testing.T, target, name string) {
	t.Helper()
	err := os.Symlink(target, name)
	if err == nil {
		_, err = os.Readlink(name) // Wine reports success and makes nothing
	}
	if err != nil {
		t.Skip("this system makes no links:", err)
	}
}

// summary lists a set's sheets as "path=title" in the order of the files, and then its diagnostics as "path:severity:code".
func summary(set *schematic.Set) string {
	var list []string
	for _, f := range set.Files {
		for _, s := range f.Sheets {
			list = append(list, f.Path+"="+s.Title)
		}
	}
	for _, d := range set.Diagnostics {
		list = append(list, fmt.Sprintf("%s:%s:%s", d.File, d.Severity, d.Code))
	}
	return filepath.ToSlash(strings.Join(list, " "))
}

func expect(t *testing.T, set *schematic.Set, want string) {
	t.Helper()
	if got := summary(set); got != want {
		t.Errorf("got  %s\nwant %s\n%v", got, want, set.Diagnostics)
	}
}

func summaryHas(set *schematic.Set, part string) bool { return strings.Contains(summary(set), part) }

func equal(t *testing.T, got, want any) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %#v, want %#v", got, want)
	}
}

func loadPaths(list ...string) *schematic.Set { return Paths(list, Options{}) }
