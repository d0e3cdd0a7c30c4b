package render_test

import (
	"testing"

	"offpage/render"
	rt "offpage/render/internal/rendertest"
	"offpage/schematic/geom"
)

func TestFirstLetterDecidesTheDirection(t *testing.T) {
	t.Parallel()
	texts := drawItems(t, rt.Text(5, 10, "مضخة 2 DN50"), rt.Text(5, 20, "12 משאבה."), rt.Text(5, 30, "Pump משאבה"), rt.Text(5, 40, "l")).all("text")
	equal(t, "directions", values(texts, "direction"), "rtl|rtl||")
	equal(t, "anchors", values(texts, "text-anchor"), "end|end|start|")
	equal(t, "lengths", values(texts, "textLength"), "|||22.2")
}

func TestRightToLeftLineEndsAtTheLeftInChromium(t *testing.T) {
	t.Parallel()
	markup := draw(t, rt.Sheet(rt.Text(50, 10, "משאבה 12 (ראשית).")), render.Options{Inline: true})
	x := evaluate[float64](t, markup, `(([text]) => text.getExtentOfChar(text.getNumberOfChars() - 1).x)(document.querySelectorAll("text"))`)
	equal(t, "the full stop is at the origin", x > -2 && x < 2, true)
}

func TestLeadingSpacesIndent(t *testing.T) {
	t.Parallel()
	picture := rt.Librsvg(t, draw(t, rt.Sheet(rt.Text(10, 50, "      line")), render.Options{}), 4)
	if left := picture.InkBox(geom.Rect(0, 0, 199, 99)).Min.X; left < 18 || left > 19.5 {
		t.Errorf("the ink starts at %v mm, want six spaces after 10", left)
	}
}

func TestLinksHaveBothKindsOfAddress(t *testing.T) {
	t.Parallel()
	links := parse(t, draw(t, rt.Linked().Sheets[0], render.Options{})).all("a")
	equal(t, "links", len(links), 4)
	equal(t, "xlink:href", values(links, "xlink:href"), values(links, "href"))
}
