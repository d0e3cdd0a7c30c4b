package render_test

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"html"
	"image"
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
func chromium(t *testing.T, path string, args ...string) string {
	address := url.URL{Scheme: "file", Path: filepath.ToSlash(path)}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox")
	}
	output, _ := rt.Run(t, cmp.Or(os.Getenv("OFFPAGE_CHROMIUM"), "chromium"), append(args, "--headless", "--hide-scrollbars",
		"--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND", address.String())...)
	return output
}

// view is an SVG file of up to 200 by 100 mm, opened at a fragment.
type view struct {
	svg      []byte
	fragment string
}

// screenshots draws each view at twice the size of CSS pixels. Chromium is slow to start, so they are frames of one page.
func screenshots(t *testing.T, views ...view) []rt.Picture {
	const width, height = 800, 400 // of a frame, in CSS pixels
	page := `<!doctype html><body style="margin:0">`
	for _, v := range views {
		address := url.URL{Scheme: "file", Path: filepath.ToSlash(rt.Save(t, "sheet.svg", v.svg)), Fragment: v.fragment}
		page += fmt.Sprintf(`<iframe src="%s" width="%d" height="%d" style="display:block;border:0"></iframe>`, html.EscapeString(address.String()), width, height)
	}
	path := rt.Save(t, "page.html", []byte(page))
	// The window includes the browser's own bars, so it is made higher than the frames.
	chromium(t, path, "--screenshot="+path+".png", "--force-device-scale-factor=2", fmt.Sprintf("--window-size=%d,%d", width, height*len(views)+200))
	data, err := os.ReadFile(path + ".png")
	if err != nil {
		t.Fatal(err)
	}
	whole, pictures := rt.Decode(t, string(data), 2*96/25.4), make([]rt.Picture, len(views))
	for i := range pictures {
		pictures[i] = whole.Crop(image.Rect(0, 2*height*i, 2*width, 2*height*(i+1)))
	}
	return pictures
}

// evaluate returns the value of an expression in a page that shows the markup at the top left. mm is pixels to the millimetre.
func evaluate[T any](t *testing.T, markup []byte, expression string) (result T) {
	page := fmt.Sprintf(`<!doctype html><meta charset="utf-8"><body style="margin:0">%s<pre></pre>
		<script>const mm = 96 / 25.4; document.querySelector("pre").textContent = JSON.stringify(%s)</script>`, markup, expression)
	output := chromium(t, rt.Save(t, "page.html", []byte(page)), "--dump-dom", "--window-size=800,600")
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
	t.Parallel()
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
	t.Parallel()
	sheet := load.Paths([]string{rt.Corpus(t, "sxf/D0LS004Z.P21")}, load.Options{}).Sheets[0]
	// Each text box is a list of the text, the X and Y of its centre with Y up, and its width and height.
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
	t.Parallel()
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
	t.Parallel()
	names := []string{"texts", "shapes"}
	views := []view{{svg: draw(t, textSheet(rt.Texts()), render.Options{})}, {svg: draw(t, rt.Showcase(), render.Options{})}}
	for i, browser := range screenshots(t, views...) {
		if share := rt.Mismatch(browser, rt.Librsvg(t, views[i].svg, browser.Scale), 1); share > 0.01 {
			t.Errorf("%s: %.4f of the ink is more than a pixel from the other's", names[i], share)
		}
	}
}

func TestLinksTakeClicksAllOverAndMarkArrival(t *testing.T) {
	t.Parallel()
	set := rt.Linked()
	markup := draw(t, set.Sheets[0], render.Options{Sheets: set.Sheet})
	equal(t, "links under the pointer", evaluate[string](t, markup, `[[160.5, 10.5], [175, 11], [189.5, 17.5], [159, 14], [20, 88]]
		.map(([x, y]) => document.elementFromPoint(x * mm, y * mm).closest("a")?.id).join("|")`), "to-2|to-2|to-2||see-pid-200--text")

	arrivals := screenshots(t, view{markup, "b"}, view{markup, "v-101"})
	for name, picture := range map[string]rt.Picture{"librsvg": rt.Librsvg(t, markup, 8), "Chromium": arrivals[0]} {
		equal(t, name+" marks the arrival", picture.Colour(11, 51).B < 240, name == "Chromium")
		equal(t, name+" marks another link", picture.Colour(11, 11).B < 255, false)
	}
	if ring := arrivals[1].Colour(110, 50); ring.R < 200 || ring.B > 100 {
		t.Errorf("the element arrived at is %v, not orange", ring)
	}
}
