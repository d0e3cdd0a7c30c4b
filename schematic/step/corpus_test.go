package step_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"offpage/schematic"
	"offpage/schematic/geom"
)

func corpus(t *testing.T, name string) string {
	t.Helper()
	folder := os.Getenv("OFFPAGE_CORPUS")
	if folder == "" {
		t.Skip("set OFFPAGE_CORPUS to the folder of real files")
	}
	return filepath.Join(folder, name)
}

func realSheet(t *testing.T) (*schematic.Set, expectation) {
	t.Helper()
	return readAndLink(readFile(t, corpus(t, "sxf/D0LS004Z.P21"))), readExpectation(t, corpus(t, "../cases/D0LS004Z.expect.json"))
}

// textBox unpacks a text, its centre and its size.
func textBox(row []any) (string, geom.Box) {
	width, height := row[3].(float64), row[4].(float64)
	return row[0].(string), geom.Rect(row[1].(float64)-width/2, row[2].(float64)-height/2, width, height)
}

func TestRealSXFSheet(t *testing.T) {
	t.Parallel()
	set, want := realSheet(t)
	wantCodes(t, set)
	sheet := set.Sheets[0]
	if sheet.Width != 841 || sheet.Height != 594 || sheet.Background != schematic.RGB(0, 0, 0) || len(sheet.Layers) != 11 || len(sheet.Elements) != 0 {
		t.Errorf("got %v x %v on %x with the layers %q and %d elements", sheet.Width, sheet.Height, sheet.Background, sheet.Layers, len(sheet.Elements))
	}
	wantInk(t, sheet, want.Sheets[0].Ink, want.Sheets[0].Blank)

	drawn := texts(sheet)
	if n := len(want.Sheets[0].TextBoxes); n != 313 {
		t.Errorf("%d texts are expected", n)
	}
	for _, row := range want.Sheets[0].TextBoxes {
		value, box := textBox(row)
		if !slices.ContainsFunc(drawn[value], func(d drawnText) bool { return nearBox(d.box, box) }) {
			t.Errorf("%q does not fill %v", value, box)
		}
	}

	arrows := 0
	sheet.Walk(func(p *schematic.Primitive) {
		if p.Layer == "" {
			t.Errorf("what is at %v is on no layer", p.Bounds())
		}
		if p.Shape != nil && p.Shape.Path.Len() == 3 && near(p.Shape.Path.Bounds(geom.Identity()).Min.X*p.Matrix.XAxis().Len(), -8.0/3) {
			arrows++
		}
	})
	if arrows != 283 {
		t.Errorf("%d of 283 terminators are arrows of the right length", arrows)
	}
}

func TestRealModelsHaveNoSheets(t *testing.T) {
	t.Parallel()
	paths, _ := filepath.Glob(corpus(t, "part21/*"))
	if len(paths) == 0 {
		t.Fatal("the corpus has no models")
	}
	for _, path := range paths {
		set := readAndLink(readFile(t, path))
		wantCodes(t, set, "no-sheets")
		file := set.Files[0]
		if file.Schema == "" {
			t.Errorf("%s: no schema was read", path)
		}
		if !slices.ContainsFunc(set.Diagnostics, func(d schematic.Diagnostic) bool {
			return strings.Contains(d.Message, file.Schema) && strings.Contains(d.Message, file.System)
		}) {
			t.Errorf("%s: the schema and system are not named in %v", path, set.Diagnostics)
		}
	}
}
