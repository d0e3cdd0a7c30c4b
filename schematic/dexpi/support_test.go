package dexpi_test

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"offpage/schematic"
	"offpage/schematic/dexpi"
	"offpage/schematic/geom"
	"offpage/schematic/internal/layer"
)

func fixture(t testing.TB, name string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join("testdata", name))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func siteProfile(t testing.TB) *dexpi.Profile {
	t.Helper()
	profile, file := dexpi.ReadProfile("profile.xml", []byte(fixture(t, "profile.xml")), dexpi.Options{})
	wantCodes(t, file.Diagnostics)
	return profile
}

func read(xml string, profiles ...*dexpi.Profile) *schematic.File {
	return dexpi.Read("test.xml", []byte(xml), dexpi.Options{Profiles: profiles})
}

// onlySheet returns the sheet of a file that must have exactly the diagnostic codes.
func onlySheet(t *testing.T, file *schematic.File, codes ...string) *schematic.Sheet {
	t.Helper()
	wantCodes(t, file.Diagnostics, codes...)
	if len(file.Sheets) != 1 {
		t.Fatalf("got %d sheets, want 1", len(file.Sheets))
	}
	return file.Sheets[0]
}

func wantCodes(t testing.TB, diagnostics []schematic.Diagnostic, codes ...string) {
	t.Helper()
	var got []string
	for _, d := range diagnostics {
		if d.Code != "tags-added" { // most test drawings have no text; tags_test.go is about that
			got = append(got, d.Code)
		}
	}
	slices.Sort(got)
	if !slices.Equal(slices.Compact(got), slices.Sorted(slices.Values(codes))) {
		t.Errorf("got diagnostics %v, want the codes %v", diagnostics, codes)
	}
}

func wantEqual(t *testing.T, got, want any) {
	t.Helper()
	if fmt.Sprint(got) != fmt.Sprint(want) {
		t.Errorf("\n got %v\nwant %v", got, want)
	}
}

// listAttributes returns attributes as "name=value unit; ...".
func listAttributes(list []schematic.Attribute) string {
	var parts []string
	for _, a := range list {
		parts = append(parts, strings.TrimSpace(a.Name+"="+a.Value+" "+a.Unit))
	}
	return strings.Join(parts, "; ")
}

func round(v float64) float64 { return math.Round(v*100)/100 + 0 }

// corners returns "left,top right,bottom".
func corners(b geom.Box) string {
	return fmt.Sprintf("%g,%g %g,%g", round(b.Min.X), round(b.Min.Y), round(b.Max.X), round(b.Max.Y))
}

// picture lists what is painted: a shape as its corners, a text with the start of its baseline and its size.
// Like texts, it leaves out the tags that the reader adds.
func picture(s *schematic.Sheet) string {
	var parts []string
	s.Walk(func(p *schematic.Primitive) {
		switch {
		case p.Layer == layer.AddedTags:
		case p.Text != nil:
			text := fmt.Sprintf("%q at %g,%g size %g", p.Text.Value, round(p.Matrix.E), round(p.Matrix.F), round(p.Text.Size))
			if angle := round(p.Matrix.XAxis().Angle() * 180 / math.Pi); angle != 0 {
				text += fmt.Sprintf(" turned %g", angle)
			}
			parts = append(parts, text)
		case p.Shape.Pen != nil:
			parts = append(parts, corners(p.Bounds()))
		}
	})
	return strings.Join(parts, "; ")
}

func texts(s *schematic.Sheet) (values []string) {
	s.Walk(func(p *schematic.Primitive) {
		if p.Text != nil && p.Layer != layer.AddedTags {
			values = append(values, p.Text.Value)
		}
	})
	return values
}

func shapes(s *schematic.Sheet) (found []*schematic.Shape) {
	s.Walk(func(p *schematic.Primitive) {
		if p.Shape != nil {
			found = append(found, p.Shape)
		}
	})
	return found
}

