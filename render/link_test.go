package render_test

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"offpage/render"
	rt "offpage/render/internal/rendertest"
	"offpage/schematic"
	"offpage/schematic/geom"
)

func connectors(root *node) []*node {
	return root.where(func(n *node) bool { return strings.HasPrefix(n.attr["class"], "connector") })
}

func TestConnectors(t *testing.T) {
	t.Parallel()
	set := rt.Linked()
	root := parse(t, draw(t, set.Sheets[0], render.Options{Sheets: set.Sheet}))
	equal(t, "order", values(connectors(root), "id"), "lost|see-pid-200--text|a|b|to-2")
	for id, want := range map[string][4]string{
		"to-2":              {"a", "pid-100-2.svg#from-1", "connector", "Go to FROM 1 on PID-100 sheet 2: Реактор (A)\nGo to RELIEF on PID-200 sheet 1: Flare"},
		"a":                 {"a", "#b", "connector", "Go to B on this sheet, PID-100 sheet 1: Feed"},
		"see-pid-200--text": {"a", "pid-200-1.svg", "connector inferred", "Go to PID-200 sheet 1: Flare (inferred)"},
		"lost":              {"g", "", "connector unlinked", "Not linked: no partner is given for it; pair it with another connector, or open the partner's file too"},
	} {
		n := root.byID(t, id)
		equal(t, id, [4]string{n.name, n.attr["href"], n.attr["class"], n.all("title")[0].text}, want)
	}
	link := root.byID(t, "to-2")
	hit := link.all("rect")[0].attr
	equal(t, "hit box", hit["x"]+" "+hit["y"]+" "+hit["width"]+" "+hit["height"], "160.000 10.000 30.000 8.000")
	equal(t, "graphics in the link", len(link.all("path", "text")), 2)
}

func TestSheetsThatAreLeftOutGetNoLinks(t *testing.T) {
	t.Parallel()
	set := rt.Linked()
	only := func(id string) *node {
		return parse(t, draw(t, set.Sheets[0], render.Options{Sheets: func(wanted string) *schematic.Sheet {
			if wanted == id {
				return set.Sheet(id)
			}
			return nil
		}}))
	}
	equal(t, "with the second target", values(only("pid-200-1").all("a"), "href"), "pid-200-1.svg|#b|#a|pid-200-1.svg#relief")
	alone := only("")
	equal(t, "alone", values(alone.all("a"), "href"), "#b|#a")
	equal(t, "reason", alone.byID(t, "to-2").all("title")[0].text, "Not linked: sheet pid-100-2 was left out")
	unresolved := parse(t, draw(t, set.Sheets[1], render.Options{})).byID(t, "from-1")
	equal(t, "without a set", unresolved.attr["href"]+" "+unresolved.all("title")[0].text, "pid-100-1.svg#to-2 Go to pid-100-1")
}

func TestHandMadeIDsCannotBecomeAnAddress(t *testing.T) {
	t.Parallel()
	sheet := rt.Sheet()
	sheet.Connectors = []*schematic.Connector{{ID: `"><`, Targets: []schematic.Target{{Sheet: "javascript:alert(1)//../", Connector: `"#`}}}}
	link := parse(t, draw(t, sheet, render.Options{})).byID(t, `"><`)
	equal(t, "href", link.attr["href"], "javascript%3Aalert%281%29%2F%2F..%2F.svg#%22%23")
}

func TestCoveredConnectorLeavesItsGraphicsInPlace(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		later    schematic.Item
		enclosed int
	}{
		"under a fill":  {rt.Box(20, 5, 10, 20, schematic.Paper), 0},
		"beside a fill": {rt.Box(40, 5, 10, 20, schematic.Paper), 2},
		"under a line":  {rt.Line(0, 0, 50, 30, rt.Black), 2},
	} {
		sheet := rt.Sheet()
		rt.Connector(sheet, "A", schematic.OffPage, 10, 10)
		rt.Place(sheet, nil, c.later)
		root := parse(t, draw(t, withIDs(sheet), render.Options{}))
		equal(t, "graphics enclosed "+name, len(root.byID(t, "a").all("path", "text")), c.enclosed)
		equal(t, "all graphics "+name, len(root.all("path", "text")), 3)
	}
	// A connector's own fill must not rise over a label that was written on it.
	sheet := rt.Sheet()
	flag := rt.Element(sheet, "A", rt.Box(10, 10, 30, 8, rt.Cream))
	sheet.Connectors = []*schematic.Connector{{Element: flag}}
	rt.Place(sheet, nil, rt.Text(12, 16, "label"))
	equal(t, "topmost", parse(t, draw(t, withIDs(sheet), render.Options{})).all("path", "text")[1].name, "text")
}

