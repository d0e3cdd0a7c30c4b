package step_test

import (
	"bytes"
	"flag"
	"os"
	"slices"
	"testing"

	"offpage/schematic"
	"offpage/schematic/geom"
)

var update = flag.Bool("update", false, "write the golden pictures; look at them before keeping them")

// feature is a small drawing with what must be true of its first sheet, in millimetres from the lower left corner.
type feature struct {
	name       string
	draw       func(f *fixture)
	ink, blank points
	colours    map[[2]float64]schematic.Colour
	texts      map[string]geom.Box // the character cells
	codes      []string
	check      func(t *testing.T, sheet *schematic.Sheet)
}

func (c feature) bytes() []byte {
	f := newFixture()
	c.draw(f)
	return f.bytes()
}

var features = slices.Concat(curveFeatures, styleFeatures, textFeatures, placementFeatures)

func TestFeatures(t *testing.T) {
	for _, c := range features {
		t.Run(c.name, func(t *testing.T) {
			set := readAndLink(c.bytes())
			wantCodes(t, set, c.codes...)
			sheet := set.Sheets[0]
			wantInk(t, sheet, c.ink, c.blank)
			for p, want := range c.colours {
				if got := colourAt(sheet, p[0], p[1]); got != want {
					t.Errorf("the colour at %v is %x, want %x", p, got, want)
				}
			}
			drawn := texts(sheet)
			for value, want := range c.texts {
				if got := drawn[value]; len(got) != 1 || !nearBox(got[0].box, want) {
					t.Errorf("%q is drawn as %v, want once in %v", value, got, want)
				}
			}
			if c.check != nil {
				c.check(t, sheet)
			}
			wantGolden(t, "testdata/golden/"+c.name+".svg", svg(t, set, sheet))
		})
	}
}

func wantGolden(t *testing.T, path string, got []byte) {
	t.Helper()
	if *update {
		if err := os.WriteFile(path, got, 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if !bytes.Equal(got, readFile(t, path)) {
		t.Errorf("%s has changed; run go test -update and look at it", path)
	}
}

func shapes(sheet *schematic.Sheet) (list []*schematic.Shape) {
	sheet.Walk(func(p *schematic.Primitive) {
		if p.Shape != nil {
			list = append(list, p.Shape)
		}
	})
	return list
}

var (
	red   = schematic.RGB(255, 0, 0)
	green = schematic.RGB(0, 255, 0)
	blue  = schematic.RGB(0, 0, 255)
	black = schematic.RGB(0, 0, 0)
)
