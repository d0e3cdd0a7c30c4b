package schematic_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"offpage/schematic"
	"offpage/schematic/geom"
)

// valve describes an element of a random sheet.
type valve struct {
	name, label, layer, rating string
	x, y, turn, width          float64
	feeds                      int // the number of the valve that it is connected to, or -1
}

// buildShuffled returns a set of one sheet that has the valves in random order, each with the small rounding error
// that a change of units leaves.
func buildShuffled(r *rand.Rand, valves map[int]valve) *schematic.Set {
	p := newSheet("D", "1", "")
	noise := func() float64 { return (r.Float64() - 0.5) * 1e-4 }
	elements := map[int]*schematic.Element{}
	for _, i := range r.Perm(100) {
		v, ok := valves[i]
		if !ok {
			continue
		}
		elements[i] = &schematic.Element{Name: v.name, Symbol: "valve", Data: &schematic.Data{Attributes: []schematic.Attribute{{Name: "PN", Value: v.rating}}}}
		items := []schematic.Item{
			&schematic.Shape{Path: geom.Polygon(geom.Pt(-v.width, -1), geom.Pt(v.width, 0), geom.Pt(-v.width, 1)), Pen: thinPen, Layer: v.layer},
			&schematic.Shape{Path: geom.Circle(geom.Point{}, 0.5), Pen: thinPen, Layer: v.layer},
			&schematic.Text{Value: v.label, Size: 2, Matrix: geom.Translate(geom.Pt(0, 4)), Layer: v.layer},
		}
		r.Shuffle(len(items), func(a, b int) { items[a], items[b] = items[b], items[a] })
		p.Elements = append(p.Elements, elements[i])
		p.place(elements[i], schematic.NewSymbol("valve", items), geom.Translate(geom.Pt(v.x+noise(), v.y+noise())).Mul(geom.Rotate(v.turn)))
	}
	for i, v := range valves {
		if other := elements[v.feeds]; other != nil {
			elements[i].Connects = append(elements[i].Connects, other)
		}
	}
	return link(settledFile("f", nil, p))
}

func TestRandomEditsAreReportedExactly(t *testing.T) {
	t.Parallel()
	for seed := range uint64(150) {
		r := rand.New(rand.NewPCG(seed, 8))
		before, after := map[int]valve{}, map[int]valve{}
		want := map[string][]string{}
		for i := range 40 {
			v := valve{name: fmt.Sprintf("V-%02d", i), label: "open", layer: "pipes", rating: "16", x: float64(i * 10), y: float64(r.IntN(200)), width: 2, feeds: -1}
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
		joined := func(valves map[int]valve, i int) bool {
			_, here := valves[i]
			_, there := valves[valves[i].feeds]
			return here && there
		}
		for i := range 40 {
			if was, is := joined(before, i), joined(after, i); is && !was {
				want["made"] = append(want["made"], after[i].name)
			} else if was && !is {
				want["broken"] = append(want["broken"], before[i].name)
			}
		}
		if got := namesByChange(schematic.Compare(buildShuffled(r, before), buildShuffled(r, after))); fmt.Sprint(got) != fmt.Sprint(want) {
			t.Fatalf("seed %d:\n got %v\nwant %v", seed, got, want)
		}
		if c := schematic.Compare(buildShuffled(r, after), buildShuffled(r, after)); c.Differs() {
			t.Fatalf("seed %d: a set differs from itself: %+v", seed, c)
		}
	}
}

func namesByChange(c *schematic.Comparison) map[string][]string {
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
