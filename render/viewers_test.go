package render_test

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"html"
	"math"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"offpage/render"
	rt "offpage/render/internal/rendertest"
	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/load"
)

// chromium opens a file, with no way to the network, and returns what it prints.
func chromium(t *testing.T, path, fragment string, args ...string) string {
	address := url.URL{Scheme: "file", Path: filepath.ToSlash(path), Fragment: fragment}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox")
	}
	output, _ := rt.Run(t, cmp.Or(os.Getenv("OFFPAGE_CHROMIUM"), "chromium"), append(args, "--headless", "--hide-scrollbars", "--window-size=800,600",
		"--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND", address.String())...)
	return output
}

// screenshot draws an SVG file at twice the size of CSS pixels.
func screenshot(t *testing.T, svg []byte, fragment string) rt.Picture {
	path := rt.Save(t, "sheet.svg", svg)
	chromium(t, path, fragment, "--screenshot="+path+".png", "--force-device-scale-factor=2")
	data, err := os.ReadFile(path + ".png")
	if err != nil {
		t.Fatal(err)
	}
	return rt.Decode(t, string(data), 2*96/25.4)
}

// evaluate returns the value of an expression in a page that shows the markup at the top left. mm is pixels to the millimetre.
func evaluate[T any](t *testing.T, markup []byte, expression string) (result T) {
	page := fmt.Sprintf(`<!doctype html><meta charset="utf-8"><body style="margin:0">%s<pre></pre>
		<script>const mm = 96 / 25.4; document.querySelector("pre").textContent = JSON.stringify(%s)</script>`, markup, expression)
	output := chromium(t, rt.Save(t, "page.html", []byte(page)), "", "--dump-dom")
	found := regexp.MustCompile(`<pre>(.*)</pre>`).FindStringSubmatch(output)
	if found == nil || json.Unmarshal([]byte(html.UnescapeString(found[1])), &result) != nil {
		t.Fatalf("no result in\n%s", output)
	}
	return result
}

func textSheet(texts []*schematic.Text) *schematic.Sheet {
	sheet := rt.Sheet()
	for _, text := range texts {
		rt.Place(sheet, nil, text)
	}
	return sheet
}

func TestTextFillsItsCellInLibrsvg(t *testing.T) {
	texts := append(rt.Texts(), rt.Text(130, 80, "配管図面", func(t *schematic.Text) { t.Anchor, t.Length = schematic.AtMiddle, 30 }))
	picture := rt.Librsvg(t, draw(t, textSheet(texts), render.Options{}), 8)
	for _, text := range texts {
		cell := text.Cell().Transform(text.Matrix)
		// Letters have side bearings, and capitals leave 0.15 of the size above and below.
		ink, slack := picture.InkBox(cell.Grow(2)), 0.3*min(cell.Width(), cell.Height())+0.13
		if outer, inner := cell.Grow(0.3), cell.Grow(-slack); ink.Union(outer) != outer || ink.Union(inner) != ink {
			t.Errorf("%q has ink in %v, but its cell is %v", text.Value, ink, cell)
		}
	}
}

// shownText is a text and its box on the sheet, as Chromium lays it out.
type shownText struct {
	Value               string
	X, Y, Width, Height float64
}

func shownTexts(t *testing.T, markup []byte) []shownText {
	return evaluate[[]shownText](t, markup, `[...document.querySelectorAll("text")].map((text) => {
		const box = text.getBoundingClientRect(), sheet = text.ownerSVGElement.getBoundingClientRect();
		return {value: text.textContent, x: (box.x - sheet.x) / mm, y: (box.y - sheet.y) / mm, width: box.width / mm, height: box.height / mm}})`)
}