func element(t *testing.T, s *schematic.Sheet, id string) *schematic.Element {
	t.Helper()
	i := slices.IndexFunc(s.Elements, func(e *schematic.Element) bool { return e.ID == id })
	if i < 0 {
		t.Fatalf("no element %q", id)
	}
	return s.Elements[i]
}

// connections lists each connection once, by ids.
func connections(s *schematic.Sheet) string {
	var found []string
	for _, e := range s.Elements {
		for _, other := range e.Connects {
			if e.ID < other.ID {
				found = append(found, e.ID+"/"+other.ID)
			}
		}
	}
	slices.Sort(found)
	return strings.Join(found, " ")
}

// connectorTargets lists each connector's kind and targets. A question mark follows an inferred one.
func connectorTargets(set *schematic.Set) string {
	var found []string
	for _, s := range set.Sheets {
		for _, c := range s.Connectors {
			if c.Kind == schematic.TextLink {
				continue
			}
			line := fmt.Sprintf("%s#%s %s >", s.ID, c.ID, c.Kind)
			for _, target := range c.Targets {
				line += " " + strings.TrimSuffix(target.Sheet+"#"+target.Connector, "#") + map[bool]string{true: "?"}[target.Inferred]
			}
			found = append(found, line)
		}
	}
	return strings.Join(found, "; ")
}

// The rest writes Proteus XML. A drawing is 100 units square, so the sheet's Y is 100 less the file's.

func drawing(system string, body ...string) string {
	return namedDrawing("D", system, body...)
}

func namedDrawing(name, system string, body ...string) string {
	return `<PlantModel><PlantInformation SchemaVersion="4.0.1" OriginatingSystem="` + system + `" Units="mm"/>` + "\n" +
		`<Drawing Name="` + name + `">` + extent(0, 0, 100, 100) + "</Drawing>\n" + strings.Join(body, "\n") + "\n</PlantModel>"
}

// tag writes an element. Its head is the name with any attributes.
func tag(head string, children ...string) string {
	name, _, _ := strings.Cut(head, " ")
	return "<" + head + ">" + strings.Join(children, "") + "</" + name + ">"
}

func extent(x1, y1, x2, y2 float64) string {
	return fmt.Sprintf(`<Extent><Min X="%g" Y="%g"/><Max X="%g" Y="%g"/></Extent>`, x1, y1, x2, y2)
}

func at(x, y float64) string { return position(x, y, 1, 0, 1) }

func position(x, y, dx, dy, axis float64) string {
	return fmt.Sprintf(`<Position><Location X="%g" Y="%g"/><Axis X="0" Y="0" Z="%g"/><Reference X="%g" Y="%g"/></Position>`, x, y, axis, dx, dy)
}

func points(xy ...float64) (xml string) {
	for p := range slices.Chunk(xy, 2) {
		xml += fmt.Sprintf(`<Coordinate X="%g" Y="%g"/>`, p[0], p[1])
	}
	return xml
}

func line(xy ...float64) string { return tag("PolyLine", points(xy...)) }

func pipe(xy ...float64) string { return tag("CenterLine", points(xy...)) }

func nodes(xy ...float64) string {
	xml := "<Node/>"
	for p := range slices.Chunk(xy, 2) {
		xml += tag("Node", at(p[0], p[1]))
	}
	return tag("ConnectionPoints", xml)
}

// attributes takes names and values in turn.
func attributes(pairs ...string) (xml string) {
	for p := range slices.Chunk(pairs, 2) {
		xml += `<GenericAttribute Name="` + p[0] + `" Value="` + p[1] + `"/>`
	}
	return tag("GenericAttributes", xml)
}

func catalogue(name string, graphics ...string) string {
	return tag("ShapeCatalogue", tag(`Equipment ComponentName="`+name+`"`, graphics...))
}

type pictureCase struct {
	name, system, body, want string
	codes                    []string
}

// comparePictures reads each case's body as a Proteus drawing, and checks its picture and its diagnostic codes.
func comparePictures(t *testing.T, cases []pictureCase) {
	t.Helper()
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			wantEqual(t, picture(onlySheet(t, read(drawing(c.system, c.body)), c.codes...)), c.want)
		})
	}
}
