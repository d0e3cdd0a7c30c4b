package schematic_test

import (
	"fmt"
	"testing"

	"offpage/schematic"
	"offpage/schematic/geom"
)

// listDrawn lists each primitive of a sheet as its element's name, its text or "shape", and its bottom left corner.
func listDrawn(s *schematic.Sheet) (list []string) {
	s.Walk(func(p *schematic.Primitive) {
		what := "shape"
		if p.Text != nil {
			what = p.Text.Value
		}
		if p.Element != nil {
			what = p.Element.Name + " " + what
		}
		list = append(list, fmt.Sprintf("%s %.0f,%.0f", what, p.Bounds().Min.X, p.Bounds().Max.Y))
	})
	return list
}

func TestInkIsExactlyWhatDiffers(t *testing.T) {
	removed, added := compareRevisions(func(p sheetBuilder, later int) {
		shift := float64(10 * later)
		p.add("kept", "", line(geom.Pt(0, 1), geom.Pt(9, 1)))
		p.add("moved", "", line(geom.Pt(20+shift, 2), geom.Pt(29+shift, 2)))
		p.text(p.add("set", "", line(geom.Pt(50, 3), geom.Pt(59, 3))), []string{"3 bar", "4 bar"}[later], 50, 10)
		p.add([]string{"gone", "come"}[later], fmt.Sprint(later), line(geom.Pt(70, 4+shift), geom.Pt(79, 4+shift)))
		p.place(nil, line(geom.Pt(0, 100), geom.Pt(9, 100)), geom.Identity())
		p.place(nil, line(geom.Pt(0, 110+shift), geom.Pt(90, 110+shift)), geom.Identity())
		p.Placements[len(p.Placements)-1].Clip = geom.Polygon(geom.Pt(40, 0), geom.Pt(60, 0), geom.Pt(60, 200), geom.Pt(40, 200))
	}).Ink()
	expect(t, "removed", listDrawn(removed), "moved shape 20,2", "set 3 bar 50,10", "gone shape 70,4", "shape 40,110")
	expect(t, "added", listDrawn(added), "moved shape 30,2", "set 4 bar 50,10", "come shape 70,14", "shape 40,120")
}

func TestOldTextIsMovedClearOfNewText(t *testing.T) {
	change := compareRevisions(func(p sheetBuilder, later int) {
		p.text(nil, "PSV-1", 50, 47).text(nil, []string{"SET 4.0", "SET 3.5"}[later], 50, 50)
		p.text(nil, []string{"gone", ""}[later], 50, 90)
	})
	removed, _ := change.Ink()
	// The line above is taken, so the old figure goes below, and is struck through. The other text stays where it was.
	expect(t, "apart", listDrawn(change.InkApart(removed)), "SET 4.0 50,54", "shape 50,52", "gone 50,90")
	expect(t, "in place", listDrawn(removed), "SET 4.0 50,50", "gone 50,90")
}
