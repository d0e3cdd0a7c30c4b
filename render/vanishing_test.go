package render_test

import (
	"encoding/json"
	"fmt"
	"image/color"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"offpage/render"
	rt "offpage/render/internal/rendertest"
	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/load"
)

// leastInk is how far, in red, green or blue, something must be from what it lies on to count as ink.
const leastInk = 12

// randomColour favours black, white and their neighbours, which are the colours that get confused with a background.
func randomColour(random *rand.Rand) schematic.Colour {
	level := func() uint8 { return [...]uint8{0, 1, 20, 128, 235, 254, 255}[random.IntN(7)] }
	if grey := level(); random.IntN(2) == 0 {
		return schematic.RGB(grey, grey, grey)
	}
	return schematic.RGB(level(), level(), level())
}

// recoloured returns a copy of a sheet in which each colour is replaced by a random one. The background is often one of
// those.
func recoloured(sheet *schematic.Sheet, seed uint64) *schematic.Sheet {
	random, colours := rand.New(rand.NewPCG(seed, 1)), map[schematic.Colour]schematic.Colour{}
	copied := *sheet
	copied.Background, copied.Placements = randomColour(random), nil
	replace := func(c schematic.Colour) schematic.Colour {
		if c == schematic.None || c == schematic.Paper {
			return c
		}
		if colours[c] == schematic.None {
			colours[c] = [...]schematic.Colour{copied.Background, randomColour(random), randomColour(random)}[random.IntN(3)]
		}
		return colours[c]
	}
	sheet.Walk(func(p *schematic.Primitive) {
		var item schematic.Item
		if p.Text != nil {
			text := *p.Text
			text.Colour, text.Matrix, item = replace(text.Colour), geom.Identity(), &text
		} else {
			shape := *p.Shape
			if shape.Fill, item = replace(shape.Fill), &shape; shape.Pen != nil {
				shape.Pen = &schematic.Pen{Colour: replace(shape.Pen.Colour), Width: shape.Pen.Width}
			}
		}
		rt.Place(&copied, p.Element, item)
		copied.Placements[len(copied.Placements)-1].Matrix = p.Matrix
	})
	return &copied
}

// checkElementsLeaveInk fails for each element that is drawn, but in some theme only in the background's colour.
// It returns how many elements are drawn.
func checkElementsLeaveInk(t *testing.T, what string, sheet *schematic.Sheet) int {
	root := parse(t, draw(t, sheet, render.Options{Inline: true}))
	var palettes map[render.Theme]struct {
		Background string
		Colours    map[string]string
	}
	if err := json.Unmarshal([]byte(root.attr["data-palettes"]), &palettes); err != nil {
		t.Fatal(err)
	}
	classes := map[string][]string{} // by element
	for _, n := range root.all("path", "text") {
		if id := n.get("data-element"); id != "" {
			classes[id] = append(classes[id], strings.Fields(n.attr["class"])...)
		}
	}
	for id, list := range classes {
		for _, theme := range themes {
			paper := components(palettes[theme].Background)
			if !slices.ContainsFunc(list, func(class string) bool {
				// What lies on a fill is judged against that fill by TestSymbolsLeaveInkInAnyColours.
				return strings.Contains(class, "-on-") || distance(components(palettes[theme].Colours[class[2:]]), paper) >= leastInk
			}) {
				t.Errorf("%s: %s vanishes in %s: %v", what, id, theme, list)
			}
		}
	}
	return len(classes)
}

func distance(a, b [3]float64) (most float64) {
	for i := range a {
		most = max(most, a[i]-b[i], b[i]-a[i])
	}
	return most*255 + 0.01
}

func TestCorpusElementsLeaveInkInAnyColours(t *testing.T) {
	t.Parallel()
	drawn := 0
	for _, folder := range []string{"dexpi", "sxf", "qet/ShellyParts.qet", "qet/perceuse.qet", "qet/schema_indus.qet"} {
		for i, sheet := range load.Paths([]string{rt.Corpus(t, folder)}, load.Options{}).Sheets {
			drawn += checkElementsLeaveInk(t, sheet.Source, sheet)
			for seed := 3 * i; seed < 3*i+3; seed++ {
				checkElementsLeaveInk(t, fmt.Sprintf("%s with seed %d", sheet.Source, seed), recoloured(sheet, uint64(seed)))
			}
		}
	}
	equal(t, "many elements are drawn", drawn > 1000, true)
}

// valve returns a solid valve, 12 by 8 mm around a point.
func valve(x, y float64, c schematic.Colour) *schematic.Shape {
	shape := rt.Stroke(geom.Polygon(geom.Pt(x-6, y-4), geom.Pt(x+6, y+4), geom.Pt(x+6, y-4), geom.Pt(x-6, y+4)), c, 0.35)
	shape.Fill = c
	return shape
}

