package render_test

import (
	"encoding/json"
	"fmt"
	"math"
	"strings"
	"testing"

	"offpage/render"
	rt "offpage/render/internal/rendertest"
	"offpage/schematic"
)

var themes = []render.Theme{render.Paper, render.Original, render.Dark, render.Mono}

func components(hex string) (c [3]float64) {
	var r, g, b int
	if _, err := fmt.Sscanf(hex, "#%02x%02x%02x", &r, &g, &b); err != nil {
		panic(fmt.Sprintf("%q is not a colour: %v", hex, err))
	}
	return [3]float64{float64(r) / 255, float64(g) / 255, float64(b) / 255}
}

// contrast is the ratio of WCAG 2.
func contrast(a, b string) float64 {
	luminance := func(hex string) (sum float64) {
		for i, v := range components(hex) {
			light := math.Pow((v+0.055)/1.055, 2.4)
			if v <= 0.04045 {
				light = v / 12.92
			}
			sum += light * [3]float64{0.2126, 0.7152, 0.0722}[i]
		}
		return sum + 0.05
	}
	return max(luminance(a)/luminance(b), luminance(b)/luminance(a))
}

func hue(hex string) float64 {
	c := components(hex)
	return math.Atan2(math.Sqrt(3)*(c[1]-c[2]), 2*c[0]-c[1]-c[2])
}

// colourCube returns colours from all over the RGB cube.
func colourCube(steps int) (colours []schematic.Colour) {
	for i := range steps * steps * steps {
		level := func(n int) uint8 { return uint8(n % steps * 255 / (steps - 1)) }
		colours = append(colours, schematic.RGB(level(i), level(i/steps), level(i/steps/steps)))
	}
	return colours
}

func TestEveryLineIsLegibleAndKeepsItsHue(t *testing.T) {
	t.Parallel()
	for _, background := range []schematic.Colour{schematic.None, rt.White, rt.Black, rt.Navy, schematic.RGB(128, 128, 128)} {
		sheet := rt.Sheet()
		sheet.Background = background
		var original []string
		for _, c := range colourCube(6) {
			rt.Element(sheet, "", rt.Line(0, 0, 9, 9, c))
			r, g, b, _ := c.RGB()
			original = append(original, fmt.Sprintf("#%02x%02x%02x", r, g, b))
		}
		for _, theme := range []render.Theme{render.Paper, render.Dark, render.Mono} {
			root := parse(t, draw(t, sheet, render.Options{Theme: theme}))
			equal(t, "lines", len(root.all("path")), 6*6*6)
			paper := root.all("rect")[0].attr["fill"]
			for i, path := range root.all("path") {
				was, is := original[i], path.attr["stroke"]
				grey := was[1:3] == was[3:5] && was[3:5] == was[5:]
				turn := math.Abs(math.Remainder(hue(was)-hue(is), 2*math.Pi))
				if contrast(is, paper) < 3.9 || theme == render.Mono && is != "#000000" || theme != render.Mono && !grey && turn > 0.05 {
					t.Errorf("%s on %x is %s in %s", was, background, is, theme)
				}
			}
		}
	}
}

func TestTextIsLegibleOnEveryFill(t *testing.T) {
	t.Parallel()
	colours := append(colourCube(3), schematic.Ink)
	for _, background := range []schematic.Colour{rt.White, rt.Black} {
		sheet := rt.Sheet()
		sheet.Background = background
		for _, fill := range append(colours, schematic.Paper) {
			rt.Place(sheet, nil, rt.Box(0, 0, 50, 20, fill))
			for _, c := range colours {
				rt.Place(sheet, nil, rt.Text(5, 12, "label", rt.Coloured(c)))
			}
		}
		for _, theme := range []render.Theme{render.Paper, render.Dark, render.Mono} {
			var backdrop string
			drawn := parse(t, draw(t, sheet, render.Options{Theme: theme})).all("path", "text")
			equal(t, "fills and texts", len(drawn), (len(colours)+1)*(1+len(colours)))
			for _, n := range drawn {
				if n.name == "path" {
					backdrop = n.attr["fill"]
				} else if contrast(n.attr["fill"], backdrop) < 3.9 {
					t.Errorf("%s: text in %s on %s", theme, n.attr["fill"], backdrop)
				}
			}
		}
	}
}

