package fill

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"offpage/schematic/geom"
)

var pt = geom.Pt

func TestHatch(t *testing.T) {
	square := geom.Rect(0, 0, 10, 10).Outline()
	ring := geom.Rect(0, 0, 10, 10).Outline()
	ring.Append(geom.Rect(4, 4, 2, 2).Outline())
	for name, c := range map[string]struct {
		hatch    Hatch
		boundary geom.Path
		want     string
	}{
		"hole":     {Hatch{Through: pt(0, 105), Repeat: pt(0, 4)}, ring, "0,1 10,1 0,5 4,5 6,5 10,5 0,9 10,9"},
		"circle":   {Hatch{Through: pt(0, 3), Repeat: pt(0, 6)}, geom.Circle(pt(10, 0), 5), "6,-3 14,-3 6,3 14,3"},
		"corners":  {Hatch{Angle: math.Pi / 4, Repeat: pt(0, 10)}, square, "0,0 10,10"},
		"upright":  {Hatch{Through: pt(2, 0), Angle: math.Pi / 2, Repeat: pt(5, 0)}, square, "2,0 2,10 7,0 7,10"},
		"in phase": {Hatch{Through: pt(0, 5), Start: pt(1, 5), Repeat: pt(0, 20), Dash: []float64{2, 2}}, ring, "1,5 3,5 6,5 7,5 9,5 10,5"},
		"bricks":   {Hatch{Through: pt(0, 2), Repeat: pt(3, 5), Dash: []float64{4, 4}}, square, "0,2 4,2 8,2 10,2 3,7 7,7"},
	} {
		path, ok := c.hatch.Lines(c.boundary)
		var got []string
		for s := range path.Segments(geom.Identity()) {
			got = append(got, fmt.Sprintf("%g,%g", math.Round(s.To.X*1e4)/1e4+0, math.Round(s.To.Y*1e4)/1e4+0))
		}
		if text := strings.Join(got, " "); !ok || text != c.want {
			t.Errorf("%s: got %s, want %s", name, text, c.want)
		}
	}
}

func TestLimits(t *testing.T) {
	area := geom.Rect(0, 0, 100, 100)
	for name, h := range map[string]Hatch{
		"lines":    {Repeat: pt(0, 1e-6)},
		"parallel": {Repeat: pt(1, 0)},
		"dashes":   {Repeat: pt(0, 1), Dash: []float64{1e-6, 1e-6}},
	} {
		if _, ok := h.Lines(area.Outline()); ok {
			t.Errorf("%s: accepted", name)
		}
	}
	if _, ok := Tiles(area, geom.Rect(0, 0, 1, 1), pt(0.01, 0), pt(0, 0.01)); ok {
		t.Error("a hundred million tiles were accepted")
	}
}

func TestTiles(t *testing.T) {
	moves, _ := Tiles(geom.Rect(11, 1, 13, 5), geom.Rect(0, 0, 4, 4), pt(10, 0), pt(0, 10))
	if got := fmt.Sprint(moves); got != "[{10 0} {20 0}]" {
		t.Errorf("got %s", got)
	}
}
