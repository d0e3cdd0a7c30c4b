package render_test

import (
	"bytes"
	"errors"
	"io"
	"math"
	"strings"
	"sync"
	"testing"

	"offpage/render"
	rt "offpage/render/internal/rendertest"
	"offpage/schematic"
	"offpage/schematic/geom"
)

func TestSizeIsInMillimetres(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		width, height float64
		want          string
	}{
		{420, 297, "420mm 297mm 0 0 420 297"},
		{431.8, 279.4, "431.8mm 279.4mm 0 0 431.8 279.4"},
		{math.NaN(), -1, "297mm 210mm 0 0 297 210"},
	} {
		root := parse(t, draw(t, &schematic.Sheet{Width: c.width, Height: c.height}, render.Options{}))
		equal(t, "size", root.attr["width"]+" "+root.attr["height"]+" "+root.attr["viewBox"], c.want)
	}
}

func TestPathData(t *testing.T) {
	t.Parallel()
	arc := func(u, v geom.Point, sweep float64) (p geom.Path) {
		p.ArcTo(geom.Pt(50, 50), u, v, 0, sweep)
		return p
	}
	var curve geom.Path
	curve.CubicTo(geom.Pt(1, 1), geom.Pt(2, 3), geom.Pt(4, 0))
	onwards := geom.Polygon(geom.Pt(1, 1), geom.Pt(2, 1), geom.Pt(2, 2))
	onwards.LineTo(geom.Pt(0, 1))
	for want, path := range map[string]geom.Path{
		"M1 2h3v4h-3z":                 geom.Rect(1, 2, 3, 4).Outline(),
		"M0.001-0.5l1 1 1-2":           geom.Polyline(geom.Pt(0.0012, -0.5), geom.Pt(1.0012, 0.5), geom.Pt(1.0012, 0.5), geom.Pt(2.0012, -1.5)),
		"M1 1c0 0 1 2 3-1":             curve,
		"M1 1h1v1zM1 1h-1":             onwards,
		"M60 50a10 10 0 0 1-10 10":     arc(geom.Pt(10, 0), geom.Pt(0, 10), math.Pi/2),
		"M60 50a10 10 0 0 0-10-10":     arc(geom.Pt(10, 0), geom.Pt(0, 10), -math.Pi/2),
		"M58 56a10 5 36.8699 0 1-11-2": arc(geom.Pt(8, 6), geom.Pt(-3, 4), math.Pi/2),
	} {
		equal(t, "path data", values(drawItems(t, rt.Stroke(path, rt.Black, 0.5)).all("path"), "d"), want)
	}
}

func TestScaledSymbolKeepsItsPenAndArcs(t *testing.T) {
	t.Parallel()
	use := rt.Group(rt.Stroke(geom.Circle(geom.Point{}, 1), rt.Black, 0.35, 3, 1))
	use.Matrix = geom.Matrix{A: -20, D: 5, E: 50, F: 50}
	path := drawItems(t, use).all("path")[0]
	equal(t, "pen", path.get("stroke-width")+", "+path.get("stroke-dasharray")+path.get("transform"), "0.35, 3 1")
	equal(t, "start", path.attr["d"][:22], "M30 50a20 5 0 0 0 20 5")
}

func TestPens(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		name   string
		pen    schematic.Pen
		length float64
		want   string
	}{
		{"thin", schematic.Pen{Width: 0.13}, 100, "0.13 round "},
		{"hairline", schematic.Pen{}, 100, "0.18 round "},
		{"too thin to see", schematic.Pen{Width: 0.0001}, 100, "0.18 round "},
		{"undefined", schematic.Pen{Width: math.NaN()}, 100, "0.18 round "},
		{"wider than the sheet", schematic.Pen{Width: 1e6}, 100, "0.18 round "},
		{"dots", schematic.Pen{Width: 0.5, Dash: []float64{6, 2, 0, 2}}, 100, "0.5 butt 6 2 0.5 1.5"},
		{"close dots", schematic.Pen{Width: 1, Dash: []float64{0, 0.5}}, 100, "1 butt 1 0.25"},
		{"odd pattern", schematic.Pen{Width: 0.5, Dash: []float64{3, 2, 1}}, 100, "0.5 butt 3 2 1 3 2 1"},
		{"no gaps", schematic.Pen{Width: 0.5, Dash: []float64{3, 0}}, 100, "0.5 round "},
		{"negative dash", schematic.Pen{Width: 0.5, Dash: []float64{3, -1}}, 100, "0.5 round "},
		{"infinite dash", schematic.Pen{Width: 0.5, Dash: []float64{math.Inf(1), 1}}, 100, "0.5 round "},
		{"too many dashes", schematic.Pen{Width: 0.5, Dash: []float64{1, 1}}, 1e8, "0.5 round "},
	} {
		c.pen.Colour = rt.Black
		path := drawItems(t, &schematic.Shape{Path: geom.Polyline(geom.Point{}, geom.Pt(c.length, 0)), Pen: &c.pen}).all("path")[0]
		equal(t, c.name, path.get("stroke-width")+" "+path.get("stroke-linecap")+" "+path.get("stroke-dasharray"), c.want)
	}
}

