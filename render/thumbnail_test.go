package render_test

import (
	"bytes"
	"io"
	"testing"

	"offpage/render"
	rt "offpage/render/internal/rendertest"
	"offpage/schematic"
	"offpage/schematic/geom"
)

func TestThumbnail(t *testing.T) {
	t.Parallel()
	thumbnail := func(sheet *schematic.Sheet) []byte {
		var out bytes.Buffer
		if err := render.Thumbnail(&out, withIDs(sheet), render.Options{}); err != nil || out.Len() >= 100<<10 {
			t.Fatalf("%d bytes, %v", out.Len(), err)
		}
		equal(t, "links and ids", len(parse(t, out.Bytes()).where(func(n *node) bool { return n.name == "a" || n.name == "g" && n.attr["id"] != "" })), 0)
		return out.Bytes()
	}
	if share := rt.Mismatch(rt.Librsvg(t, thumbnail(rt.Showcase()), 2), rt.Librsvg(t, draw(t, rt.Showcase(), render.Options{}), 2), 2); share > 0.01 {
		t.Errorf("%.3f of the thumbnail is unlike the sheet", share)
	}
	thumbnail(rt.Linked().Sheets[0]) // it has links and elements to lose
	// Whichever way a sheet is crowded, its first and its last corner are both drawn.
	var fills, texts []schematic.Item
	var scribble, hatch geom.Path
	for i := range 20_000 {
		x, y := float64(i%197), float64(i)/200
		fills, texts = append(fills, rt.Box(x, y, 3, 1, rt.Navy)), append(texts, rt.Text(x, y, "TAG"))
		scribble.LineTo(geom.Pt(x, y))
		hatch.Append(geom.Polyline(geom.Pt(x, y), geom.Pt(x+3, y+3)))
	}
	for name, sheet := range map[string]*schematic.Sheet{
		"lines": rt.Dense(30_000, true), "fills": rt.Sheet(fills...), "texts": rt.Sheet(texts...),
		"scribble": rt.Sheet(rt.Stroke(scribble, rt.Black, 0.5)), "hatch": rt.Sheet(rt.Stroke(hatch, rt.Black, 0.5)),
	} {
		picture := rt.Librsvg(t, thumbnail(sheet), 600/sheet.Width)
		corner := geom.Rect(0, 0, sheet.Width/4, sheet.Height/4)
		if picture.InkBox(corner).Empty() || picture.InkBox(corner.Transform(geom.Translate(corner.Max.Mul(3)))).Empty() {
			t.Errorf("a corner of the thumbnail of %s is blank", name)
		}
	}
}

func BenchmarkThumbnail(b *testing.B) {
	sheet := withIDs(rt.Dense(5000, true))
	b.ReportAllocs()
	for b.Loop() {
		_ = render.Thumbnail(io.Discard, sheet, render.Options{})
	}
}