func TestAClickReachesWhatIsUnderIt(t *testing.T) {
	t.Parallel()
	sheet := rt.Crowded().Sheets[0]
	root := parse(t, draw(t, sheet, render.Options{}))
	for at, want := range rt.CrowdedClicks {
		var names []string
		for _, c := range sheet.Connectors {
			for _, hit := range root.byID(t, c.ID).all("rect") {
				var x, y, width, height float64
				_, err := fmt.Sscan(hit.attr["x"]+" "+hit.attr["y"]+" "+hit.attr["width"]+" "+hit.attr["height"], &x, &y, &width, &height)
				if err != nil || geom.Rect(x, y, width, height).Contains(at) {
					names = append(names, c.Name)
				}
			}
		}
		equal(t, fmt.Sprint("links at ", at), strings.Join(names, "|"), want)
	}
	arrow := sheet.Connectors[slices.IndexFunc(sheet.Connectors, func(c *schematic.Connector) bool { return c.Name == "far" })]
	equal(t, "the arrow's box is around both", arrow.Box.Contains(geom.Pt(40, 40)), true)
}

func TestEveryElementHasItsIDOnce(t *testing.T) {
	t.Parallel()
	sheet := rt.Sheet()
	pump := rt.Element(sheet, "P-1", rt.Line(10, 10, 20, 20, rt.Black))
	rt.Element(sheet, "M-1", rt.Line(30, 10, 40, 20, rt.Black))
	rt.Place(sheet, pump, rt.Text(10, 30, "P-1"))
	rt.Element(sheet, "Skid").Parts = []*schematic.Element{pump}
	rt.Element(sheet, "Nothing")
	root := parse(t, draw(t, withIDs(sheet), render.Options{Inline: true}))
	equal(t, "groups", values(root.where(func(n *node) bool { return n.attr["data-element"] != "" }), "id"), "p-1|m-1|")
	equal(t, "the assembly's place", root.byID(t, "skid").attr["x"], "10.000")
	root.byID(t, "nothing")
}

func TestInlineHooks(t *testing.T) {
	t.Parallel()
	set := rt.Linked()
	markup := draw(t, set.Sheets[0], render.Options{Sheets: set.Sheet, Inline: true})
	if !bytes.HasPrefix(markup, []byte("<svg ")) || bytes.Contains(markup, []byte("style")) {
		t.Errorf("inline markup has a prologue or styles:\n%s", markup)
	}
	root := parse(t, markup)
	equal(t, "background", root.children[0].attr["class"], "paper")
	equal(t, "connectors", values(connectors(root), "data-connector"), "lost|see-pid-200--text|a|b|to-2")
	equal(t, "addresses", values(root.all("a"), "href"), "pid-200-1|pid-100-1#b|pid-100-1#a|pid-100-2#from-1")
	equal(t, "elements", values(root.all("path"), "data-element"), "v-101|lost|a|b|to-2")
	for _, c := range connectors(root) {
		equal(t, "last child", c.children[len(c.children)-1].attr["class"], "hit")
	}
}

func TestClipIDsFollowTheOutline(t *testing.T) {
	t.Parallel()
	ids := func(sizes ...float64) string {
		var items []schematic.Item
		for _, size := range sizes {
			use := rt.Group(rt.Line(0, 0, 9, 9, rt.Black))
			use.Clip = geom.Rect(0, 0, size, size).Outline()
			items = append(items, use)
		}
		return values(drawItems(t, items...).all("clipPath"), "id")
	}
	equal(t, "ids", ids(5, 6, 5), ids(5)+"|"+ids(6))
	if ids(5) == ids(6) || !strings.Contains(ids(5), "_") {
		t.Errorf("the ids %s and %s can clash", ids(5), ids(6))
	}
}

func TestAPrintedListOfPagesLinksToEach(t *testing.T) {
	t.Parallel()
	set := rt.PrintedList()
	links := connectors(parse(t, draw(t, set.Sheets[0], render.Options{Sheets: set.Sheet})))
	equal(t, "addresses", values(links, "href"), "d-3.svg#at--20_30.5_10_4|d-3.svg#at--20_30.5_10_4|d-17.svg")
	// The text is "17,1,3", with 2 mm for each character. Its own page gets no part.
	equal(t, "part for 3", links[1].all("rect")[0].attr["x"], "109.000")
	equal(t, "part for 17", links[2].all("rect")[0].attr["width"], "5.000")
	equal(t, "landing", parse(t, draw(t, set.Sheets[1], render.Options{})).byID(t, "at--20_30.5_10_4").attr["y"], "30.500")
}