func TestDashesOfOneSheetAreBounded(t *testing.T) {
	t.Parallel()
	var items []schematic.Item
	for y := range 30 {
		items = append(items, rt.Stroke(geom.Polyline(geom.Pt(0, float64(y)), geom.Pt(200_000, float64(y))), rt.Black, 0.5, 1, 1))
	}
	paths := drawItems(t, items...).all("path")
	equal(t, "patterns", values(paths, "stroke-dasharray"), "1 1|")
	equal(t, "dashed lines", strings.Count(paths[0].attr["d"], "M"), 20)
}

func TestWhatCannotBeSeenIsLeftOut(t *testing.T) {
	t.Parallel()
	away := rt.Group(rt.Text(10, 10, "clipped away"))
	away.Clip = geom.Rect(100, 50, 10, 10).Outline()
	root := drawItems(t, away, rt.Line(0, 2, 9, 2, rt.Black),
		rt.Line(1, 1, math.NaN(), 2, rt.Black), rt.Line(1, 1, math.Inf(1), 2, rt.Black), rt.Line(1, 1, 1e15, 2, rt.Black),
		rt.Line(5, 5, 5, 5, rt.Black), rt.Line(1, 1, 9, 9, schematic.None), rt.Box(3, 3, 0, 0, rt.Black),
		rt.Stroke(geom.Circle(geom.Pt(5, 5), 0), rt.Black, 1), rt.Stroke(geom.Path{}, rt.Black, 1),
		rt.Text(1, 1, " \t"), rt.Text(math.NaN(), 1, "nowhere"),
		rt.Text(1, 1, "no size", func(t *schematic.Text) { t.Size = 0 }),
		rt.Text(1, 1, "flat", func(t *schematic.Text) { t.Matrix.D = 0 }))
	equal(t, "graphics, of which only the first line can be seen", values(root.all("path", "text"), "d"), "M0 2h9")
}

func TestUnsoundClipClipsNothing(t *testing.T) {
	t.Parallel()
	inner := rt.Group(rt.Line(1, 1, 9, 9, rt.Black))
	inner.Clip = geom.Rect(50, 50, math.NaN(), 5).Outline()
	outer := rt.Group(inner)
	outer.Clip = geom.Rect(0, 0, 5, 5).Outline()
	equal(t, "paths", values(drawItems(t, outer).all("path"), "d"), "M0 0h5v5h-5z|M1 1l8 8")
}

func TestTextStaysText(t *testing.T) {
	t.Parallel()
	const want = "</text><script>alert(1)</script>]]>&amp;\"'\\) (  [31m\ufffd\ufffd\ufffd ../javascript:x=1"
	for _, inline := range []bool{false, true} {
		sheet := rt.Sheet(
			rt.Text(5, 10, rt.AwkwardText, func(t *schematic.Text) { t.Font, t.Layer = rt.AwkwardText, rt.AwkwardText }),
			rt.Text(5, 20, rt.AwkwardText, func(t *schematic.Text) { t.Vertical = true }))
		sheet.Drawing, sheet.Title = rt.AwkwardText, rt.AwkwardText
		rt.Connector(sheet, rt.AwkwardText, schematic.IntraPage, 10, 30)
		rt.Connector(sheet, "B", schematic.IntraPage, 10, 50)
		set := rt.Link([]schematic.Pair{rt.Pair(rt.AwkwardText, "B")}, sheet)
		root := parse(t, draw(t, set.Sheets[0], render.Options{Inline: inline, Sheets: set.Sheet}))
		equal(t, "scripts", len(root.all("script")), 0)
		for _, text := range root.all("text")[:2] {
			equal(t, "text", text.text, want)
			equal(t, "xml:space", text.attr["space"], "preserve")
		}
		if title := root.byID(t, "b").all("title")[0].text; !strings.HasPrefix(title, "Go to "+want) {
			t.Errorf("title = %q", title)
		}
	}
}