// This test looks at pixels. Each symbol has a cell of 20 by 20 mm, and those in the lower rows lie on a large area.
func TestSymbolsLeaveInkInAnyColours(t *testing.T) {
	if testing.Short() {
		t.Skip("slow")
	}
	t.Parallel()
	const scale = 4
	pixel := func(c color.RGBA) [3]float64 {
		return [3]float64{float64(c.R) / 255, float64(c.G) / 255, float64(c.B) / 255}
	}
	for seed := range uint64(6) {
		random, tank := rand.New(rand.NewPCG(seed, 2)), schematic.RGB(70, 70, 200)
		sheet := rt.Sheet(rt.Box(0, 60, 200, 40, tank))
		sheet.Background = randomColour(random)
		for i := range 50 {
			x, y, c := float64(10+i%10*20), float64(10+i/10*20), randomColour(random)
			if i%7 == 0 {
				c = sheet.Background
			}
			rt.Element(sheet, "", [...]schematic.Item{
				valve(x, y, c), rt.Box(x-6, y-4, 12, 8, c), rt.Box(x-1, y-1, 3, 2, c), rt.Line(x-6, y, x+6, y, c), rt.Text(x-5, y+2, "FI", rt.Coloured(c)),
			}[random.IntN(5)])
		}
		for _, theme := range themes {
			picture := rt.Librsvg(t, draw(t, sheet, render.Options{Theme: theme}), scale)
			for i := range 50 {
				left, top, most := (i%10*20+2)*scale, (i/10*20+2)*scale, 0.0
				for j := range 16 * scale * 16 * scale {
					most = max(most, distance(pixel(picture.RGBAAt(left, top)), pixel(picture.RGBAAt(left+j%(16*scale), top+j/(16*scale)))))
				}
				if most < leastInk {
					t.Errorf("seed %d: symbol %d vanishes in %s", seed, i, theme)
				}
			}
		}
	}
}

func TestValveInTheBackgroundsColourIsSolid(t *testing.T) {
	t.Parallel()
	blackOnBlack := rt.Sheet(rt.Line(0, 50, 94, 50, rt.Black), valve(100, 50, rt.Black))
	amongWhite := rt.Sheet(rt.Line(0, 50, 94, 50, rt.White))
	rt.Element(amongWhite, "V-1", rt.Text(94, 43, "V-1", rt.Coloured(rt.White)), valve(100, 50, rt.Black))
	// STEP has a fill and its outline as two items.
	fill, outline := valve(100, 50, rt.Black), valve(100, 50, rt.Black)
	fill.Pen, outline.Fill = nil, schematic.None
	inTwoParts := rt.Sheet(rt.Line(0, 50, 94, 50, rt.White), rt.Line(0, 60, 94, 60, rt.White))
	rt.Element(inTwoParts, "V-1", outline, fill)
	amongRed := rt.Sheet(rt.Line(0, 40, 94, 40, rt.Red), rt.Line(0, 60, 94, 60, rt.Red), rt.Line(0, 50, 94, 50, rt.Black), fill)
	for name, sheet := range map[string]*schematic.Sheet{
		"black on black": blackOnBlack, "black among white": amongWhite, "in two parts": inTwoParts, "of no element, among red": amongRed,
	} {
		sheet.Background = rt.Black
		for _, theme := range themes {
			root := parse(t, draw(t, sheet, render.Options{Theme: theme}))
			paths := root.all("path")
			if fill := paths[len(paths)-1].attr["fill"]; contrast(fill, root.all("rect")[0].attr["fill"]) < 7 {
				t.Errorf("%s: the valve is %s in %s", name, fill, theme)
			}
		}
	}
}

func TestHidingALayerKeepsTheOtherColours(t *testing.T) {
	t.Parallel()
	pale := rt.Group(rt.Line(0, 1, 9, 1, rt.White), rt.Line(0, 2, 9, 2, rt.White))
	tag := rt.Text(52, 58, "A", rt.Coloured(rt.White))
	pale.Layer, tag.Layer = "pale", "pale"
	sheet := rt.Sheet(pale)
	rt.Element(sheet, "kept", rt.Line(0, 9, 9, 9, schematic.RGB(60, 60, 60)), rt.Box(50, 50, 20, 10, rt.Black), tag)
	sheet = withIDs(sheet)
	for _, theme := range themes {
		colours := func(hidden ...string) string {
			root := parse(t, draw(t, sheet, render.Options{Theme: theme, HideLayers: hidden}))
			paths := root.byID(t, "kept").all("path")
			return root.all("rect")[0].attr["fill"] + values(paths, "stroke") + values(paths, "fill")
		}
		equal(t, string(theme), colours("pale"), colours())
	}
}

func TestTextCanBeRecolouredWhenItsBackdropIsHidden(t *testing.T) {
	t.Parallel()
	label := rt.Box(0, 0, 50, 20, rt.Navy)
	label.Layer = "labels"
	sheet := rt.Sheet(label, rt.Text(5, 12, "P-1", rt.Coloured(rt.White)))
	sheet.Background = rt.White
	root := parse(t, draw(t, sheet, render.Options{Inline: true}))
	equal(t, "layer", values(root.all("text"), "data-backdrop-layer"), "labels")
	equal(t, "the palette has the bare colour", strings.Contains(root.attr["data-palettes"], `"ffffff":"#000000"`), true)
}
