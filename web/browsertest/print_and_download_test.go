package browsertest

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp/kb"

	"offpage/web/internal/browser"
	"offpage/web/internal/webtest"
)

func TestViewerPrintsAtTrueSizeInBlackAndWhite(t *testing.T) {
	t.Parallel()
	v := viewPlant(t)
	v.setColourScheme("dark")
	v.visit("/sheets/pid-7-1?hide=Notes#v-1")
	want := v.settledView()
	pdf := browser.Call(v.Tab, page.PrintToPDF, page.PrintToPDFParams{PreferCSSPageSize: new(true)}).Data
	pages := regexp.MustCompile(`/MediaBox \[0 0 ([\d.]+) ([\d.]+)\]`).FindAllSubmatch(pdf, -1)
	if len(pages) != 1 {
		t.Fatalf("printed %d pages, want 1", len(pages))
	}
	for i, want := range []float64{420, 297} {
		if got := webtest.Must(strconv.ParseFloat(string(pages[0][i+1]), 64)) * 25.4 / 72; math.Abs(got-want) > 0.5 {
			t.Errorf("a side of the page is %.1f mm, want %v", got, want)
		}
	}
	v.waitView(want)

	v.Media("print", "prefers-color-scheme", "dark")
	v.waitHidden(".shell, [data-layer=Notes]")
	v.waitStyle(".printout [data-element=l-2] path", "stroke", "rgb(0, 0, 0)")
	v.waitStyle(".printout .paper", "fill", "rgb(255, 255, 255)")
	v.waitVisible(".printout [data-element=steam]")
	v.waitText(".printout-note", "Not the whole drawing", "Notes")
	v.Wait("Math.abs(" + queryJS(".printout svg") + ".getScreenCTM().a - 96 / 25.4) < 0.001")
}

func TestViewerOffersDownloads(t *testing.T) {
	t.Parallel()
	v := viewPlant(t)
	v.visit("/sheets/pid-7-1")
	v.press("Download or print")
	v.waitFor(`.menu a[download="pid-7-1.svg"][href$=".svg"]`)
	links := browser.Eval[[]string](v.Tab, `[...document.querySelectorAll(".menu a[download]")].map((link) => link.pathname)`)
	if len(links) != 3 {
		t.Fatalf("the menu offers %q, want SVG, PDF and HTML", links)
	}
	for i, start := range []string{"<?xml", "%PDF", "<!doctype html>"} {
		if a := v.server.Get(links[i]); !strings.HasPrefix(a.Text, start) {
			t.Errorf("%s: %s, starting %.20q, want %q", links[i], a.Status, a.Text, start)
		}
	}
	v.Type(kb.Escape)
	v.waitHidden(".menu")
	v.waitFocus(`[aria-label="Download or print"]`)
}
