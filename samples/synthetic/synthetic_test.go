package synthetic_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"testing"
	"testing/fstest"

	"offpage/samples/synthetic"
	"offpage/schematic"
	"offpage/schematic/load"
)

func read(files ...[]byte) *schematic.Set {
	folder := fstest.MapFS{}
	for i, data := range files {
		folder[fmt.Sprintf("%d.stp", i)] = &fstest.MapFile{Data: data}
	}
	return load.NewFS(folder, load.Options{}).Load()
}

func Example() {
	options := synthetic.Typical(2)
	options.Symbols = 20
	for _, sheet := range read(synthetic.Bytes(options)).Sheets {
		fmt.Println(sheet.ID, len(sheet.Connectors))
	}
	// Output:
	// syn-1000-1 8
	// syn-1000-2 8
}

func TestSetsHaveWhatWasAskedFor(t *testing.T) {
	for _, o := range []synthetic.Options{
		{Sheets: 1}, {Sheets: 1, Segments: 1001}, {Sheets: 3, Symbols: 1}, {Sheets: 2, Connectors: 20},
		{Sheets: 3, Symbols: 47, Connectors: 2}, {Sheets: 1, Symbols: 330},
	} {
		var pages [][]byte
		for n := 1; n <= o.Sheets; n++ {
			var page bytes.Buffer
			if err := synthetic.WriteSheet(&page, o, n); err != nil {
				t.Fatal(err)
			}
			pages = append(pages, page.Bytes())
		}
		for _, set := range []*schematic.Set{read(synthetic.Bytes(o)), read(pages...)} {
			got := synthetic.Options{Sheets: len(set.Sheets), Connectors: len(set.Sheets[0].Connectors)}
			last := set.Sheets[len(set.Sheets)-1]
			for _, e := range last.Elements {
				if e.Data != nil {
					got.Symbols++
				}
			}
			last.Walk(func(p *schematic.Primitive) {
				if p.Layer == "Survey" {
					got.Segments += p.Shape.Path.Len() / 2
				}
			})
			if got != o || len(set.Diagnostics) > 0 {
				t.Errorf("asked for %+v, got %+v with %v", o, got, set.Diagnostics)
			}
			if box := last.Bounds(); box.Min.X < 0 || box.Min.Y < 0 || box.Max.X > last.Width || box.Max.Y > last.Height {
				t.Errorf("%+v: the drawing, %v, leaves its sheet", o, box)
			}
		}
	}
}

func TestTypicalSheetSize(t *testing.T) {
	if size := len(synthetic.Bytes(synthetic.Typical(3))); size < 1_900_000 || size > 2_200_000 {
		t.Errorf("three sheets take %d bytes; sixty should take about 40 MB", size)
	}
}

func TestWriteReportsAFailure(t *testing.T) {
	reader, writer := io.Pipe()
	reader.Close()
	if err := synthetic.Write(writer, synthetic.Options{Sheets: 1}); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("got %v", err)
	}
}

func TestRevisionEditsEveryFifthSheet(t *testing.T) {
	o := synthetic.Options{Sheets: 6, Symbols: 60, Connectors: 2}
	before := read(synthetic.Bytes(o))
	o.Revision = 27
	sheets := schematic.Compare(before, read(synthetic.Bytes(o))).Sheets
	if len(sheets) != o.Sheets {
		t.Fatalf("%d sheets were compared, want %d", len(sheets), o.Sheets)
	}
	for i, s := range sheets {
		edited := len(s.Added) > 0 && len(s.Removed) > 0 && len(s.Moved) > 0 && len(s.Changed) > 0
		if edited != (i%5 == 0) || !edited && s.Status != schematic.Same {
			t.Errorf("%s is %s: added %v, removed %v, moved %v, changed %v", s.ID, s.Status, s.Added, s.Removed, s.Moved, s.Changed)
		}
	}
}
