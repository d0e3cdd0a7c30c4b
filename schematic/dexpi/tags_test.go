package dexpi_test

import (
	"testing"

	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/internal/layer"
)

func addedTags(s *schematic.Sheet) (values []string) {
	s.Walk(func(p *schematic.Primitive) {
		if p.Layer == layer.AddedTags {
			values = append(values, p.Text.Value)
		}
	})
	return values
}

// wantClearTags checks that each added tag is on the sheet, and covers no other text and no line.
func wantClearTags(t *testing.T, s *schematic.Sheet) {
	t.Helper()
	s.Walk(func(tag *schematic.Primitive) {
		if tag.Layer != layer.AddedTags {
			return
		}
		box := tag.Bounds()
		covers := geom.Rect(0, 0, s.Width, s.Height).Intersect(box) != box
		s.Walk(func(p *schematic.Primitive) {
			if p.Text != nil {
				covers = covers || p.Text != tag.Text && !p.Bounds().Intersect(box).Empty()
				return
			}
			for segment := range p.Shape.Path.Segments(p.Matrix) {
				for at := 0.0; at <= 1 && segment.Op != geom.Move && p.Shape.Pen != nil; at += 1.0 / 256 {
					covers = covers || box.Contains(segment.At(at))
				}
			}
		})
		if covers {
			t.Errorf("the tag %q at %s is not clear", tag.Text.Value, corners(box))
		}
	})
}

func TestTagsAreAddedWhereThereIsRoom(t *testing.T) {
	box := func(name string, x, y, width, height float64) string {
		return tag(`Equipment TagName="`+name+`"`, tag("Shape", points(x, y, x+width, y, x+width, y+height, x, y+height)))
	}
	items := box("T-1", 10, 50, 30, 40) + box("V-100", 50, 50, 4, 4) + box("V-101", 55, 50, 4, 4) + box("V-102", 50, 0, 4, 4) + box("TIC 101", 70, 70, 8, 8) +
		tag(`PipingNetworkSystem TagName="L-1"`, tag("PipingNetworkSegment", pipe(52, 50, 52, 10), pipe(52, 54, 52, 60)))
	s := onlySheet(t, read(drawing("", items)))
	wantEqual(t, addedTags(s), "[T-1 V-100 V-101 V-102 TIC 101 L-1]")
	wantEqual(t, corners(element(t, s, "t-1").Box), "10,10 40,50")
	wantClearTags(t, s)

	wantEqual(t, addedTags(onlySheet(t, read(drawing("", items, tag(`Text String="A"`, at(5, 5)))))), "[]")
}

func TestTheXVisualSheetIsWhole(t *testing.T) {
	s := onlySheet(t, read(string(corpusFile(t, "vendors/distillation_laboratory.xml"))), "symbol-moved")
	// The two exchangers are written thousands of kilometres away. The column is written 20 mm too high.
	for id, inside := range map[string]geom.Point{"hx-d1": {X: 886.9, Y: 768}, "hx-f1": {X: 765, Y: 680}, "c1": {X: 700, Y: 660}} {
		if box := element(t, s, id).Box; !box.Contains(geom.Pt(inside.X, s.Height-inside.Y)) {
			t.Errorf("%s is at %s", id, corners(box))
		}
	}
	wantClearTags(t, s)
}
