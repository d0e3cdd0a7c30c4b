package render_test

import (
	"slices"
	"strings"
	"testing"

	"offpage/render"
	rt "offpage/render/internal/rendertest"
	"offpage/render/markup"
	"offpage/schematic"
	"offpage/schematic/geom"
)

func textsOf(root *node) string {
	var texts []string
	for _, n := range root.all("text") {
		texts = append(texts, n.text)
	}
	return strings.Join(texts, "|")
}

func TestMarkup(t *testing.T) {
	t.Parallel()
	sheet := rt.Sheet(rt.Text(92, 51, "label"))
	rt.Element(sheet, "L-1", rt.Line(20, 50, 180, 50, rt.Black))
	rt.Element(sheet, "V-1", rt.Box(100, 70, 6, 4, rt.Black))
	sheet = withIDs(sheet)
	yellow := markup.Colour(schematic.RGB(255, 200, 0))
	on := func(marks ...markup.Mark) map[string][]markup.Mark { return map[string][]markup.Mark{sheet.ID: marks} }
	marks := markup.Markup{
		{Name: "<b>&\x01Node", Key: "1", Colour: yellow, Pattern: 1, Marks: on(markup.Mark{ID: "l-1"}, markup.Mark{ID: "hidden"})},
		{Name: "Elsewhere", Marks: map[string][]markup.Mark{"other": {{ID: "l-1"}}}},
		{Name: "Valve", Colour: yellow, Marks: on(markup.Mark{ID: "v-1", Badge: "×"}), Notes: []markup.Note{{Text: "Shut"}}},
		{Name: "Lost"},
	}
	for _, theme := range []render.Theme{render.Paper, render.Dark, render.Mono} {
		root := parse(t, draw(t, sheet, render.Options{Markup: marks, Theme: theme}))
		equal(t, "texts", textsOf(root), "label|1|×|1|<b>& Node|Valve|Shut|Lost")
		strokes := root.where(func(n *node) bool { return n.attr["stroke-opacity"] != "" })
		equal(t, "the stroke's path", strokes[0].attr["d"], "M20 50h160")
		equal(t, "the stroke's colour", strokes[0].attr["stroke"], "#ffc800")
		equal(t, "dashed strokes", slices.IndexFunc(strokes, func(n *node) bool { return n.attr["stroke-dasharray"] == "" }), 1)
	}

	picture := rt.Librsvg(t, draw(t, sheet, render.Options{Markup: marks}), 8)
	plain := rt.Librsvg(t, draw(t, sheet, render.Options{}), 8)
	for x := 92.0; x < 104; x += 0.2 { // no badge hides the label in the middle of the line
		equal(t, "the label", picture.Colour(x, 48.5), plain.Colour(x, 48.5))
	}
	equal(t, "the sheet's lower part is blank", picture.InkBox(geom.Rect(0, 80, 200, 19)).Empty(), true)
	equal(t, "the strip below it is blank", picture.InkBox(geom.Rect(0, 101, 200, 6)).Empty(), false)
}

func TestALongLegendLosesNothing(t *testing.T) {
	t.Parallel()
	highlight := markup.Highlight{Name: strings.Repeat("ポンプ", 100)}
	for range 200 {
		highlight.Notes = append(highlight.Notes, markup.Note{Text: "Shut"})
	}
	svg := draw(t, withIDs(rt.Sheet()), render.Options{Markup: markup.Markup{highlight}})
	equal(t, "texts", strings.ReplaceAll(textsOf(parse(t, svg)), "|", ""), highlight.Name+strings.Repeat("Shut", 200))
	picture := rt.Librsvg(t, svg, 4)
	height := float64(picture.Bounds().Dy()) / 4
	ink := picture.InkBox(geom.Rect(0, 101, 200, height-101))
	equal(t, "the legend is clear of the edges", ink.Max.X < 198 && ink.Max.Y < height-2, true)
}

func TestABadgeStandsBesideASmallSymbol(t *testing.T) {
	t.Parallel()
	sheet := rt.Sheet()
	rt.Element(sheet, "K1", rt.Line(100, 50, 112, 50, rt.Black), rt.Line(104, 47, 106, 53, rt.Black), rt.Text(150, 50, "K1"))
	sheet = withIDs(sheet)
	marks := markup.Markup{{Key: "1", Marks: map[string][]markup.Mark{sheet.ID: {{ID: "k1"}}}}}
	picture := rt.Librsvg(t, draw(t, sheet, render.Options{Markup: marks}), 8)
	equal(t, "its upper right corner is blank", picture.InkBox(geom.Rect(112.5, 44, 3, 2.5)).Empty(), false)
}

func TestABadgeKeepsItsCornerThoughALineGrazesIt(t *testing.T) {
	t.Parallel()
	sheet := rt.Sheet()
	rt.Element(sheet, "V1", rt.Line(100, 47, 108, 53, rt.Black))
	rt.Element(sheet, "L1", rt.Line(112, 46.9, 130, 46.9, rt.Black))
	sheet = withIDs(sheet)
	marks := markup.Markup{{Marks: map[string][]markup.Mark{sheet.ID: {{ID: "v1", Badge: "×"}}}}}
	picture := rt.Librsvg(t, draw(t, sheet, render.Options{Markup: marks}), 8)
	equal(t, "its upper right corner is blank", picture.InkBox(geom.Rect(109, 43.5, 2, 2)).Empty(), false)
}
