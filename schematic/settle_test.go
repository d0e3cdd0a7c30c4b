package schematic_test

import (
	"math"
	"testing"

	"offpage/schematic"
	"offpage/schematic/geom"
)

func nest(symbol *schematic.Symbol, copies, depth int) *schematic.Symbol {
	for range depth {
		items := make([]schematic.Item, copies)
		for i := range items {
			items[i] = &schematic.Use{Symbol: symbol, Matrix: geom.Identity()}
		}
		symbol = schematic.NewSymbol("", items)
	}
	return symbol
}

func TestAnUndrawablePlacementLeavesTheRestDrawn(t *testing.T) {
	for name, c := range map[string]struct {
		symbol *schematic.Symbol
		scale  float64
		code   string
	}{
		"ten copies thirty deep": {nest(square, 10, 30), 1, "limit"},
		"too deep":               {nest(square, 1, 200), 1, "limit"},
		"a million dashes": {schematic.NewSymbol("", []schematic.Item{&schematic.Shape{
			Path: geom.Polyline(geom.Pt(8, 10), geom.Pt(12, 10)), Pen: &schematic.Pen{Dash: []float64{2e-6, 2e-6}},
		}}), 1, "limit"},
		"NaN":    {square, math.NaN(), "bad-geometry"},
		"absurd": {square, 1e200, "bad-geometry"},
	} {
		p := newSheet("D", "", "")
		p.place(nil, c.symbol, geom.Scale(c.scale, c.scale))
		p.element("V-1", 10, 10)
		if got := p.Bounds(); got != geom.Rect(8, 9, 4, 2) {
			t.Errorf("%s: the contents are %v", name, got)
		}
		expect(t, name, codes(link(settledFile("f", nil, p))), c.code)
	}
}

func TestBoxesFollowClipsPartsAndUnscaledUses(t *testing.T) {
	p := newSheet("D", "", "")
	clipped, marker := &schematic.Element{}, &schematic.Element{}
	whole := &schematic.Element{Parts: []*schematic.Element{clipped, marker}}
	whole.Parts = append(whole.Parts, whole)
	p.Elements = []*schematic.Element{whole, clipped, marker}
	use := func(u schematic.Use) *schematic.Symbol { return schematic.NewSymbol("", []schematic.Item{&u}) }
	p.place(clipped, use(schematic.Use{Symbol: square, Matrix: geom.Identity(), Clip: geom.Rect(0, 0, 9, 9).Outline(), Layer: "L10"}), geom.Scale(10, 10))
	p.place(marker, use(schematic.Use{Symbol: square, Matrix: geom.Translate(geom.Pt(5, 5)), Unscaled: true, Layer: "L2"}), geom.Scale(10, 10))
	settledFile("f", nil, p)
	for e, want := range map[*schematic.Element]geom.Box{clipped: geom.Rect(0, 0, 20, 10), marker: geom.Rect(48, 49, 4, 2), whole: geom.Rect(0, 0, 52, 51)} {
		if e.Box != want {
			t.Errorf("box %v, want %v", e.Box, want)
		}
	}
	expect(t, "layers", p.Layers, "L2", "L10")
}

func TestAnUnnamedConnectorTakesItsText(t *testing.T) {
	p := newSheet("D", "", "")
	p.text(p.connector("", schematic.OffPage), " TO 7 ", 400, 0)
	settledFile("f", nil, p)
	expect(t, "name and id", []string{p.Connectors[0].Name, p.Connectors[0].ID}, "TO 7", "to-7")
}

func TestWhatLiesOffTheSheetIsNoted(t *testing.T) {
	for x, want := range map[float64][]string{419: nil, 421: {"outside-sheet"}} {
		p := newSheet("D", "", "")
		p.element("V-1", x, 10)
		expect(t, "codes", codes(link(settledFile("f", nil, p))), want...)
	}
}
