package schematic_test

import (
	"fmt"
	"testing"

	"offpage/schematic"
	"offpage/schematic/geom"
)

func changes(c *schematic.Comparison) (list []string) {
	for _, s := range c.Sheets {
		list = append(list, fmt.Sprint(s.ID, " ", s.Status, " ", s.Fields))
		for _, change := range s.Changes {
			list = append(list, fmt.Sprint(change.Status, " ", change.Kind, " ", change.Name, " ", change.Fields))
		}
	}
	return list
}

func TestCompareLooseAndUntaggedGraphics(t *testing.T) {
	a, b := newSheet("D", "1", "A"), newSheet("D", "1", "B")
	for i, p := range []sheetBuilder{a, b} {
		p.text(nil, "kept", 5, 5).text(nil, []string{"DN 50", "DN 100"}[i], 5, 50)
		p.place(nil, square, geom.Translate(geom.Pt(float64(100+i), 100)))
		p.element("", 200, 10)
		p.element("", 200, float64(50-45*i))
	}
	set := link(settledFile("f", nil, a, b))
	expect(t, "changes", changes(schematic.CompareSheets(set, "d-1-a", set, "d-1")),
		"d-1 changed [{revision A B}]",
		"moved element square [{position 200, 50 200, 5}]",
		"changed text DN 100 [{text DN 50 DN 100}]", "removed line  []", "added line  []")
}

func TestCompareSheetsAndLinks(t *testing.T) {
	build := func(partner string) *schematic.Set {
		one, other := newSheet("D", "1", ""), newSheet("D", partner, "")
		one.connector("out", schematic.OffPage)
		other.connector("in", schematic.OnPage)
		return link(settledFile("f", []schematic.Pair{pair("f", "out", "in")}, one, other))
	}
	c := schematic.Compare(build("2"), build("3"))
	expect(t, "sheets", changes(c), "d-1 same []", "d-2 removed []", "d-3 added []")
	expect(t, "links", []string{fmt.Sprint(c.Links)}, "{[{{d-1 out out} {d-3 in in}}] [{{d-1 out out} {d-2 in in}}]}")
}

func TestARenamedFileWithoutADrawingNumberIsTheSameSheet(t *testing.T) {
	c := schematic.Compare(link(settledFile("old.stp", nil, newSheet("", "", ""))), link(settledFile("new.stp", nil, newSheet("", "", ""))))
	expect(t, "sheets", changes(c), "new same []")
}

// compareRevisions draws two revisions of a sheet and compares them. later is 0 for the first and 1 for the second.
func compareRevisions(draw func(p sheetBuilder, later int)) *schematic.SheetChange {
	a, b := newSheet("D", "1", "A"), newSheet("D", "1", "B")
	draw(a, 0)
	draw(b, 1)
	set := link(settledFile("f", nil, a, b))
	return &schematic.CompareSheets(set, "d-1-a", set, "d-1").Sheets[0]
}

func TestTheWayThatALineIsDrawnIsNoChange(t *testing.T) {
	centre, a, b, c := geom.Pt(50, 50), geom.Pt(0, 0), geom.Pt(10, 0), geom.Pt(10, 5)
	arc := func(u, v geom.Point, start, sweep float64) (path geom.Path) {
		path.ArcTo(centre, u, v, start, sweep)
		return path
	}
	u, v := geom.Pt(8, 2), geom.Pt(-1, 4)
	for name, pair := range map[string]struct {
		before, after geom.Path
		changes       int
	}{
		"backwards":        {geom.Polyline(a, b, c), geom.Polyline(c, b, a), 0},
		"a needless point": {geom.Polyline(a, b, c), geom.Polyline(a, geom.Pt(4, 0), b, c), 0},
		"another corner":   {geom.Polygon(a, b, c), geom.Polyline(c, b, a, c), 0},
		"an arc backwards": {arc(u, v, 0.3, 2), arc(u, v, 2.3, -2), 0},
		"another start":    {geom.Ellipse(centre, u, v), arc(u, v, 1, -7), 0},
		"another diagonal": {geom.Polyline(a, c), geom.Polyline(b, geom.Pt(0, 5)), 2},
		"another slant":    {geom.Ellipse(centre, u, v), geom.Ellipse(centre, geom.Pt(8, -2), geom.Pt(1, 4)), 2},
		"left open":        {geom.Polygon(a, b, c), geom.Polyline(a, b, c), 2},
	} {
		change := compareRevisions(func(p sheetBuilder, later int) {
			p.place(nil, outlined([]geom.Path{pair.before, pair.after}[later]), geom.Identity())
		})
		if len(change.Changes) != pair.changes {
			t.Errorf("%s: %+v", name, change.Changes)
		}
	}
}

func TestAStretchedLineIsNotTakenForOneThatWasAdded(t *testing.T) {
	for _, connected := range []bool{true, false} {
		change := compareRevisions(func(p sheetBuilder, later int) {
			start, ends := 10.0, []*schematic.Element(nil)
			if connected {
				start, ends = 10-float64(later), []*schematic.Element{p.element("PT", 5, 5), p.element("PI", 40, 5)}
			}
			p.add("", "signal", line(geom.Pt(start, 5), geom.Pt(float64(20+10*later), 5)), ends...)
			if later == 1 {
				p.add("", "signal", line(geom.Pt(10, 9), geom.Pt(20, 9)))
			}
		})
		if len(change.Changed) != 1 || len(change.Added) != 1 || len(change.Changes) != 2 {
			t.Errorf("connected %v: %+v", connected, change.Changes)
		}
	}
}