func TestShowcaseInLibrsvg(t *testing.T) {
	t.Parallel()
	picture := rt.Librsvg(t, draw(t, withIDs(rt.Showcase()), render.Options{}), 8)
	for _, c := range []struct {
		what string
		x, y float64
		ink  bool
	}{
		{"ring", 20, 10, true}, {"its hole", 20, 20, false},
		{"within both clips", 175, 10, true}, {"outside the circle", 152, 5, false}, {"outside the rectangle", 188, 10, false},
		{"hairline", 50, 45, true},
		{"end of a dash", 10.8, 50, true}, {"start of a gap", 11.2, 50, false}, {"end of a gap", 12.3, 50, false},
		{"dot", 15.35, 55, true}, {"after the dot", 16.3, 55, false},
		{"line", 120, 52, true}, {"blanked line", 165, 52, false},
	} {
		equal(t, "ink at "+c.what, picture.Colour(c.x, c.y).B < 230, c.ink)
	}
}

func TestSameBytesEveryTime(t *testing.T) {
	t.Parallel()
	sheets := rt.Linked().Sheets
	sheets = append(sheets, withIDs(rt.Showcase()), withIDs(rt.Dense(2000, true)))
	var wg sync.WaitGroup
	for _, sheet := range sheets {
		want := draw(t, sheet, render.Options{Inline: true})
		equal(t, sheet.ID+" has paths", bytes.Contains(want, []byte("<path")), true)
		for range 3 {
			wg.Go(func() {
				var got bytes.Buffer
				if err := errors.Join(render.Thumbnail(io.Discard, sheet, render.Options{}), render.SVG(&got, sheet, render.Options{Inline: true})); err != nil || !bytes.Equal(got.Bytes(), want) {
					t.Errorf("%s differs from one run to the next (%v)", sheet.ID, err)
				}
			})
		}
	}
	wg.Wait()
}

func TestErrors(t *testing.T) {
	t.Parallel()
	reader, closed := io.Pipe()
	reader.Close()
	for _, write := range []func(io.Writer, *schematic.Sheet, render.Options) error{render.SVG, render.Thumbnail} {
		equal(t, "write error", write(closed, rt.Showcase(), render.Options{}), io.ErrClosedPipe)
		if err := write(io.Discard, rt.Showcase(), render.Options{Theme: "sepia"}); err == nil || !strings.Contains(err.Error(), "paper, original, dark, mono") {
			t.Errorf("an unknown theme gave %v", err)
		}
	}
}

func BenchmarkSVG(b *testing.B) {
	for _, c := range []struct {
		name  string
		sheet *schematic.Sheet
	}{{"5000 lines and 100 symbols", rt.Dense(5000, true)}, {"200000 lines", rt.Dense(200_000, false)}} {
		sheet := withIDs(c.sheet)
		b.Run(c.name, func(b *testing.B) {
			b.SetBytes(int64(len(draw(b, sheet, render.Options{}))))
			b.ReportAllocs()
			for b.Loop() {
				_ = render.SVG(io.Discard, sheet, render.Options{})
			}
		})
	}
}

func TestSignsThatFontsLackAreDrawn(t *testing.T) {
	t.Parallel()
	for _, sign := range rt.Signs {
		root := drawItems(t, rt.Text(10, 20, string(sign)))
		equal(t, "paths of "+string(sign), len(root.all("path")), 1)
		equal(t, "its stroke", values(root.all("path"), "stroke"), "#000000")
		equal(t, "fill of the text that is kept for searching", values(root.all("text"), "fill"), "none")
		equal(t, "that text", root.all("text")[0].text, string(sign))
	}
}