func TestThemes(t *testing.T) {
	t.Parallel()
	area := func(c schematic.Colour) schematic.Item { return rt.Box(50, 50, 40, 20, c) }
	arrowhead := func(c schematic.Colour) schematic.Item { return rt.Box(50, 50, 3, 1, c) }
	ring := rt.Box(0, 0, 200, 100, rt.Black)
	ring.Path.Append(rt.Box(5, 5, 190, 90, rt.Black).Path)
	for _, c := range []struct {
		name       string
		background schematic.Colour
		items      []schematic.Item // the last is the one looked at
		want       string           // in paper, original, dark and mono
	}{
		{"ink", schematic.None, []schematic.Item{rt.Line(0, 0, 9, 9, schematic.Ink)}, "000000 000000 e6e8eb 000000"},
		{"ink on black", rt.Black, []schematic.Item{rt.Line(0, 0, 9, 9, schematic.Ink)}, "000000 ffffff e6e8eb 000000"},
		{"red line", rt.White, []schematic.Item{rt.Line(0, 0, 9, 9, rt.Red)}, "ff0000 ff0000 ff6262 000000"},
		{"white line on black", rt.Black, []schematic.Item{rt.Line(0, 0, 9, 9, rt.White)}, "000000 ffffff ffffff 000000"},
		{"white arrowhead on black", rt.Black, []schematic.Item{arrowhead(rt.White)}, "000000 ffffff ffffff 000000"},
		{"yellow arrowhead", rt.Black, []schematic.Item{arrowhead(rt.Yellow)}, "7a7a00 ffff00 ffff00 000000"},
		{"white area on black", rt.Black, []schematic.Item{area(rt.White)}, "000000 ffffff ffffff 000000"},
		{"black mask on black", rt.Black, []schematic.Item{area(rt.Black)}, "ffffff 000000 16191f ffffff"},
		{"white mask on white", rt.White, []schematic.Item{arrowhead(rt.White)}, "ffffff ffffff 16191f ffffff"},
		{"blanking", rt.Navy, []schematic.Item{area(schematic.Paper)}, "ffffff 000080 16191f ffffff"},
		{"pale area", rt.White, []schematic.Item{area(rt.Cream)}, "fffacd fffacd 322d00 e8e8e8"},
		{"pale area on black", rt.Black, []schematic.Item{area(rt.Cream)}, "fffacd fffacd fffacd a7a7a7"},
		{"white mask among black lines", schematic.None, []schematic.Item{rt.Line(0, 0, 9, 9, rt.Black), area(rt.White)}, "ffffff ffffff 16191f ffffff"},
		{"white arrowhead among white lines", schematic.None, []schematic.Item{rt.Line(0, 0, 9, 9, rt.White), arrowhead(rt.White)}, "000000 ffffff ffffff 000000"},
		{"white text on a black label", rt.White, []schematic.Item{area(rt.Black), rt.Text(55, 62, "A", rt.Coloured(rt.White))}, "ffffff ffffff 16191f ffffff"},
		{"text in a frame's hole", rt.White, []schematic.Item{ring, rt.Text(55, 62, "A")}, "000000 000000 e6e8eb 000000"},
	} {
		sheet := rt.Sheet(c.items...)
		sheet.Background = c.background
		var got []string
		for _, theme := range themes {
			drawn := parse(t, draw(t, sheet, render.Options{Theme: theme})).all("path", "text")
			last := drawn[len(drawn)-1].attr
			got = append(got, (last["fill"] + last["stroke"])[1:])
		}
		equal(t, c.name, strings.Join(got, " "), c.want)
	}
}

func TestOriginalBackgroundIsJudgedFromTheInk(t *testing.T) {
	t.Parallel()
	for colour, want := range map[schematic.Colour]string{rt.White: "#000000", rt.Yellow: "#000000", rt.Black: "#ffffff", rt.Red: "#ffffff"} {
		root := parse(t, draw(t, rt.Sheet(rt.Line(0, 0, 9, 9, colour)), render.Options{Theme: render.Original}))
		equal(t, "background", root.all("rect")[0].attr["fill"], want)
	}
}

func TestWhiteLettersOnALabelSayNothingAboutTheBackground(t *testing.T) {
	t.Parallel()
	for _, stated := range []schematic.Colour{schematic.None, rt.White} {
		sheet := rt.Sheet(rt.Box(0, 0, 50, 40, rt.Navy))
		for y := 10.0; y < 40; y += 10 {
			rt.Place(sheet, nil, rt.Text(5, y, "P-1", rt.Coloured(rt.White)))
		}
		sheet.Background = stated
		equal(t, "background", parse(t, draw(t, sheet, render.Options{Theme: render.Original})).all("rect")[0].attr["fill"], "#ffffff")
	}
}

func TestPalettesTurnAnInlinePictureIntoAnyTheme(t *testing.T) {
	t.Parallel()
	inline := parse(t, draw(t, rt.Showcase(), render.Options{Inline: true, Theme: render.Dark}))
	var palettes map[render.Theme]struct {
		Background string
		Colours    map[string]string
	}
	if err := json.Unmarshal([]byte(inline.attr["data-palettes"]), &palettes); err != nil {
		t.Fatal(err)
	}
	for _, theme := range themes {
		want := parse(t, draw(t, rt.Showcase(), render.Options{Theme: theme}))
		equal(t, "background", palettes[theme].Background, want.all("rect")[0].attr["fill"])
		wanted := want.all("path", "text")
		if n := len(inline.all("path", "text")); n == 0 || n != len(wanted) {
			t.Fatalf("%s: the inline picture has %d paths and texts, and the other %d", theme, n, len(wanted))
		}
		for i, n := range inline.all("path", "text") {
			got := map[byte]string{}
			for class := range strings.FieldsSeq(n.attr["class"]) {
				got[class[0]] = palettes[theme].Colours[class[2:]]
			}
			equal(t, string(theme)+" "+n.attr["class"], got['f']+"/"+got['s'], wanted[i].attr["fill"]+"/"+wanted[i].attr["stroke"])
		}
	}
}