func TestRealSheetsTextsStandInTheirBoxes(t *testing.T) {
	sheet := load.Paths([]string{rt.Corpus(t, "sxf/D0LS004Z.P21")}, load.Options{}).Sheets[0]
	// Each is a string, its centre with Y up, and its width and height.
	var expected struct {
		Sheets []struct {
			Texts [][5]any `json:"text_boxes"`
		}
	}
	data, err := os.ReadFile(rt.Corpus(t, "../cases/D0LS004Z.expect.json"))
	if err := errors.Join(err, json.Unmarshal(data, &expected)); err != nil {
		t.Fatal(err)
	}
	shown := shownTexts(t, draw(t, sheet, render.Options{}))
	equal(t, "texts", len(expected.Sheets[0].Texts), 313)
	for _, want := range expected.Sheets[0].Texts {
		centre, width, height := geom.Pt(want[1].(float64), sheet.Height-want[2].(float64)), want[3].(float64), want[4].(float64)
		if !slices.ContainsFunc(shown, func(s shownText) bool {
			return s.Value == want[0] && geom.Rect(s.X, s.Y, s.Width, s.Height).Centre().Sub(centre).Len() < 0.05*height &&
				math.Abs(s.Width-width) < 0.15*height && math.Abs(s.Height-height) < 0.15*height
		}) {
			t.Errorf("no text stands in %v", want)
		}
	}
}

func TestTextFillsItsCellInChromiumInAnyFont(t *testing.T) {
	texts := append(rt.Texts(), rt.Text(110, 80, "配管 ⌀50 ｱｲｳ"), rt.Text(110, 92, "  padded  "))
	markup := string(draw(t, textSheet(texts), render.Options{Inline: true}))
	other := strings.Replace(markup, `font-family="`, `font-family="'Liberation Serif',`, 1)
	boxes := shownTexts(t, []byte(markup+other))
	equal(t, "texts", len(boxes), 2*len(texts))
	for i, b := range boxes {
		text := texts[i%len(texts)]
		if i >= len(texts) && (text.Vertical || text.Spacing != 0) {
			continue // each letter stands in its place, and has the font's own width
		}
		// In the text's own frame: a browser's box is as high as the font's line, which is more than the cell.
		back, _ := text.Matrix.Invert()
		got, want := geom.Rect(b.X, b.Y, b.Width, b.Height).Transform(back), text.Cell().Transform(text.Matrix).Transform(back)
		along, across := got.Width()-want.Width(), got.Height()-want.Height()
		if text.Vertical {
			along, across = 0, along
		}
		if got.Centre().Sub(want.Centre()).Len() > 0.03*text.Size || math.Abs(along) > 0.1*text.Size || math.Abs(across) > 0.35*text.Size {
			t.Errorf("text %d, %q, is in %v, want %v", i, text.Value, got, want)
		}
	}
}

func TestChromiumAndLibrsvgAgree(t *testing.T) {
	for name, sheet := range map[string]*schematic.Sheet{"texts": textSheet(rt.Texts()), "shapes": rt.Showcase()} {
		markup := draw(t, sheet, render.Options{})
		browser := screenshot(t, markup, "")
		if share := rt.Mismatch(browser, rt.Librsvg(t, markup, browser.Scale), 1); share > 0.01 {
			t.Errorf("%s: %.4f of the ink is more than a pixel from the other's", name, share)
		}
	}
}

func TestLinksTakeClicksAllOverAndMarkArrival(t *testing.T) {
	set := rt.Linked()
	markup := draw(t, set.Sheets[0], render.Options{Sheets: set.Sheet})
	equal(t, "links under the pointer", evaluate[string](t, markup, `[[160.5, 10.5], [175, 11], [189.5, 17.5], [159, 14], [20, 88]]
		.map(([x, y]) => document.elementFromPoint(x * mm, y * mm).closest("a")?.id).join("|")`), "to-2|to-2|to-2||see-pid-200--text")

	for name, picture := range map[string]rt.Picture{"librsvg": rt.Librsvg(t, markup, 8), "Chromium": screenshot(t, markup, "b")} {
		equal(t, name+" marks the arrival", picture.Colour(11, 51).B < 240, name == "Chromium")
		equal(t, name+" marks another link", picture.Colour(11, 11).B < 255, false)
	}
	if ring := screenshot(t, markup, "v-101").Colour(110, 50); ring.R < 200 || ring.B > 100 {
		t.Errorf("the element arrived at is %v, not orange", ring)
	}
}
