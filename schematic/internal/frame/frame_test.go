package frame

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"offpage/schematic/geom"
	"offpage/schematic/internal/label"
	"offpage/schematic/internal/model"
)

// read reads pages of 420 by 297 mm. Each is a list of "x y text", parted by "|". A "#" stands for the page's position.
// The lines are upright ones, given by their X, in a title block from Y 280 to 295 with a line at 287, and in the top edge.
func read(lines []float64, pages ...string) []*model.Sheet {
	shapes := []*model.Shape{}
	for _, x := range lines {
		shapes = append(shapes, &model.Shape{Path: geom.Rect(x, 280, 420-x, 7).Outline()}, &model.Shape{Path: geom.Rect(x, 287, 420-x, 8).Outline()},
			&model.Shape{Path: geom.Polyline(geom.Pt(x, 0), geom.Pt(x, 6))})
	}
	var all []Page
	var sheets []*model.Sheet
	for i, texts := range pages {
		var runs []label.Run
		for text := range strings.SplitSeq("1 8 Works|"+strings.ReplaceAll(texts, "#", strconv.Itoa(i+1)), "|") {
			parts := strings.SplitN(text, " ", 3)
			x, _ := strconv.ParseFloat(parts[0], 64)
			y, _ := strconv.ParseFloat(parts[1], 64)
			runs = append(runs, label.Run{Word: label.Word{Text: parts[2], Box: geom.Rect(x, y, float64(len([]rune(parts[2]))), 2)}})
		}
		sheets = append(sheets, &model.Sheet{Number: "position", Width: 420, Height: 297})
		all = append(all, Page{Sheet: sheets[i], Printed: &label.Page{Labels: label.Join(runs)}, Shapes: shapes})
	}
	Read(all)
	return sheets
}

func TestTitleBlocks(t *testing.T) {
	for name, c := range map[string]struct {
		pages []string
		want  string // number, drawing, revision and title of the last page
	}{
		"a sheet and a running count": {
			[]string{"381 282 Page|400 282 100.a|381 290 Page|400 290 26 / 129|341 282 =|344 282 NM|341 290 +|344 290 MOV 1|400 276 101|301 290 Date"}, "=NM+MOV 1/100.a|||"},
		"a total in a cell of its own": {[]string{"381 282 Blatt|400 282 7|381 290 Bl.|400 290 20", "381 282 Blatt|400 282 9|381 290 Bl.|400 290 20"}, "9|||"},
		"the same on a page by itself": {[]string{"381 282 Blatt|400 282 7|381 290 Bl.|400 290 20|301 290 Datum"}, "7|||"},
		"values below captions": {
			[]string{"301 280 Titre|305 284 Pompe|301 288 N° de plan|305 292 E-100|341 288 Ind.|345 292 B|381 290 Folio : 3/12"}, "3|E-100|B|Pompe"},
		"an empty cell takes nothing from the next": {[]string{"301 288 Document Number|341 288 Rev|345 292 100|381 290 Sheet 4 of 17"}, "4||100|"},
		"a number that is split over cells": {
			[]string{"301 287 DRAWING NO.|302 291 AB|310 291 ME|318 291 0152|330 291 001|341 287 REV|342 291 2"}, "AB-ME-0152-001|AB-ME-0152-001|2|"},
		"an unknown language": {
			[]string{"381 290 Ukurasa|400 290 1#|301 282 Pampu", "381 290 Ukurasa|400 290 1#|301 282 Taa", "381 290 Ukurasa|400 290 1#|301 282 Moto"}, "13|||Moto"},
		"a note in the drawing": {[]string{"200 250 Sheet 2|400 290 GND"}, "position|||"},
	} {
		sheets := read([]float64{300, 340, 380}, c.pages...)
		s := sheets[len(sheets)-1]
		if got := strings.Join([]string{s.Number, s.Drawing, s.Revision, s.Title}, "|"); got != c.want {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}

func TestUnevenColumnsThatCountDown(t *testing.T) {
	grid := read([]float64{40, 240, 340}, "20 2 4|140 2 3|290 2 2|380 2 1|1 50 C|1 150 B|1 250 A|400 290 x")[0].Grid
	var got []string
	for _, p := range []geom.Point{{X: 35, Y: 20}, {X: 45, Y: 110}, {X: 235, Y: 280}, {X: 345, Y: 280}} {
		got = append(got, grid.Cell(p))
	}
	if want := []string{"C4", "B3", "A3", "A1"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestARowOfTerminalsIsNoGrid(t *testing.T) {
	if grid := read(nil, "20 100 1|140 100 2|290 100 3|380 100 4|400 290 x")[0].Grid; grid != nil {
		t.Errorf("got %+v", grid)
	}
}
