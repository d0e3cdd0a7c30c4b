package render_test

import (
	"bytes"
	"regexp"
	"strings"
	"testing"

	"offpage/render"
	rt "offpage/render/internal/rendertest"
)

var (
	// numeric matches what a list of plain numbers, a transform or path data may hold.
	numeric = regexp.MustCompile(`^(matrix\()?[-0-9. Mlhvcaz]+(mm|\))?$`)
	// tooManyDigits matches what is left of NaN or infinity in fixed point.
	tooManyDigits = regexp.MustCompile(`\d{12}`)
	// A glyph is drawn 100 times as large, so a step from -MaxCoordinate to MaxCoordinate in it has twelve digits.
	tooManyDigitsInGlyph = regexp.MustCompile(`\d{13}`)
)

func FuzzSVG(f *testing.F) {
	for _, seed := range rt.FuzzSeeds(60) {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		set := rt.FuzzSet(data)
		theme := themes[len(data)%len(themes)]
		for _, sheet := range set.Sheets {
			var thumbnail bytes.Buffer
			if err := render.Thumbnail(&thumbnail, sheet, render.Options{Theme: theme}); err != nil || thumbnail.Len() >= 100<<10 {
				t.Fatalf("a thumbnail of %d bytes, %v", thumbnail.Len(), err)
			}
			checkNumbers(t, parse(t, thumbnail.Bytes()))
			root := parse(t, draw(t, sheet, render.Options{Theme: theme, Sheets: set.Sheet, Inline: len(data)%3 == 0}))
			checkNumbers(t, root)
			for _, e := range sheet.Elements {
				root.byID(t, e.ID)
			}
			for _, c := range sheet.Connectors {
				equal(t, "link of "+c.ID, root.byID(t, c.ID).name == "a", len(c.Targets) > 0)
			}
		}
	})
}

// FuzzSVG finds no fault in an empty picture, so its seeds must draw something of each kind.
func TestFuzzSeedsDrawEveryKindOfNode(t *testing.T) {
	t.Parallel()
	counts := map[string]int{}
	for _, seed := range rt.FuzzSeeds(60) {
		for _, n := range parse(t, draw(t, rt.FuzzSet(seed).Sheets[0], render.Options{})).where(func(*node) bool { return true }) {
			counts[n.name]++
		}
	}
	for _, name := range []string{"path", "text", "tspan", "clipPath", "a", "image"} {
		equal(t, "some "+name+" is drawn", counts[name] > 0, true)
	}
}

func checkNumbers(t *testing.T, root *node) {
	for _, n := range append(root.where(func(*node) bool { return true }), root) {
		tooLong := tooManyDigits
		if n.name == "path" && strings.HasPrefix(n.attr["id"], "_") { // a glyph's definition
			tooLong = tooManyDigitsInGlyph
		}
		for _, name := range []string{"d", "x", "y", "width", "height", "viewBox", "transform", "textLength", "stroke-width", "stroke-dasharray"} {
			value, ok := n.attr[name]
			if ok && (!numeric.MatchString(value) || tooLong.MatchString(value) || name == "stroke-width" && value == "0") {
				t.Fatalf("%s %q has %s=%q", n.name, n.attr["id"], name, value)
			}
		}
	}
}
