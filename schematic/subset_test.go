package schematic_test

import (
	"encoding/json"
	"reflect"
	"strings"
	"testing"

	"offpage/schematic"
	"offpage/schematic/geom"
)

// layeredSet has three sheets of drawing D-1. On the first, V-1 is joined to connectors that lead to the other two.
// Whatever has "secret" in its name is on the layer of that name, and so is the connector on the third sheet.
func layeredSet() *schematic.Set {
	f := &schematic.File{Path: "a.stp", Format: "test"}
	for _, number := range []string{"1", "2", "3"} {
		f.Sheets = append(f.Sheets, &schematic.Sheet{Drawing: "D-1", Number: number, Width: 100, Height: 100})
	}
	place := func(sheet int, name, layer string, items ...schematic.Item) *schematic.Element {
		s, e := f.Sheets[sheet], &schematic.Element{Name: name}
		dot := schematic.NewSymbol("dot", []schematic.Item{&schematic.Shape{Path: geom.Circle(geom.Point{}, 1), Fill: schematic.Ink}})
		items = append(items, &schematic.Use{Symbol: dot, Matrix: geom.Identity()})
		use := schematic.Use{Symbol: schematic.NewSymbol("", items), Matrix: geom.Identity(), Layer: layer}
		s.Elements, s.Placements = append(s.Elements, e), append(s.Placements, schematic.Placement{Use: use, Element: e})
		return e
	}
	connector := func(sheet int, name, layer string, kind schematic.Kind) *schematic.Element {
		e := place(sheet, name, layer)
		f.Sheets[sheet].Connectors = append(f.Sheets[sheet].Connectors, &schematic.Connector{Kind: kind, Element: e, Keys: []string{name}})
		return e
	}
	valve := place(0, "V-1", "pipes", &schematic.Text{Value: "secret note", Matrix: geom.Identity(), Size: 3, Layer: "secret"})
	gauge := place(0, "secret gauge", "secret")
	gauge.Data = &schematic.Data{Parts: []schematic.Part{{ID: "secret part"}}}
	valve.Connects = []*schematic.Element{
		gauge, connector(0, "to two", "pipes", schematic.OffPage), connector(0, "to three", "pipes", schematic.OffPage), place(1, "far pump", "pipes"),
	}
	connector(1, "far inlet", "pipes", schematic.OnPage)
	connector(2, "secret inlet", "secret", schematic.OnPage)
	f.Pairs = []schematic.Pair{
		{A: schematic.End{Key: "to two"}, B: schematic.End{Key: "far inlet"}},
		{A: schematic.End{Key: "to three"}, B: schematic.End{Key: "secret inlet"}},
	}
	f.Settle(&schematic.Problems{})
	return schematic.Link([]*schematic.File{f}, schematic.LinkOptions{})
}

// everythingIn returns all that can be learnt from a set, as text.
func everythingIn(t *testing.T, set *schematic.Set) string {
	t.Helper()
	trace, ok := set.Trace("d-1-1", "v-1", true)
	if !ok {
		t.Fatal("there is no V-1 to trace from")
	}
	all := []any{set.Report(true), set.Catalogue(), trace}
	for _, s := range set.Sheets {
		all = append(all, s.Entries())
		s.Walk(func(p *schematic.Primitive) { all = append(all, p.Layer, p.Text) })
	}
	text, err := json.Marshal(all)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestSubsetLeavesNoTraceOfWhatIsLeftOut(t *testing.T) {
	set := layeredSet()
	before := everythingIn(t, set)
	if got := everythingIn(t, set.Subset(nil, nil)); got != before {
		t.Errorf("leaving nothing out gives\n%s\nwant\n%s", got, before)
	}
	sub := set.Subset([]*schematic.Sheet{set.Sheets[2], set.Sheets[0]}, []string{"secret"})
	after := everythingIn(t, sub)
	for _, word := range []string{"secret", "far ", "d-1-2"} {
		if !strings.Contains(before, word) || strings.Contains(after, word) {
			t.Errorf("%q should be in the set but not in the subset:\n%s", word, after)
		}
	}
	first := sub.Sheets[0]
	toThree, toTwo := first.Connectors[0], first.Connectors[1]
	if want := []schematic.Target{{Sheet: "d-1-3"}}; !reflect.DeepEqual(toThree.Targets, want) || toThree.Reason != "" {
		t.Errorf("the connector whose partner is hidden is %+v", toThree)
	}
	if len(toTwo.Targets) > 0 || !strings.Contains(toTwo.Reason, "left out") {
		t.Errorf("the connector whose sheet is left out is %+v", toTwo)
	}
	if trace, _ := sub.Trace("d-1-1", "v-1", true); len(trace.Sheets) != 1 || len(trace.Sheets[0].Elements) != 3 {
		t.Errorf("trace = %+v, want the valve and its two connectors", trace)
	}
	if everythingIn(t, set) != before {
		t.Error("the set itself was changed")
	}
}
