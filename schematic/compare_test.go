package schematic_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"offpage/schematic"
	"offpage/schematic/geom"
)

// part describes an element of a random sheet.
type part struct {
	name, label, layer, rating string
	x, y, turn, width          float64
	feeds                      int // the number of the part that it is connected to, or -1
}

// draw builds the parts in random order and with the rounding errors of other units.
func draw(r *rand.Rand, parts map[int]part) *schematic.Set {
	p := newPage("D", "1", "")
	noise := func() float64 { return (r.Float64() - 0.5) * 1e-4 }
	elements := map[int]*schematic.Element{}
	for _, i := range r.Perm(100) {
		v, ok := parts[i]
		if !ok {
			continue
		}
		elements[i] = &schematic.Element{Name: v.name, Symbol: "valve", Data: &schematic.Data{Attributes: []schematic.Attribute{{Name: "PN", Value: v.rating}}}}
		items := []schematic.Item{
			&schematic.Shape{Path: geom.Polygon(geom.Pt(-v.width, -1), geom.Pt(v.width, 0), geom.Pt(-v.width, 1)), Pen: thin, Layer: v.layer},
			&schematic.Shape{Path: geom.Circle(geom.Point{}, 0.5), Pen: thin, Layer: v.layer},
			&schematic.Text{Value: v.label, Size: 2, Matrix: geom.Translate(geom.Pt(0, 4)), Layer: v.layer},
		}
		r.Shuffle(len(items), func(a, b int) { items[a], items[b] = items[b], items[a] })
		p.Elements = append(p.Elements, elements[i])
		p.place(elements[i], schematic.NewSymbol("valve", items), geom.Translate(geom.Pt(v.x+noise(), v.y+noise())).Mul(geom.Rotate(v.turn)))
	}
	for i, v := range parts {
		if other := elements[v.feeds]; other != nil {
			elements[i].Connects = append(elements[i].Connects, other)
		}
	}
	return link(settle("f", nil, p))
}

func TestRandomEditsAreReportedExactly(t *testing.T) {
	for seed := range uint64(150) {
		r := rand.New(rand.NewPCG(seed, 8))
		before, after := map[int]part{}, map[int]part{}
		want := map[string][]string{}
		for i := range 40 {
			v := part{name: fmt.Sprintf("V-%02d", i), label: "open", layer: "pipes", rating: "16", x: float64(i * 10), y: float64(r.IntN(200)), width: 2, feeds: -1}
			if i > 0 && r.IntN(2) == 0 {
				v.feeds = i - 1
			}
			before[i] = v
			edit := r.IntN(30)
			switch edit {
			case 0:
				delete(before, i)
			case 2:
				v.y += 0.05 + r.Float64()*20
			case 3:
				v.turn = 0.1 + r.Float64()*6
			case 4:
				v.width = 3
			case 5:
				v.label = "locked shut"
			case 6:
				v.layer = "future"
			case 7:
				v.rating = "40"
			case 8:
				v.name += "A"
			case 9:
				v.feeds = -1
			}
			if edit != 1 {
				after[i] = v
			}
			if edit <= 8 {
				what := []string{"added", "removed", "moved", "moved", "form", "text", "layer", "attribute PN", "tag"}[edit]
				want[what] = append(want[what], v.name)
				if edit >= 4 {
					want["changed"] = append(want["changed"], v.name)
				}
			}
		}
		joined := func(parts map[int]part, i int) bool {
			_, here := parts[i]
			_, there := parts[parts[i].feeds]
			return here && there
		}
		for i := range 40 {
			if was, is := joined(before, i), joined(after, i); is && !was {
				want["made"] = append(want["made"], after[i].name)
			} else if was && !is {
				want["broken"] = append(want["broken"], before[i].name)
			}
		}
		if got := reported(schematic.Compare(draw(r, before), draw(r, after))); fmt.Sprint(got) != fmt.Sprint(want) {
			t.Fatalf("seed %d:\n got %v\nwant %v", seed, got, want)
		}
		if c := schematic.Compare(draw(r, after), draw(r, after)); c.Differs() {
			t.Fatalf("seed %d: a set differs from itself: %+v", seed, c)
		}
	}
}

func reported(c *schematic.Comparison) map[string][]string {
	s := c.Sheets[0]
	got := map[string][]string{}
	for what, names := range map[string][]string{"added": s.Added, "removed": s.Removed, "moved": s.Moved, "changed": s.Changed} {
		if len(names) > 0 {
			got[what] = names
		}
	}
	for _, change := range s.Changes {
		for _, f := range change.Fields {
			if f.Name != "position" {
				got[f.Name] = append(got[f.Name], change.Name)
			}
		}
	}
	for what, joins := range map[string][]schematic.Join{"made": c.Connections.Added, "broken": c.Connections.Removed} {
		for _, j := range joins {
			got[what] = append(got[what], j.To.Name)
		}
		slices.Sort(got[what])
	}
	return got
}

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
	a, b := newPage("D", "1", "A"), newPage("D", "1", "B")
	for i, p := range []page{a, b} {
		p.text(nil, "kept", 5, 5).text(nil, []string{"DN 50", "DN 100"}[i], 5, 50)
		p.place(nil, square, geom.Translate(geom.Pt(float64(100+i), 100)))
		p.element("", 200, 10)
		p.element("", 200, float64(50-45*i))
	}
	set := link(settle("f", nil, a, b))
	expect(t, "changes", changes(schematic.CompareSheets(set, "d-1-a", set, "d-1")),
		"d-1 changed [{revision A B}]",
		"moved element square [{position 200, 50 200, 5}]",
		"changed text DN 100 [{text DN 50 DN 100}]", "removed line  []", "added line  []")
}

func TestCompareSheetsAndLinks(t *testing.T) {
	build := func(partner string) *schematic.Set {
		one, other := newPage("D", "1", ""), newPage("D", partner, "")
		one.connector("out", schematic.OffPage)
		other.connector("in", schematic.OnPage)
		return link(settle("f", []schematic.Pair{pair("f", "out", "in")}, one, other))
	}
	c := schematic.Compare(build("2"), build("3"))
	expect(t, "sheets", changes(c), "d-1 same []", "d-2 removed []", "d-3 added []")
	expect(t, "links", []string{fmt.Sprint(c.Links)}, "{[{{d-1 out out} {d-3 in in}}] [{{d-1 out out} {d-2 in in}}]}")
}

func TestARenamedFileWithoutADrawingNumberIsTheSameSheet(t *testing.T) {
	c := schematic.Compare(link(settle("old.stp", nil, newPage("", "", ""))), link(settle("new.stp", nil, newPage("", "", ""))))
	expect(t, "sheets", changes(c), "new same []")
}
