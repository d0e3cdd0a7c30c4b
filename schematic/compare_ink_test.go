package schematic_test

import (
	"fmt"
	"testing"

	"offpage/schematic"
	"offpage/schematic/geom"
)

func line(points ...geom.Point) *schematic.Symbol { return outlined(geom.Polyline(points...)) }

func outlined(path geom.Path) *schematic.Symbol {
	return schematic.NewSymbol("", []schematic.Item{&schematic.Shape{Path: path, Pen: thin}})
}

// drawn lists what a sheet draws: the owner, any text, and the left and bottom.
func drawn(s *schematic.Sheet) (list []string) {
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

func revisions(draw func(p page, later int)) *schematic.SheetChange {
	a, b := newPage("D", "1", "A"), newPage("D", "1", "B")
	draw(a, 0)
	draw(b, 1)
	set := link(settle("f", nil, a, b))
	return &schematic.CompareSheets(set, "d-1-a", set, "d-1").Sheets[0]
}

func (p page) add(name, symbol string, graphics *schematic.Symbol, connects ...*schematic.Element) *schematic.Element {
	e := &schematic.Element{Name: name, Symbol: symbol, Connects: connects}
	p.Elements = append(p.Elements, e)
	p.place(e, graphics, geom.Identity())
	return e
}

func TestInkIsExactlyWhatDiffers(t *testing.T) {
	removed, added := revisions(func(p page, later int) {
		shift := float64(10 * later)
		p.add("kept", "", line(geom.Pt(0, 1), geom.Pt(9, 1)))
		p.add("moved", "", line(geom.Pt(20+shift, 2), geom.Pt(29+shift, 2)))
		p.text(p.add("set", "", line(geom.Pt(50, 3), geom.Pt(59, 3))), []string{"3 bar", "4 bar"}[later], 50, 10)
		p.add([]string{"gone", "come"}[later], fmt.Sprint(later), line(geom.Pt(70, 4+shift), geom.Pt(79, 4+shift)))
		p.place(nil, line(geom.Pt(0, 100), geom.Pt(9, 100)), geom.Identity())
		p.place(nil, line(geom.Pt(0, 110+shift), geom.Pt(90, 110+shift)), geom.Identity())
		p.Placements[len(p.Placements)-1].Clip = geom.Polygon(geom.Pt(40, 0), geom.Pt(60, 0), geom.Pt(60, 200), geom.Pt(40, 200))
	}).Ink()
	expect(t, "removed", drawn(removed), "moved shape 20,2", "set 3 bar 50,10", "gone shape 70,4", "shape 40,110")
	expect(t, "added", drawn(added), "moved shape 30,2", "set 4 bar 50,10", "come shape 70,14", "shape 40,120")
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
		"another corner":   {geom.Polygon(a, b, c), geom.Polyline(c, b, a, c), 0},
		"an arc backwards": {arc(u, v, 0.3, 2), arc(u, v, 2.3, -2), 0},
		"another start":    {geom.Ellipse(centre, u, v), arc(u, v, 1, -7), 0},
		"another diagonal": {geom.Polyline(a, c), geom.Polyline(b, geom.Pt(0, 5)), 2},
		"another slant":    {geom.Ellipse(centre, u, v), geom.Ellipse(centre, geom.Pt(8, -2), geom.Pt(1, 4)), 2},
		"left open":        {geom.Polygon(a, b, c), geom.Polyline(a, b, c), 2},
	} {
		change := revisions(func(p page, later int) {
			p.place(nil, outlined([]geom.Path{pair.before, pair.after}[later]), geom.Identity())
		})
		if len(change.Changes) != pair.changes {
			t.Errorf("%s: %+v", name, change.Changes)
		}
	}
}

func TestAStretchedLineIsNotTakenForOneThatWasAdded(t *testing.T) {
	for _, connected := range []bool{true, false} {
		change := revisions(func(p page, later int) {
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

func TestMergedHoldsBothSides(t *testing.T) {
	build := func(partner string, x float64) *schematic.Set {
		one, other, edited := newPage("D", "1", ""), newPage("D", partner, ""), newPage("D", "8", "")
		one.connector("out", schematic.OffPage)
		other.connector("in", schematic.OnPage)
		edited.element("V", x, 10)
		return link(settle("f", []schematic.Pair{pair("f", "out", "in")}, one, other, edited, newPage("D", "9", "")))
	}
	set, changes := schematic.Compare(build("2", 10), build("3", 20)).Merged()
	var got []string
	for _, s := range set.Sheets {
		text := fmt.Sprint(s.ID, " ", s.Revisions)
		if change := changes[s.ID]; s.Current {
			text += fmt.Sprint(" ", change.Status, " ", len(change.Links))
		}
		for _, c := range s.Connectors {
			text += " to " + c.Targets[0].Sheet
		}
		got = append(got, text)
	}
	expect(t, "sheets", got,
		"d-1-before [d-1-before d-1] to d-2-removed", "d-1 [d-1-before d-1] same 2 to d-3",
		"d-2-removed [] removed 1 to d-1-before", "d-3 [] added 1 to d-1",
		"d-8-before [d-8-before d-8]", "d-8 [d-8-before d-8] changed 0", "d-9 [] same 0")
}
