package render_test

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"offpage/render"
	rt "offpage/render/internal/rendertest"
	"offpage/schematic"
	"offpage/schematic/geom"
)

func TestDenseSheetIsMergedByTile(t *testing.T) {
	t.Parallel()
	const lines = 130_000
	paths := parse(t, draw(t, rt.Dense(lines, false), render.Options{})).all("path")
	equal(t, "paths", len(paths), 4*16*16)
	equal(t, "lines", strings.Count(values(paths, "d"), "M"), lines)
}

func TestLongPathIsCutIntoTiles(t *testing.T) {
	t.Parallel()
	var points []geom.Point
	for i := range 20_000 {
		points = append(points, geom.Pt(100, 50).Add(geom.Polar(48+float64(i%2), float64(i)*2*math.Pi/20_000)))
	}
	solid := draw(t, rt.Sheet(rt.Stroke(geom.Polygon(points...), rt.Black, 0.5)), render.Options{})
	dashed := draw(t, rt.Sheet(rt.Stroke(geom.Polygon(points...), rt.Black, 0.5, 1e6, 1)), render.Options{})
	if n := len(parse(t, solid).all("path")); n < 8 {
		t.Errorf("a solid ring is in %d paths", n)
	}
	equal(t, "subpaths of a dashed ring", strings.Count(values(parse(t, dashed).all("path"), "d"), "M"), 1)
	equal(t, "difference", rt.Mismatch(rt.Librsvg(t, solid, 2), rt.Librsvg(t, dashed, 2), 1), 0)
}

// An element's strokes never join another's, so a sheet of single elements shows the true painting order.
func TestMergingKeepsWhatCoversWhat(t *testing.T) {
	if testing.Short() {
		t.Skip("slow")
	}
	t.Parallel()
	for name, c := range map[string]struct {
		items   int
		colours []schematic.Colour
	}{
		"lines of several colours": {600, []schematic.Colour{rt.Black, rt.Red, rt.Navy}},
		"more than can be exact":   {9000, []schematic.Colour{rt.Black}},
	} {
		random := rand.New(rand.NewPCG(2, 3))
		merged, apart := rt.Sheet(), rt.Sheet()
		for range c.items {
			// Whole millimetres are whole pixels, so smoothing does not blur the comparison.
			x, y, length := float64(random.IntN(200)), float64(random.IntN(100)), float64(1+random.IntN(12))
			var item schematic.Item = rt.Stroke(geom.Polyline(geom.Pt(x, y), geom.Pt(x+length, y)), c.colours[random.IntN(len(c.colours))], 2, 100, 1)
			if random.IntN(5) == 0 {
				item = rt.Box(x, y, length, 4, []schematic.Colour{rt.Yellow, rt.Cream}[random.IntN(2)])
			}
			rt.Place(merged, nil, item)
			rt.Element(apart, "", item)
		}
		options := render.Options{Theme: render.Original}
		got, want := draw(t, withIDs(merged), options), draw(t, withIDs(apart), options)
		if paths := len(parse(t, got).all("path")); paths > c.items*2/3 {
			t.Errorf("%s: %d items are still %d paths", name, c.items, paths)
		}
		picture := rt.Librsvg(t, got, 1)
		equal(t, name+": blank", picture.InkBox(geom.Rect(0, 0, 200, 100)).Empty(), false)
		if string(picture.Pix) != string(rt.Librsvg(t, want, 1).Pix) {
			t.Errorf("%s: merging changed the picture", name)
		}
	}
}

func TestStrokesOfOtherLayersClipsAndElementsStayApart(t *testing.T) {
	t.Parallel()
	line := func(y float64) *schematic.Shape { return rt.Line(0, y, 9, y, rt.Black) }
	layered, clipped := rt.Group(line(2)), rt.Group(line(3))
	layered.Layer, clipped.Clip = "pipes", geom.Rect(0, 0, 5, 5).Outline()
	sheet := rt.Sheet(line(1), layered, clipped)
	rt.Element(sheet, "A", line(4), line(5))
	rt.Element(sheet, "B", line(6))
	rt.Place(sheet, nil, line(7))
	paths := parse(t, draw(t, withIDs(sheet), render.Options{Inline: true})).where(func(n *node) bool { return n.attr["stroke"] != "" })
	equal(t, "paths", values(paths, "d"), "M0 1h9M0 7h9|M0 2h9|M0 3h9|M0 4h9M0 5h9|M0 6h9")
	equal(t, "layers", values(paths, "data-layer"), "|pipes|||")
	equal(t, "elements", values(paths, "data-element"), "|||a|b")
}
